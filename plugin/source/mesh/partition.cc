#include <traglast/mesh/partition.h>
#include <traglast/parallel/process.h>

#include <metis.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace Traglast
{
namespace
{
struct PartSize
{
  double n_cells = 0;
  double n_cut_edges = 0;

  /// In cells. The unknowns of the cut edges make a dense matrix, which the rank computes and hands to MUMPS.
  double work() const
  {
    // Fitted to the processor times of the bounds on 8 ranks with 12,000 cells each.
    constexpr double cells_of_a_pair = 0.075;
    return n_cells + cells_of_a_pair * n_cut_edges * n_cut_edges;
  }
};

/// Some cells of a mesh, each with those of them that lie across its edges.
class CellGraph
{
public:
  CellGraph(const Mesh &mesh, const std::vector<CellIndex> &cells)
  {
    std::vector<idx_t> numbers(mesh.n_cells(), -1);
    for (std::size_t k = 0; k < cells.size(); ++k)
      numbers[cells[k]] = static_cast<idx_t>(k);
    for (const CellIndex c : cells)
    {
      for (unsigned int i = 0; i < 3; ++i)
        for (const Side &side : mesh.edges()[mesh.edge_of(c, i)].sides)
          if (side.cell != c && numbers[side.cell] >= 0)
            neighbours.push_back(numbers[side.cell]);
      first_neighbour.push_back(static_cast<idx_t>(neighbours.size()));
    }
  }

  /// The part of each cell. The parts have equal sums of the weights.
  std::vector<idx_t> split(idx_t n_parts, std::vector<idx_t> weights)
  {
    std::array<idx_t, METIS_NOPTIONS> options = {};
    METIS_SetDefaultOptions(options.data());
    options[METIS_OPTION_NCUTS] = 4;
    idx_t n_cells = static_cast<idx_t>(weights.size());
    idx_t n_weights = 1;
    idx_t n_cut_edges = 0;
    std::vector<idx_t> parts(weights.size());
    const std::lock_guard<std::mutex> lock(random_mutex());
    const int status =
      METIS_PartGraphRecursive(&n_cells, &n_weights, first_neighbour.data(), neighbours.data(), weights.data(), nullptr,
                               nullptr, &n_parts, nullptr, nullptr, options.data(), &n_cut_edges, parts.data());
    if (status == METIS_ERROR_MEMORY)
      throw std::bad_alloc();
    if (status != METIS_OK)
      throw std::runtime_error("METIS cannot partition the mesh");
    return parts;
  }

  std::vector<PartSize> sizes_of(const std::vector<idx_t> &parts, const idx_t n_parts) const
  {
    std::vector<PartSize> sizes(static_cast<std::size_t>(n_parts));
    for (std::size_t c = 0; c < parts.size(); ++c)
    {
      ++sizes[parts[c]].n_cells;
      for (idx_t k = first_neighbour[c]; k < first_neighbour[c + 1]; ++k)
        sizes[parts[c]].n_cut_edges += parts[neighbours[k]] != parts[c] ? 1 : 0;
    }
    return sizes;
  }

private:
  std::vector<idx_t> first_neighbour = {0};
  std::vector<idx_t> neighbours;
};
}

std::vector<Rank> partition(const Mesh &mesh, const Rank n_ranks)
{
  constexpr idx_t least_cells_of_a_part = 32;
  // Of many parts, nearly all lie inside and have like borders.
  const unsigned int most_tries = n_ranks <= 64 ? 4 : 1;
  constexpr double even_enough = 1.03;
  // METIS adds the weights in 32 bits.
  const double mean_weight = std::min(100.0, 1e9 / mesh.n_cells());
  const idx_t n_parts = std::min<idx_t>(n_ranks, static_cast<idx_t>(mesh.n_cells()) / least_cells_of_a_part);
  std::vector<Rank> best(mesh.n_cells(), 0);
  if (n_parts <= 1)
    return best;
  std::vector<CellIndex> cells(mesh.n_cells());
  std::iota(cells.begin(), cells.end(), 0);
  CellGraph graph(mesh, cells);
  std::vector<idx_t> weights(mesh.n_cells(), 1);
  double least_work = std::numeric_limits<double>::infinity();
  for (unsigned int i = 0; i < most_tries; ++i)
  {
    const std::vector<idx_t> parts = graph.split(n_parts, weights);
    const std::vector<PartSize> sizes = graph.sizes_of(parts, n_parts);
    double all_work = 0;
    double most_work = 0;
    for (const PartSize &size : sizes)
    {
      all_work += size.work();
      most_work = std::max(most_work, size.work());
    }
    if (most_work < least_work)
    {
      least_work = most_work;
      best.assign(parts.begin(), parts.end());
    }
    if (least_work <= even_enough * all_work / n_parts)
      break;
    // The next parts will lie much as these do, so each cell takes its share of this one's work along.
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      weights[c] = static_cast<idx_t>(
        std::ceil(mean_weight * mesh.n_cells() / all_work * sizes[parts[c]].work() / sizes[parts[c]].n_cells));
  }
  return best;
}

std::vector<bool> vertices_on_seams(const Mesh &mesh, const Index most_cells_of_a_piece)
{
  std::vector<CellIndex> own_cells;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    if (mesh.is_own(c))
      own_cells.push_back(c);
  // A power of two, so that the seams halve the cells again and again, as a nested dissection does.
  idx_t n_pieces = 1;
  while (own_cells.size() > static_cast<std::size_t>(n_pieces) * most_cells_of_a_piece)
    n_pieces *= 2;
  const std::vector<idx_t> pieces =
    n_pieces == 1 ? std::vector<idx_t>(own_cells.size(), 0)
                  : CellGraph(mesh, own_cells).split(n_pieces, std::vector<idx_t>(own_cells.size(), 1));

  constexpr idx_t elsewhere = -1;
  std::vector<idx_t> piece_of_cell(mesh.n_cells(), elsewhere);
  std::vector<idx_t> piece_at_vertex(mesh.n_vertices(), elsewhere);
  for (std::size_t k = 0; k < own_cells.size(); ++k)
  {
    piece_of_cell[own_cells[k]] = pieces[k];
    for (const VertexIndex v : mesh.cells()[own_cells[k]].vertices)
      piece_at_vertex[v] = pieces[k];
  }
  std::vector<bool> is_on_seam(mesh.n_vertices(), false);
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (const VertexIndex v : mesh.cells()[c].vertices)
      if (piece_of_cell[c] != piece_at_vertex[v])
        is_on_seam[v] = true;
  return is_on_seam;
}
}
