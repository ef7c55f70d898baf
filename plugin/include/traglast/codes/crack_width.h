#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// Bars that a crack crosses at right angles, in mm and MPa.
struct CrackedBars
{
  /// At the crack, beyond any prestress.
  double stress = 0;
  double diameter = 0;
  /// Clear, to the surface.
  double cover = 0;
  /// Of the steel, in the concrete round it that is effective.
  double ratio = 0;
  double tensile_strength = 0;
  double steel_modulus = 200e3;
  /// Without creep.
  double concrete_modulus = 30e3;
  bool is_lasting = false;
  /// From 1 where the whole section is stretched alike, to 1/2 in bending.
  double strain_distribution = 1;
  BarSurface surface = BarSurface::ribbed;
};

/// The largest spacing of the cracks by EN 1992-1-1:2004, 7.11.
double largest_crack_spacing(const CrackedBars &bars);
/// The mean strain of the steel less that of the concrete, by 7.9. Times the spacing, it is the width at the surface.
double crack_opening_strain(const CrackedBars &bars);
}
