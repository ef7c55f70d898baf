#include <support/safety.h>

#include <fmt/format.h>

#include <random>

// A file that is silent gets the weaker reading.

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

/// The collapse factor lies between the two values.
struct MendedFile
{
  std::string name;
  double at_least = 0;
  double at_most = 0;
  std::vector<std::string> settings = {};
};

/// Of 20 mm, under the load of 100 kN.
double by_bond(const double strength, const double length) { return strength * 20 * pi * length / 1e5; }

/// By hand where there is a formula. The others are those of files that say the weaker reading outright.
const std::vector<MendedFile> mended_files = {
  {"weight_left_out", 0.88, 0.935, {"Material c/Weight case = G"}},
  {"weight_left_out_of_a_stage", 0.462, 0.47, {"Stage ULS/Loads = 1 dead + 1.5 live"}},
  {"tie_has_perfect_bond", 1.03, 1.06},
  {"force_is_a_chord", 1.03, 1.06},
  {"plate_of_an_absent_load",
   by_bond(3, 100),
   by_bond(3, 100),
   {"Load p/Contact = bonded", "Load crane/Contact = bonded", "Load crane2/Contact = bonded"}},
  {"one_newton_anchors_the_bars", 1.5, 1.53},
  {"narrow_plate_over_regions", 9, 9},
  {"narrow_plate_over_panels", 0.9, 0.9},
  {"narrow_plate_under_steel", 0.9, 0.95},
  {"hook_without_side_cover", 1, 1.736},
  {"plain_bars", 1, 1.302},
  {"short_lap",
   by_bond(2.25 * 0.7 * 0.3 * std::cbrt(900.0), 300) / 1.5,
   by_bond(2.25 * 0.7 * 0.3 * std::cbrt(900.0), 300) / 1.5,
   {"Load p/Contact = bonded"}}};

class Mended : public testing::TestWithParam<MendedFile>
{
};

TEST_P(Mended, HasItsRightFactorAndPassesTheChecker)
{
  const Workshop workshop;
  std::vector<std::string> settings = GetParam().settings;
  settings.insert(settings.end(), {"Analysis/Target gap = 5 %", "Analysis/Time limit = none"});
  const nlohmann::json summary = summary_of(workshop, unsafe(GetParam().name), settings);
  EXPECT_EQ(summary.at("status"), "converged");
  EXPECT_LE(summary.at("lower_bound"), GetParam().at_most * (1 + 1e-4));
  EXPECT_GE(summary.at("upper_bound"), GetParam().at_least * (1 - 1e-4));
  const Outcome check = workshop.check_result();
  EXPECT_EQ(check.exit_status, 0) << check.out;
}

INSTANTIATE_TEST_SUITE_P(Files, Mended, testing::ValuesIn(mended_files),
                         [](const testing::TestParamInfo<MendedFile> &file) { return file.param.name; });

TEST(SilentInput, WhatLiftsOrSlidesCarriesNothing)
{
  for (const char *name : {"bearing_pulls", "pad_pulls", "pad_never_slides"})
  {
    const Workshop workshop;
    const nlohmann::json summary = summary_of(workshop, unsafe(name));
    EXPECT_EQ(summary.at("status"), "mechanism") << name;
    EXPECT_EQ(summary.at("verdict"), "fails") << name;
  }
}

TEST(SilentInput, TheWeightNeverDropsOut)
{
  for (const char *name : {"weight_left_out", "weight_left_out_of_a_stage"})
    EXPECT_THAT(refusal_of(text_of(unsafe(name))), HasSubstr("0 dead")) << name;
  EXPECT_THAT(refusal_of(text_of(unsafe("weight_across_the_wall"))), HasSubstr("weight"));
  const Model model =
    model_from(text_of(unsafe("weight_left_out")), {"Combination ULS/Loads = 1.35 G + 1.5 Q + 0 dead"});
  EXPECT_EQ(model.stages.back().loading.at(1).factor_of(LoadCase("dead")), 0);
}

