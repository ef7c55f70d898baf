#include <support/safety.h>
#include <support/service.h>
#include <traglast/codes/time_effects.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

constexpr double length_of_tie = 6000;

/// With smeared bars of 12 mm, and held at its start.
std::string long_tie(const double ratio, const Settings &imposed, const bool is_held_at_end = true)
{
  return concrete_c30(
           section("Reinforcement main",
                   {{"Angle", "0"}, {"Ratio", fmt::to_string(ratio)}, {"Diameter", "12"}, {"Yield strength", "500"}})) +
         panel("tie", "0,0; 6000,0; 6000,300; 0,300") + support("start", "0,0; 0,300", "symmetry") +
         support("side", "0,0; 6000,0", "symmetry") +
         (is_held_at_end ? support("end", "6000,0; 6000,300", "symmetry") : "") + section("Load imposed", imposed);
}

double cracking_stress_at(const double ratio) { return C30::fct * (1 / ratio + C30::n - 1); }
double crack_spacing_at(const double ratio) { return 12 * (1 - ratio) / (4 * ratio); }

/// From crack to crack: the steel's mean strain less the concrete's.
double width_in_chord(const double ratio, const double rise_of_stress)
{
  return crack_spacing_at(ratio) * (2 * rise_of_stress - cracking_stress_at(ratio)) / (2 * 200e3);
}

TEST(Restraint, AHeldTieIsWholeUntilItsStrainCracksIt)
{
  const ServiceResult tie = in_service(long_tie(0.01, {{"Temperature", "-8 K"}}), {{"Loads", "live"}});
  EXPECT_EQ(width_of_cracks(tie), 0);
  EXPECT_NEAR(tie.reactions.at(0).force[0] / (-80e-6 * 300 * thickness * (C30::modulus + 0.01 * 200e3)), 1, 2e-3);
}

TEST(Restraint, WhileSingleCracksFormEachHasTheStressThatOpensTheNext)
{
  for (const double strain : {200e-6, 600e-6})
    for (const bool shrinks : {false, true})
    {
      const ServiceResult tie =
        in_service(long_tie(0.01, {shrinks ? std::pair("Strain", fmt::to_string(-strain))
                                           : std::pair("Temperature", fmt::to_string(-1e5 * strain))}),
                   {{"Loads", "live"}});
      // Shrinkage has compressed the steel before.
      EXPECT_NEAR(largest(tie, ServiceQuantity::steel_stress),
                  cracking_stress_at(0.01) - (shrinks ? 200e3 * strain : 0), 0.5);
      EXPECT_NEAR(width_of_cracks(tie) / width_in_chord(0.01, cracking_stress_at(0.01)), 1, 0.01);
    }
}

TEST(Restraint, OnceTheCracksAreCompleteTheyWidenWithTheStrain)
{
  const ServiceResult tie = in_service(long_tie(0.02, {{"Temperature", "-120 K"}}), {{"Loads", "live"}});
  const double stress = 200e3 * 1.2e-3 + C30::fct * 0.98 / (2 * 0.02);
  EXPECT_NEAR(largest(tie, ServiceQuantity::steel_stress), stress, 1);
  EXPECT_NEAR(width_of_cracks(tie) / width_in_chord(0.02, stress), 1, 0.01);
}

TEST(Restraint, LightSteelYieldsInOneCrackThatTakesAllTheStretch)
{
  const ServiceResult tie = in_service(long_tie(0.003, {{"Temperature", "-30 K"}}), {{"Loads", "live"}});
  const double of_concrete = 500 / (1 / 0.003 + C30::n - 1) / C30::modulus;
  EXPECT_NEAR(width_of_cracks(tie) / (length_of_tie * (300e-6 - of_concrete)), 1, 0.05);
  EXPECT_THAT(tie.readings.value().yielding, testing::ElementsAre("reinforcement 'main'"));
}

TEST(Restraint, AFreeTieShortensAndItsSteelHoldsItBackFromShrinking)
{
  const auto shortening = [](const Settings &imposed)
  {
    return -in_service(long_tie(0.01, imposed, /*is_held_at_end=*/false), {{"Loads", "live"}})
              .readings.value()
              .displacement[0] /
           length_of_tie;
  };
  EXPECT_NEAR(shortening({{"Temperature", "-54 °F"}}), 300e-6, 1e-6);
  EXPECT_NEAR(shortening({{"Strain", "-0.03 %"}}), 300e-6 / (1 + 0.01 * C30::n), 1e-6);
}

