#include <traglast/mesh/acting_plates.h>
#include <traglast/mesh/cell_quality.h>
#include <traglast/mesh/fastenings.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/mesh/joint_faces.h>
#include <traglast/mesh/loads_in_space.h>
#include <traglast/mesh/refinement.h>
#include <traglast/mesh/stress_free_zones.h>

#include <fmt/format.h>

#include <algorithm>

namespace Traglast
{
namespace
{
/// A straight piece of something that the user drew.
struct Feature
{
  /// Those after the load may leave the concrete.
  enum class Kind
  {
    bar,
    support,
    load,
    rigid_line,
    diaphragm,
    joint_line,
    bond_stretch,
    concrete_joint
  };

  Kind kind;
  Index owner;
  /// Its position among the segments of its owner.
  Index number;
  Segment segment;
};

std::vector<Feature> features_of(const Model &model, const std::vector<RigidLine> &rigid_lines,
                                 const std::vector<BarJoint> &joints)
{
  std::vector<Feature> features;
  const auto add = [&features](const Feature::Kind kind, const Index owner, const std::vector<Segment> &segments)
  {
    for (Index i = 0; i < segments.size(); ++i)
      features.push_back({kind, owner, i, segments[i]});
  };
  for (BarIndex i = 0; i < model.bars.size(); ++i)
    add(Feature::Kind::bar, i, segments_of(model.bars[i].path));
  for (SupportIndex i = 0; i < model.supports.size(); ++i)
    add(Feature::Kind::support, i, segments_of(model.supports[i].line));
  for (LoadIndex i = 0; i < model.loads.size(); ++i)
    if (!model.loads[i].diaphragm())
      add(Feature::Kind::load, i, segments_of(model.loads[i].line));
  for (Index i = 0; i < rigid_lines.size(); ++i)
    add(rigid_lines[i].role == RigidLine::Role::diaphragm ? Feature::Kind::diaphragm : Feature::Kind::rigid_line, i,
        rigid_lines[i].segments);
  for (JointIndex i = 0; i < joints.size(); ++i)
    add(Feature::Kind::joint_line, i, joints[i].lines());
  for (BarIndex i = 0; i < model.bars.size(); ++i)
    add(Feature::Kind::bond_stretch, i, model.bars[i].lines_of_stretches());
  for (Index i = 0; i < model.concrete_joints.size(); ++i)
    for (Index k = 0; k < model.concrete_joints[i].pieces.size(); ++k)
      features.push_back({Feature::Kind::concrete_joint, i, k, model.concrete_joints[i].pieces[k].line});
  return features;
}

/// What borders on an edge and what lies on it. It is the same all along a curve.
struct Surroundings
{
  std::vector<ZoneIndex> zones;
  std::vector<Index> features;

  bool is_plain() const { return features.empty() && zones.size() == 2 && zones[0] == zones[1]; }
  bool operator==(const Surroundings &other) const { return zones == other.zones && features == other.features; }
};

class CurveFinder
{
public:
  CurveFinder(const Mesh &mesh, const std::vector<Feature> &features)
    : mesh(mesh), features(features), surroundings(mesh.n_edges()), edges_at(mesh.n_vertices())
  {
    const double tolerance = 10 * mesh.model().tolerance();
    for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    {
      const Segment segment = mesh.segment_of(e);
      for (const Side &side : mesh.edges()[e].sides)
        surroundings[e].zones.push_back(mesh.cells()[side.cell].zone);
      std::sort(surroundings[e].zones.begin(), surroundings[e].zones.end());
      for (Index f = 0; f < features.size(); ++f)
        if (features[f].segment.distance_to(segment.start) <= tolerance &&
            features[f].segment.distance_to(segment.end) <= tolerance)
          surroundings[e].features.push_back(f);
      if (!surroundings[e].is_plain())
        for (const VertexIndex v : mesh.edges()[e].vertices)
          edges_at[v].push_back(e);
    }
  }

