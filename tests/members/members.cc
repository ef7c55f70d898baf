#include <support/members.h>
#include <traglast/truss/jensen.h>

// One point on each branch of each exact closed form. The slow tests have the grids.

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

TEST(StringerBeam, HasJensensThreeBranches)
{
  expect_exact(stringer_beam(1.5, 2, {{90, 0.03}}), "Stringer beam", (std::sqrt(3.25) - 1.5) / 2 + 0.03 * 1.5,
               "direct strut");
  expect_exact(stringer_beam(2, 2, {{90, 0.2}}), "Stringer beam", 0.4, "stirrups yield");
  expect_exact(stringer_beam(2, 2, {{90, 0.7}}), "Stringer beam", 0.5);
}

TEST(StringerBeam, HasThemWithInclinedStirrups)
{
  expect_exact(stringer_beam(1.5, 2, {{135, 0.06}}), "Stringer beam", (std::sqrt(3.25) - 1.5) / 2 + 0.03 * 2.5,
               "direct strut");
  expect_exact(stringer_beam(2, 3, {{135, 0.4}}), "Stringer beam", 0.4 + 0.2, "stirrups yield");
  expect_exact(stringer_beam(2, 3, {{120, 1.2}}), "Stringer beam", 0.5 / std::tan(pi / 6));
}

TEST(StringerBeam, WithoutStirrupsItIsMartisStrutWall)
{
  expect_exact(stringer_beam(1, 0.1, {}), "Direct strut", (std::sqrt(0.64 + 1) - 1) / 2, "steel yields");
  expect_exact(stringer_beam(1, 0, {{0, 0.7}}), "Direct strut", (std::sqrt(2) - 1) / 2);
}

TEST(ShearWall, HasEachOfItsBarLayersWithItsOwnSteel)
{
  const auto wall_with = [](const Settings &layers)
  {
    Settings settings = {
      {"Length", "1000"}, {"Height", "2000"}, {"Shear force", "1e5"}, {"Bar layers", "50, 400; 500, 100; 950, 400"}};
    settings.insert(settings.end(), layers.begin(), layers.end());
    return read_job(scan_text(material({{0, 0.1}}) + member("shear wall", settings), "wall.prm")).model;
  };
  const Model model = wall_with(
    {{"Layer yield strengths", "0.4; ; 0.45 GPa"}, {"Layer tensile strengths", "600"}, {"Layer spacing", "100"}});
  ASSERT_EQ(model.bars.size(), 3U);
  for (const auto &[b, area, strength] : {std::tuple(0, 400, 400), {1, 100, 500}, {2, 400, 450}})
  {
    const Bar &bar = model.bars[b];
    EXPECT_DOUBLE_EQ(bar.yield_force(), area * strength);
    EXPECT_NEAR(bar.ductility.hardening.strength_ratio * strength, 600, 1e-9);
    EXPECT_NEAR(2 * pi / 4 * bar.diameter * bar.diameter, area, 1e-9);
  }
  EXPECT_NEAR(model.bars[1].path.front()[0] - model.bars[0].path.front()[0], 450, 1e-9);
  EXPECT_THAT(
    [&] {
      wall_with({{"Layer yield strengths", "400; 500"}});
    },
    testing::ThrowsMessage<InputError>(HasSubstr("2 values for 3")));
  EXPECT_THAT(
    [&] {
      wall_with({{"Layer tensile strengths", "450"}});
    },
    testing::ThrowsMessage<InputError>(HasSubstr("times the 'Yield strength'")));
}

TEST(ThinStruts, CloseOnAFewHundredCells)
{
  for (const std::string &text : {point_loaded_beam(3, 0.1, 0), uniformly_loaded_beam(4, 0.1),
                                  shear_wall(1, {{90, 0.05}}, 0, {{"Shear force", "-1e5"}, {"Load height", "500"}})})
  {
    const Comparison result = compare(text);
    const std::optional<LowerBound> &lower = result.collapse.bracket().lower;
    EXPECT_THAT(lower ? lower->field.mesh.n_cells() : 0U, testing::AllOf(testing::Gt(0U), testing::Lt(600U)));
  }
}

TEST(StringerBeam, GainsFromTensileStrength)
{
  expect_exact(stringer_beam(1, 2, {}, {{"Tensile strength", "1"}}), "Tensile strength", {}, "whole span");
  expect_exact(stringer_beam(3, 2, {}, {{"Tensile strength", "1"}}), "Tensile strength", {}, "shorter");
}

