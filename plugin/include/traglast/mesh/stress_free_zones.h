#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// The inner borders of the zones that plain concrete without tensile strength cannot stress.
///
/// Airy's function of such a field is concave, and linear along a free boundary. So it is linear on the boundary's
/// convex hull. Linear stresses vanish on a convex set of whole cells only, which without these edges can be the whole
/// mesh.
std::vector<Segment> borders_of_stress_free_zones(const Mesh &mesh);
}
