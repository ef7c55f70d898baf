#pragma once

#include <traglast/bounds/collapse.h>
#include <traglast/load_path/ductility.h>
#include <traglast/strain_field/strength_field.h>

// Where the rigid-plastic model is not to be trusted for real concrete. The bounds hold for the model all the same.

namespace Traglast
{
struct Doubts
{
  Sentences warnings;
  /// For the warnings beside which no verdict can pass: checks that are not established.
  Checks reservations;

  /// A warning that also leaves a check open.
  void reserve(const std::string &check, const Sentence &warning)
  {
    warnings.push_back(warning);
    keep_worst(reservations, {check, Verdict::not_established, warning.without_full_stop()});
  }

  void append(const Doubts &more)
  {
    warnings.insert(warnings.end(), more.warnings.begin(), more.warnings.end());
    for (const Check &check : more.reservations)
      keep_worst(reservations, check);
  }
};

/// Those that the input shows: a rule outside its range, very strong concrete, too little steel, a slender span without
/// stirrups.
Doubts doubts_of(const Model &model);
inline Sentences warnings_of(const Model &model) { return doubts_of(model).warnings; }

/// Those that the bounds of each stage show: it rests on the tensile strength, on more than real bond, or on a bearing
/// that pulls. It takes a solve each to see what is left without the first two.
Doubts doubts_of(const Collapse &collapse, const Budget &budget);

Sentences warnings_of(const StrengthField &field);

/// The steel breaks before the load is reached, or it could not be told whether it does.
Sentences warnings_of(const Model &model, const std::optional<DuctilityDemand> &demand);

/// Sizes and strengths that no structure has, and so are more likely in another unit.
Sentences size_warnings_of(const Model &model);

/// Where a drawing may mean something else than the model that it gives: bars that touch and are not coupled, lines
/// that just miss or just meet, and rigid plates that add strength. Those of the model start with these.
Sentences detail_warnings_of(const Model &model);
}
