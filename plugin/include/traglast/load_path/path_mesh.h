#pragma once

#include <traglast/bounds/collapse.h>
#include <traglast/elements/displacement_elements.h>

namespace Traglast
{
/// Starts from the upper bound's mesh, with thin bands in place of its jumps, or without bounds from the first mesh.
/// Bisects that where the plateau's mechanism dissipates more than the lower bound's stresses do work, until the
/// plateau is near the upper bound, or else until it settles. Then resolves the places of the first events.
/// Gauss points can miss dissipation. If the plateau falls below the lower bound, they move towards the corners.
PathMesh mesh_for_load_path(const Mesh &first_mesh, const Collapse *bounds, const Budget &budget);
}
