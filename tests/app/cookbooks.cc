#include <support/members.h>
#include <support/runs.h>

namespace Traglast::Testing
{
namespace
{
void expect_trusses_on_their_sides(const nlohmann::json &summary)
{
  for (const nlohmann::json &row : summary.at("truss_models"))
    if (row.at("kind") == "upper")
      EXPECT_GE(row.at("load_factor"), summary.at("lower_bound"));
    else
      EXPECT_LE(row.at("load_factor"), summary.at("upper_bound"));
}

TEST(Cookbooks, TheWallIsWeakestUnderItsLeastWeight)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({shipped("cookbooks/wall")}).exit_status, 0);
  const nlohmann::json summary = workshop.summary();
  EXPECT_EQ(summary.at("governing"), "light");
  EXPECT_EQ(summary.at("truss_models").size(), 11U);
  expect_trusses_on_their_sides(summary);
  for (const char *file : {"parameters.prm", "member.prm"})
  {
    const Workshop again;
    ASSERT_EQ(again.run_text(text_of(workshop.result(file)), {"--set", "Analysis/Methods = bounds"}).exit_status, 0);
    EXPECT_EQ(again.summary().at("lower_bound"), summary.at("lower_bound"));
  }
}

TEST(Cookbooks, TheFloorBeamKeepsItsLimitsAndCreeps)
{
  const Workshop workshop;
  const Outcome outcome = workshop.run({shipped("cookbooks/service"), "--set", "Analysis/Methods = bounds"});
  ASSERT_EQ(outcome.errors, "");
  ASSERT_EQ(outcome.exit_status, 0);
  EXPECT_GT(workshop.summary().at("lower_bound"), 1);
  const nlohmann::json service = workshop.summary().at("service");
  // 26.1 kN/m over 7 m, on a lever of about 455 mm.
  EXPECT_NEAR(service.at(0).at("steel_stress"), 26.125 * 7000 * 7000 / 8 / (455 * 400 * pi), 15);
  EXPECT_GT(service.at(1).at("deflection").get<double>() / 19.125,
            service.at(0).at("deflection").get<double>() / 26.125);
  EXPECT_EQ(service.at(1).at("verdict"), "passed");
}

TEST(Cookbooks, TheTrussOfTheWallWithAnOpeningBalancesItsLoad)
{
  const Workshop workshop;
  ASSERT_EQ(
    workshop
      .run({shipped("cookbooks/truss"), "--set", "Analysis/Methods = bounds", "--set", "Analysis/Target gap = 20 %"})
      .exit_status,
    0);
  expect_trusses_on_their_sides(workshop.summary());
  const nlohmann::json truss = workshop.summary().at("truss_models").at(0);
  EXPECT_NEAR(truss.at("members").at(0).at("force"), -3e6 * truss.at("load_factor").get<double>() * 2550 / 7000, 1);
  EXPECT_TRUE(std::filesystem::exists(workshop.result("truss_1.svg")));
}

TEST(Cookbooks, TheStudyRunsAllItsRows)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({shipped("cookbooks/study")}).exit_status, 0);
  EXPECT_EQ(workshop.summary().at("study").at("statuses"), nlohmann::json({{"converged", 12}}));
}

TEST(Cookbooks, ThePierCapFailsInBendingAtItsColumn)
{
  const Workshop workshop;
  const Outcome outcome = workshop.run({shipped("cookbooks/pier_cap")});
  ASSERT_EQ(outcome.exit_status, 0);
  EXPECT_THAT(outcome.out,
              testing::ContainsRegex("Collapse load .* kN .the 2 loads of the case 'live' together.\nWhat fails"));
  EXPECT_THAT(outcome.out, testing::HasSubstr("bars 'top' yield, most of all 'top 1'"));
  // At the column's face, the steel has less than the whole depth as its lever arm.
  const double top_force = 12 * pi * 14 * 14 * 500;
  const double side_force = 2 * pi * 6 * 6 / 200 * 1500 * 500;
  EXPECT_LT(workshop.summary().at("lower_bound"), (top_force * 1360 + side_force * 750) / (1e6 * (2500 + 300)));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(Cookbooks, TheLapSlipsAndIsToldToBeShort)
{
  const Workshop workshop;
  const Outcome outcome =
    workshop.run({shipped("cookbooks/laps"), "--set", "Analysis/Target gap = 30 %", "--set", "Analysis/Mesh size = 400",
                  "--set", "Bar stirrup/Spacing = 400", "--set", "Analysis/Methods = bounds"});
  ASSERT_EQ(outcome.exit_status, 0);
  EXPECT_THAT(outcome.out, testing::HasSubstr("lap over 400 mm. For their full force their code asks for 822 mm"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(Cookbooks, TheDrawnWallCrushesOverItsBearings)
{
  const Workshop workshop;
  ASSERT_EQ(workshop
              .run({shipped("cookbooks/drawing"), "--set", "Analysis/Methods = bounds", "--set",
                    "Analysis/Target gap = 500 %", "--set", "Analysis/Mesh size = 800"})
              .exit_status,
            0);
  const double bearings = 2 * 500 * (250 * 0.55 * 25 + 2 * pi * 25 / 200 * 500);
  const double weight = 25e-6 * 250 * (5000 * 2600 - 2 * pi * 300 * 300);
  EXPECT_NEAR(workshop.summary().at("upper_bound"), (bearings - weight) / 1.5e6, 5e-3);
}
}
}
