#include <traglast/mesh/acting_plates.h>
#include <traglast/mesh/fastenings.h>
#include <traglast/mesh/subspace.h>

namespace Traglast
{
namespace
{
bool acts_in(const std::vector<Stage> &stages, const Load &load)
{
  return !load.is_zero() && std::any_of(stages.begin(), stages.end(),
                                        [&load](const Stage &stage) { return stage.has_plates_of(load.load_case); });
}

/// Whether a line load acts across the panels of a curve, and so has only a plate there to take it.
bool is_loaded_across(const Model &model, const std::vector<Stage> &stages, const Curve &curve)
{
  Subspace<3> felt;
  for (const ZoneIndex zone : curve.zones)
    felt.extend({model.panels[model.zones[zone].panel].frame.x, model.panels[model.zones[zone].panel].frame.y});
  for (const Hold<3> &hold : curve.fastening.holds)
    felt.add(hold.direction);
  return std::any_of(curve.line_loads.begin(), curve.line_loads.end(),
                     [&](const LoadIndex l)
                     {
                       const SpaceVector traction = traction_on(curve.segment, model.loads[l].tractions()).at_start;
                       return acts_in(stages, model.loads[l]) &&
                              felt.remainder(traction).norm() > 1e-9 * traction.norm();
                     });
}

std::set<LoadIndex> absent_loads_of(const Layout &layout, const std::vector<Stage> &stages)
{
  const Model &model = layout.model;
  std::set<LoadIndex> absent;
  for (LoadIndex l = 0; l < model.loads.size(); ++l)
    if (model.loads[l].has_plate() && !acts_in(stages, model.loads[l]))
      absent.insert(l);
  if (absent.empty() || !model.in_space)
    return absent;
  const std::vector<RigidLine> lines = rigid_lines_of(model);
  for (CurveIndex c = 0; c < layout.curves.size(); ++c)
    for (const Index line : layout.on_curves[c].rigid_lines)
      if (lines[line].role == RigidLine::Role::loading_plate && is_loaded_across(model, stages, layout.curves[c]))
        absent.erase(lines[line].owner);
  return absent;
}

/// With only what the geometry gives.
Layout unfastened(const Layout &given)
{
  Layout layout;
  layout.model = given.model;
  layout.on_curves = given.on_curves;
  for (const Curve &curve : given.curves)
    layout.curves.push_back(
      {curve.segment, curve.zones, {}, curve.bars, {}, {}, {}, curve.line_loads, {}, curve.faces});
  for (const Corner &corner : given.corners)
    layout.corners.push_back({corner.position, {}, corner.is_sharp});
  return layout;
}
}

Mesh with_plates_of(const std::vector<Stage> &stages, const Mesh &mesh)
{
  const std::set<LoadIndex> absent = absent_loads_of(mesh.layout(), stages);
  if (absent == mesh.layout().absent_loads)
    return mesh;
  Layout layout = unfastened(mesh.layout());
  layout.absent_loads = absent;
  const std::vector<RigidLine> lines = rigid_lines_of(layout.model);
  const auto is_absent = [&](const Index line)
  { return lines[line].role == RigidLine::Role::loading_plate && absent.count(lines[line].owner) > 0; };
  std::vector<CurveContacts> contacts = layout.on_curves;
  for (CurveContacts &own : contacts)
    own.rigid_lines.erase(std::remove_if(own.rigid_lines.begin(), own.rigid_lines.end(), is_absent),
                          own.rigid_lines.end());
  fasten(layout, contacts, lines);
  join_bars(layout, contacts, mesh.layout().drawn_joints);
  return mesh.with_layout(std::move(layout));
}

Model without_absent_plates(Model model)
{
  model.loads.erase(
    std::remove_if(model.loads.begin(), model.loads.end(),
                   [&model](const Load &load) { return load.has_plate() && !acts_in(model.stages, load); }),
    model.loads.end());
  return model;
}
}
