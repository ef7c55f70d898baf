#include <traglast/report/chart.h>
#include <traglast/report/figures.h>
#include <traglast/report/svg.h>

#include <fmt/format.h>

#include <charconv>

namespace Traglast
{
namespace
{
using Style = Chart::Curve::Style;

/// The numbers of the only column, if it is one of numbers; else those of the rows.
std::pair<std::string, std::vector<double>> abscissa_of(const Table &table)
{
  std::vector<double> values;
  std::vector<double> numbers;
  for (const Table::Row &row : table.rows)
  {
    const std::string &cell = row.cells.front();
    if (double value = 0;
        std::from_chars(cell.data(), cell.data() + cell.size(), value).ptr == cell.data() + cell.size() &&
        std::isfinite(value) && !cell.empty())
      values.push_back(value);
    numbers.push_back(static_cast<double>(numbers.size() + 1));
  }
  if (table.columns.size() == 1 && values.size() == numbers.size() && std::is_sorted(values.begin(), values.end()))
    return {table.columns.front(), values};
  return {"row", numbers};
}

/// Between the steps on either side of it.
std::vector<PlaneVector> place_on(const PathRecord &path, const ShownUnit &unit, const std::optional<PathEvent> &event)
{
  for (std::size_t i = 1; event && i < path.steps.size(); ++i)
    if (const PathStep &before = path.steps[i - 1], &after = path.steps[i];
        after.stage == event->stage && after.stage_factor >= event->stage_factor)
    {
      const double start = before.stage == after.stage ? before.stage_factor : 0;
      const double share = (event->stage_factor - start) / std::max(after.stage_factor - start, 1e-300);
      return {plane_vector((before.displacement + share * (after.displacement - before.displacement)) / unit.size,
                           event->load_factor)};
    }
  return {};
}
}

std::string load_path_svg(const JobResults &results, const PathRecord &path)
{
  // The figure ends at this multiple of the displacement at which the curve has nearly risen.
  constexpr double shown_over_rise = 1.6;
  constexpr double nearly_risen = 0.9;
  const ShownUnit unit = DisplayUnits(results.model).length;
  std::vector<PlaneVector> points;
  for (const PathStep &step : path.steps)
    points.push_back(plane_vector(step.displacement / unit.size, step.load_factor));
  const std::vector<Chart::Curve> events = {
    {"first cracking", place_on(path, unit, path.first_cracking), Colours::purple, Style::dots},
    {"first yield", place_on(path, unit, path.first_yield), Colours::orange, Style::dots},
    {"first crushing", place_on(path, unit, path.first_crushing), Colours::green, Style::squares},
    {"strain limit", path.ductility_governs() ? std::vector<PlaneVector>{points.back()} : std::vector<PlaneVector>(),
     "black", Style::squares}};

  const PathStep &last = path.steps.back();
  const std::vector<PlaneVector> risen =
    place_on(path, unit, PathEvent{last.stage, nearly_risen * last.stage_factor, nearly_risen * last.load_factor});
  const double start = points.front()[0];
  const double end = points.back()[0];
  double shown_end = risen.empty() ? end : start + shown_over_rise * (risen.front()[0] - start);
  for (const Chart::Curve &event : events)
    for (const PlaneVector &point : event.points)
      shown_end = std::max(shown_end, point[0]);
  shown_end = shown_end > start ? std::min(shown_end, end) : end;
  std::vector<PlaneVector> range = {
    plane_vector(shown_end, std::max(last.load_factor, results.upper_bound().value_or(0)))};
  for (std::size_t i = 0; i < points.size(); ++i)
    range.push_back(
      plane_vector(path.steps[i].stage < last.stage ? points[i][0] : std::min(points[i][0], shown_end), points[i][1]));

  const auto level = [&](const std::optional<double> &factor)
  {
    return factor ? std::vector<PlaneVector>{plane_vector(std::min(start, 0.0), *factor),
                                             plane_vector(2 * std::max(end, 0.0), *factor)}
                  : std::vector<PlaneVector>();
  };
  Chart chart{
    "displacement under the growing load, " + unit.name,
    "load factor",
    {{"upper bound", level(results.upper_bound()), Colours::vermilion, Style::dashes, false},
     {"lower bound", level(results.lower_bound()), Colours::blue, Style::line, false},
     {shown_end < end ? fmt::format("load path, to {:.4g} at {}", last.load_factor, unit.text(last.displacement, 3))
                      : "load path",
      points, "black", Style::line, false}},
    range};
  chart.curves.insert(chart.curves.end(), events.begin(), events.end());
  return chart.to_svg();
}

std::string interaction_svg(const InteractionDiagram &diagram)
{
  std::vector<PlaneVector> outer = diagram.outer;
  if (!outer.empty())
    outer.push_back(outer.front());
  const auto label = [](const std::string &load_case) { return fmt::format("factor on '{}'", load_case); };
  return Chart{label(diagram.plan.cases[0]),
               label(diagram.plan.cases[1]),
               {{"collapse beyond", outer, Colours::vermilion, Style::line, diagram.gap < 1},
                {"carried within", diagram.inner, Colours::blue, Style::area},
                {"best safe truss model", diagram.truss, "black", Style::dashes},
                {"given load", {plane_vector(1, 1)}, "black", Style::dots, false}}}
    .to_svg();
}

std::string study_svg(const StudyResults &results)
{
  const auto [name, abscissae] = abscissa_of(results.study.table());
  const Style style = name == "row" ? Style::dots : Style::line;
  Chart chart{name,
              "load factor",
              {{"upper bound", {}, Colours::vermilion, style},
               {"lower bound", {}, Colours::blue, style},
               {"best safe truss model", {}, "black", style == Style::line ? Style::dashes : style}}};
  for (std::size_t r = 0; r < results.rows.size(); ++r)
  {
    const std::array<std::optional<double>, 3> factors = {results.rows[r].upper, results.rows[r].lower,
                                                          results.rows[r].truss};
    for (std::size_t c = 0; c < factors.size(); ++c)
      if (factors[c])
        chart.curves[c].points.push_back(plane_vector(abscissae[r], *factors[c]));
  }
  return chart.to_svg();
}
}
