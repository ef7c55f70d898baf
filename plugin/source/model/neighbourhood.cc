#include <traglast/model/neighbourhood.h>

#include <algorithm>

namespace Traglast
{
namespace
{
constexpr double never_met = std::numeric_limits<double>::infinity();

/// How far a ray runs until it meets a segment of its plane.
double distance_along(const SpaceVector &point, const SpaceVector &direction, const SpaceVector &across,
                      const Segment &segment)
{
  const double first = (segment.start - point) * across;
  const double second = (segment.end - point) * across;
  if (first * second > 0 || first == second)
    return never_met;
  return (segment.start + first / (first - second) * (segment.end - segment.start) - point) * direction;
}
}

Neighbourhood::Neighbourhood(const Model &model) : model(model), tolerance(10 * model.tolerance())
{
  for (const Panel &panel : model.panels)
  {
    const auto lies_in_plane = [&](const SpaceVector &point)
    { return std::abs(panel.frame.height_of(point)) <= tolerance; };
    Sheet &sheet = sheets.emplace_back();
    for (const Panel &other : model.panels)
      if (std::all_of(other.outline.begin(), other.outline.end(), lies_in_plane))
      {
        sheet.panels.push_back(&other);
        for (const Segment &edge : other.boundary())
          sheet.edges.push_back(edge);
      }
    for (BarIndex b = 0; b < model.bars.size(); ++b)
      for (const Segment &piece : segments_of(model.bars[b].path))
        if (!model.bars[b].is_unbonded() && lies_in_plane(piece.start) && lies_in_plane(piece.end))
          sheet.bars.emplace_back(piece, b);
  }
}

const Panel *Neighbourhood::panel_at(const Sheet &sheet, const SpaceVector &point) const
{
  const std::vector<const Panel *>::const_iterator found = std::find_if(
    sheet.panels.begin(), sheet.panels.end(), [&](const Panel *panel) { return panel->covers(point, tolerance); });
  return found != sheet.panels.end() ? *found : nullptr;
}

Room Neighbourhood::room_beside(const PanelIndex panel, const SpaceVector &point, const SpaceVector &direction) const
{
  const double widest_sine = std::sin(radians(30));
  const Sheet &sheet = sheets[panel];
  const SpaceVector along = cross(model.panels[panel].frame.normal, direction);
  std::vector<double> exits;
  for (const Segment &edge : sheet.edges)
    if (const double distance = distance_along(point, direction, along, edge);
        distance > -tolerance && distance < never_met)
      exits.push_back(std::max(distance, 0.0));
  std::sort(exits.begin(), exits.end());
  const std::vector<double>::const_iterator exit =
    std::find_if(exits.cbegin(), exits.cend(),
                 [&](const double distance)
                 { return panel_at(sheet, point + (distance + 100 * tolerance) * direction) == nullptr; });

  Room room{exit != exits.cend() ? *exit : exits.empty() ? 0 : exits.back(), never_met};
  for (const auto &[piece, bar] : sheet.bars)
    if (const double distance = distance_along(point, direction, along, piece);
        distance > tolerance && distance < std::min(room.to_bar, room.to_edge + tolerance) &&
        std::abs(piece.tangent() * direction) < widest_sine)
      room = {room.to_edge, distance, bar};
  return room;
}

double Neighbourhood::section_of(const PanelIndex panel, const Segment &line) const
{
  if (model.zones.size() == 1)
    return model.zones.front().thickness * line.length();
  constexpr unsigned int n_samples = 8;
  double area = 0;
  for (unsigned int i = 0; i < n_samples; ++i)
  {
    const SpaceVector point = line.start + (i + 0.5) / n_samples * (line.end - line.start);
    if (const Panel *own = panel_at(sheets[panel], point))
      area += model.zones[own->zone_at(point)].thickness * line.length() / n_samples;
  }
  return area;
}
}
