#include <traglast/materials/concrete_model.h>

namespace Traglast
{
double YieldCone::excess(const Stress &stress) const
{
  double square = 0;
  for (const AffineForm &component : components)
    square += component(stress) * component(stress);
  return std::sqrt(square) - bound(stress);
}
}
