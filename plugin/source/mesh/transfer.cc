#include <traglast/mesh/transfer.h>

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace Traglast
{
namespace
{
namespace geometry = boost::geometry;
using TreePoint = geometry::model::point<double, 3, geometry::cs::cartesian>;
using Box = geometry::model::box<TreePoint>;
using BoxedCell = std::pair<Box, CellIndex>;

TreePoint tree_point(const SpaceVector &point, const double offset = 0) { return {point[0] + offset, point[1] + offset, point[2] + offset}; }

std::vector<BoxedCell> boxes_of(const Mesh &mesh)
{
  const double margin = 100 * mesh.model().tolerance();
  std::vector<BoxedCell> boxes;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    Box box(tree_point(mesh.position(c, 0), -margin), tree_point(mesh.position(c, 0), margin));
    for (unsigned int i = 1; i < 3; ++i)
      for (const double offset : {-margin, margin})
        geometry::expand(box, tree_point(mesh.position(c, i), offset));
    boxes.emplace_back(box, c);
  }
  return boxes;
}

/// The least barycentric coordinate of a point: positive inside the cell.
double depth_in(const Mesh &mesh, const CellIndex cell, const SpaceVector &point)
{
  const PlaneVector offset = mesh.frame_of(cell).in_plane(point - mesh.centre_of(cell));
  return 1.0 / 3 + std::min({mesh.gradient_of(cell, 0) * offset, mesh.gradient_of(cell, 1) * offset, mesh.gradient_of(cell, 2) * offset});
}
}

CellValues transfer(const CellValues &amounts, const Mesh &from, const Mesh &to)
{
  const geometry::index::rtree<BoxedCell, geometry::index::linear<8>> tree(boxes_of(to));
  CellValues received(to.n_cells(), 0);
  std::vector<BoxedCell> candidates;
  for (CellIndex c = 0; c < from.n_cells(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
    {
      const SpaceVector sample = (from.centre_of(c) + from.position(c, i)) / 2.0;
      candidates.clear();
      tree.query(geometry::index::intersects(tree_point(sample)), std::back_inserter(candidates));
      CellIndex host = no_index;
      double deepest = -1;
      for (const BoxedCell &candidate : candidates)
        if (to.cells()[candidate.second].zone == from.cells()[c].zone)
          if (const double depth = depth_in(to, candidate.second, sample); depth > deepest)
          {
            deepest = depth;
            host = candidate.second;
          }
      if (host != no_index)
        received[host] += amounts[c] / 3;
    }
  return received;
}
}
