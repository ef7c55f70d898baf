#pragma once

#include <traglast/truss_finder/truss_sketch.h>

namespace Traglast::Truss
{
enum class Polishing
{
  /// With long steps, which may change the layout much and drop many members.
  anew,
  /// With short ones, for a truss that has been polished before.
  further
};

/// Moves the nodes to where the checks of a drawn truss let it carry most, and drops the members that are not worth
/// their price (He and Gilbert 2015). Throws TrussFault.
TrussSketch polished(const Brief &brief, TrussSketch sketch, Polishing polishing);
}
