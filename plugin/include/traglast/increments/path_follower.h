#pragma once

#include <traglast/increments/path_record.h>

namespace Traglast
{
/// Of the forces out of balance, over the load. Sound steps of large models, whose concrete is cracked both ways, stay
/// below it.
constexpr double usual_largest_residual = 0.05;

/// Its growing load goes from zero to one, and in the last stage on to collapse.
struct PathStage
{
  BodyLoads loads;
  /// The load factor that is recorded at its start, and by how much that rises to its end.
  double first_load_factor = 0;
  double rise_of_load_factor = 1;
};

/// What a path knows beside its body and its loads. All ranks must get the same answers from the functions.
struct PathRules
{
  /// Null for concrete that is cracked from the start, with bare steel.
  const Stiffening *chords = nullptr;
  /// Solves a step. With chords it must also spread the cracks.
  std::function<std::optional<Increment>(IncrementSolver &, const PathState &, const Control &)> solve =
    [](IncrementSolver &solver, const PathState &from, const Control &control) { return solver.solve(from, control); };
  std::function<double(Event, const Increment &)> measure = [](Event, const Increment &) { return 0.0; };
  /// With hardening steel: how near the concrete is to being spent, which is a strain limit too. It counts only above
  /// the plateau of steel that does not harden, since up to there the effective strength stands for its brittleness.
  std::function<double(const Increment &)> spent_share;
  /// The path ends within this share of its plateau. A fifth of it would take about two more steps.
  double nearness_to_plateau = 0.005;
  /// No plateau is called reached below this load factor while the curve still rises.
  double lower_bound = 0;
  /// A step whose residual stays above this is halved, and if that does not help the path ends.
  double largest_residual = usual_largest_residual;
};

class StageFollower;

/// Steps through the stages to collapse. Each choice follows from the record alone, so a path that is resumed from it
/// goes the same way.
class PathFollower
{
public:
  /// Goes on from the last step of the record, whose state must fit the body, or from the start if it has none.
  /// The body, the budget and the record must outlive the follower.
  PathFollower(const Body &body, std::vector<PathStage> stages, PathRules rules, const Budget &budget,
               PathRecord &record);
  ~PathFollower();
  PathFollower(const PathFollower &) = delete;
  PathFollower &operator=(const PathFollower &) = delete;

  /// Solves and records one step. The first is the state without loads. Nothing once the record has an ending.
  /// In the last stage a `wish` replaces the follower's own choice, unless that step must be halved.
  std::optional<Increment> advance(const std::optional<Control> &wish = {});
  /// Solves the last step again from its own histories, and records it in its place. That brings a state that was
  /// carried over from another mesh into balance. Nothing if it fails, which ends the path.
  std::optional<Increment> repeat_last_step();
  /// The rigid-plastic limit of the last stage.
  double plateau();

private:
  std::optional<Increment> start();
  StageFollower &follower_of(std::size_t number);

  const Body &body;
  const std::vector<PathStage> stages;
  const PathRules rules;
  const Budget &budget;
  PathRecord &record;
  std::unique_ptr<StageFollower> present;
  std::size_t stage = 0;
};
}
