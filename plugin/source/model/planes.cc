#include <traglast/model/planes.h>

#include <fmt/format.h>

#include <algorithm>

namespace Traglast
{
namespace
{
SpaceVector mean_of(const Path &points)
{
  SpaceVector mean;
  for (const SpaceVector &point : points)
    mean += point / static_cast<double>(points.size());
  return mean;
}

Frame frame_at(const SpaceVector &origin, const SpaceVector &normal, const std::optional<SpaceVector> &direction)
{
  Frame frame;
  frame.origin = origin;
  frame.normal = normal;
  const auto projected = [&frame](const SpaceVector &vector)
  { return vector - (vector * frame.normal) * frame.normal; };
  constexpr double across = 1e-3;
  for (const SpaceVector &choice : {space_vector(0, 1), space_vector(1, 0), direction.value_or(SpaceVector())})
    if (projected(choice).norm() > across * choice.norm())
      frame.x = unit(projected(choice));
  frame.y = cross(frame.normal, frame.x);
  return frame;
}

double warp_of(const Path &points, const Frame &frame)
{
  double warp = 0;
  for (const SpaceVector &point : points)
    warp = std::max(warp, std::abs(frame.height_of(point)));
  return warp;
}

void refuse_warps(const Model &model, Faults &faults)
{
  const auto check =
    [&](const Path &points, const Frame &frame, const Location &location, const std::string &owner, const char *plane)
  {
    if (const double warp = warp_of(points, frame); warp > model.snapping_reach())
      faults.add(
        location,
        fmt::format("'{}' is warped: a point lies {:.3g} mm from {}; correct it, or split the outline into flat parts",
                    owner, warp, plane));
  };
  for (const Panel &panel : model.panels)
  {
    check(panel.outline, panel.frame, panel.location, "Panel " + panel.name, "its mean plane");
    for (const Opening &opening : panel.openings)
      check(opening.outline, panel.frame, opening.location, "Opening " + opening.name, "the panel's plane");
    for (const Region &region : panel.regions)
      check(region.outline, panel.frame, region.location, "Region " + region.name, "the panel's plane");
  }
  for (const Diaphragm &diaphragm : model.diaphragms)
    if (const std::optional<Frame> frame = fit_plane(diaphragm.line))
      check(diaphragm.line, *frame, diaphragm.location, "Diaphragm " + diaphragm.name, "its mean plane");
}

/// A plane, the outline to which it is fitted, and the points that belong in it.
struct CommonPlane
{
  const Outline *outline;
  Frame frame;
  std::vector<SpaceVector *> points;
};

std::vector<SpaceVector *> points_of(Model &model)
{
  std::vector<SpaceVector *> points;
  const auto add = [&points](Path &path)
  {
    for (SpaceVector &point : path)
      points.push_back(&point);
  };
  for (Panel &panel : model.panels)
  {
    add(panel.outline);
    for (Opening &opening : panel.openings)
      add(opening.outline);
    for (Region &region : panel.regions)
    {
      add(region.outline);
      std::for_each(region.holes.begin(), region.holes.end(), add);
    }
  }
  for (Bar &bar : model.bars)
    add(bar.path);
  for (Support &support : model.supports)
    add(support.line);
  for (Load &load : model.loads)
    add(load.line);
  for (Diaphragm &diaphragm : model.diaphragms)
    add(diaphragm.line);
  for (ConcreteJoint &joint : model.concrete_joints)
    add(joint.line);
  return points;
}

/// Outlines in almost one plane share a sheet: the least kink between two panels would pass no force across it.
void add_sheet(std::vector<CommonPlane> &sheets, const Outline &outline, const Frame &frame, const double reach)
{
  if (std::none_of(sheets.begin(), sheets.end(),
                   [&](const CommonPlane &sheet) { return warp_of(outline, sheet.frame) <= reach; }))
    sheets.push_back({&outline, frame, {}});
}
}

std::optional<Frame> fit_frame(const Outline &outline, const std::optional<SpaceVector> &direction)
{
  const SpaceVector mean = mean_of(outline);
  Outline centred;
  for (const SpaceVector &point : outline)
    centred.push_back(point - mean);
  if (outline.size() < 3 || area_vector(centred).norm() <= 1e-6 * std::pow(length_of(outline), 2))
    return std::nullopt;
  return frame_at(mean, unit(area_vector(centred)), direction);
}

std::optional<Frame> fit_plane(const Path &points)
{
  const SpaceVector mean = mean_of(points);
  SpaceVector normal;
  for (const Segment &side : sides_of(points))
  {
    const SpaceVector part = cross(side.start - mean, side.end - mean);
    normal += part * normal < 0 ? -part : part;
  }
  if (normal.norm() <= 1e-6 * std::pow(length_of(points), 2))
    return std::nullopt;
  return frame_at(mean, unit(normal), {});
}

void settle_planes(Model &model, Faults &faults)
{
  const std::size_t n_earlier_faults = faults.size();
  refuse_warps(model, faults);
  if (faults.size() > n_earlier_faults)
    return;
  const double reach = model.snapping_reach();
  std::vector<CommonPlane> sheets;
  for (const Panel &panel : model.panels)
    add_sheet(sheets, panel.outline, panel.frame, reach);
  for (const Diaphragm &diaphragm : model.diaphragms)
    if (const std::optional<Frame> frame = fit_plane(diaphragm.line))
      add_sheet(sheets, diaphragm.line, *frame, reach);
  for (SpaceVector *point : points_of(model))
    for (CommonPlane &sheet : sheets)
      if (std::abs(sheet.frame.height_of(*point)) <= reach)
        sheet.points.push_back(point);

  // Fitting the planes to the points and projecting the points on the planes, in turn, settles both.
  constexpr unsigned int most_passes = 5000;
  const double exact = 1e-14 * model.size();
  for (unsigned int pass = 0, n_moved = 1; pass < most_passes && n_moved > 0; ++pass)
  {
    n_moved = 0;
    for (CommonPlane &sheet : sheets)
    {
      sheet.frame = fit_plane(*sheet.outline).value_or(sheet.frame);
      for (SpaceVector *point : sheet.points)
        if (const double height = sheet.frame.height_of(*point); std::abs(height) > exact)
        {
          *point -= height * sheet.frame.normal;
          ++n_moved;
        }
    }
  }
  for (Panel &panel : model.panels)
    panel.frame = fit_frame(panel.outline, panel.frame.x).value_or(panel.frame);
}
}
