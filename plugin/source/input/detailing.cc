#include <traglast/input/detailing.h>
#include <traglast/input/read_model.h>
#include <traglast/members/bond_input.h>
#include <traglast/model/curves.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
std::array<BarEnd, 2> read_ends(SectionReader &reader)
{
  const std::string all = reader.text("Ends");
  std::vector<std::string> words;
  boost::split(words, all.empty() ? "straight" : all, boost::is_any_of(",;"));
  if (words.size() > 2)
    reader.refuse("Ends", "takes one word for both ends, or one for each");
  std::vector<std::string> names;
  for (const EndKind &kind : end_kinds())
    names.push_back(kind.name());
  std::array<BarEnd, 2> ends = {};
  for (unsigned int end = 0; end < 2; ++end)
  {
    const std::string word = boost::trim_copy(end == 0 ? words.front() : words.back());
    if (const EndKind *kind = end_kind_named(word))
      ends[end].kind = kind;
    else
      reader.refuse("Ends", "cannot be '" + word + "'; " + suggest(word, names));
  }
  return ends;
}
}

BondWish read_bar_details(SectionReader &reader, Bar &bar)
{
  const BarSizes sizes = reader.has_first_of("Area", "Bars")
                           ? BarSizes{reader.quantity("Area", Dimension::area),
                                      reader.has("Diameter") ? reader.quantity("Diameter", Dimension::length) : 0}
                           : read_bar_sizes(reader, "Bars", false);
  if (reader.has("Bars") && reader.has("Diameter"))
    reader.refuse("Diameter", "cannot stand beside 'Bars'; keep one");
  bar.area = sizes.area;
  bar.diameter = sizes.diameter;
  bar.steel = read_steel(reader);
  bar.ductility = read_ductility(reader, bar.steel);
  bar.surface = read_surface(reader, sizes, bar.steel.yield_strength);
  const BondInput bond = read_bond(reader, "Bond strength", bar.diameter);
  BondWish details{bond.code};
  bar.bond_strength = bond.strength;
  if ((details.code != nullptr || bar.bond_strength > 0) && bar.diameter == 0)
    reader.refuse("Bond strength", "needs the bars' surface; give 'Bars', or a 'Diameter' beside the 'Area'");
  bar.prestress = reader.quantity("Prestress", Dimension::stress, Range::not_negative);
  if (bar.prestress > 0 && bar.prestress >= bar.steel.yield_strength)
    reader.refuse("Prestress", "must be less than the yield strength");

  bar.ends = read_ends(reader);
  if (!reader.is("Anchor plates", "none"))
  {
    std::vector<double> widths;
    for (const std::vector<double> &row : reader.table("Anchor plates", Dimension::length))
      widths.insert(widths.end(), row.begin(), row.end());
    if (widths.empty() || widths.size() > 2 || widths.front() < 0 || widths.back() < 0)
      reader.refuse("Anchor plates", "takes a width for each end, with 0 for no plate");
    else
      std::tie(bar.ends[0].plate_width, bar.ends[1].plate_width) = std::pair(widths.front(), widths.back());
  }
  // The kinks of a tendon stand for a curve.
  if (!reader.has("Bend radius") && details.code != nullptr && bar.prestress == 0 &&
      (!reader.has("Shape") || reader.is("Shape", "polygon")))
    bar.mandrel_radius = standard_bend_radius(bar.diameter);
  else if (reader.has("Bend radius") && !reader.is("Bend radius", "automatic"))
    bar.bend_radius = read_length(reader, "Bend radius", 1);

  if (reader.has("Bond conditions"))
    details.is_poor = reader.choice("Bond conditions", {"good", "poor"}) == 1;
  if (details.is_poor && details.code == nullptr)
    reader.refuse("Bond conditions", "needs the bond of a code");
  for (unsigned int end = 0; end < 2; ++end)
    if (!bar.ends[end].is_straight() && bar.ends[end].plate_width > 0)
      reader.refuse("Ends", "gives a hook to an end that has an anchor plate; keep one");
  return details;
}

Path shaped(SectionReader &reader, const Path &points)
{
  const std::size_t shape = reader.has("Shape") ? reader.choice("Shape", {"polygon", "spline", "parabola"}) : 0;
  if (shape == 0 || points.empty())
    return points;
  const Segment chord = {points.front(), points.back()};
  const unsigned int axis = longest_axis_of(points);
  double drape = 0;
  bool is_sound = shape == 1 || points.size() % 2 == 1;
  for (const Segment &step : segments_of(points))
  {
    drape = std::max(drape, chord.distance_to(step.end));
    is_sound = is_sound &&
               (shape == 1 ? step.length() > 0 : (step.end - step.start)[axis] * (chord.end - chord.start)[axis] > 0);
  }
  if (!is_sound)
  {
    reader.refuse("Shape", shape == 1 ? "needs points that differ from their neighbours"
                                      : "needs 3, 5, 7 or more points, which advance along the span");
    return points;
  }
  // The chords lose so much of the drape, which is less than a tendon is placed to. More of them would cost time.
  constexpr double sag_over_drape = 0.01;
  constexpr double least_sag = 2;
  return polygon_of(shape == 1 ? spline_through(points) : parabolas_through(points),
                    std::max(sag_over_drape * drape, least_sag));
}
}
