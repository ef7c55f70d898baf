#pragma once

// How a support or a load bears on the concrete.

namespace Traglast
{
/// A plate that does not cover the whole thickness.
struct NarrowPlate
{
  double width = 0;
  /// Whether the concrete around it may confine that behind it.
  bool is_confined = false;
};

/// A bearing or a plate that is not bonded to the concrete: it presses, and never pulls.
struct LooseContact
{
  /// The most shear over the pressure.
  double friction = 0;
  /// Whether it presses evenly, as a soft pad does.
  bool is_pad = false;
  /// The user has said nothing of the friction.
  bool is_friction_assumed = false;
};
}
