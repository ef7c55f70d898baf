#pragma once

#include <traglast/mesh/triangulate.h>

namespace Traglast
{
/// Finds the curves and corners of a model on its triangles, and the plates of its stages.
/// Throws InputError for a bar, support or load that does not lie on the concrete.
Mesh lay_out(const Model &model, Triangles triangles);

/// It gives a plain wall about 100 cells.
double automatic_mesh_size(const Model &model);

/// Throws what `first_mesh` would, but takes no longer for a fine mesh than for a coarse one.
void require_meshable(const Model &model);

/// The mesh that both bounds start from: few of Gmsh's triangles, none of them blunt, or the user's, with fans at the
/// corners. The user's stay as they are if the analysis does not adapt.
/// A fine mesh is a coarser one, quartered. It has no team, and a rank outside the audience gets none of its cells.
Mesh first_mesh(
  const Model &model, const IsLate &is_late = [] { return false; }, const Team &team = {},
  Audience audience = Audience::everyone);
}
