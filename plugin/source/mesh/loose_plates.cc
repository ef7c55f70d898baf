#include <traglast/mesh/fastenings.h>
#include <traglast/mesh/subspace.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
[[noreturn]] void refuse_loose(const Model &model, const RigidLine &line, const std::string &cause)
{
  const bool is_bearing = line.role == RigidLine::Role::bearing;
  throw InputError(
    is_bearing ? model.supports[line.owner].location : model.loads[line.owner].location,
    fmt::format("'{}' is not bonded, and so {}; or set 'Contact = bonded' if it is cast in",
                is_bearing ? "Support " + model.supports[line.owner].name : "Load " + model.loads[line.owner].name,
                cause));
}

bool are_one_plate(const RigidLine &first, const RigidLine &second)
{
  const Segment &own = first.segments.front();
  const Segment &other = second.segments.front();
  return &first == &second ||
         (first.role == RigidLine::Role::loading_plate && second.role == first.role && second.loose &&
          second.loose->friction == first.loose->friction &&
          ((own.start == other.start && own.end == other.end) || (own.start == other.end && own.end == other.start)));
}

/// Into the concrete.
SpaceVector inward_normal(const Model &model, const Curve &curve)
{
  const Panel &panel = model.panels[model.zones[curve.zones.front()].panel];
  const SpaceVector normal = cross(panel.frame.normal, curve.segment.tangent());
  return panel.covers((curve.segment.start + curve.segment.end) / 2.0 + model.snapping_reach() * normal,
                      model.tolerance())
           ? normal
           : -normal;
}

void add_loose_plate(Layout &layout, const RigidLine &line, const std::vector<CurveIndex> &curves)
{
  const Model &model = layout.model;
  const Segment &segment = line.segments.front();
  Plate plate{(segment.start + segment.end) / 2.0, segment.length() / 2, {}, {}, {}};
  Contact contact{
    static_cast<PlateIndex>(layout.plates.size()), no_index, {0, 0, line.loose->friction}, line.loose->is_pad};
  if (line.role == RigidLine::Role::bearing)
    hold_bearing(plate, line.owner, model);
  const SpaceVector normal = inward_normal(model, layout.curves[curves.front()]);
  for (const CurveIndex c : curves)
  {
    Curve &curve = layout.curves[c];
    if (curve.zones.size() != 1 || !curve.fastening.holds.empty() || inward_normal(model, curve) * normal < 1 - 1e-9)
      refuse_loose(model, line, "must lie on an edge of one panel, which nothing else holds");
    const Zone &zone = model.zones[curve.zones.front()];
    contact.law.pressure =
      std::max(contact.law.pressure, pressure_over_strength * zone.thickness * zone.membrane.concrete->strength());
    curve.touches.push_back({static_cast<Index>(layout.contacts.size()), normal, segment.tangent()});
  }
  if (const Support *ground = line.role == RigidLine::Role::bearing ? &model.supports[line.owner] : nullptr;
      ground != nullptr && !ground->is_plate())
  {
    if (ground->capacity)
    {
      contact.law.pressure = std::min(contact.law.pressure, *ground->capacity / segment.length());
      contact.support = line.owner;
    }
    if (ground->stiffness)
      contact.law.sinking = contact.law.pressure * segment.length() / *ground->stiffness;
  }

  std::vector<Screw> felt;
  for (const SpaceVector &point : contact.is_even ? Path{plate.centre} : Path{segment.start, segment.end})
    felt.push_back(plate.action(point, normal));
  if (contact.law.friction > 0)
    felt.push_back(plate.action(plate.centre, segment.tangent()));
  Subspace<6> span;
  for (const Hold<6> &hold : plate.holds)
    span.add(hold.direction);
  plate.free_motions = span.extend(felt);
  layout.plates.push_back(plate);
  layout.contacts.push_back(contact);
}
}

void add_loose_plates(Layout &layout, const std::vector<CurveContacts> &contacts,
                      const std::vector<RigidLine> &rigid_lines)
{
  std::vector<std::vector<CurveIndex>> curves(rigid_lines.size());
  for (CurveIndex c = 0; c < contacts.size(); ++c)
    for (const Index line : contacts[c].rigid_lines)
    {
      curves[line].push_back(c);
      for (const Index other : contacts[c].rigid_lines)
        if (rigid_lines[line].loose && !are_one_plate(rigid_lines[line], rigid_lines[other]))
          refuse_loose(layout.model, rigid_lines[line],
                       "cannot overlap another plate; give both the same line and contact, or part them");
    }
  for (Index i = 0; i < rigid_lines.size(); ++i)
  {
    const RigidLine &line = rigid_lines[i];
    if (!line.loose || curves[i].empty())
      continue;
    const Curve &first = layout.curves[curves[i].front()];
    if (first.touches.empty())
      add_loose_plate(layout, line, curves[i]);
    if (line.role == RigidLine::Role::loading_plate)
      layout.plates[layout.contacts[first.touches.front().contact].plate].loads.push_back(line.owner);
  }
}
}
