#include <traglast/mesh/whole.h>
#include <traglast/strain_field/strain_average.h>

namespace Traglast
{
namespace
{
struct StrainSample
{
  SpaceVector place;
  SpaceVector normal;
  double weight;
  double strain;
  /// In the whole mesh.
  Index cell;
};

/// Of all ranks, by their first coordinate.
std::vector<StrainSample> samples_of(const DisplacementElements &elements, const Increment &increment)
{
  // Of the strength: the stress that weighs concrete which carries nothing.
  constexpr double idle = 1e-4;
  const Mesh &mesh = elements.mesh;
  std::vector<StrainSample> samples;
  for (std::size_t p = 0; p < elements.membrane_points.size(); ++p)
    if (const MembranePoint &point = elements.membrane_points[p]; mesh.is_own(point.cell))
      samples.push_back({point.place, mesh.frame_of(point.cell).normal,
                         point.area * (idle * mesh.zone_of(point.cell).membrane.concrete->strength() +
                                       std::max(-MohrCircle(increment.in_cells[p].parts.concrete).minor(), 0.0)),
                         std::max(MohrCircle(increment.strains.in_cells[p]).major(), 0.0),
                         mesh.number_of({Entity::cell, point.cell})});
  samples = collected_over(mesh, std::move(samples));
  std::stable_sort(samples.begin(), samples.end(),
                   [](const StrainSample &a, const StrainSample &b) { return a.place[0] < b.place[0]; });
  return samples;
}
}

CellValues averaged_major_strains(const DisplacementElements &elements, const Increment &increment, const double length)
{
  const Mesh &mesh = elements.mesh;
  const std::vector<StrainSample> samples = samples_of(elements, increment);
  CellValues means(mesh.n_all_cells(), 0);
  for (const CellIndex c : each_cell(mesh))
  {
    const SpaceVector centre = mesh.centre_of(c);
    const SpaceVector &normal = mesh.frame_of(c).normal;
    const Index number = mesh.number_of({Entity::cell, c});
    // Its own points count, however large it is.
    double reach = length;
    for (unsigned int i = 0; i < 3; ++i)
      reach = std::max(reach, std::abs(mesh.position(c, i)[0] - centre[0]));
    double sum = 0;
    double total_weight = 0;
    for (std::vector<StrainSample>::const_iterator own =
           std::partition_point(samples.begin(), samples.end(),
                                [&](const StrainSample &sample) { return sample.place[0] < centre[0] - reach; });
         own != samples.end() && own->place[0] <= centre[0] + reach; ++own)
      if (const double squared = (own->place - centre).norm_square();
          own->cell == number || (squared < length * length && std::abs(normal * own->normal) > 0.9))
      {
        const double weight = own->weight * std::max(1 - std::sqrt(squared) / length, 1e-9);
        sum += weight * own->strain;
        total_weight += weight;
      }
    means[number] = sum / total_weight;
  }
  return sum_over(mesh, std::move(means));
}
}
