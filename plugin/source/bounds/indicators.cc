#include <traglast/bounds/indicators.h>
#include <traglast/bounds/velocity_elements.h>
#include <traglast/mesh/visits.h>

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

void add_shares(const Mesh &mesh, CellValues &sum, const CellValues &part, const double weight)
{
  const double total = total_of(mesh, part);
  if (total > 0 && std::isfinite(total))
    for (std::size_t c = 0; c < sum.size(); ++c)
      sum[c] += weight * part[c] / total;
}

LocalGaps::LocalGaps(const Mesh &lower_mesh, const Conic::Solution *lower, const Mesh &upper_mesh,
                     const Conic::Solution &upper)
  : on_lower_mesh(lower_mesh.n_cells(), 0), on_upper_mesh(upper_mesh.n_cells(), 0)
{
  const VelocityElements elements(upper_mesh);
  std::vector<std::size_t> points;
  std::vector<Visit> visitors;
  for (std::size_t p = 0; p < elements.stress_points.size(); ++p)
    if (const StressPoint &point = elements.stress_points[p];
        point.kind != StressPoint::Kind::slip && upper_mesh.is_own(point.cell))
    {
      points.push_back(p);
      visitors.push_back({place_of(upper_mesh, point, p % 3), upper_mesh.cells()[point.cell].zone});
    }
  const Visits visits(lower_mesh, visitors);
  Conic::PointField at_hosts(visits.hosts().size());
  for (std::size_t k = 0; k < at_hosts.size() && lower != nullptr; ++k)
    for (unsigned int corner = 0; corner < 3; ++corner)
      for (std::size_t i = 0; i < 3; ++i)
        at_hosts[k][i] += visits.hosts()[k].weights[corner] * lower->stresses[3 * visits.hosts()[k].cell + corner][i];
  const std::vector<std::optional<Conic::Triple>> stresses = visits.answer(at_hosts);
  std::vector<double> gaps(points.size(), 0);
  for (std::size_t k = 0; k < points.size(); ++k)
    if (const std::size_t p = points[k]; stresses[k])
    {
      gaps[k] = Conic::dot(upper.stresses[p], upper.strains[p]) - Conic::dot(*stresses[k], upper.strains[p]);
      on_upper_mesh[elements.stress_points[p].cell] += gaps[k];
    }
  gaps = visits.deliver(gaps);
  for (std::size_t k = 0; k < gaps.size(); ++k)
    on_lower_mesh[visits.hosts()[k].cell] += gaps[k];
  for (CellValues *values : {&on_lower_mesh, &on_upper_mesh})
    for (double &gap : *values)
      gap = std::max(gap, 0.0);
}
}
