#include <traglast/output/vtu.h>
#include <traglast/report/figures.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
constexpr const char *strut_colour = "#003554";
constexpr double darkest = 0.8;

void draw_tile(Sheet &sheet, const Tile &tile, const std::string &colour, const std::string &values)
{
  sheet.add(fmt::format("<path d=\"{0}Z\" fill=\"{1}\" stroke=\"{1}\"><title>{2}: {3}</title></path>\n",
                        steps_through(sheet.corners_of(tile)), colour,
                        DisplayUnits(sheet.model).text(sheet.model.place_of(sheet.mesh.centre_of(tile.cell))),
                        escape_xml(values)));
}

/// A thin edge of the tile's own colour closes the seams that smoothing leaves.
const std::string tile_group = "<g class=\"cells\" stroke-width=\"0.5\">\n";

class StressPicture
{
public:
  StressPicture(const StressField &field, const Aspect aspect)
    : field(field), mesh(field.mesh), model(mesh.model()), sheet(mesh, aspect), references(model.zones.size())
  {
    double mean = 1e-12;
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      mean -= MohrCircle(field.stresses[c][0].concrete).minor() * mesh.area_of(c) / model.area();
    for (ZoneIndex z = 0; z < model.zones.size(); ++z)
      references[z] =
        model.zones[z].membrane.concrete->crushes() ? model.zones[z].membrane.concrete->strength() : 4 * mean;
  }

  std::string draw(const std::vector<Truss::MemberForce> &truss)
  {
    if (!truss.empty())
      sheet.add("<g opacity=\"0.5\">\n");
    for (const PanelIndex panel : sheet.panels())
    {
      sheet.add(tile_group);
      for (const Tile &tile : sheet.tiles_of(panel))
        draw_cell(tile);
      sheet.add("</g>\n<g pointer-events=\"none\">\n");
      draw_strokes(panel);
      sheet.stroke(sheet.borders_of(panel), "#333", 1.2);
      sheet.add("</g>\n");
      draw_bars(panel);
    }
    if (!truss.empty())
    {
      sheet.add("</g>\n");
      draw_truss(truss);
    }
    if (sheet.aspect == Aspect::flat)
    {
      sheet.explain(tint_ramp(Colours::blue, 0, darkest) + svg_line("M34 0h22", strut_colour, 2),
                    model.zones.front().membrane.concrete->crushes()
                      ? "struts: from no stress to the effective strength, with their direction"
                      : fmt::format("struts: from no stress to {}, with their direction",
                                    units.stress.text(references.front(), 3)));
      if (has_layers)
        sheet.explain(svg_line("M0 0h18", Colours::vermilion, 0.6) + svg_line("M21 0h18", Colours::vermilion, 1.4) +
                        svg_line("M42 0h18", Colours::vermilion, widest_stroke),
                      "smeared steel: from little tension to yield");
      if (!field.bar_forces.empty())
        sheet.explain(
          svg_line("M0 0h28", Colours::vermilion, widest_bar) + svg_line("M32 0h28", Colours::purple, widest_bar),
          "bars: as wide as this at yield, in tension and in compression");
    }
    return sheet.finish();
  }

private:
  static constexpr double widest_stroke = 2.2;
  static constexpr double widest_bar = 7;

