#include <traglast/report/chart.h>
#include <traglast/report/svg.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// From a round number to a round number, through zero.
struct Axis
{
  Axis(const Chart &chart, const unsigned int component)
  {
    std::vector<PlaneVector> points = chart.in_range;
    for (const Chart::Curve &curve : chart.curves)
      if (curve.sets_range)
        points.insert(points.end(), curve.points.begin(), curve.points.end());
    for (const PlaneVector &point : points)
    {
      low = std::min(low, 1.03 * point[component]);
      high = std::max(high, 1.03 * point[component]);
    }
    high = high > low ? high : 1;
    const double rough = (high - low) / 7;
    const double decade = std::pow(10.0, std::floor(std::log10(rough)));
    step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : rough > decade ? 2 : 1);
    low = step * std::floor(low / step + 1e-3);
    high = step * std::ceil(high / step - 1e-3);
  }

  double share_of(const double value) const { return (value - low) / (high - low); }
  long n_steps() const { return std::lround((high - low) / step); }
  double tick(const long i) const { return step * static_cast<double>(std::lround(low / step) + i); }

  double low = 0;
  double high = 0;
  double step = 1;
};

std::string marks_of(const Chart::Curve &curve, const std::vector<PlaneVector> &points)
{
  using Style = Chart::Curve::Style;
  std::string text = curve.has_markers() ? "" : steps_through(points);
  for (const PlaneVector &point : points)
    if (const double size = points.size() > 3 ? 7 : 11; curve.has_markers())
      text += fmt::format("<rect x=\"{0:.1f}\" y=\"{1:.1f}\" width=\"{2}\" height=\"{2}\" rx=\"{3}\" fill=\"{4}\"/>\n",
                          point[0] - size / 2, point[1] - size / 2, size, curve.style == Style::dots ? size : 0,
                          curve.colour);
  if (curve.has_markers())
    return text;
  return fmt::format(
    "<path d=\"{}{}\" fill=\"{}\" fill-opacity=\"0.15\" stroke=\"{}\" stroke-width=\"2\" "
    "stroke-linejoin=\"round\"{}/>\n",
    text, curve.style == Style::area ? "Z" : "", curve.style == Style::area ? curve.colour : "none", curve.colour,
    curve.style == Style::dashes ? " stroke-dasharray=\"7 5\"" : "");
}
}

std::string Chart::to_svg() const
{
  constexpr double left = 80;
  constexpr double top = 14;
  constexpr double plot_width = 690;
  constexpr double plot_height = 400;
  const Axis x(*this, 0);
  const Axis y(*this, 1);
  const auto on_page = [&](const PlaneVector &point)
  { return plane_vector(left + plot_width * x.share_of(point[0]), top + plot_height * (1 - y.share_of(point[1]))); };
  const auto rule = [&](const PlaneVector &from, const PlaneVector &to, const bool is_axis)
  {
    return fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"{}\"/>\n", on_page(from)[0], on_page(from)[1],
                       on_page(to)[0], on_page(to)[1], is_axis ? "#444" : "#ddd");
  };

  std::string elements;
  for (long i = 0; i <= x.n_steps(); ++i)
    elements += rule(plane_vector(x.tick(i), y.low), plane_vector(x.tick(i), y.high), x.tick(i) == 0) +
                svg_text(on_page(plane_vector(x.tick(i), y.low)) + plane_vector(0, 20), fmt::format("{:g}", x.tick(i)));
  for (long i = 0; i <= y.n_steps(); ++i)
    elements += rule(plane_vector(x.low, y.tick(i)), plane_vector(x.high, y.tick(i)), y.tick(i) == 0) +
                svg_text(on_page(plane_vector(x.low, y.tick(i))) + plane_vector(-8, 5), fmt::format("{:g}", y.tick(i)),
                         "text-anchor=\"end\"");
  elements += svg_text(plane_vector(left + plot_width / 2, top + plot_height + 44), x_label) +
              svg_text(plane_vector(-top - plot_height / 2, 20), y_label, "transform=\"rotate(-90)\"");

  // An inner viewport cuts off what lies outside the axes.
  elements += fmt::format("<svg x=\"{0}\" y=\"{1}\" width=\"{2}\" height=\"{3}\" viewBox=\"{0} {1} {2} {3}\">\n",
                          left - 4, top - 4, plot_width + 8, plot_height + 8);
  std::string legend;
  PlaneVector place = plane_vector(left, top + plot_height + 72);
  for (const Curve &curve : curves)
  {
    std::vector<PlaneVector> points(curve.points.size());
    std::transform(curve.points.begin(), curve.points.end(), points.begin(), on_page);
    elements += points.empty() ? "" : marks_of(curve, points);
    if (curve.name.empty() || points.empty())
      continue;
    const double entry_width = 56 + 7.5 * static_cast<double>(curve.name.size());
    if (place[0] > left && place[0] + entry_width > left + plot_width + 30)
      place = plane_vector(left, place[1] + 22);
    legend += marks_of(curve, curve.has_markers()
                                ? std::vector<PlaneVector>{place + plane_vector(14, -5)}
                                : std::vector<PlaneVector>{place + plane_vector(0, -5), place + plane_vector(28, -5)}) +
              svg_text(place + plane_vector(34, 0), curve.name, "text-anchor=\"start\"");
    place[0] += entry_width;
  }
  return svg_file(plane_vector(left + plot_width + 30, place[1] + 14), elements + "</svg>\n" + legend);
}
}
