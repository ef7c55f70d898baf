#include <traglast/mesh/subspace.h>
#include <traglast/output/stress_files.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
constexpr double degrees = 180 / dealii::numbers::PI;

/// The matrix that projects on the held directions, row by row.
template <int dim>
std::vector<double> projector_of(const std::vector<Hold<dim>> &holds)
{
  Subspace<dim> span;
  for (const Hold<dim> &hold : holds)
    span.add(hold.direction);
  std::vector<double> entries;
  for (unsigned int i = 0; i < dim; ++i)
    for (unsigned int j = 0; j < dim; ++j)
    {
      entries.push_back(0);
      for (const dealii::Tensor<1, dim> &axis : span.axes())
        entries.back() += axis[i] * axis[j];
    }
  return entries;
}

void add_fastening(DataArrays &data, const std::string &prefix, const Fastening &fastening)
{
  data.add(prefix + "_plate", fastening.plate == no_index ? -1.0 : fastening.plate);
  data.add(prefix + "_diaphragm", fastening.diaphragm == no_index ? -1.0 : fastening.diaphragm);
  data.add(prefix + "_holds", projector_of(fastening.holds));
}

/// The yield cones, padded with conditions that always hold. A row is a constant and the factors on xx, yy and xy.
std::vector<double> cone_rows_of(const Membrane &membrane, const double tension_allowance, const std::size_t n_cones)
{
  std::vector<double> rows;
  for (YieldCone cone : membrane.concrete->cones())
  {
    if (membrane.lacks_tensile_strength() && cone.excess(Stress()) >= 0)
      cone.bound.constant += tension_allowance * membrane.concrete->strength();
    cone.components.resize(3);
    cone.components.insert(cone.components.begin(), cone.bound);
    for (const AffineForm &form : cone.components)
      rows.insert(rows.end(), {form.constant, form.gradient[0][0], form.gradient[1][1], 2 * form.gradient[0][1]});
  }
  rows.resize(16 * n_cones, 0);
  return rows;
}

class StressFieldWriter
{
public:
  explicit StressFieldWriter(const LowerBound &bound)
    : field(bound.field),
      mesh(field.mesh),
      layout(mesh.layout()),
      model(layout.model),
      file(VtuFile::CellType::triangle, mesh),
      bars_of_edge(mesh.n_edges()),
      spread_on_edge(mesh.n_edges()),
      plates(layout.plates),
      plate_loads(plates.size())
  {
    for (const BarForce &bar : field.bar_forces)
      bars_of_edge[bar.edge].push_back(&bar);
    for (const Corner &corner : layout.corners)
      corners.push_back(corner.fastening);
    spread_joints(bound.certificate.bend_forces);
  }

  VtuFile write()
  {
    file.field_data.add("load_factor", field.load_factor);
    file.field_data.add("tension_allowance", field.tension_allowance);
    add_zones();
    add_plates();
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    {
      if (!file.begin_cell({Entity::cell, c}))
        continue;
      add_cell(c);
      for (unsigned int i = 0; i < 3; ++i)
      {
        file.add_point(mesh.position(c, i));
        add_stresses(file.point_data, model, mesh.zone_of(c), field.stresses[c][i]);
        const VertexIndex v = mesh.cells()[c].vertices[i];
        add_fastening(file.point_data, "corner", mesh.is_corner(v) ? corners[v] : Fastening());
        add_side({c, previous(i)});
      }
    }
    return std::move(file);
  }

private:
  double factor_of(const std::string &load_case) const
  {
    return field.loading.at(field.load_factor).factor_of(load_case);
  }

