#pragma once

#include <traglast/mesh/mesh.h>

// Each refined mesh nests in the one before, so it can hold every field that that one holds.

namespace Traglast
{
/// The fewest cells that hold a share of the indicator's sum (Dörfler 1996), largest first.
std::vector<CellIndex> cells_with_most(const CellValues &indicator, double share, std::size_t fewest, std::size_t most);

/// Halves the sides of these cells, and longest sides around them until the mesh conforms (Rivara 1984).
Mesh bisect(const Mesh &mesh, const std::vector<CellIndex> &cells, bool all_sides = true);

/// Halves the angle that each of these cells has at a corner of the layout. Earlier cells win over their neighbours.
Mesh split_fans(const Mesh &mesh, const std::vector<CellIndex> &cells);

/// Halves the angles at sharp corners until none is larger than the given one, in radians.
Mesh open_fans(Mesh mesh, double largest_angle);
}
