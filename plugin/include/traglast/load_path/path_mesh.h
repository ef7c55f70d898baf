#pragma once

#include <traglast/bounds/collapse.h>

namespace Traglast
{
/// Bisects the first mesh where the plateau's mechanism dissipates, until the plateau is near the upper bound,
/// or without bounds until it settles. No vertex moves: continuous elements gain nothing from edges on the cracks.
Mesh mesh_for_load_path(const Mesh &first_mesh, const Collapse *bounds, const Budget &budget);
}
