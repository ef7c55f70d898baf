#include <support/models.h>
#include <traglast/analysis/warnings.h>

namespace Traglast::Testing
{
namespace
{
std::string storeyed_wall(const std::string &openings = "")
{
  return material({{0, 0.1}, {90, 0.1}}) + panel("wall", "0,0; 4000,0; 4000,9000; 0,9000", openings) +
         support("base", "0,0; 4000,0", "fixed") +
         section("Load floor",
                 {{"Line", "0,3000; 1000,3000"}, {"Line load", "0, -10"}, {"Repeat to", "0,9000"}, {"Spacing", "3 m"}});
}

TEST(Repeats, CopiesLieEvenlyAtNoMoreThanTheSpacing)
{
  const Model model =
    model_from(storeyed_wall(section("Opening window", {{"Outline", "1500,1000; 2500,1000; 2500,2000; 1500,2000"},
                                                        {"Repeat to", "1500,7000"},
                                                        {"Spacing", "3000"}})) +
               bar_of_20_mm("link", "100,100; 100,900", {{"Repeat to", "1100,100"}, {"Spacing", "300"}}));
  ASSERT_EQ(model.bars.size(), 5U);
  for (std::size_t b = 0; b < 5; ++b)
    EXPECT_NEAR(model.bars[b].path.back()[0] + model.origin[0], 100 + 250 * static_cast<double>(b), 1e-9);
  EXPECT_NEAR(model.area(), 36e6 - 3e6, 1e-3);
  ASSERT_EQ(model.loads.size(), 3U);
  EXPECT_EQ(model.loads.back().line.front()[1] + model.origin[1], 9000);
  EXPECT_THAT(refusal_of(storeyed_wall() + bar_of_20_mm("link", "100,100; 100,900", {{"Repeat to", "1100,100"}})),
              testing::HasSubstr("Spacing"));
}

TEST(Tendons, AParabolaAndASplineFollowTheirCurves)
{
  for (const auto &[shape, points] :
       {std::pair("parabola", "0,2000; 2000,1000; 4000,2000"),
        {"spline", "0,2000; 500,1562.5; 1000,1250; 2000,1000; 3000,1250; 3500,1562.5; 4000,2000"}})
  {
    const Model model = model_from(storeyed_wall() + bar_of_20_mm("tendon", points, {{"Shape", shape}}));
    EXPECT_GT(model.bars.front().path.size(), 7U);
    for (const Segment &chord : segments_of(model.bars.front().path))
      for (const double share : {0.0, 0.5})
      {
        const SpaceVector point = model.origin + chord.start + share * (chord.end - chord.start);
        EXPECT_NEAR(point[1], 1000 + 1000 * std::pow(point[0] / 2000 - 1, 2), 20) << shape;
      }
  }
}

TEST(Sizes, ThoseThatNoStructureHasAreQuestioned)
{
  const auto warnings_with = [](const std::string &setting) {
    return texts_of(size_warnings_of(model_from(storeyed_wall() + bar_of_20_mm("tie", "0,100; 4000,100"), {setting})));
  };
  EXPECT_THAT(warnings_with("Panel wall/Thickness = 200"), testing::IsEmpty());
  EXPECT_THAT(warnings_with("Bar tie/Bars = 2 x 8 cm"), testing::Contains(testing::HasSubstr("diameter of 80 mm")));
  for (const char *thickness : {"4 mm", "17"})
    EXPECT_THAT(warnings_with(std::string("Panel wall/Thickness = ") + thickness),
                testing::Contains(testing::HasSubstr("unit")))
      << thickness;
  EXPECT_THAT([&] { warnings_with("Panel wall/Thickness = 0.2"); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("metres")));
}
}
}
