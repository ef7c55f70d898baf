#pragma once

#include <traglast/bounds/effort.h>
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
  /// Gives the programme an interior where there is no tensile strength. The certificate does not count it.
  static constexpr double allowance = 1e-6;

  /// With this one, what a mechanism dissipates is small beside the work of the usual allowance.
  static constexpr double sharp_allowance = 1e-9;

  UpperSearch(const Mesh &mesh, const Loading &loading, std::optional<UpperBound> earlier = {});

  /// Whether the growing load can do work on any velocity that the supports allow.
  bool load_can_work() const;
  /// Looks for a motion that strains nothing and that the growing load drives. It becomes the best bound.
  bool find_free_motion();

  /// Keeps a mechanism if it passes its certificate and is the best. Returns its bound, or infinity.
  double offer(Mechanism mechanism, unsigned int iterations);

  /// On the mesh as it is.
  void solve_once(const Effort &effort);
  /// Moves the vertices onto the cracks and slip lines, and solves.
  void improve(const Effort &effort);
  /// Improves another mesh, and goes on with that one if the best bound is then below `wanted`.
  void try_mesh(const Mesh &mesh, const Effort &effort, double wanted);
  /// Solves each mesh once with the sharp allowance. Where the strength falls to zero with the root of the allowance,
  /// the usual programme stops at a mechanism that dissipates just as much as the allowance works, and proves nothing.
  void sharpen(const Effort &effort);
  /// Frees what only a further solve on this mesh would need.
  void release_solver();
  CellValues dissipation() const;
  /// False if the mesh cannot grow within `most_cells`.
  bool refine(const CellValues &local_gaps, std::size_t most_cells);

  const Mesh &mesh() const { return state.mesh; }
  /// On the present mesh, after a solve.
  const Conic::Solution &solution() const { return state.solution; }
  const std::optional<UpperBound> &best() const { return best_bound; }
  /// The objective of the last programme. It is no bound.
  double estimate() const { return state.solution.load_factor * assembly.load_factor_scale(); }
  unsigned int n_stalled_solves() const { return n_stalled; }

private:
  struct State
  {
    Mesh mesh;
    Conic::Solution solution;
    bool is_sharpened = false;
  };

  void solve(const Effort &effort, double gap, const Conic::WarmStart &start);
  double offer(const Conic::Vector &velocities, unsigned int iterations);
  bool move(const Effort &effort);

  Assembly assembly;
  Conic::Solver plain_solver;
  Conic::Solver moving_solver;
  State state;
  std::optional<UpperBound> best_bound;
  unsigned int n_stalled = 0;
};
}
