#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// Solves on fewer cells take seconds.
constexpr Index least_cells_for_stand_in = 40000;

/// For the solves that follow the bounds of a stage, and need not be as close: a large mesh that is not adapted, with a
/// sixteenth of its cells. It has the same team, whose ranks all come here. Nothing for any other mesh.
std::optional<Mesh> stand_in_for(const Mesh &mesh, const Stage &stage, Index least_cells = least_cells_for_stand_in);
}
