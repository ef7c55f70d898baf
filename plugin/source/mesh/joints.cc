#include <traglast/mesh/fastenings.h>
#include <traglast/mesh/subspace.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// A curve, and the line of a joint on which it lies.
struct JointCurve
{
  CurveIndex curve;
  Index line;
};

Index corner_nearest_to(const Layout &layout, const SpaceVector &point)
{
  return static_cast<Index>(
    std::min_element(layout.corners.begin(), layout.corners.end(),
                     [&point](const Corner &a, const Corner &b)
                     { return (a.position - point).norm_square() < (b.position - point).norm_square(); }) -
    layout.corners.begin());
}

/// Makes the plate, and lays its faces on their curves.
void attach_anchor_plate(Layout &layout, const JointIndex index, const std::vector<JointCurve> &curves)
{
  Joint &joint = layout.joints[index];
  Plate plate{joint.position, joint.anchor_plate->width / 2, {}, {}, {}};
  std::vector<Screw> felt;
  for (const Leg &leg : joint.legs)
    felt.push_back(plate.action(joint.position, leg.away));
  for (const auto &[c, line] : curves)
  {
    Curve &curve = layout.curves[c];
    const AnchorPlate::Face &face = joint.anchor_plate->faces[line];
    // Panels in one plane give a face on their border twice.
    if (!curve.touches.empty() && curve.touches.back().contact == layout.contacts.size())
      continue;
    curve.touches.push_back({static_cast<Index>(layout.contacts.size()), face.normal, face.segment.tangent()});
    for (const SpaceVector &end : {curve.segment.start, curve.segment.end})
    {
      felt.push_back(plate.action(end, face.normal));
      if (joint.anchor_plate->hook_share == 0)
        felt.push_back(plate.action(end, face.segment.tangent()));
    }
  }
  plate.free_motions = Subspace<6>().extend(felt);
  joint.fastening.plate = static_cast<PlateIndex>(layout.plates.size());
  layout.plates.push_back(plate);
  layout.contacts.push_back({joint.fastening.plate, index});
}

/// Whether the concrete on the curves can take all of a bend's force, and no support takes a part of it.
bool can_spread(const Layout &layout, const Joint &joint, const std::vector<JointCurve> &curves)
{
  constexpr double rounding = 1e-6;
  SpaceVector resultant;
  for (const auto &[c, line] : curves)
  {
    Subspace<3> felt;
    for (const ZoneIndex zone : layout.curves[c].zones)
    {
      const Frame &frame = layout.model.panels[layout.model.zones[zone].panel].frame;
      felt.extend({frame.x, frame.y});
    }
    const SpaceVector &density = joint.bend->spreads[line].density;
    if (felt.remainder(unit(density)).norm() > rounding)
      return false;
    resultant += layout.curves[c].segment.length() * density;
  }
  return (resultant - joint.bend->direction).norm() <= rounding &&
         std::all_of(joint.fastening.holds.begin(), joint.fastening.holds.end(),
                     [&joint](const Hold<3> &hold)
                     { return std::abs(hold.direction * joint.bend->direction) <= rounding * rounding; });
}

void settle_joint(Layout &layout, const JointIndex index, const std::vector<JointCurve> &curves)
{
  Joint &joint = layout.joints[index];
  const Fastening &at_corner = layout.corners[joint.corner].fastening;
  const bool is_gripped = joint.is_end && std::all_of(joint.legs.begin(), joint.legs.end(),
                                                      [&](const Leg &leg) { return at_corner.grips(leg.away); });
  if (is_gripped)
    joint.bend.reset();
  if (!is_gripped && curves.empty() && joint.anchor_plate && joint.anchor_plate->hook_share > 0)
  {
    const Bar &bar = layout.model.bars[joint.anchor_plate->bar];
    throw InputError(bar.location, fmt::format("'Bar {}' has no concrete for its hook at {}; end it within the cover",
                                               bar.name, layout.model.describe(joint.position)));
  }
  if (is_gripped || curves.empty())
    joint.anchor_plate.reset();
  if (joint.anchor_plate)
    return attach_anchor_plate(layout, index, curves);
  if (is_gripped || (joint.bend && joint.bend->mirror))
    joint.fastening = at_corner;

  if (joint.bend && !can_spread(layout, joint, curves))
  {
    layout.model.notes.push_back(
      say("no concrete can take the force of the bend of 'Bar {}' at {}, so the bar has no force there",
          layout.model.bars[joint.legs.front().bar].name, layout.model.place_of(joint.position)));
    joint.bend.reset();
  }
  Fastening with_bend = joint.fastening;
  if (joint.bend)
  {
    with_bend.holds.push_back({no_index, joint.bend->direction});
    for (const auto &[c, line] : curves)
      layout.curves[c].spreads.push_back({index, joint.bend->spreads[line].density});
  }
  std::vector<SpaceVector> felt;
  felt.reserve(joint.legs.size());
  for (const Leg &leg : joint.legs)
    felt.push_back(leg.away);
  joint.free_velocities = with_bend.free_velocities(felt);
}

void add_strips(const Model &model, Curve &curve)
{
  if (curve.bars.size() < 2 || curve.fastening.grips(curve.bars.front().tangent))
    return;
  std::vector<std::pair<double, Index>> order;
  for (Index slot = 0; slot < curve.bars.size(); ++slot)
    if (const Bar &bar = model.bars[curve.bars[slot].bar]; !bar.is_unbonded())
      order.emplace_back(
        (bar.path[curve.bars[slot].piece] + bar.path[curve.bars[slot].piece + 1]) * curve.bars.front().tangent, slot);
  std::sort(order.begin(), order.end());
  for (std::size_t n_first = 1; n_first < order.size(); ++n_first)
  {
    std::array<Strip, 2> sides;
    for (std::size_t i = 0; i < order.size(); ++i)
      sides[i < n_first ? 0 : 1].slots.push_back(order[i].second);
    curve.strips.insert(curve.strips.end(), sides.begin(), sides.end());
  }
}
}

void join_bars(Layout &layout, const std::vector<CurveContacts> &contacts, const std::vector<BarJoint> &joints)
{
  std::vector<std::vector<JointCurve>> curves(joints.size());
  for (CurveIndex c = 0; c < contacts.size(); ++c)
    for (const auto &[joint, line] : contacts[c].joint_lines)
      curves[joint].push_back({c, line});
  layout.drawn_joints = joints;
  for (const Bar &bar : layout.model.bars)
    layout.joints_of_bars.emplace_back(bar.path.size(), no_index);
  for (JointIndex j = 0; j < joints.size(); ++j)
  {
    layout.joints.push_back({joints[j], corner_nearest_to(layout, joints[j].position)});
    for (const Leg &leg : joints[j].legs)
      layout.joints_of_bars[leg.bar][leg.is_start ? leg.piece : leg.piece + 1] = j;
    settle_joint(layout, j, curves[j]);
  }
  for (Curve &curve : layout.curves)
    add_strips(layout.model, curve);
}
}
