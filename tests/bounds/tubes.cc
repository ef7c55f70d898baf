#include <support/models.h>
#include <traglast/bounds/failure.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
/// A box of 600 x 800 mm along x. The yield forces of its stirrups are in N/mm, and those of its stringers in N.
struct Box
{
  static constexpr double b = 600;
  static constexpr double h = 800;
  double length = 4000;
  double in_webs = 150;
  double in_flanges = 250;
  double bottom = 3e5;
  double top = 1.5e5;
  /// About z and then about x, in radians.
  double turn = 0;

  /// Rounded to a hundredth, as a user would type it.
  std::string vector(const double x, const double y, const double z) const
  {
    const double c = std::cos(turn);
    const double s = std::sin(turn);
    return fmt::format("{:.2f},{:.2f},{:.2f}", c * x - s * y, c * (s * x + c * y) - s * z, s * (s * x + c * y) + c * z);
  }

  std::string corner(const double x, const int i) const
  {
    return vector(x, (i + 1) % 4 < 2 ? -b / 2 : b / 2, i % 4 < 2 ? -h / 2 : h / 2);
  }
  std::string side(const double x, const int i) const { return corner(x, i) + "; " + corner(x, i + 1); }
  std::string ring(const double x) const { return side(x, 0) + "; " + side(x, 2) + "; " + corner(x, 0); }

  std::string body() const
  {
    std::string text;
    for (int i = 0; i < 4; ++i)
    {
      const std::string name = std::to_string(i);
      const double ratio = (i % 2 == 0 ? in_flanges : in_webs) / thickness / fy;
      text +=
        section("Material " + name, {{"Concrete strength", "40"}, {"Effectiveness factor", "1"}},
                section("Reinforcement stirrups",
                        {{"Angle", "90"}, {"Ratio", fmt::to_string(ratio)}, {"Yield strength", fmt::to_string(fy)}})) +
        section("Panel " + name, {{"Outline", corner(0, i) + "; " + side(length, i) + "; " + corner(0, i + 1)},
                                  {"Thickness", fmt::to_string(thickness)},
                                  {"Material", name},
                                  {"Direction", vector(1e6, 0, 0)}}) +
        bar(name, corner(0, i) + "; " + corner(length, i), i < 2 ? bottom : top);
    }
    return text;
  }

  std::string end_load(const double torque, const double sagging) const
  {
    return section("Load end",
                   {{"Line", ring(length)}, {"Moment", vector(torque, -sagging, 0)}, {"Contact", "bonded"}});
  }
  std::string cantilever(const double torque, const double sagging) const
  {
    return body() + support("clamp", ring(0), "fixed") + end_load(torque, sagging);
  }

  /// Müller (1976): M = 2 Z h - T^2 (h / (b Ps) + 1 / Pu) / (4 b h), for the bottom stringers and for the top ones.
  double truss_factor(const double torque, const double sagging) const
  {
    const double c = torque * torque * (h / (b * in_webs) + 1 / in_flanges) / (4 * b * h);
    const auto root = [c](const double moment, const double resistance)
    { return 2 * resistance / (moment + std::sqrt(moment * moment + 4 * c * resistance)); };
    return std::min(root(sagging, 2 * bottom * h), root(-sagging, 2 * top * h));
  }
};

class TorsionAndBending : public testing::TestWithParam<double>
{
};

TEST_P(TorsionAndBending, FollowsMuellersInteraction)
{
  const double torque = 1e8 * std::sin(GetParam() * pi / 180);
  const double sagging = 2e8 * std::cos(GetParam() * pi / 180);
  EXPECT_TRUE(brackets(collapse_of(Box().cantilever(torque, sagging), 0.01), Box().truss_factor(torque, sagging)));
}

INSTANTIATE_TEST_SUITE_P(FromBendingToTorsion, TorsionAndBending, testing::Values(0.0, 40.0, 90.0));

