#include <traglast/bounds/compliances.h>
#include <traglast/elements/displacement_elements.h>
#include <traglast/elements/gauge.h>
#include <traglast/elements/triangulation.h>
#include <traglast/mesh/dealing.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_simplex_p.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_fe.h>

namespace Traglast
{
namespace
{
/// Of the force that crushes the model. Concrete cracks at about this, which ends the rise of a restraint.
constexpr double most_restraint = 0.05;

dealii::Quadrature<2> cell_points(const double inset)
{
  const std::array<dealii::Point<2>, 3> corners = {dealii::Point<2>(0, 0), dealii::Point<2>(1, 0),
                                                   dealii::Point<2>(0, 1)};
  std::vector<dealii::Point<2>> points;
  points.reserve(corners.size());
  for (const dealii::Point<2> &corner : corners)
    points.push_back(corner + inset / 2 * (dealii::Point<2>(1.0 / 3, 1.0 / 3) - corner));
  return {points, std::vector<double>(points.size(), 1.0 / 6)};
}

LinearForm strain_of(const Discretisation &elements, const SteelPoint &point)
{
  std::vector<Conic::Column> columns;
  elements.add_columns(point.strain, point.length / (point.length + point.length_in_support), columns);
  LinearForm strain;
  for (const Conic::Column &column : columns)
    strain.emplace_back(column.unknown, column.strain[0]);
  return strain;
}

/// The cells whose strains give up a jump at a side, each with the gradient that the jump multiplies. They are those
/// around the side's two vertices on its own side of the line, as if these vertices were split.
std::map<CellIndex, PlaneVector> gradients_of_jump(const Mesh &mesh, const Side &side,
                                                   const std::vector<std::vector<Side>> &corners_at)
{
  const Frame &frame = mesh.frame_of(side.cell);
  const PlaneVector half_normal = mesh.normal_of(side.cell, side.number) / 2.0;
  std::map<CellIndex, PlaneVector> gradients;
  for (const VertexIndex v : mesh.edges()[mesh.edge_of(side.cell, side.number)].vertices)
  {
    std::map<CellIndex, PlaneVector> fan;
    PlaneVector flux;
    for (const auto &[c, corner] : corners_at[v])
      if (mesh.zone_of(c).panel == mesh.zone_of(side.cell).panel &&
          frame.in_plane(mesh.centre_of(c) - mesh.vertices()[v]) * half_normal < 0)
        flux += mesh.area_of(c) * (fan[c] = mesh.gradient_of(c, corner));
    const double share = half_normal.norm() / flux.norm();
    // Where the line ends at the vertex, the cell of the side takes it all.
    if ((share * flux - half_normal).norm() > 1e-6 * half_normal.norm())
      gradients[side.cell] += half_normal / mesh.area_of(side.cell);
    else
      for (const auto &[c, gradient] : fan)
        gradients[c] += share * gradient;
  }
  return gradients;
}

}

Mesh balanced_for_path(const Mesh &mesh)
{
  // The corners of a disc's polygon lie a little beyond its radius.
  constexpr double reach_over_length = 0.52;
  if (!mesh.model().concrete_joints.empty() && !mesh.team().is_alone())
    return gathered(mesh, Audience::leader).shared_by(mesh.team());
  return balanced(mesh, reach_over_length * gauge_length_of(mesh.model()));
}

DisplacementElements::DisplacementElements(const PathMesh &path_mesh, const LoadCombination &imposing)
  : Discretisation(balanced_for_path(path_mesh.mesh)),
    inset(path_mesh.inset),
    imposed(imposed_under(mesh.model(), imposing)),
    is_imposed_on(mesh.model().imposes(imposing))
{
  add_nodes();
  part_at_joints();
  add_loaded_nodes();
  add_strips();
  LaidSteel steel = lay_steel(*this, jumps, faces, inset * dealii::QGauss<1>(2).point(0)[0]);
  steel_points = std::move(steel.points);
  edges_of_slides = std::move(steel.edges_of_slides);
  add_membrane_points();
  make_body();
  if (is_imposed_on)
    impose();
}

void DisplacementElements::add_nodes()
{
  const Layout &layout = mesh.layout();
  std::vector<std::vector<SpaceVector>> felt(mesh.n_vertices());
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (const VertexIndex v : mesh.cells()[c].vertices)
      felt[v].insert(felt[v].end(), {mesh.frame_of(c).x, mesh.frame_of(c).y});

  // A corner follows what anchors the bars there. Without bars it follows the `shear` supports too.
  std::vector<Fastening> fastenings(mesh.n_vertices());
  std::vector<bool> has_bar(mesh.n_vertices(), false);
  for (VertexIndex v = 0; v < layout.corners.size(); ++v)
    fastenings[v] = layout.corners[v].fastening;
  for (const Edge &edge : mesh.edges())
    for (const VertexIndex v : edge.vertices)
      has_bar[v] = has_bar[v] || (edge.curve != no_index && !layout.curves[edge.curve].bars.empty());
  for (const Edge &edge : mesh.edges())
    for (const VertexIndex v : edge.vertices)
      if (edge.curve != no_index && !mesh.is_corner(v))
        fastenings[v] = layout.curves[edge.curve].fastening;
      else if (edge.curve != no_index && !has_bar[v])
        for (const Hold<3> &hold : layout.curves[edge.curve].fastening.holds)
          if (hold.support != no_index)
            fastenings[v].holds.push_back(hold);
  for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
    add_vertex_node(v, fastenings[v], felt[v]);

  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    nodes_of_edge[e] = {{mesh.edges()[e].vertices[0], 0, 1.0 / 6},
                        {add_edge_node(e, 0.5), 0.5, 2.0 / 3},
                        {mesh.edges()[e].vertices[1], 1, 1.0 / 6}};
}

/// The nodes that were there become those of the joint's line.
void DisplacementElements::part_at_joints()
{
  parted_unknowns[0] = n_unknowns();
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const Side &side : mesh.edges()[e].sides)
      if (const std::optional<Index> number = mesh.face_of(side))
        faces.push_back({e,
                         mesh.curve_of(e).faces[*number],
                         {part_fan(side, mesh.edges()[e].vertices[0]),
                          parted_nodes[{side.cell, middle_of(e)}] = add_plane_node(side.cell, {Entity::edge, e}),
                          part_fan(side, mesh.edges()[e].vertices[1])}});
  parted_unknowns[1] = n_unknowns();
}

