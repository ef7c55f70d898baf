#include <fmt/format.h>
#include <support/models.h>

namespace Traglast::Testing
{
namespace
{
Bar bar_under(const std::string &code, const std::string &concrete, const std::string &bars, const std::string &steel,
              const Settings &more = {})
{
  Settings settings = {
    {"Path", "100,100; 800,100"}, {"Bars", bars}, {"Yield strength", steel}, {"Bond strength", code}};
  settings.insert(settings.end(), more.begin(), more.end());
  std::vector<std::string> overrides = {"Material web/Concrete strength = " + concrete};
  if (code != "ACI 318")
    overrides.insert(overrides.end(),
                     {"Analysis/Concrete partial factor = 1.5", "Analysis/Steel partial factor = 1.15"});
  return model_from(pulled_block() + section("Bar tie", settings), overrides).bars.front();
}

double diameters_to_yield(const Bar &bar) { return bar.yield_force() / bar.bond() / bar.diameter; }

TEST(CodeBond, ABarYieldsAtTheLengthThatDesignTablesGive)
{
  // fbd = 2.7 and 3.0 MPa, from tensile strengths that the code rounds to 0.1 MPa.
  EXPECT_NEAR(diameters_to_yield(bar_under("EN 1992-1-1:2004", "C25/30", "1 x 20", "B500B")), 435 / (4 * 2.7), 0.6);
  EXPECT_NEAR(diameters_to_yield(bar_under("EN 1992-1-1:2004", "C30/37", "1 x 20", "B500B")), 435 / (4 * 3.0), 0.6);
  EXPECT_NEAR(
    diameters_to_yield(bar_under("EN 1992-1-1:2004", "C25/30", "1 x 20", "B500B", {{"Bond conditions", "poor"}})), 58,
    0.6);
  EXPECT_NEAR(diameters_to_yield(bar_under("EN 1992-1-1:2023", "C25/30", "1 x 20", "B500B")), 50, 0.1);
  // In the code's own units: fy / (25 sqrt(fc')) up to No. 6, and fy / (20 sqrt(fc')) above. Its metric edition rounds.
  EXPECT_NEAR(diameters_to_yield(bar_under("ACI 318", "4000 psi", "1 #6", "60 ksi")), 6e4 / 25 / std::sqrt(4000), 0.6);
  EXPECT_NEAR(diameters_to_yield(bar_under("ACI 318", "4000 psi", "1 #8", "60 ksi")), 6e4 / 20 / std::sqrt(4000), 1.2);
}

TEST(CodeBond, AHookInACornerHasNoConcreteToPressOn)
{
  const std::string text =
    uniform_panel(material({{0, 0.1}, {90, 0.1}}), plane_tensor(1, 0, 0)) +
    section("Bar tie", {{"Path", "0,0; 600,300"}, {"Area", "300"}, {"Yield strength", "500"}, {"Ends", "hooked"}});
  EXPECT_THAT([&] { collapse_of(text, 0.1); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("no concrete for its hook at (0, 0)")));
}

/// A bar of 12 mm is anchored over a length of the block, and pulled at its other end.
Collapse anchored_over(const double length, const std::string &ends, const std::string &bars = "1 x 12 mm")
{
  return collapse_of(pulled_block() + section("Bar tie", {{"Path", fmt::format("{},350; 1000,350", 900 - length)},
                                                          {"Bars", bars},
                                                          {"Yield strength", "500"},
                                                          {"Ends", ends}}),
                     0.01);
}

TEST(CodeBond, AHookShortensTheAnchorageIfItHasSideCover)
{
  const double by_bond = 2.25 * 0.7 * 0.3 * std::cbrt(fc * fc) * 12 * pi * 200 / 1e5;
  EXPECT_TRUE(brackets(anchored_over(200, "straight"), factor_of_joint + by_bond));
  EXPECT_TRUE(brackets(anchored_over(200, "hooked, straight"), factor_of_joint + by_bond / 0.7));
  EXPECT_TRUE(brackets(anchored_over(200, "hooked, straight", "2 x 12 mm"), factor_of_joint + 2 * by_bond));
  EXPECT_TRUE(brackets(anchored_over(200, "closed, straight"), factor_of_joint + 36 * pi * fy / 1e5));
}

TEST(CodeBond, ALengthThatRoundsToTheLeastOneCounts)
{
  EXPECT_GT(lower_of(anchored_over(119.8, "straight")), factor_of_joint + 0.1);
}

TEST(CodeBond, LessThanTheLeastLengthAnchorsNothing)
{
  for (const char *ends : {"straight", "hooked, straight"})
    EXPECT_TRUE(brackets(anchored_over(110, ends), factor_of_joint)) << ends;
}
}
}
