#pragma once

#include <traglast/elements/displacement_elements.h>
#include <traglast/increments/stiffening.h>

namespace Traglast
{
/// The steel of the elements, with the concrete that stiffens it between the cracks.
///
/// A bar's chord reaches to the edges, and half way to bars that run beside it. On no side is it wider than 1.5 times
/// the bar's least distance from an edge, which gives the depth of EN 1992-1-1. Layers and bars that run along each
/// other share their concrete. Bond and unbonded tendons are bare.
class Chords : public Stiffening
{
public:
  Chords(const DisplacementElements &elements, bool hardens);

  /// That of all bonded bars on a steel point's edge. Zero if one of them has none.
  double diameter_at(std::size_t point) const;

private:
  const DisplacementElements &elements;
};
}
