#include <traglast/codes/common_rules.h>

namespace Traglast
{
namespace
{
class Aci318 : public CheckingCode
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
    clauses = {"21.2.1", "23.4.3 and 23.9.2", "23.2.1", "25.4", "25.5.2", "25.2.1", "20.5.1.3", "22.9"};
    unit_weight = 150 * size_of_unit("pcf", Dimension::unit_weight);
    source_of_weight = "ASCE 7-16, table C3.1-2";
    least_yield_strength = 275;
    largest_yield_strength = 552; // Table 20.2.2.4(a)
    deep_span = 4;
    has_psi = false;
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

  NationalValues national_values() const override
  {
    return {
      {{"Strength reduction factor", "φ of struts, ties, nodes and shear", clause("21.2.1"), 0.75},
       {"Compression reduction factor", "φ of walls and columns in compression", clause("21.2.2"), 0.65},
       {"Lasting live load", "The share of live loads that lasts", "ASCE 7-16, CC.2.2", 0.5},
       {"Creep coefficient", "Under lasting loads", clause("24.2.4"), 2},
       {"Span over deflection", "The least, under lasting loads", clause("24.2.2"), 240},
       {"Web ratio", "The least steel of a wall or a deep beam, each way", clause("9.9.3.1 and 11.6.2"), strut_steel},
       {"Aggregate size", "For the clear distance of bars", clause(clauses.clear_distance), 0.75 * inch,
        Dimension::length}}};
  }

  PartialFactors partial_factors(const NationalValues &values) const override
  {
    return {1 / values["Strength reduction factor"], 1 / values["Strength reduction factor"]};
  }

  /// Steel in one direction may meet a strut at as little as 40 degrees (table 23.5.1). An uncracked zone has the φ of
  /// compression.
  ZoneStrengths zone_strengths(const double fck, const NationalValues &values) const override
  {
    const CodeFactors all = factors(fck);
    const double for_compression = values["Compression reduction factor"] / values["Strength reduction factor"];
    return {all.web,
            unreinforced_share * all.compressed_node,
            for_compression * all.compressed_node,
            {all.compressed_node, all.tied_node, twice_tied_share.value() * all.compressed_node},
            strut_steel,
            strut_steel / std::pow(std::sin(radians(40)), 2)};
  }

  /// The live load of a roof goes with snow.
  std::vector<CombinationRule> combination_rules(const NationalValues & /*values*/) const override
  {
    const auto factors_of = [](const double live, const double snow, const double wind) -> CombinationRule::Factor
    {
      return [=](const CaseRole &role) {
        return role.kind == CaseKind::wind                              ? wind
               : role.kind == CaseKind::snow || role.category == "roof" ? snow
                                                                        : live;
      };
    };
    const std::string source = "ASCE 7-16, 2.3.1";
    return {{source + " (2)", 1.2, 0.9, factors_of(1.6, 0, 0), factors_of(1.6, 0.5, 0)},
            {source + " (3)", 1.2, 0.9, factors_of(0, 1.6, 0), factors_of(1, 1.6, 0)},
            {source + " (3)", 1.2, 0.9, factors_of(0, 1.6, 0), factors_of(0, 1.6, 0.5)},
            {source + " (4, 5)", 1.2, 0.9, factors_of(0, 0, 1), factors_of(1, 0.5, 1)},
            {source + " (1)", 1.4, 0.9}};
  }

  std::vector<ServiceRule> service_rules(const ServiceSite & /*site*/, const NationalValues &values) const override
  {
    const CombinationRule::Factor lasting = [share = values["Lasting live load"]](const CaseRole &role) {
      return role.kind != CaseKind::imposed ? 0 : role.category == "storage" ? 1 : share;
    };
    return {{"lasting", {{"ASCE 7-16, CC.2.2", 1, 1, {}, lasting}}, true, {ServiceQuantity::deflection}}};
  }

  /// It controls cracks by the spacing of bars, and limits no stress of reinforced concrete.
  std::optional<ServiceLimit> service_limit(const ServiceQuantity quantity, const ServiceSite &site,
                                            const NationalValues &values) const override
  {
    if (quantity != ServiceQuantity::deflection)
      return std::nullopt;
    return {{site.span / values["Span over deflection"], clause("24.2.2")}};
  }

