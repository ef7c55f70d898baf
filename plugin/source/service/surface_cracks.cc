#include <traglast/codes/checking_code.h>
#include <traglast/load_path/cross_section.h>
#include <traglast/mesh/whole.h>
#include <traglast/model/neighbourhood.h>
#include <traglast/service/surface_cracks.h>

#include <numeric>

namespace Traglast
{
namespace
{
constexpr double distribution_in_bending = 0.5;
/// The cosine of 30 degrees.
constexpr double along_chord = 0.866;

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

/// A point of a cracked bar that is the chord of a bent section.
struct ChordPoint
{
  BarIndex bar;
  Segment edge;
  double force;
  /// Of the concrete on the cut through it.
  double compression;
};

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

  /// Each face of a wall is a tie of its own. One net alone lies in the middle.
  SurfaceWidth width_at_layer(const CrackedSteel &steel)
  {
    const Zone &zone = mesh.zone_of(steel.reading.cell);
    const Reinforcement &net = model.materials[zone.material].reinforcement[steel.reading.index];
    if (net.diameter == 0)
      return {};
    CrackedBars bars = bars_of(steel, zone, net.diameter, net.surface);
    // The code gives no width to the cracks in the web of a beam (7.3.3), so they keep that of the tension chord.
    const double angle = zone.membrane.layers[steel.reading.index].angle;
    if (const TensionChord &chord = steel.reading.chord; (!steel.is_pulled && is_stirrup(zone, angle)) ||
                                                         is_skin_steel(steel, zone, angle) ||
                                                         lies_at_bar(steel, zone, angle))
      return {(chord.crack_width(steel.stress, net.diameter) + steel.yield_strain * chord.crack_spacing(net.diameter) +
               steel.restraint.yielding) /
              steel.cosine};
    bars.cover = net.n_nets == 1 ? std::max((zone.thickness - net.diameter) / 2, bars.cover) : bars.cover;
    const double axis = bars.cover + net.diameter / 2;
    bars.ratio = steel.reading.chord.ratio * zone.thickness / 2 / std::min(2.5 * axis, zone.thickness / 2);
    const double apart = (net.n_nets == 1 ? 1 : 2) * dealii::numbers::PI * std::pow(net.diameter, 2) / 4 /
                         (zone.membrane.layers[steel.reading.index].ratio * zone.thickness);
    bars.thickness_between_bars = apart > 5 * axis ? zone.thickness : 0;
    bars.is_poor = is_poor(zone, steel.reading.place, mesh.frame_of(steel.reading.cell).direction_at(angle));
    return width_of(steel, bars);
  }

  SurfaceWidth width_at_bar(const CrackedSteel &steel, const double compression)
  {
    const SteelPoint &point = specimen.elements.steel_points[steel.reading.index];
    const CellIndex cell = mesh.edges()[point.edge].sides.front().cell;
    const Zone &zone = mesh.zone_of(cell);
    const Bar &bar = model.bars[point.bar];
    const double diameter = specimen.chords->diameter_at(steel.reading.index);
    if (diameter == 0)
      return {};
    CrackedBars bars = bars_of(steel, zone, diameter, bar.surface);
    bars.ratio = std::max(steel.reading.chord.ratio, steel.reading.chord.least_ratio());
    // A section is bent if its concrete presses with half of the bar's force or more.
    bars.strain_distribution =
      1 - (1 - distribution_in_bending) *
            std::min(2 * compression / ((steel.stress - steel.reading.chord.prestress) * bar.area), 1.0);
    const SpaceVector across = cross(mesh.frame_of(cell).normal, direction_of(steel.reading, specimen.elements));
    const std::array<double, 2> to_edges = {neighbourhood.room_beside(zone.panel, point.place, across).to_edge,
                                            neighbourhood.room_beside(zone.panel, point.place, -across).to_edge};
    bars.depth_of_beam = bars.strain_distribution < 1 ? to_edges[0] + to_edges[1] : 0;
    bars.is_poor = is_poor(zone, point.place, direction_of(steel.reading, specimen.elements));

    // Without a net outside it, the cracks are widest on the edge beside it, unless the faces are nearer.
    const PlaneVector along = mesh.frame_of(cell).in_plane(direction_of(steel.reading, specimen.elements));
    if (std::none_of(zone.membrane.layers.begin(), zone.membrane.layers.end(),
                     [&along](const SteelLayer &layer)
                     { return layer.ratio > 0 && along * dyad(layer.angle) * along > 0.5; }))
      bars.cover = std::max(bars.cover, std::min({to_edges[0], to_edges[1], zone.thickness / 2}) - diameter / 2);
    return width_of(steel, bars);
  }