  void refuse_lines_off_the_concrete() const
  {
    const Model &model = mesh.model();
    std::vector<double> covered(features.size(), 0);
    for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
      for (const Index f : surroundings[e].features)
        covered[f] += mesh.segment_of(e).length();
    Faults faults;
    for (Index f = 0; f < features.size(); ++f)
    {
      const Feature &feature = features[f];
      if (feature.kind > Feature::Kind::load ||
          std::abs(covered[f] - feature.segment.length()) <= 100 * model.tolerance())
        continue;
      const auto refuse = [&](const char *kind, const std::string &name, const Location &location)
      {
        faults.add(
          location,
          fmt::format("'{} {}' {} between {} and {}; keep it on a panel and out of its openings", kind, name,
                      covered[f] > feature.segment.length()
                        ? "almost coincides with another line"
                        : fmt::format("is off the concrete for {:.4g} mm", feature.segment.length() - covered[f]),
                      model.describe(feature.segment.start), model.describe(feature.segment.end)));
      };
      if (feature.kind == Feature::Kind::bar)
        refuse("Bar", model.bars[feature.owner].name, model.bars[feature.owner].location);
      else if (feature.kind == Feature::Kind::support)
        refuse("Support", model.supports[feature.owner].name, model.supports[feature.owner].location);
      else
        refuse("Load", model.loads[feature.owner].name, model.loads[feature.owner].location);
    }
    faults.refuse_if_any();
  }

  /// Fills the corners and curves. Returns the mesh's cells and vertices, with the corners numbered first.
  Triangles find(Layout &layout, std::vector<CurveContacts> &contacts) const
  {
    Triangles result;
    std::vector<VertexIndex> numbers(mesh.n_vertices(), no_index);
    const auto number = [&](const VertexIndex v)
    {
      if (numbers[v] == no_index)
      {
        numbers[v] = static_cast<VertexIndex>(result.vertices.size());
        result.vertices.push_back(mesh.vertices()[v]);
      }
      return numbers[v];
    };
    for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
      if (is_corner(v))
      {
        number(v);
        layout.corners.push_back(
          {mesh.vertices()[v], {}, !(continues_at(v, 0.3) && surroundings[edges_at[v][0]].features.empty())});
      }

    std::vector<CurveIndex> curve_of_edge(mesh.n_edges(), no_index);
    for (VertexIndex start = 0; start < mesh.n_vertices(); ++start)
      for (const EdgeIndex first : edges_at[start])
        if (is_corner(start) && curve_of_edge[first] == no_index)
        {
          VertexIndex end = start;
          for (EdgeIndex e = first; end == start || !is_corner(end);
               e = edges_at[end][edges_at[end][0] == e && edges_at[end].size() > 1 ? 1 : 0])
          {
            curve_of_edge[e] = static_cast<CurveIndex>(layout.curves.size());
            end = mesh.edges()[e].vertices[mesh.edges()[e].vertices[0] == end ? 1 : 0];
          }
          contacts.push_back({{numbers[start], numbers[end]}, {}, {}, {}, {}});
          layout.curves.push_back(make_curve({mesh.vertices()[start], mesh.vertices()[end]}, first, contacts.back()));
        }

    result.cells = mesh.cells();
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      for (unsigned int i = 0; i < 3; ++i)
      {
        result.cells[c].vertices[i] = number(mesh.cells()[c].vertices[i]);
        result.cells[c].curves[i] = curve_of_edge[mesh.edge_of(c, i)];
      }
    return result;
  }

private:
  /// Whether one line passes the vertex, and turns by less than an angle.
  bool continues_at(const VertexIndex v, const double angle) const
  {
    const std::vector<EdgeIndex> &edges = edges_at[v];
    if (edges.size() != 2 || !(surroundings[edges[0]] == surroundings[edges[1]]))
      return false;
    const auto away = [&](const EdgeIndex e)
    { return (mesh.edges()[e].vertices[0] == v ? 1.0 : -1.0) * mesh.segment_of(e).tangent(); };
    return (away(edges[0]) + away(edges[1])).norm() < angle;
  }

