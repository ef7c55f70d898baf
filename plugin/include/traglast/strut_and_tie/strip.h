#pragma once

#include <traglast/model/geometry.h>

#include <algorithm>
#include <limits>
#include <optional>

namespace Traglast::Truss
{
constexpr double far_away = std::numeric_limits<double>::infinity();

/// Turned anticlockwise by a right angle, in the plane of the model.
inline SpaceVector left_of(const SpaceVector &vector) { return space_vector(-vector[1], vector[0]); }

/// Of two unit vectors, in either sense.
inline bool are_parallel(const SpaceVector &a, const SpaceVector &b) { return std::abs(a * b) > 1 - 1e-5; }

/// All that lies beside an axis, and a margin beyond its ends.
class Strip
{
public:
  explicit Strip(const Segment &axis, const double margin = 0)
    : origin(axis.start), tangent(axis.tangent()), first(-margin), last(axis.length() + margin)
  {
  }

  double along(const SpaceVector &point) const
  {
    return (point[0] - origin[0]) * tangent[0] + (point[1] - origin[1]) * tangent[1];
  }
  /// Positive on the left.
  double across(const SpaceVector &point) const
  {
    return (point[1] - origin[1]) * tangent[0] - (point[0] - origin[0]) * tangent[1];
  }

  bool meets(const Segment &line) const
  {
    return std::max(along(line.start), along(line.end)) >= first &&
           std::min(along(line.start), along(line.end)) <= last;
  }

  /// How far across the line enters and leaves the strip.
  std::array<double, 2> offsets_of(const Segment &line) const
  {
    const std::array<double, 2> places = {along(line.start), along(line.end)};
    const std::array<double, 2> offsets = {across(line.start), across(line.end)};
    if (places[0] == places[1])
      return offsets;
    const auto offset_at = [&](const double place)
    {
      const double share = (std::clamp(place, first, std::max(first, last)) - places[0]) / (places[1] - places[0]);
      return offsets[0] + std::clamp(share, 0.0, 1.0) * (offsets[1] - offsets[0]);
    };
    return {offset_at(places[0]), offset_at(places[1])};
  }

  /// Of the nearest part of a line; infinite if none lies in the strip.
  double offset_of(const Segment &line) const
  {
    if (!meets(line))
      return far_away;
    const auto [near, far] = offsets_of(line);
    return near * far <= 0 ? 0 : std::min(std::abs(near), std::abs(far));
  }

  /// How far along the axis a line crosses it or its extension. Nothing if it does not, or lies on it.
  std::optional<double> crossing_of(const Segment &line, const double tolerance) const
  {
    const double start = across(line.start);
    const double end = across(line.end);
    if (std::min(start, end) > tolerance || std::max(start, end) < -tolerance || std::abs(start - end) <= 2 * tolerance)
      return std::nullopt;
    return along(line.start + std::clamp(start / (start - end), 0.0, 1.0) * (line.end - line.start));
  }

  SpaceVector point_at(const double place) const { return origin + place * tangent; }

private:
  SpaceVector origin;
  SpaceVector tangent;
  double first;
  double last;
};
}
