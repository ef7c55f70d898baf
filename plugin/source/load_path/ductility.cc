#include <traglast/load_path/cracking.h>
#include <traglast/load_path/ductility.h>
#include <traglast/load_path/events.h>

namespace Traglast
{
namespace
{
const Ductility &ductility_of(const SteelReading &reading, const DisplacementElements &elements)
{
  const Model &model = elements.mesh.model();
  return reading.is_layer
           ? model.materials[elements.mesh.zone_of(reading.cell).material].reinforcement[reading.index].ductility
           : model.bars[elements.steel_points[reading.index].bar].ductility;
}

std::optional<DuctilityDemand::StrainedSteel> most_strained_steel(const Specimen &specimen, const Increment &increment)
{
  std::optional<DuctilityDemand::StrainedSteel> most;
  double largest_share = 0;
  for (const SteelReading &reading : steel_readings(specimen, increment))
  {
    const Ductility &ductility = ductility_of(reading, specimen.elements);
    const double strain = reading.chord.strain_at_crack(reading.strain);
    if (const double share = strain / ductility.hardening.rupture_strain; share > largest_share)
    {
      largest_share = share;
      most = {name_of(reading, specimen.elements), reading.place, strain, ductility};
    }
  }
  return most;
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
  demand.seconds = budget.seconds() - start;
  return demand;
}
}
