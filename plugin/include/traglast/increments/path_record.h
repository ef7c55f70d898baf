#pragma once

#include <traglast/increments/increment.h>

namespace Traglast
{
/// Each comes when its measure passes one.
enum Event : std::size_t
{
  /// The largest strain of steel over that at which it yields at a crack.
  yielding,
  /// The largest stress of concrete over its limits in compression and sliding, were it elastic.
  crushing,
  /// The largest strain over the user's limit, or with hardening over that at which steel breaks or concrete is spent.
  strain_limit,
  /// The largest tension of concrete over its cracking strength; zero if it is cracked from the start.
  cracking
};

using Measures = std::array<double, 4>;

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
struct PathRecord
{
  /// The first is the unloaded state.
  std::vector<PathStep> steps;
  PathState state;
  std::optional<PathEvent> first_cracking;
  std::optional<PathEvent> first_yield;
  std::optional<PathEvent> first_crushing;
  PathEnding ending = PathEnding::unfinished;
  unsigned int n_failed_steps = 0;
  unsigned int n_cells = 0;
  bool reached_last_stage = false;
  double seconds = 0;

  bool ductility_governs() const { return ending == PathEnding::strain_limit; }
  /// The load factor at the plateau or at a strain limit, if the last stage has one.
  std::optional<double> collapse_factor() const;
  /// Of a path that has such a factor: the highest load factor of its last stage.
  std::optional<double> peak() const;
  /// The displacement from the start of that stage to three quarters of the peak, over 0.75.
  std::optional<double> yield_displacement() const;
};
}
