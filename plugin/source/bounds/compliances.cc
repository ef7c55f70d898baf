#include <traglast/bounds/compliances.h>

namespace Traglast
{
void add_zone_compliances(const Model &model, Conic::Programme &programme)
{
  for (ZoneIndex z = 0; z < model.zones.size(); ++z)
  {
    // The complementary energy of concrete is (p^2 + d^2 + s^2) / E, with p, d and s as in the programme.
    const Membrane &membrane = model.zones[z].membrane;
    const double strength = membrane.concrete->strength();
    programme.sets[z].compliance = 2 * strength / membrane.concrete->elastic_modulus();
    std::size_t k = 0;
    for (const SteelLayer &layer : membrane.layers)
      if (layer.ratio > 0)
        programme.sets[z].layers[k++].compliance = strength / (layer.ratio * layer.steel.elastic_modulus);
  }
}
}
