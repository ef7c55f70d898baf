#include <traglast/load_path/cracking.h>
#include <traglast/load_path/resolution.h>
#include <traglast/load_path/service_readings.h>

namespace Traglast
{
namespace
{
/// A crack is wider than the slip of a bar that crosses it askew. Beyond 60 degrees it is other steel's to hold.
constexpr double least_cosine_to_crack = 0.5;

/// What is left of displacements once the rigid motion that fits them best is taken away.
std::vector<SpaceVector> without_rigid_motion(const Path &places, std::vector<SpaceVector> displacements)
{
  const double count = static_cast<double>(places.size());
  SpaceVector centre;
  SpaceVector shift;
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    centre += places[i] / count;
    shift += displacements[i] / count;
  }
  dealii::SymmetricTensor<2, 3> inertia;
  SpaceVector moment;
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    const SpaceVector arm = places[i] - centre;
    inertia += arm.norm_square() * dealii::unit_symmetric_tensor<3>() - symmetrize(dealii::outer_product(arm, arm));
    moment += cross(arm, displacements[i]);
  }
  const SpaceVector spin = dealii::invert(inertia) * moment;
  for (std::size_t i = 0; i < places.size(); ++i)
    displacements[i] -= shift + cross(spin, places[i] - centre);
  return displacements;
}

class ServiceReader
{
public:
  ServiceReader(const Specimen &specimen, const Increment &increment)
    : specimen(specimen),
      elements(specimen.elements),
      mesh(elements.mesh),
      chords(specimen.chords.value()),
      increment(increment),
      readings{mesh}
  {
  }

  ServiceReadings read()
  {
    read_deflection();
    read_concrete();
    read_smeared_cracks();
    read_steel();
    find_unchecked_crack();
    if (readings.has_all_widths())
      readings.peaks.try_emplace(ServiceQuantity::crack_width);
    add_hot_spots(widths);
    if (readings.cracked_cells.empty())
      add_hot_spots(readings_of(cracking, specimen, increment));
    return std::move(readings);
  }

private:
  /// Whether it is the largest so far.
  bool offer(const ServiceQuantity quantity, const Reading &reading, const std::string &part)
  {
    ServiceReadings::Peak &peak = readings.peaks[quantity];
    if (reading.value <= peak.value)
      return false;
    peak = {reading.value, reading.place, part};
    return true;
  }

  void offer_width(const CrackSize &size, const SpaceVector &place, const CellIndex cell, const std::string &part)
  {
    if (size.width && offer(ServiceQuantity::crack_width, widths.emplace_back(Reading{*size.width, place, cell}), part))
      readings.crack_spacing = size.spacing;
  }

  void add_hot_spots(const std::vector<Reading> &of_one_kind)
  {
    for (const Reading &spot : hot_spots_among(of_one_kind, specimen.gauge.length))
      readings.hot_spots.push_back(spot);
  }

  void read_deflection()
  {
    Path places;
    std::vector<SpaceVector> displacements;
    for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    {
      const Segment segment = mesh.segment_of(e);
      for (const EdgeNode &node : elements.nodes_of_edge[e])
      {
        places.push_back(segment.start + node.share * (segment.end - segment.start));
        displacements.push_back(elements.displacement(node.node, increment.unknowns));
      }
    }
    if (mesh.model().supports.empty())
      displacements = without_rigid_motion(places, displacements);
    readings.peaks[ServiceQuantity::deflection] = {};
    for (std::size_t i = 0; i < places.size(); ++i)
      if (offer(ServiceQuantity::deflection, {displacements[i].norm(), places[i]}, ""))
        readings.displacement = displacements[i];
  }

  void read_concrete()
  {
    constexpr double rounding = 1e-5;
    readings.peaks[ServiceQuantity::concrete_stress] = {};
    std::vector<Stress> stresses;
    stresses.reserve(increment.in_cells.size());
    for (const MembraneResponse &response : increment.in_cells)
      stresses.push_back(response.parts.concrete);
    std::vector<Reading> all;
    for (const Gauge::Disc &disc : specimen.gauge.discs)
    {
      const Zone &zone = mesh.zone_of(disc.cell);
      all.push_back({-MohrCircle(disc.fit_of(stresses)).minor(), disc.place, disc.cell});
      if (all.back().value > rounding * zone.membrane.concrete->strength())
        offer(ServiceQuantity::concrete_stress, all.back(),
              "concrete of '" + mesh.model().panels[zone.panel].name + "'");
    }
    add_hot_spots(all);
  }

  bool is_open(const CellIndex cell, const Strain &strain) const
  {
    // Less than this is the rounding of a solve.
    constexpr double least_opening = 0.02;
    const CrackedMembrane &cracked = chords.of_cell(cell);
    return increment.cracks[cell] && cracked.cracking_strength > 0 &&
           MohrCircle(strain).major() * cracked.membrane.concrete->elastic_modulus() >
             least_opening * cracked.cracking_strength;
  }

  CrackSize smeared_size(const CellIndex cell, const Strain &strain) const
  {
    const CrackedMembrane &cracked = chords.of_cell(cell);
    return {cracked.crack_spacing(MohrCircle(strain).major_angle()).value_or(0), cracked.crack_width(strain)};
  }

  Strain mean_strain_near(const CellIndex cell) const
  {
    Strain sum;
    for (const Index disc : specimen.gauge.discs_of_cell[cell])
      sum += disc_strains[disc] / 3.0;
    return sum;
  }

