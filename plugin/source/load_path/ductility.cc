#include <traglast/load_path/cracking.h>
#include <traglast/load_path/ductility.h>
#include <traglast/load_path/events.h>
#include <traglast/load_path/one_crack.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/mesh/whole.h>

namespace Traglast
{
namespace
{
/// A steel reading as all ranks can name it.
struct StrainedPart
{
  double share_of_rupture = 0;
  SpaceVector place = {};
  double strain = 0;
  /// Of a layer; `no_index` for a bar.
  MaterialIndex material = no_index;
  std::size_t layer_or_bar = 0;
  SpaceVector direction = {};

  const Ductility &ductility_in(const Model &model) const
  {
    return material != no_index ? model.materials[material].reinforcement[layer_or_bar].ductility
                                : model.bars[layer_or_bar].ductility;
  }
};

std::optional<DuctilityDemand::StrainedSteel> most_strained_steel(const Specimen &specimen, const Increment &increment)
{
  const Mesh &mesh = specimen.elements.mesh;
  Largest<StrainedPart> most;
  for (const SteelReading &reading : steel_readings(specimen, increment))
  {
    StrainedPart part{0,
                      reading.place,
                      reading.chord.strain_at_crack(reading.strain),
                      reading.is_layer ? mesh.zone_of(reading.cell).material : no_index,
                      reading.is_layer ? reading.index : specimen.elements.steel_points[reading.index].bar,
                      direction_of(reading, specimen.elements)};
    part.share_of_rupture = part.strain / part.ductility_in(mesh.model()).hardening.rupture_strain;
    if (part.share_of_rupture > most.size)
      most = {part.share_of_rupture, part, name_of(reading, specimen.elements)};
  }
  most = most.over(mesh);
  if (most.size == 0)
    return std::nullopt;
  return {
    {most.name, most.item.place, most.item.strain, most.item.ductility_in(mesh.model()), false, most.item.direction}};
}

/// With the cracks spread, gathered in one where the steel is too light to spread them, or in a joint.
std::optional<DuctilityDemand::StrainedSteel> worst_steel(const Specimen &specimen, const Increment &increment)
{
  std::optional<DuctilityDemand::StrainedSteel> worst = most_strained_steel(specimen, increment);
  for (const std::optional<DuctilityDemand::StrainedSteel> &own :
       {steel_in_one_crack(specimen, increment), steel_in_joints(specimen, increment)})
    if (own && (!worst || own->share_of_rupture() > worst->share_of_rupture()))
      worst = own;
  return worst;
}

DuctilityDemand demand_of(const Specimen &specimen, const Increment &increment)
{
  DuctilityDemand demand{increment.load_factor, most_strained_steel(specimen, increment)};
  for (const Gauge::Disc &disc : specimen.gauge.discs)
  {
    // Cracks that open beside it must not hide the concrete's own strain.
    Strain mean;
    for (const Gauge::Disc::Share &share : disc.shares)
      mean += share.in_mean * (increment.strains.in_cells[share.point] - increment.in_cells[share.point].crack_strain);
    if (const double shortening = -MohrCircle(mean).minor(); shortening > demand.concrete_strain)
    {
      demand.concrete_strain = shortening;
      demand.concrete_place = disc.place;
    }
  }
  const Largest<SpaceVector> most =
    Largest<SpaceVector>{demand.concrete_strain, demand.concrete_place}.over(specimen.elements.mesh);
  demand.concrete_strain = most.size;
  demand.concrete_place = most.item;
  return demand;
}

/// One step from no load, with cracks across the largest of some strains.
std::optional<Increment> step_with_cracks(const Specimen &specimen, const PointValues &strains, const Loading &loading,
                                          const double load_factor, const Precision precision, const Budget &budget)
{
  PathState state = unstrained_state(specimen.elements.body).state();
  state.cracks = cracks_everywhere(specimen.elements, strains);
  return IncrementSolver(specimen.elements.body, specimen.elements.loads_of(loading), budget, specimen.stiffening())
    .solve(state, {true, load_factor}, precision);
}

/// Nothing if no steel's class is assumed.
std::optional<Model> with_least_class(Model model)
{
  bool has_changed = false;
  const auto lower = [&has_changed](Ductility &ductility)
  {
    has_changed = has_changed || ductility.is_assumed;
    ductility = ductility.is_assumed ? Ductility::of_class(0) : ductility;
  };
  for (Material &material : model.materials)
    for (Reinforcement &layer : material.reinforcement)
      lower(layer.ductility);
  for (Bar &bar : model.bars)
    lower(bar.ductility);
  return has_changed ? std::optional(std::move(model)) : std::nullopt;
}
}

std::optional<DuctilityDemand> ductility_demand(const PathMesh &mesh, const Conic::Vector &unknowns,
                                                const double load_factor, const Budget &budget)
{
  const double start = budget.seconds();
  const Specimen specimen(mesh, PathBehaviour::hardening, mesh.mesh.model().stages.back().loading.at(1));
  const std::optional<Increment> increment =
    step_with_cracks(specimen, specimen.elements.body.strains_at(unknowns), mesh.mesh.model().stages.back().loading,
                     load_factor, Precision::fair, budget);
  if (!increment)
    return std::nullopt;
  DuctilityDemand demand = demand_of(specimen, *increment);
  demand.seconds = budget.seconds() - start;
  return demand;
}

StageDuctility ductility_at_end_of(const Stage &stage, const PathMesh &mesh, const Budget &budget)
{
  // Steel of the class B that uses less of its strain than this is elastic, and so holds in any class.
  constexpr double elastic_share = 0.04;
  const PathMesh own = {with_plates_of({stage}, mesh.mesh), mesh.inset};
  const Specimen specimen(own, PathBehaviour::hardening, stage.loading.at(1));
  const auto solve = [&](const Specimen &with, const PointValues &strains, const Precision precision)
  { return step_with_cracks(with, strains, stage.loading, 1, precision, budget); };
  // The first step only finds how the cracks lie.
  std::optional<Increment> increment =
    solve(specimen, unstrained_state(specimen.elements.body).strains, Precision::rough);
  if (increment)
    increment = solve(specimen, increment->strains, Precision::fair);
  if (!increment)
    return {stage.name, std::nullopt};
  StageDuctility result = {stage.name, DuctilityDemand{1, worst_steel(specimen, *increment)}};
  const double share = result.demand->steel ? result.demand->steel->share_of_rupture() : 0;
  if (const std::optional<Model> brittle =
        share > elastic_share && share <= 1 ? with_least_class(own.mesh.model()) : std::nullopt)
  {
    const Specimen weaker(PathMesh{own.mesh.with_model(*brittle), own.inset}, PathBehaviour::hardening,
                          stage.loading.at(1));
    increment = solve(weaker, increment->strains, Precision::fair);
    result.rests_on_assumed_class =
      !increment || worst_steel(weaker, *increment).value_or(*result.demand->steel).breaks();
  }
  return result;
}
}
