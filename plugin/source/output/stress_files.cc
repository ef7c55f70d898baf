#include <traglast/output/stress_files.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
constexpr double degrees = 180 / dealii::numbers::PI;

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

VtuFile stress_field_vtu(const LowerBound &bound)
{
  const StressField &field = bound.field;
  const Mesh &mesh = field.mesh;
  const Model &model = mesh.model();
  VtuFile file(VtuFile::CellType::triangle, mesh);
  file.field_data.add("load_factor", field.load_factor);
  file.field_data.add("tension_allowance", field.tension_allowance);
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    if (!file.begin_cell({Entity::cell, c}))
      continue;
    const Zone &zone = mesh.zone_of(c);
    file.cell_data.add("panel", zone.panel);
    file.cell_data.add("zone", mesh.cells()[c].zone);
    file.cell_data.add("thickness", zone.thickness);
    file.cell_data.add("concrete_strength", zone.membrane.concrete->strength());
    file.cell_data.add("effectiveness", model.effectiveness_of(zone));
    file.cell_data.add("x_axis", mesh.frame_of(c).x);
    file.cell_data.add("y_axis", mesh.frame_of(c).y);
    for (unsigned int i = 0; i < 3; ++i)
    {
      file.add_point(mesh.position(c, i));
      add_stresses(file.point_data, model, zone, field.stresses[c][i]);
    }
  }
  return file;
}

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
