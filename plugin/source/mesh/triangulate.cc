#include <traglast/mesh/triangulate.h>
#include <traglast/model/rigid_lines.h>
#include <traglast/parallel/process.h>

#include <gmsh.h>

#include <mutex>
#include <set>

namespace Traglast
{
namespace
{
namespace occ = gmsh::model::occ;
/// Pairs of a dimension and a tag.
using Entities = gmsh::vectorpair;

/// Gmsh has one state for the whole process.
class GmshLock
{
public:
  GmshLock() : lock(random_mutex())
  {
    gmsh::initialize(0, nullptr, false);
    gmsh::option::setNumber("General.Terminal", 0);
    gmsh::option::setNumber("General.NumThreads", 1);
  }
  ~GmshLock() { gmsh::finalize(); }
  GmshLock(const GmshLock &) = delete;
  GmshLock &operator=(const GmshLock &) = delete;

private:
  std::lock_guard<std::mutex> lock;
  /// Gmsh sets the threads of OpenMP.
  SerialLibraries serial;
  HostEnvironment host;
};

void check(const IsLate &is_late)
{
  if (is_late())
    throw OutOfTime();
}

/// Draws a model at unit size, where OpenCASCADE's fixed tolerance is that of the model.
class CadModel
{
public:
  CadModel(const Model &model, const IsLate &is_late) : model(model), size(model.size()), is_late(is_late) {}

  /// The panel of each surface, after all are cut by each other and by the lines.
  std::map<int, PanelIndex> draw(const std::vector<Segment> &guides) const
  {
    Entities entities;
    std::vector<PanelIndex> owners;
    for (PanelIndex p = 0; p < model.panels.size(); ++p)
      for (const std::pair<int, int> &surface : draw_panel(model.panels[p]))
      {
        entities.push_back(surface);
        owners.push_back(p);
      }
    std::vector<Segment> lines = inner_lines_of(model);
    lines.insert(lines.begin(), guides.begin(), guides.end());
    // Each load case may bring the same line again, and lines that overlap take time with the square of their number.
    std::set<std::array<double, 6>> drawn;
    for (const Segment &segment : lines)
      if (const auto &[a, b] = segment;
          segment.length() > 10 * model.tolerance() && drawn.insert({a[0], a[1], a[2], b[0], b[1], b[2]}).second)
        entities.emplace_back(1, occ::addLine(add_point(segment.start), add_point(segment.end)));

    std::vector<Entities> pieces = {entities};
    Entities all;
    if (entities.size() > 1)
      occ::fragment(entities, {}, all, pieces);
    check(is_late);
    occ::synchronize();

    std::map<int, PanelIndex> panel_of_surface;
    for (std::size_t i = 0; i < owners.size(); ++i)
      for (const auto &[dimension, tag] : pieces[i])
        if (const PanelIndex owner = panel_of_surface.emplace(tag, owners[i]).first->second; owner != owners[i])
          throw InputError(model.panels[owners[i]].location,
                           "'Panel " + model.panels[owners[i]].name + "' overlaps 'Panel " + model.panels[owner].name +
                             "'; let them only touch, or make one a 'Region' of the other");
    return panel_of_surface;
  }

private:
  int add_point(const SpaceVector &point) const
  {
    check(is_late);
    return occ::addPoint(point[0] / size, point[1] / size, point[2] / size);
  }

  std::pair<int, int> add_surface(const Outline &outline) const
  {
    std::vector<int> points;
    for (const SpaceVector &point : outline)
      points.push_back(add_point(point));
    std::vector<int> sides;
    for (std::size_t i = 0; i < points.size(); ++i)
      sides.push_back(occ::addLine(points[i], points[(i + 1) % points.size()]));
    return {2, occ::addPlaneSurface({occ::addCurveLoop(sides)})};
  }

  /// All openings are cut at once, since each cut takes time with the square of all points so far.
  Entities draw_panel(const Panel &panel) const
  {
    Entities whole = {add_surface(panel.outline)};
    if (panel.openings.empty())
      return whole;
    Entities openings;
    for (const Opening &opening : panel.openings)
      openings.push_back(add_surface(opening.outline));
    Entities rest;
    std::vector<Entities> origins;
    occ::cut(whole, openings, rest, origins);
    if (!rest.empty())
      return rest;
    const Opening &largest = *std::max_element(
      panel.openings.begin(), panel.openings.end(),
      [](const Opening &a, const Opening &b) { return area_vector(a.outline).norm() < area_vector(b.outline).norm(); });
    throw InputError(largest.location,
                     "'Opening " + largest.name + "' leaves nothing of 'Panel " + panel.name + "'; make it smaller");
  }

