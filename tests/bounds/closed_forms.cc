#include <support/models.h>
#include <traglast/bounds/failure.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
/// The stress is over fc.
void expect_uniform_strength(const std::string &material, const Stress &stress, const double exact)
{
  EXPECT_TRUE(brackets(collapse_of(uniform_panel(material, fc * stress), 1e-3), exact)) << material;
}

TEST(UniformPanel, ReachesEachRegimeOfTheSquareCriterion)
{
  const Stress shear = plane_tensor(0, 0, 1);
  expect_uniform_strength(material({{0, 0.2}, {90, 0.05}}), shear, std::sqrt(0.2 * 0.05));
  expect_uniform_strength(material({{0, 0.6}, {90, 0.7}}), shear, 0.5);
  expect_uniform_strength(material({{0, 1.2}, {90, 0.1}}), shear, std::sqrt(0.1 * 0.9));
  expect_uniform_strength(material({{0, 0.2}, {90, 1.0}}), shear, std::sqrt(0.2 * 0.8));
  const std::string even = material({{0, 0.2}, {90, 0.2}});
  // Both layers yield in compression: tau = 1.2 + sigma.
  expect_uniform_strength(even, plane_tensor(-1, -1, 0.2), 1);
  // One does, and the concrete is in uniaxial compression: -0.8, -0.2 and 0.4.
  expect_uniform_strength(even, plane_tensor(-1, -0.2, 0.4), 1);
  expect_uniform_strength(even, plane_tensor(-0.2, -1, 0.4), 1);
  expect_uniform_strength(even, plane_tensor(1, 0.5, 0), 0.2);
  expect_uniform_strength(material({{0, 0.2, false}, {90, 0.2, false}}), plane_tensor(-1, 0, 0), 1);
}

TEST(UniformPanel, OneSkewLayerCarriesShear)
{
  expect_uniform_strength(material({{45, 0.2}}), plane_tensor(0, 0, 1), 0.2);
  expect_uniform_strength(material({{30, 0.2}}), plane_tensor(0, 0, 1), 0.2 * std::sin(pi / 3));
  expect_uniform_strength(material({{30, 0.2}}), dyad(pi / 6), 0.2);
}

TEST(UniformPanel, PlainConcreteFollowsModifiedCoulomb)
{
  expect_uniform_strength(material({}), -dyad(0), 1);
  expect_uniform_strength(material({}), -dyad(0.4), 1);
  expect_uniform_strength(material({}), plane_tensor(-1, -0.5, 0), 1);
  const std::string with_tension = material({}, {{"Tensile strength", "2"}, {"Friction angle", "30"}});
  expect_uniform_strength(with_tension, plane_tensor(0, 0, 1), 0.1);
  expect_uniform_strength(with_tension, plane_tensor(0.1, -1, 0), 1 / (3 * 0.1 + 1));
}

TEST(UniformPanel, DeadLoadIsHeld)
{
  const std::string text = uniform_panel(material({{0, 0.1}, {90, 0.1}}), plane_tensor(0, 0, fc)) +
                           uniform_loads(plane_tensor(0, -0.3 * fc, 0), "dead");
  EXPECT_TRUE(brackets(collapse_of(text, 1e-3), std::sqrt(0.1 * 0.4)));
}

TEST(Stages, NameTheOneInWhichCollapseComes)
{
  const std::string text =
    uniform_panel(material({{0, 0.1}, {90, 0.1}}), plane_tensor(0, 0, 1)) + stage("first", "1.5 live");
  const Collapse early = collapse_of(text + stage("reversal", "-3.5 live") + stage("last", "1 live"), 1e-3);
  EXPECT_EQ(early.status, Status::dead_load_not_carried);
  EXPECT_EQ(early.stages.back().stage.name, "reversal");
  EXPECT_LE(lower_of(early), 3.5 / 5);
  EXPECT_GE(upper_of(early), 3.5 / 5);
  EXPECT_TRUE(brackets(collapse_of(text + stage("last", "1.75 live"), 1e-3), 2));
}

TEST(SelfWeight, AHangingWallTearsAtItsTop)
{
  const std::string text = material({{0, 0.05}, {90, 0.05}}, {{"Unit weight", "25 kN/m3"}}) + plain_rectangle() +
                           support("top", "0,700; 1000,700", "fixed") + stage("heavier", "2 dead");
  EXPECT_TRUE(brackets(collapse_of(text, 1e-3), 0.05 * fc / (25e-6 * 700) - 1));
}

TEST(Bars, APlateAnchorsABarAndAFreeEndDoesNot)
{
  const std::string text =
    material({{0, 0.02}, {90, 0.5}}) + plain_rectangle() + support("left", "0,0; 0,700", "fixed") +
    section("Load pull", {{"Line", "1000,0; 1000,700"}, {"Force", "1e5, 0"}, {"Contact", "bonded"}});
  const double smeared = 0.02 * fc * thickness * 700 / 1e5;
  EXPECT_TRUE(brackets(collapse_of(text + bar("tie", "0,350; 1000,350", 2e5), 1e-3), smeared + 2));
  EXPECT_TRUE(brackets(collapse_of(text + bar("tie", "0,350; 900,350", 2e5), 1e-3), smeared));
}

