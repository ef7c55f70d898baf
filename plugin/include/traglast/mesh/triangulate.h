#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// A conforming mesh whose edges follow all lines of a model. Its cells may run either way round, and name no curves.
struct Triangles
{
  std::vector<SpaceVector> vertices;
  std::vector<Cell> cells;
};

/// Meshes the panels with Gmsh. Edges follow the `guides` too. Throws InputError for panels that overlap.
Triangles triangulate(const Model &model, double cell_size, const std::vector<Segment> &guides = {});
}
