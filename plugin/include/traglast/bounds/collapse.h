#pragma once

#include <traglast/bounds/bracket.h>

namespace Traglast
{
enum class Status
{
  converged,
  gap_not_reached,
  mechanism,
  /// The structure collapses before the last stage.
  dead_load_not_carried,
  no_collapse
};

/// As `summary.json` has it.
std::string name_of(Status status);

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

  const Bracket &bracket() const { return stages.back().bracket; }
};

using StageObserver = std::function<void(const Stage &, const Round &)>;

/// Shows that each stage before the last is carried, and bounds the collapse factor of the last.
/// The admissible loads are a convex set, so a stage whose ends are carried is carried all along.
Collapse find_collapse(const Mesh &first_mesh, const Budget &budget, const StageObserver &observe = {});
}
