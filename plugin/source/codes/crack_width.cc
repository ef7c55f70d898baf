#include <traglast/codes/crack_width.h>

namespace Traglast
{
double largest_crack_spacing(const CrackedBars &bars)
{
  const double for_bond = bars.surface == BarSurface::ribbed ? 0.8 : 1.6;
  return 3.4 * bars.cover + 0.425 * for_bond * bars.strain_distribution * bars.diameter / bars.ratio;
}

double crack_opening_strain(const CrackedBars &bars)
{
  const double of_concrete = (bars.is_lasting ? 0.4 : 0.6) * bars.tensile_strength *
                             (1 / bars.ratio + bars.steel_modulus / bars.concrete_modulus);
  return std::max(bars.stress - of_concrete, 0.6 * bars.stress) / bars.steel_modulus;
}
}
