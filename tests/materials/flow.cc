#include <materials/random_material.h>
#include <traglast/materials/flow.h>
#include <traglast/materials/no_crushing.h>

#include <set>

namespace Traglast::Testing
{
namespace
{
TEST(Flow, ShearStrengthIsNielsens)
{
  const Stress shear = plane_tensor(0, 0, fc);
  EXPECT_NEAR(1 / utilisation(membrane_of(0, {{0, 0.2}, {90, 0.05}}), shear), std::sqrt(0.2 * 0.05), 1e-9);
  EXPECT_NEAR(1 / utilisation(membrane_of(0, {{0, 1.2}, {90, 0.1}}), shear), std::sqrt(0.1 * 0.9), 1e-9);
  EXPECT_NEAR(1 / utilisation(membrane_of(0, {{0, 0.6}, {90, 0.7}}), shear), 0.5, 1e-9);
  const YieldPoint yield = yield_along(membrane_of(0, {{0, 0.2}, {90, 0.05}}), shear);
  EXPECT_NEAR(std::tan(strut_angle(yield.rate)), -std::sqrt(0.05 / 0.2), 1e-5);
}

TEST(Flow, PlainConcreteTakesCompressionOnly)
{
  const Membrane plain = membrane_of(0, {});
  EXPECT_NEAR(utilisation(plain, -fc / 2 * dyad(0.3)), 0.5, 1e-6);
  EXPECT_TRUE(is_admissible(plain, Stress()));
  EXPECT_FALSE(is_admissible(plain, plane_tensor(-1, 0.01, 0)));
  EXPECT_TRUE(std::isinf(utilisation(plain, dyad(1))));
}

TEST(Flow, TheStressThatARateSelectsIsAtYieldAndPermitsIt)
{
  Dice dice(5);
  for (int i = 0; i < 60; ++i)
  {
    const Membrane membrane = dice.membrane();
    const Strain rate = dice.tensor(1);
    const Stress stress = membrane.total_stress(stress_for(membrane, rate));
    EXPECT_NEAR(stress * rate, membrane.dissipation(rate), 1e-6 * fc);
    if (!membrane.lacks_tensile_strength())
    {
      EXPECT_NEAR(utilisation(membrane, stress), 1, 1e-6);
      EXPECT_TRUE(permits(membrane, stress, rate));
      EXPECT_FALSE(permits(membrane, stress, -rate));
      EXPECT_FALSE(permits(membrane, 0.9 * stress, rate));
    }
  }
}

TEST(Flow, StressesReachTwelveRegimesAndSevenWithoutTensileStrength)
{
  const auto regimes_of = [](const double ft)
  {
    const Membrane membrane = membrane_of(ft, {{0, 0.15}, {90, 0.2}});
    std::set<int> reached;
    Dice dice(6);
    for (int i = 0; i < 1500; ++i)
      reached.insert(static_cast<int>(regime_of(
        membrane, yield_along(membrane, dice.tensor(0.6 * fc) - plane_tensor(0.4 * fc, 0.4 * fc, 0)).rate, 1e-5)));
    return reached;
  };
  EXPECT_THAT(regimes_of(0.1 * fc), testing::ElementsAre(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));
  EXPECT_THAT(regimes_of(0), testing::ElementsAre(1, 3, 4, 5, 6, 7, 8));
}

TEST(Flow, JumpDissipationIsJensens)
{
  // With the angle alpha between jump and line, D = fc (l - m sin alpha) / 2 for alpha >= phi.
  const double sin_phi = std::sin(37 * pi / 180);
  for (const double rho : {0.0, 0.05})
    for (const double alpha : {0.7, 1.0, pi / 2})
    {
      const double l = 1 - 2 * rho * sin_phi / (1 - sin_phi);
      const double m = 1 - 2 * rho / (1 - sin_phi);
      EXPECT_NEAR(
        membrane_of(rho * fc, {}).jump_dissipation(plane_vector(0, 1), plane_vector(std::cos(alpha), std::sin(alpha))),
        fc * (l - m * std::sin(alpha)) / 2, 1e-12);
    }
}

TEST(Flow, OnlyANormalOpeningIsACollapseCrack)
{
  const PlaneVector normal = plane_vector(0.6, 0.8);
  EXPECT_EQ(kind_of_jump(normal, 2.0 * normal), JumpKind::collapse_crack);
  EXPECT_EQ(kind_of_jump(normal, -normal), JumpKind::slip_line);
  EXPECT_EQ(kind_of_jump(normal, plane_vector(0, 1)), JumpKind::slip_line);
  EXPECT_EQ(kind_of_jump(normal, PlaneVector()), JumpKind::none);
  const NoCrushing concrete(ModifiedCoulomb::Properties{fc});
  EXPECT_NEAR(concrete.project(-50 * fc * dyad(0)).stress[0][0], -50 * fc, 1e-9);
}
}
}
