#include <traglast/strain_field/strain_average.h>

namespace Traglast
{
CellValues averaged_major_strains(const DisplacementElements &elements, const Increment &increment, const double length)
{
  const Mesh &mesh = elements.mesh;
  const std::vector<MembranePoint> &points = elements.membrane_points;
  std::vector<double> weights;
  std::vector<double> strains;
  for (std::size_t p = 0; p < points.size(); ++p)
  {
    const double idle = 1e-4 * mesh.zone_of(points[p].cell).membrane.concrete->strength();
    weights.push_back(points[p].area *
                      (idle + std::max(-MohrCircle(increment.in_cells[p].parts.concrete).minor(), 0.0)));
    strains.push_back(std::max(MohrCircle(increment.strains.in_cells[p]).major(), 0.0));
  }

  CellValues means(mesh.n_cells());
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    const SpaceVector centre = mesh.centre_of(c);
    double sum = 0;
    double total_weight = 0;
    for (std::size_t p = 0; p < points.size(); ++p)
      if (const double squared = (points[p].place - centre).norm_square();
          points[p].cell == c ||
          (squared < length * length && std::abs(mesh.frame_of(c).normal * mesh.frame_of(points[p].cell).normal) > 0.9))
      {
        const double weight = weights[p] * std::max(1 - std::sqrt(squared) / length, 1e-9);
        sum += weight * strains[p];
        total_weight += weight;
      }
    means[c] = sum / total_weight;
  }
  return means;
}
}
