#include <traglast/report/figures.h>
#include <traglast/report/reinforcement.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
std::string size_of_bar(const Model &model, const double diameter)
{
  // An American bar is named by its eighths of an inch. From #9 on they are a little more.
  constexpr double eighth = 25.4 / 8;
  if (const double eighths = diameter / eighth; std::abs(diameter - std::round(diameter)) > 0.01 &&
                                                std::abs(eighths - std::round(eighths)) < 0.3 && eighths < 11.5 &&
                                                (eighths > 8.5 || std::abs(eighths - std::round(eighths)) < 1e-3))
    return fmt::format("#{:.0f}", eighths);
  return "Ø " + DisplayUnits(model).length.text(diameter, 3);
}

/// A bend into the thickness shows as a dot.
void draw_place(Sheet &sheet, const BarMark::Place &place, const std::string &colour, const double width,
                const bool shows_bends)
{
  const SpaceVector middle = (place.path[0] + 2.0 * place.path[1]) / 3.0;
  const PanelIndex panel = sheet.panel_at(middle, place.path[1] - place.path[0]);
  std::vector<PlaneVector> points;
  for (const SpaceVector &point : place.path)
    sheet.include(points.emplace_back(sheet.place_of(panel, point)));
  sheet.stroke(steps_through(points), colour, width);
  for (unsigned int end = 0; end < 2 && shows_bends; ++end)
    if (const PlaneVector &point = end == 0 ? points.front() : points.back(); place.is_bent[end])
      sheet.add(
        fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"2.6\" fill=\"{}\"/>\n", point[0], point[1], colour));
}
}

std::vector<Callout> callouts_of(const BarMark &mark, const std::size_t position)
{
  // Multiples of the golden ratio keep clear of each other.
  const double share = 0.25 + 0.5 * std::fmod(0.618 * static_cast<double>(position + 1), 1.0);
  const auto callout_at = [share](const BarMark::Place &place, const unsigned int count) {
    return Callout{&place, place.path[0] + share * (place.path[1] - place.path[0]), count};
  };
  if (!mark.net.empty())
    return {
      callout_at(mark.places[static_cast<std::size_t>(share * static_cast<double>(mark.places.size()))], mark.count())};
  std::vector<Callout> all;
  all.reserve(mark.places.size());
  for (const BarMark::Place &place : mark.places)
    all.push_back(callout_at(place, place.count));
  return all;
}

std::string describe(const Model &model, const BarMark &mark, const unsigned int count)
{
  const DisplayUnits units(model);
  return fmt::format("{} {}{}, {}, {}", count, size_of_bar(model, mark.diameter),
                     mark.spacing > 0 ? " at " + units.length.text(mark.spacing, 3) : "", mark.shape,
                     units.length.text(mark.length, 4));
}

std::string reinforcement_svg(const Mesh &mesh, const BarSchedule &schedule)
{
  constexpr const char *light = "#c9d6e2";
  Sheet sheet(mesh, Aspect::flat);
  for (const BarMark &mark : schedule)
    for (std::size_t k = 0; k < mark.places.size() && !mark.net.empty(); ++k)
      draw_place(sheet, mark.places[k], light, 0.7, /*shows_bends=*/false);
  for (const PanelIndex p : sheet.panels())
    sheet.stroke(sheet.borders_of(p), "#333", 1.2);
  for (const ConcreteJoint &joint : sheet.model.concrete_joints)
    for (const Segment &line : segments_of(joint.line))
      sheet.stroke(steps_through({sheet.place_of(sheet.panel_of(line), line.start),
                                  sheet.place_of(sheet.panel_of(line), line.end)}),
                   "#333", 1.2, R"(stroke-dasharray="6 3")");
  for (std::size_t m = 0; m < schedule.size(); ++m)
    for (const Callout &callout : callouts_of(schedule[m], m))
    {
      const bool is_net = !schedule[m].net.empty();
      const SpaceVector along = callout.place->path[1] - callout.place->path[0];
      const PanelIndex panel = sheet.panel_at(callout.point, along);
      draw_place(sheet, *callout.place, is_net ? Colours::blue : Colours::vermilion, is_net ? 1.1 : 1.8,
                 /*shows_bends=*/true);
      sheet.label(sheet.place_of(panel, callout.point),
                  sheet.image_of(panel, cross(sheet.model.panels[panel].frame.normal, along)),
                  fmt::format("({})", m + 1), is_net ? Colours::blue : "#b34f00", /*needs_leader=*/!is_net);
    }
  sheet.explain(svg_line("M0 0h60", Colours::blue, 1.1), "One bar of each mark of the nets; the others are light");
  sheet.explain(svg_line("M0 0h60", Colours::vermilion, 1.8), "Single bars. A dot is a bend into the thickness.");
  draw_dimensions(sheet);
  return sheet.finish();
}

void add_schedule(Page &page, const Model &model, const BarSchedule &schedule)
{
  const DisplayUnits units(model);
  std::vector<Page::Row> rows;
  rows.reserve(schedule.size() + 1);
  for (const BarMark &mark : schedule)
    rows.push_back({fmt::to_string(rows.size() + 1),
                    mark.net.empty() ? "" : mark.net + ", at " + units.length.text(mark.spacing, 3), mark.shape,
                    size_of_bar(model, mark.diameter), fmt::to_string(mark.count()), units.length.text(mark.length, 5),
                    units.steel_mass.text(mark.mass() / density_of_steel, 3)});
  rows.push_back({"All", "", "", "", "", "", units.steel_mass.text(mass_of(schedule) / density_of_steel, 4)});
  page.table({"Mark", "Net", "Shape", "Bar", "Count", "Length", "Mass"}, rows);
}
}
