#include <support/members.h>
#include <traglast/analysis/warnings.h>
#include <traglast/codes/member_checks.h>
#include <traglast/output/findings.h>

namespace Traglast::Testing
{
namespace
{
double stress_by(const std::string &code, const double stirrups)
{
  return code_named(code)->shear_resistance({300, 500, 0.01, stirrups, 500, 30, 1}).value.value() / (300 * 500);
}

TEST(CodeRows, SectionsResistWhatTheirFormulasGive)
{
  EXPECT_NEAR(stress_by("EN 1992-1-1:2004", 0), 0.18 * (1 + std::sqrt(0.4)) * std::cbrt(30), 1e-12);
  EXPECT_NEAR(stress_by("EN 1992-1-1:2023", 0), 0.9 * 0.66 * std::cbrt(30 * 32 / 500.0), 1e-12);
  EXPECT_NEAR(stress_by("Model Code 2010", 0), 0.9 * 180 / (1000 + 1.25 * 450) * std::sqrt(30), 1e-12);
  EXPECT_NEAR(stress_by("ACI 318", 0), 0.66 * std::sqrt(2 / (1 + 500 / 254.0)) * std::cbrt(0.01) * std::sqrt(30),
              1e-12);
  EXPECT_NEAR(stress_by("EN 1992-1-1:2004", 1), 0.9 * 2.5, 1e-12);
  EXPECT_NEAR(stress_by("Model Code 2010", 1), 0.9 * std::sqrt(3), 1e-12);
  EXPECT_NEAR(stress_by("ACI 318", 1), 0.17 * std::sqrt(30) + 1, 1e-12);
  EXPECT_NEAR(stress_by("EN 1992-1-1:2023", 5), 0.9 * std::sqrt(5 * (15 - 5)), 1e-12);
  EXPECT_NEAR(stress_by("EN 1992-1-1:2004", 20), 0.9 * 0.528 * 30 / 2, 1e-12);
}

TEST(CodeRows, ADeepBeamsTieWorksOnTheLeverArmThatItsTopNodeLeaves)
{
  const std::vector<TrussRow> rows = rows_of(material({}) + member("deep beam", {{"Height", "1000"},
                                                                                 {"Shear span", "900"},
                                                                                 {"Support plate", "300"},
                                                                                 {"Load plate", "300"},
                                                                                 {"Main steel", "100"},
                                                                                 {"Point load", "1 kN"}}));
  // The strut, at 0.6 of the node's strength, needs no deeper node than the chord does, since the plate is long.
  const double tie = 100 * fy;
  const double lever_arm = 900 - tie / ((1 - fc / 250) * fc * thickness) / 2;
  const Truss::Rating row = row_named(rows, "EN 1992-1-1:2004");
  EXPECT_EQ(row.kind, Truss::Kind::code);
  EXPECT_NEAR(row.value.value(), tie * lever_arm / 900 / 1e3, 0.05);
}

TEST(CodeRows, ShearWithoutStirrupsHasItsOwnPartialFactorInTheSecondEurocode)
{
  const auto resistance = [](const double partial_factor)
  {
    return code_named("EN 1992-1-1:2023")->shear_resistance({300, 500, 0.01, 0, 435, 30, partial_factor}).value.value();
  };
  EXPECT_NEAR(resistance(1) / resistance(1.5), 1.4, 1e-12);
  EXPECT_NEAR(resistance(1) / resistance(1.15), 1.15, 1e-12);
}

/// A beam of 100 x 800 mm with d = 720 mm, on plates of 300 mm, under a line load of 1 kN/m.
std::string code_beam(const double stirrups, const std::string &span, Settings steel)
{
  steel.insert(steel.end(), {{"Height", "800"}, {"Support plate", "300"}, {"Span", span}, {"Line load", "1"}});
  return material({{90, stirrups}}) + member("beam", steel);
}

const std::array<const char *, 4> code_names = {"EN 1992-1-1:2004", "EN 1992-1-1:2023", "Model Code 2010", "ACI 318"};

TEST(CodeRows, BendingIsCheckedWhereSteelIsCutOff)
{
  const std::vector<TrussRow> rows =
    rows_of(code_beam(0.15, "6000", {{"Main steel", "100"}, {"Cut-off steel", "600"}, {"Cut-off at", "1500"}}));
  const auto moment_at = [](const double x) { return 3150 * x - (x + 150) * (x + 150) / 2; };
  // The struts stand at 45 degrees, so the moment shifts by half the lever arm.
  const double tie = 100 * fy;
  EXPECT_NEAR(row_named(rows, "EN 1992-1-1:2023").value.value(),
              tie * (720 - tie / unit_flow / 2) / moment_at(1500 + 324), 1e-6);
  for (const char *code : code_names)
  {
    EXPECT_LT(row_named(rows, code).value.value(), tie * 720 / moment_at(1500)) << code;
    EXPECT_THAT(row_named(rows, code).remark.text(), testing::HasSubstr("1500 mm from the support")) << code;
  }
}

TEST(CodeRows, BarsCountOnlyAsFarAsTheirBondAnchorsThem)
{
  // Over the support, 300 mm of bond hold a quarter of the bar's force.
  const double anchored = 2 * pi * 20 * 300;
  const std::vector<TrussRow> rows =
    rows_of(code_beam(0.15, "3000", {{"Main steel", "1 x 20 mm"}, {"Anchorage", "bond"}, {"Bond strength", "2"}}));
  for (const char *code : code_names)
    EXPECT_LT(row_named(rows, code).value.value(), anchored * 720 / (1650 * 474 - 624 * 624 / 2.0)) << code;
}

TEST(CodeRows, TheWebCrushesUnderTheShearAtTheSupportsFace)
{
  const std::vector<TrussRow> rows = rows_of(code_beam(0.75, "2800", {{"Main steel", "4000"}}));
  EXPECT_NEAR(row_named(rows, "EN 1992-1-1:2004").value.value(),
              0.9 * 720 * 0.6 * (1 - fc / 250) * unit_flow / 2 / 1250, 1e-6);
}

TEST(CodeRows, SteelThatCannotYieldCarriesLess)
{
  // With 3.5 per mille at the top and the neutral axis at x, the steel has 700 (d - x) / x MPa.
  const double steel = 700 * 4000;
  const double x = (std::sqrt(steel * steel + 4 * 0.8 * unit_flow * steel * 720) - steel) / (2 * 0.8 * unit_flow);
  EXPECT_NEAR(row_named(rows_of(code_beam(0.3, "12000", {{"Main steel", "4000"}})), "EN 1992-1-1:2023").value.value(),
              0.8 * unit_flow * x * (720 - 0.4 * x) / (6150 * 6000 - 6150 * 6150 / 2.0), 1e-6);
}

TEST(CodeRows, AciCountsStirrupsUpTo420AndWantsSteelBothWays)
{
  const double concrete = 0.66 * std::cbrt(2 * unit_force / (fy * thickness * 1000 / 0.9)) * std::sqrt(fc);
  EXPECT_NEAR(row_named(rows_of(stringer_beam(2, 2, {{90, 0.05}})), "ACI 318").value.value(),
              (concrete / fc + 0.05 * 420 / fy) / 0.9, 1e-9);
  const auto warnings = [](const std::vector<Layer> &layers)
  {
    return texts_of(Traglast::warnings_of(
      model_from(uniform_panel(material(layers), dyad(0)), {"Material web/Effectiveness factor = ACI 318"})));
  };
  // A degree of 0.05 is a ratio of 0.2 %.
  EXPECT_THAT(warnings({{0, 0.05}, {90, 0.5}}), testing::ElementsAre(testing::HasSubstr("0.25 %")));
  EXPECT_THAT(warnings({{0, 0.05}, {0, 0.05}, {90, 0.05}, {90, 0.05}}), testing::IsEmpty());
}

TEST(CodeRows, OneAboveTheUpperBoundIsMarked)
{
  const Job job = read_job(scan_text(membrane_element({{0, 0.4}, {90, 0.4}}, plane_tensor(0, 0, 1)), "model.prm"));
  for (const auto &[upper_bound, unused] : {std::pair(0.2, "above"), {0.3, "in gap"}})
    for (const TrussRow &row : compare_trusses(job.model, job.member, job.model.stages, upper_bound))
      if (row.name == "EN 1992-1-1:2023")
      {
        EXPECT_EQ(row.is_above_upper_bound, upper_bound < 0.25);
        EXPECT_EQ(cells_of(row, 0.19, DisplayUnits(job.model))[3], unused);
      }
}

TEST(CodeRows, EachKindOfMemberHasThem)
{
  const std::vector<Layer> layers = {{0, 0.1}, {90, 0.1}};
  EXPECT_NEAR(row_named(rows_of(membrane_element({{0, 0.4}, {90, 0.4}}, plane_tensor(0, 0, 1))), "EN 1992-1-1:2023")
                .value.value(),
              0.25, 1e-9);
  EXPECT_NEAR(
    row_named(
      rows_of(shear_wall(
        0.5, layers, 0, {{"Shear force", number(unit_force)}, {"Boundary steel", "4000"}, {"Boundary length", "100"}})),
      "ACI 318")
      .value.value(),
    0.25 * std::sqrt(fc) / fc + 0.1 * 420 / fy, 1e-9);
  EXPECT_NEAR(row_named(rows_of(stringer_beam(3, 2, {{90, 0.05}})), "EN 1992-1-1:2004").value.value(), 0.05 * 2.5,
              1e-9);
  const std::vector<TrussRow> box = rows_of(box_girder(4000, 0.1, unit_force, unit_force, {{"Torque", "1 kNm"}}));
  EXPECT_NEAR(row_named(box, "ACI 318").value.value(), 2 * 600 * 800 * 0.1 * 420 / fy * unit_flow / 1e6, 1e-6);
}
}
}
