#pragma once

#include <traglast/conic/lanes.h>

#include <array>

// The finer a mesh, the nearer some point is to the boundary of its cones, and a step that all points share is as short
// as that one's. So most points set the step, and the few for which it is too long lag: they go less far. What that
// leaves out of balance and off the flow rule is a residual like any other, and the next steps remove it.

namespace Traglast::Conic
{
/// Lengths of a step, as shares of the Newton direction, for the stresses and for the velocities.
struct StepLengths
{
  double primal = 0;
  double dual = 0;
  /// How far the points that lag go, as a share of the way to their boundary.
  double share_when_lagging = 0;
};

/// A point lags if the step would take it farther than this share of the way to its boundary.
constexpr double share_to_boundary = 0.95;

/// The step of points that reach their boundary at one over `inverse`.
inline Lanes own_step(const double step, const Lanes &inverse, const double share_when_lagging)
{
  return Lanes(step * inverse.values > share_to_boundary ? share_when_lagging / inverse.values : Lanes(step).values);
}

/// How many points would lag at each length of a step.
class LagCounts
{
public:
  /// Of points as in `own_step`. Those with the weight zero do not count.
  void add(const Lanes &inverse, const Lanes &weight)
  {
    for (std::size_t lane = 0; lane < n_lanes; ++lane)
      if (inverse.values[lane] > share_to_boundary)
        counts[class_of(inverse.values[lane] / share_to_boundary)] += weight.values[lane];
  }
  void add(const LagCounts &other);

  /// The longest step, up to one, at which no more than so many lag.
  double longest_step(double most_lagging) const;

private:
  static constexpr std::size_t classes_in_an_octave = 16;
  static constexpr std::size_t n_classes = 10 * classes_in_an_octave;

  /// By how many times a whole step is too long.
  static std::size_t class_of(double excess);

  /// Whole numbers, so that their sum does not depend on its order.
  std::array<double, n_classes> counts = {};
};

/// Of the steps of the stresses and of the velocities.
struct StepLimits
{
  LagCounts primal;
  LagCounts dual;
};
}
