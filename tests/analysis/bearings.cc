#include <support/models.h>
#include <support/runs.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

/// A strong wall on two pins, 1800 mm apart, which a held load of 20 kN presses down and 10 kN push at a height.
std::string wall_on_pins(const Settings &contact, const double height)
{
  std::string text =
    material({{0, 0.3}, {90, 0.3}}) + panel("wall", "0,0; 2000,0; 2000,1000; 0,1000") +
    section("Load weight", {{"Line", "0,1000; 2000,1000"}, {"Line load", "0, -10"}, {"Case", "dead"}}) +
    section("Load push", {{"Line", fmt::format("0,{}; 0,{}", height - 50, height + 50)}, {"Line load", "100, 0"}}) +
    section("Analysis", {{"Target gap", "0.5 %"}, {"Mesh size", "500"}});
  for (const auto &[name, line] : {std::pair("left", "0,0; 200,0"), {"right", "1800,0; 2000,0"}})
  {
    Settings settings = {{"Line", line}, {"Type", "pin"}};
    settings.insert(settings.end(), contact.begin(), contact.end());
    text += section(std::string("Support ") + name, settings);
  }
  return text;
}

void expect_everywhere(const std::string &text, const double exact)
{
  const Workshop workshop;
  const Outcome outcome = workshop.run_text(text);
  ASSERT_EQ(outcome.exit_status, 0) << outcome.out << outcome.errors;
  const nlohmann::json summary = workshop.summary();
  EXPECT_LE(summary.at("lower_bound"), exact * (1 + 1e-6));
  EXPECT_GE(summary.at("upper_bound"), exact * (1 - 1e-6));
  EXPECT_NEAR(summary.at("load_path").at("collapse_factor").get<double>() / exact, 1, 0.02) << outcome.out;
  const Outcome check = workshop.check_result();
  EXPECT_EQ(check.exit_status, 0) << check.out << check.errors;
}

TEST(Bearings, ALooseWallTipsAboutItsFarPin) { expect_everywhere(wall_on_pins({{"Friction", "1.5"}}, 900), 2); }

TEST(Bearings, ALooseWallSlidesAtItsFriction) { expect_everywhere(wall_on_pins({{"Friction", "0.3"}}, 300), 0.6); }

TEST(Bearings, ALooseOneInASkewPlanePressesFromOutside)
{
  const std::string wall =
    material({{0, 0.3}, {90, 0.3}}) + panel("wall", "0,0,0; 900,1200,0; 900,1200,1000; 0,0,1000") +
    section("Support a", {{"Line", "0,0,0; 120,160,0"}, {"Type", "pin"}, {"Contact", "loose"}}) +
    section("Support b", {{"Line", "480,640,0; 840,1120,0"}, {"Type", "pin"}, {"Contact", "loose"}}) +
    section("Load top", {{"Line", "240,320,1000; 360,480,1000"}, {"Force", "0, 0, -1e5"}, {"Contact", "loose"}});
  EXPECT_TRUE(brackets(collapse_of(wall, 0.02), 1.3 * fc * thickness * 200 / 1e5));
}

TEST(Bearings, TheLoadPathGoesOnWhereOneLiftsOffWhole)
{
  const Workshop workshop;
  workshop.run_text(
    material({{0, 0.1}, {90, 0.1}}) + panel("wall", "0,0; 1500,0; 1500,600; 0,600") +
    support("a", "100,0; 300,0", "fixed") +
    section("Support b", {{"Line", "800,0; 1400,0"}, {"Type", "fixed"}, {"Contact", "pad"}, {"Friction", "0"}}) +
    section("Load top", {{"Line", "0,600; 200,600"}, {"Force", "0, -1e5"}}) +
    section("Analysis", {{"Target gap", "15 %"}, {"Mesh size", "500"}}));
  const nlohmann::json summary = workshop.summary();
  EXPECT_NEAR(summary.at("reactions").at("b").at(1), 0, 0.05 * 1e5 * summary.at("lower_bound").get<double>());
  EXPECT_NEAR(summary.at("load_path").at("collapse_factor").get<double>() / summary.at("upper_bound").get<double>(), 1,
              0.05);
}

TEST(Bearings, APadPressesEvenlyAndSoCrushesItsWeakestPart)
{
  // Half of the prism is twice as thick. A rigid plate would load it in proportion, but a pad's pressure is even.
  const std::string prism =
    material({}) +
    panel("prism", "0,0; 400,0; 400,600; 0,600",
          section("Region core", {{"Outline", "100,0; 300,0; 300,600; 100,600"}, {"Thickness", "200"}})) +
    support("top", "0,600; 400,600", "fixed") + section("Analysis", {{"Target gap", "1 %"}});
  const Settings load = {{"Line", "0,0; 400,0"}, {"Force", "0, 1e6"}};
  const auto pressed = [&](const char *contact)
  {
    Settings settings = load;
    settings.emplace_back("Contact", contact);
    return prism + section("Load press", settings);
  };
  expect_everywhere(pressed("loose"), fc * 200 * 300 / 1e6);
  expect_everywhere(pressed("pad"), fc * 400 * 100 / 1e6);
  expect_everywhere(
    material({}) +
      panel("prism", "0,0; 400,0; 400,600; 0,600",
            section("Region core", {{"Outline", "100,0; 300,0; 300,600; 100,600"}, {"Thickness", "200"}})) +
      section("Support pad", {{"Line", "0,0; 400,0"}, {"Type", "pin"}, {"Contact", "pad"}}) +
      section("Load press", {{"Line", "0,600; 400,600"}, {"Force", "0, -1e6"}}) +
      section("Analysis", {{"Target gap", "1 %"}}),
    fc * 400 * 100 / 1e6);
}

TEST(Bearings, ABondedOneThatPullsIsTold)
{
  EXPECT_THAT(Workshop()
                .run_text(wall_on_pins({{"Contact", "bonded"}}, 900),
                          {"--set", "Analysis/Methods = bounds", "--set", "Analysis/Target gap = 20 %"})
                .out,
              HasSubstr("pulls on 'Support left'"));
}

TEST(PerfectBond, IsToldWhereTheProvedLoadNeedsMoreThanRealBond)
{
  const auto output_with = [](const std::string &path)
  {
    return Workshop()
      .run_text(pulled_block() + bar_of_20_mm("tie", path),
                {"--set", "Analysis/Methods = bounds", "--set", "Analysis/Target gap = 10 %"})
      .out;
  };
  EXPECT_THAT(output_with("700,350; 1000,350"), HasSubstr("more bond than real bars have, in 'Bar tie'"));
  EXPECT_THAT(output_with("0,350; 1000,350"),
              testing::AllOf(HasSubstr("converged"), testing::Not(HasSubstr("more bond"))));
}
}
}
