#include <traglast/output/vtu.h>
#include <traglast/report/figures.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// In pixels: the line of the widest crack, that of one without a width, and the least distance of two that shows.
constexpr double widest_crack_line = 3.5;
constexpr double hairline = 0.5;
constexpr double least_crack_distance = 6;
/// A crack starts at least the first share of a spacing from all others, and ends at the second.
constexpr double starting_distance = 0.9;
constexpr double ending_distance = 0.45;

/// Follows the directions of the cracks, and keeps the lines their spacing apart (Jobard and Lefer 1997).
class CrackPicture
{
public:
  CrackPicture(const ServiceReadings &readings, const Aspect aspect)
    : readings(readings), mesh(readings.mesh), sheet(mesh, aspect), traced(mesh.model().panels.size())
  {
    if (readings.peaks.count(ServiceQuantity::crack_width) > 0)
      widest = readings.peaks.at(ServiceQuantity::crack_width).value;
  }

  std::string draw()
  {
    for (const PanelIndex panel : sheet.panels())
    {
      draw_concrete(panel);
      for (const ServiceReadings::CrackedBar &seed : seeds_in(panel))
        draw_crack(seed);
    }
    if (widest > 0)
    {
      const ServiceReadings::Peak &peak = readings.peaks.at(ServiceQuantity::crack_width);
      sheet.label(sheet.place_of(sheet.panel_at(peak.place), peak.place), plane_vector(0, 1),
                  units.length.text(widest, 2), Colours::vermilion, true);
    }
    if (sheet.aspect == Aspect::flat)
      explain();
    return sheet.finish();
  }

private:
  static constexpr const char *cracked_colour = "#f6e3c4";

  void explain()
  {
    sheet.explain(svg_line("M0 0h60", cracked_colour, 12), "cracked concrete");
    if (widest > 0)
      sheet.explain(
        svg_line("M0 0h28", "black", line_width(widest / 2)) + svg_line("M32 0h28", "black", widest_crack_line),
        fmt::format("cracks of {} and {}, at their spacing{}", units.length.text(widest / 2, 2),
                    units.length.text(widest, 2), is_thinned ? " where that can be seen" : ""));
    if (has_hairlines)
      sheet.explain(svg_line("M0 0h60", "#777", hairline), "cracks whose width is not known: their direction");
  }

  double line_width(const double width) const { return hairline + (widest_crack_line - hairline) * width / widest; }

  void draw_concrete(const PanelIndex panel)
  {
    sheet.add("<g class=\"cells\" stroke-width=\"0.5\">\n");
    for (const Tile &tile : sheet.tiles_of(panel))
    {
      const bool is_cracked = readings.cracked_cells.count(tile.cell) > 0;
      const CrackSize size = is_cracked ? readings.cracked_cells.at(tile.cell).size : CrackSize();
      sheet.add(fmt::format("<path d=\"{0}Z\" fill=\"{1}\" stroke=\"{1}\"><title>{2}: {3}</title></path>\n",
                            steps_through(sheet.corners_of(tile)), is_cracked ? cracked_colour : "#f4f4f4",
                            DisplayUnits(sheet.model).text(sheet.model.place_of(mesh.centre_of(tile.cell))),
                            is_cracked ? describe(size) : "no open cracks"));
    }
    sheet.add("</g>\n");
    std::string bars;
    for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
      if (const Edge &edge = mesh.edges()[e];
          !mesh.curve_of(e).bars.empty() &&
          std::any_of(edge.sides.begin(), edge.sides.end(),
                      [&](const Side &side) { return mesh.zone_of(side.cell).panel == panel; }))
        bars += steps_through(
          {sheet.place_of(panel, mesh.segment_of(e).start), sheet.place_of(panel, mesh.segment_of(e).end)});
    sheet.stroke(bars, Colours::blue, 1, R"(opacity="0.6")");
    sheet.stroke(sheet.borders_of(panel), "#333", 1.2);
  }

  std::string describe(const CrackSize &size) const
  {
    return size.width ? fmt::format("cracks of {}, {} apart", units.length.text(*size.width, 2),
                                    units.length.text(size.spacing, 3))
                      : "cracked";
  }

  /// At bars first, since their bond makes the cracks, and of each kind the widest first.
  std::vector<ServiceReadings::CrackedBar> seeds_in(const PanelIndex panel) const
  {
    std::array<std::vector<ServiceReadings::CrackedBar>, 2> kinds;
    for (const ServiceReadings::CrackedBar &bar : readings.cracked_bars)
      if (mesh.zone_of(bar.cell).panel == panel)
        kinds[0].push_back({bar.place + 1e-3 * (mesh.centre_of(bar.cell) - bar.place), bar.cell, bar.size});
    for (const auto &[cell, cracks] : readings.cracked_cells)
      if (mesh.zone_of(cell).panel == panel)
        kinds[1].push_back({mesh.centre_of(cell), cell, cracks.size});
    for (std::vector<ServiceReadings::CrackedBar> &kind : kinds)
      std::stable_sort(kind.begin(), kind.end(),
                       [](const ServiceReadings::CrackedBar &a, const ServiceReadings::CrackedBar &b)
                       { return a.size.width > b.size.width; });
    kinds[0].insert(kinds[0].end(), kinds[1].begin(), kinds[1].end());
    return kinds[0];
  }

