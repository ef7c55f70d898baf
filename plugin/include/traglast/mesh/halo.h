#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// For each rank the cells of its MeshPatch, rising, from the rank of each cell of a whole mesh.
std::vector<std::vector<CellIndex>> cells_with_halos(const Mesh &mesh, const std::vector<Rank> &ranks, Rank n_ranks,
                                                     double reach);
}
