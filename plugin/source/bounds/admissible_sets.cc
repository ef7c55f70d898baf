#include <traglast/bounds/admissible_sets.h>

namespace Traglast
{
namespace
{
Conic::ConeRow row_of(const AffineForm &form, const double strength)
{
  return {
    form.constant / strength,
    {form.gradient[0][0] + form.gradient[1][1], form.gradient[0][0] - form.gradient[1][1], 2 * form.gradient[0][1]}};
}
}

Conic::AdmissibleSet admissible_set(const Membrane &membrane, const double tension_allowance)
{
  const double strength = membrane.concrete->strength();
  const std::vector<YieldCone> cones = membrane.concrete->cones();
  Conic::AdmissibleSet set;
  // The allowance shifts the cones towards tension, so that the stresses of one solve keep their room in the next.
  const double shift = membrane.lacks_tensile_strength() ? tension_allowance : 0;
  set.centre = {deepest_mean_stress(cones, strength) / strength + shift, 0, 0};
  for (const YieldCone &cone : cones)
  {
    Conic::Cone &rows = set.cones.emplace_back(1, row_of(cone.bound, strength));
    for (const AffineForm &component : cone.components)
      rows.push_back(row_of(component, strength));
    if (!membrane.concrete->crushes())
      rows.front().offset = std::min(rows.front().offset, stress_ceiling);
    rows.front().offset += cone.excess(Stress()) >= 0 ? shift : -shift * std::max(rows.front().gradient[0], 0.0);
  }
  for (const SteelLayer &layer : membrane.layers)
    if (layer.ratio > 0)
      set.layers.push_back({{0.5, std::cos(2 * layer.angle) / 2, std::sin(2 * layer.angle) / 2},
                            layer.ratio * layer.steel.lowest_stress() / strength,
                            layer.ratio * layer.steel.yield_strength / strength});
  return set;
}

Conic::AdmissibleSet admissible_set(const Steel &steel)
{
  return {{}, {{{1, 0, 0}, steel.lowest_stress() / steel.yield_strength, 1}}, {}};
}

Conic::AdmissibleSet admissible_pressures()
{
  // Plates may press with many times the concrete's strength. From half of that, a solve may never come to balance.
  constexpr double first_pressure = 0.02;
  return {{}, {{{1, 0, 0}, 0, 1, 0, first_pressure}}, {}};
}

void add_compliances(const Membrane &membrane, Conic::AdmissibleSet &set)
{
  // The complementary energy of concrete is (p^2 + d^2 + s^2) / E, with p, d and s as in the programme.
  const double strength = membrane.concrete->strength();
  set.compliance = 2 * strength / membrane.concrete->elastic_modulus();
  std::size_t k = 0;
  for (const SteelLayer &layer : membrane.layers)
    if (layer.ratio > 0)
      set.layers[k++].compliance = strength / (layer.ratio * layer.steel.elastic_modulus);
}
}
