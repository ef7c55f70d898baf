#pragma once

#include <traglast/bounds/collapse.h>

namespace Traglast
{
/// The effective strength that the strains leave at collapse, as in the elastic-plastic stress-field method.
struct StrengthField
{
  /// A first mesh, whose model has a zone for each level of strength.
  Mesh mesh;
  double averaging_length = 0;
  /// The path ended early at a step that could not be solved, so the field may be weaker than it need be.
  bool is_cut_short = false;
  /// One factor with the same plastic limit stands in for the field.
  bool is_uniform = false;
  /// A lower bound that was found on the way, if any.
  StageBracket start = {};

  /// The least and the largest effectiveness factor of a cell.
  std::pair<double, double> range() const;
};

/// Follows the loads while the strains soften the concrete, past the highest load that is carried, to the field whose
/// plastic limit is that load. Nothing if the budget is spent before.
/// The budget's ranks share the solves, and each gets the whole field.
std::optional<StrengthField> find_strength_field(const Model &model, const Budget &budget);
}