TEST(Restraint, ShrinkageIsThatOfThePublicImplementation)
{
  // fib's structuralcodes, for C30 and a notional size of 250 mm.
  EXPECT_NEAR(shrinkage_of({30, 250, 0.5}, std::numeric_limits<double>::infinity()), 436e-6, 1e-6);
  EXPECT_NEAR(shrinkage_of({30, 250, 0.8}, std::numeric_limits<double>::infinity()), 265e-6, 1e-6);
  const Model model = model_from(long_tie(0.01, {{"Humidity", "50 %"}, {"Age", "40 d"}}));
  // A thickness of 100 mm has dried by half then.
  EXPECT_NEAR(std::get<ImposedStrain>(model.impositions.at(0).action).in_panels.at(0).of_concrete,
              -482.2e-6 / 2 - 50e-6 * (1 - std::exp(-0.2 * std::sqrt(40))), 1e-6);
}

TEST(Restraint, AWallOnARaftCracksAsEn1992Part3SaysAndKeepsItsStrength)
{
  const Workshop workshop;
  const nlohmann::json summary =
    summary_of(workshop, shipped("cookbooks/basement_wall"), {"Analysis/Methods = bounds"});
  const double spacing = 3.4 * 40 + 0.425 * 0.8 * 10 / (25 * pi / 250 / (2.5 * 45));
  // The cracks at its ends are skew, by up to 45 degrees.
  EXPECT_THAT(summary.at("service").at(0).at("surface_crack_width").get<double>() / (spacing * 300e-6),
              testing::AllOf(testing::Ge(1), testing::Le(std::sqrt(2))));
  EXPECT_EQ(check_named(summary, "crack width").at("result"), "fails");
  EXPECT_EQ(workshop.check_result().exit_status, 0);
  EXPECT_THAT(text_of(workshop.result("report.html")), HasSubstr("-0.3 ‰ on the concrete"));
  const double lower = summary.at("lower_bound");
  EXPECT_NEAR(
    summary_of(workshop, shipped("cookbooks/basement_wall"), {"Analysis/Methods = bounds", "Load drying/Strain = 0"})
      .at("lower_bound"),
    lower, 1e-9 * lower);
}

TEST(Restraint, NoSteelOfAWallOnARaftCountsAsHeldAtItsEnds)
{
  // This mesh has readings at the centres of its cells near the wall's corners.
  const Workshop workshop;
  const nlohmann::json summary =
    summary_of(workshop, shipped("cookbooks/basement_wall"), {"Analysis/Methods = bounds", "Analysis/Mesh size = 700"});
  EXPECT_THAT(check_named(summary, "crack width").at("formula").get<std::string>(), HasSubstr("EN 1992-3, M.3"));
}

TEST(Restraint, ASettlementCountsForDuctility)
{
  const auto ductility = [](const std::string &displacement)
  {
    const Workshop workshop;
    workshop.run_text(long_tie(0.02, {{"Support", "end"}, {"Displacement", displacement}}));
    return check_named(workshop.summary(), "ductility");
  };
  EXPECT_EQ(ductility("30, 0").at("result"), "passes");
  EXPECT_EQ(ductility("330, 0").at("result"), "fails");
}

TEST(Restraint, OnlyTheNamedPanelsShrink)
{
  const std::string text =
    concrete_c30() + panel("old", "0,0; 1000,0; 1000,300; 0,300") + panel("new", "1000,0; 3000,0; 3000,300; 1000,300") +
    support("start", "0,0; 0,300", "fixed") + section("Load drying", {{"Strain", "-20e-6"}, {"Panels", "New"}});
  EXPECT_NEAR(in_service(text, {{"Loads", "live"}}).readings.value().displacement[0], -2000 * 20e-6, 5e-4);
}

TEST(Restraint, BadInputIsRefusedWithItsCause)
{
  EXPECT_THAT(refusal_of(long_tie(0.01, {{"Strain", "-0.04"}})), HasSubstr("more than 1 %"));
  EXPECT_THAT(refusal_of(long_tie(0.01, {{"Humidity", "60"}})), HasSubstr("from 20 % to 100 %"));
  EXPECT_THAT(refusal_of(long_tie(0.01, {{"Humidity", "60 %"}, {"Age", "90"}})), HasSubstr("write its unit"));
  EXPECT_THAT(refusal_of(long_tie(0.01, {{"Strain", "-1e-4"}, {"Panels", "wall"}})), HasSubstr("names 'wall'"));
  EXPECT_THAT(refusal_of(long_tie(0.01, {{"Strain", "-1e-4"}, {"Force", "1, 0"}})), HasSubstr("a 'Load' of its own"));
  EXPECT_THAT(refusal_of(long_tie(0.01, {{"Strain", "-1e-4"}, {"Case", "drying"}})), HasSubstr("would never act"));
}
}
}
