#pragma once

#include <traglast/bounds/effort.h>
#include <traglast/bounds/lower_certificate.h>
#include <traglast/bounds/stress_elements.h>
#include <traglast/mesh/movement.h>

namespace Traglast
{
/// Over the compressive strength. No lower bound is reported with a larger tension allowance.
constexpr double final_allowance = 1e-6;

/// A stress field that has passed its certificate.
struct LowerBound
{
  StressField field;
  LowerCertificate certificate;
  unsigned int iterations = 0;

  double load_factor() const { return field.load_factor; }
};

/// A mesh, and what has been solved on it. With an allowance above the final one, that is no bound.
struct StressTrial
{
  Mesh mesh;
  double allowance = 0;
  Conic::Solution solution = {};
  /// What the solution pays for tension beyond its allowance, as a load factor.
  double sum_of_fines = 0;
};

/// One move of the vertices.
struct StressMove
{
  std::vector<VertexFreedom> freedoms;
  /// A reach of one would flatten a cell.
  double reach = 0;
  /// Of moving all vertices that far, in accuracies.
  double cost = 0;
};

/// The solves of which a search for stress fields is made. It keeps the best field that passes its certificate.
class StressSolver
{
public:
  StressSolver(const Layout &layout, const Loading &loading) : assembly(layout, loading) {}

  /// Roughly, and with fines.
  void solve(StressTrial &trial, const Effort &effort);
  /// The same with moves of the vertices as further unknowns, which it then makes. False if that fails.
  bool move(StressTrial &trial, const Effort &effort, const StressMove &move);
  /// Frees what only further moves on the same cells would need.
  void end_moves() { moving_solver.forget(); }
  /// Closely, and without fines. The trial's allowance must be final.
  void prove(StressTrial &trial, const Effort &effort);

  /// Zero without a usable solution.
  double load_factor_less_fines(const StressTrial &trial) const;
  /// What the trial's mesh promises once the allowance is gone. It is no bound.
  double estimate(const StressTrial &trial) const;

  std::optional<LowerBound> best;
  unsigned int n_stalled_solves = 0;

private:
  Conic::Settings settings(const Effort &effort, double gap, double allowance) const;
  Conic::Programme fined_programme(const StressElements &elements, const StressTrial &trial,
                                   const Effort &effort) const;
  /// False if the solution is of no use.
  bool adopt(StressTrial &trial, Conic::Solution solution, const Effort &effort) const;
  /// Checks a field that would raise the bound. Returns its residual over the largest that passes, or else 0.
  double keep_if_best(StressField field, unsigned int n_iterations);
  double scaled_upper_bound(const Effort &effort) const { return effort.upper_bound / assembly.load_factor_scale(); }

  Assembly assembly;
  Conic::Solver plain_solver;
  Conic::Solver moving_solver;
};
}
