#include <traglast/materials/tension_chord.h>

#include <algorithm>
#include <limits>

namespace Traglast
{
namespace
{
/// No chord has more steel than concrete.
constexpr double largest_chord_ratio = 0.5;
/// The sides of the polygon on each curved branch. Four miss by less than 2 % of the branch's range of strain.
constexpr unsigned int sides_of_a_branch = 4;
/// A ramp below this share of the yield strength would only spoil the conditioning of a programme.
constexpr double lowest_ramp = 1e-5;

double ratio_that_cracks(const TensionChord &chord)
{
  return std::min(std::max(chord.ratio, chord.least_ratio()), largest_chord_ratio);
}

/// What bond takes from elastic steel between a crack and the middle to the next.
double drop_by_bond(const TensionChord &chord)
{
  return chord.cracking_strength > 0
           ? chord.spacing_factor * chord.cracking_strength * (1 / ratio_that_cracks(chord) - 1)
           : 0;
}

double hardening_modulus(const TensionChord &chord)
{
  const Steel &steel = chord.steel;
  return chord.hardening ? (chord.tensile_strength() - steel.yield_strength) /
                             (chord.hardening->rupture_strain - steel.yield_strength / steel.elastic_modulus)
                         : steel.elastic_modulus;
}

/// The steel's means from crack to crack. The strain counts from no stress.
struct SteelMeans
{
  double stress = 0;
  double strain = 0;
};

SteelMeans means_between_cracks(const TensionChord &chord, const double stress)
{
  const double modulus = chord.steel.elastic_modulus;
  const double fy = chord.steel.yield_strength;
  const double drop = drop_by_bond(chord);
  const auto bare_strain = [&](const double own)
  { return own <= fy ? own / modulus : fy / modulus + (own - fy) / hardening_modulus(chord); };
  if (stress <= chord.prestress || drop == 0)
    return {stress, bare_strain(stress)};

  // From the crack on, the steel yields, slips while it is elastic, and then has the strain of the concrete.
  const double stuck_stress = chord.prestress + (stress - chord.prestress) * modulus / chord.concrete_modulus *
                                                  chord.cracking_strength / chord.cracking_stress();
  const double elastic_stress = std::min(stress, fy);
  const double yielding = std::min((stress - elastic_stress) / (drop / 2), 1.0);
  const double slipping = std::clamp((elastic_stress - stuck_stress) / drop, 0.0, 1 - yielding);
  SteelMeans means;
  for (const auto &[share, own] :
       {std::pair(yielding, stress - yielding * drop / 4), std::pair(slipping, elastic_stress - slipping * drop / 2),
        std::pair(1 - yielding - slipping, stuck_stress)})
  {
    means.stress += share * own;
    means.strain += share * bare_strain(own);
  }
  return means;
}

/// A corner of the polygon.
struct Knot
{
  double strain = 0;
  double stress = 0;
};

/// The polygon of first loading in two parts, with strains that count from no stress.
class Backbone
{
public:
  explicit Backbone(const TensionChord &chord) : modulus(chord.steel.elastic_modulus)
  {
    const double fy = chord.steel.yield_strength;
    const auto knot_at = [&](const double stress) { return Knot{means_between_cracks(chord, stress).strain, stress}; };
    const double start = std::min(chord.prestress, fy);
    const double all_slips = std::min(start + chord.spacing_factor * chord.cracking_stress(), fy);
    elastic = {knot_at(chord.steel.lowest_stress())};
    for (unsigned int i = 0; i <= sides_of_a_branch; ++i)
      elastic.push_back(knot_at(start + (all_slips - start) * i / sides_of_a_branch));
    elastic.push_back(knot_at(fy));

    plastic = {{0, fy}};
    const double all_yields = std::min(fy + drop_by_bond(chord) / 2, chord.tensile_strength());
    for (unsigned int i = 1; i <= sides_of_a_branch + 1; ++i)
      if (const double stress =
            i <= sides_of_a_branch ? fy + (all_yields - fy) * i / sides_of_a_branch : chord.tensile_strength();
          stress > plastic.back().stress)
        plastic.push_back({std::max(knot_at(stress).strain - elastic_strain(stress), plastic.back().strain), stress});
  }

  /// Of steel that has yielded, or hardened to this stress.
  double elastic_strain(const double stress) const
  {
    return elastic.back().strain + (stress - elastic.back().stress) / modulus;
  }

  double yield_stress(const double plastic_strain) const
  {
    for (std::size_t i = 1; i < plastic.size() && plastic_strain > 0; ++i)
      if (const Knot &low = plastic[i - 1], &high = plastic[i]; plastic_strain < high.strain)
        return low.stress + (high.stress - low.stress) * (plastic_strain - low.strain) / (high.strain - low.strain);
    return (plastic_strain > 0 ? plastic.back() : plastic.front()).stress;
  }

