#include <materials/random_material.h>
#include <traglast/materials/cracked_membrane.h>

namespace Traglast::Testing
{
namespace
{
/// C30, with 2 % of steel of the class B.
constexpr double fct = 2.8965;
constexpr double chord_modulus = 30589;
const TensionChord usual_chord = {{fy}, 0.02, fct, chord_modulus, 1, Hardening{1.08, 0.05}};

TEST(TensionChord, HasTheSpacingStrainAndWidthOfMartiAndOthers)
{
  const double spacing = 12 * 0.98 / (4 * 0.02);
  const double cracking_stress = fct * (1 / 0.02 + 200e3 / chord_modulus - 1);
  EXPECT_NEAR(usual_chord.crack_spacing(12), spacing, 1e-9);
  EXPECT_NEAR(usual_chord.crack_width(350, 12), spacing * (2 * 350 - cracking_stress) / (2 * 200e3), 1e-9);
  EXPECT_NEAR(usual_chord.crack_width(350, 12), 0.198, 5e-4);

  for (const double factor : {0.5, 1.0})
  {
    TensionChord chord = usual_chord;
    chord.spacing_factor = factor;
    const double s = factor * spacing;
    const double hardening = 40 / (0.05 - 0.0025);
    // Elastic; yielding near the cracks; and yielding throughout, which needs steel that hardens further.
    EXPECT_NEAR(chord.mean_strain(350), 350 / 200e3 - 2 * fct * s / (200e3 * 12), 1e-12);
    EXPECT_NEAR(chord.mean_strain(520),
                20 * 20 * 12 / (4 * hardening * fct * s) * (1 - 2 * hardening / 200e3) + 2 * 20 / 200e3 + 0.0025 -
                  2 * fct * s / (200e3 * 12),
                1e-12);
    EXPECT_NEAR(chord.mean_strain(600), 0.0025 + 100 / hardening - fct * s / (hardening * 12), 1e-12);
    EXPECT_NEAR(chord.strain_at_crack(chord.mean_strain(540)), 0.05, 1e-9);
    EXPECT_NEAR(respond(chord, chord.mean_strain(350), 0).stress, 350, 1e-9);
    EXPECT_NEAR(respond(chord, chord.mean_strain(540), 0).stress, 540, 1e-9);
  }
}

TEST(TensionChord, BelowTheLeastRatioOneCrackOpensAlone)
{
  // The bar sheds its stress over sigma d / (8 fct) on each side. The concrete's own strain takes 4 % from that.
  TensionChord light = usual_chord;
  light.ratio = 0.002;
  EXPECT_NEAR(light.least_ratio(), fct / (fy - (200e3 / chord_modulus - 1) * fct), 1e-12);
  EXPECT_NEAR(light.crack_width(300, 10) / (300.0 * 300 * 10 / (8 * fct * 200e3)), 0.96, 0.005);
}

TEST(TensionChord, StiffensATendonOnlyOnceItsConcreteIsStretched)
{
  const TensionChord tendon = {{1600}, 0.01, fct, chord_modulus, 1, {}, 1000};
  EXPECT_NEAR(respond(tendon, -1e-3, -0.005).stress, 800, 1e-9);
  EXPECT_NEAR(respond(tendon, 2e-3, -0.005).stress, 1400 + fct * 99 / 2, 1e-9);
}

TEST(TensionChord, UnloadsElasticallyAndReloadsToWhereItWas)
{
  const double strain = usual_chord.mean_strain(525);
  const SteelResponse loaded = respond(usual_chord, strain, 0);
  EXPECT_NEAR(loaded.stress, 525, 0.5);
  const SteelResponse unloaded = respond(usual_chord, strain - 5e-4, loaded.plastic_strain);
  EXPECT_NEAR(unloaded.stress, loaded.stress - 100, 1e-6);
  EXPECT_EQ(unloaded.plastic_strain, loaded.plastic_strain);
  EXPECT_NEAR(respond(usual_chord, strain + 1e-3, loaded.plastic_strain).stress,
              respond(usual_chord, strain + 1e-3, 0).stress, 1e-6);
  EXPECT_EQ(respond(usual_chord, -0.01, loaded.plastic_strain).stress, -fy);
}

CrackedMembrane random_cracked_membrane(Dice &dice)
{
  CrackedMembrane cracked{dice.membrane(), {}, dice.between(1, 4), dice.between(0.5, 1)};
  for (std::size_t l = 0; l < cracked.membrane.layers.size(); ++l)
    cracked.bars.push_back(
      {dice.between(6, 20), dice.heads() ? std::optional(Hardening{dice.between(1.02, 1.3), 0.05}) : std::nullopt});
  return cracked;
}

TEST(CrackedMembrane, TangentIsTheDerivativeOfTheStress)
{
  Dice dice(7);
  for (int i = 0; i < 500; ++i)
  {
    const CrackedMembrane cracked = random_cracked_membrane(dice);
    const CrackState cracks = dice.heads() ? CrackState(dice.between(-2, 2)) : std::nullopt;
    const MembraneHistory history = respond(cracked, dice.tensor(5e-3), {}, cracks).history;
    const Strain strain = dice.tensor(std::pow(10, dice.between(-4.5, -1.7)));
    const Strain step = dice.tensor(1e-10);
    const auto stress_at = [&](const Strain &own) { return respond(cracked, own, history, cracks).stress; };
    const MembraneResponse response = respond(cracked, strain, history, cracks);
    EXPECT_LT((response.tangent * step - (stress_at(strain + step) - stress_at(strain - step)) / 2.0).norm(),
              1e-5 * 30e3 * step.norm())
      << i;
    // The new history gives the same stress again.
    EXPECT_LT((respond(cracked, strain, response.history, cracks).stress - response.stress).norm(), 1e-3) << i;
  }
}

TEST(CrackedMembrane, IsWholeUntilItCracksAndThenSharesItsSpacingAsKaufmannAndMartiSay)
{
  const CrackedMembrane cracked{membrane_of(0, {{0, 0.5}, {90, 0.2}}), {{12}, {10}}, fct};
  const Strain shear = plane_tensor(0, 0, 0.99 * fct / 30e3);
  EXPECT_NEAR(respond(cracked, shear, {}, {}).stress[0][1], 0.99 * fct, 1e-12);
  EXPECT_FALSE(cracks_after(cracked, shear, {}));
  EXPECT_NEAR(cracks_after(cracked, 1.02 * shear, {}).value(), pi / 4, 1e-12);

  // Cracks at 35 degrees to x have their normal at 125.
  const double theta = radians(35);
  EXPECT_NEAR(cracked.crack_spacing(theta + pi / 2).value(),
              1 / (std::sin(theta) / (12 * 0.98 / 0.08) + std::cos(theta) / (10 * 0.992 / 0.032)), 1e-9);
  EXPECT_FALSE((CrackedMembrane{cracked.membrane, {{12}, {}}, fct}.crack_spacing(0)));
}
}
}
