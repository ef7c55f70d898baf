#pragma once

#include <traglast/bounds/assembly.h>
#include <traglast/bounds/fields.h>

namespace Traglast
{
/// The upper bound's elements: quadratic velocity in each cell, with a jump on every edge and in each bar at every
/// vertex. The nodes are Bernstein coefficients. The points are the corners of the cells and the coefficients of the
/// jumps.
class VelocityElements : public Discretisation
{
public:
  explicit VelocityElements(const Mesh &mesh);

  Mechanism mechanism(const Loading &loading, const Conic::Vector &unknowns) const;

private:
  std::vector<NodeIndex> nodes_along(const Side &side) const;

  std::vector<std::array<NodeIndex, 6>> nodes_of_cell;
  /// A plain edge has the nodes of one cell beside it.
  std::vector<std::vector<NodeIndex>> nodes_of_edge;
};
}
