#pragma once

#include <traglast/model/geometry.h>

namespace Traglast
{
/// These functions see an outline as projected on a frame's plane, in either sense of rotation.

/// Whether the outline encloses an area, and neither crosses nor touches itself.
bool is_simple(const Outline &outline, const Frame &frame);
bool encloses(const Outline &outline, const Frame &frame, const SpaceVector &point);
double shared_area(const Outline &first, const Outline &second, const Frame &frame);

/// The part of a convex polygon with `normal . point <= limit` (Sutherland and Hodgman 1974).
std::vector<PlaneVector> clipped(const std::vector<PlaneVector> &polygon, const PlaneVector &normal, double limit);

/// Anticlockwise, with each corner once.
std::vector<PlaneVector> convex_hull(const std::vector<PlaneVector> &points);
}
