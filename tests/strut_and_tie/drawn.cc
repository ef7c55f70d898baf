#include <support/members.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

std::string strut(const std::string &name, const std::string &path, const std::string &width = "automatic")
{
  return section("Strut " + name, {{"Path", path}, {"Width", width}});
}

std::string tie(const std::string &name, const std::string &path, const std::string &width = "none")
{
  return section("Tie " + name, {{"Path", path}, {"Width", width}});
}

/// Of 3000 x 1000 mm, with its tie 100 mm up, and a load of 100 kN at x.
std::string tied_beam(const double tie_force, const double x = 1500, const std::vector<Layer> &layers = {},
                      const std::string &openings = "")
{
  return material(layers) + panel("beam", "0,0; 3000,0; 3000,1000; 0,1000", openings) +
         section("Bar tie", {{"Path", "0,100; 3000,100"},
                             {"Area", number(tie_force / fy)},
                             {"Yield strength", number(fy)},
                             {"Anchor plates", "200"}}) +
         support("left", "100,0; 300,0", "pin") + support("right", "2700,0; 2900,0", "roller") +
         section(
           "Load jack",
           {{"Line", fmt::format("{},1000; {},1000", x - 200, x + 200)}, {"Force", "0, -1e5"}, {"Contact", "bonded"}});
}

const std::string triangle = strut("arch", "200,100; 1500,900; 2800,100") + tie("bottom", "200,100; 2800,100");

Truss::Rating strength_of(const std::string &model, const std::string &members)
{
  return rows_of(model + section("Truss drawn", {}, members)).back().strength;
}

TEST(DrawnTruss, ItsTieYieldsBelowTheCollapseLoad)
{
  const Comparison beam = compare(tied_beam(2e5) + section("Truss drawn", {}, triangle), 0.02);
  EXPECT_NEAR(beam["drawn"].value.value(), 2 * 2 * 800.0 / 1300, 1e-6);
  EXPECT_EQ(beam["drawn"].remark.text(), "tie 'bottom' yields");
  EXPECT_NEAR(beam.rows.back().forces.front().force, -2e5 * std::hypot(1300, 800) / 1300, 1);
}

TEST(DrawnTruss, PressesNoPileBeyondItsCapacity)
{
  std::string beam = tied_beam(2e5);
  beam.insert(beam.find('\n', beam.find("subsection Support left")), "\n  set Capacity = 40 kN");
  EXPECT_NEAR(strength_of(beam, triangle).value.value(), 2 * 40.0 / 100, 1e-6);
}

TEST(DrawnTruss, InSpaceHasNoMemberThroughTheAir)
{
  EXPECT_THAT(strength_of(shipped_text("box_girder"), strut("across", "0,-300,0; 5000,300,0")).remark.text(),
              HasSubstr("'across' lies in the plane of no panel"));
}

TEST(DrawnTruss, AStrongTieLeavesTheNodesToCrush)
{
  // The nodes are 100 mm from the edges. The worst cut through them halves the angle of the strut.
  const Comparison beam = compare(tied_beam(2e6) + section("Truss drawn", {}, triangle), 0.02);
  EXPECT_NEAR(beam["drawn"].value.value(), 2 * 200 * unit_flow * 2 * std::tan(std::atan2(800, 1300) / 2) / 1e5, 1e-3);
  EXPECT_THAT(beam["drawn"].remark.text(), HasSubstr("crushes"));
}

