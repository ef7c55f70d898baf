#include <traglast/mesh/halo.h>
#include <traglast/mesh/locator.h>

#include <numeric>
#include <set>
#include <utility>

namespace Traglast
{
namespace
{
/// Gathers cells for one rank after another.
class HaloFinder
{
public:
  explicit HaloFinder(const Mesh &mesh)
    : mesh(mesh),
      first_at(mesh.n_vertices() + 1, 0),
      cells_at(3 * mesh.cells().size()),
      last_taker(mesh.n_cells(), -1),
      last_closer(mesh.n_vertices(), -1)
  {
    for (const Cell &cell : mesh.cells())
      for (const VertexIndex v : cell.vertices)
        ++first_at[v + 1];
    std::partial_sum(first_at.begin(), first_at.end(), first_at.begin());
    std::vector<std::size_t> next = first_at;
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      for (const VertexIndex v : mesh.cells()[c].vertices)
        cells_at[next[v]++] = c;
    find_ties();
  }

  /// The core, and all around it. Each rank comes once.
  std::vector<CellIndex> around(const std::vector<CellIndex> &core, const Rank rank)
  {
    std::vector<CellIndex> cells;
    std::set<Tie> touched;
    const auto take_all_at = [&](const VertexIndex v)
    {
      for (std::size_t k = first_at[v]; k < first_at[v + 1]; ++k)
        if (std::exchange(last_taker[cells_at[k]], rank) != rank)
          cells.push_back(cells_at[k]);
    };
    for (const CellIndex c : core)
      for (const VertexIndex v : mesh.cells()[c].vertices)
        if (std::exchange(last_closer[v], rank) != rank)
        {
          take_all_at(v);
          if (ties_at.count(v) > 0)
            touched.insert(ties_at.at(v).begin(), ties_at.at(v).end());
        }
    for (const Tie &tie : touched)
      std::for_each(vertices_of.at(tie).begin(), vertices_of.at(tie).end(), take_all_at);
    std::sort(cells.begin(), cells.end());
    return cells;
  }

private:
  /// A bend or a pad: one point of a programme reaches over all its edges.
  using Tie = std::pair<Entity::Kind, Index>;

  void find_ties()
  {
    const Layout &layout = mesh.layout();
    const auto tie = [this](const Tie &own, const VertexIndex v)
    {
      ties_at[v].insert(own);
      vertices_of[own].insert(v);
    };
    for (JointIndex j = 0; j < layout.joints.size(); ++j)
      if (layout.joints[j].bend)
        tie({Entity::joint, j}, layout.joints[j].corner);
    for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
      for (const VertexIndex v : mesh.edges()[e].vertices)
      {
        for (const SpreadOnCurve &spread : mesh.curve_of(e).spreads)
          tie({Entity::joint, spread.joint}, v);
        for (const ContactOnCurve &touch : mesh.curve_of(e).touches)
          if (layout.contacts[touch.contact].is_even)
            tie({Entity::contact, touch.contact}, v);
      }
  }

  const Mesh &mesh;
  std::vector<std::size_t> first_at;
  std::vector<CellIndex> cells_at;
  std::map<VertexIndex, std::set<Tie>> ties_at;
  std::map<Tie, std::set<VertexIndex>> vertices_of;
  std::vector<Rank> last_taker;
  std::vector<Rank> last_closer;
};

/// Adds the cells within a reach of each rank's border.
void widen_cores(const Mesh &mesh, const std::vector<Rank> &ranks, const double reach,
                 std::vector<std::vector<CellIndex>> &cores)
{
  // Short edges near each other would find the same cells, so their boxes are rounded to a lattice.
  const double step = reach / 8;
  using LatticePoint = std::array<double, 3>;
  std::vector<std::set<std::array<LatticePoint, 2>>> boxes(cores.size());
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const Side &side : mesh.edges()[e].sides)
      if (const Rank first = ranks[mesh.edges()[e].sides.front().cell]; ranks[side.cell] != first)
      {
        const Segment edge = mesh.segment_of(e);
        std::array<LatticePoint, 2> box = {};
        for (unsigned int i = 0; i < 3; ++i)
        {
          box[0][i] = step * std::floor((std::min(edge.start[i], edge.end[i]) - reach) / step);
          box[1][i] = step * std::ceil((std::max(edge.start[i], edge.end[i]) + reach) / step);
        }
        boxes[first].insert(box);
        boxes[ranks[side.cell]].insert(box);
      }
  const Locator locator(mesh);
  std::vector<Rank> last_taker = ranks;
  for (Rank rank = 0; rank < static_cast<Rank>(cores.size()); ++rank)
    for (const auto &[low, high] : boxes[rank])
      for (const CellIndex c :
           locator.cells_in_box(space_vector(low[0], low[1], low[2]), space_vector(high[0], high[1], high[2])))
        if (ranks[c] != rank && std::exchange(last_taker[c], rank) != rank)
          cores[rank].push_back(c);
}
}

std::vector<std::vector<CellIndex>> cells_with_halos(const Mesh &mesh, const std::vector<Rank> &ranks,
                                                     const Rank n_ranks, const double reach)
{
  std::vector<std::vector<CellIndex>> cells(static_cast<std::size_t>(n_ranks));
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    cells[ranks[c]].push_back(c);
  if (reach > 0)
    widen_cores(mesh, ranks, reach, cells);
  HaloFinder finder(mesh);
  for (Rank rank = 0; rank < n_ranks; ++rank)
    cells[rank] = finder.around(cells[rank], rank);
  return cells;
}
}