  /// The file knows only lines and plates. What a joint spreads is a load on the sides, and the opposite one on a plate
  /// at its corner.
  void spread_joints(const std::vector<double> &bend_forces)
  {
    std::vector<SpaceVector> given_away(corners.size());
    std::vector<double> n_spreads(corners.size(), 0);
    const auto spread = [&](const EdgeIndex e, const JointIndex joint, const SpaceVector &flow)
    {
      spread_on_edge[e] += flow;
      if (!mesh.is_own_edge(e))
        return;
      given_away[layout.joints[joint].corner] += mesh.segment_of(e).length() * flow;
      ++n_spreads[layout.joints[joint].corner];
    };
    for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
      for (const SpreadOnCurve &of_bend : mesh.curve_of(e).spreads)
        spread(e, of_bend.joint, bend_forces[of_bend.joint] * of_bend.density);
    for (const ContactTraction &traction : field.contact_tractions)
    {
      const ContactOnCurve &touch = mesh.curve_of(traction.edge).touches[traction.number];
      const Contact &contact = layout.contacts[touch.contact];
      const SpaceVector flow = traction.shear * touch.tangent + traction.pressure * touch.normal;
      if (const Segment edge = mesh.segment_of(traction.edge); contact.joint == no_index)
      {
        spread_on_edge[traction.edge] += flow;
        if (mesh.is_own_edge(traction.edge))
          plate_loads[contact.plate] -=
            plates[contact.plate].action((edge.start + edge.end) / 2.0, edge.length() * flow);
      }
      else
        spread(traction.edge, contact.joint, flow);
    }
    mesh.team().add_up(given_away);
    mesh.team().add_up(n_spreads);
    mesh.team().add_up(plate_loads);
    for (Index corner = 0; corner < corners.size(); ++corner)
    {
      if (n_spreads[corner] == 0)
        continue;
      Fastening &fastening = corners[corner];
      const SpaceVector &position = layout.corners[corner].position;
      if (fastening.plate == no_index)
      {
        fastening.plate = static_cast<PlateIndex>(plates.size());
        Plate &plate = plates.emplace_back(Plate{position, model.size(), {}, {}, {}});
        for (const Hold<3> &hold : fastening.holds)
          plate.holds.push_back({hold.support, plate.action(position, hold.direction)});
        plate_loads.emplace_back();
      }
      for (const PlateIndex p : {fastening.plate, fastening.diaphragm})
        if (p != no_index)
          plate_loads[p] -= plates[p].action(position, given_away[corner]);
    }
  }

  void add_zones()
  {
    std::size_t n_cones = 0;
    for (const Zone &zone : model.zones)
      n_cones = std::max(n_cones, zone.membrane.concrete->cones().size());
    for (const Zone &zone : model.zones)
    {
      file.field_data.add("zone_cones", cone_rows_of(zone.membrane, field.tension_allowance, n_cones));
      std::array<std::vector<double>, 4> values;
      for (const SteelLayer &layer : zone.membrane.layers)
      {
        values[0].push_back(layer.angle * degrees);
        values[1].push_back(layer.ratio);
        values[2].push_back(layer.steel.lowest_stress());
        values[3].push_back(layer.steel.yield_strength);
      }
      const std::array<std::string, 4> names = {"zone_angle", "zone_ratio", "zone_lowest", "zone_highest"};
      for (std::size_t k = 0; k < names.size(); ++k)
        add_layer_values(file.field_data, model, zone, names[k], values[k]);
    }
  }

  void add_plates()
  {
    for (PlateIndex p = 0; p < plates.size(); ++p)
    {
      const Plate &plate = plates[p];
      Screw total = plate_loads[p];
      for (const LoadIndex l : plate.loads)
        total += factor_of(model.loads[l].load_case) *
                 plate.action(model.loads[l].point_of_action(), model.loads[l].force, model.loads[l].moment);
      file.field_data.add("plate_centre", plate.centre + model.origin);
      file.field_data.add("plate_radius", plate.radius);
      file.field_data.add("plate_force", plate.force_of(total));
      file.field_data.add("plate_moment", plate.moment_of(total));
      file.field_data.add("plate_holds", projector_of(plate.holds));
    }
  }

  void add_cell(const CellIndex c)
  {
    const Zone &zone = mesh.zone_of(c);
    const Frame &frame = mesh.frame_of(c);
    file.cell_data.add("panel", zone.panel);
    file.cell_data.add("zone", mesh.cells()[c].zone);
    file.cell_data.add("thickness", zone.thickness);
    file.cell_data.add("concrete_strength", zone.membrane.concrete->strength());
    file.cell_data.add("effectiveness", model.effectiveness_of(zone));
    file.cell_data.add("x_axis", frame.x);
    file.cell_data.add("y_axis", frame.y);
    file.cell_data.add("area_load",
                       factor_of(model.weight_case_of(zone)) * frame.in_space(frame.in_plane(model.weight_of(zone))));
  }

