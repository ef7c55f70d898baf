#pragma once

#include <traglast/conic/programme.h>
#include <traglast/conic/progress.h>

#include <functional>
#include <memory>

namespace Traglast::Conic
{
struct Iterate;
class StiffnessMatrix;
class Subdomain;

struct Solution
{
  Status status = Status::failed;
  /// Of the attempt that gave it.
  unsigned int iterations = 0;
  double load_factor = 0;
  /// The duality gap, in the units of the load factor.
  double gap = 0;
  /// As in Settings.
  double imbalance = 0;
  /// The mean product of a slack and its multiplier.
  double barrier = 0;

  /// Unless lambda is fixed, the growing load does unit work on them.
  Vector velocities;
  PointField strains;
  /// Core, layers and point spring together.
  PointField stresses;
  PointField cores;
  /// The layers of point p have their values from `first_layer[p]` on.
  std::vector<std::size_t> first_layer;
  std::vector<double> layer_values;

  bool is_usable() const { return status >= Status::rough; }

  /// The state of this rank's own points, for a warm start.
  std::shared_ptr<const Iterate> iterate;
};

/// Starts near the solution of a programme with the same leading points and unknowns (Skajaa, Andersen and Ye 2013).
struct WarmStart
{
  const Solution *solution = nullptr;
  /// The share of the cold start that is mixed in. A point that this does not bring inside its new cones starts cold.
  double cold_share = 0.05;
  /// The points of the last set start from its centre, since they stand for other things than before.
  bool restarts_last_set = false;
};

/// A primal-dual interior-point method. It keeps the analysis of the last pattern that it met.
///
/// A solve that does not get far enough is repeated: without its warm start, then with steps that suit all points, and
/// last with wider gaps as far as the settings allow. The best attempt is returned, so no caller needs to try again.
class Solver
{
public:
  Solver();
  ~Solver();
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;

  /// Unless lambda is fixed, the growing load must not be zero.
  Solution solve(const Programme &programme, const Settings &settings, const WarmStart &warm_start = {});
  /// The same, but a rank of a team keeps its columns only once.
  Solution solve(Programme &&programme, const Settings &settings, const WarmStart &warm_start = {});
  /// Velocities that strain no point and on which the growing load does work, if there are any.
  std::optional<Vector> find_free_motion(const Programme &programme);
  /// Frees the analysis.
  void forget();

private:
  const Programme &own_part(const Programme &given);
  StiffnessMatrix &matrix_of(const Programme &part);
  bool is_large() const;
  /// Frees the memory of a large solve, since several solvers may wait for their next one.
  void rest();
  Solution attempt(const Programme &part, const Settings &settings, const WarmStart &warm_start, double lagging_share);
  Solution best_attempt(const Programme &part, Settings settings, const WarmStart &warm_start);
  Solution solve_part(const Programme &given, const Programme &part, const Settings &settings,
                      const WarmStart &warm_start);

  std::unique_ptr<Subdomain> subdomain;
  std::unique_ptr<StiffnessMatrix> matrix;
};
}
