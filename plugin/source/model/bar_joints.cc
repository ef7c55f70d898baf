#include <traglast/model/bar_joints.h>

#include <fmt/format.h>
#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>

namespace Traglast
{
namespace
{
/// Directions that differ by less are one.
constexpr double same_direction = 1e-9;
/// The sine of the least angle between a bar and a face on which its anchor plate lies.
constexpr double least_slant_of_face = 0.1;
/// An automatic radius is this many times the one that crushes. The concrete then has some strength left for other
/// forces.
constexpr double automatic_bend_margin = 1.5;

/// The least radius of a bend at which a yield force does not crush the concrete inside it.
double crushing_radius(const Model &model, const double yield_force, const SpaceVector &point,
                       const SpaceVector &direction)
{
  double radius = 0;
  for (const Panel *panel : model.panels_along(point, direction))
  {
    const Zone &zone = model.zones[panel->zone_at(point)];
    radius = std::max(radius, yield_force / (zone.membrane.concrete->strength() * zone.thickness));
  }
  return radius;
}

double bend_radius_of(const Model &model, const BarIndex bar, const double yield_force, const SpaceVector &point,
                      const SpaceVector &direction)
{
  return model.bars[bar].bend_radius.value_or(automatic_bend_margin *
                                              crushing_radius(model, yield_force, point, direction));
}

/// A flatter kink is one of a polygon that stands for a curve.
constexpr double least_angle_of_bend = 0.25;

Leg leg_of(const Model &model, const BarIndex bar, const Index piece, const bool is_start)
{
  const Path &path = model.bars[bar].path;
  return {bar, piece, is_start, (is_start ? 1.0 : -1.0) * unit(path[piece + 1] - path[piece])};
}

/// Whether a panel's plane has concrete at a point: its own, or that of a panel that goes on from it.
bool has_concrete_at(const Model &model, const Panel &panel, const SpaceVector &point)
{
  const std::vector<const Panel *> there = model.panels_along(point, panel.frame.x);
  return std::any_of(there.begin(), there.end(), [&panel](const Panel *own) { return own->runs_along(panel.frame.y); });
}

/// The plate stands across the bar. Where the bar ends on a face, it lies on that face.
AnchorPlate anchor_plate_at(const Model &model, const SpaceVector &end, const Leg &leg, const double width)
{
  AnchorPlate plate{leg.bar, width, {}};
  for (const Panel *panel : model.panels_along(end, leg.away))
  {
    const std::size_t n_before = plate.faces.size();
    for (const Segment &side : panel->boundary())
      if (const SpaceVector along = side.tangent();
          side.distance_to(end) <= model.tolerance() && cross(along, leg.away).norm() > least_slant_of_face)
      {
        const Segment face = {side.nearest_to(end - width / 2 * along), side.nearest_to(end + width / 2 * along)};
        const SpaceVector normal = unit(leg.away - (leg.away * along) * along);
        const SpaceVector middle = (face.start + face.end) / 2.0;
        const SpaceVector step = model.snapping_reach() * normal;
        if (!has_concrete_at(model, *panel, middle - step) || !has_concrete_at(model, *panel, middle + step))
          plate.faces.push_back({face, normal});
      }
    if (const SpaceVector across = cross(panel->frame.normal, leg.away); plate.faces.size() == n_before)
      plate.faces.push_back({{end - width / 2 * across, end + width / 2 * across}, leg.away});
  }
  return plate;
}

/// The legs of a joint that run one way.
struct Arm
{
  Leg leg;
  double yield_force;
};

std::vector<Arm> arms_of(const Model &model, const BarJoint &joint)
{
  std::vector<Arm> arms;
  for (const Leg &leg : joint.legs)
  {
    const std::vector<Arm>::iterator known = std::find_if(
      arms.begin(), arms.end(), [&leg](const Arm &arm) { return (arm.leg.away - leg.away).norm() <= same_direction; });
    (known != arms.end() ? *known : arms.emplace_back(Arm{leg, 0})).yield_force += model.bars[leg.bar].yield_force();
  }
  return arms;
}

/// Shorter lines than this would only make the mesh fine.
double shortest_spread(const Model &model) { return 2e-3 * model.size(); }

/// From the kink to where the round bend for which it stands would end: r tan(angle / 2).
Segment tangent_of_bend(const Model &model, const SpaceVector &kink, const Arm &arm, const double turning_angle)
{
  // The two bends of a piece stay apart.
  constexpr double largest_share_of_piece = 0.4;
  const Bar &bar = model.bars[arm.leg.bar];
  const double crushing = crushing_radius(model, arm.yield_force, kink, arm.leg.away);
  double radius = bend_radius_of(model, arm.leg.bar, arm.yield_force, kink, arm.leg.away);
  if (turning_angle > least_angle_of_bend)
    radius = std::min(radius, bar.mandrel_radius.value_or(radius));
  // A bend that is tight enough to crush the concrete must not gain from a longer line.
  const double shortest = radius < crushing ? 10 * model.snapping_reach() : shortest_spread(model);
  const double piece = (bar.path[arm.leg.piece + 1] - bar.path[arm.leg.piece]).norm();
  return {kink,
          kink + std::min(std::max(radius * std::tan(turning_angle / 2), shortest), largest_share_of_piece * piece) *
                   arm.leg.away};
}

/// Whether panels that run along a direction hold all of a line.
bool takes_force(const Model &model, const Segment &line, const SpaceVector &direction)
{
  constexpr unsigned int n_samples = 4;
  for (unsigned int i = 0; i <= n_samples; ++i)
  {
    const std::vector<const Panel *> panels =
      model.panels_along(line.start + 1.0 * i / n_samples * (line.end - line.start), direction);
    if (std::none_of(panels.begin(), panels.end(),
                     [&line](const Panel *panel) { return panel->runs_along(line.tangent()); }))
      return false;
  }
  return true;
}

/// A hook bears on a width across its bar: that of its bend, or more if the concrete needs it and has room.
AnchorPlate hook_at(const Model &model, const SpaceVector &end, const Leg &leg, const BarEnd &shape)
{
  const double share = shape.share;
  // A hook ends clear of an edge, since a near miss would make the mesh fine.
  constexpr double clearance = 1.2;
  const Bar &bar = model.bars[leg.bar];
  const double wanted =
    std::max({shape.kind->bearing_width * bar.diameter, shortest_spread(model),
              automatic_bend_margin * crushing_radius(model, share * bar.yield_force(), end, leg.away)});
  const std::vector<const Panel *> panels = model.panels_along(end, leg.away);
  const SpaceVector across = panels.empty() ? SpaceVector() : cross(panels.front()->frame.normal, leg.away);
  const auto face_of = [&](const double width) { return Segment{end - width / 2 * across, end + width / 2 * across}; };
  double width = wanted;
  while (width > wanted / 20 && !takes_force(model, face_of(clearance * width), leg.away))
    width /= clearance;
  width = width > wanted / 20 ? width : wanted;
  return {leg.bar, width, std::vector<AnchorPlate::Face>(panels.empty() ? 0 : 1, {face_of(width), leg.away}), share};
}

/// A bar that goes round a fold presses on a length of it that the panels on both sides can bear.
std::optional<Segment> bearing_on_fold(const Model &model, const SpaceVector &kink, const std::vector<Arm> &arms)
{
  double width = shortest_spread(model);
  for (const Arm &arm : arms)
    width = std::max(width, bend_radius_of(model, arm.leg.bar, arm.yield_force, kink, arm.leg.away));
  for (const Panel *first : model.panels_along(kink, arms[0].leg.away))
    for (const Panel *second : model.panels_along(kink, arms[1].leg.away))
      if (const SpaceVector along = cross(first->frame.normal, second->frame.normal); along.norm() > same_direction)
        for (double half = width / 2; 2 * half >= shortest_spread(model); half /= 2)
          if (const Segment line = {kink - half * unit(along), kink + half * unit(along)};
              takes_force(model, line, arms[0].leg.away) && takes_force(model, line, arms[1].leg.away))
            return line;
  return std::nullopt;
}

std::optional<Bend> bend_of(const Model &model, const BarJoint &joint)
{
  const std::vector<Arm> arms = arms_of(model, joint);
  const SpaceVector deviation = arms.front().leg.away + arms.back().leg.away;
  if (arms.size() != 2 || deviation.norm() <= same_direction)
    return std::nullopt;
  const double angle =
    std::atan2(cross(arms[0].leg.away, arms[1].leg.away).norm(), -(arms[0].leg.away * arms[1].leg.away));
  const std::array<Segment, 2> tangents = {tangent_of_bend(model, joint.position, arms[0], angle),
                                           tangent_of_bend(model, joint.position, arms[1], angle)};
  Bend bend{unit(deviation), {}};
  if (takes_force(model, tangents[0], bend.direction) && takes_force(model, tangents[1], bend.direction))
  {
    // By the lever rule, the shorter leg takes more.
    const double both = tangents[0].length() + tangents[1].length();
    for (const Segment &tangent : tangents)
      bend.spreads.push_back({tangent, (1 / tangent.length() - 1 / both) * bend.direction});
  }
  else if (const std::optional<Segment> fold = bearing_on_fold(model, joint.position, arms))
    bend.spreads.push_back({*fold, bend.direction / fold->length()});
  else
    for (const Segment &tangent : tangents)
      bend.spreads.push_back({tangent, tangent.tangent() / (tangent.length() * deviation.norm())});
  return bend;
}

/// A bar that meets a symmetry line at a slant has a kink there in the whole structure.
std::optional<Bend> mirrored_bend_of(const Model &model, const BarJoint &joint)
{
  const std::vector<Arm> arms = arms_of(model, joint);
  for (SupportIndex s = 0; s < model.supports.size() && arms.size() == 1; ++s)
    if (model.supports[s].type == SupportType::symmetry)
      for (const Segment &segment : segments_of(model.supports[s].line))
        if (const double slant = std::abs(segment.tangent() * arms[0].leg.away);
            segment.distance_to(joint.position) <= model.tolerance() && slant > same_direction &&
            slant < 1 - same_direction)
        {
          const Segment tangent = tangent_of_bend(model, joint.position, arms[0], 2 * std::asin(slant));
          return Bend{segment.tangent(), {{tangent, segment.tangent() / tangent.length()}}, s};
        }
  return std::nullopt;
}

/// Whether a bar's end goes on into its mirror image, at a symmetry line that it does not run along.
bool crosses_symmetry_line(const Model &model, const BarIndex bar, const unsigned int end)
{
  const Leg leg = leg_of(model, bar, end == 0 ? 0 : static_cast<Index>(model.bars[bar].path.size() - 2), end == 0);
  for (const Support &support : model.supports)
    for (const Segment &segment : segments_of(support.line))
      if (support.type == SupportType::symmetry && segment.distance_to(model.bars[bar].end(end)) <= model.tolerance() &&
          std::abs(segment.tangent() * leg.away) < 1 - same_direction)
        return true;
  return false;
}

/// End 2 b is the start of bar b, and 2 b + 1 its end. Those of one joint are in one set. Ends that their mirror
/// images hold need no coupler.
boost::disjoint_sets_with_storage<> couple_ends(const Model &model)
{
  boost::disjoint_sets_with_storage<> sets(2 * model.bars.size());
  for (BarIndex b = 0; b < model.bars.size(); ++b)
    for (const BarIndex other : model.bars[b].coupled_to)
      for (const auto &[own_end, other_end] : model.meeting_ends(b, other))
        if (!crosses_symmetry_line(model, b, own_end) || !crosses_symmetry_line(model, other, other_end))
          sets.union_set<std::size_t>(2 * b + own_end, 2 * other + other_end);
  return sets;
}
}

std::vector<Segment> BarJoint::lines() const
{
  std::vector<Segment> all;
  if (bend)
    for (const Spread &spread : bend->spreads)
      all.push_back(spread.segment);
  if (anchor_plate)
    for (const AnchorPlate::Face &face : anchor_plate->faces)
      all.push_back(face.segment);
  return all;
}

Sentences notes_on_bends(const Model &model)
{
  std::map<BarIndex, double> radii;
  for (const BarJoint &joint : joints_of(model))
    if (const std::vector<Arm> arms = arms_of(model, joint);
        joint.bend && arms.size() == 2 && (arms[0].leg.away + arms[1].leg.away).norm() > least_angle_of_bend)
      for (const auto &[leg, force] : arms)
        if (!model.bars[leg.bar].bend_radius && !model.bars[leg.bar].mandrel_radius)
          radii[leg.bar] = std::max(radii[leg.bar], bend_radius_of(model, leg.bar, force, joint.position, leg.away));
  if (radii.empty())
    return {};
  const auto [bar, radius] =
    *std::max_element(radii.begin(), radii.end(),
                      [](const std::pair<const BarIndex, double> &a, const std::pair<const BarIndex, double> &b)
                      { return a.second < b.second; });
  return {say("bends without a 'Bend radius' are taken wide enough not to crush the concrete: up to {}, for 'Bar {}'",
              as_length(std::ceil(radius)), model.bars[bar].name)};
}

std::vector<BarJoint> joints_of(const Model &model)
{
  std::vector<BarJoint> joints;
  boost::disjoint_sets_with_storage<> coupled = couple_ends(model);
  std::map<std::size_t, std::size_t> joint_of_set;
  for (BarIndex b = 0; b < model.bars.size(); ++b)
  {
    const Bar &bar = model.bars[b];
    const Index last = static_cast<Index>(bar.path.size() - 2);
    for (unsigned int end = 0; end < 2 && !bar.is_loop(); ++end)
    {
      const auto [entry, is_new] = joint_of_set.emplace(coupled.find_set<std::size_t>(2 * b + end), joints.size());
      if (is_new)
        joints.push_back({bar.end(end), {}, true});
      BarJoint &joint = joints[entry->second];
      joint.legs.push_back(leg_of(model, b, end == 0 ? 0 : last, end == 0));
      if (bar.ends[end].plate_width > 0 && !joint.anchor_plate)
        joint.anchor_plate = anchor_plate_at(model, joint.position, joint.legs.back(), bar.ends[end].plate_width);
      else if (bar.ends[end].share > 0 && !joint.anchor_plate)
        joint.anchor_plate = hook_at(model, joint.position, joint.legs.back(), bar.ends[end]);
    }
    for (Index piece = 0; piece < (bar.is_loop() ? last + 1 : last); ++piece)
      joints.push_back(
        {bar.path[piece + 1], {leg_of(model, b, piece, false), leg_of(model, b, piece == last ? 0 : piece + 1, true)}});
  }
  for (BarJoint &joint : joints)
  {
    // An end that is coupled has no hook.
    if (joint.legs.size() > 1 && joint.anchor_plate && joint.anchor_plate->hook_share > 0)
      joint.anchor_plate.reset();
    if (!joint.anchor_plate && !(joint.bend = bend_of(model, joint)))
      joint.bend = mirrored_bend_of(model, joint);
  }
  return joints;
}
}
