#pragma once

#include <traglast/mesh/mesh.h>

// Each refined mesh nests in the one before, so it can hold every field that that one holds.

namespace Traglast
{
/// Which cells to divide: the fewest that hold a share of the indicator's sum (Dörfler 1996).
struct Marking
{
  /// Cells at a corner of the layout have their angle there halved, so that fans can form.
  double fan_share = 0;
  /// Then sides are halved, and longest sides around them until the mesh conforms (Rivara 1984).
  double bisection_share = 0;
  /// Whether a marked cell has all its sides halved, or only its longest.
  bool all_sides = true;
};

/// The positions of the fewest values that hold a share of their sum, the largest first.
std::vector<Index> largest_of(const std::vector<double> &values, double share);

/// Marks fewer cells where the mesh would exceed `most_cells`. Nothing if it could not grow by a fiftieth.
/// Of a team, the leader has the new mesh. The other functions here need a whole one.
std::optional<Mesh> refined(const Mesh &mesh, const CellValues &indicator, const Marking &marking,
                            std::size_t most_cells);

/// Halves the edges, and with them the cells on each side.
Mesh halved(const Mesh &mesh, const std::vector<EdgeIndex> &edges);

/// Cuts each cell into four of its own shape.
Mesh quartered(const Mesh &mesh);

/// Cuts each side at the foot of the perpendicular from the corner that faces it, whose angle must be obtuse.
Mesh cut_at_feet(const Mesh &mesh, const std::vector<Side> &sides);

/// Lays a thin band of cells on each side of the edges, in which continuous displacements can all but jump. It takes a
/// share of each cell that touches them.
Mesh with_bands(const Mesh &mesh, const std::vector<EdgeIndex> &edges, double share);

/// Halves the angles at each corner of the layout until none is larger than its `widest`.
Mesh open_fans(Mesh mesh, const std::vector<double> &widest);
}