TEST(DrawnTruss, AStrutIsNoWiderThanItIsDrawnOrHasRoomFor)
{
  const std::string bottom = tie("bottom", "200,100; 2800,100");
  EXPECT_NEAR(strength_of(tied_beam(2e6), strut("arch", "200,100; 1500,900; 2800,100", "50") + bottom).value.value(),
              2 * 50 * unit_flow * 800 / std::hypot(1300, 800) / 1e5, 1e-6);
  EXPECT_THAT(strength_of(tied_beam(2e6), strut("arch", "200,100; 1500,900; 2800,100", "500") + bottom).remark.text(),
              HasSubstr("has room for a width of 235 mm"));
  const auto opening = [](const std::string &outline) { return section("Opening hole", {{"Outline", outline}}); };
  EXPECT_NEAR(
    strength_of(tied_beam(2e6, 1500, {}, opening("850,300; 1200,300; 1200,470; 850,470")), triangle).value.value(),
    2 * 60 * unit_flow * 1300 * 800 / (1300.0 * 1300 + 800 * 800) / 1e5, 1e-6);
  EXPECT_THAT(
    strength_of(tied_beam(2e6, 1500, {}, opening("800,400; 900,400; 900,600; 800,600")), triangle).remark.text(),
    HasSubstr("leaves the concrete"));
}

TEST(DrawnTruss, ATieHasOnlyTheSteelThatIsThere)
{
  const std::string high = strut("arch", "200,300; 1500,900; 2800,300");
  EXPECT_THAT(strength_of(tied_beam(2e5), high + tie("bottom", "200,300; 2800,300")).remark.text(),
              HasSubstr("no anchored steel"));
  // The bar lies to one side of the band's axis, so it does not count; nor does the band beyond the edge.
  EXPECT_NEAR(
    strength_of(tied_beam(2e5, 1500, {{0, 0.05}, {90, 0.2}}), high + tie("bottom", "200,300; 2800,300", "900"))
      .value.value(),
    2 * 0.05 * unit_flow * 600 * 600 / 1300 / 1e5, 1e-6);
}

TEST(DrawnTruss, AMechanismIsToldSo)
{
  const std::string frame = strut("arch", "200,100; 1000,900; 2000,900; 2800,100") + tie("bottom", "200,100; 2800,100");
  const Truss::Rating loose = strength_of(tied_beam(2e5, 1000), frame);
  EXPECT_FALSE(loose.value);
  EXPECT_THAT(loose.remark.text(), HasSubstr("it is a mechanism"));
  EXPECT_THAT(strength_of(tied_beam(2e5), strut("all", "200,100; 1500,900; 2800,100; 200,100")).remark.text(),
              HasSubstr("a mechanism: strut 'all' would be in tension"));
  EXPECT_THAT(strength_of(tied_beam(2e5, 1400), triangle).remark.text(),
              HasSubstr("no node lies on the plate of 'Load jack'"));
}

TEST(DrawnTruss, TakesALineLoadAtTheMiddlesOfItsShares)
{
  const std::string beam =
    tied_beam(2e5) +
    section("Load floor", {{"Line", "500,1000; 2500,1000"}, {"Line load", "0, -50"}, {"Case", "dead"}});
  const std::string frame =
    strut("arch", "200,100; 1000,700; 1500,900; 2000,700; 2800,100") + tie("bottom", "200,100; 2800,100");
  EXPECT_THAT(strength_of(beam, frame + strut("left", "1000,1000; 1000,700")).remark.text(),
              HasSubstr("middle of their share"));
  EXPECT_NEAR(
    strength_of(tied_beam(2e5) + section("Load floor", {{"Line", "500,1000; 2500,1000"}, {"Line load", "0, -50"}}),
                strut("arch", "200,100; 1000,740; 1500,940; 2000,740; 2800,100") + tie("bottom", "200,100; 2800,100") +
                  strut("left", "1000,1000; 1000,740") + strut("right", "2000,1000; 2000,740"))
      .value.value(),
    2e5 / 1.25e5, 1e-6);
}

