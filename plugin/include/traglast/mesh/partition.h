#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// The rank of each cell, in parts of equal work with short borders: a longer border, fewer cells.
/// A small mesh leaves the last ranks without any.
std::vector<Rank> partition(const Mesh &mesh, Rank n_ranks);

/// Cuts this rank's own cells into pieces of at most about so many. A seam runs between two pieces, or two ranks.
/// Tells for each own vertex whether it lies on one.
std::vector<bool> vertices_on_seams(const Mesh &mesh, Index most_cells_of_a_piece);
}
