#pragma once

#include <traglast/materials/response.h>

namespace Traglast
{
/// Steel hardens linearly from its yield strength to its tensile strength, which it has where it breaks.
struct Hardening
{
  /// The tensile strength over the yield strength; more than one.
  double strength_ratio = 0;
  /// Of the bare bar.
  double rupture_strain = 0;
};

/// Bars in cracked concrete (Marti, Alvarez, Kaufmann and Sigrist 1998). Bond is 2 fct where they are elastic and fct
/// where they yield, so the concrete between the cracks takes a part of their force.
///
/// A stress is that at a crack, in MPa. A mean strain is taken from crack to crack, and is zero at the prestress.
/// In compression the bars are bare.
struct TensionChord
{
  Steel steel;
  /// The steel's area over that of the chord. Less than `least_ratio` counts as that, since the bars cannot crack more
  /// concrete.
  double ratio = 0;
  /// fct. Zero gives bare bars, whose cracks have no spacing and no width.
  double cracking_strength = 0;
  double concrete_modulus = 30e3;
  /// The spacing of the cracks over the largest. In a tie it is from 1/2 to 1.
  double spacing_factor = 1;
  /// Without it the steel is perfectly plastic.
  std::optional<Hardening> hardening = {};
  /// The steel's stress while the concrete is not strained.
  double prestress = 0;

  /// With less steel, the first crack makes it yield.
  double least_ratio() const;
  /// The rise of the stress at which the chord cracks.
  double cracking_stress() const;
  double tensile_strength() const { return steel.yield_strength * (hardening ? hardening->strength_ratio : 1); }
  /// In the unit of the diameter.
  double crack_spacing(double diameter) const;

  /// On first loading. Above the tensile strength the hardening goes on; without any, yielding adds no strain.
  double mean_strain(double stress) const;
  /// The mean tension of the concrete between the cracks.
  double concrete_stress(double stress) const;
  /// On first loading, in the unit of the diameter. Below the cracking stress it is that of a crack that opens alone.
  double crack_width(double stress, double diameter) const;
  /// The steel's whole strain at a crack, on first loading to a mean strain. Without hardening it is infinite once the
  /// steel yields.
  double strain_at_crack(double mean_strain) const;
};

/// Adds `modulus * (mean strain - start)` to a stress, but no less than zero and no more than `height`.
struct StressRamp
{
  double start = 0;
  double modulus = 0;
  double height = 0;
};

/// The stress at a crack is the steel's lowest stress plus these. They follow `mean_strain` by a polygon, which is
/// exact from the cracking stress to the yield strength, and at the tensile strength. There the stress stays.
/// The plastic strain of untouched steel is minus its prestress over its modulus.
std::vector<StressRamp> ramps_of(const TensionChord &chord, double plastic_strain);

/// One step to a mean strain, from the plastic strain of the last converged step. The tangent is exact.
SteelResponse respond(const TensionChord &chord, double mean_strain, double plastic_strain);
}
