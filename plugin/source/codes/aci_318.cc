#include <traglast/codes/bond.h>

namespace Traglast
{
namespace
{
class Aci318 : public BondCode
{
public:
  Aci318()
  {
    name = "ACI 318";
    position = 40;
    least_strength = 17;
    has_shear_truss = false;
    flattest_strut = 25;
    shear_steel = 420; // Table 20.2.2.4(a)
    deep_beam_shear = 0.83;
    twice_tied_share = 0.6;
    lap_factor = 1.3;
  }

  CodeFactors factors(double /*cylinder_strength*/) const override { return {0.85, 0.8 * 0.85, 0.75 * 0.85}; }

  std::vector<EffectivenessRule> rules() const override
  {
    const EffectivenessRule unreinforced =
      rule(" unreinforced strut", &CodeFactors::compressed_node, unreinforced_share);
    EffectivenessRule reinforced = rule("", &CodeFactors::web);
    reinforced.least_steel = strut_steel;
    reinforced.rule_for_less_steel = unreinforced.name;
    return {reinforced,
            rule(" boundary strut", &CodeFactors::compressed_node),
            unreinforced,
            rule(" CCC node", &CodeFactors::compressed_node),
            rule(" CCT node", &CodeFactors::tied_node),
            rule(" CTT node", &CodeFactors::compressed_node, twice_tied_share.value())};
  }

  /// Steel one way will do if there is more of it, and it meets the strut at 40 degrees or more.
  double strut_factor(const Truss::Web &web, const double cotangent) const override
  {
    const auto suffices_alone = [](const std::vector<SteelLayer> &layers, const double sine_squared)
    {
      return sine_squared >= std::pow(std::sin(40 * Truss::right_angle / 90), 2) &&
             ratio_of(layers) * sine_squared >= strut_steel;
    };
    const double sine_squared = 1 / (1 + cotangent * cotangent);
    return suffices_alone(web.layers_across, 1 - sine_squared) || suffices_alone(web.layers_along, sine_squared)
             ? factors(web.cylinder_strength).web
             : panel_factor(web);
  }

  double panel_factor(const Truss::Web &web) const override
  {
    const CodeFactors all = factors(web.cylinder_strength);
    return std::min(ratio_of(web.layers_along), ratio_of(web.layers_across)) >= strut_steel
             ? all.web
             : unreinforced_share * all.compressed_node;
  }

  /// The shear stress has the limit of deep beams, and struts at 45 degrees have twice that stress.
  double tube_factor(const Truss::Web &web) const override
  {
    return std::min(factors(web.cylinder_strength).web, 2 * deep_beam_shear / std::sqrt(web.cylinder_strength));
  }

  StressBlock stress_block(const double fck) const override
  {
    return {std::clamp(0.85 - 0.05 * (fck - 28) / 7, 0.65, 0.85), 3e-3};
  }

  /// Table 25.4.2.3. Its first row needs a diameter of cover, and two between the bars.
  double ribbed_bond_strength(const BondedBar &bar) const override
  {
    const double for_grade = bar.yield_strength < 480 ? 1 : bar.yield_strength < 560 ? 1.15 : 1.3;
    const std::array<double, 2> by_size = bar.side_cover >= bar.diameter ? std::array{2.1, 1.7} : std::array{1.4, 1.1};
    return by_size[bar.diameter < 20 ? 0 : 1] * std::min(std::sqrt(bar.cylinder_strength), 8.3) /
           (4 * (bar.is_poor ? 1.3 : 1) * for_grade);
  }

  /// 25.4.3.1, with no links round the hook.
  double hook_share(const BondedBar &bar) const override
  {
    const double for_concrete = std::min(bar.cylinder_strength / 105 + 0.6, 1.0);
    const double hooked = bar.yield_strength * 1.6 * (bar.side_cover >= 6 * bar.diameter ? 1 : 1.25) * for_concrete *
                          std::pow(bar.diameter, 1.5) / (23 * std::min(std::sqrt(bar.cylinder_strength), 8.3));
    return std::max(
      1 - std::max({hooked, 8 * bar.diameter, 150.0}) / (bar.yield_strength * bar.diameter / (4 * bond_strength(bar))),
      0.0);
  }

  /// 25.4.2.1, 25.4.3.1 and 25.5.2.1
  double least_anchorage(const double diameter, const bool is_hooked) const override
  {
    return is_hooked ? std::max(8 * diameter, 150.0) : 300;
  }
  double least_lap(double /*diameter*/) const override { return 300; }

  double shear_without_stirrups(const CodeSection &section) const override
  {
    const double size = std::min(1.0, std::sqrt(2 / (1 + section.effective_depth / 254)));
    return std::min(0.66 * size * std::cbrt(section.main_ratio), 0.42) *
           std::min(std::sqrt(section.cylinder_strength), 8.3) / section.partial_factor;
  }

  double crushing_shear(const CodeSection &section, double /*cotangent*/) const override
  {
    return (concrete_part(section) + most_for_stirrups(section)) * section.thickness * section.effective_depth;
  }

  Truss::Strength shear_resistance(const CodeSection &section) const override
  {
    const double most = most_for_stirrups(section);
    return {(concrete_part(section) + std::min(section.stirrups, most)) * section.thickness * section.effective_depth,
            Truss::Kind::code, regime(section.stirrups > most)};
  }

  std::optional<Truss::Strength> wall_resistance(const Truss::ShearSpan &wall) const override
  {
    const Truss::Web &web = wall.web;
    const double root = std::sqrt(web.cylinder_strength) / web.partial_factor;
    const double stress = std::clamp(0.25 - 0.16 * (wall.length / wall.depth - 1.5), 0.17, 0.25) * root +
                          counted_steel(web, web.layers_across);
    return Truss::Strength{std::min(stress, 0.66 * root) * web.thickness * wall.depth, Truss::Kind::code,
                           regime(stress > 0.66 * root)};
  }

private:
  /// The ratio of steel across a strut that table 23.5.1 asks for, and what a strut has left without it.
  static constexpr double strut_steel = 0.0025;
  static constexpr double unreinforced_share = 0.4;

  static std::string regime(const bool crushes)
  {
    return crushes ? "shear: the web crushes" : "shear: concrete and stirrups";
  }

  static double ratio_of(const std::vector<SteelLayer> &layers)
  {
    double sum = 0;
    for (const SteelLayer &layer : layers)
      sum += layer.ratio;
    return sum;
  }

  /// It adds to that of the stirrups. Both are stresses over thickness times effective depth.
  double concrete_part(const CodeSection &section) const
  {
    const double root = std::sqrt(section.cylinder_strength);
    return section.stirrups >= std::max(0.062 * root, 0.35)
             ? std::clamp(0.66 * std::cbrt(section.main_ratio), 0.17, 0.42) * root / section.partial_factor
             : shear_without_stirrups(section);
  }

  static double most_for_stirrups(const CodeSection &section)
  {
    return 0.66 * std::sqrt(section.cylinder_strength) / section.partial_factor;
  }
};

[[maybe_unused]] const bool has_aci_318 = register_code(std::make_unique<Aci318>());
}
}