  std::set<std::string> without_cover;
  /// Of the whole mesh.
  std::vector<ChordPoint> chord_points;

private:
  CrackedBars bars_of(const CrackedSteel &steel, const Zone &zone, const double diameter, const BarSurface surface)
  {
    // In mm, by 4.4.1.2.
    constexpr double least_cover = 10;
    const Material &material = model.materials[zone.material];
    const TensionChord &chord = steel.reading.chord;
    if (!material.cover)
      without_cover.insert(material.name);
    return {steel.restraint.strain > 0 ? steel.restraint.stress_of_loads : steel.stress - chord.prestress,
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

  /// Whether a heavier bar along a layer has that place within 2.5 (c + Ø / 2), where it sets the spacing of the cracks
  /// (7.3.4). Their width is then read at that bar.
  bool lies_at_bar(const CrackedSteel &steel, const Zone &zone, const double angle) const
  {
    const SpaceVector along = model.panels[zone.panel].frame.direction_at(angle);
    const double net = zone.membrane.layers[steel.reading.index].ratio * zone.thickness;
    for (const Bar &bar : model.bars)
      for (std::size_t i = 1; i < bar.path.size() && model.code && !bar.bond_code.empty(); ++i)
        if (const Segment piece = {bar.path[i - 1], bar.path[i]}; std::abs(piece.tangent() * along) > along_chord)
          if (const double reach = 2.5 * (cover_of_bars(model, zone, along) + bar.diameter / 2);
              piece.distance_to(steel.reading.place) < reach && bar.area >= 2 * reach * net)
            return true;
    return false;
  }

  /// Whether bars take a third or more of the tension in the bent section through a layer. Its code then asks only for
  /// the least steel in the web, which a check with a code makes sure of.
  bool is_skin_steel(const CrackedSteel &steel, const Zone &zone, const double angle) const
  {
    const Frame &frame = model.panels[zone.panel].frame;
    const SpaceVector &place = steel.reading.place;
    const auto has_chord = [&](const double direction)
    {
      const SpaceVector along = frame.direction_at(direction);
      const SpaceVector across = cross(frame.normal, along);
      const double ahead = neighbourhood.room_beside(zone.panel, place, across).to_edge;
      const double behind = neighbourhood.room_beside(zone.panel, place, -across).to_edge;
      std::map<BarIndex, double> forces;
      double compression = 0;
      for (const auto &[bar, edge, force, on_cut] : chord_points)
        if (const SpaceVector offset = edge.nearest_to(place) - place;
            std::abs(edge.tangent() * along) > along_chord && std::abs(offset * along) <= edge.length() &&
            offset * across <= ahead + model.snapping_reach() &&
            -(offset * across) <= behind + model.snapping_reach() &&
            std::abs(offset * frame.normal) <= model.snapping_reach())
        {
          forces[bar] = std::max(forces[bar], force);
          compression = std::max(compression, on_cut);
        }
      double of_bars = 0;
      for (const auto &[bar, force] : forces)
        of_bars += force;
      // All tension is no more than the compression, unless the section is pulled. That of the layer alone is at most
      // what it has if its stress falls to zero over the depth.
      if (of_bars > 0 && 3 * of_bars >= compression && of_bars <= compression)
        return true;
      return 2 * of_bars >=
             steel.stress * zone.membrane.layers[steel.reading.index].ratio * zone.thickness * (ahead + behind) / 2;
    };
    return model.code && !chord_points.empty() &&
           (has_chord(angle) || (!steel.is_pulled && has_chord(angle + dealii::numbers::PI / 2)));
  }

  /// A skew crack is wider than the slip along the steel. For two like layers, that is formula 7.15.
  SurfaceWidth width_of(const CrackedSteel &steel, const CrackedBars &bars) const
  {
    const AppliedCode &code = code_or_usual(model);
    const SurfaceCrack crack = code.rules->surface_crack(bars, code.values);
    return {(crack.spacing * (crack.strain + steel.yield_strain + steel.restraint.strain) + steel.restraint.yielding) /
              steel.cosine,
            bars, steel.yield_strain, steel.cosine, steel.restraint};
  }

  /// Only a code's formula asks.
  bool is_poor(const Zone &zone, const SpaceVector &place, const SpaceVector &direction) const
  {
    if (!model.code || std::abs(direction * model.up()) > std::sqrt(0.5) ||
        !model.panels[zone.panel].runs_along(model.up()))
      return false;
    return lies_in_poor_bond(neighbourhood.room_beside(zone.panel, place, -model.up()).to_edge,
                             neighbourhood.room_beside(zone.panel, place, model.up()).to_edge);
  }

  const Specimen &specimen;
  const Mesh &mesh;
  const Model &model;
  const Neighbourhood neighbourhood;
  const double creep_coefficient;
};
}

std::pair<std::string, Sentence> explain(const SurfaceWidth &width, const Model &model)
{
  const AppliedCode &code = code_or_usual(model);
  const SurfaceCrack crack = code.rules->surface_crack(width.bars, code.values);
  if (width.bars.diameter == 0)
    return {crack.clause,
            width.value > 0
              ? "The code gives the cracks in the web of a beam no width, so it is that of the tension chord"
              : ""};
  return {
    crack.clause,
    say("{}; w = sr Δε{}{}{} = {}", crack.formula(),
        width.restraint.strain > 0
          ? Sentence(fmt::format(" with {:.3g} ‰ of restraint (EN 1992-3, M.3)", 1000 * width.restraint.strain))
        : width.restraint.yielding > 0 ? say(" with {} of yielding in one crack", as_length(width.restraint.yielding))
                                       : Sentence(),
        width.yield_strain > 0 ? fmt::format(" with {:.3g} ‰ of yielding", 1000 * width.yield_strain) : "",
        width.cosine < 0.995 ? fmt::format(" / cos θ, with cos θ = {:.2f},", width.cosine) : "",
        as_length(width.value))};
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
  std::vector<SurfaceWidth> widths(steels.size());
  std::vector<ChordPoint> chord_points;
  std::size_t n_bars = 0;
  for (std::size_t k = 0; k < steels.size(); ++k)
    if (const SteelReading &reading = steels[k].reading; !reading.is_layer)
    {
      const SteelPoint &point = specimen.elements.steel_points[reading.index];
      widths[k] = reader.width_at_bar(steels[k], compressions[n_bars++]);
      if (widths[k].bars.strain_distribution == distribution_in_bending)
        chord_points.push_back(
          {point.bar, specimen.elements.mesh.segment_of(point.edge),
           (steels[k].stress - reading.chord.prestress) * specimen.elements.mesh.model().bars[point.bar].area,
           compressions[n_bars - 1]});
    }
  reader.chord_points = collected_over(specimen.elements.mesh, std::move(chord_points));
  for (std::size_t k = 0; k < steels.size(); ++k)
    if (steels[k].reading.is_layer)
      widths[k] = reader.width_at_layer(steels[k]);
  return {widths, reader.without_cover};
}
}