  bool is_corner(const VertexIndex v) const { return !edges_at[v].empty() && !continues_at(v, 1e-9); }

  BarOnCurve bar_on(const Segment &segment, const Feature &piece) const
  {
    const Bar &bar = mesh.model().bars[piece.owner];
    const double distance = length_of({bar.path.begin(), bar.path.begin() + piece.number + 1}) +
                            ((segment.start + segment.end) / 2.0 - piece.segment.start).norm();
    return {piece.owner, piece.segment.tangent(), piece.number, bar.bond_factor_at(distance)};
  }

  Curve make_curve(const Segment &segment, const EdgeIndex edge, CurveContacts &contact) const
  {
    const Surroundings &around = surroundings[edge];
    Curve curve;
    curve.segment = segment;
    curve.zones = around.zones;
    for (const Index f : around.features)
      if (const Feature &feature = features[f]; feature.kind == Feature::Kind::bar)
        curve.bars.push_back(bar_on(segment, feature));
      else if (feature.kind == Feature::Kind::support)
        contact.supports.push_back(feature.owner);
      else if (feature.kind == Feature::Kind::rigid_line)
        contact.rigid_lines.push_back(feature.owner);
      else if (feature.kind == Feature::Kind::diaphragm)
        contact.diaphragms.push_back(feature.owner);
      else if (feature.kind == Feature::Kind::joint_line)
        contact.joint_lines.emplace_back(feature.owner, feature.number);
      else if (feature.kind == Feature::Kind::concrete_joint)
      {
        if (const ConcreteJoint &joint = mesh.model().concrete_joints[feature.owner]; !curve.faces.empty())
          throw InputError(joint.location, "'Joint " + joint.name + "' overlaps another joint; shorten one");
        curve.faces = faces_on(mesh, edge, feature.owner, feature.number);
      }
      else if (feature.kind == Feature::Kind::load && mesh.model().loads[feature.owner].is_traction())
        curve.line_loads.push_back(feature.owner);
    return curve;
  }

  const Mesh &mesh;
  const std::vector<Feature> &features;
  std::vector<Surroundings> surroundings;
  /// The edges at each vertex that are not plain.
  std::vector<std::vector<EdgeIndex>> edges_at;
};

Triangles triangles_of(const Model &model, const GivenCells &given)
{
  Triangles triangles{given.vertices, {}};
  for (const auto &[corners, panel] : given.triangles)
  {
    const SpaceVector centre =
      (given.vertices[corners[0]] + given.vertices[corners[1]] + given.vertices[corners[2]]) / 3.0;
    triangles.cells.push_back({corners, model.panels[panel].zone_at(centre)});
  }
  return triangles;
}

/// An edge presses evenly on an anchor plate. If a plate has only one, it lies to one side of the bar and cannot
/// balance its moment, so the bar could have no force at all.
Mesh with_two_edges_on_each_anchor_plate(const Mesh &mesh)
{
  std::vector<std::vector<EdgeIndex>> edges_of_contacts(mesh.layout().contacts.size());
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const ContactOnCurve &touch : mesh.curve_of(e).touches)
      edges_of_contacts[touch.contact].push_back(e);
  std::vector<EdgeIndex> lone;
  for (const std::vector<EdgeIndex> &edges : edges_of_contacts)
    if (edges.size() == 1)
      lone.push_back(edges.front());
  return halved(mesh, lone);
}

bool keeps_given_cells(const Model &model) { return model.given_cells && !model.analysis.adapt; }

struct Draft
{
  Mesh mesh;
  /// Lines that its edges follow, and that are no curves.
  std::vector<Segment> guides;
};

/// The side of the largest cells, and about how many there are.
struct Fineness
{
  double size;
  double n_cells;
};

Fineness fineness_of(const Model &model, const Team &team)
{
  constexpr double area_over_side_squared = 0.433;
  // More would take over 50 GB in one process, or 5 GB on each of many ranks.
  const double most_cells = std::max(2e6, 2e5 * team.size());
  const double size = model.analysis.mesh_size.value_or(automatic_mesh_size(model));
  const double n_cells = model.area() / (area_over_side_squared * size * size);
  if (n_cells > most_cells)
    throw InputError(model.analysis.mesh_size_location,
                     fmt::format("a 'Mesh size' of {:g} mm gives about {:.2g} cells; make it larger", size, n_cells));
  return {size, n_cells};
}

/// Gmsh's triangles or the user's.
Draft draft_of(const Model &model, const double size, const IsLate &is_late)
{
  const Mesh mesh =
    lay_out(model, model.given_cells ? triangles_of(model, *model.given_cells) : triangulate(model, size, {}, is_late));
  if (keeps_given_cells(model))
    return {mesh, {}};
  std::vector<Segment> guides = borders_of_stress_free_zones(mesh);
  guides.insert(guides.end(), model.mesh_guides.begin(), model.mesh_guides.end());
  return {guides.empty() ? mesh : lay_out(model, triangulate(model, size, guides, is_late)), guides};
}

Mesh finished(const Model &model, const Draft &draft)
{
  if (keeps_given_cells(model))
    return with_two_edges_on_each_anchor_plate(draft.mesh);
  const Mesh mesh =
    model.given_cells && draft.guides.empty() ? draft.mesh : without_blunt_cells(draft.mesh, draft.guides);
  return with_two_edges_on_each_anchor_plate(open_fans(mesh, widest_angles(mesh)));
}
}

