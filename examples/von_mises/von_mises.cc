// A material plugin: von Mises's criterion in plane stress. Its cone and its dissipation are all that
// both bounds and the load path need. steel_plate.prm loads it.

#include <traglast/materials/parameters.h>
#include <traglast/materials/registry.h>

namespace
{
using namespace Traglast;

class VonMises : public ConcreteModel
{
public:
  static void declare_parameters(dealii::ParameterHandler &parameters)
  {
    declare(parameters, "Yield strength", "", "Required.");
    declare(parameters, "Elastic modulus", "210 GPa", "For the load path.");
  }

  explicit VonMises(const dealii::ParameterHandler &parameters)
    : yield_strength(get_quantity(parameters, "Yield strength", Dimension::stress)),
      modulus(get_quantity(parameters, "Elastic modulus", Dimension::stress))
  {
  }

  /// p^2 + 3 R^2 <= fy^2, with the centre p and the radius R of Mohr's circle.
  std::vector<YieldCone> cones() const override
  {
    const double half_root = std::sqrt(3.0) / 2;
    return {{{yield_strength, {}},
             {{0, plane_tensor(0.5, 0.5, 0)},
              {0, plane_tensor(half_root, -half_root, 0)},
              {0, plane_tensor(0, 0, half_root)}}}};
  }

  double dissipation(const Strain &rate) const override
  {
    const MohrCircle circle(rate);
    return 2 * yield_strength * std::hypot(circle.centre, circle.radius / std::sqrt(3.0));
  }

  double strength() const override { return yield_strength; }
  double elastic_modulus() const override { return modulus; }

private:
  double yield_strength;
  double modulus;
};
}

TRAGLAST_REGISTER_CONCRETE_MODEL(VonMises, "von Mises", "Steel in plane stress.")
