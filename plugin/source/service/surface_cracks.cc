#include <traglast/codes/crack_width.h>
#include <traglast/load_path/cross_section.h>
#include <traglast/mesh/whole.h>
#include <traglast/model/neighbourhood.h>
#include <traglast/service/surface_cracks.h>

#include <numeric>

namespace Traglast
{
namespace
{
/// The force with which the concrete of a cell presses on a cut.
double compression_on(const CrossSection &cut, const Mesh &mesh, const CellIndex c, const Increment &increment)
{
  const std::optional<Segment> line = cut.within(mesh, c);
  if (!line)
    return 0;
  const PlaneVector along = mesh.frame_of(c).in_plane(cut.normal);
  double stress = 0;
  for (unsigned int i = 0; i < 3; ++i)
    stress += along * increment.in_cells[3 * c + i].parts.concrete * along / 3;
  return std::max(-stress, 0.0) * mesh.zone_of(c).thickness * line->length();
}

std::vector<double> compressions_on(const std::vector<CrossSection> &cuts, const Mesh &mesh, const Increment &increment)
{
  return sums_over_cells(
    mesh, cuts, [&](const CrossSection &cut, const CellIndex c) { return compression_on(cut, mesh, c, increment); });
}

class SurfaceReader
{
public:
  SurfaceReader(const Specimen &specimen, const double creep_coefficient)
    : specimen(specimen),
      mesh(specimen.elements.mesh),
      model(mesh.model()),
      neighbourhood(model),
      creep_coefficient(creep_coefficient)
  {
  }

  SpaceVector direction_of(const SteelReading &bar) const
  {
    return mesh.segment_of(specimen.elements.steel_points[bar.index].edge).tangent();
  }

  /// Each face of a wall is a tie of its own. One net alone lies in the middle.
  double width_at_layer(const CrackedSteel &steel)
  {
    const Zone &zone = mesh.zone_of(steel.reading.cell);
    const Reinforcement &net = model.materials[zone.material].reinforcement[steel.reading.index];
    if (net.diameter == 0)
      return 0;
    CrackedBars bars = bars_of(steel, zone, net.diameter, net.surface);
    // The code gives no width to the shear cracks of a beam (7.3.3), so they keep that of the tension chord.
    if (const TensionChord &chord = steel.reading.chord;
        !steel.is_pulled && is_stirrup(zone, zone.membrane.layers[steel.reading.index].angle))
      return (chord.crack_width(steel.stress, net.diameter) + steel.yield_strain * chord.crack_spacing(net.diameter)) /
             steel.cosine;
    bars.cover = net.n_nets == 1 ? std::max((zone.thickness - net.diameter) / 2, bars.cover) : bars.cover;
    const double axis = bars.cover + net.diameter / 2;
    bars.ratio = steel.reading.chord.ratio * zone.thickness / 2 / std::min(2.5 * axis, zone.thickness / 2);
    const double apart = (net.n_nets == 1 ? 1 : 2) * dealii::numbers::PI * std::pow(net.diameter, 2) / 4 /
                         (zone.membrane.layers[steel.reading.index].ratio * zone.thickness);
    // Formula 7.14 holds between bars that are far apart.
    return width_of(steel, bars, std::max(largest_crack_spacing(bars), apart > 5 * axis ? 1.3 * zone.thickness : 0));
  }

