#include <support/models.h>
#include <support/runs.h>
#include <traglast/syntax/declarations.h>

#include <boost/algorithm/string/replace.hpp>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

TEST(Reading, UnitsAreConverted)
{
  const Model model =
    model_from(shipped_text("deep_beam"), {"Panel wall/Thickness = 20 cm", "Panel wall/Outline = 0,0; 3,0; 3,2; 0,2 m",
                                           "Material web/Unit weight = 25 kN/m3"});
  EXPECT_DOUBLE_EQ(model.zones[0].thickness, 200);
  EXPECT_DOUBLE_EQ(model.area(), 6e6);
  EXPECT_DOUBLE_EQ(model.materials[0].unit_weight, 25e-6);
  EXPECT_DOUBLE_EQ(std::get<LineLoad>(model.loads[0].action).per_length[1], -100);
  const Model corbel = model_from(shipped_text("corbel"));
  EXPECT_DOUBLE_EQ(corbel.bars[0].area, pi * 16 * 16);
  EXPECT_DOUBLE_EQ(corbel.zones[0].membrane.layers[0].ratio, 2 * pi * 25 / 150 / 350);
}

TEST(Reading, FaultsAreRefusedWithTheirLineAndCause)
{
  const std::string sound = shipped_text("tied_arch");
  ASSERT_EQ(refusal_of(sound), "");
  const std::vector<std::array<std::string, 4>> faults = {
    {"set Thickness", "set Thicknes", "12", "did you mean 'Thickness'"},
    {"200 mm", "200 kN", "12", "kN"},
    {"200 mm", "-200 mm", "12", "more than zero"},
    {"200 mm", "nan", "12", "Thickness"},
    {"= web", "= wbe", "13", "web"},
    {"1700,0; 1700,1000; 0,1000", "1700,1000; 1700,0; 0,1000", "11", "crosses"},
    {"0,100; 1700,100", "0,100; 1900,100", "17", "off the concrete"},
    {"= roller", "= rolling", "24", "roller"},
    {"set Force", "set Case = wind\nset Force", "35", "would never act"}};
  for (const auto &[right, wrong, line, cause] : faults)
    EXPECT_THAT(refusal_of(boost::replace_first_copy(sound, right, wrong)),
                testing::AllOf(HasSubstr("model.prm:" + line + ":"), HasSubstr(cause)));
}

TEST(Reading, StagesRunFromTheDeadLoadThroughTheirTotals)
{
  const std::string wall = shipped_text("shear_wall");
  const std::vector<Stage> stages =
    model_from(wall + stage("a", "1.35 dead") + stage("b", "1.35*Dead - 1.5 live")).stages;
  ASSERT_EQ(stages.size(), 3U);
  EXPECT_TRUE(stages[0].is_dead_load);
  EXPECT_NEAR(stages[1].loading.growing.factor_of(LoadCase("dead")), 0.35, 1e-15);
  EXPECT_EQ(stages[2].loading.held.factor_of(LoadCase("dead")), 1.35);
  EXPECT_EQ(stages[2].loading.growing.factor_of(LoadCase("dead")), 0);
  EXPECT_EQ(stages[2].loading.growing.factor_of(LoadCase("live")), -1.5);
  for (const char *loads : {"1.5 life", "1,5 live", "dead live", "dead +", "2", ""})
    EXPECT_THAT(refusal_of(wall + stage("a", loads)), HasSubstr("'Loads'")) << loads;
}

TEST(Reading, TheShippedReferenceIsTheGeneratedOne)
{
  EXPECT_EQ(text_of(PROJECT_ROOT "/docs/parameters.md"), parameter_reference())
    << "run: build/traglast --parameters > docs/parameters.md";
}
}
}
