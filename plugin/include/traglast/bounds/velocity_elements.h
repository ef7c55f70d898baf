#pragma once

#include <traglast/bounds/assembly.h>
#include <traglast/bounds/bar_elements.h>
#include <traglast/bounds/fields.h>
#include <traglast/bounds/joint_elements.h>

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
  EdgeNodes nodes_along(const Side &side) const;
  /// Adds the points of a jump at a side. It is the velocity outside, less that inside if there are such nodes.
  void add_jump(const Side &side, const std::vector<NodeIndex> &outside, const EdgeNodes &inside);

  std::vector<std::array<NodeIndex, 6>> nodes_of_cell;
  BarElements bars;
  std::vector<FacePiece> faces;
};
}
