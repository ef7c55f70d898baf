#include <traglast/model/planes.h>
#include <traglast/model/polygons.h>
#include <traglast/model/settle_geometry.h>

#include <fmt/format.h>

#include <algorithm>

namespace Traglast
{
namespace
{
/// Draws each shape to the corners and lines of those before it.
class Snapper
{
public:
  explicit Snapper(Model &model) : model(model), reach(model.snapping_reach()), unnoticed(10 * model.tolerance()) {}

  void settle_outline(Outline &outline, const Location &location)
  {
    snap(outline, location);
    if (outline.size() > 1 && (outline.front() - outline.back()).norm() <= reach)
      outline.pop_back();
    remember(sides_of(outline));
  }

  void settle_path(Path &path, const Location &location)
  {
    snap(path, location);
    // A point on the straight line between its neighbours is no kink.
    for (std::size_t i = 1; i + 1 < path.size();)
      if (Segment{path[i - 1], path[i + 1]}.distance_to(path[i]) <= reach)
        path.erase(path.begin() + static_cast<std::ptrdiff_t>(i));
      else
        ++i;
    if (path.size() > 2 && (path.front() - path.back()).norm() <= reach)
      path.back() = path.front();
    remember(segments_of(path));
  }

private:
  SpaceVector snapped(const SpaceVector &point) const
  {
    const Segment *line = nullptr;
    for (const Segment &segment : known)
      for (const SpaceVector &corner : {segment.start, segment.end})
        if ((corner - point).norm() <= reach)
          return corner;
    for (const Segment &segment : known)
      if (segment.distance_to(point) <= reach)
      {
        if (line == nullptr)
          line = &segment;
        else if (const SpaceVector normal = cross(line->tangent(), segment.tangent()); normal.norm() > 0.1)
          return line->start + cross(segment.start - line->start, segment.tangent()) * normal / normal.norm_square() *
                                 line->tangent();
      }
    return line != nullptr ? line->nearest_to(point) : point;
  }

  void snap(Path &path, const Location &location)
  {
    Path settled;
    for (const SpaceVector &point : path)
    {
      const SpaceVector target = snapped(point);
      if ((target - point).norm() > unnoticed)
        model.notes.push_back(fmt::format("{}: the point {} is moved by {:.2g} mm, onto the line beside it",
                                          location.to_string(), model.describe(point), (target - point).norm()));
      if (settled.empty() || (target - settled.back()).norm() > reach)
        settled.push_back(target);
    }
    path = settled;
  }

  void remember(const std::vector<Segment> &segments) { known.insert(known.end(), segments.begin(), segments.end()); }

  Model &model;
  double reach;
  double unnoticed;
  std::vector<Segment> known;
};

void snap_all(Model &model)
{
  Snapper snapper(model);
  for (Panel &panel : model.panels)
    snapper.settle_outline(panel.outline, panel.location);
  for (Panel &panel : model.panels)
  {
    for (Opening &opening : panel.openings)
      snapper.settle_outline(opening.outline, opening.location);
    for (Region &region : panel.regions)
      snapper.settle_outline(region.outline, region.location);
  }
  for (Support &support : model.supports)
    snapper.settle_path(support.line, support.location);
  for (Diaphragm &diaphragm : model.diaphragms)
    snapper.settle_path(diaphragm.line, diaphragm.location);
  for (Load &load : model.loads)
    snapper.settle_path(load.line, load.location);
  for (Bar &bar : model.bars)
    snapper.settle_path(bar.path, bar.location);
}

bool check_outline(const Outline &outline, const Frame &frame, const std::string &owner, const Location &location,
                   Faults &faults)
{
  const bool is_sound = outline.size() >= 3 && is_simple(outline, frame);
  if (!is_sound)
    faults.add(
      location,
      fmt::format(
        "the outline of '{}' crosses or touches itself, or encloses no area; list its corners in order around it",
        owner));
  return is_sound;
}

void check_panel(const Model &model, const Panel &panel, Faults &faults)
{
  if (!check_outline(panel.outline, panel.frame, "Panel " + panel.name, panel.location, faults))
    return;
  if (const double thickness = model.zones[panel.zone].thickness; thickness > 5 * model.size())
    faults.add(panel.location, fmt::format("the model measures {:.3g} mm, but 'Panel {}' is {:g} mm thick; bare "
                                           "lengths are mm, so end the outline with its unit",
                                           model.size(), panel.name, thickness));
  constexpr double area_tolerance = 1e-4;
  for (const Opening &opening : panel.openings)
    if (check_outline(opening.outline, panel.frame, "Opening " + opening.name, opening.location, faults) &&
        shared_area(opening.outline, panel.outline, panel.frame) <
          (1 - area_tolerance) * area_vector(opening.outline).norm())
      faults.add(
        opening.location,
        fmt::format("'Opening {}' reaches outside 'Panel {}'; move it inside, or cut the notch into the outline",
                    opening.name, panel.name));
  for (const Region &region : panel.regions)
    if (check_outline(region.outline, panel.frame, "Region " + region.name, region.location, faults) &&
        shared_area(region.outline, panel.outline, panel.frame) <
          area_tolerance * std::min(area_vector(region.outline).norm(), model.area()))
      faults.add(region.location,
                 fmt::format("'Region {}' lies outside 'Panel {}'; check its coordinates and their unit", region.name,
                             panel.name));
}

void check_path(const Path &path, const std::string &owner, const Location &location, Faults &faults)
{
  if (path.size() < 2)
    faults.add(location,
               fmt::format("'{}' has no length; concrete takes no point force, so give two different points", owner));
  for (std::size_t i = 2; i < path.size(); ++i)
    if (unit(path[i] - path[i - 1]) * unit(path[i - 1] - path[i - 2]) < -1 + 1e-8)
      return faults.add(location, fmt::format("'{}' runs back over itself; list its points in order", owner));
}
}

void settle_geometry(Model &model, Faults &faults)
{
  if (model.in_space)
    settle_planes(model, faults);
  if (!faults.empty())
    return;
  snap_all(model);
  for (const Diaphragm &diaphragm : model.diaphragms)
    check_path(diaphragm.line, "Diaphragm " + diaphragm.name, diaphragm.location, faults);
  for (const Panel &panel : model.panels)
    check_panel(model, panel, faults);
  for (const Bar &bar : model.bars)
    check_path(bar.path, "Bar " + bar.name, bar.location, faults);
  for (const Load &load : model.loads)
    check_path(load.line, "Load " + load.name, load.location, faults);
  for (const Support &support : model.supports)
  {
    check_path(support.line, "Support " + support.name, support.location, faults);
    if (support.type == SupportType::roller && support.line.size() > 2)
      faults.add(
        support.location,
        fmt::format("the roller '{}' has no one direction to slide in; give it a straight line", support.name));
  }
}
}