  double shown_spacing(const CrackSize &size) const
  {
    constexpr double pixels_without_spacing = 30;
    return size.width ? std::max(size.spacing, least_crack_distance / sheet.scale)
                      : pixels_without_spacing / sheet.scale;
  }

  bool is_clear(const PanelIndex panel, const SpaceVector &point, const double distance) const
  {
    return std::none_of(traced[panel].begin(), traced[panel].end(),
                        [&](const SpaceVector &other) { return (other - point).norm_square() < distance * distance; });
  }

  /// Goes from a cell to the one that holds a point nearby. Nothing beyond the panel.
  std::optional<CellIndex> cell_at(CellIndex cell, const SpaceVector &point) const
  {
    constexpr unsigned int most_crossings = 200;
    for (unsigned int n = 0; n < most_crossings; ++n)
    {
      const PlaneVector offset = mesh.frame_of(cell).in_plane(point - mesh.centre_of(cell));
      std::array<double, 3> weights = {};
      for (unsigned int i = 0; i < 3; ++i)
        weights[i] = 1.0 / 3 + mesh.gradient_of(cell, i) * offset;
      const unsigned int behind = std::min_element(weights.begin(), weights.end()) - weights.begin();
      if (weights[behind] >= -1e-9)
        return cell;
      const CellIndex left = cell;
      for (const Side &side : mesh.edges()[mesh.edge_of(left, behind)].sides)
        if (side.cell != left && mesh.zone_of(side.cell).panel == mesh.zone_of(left).panel)
          cell = side.cell;
      if (cell == left)
        break;
    }
    return std::nullopt;
  }

  void draw_crack(const ServiceReadings::CrackedBar &seed)
  {
    constexpr unsigned int most_steps = 400;
    const PanelIndex panel = mesh.zone_of(seed.cell).panel;
    const double spacing = shown_spacing(seed.size);
    if (!is_clear(panel, seed.place, starting_distance * spacing))
      return;
    is_thinned = is_thinned || (seed.size.width && spacing > seed.size.spacing);
    const double step = least_crack_distance / 2 / sheet.scale;
    Path points = {seed.place};
    // The steps of the paths, by their width in quarters of a pixel; zero where it is not known.
    std::map<long, std::string> pieces;
    for (const double sense : {-1.0, 1.0})
    {
      SpaceVector point = seed.place;
      SpaceVector heading = sense * readings.cracked_cells.at(seed.cell).direction;
      std::optional<CellIndex> cell = seed.cell;
      for (unsigned int n = 0; n < most_steps && readings.cracked_cells.count(*cell) > 0; ++n)
      {
        const ServiceReadings::CrackedCell &here = readings.cracked_cells.at(*cell);
        const CrackSize &size = n * step < spacing / 2 ? seed.size : here.size;
        const double turn = heading * here.direction;
        heading = (turn < 0 ? -1.0 : 1.0) * here.direction;
        const SpaceVector ahead = point + step * heading;
        if (std::abs(turn) < 0.5 || !(cell = cell_at(*cell, ahead)) ||
            !is_clear(panel, ahead, ending_distance * (size.width ? shown_spacing(size) : spacing)))
          break;
        pieces[size.width && widest > 0 ? std::lround(4 * line_width(std::min(*size.width, widest))) : 0] +=
          steps_through({sheet.place_of(panel, point), sheet.place_of(panel, ahead)});
        points.push_back(point = ahead);
      }
    }
    traced[panel].insert(traced[panel].end(), points.begin(), points.end());
    has_hairlines = has_hairlines || pieces.count(0) > 0;
    sheet.add("<g><title>" + describe(seed.size) + "</title>\n");
    for (const auto &[quarters, steps] : pieces)
      sheet.stroke(steps, quarters > 0 ? "black" : "#777", std::max(static_cast<double>(quarters) / 4, hairline),
                   R"(stroke-linecap="round")");
    sheet.add("</g>\n");
  }

  const ServiceReadings &readings;
  const Mesh &mesh;
  const DisplayUnits units = DisplayUnits(mesh.model());
  Sheet sheet;
  /// For each panel, the points of its cracks so far.
  std::vector<Path> traced;
  double widest = 0;
  bool has_hairlines = false;
  bool is_thinned = false;
};
}

std::string cracks_svg(const ServiceReadings &readings, const Aspect aspect)
{
  return CrackPicture(readings, aspect).draw();
}
}
