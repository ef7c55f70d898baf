#include <traglast/model/narrow_plates.h>
#include <traglast/model/polygons.h>

#include <fmt/format.h>

#include <utility>

namespace Traglast
{
namespace
{
/// How far the concrete goes on from a point, up to `most`.
double room_beyond(const Model &model, const Panel &panel, const SpaceVector &point, const SpaceVector &direction,
                   const double most)
{
  constexpr unsigned int n_samples = 64;
  for (const Support &support : model.supports)
    if (support.type == SupportType::symmetry && distance_to(segments_of(support.line), point) <= model.tolerance())
      return most;
  unsigned int n_covered = 0;
  while (n_covered < n_samples &&
         panel.covers(point + most * (n_covered + 1) / n_samples * direction, model.tolerance()))
    ++n_covered;
  return most * n_covered / n_samples;
}

/// Whether a panel has concrete to the left and to the right of a line, anywhere along it.
std::array<bool, 2> sides_on(const Model &model, const Panel &panel, const Segment &line)
{
  const SpaceVector step = 10 * model.snapping_reach() * cross(panel.frame.normal, line.tangent());
  // Between two corners of the panel, or two of its crossings, nothing changes.
  std::set<double> cuts = {0, line.length()};
  for (const Segment &side : panel.boundary())
  {
    const double first = (side.start - line.start) * step;
    const double second = (side.end - line.start) * step;
    const SpaceVector point =
      first * second < 0 ? side.start + first / (first - second) * (side.end - side.start) : side.start;
    cuts.insert(std::clamp((point - line.start) * line.tangent(), 0.0, line.length()));
  }
  std::array<bool, 2> has_side = {};
  double before = 0;
  for (const double cut : cuts)
  {
    const SpaceVector point = line.start + (before + cut) / 2 * line.tangent();
    if (cut - std::exchange(before, cut) > model.snapping_reach() && panel.covers(point, model.tolerance()))
      has_side = {has_side[0] || panel.covers(point + step, model.tolerance()),
                  has_side[1] || panel.covers(point - step, model.tolerance())};
  }
  return has_side;
}

/// The plate's width bears, with the share of the steel that crosses the line within it.
ZoneIndex add_zone_behind(Model &model, const ZoneIndex base, const Segment &line, const NarrowPlate &plate)
{
  const Panel &panel = model.panels[model.zones[base].panel];
  const double thickness = model.zones[base].thickness;
  const double share = plate.width / thickness;
  const double most = line.length() * (1 / share - 1) / 2;
  const double room = line.length() + 2 * std::min(room_beyond(model, panel, line.start, -line.tangent(), most),
                                                   room_beyond(model, panel, line.end, line.tangent(), most));
  const double gain = plate.is_confined ? confinement_factor(line.length(), plate.width, thickness, room) : 1;
  const ZoneIndex index = model.add_scaled_zone(base, std::min(share * gain, 1.0));
  Zone &zone = model.zones[index];
  zone.remark = "behind a narrow plate";
  for (const SteelLayer &layer : zone.membrane.layers)
  {
    const SpaceVector direction = panel.frame.direction_at(layer.angle);
    zone.layer_shares.push_back(cross(direction, line.tangent()).norm() > 1e-6 ? share : 1);
  }
  zone.membrane = model.membrane_of(zone);
  return index;
}

void add_patch(Model &model, Panel &panel, const Segment &line, const NarrowPlate &plate)
{
  const std::array<bool, 2> has_side = sides_on(model, panel, line);
  const SpaceVector across = cross(panel.frame.normal, line.tangent());
  const auto outline_to = [&](const double depth) -> Outline
  {
    const SpaceVector front = has_side[0] ? depth * across : SpaceVector();
    const SpaceVector back = has_side[1] ? -depth * across : SpaceVector();
    return {line.start + back, line.end + back, line.end + front, line.start + front};
  };
  const auto depth_in = [&](const ZoneIndex zone)
  { return std::max(model.zones[zone].thickness - plate.width, line.length() / 10); };
  if (!has_side[0] && !has_side[1])
    return;

  // The patch is as deep as the thickest zone on the line needs.
  std::vector<ZoneIndex> zones = {panel.zone};
  double depth = depth_in(panel.zone);
  for (const Region &region : panel.regions)
  {
    zones.push_back(region.zone);
    if (shared_area(region.outline, outline_to(10 * model.snapping_reach()), panel.frame) > 0)
      depth = std::max(depth, depth_in(region.zone));
  }
  Patch patch{outline_to(depth), {}};
  for (const ZoneIndex zone : zones)
    if (model.zones[zone].thickness > plate.width)
      patch.zones[zone] = add_zone_behind(model, zone, line, plate);
  if (patch.zones.empty())
    return;
  // Where patches overlap, the first that holds a point claims it, so the weakest comes first.
  const auto flow_of = [&](const Patch &own)
  {
    const Zone &zone = model.zones[own.zones.begin()->second];
    return zone.strength_factor * zone.thickness;
  };
  panel.patches.insert(std::find_if(panel.patches.begin(), panel.patches.end(),
                                    [&](const Patch &other) { return flow_of(other) > flow_of(patch); }),
                       patch);
}
}

double confinement_factor(const double length, const double width, const double thickness, const double room)
{
  const double spread_length = std::min(room, length * thickness / width);
  const double spread_width = std::min(thickness, width + spread_length - length);
  return std::min(3.0, std::sqrt(spread_length * spread_width / (length * width)));
}

void add_patches(Model &model, Faults &faults)
{
  const auto add =
    [&](const Path &path, const std::optional<NarrowPlate> &plate, const std::string &owner, const Location &location)
  {
    if (!plate)
      return;
    if (path.size() != 2)
      return faults.add(location, fmt::format("'{}' has a 'Plate width', and so needs a straight line", owner));
    const Segment line = {path[0], path[1]};
    for (Panel &panel : model.panels)
      if (panel.runs_along(line.tangent()))
        add_patch(model, panel, line, *plate);
  };
  for (const Support &support : model.supports)
    add(support.line, support.narrow_plate, "Support " + support.name, support.location);
  for (const Load &load : model.loads)
    add(load.line, load.narrow_plate, "Load " + load.name, load.location);
}
}