TEST(StringerBeam, WithWeakStringersHasAReasonInPlaceOfJensensNumber)
{
  const Comparison weak = compare(stringer_beam(3, 0.3, {{90, 0.1}}));
  EXPECT_FALSE(weak["Stringer beam"].value);
  EXPECT_THAT(weak["Stringer beam"].remark.text(), HasSubstr("stringers would yield"));
  // The chord takes M / z + V cot / 2, with cot = tau / psi.
  const double tau = weak["Moment-shear"].value.value();
  EXPECT_NEAR(1.5 * tau + tau * tau / 0.2, 0.3, 1e-9);
  EXPECT_THAT(row_named(rows_of(stringer_beam(2, 3, {{45, 0.4}})), "Stringer beam").remark.text(),
              HasSubstr("lean with the struts"));
}

void expect_point_load(const double a, const double tie, const double compression, const std::string &regime)
{
  expect_exact(point_loaded_beam(a, tie, compression), "Tied strut",
               Truss::point_load_strength(a, tie, compression).value, regime);
}

TEST(Beam, UnderAPointLoadIsJensens)
{
  expect_point_load(1.5, 0.2, 0, "");
  expect_point_load(1.5, 0.7, 0, "");
}

TEST(Beam, WithAxialForceIsJensens)
{
  expect_point_load(1.5, 0.2, 0.2, "");
  expect_point_load(1.5, 0.6, 0.2, "");
}

TEST(Beam, UnderAUniformLoadIsJensens)
{
  for (const double tie : {0.2, 0.7})
    expect_exact(uniformly_loaded_beam(2, tie), "Tied strut", Truss::uniform_load_strength(2, tie).value);
}

TEST(Beam, OnItsEndFacesIsNielsens)
{
  expect_exact(deep_beam(3, {{0, 0.1, false}, {90, 0.1, false}}), "Deep beam", 4 * 0.1 / 1.1 / 9, "bending");
  expect_exact(deep_beam(1.2, {{0, 0.9}, {90, 0.1}}), "Deep beam", 1 / 1.2, "supports");
}

TEST(Beam, ItsTrussFindsTheCutOff)
{
  const auto beam = [](const std::string &cut_off_at)
  {
    return material({{90, 0.1}}) + member("beam", {{"Span", "8000"},
                                                   {"Height", "1000"},
                                                   {"Support plate", "200"},
                                                   {"Load plate", "400"},
                                                   {"Main steel", "200"},
                                                   {"Cut-off steel", "200"},
                                                   {"Cut-off at", cut_off_at},
                                                   {"Point load", "2e5"}});
  };
  // Each half of the load acts 3900 mm from its support.
  EXPECT_NEAR(row_named(rows_of(beam("0")), "45-degree").value.value(), 2e5 * (900 - 50) / 3900 / 1e5, 1e-9);
  const Truss::Rating late = row_named(rows_of(beam("3000")), "45-degree");
  EXPECT_THAT(late.remark.text(), HasSubstr("3000 mm from the support"));
  const double shear = 1e5 * late.value.value();
  EXPECT_NEAR(shear * 3000 / (450 + std::sqrt(450 * 450 - shear * 3900 / unit_flow / 2)) + shear / 2, 1e5, 1e-3);
}

TEST(ShearWall, FollowsMartisDiagrams)
{
  const Settings shear = {{"Shear force", number(unit_force)}, {"Load height", "500"}};
  expect_exact(shear_wall(1, {{90, 0.1}}, -0.2, shear), "Direct strut", (std::sqrt(4 * 0.3 * 0.7 + 1) - 1) / 2);
  expect_exact(shear_wall(1, {{90, 0.1}}, -0.8, shear), "Direct strut", (std::sqrt(4 * 0.7 * 0.3 + 1) - 1) / 2);
  expect_exact(shear_wall(1, {}, -0.3, {{"Boundary steel", "400"}, {"Bending moment", number(1000 * unit_force)}}),
               "Direct strut", 0.3 * 0.7 / 2 + 0.1);
}

TEST(BoxGirder, HasClydesModesAndCrushes)
{
  const double c = 1e16 * (800.0 / 600 + 1) / 200 / (4 * 600 * 800);
  const auto root = [c](const double moment, const double resistance)
  { return (std::sqrt(moment * moment + 4 * c * resistance) - moment) / (2 * c); };
  expect_exact(box_girder(4000, 0.1, 1e5, 3e5, {{"Torque", "1e8"}, {"Bending moment", "2e8"}}), "Space truss",
               root(2e8, 4.8e8), "mode 1");
  expect_exact(box_girder(4000, 0.1, 1e5, 3e5, {{"Torque", "1e8"}}), "Space truss", root(0, 1.6e8), "mode 3");
  expect_exact(box_girder(4000, 0.1, 2e5, 2e5, {{"Torque", "-1e8"}, {"Lateral moment", "1e8"}}), "Space truss",
               root(1e8 * 800 / 600, 3.2e8), "mode 2");
  expect_exact(box_girder(4000, 0.2, 2e6, 2e6, {{"Torque", "1e8"}}), "Space truss",
               2 * 600 * 800 * unit_flow * 0.4 / 1e8, "crushes");
}

