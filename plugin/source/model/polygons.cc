#include <traglast/model/polygons.h>

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/area.hpp>
#include <boost/geometry/algorithms/convex_hull.hpp>
#include <boost/geometry/algorithms/correct.hpp>
#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/algorithms/intersection.hpp>
#include <boost/geometry/algorithms/is_valid.hpp>
#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace Traglast
{
namespace
{
using FlatPoint = boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>;
using FlatPolygon = boost::geometry::model::polygon<FlatPoint>;

FlatPoint flatten(const SpaceVector &point, const Frame &frame)
{
  const PlaneVector flat = frame.coordinates_of(point);
  return {flat[0], flat[1]};
}

FlatPolygon flatten(const Outline &outline, const Frame &frame)
{
  FlatPolygon polygon;
  for (const SpaceVector &point : outline)
    polygon.outer().push_back(flatten(point, frame));
  boost::geometry::correct(polygon);
  return polygon;
}
}

bool is_simple(const Outline &outline, const Frame &frame)
{
  return boost::geometry::is_valid(flatten(outline, frame).outer());
}

bool encloses(const Outline &outline, const Frame &frame, const SpaceVector &point)
{
  return boost::geometry::covered_by(flatten(point, frame), flatten(outline, frame).outer());
}

double shared_area(const Outline &first, const Outline &second, const Frame &frame)
{
  boost::geometry::model::multi_polygon<FlatPolygon> shared;
  boost::geometry::intersection(flatten(first, frame), flatten(second, frame), shared);
  return boost::geometry::area(shared);
}

std::vector<PlaneVector> clipped(const std::vector<PlaneVector> &polygon, const PlaneVector &normal, const double limit)
{
  std::vector<PlaneVector> kept;
  for (std::size_t i = 0; i < polygon.size(); ++i)
  {
    const PlaneVector &next = polygon[(i + 1) % polygon.size()];
    const double here = normal * polygon[i] - limit;
    const double there = normal * next - limit;
    if (here <= 0)
      kept.push_back(polygon[i]);
    if (here * there < 0)
      kept.push_back(polygon[i] + here / (here - there) * (next - polygon[i]));
  }
  return kept;
}

std::vector<PlaneVector> convex_hull(const std::vector<PlaneVector> &points)
{
  boost::geometry::model::multi_point<FlatPoint> cloud;
  for (const PlaneVector &point : points)
    cloud.emplace_back(point[0], point[1]);
  boost::geometry::model::ring<FlatPoint, /*ClockWise=*/false> ring;
  boost::geometry::convex_hull(cloud, ring);
  std::vector<PlaneVector> hull;
  for (const FlatPoint &point : ring)
    if (const PlaneVector corner = plane_vector(point.get<0>(), point.get<1>());
        std::find(hull.begin(), hull.end(), corner) == hull.end())
      hull.push_back(corner);
  return hull;
}
}
