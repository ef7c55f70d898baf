#include <support/own_mesh.h>
#include <traglast/material_parameters.h>
#include <traglast/materials/parameters.h>
#include <traglast/materials/registry.h>

namespace Traglast::Testing
{
namespace
{
WallSection section_from(const std::string &text)
{
  dealii::ParameterHandler handler;
  const MaterialParameters material({"x", "y"});
  handler.enter_subsection("Web");
  material.declare(handler);
  handler.parse_input_from_string(text);
  return material.read(handler);
}

TEST(OwnParameters, HaveTheUnitsGradesAndRulesOfAFile)
{
  const WallSection section = section_from(R"(
    set Thickness = 0.2 m
    set Concrete strength = C30/37
    set Effectiveness factor = EN 1992-1-1:2004
    set Unit weight = 25 kN/m3
    set Concrete partial factor = 1.5
    set Steel partial factor = 1.15
    subsection Reinforcement y
      set Angle = 90
      set Bars = 2 x 10 mm @ 150 mm
      set Yield strength = B500B
    end)");
  EXPECT_DOUBLE_EQ(section.thickness, 200);
  EXPECT_DOUBLE_EQ(section.unit_weight, 25e-6);
  EXPECT_NEAR(section.membrane.concrete->strength(), 0.6 * (1 - 30.0 / 250) * 30 / 1.5, 1e-9);
  ASSERT_EQ(section.membrane.layers.size(), 1U);
  EXPECT_NEAR(section.membrane.layers[0].angle, pi / 2, 1e-12);
  EXPECT_NEAR(section.membrane.layers[0].ratio, 2 * 25 * pi / 150 / 200, 1e-12);
  EXPECT_NEAR(section.membrane.layers[0].steel.yield_strength, 500 / 1.15, 1e-9);
}

TEST(OwnParameters, NameWhatIsAtFault)
{
  for (const auto &[text, cause] :
       {std::pair("set Thickness = 200", "Concrete strength"),
        {"set Concrete strength = 30\nset Effectiveness factor = 0.6", "Thickness"},
        {"set Thickness = 200\nset Concrete strength = 30\nset Effectiveness factor = strain field",
         "whole 'Structure'"}})
    EXPECT_THAT([own = text] { section_from(own); }, testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
}

/// It carries a mean pressure and a shear within a circle about zero.
class RoundConcrete : public ConcreteModel
{
public:
  static void declare_parameters(dealii::ParameterHandler &parameters)
  {
    declare(parameters, "Radius", "", "Required.");
  }
  explicit RoundConcrete(const dealii::ParameterHandler &parameters)
    : radius(get_quantity(parameters, "Radius", Dimension::stress))
  {
  }

  std::vector<YieldCone> cones() const override
  {
    return {
      {{radius, {}}, {{0, plane_tensor(0.5, 0.5, 0)}, {0, plane_tensor(0.5, -0.5, 0)}, {0, plane_tensor(0, 0, 0.5)}}}};
  }
  double dissipation(const Strain &rate) const override
  {
    return 2 * radius * std::hypot(MohrCircle(rate).centre, MohrCircle(rate).radius);
  }
  double strength() const override { return std::sqrt(2.0) * radius; }
  double elastic_modulus() const override { return 30e3; }

private:
  double radius;
};

TEST(OwnParameters, ARegisteredModelIsReadAndDrivenToItsLimit)
{
  register_concrete_model<RoundConcrete>("round", "For a test.");
  dealii::Triangulation<2> triangulation;
  make_square(triangulation, 2);
  OwnProgram program(triangulation, 2,
                     section_from("set Model = round\nset Radius = 10 MPa\nset Thickness = 100").membrane);
  program.growing = load_of_stress(plane_tensor(-3, -3, 4));
  LoadPath path(program.problem());
  EXPECT_NEAR(collapse_factor_of(path), 2, 2e-3);
}
}
}
