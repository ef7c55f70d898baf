#pragma once

#include <traglast/bounds/lower_search.h>
#include <traglast/bounds/upper_certificate.h>
#include <traglast/bounds/velocity_elements.h>

namespace Traglast
{
/// A mechanism that has passed its certificate. Its largest velocity is one.
struct UpperBound
{
  Mechanism mechanism;
  UpperCertificate certificate;
  unsigned int iterations = 0;

  double load_factor() const { return certificate.load_factor(); }
};

/// Looks for ever better mechanisms, on a mesh of its own.
class UpperSearch
{
public:
  UpperSearch(const Mesh &mesh, const Loading &loading);

  /// Moves the vertices onto the cracks and slip lines, and solves.
  void improve(const Effort &effort);
  CellValues dissipation() const;
  void refine(const CellValues &indicator, std::size_t most_cells);

  const Mesh &mesh() const { return state.mesh; }
  const std::optional<UpperBound> &best() const { return best_bound; }
  unsigned int n_stalled_solves() const { return n_stalled; }

  const Conic::Solution &solution() const { return state.solution; }
private:
  struct State
  {
    Mesh mesh;
    Conic::Solution solution;
  };

  Conic::Settings settings(const Effort &effort, double gap) const;
  double solve(const Effort &effort, double gap, double cold_share);
  bool move(const Effort &effort, double stiffness, double cold_share);
  double offer();

  Assembly assembly;
  Conic::Solver plain_solver;
  Conic::Solver moving_solver;
  State state;
  std::optional<UpperBound> best_bound;
  unsigned int n_stalled = 0;
};
}
