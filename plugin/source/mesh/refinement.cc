#include <traglast/mesh/dealing.h>
#include <traglast/mesh/refinement.h>
#include <traglast/mesh/visits.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace Traglast
{
namespace
{
/// For each edge zero, or the share of its length at which it is cut.
using Cuts = std::vector<double>;

/// The longest of a cell's sides that pass a test; 3 if none does.
template <typename Test>
unsigned int longest_side(const Mesh &mesh, const CellIndex cell, const Test &passes)
{
  unsigned int longest = 3;
  double length = 0;
  for (unsigned int i = 0; i < 3; ++i)
    if (const EdgeIndex e = mesh.edge_of(cell, i); passes(e) && mesh.segment_of(e).length() > length)
    {
      longest = i;
      length = mesh.segment_of(e).length();
    }
  return longest;
}

/// The two halves of a cell with a new vertex on one side. Each keeps the numbers of the corners that it keeps.
std::array<Cell, 2> halves_of(const Cell &cell, const unsigned int side, const VertexIndex vertex)
{
  std::array<Cell, 2> halves = {cell, cell};
  halves[0].vertices[previous(side)] = halves[1].vertices[next(side)] = vertex;
  halves[0].curves[next(side)] = halves[1].curves[previous(side)] = no_index;
  return halves;
}

Mesh cut(const Mesh &mesh, const Cuts &cuts)
{
  std::vector<SpaceVector> vertices = mesh.vertices();
  std::vector<VertexIndex> new_vertex(mesh.n_edges(), no_index);
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    if (cuts[e] > 0)
    {
      const Segment segment = mesh.segment_of(e);
      new_vertex[e] = static_cast<VertexIndex>(vertices.size());
      vertices.push_back(segment.start + cuts[e] * (segment.end - segment.start));
    }

  std::vector<Cell> cells;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    const unsigned int first = longest_side(mesh, c, [&cuts](const EdgeIndex e) { return cuts[e] > 0; });
    if (first == 3)
    {
      cells.push_back(mesh.cells()[c]);
      continue;
    }
    const std::array<Cell, 2> halves = halves_of(mesh.cells()[c], first, new_vertex[mesh.edge_of(c, first)]);
    for (unsigned int h = 0; h < 2; ++h)
    {
      const unsigned int kept = h == 0 ? previous(first) : next(first);
      if (const VertexIndex vertex = new_vertex[mesh.edge_of(c, kept)]; vertex == no_index)
        cells.push_back(halves[h]);
      else
        for (const Cell &quarter : halves_of(halves[h], kept, vertex))
          cells.push_back(quarter);
    }
  }
  return mesh.with_cells(std::move(vertices), std::move(cells));
}

/// Cuts the sides at the bisector of the facing angle, and no cell twice.
Mesh split_angles(const Mesh &mesh, const std::vector<Side> &sides)
{
  Cuts cuts(mesh.n_edges(), 0);
  std::vector<bool> is_taken(mesh.n_cells(), false);
  for (const Side &side : sides)
  {
    const EdgeIndex e = mesh.edge_of(side.cell, side.number);
    const Edge &edge = mesh.edges()[e];
    if (std::any_of(edge.sides.begin(), edge.sides.end(),
                    [&is_taken](const Side &near) { return is_taken[near.cell]; }))
      continue;
    for (const Side &near : edge.sides)
      is_taken[near.cell] = true;
    const SpaceVector &apex = mesh.position(side.cell, side.number);
    const double first = (mesh.segment_of(e).start - apex).norm();
    cuts[e] = std::clamp(first / (first + (mesh.segment_of(e).end - apex).norm()), 0.25, 0.75);
  }
  return cut(mesh, cuts);
}

std::vector<CellIndex> cells_with_most(const CellValues &indicator, const double share, const std::size_t fewest,
                                       const std::size_t most)
{
  std::vector<CellIndex> cells(indicator.size());
  std::iota(cells.begin(), cells.end(), 0);
  std::stable_sort(cells.begin(), cells.end(),
                   [&indicator](const CellIndex a, const CellIndex b) { return indicator[a] > indicator[b]; });
  double missing = share * std::accumulate(indicator.begin(), indicator.end(), 0.0);
  std::size_t count = 0;
  while (count < std::min(cells.size(), most) && (missing > 0 || count < fewest))
    missing -= indicator[cells[count++]];
  cells.resize(count);
  return cells;
}

Mesh bisect(const Mesh &mesh, const std::vector<CellIndex> &cells, const bool all_sides)
{
  const auto longest_edge = [&mesh](const CellIndex cell)
  { return mesh.edge_of(cell, longest_side(mesh, cell, [](EdgeIndex) { return true; })); };
  std::vector<EdgeIndex> waiting;
  for (const CellIndex cell : cells)
    for (unsigned int i = 0; i < 3; ++i)
      waiting.push_back(all_sides ? mesh.edge_of(cell, i) : longest_edge(cell));
  Cuts cuts(mesh.n_edges(), 0);
  while (!waiting.empty())
  {
    const EdgeIndex e = waiting.back();
    waiting.pop_back();
    if (std::exchange(cuts[e], 0.5) == 0)
      for (const Side &side : mesh.edges()[e].sides)
        waiting.push_back(longest_edge(side.cell));
  }
  return cut(mesh, cuts);
}

Mesh split_fans(const Mesh &mesh, const std::vector<CellIndex> &cells)
{
  std::vector<Side> sides;
  for (const CellIndex cell : cells)
    for (unsigned int i = 0; i < 3; ++i)
      if (mesh.is_corner(mesh.cells()[cell].vertices[i]))
        sides.push_back({cell, i});
  return split_angles(mesh, sides);
}

std::optional<Mesh> refined_whole(const Mesh &mesh, const CellValues &indicator, const Marking &marking,
                                  const std::size_t most_cells)
{
  const std::size_t n_cells = mesh.n_cells();
  for (std::size_t most = n_cells; most > 0 && most_cells > n_cells + n_cells / 50; most = most * 2 / 3)
  {
    const std::size_t fewest = n_cells / 20 + 1;
    const Mesh fanned =
      marking.fan_share > 0 ? split_fans(mesh, cells_with_most(indicator, marking.fan_share, fewest, most)) : mesh;
    Mesh finer = bisect(fanned,
                        cells_with_most(marking.fan_share > 0 ? transfer(indicator, mesh, fanned) : indicator,
                                        marking.bisection_share, fewest, most),
                        marking.all_sides);
    if (finer.n_cells() <= most_cells)
      return finer;
  }
  return std::nullopt;
}
}

