#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// The rank of each cell, in parts of equal work with short borders: a longer border, fewer cells.
/// A small mesh leaves the last ranks without any.
std::vector<Rank> partition(const Mesh &mesh, Rank n_ranks);
}