TEST(Tube, IsSafeUnderAllSixActions)
{
  const Comparison tube = compare(
    material({{90, 0.15}, {0, 0.05}}) + member("tube", {{"Length", "3000"},
                                                        {"Section", "-300,-400; 300,-400; 600,300; 0,500; -600,300"},
                                                        {"Stringers", "5e5, 5e5, 2e5, 1e5, 2e5"},
                                                        {"Torque", "1e8"},
                                                        {"Bending moment", "1e8"},
                                                        {"Shear force", "5e4"},
                                                        {"Axial force", "-2e5"},
                                                        {"Lateral moment", "-5e7"},
                                                        {"Lateral force", "3e4"}}),
    0.02);
  EXPECT_GT(tube["Space truss"].value, 0);
  EXPECT_GE(tube["Space truss"].value, tube["Variable-angle"].value);
  EXPECT_GE(tube["Variable-angle"].value, tube["45-degree"].value);
  EXPECT_THAT(tube["Two cracks"].remark.text(), HasSubstr("no rectangle"));
}

TEST(MembraneElement, HasNielsensRegimes)
{
  const Stress shear = plane_tensor(0, 0, 1);
  expect_exact(membrane_element({{0, 0.2}, {90, 0.05}}, shear), "Membrane", 0.1, "both ways");
  expect_exact(membrane_element({{0, 1.2}, {90, 0.1}}, shear), "Membrane", 0.3, "along y");
  expect_exact(membrane_element({{0, 0.2}, {90, 1}}, shear), "Membrane", 0.4, "along x");
  expect_exact(membrane_element({{0, 0.6}, {90, 0.7}}, shear), "Membrane", 0.5);
  expect_exact(membrane_element({{0, 0.2}, {90, 0.2}}, plane_tensor(-1, -1, 0.2)), "Membrane", 1, "compression");
}

TEST(Member, SaysWhyItsModelsDoNotHold)
{
  const std::string beam = stringer_beam(2, 2, {{90, 0.2}});
  EXPECT_THAT(
    row_named(rows_of(stringer_beam(2, 2, {{90, 0.2}}, {{"Unit weight", "25 kN/m3"}})), "Stringer").remark.text(),
    HasSubstr("self-weight"));
  const std::vector<TrussRow> stronger = rows_of(beam + bar("extra", "1000,0; 1000,1000", 1e5));
  EXPECT_EQ(row_named(stronger, "Stringer").kind, Truss::Kind::lower);
  EXPECT_FALSE(row_named(stronger, "N-V").value);
  EXPECT_THAT(row_named(rows_of(beam + stage("too much", "0.5 live") + stage("back", "none") + stage("on", "0.1 live")),
                        "Stringer")
                .remark.text(),
              HasSubstr("does not carry 'too much'"));
  EXPECT_THAT(row_named(rows_of(box_girder(800, 0.1, 2e5, 2e5, {{"Torque", "1e8"}})), "Two cracks").remark.text(),
              HasSubstr("least length"));
}

TEST(Member, FaultsNameTheirLine)
{
  const auto refusal = [](const std::string &text)
  {
    try
    {
      rows_of(text);
    }
    catch (const InputError &error)
    {
      return std::string(error.what());
    }
    return std::string();
  };
  EXPECT_THAT(refusal(member("box gider", {})),
              HasSubstr("model.prm:2: 'Type' of 'Member' cannot be 'box gider'; did you mean 'box girder'?"));
  EXPECT_THAT(refusal(member("panel", {{"Shear flow", "1"}})), HasSubstr("needs a 'subsection Material web'"));
  EXPECT_THAT(
    refusal(member("beam", {{"Height", "500"}, {"Span", "3000"}, {"Point load", "1"}, {"Effective depth", "600"}}) +
            material({})),
    testing::AllOf(HasSubstr("model.prm:7: 'Effective depth'"), HasSubstr("'Load plate' of 'Member' is required")));
  EXPECT_THAT(refusal(member("panel", {}) + material({})), HasSubstr("has no load"));
}
}
}