std::vector<Index> largest_of(const std::vector<double> &values, const double share)
{
  return cells_with_most(values, share, 0, values.size());
}

std::optional<Mesh> refined(const Mesh &mesh, const CellValues &indicator, const Marking &marking,
                            const std::size_t most_cells)
{
  const CellValues of_all = gathered(mesh, indicator);
  return changed_by_leader(mesh, [&](const Mesh &whole) { return refined_whole(whole, of_all, marking, most_cells); });
}

Mesh halved(const Mesh &mesh, const std::vector<EdgeIndex> &edges)
{
  Cuts cuts(mesh.n_edges(), 0);
  for (const EdgeIndex e : edges)
    cuts[e] = 0.5;
  return cut(mesh, cuts);
}

Mesh quartered(const Mesh &mesh)
{
  std::vector<SpaceVector> vertices = mesh.vertices();
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    vertices.push_back((mesh.segment_of(e).start + mesh.segment_of(e).end) / 2.0);
  std::vector<Cell> cells;
  cells.reserve(4 * mesh.cells().size());
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    Cell middle{{}, mesh.cells()[c].zone};
    for (unsigned int i = 0; i < 3; ++i)
      middle.vertices[i] = mesh.n_vertices() + mesh.edge_of(c, i);
    for (unsigned int i = 0; i < 3; ++i)
    {
      Cell &at_corner = cells.emplace_back(mesh.cells()[c]);
      at_corner.vertices[next(i)] = middle.vertices[previous(i)];
      at_corner.vertices[previous(i)] = middle.vertices[next(i)];
      at_corner.curves[i] = no_index;
    }
    cells.push_back(middle);
  }
  return mesh.with_cells(std::move(vertices), std::move(cells));
}

Mesh cut_at_feet(const Mesh &mesh, const std::vector<Side> &sides)
{
  Cuts cuts(mesh.n_edges(), 0);
  for (const Side &side : sides)
  {
    const EdgeIndex e = mesh.edge_of(side.cell, side.number);
    const Segment edge = mesh.segment_of(e);
    cuts[e] = (mesh.position(side.cell, side.number) - edge.start) * edge.tangent() / edge.length();
  }
  return cut(mesh, cuts);
}

Mesh with_bands(const Mesh &mesh, const std::vector<EdgeIndex> &edges, const double share)
{
  std::vector<bool> is_on_band(mesh.n_vertices(), false);
  std::set<std::array<VertexIndex, 2>> middles;
  for (const EdgeIndex e : edges)
  {
    middles.insert(mesh.edges()[e].vertices);
    for (const VertexIndex v : mesh.edges()[e].vertices)
      is_on_band[v] = true;
  }
  // Each other edge is cut near its ends on a band. One with two such ends takes two passes.
  Mesh result = mesh;
  for (unsigned int pass = 0; pass < 2; ++pass)
  {
    Cuts cuts(result.n_edges(), 0);
    std::vector<std::array<VertexIndex, 2>> stubs;
    VertexIndex added = result.n_vertices();
    for (EdgeIndex e = 0; e < result.n_edges(); ++e)
    {
      const std::array<VertexIndex, 2> &ends = result.edges()[e].vertices;
      if (pass == 0 ? (is_on_band[ends[0]] || is_on_band[ends[1]]) && middles.count(ends) == 0
                    : middles.count(ends) > 0)
      {
        cuts[e] = pass == 1 || is_on_band[ends[0]] ? share : 1 - share;
        if (pass == 0 && is_on_band[ends[0]] && is_on_band[ends[1]])
          stubs.push_back({ends[1], added});
        ++added;
      }
    }
    result = cut(result, cuts);
    middles = {stubs.begin(), stubs.end()};
  }
  return result;
}

Mesh open_fans(Mesh mesh, const std::vector<double> &widest)
{
  // A cut can widen an angle of the cell behind it, so the passes are limited.
  constexpr unsigned int most_passes = 4;
  for (unsigned int pass = 0; pass < most_passes; ++pass)
  {
    std::vector<Side> sides;
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      for (unsigned int i = 0; i < 3; ++i)
        if (const VertexIndex v = mesh.cells()[c].vertices[i]; mesh.is_corner(v) && mesh.angle_at(c, i) > widest[v])
          sides.push_back({c, i});
    std::stable_sort(sides.begin(), sides.end(),
                     [&mesh](const Side &a, const Side &b)
                     { return mesh.angle_at(a.cell, a.number) > mesh.angle_at(b.cell, b.number); });
    mesh = split_angles(mesh, sides);
  }
  return mesh;
}
}
