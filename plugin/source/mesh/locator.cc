#include <traglast/mesh/locator.h>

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

TreePoint tree_point(const SpaceVector &point, const double offset = 0)
{
  return {point[0] + offset, point[1] + offset, point[2] + offset};
}

std::vector<BoxedCell> boxes_of(const Mesh &mesh)
{
  const double margin = 100 * mesh.model().tolerance();
  std::vector<BoxedCell> boxes;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    if (!mesh.is_own(c))
      continue;
    Box box(tree_point(mesh.position(c, 0), -margin), tree_point(mesh.position(c, 0), margin));
    for (unsigned int i = 1; i < 3; ++i)
      for (const double offset : {-margin, margin})
        geometry::expand(box, tree_point(mesh.position(c, i), offset));
    boxes.emplace_back(box, c);
  }
  return boxes;
}
}

struct Locator::Tree
{
  geometry::index::rtree<BoxedCell, geometry::index::linear<8>> boxes;
};

Locator::Locator(const Mesh &mesh)
  : mesh(mesh),
    tree(std::make_unique<Tree>(Tree{geometry::index::rtree<BoxedCell, geometry::index::linear<8>>(boxes_of(mesh))}))
{
}

Locator::~Locator() = default;

std::optional<MeshPoint> Locator::find(const SpaceVector &point, const std::optional<ZoneIndex> zone) const
{
  boost::container::small_vector<BoxedCell, 32> candidates;
  tree->boxes.query(geometry::index::intersects(tree_point(point)), std::back_inserter(candidates));
  std::optional<MeshPoint> found;
  double deepest = -1;
  for (const auto &[box, cell] : candidates)
    if (!zone || mesh.cells()[cell].zone == zone)
    {
      const PlaneVector offset = mesh.frame_of(cell).in_plane(point - mesh.centre_of(cell));
      MeshPoint here{cell, {}};
      for (unsigned int i = 0; i < 3; ++i)
        here.weights[i] = 1.0 / 3 + mesh.gradient_of(cell, i) * offset;
      if (const double depth = *std::min_element(here.weights.begin(), here.weights.end()); depth > deepest)
      {
        deepest = depth;
        found = here;
      }
    }
  return found;
}

std::vector<CellIndex> Locator::cells_in_box(const SpaceVector &low, const SpaceVector &high) const
{
  std::vector<BoxedCell> found;
  tree->boxes.query(geometry::index::intersects(Box(tree_point(low), tree_point(high))), std::back_inserter(found));
  std::vector<CellIndex> cells(found.size());
  std::transform(found.begin(), found.end(), cells.begin(), [](const BoxedCell &boxed) { return boxed.second; });
  return cells;
}
}
