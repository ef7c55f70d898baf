#include <traglast/input/bare_lengths.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>
#include <boost/range/adaptor/reversed.hpp>

namespace Traglast
{
namespace
{
/// From the lowest corner to the highest.
Segment box_around(const Path &points)
{
  Segment box = {points.front(), points.front()};
  for (const SpaceVector &point : points)
    for (unsigned int i = 0; i < 3; ++i)
    {
      box.start[i] = std::min(box.start[i], point[i]);
      box.end[i] = std::max(box.end[i], point[i]);
    }
  return box;
}

bool fits_when_scaled(const Path &points, const double scale, const Segment &box, const double margin)
{
  const Segment own = box_around(points);
  bool fits = own.start.norm() + own.end.norm() > 0;
  for (unsigned int i = 0; i < 3; ++i)
    fits = fits && scale * own.start[i] >= box.start[i] - margin && scale * own.end[i] <= box.end[i] + margin;
  return fits;
}
}

void BareLengths::note(const SectionReader &reader, const std::string &parameter, const Path &points,
                       const bool sets_scale)
{
  const std::string text = boost::to_lower_copy(reader.text(parameter));
  if (points.empty())
    return;
  if (lacks_unit(text))
    return lists.push_back({reader.location_of(parameter), reader.subject_of(parameter), points, sets_scale});
  if (!sets_scale)
    return;
  corners_with_units.insert(corners_with_units.end(), points.begin(), points.end());
  if (boost::contains(text, "cm"))
    likely_units[10] = "centimetres";
  if (text.find_first_of("if'\"") != std::string::npos)
    likely_units.insert({{25.4, "inches"}, {304.8, "feet"}});
}

void BareLengths::refuse_forgotten_units(Faults &faults) const
{
  // In mm: less than any specimen, and more than most structures measure in metres.
  constexpr double smallest_model = 100;
  Path corners = corners_with_units;
  for (const BarePoints &list : lists)
    if (list.sets_scale && corners_with_units.empty())
      corners.insert(corners.end(), list.points.begin(), list.points.end());
  if (corners.empty())
    return;
  const Segment box = box_around(corners);
  if (corners_with_units.empty() && box.length() < smallest_model)
    return faults.add(
      lists.front().location,
      fmt::format("the whole model measures {:.3g} mm, since bare lengths are mm; end each list of points with "
                  "its unit, as in 'm' for metres, or give a geometry file its 'Unit'",
                  box.length()));
  for (const BarePoints &list : lists)
    for (const auto &[size, name] : boost::adaptors::reverse(likely_units))
      // In mm, what fits in metres is a speck, so it may well reach beyond the panels.
      if (fits_when_scaled(list.points, size, box, (size == 1e3 ? 1 : 1e-6) * box.length()))
      {
        faults.add(list.location,
                   fmt::format("{} has no unit, and so is in mm, but it fits the panels in {}; end it with its unit",
                               list.subject, name));
        break;
      }
}
}
