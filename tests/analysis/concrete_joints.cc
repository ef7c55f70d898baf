#include <support/safety.h>
#include <support/service.h>
#include <traglast/codes/checking_code.h>

#include <fmt/format.h>

#include <random>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

/// A panel with a level joint, under a held stress across that and a shear stress of 1 MPa that grows.
std::string jointed_panel(const std::vector<Layer> &layers, Settings joint, const double pressure)
{
  joint.emplace_back("Line", "0,300; 1000,300");
  return uniform_panel(material(layers), plane_tensor(0, 0, 1)) + section("Joint bed", joint) +
         (pressure != 0 ? uniform_loads(plane_tensor(0, -pressure, 0), "dead") : "");
}

/// Of the concrete of 20 MPa.
const double least_tensile_strength = 0.7 * 0.3 * std::cbrt(fc * fc);

TEST(ConcreteJoint, AUniformPanelSlidesByCoulombsLaw)
{
  std::mt19937 random(31);
  const auto between = [&random](const double low, const double high)
  { return std::uniform_real_distribution(low, high)(random); };
  for (int k = 0; k < 8; ++k)
  {
    const double cohesion = between(0, 0.8);
    const double friction = between(0.3, 0.9);
    const double steel = between(0.02, 0.08) * fc;
    const double angle = between(40, 100);
    const double sine = std::sin(radians(angle));
    const double pressure = between(-0.5 * steel * sine * sine, 2);
    const std::string text = jointed_panel(
      {{0, 0.4}, {90, 0.4}, {angle, steel / fc}},
      {{"Cohesion", fmt::to_string(cohesion)}, {"Friction", fmt::to_string(friction)}, {"Crossed by", "layer2"}},
      pressure);
    EXPECT_TRUE(brackets(collapse_of(text, 1e-3),
                         cohesion + friction * pressure + steel * sine * (friction * sine + std::cos(radians(angle)))))
      << k;
  }
}

TEST(ConcreteJoint, ASurfaceHasNoCohesionUnderTensionAndNoMoreThanTheCodesLimit)
{
  const Settings rough = {{"Surface", "rough"}, {"Crossed by", "layer2"}};
  const std::vector<Layer> layers = {{0, 0.5}, {90, 0.4}, {90, 0.1}};
  EXPECT_TRUE(
    brackets(collapse_of(jointed_panel(layers, rough, 1), 1e-3), 0.4 * least_tensile_strength + 0.7 * (1 + 2)));
  EXPECT_TRUE(brackets(collapse_of(jointed_panel(layers, rough, -0.5), 1e-3), 0.7 * (2 - 0.5)));
  EXPECT_TRUE(brackets(collapse_of(jointed_panel(layers, rough, 7), 1e-3), 0.5 * 0.6 * (1 - fc / 250) * fc));
}

TEST(ConcreteJoint, WithoutASurfaceItIsVerySmoothAndNoLayerCrossesIt)
{
  EXPECT_TRUE(
    brackets(collapse_of(jointed_panel({{0, 0.4}, {90, 0.4}}, {}, 2), 1e-3), 0.025 * least_tensile_strength + 0.5 * 2));
  EXPECT_EQ(collapse_of(jointed_panel({{0, 0.4}, {90, 0.4}}, {}, -0.1), 1e-3).status, Status::dead_load_not_carried);
}

