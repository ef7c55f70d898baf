#pragma once

#include <traglast/elements/displacement_elements.h>
#include <traglast/materials/cracked_membrane.h>

namespace Traglast
{
/// For each cell. It is empty where the concrete has no state of cracking.
using Cracks = std::vector<CrackState>;

/// The steel of the elements, with the concrete that stiffens it between the cracks.
///
/// A bar's chord reaches to the edges, and half way to bars that run beside it. On no side is it wider than 1.5 times
/// the bar's least distance from an edge, which gives the depth of EN 1992-1-1. Layers and bars that run along each
/// other share their concrete.
class Chords
{
public:
  Chords(const DisplacementElements &elements, bool hardens);

  const CrackedMembrane &of_cell(const CellIndex cell) const { return membranes[cell]; }
  /// Of a steel point. It is bare unless a cell beside it is cracked, and so are bond and unbonded tendons.
  TensionChord of_point(std::size_t point, const Cracks &cracks) const;
  /// That of all bonded bars on a steel point's edge. Zero if one of them has none.
  double diameter_at(std::size_t point) const;

private:
  const DisplacementElements &elements;
  std::vector<CrackedMembrane> membranes;
  std::vector<TensionChord> chords;
};
}
