#include <traglast/mesh/mesh.h>

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <tuple>

namespace Traglast
{
namespace
{
/// Each rank finds the layout for itself, and the leader's cells name its corners and curves by their numbers.
std::size_t hash_of(const Layout &layout)
{
  std::size_t hash = 0;
  const auto add = [&hash](const SpaceVector &point)
  {
    for (unsigned int i = 0; i < 3; ++i)
      boost::hash_combine(hash, point[i]);
  };
  for (const Corner &corner : layout.corners)
    add(corner.position);
  for (const Curve &curve : layout.curves)
  {
    add(curve.segment.start);
    add(curve.segment.end);
    boost::hash_combine(hash, curve.zones);
  }
  return hash;
}
}

Mesh::Mesh(std::shared_ptr<const Layout> layout, std::vector<SpaceVector> vertices, std::vector<Cell> cells)
  : shared_layout(std::move(layout)), positions(std::move(vertices))
{
  using SortedSide = std::tuple<VertexIndex, VertexIndex, CellIndex, unsigned int>;
  std::vector<SortedSide> sides;
  for (CellIndex c = 0; c < cells.size(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
    {
      const auto [low, high] = std::minmax(cells[c].vertices[next(i)], cells[c].vertices[previous(i)]);
      sides.emplace_back(low, high, c, i);
    }
  std::sort(sides.begin(), sides.end());

  Topology built;
  built.edges_of_cell.resize(cells.size());
  for (const auto &[low, high, cell, number] : sides)
  {
    const std::array<VertexIndex, 2> ends = {low, high};
    if (built.edges.empty() || built.edges.back().vertices != ends)
      built.edges.push_back({ends, cells[cell].curves[number], {}});
    built.edges.back().sides.push_back({cell, number});
    built.edges_of_cell[cell][number] = static_cast<EdgeIndex>(built.edges.size() - 1);
  }
  built.cells = std::move(cells);
  topology = std::make_shared<const Topology>(std::move(built));
}

Mesh Mesh::with_vertices(std::vector<SpaceVector> moved) const
{
  Mesh result = *this;
  result.positions = std::move(moved);
  return result;
}

Mesh Mesh::with_cells(std::vector<SpaceVector> new_vertices, std::vector<Cell> new_cells) const
{
  return {shared_layout, std::move(new_vertices), std::move(new_cells)};
}

Mesh Mesh::with_layout(Layout other) const
{
  Mesh result = *this;
  result.shared_layout = std::make_shared<const Layout>(std::move(other));
  return result;
}

Mesh Mesh::with_model(Model other) const
{
  Layout changed = layout();
  changed.model = std::move(other);
  return with_layout(std::move(changed));
}

Mesh Mesh::shared_by(const Team &new_team) const
{
  std::vector<SpaceVector> corners;
  for (const Corner &corner : layout().corners)
    corners.push_back(corner.position);
  new_team.require_same(hash_of(layout()), "meshes");
  Mesh result = new_team.is_leader() ? alone() : with_cells(std::move(corners), {});
  result.owners = new_team;
  result.whole_counts = new_team.broadcast_value(decltype(whole_counts){n_cells(), n_edges(), n_vertices()});
  return result;
}

Mesh Mesh::as_patch_of(const Mesh &whole, MeshPatch standing) const
{
  Mesh result = *this;
  result.owners = whole.owners;
  result.whole_counts = whole.whole_counts;
  result.own_patch = std::make_shared<const MeshPatch>(std::move(standing));
  return result;
}

Mesh Mesh::alone() const
{
  Mesh result = *this;
  result.owners = {};
  result.own_patch.reset();
  return result;
}

bool Mesh::is_own(const Entity &entity) const
{
  if (!own_patch || entity.kind > Entity::joint)
    return owners.is_leader();
  const Entity held =
    entity.kind == Entity::joint ? Entity{Entity::vertex, layout().joints[entity.index].corner} : entity;
  return own_patch->standings[held.kind][held.index].owner == owners.rank();
}

Index Mesh::number_of(const Entity &entity) const
{
  return own_patch && entity.kind <= Entity::vertex ? own_patch->standings[entity.kind][entity.index].number
                                                    : entity.index;
}

Index Mesh::n_all(const Entity::Kind kind) const
{
  return owners.is_alone() || kind > Entity::vertex ? n_here(kind) : whole_counts[kind];
}

Index Mesh::n_here(const Entity::Kind kind) const
{
  const std::array<std::size_t, 6> counts = {cells().size(),         edges().size(),         positions.size(),
                                             layout().joints.size(), layout().plates.size(), layout().contacts.size()};
  return static_cast<Index>(counts[kind]);
}

std::array<unsigned int, 2> Mesh::corners_of(const Side &side) const
{
  const std::array<VertexIndex, 3> &corners = cells()[side.cell].vertices;
  const unsigned int from = next(side.number);
  const unsigned int to = previous(side.number);
  return corners[from] < corners[to] ? std::array<unsigned int, 2>{from, to} : std::array<unsigned int, 2>{to, from};
}

const Curve &Mesh::curve_of(const EdgeIndex edge) const
{
  static const Curve plain;
  return edges()[edge].curve == no_index ? plain : layout().curves[edges()[edge].curve];
}

JointIndex Mesh::joint_at(const BarOnCurve &bar, const VertexIndex vertex) const
{
  for (const Index point : {bar.piece, bar.piece + 1})
    if (const JointIndex joint = layout().joints_of_bars[bar.bar][point]; layout().joints[joint].corner == vertex)
      return joint;
  return no_index;
}

double Mesh::sense_of(const EdgeIndex edge, const BarOnCurve &bar) const
{
  return bar.tangent * segment_of(edge).tangent() < 0 ? -1 : 1;
}

Side Mesh::side_of_strips(const EdgeIndex edge) const
{
  const auto rank = [&](const Side &side)
  {
    const Zone &zone = zone_of(side.cell);
    const SpaceVector along = position(side.cell, previous(side.number)) - position(side.cell, next(side.number));
    return std::tuple(-zone.thickness * zone.membrane.concrete->strength(), cells()[side.cell].zone,
                      along * curve_of(edge).bars.front().tangent < 0);
  };
  return *std::min_element(edges()[edge].sides.begin(), edges()[edge].sides.end(),
                           [&rank](const Side &a, const Side &b) { return rank(a) < rank(b); });
}

std::optional<Index> Mesh::face_of(const Side &side) const
{
  const std::vector<JointFace> &faces = curve_of(edge_of(side.cell, side.number)).faces;
  for (Index f = 0; f < faces.size(); ++f)
    if (model().zones[faces[f].zone].panel == zone_of(side.cell).panel &&
        frame_of(side.cell).in_plane(faces[f].outwards) * normal_of(side.cell, side.number) > 0)
      return f;
  return std::nullopt;
}

SpaceVector Mesh::centre_of(const CellIndex cell) const
{
  return (position(cell, 0) + position(cell, 1) + position(cell, 2)) / 3.0;
}

double Mesh::area_of(const CellIndex cell) const
{
  return cross(position(cell, 1) - position(cell, 0), position(cell, 2) - position(cell, 0)) * frame_of(cell).normal /
         2;
}

double Mesh::angle_at(const CellIndex cell, const unsigned int corner) const
{
  const SpaceVector a = position(cell, next(corner)) - position(cell, corner);
  const SpaceVector b = position(cell, previous(corner)) - position(cell, corner);
  return std::atan2(cross(a, b).norm(), a * b);
}

PlaneVector Mesh::normal_of(const CellIndex cell, const unsigned int side) const
{
  return frame_of(cell).to_the_right_of(position(cell, previous(side)) - position(cell, next(side)));
}

PlaneVector Mesh::gradient_of(const CellIndex cell, const unsigned int corner) const
{
  return normal_of(cell, corner) / (-2 * area_of(cell));
}
}