  double creep_coefficient(const ServiceSite & /*site*/, const NationalValues &values) const override
  {
    return values["Creep coefficient"];
  }

  /// Tables 22.9.4.2 and 22.9.4.4. They have no very smooth surface, which gets the friction of EN 1992-1-1.
  JointStrength joint_strength(const JointSurface surface, const double fck) const override
  {
    const bool is_roughened = surface >= JointSurface::rough;
    return {0,
            is_roughened                      ? 1
            : surface == JointSurface::smooth ? 0.6
                                              : 0.5,
            std::min(0.2 * fck, is_roughened ? std::min(3.3 + 0.08 * fck, 11.0) : 5.5), /*most_steel_stress=*/420,
            /*has_one_factor=*/true};
  }

  StripResistance strip_resistance(const WallStrip &strip, const NationalValues &values) const override
  {
    // A length of 22 radii of gyration, each 0.3 of the thickness (6.2.5.1).
    constexpr double stocky = 6.6;
    const double phi = values["Compression reduction factor"];
    const double slenderness = strip.buckling_length / strip.thickness;
    if (slenderness <= stocky)
    {
      const double stress =
        squash_stress(strip.cylinder_strength, strip.steel_ratio, strip.yield_strength * strip.steel_factor);
      return {0.8 * phi * stress * strip.thickness, clause("22.4.2"),
              say("It is stocky (6.2.5): 0.8 φ (0.85 f′c (1 − ρ) + ρ fy) h = 0.8 × {:g} × {} × {}", phi,
                  as_stress(stress), as_length(strip.thickness))};
    }
    return {phi * 0.55 * strip.cylinder_strength * strip.thickness * std::max(1 - std::pow(slenderness / 32, 2), 0.0),
            clause("11.5.3"),
            say("0.55 φ f′c h (1 − (k lc / 32 h)²) = 0.55 × {:g} × {} × {} × (1 − ({:.3g} / 32)²)", phi,
                as_stress(strip.cylinder_strength), as_length(strip.thickness), slenderness)};
  }

  Checks checks_of(const WebSteel &web, const NationalValues &values) const override
  {
    const double t = web.thickness;
    Checks checks;
    if (web.kind == MemberKind::deep_beam)
    {
      checks.push_back(Rules::least_ratio(web, values["Web ratio"], clause("9.9.3.1"), "ρmin"));
      Rules::add_largest_spacing(checks, web, std::min(web.depth / 5, 12 * inch), clause("9.9.4.3"),
                                 say("min({} / 5, 12 in)", as_length(web.depth)));
    }
    else if (web.kind == MemberKind::wall)
    {
      checks.push_back(Rules::least_ratio(web, values["Web ratio"], clause("11.6.2"), "ρmin"));
      Rules::add_largest_spacing(checks, web, std::min(3 * t, 18 * inch), clause("11.7"),
                                 say("min(3 × {}, 18 in)", as_length(t)));
      if (t > 10.01 * inch)
        Rules::add_both_faces(checks, web, clause("11.7.2.3"));
    }
    else if (web.kind == MemberKind::beam && !web.is_along)
    {
      const double fyt = std::min(web.yield_strength, shear_steel);
      checks.push_back(Rules::least_ratio(web, least_stirrups(web.cylinder_strength) / fyt, clause("9.6.3.4"),
                                          say("max(0.062 √f′c, 0.35 MPa) / fyt = {} / {}",
                                              as_stress(least_stirrups(web.cylinder_strength)), as_stress(fyt))));
      Rules::add_largest_spacing(checks, web, std::min(web.depth / 2, 24 * inch), clause("9.7.6.2.2"),
                                 say("min({} / 2, 24 in)", as_length(web.depth)));
    }
    else if (web.kind == MemberKind::column && !web.is_along)
    {
      const double spacing = std::min(t, 18 * inch);
      checks.push_back(Rules::least_ratio(web, 2 * 0.11 * inch * inch / (spacing * t), clause("25.7.2"),
                                          say("2 #3 at {}", as_length(spacing))));
      Rules::add_largest_spacing(checks, web, spacing, clause("25.7.2"), "min(b, 48 diameters of a #3)");
    }
    return checks;
  }

