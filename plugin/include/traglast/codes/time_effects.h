#pragma once

namespace Traglast
{
/// Concrete with cement of the class N that dries from both faces.
struct DryingConcrete
{
  double cylinder_strength = 0;
  /// In mm; it is the notional size of a wall.
  double thickness = 0;
  /// A share of one.
  double humidity = 0.5;
};

/// At the end of time, for a load that comes at an age in days (EN 1992-1-1:2004, B.2).
double final_creep(const DryingConcrete &concrete, double age_at_loading);

/// The shortening by drying and by hydration at an age in days, which may be infinite (EN 1992-1-1:2004, 3.1.4 and
/// B.2). Drying starts at once, which is on the safe side by a few days.
double shrinkage_of(const DryingConcrete &concrete, double age);

/// For each K, of concrete and of steel (EN 1992-1-1:2004, 3.1.3).
constexpr double thermal_expansion = 10e-6;
}
