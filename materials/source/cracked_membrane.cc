#include <traglast/materials/cracked_membrane.h>
#include <traglast/materials/modified_coulomb.h>

#include <algorithm>

#include "layers.h"

namespace Traglast
{
namespace
{
/// Each as in a tie.
std::vector<TensionChord> lone_chords(const CrackedMembrane &cracked, const double cracking_strength)
{
  std::vector<TensionChord> chords;
  chords.reserve(cracked.membrane.layers.size());
  for (std::size_t l = 0; l < cracked.membrane.layers.size(); ++l)
  {
    const SteelLayer &layer = cracked.membrane.layers[l];
    const CrackedMembrane::Bars &bars = cracked.bars.at(l);
    chords.push_back({layer.steel, layer.ratio + bars.further_ratio, cracking_strength,
                      cracked.membrane.concrete->elastic_modulus(), cracked.spacing_factor, bars.hardening,
                      cracked.steel_prestrain * layer.steel.elastic_modulus});
  }
  return chords;
}

bool knows_diameters(const CrackedMembrane &cracked)
{
  for (std::size_t l = 0; l < cracked.membrane.layers.size(); ++l)
    if (cracked.membrane.layers[l].ratio > 0 && cracked.bars.at(l).diameter <= 0)
      return false;
  return true;
}

double diameter_of(const CrackedMembrane &cracked, const std::size_t layer)
{
  return knows_diameters(cracked) ? cracked.bars[layer].diameter : 1;
}

/// Zero without steel.
double spacing_across(const CrackedMembrane &cracked, const std::vector<TensionChord> &lone, const double normal)
{
  // A bar cannot carry on uncut beyond its own spacing, which limits that of cracks that are nearly parallel to it.
  double density = 0;
  double widest = 0;
  for (std::size_t l = 0; l < lone.size(); ++l)
    if (const SteelLayer &layer = cracked.membrane.layers[l]; layer.ratio > 0 && cracked.cracking_strength > 0)
    {
      const double own = lone[l].crack_spacing(diameter_of(cracked, l));
      const double cosine = std::abs(std::cos(layer.angle - normal));
      density += cosine / own;
      widest = std::max(widest, cosine * own);
    }
  return density * widest > 1 ? 1 / density : widest;
}

/// The square criterion, moved towards tension.
MembraneResponse respond_uncracked(const CrackedMembrane &cracked, const Strain &strain, const MembraneHistory &history)
{
  const ConcreteModel &concrete = *cracked.membrane.concrete;
  const double modulus = concrete.elastic_modulus();
  const Stress shift = cracked.cracking_strength * plane_tensor(1, 1, 0);
  const double strength = concrete.dissipation(-dyad(0)) + cracked.cracking_strength;
  const Membrane square = {std::make_shared<ModifiedCoulomb>(ModifiedCoulomb::Properties{strength, 0, 0, modulus}), {}};
  MembraneResponse response = respond(square, strain - shift / modulus, history);
  response.stress += shift;
  response.parts.concrete += shift;
  return response;
}
}

std::vector<TensionChord> CrackedMembrane::chords(const CrackState &cracks) const
{
  std::vector<TensionChord> all = lone_chords(*this, cracks ? cracking_strength : 0);
  const double spacing = cracks ? spacing_across(*this, all, *cracks) : 0;
  for (std::size_t l = 0; l < all.size() && cracks; ++l)
    if (const double own =
          all[l].crack_spacing(diameter_of(*this, l)) * std::abs(std::cos(membrane.layers[l].angle - *cracks));
        membrane.layers[l].ratio > 0 && spacing < own)
      all[l].spacing_factor *= spacing / own;
  return all;
}

std::optional<double> CrackedMembrane::crack_spacing(const double normal) const
{
  const double spacing = spacing_across(*this, lone_chords(*this, cracking_strength), normal);
  return spacing > 0 && knows_diameters(*this) ? std::optional(spacing) : std::nullopt;
}

std::optional<double> CrackedMembrane::crack_width(const Strain &strain, const MembraneHistory &history) const
{
  const MohrCircle circle(strain);
  const double normal = circle.major_angle();
  const std::optional<double> spacing = crack_spacing(normal);
  if (!spacing)
    return std::nullopt;
  const std::vector<TensionChord> all = chords(normal);
  const std::vector<double> stresses = respond(*this, strain, history, normal).parts.steel;
  double tension = 0;
  for (std::size_t l = 0; l < all.size(); ++l)
    if (const SteelLayer &layer = membrane.layers[l]; layer.ratio > 0)
      tension += all[l].concrete_stress(stresses[l]) * (dyad(layer.angle) * dyad(normal));
  return *spacing * std::max(circle.major() - tension / membrane.concrete->elastic_modulus(), 0.0);
}

MembraneResponse respond(const CrackedMembrane &cracked, const Strain &strain, const MembraneHistory &history,
                         const CrackState &cracks)
{
  const Membrane &membrane = cracked.membrane;
  MembraneResponse response = cracks || cracked.cracking_strength == 0
                                ? respond(Membrane{membrane.concrete, {}}, strain, history)
                                : respond_uncracked(cracked, strain, history);
  const std::vector<TensionChord> chords = cracked.chords(cracks);
  for (std::size_t l = 0; l < membrane.layers.size(); ++l)
    add_layer(
      response, membrane.layers[l],
      respond(chords[l], dyad(membrane.layers[l].angle) * strain,
              history.steel_plastic_strains.empty() ? -cracked.steel_prestrain : plastic_strain_of(history, l)));
  return response;
}

CrackState cracks_after(const CrackedMembrane &cracked, const Strain &strain, const CrackState &before)
{
  const MohrCircle circle(strain);
  const double threshold = before ? 0 : cracked.cracking_strength / cracked.membrane.concrete->elastic_modulus();
  return circle.major() > threshold ? CrackState(circle.major_angle()) : before;
}
}
