#include <traglast/load_path/cracking.h>
#include <traglast/load_path/ductility.h>
#include <traglast/load_path/events.h>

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

  const Ductility &ductility_in(const Model &model) const
  {
    return material != no_index ? model.materials[material].reinforcement[layer_or_bar].ductility
                                : model.bars[layer_or_bar].ductility;
  }
};

std::optional<DuctilityDemand::StrainedSteel> most_strained_steel(const Specimen &specimen, const Increment &increment)
{
  const Mesh &mesh = specimen.elements.mesh;
  StrainedPart most;
  std::string name;
  for (const SteelReading &reading : steel_readings(specimen, increment))
  {
    StrainedPart part{0, reading.place, reading.chord.strain_at_crack(reading.strain),
                      reading.is_layer ? mesh.zone_of(reading.cell).material : no_index,
                      reading.is_layer ? reading.index : specimen.elements.steel_points[reading.index].bar};
    part.share_of_rupture = part.strain / part.ductility_in(mesh.model()).hardening.rupture_strain;
    if (part.share_of_rupture > most.share_of_rupture)
    {
      most = part;
      name = name_of(reading, specimen.elements);
    }
  }
  const Rank worst = mesh.team().rank_of_largest(most.share_of_rupture);
  most = mesh.team().broadcast_value(most, worst);
  if (most.share_of_rupture == 0)
    return std::nullopt;
  return {{mesh.team().broadcast(name, worst), most.place, most.strain, most.ductility_in(mesh.model())}};
}
}

std::optional<DuctilityDemand> ductility_demand(const PathMesh &mesh, const Conic::Vector &unknowns,
                                                const double load_factor, const Budget &budget)
{
  const double start = budget.seconds();
  const Specimen specimen(mesh, PathBehaviour::hardening);
  const DisplacementElements &elements = specimen.elements;
  PathState state = unstrained_state(elements).state();
  state.cracks = cracks_everywhere(elements, elements.strains(unknowns));
  const std::optional<Increment> increment =
    IncrementSolver(elements, mesh.mesh.model().stages.back().loading, budget, specimen.stiffening())
      .solve(state, {true, load_factor}, Precision::fair);
  if (!increment)
    return std::nullopt;

  DuctilityDemand demand{load_factor, most_strained_steel(specimen, *increment)};
  for (const Gauge::Disc &disc : specimen.gauge.discs)
  {
    // Cracks that open beside it must not hide the concrete's own strain.
    Strain mean;
    for (const Gauge::Disc::Share &share : disc.shares)
      mean +=
        share.in_mean * (increment->strains.in_cells[share.point] - increment->in_cells[share.point].crack_strain);
    if (const double shortening = -MohrCircle(mean).minor(); shortening > demand.concrete_strain)
    {
      demand.concrete_strain = shortening;
      demand.concrete_place = disc.place;
    }
  }
  const Team &team = elements.mesh.team();
  const Rank worst = team.rank_of_largest(demand.concrete_strain);
  demand.concrete_strain = team.broadcast_value(demand.concrete_strain, worst);
  demand.concrete_place = team.broadcast_value(demand.concrete_place, worst);
  demand.seconds = budget.seconds() - start;
  return demand;
}
}
