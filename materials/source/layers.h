#pragma once

#include <traglast/materials/response.h>

namespace Traglast
{
inline double plastic_strain_of(const MembraneHistory &history, const std::size_t layer)
{
  return history.steel_plastic_strains.empty() ? 0 : history.steel_plastic_strains.at(layer);
}

/// Appends the next layer of a membrane to its response.
inline void add_layer(MembraneResponse &response, const SteelLayer &layer, const SteelResponse &steel)
{
  const Stress along = dyad(layer.angle);
  response.stress += layer.ratio * steel.stress * along;
  response.tangent += layer.ratio * steel.tangent * dealii::outer_product(along, along);
  response.parts.steel.push_back(steel.stress);
  response.history.steel_plastic_strains.push_back(steel.plastic_strain);
}
}
