#pragma once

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
};

/// How hard to work in one round.
struct Effort
{
  /// The relative gap of the final solves.
  double accuracy = 1e-4;
  /// The best upper bound so far, which says what is small.
  double upper_bound = 0;
  double target=0;
  bool move_vertices = true;
  std::function<bool()> cancelled;
};

/// Looks for ever better stress fields, on a mesh of its own.
class LowerSearch
{
public:
  /// No lower bound is reported with a larger tension allowance.
  static constexpr double final_allowance = 1e-6;

  LowerSearch(const Mesh &mesh, const Loading &loading);

  /// Moves the vertices onto the struts, and solves.
  void improve(const Effort &effort);
  /// Cuts the tension allowance step by step to its final value, with ever smaller moves.
  void remove_allowance(const Effort &effort);
  /// Where the mesh keeps the field from the upper bound.
  CellValues indicator(const Effort &effort);
  void refine(const CellValues &indicator, std::size_t most_cells);

  const Mesh &mesh() const { return state.mesh; }
  const std::optional<LowerBound> &best() const { return best_bound; }
  /// The load factor that the present mesh promises once the allowance is gone. It is no bound.
  double estimate() const;
  bool has_allowance_left() const { return state.allowance > final_allowance; }
  /// The dissipation of the multipliers in each cell.
  CellValues dissipation() const;
  unsigned int n_stalled_solves() const { return n_stalled; }

  const Conic::Solution &solution() const { return state.solution; }
private:
  struct State
  {
    Mesh mesh;
    double allowance = 0;
    Conic::Solution solution;
  };

  Conic::Settings settings(const Effort &effort, double gap, double imbalance) const;
  void solve(State &on, const Effort &effort, double gap, bool to_certify, double cold_share);
  bool move(State &on, const Effort &effort, double reach, double cold_share);
  void offer(const State &from);
  double allowance_share(const State &of) const;

  Assembly assembly;
  Conic::Solver plain_solver;
  Conic::Solver moving_solver;
  State state;
  std::optional<LowerBound> best_bound;
  unsigned int n_stalled = 0;
};
}
