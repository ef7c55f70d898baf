#include <traglast/load_path/cross_section.h>
#include <traglast/load_path/events.h>
#include <traglast/load_path/one_crack.h>
#include <traglast/mesh/whole.h>

namespace Traglast
{
namespace
{
/// Of a layer that is given by its ratio. The thinnest bars of a mesh have the shortest length to stretch.
constexpr double thinnest_mesh_bar = 6;

/// The mean strain beyond that of first yield, or zero if the chord is strong enough to open further cracks.
double yielding_of_light(const TensionChord &chord, const double strain)
{
  return chord.ratio <= chord.least_ratio() ? std::max(strain - chord.mean_strain(chord.steel.yield_strength), 0.0) : 0;
}

/// A line along the bars of a layer.
struct BarLine
{
  PanelIndex panel = 0;
  SpaceVector place = {};
  double angle = 0;
};

/// A part of that line, by the distances from its place.
struct YieldedPiece
{
  double from = 0;
  double to = 0;
  double elongation = 0;
};

std::optional<YieldedPiece> yielded_in(const CellIndex cell, const BarLine &line, const Specimen &specimen,
                                       const Increment &increment)
{
  const Mesh &mesh = specimen.elements.mesh;
  const Frame &frame = mesh.frame_of(cell);
  const SpaceVector along = frame.direction_at(line.angle);
  const std::optional<Segment> cut = CrossSection{line.place, cross(along, frame.normal)}.within(mesh, cell);
  if (!cut)
    return std::nullopt;
  const auto [from, to] = std::minmax({(cut->start - line.place) * along, (cut->end - line.place) * along});
  YieldedPiece piece = {from, to};
  double strain = 0;
  for (unsigned int i = 0; i < 3; ++i)
    strain += dyad(line.angle) * increment.strains.in_cells[3 * static_cast<std::size_t>(cell) + i] / 3;
  const std::vector<SteelLayer> &layers = mesh.zone_of(cell).membrane.layers;
  const std::vector<TensionChord> chords = specimen.chords->of_cell(cell).chords(increment.cracks[cell]);
  for (std::size_t l = 0; l < layers.size(); ++l)
    if (layers[l].ratio > 0 && std::abs(std::sin(layers[l].angle - line.angle)) < 1e-6)
      piece.elongation = std::max(piece.elongation, yielding_of_light(chords[l], strain) * (piece.to - piece.from));
  return piece.elongation > 0 ? std::optional(piece) : std::nullopt;
}

/// Of the stretch that yields most. Two that lie further apart than a spacing have cracks of their own.
double elongation_along(const BarLine &line, const double spacing, const Specimen &specimen, const Increment &increment)
{
  const Mesh &mesh = specimen.elements.mesh;
  std::vector<YieldedPiece> pieces;
  for (const CellIndex c : each_cell(mesh))
    if (mesh.zone_of(c).panel == line.panel)
      if (const std::optional<YieldedPiece> piece = yielded_in(c, line, specimen, increment))
        pieces.push_back(*piece);
  pieces = collected_over(mesh, std::move(pieces));
  std::sort(pieces.begin(), pieces.end(), [](const YieldedPiece &a, const YieldedPiece &b) { return a.from < b.from; });
  double largest = 0;
  double sum = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i)
  {
    sum = pieces[i].elongation + (i > 0 && pieces[i].from - pieces[i - 1].to < spacing ? sum : 0);
    largest = std::max(largest, sum);
  }
  return largest;
}

/// A reading of a light layer, as all ranks can name it.
struct LightReading
{
  double share_of_rupture = 0;
  BarLine line = {};
  MaterialIndex material = 0;
  std::size_t layer = 0;
  TensionChord chord = {};
};
}

std::optional<DuctilityDemand::StrainedSteel> steel_in_one_crack(const Specimen &specimen, const Increment &increment)
{
  const Mesh &mesh = specimen.elements.mesh;
  LightReading worst;
  std::string name;
  for (const SteelReading &reading : steel_readings(specimen, increment))
  {
    const TensionChord &chord = reading.chord;
    const double share = reading.strain / chord.mean_strain(chord.tensile_strength());
    if (reading.is_layer && yielding_of_light(chord, reading.strain) > 0 && share > worst.share_of_rupture)
    {
      const Zone &zone = mesh.zone_of(reading.cell);
      worst = {share,
               {zone.panel, reading.place, zone.membrane.layers[reading.index].angle},
               zone.material,
               reading.index,
               chord};
      name = name_of(reading, specimen.elements);
    }
  }
  const Largest<LightReading> found = Largest<LightReading>{worst.share_of_rupture, worst, name}.over(mesh);
  worst = found.item;
  if (worst.share_of_rupture == 0)
    return std::nullopt;
  const Reinforcement &layer = mesh.model().materials[worst.material].reinforcement[worst.layer];
  const double spacing = worst.chord.crack_spacing(layer.diameter > 0 ? layer.diameter : thinnest_mesh_bar);
  const double mean_strain = worst.chord.mean_strain(worst.chord.steel.yield_strength) +
                             elongation_along(worst.line, spacing, specimen, increment) / spacing;
  return {{found.name, worst.line.place, worst.chord.strain_at_crack(mean_strain), layer.ductility, true,
           mesh.model().panels[worst.line.panel].frame.direction_at(worst.line.angle)}};
}

std::optional<DuctilityDemand::StrainedSteel> steel_in_joints(const Specimen &specimen, const Increment &increment)
{
  const DisplacementElements &elements = specimen.elements;
  const Model &model = elements.mesh.model();
  struct PulledLayer
  {
    SpaceVector place;
    double strain;
    ZoneIndex zone;
    std::size_t number;
  };
  Largest<PulledLayer> worst;
  for (std::size_t p = 0; p < elements.steel_points.size(); ++p)
    if (const SteelPoint &point = elements.steel_points[p];
        point.pulled_layer && increment.in_bars[p].plastic_strain > 0)
    {
      const auto [z, l] = *point.pulled_layer;
      const Zone &zone = model.zones[z];
      const Material &material = model.materials[zone.material];
      const Reinforcement &bars = material.reinforcement[l];
      const TensionChord chord = {bars.layer.steel,
                                  zone.membrane.layers[l].ratio,
                                  material.cracking_strength,
                                  zone.membrane.concrete->elastic_modulus(),
                                  1,
                                  bars.ductility.hardening};
      // A face has half of the length over which the bars of a crack stretch.
      const double length = chord.crack_spacing(bars.diameter > 0 ? bars.diameter : thinnest_mesh_bar) / 2;
      const double strain = length > 0 ? chord.strain_at_crack(chord.mean_strain(chord.steel.yield_strength) +
                                                               increment.in_bars[p].plastic_strain / length)
                                       : 0;
      if (const double share = strain / bars.ductility.hardening.rupture_strain; share > worst.size)
        worst = {share, {point.place, strain, z, l}};
    }
  worst = worst.over(elements.mesh);
  if (worst.size == 0)
    return std::nullopt;
  const Zone &zone = model.zones[worst.item.zone];
  const Reinforcement &bars = model.materials[zone.material].reinforcement[worst.item.number];
  return {{"reinforcement '" + bars.name + "' in a joint", worst.item.place, worst.item.strain, bars.ductility, false,
           model.panels[zone.panel].frame.direction_at(bars.layer.angle)}};
}
}
