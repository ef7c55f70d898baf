#include <traglast/codes/eurocode.h>

namespace Traglast
{
namespace
{
class Eurocode2023 : public Eurocode
{
public:
  Eurocode2023()
  {
    name = "EN 1992-1-1:2023";
    position = 20;
    largest_strength = 100;
    largest_yield_strength = 700;
    clauses = {"4.3.3", "8.5", "7.3.3", "11.4", "11.5", "11.2", "6.5", "8.2.6"};
    common = {"tables 9.1 and 9.2", "tables 9.1 and 9.2", "9.3", "8.2.3", "8.2.3", "8.1", "12.2", "table 12.3", "11.3"};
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

  NationalValues national_values() const override
  {
    return with_common_values(
      {{"Long-term factor", "ktc on the strength of concrete; 1 if the design load comes after 3 months",
        clause("5.1.6"), 0.85},
       {"Web factor", "ν of cracked struts", clause("8.2.3"), 0.5},
       {"Tied node factor", "ν of a node with one tie, which is square to its pressure", clause("8.5.2"), 0.85},
       {"Twice tied node factor", "ν of a node with a further tie, at 45°", clause("8.5.2"), 0.75},
       {"Crack width factor", "kw, from the mean width to the calculated one", clause("9.2.3"), 1.7},
       {"Wall steel factor", "The least steel of a wall or a deep beam, over Ac fctm / fyk", clause("table 12.4"),
        0.25}});
  }

  ZoneStrengths zone_strengths(const double fck, const NationalValues &values) const override
  {
    const double whole = brittleness_factor(fck);
    return {values["Web factor"] * whole,
            values["Web factor"] * whole,
            whole,
            {whole, values["Tied node factor"] * whole, values["Twice tied node factor"] * whole}};
  }

  /// 8.76 and table 8.2
  JointStrength joint_strength(const JointSurface surface, const double fck) const override
  {
    const auto [cohesion, friction] =
      std::array<std::pair<double, double>, 4>{{{0.01, 0.5}, {0.08, 0.6}, {0.15, 0.7}, {0.37, 0.9}}}.at(
        static_cast<std::size_t>(surface));
    return {cohesion * std::sqrt(fck), friction, 0.3 * brittleness_factor(fck) * fck};
  }

  /// 9.8, 9.9, 9.11, 9.15 and 9.16
  SurfaceCrack surface_crack(const CrackedBars &given, const NationalValues &values) const override
  {
    // The ratio is given for concrete that is 2.5 times as deep as the bars' axis.
    const double axis = given.cover + given.diameter / 2;
    const double effective = std::min({axis + 5 * given.diameter, 10 * given.diameter, 3.5 * axis});
    CrackedBars bars = given;
    bars.ratio *= std::min(2.5 * axis / effective, 1.0);

    // The neutral axis of a beam is taken at a third of its depth.
    const double stretched = 2 * bars.depth_of_beam / 3;
    const bool is_bent = stretched > 2 * axis;
    const double for_curvature = is_bent ? stretched / (stretched - axis) : 1;
    const double for_bending = is_bent ? std::max(1 - effective / bars.depth_of_beam, 0.5) : 1;
    const double for_bond = (bars.is_poor ? 1.2 : 0.9) * (bars.surface == BarSurface::ribbed ? 1 : 2);
    const double mean_spacing = 1.5 * bars.cover + for_bending * for_bond / 7.2 * bars.diameter / bars.ratio;
    const double factor = values["Crack width factor"];
    const double least_share = bars.is_lasting ? 0.6 : 0.4;
    return {factor * for_curvature * mean_spacing, crack_opening_strain(bars, least_share), clause("9.2.3"),
            [=]
            {
              return say(
                "sr = kw k1/r (1.5 c + kfl kb Ø / (7.2 ρ)) = {:g} × {:.3g} × (1.5 × {} + {:.2g} × {:g} × {} / (7.2 × "
                "{:.4f})) = {}; {}",
                factor, for_curvature, as_length(bars.cover), for_bending, for_bond, as_length(bars.diameter),
                bars.ratio, as_length(factor * for_curvature * mean_spacing), crack_opening_formula(bars, least_share));
            }};
  }

private:
  /// Table 5.1
  static double tensile_strength(const double fck)
  {
    return fck <= 50 ? mean_tensile_strength(fck) : 1.1 * std::cbrt(fck);
  }

  /// Table 12.4, for a member that is designed for the stresses in its plane.
  Checks checks_of_net(const WebSteel &web, const NationalValues &values) const override
  {
    const double factor = values["Wall steel factor"];
    const double fctm = tensile_strength(web.cylinder_strength);
    Checks checks = {Rules::least_ratio(web, 2 * factor * fctm / web.yield_strength, clause("table 12.4"),
                                        say("2 faces × {:g} fctm / fyk = 2 × {:g} × {} / {}", factor, factor,
                                            as_stress(fctm), as_stress(web.yield_strength)))};
    Rules::add_both_faces(checks, web, clause("table 12.4"));
    Rules::add_largest_spacing(checks, web, std::min(web.is_along ? 3 * web.thickness : unlimited, 400.0),
                               clause("table 12.4"),
                               web.is_along ? say("min(3 × {}, 400 mm)", as_length(web.thickness)) : "smax");
    return checks;
  }

  /// 12.1: it resists the moment that cracks the section, with a lever of 0.9 d.
  Check least_main_steel(const LoadedSection &section, const NationalValues & /*values*/) const override
  {
    const double fctm = tensile_strength(section.cylinder_strength);
    const double lever = 0.9 * section.effective_depth;
    return Rules::least_main_steel(
      section, fctm * section.area * section.height / 6 / (lever * section.yield_strength), clause("12.2"),
      say("fctm Ac h / (6 z fyk) = {} × {} × {} / (6 × {} × {})", as_stress(fctm), as_area(section.area),
          as_length(section.height), as_length(lever), as_stress(section.yield_strength)));
  }

  Check least_tie_steel(const LoadedSection &section) const override
  {
    const double fctm = tensile_strength(section.cylinder_strength);
    return Rules::least_steel(
      "the steel of a section in tension", section, fctm * section.area / section.yield_strength, clause("12.2"),
      say("fctm Ac / fyk = {} × {} / {}", as_stress(fctm), as_area(section.area), as_stress(section.yield_strength)));
  }
};

[[maybe_unused]] const bool has_en_2023 = register_code(std::make_unique<Eurocode2023>());
}

double brittleness_factor(const double cylinder_strength) { return std::min(1.0, std::cbrt(40 / cylinder_strength)); }

double softening_factor(const double major_strain) { return 1 / (1 + 110 * std::max(major_strain, 0.0)); }
}
