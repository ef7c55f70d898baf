#pragma once

#include <traglast/materials/concrete_model.h>

#include <memory>

namespace Traglast
{
/// Steel that carries stress along its bars only. Strengths and moduli are in MPa.
struct Steel
{
  double yield_strength = 0;
  bool takes_compression = true;
  double elastic_modulus = 200e3;

  double lowest_stress() const { return takes_compression ? -yield_strength : 0; }
  /// For each unit of the steel's volume.
  double dissipation(const double rate) const { return rate * (rate > 0 ? yield_strength : lowest_stress()); }
  /// How far a stress lies outside the limits, over the yield strength.
  double excess(const double stress) const
  {
    return std::max(stress - yield_strength, lowest_stress() - stress) / yield_strength;
  }
};

/// Parallel bars, smeared over the concrete.
struct SteelLayer
{
  /// In radians from x.
  double angle = 0;
  /// The bars' area over the concrete's.
  double ratio = 0;
  Steel steel;
};

/// The stresses in the parts of a membrane, in MPa.
struct MembraneStress
{
  Stress concrete;
  /// In the bars of each layer.
  std::vector<double> steel;
};

/// The reinforced membrane of Nielsen (1971), Müller (1978) and Marti (1979): concrete and layers of steel
/// with one strain rate, whose stresses add. All values are for a unit of thickness.
struct Membrane
{
  std::shared_ptr<const ConcreteModel> concrete;
  std::vector<SteelLayer> layers;

  /// The membrane force over the thickness.
  Stress total_stress(const MembraneStress &parts) const;

  /// For each unit of volume.
  double dissipation(const Strain &rate) const;
  double steel_dissipation(const Strain &rate) const;

  /// For each unit of a line's area. `jump` is the velocity on the side to which the unit `normal` points, less the
  /// other.
  double jump_dissipation(const PlaneVector &normal, const PlaneVector &jump) const;

  /// Whether some direction has no tensile strength at all, so that zero stress lies on the yield surface.
  bool lacks_tensile_strength() const;
};
}
