#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// The ways in which a vertex may move: two inside a panel, one on a curve, none at a corner.
/// Each is so long that a whole move would flatten a cell at the vertex.
using VertexFreedom = boost::container::small_vector<SpaceVector, 2>;

std::vector<VertexFreedom> freedoms_of(const Mesh &mesh);

/// Moves the vertices, holding back those that would squeeze a cell to less than 30 % of its area, or to a sliver:
/// a cell whose least height is less than `sliver` times its longest side.
Mesh move_vertices(const Mesh &mesh, std::vector<SpaceVector> moves, double sliver);
}
