#include <support/members.h>
#include <support/runs.h>
#include <traglast/input/table.h>
#include <traglast/mesh/refinement.h>
#include <traglast/strain_field/strength_levels.h>

namespace Traglast::Testing
{
namespace
{
const std::string by_strains = "Material web/Effectiveness factor = strain field";

TEST(SeveralRanks, ShareAStrainFieldThatGivesTheBoundsOfOneProcess)
{
  const std::vector<std::string> arguments = {shipped("deep_beam"), "--set", by_strains, "--set",
                                              "Analysis/Methods = bounds"};
  const Workshop alone;
  const Workshop shared;
  ASSERT_EQ(alone.run(arguments).exit_status, 0);
  ASSERT_EQ(shared.run_on(2, arguments).exit_status, 0);
  for (const char *bound : {"lower_bound", "upper_bound"})
    EXPECT_NEAR(shared.summary().at(bound).get<double>() / alone.summary().at(bound).get<double>(), 1, 0.01) << bound;
  EXPECT_EQ(shared.check_result().exit_status, 0);
}

Collapse softened_collapse(const Model &model)
{
  return find_collapse(find_strength_field(model, Budget()).value().mesh, Budget());
}

/// Of a panel with the degree 0.6 both ways, and Ec = 30 GPa. With elastic steel, the struts have the stress 2 tau and
/// the strain 2 tau / Ec, and the steel has the strain tau / (rho Es). Mohr's circle gives eps1 = c tau, and
/// 2 tau (1 + 110 c tau) = fc is a quadratic.
double crushing_shear()
{
  const double c = 110 * (2 / (0.6 * fc / fy * 200e3) + 2 / 30e3);
  return (std::sqrt(1 + 2 * c * fc) - 1) / (2 * c);
}

TEST(StrainField, UncrackedConcreteKeepsItsStrength)
{
  EXPECT_TRUE(
    brackets(softened_collapse(model_from(
               uniform_panel(material({{0, 0.1, false}, {90, 0.1, false}}), plane_tensor(0, -1, 0)), {by_strains})),
             fc));
}

TEST(StrainField, IsReadFromACheckpointAndNotFoundAgain)
{
  const Workshop workshop;
  std::vector<std::string> arguments = {shipped("deep_beam"), "--set", by_strains, "--set", "Analysis/Mesh size = 700"};
  ASSERT_THAT(workshop.run(arguments).out, testing::HasSubstr("strains, for the field"));
  const std::string model = text_of(workshop.result("model.json"));
  arguments.emplace_back("--resume");
  EXPECT_THAT(workshop.run(arguments).out, testing::AllOf(testing::HasSubstr("resumed after step"),
                                                          testing::Not(testing::HasSubstr("strains, for the field"))));
  EXPECT_EQ(nlohmann::json::parse(text_of(workshop.result("model.json"))).at("zones"),
            nlohmann::json::parse(model).at("zones"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(StrainField, AShearPanelCrushesAtTheStrengthThatItsStrainsLeave)
{
  const double tau = crushing_shear();
  ASSERT_LT(tau, 0.6 * fc);
  const Collapse collapse = softened_collapse(
    model_from(uniform_panel(material({{0, 0.6}, {90, 0.6}}, {{"Elastic modulus", "30 GPa"}}), plane_tensor(0, 0, 1)),
               {by_strains}));
  EXPECT_NEAR(lower_of(collapse), tau, 0.03 * tau);
}

TEST(StrainField, TheWebIsWeakenedTheNodeIsNotAndTheMeshHardlyMatters)
{
  const Workshop workshop;
  std::vector<double> factors;
  for (const char *size : {"automatic", "70 mm"})
  {
    ASSERT_EQ(workshop
                .run({shipped("validation/deep_beams"), "--set", "Study/Row = 1", "--set", "Analysis/Time limit = none",
                      "--set", std::string("Analysis/Mesh size = ") + size})
                .exit_status,
              0);
    factors.push_back(workshop.summary().at("upper_bound"));
  }
  EXPECT_NEAR(factors[0] / factors[1], 1, 0.04);
  EXPECT_LT(workshop.summary().at("strain_field").at("least"), 0.6);
  EXPECT_GT(workshop.summary().at("strain_field").at("largest"), 0.95);
  EXPECT_THAT(text_of(workshop.result("report.html")), testing::HasSubstr("ν = 0.5"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(StrainField, CloseStirrupsSoftenABeamAsSmearedOnesDo)
{
  const auto limit_with = [](const std::string &layers, const std::string &stirrups)
  {
    const Model model = model_from(
      section("Material web", {{"Concrete strength", "25"}, {"Effectiveness factor", "strain field"}}, layers) +
      section("Panel beam", {{"Outline", "0,0; 1500,0; 1500,600; 0,600"}, {"Thickness", "300"}}) + stirrups +
      section(
        "Bar bottom",
        {{"Path", "40,55; 1500,55"}, {"Bars", "4 x 25"}, {"Bond strength", "perfect"}, {"Yield strength", "435"}}) +
      support("end", "150,0; 350,0", "roller") + support("middle", "1500,0; 1500,600", "symmetry") +
      section("Load point", {{"Line", "1300,600; 1500,600"}, {"Force", "0, -300 kN"}}));
    return limit_of(find_strength_field(model, Budget()).value().mesh, model.stages.back().loading, Budget());
  };
  const double smeared = limit_with(
    section("Reinforcement stirrups", {{"Angle", "90"}, {"Bars", "2 x 8 @ 150"}, {"Yield strength", "435"}}), "");
  const double single = limit_with("", section("Bar stirrup", {{"Path", "75,35; 75,565"},
                                                               {"Repeat to", "1425,35"},
                                                               {"Spacing", "150"},
                                                               {"Bars", "2 x 8"},
                                                               {"Bond strength", "perfect"},
                                                               {"Yield strength", "435"}}));
  EXPECT_NEAR(single / smeared, 1, 0.1);
}

TEST(StrainField, OneFactorStandsInWhereNoTrialProvesAnythingAndItPromisesMore)
{
  const Model model = model_from(text_of(PROJECT_ROOT "/benchmarks/structures/dapped_end_3.prm"), {by_strains});
  const auto [least, largest] = find_strength_field(model, Budget()).value().range();
  EXPECT_EQ(least, largest);
}

TEST(StrainField, StartsWithALowerBoundWhereItsZonesLockTheStruts)
{
  const Model model = model_from(text_of(PROJECT_ROOT "/benchmarks/structures/dapped_end_3.prm"),
                                 {by_strains, "Material web/Elastic modulus = measured strength"});
  const StrengthField field = find_strength_field(model, Budget()).value();
  ASSERT_TRUE(field.start.bracket.lower);
  const double limit = limit_of(field.mesh, model.stages.back().loading, Budget());
  EXPECT_GT(field.start.bracket.lower->load_factor(), 0.75 * limit);
  EXPECT_LE(field.start.bracket.lower->load_factor(), limit);
}

TEST(StrainField, IsHeldForTrussesADiagramAndADesign)
{
  // The field of a shear panel is uniform. A strut or a ray of pure compression has the strength that shear left.
  const Workshop workshop;
  const std::string panel = material({{0, 0.6}, {90, 0.6, false}}, {{"Elastic modulus", "30 GPa"}}) +
                            plain_rectangle() + uniform_loads(plane_tensor(0, 0, 5)) +
                            section("Analysis", {{"Mesh size", "500"}});
  const Outcome diagram =
    workshop.run_text(panel + uniform_loads(plane_tensor(0, -1e-3, 0), "press") +
                        section("Interaction", {{"First", "live"}, {"Second", "press"}, {"Maximum points", "3"}}),
                      {"--set", by_strains, "--set", "Analysis/Methods = bounds, truss"});
  EXPECT_THAT(diagram.out, testing::HasSubstr("holds the field of strength")) << diagram.errors;
  const nlohmann::json summary = workshop.summary();
  const double strength = fc * summary.at("strain_field").at("least").get<double>();
  EXPECT_NEAR(strength / (2 * crushing_shear()), 1, 0.03);
  EXPECT_NEAR(summary.at("interaction").at("rays").back().at("upper_bound").get<double>() * 1e-3 / strength, 1, 0.05);
  EXPECT_GT(summary.at("truss_models").back().at("load_factor"), 0);
  EXPECT_LE(summary.at("truss_models").back().at("load_factor"), summary.at("upper_bound"));

  // Steel that just yields leaves the struts their 2 tau, so Nielsen's tau / fy is enough.
  ASSERT_EQ(
    workshop.run_text(panel + section("Design", {}), {"--set", by_strains, "--set", "Analysis/Methods = bounds"})
      .exit_status,
    0);
  const nlohmann::json design = workshop.summary();
  EXPECT_GE(design.at("lower_bound"), 1);
  for (const nlohmann::json &steel : design.at("design").at("steel"))
    EXPECT_NEAR(steel.at("ratio").get<double>() / (5 / fy), 1.05, 0.1);
}

TEST(Validation, TheInventedWallsAreFollowedBarByBar)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({shipped("validation/walls_by_bar"), "--set", "Analysis/Time limit = none"}).exit_status, 0);
  const Table table = read_table(workshop.result("study.csv"), {}, {});
  ASSERT_EQ(table.rows.size(), 2U);
  const auto value_of = [&table](const std::size_t row, const std::string &column)
  { return std::stod(table.rows[row].cells[table.column_named(column).value()]); };
  // The slender wall bends, so it gains by hardening, but no more than its steel does.
  EXPECT_GT(value_of(0, "peak"), value_of(0, "upper_bound"));
  EXPECT_LT(value_of(0, "peak"), 620.0 / 480 * value_of(0, "upper_bound"));
  EXPECT_GE(value_of(1, "peak"), 0.995 * value_of(1, "lower_bound"));
  const Outcome statistics =
    workshop.execute({PYTHON_PROGRAM, PROJECT_ROOT "/tools/compare_paths.py", workshop.result("").string()});
  EXPECT_THAT(statistics.out, testing::HasSubstr("| Peak load, slender | 1 |")) << statistics.errors;
}

TEST(Validation, TheInventedTablesRunWithTheCodesBesideThem)
{
  for (const char *name : {"validation/deep_beams", "validation/squat_walls"})
  {
    const Workshop workshop;
    ASSERT_EQ(workshop.run({shipped(name), "--set", "Analysis/Time limit = none", "--set", "Analysis/Target gap = 5 %"})
                .exit_status,
              0);
    const Table table = read_table(workshop.result("study.csv"), {}, {});
    ASSERT_EQ(table.rows.size(), 2U);
    for (const Table::Row &row : table.rows)
    {
      const auto cell = [&](const std::string &column) { return row.cells[table.column_named(column).value()]; };
      EXPECT_EQ(cell("status"), "converged");
      EXPECT_GT(std::stod(cell("EN 1992-1-1:2004")), 0);
    }
    const Outcome statistics =
      workshop.execute({PYTHON_PROGRAM, PROJECT_ROOT "/tools/compare_with_tests.py", workshop.result("").string()});
    EXPECT_THAT(statistics.out, testing::HasSubstr("| strain field | 2 |")) << statistics.errors;
  }
}
}
}