  const Model &model;
  double size;
  const IsLate &is_late;
};

/// A line far beyond the concrete would be divided into as many edges as it is long. No panel reaches past 1.
void leave_far_lines_whole()
{
  Entities lines;
  Entities near;
  gmsh::model::getEntities(lines, 1);
  gmsh::model::getEntitiesInBoundingBox(-2, -2, -2, 2, 2, 2, near, 1);
  for (const std::pair<int, int> &line : lines)
    if (std::find(near.begin(), near.end(), line) == near.end())
      gmsh::model::mesh::setTransfiniteCurve(line.second, 2);
}

void set_sizes(const Model &model, const double cell_size, const IsLate &is_late)
{
  const double largest = cell_size / model.size();
  Entities points;
  gmsh::model::getEntities(points, 0);
  gmsh::model::mesh::setSize(points, largest);
  gmsh::option::setNumber("Mesh.MeshSizeMax", largest);
  gmsh::option::setNumber("Mesh.MeshSizeExtendFromBoundary", 0);
  // From 4.9 on, Gmsh passes the size that it would take itself as a further argument.
  gmsh::model::mesh::setSizeCallback(
    [is_late](int, int, double, double, double, const auto... own_size)
    {
      // Nothing may be thrown through Gmsh. Without these limits it lays no further cells, and soon returns.
      if (is_late())
      {
        gmsh::option::setNumber("Mesh.MeshSizeMax", 1);
        gmsh::option::setNumber("Mesh.MeshSizeMin", 1);
      }
      return std::min({1.0, own_size...});
    });
}

/// Gmsh may lay a cell of no area on three points of a line. The cell beyond its long side is cut in two instead.
void remove_flat_cells(Triangles &triangles, const double tolerance)
{
  std::vector<Cell> &cells = triangles.cells;
  for (std::size_t c = 0, n_left = cells.size(); c < cells.size() && n_left > 0; ++c)
    for (unsigned int i = 0; i < 3; ++i)
    {
      const std::array<VertexIndex, 3> flat = {cells[c].vertices[i], cells[c].vertices[next(i)],
                                               cells[c].vertices[previous(i)]};
      if (Segment{triangles.vertices[flat[1]], triangles.vertices[flat[2]]}.distance_to(triangles.vertices[flat[0]]) >
          tolerance)
        continue;
      const auto has = [](const Cell &cell, const VertexIndex v)
      { return std::count(cell.vertices.begin(), cell.vertices.end(), v) > 0; };
      const auto beyond =
        std::find_if(cells.begin(), cells.end(),
                     [&](const Cell &cell) { return has(cell, flat[1]) && has(cell, flat[2]) && !has(cell, flat[0]); });
      if (beyond == cells.end())
        continue;
      cells[c] = *beyond;
      std::replace(cells[c].vertices.begin(), cells[c].vertices.end(), flat[1], flat[0]);
      std::replace(beyond->vertices.begin(), beyond->vertices.end(), flat[2], flat[0]);
      --n_left;
      break;
    }
}

Triangles collect(const Model &model, const std::map<int, PanelIndex> &panel_of_surface)
{
  std::vector<std::size_t> tags;
  std::vector<double> coordinates;
  std::vector<double> unused;
  gmsh::model::mesh::getNodes(tags, coordinates, unused, -1, -1, false, false);
  const double size = model.size();
  Triangles triangles;
  std::map<std::size_t, VertexIndex> vertex_of_tag;
  for (std::size_t i = 0; i < tags.size(); ++i)
  {
    vertex_of_tag[tags[i]] = static_cast<VertexIndex>(i);
    triangles.vertices.push_back(
      size * space_vector(coordinates[3 * i], coordinates[3 * i + 1], model.in_space ? coordinates[3 * i + 2] : 0));
  }
  constexpr int triangle_type = 2;
  for (const auto &[surface, panel] : panel_of_surface)
  {
    std::vector<std::size_t> elements;
    std::vector<std::size_t> nodes;
    gmsh::model::mesh::getElementsByType(triangle_type, elements, nodes, surface);
    if (elements.empty())
      throw InputError(model.panels[panel].location, "a part of 'Panel " + model.panels[panel].name +
                                                       "' cannot be meshed; look for lines that almost coincide");
    for (std::size_t e = 0; e < elements.size(); ++e)
    {
      Cell cell;
      SpaceVector centre;
      for (unsigned int i = 0; i < 3; ++i)
      {
        cell.vertices[i] = vertex_of_tag.at(nodes[3 * e + i]);
        centre += triangles.vertices[cell.vertices[i]] / 3.0;
      }
      cell.zone = model.panels[panel].zone_at(centre);
      triangles.cells.push_back(cell);
    }
  }
  remove_flat_cells(triangles, 1e-3 * model.tolerance());
  return triangles;
}
}

Triangles triangulate(const Model &model, const double cell_size, const std::vector<Segment> &guides,
                      const IsLate &is_late)
{
  const GmshLock lock;
  try
  {
    const std::map<int, PanelIndex> panel_of_surface = CadModel(model, is_late).draw(guides);
    leave_far_lines_whole();
    set_sizes(model, cell_size, is_late);
    // Gmsh meshes in a region of OpenMP, through which its exception would end the process. So it only stops there.
    constexpr double stop_meshing = 1;
    gmsh::option::setNumber("General.AbortOnError", stop_meshing);
    gmsh::model::mesh::generate(2);
    check(is_late);
    std::string error;
    gmsh::logger::getLastError(error);
    if (!error.empty())
      throw std::runtime_error("Gmsh failed: " + error);
    return collect(model, panel_of_surface);
  }
  catch (const std::string &message)
  {
    throw std::runtime_error("Gmsh failed: " + message);
  }
}
}