TEST(DrawnTruss, ItsNodesTakeACodesFactorsWhereThoseAreLess)
{
  // With the rule of its CCC nodes for all concrete, the tied nodes of EN 1992-1-1:2004 have 0.85 of that.
  const auto factor_with = [](const std::string &effectiveness)
  {
    const Model model = model_from(
      tied_beam(2e6) +
        section("Truss drawn", {}, strut("arch", "200,100; 1500,700; 2800,100") + tie("bottom", "200,100; 2800,100")),
      {"Material web/Effectiveness factor = " + effectiveness});
    return compare_trusses(model, {}, model.stages, {}).back();
  };
  const TrussRow by_code = factor_with("EN 1992-1-1:2004 CCC node");
  EXPECT_NEAR(by_code.strength.value.value() / factor_with(number(1 - fc / 250)).strength.value.value(), 0.85, 1e-6);
  EXPECT_EQ(by_code.nodes.front().kind, "CCT");
  EXPECT_NEAR(by_code.nodes.front().code_effectiveness.value(), 0.85 * (1 - fc / 250), 1e-12);
  EXPECT_NEAR(factor_with("EN 1992-1-1:2004").nodes.front().effectiveness, 0.6 * (1 - fc / 250), 1e-12);
}

TEST(DrawnTruss, AnUnbondedTieHasOneForceAllAlong)
{
  // The second strut could only hand its thrust to the tie on the way.
  const std::string truss =
    section("Truss drawn", {},
            triangle.substr(0, triangle.find("subsection Tie")) +
              tie("bottom", "200,100; 800,100; 2200,100; 2800,100") + strut("inner", "800,100; 1500,900; 2200,100") +
              strut("props", "800,0; 800,100") + strut("more props", "2200,0; 2200,100"));
  const std::string beam =
    tied_beam(2e5) + support("second", "700,0; 900,0", "roller") + support("third", "2100,0; 2300,0", "roller") + truss;
  const auto factor_with = [&](const std::vector<std::string> &settings)
  {
    const Model model = model_from(beam, settings);
    return compare_trusses(model, {}, model.stages, {}).back().strength.value.value();
  };
  EXPECT_NEAR(factor_with({}), 2 * 2 * 800.0 / 700, 1e-6);
  EXPECT_NEAR(factor_with({"Bar tie/Bond strength = 0"}), 2 * 2 * 800.0 / 1300, 1e-6);
}

TEST(DrawnTruss, StrutsPassACornerOnlyWithRoomForAll)
{
  // The far strut cannot have all its clearance from the corner, since the near one passes there too.
  const std::string bracket =
    material({}) + panel("pier", "0,0; 600,0; 600,600; 1600,600; 1600,1300; 0,1300") +
    support("foot", "0,0; 600,0", "fixed") + support("wall", "0,0; 0,1300", "symmetry") +
    section("Bar tie",
            {{"Path", "0,1100; 1600,1100"}, {"Area", "8000"}, {"Yield strength", "500"}, {"Anchor plates", "0, 380"}}) +
    section("Load near", {{"Line", "600,1300; 900,1300"}, {"Force", "0, -100 kN"}}) +
    section("Load far", {{"Line", "1250,1300; 1550,1300"}, {"Force", "0, -100 kN"}});
  const Comparison pier =
    compare(bracket + section("Truss drawn", {},
                              strut("near", "750,1100; 450,680") + strut("far", "1400,1100; 450,680") +
                                strut("foot", "450,0; 450,680") + strut("level", "0,680; 450,680") +
                                tie("top", "0,1100; 750,1100; 1400,1100")),
            0.03);
  const double angle = std::atan2(420, 950);
  const double clearance = 150 * std::sin(angle) + 80 * std::cos(angle);
  EXPECT_LT(pier["drawn"].value.value(), 0.95 * 2 * clearance * unit_flow * std::sin(angle) / 1e5);
  EXPECT_THAT(pier["drawn"].remark.text(), HasSubstr("the node (450, 680) crushes"));
}

TEST(DrawnTruss, FlatStrutsCrushTheConcreteBehindTheirPlate)
{
  // They leave a plate of 400 mm at the angle a, and each has the flow F / (400 sin a), with F sin a half the load.
  const Truss::Rating arch =
    strength_of(tied_beam(2e6), strut("arch", "200,100; 1500,1000; 2800,100") + tie("bottom", "200,100; 2800,100"));
  const double tangent = 900.0 / 1300;
  EXPECT_NEAR(arch.value.value(), 400 * unit_flow * tangent * tangent / 1e5, 1e-6);
}

