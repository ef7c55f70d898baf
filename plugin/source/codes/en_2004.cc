#include <traglast/codes/bond.h>

namespace Traglast
{
namespace
{
class Eurocode2004 : public BondCode
{
public:
  Eurocode2004()
  {
    name = "EN 1992-1-1:2004";
    position = 10;
    least_strength = 12;
    largest_strength = 90;
    largest_cotangent = 2.5;
    twice_tied_share = 0.75;
    lap_factor = 1.5;
  }

  CodeFactors factors(const double fck) const override
  {
    const double uncracked = 1 - fck / 250;
    return {uncracked, 0.85 * uncracked, 0.6 * uncracked};
  }

  std::vector<EffectivenessRule> rules() const override
  {
    return {rule("", &CodeFactors::web), rule(" CCC node", &CodeFactors::compressed_node),
            rule(" CCT node", &CodeFactors::tied_node),
            rule(" CTT node", &CodeFactors::compressed_node, twice_tied_share.value()),
            rule(" triaxial node", &CodeFactors::compressed_node, 3)};
  }

  /// 8.2, with the fractile of table 3.1. Stronger concrete than C60/75 bonds no better.
  double ribbed_bond_strength(const BondedBar &bar) const override
  {
    const double fck = std::min(bar.cylinder_strength, 60.0);
    return 2.25 * (bar.is_poor ? 0.7 : 1) * std::clamp((132 - bar.diameter) / 100, 0.1, 1.0) * 0.7 *
           mean_tensile_strength(fck);
  }

  /// Table 8.2
  double hook_share(const BondedBar &bar) const override { return bar.side_cover > 3 * bar.diameter ? 0.3 : 0; }

  /// 8.6 and 8.11. Their first terms are shares of the length that the bar's stress needs, which it always has.
  double least_anchorage(const double diameter, bool /*is_hooked*/) const override
  {
    return std::max(10 * diameter, 100.0);
  }
  double least_lap(const double diameter) const override { return std::max(15 * diameter, 200.0); }

  double shear_without_stirrups(const CodeSection &section) const override
  {
    const double fck = section.cylinder_strength;
    const double size = std::min(1 + std::sqrt(200 / section.effective_depth), 2.0);
    return std::max(0.18 / section.partial_factor * size * std::cbrt(100 * std::min(section.main_ratio, 0.02) * fck),
                    0.035 * std::sqrt(size * size * size * fck));
  }
};

[[maybe_unused]] const bool has_en_2004 = register_code(std::make_unique<Eurocode2004>());
}

double minimum_web_steel(const double cylinder_strength) { return 0.08 * std::sqrt(cylinder_strength); }

double mean_tensile_strength(const double fck)
{
  return fck <= 50 ? 0.3 * std::cbrt(fck * fck) : 2.12 * std::log(1 + (fck + 8) / 10);
}
}
