#pragma once

#include <traglast/materials/tensors.h>

#include <optional>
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

/// The admissible stress nearest to a trial stress, and its derivative with respect to the trial stress.
struct Projection
{
  Stress stress;
  Tangent derivative;
};

/// What the material between the bars can carry in plane stress. Its flow is associated.
/// Inside its limits it is elastic, with Poisson's ratio zero.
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

  /// The default finds it from the cones by iteration. A closed form is faster.
  virtual Projection project(const Stress &trial) const;

  /// The part of an inelastic strain that stays on unloading; the rest is cracks, which close. By default all stays.
  virtual Strain permanent_part(const Strain &inelastic) const { return inelastic; }

  /// False asks the upper bound for jumps that open without slip.
  virtual bool crushes() const { return true; }

  /// For a criterion with a sliding regime: the shortening over the extension in it.
  virtual std::optional<double> sliding_ratio() const { return std::nullopt; }
};

/// The equal biaxial stress that is deepest inside the cones, of those up to `strength` in size.
double deepest_mean_stress(const std::vector<YieldCone> &cones, double strength);
}
