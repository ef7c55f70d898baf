#include <traglast/conic/free_motion.h>

#include <stdexcept>

namespace Traglast::Conic
{
std::optional<Vector> find_free_motion(const Programme &programme, const Subdomain &subdomain, StiffnessMatrix &matrix)
{
  // An elastic body carries all of the load but the part that drives a free motion. The regularised matrix
  // answers that part with the motion itself, hugely magnified.
  if (!matrix.factorise(programme, std::vector<Stiffness>(programme.n_points(), {1, 0, 0, 1, 0, 1})))
    throw std::runtime_error("the elastic stiffness matrix cannot be factorised");
  constexpr double balanced = 2e-9;
  constexpr unsigned int n_passes = 8;
  Vector uncarried = programme.growing_load;
  const double load = subdomain.size_of(uncarried);
  Vector velocities;
  PointField strains;
  for (unsigned int pass = 0; pass < n_passes; ++pass)
  {
    velocities = uncarried;
    matrix.solve(velocities);
    compute_strains(programme, velocities, strains);
    subtract_internal_forces(programme, strains, uncarried);
    if (subdomain.size_of(uncarried) <= balanced * load)
      return std::nullopt;
  }
  return velocities;
}
}
