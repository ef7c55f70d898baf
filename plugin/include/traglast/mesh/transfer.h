#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// Shares out an amount for each cell of one mesh among the cells of another mesh of the same layout.
CellValues transfer(const CellValues &amounts, const Mesh &from, const Mesh &to);
}
