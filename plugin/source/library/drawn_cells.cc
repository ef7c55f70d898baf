#include <traglast/input/import.h>
#include <traglast/library/drawn_cells.h>
#include <traglast/library/internals.h>

#include <deal.II/distributed/tria_base.h>
#include <deal.II/grid/manifold.h>
#include <deal.II/grid/tria_accessor.h>
#include <deal.II/grid/tria_iterator.h>
#include <fmt/format.h>

namespace Traglast
{
namespace
{
using PlanePoint = dealii::Point<2>;
using PlaneFace = dealii::Triangulation<2>::face_iterator;

/// A curved face is cut into pieces that turn by no more than the sides of a round opening do.
constexpr double largest_turn = 2 * dealii::numbers::PI / 32;

/// A corner of a cell's polygon, with the side that starts there.
struct RimCorner
{
  PlanePoint place;
  dealii::types::material_id material = 0;
  dealii::types::boundary_id boundary = dealii::numbers::internal_face_boundary_id;
  bool ends_cell = false;
};

double turn_at(const PlanePoint &from, const PlanePoint &at, const PlanePoint &to)
{
  return (at[0] - from[0]) * (to[1] - at[1]) - (at[1] - from[1]) * (to[0] - at[0]);
}

/// The corners between the ends of a face that has the concrete on its left. They leave no concrete that is not there:
/// on a curve that bulges outwards they lie on it, and else they are those of its tangents.
std::vector<PlanePoint> corners_of_curve(const dealii::Manifold<2> &curve, const PlanePoint &start,
                                         const PlanePoint &end)
{
  const PlanePoint middle = curve.get_intermediate_point(start, end, 0.5);
  const double bulge = turn_at(start, middle, end) / start.distance_square(end);
  const double turn = 4 * std::atan(2 * std::abs(bulge));
  const unsigned int n_pieces = static_cast<unsigned int>(std::max(std::ceil(turn / largest_turn - 1e-6), 0.0));
  const auto at = [&](const double piece) { return curve.get_intermediate_point(start, end, piece / n_pieces); };
  std::vector<PlanePoint> corners;
  for (unsigned int k = 0; k < n_pieces; ++k)
    if (bulge < 0)
      corners.push_back(at(k + 0.5) + (at(k + 0.5) - (at(k) + at(k + 1)) / 2) / std::cos(turn / n_pieces / 2));
    else if (k > 0)
      corners.push_back(at(k));
  return corners;
}

/// From one of its vertices, with its hanging nodes, and without the other vertex.
void add_face(std::vector<RimCorner> &rim, const PlaneFace &face, const bool is_reversed,
              const dealii::types::material_id material)
{
  for (unsigned int i = 0; i < face->n_children(); ++i)
    add_face(rim, face->child(is_reversed ? 1 - i : i), is_reversed, material);
  if (face->has_children())
    return;
  const PlanePoint &start = face->vertex(is_reversed ? 1 : 0);
  rim.push_back({start, material, face->boundary_id()});
  if (face->at_boundary())
    for (const PlanePoint &corner : corners_of_curve(face->get_manifold(), start, face->vertex(is_reversed ? 0 : 1)))
      rim.push_back({corner, material, face->boundary_id()});
}

/// Anticlockwise.
void add_rim(std::vector<RimCorner> &rims, const dealii::Triangulation<2>::active_cell_iterator &cell)
{
  // Each face after the vertex from which it is walked.
  using Walk = std::vector<std::pair<unsigned int, unsigned int>>;
  Walk walk = cell->n_vertices() == 3 ? Walk{{0, 0}, {1, 1}, {2, 2}} : Walk{{0, 2}, {1, 1}, {3, 3}, {2, 0}};
  const bool is_clockwise = turn_at(cell->vertex(0), cell->vertex(1), cell->vertex(2)) < 0;
  if (is_clockwise)
    std::reverse(walk.begin(), walk.end());
  for (const auto &[vertex, face] : walk)
    add_face(rims, cell->face(face), (cell->face(face)->vertex_index(0) == cell->vertex_index(vertex)) == is_clockwise,
             cell->material_id());
  rims.back().ends_cell = true;
}

/// Cuts ears off an anticlockwise polygon.
std::vector<NodeTriple> triangles_within(std::vector<Index> polygon, const std::vector<PlanePoint> &places)
{
  const auto is_ear = [&](const NodeTriple &ear)
  {
    const auto &[a, b, c] = std::tie(places[ear[0]], places[ear[1]], places[ear[2]]);
    const double rounding = 1e-9 * a.distance_square(c);
    bool is_empty = turn_at(a, b, c) > rounding;
    for (const Index node : polygon)
      is_empty =
        is_empty &&
        (std::count(ear.begin(), ear.end(), node) > 0 ||
         std::min({turn_at(a, b, places[node]), turn_at(b, c, places[node]), turn_at(c, a, places[node])}) < -rounding);
    return is_empty;
  };
  std::vector<NodeTriple> triangles;
  for (std::size_t n_misses = 0; polygon.size() > 2; std::rotate(polygon.begin(), polygon.begin() + 1, polygon.end()))
    if (const NodeTriple ear = {polygon[0], polygon[1], polygon[2]}; is_ear(ear))
    {
      triangles.push_back(ear);
      polygon.erase(polygon.begin() + 1);
      n_misses = 0;
    }
    else if (++n_misses > polygon.size())
      throw InputError({"the triangulation", 0}, fmt::format("the cell at ({:g}, {:g}) has no area, or crosses itself",
                                                             places[ear[0]][0], places[ear[0]][1]));
  return triangles;
}

class CellDrawer
{
public:
  void draw(const std::vector<RimCorner> &rim)
  {
    std::vector<Index> polygon;
    polygon.reserve(rim.size());
    for (const RimCorner &corner : rim)
      polygon.push_back(node_at(corner.place));
    cells.material_ids.insert(rim.front().material);
    std::vector<NodeTriple> &triangles =
      cells.sketch.layers[fmt::format("material id {}", rim.front().material)].triangles;
    for (const NodeTriple &triangle : triangles_within(polygon, places))
      triangles.push_back(triangle);
    for (std::size_t k = 0; k < rim.size(); ++k)
      if (rim[k].boundary != dealii::numbers::internal_face_boundary_id)
        draw_boundary(rim[k].boundary, polygon[k], polygon[(k + 1) % rim.size()]);
  }

