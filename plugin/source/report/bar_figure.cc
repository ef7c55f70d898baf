#include <traglast/bounds/utilisation.h>
#include <traglast/report/figures.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
// In pixels.
constexpr double bar_chart_width = 266;
constexpr double bar_chart_height = 140;
constexpr double bar_plot_left = 46;
constexpr double bar_plot_top = 24;
constexpr double bar_plot_width = 206;
constexpr double bar_plot_height = 86;
constexpr std::size_t bar_charts_in_row = 3;

/// Bars of one length and strength share their axes.
std::string chart_of(const Model &model, const Group &group, const std::vector<std::vector<BarStation>> &stations)
{
  const DisplayUnits units(model);
  const double strength = model.bars[group.members.front()].yield_force();
  double length = 0;
  double lowest = 0;
  for (const BarIndex b : group.members)
  {
    length = std::max(length, length_of(model.bars[b].path));
    for (const BarStation &station : stations[b])
      lowest = std::min(lowest, station.force);
  }
  const auto place_of = [&](const double distance, const double force)
  {
    return plane_vector(bar_plot_left + bar_plot_width * distance / length,
                        bar_plot_top + bar_plot_height * (strength - force) / (strength - lowest));
  };
  const std::string small = R"(font-size="11" text-anchor="end")";
  std::string elements =
    svg_text(plane_vector(bar_plot_left + bar_plot_width / 2, 14),
             shortened(group.name, 26) + (group.members.size() > 1 ? fmt::format(" ({})", group.members.size()) : "")) +
    svg_line(steps_through({place_of(0, strength), place_of(0, lowest)}) +
               steps_through({place_of(0, 0), place_of(length, 0)}),
             "#444", 1) +
    svg_text(place_of(0, strength) + plane_vector(-4, 4), units.force.number(strength, 3), small) +
    svg_text(place_of(0, 0) + plane_vector(-4, 4), "0", small) +
    svg_text(place_of(length, lowest) + plane_vector(0, 14), units.length.text(length, 3), small);
  for (const BarIndex b : group.members)
  {
    std::vector<PlaneVector> forces;
    std::vector<PlaneVector> capacities;
    for (const BarStation &station : stations[b])
      if (const PlaneVector place = place_of(station.distance, station.force);
          forces.empty() || (place - forces.back()).norm() > 1 || &station == &stations[b].back())
      {
        forces.push_back(place);
        capacities.push_back(place_of(station.distance, station.capacity));
      }
    elements += svg_line(steps_through(capacities), "#777", 1, R"(stroke-dasharray="5 3")") +
                svg_line(steps_through(forces), Colours::vermilion, group.members.size() > 1 ? 1 : 2);
  }
  return elements;
}
}

std::string bar_forces_svg(const StressField &field)
{
  const Model &model = field.mesh.model();
  const std::vector<std::vector<BarStation>> stations = stations_of(field);
  const std::vector<Group> groups = groups_of(model.bars, [](const Bar &bar) { return bar.yield_force(); });
  std::string elements;
  for (std::size_t g = 0; g < groups.size(); ++g)
  {
    const std::size_t row = g / bar_charts_in_row;
    elements += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n",
                            bar_chart_width * static_cast<double>(g % bar_charts_in_row),
                            bar_chart_height * static_cast<double>(row), chart_of(model, groups[g], stations));
  }
  const std::size_t n_rows = (groups.size() + bar_charts_in_row - 1) / bar_charts_in_row;
  return svg_file(plane_vector(bar_chart_width * bar_charts_in_row, bar_chart_height * static_cast<double>(n_rows)),
                  elements);
}
}
