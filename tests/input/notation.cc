#include <support/models.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
constexpr double inch = 25.4;

double area_of_round(const double diameter) { return pi * diameter * diameter / 4; }

std::string wall_with_net(const std::string &bars)
{
  return section("Material web", {{"Concrete strength", "30"}, {"Effectiveness factor", "0.6"}},
                 section("Reinforcement net", {{"Angle", "0"}, {"Bars", bars}, {"Yield strength", "500"}})) +
         section("Panel wall", {{"Outline", "0,0; 1000,0; 1000,700; 0,700"}, {"Thickness", "200"}}) +
         uniform_loads(plane_tensor(1, 0, 0));
}

std::string wall_with_bar(const std::string &bars, const std::string &steel = "500")
{
  return wall_with_net("8 mm @ 150 mm") +
         section("Bar tie", {{"Path", "0,100; 1000,100"}, {"Bars", bars}, {"Yield strength", steel}});
}

TEST(Notation, NetsAreReadAsEachCountryWritesThem)
{
  const std::vector<std::tuple<std::string, double, double, double>> nets = {
    {"2 x Ø10/150", 2, 10, 150},
    {"ø8-200", 1, 8, 200},
    {"⌀12 e = 150", 1, 12, 150},
    {"Ø8 / 15 cm", 1, 8, 150},
    {"H10-200", 1, 10, 200},
    {"T12 @ 150 c/c EF", 2, 12, 150},
    {"A393", 1, 10, 200},
    {"2 x Q257", 2, 7, 150},
    {"#5 @ 12 in", 1, 5 * inch / 8, 12 * inch},
    {"#4 @ 12\" o.c. each face", 2, inch / 2, 12 * inch},
    {"2 x No. 6 at 9 in", 2, 6 * inch / 8, 9 * inch},
    {"2 x 10 @ 150", 2, 10, 150},
    {"Ø10 à 15 cm", 1, 10, 150},
    {"Ø10c150", 1, 10, 150},
    {"10Ø/150", 1, 10, 150},
    {"2 layers H10@200", 2, 10, 200},
    {"Q 335 A", 1, 8, 150}};
  for (const auto &[text, count, diameter, spacing] : nets)
  {
    const Model model = model_from(wall_with_net(text));
    EXPECT_NEAR(model.zones.front().membrane.layers.at(0).ratio, count * area_of_round(diameter) / spacing / 200, 1e-12)
      << text;
    EXPECT_THAT(texts_of(model.doubts), testing::IsEmpty()) << text;
  }
}

TEST(Notation, BarsAreReadAsEachCountryWritesThem)
{
  const std::vector<std::pair<std::string, double>> bars = {{"4Ø25", 4 * area_of_round(25)},
                                                            {"(4) #8 bars bottom", 4 * area_of_round(inch)},
                                                            {"4-25M", 4 * area_of_round(25.2)},
                                                            {"4 - 25 mm", 4 * area_of_round(25)},
                                                            {"4 H25", 4 * area_of_round(25)},
                                                            {"3 HA 16", 3 * area_of_round(16)},
                                                            {"4 #8", 4 * area_of_round(inch)},
                                                            {"2-#9  # bottom", 2 * area_of_round(1.128 * inch)},
                                                            {"2Ø20 + 1Ø16", 2 * area_of_round(20) + area_of_round(16)},
                                                            {"2 x 20 mm # 3 before", 2 * area_of_round(20)}};
  for (const auto &[text, area] : bars)
    EXPECT_NEAR(model_from(wall_with_bar(text)).bars.at(0).area, area, 1e-9) << text;
}

TEST(Notation, WhatIsNotPlainIsQuestionedOrRefused)
{
  for (const char *text : {"8 @ 15 cm", "Ø8/15"})
    EXPECT_THAT(model_from(wall_with_net(text)).doubts, testing::SizeIs(1)) << text;
  EXPECT_THAT(texts_of(model_from(wall_with_bar("6 #8 main")).doubts), testing::ElementsAre(testing::HasSubstr("'#'")));
  EXPECT_THAT(refusal_of(wall_with_net("2 x 5 @ 12 in")), testing::HasSubstr("may be the bar #5"));
  EXPECT_THAT(refusal_of(wall_with_net("H10-200 EW")), testing::HasSubstr("both directions"));
  EXPECT_THAT(refusal_of(wall_with_net("25 H10-200")), testing::HasSubstr("number of bars in the row"));
  EXPECT_THAT(refusal_of(wall_with_bar("4 #12")), testing::HasSubstr("no American bar number"));
}

TEST(Notation, GradesAndFeetHaveTheirValues)
{
  constexpr double ksi = 6.894757;
  for (const auto &[grade, strength] : {std::pair("B500B", 500.0), {"Grade 60", 60 * ksi}, {"60 ksi", 60 * ksi}})
    EXPECT_NEAR(model_from(wall_with_bar("1 x 20", grade)).bars.at(0).steel.yield_strength, strength, 1e-3) << grade;
  for (const auto &[grade, strength] : {std::pair("C35/45", 35.0), {"4000 psi", 4 * ksi}})
    EXPECT_NEAR(model_from(wall_with_bar("1 x 20"), {fmt::format("Material web/Concrete strength = {}", grade)})
                  .materials.at(0)
                  .cylinder_strength.value(),
                strength, 1e-3);
  for (const char *length : {"1'-6\"", "1 ft 6 in", "18\"", "1.5 ft"})
    EXPECT_NEAR(
      model_from(wall_with_bar("1 x 20"), {fmt::format("Panel wall/Thickness = {}", length)}).zones.at(0).thickness,
      18 * inch, 1e-9)
      << length;
}
}
}
