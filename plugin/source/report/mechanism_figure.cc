#include <traglast/bounds/failure.h>
#include <traglast/report/figures.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// In pixels, of the fastest point. The slider goes to twice this.
constexpr double opening = 22;

/// A path in its closed and its opened shape.
struct MovingPath
{
  std::string rest;
  std::string moved;

  void add(const std::vector<PlaneVector> &places, const std::vector<PlaneVector> &shifts, const char *ending = "")
  {
    std::vector<PlaneVector> ends(places.size());
    std::transform(places.begin(), places.end(), shifts.begin(), ends.begin(), std::plus<>());
    rest += steps_through(places) + ending;
    moved += steps_through(ends) + ending;
  }

  std::string element(const std::string &attributes) const
  {
    return rest.empty() ? "" : fmt::format("<path d=\"{}\" data-rest=\"{}\" {}/>\n", moved, rest, attributes);
  }
};

class MechanismPicture
{
public:
  MechanismPicture(const UpperBound &bound, const Aspect aspect)
    : mechanism(bound.mechanism),
      mesh(mechanism.mesh),
      sheet(mesh, aspect),
      cracks(cracks_of(bound)),
      speed(std::max(mechanism.largest_speed(), 1e-300))
  {
  }

  std::string draw()
  {
    for (const PanelIndex p : sheet.panels())
      sheet.stroke(sheet.borders_of(p), "#999", 0.8, R"(stroke-dasharray="2 3")");
    for (const PanelIndex p : sheet.panels())
    {
      panel = p;
      find_folds();
      draw_cells();
      draw_edges();
      draw_cracks();
    }
    if (sheet.aspect == Aspect::flat)
    {
      sheet.explain(svg_line("M0 0h60", "black", 3),
                    "collapse crack: it opens at right angles, and only steel resists");
      sheet.explain(svg_line("M0 0h60", Colours::blue, 3, R"(stroke-dasharray="6 3")"),
                    std::string("slip line: it slides, and the concrete crushes in it") +
                      (sheet.model.concrete_joints.empty() ? "" : ", unless it is a joint"));
      sheet.explain(svg_line("M0 0h10", rigid_colour, 14) + "<g transform=\"translate(10) scale(0.833 1)\">" +
                      tint_ramp(Colours::orange, 0.25, 1) + "</g>",
                    "rigid, and ever more strained");
    }
    return sheet.finish();
  }

private:
  static constexpr const char *rigid_colour = "#e6e6e6";

  void find_folds()
  {
    constexpr std::size_t most_folds = 300;
    std::vector<EdgeIndex> all;
    for (EdgeIndex e = 0; e < mesh.n_edges() && sheet.aspect == Aspect::view; ++e)
    {
      const Edge &edge = mesh.edges()[e];
      const auto is_own = [&](const Side &side) { return mesh.zone_of(side.cell).panel == panel; };
      if (std::any_of(edge.sides.begin(), edge.sides.end(), is_own) &&
          !std::all_of(edge.sides.begin(), edge.sides.end(), is_own))
        all.push_back(e);
    }
    folds.clear();
    for (std::size_t i = 0; i < all.size(); i += 1 + all.size() / most_folds)
      folds.push_back(all[i]);
  }

  /// A membrane has no velocity across its plane. The view gives it one between those of its folds.
  PlaneVector shift_of(const SpaceVector &point, const PlaneVector &velocity)
  {
    const Frame &frame = sheet.model.panels[panel].frame;
    double across = 0;
    double total_weight = 1e-300;
    for (const EdgeIndex e : folds)
    {
      const Segment segment = mesh.segment_of(e);
      const double weight = segment.length() / (((segment.start + segment.end) / 2.0 - point).norm_square() +
                                                std::pow(segment.length() / 4, 2));
      across += weight * (bernstein_value(mechanism.edge_velocities[e], 0.5) * frame.normal);
      total_weight += weight;
    }
    const PlaneVector shift = opening / speed / sheet.scale *
                              sheet.image_of(panel, frame.in_space(velocity) + across / total_weight * frame.normal);
    sheet.include(sheet.place_of(panel, point) + 2 * shift);
    return shift;
  }

