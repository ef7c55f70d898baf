#pragma once

#include <traglast/bounds/stress_solver.h>

namespace Traglast
{
/// Looks for ever better stress fields, on a mesh of its own. There are two ways, and `lower_search_on` chooses.
class LowerSearch
{
public:
  virtual ~LowerSearch() = default;

  /// On the mesh as it is.
  void solve_once(const Effort &effort);
  /// Moves the vertices onto the struts, and solves.
  virtual void improve(const Effort &effort) = 0;
  /// Whether that has left only an estimate.
  virtual bool owes_bound() const { return false; }
  /// Turns the estimate into a bound. It gives up if the load factor falls below `wanted` on the way.
  virtual void seek_bound(const Effort & /*effort*/, double /*wanted*/) {}

  /// False if the mesh cannot grow within `most_cells`.
  bool refine(const CellValues &local_gaps, std::size_t most_cells);

  const Mesh &mesh() const { return trial.mesh; }
  double allowance() const { return trial.allowance; }
  /// On the present mesh; null if the last solve failed.
  const Conic::Solution *solution() const { return trial.solution.is_usable() ? &trial.solution : nullptr; }
  double estimate() const { return solver.estimate(trial); }
  /// The caller may put an earlier bound here, or withdraw one.
  std::optional<LowerBound> &best() { return solver.best; }
  const std::optional<LowerBound> &best() const { return solver.best; }
  unsigned int n_stalled_solves() const { return solver.n_stalled_solves; }

protected:
  LowerSearch(const Mesh &mesh, const Loading &loading, double allowance);

  /// Solves if the mesh is new. Then long moves find the struts, and a short one takes out the error of their
  /// linearisation. `move_of` gives the move for a reach.
  void align_edges(const Effort &effort, const std::function<StressMove(double reach)> &move_of);

  StressSolver solver;
  StressTrial trial;
};

/// `allowance` is that at which an earlier search of the same mesh stood.
std::unique_ptr<LowerSearch> lower_search_on(const Mesh &mesh, const Loading &loading,
                                             std::optional<double> allowance = {});

/// Where all concrete has a tensile strength or steel in two directions. Each round gives a bound.
std::unique_ptr<LowerSearch> direct_search(const Mesh &mesh, const Loading &loading);

/// Where some has neither. Its rounds allow a little tension, which is then cut back to get a bound.
std::unique_ptr<LowerSearch> allowance_search(const Mesh &mesh, const Loading &loading,
                                              std::optional<double> allowance);

/// A reach of one would flatten a cell.
constexpr double long_move = 0.3;
}
