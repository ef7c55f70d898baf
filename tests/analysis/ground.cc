#include <support/runs.h>
#include <support/service.h>
#include <traglast/bounds/given_load.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

std::string pile(const std::string &name, const double middle, Settings settings)
{
  settings.insert(settings.end(), {{"Line", fmt::format("{},0; {},0", middle - 100, middle + 100)},
                                   {"Type", name == "left" ? "pin" : "roller"}});
  return section("Support " + name, settings);
}

/// So stiff that it moves as one body. It has 60 kN in the middle.
std::string wall_on_piles(const Settings &outer, const Settings &inner)
{
  return material({{0, 0.3}, {90, 0.3}}) + panel("wall", "0,0; 2000,0; 2000,2000; 0,2000") + pile("left", 100, outer) +
         pile("middle", 1000, inner) + pile("right", 1900, outer) +
         section("Load floor", {{"Line", "0,2000; 2000,2000"}, {"Line load", "0, -30"}});
}

TEST(Ground, PilesShareALoadAsTheirSpringsSay)
{
  const std::string text = wall_on_piles({{"Stiffness", "1 kN/mm"}}, {{"Stiffness", "4 kN/mm"}});
  const ServiceResult result = in_service(text, {{"Loads", "live"}});
  EXPECT_NEAR(result.reactions.at(0).force[1], 10e3, 100);
  EXPECT_NEAR(result.reactions.at(1).force[1], 40e3, 200);
  EXPECT_NEAR(deflection_of(result), 10, 0.1);

  const Model model = model_from(text);
  const LowerBound field = field_at_given_load(first_mesh(model), model.stages.back().loading, Budget()).value();
  EXPECT_NEAR(field.certificate.reactions.at(1).force[1], 40e3, 400);
}

TEST(Ground, ASettlementUnloadsItsPile)
{
  // The wall sinks by s, with 2 s + 4 (s - 3) = 60.
  const ServiceResult result =
    in_service(wall_on_piles({{"Stiffness", "1 kN/mm"}}, {{"Stiffness", "4 kN/mm"}}) +
                 section("Load sinking", {{"Support", "middle"}, {"Displacement", "0, -3 mm"}, {"Case", "settlement"}}),
               {{"Loads", "live + settlement"}});
  EXPECT_NEAR(result.reactions.at(0).force[1], 12e3, 100);
  EXPECT_NEAR(result.reactions.at(1).force[1], 36e3, 200);
  EXPECT_NEAR(deflection_of(result), 12, 0.1);
}

TEST(Ground, ACapacityBoundsTheLoadAndAStiffnessOrASettlementDoesNot)
{
  EXPECT_TRUE(brackets(
    collapse_of(wall_on_piles({{"Capacity", "30 kN"}}, {{"Capacity", "90 kN"}, {"Stiffness", "4 kN/mm"}}), 1e-3), 2.5));
  const Collapse rigid = collapse_of(wall_on_piles({}, {}), 0.01);
  EXPECT_TRUE(
    overlap(rigid, collapse_of(wall_on_piles({{"Stiffness", "1 kN/mm"}}, {{"Stiffness", "4 kN/mm"}}) +
                                 section("Load sinking", {{"Support", "middle"}, {"Displacement", "0, -30 mm"}}),
                               0.01)));
}

std::string wall_on_soil(const Settings &soil, const std::string &loaded_line)
{
  Settings settings = {{"Line", "0,0; 1000,0"}, {"Type", "fixed"}};
  settings.insert(settings.end(), soil.begin(), soil.end());
  return material({{0, 0.3}, {90, 0.3}}) + plain_rectangle() + section("Support soil", settings) +
         section("Load column", {{"Line", loaded_line}, {"Force", "0, -50 kN"}});
}

TEST(Ground, SoilCarriesAnEccentricLoadOnItsEffectiveWidth)
{
  // Meyerhof (1953): the width is twice the distance from the edge.
  EXPECT_TRUE(brackets(collapse_of(wall_on_soil({{"Capacity", "100 kN"}}, "200,700; 400,700"), 5e-3), 2 * 0.6));
}

TEST(Ground, AWallOnSoilSinksAndTiltsAsOnWinklersBed)
{
  const ServiceResult result =
    in_service(wall_on_soil({{"Stiffness", "5 kN/mm"}}, "300,700; 500,700"), {{"Loads", "live"}});
  EXPECT_NEAR(result.readings.value().displacement[1], -10 * (1 + 6 * 0.1), 0.1);
  EXPECT_NEAR(result.reactions.at(0).moment[2], -50e3 * 100, 100);
}

TEST(Ground, ThePathAndTheCheckerKnowACapacity)
{
  for (const std::string &text :
       {wall_on_piles({{"Capacity", "20 kN"}, {"Stiffness", "2 kN/mm"}}, {{"Capacity", "32 kN"}}),
        wall_on_soil({{"Capacity", "100 kN"}}, "200,700; 400,700")})
  {
    const Workshop workshop;
    const Outcome outcome = workshop.run_text(text);
    ASSERT_EQ(outcome.exit_status, 0) << outcome.out;
    EXPECT_THAT(outcome.out, HasSubstr("gives way"));
    EXPECT_NEAR(workshop.summary().at("load_path").at("collapse_factor"), 1.2, 0.02);
    EXPECT_EQ(workshop.check_result().exit_status, 0);

    nlohmann::json model = nlohmann::json::parse(text_of(workshop.result("model.json")));
    nlohmann::json &support = model["supports"][0];
    (support["spring"].is_null() ? support["capacity"] : support["spring"]["strength"]) = 10e3;
    workshop.write("results/model.json", model.dump());
    EXPECT_EQ(workshop.check_result().exit_status, 1);
  }
}

TEST(Ground, BadInputIsRefusedWithItsCause)
{
  const std::string line = "200,700; 400,700";
  EXPECT_THAT(refusal_of(wall_on_soil({{"Capacity", "100 kN"}, {"Contact", "bonded"}}, line)),
              HasSubstr("use a 'pin'"));
  EXPECT_THAT(refusal_of(wall_on_soil({{"Stiffness", "0"}}, line)), HasSubstr("'Stiffness'"));
  EXPECT_THAT(refusal_of(wall_on_soil({}, line) + section("Load sinking", {{"Support", "soil"}})),
              HasSubstr("needs a 'Displacement'"));
  EXPECT_THAT(
    refusal_of(wall_on_soil({}, line) + section("Load sinking", {{"Support", "pile"}, {"Displacement", "0, 1"}})),
    HasSubstr("soil"));
}
}
}
