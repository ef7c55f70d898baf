#pragma once

#include <traglast/materials/cracked_membrane.h>

#include <algorithm>

namespace Traglast
{
/// For each cell. It is empty where the concrete has no state of cracking.
using Cracks = std::vector<CrackState>;

/// The concrete of a body that is whole until it cracks, and then stiffens the steel between the cracks.
struct Stiffening
{
  struct BarChord
  {
    TensionChord chord;
    std::vector<unsigned int> cells_beside = {};
  };

  /// For each cell, and for each steel point.
  std::vector<CrackedMembrane> membranes;
  std::vector<BarChord> bar_chords;

  bool has_cracking_strength() const
  {
    return std::any_of(membranes.begin(), membranes.end(),
                       [](const CrackedMembrane &own) { return own.cracking_strength > 0; });
  }
  const CrackedMembrane &of_cell(const std::size_t cell) const { return membranes[cell]; }
  /// Of a steel point. It is bare unless a cell beside it is cracked.
  TensionChord of_point(const std::size_t point, const Cracks &cracks) const
  {
    TensionChord chord = bar_chords[point].chord;
    const std::vector<unsigned int> &cells = bar_chords[point].cells_beside;
    if (std::none_of(cells.begin(), cells.end(), [&cracks](const unsigned int cell) { return cracks[cell]; }))
      chord.cracking_strength = 0;
    return chord;
  }
};
}