  Checks checks_of(const LoadedSection &section, const PartialFactors &factors,
                   const NationalValues &values) const override
  {
    const double fck = section.cylinder_strength;
    const double fy = section.yield_strength;
    Checks checks = {Rules::most_steel(section, 0.08, clause("10.6.1.1")),
                     largest_shear_of(section, 1 / factors.concrete)};
    if (section.slender_shear > 0)
      checks.push_back(slender_shear_of(section, factors));
    if (section.corbel_arm)
      add_corbel_steel(checks, section, 1 / factors.steel);
    else if (section.is_bent)
      checks.push_back(least_main_steel(section));
    if (section.main_spacing > 0)
      checks.push_back(crack_control_of(section));
    if (section.kind == MemberKind::column)
      checks.push_back(
        Rules::least_steel("the steel of the column", section, 0.01 * section.area, clause("10.6.1.1"), "0.01 Ag"));

    const double phi = values["Compression reduction factor"];
    const double stress = squash_stress(fck, section.steel / section.area, fy);
    if (section.axial_force < 0)
      checks.push_back(Requirement{"strength", "the axial compression", clause("22.4.2"), Dimension::force}.at_most(
        -section.axial_force, 0.8 * phi * stress * section.area,
        say("0.8 φ (0.85 f′c (1 − ρ) + ρ fy) Ag = 0.8 × {:g} × {} × {}", phi, as_stress(stress), as_area(section.area)),
        "make the section larger, or add steel"));

    // The steel of a beam is stretched by at least 0.004, at which its φ is 0.81.
    constexpr double least_strain = 4e-3;
    constexpr double phi_at_that_strain = 0.81;
    const StressBlock block = stress_block(fck);
    Rules::add_compression_zone(
      checks, section,
      {block.depth * section.effective_depth * block.ultimate_strain / (block.ultimate_strain + least_strain),
       0.85 * fck * std::max(phi_at_that_strain, 1 / factors.concrete),
       fy * std::max(phi_at_that_strain, 1 / factors.steel)},
      clause("9.3.3.1"));
    return checks;
  }

  /// The stress field has the pressure in a bend, which 23.10 limits.
  Checks checks_of(const BentBar &bar, const PartialFactors & /*factors*/, const NationalValues &values) const override
  {
    return {Rules::least_mandrel(bar, least_mandrel(bar.diameter, bar.is_link, values), clause("25.3"))};
  }

  double clear_distance(const double diameter, const NationalValues &values) const override
  {
    return std::max({diameter, inch, 4 * values["Aggregate size"] / 3});
  }

  /// Up to #5, #8 and #11.
  double least_mandrel(const double diameter, const bool is_link, const NationalValues & /*values*/) const override
  {
    return diameter * (is_link && diameter < 16.5 ? 4 : diameter < 26 ? 6 : diameter < 37 ? 8 : 10);
  }

  /// The least of table 20.5.1.3.1.
  double cover_for_bond(const double diameter, const NationalValues & /*values*/) const override
  {
    return (diameter < 37 ? 0.75 : 1.5) * inch;
  }

private:
  static constexpr double inch = 25.4;

  static double least_stirrups(const double fck) { return std::max(0.062 * std::sqrt(fck), 0.35); }
  static double squash_stress(const double fck, const double ratio, const double yield_strength)
  {
    return 0.85 * fck * (1 - ratio) + ratio * yield_strength;
  }

  Check largest_shear_of(const LoadedSection &section, const double phi) const
  {
    const double fck = section.cylinder_strength;
    const auto over =
      [&](const double stress, const double depth, const std::string &number, const std::string &formula)
    {
      return Rules::largest_shear(section, phi * stress * section.thickness * depth, clause(number),
                                  say("{} = {:.3g} × {} × {} × {}", formula, phi, as_stress(stress),
                                      as_length(section.thickness), as_length(depth)));
    };
    // 480 and 1,600 psi.
    if (section.corbel_arm)
      return over(std::min({0.2 * fck, 3.309 + 0.08 * fck, 11.03}), section.effective_depth, "16.5.2.4",
                  "φ min(0.2 f′c, 480 psi + 0.08 f′c, 1600 psi) b d");
    if (section.kind == MemberKind::wall)
      return over(0.66 * std::sqrt(fck), section.height, "11.5.4.2", "φ 0.66 √f′c h lw");
    return over(deep_beam_shear * std::sqrt(fck), section.effective_depth,
                section.kind == MemberKind::beam ? "22.5.1.2" : "9.9.2.1", "φ 0.83 √f′c b d");
  }

