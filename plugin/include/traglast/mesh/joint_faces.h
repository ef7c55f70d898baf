#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// The faces that a piece of a joint has on an edge: on the panels that end there, or else on all. So a web is joined
/// to a flange that runs through.
std::vector<JointFace> faces_on(const Mesh &mesh, EdgeIndex edge, Index joint, Index piece);

/// Takes the faces off the curves that join nothing. Throws InputError for a joint that is left without any.
void settle_faces(Layout &layout);
}
