#include <traglast/load_path/cracking.h>
#include <traglast/load_path/events.h>
#include <traglast/mesh/whole.h>

#include <algorithm>

namespace Traglast
{
namespace
{
double share_of_yield(const SteelReading &reading)
{
  const TensionChord &chord = reading.chord;
  const Steel &steel = chord.steel;
  const double prestrain = chord.prestress / steel.elastic_modulus;
  const double strain = reading.strain + prestrain;
  if (strain >= 0)
    return strain / (chord.mean_strain(steel.yield_strength) + prestrain);
  return steel.takes_compression ? -strain * steel.elastic_modulus / steel.yield_strength : 0;
}

double share_of_limit(const SteelReading &reading, const std::optional<double> limit)
{
  const TensionChord &chord = reading.chord;
  return std::max(limit ? (reading.strain + chord.prestress / chord.steel.elastic_modulus) / *limit : 0,
                  chord.hardening ? reading.strain / chord.mean_strain(chord.tensile_strength()) : 0);
}

/// Those that limit the compression, for each zone.
std::vector<std::vector<YieldCone>> crushing_cones(const Model &model)
{
  std::vector<std::vector<YieldCone>> limits;
  for (const Zone &zone : model.zones)
  {
    const Stress far_compression = -1e6 * zone.membrane.concrete->strength() * dyad(0);
    limits.emplace_back();
    for (const YieldCone &cone : zone.membrane.concrete->cones())
      if (cone.excess(Stress()) < 0 && cone.excess(far_compression) > 0)
        limits.back().push_back(cone);
  }
  return limits;
}

std::vector<Reading> crushing_readings(const Specimen &specimen, const Increment &increment)
{
  const Mesh &mesh = specimen.elements.mesh;
  std::vector<Stress> over_strength;
  for (std::size_t p = 0; p < increment.in_cells.size(); ++p)
  {
    const ConcreteModel &concrete = *mesh.zone_of(specimen.elements.membrane_points[p].cell).membrane.concrete;
    over_strength.push_back(concrete.elastic_modulus() / concrete.strength() *
                            (increment.strains.in_cells[p] - increment.in_cells[p].crack_strain));
  }
  const std::vector<std::vector<YieldCone>> limits = crushing_cones(mesh.model());
  std::vector<Reading> readings;
  for (const Gauge::Disc &disc : specimen.gauge.discs)
  {
    const Stress elastic = mesh.zone_of(disc.cell).membrane.concrete->strength() * disc.mean_of(over_strength);
    Reading &reading = readings.emplace_back(Reading{0, disc.place, disc.cell});
    for (const YieldCone &cone : limits[mesh.cells()[disc.cell].zone])
      reading.value = std::max(reading.value, 1 - cone.excess(elastic) / cone.excess(Stress()));
  }
  return readings;
}
}

std::vector<SteelReading> steel_readings(const Specimen &specimen, const Increment &increment)
{
  const Mesh &mesh = specimen.elements.mesh;
  std::vector<SteelReading> readings;
  for (const Gauge::Disc &disc : specimen.gauge.discs)
  {
    const std::vector<SteelLayer> &layers = mesh.zone_of(disc.cell).membrane.layers;
    if (layers.empty())
      continue;
    const Strain mean = disc.mean_of(increment.strains.in_cells);
    const std::vector<TensionChord> chords = specimen.chords
                                               ? specimen.chords->of_cell(disc.cell).chords(increment.cracks[disc.cell])
                                               : std::vector<TensionChord>();
    for (std::size_t l = 0; l < layers.size(); ++l)
      if (layers[l].ratio > 0)
      {
        TensionChord chord = chords.empty() ? TensionChord{layers[l].steel} : chords[l];
        chord.prestress = chord.steel.elastic_modulus * specimen.elements.steel_prestrain_in(disc.cell);
        readings.push_back({chord, dyad(layers[l].angle) * mean, disc.place, disc.cell, l, true});
      }
  }
  for (const Gauge::Stretch &stretch : specimen.gauge.stretches)
  {
    const SteelPoint &point = specimen.elements.steel_points[stretch.point];
    TensionChord chord =
      specimen.chords ? specimen.chords->of_point(stretch.point, increment.cracks) : TensionChord{point.steel};
    chord.prestress = specimen.elements.prestress_at(point);
    readings.push_back({chord, stretch.mean_of(increment.strains.in_bars), stretch.place,
                        mesh.edges()[point.edge].sides.front().cell, stretch.point});
  }
  return readings;
}

SpaceVector direction_of(const SteelReading &reading, const DisplacementElements &elements)
{
  const Mesh &mesh = elements.mesh;
  if (!reading.is_layer)
    return mesh.segment_of(elements.steel_points[reading.index].edge).tangent();
  const double angle = mesh.zone_of(reading.cell).membrane.layers[reading.index].angle;
  return mesh.frame_of(reading.cell).direction_at(angle);
}

std::string name_of(const SteelReading &reading, const DisplacementElements &elements)
{
  const Model &model = elements.mesh.model();
  if (!reading.is_layer)
    return "bar '" + model.bars[elements.steel_points[reading.index].bar].name + "'";
  const Material &material = model.materials[elements.mesh.zone_of(reading.cell).material];
  return "reinforcement '" + material.reinforcement[reading.index].name + "'";
}

std::vector<Reading> readings_of(const Event event, const Specimen &specimen, const Increment &increment)
{
  if (event == crushing)
    return crushing_readings(specimen, increment);
  const std::vector<Gauge::Disc> &discs = specimen.gauge.discs;
  const Analysis &analysis = specimen.elements.mesh.model().analysis;
  const StrainLimits &limits = analysis.strain_limits;
  std::vector<Reading> readings;
  if (event == cracking && specimen.chords)
    for (const double share : cracking_shares(specimen, increment))
      readings.push_back({share, discs[readings.size()].place, discs[readings.size()].cell});
  if (event == yielding ||
      (event == strain_limit && (limits.steel || analysis.path_behaviour == PathBehaviour::hardening)))
    for (const SteelReading &steel : steel_readings(specimen, increment))
      readings.push_back(
        {event == yielding ? share_of_yield(steel) : share_of_limit(steel, limits.steel), steel.place, steel.cell});
  if (event == strain_limit && limits.concrete)
    for (const Gauge::Disc &disc : discs)
      readings.push_back(
        {-MohrCircle(disc.mean_of(increment.strains.in_cells)).minor() / *limits.concrete, disc.place, disc.cell});
  return readings;
}

double measure_of(const Event event, const Specimen &specimen, const Increment &increment)
{
  double largest = 0;
  for (const Reading &reading : readings_of(event, specimen, increment))
    largest = std::max(largest, reading.value);
  return largest_over(specimen.elements.mesh, largest);
}
}