  DrawnCells cells;

private:
  /// Ranks number their vertices differently, so a node is known by its place.
  Index node_at(const PlanePoint &place)
  {
    const auto [entry, is_new] = nodes.try_emplace({place[0], place[1]}, static_cast<Index>(places.size()));
    if (is_new)
    {
      places.push_back(place);
      cells.sketch.nodes.push_back(Frame().in_space(place));
    }
    return entry->second;
  }

  void draw_boundary(const dealii::types::boundary_id id, const Index start, const Index end)
  {
    if (!boundary_sides.insert(std::minmax(start, end)).second)
      throw InputError({"the triangulation", 0},
                       fmt::format("it has a slit at ({:g}, {:g}); give that a width, or merge its vertices",
                                   places[start][0], places[start][1]));
    const std::string name = fmt::format("boundary id {}", id);
    cells.boundary_ids.insert(id);
    cells.sketch.layers[name].strokes.push_back({{cells.sketch.nodes[start], cells.sketch.nodes[end]}, {name, 0}});
  }

  std::map<std::pair<double, double>, Index> nodes;
  std::vector<PlanePoint> places;
  std::set<std::pair<Index, Index>> boundary_sides;
};
}

MPI_Comm holders_of(const dealii::Triangulation<2> &triangulation)
{
  const bool is_divided =
    dynamic_cast<const dealii::parallel::DistributedTriangulationBase<2> *>(&triangulation) != nullptr;
  return is_divided ? triangulation.get_communicator() : MPI_COMM_SELF;
}

DrawnCells drawn_cells_of(const dealii::Triangulation<2> &triangulation)
{
  const Team team(holders_of(triangulation));
  std::vector<RimCorner> rims;
  if (triangulation.n_levels() > 0)
    for (const dealii::Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
      if (team.is_alone() || cell->is_locally_owned())
        add_rim(rims, cell);
  CellDrawer drawer;
  drawer.cells.sketch.source = "the triangulation";
  std::vector<RimCorner> rim;
  for (const RimCorner &corner : team.gather(std::move(rims), Audience::everyone))
    if (rim.emplace_back(corner).ends_cell)
      drawer.draw(std::exchange(rim, {}));
  return std::move(drawer.cells);
}

void take_sketch(Structure &structure, Sketch sketch)
{
  Section input = Internals::input_of(structure);
  Faults faults;
  fill_geometry(input, sketch, faults);
  faults.refuse_if_any();
  Internals::edit(structure) = input;
}
}