  std::vector<StressRamp> ramps(const double plastic_strain, const double prestrain) const
  {
    std::vector<StressRamp> all;
    Knot last = {plastic_strain + elastic.front().strain, elastic.front().stress};
    const auto rise_to = [&](const Knot &knot)
    {
      if (const double height = knot.stress - last.stress; height > lowest_ramp * elastic.back().stress)
      {
        all.push_back({last.strain - prestrain, height / (knot.strain - last.strain), height});
        last = knot;
      }
    };
    for (const Knot &knot : elastic)
      rise_to({plastic_strain + knot.strain, knot.stress});
    const double yields_at = yield_stress(plastic_strain);
    rise_to({plastic_strain + elastic_strain(yields_at), yields_at});
    // Steel that has yielded in compression hardens only once it is longer than at first.
    last.strain -= std::min(plastic_strain, 0.0);
    for (const Knot &knot : plastic)
      rise_to({knot.strain + elastic_strain(knot.stress), knot.stress});
    return all;
  }

private:
  double modulus;
  /// From the lowest stress to the yield strength.
  std::vector<Knot> elastic;
  /// The plastic strains from there on.
  std::vector<Knot> plastic;
};
}

double TensionChord::least_ratio() const
{
  const double rest = steel.yield_strength - (steel.elastic_modulus / concrete_modulus - 1) * cracking_strength;
  return rest > cracking_strength / largest_chord_ratio ? cracking_strength / rest : largest_chord_ratio;
}

double TensionChord::cracking_stress() const
{
  return cracking_strength > 0
           ? cracking_strength * (1 / ratio_that_cracks(*this) + steel.elastic_modulus / concrete_modulus - 1)
           : 0;
}

double TensionChord::crack_spacing(const double diameter) const
{
  return cracking_strength > 0 ? diameter * drop_by_bond(*this) / (4 * cracking_strength) : 0;
}

double TensionChord::mean_strain(const double stress) const
{
  return means_between_cracks(*this, stress).strain - prestress / steel.elastic_modulus;
}

double TensionChord::concrete_stress(const double stress) const
{
  const double own_ratio = ratio_that_cracks(*this);
  return (stress - means_between_cracks(*this, stress).stress) * own_ratio / (1 - own_ratio);
}

double TensionChord::crack_width(const double stress, const double diameter) const
{
  return crack_spacing(diameter) * std::max(mean_strain(stress) - concrete_stress(stress) / concrete_modulus, 0.0);
}

double TensionChord::strain_at_crack(const double strain) const
{
  const double fy = steel.yield_strength;
  const double bare = strain + prestress / steel.elastic_modulus;
  if (strain <= 0)
    return bare;
  if (!hardening && strain > mean_strain(fy))
    return std::numeric_limits<double>::infinity();
  std::array<double, 2> stresses = {prestress, fy + drop_by_bond(*this) + hardening_modulus(*this) * bare};
  for (int digit = 0; digit < std::numeric_limits<double>::digits; ++digit)
  {
    const double middle = (stresses[0] + stresses[1]) / 2;
    stresses[mean_strain(middle) < strain ? 0 : 1] = middle;
  }
  return std::min(stresses[0], fy) / steel.elastic_modulus + std::max(stresses[0] - fy, 0.0) / hardening_modulus(*this);
}

std::vector<StressRamp> ramps_of(const TensionChord &chord, const double plastic_strain)
{
  const double prestrain = chord.prestress / chord.steel.elastic_modulus;
  return Backbone(chord).ramps(plastic_strain + prestrain, prestrain);
}

SteelResponse respond(const TensionChord &chord, const double mean_strain, const double plastic_strain)
{
  const Steel &steel = chord.steel;
  const double prestrain = chord.prestress / steel.elastic_modulus;
  const Backbone backbone(chord);
  SteelResponse response{steel.lowest_stress(), 0, plastic_strain};
  for (const StressRamp &ramp : backbone.ramps(plastic_strain + prestrain, prestrain))
  {
    const double rise = ramp.modulus * (mean_strain - ramp.start);
    response.stress += std::clamp(rise, 0.0, ramp.height);
    if (rise >= 0 && rise < ramp.height)
      response.tangent = ramp.modulus;
  }
  if (mean_strain - plastic_strain > backbone.elastic_strain(backbone.yield_stress(plastic_strain + prestrain)))
    response.plastic_strain = mean_strain - backbone.elastic_strain(response.stress);
  else if (steel.takes_compression)
    response.plastic_strain = std::min(plastic_strain, mean_strain + steel.yield_strength / steel.elastic_modulus);
  return response;
}
}
