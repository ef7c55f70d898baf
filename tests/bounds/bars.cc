#include <support/geometry_files.h>
#include <support/models.h>
#include <support/runs.h>
#include <traglast/analysis/warnings.h>
#include <traglast/increments/increment.h>
#include <traglast/input/job.h>
#include <traglast/load_path/path_mesh.h>
#include <traglast/mesh/first_mesh.h>

namespace Traglast::Testing
{
namespace
{
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr double held_by_bar = factor_of_joint + factor_of_20_mm;
constexpr double fine_gap = 5e-3;

std::vector<std::string> doubts_of(const std::string &text) { return texts_of(detail_warnings_of(model_from(text))); }

/// The plateau of the load path's own mesh.
double plateau_of(const Collapse &collapse)
{
  const Budget budget;
  const Mesh mesh = first_mesh(collapse.bracket().upper.value().mechanism.mesh.model());
  const DisplacementElements elements(mesh_for_load_path(mesh, &collapse, budget));
  return IncrementSolver(elements.body, elements.loads_of(collapse.stages.back().stage.loading), budget)
    .plateau(1e-3)
    .load_factor;
}

void expect_all_methods(const std::string &text, const double exact)
{
  const Collapse collapse = collapse_of(text, fine_gap);
  EXPECT_TRUE(brackets(collapse, exact));
  EXPECT_NEAR(plateau_of(collapse), exact, 0.035 * exact);
}

std::string butting_bars(const Settings &more = {})
{
  return pulled_block() + bar_of_20_mm("left", "0,350; 950,350") + bar_of_20_mm("right", "950,350; 1000,350", more);
}

TEST(TouchingBars, PassNoForceUnlessTheyAreCoupled)
{
  expect_all_methods(butting_bars(), factor_of_joint);
  EXPECT_THAT(doubts_of(butting_bars()),
              ElementsAre(AllOf(HasSubstr("'Bar left' and 'Bar right'"), HasSubstr("Coupled to"))));
  expect_all_methods(butting_bars({{"Coupled to", "Left"}}), held_by_bar);
  EXPECT_THAT(doubts_of(butting_bars({{"Coupled to", "left"}})), IsEmpty());
}

TEST(TouchingBars, AreNotWeldedInAForkOrATee)
{
  const std::string stem = pulled_block() + bar_of_20_mm("stem", "950,350; 1000,350");
  const std::string bent = stem + bar_of_20_mm("bent", "0,100; 950,350; 0,600", {{"Bend radius", "1 mm"}});
  EXPECT_THAT(doubts_of(bent), ElementsAre(HasSubstr("'Bar stem' ends on 'Bar bent'")));
  const std::string legs = bar_of_20_mm("upper", "0,600; 950,350") + bar_of_20_mm("lower", "0,100; 950,350");
  expect_all_methods(stem + legs, factor_of_joint);
  EXPECT_TRUE(brackets(
    collapse_of(pulled_block() + bar_of_20_mm("stem", "950,350; 1000,350", {{"Coupled to", "upper, lower"}}) + legs,
                fine_gap),
    held_by_bar));
}

TEST(TouchingBars, ACouplerNeedsABarWhoseEndItMeets)
{
  EXPECT_THAT(refusal_of(butting_bars({{"Coupled to", "lefft"}})),
              AllOf(HasSubstr("model.prm:"), HasSubstr("did you mean 'left'")));
  EXPECT_THAT(refusal_of(pulled_block() + bar_of_20_mm("left", "0,350; 948,350") +
                         bar_of_20_mm("right", "950,350; 1000,350", {{"Coupled to", "left"}})),
              HasSubstr("their ends do not meet"));
}

TEST(TouchingBars, PiecesOfOneLineInADrawingAreOneBar)
{
  const Workshop workshop;
  const std::string drawing = dxf_drawing(4, dxf_line("tie", 0, 350, 950, 350) + dxf_line("tie", 1000, 350, 950, 350));
  const Model model =
    read_job(scan_text(section("Geometry", {{"File", workshop.write("tie.dxf", drawing)}}) + pulled_block() +
                         section("Bar tie", {{"Bars", "1 x 20 mm"}, {"Yield strength", "500"}}),
                       "model.prm"))
      .model;
  EXPECT_EQ(model.bars.size(), 1U);
  EXPECT_THAT(texts_of(detail_warnings_of(model)), IsEmpty());
}

/// Two strong bars lap over 100 mm in the middle of a pulled panel with little steel along them.
std::string lapped_bars(const std::string &second_path)
{
  return material({{0, 0.01}, {90, 0.2}}) + plain_rectangle() + support("left", "0,0; 0,700", "fixed") +
         section("Load pull", {{"Line", "1000,0; 1000,700"}, {"Force", "1e5, 0"}, {"Contact", "bonded"}}) +
         bar("first", "0,350; 550,350", 1e6) + bar("second", second_path, 1e6);
}

TEST(TouchingBars, ALapOnOneLineIsThatOfBarsSideBySide)
{
  const std::string text = lapped_bars("450,350; 1000,350");
  EXPECT_THAT(doubts_of(text), ElementsAre(HasSubstr("lap over 100 mm")));
  const Collapse on_one_line = collapse_of(text, 0.02);
  // No concrete passes more shear than fc / 2, and the steel across the lap lets it pass sqrt(0.2 * 0.8) fc.
  const double of_mesh = 0.01 * fc * thickness * 700 / 1e5;
  EXPECT_LE(lower_of(on_one_line), of_mesh + 0.5 * fc * thickness * 100 / 1e5);
  EXPECT_GE(upper_of(on_one_line), 0.4 * fc * thickness * 100 / 1e5);
  const Collapse apart = collapse_of(lapped_bars("450,354; 1000,354"), 0.05);
  EXPECT_LE(lower_of(on_one_line), 1.05 * upper_of(apart));
  EXPECT_LE(lower_of(apart), upper_of(on_one_line));
  EXPECT_NEAR(plateau_of(on_one_line), upper_of(on_one_line), 0.04 * upper_of(on_one_line));
}

TEST(TouchingBars, TwoHalvesOfABundleAreTheWholeBar)
{
  const double half = factor_of_20_mm * 1e5 / 2;
  expect_all_methods(pulled_block() + bar("a", "200,350; 1000,350", half) + bar("b", "1000,350; 200,350", half),
                     held_by_bar);
}

TEST(Bends, TurnTheWholeForceOfTheirBar)
{
  const Settings unbonded = {{"Bond strength", "0"}};
  expect_all_methods(pulled_block() + bar_of_20_mm("tie", "0,100; 500,350; 1000,350", unbonded), held_by_bar);
  const std::string coupled =
    pulled_block() + bar_of_20_mm("slanted", "0,100; 500,350", unbonded) +
    bar_of_20_mm("level", "500,350; 1000,350", {{"Bond strength", "0"}, {"Coupled to", "slanted"}});
  EXPECT_TRUE(brackets(collapse_of(coupled, fine_gap), held_by_bar));
  EXPECT_THAT(texts_of(model_from(coupled).notes), ElementsAre(HasSubstr("without a 'Bend radius'")));
}

TEST(Bends, CrushTheConcreteIfTheyAreTight)
{
  // A force F on the radius r presses with F / r. Concrete and steel on both sides of a line take at most this.
  const double most_flow = (1 + 4 * 0.5) * fc * thickness;
  const Collapse collapse = collapse_of(
    pulled_block() + bar_of_20_mm("tie", "0,100; 500,350; 1000,350", {{"Bond strength", "0"}, {"Bend radius", "10"}}),
    0.3);
  EXPECT_LE(lower_of(collapse), factor_of_joint + most_flow * 10 / 1e5);
  EXPECT_GE(lower_of(collapse), factor_of_joint + fc * thickness * 10 / 1e5 / 2);
}

TEST(Bends, PressOnAFold)
{
  const std::string text =
    material({{0, 0.5}, {90, 0.5}}) +
    section("Material joint",
            {{"Concrete strength", "20"}, {"Effectiveness factor", "1"}, {"Tensile strength", "0.1"}}) +
    section("Panel front",
            {{"Outline", "0,0,0; 1000,0,0; 1000,0,700; 0,0,700"}, {"Thickness", "100"}, {"Material", "web"}},
            section("Region joint", {{"Outline", "900,0,0; 1000,0,0; 1000,0,700; 900,0,700"}, {"Material", "joint"}})) +
    section("Panel side",
            {{"Outline", "0,0,0; 0,400,0; 0,400,700; 0,0,700"}, {"Thickness", "100"}, {"Material", "web"}}) +
    support("back", "0,400,0; 0,400,700", "fixed") + support("foot", "0,0,0; 800,0,0", "fixed") +
    section("Load pull", {{"Line", "1000,0,0; 1000,0,700"}, {"Force", "1e5, 0, 0"}, {"Contact", "bonded"}}) +
    bar_of_20_mm("hoop", "0,400,350; 0,0,350; 1000,0,350", {{"Bond strength", "0"}});
  EXPECT_TRUE(brackets(collapse_of(text, fine_gap), held_by_bar));
}

TEST(Bends, AtASymmetryLineAreHalfOfTheWhole)
{
  const auto beam = [](const std::string &length, const std::string &tie)
  {
    return material({{0, 0.02}, {90, 0.2}}) + panel("beam", "0,0; " + length + ",0; " + length + ",600; 0,600") +
           support("left", "0,0; 200,0", "roller") +
           section("Load floor", {{"Line", "0,600; " + length + ",600"}, {"Line load", "0, -100"}}) +
           bar_of_20_mm("tie", tie, {{"Bond strength", "0"}, {"Anchor plates", length == "1000" ? "200, 0" : "200"}});
  };
  EXPECT_TRUE(
    overlap(collapse_of(beam("1000", "0,300; 1000,60") + support("middle", "1000,0; 1000,600", "symmetry"), 0.02),
            collapse_of(beam("2000", "0,300; 1000,60; 2000,300") + support("right", "1800,0; 2000,0", "pin"), 0.02)));
}

TEST(Wires, AddNoStrengthByTheirBendsOrTheirAnchorPlates)
{
  const Settings wire = {{"Area", "1e-9"}, {"Yield strength", "500"}};
  Settings bent = wire;
  bent.insert(bent.end(), {{"Path", "0,100; 1000,350; 0,600"}, {"Bend radius", "10 m"}});
  expect_all_methods(pulled_block() + section("Bar wire", bent), factor_of_joint);
  Settings anchored = wire;
  anchored.insert(anchored.end(), {{"Path", "900,100; 900,600"}, {"Anchor plates", "400"}});
  expect_all_methods(pulled_block() + section("Bar wire", anchored), factor_of_joint);
}

TEST(AnchorPlates, BearWithTheStrengthOfTheConcrete)
{
  // The steel along the bar adds half to the concrete's strength. The bar alone would carry 10.
  const Collapse collapse = collapse_of(pulled_block() + section("Bar tie", {{"Path", "100,350; 1000,350"},
                                                                             {"Area", "2000"},
                                                                             {"Yield strength", "500"},
                                                                             {"Bond strength", "0"},
                                                                             {"Anchor plates", "50, 0"}}),
                                        0.05);
  EXPECT_GE(upper_of(collapse), factor_of_joint + 1.5 * fc * thickness * 50 / 1e5);
  EXPECT_LE(lower_of(collapse), factor_of_joint + 4 * fc * thickness * 50 / 1e5);
}

TEST(AnchorPlates, StandAcrossTheirBarOnTheBorderOfTwoPanels)
{
  const Model model =
    model_from(material({{0, 0.1}, {90, 0.1}}, {{"Unit weight", "25 kN/m3"}}) +
               panel("left", "0,0; 500,0; 500,700; 0,700") + panel("right", "500,0; 1000,0; 1000,700; 500,700") +
               bar_of_20_mm("tie", "500,300; 900,600", {{"Anchor plates", "200, 0"}}));
  const BarJoint joint = joints_of(model).front();
  ASSERT_THAT(joint.lines(), testing::Not(IsEmpty()));
  for (const Segment &face : joint.lines())
    EXPECT_NEAR(face.tangent() * space_vector(4, 3), 0, 1e-12);
}

TEST(AnchorPlates, LeaveATieItsForceWhereOnlyOneHalfLiesInTheConcrete)
{
  // The tie runs along the upper edge, and the cells are larger than its plates.
  const Mesh mesh = first_mesh(model_from(
    pulled_block() + bar_of_20_mm("tie", "100,700; 900,700", {{"Anchor plates", "60"}, {"Compression", "false"}}) +
    section("Analysis", {{"Mesh size", "500"}})));
  std::map<JointIndex, unsigned int> n_edges;
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const ContactOnCurve &touch : mesh.curve_of(e).touches)
      ++n_edges[touch.contact];
  EXPECT_THAT(n_edges, AllOf(testing::SizeIs(2), testing::Each(testing::Pair(testing::_, testing::Ge(2U)))));
}

TEST(TouchingBars, ACouplerOnASymmetryLineTakesNoAnchorageAway)
{
  const std::string half = pulled_block() + support("middle", "300,0; 300,700", "symmetry") +
                           bar_of_20_mm("tie", "300,350; 1000,350", {{"Bond strength", "0"}});
  EXPECT_TRUE(brackets(collapse_of(half + bar_of_20_mm("other", "300,350; 600,600", {{"Coupled to", "tie"}}), fine_gap),
                       held_by_bar));
}

TEST(Plates, AnchorOnlyTheBarsThatEndOnThem)
{
  const auto passing = [](const std::string &end)
  {
    return material({{0, 0.01}, {90, 0.01}}) + plain_rectangle() + support("left", "0,0; 0,700", "fixed") +
           section("Load pull", {{"Line", "900,0; 900,700"}, {"Force", "1e5, 0"}, {"Contact", "bonded"}}) +
           bar_of_20_mm("tie", "0,350; " + end + ",350");
  };
  const double of_mesh = 0.01 * fc * thickness * 700 / 1e5;
  EXPECT_TRUE(brackets(collapse_of(passing("900"), fine_gap), of_mesh + factor_of_20_mm));
  EXPECT_LE(upper_of(collapse_of(passing("904"), 0.5)), 1.5 * (of_mesh + fc * thickness * 4 / 1e5));
  EXPECT_THAT(doubts_of(passing("900")), IsEmpty());
  for (const char *end : {"898", "902"})
    EXPECT_THAT(doubts_of(passing(end)), ElementsAre(HasSubstr("ends 2 mm from the plate of 'Load pull'")));
}

TEST(Plates, DrawAWarningWhereTheyMayAddStrength)
{
  const std::string beam = material({{0, 0.1}, {90, 0.1}}) + panel("beam", "0,0; 3000,0; 3000,500; 0,500") +
                           support("left", "0,0; 200,0", "pin") + support("right", "2800,0; 3000,0", "roller");
  const auto load = [](const std::string &name, const std::string &line, const std::string &force) {
    return section("Load " + name, {{"Line", line}, {"Force", force}, {"Contact", "bonded"}});
  };
  const std::string loaded = beam + load("column", "1400,500; 1600,500", "0, -1e5");
  EXPECT_THAT(doubts_of(loaded), IsEmpty());
  EXPECT_THAT(doubts_of(beam + load("floor", "0,500; 3000,500", "0, -1e5")),
              ElementsAre(HasSubstr("works as a chord")));
  EXPECT_THAT(doubts_of(loaded + load("next", "1598,500; 1800,500", "0, -1e5")),
              ElementsAre(HasSubstr("overlap of 2 mm")));
  EXPECT_THAT(doubts_of(loaded + bar("top", "0,500; 3000,500", 1e5)), ElementsAre(HasSubstr("taken as welded")));
  EXPECT_THAT(doubts_of(loaded + panel("nib", "3002,0; 3200,0; 3200,200; 3002,200")),
              testing::Contains(HasSubstr("not joined")));
}
}
}
