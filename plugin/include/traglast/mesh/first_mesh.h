#pragma once

#include <traglast/mesh/triangulate.h>

namespace Traglast
{
/// Finds the curves, corners and plates of a model on its triangles.
/// Throws InputError for a bar, support or load that does not lie on the concrete.
Mesh lay_out(const Model &model, Triangles triangles);

/// The mesh that both bounds start from: Gmsh's triangles, with a fan at each sharp corner.
Mesh first_mesh(const Model &model);
}