TEST(ConcreteJoint, TheCodesGiveTheirValuesByHand)
{
  // A wall of 250 mm with 10 mm at 200 mm in each face, of C30 and B500, under 1 MPa.
  const auto shear = [](const std::string &name, const JointSurface surface)
  {
    const CheckingCode &code = dynamic_cast<const CheckingCode &>(*code_named(name));
    const PartialFactors factors = code.partial_factors(code.national_values());
    JointStrength strength = code.joint_strength(surface, 30);
    strength.apply(factors);
    const double steel = pi / 1000 * std::min(strength.steel_factor * 500 / factors.steel, strength.most_steel_stress);
    return strength.cohesion + strength.friction * (1 + steel);
  };
  EXPECT_NEAR(shear("EN 1992-1-1:2004", JointSurface::very_smooth), 1.217, 1e-3);
  EXPECT_NEAR(shear("EN 1992-1-1:2004", JointSurface::smooth), 1.690, 1e-3);
  EXPECT_NEAR(shear("EN 1992-1-1:2004", JointSurface::rough), 2.197, 1e-3);
  EXPECT_NEAR(shear("EN 1992-1-1:2004", JointSurface::indented), 2.805, 1e-3);
  EXPECT_NEAR(shear("EN 1992-1-1:2023", JointSurface::rough), 0.15 * std::sqrt(30) / 1.5 + 0.7 * 2.366, 1e-3);
  EXPECT_NEAR(shear("ACI 318", JointSurface::smooth), 0.75 * 0.6 * (1 + 0.42 * pi), 1e-9);
}

/// A squat wall that is pushed at its foot, and has a joint there.
std::string wall_on_joint(const Settings &more = {})
{
  Settings joint = {{"Line", "0,0; 1000,0"}, {"Cohesion", "0.2"}, {"Friction", "0.6"}};
  joint.insert(joint.end(), more.begin(), more.end());
  return material({{0, 0.4}, {90, 0.4}}) + plain_rectangle() + support("base", "0,0; 1000,0", "fixed") +
         section("Joint foot", joint) +
         section("Load weight", {{"Line", "0,700; 1000,700"}, {"Line load", "0, -200"}, {"Case", "dead"}}) +
         section("Load push", {{"Line", "0,100; 1000,100"}, {"Line load", "100, 0"}});
}

TEST(ConcreteJoint, AWallSlidesOnItsBaseAgainstItsDowels)
{
  EXPECT_TRUE(brackets(collapse_of(wall_on_joint(), 2e-3), 0.2 + 0.6 * 2));
  EXPECT_TRUE(brackets(collapse_of(wall_on_joint() + bar("dowel", "500,0; 500,600", 5e4), 2e-3), 0.2 + 0.6 * 2.5));
}

TEST(ConcreteJoint, OneThatIsKeptShutGainsNothingByDilating)
{
  const std::string text =
    material({{0, 0.4}, {90, 0.4}}) + plain_rectangle() + support("left", "0,0; 0,700", "fixed") +
    support("right", "1000,0; 1000,700", "symmetry") + bar("dowel", "0,350; 1000,350", 7e4) +
    section("Joint side", {{"Line", "300,0; 300,700"}, {"Cohesion", "0.2"}, {"Friction", "0.6"}}) +
    section("Load shear", {{"Line", "400,0; 400,700"}, {"Line load", "0, -100"}});
  const Collapse collapse = collapse_of(text, 2e-3);
  EXPECT_LE(lower_of(collapse), 0.2 + 0.6 * 1 + 1e-6);
  EXPECT_GT(upper_of(collapse), 0.2 + 0.6 * 0.95);
  EXPECT_THAT(model_from(text).notes.back().text(), HasSubstr("cannot open freely"));
}

TEST(ConcreteJoint, AFoldPassesOnlyTheShearThatItsSteelClamps)
{
  const std::string text =
    material({{0, 0.1}, {90, 0.5}}) + panel("web", "0,0,0; 1000,0,0; 1000,0,1000; 0,0,1000") +
    panel("flange", "0,0,0; 0,500,0; 0,500,1000; 0,0,1000") + support("base", "0,0,0; 1000,0,0", "fixed") +
    support("end", "0,500,0; 0,500,1000", "fixed") +
    section("Joint corner",
            {{"Line", "0,0,0; 0,0,1000"}, {"Cohesion", "0.3"}, {"Friction", "0.5"}, {"Crossed by", "layer0"}}) +
    section("Load shear", {{"Line", "0,0,0; 0,0,1000"}, {"Line load", "0, 0, -100"}});
  // The load lies between the two faces, and slides along both.
  EXPECT_TRUE(brackets(collapse_of(text, 5e-3), 2 * (0.3 + 0.5 * 2)));
}

