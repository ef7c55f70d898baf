#include <traglast/materials/membrane.h>

#include <algorithm>

namespace Traglast
{
Stress Membrane::total_stress(const MembraneStress &parts) const
{
  Stress total = parts.concrete;
  for (std::size_t l = 0; l < layers.size(); ++l)
    total += layers[l].ratio * parts.steel[l] * dyad(layers[l].angle);
  return total;
}

double Membrane::steel_dissipation(const Strain &rate) const
{
  double total = 0;
  for (const SteelLayer &layer : layers)
    total += layer.ratio * layer.steel.dissipation(dyad(layer.angle) * rate);
  return total;
}

double Membrane::dissipation(const Strain &rate) const { return concrete->dissipation(rate) + steel_dissipation(rate); }

double Membrane::jump_dissipation(const PlaneVector &normal, const PlaneVector &jump) const
{
  return dissipation(symmetric_product(normal, jump));
}

bool Membrane::lacks_tensile_strength() const
{
  const std::vector<YieldCone> cones = concrete->cones();
  if (std::all_of(cones.begin(), cones.end(), [](const YieldCone &cone) { return cone.excess(Stress()) < 0; }))
    return false;
  const auto counts = [this](const SteelLayer &layer)
  { return layer.ratio * layer.steel.yield_strength > 1e-4 * concrete->strength(); };
  constexpr double parallel = 1e-6;
  for (const SteelLayer &first : layers)
    for (const SteelLayer &second : layers)
      if (counts(first) && counts(second) && std::abs(std::sin(first.angle - second.angle)) > parallel)
        return false;
  return true;
}
}
