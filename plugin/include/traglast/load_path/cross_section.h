#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// A plane through a mesh.
struct CrossSection
{
  SpaceVector point;
  SpaceVector normal;

  /// Where it cuts a cell. A side that lies in it belongs to the cell behind it.
  std::optional<Segment> within(const Mesh &mesh, CellIndex cell) const;
};
}
