#pragma once

#include <traglast/materials/membrane.h>

// The rigid-plastic side of the membrane. A stress here is the membrane force over the thickness.

namespace Traglast
{
/// Where the ray through a stress leaves the admissible set.
struct YieldPoint
{
  /// The stress over the one at yield; infinite if no multiple of it is admissible.
  double utilisation = 0;
  /// A strain rate of unit norm that the stress at yield permits.
  Strain rate;
};

YieldPoint yield_along(const Membrane &membrane, const Stress &stress);

inline double utilisation(const Membrane &membrane, const Stress &stress)
{
  return yield_along(membrane, stress).utilisation;
}

bool is_admissible(const Membrane &membrane, const Stress &stress, double tolerance = 1e-6);

/// The flow rule: whether the stress is admissible, and does the most work on the rate that any admissible stress does.
bool permits(const Membrane &membrane, const Stress &stress, const Strain &rate, double tolerance = 1e-6);

/// A stress that permits the rate. Where several do, each part takes its smallest.
MembraneStress stress_for(const Membrane &membrane, const Strain &rate);

/// The direction of the greatest compression, in radians from x. It takes a concrete stress or a strain rate.
inline double strut_angle(const dealii::SymmetricTensor<2, 2> &tensor) { return MohrCircle(tensor).minor_angle(); }

/// The regimes I to XII of Marti (1979). Here x and y are the first two layers; missing ones stand at right angles.
/// A layer that a name leaves out does not yield. The order within V-VIII, IX-X and XI-XII is this library's.
enum class Regime
{
  rigid = 0,
  /// The steel yields, and the concrete cracks, slides or crushes.
  cracking = 1,
  sliding = 2,
  crushing = 3,
  /// No steel yields.
  struts_crush = 4,
  struts_crush_y_stretches = 5,
  struts_crush_x_stretches = 6,
  struts_crush_x_shortens = 7,
  struts_crush_y_shortens = 8,
  /// The concrete is at its tensile strength, and slides.
  cracks_slide_y_stretches = 9,
  cracks_slide_x_stretches = 10,
  sliding_y_stretches = 11,
  sliding_x_stretches = 12
};

/// Rates below `tolerance` times the largest principal rate count as zero.
/// A rate that belongs to an edge between regimes gets one of them.
Regime regime_of(const Membrane &membrane, const Strain &rate, double tolerance = 1e-6);

enum class JumpKind
{
  none = 0,
  /// It opens at right angles, and no concrete crushes (Müller 1976).
  collapse_crack = 1,
  slip_line = 2
};

/// `jump` is the velocity on the side to which the unit `normal` points, less the other.
/// A collapse crack's slip is at most `tolerance` times its opening.
JumpKind kind_of_jump(const PlaneVector &normal, const PlaneVector &jump, double tolerance = 1e-6);
}
