#include <traglast/codes/time_effects.h>

#include <algorithm>
#include <cmath>

namespace Traglast
{
double final_creep(const DryingConcrete &concrete, const double age_at_loading)
{
  const double mean_strength = concrete.cylinder_strength + 8;
  const double for_strength = std::min(35 / mean_strength, 1.0);
  const double drying = std::max(1 - concrete.humidity, 0.0) / (0.1 * std::cbrt(concrete.thickness));
  return (1 + drying * std::pow(for_strength, 0.7)) * std::pow(for_strength, 0.2) * 16.8 / std::sqrt(mean_strength) /
         (0.1 + std::pow(age_at_loading, 0.2));
}

double shrinkage_of(const DryingConcrete &concrete, const double age)
{
  const double h = concrete.thickness;
  const double basic =
    0.85 * 660e-6 * std::exp(-0.012 * (concrete.cylinder_strength + 8)) * 1.55 * (1 - std::pow(concrete.humidity, 3));
  // Table 3.3
  const double for_size = std::clamp(std::max({1.15 - 0.0015 * h, 1.05 - 0.001 * h, 0.825 - 0.00025 * h}), 0.7, 1.0);
  return for_size * basic / (1 + 0.04 * std::pow(h, 1.5) / age) +
         2.5e-6 * std::max(concrete.cylinder_strength - 10, 0.0) * (1 - std::exp(-0.2 * std::sqrt(age)));
}
}