/// The node of the cells at a vertex that hang together with that of a face. It is held as their other edges are.
NodeIndex DisplacementElements::part_fan(const Side &face, const VertexIndex vertex)
{
  if (parted_nodes.count({face.cell, vertex}) > 0)
    return parted_nodes.at({face.cell, vertex});
  std::vector<CellIndex> fan = {face.cell};
  std::vector<EdgeIndex> inner_edges;
  std::vector<SpaceVector> felt;
  Fastening fastening;
  bool is_on_line = false;
  for (std::size_t k = 0; k < fan.size(); ++k)
    for (unsigned int i = 0; i < 3; ++i)
    {
      const Side own = {fan[k], i};
      const EdgeIndex e = mesh.edge_of(own.cell, i);
      if (mesh.cells()[own.cell].vertices[i] == vertex)
        felt.insert(felt.end(), {mesh.frame_of(own.cell).x, mesh.frame_of(own.cell).y});
      else if (!mesh.curve_of(e).faces.empty())
        is_on_line = is_on_line || !mesh.face_of(own);
      else
      {
        const Fastening &of_edge = mesh.curve_of(inner_edges.emplace_back(e)).fastening;
        fastening.holds.insert(fastening.holds.end(), of_edge.holds.begin(), of_edge.holds.end());
        fastening.plate = std::min(fastening.plate, of_edge.plate);
        fastening.diaphragm = std::min(fastening.diaphragm, of_edge.diaphragm);
        for (const Side &side : mesh.edges()[e].sides)
          if (std::count(fan.begin(), fan.end(), side.cell) == 0)
            fan.push_back(side.cell);
      }
    }
  const NodeIndex node = is_on_line ? vertex
                                    : add_node(fastening, mesh.vertices()[vertex], fastening.free_velocities(felt),
                                               {Entity::edge, mesh.edge_of(face.cell, face.number)});
  for (const CellIndex c : fan)
    parted_nodes[{c, vertex}] = node;
  for (const EdgeIndex e : inner_edges)
    nodes_of_edge[e][mesh.edges()[e].vertices[0] == vertex ? 0 : 2].node = node;
  return node;
}

