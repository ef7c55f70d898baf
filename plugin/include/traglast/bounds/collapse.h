#pragma once

#include <traglast/bounds/bracket.h>
#include <traglast/model/checks.h>

namespace Traglast
{
enum class Status
{
  converged,
  gap_not_reached,
  mechanism,
  /// The structure collapses before the last stage.
  dead_load_not_carried,
  no_collapse,
  /// No steel within a design's limits carries the loads.
  no_design,
  // Only a run of a series ends so.
  not_run,
  refused,
  failed
};

/// As `summary.json` has it.
std::string name_of(Status status);
/// `failed` if it is the name of none.
Status status_named(const std::string &name);

/// The bounds of one stage, on a factor that is 0 at its start and 1 at its end.
struct StageBracket
{
  Stage stage;
  Bracket bracket;
};

struct Collapse
{
  Status status = Status::gap_not_reached;
  /// Up to the one that was not shown to be carried.
  std::vector<StageBracket> stages;
  /// Whether that is the model's last stage, so that its bounds are those of the collapse factor.
  bool reached_last_stage = false;
  double seconds = 0;

  const Bracket &bracket() const { return stages.back().bracket; }
  /// Of the collapse factor. The lower one is zero where no stress field passed its check.
  std::optional<double> lower_bound() const;
  std::optional<double> upper_bound() const;
  /// Why the search ended as it did, in a sentence.
  std::string explanation() const;
};

using StageObserver = std::function<void(const Stage &, const Round &)>;

/// Shows that each stage before the last is carried, and bounds the collapse factor of the last.
/// The admissible loads are a convex set, so a stage whose ends are carried is carried all along.
/// The stage with the name of the `earlier` one goes on from its bracket.
Collapse find_collapse(const Mesh &first_mesh, const Budget &budget, const StageObserver &observe = {},
                       const StageBracket &earlier = {});
/// The bounds on a factor on some loads, as far as a question needs them.
Collapse answer_for(const Mesh &first_mesh, const LoadCombination &loads, Question question, const Budget &budget);
/// The same for the last of some stages, if those before it are carried.
Collapse answer_for(const Mesh &first_mesh, const std::vector<Stage> &stages, Question question, const Budget &budget);

/// Whether they show that the loads are carried, or that they are not.
Verdict whether_carried(const Collapse &answer);

/// As the first, for other stages than the model's.
Collapse find_collapse(const Mesh &first_mesh, const std::vector<Stage> &stages, const Budget &budget,
                       const StageObserver &observe = {}, const StageBracket &earlier = {});
}
