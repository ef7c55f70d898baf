#pragma once

#include <traglast/conic/solver.h>
#include <traglast/mesh/mesh.h>
#include <traglast/mesh/refinement.h>

namespace Traglast
{
/// Of both bounds. Longest sides alone are halved, which adds the fewest cells.
constexpr Marking marking_of_bounds = {/*fan_share=*/0.2, /*bisection_share=*/0.6, /*all_sides=*/false};

/// Adds `part`, scaled to the sum `weight`. A part without a positive finite sum adds nothing.
void add_shares(const Mesh &mesh, CellValues &sum, const CellValues &part, double weight);

/// The gap between the bounds is the mechanism's dissipation less the work that the stress field does on it.
/// This is its part in the concrete, for each cell of either mesh.
struct LocalGaps
{
  LocalGaps(const Mesh &lower_mesh, const Conic::Solution *lower, const Mesh &upper_mesh, const Conic::Solution &upper);

  CellValues on_lower_mesh;
  CellValues on_upper_mesh;
};
}