TEST(SilentInput, MeshesOfColdWorkedWireAreOfClassA)
{
  for (const auto &[bars, grade] : {std::pair("Q188A", "500 MPa"), {"8 mm @ 150 mm", "BSt 500 M"}})
  {
    const std::string text =
      section("Material web", {{"Concrete strength", "30"}, {"Effectiveness factor", "0.6"}},
              section("Reinforcement x", {{"Angle", "0"}, {"Bars", bars}, {"Yield strength", grade}}));
    EXPECT_EQ(model_from(uniform_panel(text, plane_tensor(1, 0, 0)))
                .materials.front()
                .reinforcement.front()
                .ductility.class_name,
              "A");
  }
}

TEST(SilentInput, TheModulusIsThatOfTheMeanStrength)
{
  // EN 1992-1-1:2004, table 3.1, has 30 GPa for C20/25.
  EXPECT_NEAR(
    model_from(uniform_panel(material({}), plane_tensor(-1, 0, 0))).materials.front().concrete->elastic_modulus(), 30e3,
    100);
}

TEST(SilentInput, ABarHasTheBondOfItsPlace)
{
  const auto bond_of = [](const std::string &path, const std::string &size, const std::string &value)
  {
    return model_from(pulled_block() + section("Bar tie", {{"Path", path}, {size, value}, {"Yield strength", "500"}}))
      .bars.front()
      .bond_strength;
  };
  const double good = 2.25 * 0.7 * 0.3 * std::cbrt(fc * fc);
  EXPECT_NEAR(bond_of("100,100; 800,100", "Bars", "1 x 20 mm").value(), good, 1e-9);
  EXPECT_NEAR(bond_of("100,650; 800,650", "Bars", "1 x 20 mm").value(), 0.7 * good, 1e-9);
  EXPECT_NEAR(bond_of("400,100; 400,650", "Bars", "1 x 20 mm").value(), good, 1e-9);
  EXPECT_FALSE(bond_of("100,100; 800,100", "Area", "314"));
}

TEST(Tractions, AForceOnAnEdgeBendsItAsABeam)
{
  // A linear pressure from zero to twice its mean has its resultant at a third of the length. Plain concrete crushes at
  // its peak.
  const std::string block = material({}) + plain_rectangle() + support("base", "0,0; 1000,0", "fixed");
  const Settings load = {
    {"Line", "0,700; 1000,700"}, {"Force", fmt::format("0, {}", -fc * thickness * 1000)}, {"At", "333.3334, 700"}};
  EXPECT_TRUE(brackets(collapse_of(block + section("Load top", load), 0.05), 0.5));
  // A rigid plate presses evenly on two thirds.
  EXPECT_TRUE(brackets(collapse_of(block + section("Load top", load), 0.05, {"Load top/Contact = bonded"}), 0.6666668));
}

TEST(Tractions, HaveTheResultantOfAnyForceAndMoment)
{
  for (unsigned int seed = 0; seed < 4; ++seed)
  {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> draw(-1, 1);
    const double sideways = 5e4 * draw(random);
    const double upwards = 5e4 * draw(random);
    const double moment = 2e7 * draw(random);
    const Collapse collapse =
      collapse_of(material({{0, 0.1}, {90, 0.1}}) + plain_rectangle() + support("base", "0,0; 1000,0", "fixed") +
                    section("Load corner", {{"Line", "400,700; 1000,700; 1000,300"},
                                            {"Force", fmt::format("{}, {}", sideways, upwards)},
                                            {"Moment", fmt::to_string(moment)},
                                            {"At", "900, 600"}}),
                  0.3);
    const Reaction &reaction = collapse.bracket().lower.value().certificate.reactions.front();
    const double factor = lower_of(collapse);
    EXPECT_NEAR(reaction.force[0] / factor, -sideways, 0.1) << seed;
    EXPECT_NEAR(reaction.force[1] / factor, -upwards, 0.1) << seed;
    EXPECT_NEAR(reaction.moment[2] / factor, -(moment + 400 * upwards - 600 * sideways), 100) << seed;
  }
}
}
}
