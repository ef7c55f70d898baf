#pragma once

#include <traglast/bounds/effort.h>
#include <traglast/bounds/lower_certificate.h>
#include <traglast/bounds/stress_elements.h>

namespace Traglast
{
/// A stress field that has passed its certificate.
struct LowerBound
{
  StressField field;
  LowerCertificate certificate;
  unsigned int iterations = 0;

  double load_factor() const { return field.load_factor; }
};

/// Whether a load factor is so far below the upper bound that its mesh is locked, and not merely coarse.
inline bool is_locked(const double lower, const double upper) { return lower < upper / 2; }

/// Looks for ever better stress fields, on a mesh of its own.
class LowerSearch
{
public:
  /// No lower bound is reported with a larger tension allowance.
  static constexpr double final_allowance = 1e-6;

  LowerSearch(const Mesh &mesh, const Loading &loading);

  void resume(const Mesh &mesh, double allowance, const std::optional<LowerBound> &best);

  /// For a field that a mechanism has refuted, since it leans on its allowance.
  void withdraw_best() { best_bound.reset(); }

  /// Moves the vertices onto the struts, and solves. With an allowance, that gives only an estimate.
  void improve(const Effort &effort);
  /// Cuts the tension allowance step by step to its final value. If the load factor falls below `wanted` on the way,
  /// the search stays at the allowance at which it did, so that the next refinement finds the lock.
  void remove_allowance(const Effort &effort, double wanted);
  /// Where the mesh holds the field back, as far as this search can tell. The sum is about two.
  CellValues bottlenecks(const Effort &effort);
  /// False if the mesh cannot grow within `most_cells`.
  bool refine(const Effort &effort, const CellValues &indicator, std::size_t most_cells);

  const Mesh &mesh() const { return state.mesh; }
  /// On the present mesh; null if the last solve failed.
  const Conic::Solution *solution() const;
  const std::optional<LowerBound> &best() const { return best_bound; }
  /// Zero without a bound.
  double best_factor() const { return best_bound ? best_bound->load_factor() : 0; }
  /// The load factor that the present mesh promises once the allowance is gone. It is no bound.
  double estimate() const;
  double allowance() const { return state.allowance; }
  bool has_allowance_left() const { return state.allowance > 0 && !state.is_polished; }
  /// The dissipation of the multipliers in each cell.
  CellValues dissipation() const;
  unsigned int n_stalled_solves() const { return n_stalled; }

private:
  struct State
  {
    Mesh mesh;
    double allowance = 0;
    Conic::Solution solution;
    /// What the solution pays for tension beyond its allowance. Empty if it has none.
    CellValues fines = {};
    double sum_of_fines = 0;
    /// Whether the mesh has been moved for the final allowance, and solved with it.
    bool is_polished = false;

    /// On the multipliers of the solution. Without the allowance, the mesh carries at least so much less.
    double work_of_allowance() const;
  };

  void start_on(const Mesh &mesh, double allowance);
  Conic::Settings settings(const Effort &effort, double gap, double allowance) const;
  /// With the final allowance, if any is needed. Keeps the field if it is the best that passes the certificate.
  void prove(State &on, const Effort &effort);
  /// Checks a field that would raise the bound. Returns its residual over the largest that passes, or 0 if it would
  /// not.
  double keep_if_best(StressField field, unsigned int n_iterations);
  Conic::Programme fined_programme(const StressElements &elements, const Effort &effort) const;
  /// Makes a solution of that programme the present one. False if it is of no use.
  bool adopt(Conic::Solution solution, const Effort &effort);
  void solve_loosely(const Effort &effort);
  /// Moves the vertices as far as a reach. False if that fails.
  bool move(const Effort &effort, double reach);
  /// One step towards the final allowance.
  void cut_allowance(const Effort &effort);
  double load_factor_less_fines() const;
  double scaled_upper_bound(const Effort &effort) const { return effort.upper_bound / assembly.load_factor_scale(); }
  CellValues overstress(const Effort &effort);

  Assembly assembly;
  Conic::Solver plain_solver;
  Conic::Solver moving_solver;
  State state;
  std::optional<LowerBound> best_bound;
  unsigned int n_stalled = 0;
};
}
