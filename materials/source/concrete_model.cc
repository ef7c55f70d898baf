#include <traglast/materials/concrete_model.h>

#include <algorithm>
#include <limits>

namespace Traglast
{
namespace
{
/// The derivatives of the barrier -sum log(bound^2 - |components|^2).
struct Barrier
{
  Barrier(const std::vector<YieldCone> &cones, const Stress &stress)
  {
    for (const YieldCone &cone : cones)
    {
      const double bound = cone.bound(stress);
      double room = bound * bound;
      Stress slope = bound * cone.bound.gradient;
      Tangent bend = dealii::outer_product(cone.bound.gradient, cone.bound.gradient);
      for (const AffineForm &component : cone.components)
      {
        room -= component(stress) * component(stress);
        slope -= component(stress) * component.gradient;
        bend -= dealii::outer_product(component.gradient, component.gradient);
      }
      gradient -= 2 / room * slope;
      hessian += 4 / (room * room) * dealii::outer_product(slope, slope) - 2 / room * bend;
    }
  }

  Stress gradient;
  Tangent hessian;
};

/// By elimination: the determinants of dealii::invert cancel when one direction is much stiffer than the others.
Tangent inverse_of(const Tangent &tangent)
{
  std::array<Stress, 3> basis = {plane_tensor(1, 0, 0), plane_tensor(0, 1, 0), plane_tensor(0, 0, 1)};
  Tangent inverse;
  for (unsigned int i = 0; i < 3; ++i)
  {
    const Stress image = tangent * basis[i];
    inverse += dealii::outer_product(basis[i], basis[i]) / (image * basis[i]);
    for (unsigned int j = i + 1; j < 3; ++j)
      basis[j] -= (image * basis[j]) / (image * basis[i]) * basis[i];
  }
  return inverse;
}
}

double YieldCone::excess(const Stress &stress) const
{
  double square = 0;
  for (const AffineForm &component : components)
    square += component(stress) * component(stress);
  return std::sqrt(square) - bound(stress);
}

double deepest_mean_stress(const std::vector<YieldCone> &cones, const double strength)
{
  constexpr int n_steps = 20;
  double best = 0;
  double least_excess = std::numeric_limits<double>::infinity();
  for (int step = -n_steps; step <= n_steps; ++step)
  {
    const double mean = strength * step / n_steps;
    double excess = -std::numeric_limits<double>::infinity();
    for (const YieldCone &cone : cones)
      excess = std::max(excess, cone.excess(plane_tensor(mean, mean, 0)));
    if (excess < least_excess)
    {
      least_excess = excess;
      best = mean;
    }
  }
  return best;
}

Projection ConcreteModel::project(const Stress &trial) const
{
  const std::vector<YieldCone> limits = cones();
  const Tangent identity = dealii::identity_tensor<2>();
  if (std::all_of(limits.begin(), limits.end(), [&trial](const YieldCone &cone) { return cone.excess(trial) <= 0; }))
    return {trial, identity};

  // Minimises |stress - trial|^2 / 2 + weight * barrier for falling weights. Newton steps that are damped
  // by their own length in the barrier's metric never leave the cones (Nesterov and Nemirovskii 1994).
  constexpr unsigned int n_weights = 10;
  constexpr unsigned int most_steps = 100;
  const double mean = deepest_mean_stress(limits, strength());
  Projection result{plane_tensor(mean, mean, 0), identity};
  double weight = strength() * (strength() + trial.norm());
  for (unsigned int level = 0; level < n_weights; ++level, weight /= 10)
    for (unsigned int step = 0; step < most_steps; ++step)
    {
      const Barrier barrier(limits, result.stress);
      const Stress residual = result.stress - trial + weight * barrier.gradient;
      result.derivative = inverse_of(identity + weight * barrier.hessian);
      const Stress change = result.derivative * residual;
      const double length = std::sqrt(std::abs(residual * change) / weight);
      if (!(length > (level + 1 < n_weights ? 0.1 : 1e-4)))
        break;
      result.stress -= change / (1 + length);
    }
  return result;
}
}
