#include <traglast/model/bar_joints.h>
#include <traglast/model/planes.h>
#include <traglast/model/rigid_lines.h>

#include <algorithm>

namespace Traglast
{
namespace
{
constexpr double smallest_angle = 1e-6;

/// A straight diaphragm stands at right angles to its panel.
SpaceVector normal_of(const Model &model, const Diaphragm &diaphragm)
{
  if (const std::optional<Frame> frame = fit_plane(diaphragm.line))
    return frame->normal;
  const SpaceVector tangent = unit(diaphragm.line[1] - diaphragm.line[0]);
  const std::vector<const Panel *> panels = model.panels_along(centroid_of(diaphragm.line), tangent);
  if (panels.empty() ||
      std::any_of(panels.begin(), panels.end(),
                  [&panels](const Panel *panel)
                  { return cross(panel->frame.normal, panels.front()->frame.normal).norm() > smallest_angle; }))
    throw InputError(diaphragm.location,
                     "'Diaphragm " + diaphragm.name +
                       "' has no plane; give it points that are not on one line, or lay it on one panel");
  return cross(panels.front()->frame.normal, tangent);
}
}

std::vector<RigidLine> rigid_lines_of(const Model &model)
{
  std::vector<RigidLine> lines;
  for (SupportIndex s = 0; s < model.supports.size(); ++s)
    if (model.supports[s].is_plate() || model.supports[s].loose)
      lines.push_back({RigidLine::Role::bearing, s, segments_of(model.supports[s].line), {}, model.supports[s].loose});
  for (LoadIndex l = 0; l < model.loads.size(); ++l)
    if (model.loads[l].has_plate())
      lines.push_back(
        {RigidLine::Role::loading_plate, l, segments_of(model.loads[l].line), {}, model.loads[l].loose()});
  for (Index d = 0; d < model.diaphragms.size(); ++d)
    lines.push_back(
      {RigidLine::Role::diaphragm, d, segments_of(model.diaphragms[d].line), normal_of(model, model.diaphragms[d])});
  return lines;
}

std::vector<Segment> inner_lines_of(const Model &model)
{
  std::vector<Segment> all;
  const auto append = [&all](const std::vector<Segment> &segments)
  { all.insert(all.end(), segments.begin(), segments.end()); };
  for (const Panel &panel : model.panels)
    for (const Region &region : panel.regions)
    {
      append(sides_of(region.outline));
      for (const Outline &hole : region.holes)
        append(sides_of(hole));
    }
  for (const Panel &panel : model.panels)
    for (const Patch &patch : panel.patches)
      append(sides_of(patch.outline));
  for (const Bar &bar : model.bars)
    append(segments_of(bar.path));
  for (const Bar &bar : model.bars)
    append(bar.lines_of_stretches());
  for (const Support &support : model.supports)
    append(segments_of(support.line));
  for (const Load &load : model.loads)
    append(segments_of(load.line));
  for (const BarJoint &joint : joints_of(model))
    append(joint.lines());
  for (const Diaphragm &diaphragm : model.diaphragms)
    append(segments_of(diaphragm.line));
  for (const ConcreteJoint &joint : model.concrete_joints)
    for (const ConcreteJoint::Piece &piece : joint.pieces)
      all.push_back(piece.line);
  return all;
}
}
