#include <traglast/model/limits.h>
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

  const std::vector<Segment> &lines() const { return known; }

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
        model.notes.push_back(say("{}: the point {} is moved by {}, onto the line beside it", location.to_string(),
                                  model.place_of(point), as_length((target - point).norm(), 2)));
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

/// Returns all lines.
std::vector<Segment> snap_all(Model &model)
{
  Snapper snapper(model);
  for (Panel &panel : model.panels)
    snapper.settle_outline(panel.outline, panel.location);
  for (Panel &panel : model.panels)
  {
    for (Opening &opening : panel.openings)
      snapper.settle_outline(opening.outline, opening.location);
    for (Region &region : panel.regions)
    {
      snapper.settle_outline(region.outline, region.location);
      for (Outline &hole : region.holes)
        snapper.settle_outline(hole, region.location);
    }
  }
  for (Support &support : model.supports)
    snapper.settle_path(support.line, support.location);
  for (Diaphragm &diaphragm : model.diaphragms)
    snapper.settle_path(diaphragm.line, diaphragm.location);
  for (ConcreteJoint &joint : model.concrete_joints)
    snapper.settle_path(joint.line, joint.location);
  for (Load &load : model.loads)
    snapper.settle_path(load.line, load.location);
  for (Bar &bar : model.bars)
    snapper.settle_path(bar.path, bar.location);
  return snapper.lines();
}

bool check_outline(const Outline &outline, const Frame &frame, const std::string &owner, const Location &location,
                   Faults &faults)
{
  const bool is_sound = outline.size() >= 3 && is_simple(outline, frame);
  if (!is_sound && !outline.empty())
    faults.add(
      location,
      fmt::format(
        "the outline of '{}' crosses or touches itself, or encloses no area; list its corners in order around it",
        owner));
  return is_sound;
}

/// Whether lines can be checked against its outline.
bool check_panel(const Model &model, const Panel &panel, Faults &faults)
{
  if (!check_outline(panel.outline, panel.frame, "Panel " + panel.name, panel.location, faults))
    return false;
  for (const Region &region : panel.regions)
    for (const Outline &hole : region.holes)
      check_outline(hole, panel.frame, "Holes of Region " + region.name, region.location, faults);
  const double thickness = model.zones[panel.zone].thickness;
  if (thickness > 5 * model.size())
  {
    faults.add(panel.location,
               fmt::format("the model measures {:.3g} mm, but 'Panel {}' is {:g} mm thick; bare "
                           "lengths are mm, so end the outline with its unit, or give a file its 'Unit'",
                           model.size(), panel.name, thickness));
    return false;
  }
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
  return true;
}

/// The mesh finds each such line exactly. This finds most of them for a model whose other faults forbid a mesh.
void check_on_concrete(const Model &model, const Path &path, const std::string &owner, const Location &location,
                       Faults &faults)
{
  const int n_samples = path.size() < 10 && model.bars.size() < 200 ? 32 : 1;
  for (const Segment &segment : segments_of(path))
    for (int i = 0; i <= n_samples; ++i)
      if (const SpaceVector point = segment.start + 1.0 * i / n_samples * (segment.end - segment.start);
          std::none_of(model.panels.begin(), model.panels.end(),
                       [&](const Panel &panel) { return panel.covers(point, model.snapping_reach()); }))
        return faults.add(
          location, fmt::format("'{}' is off the concrete at {}; keep it on a panel and out of its openings", owner,
                                model.describe(point)));
}

void refuse_many_crossings(const Model &model, const std::vector<Segment> &lines, const Location &location)
{
  std::size_t n_crossings = 0;
  const double margin = model.tolerance();
  for (std::size_t i = 0; i < lines.size(); ++i)
    for (std::size_t j = 0; j < i; ++j)
    {
      const SpaceVector first = lines[i].end - lines[i].start;
      const SpaceVector second = lines[j].end - lines[j].start;
      const SpaceVector offset = lines[j].start - lines[i].start;
      const SpaceVector normal = cross(first, second);
      const double square = normal.norm_square();
      const double s = cross(offset, second) * normal;
      const double t = cross(offset, first) * normal;
      if (s > 0 && s < square && t > 0 && t < square && std::pow(offset * normal, 2) <= margin * margin * square &&
          ++n_crossings > Limits::crossings)
        throw InputError(
          location, fmt::format("the model's lines cross more than {} times; give a grid of bars as 'Reinforcement'",
                                Limits::crossings));
    }
}

void check_path(const Path &path, const std::string &owner, const Location &location, Faults &faults)
{
  if (path.size() == 1)
    faults.add(location,
               fmt::format("'{}' has no length; concrete takes no point force, so give two different points", owner));
  for (std::size_t i = 2; i < path.size(); ++i)
    if (unit(path[i] - path[i - 1]) * unit(path[i - 1] - path[i - 2]) < -1 + 1e-8)
      return faults.add(location, fmt::format("'{}' runs back over itself; list its points in order", owner));
}
}

void settle_geometry(Model &model, Faults &faults)
{
  const std::size_t n_earlier_faults = faults.size();
  if (model.in_space)
    settle_planes(model, faults);
  if (faults.size() > n_earlier_faults)
    return;
  const std::vector<Segment> lines = snap_all(model);
  refuse_many_crossings(model, lines, model.panels.front().location);
  bool has_sound_panels = true;
  for (const Panel &panel : model.panels)
    has_sound_panels = check_panel(model, panel, faults) && has_sound_panels;
  const auto for_each_line = [&](const std::function<void(const Path &, const std::string &, const Location &)> &check)
  {
    for (const Bar &bar : model.bars)
      check(bar.path, "Bar " + bar.name, bar.location);
    for (const Load &load : model.loads)
      check(load.line, "Load " + load.name, load.location);
    for (const Support &support : model.supports)
      check(support.line, "Support " + support.name, support.location);
  };
  for_each_line([&](const Path &path, const std::string &owner, const Location &location)
                { check_path(path, owner, location, faults); });
  for (const Diaphragm &diaphragm : model.diaphragms)
    check_path(diaphragm.line, "Diaphragm " + diaphragm.name, diaphragm.location, faults);
  for (const ConcreteJoint &joint : model.concrete_joints)
    check_path(joint.line, "Joint " + joint.name, joint.location, faults);
  for (const Support &support : model.supports)
    if (support.type == SupportType::roller && support.line.size() > 2)
      faults.add(
        support.location,
        fmt::format("the roller '{}' has no one direction to slide in; give it a straight line", support.name));
  if (has_sound_panels && !faults.empty())
    for_each_line([&](const Path &path, const std::string &owner, const Location &location)
                  { check_on_concrete(model, path, owner, location, faults); });
}
}
