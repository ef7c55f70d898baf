#include <traglast/materials/modified_coulomb.h>
#include <traglast/materials/parameters.h>
#include <traglast/materials/registry.h>

#include <algorithm>

namespace Traglast
{
namespace
{
/// R <= radius + slope p, with p the centre and R the radius of Mohr's circle.
YieldCone limit_on_circle(const double radius, const double slope)
{
  return {{radius, plane_tensor(slope / 2, slope / 2, 0)}, {{0, plane_tensor(0.5, -0.5, 0)}, {0, plane_tensor(0, 0, 0.5)}}};
}

ModifiedCoulomb::Properties read_properties(const dealii::ParameterHandler &parameters)
{
  ModifiedCoulomb::Properties properties;
  const double cylinder_strength = get_quantity(parameters, "Concrete strength", Dimension::stress);
  const double effectiveness = get_quantity(parameters, "Effectiveness factor", Dimension::number);
  if (effectiveness > 3)
    throw ParameterError("Effectiveness factor", "is above 3; give a fraction such as 0.6, or write 60 %");
  properties.compressive_strength = effectiveness * cylinder_strength;
  properties.tensile_strength = get_quantity(parameters, "Tensile strength", Dimension::stress, Range::not_negative);
  if (properties.tensile_strength >= properties.compressive_strength)
    throw ParameterError("Tensile strength", "must be less than the effective compressive strength");
  properties.friction_angle = get_quantity(parameters, "Friction angle", Dimension::angle, Range::not_negative);
  if (properties.friction_angle >= dealii::numbers::PI / 2)
    throw ParameterError("Friction angle", "must be less than 90 deg");
  properties.elastic_modulus = is_automatic(parameters, "Elastic modulus") ? 22e3 * std::pow(cylinder_strength / 10, 0.3) : get_quantity(parameters, "Elastic modulus", Dimension::stress);
  return properties;
}
}

ModifiedCoulomb::ModifiedCoulomb(const Properties &given)
  : properties(given), friction_factor((1 + std::sin(given.friction_angle)) / (1 - std::sin(given.friction_angle)))
{
  properties.tensile_strength = std::min(given.tensile_strength, given.compressive_strength / friction_factor);
}

ModifiedCoulomb::ModifiedCoulomb(const dealii::ParameterHandler &parameters) : ModifiedCoulomb(read_properties(parameters)) {}

void ModifiedCoulomb::declare_parameters(dealii::ParameterHandler &parameters)
{
  declare(parameters, "Concrete strength", "", "The cylinder strength. Required.");
  declare(parameters, "Effectiveness factor", "", "The effective strength fc over the cylinder strength. Required.");
  declare(parameters, "Tensile strength", "0", "The effective tensile strength ft. The effectiveness factor does not apply to it.");
  declare(parameters, "Friction angle", "37 deg", "Of Coulomb's criterion. It matters only with a tensile strength.");
  declare(parameters, "Elastic modulus", "automatic", "Automatic: 22 GPa times (cylinder strength / 10 MPa)^0.3. The bounds do not depend on it.");
}

std::vector<YieldCone> ModifiedCoulomb::cones() const
{
  const double k = friction_factor;
  std::vector<YieldCone> cones = {limit_on_circle(properties.tensile_strength, -1), limit_on_circle(properties.compressive_strength, 1)};
  if (properties.tensile_strength > 0)
    cones.push_back(limit_on_circle(properties.compressive_strength / (k + 1), -(k - 1) / (k + 1)));
  return cones;
}

double ModifiedCoulomb::dissipation(const Strain &rate) const
{
  // In principal stresses the criterion is a polygon, and the most work is done at one of its corners.
  const double fc = properties.compressive_strength;
  const double ft = properties.tensile_strength;
  const MohrCircle circle(rate);
  const double major = circle.major();
  const double minor = circle.minor();
  return std::max({ft * (major + minor), ft * major + (friction_factor * ft - fc) * minor, -fc * minor, -fc * (major + minor)});
}

TRAGLAST_REGISTER_CONCRETE_MODEL(ModifiedCoulomb, "reinforced membrane", "Modified Coulomb concrete; without tensile strength, the square criterion.")
}
