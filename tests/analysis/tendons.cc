#include <support/members.h>
#include <support/runs.h>

namespace Traglast::Testing
{
namespace
{
/// A prism of 1000 x 700 mm between a clamp and a pulled plate, with a tendon of 500 mm2 along its axis.
std::string prism(const Settings &more)
{
  Settings settings = {{"Path", "0,350; 1000,350"}, {"Area", "500"}, {"Diameter", "20"}, {"Yield strength", "1500"}};
  settings.insert(settings.end(), more.begin(), more.end());
  return material({{0, 0.01}, {90, 0.01}}, {{"Elastic modulus", "30 GPa"}}) + plain_rectangle() +
         support("left", "0,0; 0,700", "fixed") + section("Bar tendon", settings) +
         section("Load pull", {{"Line", "1000,0; 1000,700"}, {"Force", "1e5, 0"}, {"Contact", "bonded"}});
}

double first_displacement(const Workshop &workshop)
{
  std::istringstream rows(text_of(workshop.result("load_path.csv")));
  std::string cell;
  std::getline(rows, cell);
  for (int column = 0; column < 3; ++column)
    std::getline(rows, cell, ',');
  return std::stod(cell);
}

TEST(Prestress, ShortensThePrismAndLeavesItsStrength)
{
  constexpr double web_steel = 0.01 * fc / fy * 7e4;
  for (const char *bond : {"perfect", "0", "3"})
  {
    const Workshop workshop;
    ASSERT_EQ(workshop.run_text(prism({{"Prestress", "1000"}, {"Bond strength", bond}})).exit_status, 0);
    EXPECT_NEAR(first_displacement(workshop), -500 * 1000 * 1000 / (30e3 * 7e4 + 200e3 * (500 + web_steel)), 1e-4)
      << bond;
    const nlohmann::json summary = workshop.summary();
    const double strength = (500 * 1500 + web_steel * fy) / 1e5;
    EXPECT_NEAR(summary.at("lower_bound"), strength, 1e-3 * strength);
    EXPECT_NEAR(summary.at("load_path").at("collapse_factor"), strength, 6e-3 * strength);
    // The tendon has 500 MPa left, and the web's steel as much: they yield together.
    EXPECT_NEAR(summary.at("load_path").at("first_yield"), strength, 6e-3 * strength);
    EXPECT_EQ(workshop.check_result().exit_status, 0);
  }
}

TEST(Bond, ThePathOfABeamWithCutOffBarsEndsNearBoundsThatItDoesNotKnow)
{
  const Workshop workshop;
  const auto summary_of = [&workshop](const std::string &method)
  {
    EXPECT_EQ(
      workshop
        .run({shipped("cookbooks/beam"), "--set", "Member/Cut-off at = 2200", "--set", "Analysis/Methods = " + method})
        .exit_status,
      0);
    return workshop.summary();
  };
  const nlohmann::json bounds = summary_of("bounds");
  EXPECT_THAT(bounds.at("failure").dump(), testing::HasSubstr("'main' yields"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
  const double plateau = summary_of("load path").at("load_path").at("collapse_factor");
  EXPECT_GE(plateau, bounds.at("lower_bound"));
  EXPECT_LE(plateau, 1.03 * bounds.at("upper_bound").get<double>());
}
}
}
