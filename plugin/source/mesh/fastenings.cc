#include <traglast/mesh/fastenings.h>
#include <traglast/mesh/subspace.h>
#include <traglast/model/edges.h>

#include <boost/pending/disjoint_sets.hpp>

#include <utility>

namespace Traglast
{
namespace
{
const std::array<SpaceVector, 3> axes = {space_vector(1, 0, 0), space_vector(0, 1, 0), space_vector(0, 0, 1)};

const Frame &frame_of(const Model &model, const ZoneIndex zone) { return model.panels[model.zones[zone].panel].frame; }

/// The directions in which the concrete beside a curve feels its velocity.
std::vector<SpaceVector> felt_directions(const Model &model, const Curve &curve)
{
  std::vector<SpaceVector> directions;
  for (const ZoneIndex zone : curve.zones)
  {
    directions.push_back(frame_of(model, zone).x);
    directions.push_back(frame_of(model, zone).y);
  }
  return directions;
}

std::vector<SpaceVector> held_directions(const Model &model, const Curve &curve, const SupportType type)
{
  if (type == SupportType::fixed)
    return {axes.begin(), axes.end()};
  if (type == SupportType::shear)
    return {curve.segment.tangent()};
  std::vector<SpaceVector> normals;
  for (const ZoneIndex zone : curve.zones)
    normals.push_back(cross(frame_of(model, zone).normal, curve.segment.tangent()));
  return normals;
}

void hold_curves_and_corners(Layout &layout, const std::vector<CurveContacts> &contacts)
{
  for (CurveIndex c = 0; c < layout.curves.size(); ++c)
    for (const SupportIndex s : contacts[c].supports)
      if (const Support &support = layout.model.supports[s]; !support.is_plate() && !support.loose)
        for (const SpaceVector &direction : held_directions(layout.model, layout.curves[c], support.type))
        {
          layout.curves[c].fastening.holds.push_back({s, direction});
          if (support.type != SupportType::shear)
            for (const Index corner : contacts[c].corners)
              layout.corners[corner].fastening.holds.push_back({s, direction});
        }
}

/// The plate of each rigid line. Plates are numbered in the order of their first line.
std::vector<PlateIndex> join_plates(Layout &layout, const std::vector<CurveContacts> &contacts,
                                    const std::size_t n_lines)
{
  boost::disjoint_sets_with_storage<> groups(n_lines);
  std::vector<bool> is_on_concrete(n_lines, false);
  for (const CurveContacts &contact : contacts)
    for (const Index line : contact.rigid_lines)
    {
      groups.union_set<std::size_t>(line, contact.rigid_lines.front());
      is_on_concrete[line] = true;
    }
  std::map<std::size_t, PlateIndex> plate_of_group;
  std::vector<PlateIndex> plate_of_line(n_lines, no_index);
  for (std::size_t line = 0; line < n_lines; ++line)
    if (is_on_concrete[line])
      plate_of_line[line] = plate_of_group.emplace(groups.find_set(line), plate_of_group.size()).first->second;
  layout.plates.resize(plate_of_group.size());

  for (CurveIndex c = 0; c < layout.curves.size(); ++c)
    if (!contacts[c].rigid_lines.empty())
    {
      const PlateIndex plate = layout.curves[c].fastening.plate = plate_of_line[contacts[c].rigid_lines.front()];
      for (const Index corner : contacts[c].corners)
        if (Fastening &fastening = layout.corners[corner].fastening; fastening.holds.empty())
          fastening.plate = std::min(fastening.plate, plate);
    }
  return plate_of_line;
}

void measure_plates(Layout &layout)
{
  std::vector<double> lengths(layout.plates.size(), 0);
  for (const Curve &curve : layout.curves)
    if (const PlateIndex p = curve.fastening.plate; p != no_index)
    {
      lengths[p] += curve.segment.length();
      layout.plates[p].centre += curve.segment.length() / lengths[p] *
                                 ((curve.segment.start + curve.segment.end) / 2.0 - layout.plates[p].centre);
    }
  for (const Curve &curve : layout.curves)
    if (const PlateIndex p = curve.fastening.plate; p != no_index)
      for (const SpaceVector &end : {curve.segment.start, curve.segment.end})
        layout.plates[p].radius = std::max(layout.plates[p].radius, (end - layout.plates[p].centre).norm());
}

/// For each plate, the actions that concrete or a bar can have on it.
std::vector<std::vector<Screw>> felt_actions(const Layout &layout)
{
  std::vector<std::vector<Screw>> felt(layout.plates.size());
  const auto add = [&](const Fastening &fastening, const SpaceVector &point, const SpaceVector &direction)
  {
    for (const PlateIndex p : {fastening.plate, fastening.diaphragm})
      if (p != no_index)
        felt[p].push_back(layout.plates[p].action(point, direction));
  };
  for (const Curve &curve : layout.curves)
    for (const SpaceVector &end : {curve.segment.start, curve.segment.end})
    {
      for (const SpaceVector &direction : felt_directions(layout.model, curve))
        add(curve.fastening, end, direction);
      for (const BarOnCurve &bar : curve.bars)
        for (const Corner &corner : layout.corners)
          if (corner.position == end)
            add(corner.fastening, end, bar.tangent);
    }
  return felt;
}

/// Moves the holds of a plate's curves to the plate, and finds what is left free.
void find_free_motions(Layout &layout)
{
  for (Curve &curve : layout.curves)
    if (const PlateIndex p = curve.fastening.plate; p == no_index)
      curve.free_velocities = curve.fastening.free_velocities(felt_directions(layout.model, curve));
    else
      for (const Hold<3> &hold : std::exchange(curve.fastening.holds, {}))
        for (const SpaceVector &end : {curve.segment.start, curve.segment.end})
          layout.plates[p].holds.push_back({hold.support, layout.plates[p].action(end, hold.direction)});
  const std::vector<std::vector<Screw>> felt = felt_actions(layout);
  for (PlateIndex p = 0; p < layout.plates.size(); ++p)
  {
    Subspace<6> span;
    for (const Hold<6> &hold : layout.plates[p].holds)
      span.add(hold.direction);
    layout.plates[p].free_motions = span.extend(felt[p]);
  }
}
}

void hold_bearing(Plate &plate, const SupportIndex index, const Model &model)
{
  const Support &support = model.supports[index];
  Subspace<3> sliding;
  if (support.is_plate() && support.gives())
  {
    double crushing = 0;
    for (const Zone &zone : model.zones)
      crushing = std::max(crushing, zone.thickness * zone.membrane.concrete->strength() * length_of(support.line));
    const double strength =
      std::min(support.capacity.value_or(pressure_over_strength * crushing), pressure_over_strength * crushing);
    sliding.add(
      plate.springs
        .emplace_back(SupportSpring{index, direction_across(model, support), strength,
                                    support.stiffness ? std::optional(strength / *support.stiffness) : std::nullopt})
        .direction);
  }
  if (support.type == SupportType::roller)
    sliding.add(unit(support.line.back() - support.line.front()));
  for (std::size_t i = 0; i < 3 && support.type == SupportType::fixed; ++i)
    plate.holds.push_back({index, plate.action(plate.centre, {}, plate.radius * axes[i])});
  for (const SpaceVector &direction : sliding.extend({axes.begin(), axes.end()}))
    plate.holds.push_back({index, plate.action(centroid_of(support.line), direction)});
}

void fasten(Layout &layout, const std::vector<CurveContacts> &all_contacts, const std::vector<RigidLine> &rigid_lines)
{
  std::vector<CurveContacts> contacts = all_contacts;
  for (CurveContacts &contact : contacts)
    contact.rigid_lines.erase(std::remove_if(contact.rigid_lines.begin(), contact.rigid_lines.end(),
                                             [&](const Index line) { return rigid_lines[line].loose.has_value(); }),
                              contact.rigid_lines.end());

  hold_curves_and_corners(layout, contacts);
  const std::vector<PlateIndex> plate_of_line = join_plates(layout, contacts, rigid_lines.size());
  measure_plates(layout);
  for (std::size_t i = 0; i < rigid_lines.size(); ++i)
    if (plate_of_line[i] != no_index)
    {
      const RigidLine &line = rigid_lines[i];
      Plate &plate = layout.plates[plate_of_line[i]];
      if (line.role == RigidLine::Role::bearing)
        hold_bearing(plate, line.owner, layout.model);
      if (line.role == RigidLine::Role::loading_plate)
        plate.loads.push_back(line.owner);
    }
  for (Index i = 0; i < rigid_lines.size(); ++i)
    if (rigid_lines[i].role == RigidLine::Role::diaphragm)
    {
      std::vector<CurveIndex> curves;
      for (CurveIndex c = 0; c < contacts.size(); ++c)
        if (std::count(contacts[c].diaphragms.begin(), contacts[c].diaphragms.end(), i) > 0)
          curves.push_back(c);
      add_diaphragm(layout, rigid_lines[i], curves, contacts);
    }
  find_free_motions(layout);
  add_loose_plates(layout, all_contacts, rigid_lines);
}
}
