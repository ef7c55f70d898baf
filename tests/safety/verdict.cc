#include <support/safety.h>
#include <support/service.h>
#include <traglast/analysis/verdict.h>
#include <traglast/codes/crack_width.h>
#include <traglast/codes/slender_wall.h>

#include <random>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

TEST(Readme, ItsFirstCommandIsACodeCheckThatPasses)
{
  EXPECT_THAT(text_of(PROJECT_ROOT "/README.md"),
              HasSubstr("```sh\ntools/run parameter_files/cookbooks/code_check.prm"));
  const Workshop workshop;
  const Outcome outcome = workshop.run({shipped("cookbooks/code_check")});
  EXPECT_EQ(outcome.exit_status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("Verdict          passes, by EN 1992-1-1:2004"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(Verdict, AWallWithoutACodePassesAndIsAccepted)
{
  const Workshop workshop;
  const Outcome outcome = workshop.run({shipped("wall_on_columns"), "--set", "Analysis/Methods = bounds, load path"});
  EXPECT_THAT(outcome.out, HasSubstr("Verdict          passes"));
  EXPECT_EQ(workshop.summary().at("rests_on"), nlohmann::json({"no check of detailing"}));
  EXPECT_EQ(workshop.summary().at("warnings"), nlohmann::json::array());
  EXPECT_THAT(text_of(workshop.result("report.html")), HasSubstr("passes"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(Readme, ItsDeepBeamCollapsesWhereItSays)
{
  const std::string readme = text_of(PROJECT_ROOT "/README.md");
  const std::size_t start = readme.find("subsection Material");
  const Workshop workshop;
  const Outcome outcome =
    workshop.run_text(readme.substr(start, readme.find("```", start) - start), {"--set", "Analysis/Methods = bounds"});
  EXPECT_THAT(outcome.out, HasSubstr("bar 'tie' yields"));
  // The tied arch: the tie's force on its lever arm, over the arm of the reaction less a quarter of the loaded length.
  const double tie = 400 * pi * 500;
  const double lever = 1400 - tie / (250 * 0.6 * (1 - 30.0 / 250) * 30) / 2;
  const double load = 2 * tie * lever / (1700 - 400.0 / 4) / 1e3;
  EXPECT_LE(500 * workshop.summary().at("lower_bound").get<double>(), load);
  EXPECT_GE(500 * workshop.summary().at("upper_bound").get<double>(), load);
  EXPECT_THAT(readme, HasSubstr(fmt::format("collapses at about 1,0{:.0f}0 kN", (load - 1000) / 10)));
}

TEST(Verdict, StrengthNeedsAProofEitherWay)
{
  EXPECT_EQ(strength_check(Status::converged, 1.0, 1.01, "").result, Verdict::passes);
  EXPECT_EQ(strength_check(Status::converged, 0.99, 1.01, "").result, Verdict::not_established);
  EXPECT_EQ(strength_check(Status::converged, 0.98, 0.99, "").result, Verdict::fails);
  EXPECT_EQ(strength_check(Status::gap_not_reached, std::nullopt, 5, "").result, Verdict::not_established);
}

TEST(Verdict, WhatWasNotRunSaysWhatToAdd)
{
  const Workshop workshop;
  const nlohmann::json summary = summary_of(workshop, unsafe("steel_breaks"), {"Analysis/Methods = bounds"});
  EXPECT_EQ(summary.at("verdict"), "not established");
  EXPECT_EQ(check_named(summary, "strength").at("result"), "passes");
  EXPECT_THAT(check_named(summary, "ductility").at("reason"), HasSubstr("add 'load path'"));
}

TEST(Verdict, LightSteelBreaksInOneCrackBeforeTheGivenLoad)
{
  const Workshop workshop;
  EXPECT_EQ(check_named(summary_of(workshop, unsafe("steel_breaks")), "ductility").at("result"), "fails");
  // A path with hardening steel breaks it at 100 to 110 kN/m.
  EXPECT_EQ(summary_of(workshop, unsafe("steel_breaks"), {"Load G/Line load = 0, -90 kN/m"}).at("verdict"), "passes");
}

TEST(Verdict, ACombinationThatDoesNotGovernIsCheckedToo)
{
  const Workshop workshop;
  const nlohmann::json summary =
    summary_of(workshop, unsafe("bearing_pulls"), {"Support l/Contact = bonded", "Support r/Contact = bonded"});
  EXPECT_EQ(summary.at("governing"), "gravity");
  EXPECT_THAT(summary.at("warnings").dump(), testing::AllOf(HasSubstr("storm"), HasSubstr("pulls on 'Support r'")));
  EXPECT_THAT(summary.at("rests_on").dump(), HasSubstr("bearings that can pull"));
}

TEST(Verdict, ASlenderWallFailsUnlessItIsHeld)
{
  const Workshop workshop;
  const auto stability = [&](const std::string &setting)
  {
    return check_named(summary_of(workshop, unsafe("wall_buckles"), {"Analysis/Methods = bounds", setting}),
                       "stability");
  };
  const nlohmann::json whole = stability("Analysis/Target gap = 5 %");
  EXPECT_EQ(whole.at("result"), "fails");
  // The code allows about 190 kN/m before creep.
  EXPECT_GT(whole.at("utilisation"), 1500 / 190.0);
  EXPECT_EQ(stability("Panel wall/Buckling length = 1.5 m").at("result"), "passes");
  EXPECT_EQ(stability("Panel wall/Buckling length = none").at("result"), "passes");
  EXPECT_THAT(workshop.summary().at("rests_on").dump(), HasSubstr("no buckling"));
}

TEST(Verdict, ACrackLimitIsJudgedOnCrackedConcreteAtItsSurface)
{
  const Workshop workshop;
  for (const auto &[cover, width] : {std::pair("25", 0.452), {"40", 0.68}})
  {
    const nlohmann::json summary =
      summary_of(workshop, unsafe("cracks_never_open"), {std::string("Material c/Cover = ") + cover});
    for (const nlohmann::json &state : summary.at("service"))
      EXPECT_NEAR(state.at("surface_crack_width"), width, 0.005);
    EXPECT_EQ(summary.at("verdict"), "fails");
  }
  EXPECT_THAT(check_named(summary_of(workshop, unsafe("cracks_never_open")), "crack width").at("reason"),
              HasSubstr("'Cover'"));
}

TEST(Verdict, ABeamHasTheCrackWidthOfTheCode)
{
  const Workshop workshop;
  const std::string beam =
    section("Material c", {{"Concrete strength", "C30/37"}, {"Effectiveness factor", "0.6"}, {"Cover", "39"}},
            section("Reinforcement stirrups",
                    {{"Angle", "90"}, {"Bars", "2 x 10 mm @ 150 mm"}, {"Yield strength", "B500B"}})) +
    section("Panel beam", {{"Outline", "0,0; 3200,0; 3200,500; 0,500"}, {"Thickness", "300"}}) +
    section(
      "Bar bottom",
      {{"Path", "0,50; 3200,50"}, {"Bars", "4 x 22 mm"}, {"Yield strength", "B500B"}, {"Anchor plates", "100, 0"}}) +
    support("end", "100,0; 300,0", "roller") + support("middle", "3200,0; 3200,500", "symmetry") +
    section("Load point", {{"Line", "2100,500; 2300,500"}, {"Force", "0, -88 kN"}}) +
    section("Service s", {{"Loads", "1 live"}, {"Crack width limit", "0.3"}}) +
    section("Analysis", {{"Methods", "bounds"}, {"Target gap", "10 %"}});
  // For 176 kNm, by hand.
  EXPECT_NEAR(summary_of(workshop, workshop.write("beam.prm", beam)).at("service").at(0).at("surface_crack_width"),
              0.26, 0.026);
}

/// At the surface of a panel of 3200 x 1000 mm with light nets.
double width_in_light_web(const std::string &code, const std::string &rest)
{
  const auto net = [](const std::string &angle)
  {
    return section("Reinforcement at " + angle, {{"Angle", angle}, {"Bars", "H8-200 EF"}, {"Yield strength", "B500B"}});
  };
  const ServiceResult result = in_service(
    code +
      section("Material c", {{"Concrete strength", "C30/37"}, {"Effectiveness factor", "0.5"}, {"Cover", "30"}},
              net("0") + net("90")) +
      section("Panel web", {{"Outline", "0,0; 3200,0; 3200,1000; 0,1000"}, {"Thickness", "250"}}) +
      support("middle", "3200,0; 3200,1000", "symmetry") + rest,
    {{"Loads", "1 live + 0 dead"}, {"Cracked before", "true"}});
  const ServiceReadings::Peak *width = result.judged_peak(ServiceQuantity::crack_width);
  return width != nullptr ? width->value : std::nan("");
}

TEST(Verdict, ACodeLeavesTheSkinOfABeamToItsLeastSteelButNotANetThatIsPulled)
{
  const std::string code = "set Code = EN 1992-1-1:2004\n";
  const std::string chord =
    section("Bar chord",
            {{"Path", "40,70; 3200,70"}, {"Bars", "3H25"}, {"Yield strength", "B500B"}, {"Anchor plates", "80, 0"}});
  const std::string bent = chord + support("end", "100,0; 400,0", "roller") +
                           section("Load point", {{"Line", "2700,1000; 3000,1000"}, {"Force", "0, -130 kN"}});
  EXPECT_LT(width_in_light_web(code, bent), 0.8 * width_in_light_web("", bent));
  const std::string pulled = support("top", "0,1000; 3200,1000", "symmetry") +
                             section("Load pull", {{"Line", "0,0; 0,1000"}, {"Line load", "-100, 0 kN/m"}});
  // Far from the bars, the net at the loaded edge has the stress that it has without them.
  EXPECT_GT(width_in_light_web(code, chord + pulled), 0.99 * width_in_light_web("", pulled));
}

TEST(Verdict, NoCrackLimitPassesWithoutBondOrPastCollapse)
{
  const Workshop workshop;
  for (const char *name : {"cracks_without_bond", "cracks_passed_past_collapse"})
  {
    const nlohmann::json summary =
      summary_of(workshop, unsafe(name), {"Material web/Cover = 25", "Analysis/Target gap = 20 %"});
    EXPECT_NE(check_named(summary, "crack width").at("result"), "passes") << name;
    for (const nlohmann::json &state : summary.at("service"))
      EXPECT_NE(state.at("verdict"), "passed") << name;
  }
}

TEST(Verdict, NoTrussCarriesALoadAfterACollapse)
{
  const Workshop workshop;
  const nlohmann::json summary = summary_of(workshop, unsafe("truss_after_collapse"));
  EXPECT_EQ(summary.at("truss_models").at(0).at("load_factor"), nullptr);
  EXPECT_NE(summary.at("verdict"), "passes");
}

TEST(SeveralRanks, GiveTheChecksOfOneProcess)
{
  const std::vector<std::string> arguments = {unsafe("steel_breaks"),
                                              "--set",
                                              "Analysis/Adapt = false",
                                              "--set",
                                              "Analysis/Mesh size = 600",
                                              "--set",
                                              "Analysis/Target gap = 100 %",
                                              "--set",
                                              "Load G/Line load = 0, -105 kN/m",
                                              "--set",
                                              "Material c/Cover = 30",
                                              "--set",
                                              "Service rare/Loads = 1 dead + 0.5 live",
                                              "--set",
                                              "Service rare/Crack width limit = 0.3"};
  const Workshop alone;
  const Workshop shared;
  ASSERT_EQ(alone.run(arguments).exit_status, 0);
  ASSERT_EQ(shared.run_on(3, arguments).exit_status, 0);
  for (const char *name : {"strength", "ductility", "stability", "crack width"})
    EXPECT_NEAR(check_named(shared.summary(), name).at("utilisation").get<double>() /
                  check_named(alone.summary(), name).at("utilisation").get<double>(),
                1, 0.03)
      << name;
}

TEST(SlenderWall, CarriesWhatTheNominalCurvatureGivesByHand)
{
  for (const auto &[length, resistance] : {std::pair(1500.0, 2420.0), {3000, 1735}, {6000, 185}})
    EXPECT_NEAR(
      buckling_resistance({150, length, 30, 1.5, 2 * 25 * pi / 200 / 150, 500 / 1.15, 38, 0}).value / resistance, 1,
      0.05)
      << length;
}

TEST(SlenderWall, NeverCarriesEulersLoadNorGainsByLength)
{
  for (unsigned int seed = 0; seed < 200; ++seed)
  {
    std::mt19937 random(seed);
    const auto draw = [&random](const double least, const double most)
    { return std::uniform_real_distribution<double>(least, most)(random); };
    WallStrip strip = {draw(120, 400), draw(500, 12000), draw(20, 50), 1.5, draw(0, 0.02), 435, 40, draw(0, 2)};
    const double resistance = buckling_resistance(strip).value;
    const double stiffness =
      22e3 * std::pow(strip.cylinder_strength / 10 + 0.8, 0.3) * std::pow(strip.thickness, 3) / 12;
    EXPECT_LT(resistance, pi * pi * stiffness / std::pow(strip.buckling_length, 2)) << seed;
    strip.buckling_length *= 1.2;
    EXPECT_LE(buckling_resistance(strip).value, resistance * (1 + 1e-6)) << seed;
  }
}

TEST(SurfaceWidth, IsThatOfAWallByHand)
{
  CrackedBars bars = {300, 16, 30, 0.01411, 2.896, 200e3, 32837};
  EXPECT_NEAR(crack_by_2004(bars).spacing, 487.6, 0.2);
  EXPECT_NEAR(crack_by_2004(bars).spacing * crack_by_2004(bars).strain, 0.439, 0.001);
  bars.is_lasting = true;
  EXPECT_NEAR(crack_by_2004(bars).spacing * crack_by_2004(bars).strain, 0.514, 0.001);
}
}
}
