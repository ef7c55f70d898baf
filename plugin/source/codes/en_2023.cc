#include <traglast/codes/bond.h>

namespace Traglast
{
namespace
{
class Eurocode2023 : public BondCode
{
public:
  Eurocode2023()
  {
    name = "EN 1992-1-1:2023";
    position = 20;
    least_strength = 12;
    largest_strength = 100;
    largest_cotangent = 2.5;
    flattest_strut = 20;
    lap_factor = 1.2;
  }

  CodeFactors factors(const double fck) const override
  {
    const double uncracked = brittleness_factor(fck);
    return {uncracked, uncracked, 0.5 * uncracked};
  }

  std::vector<EffectivenessRule> rules() const override
  {
    return {rule("", &CodeFactors::web), rule(" CCC node", &CodeFactors::compressed_node)};
  }

  double strut_factor(const Truss::Web &web, const double cotangent) const override
  {
    return brittleness_factor(web.cylinder_strength) / (1.11 + 0.22 * cotangent * cotangent);
  }

  StressBlock stress_block(double /*cylinder_strength*/) const override { return {0.8, 3.5e-3}; }

  /// The code gives a length, with partial factors of 1.15 and 1.5 in it.
  double ribbed_bond_strength(const BondedBar &bar) const override
  {
    return 1.5 * bar.yield_strength / 1.15 / (4 * diameters_to_anchor(bar));
  }

  double hook_share(const BondedBar &bar) const override
  {
    const double straight = diameters_to_anchor(bar);
    return 1 - std::max(straight - 15, 10.0) / straight;
  }

  double least_anchorage(const double diameter, bool /*is_hooked*/) const override { return 10 * diameter; }
  double least_lap(const double diameter) const override { return 15 * diameter; }

  /// 11.3. The cover counts up to one and a half diameters, since that towards the edges is not known.
  static double diameters_to_anchor(const BondedBar &bar)
  {
    return std::max(50 * (bar.is_poor ? 1.2 : 1) * std::pow(bar.yield_strength / 1.15 / 435, 1.5) *
                      std::sqrt(std::max(25 / bar.cylinder_strength, 0.3)) *
                      std::cbrt(std::max(bar.diameter / 20, 0.6)) *
                      std::sqrt(std::max(1.5 * bar.diameter / bar.side_cover, 1.0)),
                    10.0);
  }

  double shear_without_stirrups(const CodeSection &section) const override
  {
    const double fck = section.cylinder_strength;
    const double d = section.effective_depth;
    // Shear has a partial factor of its own: 1.4 where the concrete's is 1.5, and the same as that in accidental
    // design.
    const double gamma = std::max(std::min(section.partial_factor, 1.4), section.partial_factor * 1.4 / 1.5);
    // For aggregate of 16 mm, through which the cracks of strong concrete run.
    const double roughness = 16 + 16 * std::min(1.0, std::pow(60 / fck, 2));
    return 0.9 / gamma *
           std::max(0.66 * std::cbrt(100 * section.main_ratio * fck * roughness / d),
                    11 * std::sqrt(fck / section.yield_strength * roughness / d));
  }
};

[[maybe_unused]] const bool has_en_2023 = register_code(std::make_unique<Eurocode2023>());
}

double brittleness_factor(const double cylinder_strength) { return std::min(1.0, std::cbrt(40 / cylinder_strength)); }

double softening_factor(const double major_strain) { return 1 / (1 + 110 * std::max(major_strain, 0.0)); }
}
