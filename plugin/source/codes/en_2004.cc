#include <traglast/codes/eurocode.h>

namespace Traglast
{
namespace
{
class Eurocode2004 : public Eurocode
{
public:
  Eurocode2004()
  {
    name = "EN 1992-1-1:2004";
    position = 10;
    largest_strength = 90;
    largest_yield_strength = 600;
    gain_from_compression = 0.15;
    clauses = {"2.4.2.4", "6.5", "5.6.1", "8.4", "8.7.3", "8.2", "4.4.1", "6.2.5"};
    common = {"table 7.1N", "7.2", "7.4.1", "6.2.2(6)", "6.2.3", "6.1", "9.2.2", "9.5", "8.3"};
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

  NationalValues national_values() const override
  {
    return with_common_values(
      {{"Long-term factor", "αcc on the strength of concrete", clause("3.1.6"), 1},
       {"Web factor", "Of cracked struts, over ν′ = 1 − fck / 250", clause("6.5.2"), 0.6},
       {"Node factor", "k1, of a node without ties, over ν′", clause("6.5.4"), 1},
       {"Tied node factor", "k2, of a node with one tie", clause("6.5.4"), 0.85},
       {"Twice tied node factor", "k3, of a node with two ties", clause("6.5.4"), 0.75},
       {"Crack cover factor", "k3 of the crack spacing", clause("7.3.4"), CrackFactors().cover},
       {"Crack bond factor", "k4 of the crack spacing", clause("7.3.4"), CrackFactors().bond},
       {"Vertical wall ratio", "The least steel of a wall", clause("9.6.2"), 0.002},
       {"Horizontal wall ratio", "The same; at least a quarter of the vertical steel", clause("9.6.3"), 0.001},
       {"Deep beam ratio", "The least steel in each face and direction", clause("9.7"), 0.001},
       {"Deep beam area", "The same, for each metre", clause("9.7"), 150, Dimension::area},
       {"Main steel factor", "The least main steel of a beam, over b d fctm / fyk", clause("9.2.1.1"), 0.26}});
  }

  /// A compression zone has the stress of the rectangular block (3.22).
  ZoneStrengths zone_strengths(const double fck, const NationalValues &values) const override
  {
    const double reduced = factors(fck).compressed_node;
    const double web = values["Web factor"] * reduced;
    return {web,
            web,
            std::min(1 - (fck - 50) / 200, 1.0),
            {values["Node factor"] * reduced, values["Tied node factor"] * reduced,
             values["Twice tied node factor"] * reduced}};
  }

  /// 6.25
  JointStrength joint_strength(const JointSurface surface, const double fck) const override
  {
    const auto [cohesion, friction] =
      std::array<std::pair<double, double>, 4>{{{0.025, 0.5}, {0.2, 0.6}, {0.4, 0.7}, {0.5, 0.9}}}.at(
        static_cast<std::size_t>(surface));
    return {cohesion * 0.7 * mean_tensile_strength(fck), friction, 0.5 * factors(fck).web * fck};
  }

  SurfaceCrack surface_crack(const CrackedBars &bars, const NationalValues &values) const override
  {
    return crack_by_2004(bars, {values["Crack cover factor"], values["Crack bond factor"]});
  }

private:
  Checks checks_of_net(const WebSteel &web, const NationalValues &values) const override
  {
    const double t = web.thickness;
    Checks checks;
    if (web.kind == MemberKind::deep_beam)
    {
      const double ratio = values["Deep beam ratio"];
      const double area = values["Deep beam area"];
      checks.push_back(
        Rules::least_ratio(web, 2 * std::max(ratio, area / 1000 / t), clause("9.7"),
                           say("2 faces × max({}, {} / (1 m × {}))", as_per_cent(ratio), as_area(area), as_length(t))));
      Rules::add_both_faces(checks, web, clause("9.7"));
      Rules::add_largest_spacing(checks, web, std::min(2 * t, 300.0), clause("9.7"),
                                 say("min(2 × {}, 300 mm)", as_length(t)));
    }
    else if (web.is_along)
    {
      const double ratio = values["Vertical wall ratio"];
      checks.push_back(Rules::least_ratio(web, ratio, clause("9.6.2"), "As,vmin / Ac"));
      // Half of the least steel belongs in each face, unless more is needed anyway.
      if (web.ratio < 2 * ratio)
        Rules::add_both_faces(checks, web, clause("9.6.2"));
      Rules::add_largest_spacing(checks, web, std::min(3 * t, 400.0), clause("9.6.2"),
                                 say("min(3 × {}, 400 mm)", as_length(t)));
    }
    else
    {
      const double ratio = values["Horizontal wall ratio"];
      checks.push_back(Rules::least_ratio(web, std::max(ratio, web.other_ratio / 4), clause("9.6.3"),
                                          say("max({}, 0.25 × {})", as_per_cent(ratio), as_per_cent(web.other_ratio))));
      Rules::add_largest_spacing(checks, web, 400, clause("9.6.3"), "smax");
    }
    return checks;
  }

  Check least_main_steel(const LoadedSection &section, const NationalValues &values) const override
  {
    const double factor = values["Main steel factor"];
    const double fctm = mean_tensile_strength(section.cylinder_strength);
    return Rules::least_main_steel(
      section, std::max(factor * fctm / section.yield_strength, 0.0013) * section.thickness * section.effective_depth,
      clause("9.2.1.1"),
      say("max({:g} fctm / fyk, 0.0013) b d = max({:g} × {} / {}, 0.0013) × {} × {}", factor, factor, as_stress(fctm),
          as_stress(section.yield_strength), as_length(section.thickness), as_length(section.effective_depth)));
  }

  Check least_tie_steel(const LoadedSection &section) const override
  {
    const double k = std::clamp(1 - 0.35 * (std::min(section.thickness, section.height) - 300) / 500, 0.65, 1.0);
    const double fctm = mean_tensile_strength(section.cylinder_strength);
    return Rules::least_steel("the steel of a section in tension", section,
                              k * fctm * section.area / section.yield_strength, clause("7.3.2"),
                              say("k fctm Ac / fyk = {:.3g} × {} × {} / {}", k, as_stress(fctm), as_area(section.area),
                                  as_stress(section.yield_strength)));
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
