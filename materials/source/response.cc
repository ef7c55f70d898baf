#include <traglast/materials/response.h>

#include <algorithm>

#include "layers.h"

namespace Traglast
{
SteelResponse respond(const Steel &steel, const double strain, const double plastic_strain)
{
  const double trial = steel.elastic_modulus * (strain - plastic_strain);
  const double stress = std::clamp(trial, steel.lowest_stress(), steel.yield_strength);
  if (stress == trial)
    return {stress, steel.elastic_modulus, plastic_strain};
  return {stress, 0, stress == 0 ? plastic_strain : strain - stress / steel.elastic_modulus};
}

MembraneResponse respond(const Membrane &membrane, const Strain &strain, const MembraneHistory &history)
{
  const double modulus = membrane.concrete->elastic_modulus();
  const Stress trial = modulus * (strain - history.concrete_plastic_strain);
  const Projection concrete = membrane.concrete->project(trial);
  const Strain inelastic = (trial - concrete.stress) / modulus;
  const Strain permanent = membrane.concrete->permanent_part(inelastic);

  MembraneResponse response{concrete.stress,
                            modulus * concrete.derivative,
                            {history.concrete_plastic_strain + permanent, {}},
                            {concrete.stress, {}},
                            inelastic - permanent};
  for (std::size_t l = 0; l < membrane.layers.size(); ++l)
  {
    const SteelLayer &layer = membrane.layers[l];
    add_layer(response, layer, respond(layer.steel, dyad(layer.angle) * strain, plastic_strain_of(history, l)));
  }
  return response;
}
}
