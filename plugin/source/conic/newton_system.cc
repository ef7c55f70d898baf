#include <traglast/conic/newton_system.h>

#include <cmath>
#include <limits>
#include <utility>

namespace Traglast::Conic
{
NewtonSystem::NewtonSystem(const Programme &programme, StiffnessMatrix &matrix)
  : programme(programme), matrix(matrix), point_stiffnesses(programme.n_points()), stresses(programme.n_points())
{
}

bool NewtonSystem::factorise()
{
  for (std::size_t p = 0; p < programme.point_springs.size(); ++p)
    for (const std::size_t diagonal : {0, 3, 5})
      point_stiffnesses[p][diagonal] += programme.point_springs[p];
  if (!matrix.factorise(programme, point_stiffnesses))
    return false;
  if (!programme.fixed_load_factor)
  {
    load_response = programme.growing_load;
    matrix.solve(load_response);
  }
  return true;
}

bool NewtonSystem::solve(Vector forces, double work, const double tolerance, Direction &direction)
{
  constexpr unsigned int most_passes = 4;
  const Vector &load = programme.growing_load;
  double error = std::numeric_limits<double>::infinity();
  for (unsigned int pass = 0; pass < most_passes && (pass == 0 || error > tolerance); ++pass)
  {
    Direction &part = pass == 0 ? direction : correction;
    part.velocities = forces;
    matrix.solve(part.velocities);
    part.load_factor = 0;
    if (!programme.fixed_load_factor)
    {
      part.load_factor = (work - dot(load, part.velocities)) / dot(load, load_response);
      add_multiple(part.velocities, part.load_factor, load_response);
      work = 0;
    }
    compute_strains(programme, part.velocities, part.strains);
    if (!std::isfinite(sum_of_magnitudes(part.velocities)))
      return pass > 0;
    if (std::isinf(tolerance))
      return true;

    // The error is that of the stresses which the points will take, so rounding in the strains is corrected too.
    for (std::size_t p = 0; p < stresses.size(); ++p)
      stresses[p] = times(point_stiffnesses[p], part.strains[p]);
    subtract_internal_forces(programme, stresses, forces);
    add_multiple(forces, part.load_factor, load);
    for (std::size_t i = 0; i < programme.unknown_springs.size(); ++i)
      forces[i] -= programme.unknown_springs[i] * part.velocities[i];

    const double former_error = std::exchange(error, sum_of_magnitudes(forces));
    if (pass > 0 && error < former_error)
    {
      add_multiple(direction.velocities, 1, part.velocities);
      direction.load_factor += part.load_factor;
      for (std::size_t p = 0; p < stresses.size(); ++p)
        for (std::size_t i = 0; i < 3; ++i)
          direction.strains[p][i] += part.strains[p][i];
    }
    if (error > former_error / 2)
      break;
  }
  return true;
}
}
