#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// A point of a mesh: its cell, and the weights of the cell's corners.
struct MeshPoint
{
  CellIndex cell = no_index;
  std::array<double, 3> weights = {};
};

/// Finds points in the own cells of a mesh, which must outlive it.
class Locator
{
public:
  explicit Locator(const Mesh &mesh);
  ~Locator();
  Locator(const Locator &) = delete;
  Locator &operator=(const Locator &) = delete;

  /// The cell in which the point lies deepest, of one zone or of any.
  std::optional<MeshPoint> find(const SpaceVector &point, std::optional<ZoneIndex> zone = {}) const;
  /// Those that may reach into a box, from its lowest to its highest corner.
  std::vector<CellIndex> cells_in_box(const SpaceVector &low, const SpaceVector &high) const;

private:
  struct Tree;
  const Mesh &mesh;
  std::unique_ptr<Tree> tree;
};
}