Mesh lay_out(const Model &model, Triangles triangles)
{
  const std::shared_ptr<Layout> layout = std::make_shared<Layout>();
  layout->model = model;
  for (Cell &cell : triangles.cells)
  {
    const Outline corners = {triangles.vertices[cell.vertices[0]], triangles.vertices[cell.vertices[1]],
                             triangles.vertices[cell.vertices[2]]};
    if (area_vector(corners) * model.panels[model.zones[cell.zone].panel].frame.normal < 0)
      std::swap(cell.vertices[1], cell.vertices[2]);
  }
  const Mesh plain(layout, std::move(triangles.vertices), std::move(triangles.cells));
  const std::vector<RigidLine> rigid_lines = rigid_lines_of(model);
  const std::vector<BarJoint> joints = joints_of(model);
  const std::vector<Feature> features = features_of(model, rigid_lines, joints);
  const CurveFinder finder(plain, features);
  finder.refuse_lines_off_the_concrete();
  Triangles numbered = finder.find(*layout, layout->on_curves);
  settle_faces(*layout);
  fasten(*layout, layout->on_curves, rigid_lines);
  join_bars(*layout, layout->on_curves, joints);
  refuse_loads_across_panels(*layout);
  Mesh mesh(layout, std::move(numbered.vertices), std::move(numbered.cells));
  if (model.in_space)
    pass_weight_to_edges(*layout, mesh);
  return with_plates_of(model.stages, mesh);
}

double automatic_mesh_size(const Model &model)
{
  return 0.174 * std::sqrt(model.area() / std::sqrt(static_cast<double>(model.panels.size())));
}

void require_meshable(const Model &model)
{
  draft_of(model, std::max(fineness_of(model, {}).size, automatic_mesh_size(model)), [] { return false; });
}

Mesh first_mesh(const Model &model, const IsLate &is_late, const Team &team, const Audience audience)
{
  // Each rank runs Gmsh for the layout. So many cells take it little time and memory beside its share of more.
  constexpr double most_cells_of_gmsh = 50000;
  Fineness fineness = fineness_of(model, team);
  unsigned int n_quarterings = 0;
  for (; fineness.n_cells > most_cells_of_gmsh && !model.given_cells; ++n_quarterings)
    fineness = {2 * fineness.size, fineness.n_cells / 4};
  Mesh mesh = finished(model, draft_of(model, fineness.size, is_late));
  if (!team.is_in(audience))
    return mesh.with_cells({}, {});
  for (unsigned int i = 0; i < n_quarterings; ++i)
  {
    if (is_late())
      throw OutOfTime();
    mesh = quartered(mesh);
  }
  return mesh;
}
}