NodeIndex DisplacementElements::node_of(const CellIndex cell, const unsigned int shape_function) const
{
  const NodeIndex shared = quadratic_node(mesh, cell, shape_function);
  return parted_nodes.count({cell, shared}) > 0 ? parted_nodes.at({cell, shared}) : shared;
}

void DisplacementElements::add_loaded_nodes()
{
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
  {
    for (const EdgeNode &on_edge : nodes_of_edge[e])
      if (mesh.edges()[e].curve != no_index)
        line_load_shares.push_back({on_edge.node, e, on_edge.weight, on_edge.share});
    for (const auto &[cell, side] : mesh.edges()[e].sides)
      weight_shares.push_back({node_of(cell, 3 + next(side)), cell, 1.0 / 3});
  }
}

void DisplacementElements::add_strips()
{
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (std::size_t s = 0; s < mesh.curve_of(e).strips.size(); ++s)
      jumps[e].push_back(add_plane_node(mesh.side_of_strips(e).cell, {Entity::edge, e}));
}

std::vector<ListItem> DisplacementElements::items_of_unknowns() const
{
  enum Section : unsigned int
  {
    plates,
    vertices,
    edges,
    parted,
    strips,
    joints,
    slides
  };
  std::vector<ListItem> items;
  for (const Entity &home : homes_of_unknowns())
    items.push_back({home.kind == Entity::plate    ? plates
                     : home.kind == Entity::vertex ? vertices
                     : home.kind == Entity::edge   ? edges
                                                   : joints,
                     home});
  for (std::size_t k = parted_unknowns[0]; k < parted_unknowns[1]; ++k)
    items[k].section = parted;
  for (const auto &[e, of_edge] : jumps)
    for (const NodeIndex jump : of_edge)
      for (const NodeMode &mode : modes_of(jump))
        items[mode.unknown].section = strips;
  for (std::size_t k = 0; k < edges_of_slides.size(); ++k)
    items[items.size() - edges_of_slides.size() + k] = {slides, {Entity::edge, edges_of_slides[k]}};
  return items;
}

std::vector<ListItem> DisplacementElements::items_of_membrane_points() const
{
  std::vector<ListItem> items;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    items.insert(items.end(), 3, {0, {Entity::cell, c}});
  for (const auto &[e, of_edge] : jumps)
    items.insert(items.end(), of_edge.size(), {1, {Entity::edge, e}});
  return items;
}

std::vector<LinearForm> DisplacementElements::strains_of_cells(const Discretisation &motions) const
{
  if (mesh.n_cells() == 0)
    return {};
  dealii::Triangulation<2> triangulation;
  fill_triangulation(triangulation, mesh,
                     [this](const CellIndex c, const SpaceVector &point)
                     { return mesh.frame_of(c).coordinates_of(point); });
  const dealii::FE_SimplexP<2> linear(1);
  const dealii::MappingFE<2> mapping(linear);
  const dealii::FESystem<2> element(dealii::FE_SimplexP<2>(2), 2);
  dealii::DoFHandler<2> dof_handler(triangulation);
  dof_handler.distribute_dofs(element);
  dealii::FEValues<2> values(mapping, element, cell_points(inset), dealii::update_gradients);

  std::vector<LinearForm> strains;
  for (const dealii::DoFHandler<2>::active_cell_iterator &cell : dof_handler.active_cell_iterators())
  {
    const CellIndex c = cell->active_cell_index();
    const Frame &frame = mesh.frame_of(c);
    values.reinit(cell);
    std::vector<LinearForm> ties(element.n_dofs_per_cell());
    for (unsigned int i = 0; i < ties.size(); ++i)
    {
      const auto [component, k] = element.system_to_component_index(i);
      for (const NodeMode &mode : motions.modes_of(node_of(c, k)))
        if (const double share = frame.in_plane(mode.motion.velocity)[component]; share != 0)
          ties[i].emplace_back(mode.unknown, share);
    }
    for (unsigned int q = 0; q < 3; ++q)
      for (const Stress &measure : strain_measures())
        strains.push_back(strain_at(values, q, measure, ties));
  }
  return strains;
}

