#pragma once

#include <traglast/materials/tensors.h>

#include <array>
#include <vector>

namespace Traglast
{
/// A position, a velocity or a force. A planar model lies in z = 0.
using SpaceVector = dealii::Tensor<1, 3>;
/// Points joined by straight lines.
using Path = std::vector<SpaceVector>;
/// The corners of a polygon, each once.
using Outline = std::vector<SpaceVector>;

inline SpaceVector space_vector(const double x, const double y, const double z = 0)
{
  SpaceVector vector;
  vector[0] = x;
  vector[1] = y;
  vector[2] = z;
  return vector;
}

inline SpaceVector cross(const SpaceVector &a, const SpaceVector &b) { return dealii::cross_product_3d(a, b); }
inline SpaceVector unit(const SpaceVector &a) { return a / a.norm(); }

struct Segment
{
  SpaceVector start;
  SpaceVector end;

  double length() const { return (end - start).norm(); }
  SpaceVector tangent() const { return unit(end - start); }
  SpaceVector nearest_to(const SpaceVector &point) const;
  double distance_to(const SpaceVector &point) const { return (nearest_to(point) - point).norm(); }
};

/// A plane with right-handed unit axes.
struct Frame
{
  SpaceVector origin;
  SpaceVector x = space_vector(1, 0);
  SpaceVector y = space_vector(0, 1);
  SpaceVector normal = space_vector(0, 0, 1);

  /// The part of a vector in the plane.
  PlaneVector in_plane(const SpaceVector &vector) const { return plane_vector(vector * x, vector * y); }
  SpaceVector in_space(const PlaneVector &vector) const { return vector[0] * x + vector[1] * y; }
  /// The unit vector at an angle from x.
  SpaceVector direction_at(const double angle) const
  {
    return in_space(plane_vector(std::cos(angle), std::sin(angle)));
  }
  /// The point of the plane that is nearest to the origin of the model.
  SpaceVector foot() const { return (origin * normal) * normal; }
  PlaneVector coordinates_of(const SpaceVector &point) const { return in_plane(point - origin); }
  double height_of(const SpaceVector &point) const { return (point - origin) * normal; }
  /// A vector in the plane, turned clockwise by a right angle: outwards, for a side of an anticlockwise cell.
  PlaneVector to_the_right_of(const SpaceVector &vector) const { return plane_vector(vector * y, -(vector * x)); }
};

std::vector<Segment> segments_of(const Path &path);
std::vector<Segment> sides_of(const Outline &outline);
double length_of(const Path &path);
/// The centroid of the line, not of what it encloses.
SpaceVector centroid_of(const Path &path);
double distance_to(const std::vector<Segment> &segments, const SpaceVector &point);
/// A stretch of a line, by the distances of its ends along that.
struct Extent
{
  double from = 0;
  double to = 0;

  double length() const { return to - from; }
};

/// Of some points, along a unit direction.
Extent extent_of(const Path &points, const SpaceVector &direction);

/// The area times the normal about which the outline runs anticlockwise.
SpaceVector area_vector(const Outline &outline);
}