TEST(DrawnTruss, AKinkIsNotAnchoredOnASupport)
{
  const auto with_bar = [](const std::string &path)
  {
    return strength_of(material({}) + panel("half", "0,0; 1500,0; 1500,1000; 0,1000") +
                         support("left", "100,0; 300,0", "roller") +
                         support("middle", "1500,0; 1500,1000", "symmetry") + bar("tie", path, 1e5) +
                         section("Load jack", {{"Line", "900,1000; 1100,1000"}, {"Force", "0, -1e5"}}),
                       strut("arch", "200,100; 1000,900; 1500,900") + tie("bottom", "200,100; 1500,100"));
  };
  EXPECT_NEAR(with_bar("0,100; 1500,100").value.value(), 1, 1e-6);
  EXPECT_THAT(with_bar("0,100; 1500,100; 900,600").remark.text(), HasSubstr("no anchored steel"));
}

TEST(DrawnTruss, KeepsItsFactorIfAnEarlierStageNeedsAnotherShape)
{
  const TrussRow row = rows_of(tied_beam(2e5) +
                               section("Load wind", {{"Line", "1300,1000; 1700,1000"},
                                                     {"Force", "0, -1e4"},
                                                     {"Case", "dead"},
                                                     {"At", "1400, 1000"},
                                                     {"Contact", "bonded"}}) +
                               section("Load back", {{"Line", "1300,1000; 1700,1000"},
                                                     {"Force", "0, 0"},
                                                     {"Moment", "-1e6"},
                                                     {"Case", "turn"},
                                                     {"Contact", "bonded"}}) +
                               stage("turn", "1 dead + 1 turn") + stage("all", "1 dead + 1 turn + 1 live") +
                               section("Truss drawn", {}, triangle))
                         .back();
  EXPECT_NEAR(row.strength.value.value(), 2 * 2 * 800.0 / 1300 - 0.1, 1e-6);
  EXPECT_TRUE(row.leaves_a_stage);
  EXPECT_THAT(row.strength.remark.text(), HasSubstr("alone needs another truss"));
}

TEST(DrawnTruss, PassesForceBetweenBarsOnlyThroughACoupler)
{
  const auto strength_with = [](const Settings &coupler)
  {
    Settings right = {
      {"Path", "1500,100; 3000,100"}, {"Area", "400"}, {"Yield strength", "500"}, {"Anchor plates", "0, 200"}};
    right.insert(right.end(), coupler.begin(), coupler.end());
    const std::string beam =
      material({}) + panel("beam", "0,0; 3000,0; 3000,1000; 0,1000") +
      section("Bar left",
              {{"Path", "0,100; 1500,100"}, {"Area", "400"}, {"Yield strength", "500"}, {"Anchor plates", "200, 0"}}) +
      section("Bar right", right) + support("left", "0,0; 400,0", "pin") +
      support("right", "2600,0; 3000,0", "roller") +
      section("Load jack", {{"Line", "1300,1000; 1700,1000"}, {"Force", "0, -1e5"}});
    return strength_of(beam, triangle).value.value_or(0);
  };
  EXPECT_NEAR(strength_with({{"Coupled to", "left"}}), 2 * 2 * 800.0 / 1300, 1e-6);
  EXPECT_LT(strength_with({}), 1e-6);
}

TEST(DrawnTruss, LosesItsNumberAboveTheUpperBound)
{
  const Job job = read_job(scan_text(tied_beam(2e5) + section("Truss drawn", {}, triangle), "model.prm"));
  const std::vector<TrussRow> rows = compare_trusses(job.model, job.member, job.model.stages, 2.0);
  EXPECT_FALSE(best_safe_factor(rows));
  EXPECT_THAT(rows.back().strength.remark.text(), HasSubstr("the mechanism refutes"));
}
}
}
