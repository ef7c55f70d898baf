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

/// Asked between the steps of meshing, and often while Gmsh lays its cells. True ends the work with an OutOfTime.
using IsLate = std::function<bool()>;

struct OutOfTime : std::runtime_error
{
  OutOfTime() : std::runtime_error("the 'Time limit' passed before the first mesh was made; raise it or 'Mesh size'") {}
};

/// Meshes the panels with Gmsh. Edges follow the `guides` too. Throws InputError for panels that overlap.
Triangles triangulate(const Model &model, double cell_size, const std::vector<Segment> &guides, const IsLate &is_late);
}
