#include <traglast/mesh/partition.h>
#include <traglast/parallel/process.h>

#include <metis.h>

namespace Traglast
{
std::vector<Rank> partition(const Mesh &mesh, const Rank n_ranks)
{
  constexpr idx_t least_cells_of_a_part = 32;
  idx_t n_cells = static_cast<idx_t>(mesh.n_cells());
  idx_t n_parts = std::min<idx_t>(n_ranks, n_cells / least_cells_of_a_part);
  std::vector<idx_t> parts(mesh.n_cells(), 0);
  std::vector<idx_t> first_neighbour = {0};
  std::vector<idx_t> neighbours;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    for (unsigned int i = 0; i < 3; ++i)
      for (const Side &side : mesh.edges()[mesh.edge_of(c, i)].sides)
        if (side.cell != c)
          neighbours.push_back(static_cast<idx_t>(side.cell));
    first_neighbour.push_back(static_cast<idx_t>(neighbours.size()));
  }
  std::array<idx_t, METIS_NOPTIONS> options = {};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_NCUTS] = 4;
  idx_t n_weights = 1;
  idx_t n_cut_edges = 0;
  const std::lock_guard<std::mutex> lock(random_mutex());
  const int status = n_parts > 1 ? METIS_PartGraphRecursive(
                                     &n_cells, &n_weights, first_neighbour.data(), neighbours.data(), nullptr, nullptr,
                                     nullptr, &n_parts, nullptr, nullptr, options.data(), &n_cut_edges, parts.data())
                                 : METIS_OK;
  if (status == METIS_ERROR_MEMORY)
    throw std::bad_alloc();
  if (status != METIS_OK)
    throw std::runtime_error("METIS cannot partition the mesh");
  return {parts.begin(), parts.end()};
}
}