  /// The side that starts at the point. Bars on one edge are summed.
  void add_side(const Side &side)
  {
    const EdgeIndex e = mesh.edge_of(side.cell, side.number);
    const Curve &curve = mesh.curve_of(e);
    SpaceVector line_load = spread_on_edge[e];
    const Segment line = {mesh.position(side.cell, next(side.number)), mesh.position(side.cell, previous(side.number))};
    SpaceVector rise;
    for (const LoadIndex l : curve.line_loads)
    {
      const Traction traction = model.loads[l].traction_on(line);
      line_load += factor_of(model.loads[l].load_case) * traction.at((line.start + line.end) / 2.0);
      rise += factor_of(model.loads[l].load_case) * line.length() * traction.slope;
    }
    const bool runs_with_edge = mesh.corners_of(side)[0] == next(side.number);
    std::vector<double> force(3, 0);
    std::vector<double> limits(2, 0);
    double bond = 0;
    for (const BarForce *on_edge : bars_of_edge[e])
    {
      const Bar &bar = model.bars[curve.bars[on_edge->slot].bar];
      for (std::size_t k = 0; k < 3; ++k)
        force[k] += on_edge->coefficients[runs_with_edge ? k : 2 - k];
      limits = {limits[0] + bar.area * bar.steel.lowest_stress(), limits[1] + bar.yield_force()};
      bond = bar.bond_strength && bond >= 0 ? bond + layout.bond_of(curve.bars[on_edge->slot]) : -1;
    }
    add_fastening(file.point_data, "side", curve.fastening);
    file.point_data.add("side_load", line_load);
    file.point_data.add("side_load_rise", rise);
    file.point_data.add("side_bar_force", force);
    file.point_data.add("side_bar_limits", limits);
    file.point_data.add("side_bar_bond", bond);
  }

  const StressField &field;
  const Mesh &mesh;
  const Layout &layout;
  const Model &model;
  VtuFile file;
  std::vector<std::vector<const BarForce *>> bars_of_edge;
  std::vector<SpaceVector> spread_on_edge;
  std::vector<Plate> plates;
  std::vector<Screw> plate_loads;
  std::vector<Fastening> corners;
};
}

std::vector<std::string> layer_names_of(const Model &model)
{
  std::vector<std::string> names;
  for (const Material &material : model.materials)
    for (const Reinforcement &reinforcement : material.reinforcement)
      if (std::find(names.begin(), names.end(), reinforcement.name) == names.end())
        names.push_back(reinforcement.name);
  return names;
}

void add_layer_values(DataArrays &data, const Model &model, const Zone &zone, const std::string &quantity,
                      const std::vector<double> &values)
{
  const std::vector<Reinforcement> &own = model.materials[zone.material].reinforcement;
  for (const std::string &name : layer_names_of(model))
  {
    double value = 0;
    for (std::size_t l = 0; l < own.size(); ++l)
      if (own[l].name == name)
        value = values[l];
    data.add(fmt::format("{}_{}", quantity, name), value);
  }
}

void add_stresses(DataArrays &data, const Model &model, const Zone &zone, const MembraneStress &stress)
{
  const MohrCircle circle(stress.concrete);
  data.add("membrane_force", zone.thickness * zone.membrane.total_stress(stress));
  data.add("concrete_stress", stress.concrete);
  data.add("principal_stresses", {circle.major(), circle.minor()});
  data.add("strut_angle", circle.minor_angle() * degrees);
  data.add("strut_direction", model.panels[zone.panel].frame.in_space(
                                plane_vector(std::cos(circle.minor_angle()), std::sin(circle.minor_angle()))));
  add_layer_values(data, model, zone, "steel_stress", stress.steel);

  double concrete = 0;
  for (const YieldCone &cone : zone.membrane.concrete->cones())
    if (const double room = -cone.excess(Stress()); room > 0)
      concrete = std::max(concrete, 1 + cone.excess(stress.concrete) / room);
  double steel = 0;
  for (std::size_t l = 0; l < stress.steel.size(); ++l)
    steel = std::max(steel, std::abs(stress.steel[l]) / zone.membrane.layers[l].steel.yield_strength);
  data.add("concrete_utilisation", concrete);
  data.add("steel_utilisation", steel);
}

VtuFile stress_field_vtu(const LowerBound &bound) { return StressFieldWriter(bound).write(); }

VtuFile bars_vtu(const StressField &field)
{
  const Mesh &mesh = field.mesh;
  VtuFile file(VtuFile::CellType::quadratic_line, mesh);
  file.field_data.add("load_factor", field.load_factor);
  for (const BarForce &on_edge : field.bar_forces)
  {
    if (!file.begin_cell({Entity::edge, on_edge.edge}))
      continue;
    const BarIndex index = mesh.curve_of(on_edge.edge).bars[on_edge.slot].bar;
    const Bar &bar = mesh.model().bars[index];
    const Segment segment = mesh.segment_of(on_edge.edge);
    file.cell_data.add("bar", index);
    for (const double share : {0.0, 1.0, 0.5})
    {
      const double force = bernstein_value(on_edge.coefficients, share);
      file.add_point((1 - share) * segment.start + share * segment.end);
      file.point_data.add("force", force);
      file.point_data.add("stress", force / bar.area);
      file.point_data.add("utilisation", std::abs(force) / bar.yield_force());
    }
  }
  return file;
}
}
