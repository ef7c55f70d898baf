#pragma once

#include <traglast/bounds/collapse.h>
#include <traglast/load_path/displacement_elements.h>

namespace Traglast
{
/// Bisects the first mesh where the plateau's mechanism dissipates more than the lower bound's stresses do work,
/// until the plateau is near the upper bound, or without bounds until it settles.
/// Gauss points can miss dissipation. If the plateau falls below the lower bound, they move towards the corners.
PathMesh mesh_for_load_path(const Mesh &first_mesh, const Collapse *bounds, const Budget &budget);
}