  double width_at_bar(const CrackedSteel &steel, const double compression)
  {
    const SteelPoint &point = specimen.elements.steel_points[steel.reading.index];
    const CellIndex cell = mesh.edges()[point.edge].sides.front().cell;
    const Zone &zone = mesh.zone_of(cell);
    const Bar &bar = model.bars[point.bar];
    const double diameter = specimen.chords->diameter_at(steel.reading.index);
    if (diameter == 0)
      return 0;
    CrackedBars bars = bars_of(steel, zone, diameter, bar.surface);
    bars.ratio = std::max(steel.reading.chord.ratio, steel.reading.chord.least_ratio());
    // A section is bent if its concrete presses with half of the bar's force or more.
    bars.strain_distribution = 1 - 0.5 * std::min(2 * compression / (bars.stress * bar.area), 1.0);
    // Without a net outside it, the cracks are widest on the edge beside it, unless the faces are nearer.
    const PlaneVector along = mesh.frame_of(cell).in_plane(direction_of(steel.reading));
    if (std::none_of(zone.membrane.layers.begin(), zone.membrane.layers.end(),
                     [&along](const SteelLayer &layer)
                     { return layer.ratio > 0 && along * dyad(layer.angle) * along > 0.5; }))
    {
      const SpaceVector across = cross(mesh.frame_of(cell).normal, direction_of(steel.reading));
      const double to_surface =
        std::min({neighbourhood.room_beside(zone.panel, point.place, across).to_edge,
                  neighbourhood.room_beside(zone.panel, point.place, -across).to_edge, zone.thickness / 2});
      bars.cover = std::max(bars.cover, to_surface - diameter / 2);
    }
    return width_of(steel, bars, largest_crack_spacing(bars));
  }

  std::set<std::string> without_cover;

private:
  CrackedBars bars_of(const CrackedSteel &steel, const Zone &zone, const double diameter, const BarSurface surface)
  {
    // In mm, by 4.4.1.2.
    constexpr double least_cover = 10;
    const Material &material = model.materials[zone.material];
    const TensionChord &chord = steel.reading.chord;
    if (!material.cover)
      without_cover.insert(material.name);
    return {steel.stress - chord.prestress,
            diameter,
            material.cover.value_or(std::max(diameter, least_cover)),
            0,
            chord.cracking_strength,
            chord.steel.elastic_modulus,
            chord.concrete_modulus * (1 + creep_coefficient),
            creep_coefficient > 0,
            1,
            surface};
  }

  /// A layer that has only bars across it.
  bool is_stirrup(const Zone &zone, const double angle) const
  {
    return std::none_of(zone.membrane.layers.begin(), zone.membrane.layers.end(),
                        [angle](const SteelLayer &layer)
                        { return layer.ratio > 0 && std::abs(std::sin(layer.angle - angle)) > 0.5; }) &&
           !model.bars.empty();
  }

  /// A skew crack is wider than the slip along the steel. For two like layers, that is formula 7.15.
  static double width_of(const CrackedSteel &steel, const CrackedBars &bars, const double spacing)
  {
    return spacing * (crack_opening_strain(bars) + steel.yield_strain) / steel.cosine;
  }

  const Specimen &specimen;
  const Mesh &mesh;
  const Model &model;
  const Neighbourhood neighbourhood;
  const double creep_coefficient;
};
}

SurfaceWidths surface_widths_of(const std::vector<CrackedSteel> &steels, const Specimen &specimen,
                                const Increment &increment, const double creep_coefficient)
{
  SurfaceReader reader(specimen, creep_coefficient);
  std::vector<CrossSection> cuts;
  for (const CrackedSteel &steel : steels)
    if (!steel.reading.is_layer)
    {
      // At the end of a bar, a cut could run along the edge of the concrete.
      const Segment edge = specimen.elements.mesh.segment_of(specimen.elements.steel_points[steel.reading.index].edge);
      cuts.push_back({(edge.start + edge.end) / 2.0, edge.tangent()});
    }
  const std::vector<double> compressions = compressions_on(cuts, specimen.elements.mesh, increment);
  std::vector<double> widths;
  widths.reserve(steels.size());
  std::size_t n_bars = 0;
  for (const CrackedSteel &steel : steels)
    widths.push_back(steel.reading.is_layer ? reader.width_at_layer(steel)
                                            : reader.width_at_bar(steel, compressions[n_bars++]));
  return {widths, reader.without_cover};
}
}