TEST(BoxGirder, WithoutCrushingItOnlyOpensCracksAlongItsStruts)
{
  const UpperBound bound = collapse_of(shipped_text("box_collapse_cracks"), 0.001).bracket().upper.value();
  for (const Crack &crack : cracks_of(bound))
    EXPECT_EQ(crack.kind, JumpKind::collapse_crack);
  const Mesh &mesh = bound.mechanism.mesh;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
      EXPECT_GT(MohrCircle(bound.mechanism.strain_rate(c, i)).minor() * std::sqrt(mesh.area_of(c)), -1e-6);

  // The dissipation's mean direction is that of the space truss: cot alpha = T / (2 b h P).
  const double cotangent = 2.3931 * 70e6 / (2 * 600 * 800 * 250);
  Strain sum;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
    {
      sum += mesh.area_of(c) / 3 * bound.mechanism.strain_rate(c, i);
      const std::array<PlaneVector, 3> jump = bound.mechanism.jump({c, i});
      sum += symmetric_product(mesh.normal_of(c, i), (jump[0] + jump[1] + jump[2]) / 3.0);
    }
  EXPECT_NEAR(std::abs(1 / std::tan(strut_angle(sum))), cotangent, 0.05 * cotangent);
}

TEST(BoxGirder, SupportsThatLetItDistortMakeItNoStronger)
{
  const Box box;
  const std::string supports = support("plane", box.ring(0), "symmetry") + support("left", box.side(0, 1), "shear") +
                               support("right", box.side(0, 3), "shear");
  const Collapse collapse = collapse_of(box.body() + supports + box.end_load(1e8, 1e8), 0.02);
  EXPECT_EQ(collapse.status, Status::converged);
  EXPECT_LE(lower_of(collapse), box.truss_factor(1e8, 1e8));
}

TEST(BoxGirder, TurnedInSpaceAndRoundedItKeepsItsStrength)
{
  Box turned;
  turned.turn = 0.6;
  const Collapse collapse = collapse_of(turned.cantilever(1e8, 1e8), 0.01);
  EXPECT_EQ(collapse.status, Status::converged);
  EXPECT_LE(lower_of(collapse), turned.truss_factor(1e8, 1e8) * (1 + 1e-4));
  EXPECT_GE(upper_of(collapse), turned.truss_factor(1e8, 1e8) * (1 - 1e-4));
}

TEST(BoxGirder, BalancedLoadsNeedNoSupport)
{
  const Box box;
  const std::string start =
    section("Load start", {{"Line", box.ring(0)}, {"Moment", "0, 1e8, 0"}, {"Contact", "bonded"}});
  EXPECT_TRUE(brackets(collapse_of(box.body() + box.end_load(0, 1e8) + start, 0.01), box.truss_factor(0, 1e8)));
}

TEST(BoxGirder, UnderMomentsAloneAFineFixedMeshHasALowerBound)
{
  const Collapse collapse =
    collapse_of(shipped_text("box_girder"), 0.02, {"Analysis/Adapt = false", "Analysis/Mesh size = 130"});
  EXPECT_TRUE(brackets(collapse, 2.01881));
}

TEST(Diaphragm, HoldsTheSectionButAnchorsNoStringer)
{
  // With longitudinal steel in its stringers only, the box needs a rigid end to anchor them. A plate on the diaphragm
  // is one.
  const Box box;
  const std::string text =
    box.body() + support("clamp", box.ring(0), "fixed") + section("Diaphragm end", {{"Line", box.ring(box.length)}});
  EXPECT_TRUE(brackets(collapse_of(text + box.end_load(1e8, 1e8), 0.01), box.truss_factor(1e8, 1e8)));
  const Collapse warping = collapse_of(text + section("Load end", {{"Diaphragm", "end"}, {"Moment", "1e8, 0, 0"}}),
                                       0.05, {"Analysis/Adapt = false"});
  EXPECT_LT(upper_of(warping), 0.8 * box.truss_factor(1e8, 0));
  EXPECT_THAT(refusal_of(text + section("Load end", {{"Diaphragm", "end"}, {"Force", "1e5, 0, 0"}})),
              testing::HasSubstr("'Load end' acts across"));
}
}
}
