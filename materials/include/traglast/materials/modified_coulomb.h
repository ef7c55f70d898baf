#pragma once

#include <traglast/materials/concrete_model.h>

namespace dealii
{
class ParameterHandler;
}

namespace Traglast
{
/// Coulomb's criterion with a tension cut-off, in plane stress (Chen and Drucker 1969; Marti 1979).
/// Without tensile strength it is Nielsen's square criterion.
class ModifiedCoulomb : public ConcreteModel
{
public:
  /// Strengths are effective ones, in MPa.
  struct Properties
  {
    double compressive_strength = 0;
    double tensile_strength = 0;
    /// In radians.
    double friction_angle = radians(37);
    double elastic_modulus = 30e3;
  };

  /// Sliding out of the plane limits the tensile strength to fc / k, with k = (1 + sin phi) / (1 - sin phi).
  explicit ModifiedCoulomb(const Properties &properties);
  explicit ModifiedCoulomb(const dealii::ParameterHandler &parameters);
  static void declare_parameters(dealii::ParameterHandler &parameters);

  std::vector<YieldCone> cones() const override;
  double dissipation(const Strain &rate) const override;
  double strength() const override { return properties.compressive_strength; }
  double elastic_modulus() const override { return properties.elastic_modulus; }
  Projection project(const Stress &trial) const override;
  Strain permanent_part(const Strain &inelastic) const override;
  std::optional<double> sliding_ratio() const override;

  static Properties read_properties(const dealii::ParameterHandler &parameters);

private:
  Properties properties;
  /// k
  double friction_factor;
};
}