  /// Lines are as wide as the roots of their forces.
  void draw_truss(const std::vector<Truss::MemberForce> &truss)
  {
    constexpr double widest_member = 6;
    constexpr const char *tie_colour = "#a30000";
    double largest = 0;
    for (const Truss::MemberForce &loaded : truss)
      largest = std::max(largest, std::abs(loaded.force));
    std::string nodes;
    for (const Truss::MemberForce &loaded : truss)
    {
      const TrussMember &member = loaded.member;
      const PanelIndex panel = sheet.panel_of(member.axis);
      const std::vector<PlaneVector> ends = {sheet.place_of(panel, member.axis.start),
                                             sheet.place_of(panel, member.axis.end)};
      sheet.add(fmt::format(
        "<path d=\"{}\" stroke=\"{}\" stroke-width=\"{:.1f}\"{}><title>{}: {}, {:.0f} % used</title></path>\n",
        steps_through(ends), member.is_strut ? "black" : tie_colour,
        0.8 + (widest_member - 0.8) * std::sqrt(std::abs(loaded.force) / largest),
        member.is_strut ? " stroke-dasharray=\"9 4\"" : "", escape_xml(member.name), units.force.text(loaded.force, 4),
        100 * loaded.utilisation));
      for (const PlaneVector &end : ends)
        nodes += fmt::format("M{:.1f} {:.1f}h0", end[0], end[1]);
    }
    sheet.stroke(nodes, "black", 6, R"(stroke-linecap="round")");
    for (const Truss::MemberForce &loaded : truss)
      if (const Segment &axis = loaded.member.axis;
          sheet.aspect == Aspect::flat && axis.length() * sheet.scale > 2 * width_of(loaded.member.name))
      {
        const PanelIndex panel = sheet.panel_of(axis);
        sheet.label(sheet.place_of(panel, (axis.start + axis.end) / 2.0),
                    sheet.image_of(panel, cross(model.panels[panel].frame.normal, axis.tangent())) / sheet.scale,
                    loaded.member.name, loaded.member.is_strut ? "black" : tie_colour);
      }
    sheet.explain(svg_line("M0 0h28", "black", 3, R"(stroke-dasharray="9 4")") + svg_line("M32 0h28", tie_colour, 3),
                  "the struts and ties of the truss: wider with more force");
  }

  MembraneStress stress_at(const CellIndex cell, const std::array<double, 3> &weights) const
  {
    MembraneStress sum{{}, std::vector<double>(field.stresses[cell][0].steel.size(), 0)};
    for (unsigned int i = 0; i < 3; ++i)
    {
      sum.concrete += weights[i] * field.stresses[cell][i].concrete;
      for (std::size_t l = 0; l < sum.steel.size(); ++l)
        sum.steel[l] += weights[i] * field.stresses[cell][i].steel[l];
    }
    return sum;
  }

  double use_of(const CellIndex cell, const MohrCircle &circle) const
  {
    return std::clamp(-circle.minor() / references[mesh.cells()[cell].zone], 0.0, 1.0);
  }

  void draw_cell(const Tile &tile)
  {
    const Zone &zone = mesh.zone_of(tile.cell);
    const MembraneStress stress = stress_at(tile.cell, {1.0 / 3, 1.0 / 3, 1.0 / 3});
    const MohrCircle circle(stress.concrete);
    std::string values =
      fmt::format("concrete {} at {:.0f}°, {:.0f} % used", units.stress.text(std::round(10 * circle.minor()) / 10, 3),
                  std::fmod(std::round(circle.minor_angle() * 180 / dealii::numbers::PI) + 360, 180),
                  100 * std::max(0.0, -circle.minor() / zone.membrane.concrete->strength()));
    for (std::size_t l = 0; l < stress.steel.size(); ++l)
      if (zone.membrane.layers[l].ratio > 0)
        values += fmt::format("; {} {}", shortened(model.materials[zone.material].reinforcement[l].name, 16),
                              units.stress.text(std::round(stress.steel[l]), 3));
    draw_tile(sheet, tile, tint(Colours::blue, darkest * use_of(tile.cell, circle)), values);
  }

  /// Struts and steel take turns on the points of a grid, like the fields of a chessboard.
  void draw_strokes(const PanelIndex panel)
  {
    const double spacing = 15 / sheet.scale;
    const Frame &frame = model.panels[panel].frame;
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    {
      if (mesh.zone_of(c).panel != panel)
        continue;
      std::array<PlaneVector, 3> corners;
      for (unsigned int i = 0; i < 3; ++i)
        corners[i] = frame.coordinates_of(mesh.position(c, i));
      const auto range_of = [&](const unsigned int axis)
      {
        const auto [low, high] = std::minmax({corners[0][axis], corners[1][axis], corners[2][axis]});
        return std::array<long, 2>{std::lround(low / spacing), std::lround(high / spacing) - 1};
      };
      for (long i = range_of(0)[0]; i <= range_of(0)[1]; ++i)
        for (long j = range_of(1)[0]; j <= range_of(1)[1]; ++j)
        {
          const PlaneVector point = spacing * plane_vector(static_cast<double>(i) + 0.5, static_cast<double>(j) + 0.5);
          std::array<double, 3> weights = {};
          for (unsigned int k = 0; k < 3; ++k)
            weights[k] = 1 + mesh.gradient_of(c, k) * (point - corners[k]);
          if (*std::min_element(weights.begin(), weights.end()) >= 0)
            draw_point(c, sheet.place_of(panel, frame.origin + frame.in_space(point)), stress_at(c, weights),
                       (i + j) % 2 == 0);
        }
    }
  }

