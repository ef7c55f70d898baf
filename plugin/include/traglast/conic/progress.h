#pragma once

#include <functional>
#include <limits>
#include <optional>

namespace Traglast::Conic
{
/// How far a solve got, from the worst to the best. Its stresses are admissible in any case.
enum class Status
{
  cancelled,
  /// Its forces are far out of balance, or its numbers are lost.
  failed,
  /// Its forces balance roughly, so it shows the pattern of the solution.
  rough,
  /// Its gap is closed too, but its forces do not balance as well as was asked.
  closed,
  solved
};

struct Settings
{
  /// The duality gap at which to stop, relative to the objective.
  double gap = 1e-4;
  /// The summed error of the equations at which to stop, relative to the summed loads.
  double imbalance = 1e-4;
  /// So much will do too, if the gap is closed and the imbalance has all but ceased to fall.
  double bearable_imbalance = 0;
  /// An objective of this size counts as zero.
  double negligible = 1e-9;
  /// Loads that sum to less than this count as this much.
  double least_load = 0;
  /// A large programme needs more, and gets one for each 20,000 unknowns.
  unsigned int most_iterations = 80;
  /// A solve that ends below this is repeated.
  Status enough = Status::solved;
  /// If the forces do not come to balance, the gap may be widened up to this. The matrix is then better conditioned.
  double widest_gap = 0;
  /// Lets stresses and velocities take steps of their own lengths, although springs or elastic points tie them. That is
  /// faster where those are few and weak.
  bool steps_apart = false;
  /// How far a point that lags behind a step goes, as a share of the way to its boundary. In limit analysis the same
  /// points lag again and again if they come nearer: with 0.8, 100,000 cells take 48 iterations for 33.
  double share_when_lagging = 0.65;
  /// Asked before each iteration; true ends the solve. All ranks must get the same answer.
  std::function<bool()> cancelled;
};

struct Residuals
{
  /// The duality gap, over the one at which to stop.
  double gap = std::numeric_limits<double>::infinity();
  /// As in Settings.
  double imbalance = 0;
};

/// Judges the residuals of one attempt, step by step. It knows no programme.
class Progress
{
public:
  /// The settings must outlive it.
  Progress(const Settings &settings, unsigned int most_iterations, const Residuals &first);

  /// After each step.
  void note(const Residuals &residuals);

  bool goes_on() const;
  Status status() const;
  /// If the next step is to change only the stresses: the room within its cones beyond which no point needs to be
  /// stiffer in that step.
  std::optional<double> room_for_balance() const;

private:
  bool is_closed() const { return present.gap <= 1; }

  const Settings &settings;
  const unsigned int most_iterations;
  unsigned int n_iterations = 0;
  Residuals present;
  /// Each as it was when it last fell to a half.
  Residuals marks;
  /// Since one that is still too large has done so.
  unsigned int n_idle_steps = 0;
};
}