TEST(ConcreteJoint, ThePathAndTheCheckerAgreeWithTheBounds)
{
  const Workshop workshop;
  const Outcome outcome = workshop.run_text(wall_on_joint() + bar("dowel", "500,0; 500,600", 5e4));
  ASSERT_EQ(outcome.exit_status, 0) << outcome.out;
  EXPECT_THAT(outcome.out, HasSubstr("joint 'foot' slides or opens"));
  EXPECT_NEAR(workshop.summary().at("load_path").at("collapse_factor"), 1.7, 0.02);
  EXPECT_THAT(text_of(workshop.result("report.html")), HasSubstr("Crossed by"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);

  nlohmann::json model = nlohmann::json::parse(text_of(workshop.result("model.json")));
  model["concrete_joints"][0]["friction"] = 0.55;
  workshop.write("results/model.json", model.dump());
  EXPECT_EQ(workshop.check_result().exit_status, 1);
}

TEST(ConcreteJoint, ItOpensByThePullOutOfItsSteel)
{
  const std::string layer =
    section("Reinforcement main", {{"Angle", "0"}, {"Ratio", "2 %"}, {"Diameter", "20"}, {"Yield strength", "500"}});
  const std::string text = concrete_c30(layer) + plain_rectangle() + uniform_loads(plane_tensor(2, 0, 0)) +
                           section("Joint stop", {{"Line", "500,0; 500,700"}, {"Crossed by", "main"}});
  // The concrete stays whole, and the steel has 100 MPa in the joint. The slip is linear through that at 300 MPa.
  const ServiceResult result = in_service(text, {{"Loads", "live"}});
  EXPECT_NEAR(width_of_cracks(result), 100 * 300 * 20 / (8 * C30::fct * 200e3), 1e-3);
  EXPECT_EQ(result.readings.value().peaks.at(ServiceQuantity::crack_width).part, "joint 'stop'");
}

TEST(ConcreteJoint, BadInputIsRefusedWithItsCause)
{
  const std::vector<Layer> layers = {{0, 0.4}, {90, 0.4}};
  EXPECT_THAT(refusal_of(jointed_panel(layers, {{"Crossed by", "layer3"}}, 1)), HasSubstr("names 'layer3'"));
  EXPECT_THAT(refusal_of(jointed_panel(layers, {{"Surface", "rough"}, {"Friction", "1"}}, 1)), HasSubstr("keep one"));
  EXPECT_THAT(refusal_of(jointed_panel(layers, {}, 1) + section("Joint twin", {{"Line", "0,300; 500,300"}})),
              HasSubstr("overlaps another joint"));
  EXPECT_THAT(refusal_of(wall_on_joint() + section("Joint edge", {{"Line", "0,200; 0,600"}})),
              HasSubstr("'Joint edge' joins nothing"));
}

TEST(SeveralRanks, ShareAWallWithAJointOnGroundThatGives)
{
  const std::string text =
    material({{0, 0.2}, {90, 0.2}}) + plain_rectangle() +
    section("Support ground",
            {{"Line", "0,0; 1000,0"}, {"Type", "fixed"}, {"Stiffness", "500 kN/mm"}, {"Friction", "1"}}) +
    section("Joint bed", {{"Line", "0,300; 1000,300"}, {"Cohesion", "0.2"}, {"Friction", "0.6"}}) +
    section("Load weight", {{"Line", "0,700; 1000,700"}, {"Line load", "0, -200"}, {"Case", "dead"}}) +
    section("Load push", {{"Line", "0,400; 1000,400"}, {"Line load", "100, 0"}}) +
    section("Service use", {{"Loads", "dead + 0.5 live"}});
  const Workshop workshop;
  const Outcome outcome = workshop.run_on(2, {workshop.write("wall.prm", text)});
  ASSERT_EQ(outcome.exit_status, 0) << outcome.out << outcome.errors;
  const nlohmann::json summary = workshop.summary();
  EXPECT_NEAR(summary.at("lower_bound"), 1.4, 0.02);
  EXPECT_NEAR(summary.at("load_path").at("collapse_factor"), 1.4, 0.02);
  EXPECT_NEAR(summary.at("service").at(0).at("reactions").at("ground").at(0), -5e4, 5);
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}
}
}
