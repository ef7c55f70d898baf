#include <traglast/load_path/cracking.h>
#include <traglast/load_path/resolution.h>
#include <traglast/mesh/dealing.h>
#include <traglast/mesh/whole.h>
#include <traglast/service/service_readings.h>
#include <traglast/service/surface_cracks.h>

namespace Traglast
{
namespace
{
/// A crack is wider than the slip of a bar that crosses it askew. Beyond 60 degrees it is other steel's to hold.
constexpr double least_cosine_to_crack = 0.5;
/// A layer holds the cracks whose normal is within 45 degrees of it. The others are those of the steel across it.
constexpr double least_cosine_of_layer = 0.7;
/// Cracks within 18 degrees of square to a layer come from a pull along it, and not from shear.
constexpr double cosine_of_pull = 0.95;

/// What is left of displacements once the rigid motion that fits them best is taken away.
std::vector<SpaceVector> without_rigid_motion(const Mesh &mesh, const Path &places,
                                              std::vector<SpaceVector> displacements)
{
  const double count = sum_over(mesh, static_cast<double>(places.size()));
  SpaceVector centre;
  SpaceVector shift;
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    centre += places[i] / count;
    shift += displacements[i] / count;
  }
  centre = sum_over(mesh, centre);
  shift = sum_over(mesh, shift);
  dealii::SymmetricTensor<2, 3> inertia;
  SpaceVector moment;
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    const SpaceVector arm = places[i] - centre;
    inertia += arm.norm_square() * dealii::unit_symmetric_tensor<3>() - symmetrize(dealii::outer_product(arm, arm));
    moment += cross(arm, displacements[i]);
  }
  const SpaceVector spin = dealii::invert(sum_over(mesh, inertia)) * sum_over(mesh, moment);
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

  ServiceReadings read(const double creep_coefficient, const std::vector<Restraint> &restraints)
  {
    read_deflection();
    read_concrete();
    read_smeared_cracks();
    read_steel(restraints);
    read_surface(creep_coefficient);
    read_joints();
    complete();
    find_unchecked_crack();
    if (readings.has_all_widths())
      readings.peaks.try_emplace(ServiceQuantity::crack_width);
    add_hot_spots(widths);
    if (!anywhere_in(mesh, !readings.cracked_cells.empty()))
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
    for (const Reading &spot : hot_spots_among(mesh, of_one_kind, specimen.gauge.length))
      readings.hot_spots.push_back(spot);
  }