  void draw_point(const CellIndex cell, const PlaneVector &place, const MembraneStress &stress, const bool shows_strut)
  {
    const Zone &zone = mesh.zone_of(cell);
    const auto draw_stroke = [&](const double angle, const double length, const double use, const char *colour)
    {
      const PlaneVector half =
        length / 2 / sheet.scale * sheet.image_of(zone.panel, mesh.frame_of(cell).direction_at(angle));
      if (use > 0.03)
        sheet.stroke(steps_through({place - half, place + half}), colour, 0.3 + (widest_stroke - 0.3) * use);
    };
    if (const MohrCircle circle(stress.concrete); shows_strut)
      return draw_stroke(circle.minor_angle(), 16, use_of(cell, circle), strut_colour);
    for (std::size_t l = 0; l < stress.steel.size(); ++l)
      if (const SteelLayer &layer = zone.membrane.layers[l]; layer.ratio > 0)
      {
        has_layers = true;
        draw_stroke(layer.angle, 10, stress.steel[l] / layer.steel.yield_strength, Colours::vermilion);
      }
  }

  void draw_bars(const PanelIndex panel)
  {
    for (const BarForce &force : field.bar_forces)
    {
      const Edge &edge = mesh.edges()[force.edge];
      if (std::none_of(edge.sides.begin(), edge.sides.end(),
                       [&](const Side &side) { return mesh.zone_of(side.cell).panel == panel; }))
        continue;
      const Bar &bar = model.bars[mesh.layout().curves[edge.curve].bars[force.slot].bar];
      const Segment segment = mesh.segment_of(force.edge);
      const double mean = bernstein_value(force.coefficients, 0.5);
      const double use = std::abs(mean) / bar.yield_force();
      sheet.add(fmt::format(
        "<path d=\"{}\" stroke=\"{}\" stroke-width=\"{:.1f}\"><title>{}: {}, {:.0f} % used</title></path>\n",
        steps_through({sheet.place_of(panel, segment.start), sheet.place_of(panel, segment.end)}),
        mean < 0 ? Colours::purple : Colours::vermilion, 0.8 + (widest_bar - 0.8) * use,
        escape_xml(shortened(bar.name, 32)), units.force.text(100 * std::round(mean / 100), 4), 100 * use));
    }
  }

  const StressField &field;
  const Mesh &mesh;
  const Model &model;
  const DisplayUnits units = DisplayUnits(model);
  Sheet sheet;
  /// For each zone, the stress that is drawn darkest.
  std::vector<double> references;
  bool has_layers = false;
};
}

std::string stress_field_svg(const StressField &field, const Aspect aspect,
                             const std::vector<Truss::MemberForce> &truss)
{
  return StressPicture(field, aspect).draw(truss);
}

std::string effectiveness_svg(const Mesh &mesh, const Aspect aspect)
{
  Sheet sheet(mesh, aspect);
  for (const PanelIndex panel : sheet.panels())
  {
    sheet.add(tile_group);
    for (const Tile &tile : sheet.tiles_of(panel))
    {
      const Zone &zone = mesh.zone_of(tile.cell);
      const double factor = sheet.model.effectiveness_of(zone);
      draw_tile(sheet, tile, tint("#3b2a66", 1 - factor),
                fmt::format("ν = {:.2f}, fc = {}", factor,
                            DisplayUnits(sheet.model).stress.text(zone.membrane.concrete->strength(), 3)));
    }
    sheet.add("</g>\n");
    sheet.stroke(sheet.borders_of(panel), "#333", 1.2);
  }
  sheet.explain(tint_ramp("#3b2a66", 0, 1), "ν = 1, 0.8, 0.6, 0.4, 0.2, 0");
  return sheet.finish();
}
}