  /// Adds the start of a cell's side, and its middle if the side is long enough to show a curve.
  void walk(const Side &side, std::vector<PlaneVector> &places, std::vector<PlaneVector> &shifts, const bool to_its_end)
  {
    const std::array<PlaneVector, 6> &velocities = mechanism.cell_velocities[side.cell];
    const Segment segment = {mesh.position(side.cell, next(side.number)),
                             mesh.position(side.cell, previous(side.number))};
    for (const double share : {0.0, 0.5, 1.0})
      if (share == 0 || (share == 1 ? to_its_end : segment.length() * sheet.scale > 20))
      {
        const SpaceVector point = segment.start + share * (segment.end - segment.start);
        places.push_back(sheet.place_of(panel, point));
        shifts.push_back(shift_of(
          point,
          bernstein_value<PlaneVector>(
            {velocities[next(side.number)], velocities[3 + side.number], velocities[previous(side.number)]}, share)));
      }
  }

  void draw_cells()
  {
    constexpr std::size_t n_shades = 6;
    std::array<MovingPath, n_shades> shades;
    for (const Tile &tile : sheet.tiles_of(panel))
    {
      const CellIndex c = tile.cell;
      std::vector<PlaneVector> places = tile.square;
      std::vector<PlaneVector> shifts(places.size(), shift_of(mesh.position(c, 0), mechanism.cell_velocities[c][0]));
      for (unsigned int i = 0; i < 3 && tile.square.empty(); ++i)
        walk({c, i}, places, shifts, false);
      // Each shade has three times the strain of the one before.
      const double strain =
        (mechanism.strain_rate(c, 0) + mechanism.strain_rate(c, 1) + mechanism.strain_rate(c, 2)).norm() / 3 *
        sheet.model.size() / speed;
      shades[static_cast<std::size_t>(std::clamp(std::log(strain / 0.1 + 1e-9) / std::log(3.0), 0.0, n_shades - 1.0))]
        .add(places, shifts, "Z");
    }
    for (std::size_t k = 0; k < n_shades; ++k)
      sheet.add(shades[k].element(
        fmt::format(R"(fill="{0}" stroke="{0}" stroke-width="0.4")",
                    k == 0 ? rigid_colour : tint(Colours::orange, static_cast<double>(k) / (n_shades - 1)))));
  }

  void add_side(MovingPath &path, const Side &side)
  {
    std::vector<PlaneVector> places;
    std::vector<PlaneVector> shifts;
    walk(side, places, shifts, true);
    path.add(places, shifts);
  }

  void draw_edges()
  {
    MovingPath borders;
    MovingPath bars;
    for (const Edge &edge : mesh.edges())
      for (const Side &side : edge.sides)
        if (edge.curve != no_index && mesh.zone_of(side.cell).panel == panel)
        {
          if (!mesh.layout().curves[edge.curve].bars.empty())
            add_side(bars, side);
          else if (edge.sides.size() != 2 ||
                   mesh.zone_of(edge.sides[0].cell).panel != mesh.zone_of(edge.sides[1].cell).panel)
            add_side(borders, side);
        }
    sheet.add(borders.element(R"(fill="none" stroke="#555")") +
              bars.element(fmt::format(R"(fill="none" stroke="{}" stroke-width="1.5")", Colours::vermilion)));
  }

  /// Both faces of each, in three widths.
  void draw_cracks()
  {
    const std::array<double, 3> least_jumps = {0.01, 0.05, 0.2};
    std::array<std::array<MovingPath, 3>, 2> paths;
    for (const Crack &crack : cracks)
      for (const Side &side : mesh.edges()[crack.edge].sides)
        if (const std::ptrdiff_t size = std::upper_bound(least_jumps.begin(), least_jumps.end(),
                                                         std::hypot(crack.opening[1], crack.slip[1]) / speed) -
                                        least_jumps.begin();
            size > 0 && mesh.zone_of(side.cell).panel == panel)
          add_side(paths[crack.kind == JumpKind::collapse_crack ? 0 : 1][static_cast<std::size_t>(size - 1)], side);
    for (std::size_t size = 0; size < least_jumps.size(); ++size)
    {
      const double width = 0.7 + static_cast<double>(size);
      sheet.add(paths[1][size].element(
        fmt::format(R"(class="slip-line" fill="none" stroke="{}" stroke-width="{}" stroke-dasharray="6 3")",
                    Colours::blue, width)));
      sheet.add(paths[0][size].element(
        fmt::format(R"(class="collapse-crack" fill="none" stroke="black" stroke-width="{}")", width)));
    }
  }

  const Mechanism &mechanism;
  const Mesh &mesh;
  Sheet sheet;
  const std::vector<Crack> cracks;
  const double speed;
  /// The one that is being drawn, and the edges at which it meets others.
  PanelIndex panel = 0;
  std::vector<EdgeIndex> folds;
};
}

std::string mechanism_svg(const UpperBound &bound, const Aspect aspect)
{
  return MechanismPicture(bound, aspect).draw();
}
}
