#pragma once

#include <traglast/mesh/patch.h>

#include <boost/container/small_vector.hpp>

namespace Traglast
{
using VertexIndex = Index;
using EdgeIndex = Index;
using CellIndex = Index;
/// One number for each cell. Those of other ranks' cells mean nothing.
using CellValues = std::vector<double>;

/// The corners of a cell after corner i, anticlockwise.
constexpr unsigned int next(const unsigned int i) { return (i + 1) % 3; }
constexpr unsigned int previous(const unsigned int i) { return (i + 2) % 3; }

/// A triangle, anticlockwise in its panel's frame. Side i faces corner i, and runs from next(i) to previous(i).
struct Cell
{
  std::array<VertexIndex, 3> vertices;
  ZoneIndex zone = 0;
  /// The curve on which each side lies.
  std::array<CurveIndex, 3> curves = {no_index, no_index, no_index};
};

struct Side
{
  CellIndex cell;
  unsigned int number;
};

struct Edge
{
  /// The lower number first.
  std::array<VertexIndex, 2> vertices;
  CurveIndex curve = no_index;
  /// One on a boundary, and any number on a fold.
  boost::container::small_vector<Side, 2> sides;
};

/// A conforming mesh of triangles. It is not deal.II's Triangulation, whose refined triangles have hanging nodes.
///
/// On a team it is this rank's patch, and `n_cells` counts that. Until it is `balanced`, the leader has all of it.
class Mesh
{
public:
  Mesh(std::shared_ptr<const Layout> layout, std::vector<SpaceVector> vertices, std::vector<Cell> cells);

  /// The same cells on other positions.
  Mesh with_vertices(std::vector<SpaceVector> moved) const;
  /// The same cells in a layout or a model of the same shape.
  Mesh with_layout(Layout other) const;
  Mesh with_model(Model other) const;
  /// Another mesh of the same layout, for this process alone.
  Mesh with_cells(std::vector<SpaceVector> new_vertices, std::vector<Cell> new_cells) const;

  /// Whether one came from the other with no change of the cells. All ranks ask together.
  bool shares_cells_with(const Mesh &other) const { return owners.broadcast_value(topology == other.topology); }

  /// The leader's mesh, as that of a team. The other ranks keep only the layout. All come here.
  Mesh shared_by(const Team &new_team) const;
  /// This mesh as a rank's patch of one that its leader has.
  Mesh as_patch_of(const Mesh &whole, MeshPatch standing) const;
  /// What this rank has, without the team.
  Mesh alone() const;

  const Team &team() const { return owners; }
  /// Null while the leader has all.
  const MeshPatch *patch() const { return own_patch.get(); }
  /// A joint belongs to the rank of its corner, and the rest of the layout to the leader.
  bool is_own(const Entity &entity) const;
  bool is_own(const CellIndex cell) const { return is_own({Entity::cell, cell}); }
  bool is_own_edge(const EdgeIndex edge) const { return is_own({Entity::edge, edge}); }
  /// In the whole mesh.
  Index number_of(const Entity &entity) const;
  Index n_all(Entity::Kind kind) const;
  Index n_all_cells() const { return n_all(Entity::cell); }
  Index n_here(Entity::Kind kind) const;

  const Layout &layout() const { return *shared_layout; }
  const Model &model() const { return shared_layout->model; }
  const std::vector<SpaceVector> &vertices() const { return positions; }
  const std::vector<Cell> &cells() const { return topology->cells; }
  const std::vector<Edge> &edges() const { return topology->edges; }
  Index n_vertices() const { return static_cast<Index>(positions.size()); }
  Index n_cells() const { return static_cast<Index>(cells().size()); }
  Index n_edges() const { return static_cast<Index>(edges().size()); }

  EdgeIndex edge_of(const CellIndex cell, const unsigned int side) const { return topology->edges_of_cell[cell][side]; }
  /// The corners of a side's cell at the first and the second vertex of its edge.
  std::array<unsigned int, 2> corners_of(const Side &side) const;
  bool is_corner(const VertexIndex vertex) const { return vertex < layout().corners.size(); }

  /// The curve on which an edge lies. That of a plain edge has nothing on it.
  const Curve &curve_of(EdgeIndex edge) const;
  /// The joint in which a piece of a bar ends at a vertex, or `no_index` if it goes on.
  JointIndex joint_at(const BarOnCurve &bar, VertexIndex vertex) const;
  /// One if a bar runs in the sense of its edge, and else minus one.
  double sense_of(EdgeIndex edge, const BarOnCurve &bar) const;
  /// The side whose concrete lies between the bars of an edge: the strongest, and the same all along a curve.
  Side side_of_strips(EdgeIndex edge) const;

  /// The position among its curve's faces of the one that a side has, if any.
  std::optional<Index> face_of(const Side &side) const;

  const Zone &zone_of(const CellIndex cell) const { return model().zones[cells()[cell].zone]; }
  const Frame &frame_of(const CellIndex cell) const { return model().panels[zone_of(cell).panel].frame; }
  const SpaceVector &position(const CellIndex cell, const unsigned int corner) const
  {
    return positions[cells()[cell].vertices[corner]];
  }
  Segment segment_of(const EdgeIndex edge) const
  {
    return {positions[edges()[edge].vertices[0]], positions[edges()[edge].vertices[1]]};
  }
  SpaceVector centre_of(CellIndex cell) const;
  /// Negative if the cell is turned over.
  double area_of(CellIndex cell) const;
  /// In radians.
  double angle_at(CellIndex cell, unsigned int corner) const;
  /// The outward normal of a side, times its length.
  PlaneVector normal_of(CellIndex cell, unsigned int side) const;
  /// The gradient of the linear function that is one at the corner and zero at the others.
  PlaneVector gradient_of(CellIndex cell, unsigned int corner) const;

private:
  struct Topology
  {
    std::vector<Cell> cells;
    std::vector<Edge> edges;
    std::vector<std::array<EdgeIndex, 3>> edges_of_cell;
  };

  std::shared_ptr<const Layout> shared_layout;
  std::shared_ptr<const Topology> topology;
  std::vector<SpaceVector> positions;
  Team owners;
  std::shared_ptr<const MeshPatch> own_patch;
  /// For each kind of entity, on a team.
  std::array<Index, Entity::n_kinds_of_mesh> whole_counts = {};
};
}
