#pragma once

#include <traglast/materials/tensors.h>

#include <vector>

namespace Traglast
{
/// The value `constant + gradient : stress`, in MPa.
struct AffineForm
{
  double constant = 0;
  dealii::SymmetricTensor<2, 2> gradient;

  double operator()(const Stress &stress) const { return constant + gradient * stress; }
};

/// A yield condition: the Euclidean norm of the components, of which there are at most three, is at most the bound.
struct YieldCone
{
  AffineForm bound;
  std::vector<AffineForm> components;

  /// The norm less the bound: positive for a stress that breaks the condition.
  double excess(const Stress &stress) const;
};

/// What the material between the bars can carry in plane stress. Its flow is associated.
/// The functions are called from several threads at once.
class ConcreteModel
{
public:
  virtual ~ConcreteModel() = default;

  /// The admissible stresses are those that meet all of these conditions. They include zero, and are bounded.
  virtual std::vector<YieldCone> cones() const = 0;

  /// The most work that an admissible stress does on the strain rate, for each unit of volume.
  virtual double dissipation(const Strain &rate) const = 0;

  /// The effective strength in uniaxial compression, in MPa.
  virtual double strength() const = 0;

  /// Young's modulus, in MPa.
  virtual double elastic_modulus() const = 0;
};
}