  /// A wall has its whole length in place of d, and always the concrete's 0.17 √f′c.
  Check slender_shear_of(const LoadedSection &section, const PartialFactors &factors) const
  {
    CodeSection own = Rules::code_section_of(section, factors);
    own.stirrups = std::min(own.stirrups, section.stirrup_ratio * shear_steel / factors.steel);
    const bool is_wall = section.kind == MemberKind::wall;
    const double compression =
      std::min(-section.axial_force / (6 * section.area), is_wall ? 0 : 0.05 * section.cylinder_strength) /
      factors.concrete;
    const double concrete = std::max(
      (is_wall ? 0.17 * std::sqrt(section.cylinder_strength) / factors.concrete : concrete_part(own)) + compression,
      0.0);
    const double depth = is_wall ? section.height : section.effective_depth;
    return Rules::slender_shear(section, (concrete + own.stirrups) * section.thickness * depth,
                                clause(is_wall ? "11.5.4.3" : "22.5"),
                                say("(φ vc + φ ρ fyt) b d = ({} + {}) × {} × {}", as_stress(concrete),
                                    as_stress(own.stirrups), as_length(section.thickness), as_length(depth)));
  }

  /// A third more than the moment needs, with a lever of 0.9 d and φ = 0.9, will also do.
  Check least_main_steel(const LoadedSection &section) const
  {
    const double fy = section.yield_strength;
    const double stress = std::max(0.25 * std::sqrt(section.cylinder_strength), 1.4);
    const double area = section.thickness * section.effective_depth;
    const double needed = section.moment / (0.9 * 0.9 * section.effective_depth * fy);
    return Rules::least_main_steel(
      section, std::min(stress / fy * area, 4 * needed / 3), clause("9.6.1"),
      say("min(max(0.25 √f′c, 1.4 MPa) b d / fy, 4 As,req / 3) = min({} × {} / {}, 4 × {} / 3)", as_stress(stress),
          as_area(area), as_stress(fy), as_area(needed)));
  }

  /// The main steel that the load needs is that for its moment, or two thirds of that for friction with μ = 1.4.
  void add_corbel_steel(Checks &checks, const LoadedSection &section, const double phi) const
  {
    const double fy = section.yield_strength;
    const double area = section.thickness * section.effective_depth;
    const double needed = section.shear *
                          std::max(section.corbel_arm.value() / (0.9 * section.effective_depth), 2 / (3 * 1.4)) /
                          (phi * fy);
    checks.push_back(Rules::least_main_steel(section, 0.04 * section.cylinder_strength / fy * area, clause("16.5.5.1"),
                                             say("0.04 b d f′c / fy = 0.04 × {} × {} / {}", as_area(area),
                                                 as_stress(section.cylinder_strength), as_stress(fy))));
    checks.push_back(Rules::least_area("the area of the corbel's links",
                                       section.steel - section.main_steel - section.compressed_steel, needed / 2,
                                       clause("16.5.5.2"), say("0.5 (Asc − An) = 0.5 × {}", as_area(needed))));
  }

  /// The stress in service is two thirds of the yield strength (24.3.2.1).
  Check crack_control_of(const LoadedSection &section) const
  {
    const double stress = 2 * section.yield_strength / 3;
    const double share = 40 * size_of_unit("ksi", Dimension::stress) / stress;
    const double spacing = std::min(15 * inch * share - 2.5 * section.main_cover, 12 * inch * share);
    return Requirement{"crack width", "the spacing of the stretched bars", clause("24.3.2"), Dimension::length}.at_most(
      section.main_spacing, spacing,
      say("min(15 in × 40 ksi / fs − 2.5 cc, 12 in × 40 ksi / fs), with fs = {} and cc = {},", as_stress(stress),
          as_length(section.main_cover)),
      "use more and thinner bars, nearer to the edge");
  }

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
    return section.stirrups >= least_stirrups(section.cylinder_strength) / section.partial_factor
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
