#include <traglast/bounds/indicators.h>
#include <traglast/bounds/velocity_elements.h>
#include <traglast/mesh/locator.h>

#include <numeric>

namespace Traglast
{
namespace
{
/// A place inside the part of the cell for which a point stands. The points come in threes, and this is number k.
SpaceVector place_of(const Mesh &mesh, const StressPoint &point, const unsigned int k)
{
  if (point.kind == StressPoint::Kind::in_cell)
    return (mesh.centre_of(point.cell) + mesh.position(point.cell, k)) / 2.0;
  const Segment edge = mesh.segment_of(mesh.edge_of(point.cell, point.terms.front().side));
  return 0.99 * (edge.start + (1 + 2 * k) / 6.0 * (edge.end - edge.start)) + 0.01 * mesh.centre_of(point.cell);
}
}

void add_shares(CellValues &sum, const CellValues &part, const double weight)
{
  const double total = std::accumulate(part.begin(), part.end(), 0.0);
  if (total > 0 && std::isfinite(total))
    for (std::size_t c = 0; c < sum.size(); ++c)
      sum[c] += weight * part[c] / total;
}

LocalGaps::LocalGaps(const Mesh &lower_mesh, const Conic::Solution *lower, const Mesh &upper_mesh,
                     const Conic::Solution &upper)
  : on_lower_mesh(lower_mesh.n_cells(), 0), on_upper_mesh(upper_mesh.n_cells(), 0)
{
  const VelocityElements elements(upper_mesh);
  const Locator locator(lower_mesh);
  for (std::size_t p = 0; p < elements.stress_points.size(); ++p)
  {
    const StressPoint &point = elements.stress_points[p];
    const std::optional<MeshPoint> host =
      locator.find(place_of(upper_mesh, point, p % 3), upper_mesh.cells()[point.cell].zone);
    if (!host || point.kind == StressPoint::Kind::slip)
      continue;
    double gap = Conic::dot(upper.stresses[p], upper.strains[p]);
    for (unsigned int i = 0; i < 3 && lower != nullptr; ++i)
      gap -= host->weights[i] * Conic::dot(lower->stresses[3 * host->cell + i], upper.strains[p]);
    on_lower_mesh[host->cell] += gap;
    on_upper_mesh[point.cell] += gap;
  }
  for (CellValues *values : {&on_lower_mesh, &on_upper_mesh})
    for (double &gap : *values)
      gap = std::max(gap, 0.0);
}
}