TEST(StrutWall, IsMartis)
{
  for (const auto &[omega, a] : {std::pair(0.1, 1.0), {0.7, 2.0}})
  {
    const double used = std::min(omega, 0.5);
    EXPECT_TRUE(brackets(collapse_of(shear_span(material({{0, omega, false}}), 1000 * a, 0), 0.01),
                         (std::sqrt(4 * used * (1 - used) + a * a) - a) / 2));
  }
}

/// Jensen (1979), section 4: a slip line at the slope beta dissipates fc (l - m cos beta) / 2 under a vertical jump.
struct JensensConcrete
{
  static constexpr double rho = 0.05;
  const double sin_phi = std::sin(37 * pi / 180);
  const double l = 1 - 2 * rho * sin_phi / (1 - sin_phi);
  const double m = 1 - 2 * rho / (1 - sin_phi);
  const std::string text = material({}, {{"Tensile strength", fmt::to_string(rho *fc)}});

  /// Tau / fc, for a line that runs `a` heights along the beam.
  double strength(const double a) const { return (l * std::hypot(1, a) - m * a) / 2; }
};

TEST(TensileStrength, JensensStringerBeamStopsWeakeningWithItsSpan)
{
  const JensensConcrete concrete;
  EXPECT_TRUE(brackets(collapse_of(shear_span(concrete.text, 1000, 5e6), 0.01), concrete.strength(1)));
  EXPECT_TRUE(brackets(collapse_of(shear_span(concrete.text, 3000, 5e6), 0.01),
                       std::sqrt(concrete.l * concrete.l - concrete.m * concrete.m) / 2));
}

TEST(TensileStrength, JensensBeamUnderUniformLoadLiesBetweenHisSolutions)
{
  // A straight slip line from the support is an upper bound, and the beam without tensile strength a lower one.
  const JensensConcrete concrete;
  const std::string beam =
    panel("web", "0,0; 3000,0; 3000,1000; 0,1000") + bar("tie", "0,0; 3000,0", 1e7) +
    support("end", "0,0; 0,1000", "shear") + support("middle", "3000,0; 3000,1000", "symmetry") +
    section("Load anchor", {{"Line", "0,0; 0,1000"}, {"Force", "1e-3, 0"}, {"Contact", "bonded"}}) +
    section("Load floor", {{"Line", "0,1000; 3000,1000"}, {"Line load", fmt::format("0, {}", -fc * thickness)}});
  double slip_line = 1;
  for (int i = 1; i < 300; ++i)
    slip_line = std::min(slip_line, concrete.strength(i / 100.0) / (3 - i / 100.0));
  const Collapse collapse = collapse_of(concrete.text + beam, 0.02);
  EXPECT_EQ(collapse.status, Status::converged);
  EXPECT_LE(lower_of(collapse), slip_line);
  EXPECT_GE(lower_of(collapse), 1 / (2 * (3.0 * 3.0 + 1)));
}

TEST(NoCrushing, ABeamBendsAboutItsEdgeAndOnlyOpensCracks)
{
  const Collapse collapse =
    collapse_of(shear_span(material({{0, 0.05, false}, {90, 0.8}}, {{"Model", "no crushing"}}), 2000, 0), 0.01,
                {"Load shear/Force = 0, 0", "Load shear/Moment = 1e8"});
  const double exact = 0.05 * fc * thickness * 1000 * 1000 / 2 / 1e8;
  EXPECT_TRUE(brackets(collapse, exact));
  for (const Crack &crack : cracks_of(collapse.bracket().upper.value()))
    EXPECT_EQ(crack.kind, JumpKind::collapse_crack);
}

TEST(NoCrushing, PureCompressionNeverCollapses)
{
  EXPECT_EQ(
    collapse_of(uniform_panel(material({{0, 0.1}, {90, 0.1}}, {{"Model", "no crushing"}}), -dyad(0)), 0.02).status,
    Status::no_collapse);
}

TEST(Cracks, AWebThatCrushesHasSlipLines)
{
  const Collapse collapse = collapse_of(shear_span(material({{0, 0.8}, {90, 0.02}}), 1000, 0), 0.01);
  double in_slip_lines = 0;
  const UpperBound &bound = collapse.bracket().upper.value();
  for (const Crack &crack : cracks_of(bound))
    in_slip_lines += crack.kind == JumpKind::slip_line ? bound.certificate.in_jumps[crack.edge] : 0;
  EXPECT_GT(in_slip_lines, 0.1 * bound.certificate.dissipation);
  EXPECT_THAT(failing_parts(bound).front().description, testing::HasSubstr("concrete crushes"));
}
}
}