  void read_smeared_cracks()
  {
    for (const Gauge::Disc &disc : specimen.gauge.discs)
    {
      const Strain &strain = disc_strains.emplace_back(disc.mean_of(increment.strains.in_cells));
      if (!is_open(disc.cell, strain))
        continue;
      const Material &material = mesh.model().materials[mesh.zone_of(disc.cell).material];
      const std::vector<SteelLayer> &layers = mesh.zone_of(disc.cell).membrane.layers;
      offer_width(smeared_size(disc.cell, strain), disc.place, disc.cell,
                  "the reinforcement of '" + material.name + "'");
      for (std::size_t l = 0; l < layers.size(); ++l)
        if (layers[l].ratio > 0 && material.reinforcement[l].diameter == 0)
          readings.without_diameter.insert("reinforcement '" + material.reinforcement[l].name + "'");
    }
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      if (const Strain strain = mean_strain_near(c); is_open(c, strain))
      {
        const double angle = MohrCircle(strain).minor_angle();
        readings.cracked_cells[c] = {mesh.frame_of(c).in_space(plane_vector(std::cos(angle), std::sin(angle))),
                                     smeared_size(c, strain)};
      }
  }

  /// Of a bar to the cracks beside it: the cosine of its angle to their normal, and the cell where they open most.
  std::optional<std::pair<double, CellIndex>> crossing_of(const SteelReading &steel) const
  {
    const EdgeIndex edge = elements.steel_points[steel.index].edge;
    std::optional<std::pair<double, CellIndex>> best;
    for (const Side &side : mesh.edges()[edge].sides)
      if (readings.cracked_cells.count(side.cell) > 0)
        if (const double cosine =
              cross(readings.cracked_cells.at(side.cell).direction, mesh.segment_of(edge).tangent()).norm();
            !best || cosine > best->first)
          best = {cosine, side.cell};
    return best;
  }

  void read_bar_crack(const SteelReading &steel, const double stress)
  {
    const TensionChord &chord = steel.chord;
    const std::optional<std::pair<double, CellIndex>> crossing = crossing_of(steel);
    if (!crossing || chord.cracking_strength == 0 || steel.strain <= 0)
      return;
    CrackSize size;
    if (const double diameter = chords.diameter_at(steel.index); diameter > 0)
    {
      const double cosine = std::max(crossing->first, least_cosine_to_crack);
      const double yielded =
        stress < chord.steel.yield_strength * (1 - 1e-6) ? 0 : steel.strain - chord.mean_strain(stress);
      size = {cosine * chord.crack_spacing(diameter),
              (chord.crack_width(stress, diameter) + yielded * chord.crack_spacing(diameter)) / cosine};
    }
    else
      readings.without_diameter.insert(name_of(steel, elements));
    readings.cracked_bars.push_back({steel.place, crossing->second, size});
    offer_width(size, steel.place, steel.cell, name_of(steel, elements));
  }

  void read_steel()
  {
    std::vector<Reading> all;
    readings.peaks[ServiceQuantity::steel_stress] = {};
    for (const SteelReading &steel : steel_readings(specimen, increment))
    {
      const TensionChord &chord = steel.chord;
      const SteelResponse response = respond(chord, steel.strain, -chord.prestress / chord.steel.elastic_modulus);
      all.push_back({response.stress, steel.place, steel.cell});
      offer(ServiceQuantity::steel_stress, all.back(), name_of(steel, elements));
      if (response.stress > 0 && response.tangent == 0)
        readings.yielding.insert(name_of(steel, elements));
      if (!steel.is_layer)
        read_bar_crack(steel, response.stress);
    }
    add_hot_spots(all);
  }

  /// The web of a beam is cracked far from its bars, but its cracks are theirs. Those of a corner that no bar crosses
  /// are not: they make a patch of their own.
  void find_unchecked_crack()
  {
    std::set<CellIndex> held;
    std::vector<CellIndex> waiting;
    for (const ServiceReadings::CrackedBar &bar : readings.cracked_bars)
      waiting.push_back(bar.cell);
    for (const auto &[cell, cracks] : readings.cracked_cells)
      if (!mesh.zone_of(cell).membrane.layers.empty() && (cracks.size.width || !readings.without_diameter.empty()))
        waiting.push_back(cell);
    while (!waiting.empty())
    {
      const CellIndex c = waiting.back();
      waiting.pop_back();
      if (!held.insert(c).second)
        continue;
      for (unsigned int i = 0; i < 3; ++i)
        for (const Side &side : mesh.edges()[mesh.edge_of(c, i)].sides)
          if (increment.cracks[side.cell] && held.count(side.cell) == 0)
            waiting.push_back(side.cell);
    }
    // Such a patch matters if it opens by so many mm over the gauge length.
    constexpr double notable_opening = 0.05;
    double widest = notable_opening / specimen.gauge.length;
    for (const auto &[cell, cracks] : readings.cracked_cells)
      if (const double strain = MohrCircle(mean_strain_near(cell)).major(); held.count(cell) == 0 && strain > widest)
      {
        widest = strain;
        readings.unchecked_crack = mesh.centre_of(cell);
      }
  }

  const Specimen &specimen;
  const DisplacementElements &elements;
  const Mesh &mesh;
  const Chords &chords;
  const Increment &increment;
  ServiceReadings readings;
  std::vector<Strain> disc_strains;
  std::vector<Reading> widths;
};
}

ServiceReadings read_service(const Specimen &specimen, const Increment &increment)
{
  return ServiceReader(specimen, increment).read();
}
}