  void read_deflection()
  {
    Path places;
    std::vector<SpaceVector> displacements;
    for (const EdgeIndex e : each_edge(mesh))
    {
      const Segment segment = mesh.segment_of(e);
      for (const EdgeNode &node : elements.nodes_of_edge[e])
      {
        places.push_back(segment.start + node.share * (segment.end - segment.start));
        displacements.push_back(elements.displacement(node.node, increment.unknowns));
      }
    }
    if (mesh.model().supports.empty())
      displacements = without_rigid_motion(mesh, places, displacements);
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

  void find_strains_near_cells(const std::vector<Strain> &disc_strains)
  {
    strains_near.resize(mesh.n_cells());
    for (const CellIndex c : each_cell(mesh))
      for (unsigned int i = 0; i < 3; ++i)
        strains_near[c] += disc_strains[specimen.gauge.discs_of_cell[c][i]] / 3.0;
    fill_halo(mesh, Entity::cell, strains_near);
  }

  void read_smeared_cracks()
  {
    std::vector<Strain> disc_strains;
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
    find_strains_near_cells(disc_strains);
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      if (const Strain &strain = strains_near[c]; is_open(c, strain))
      {
        const double angle = MohrCircle(strain).minor_angle();
        readings.cracked_cells[c] = {mesh.frame_of(c).direction_at(angle), smeared_size(c, strain)};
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

  static double yield_strain_of(const SteelReading &steel, const double stress)
  {
    return stress < steel.chord.steel.yield_strength * (1 - 1e-6)
             ? 0
             : std::max(steel.strain - steel.chord.mean_strain(stress), 0.0);
  }

  /// The cosine of a layer's angle to the normal of a cell's cracks.
  double cosine_to_cracks(const CellIndex cell, const SteelLayer &layer) const
  {
    return std::abs(std::cos(layer.angle - MohrCircle(strains_near[cell]).major_angle()));
  }

  /// A layer that runs along the widest cracks has cracks of its own across it.
  void read_layer_crack(const SteelReading &steel, const double stress, const Restraint &restraint)
  {
    if (stress <= steel.chord.prestress || steel.chord.cracking_strength == 0 ||
        readings.cracked_cells.count(steel.cell) == 0)
      return;
    const double cosine = cosine_to_cracks(steel.cell, mesh.zone_of(steel.cell).membrane.layers[steel.index]);
    cracked_steels.push_back({steel, stress, yield_strain_of(steel, stress),
                              cosine < least_cosine_of_layer ? 1 : cosine, cosine > cosine_of_pull, restraint});
    if (const double diameter = diameter_of(steel, specimen); restraint.stress > 0 && diameter > 0)
      offer_width({steel.chord.crack_spacing(diameter), steel.chord.crack_width(stress, diameter) + restraint.yielding},
                  steel.place, steel.cell, name_of(steel, elements));
  }

  void read_surface(const double creep_coefficient)
  {
    const SurfaceWidths surface = surface_widths_of(cracked_steels, specimen, increment, creep_coefficient);
    readings.without_cover = surface.without_cover;
    Largest<SurfaceWidth> widest;
    for (std::size_t k = 0; k < cracked_steels.size(); ++k)
      if (const SteelReading &steel = cracked_steels[k].reading; surface.widths[k].value > widest.size)
      {
        widest = {surface.widths[k].value, surface.widths[k]};
        readings.surface_width = {widest.size, steel.place, name_of(steel, elements)};
      }
    std::tie(readings.crack_clause, readings.crack_formula) = explain(widest.over(mesh).item, mesh.model());
    readings.surface_widths = collected_over(mesh, widest_in_squares(surface.widths));
  }

  /// A joint that opens is a crack, of one width at the steel and at the surface.
  void read_joints()
  {
    std::map<EdgeIndex, double> openings;
    for (const auto &[edge, face, nodes] : elements.faces)
      openings[edge] +=
        face.outwards * (elements.displacement(elements.nodes_of_edge[edge][1].node, increment.unknowns) -
                         elements.displacement(nodes[1], increment.unknowns));
    std::map<Index, Shortage> widest;
    for (const auto &[edge, opening] : openings)
    {
      const JointFace &face = mesh.curve_of(edge).faces.front();
      const SpaceVector place = (mesh.segment_of(edge).start + mesh.segment_of(edge).end) / 2.0;
      if (widest.count(face.joint) == 0 || opening > widest.at(face.joint).factor)
        widest[face.joint] = {Shortage::Of::any_steel, place, face.outwards, opening};
    }
    std::vector<Shortage> all;
    bool is_joint_widest = false;
    for (const auto &[joint, own] : widest)
    {
      const std::string part = "joint '" + mesh.model().concrete_joints[joint].name + "'";
      offer(ServiceQuantity::crack_width, {all.emplace_back(own).factor, own.place}, part);
      if (own.factor > readings.surface_width.value)
      {
        readings.surface_width = {own.factor, own.place, part};
        is_joint_widest = true;
      }
    }
    for (const Shortage &own : collected_over(mesh, std::move(all)))
      readings.surface_widths.push_back(own);
    if (anywhere_in(mesh, is_joint_widest))
      readings.crack_formula = "It is the opening of the joint";
  }

  /// The position of the largest value of each bar and each layer, in each square of the gauge length.
  std::vector<std::size_t> peaks_in_squares(const std::vector<const SteelReading *> &steels,
                                            const std::vector<double> &values) const
  {
    std::map<std::pair<std::string, std::array<long, 3>>, std::size_t> squares;
    for (std::size_t k = 0; k < steels.size(); ++k)
    {
      const SpaceVector square = steels[k]->place / specimen.gauge.length;
      std::size_t &peak = squares
                            .try_emplace({name_of(*steels[k], elements),
                                          {std::lround(square[0]), std::lround(square[1]), std::lround(square[2])}},
                                         k)
                            .first->second;
      peak = values[k] > values[peak] ? k : peak;
    }
    std::vector<std::size_t> peaks;
    peaks.reserve(squares.size());
    for (const auto &[square, k] : squares)
      peaks.push_back(k);
    return peaks;
  }

  Shortage shortage_at(const SteelReading &steel, const double value) const
  {
    return {steel.is_layer ? Shortage::Of::any_steel : Shortage::Of::bars, steel.place, direction_of(steel, elements),
            value};
  }

  std::vector<Shortage> widest_in_squares(const std::vector<SurfaceWidth> &surface) const
  {
    // The cosine of 35 degrees. A crack that crosses a bar more askew needs steel across that bar too.
    constexpr double square_crossing = 0.82;
    std::vector<const SteelReading *> steels;
    std::vector<double> values;
    for (std::size_t k = 0; k < cracked_steels.size(); ++k)
    {
      steels.push_back(&cracked_steels[k].reading);
      values.push_back(surface[k].value);
    }
    std::vector<Shortage> all;
    for (const std::size_t k : peaks_in_squares(steels, values))
      if (const Shortage own = all.emplace_back(shortage_at(*steels[k], values[k]));
          !steels[k]->is_layer && cracked_steels[k].cosine < square_crossing)
        all.push_back({Shortage::Of::any_steel, own.place, cross(mesh.frame_of(steels[k]->cell).normal, own.direction),
                       square_crossing * own.factor});
    return all;
  }

  void read_bar_crack(const SteelReading &steel, const double stress, const Restraint &restraint)
  {
    const TensionChord &chord = steel.chord;
    const std::optional<std::pair<double, CellIndex>> crossing = crossing_of(steel);
    if (!crossing || chord.cracking_strength == 0 || steel.strain <= 0)
      return;
    CrackSize size;
    if (const double diameter = chords.diameter_at(steel.index); diameter > 0)
    {
      const double cosine = std::max(crossing->first, least_cosine_to_crack);
      const double yielded = yield_strain_of(steel, stress);
      if (stress > chord.prestress)
        cracked_steels.push_back({steel, stress, yielded, cosine, false, restraint});
      size = {
        cosine * chord.crack_spacing(diameter),
        (chord.crack_width(stress, diameter) + yielded * chord.crack_spacing(diameter) + restraint.yielding) / cosine};
    }
    else
      readings.without_diameter.insert(name_of(steel, elements));
    readings.cracked_bars.push_back({steel.place, crossing->second, size});
    offer_width(size, steel.place, steel.cell, name_of(steel, elements));
  }

  void read_steel(const std::vector<Restraint> &restraints)
  {
    std::vector<Reading> all;
    struct UsedSteel
    {
      Reading stress;
      double yield_strength;
    };
    Largest<UsedSteel> most_used;
    readings.peaks[ServiceQuantity::steel_stress] = {};
    // Of the yield strength. No limit is as low.
    constexpr double notable_stress = 0.4;
    const std::vector<SteelReading> steels = steel_readings(specimen, increment);
    std::vector<const SteelReading *> stressed;
    std::vector<double> stresses;
    for (const SteelReading &steel : steels)
    {
      const TensionChord &chord = steel.chord;
      const Restraint restraint =
        restraints.empty() ? Restraint() : restraints[static_cast<std::size_t>(&steel - steels.data())];
      SteelResponse response = response_of(steel);
      if (restraint.stress > 0)
        response = {restraint.stress, restraint.yielding > 0 ? 0 : response.tangent};
      all.push_back({response.stress, steel.place, steel.cell});
      offer(ServiceQuantity::steel_stress, all.back(), name_of(steel, elements));
      if (const double share = response.stress / chord.steel.yield_strength; share > most_used.size)
        most_used = {share, {all.back(), chord.steel.yield_strength}, name_of(steel, elements)};
      if (response.stress > notable_stress * chord.steel.yield_strength)
      {
        stressed.push_back(&steel);
        stresses.push_back(response.stress);
      }
      if (response.stress > 0 && response.tangent == 0)
        readings.yielding.insert(name_of(steel, elements));
      if (steel.is_layer)
        read_layer_crack(steel, response.stress, restraint);
      else
        read_bar_crack(steel, response.stress, restraint);
    }
    for (const std::size_t k : peaks_in_squares(stressed, stresses))
      readings.steel_stresses.push_back(shortage_at(*stressed[k], stresses[k]));
    readings.steel_stresses = collected_over(mesh, std::move(readings.steel_stresses));
    most_used = most_used.over(mesh);
    readings.most_used_steel = {most_used.item.stress.value, most_used.item.stress.place, most_used.name};
    readings.its_yield_strength = most_used.item.yield_strength;
    add_hot_spots(all);
  }

  ServiceReadings::Peak of_whole_mesh(const ServiceReadings::Peak &peak) const
  {
    const Largest<SpaceVector> found = Largest<SpaceVector>{peak.value, peak.place, peak.part}.over(mesh);
    return {found.size, found.item, found.name};
  }

  /// Makes the peaks and the names those of the whole mesh.
  void complete()
  {
    const auto peak_of = [this](const ServiceQuantity quantity)
    { return readings.peaks.count(quantity) > 0 ? readings.peaks[quantity].value : 0; };
    readings.crack_spacing =
      Largest<double>{peak_of(ServiceQuantity::crack_width), readings.crack_spacing}.over(mesh).item;
    readings.displacement =
      Largest<SpaceVector>{peak_of(ServiceQuantity::deflection), readings.displacement}.over(mesh).item;
    for (const ServiceQuantity quantity : {ServiceQuantity::crack_width, ServiceQuantity::deflection,
                                           ServiceQuantity::steel_stress, ServiceQuantity::concrete_stress})
      if (anywhere_in(mesh, readings.peaks.count(quantity) > 0))
        readings.peaks[quantity] = of_whole_mesh(readings.peaks[quantity]);
    readings.surface_width = of_whole_mesh(readings.surface_width);
    for (std::set<std::string> *names : {&readings.without_diameter, &readings.yielding, &readings.without_cover})
      *names = collected_over(mesh, *names);
  }

  /// Positive for each cell that open cracks join to one of the given ones.
  CellValues joined_to(std::vector<CellIndex> waiting) const
  {
    CellValues joined(mesh.n_cells(), 0);
    while (anywhere_in(mesh, !waiting.empty()))
    {
      while (!waiting.empty())
      {
        const CellIndex c = waiting.back();
        waiting.pop_back();
        if (std::exchange(joined[c], 1) > 0)
          continue;
        for (unsigned int i = 0; i < 3; ++i)
          for (const Side &side : mesh.edges()[mesh.edge_of(c, i)].sides)
            if (readings.cracked_cells.count(side.cell) > 0 && joined[side.cell] == 0)
              waiting.push_back(side.cell);
      }
      CellValues on_any_rank = joined;
      overlap_of(mesh, Entity::cell).add_up(on_any_rank);
      for (CellIndex c = 0; c < mesh.n_cells(); ++c)
        if (on_any_rank[c] > 0 && joined[c] == 0)
          waiting.push_back(c);
    }
    return joined;
  }

  /// The web of a beam is cracked far from its bars, but its cracks are theirs. Those of a corner that no bar crosses
  /// are not: they make a group of their own. A layer holds only the cracks that it crosses.
  void find_unchecked_crack()
  {
    std::vector<CellIndex> with_steel;
    for (const ServiceReadings::CrackedBar &bar : readings.cracked_bars)
      with_steel.push_back(bar.cell);
    CellValues held = joined_to(std::move(with_steel));
    for (const auto &[cell, cracks] : readings.cracked_cells)
      for (const SteelLayer &layer : mesh.zone_of(cell).membrane.layers)
        held[cell] += layer.ratio > 0 && cosine_to_cracks(cell, layer) >= least_cosine_of_layer ? 1 : 0;
    // Such a group matters if it opens by so many mm over the gauge length.
    constexpr double notable_opening = 0.05;
    double widest = notable_opening / specimen.gauge.length;
    for (const auto &[cell, cracks] : readings.cracked_cells)
      if (const double strain = MohrCircle(strains_near[cell]).major(); held[cell] == 0 && strain > widest)
      {
        widest = strain;
        readings.unchecked_crack = mesh.centre_of(cell);
      }
    readings.unchecked_crack = Largest<std::optional<SpaceVector>>{widest, readings.unchecked_crack}.over(mesh).item;
  }

  const Specimen &specimen;
  const DisplacementElements &elements;
  const Mesh &mesh;
  const Chords &chords;
  const Increment &increment;
  ServiceReadings readings;
  /// For each cell, the mean of the discs at its corners.
  std::vector<Strain> strains_near;
  std::vector<Reading> widths;
  std::vector<CrackedSteel> cracked_steels;
};
}

ServiceReadings read_service(const Specimen &specimen, const Increment &increment, const double creep_coefficient,
                             const std::vector<Restraint> &restraints)
{
  return ServiceReader(specimen, increment).read(creep_coefficient, restraints);
}

ServiceReadings gathered(ServiceReadings readings, const Audience audience)
{
  const Mesh patch = readings.mesh;
  std::vector<std::pair<CellIndex, ServiceReadings::CrackedCell>> cells;
  for (const auto &[cell, cracks] : readings.cracked_cells)
    if (patch.is_own(cell))
      cells.emplace_back(patch.number_of({Entity::cell, cell}), cracks);
  cells = patch.team().gather(std::move(cells), audience);
  readings.cracked_cells = {cells.begin(), cells.end()};
  for (ServiceReadings::CrackedBar &bar : readings.cracked_bars)
    bar.cell = patch.number_of({Entity::cell, bar.cell});
  readings.cracked_bars = patch.team().gather(std::move(readings.cracked_bars), audience);
  readings.hot_spots.clear();
  readings.mesh = gathered(patch, audience);
  return readings;
}
}