void DisplacementElements::add_strains_of_strips(const Discretisation &motions, std::vector<LinearForm> &strains) const
{
  std::vector<std::vector<Side>> corners_at(jumps.empty() ? 0 : mesh.n_vertices());
  for (CellIndex c = 0; c < mesh.n_cells() && !jumps.empty(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
      corners_at[mesh.cells()[c].vertices[i]].push_back({c, i});
  const auto add_to_point = [&](const std::size_t point, const NodeMode &mode, const Strain &strain)
  {
    for (std::size_t i = 0; i < 3; ++i)
      strains[3 * point + i].emplace_back(mode.unknown, strain_measures()[i] * strain);
  };
  for (const auto &[e, of_edge] : jumps)
    for (const NodeIndex jump : of_edge)
    {
      const auto [c, side] = mesh.side_of_strips(e);
      const std::size_t point = strains.size() / 3;
      strains.resize(strains.size() + 3);
      for (const NodeMode &mode : motions.modes_of(jump))
      {
        const PlaneVector direction = mesh.frame_of(c).in_plane(mode.motion.velocity);
        add_to_point(point, mode, symmetric_product(mesh.normal_of(c, side), direction) / membrane_points[point].area);
        for (const auto &[cell, gradient] : gradients_of_jump(mesh, {c, side}, corners_at))
          for (std::size_t q = 0; q < 3; ++q)
            add_to_point(3 * cell + q, mode, -symmetric_product(gradient, direction));
      }
    }
}

StrainOperator DisplacementElements::strains_under(const Discretisation &motions) const
{
  std::vector<LinearForm> strains = strains_of_cells(motions);
  add_strains_of_strips(motions, strains);
  for (const SteelPoint &point : steel_points)
    strains.push_back(strain_of(motions, point));
  return {strains, motions.n_unknowns()};
}

void DisplacementElements::add_membrane_points()
{
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (unsigned int q = 0; q < 3; ++q)
      membrane_points.push_back(
        {c, mesh.position(c, q) + inset / 2 * (mesh.centre_of(c) - mesh.position(c, q)), mesh.area_of(c) / 3});
  for (const auto &[e, of_edge] : jumps)
  {
    const CellIndex c = mesh.side_of_strips(e).cell;
    membrane_points.insert(
      membrane_points.end(), of_edge.size(),
      {c, (mesh.segment_of(e).start + mesh.segment_of(e).end) / 2.0, share_of_strip * mesh.area_of(c)});
  }
}

void DisplacementElements::make_body()
{
  using Kind = Body::SteelPoint::Kind;
  for (const auto &[c, place, area] : membrane_points)
    body.membrane_points.push_back(
      {mesh.cells()[c].zone, c, mesh.zone_of(c).thickness, area, mesh.is_own(c), steel_prestrain_in(c)});
  for (const SteelPoint &point : steel_points)
  {
    const Kind kind = !point.is_bond ? Kind::bar : point.steel.takes_compression ? Kind::bond : Kind::pressure;
    body.steel_points.push_back({kind, point.bar, point.steel, point.section, point.length + point.length_in_support,
                                 point.is_bond ? 0 : prestress_at(point) / point.steel.elastic_modulus,
                                 mesh.is_own_edge(point.edge)});
  }
  body.strains = strains_under(*this);
  body.shared_unknowns = shared_unknowns();
  body.linear_solver = mesh.model().analysis.linear_solver;
  renew_strengths();
}

void DisplacementElements::impose()
{
  Body settling = body;
  const Discretisation moved = moved_by_supports();
  settling.strains = strains_under(moved);
  Conic::Vector shifts(moved.n_unknowns(), 0);
  for (std::size_t k = 0; k < 3 * imposed.settlements.size(); ++k)
    shifts[6 * (k / 3) + k % 3] = imposed.settlements[k / 3][static_cast<unsigned int>(k % 3)];
  for (NodeIndex node = 0; node < nodes.size(); ++node)
    settled_nodes.push_back(moved.motion_of(node, shifts).velocity);

  body.imposed_strains = settling.strain_rates(shifts);
  const auto free_strain_in = [this](const CellIndex c)
  { return imposed.in_panels[mesh.zone_of(c).panel].of_concrete; };
  for (std::size_t p = 0; p < 3 * static_cast<std::size_t>(mesh.n_cells()); ++p)
    body.imposed_strains.in_cells[p] -= free_strain_in(membrane_points[p].cell) * plane_tensor(1, 1, 0);
  for (std::size_t p = 0; p < steel_points.size(); ++p)
    if (!steel_points[p].is_bond)
      body.imposed_strains.in_bars[p] -= free_strain_in(mesh.edges()[steel_points[p].edge].sides.front().cell);
}

double DisplacementElements::steel_prestrain_in(const CellIndex cell) const
{
  const FreeStrain &own = imposed.in_panels[mesh.zone_of(cell).panel];
  return own.of_concrete - own.of_steel;
}

double DisplacementElements::prestress_at(const SteelPoint &point) const
{
  return mesh.model().bars[point.bar].prestress +
         point.steel.elastic_modulus * steel_prestrain_in(mesh.edges()[point.edge].sides.front().cell);
}

SpaceVector DisplacementElements::displacement(const NodeIndex node, const Conic::Vector &unknowns) const
{
  return motion_of(node, unknowns).velocity + (settled_nodes.empty() ? SpaceVector() : settled_nodes[node]);
}

/// Each is the work of the stresses, less that of the loads, on a motion of its support alone.
Reactions DisplacementElements::reactions_under(const PointValues &stresses, const LoadCombination &loads) const
{
  const Model &model = mesh.model();
  const Discretisation moved = moved_by_supports();
  Body shifted = body;
  shifted.strains = strains_under(moved);
  const ScaledLoads acting(mesh.layout(), loads, 1);
  Conic::Vector work = shifted.internal_forces(stresses);
  Conic::add_multiple(work, -1, load_vector(moved, acting));
  mesh.team().add_up(work);
  Reactions reactions;
  for (std::size_t k = 0; k < work.size(); k += 6)
    reactions.push_back(
      {space_vector(work[k], work[k + 1], work[k + 2]), space_vector(work[k + 3], work[k + 4], work[k + 5])});
  for (PlateIndex p = 0; p < acting.on_plates.size(); ++p)
    if (const Plate &plate = mesh.layout().plates[p]; plate.support() != no_index)
    {
      const SpaceVector force = plate.force_of(acting.on_plates[p]);
      reactions[plate.support()].force -= force;
      reactions[plate.support()].moment -=
        plate.moment_of(acting.on_plates[p]) +
        cross(plate.centre - centroid_of(model.supports[plate.support()].line), force);
    }
  return reactions;
}

void DisplacementElements::renew_strengths()
{
  const Model &model = mesh.model();
  body.membranes.clear();
  for (const Zone &zone : model.zones)
    body.membranes.push_back(zone.membrane);
  const ConcreteModel &concrete = *body.membranes.front().concrete;
  body.reference_force = reference_force(model);
  body.reference_displacement = std::sqrt(model.area()) * concrete.strength() / concrete.elastic_modulus();
}

BodyLoads DisplacementElements::loads_of(const Loading &loading) const
{
  const ScaledLoads held(mesh.layout(), loading.held, 1);
  // About the force of a full restraint, over the size of the model.
  const Model &model = mesh.model();
  double stretch = 0;
  for (const FreeStrain &own : imposed.in_panels)
    stretch = std::max(stretch, std::abs(own.of_concrete) * std::sqrt(model.area()));
  for (const SpaceVector &settlement : imposed.settlements)
    stretch = std::max(stretch, settlement.norm());
  const double restraint = body.reference_force * std::min(stretch / body.reference_displacement, most_restraint);
  return {load_vector(*this, held), load_vector(*this, ScaledLoads(mesh.layout(), loading.growing, 1)),
          mesh.model().magnitude_of(loading.growing), held.prestress + restraint};
}
}
