#include <traglast/bounds/lower_search.h>
#include <traglast/mesh/partition.h>

namespace Traglast
{
namespace
{
/// Seams save no time on a smaller mesh. Around so many cells, they cost about a twentieth of the gap.
constexpr std::size_t least_cells_for_seams = 6000;
constexpr Index most_cells_between_seams = 1500;
/// With fewer, too many would rest: between squares of so many cells lie a sixth of the vertices.
constexpr std::size_t least_cells_of_a_rank_for_seams = 300;

/// A moving vertex couples all unknowns around it, which trebles the width of a cut through the matrix. So on a large
/// mesh the vertices on some seams rest.
std::vector<VertexFreedom> freedoms_within_pieces(const Mesh &mesh)
{
  std::vector<VertexFreedom> freedoms = freedoms_of(mesh);
  if (mesh.n_all_cells() < std::max(least_cells_for_seams, least_cells_of_a_rank_for_seams * mesh.team().size()))
    return freedoms;
  const std::vector<bool> is_on_seam = vertices_on_seams(mesh, most_cells_between_seams);
  for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
    if (is_on_seam[v])
      freedoms[v].clear();
  return freedoms;
}

class DirectSearch : public LowerSearch
{
public:
  DirectSearch(const Mesh &mesh, const Loading &loading) : LowerSearch(mesh, loading, /*allowance=*/0) {}

  void improve(const Effort &effort) override
  {
    align_edges(effort, [this](const double reach) { return StressMove{freedoms_within_pieces(trial.mesh), reach}; });
    solver.prove(trial, effort);
  }
};
}

std::unique_ptr<LowerSearch> direct_search(const Mesh &mesh, const Loading &loading)
{
  return std::make_unique<DirectSearch>(mesh, loading);
}
}
