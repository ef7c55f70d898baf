#pragma once

#include <traglast/load_path/events.h>

namespace Traglast
{
enum class PathEnding
{
  unfinished,
  plateau,
  strain_limit,
  /// The loads drive a free motion, or do no work, or find no strength.
  no_path,
  /// The time limit or the user ended it.
  stopped,
  step_failed
};

std::string name_of(PathEnding ending);
/// As a sentence.
std::string describe(PathEnding ending);

/// A place on the path.
struct PathEvent
{
  std::size_t stage = 0;
  /// From 0 at the stage's start to 1 at its end.
  double stage_factor = 0;
  /// The last stage's factor. In an earlier stage, that of the nearest combination on the last stage's line.
  double load_factor = 0;
};

struct PathStep : PathEvent
{
  /// On which the last stage's growing load works, from the unloaded state, in mm.
  double displacement = 0;
  /// The same for the step's own stage.
  double stage_displacement = 0;
  Measures measures = {};
  double residual = 0;
  unsigned int iterations = 0;
};

/// The curve so far, and all that is needed to go on with it.
struct LoadPath
{
  /// The first is the unloaded state.
  std::vector<PathStep> steps;
  PathState state;
  std::optional<PathEvent> first_cracking;
  std::optional<PathEvent> first_yield;
  std::optional<PathEvent> first_crushing;
  PathEnding ending = PathEnding::unfinished;
  unsigned int n_failed_steps = 0;
  Index n_cells = 0;
  bool reached_last_stage = false;
  double seconds = 0;

  bool ductility_governs() const { return ending == PathEnding::strain_limit; }
  /// The load factor at the plateau or at a strain limit, if the last stage has one.
  std::optional<double> collapse_factor() const;
};

/// Carries a path over to elements that have other unknowns, by solving its last step again from its histories.
/// Nothing if that step comes out otherwise, so that the path belongs to another structure.
std::optional<LoadPath> adopt_path(const PathMesh &path_mesh, LoadPath path);

/// Is called after each step, the unloaded state too, with the path up to it.
using StepObserver = std::function<void(const LoadPath &, const DisplacementElements &, const Increment &)>;

/// Of the forces out of balance, over the load. Sound steps of large models, whose concrete is cracked both ways, stay
/// below it.
constexpr double usual_largest_residual = 0.05;

/// Goes through the model's stages to collapse, from the last step of `path`, or from the start if it has none.
/// It does not call a plateau reached below `lower_bound` while the curve still rises.
/// A step whose residual stays above the largest is halved, and if that does not help the path ends.
LoadPath follow_load_path(const PathMesh &path_mesh, LoadPath path, double lower_bound, const Budget &budget,
                          const StepObserver &observe = {}, double largest_residual = usual_largest_residual);
}
