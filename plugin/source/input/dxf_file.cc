#include <traglast/input/dxf_file.h>
#include <traglast/input/dxf_records.h>
#include <traglast/model/limits.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <charconv>

// The numbers are the group codes and flags of Autodesk's DXF reference.
namespace Traglast
{
namespace
{
constexpr double full_turn = 2 * dealii::numbers::PI;
using Knots = std::vector<DxfFile::Knot>;

/// A record, or a part of one.
class Groups
{
public:
  using Place = DxfRecord::const_iterator;

  Groups(const Place first, const Place last, const std::string &file_name)
    : first(first), last(last), file_name(file_name)
  {
  }

  [[noreturn]] void refuse(const std::string &cause) const { throw InputError({file_name, first->line}, cause); }

  Place find(const int code) const
  {
    return std::find_if(first, last, [code](const DxfGroup &group) { return group.code == code; });
  }
  bool has(const int code) const { return find(code) != last; }
  std::string text(const int code, const std::string &otherwise = "") const
  {
    return has(code) ? find(code)->value : otherwise;
  }
  bool flag(const int code, const int bits) const { return (static_cast<int>(number(code)) & bits) != 0; }

  double number(const int code, const double otherwise = 0) const
  {
    const Place group = find(code);
    if (group == last)
      return otherwise;
    const std::string digits =
      boost::replace_first_copy(boost::trim_left_copy_if(group->value, boost::is_any_of("+")), ",", ".");
    double value = 0;
    const std::from_chars_result read = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (read.ec != std::errc() || read.ptr != digits.data() + digits.size() ||
        !(std::abs(value) < (code < 60 || code >= 210 ? Limits::coordinate : 1e9)))
      throw InputError({file_name, group->line}, fmt::format("'{}' is no usable number", group->value));
    return value;
  }

  SpaceVector point(const int code) const { return space_vector(number(code), number(code + 10), number(code + 20)); }

  /// The parts that each start with a code.
  std::vector<Groups> split(const int code) const
  {
    std::vector<Groups> parts;
    for (Place start = find(code); start != last; start = parts.back().last)
      parts.emplace_back(start, Groups(start + 1, last, file_name).find(code), file_name);
    return parts;
  }

  Groups from(const int code) const { return {find(code), last, file_name}; }
  Groups before(const int code) const { return {first, find(code), file_name}; }

  /// The format's "arbitrary axis algorithm". A mirrored arc has the normal -z.
  Frame plane(const double elevation) const
  {
    const SpaceVector given = space_vector(number(210), number(220), number(230, 1));
    Frame own;
    own.normal = given.norm() > 0 ? unit(given) : own.normal;
    const bool is_near_z = std::max(std::abs(own.normal[0]), std::abs(own.normal[1])) < 1.0 / 64;
    own.x = unit(cross(is_near_z ? space_vector(0, 1, 0) : space_vector(0, 0, 1), own.normal));
    own.y = cross(own.normal, own.x);
    own.origin = elevation * own.normal;
    return own;
  }

  SpaceVector point_in(const Frame &plane, const int code) const
  {
    return plane.origin + plane.in_space(plane_vector(number(code), number(code + 10)));
  }

private:
  Place first;
  Place last;
  const std::string &file_name;
};

Knots arc_from_to(DxfFile::Arc arc, const double start, const double end)
{
  arc.start = start;
  arc.sweep = end - start - full_turn * std::floor((end - start) / full_turn);
  if (arc.sweep < 1e-6 || arc.sweep > full_turn - 1e-6)
    arc.sweep = full_turn;
  const auto at = [&arc](const double angle)
  { return arc.centre + std::cos(angle) * arc.first_axis + std::sin(angle) * arc.second_axis; };
  return {{at(arc.start), arc}, {at(arc.sweep == full_turn ? arc.start : arc.start + arc.sweep)}};
}

/// A bulge is the tangent of a quarter of the angle through which the piece after a point turns.
Knots bulged_line(std::vector<std::pair<SpaceVector, double>> corners, const bool is_closed, const SpaceVector &normal)
{
  if (is_closed && !corners.empty())
    corners.push_back(corners.front());
  Knots knots;
  for (std::size_t i = 0; i < corners.size(); ++i)
  {
    const auto &[start, bulge] = corners[i];
    knots.push_back({start});
    if (i + 1 == corners.size() || std::abs(bulge) <= 1e-6)
      continue;
    const SpaceVector &end = corners[i + 1].first;
    const SpaceVector centre = (start + end) / 2.0 + (1 / bulge - bulge) / 4 * cross(normal, end - start);
    knots.back().arc = {centre, start - centre, cross(normal, start - centre), 0, 4 * std::atan(bulge)};
  }
  return knots;
}

Knots light_polyline(const Groups &groups, const Frame &plane, const bool is_closed)
{
  std::vector<std::pair<SpaceVector, double>> corners;
  for (const Groups &corner : groups.split(10))
    corners.emplace_back(corner.point_in(plane, 10), corner.number(42));
  return bulged_line(corners, is_closed, plane.normal);
}

/// The codes of the degree and the weights differ between an entity and the edge of a hatch, which lies in a plane.
Knots spline_of(const Groups &groups, const int degree_code, const int weight_code, const std::optional<Frame> &plane)
{
  constexpr double highest_degree = 11;
  const int code = groups.has(10) ? 10 : 11;
  Path points;
  for (const Groups &point : groups.split(code))
    points.push_back(plane ? point.point_in(*plane, code) : point.point(code));
  std::array<std::vector<double>, 2> numbers;
  for (const int own : {40, weight_code})
    for (const Groups &number : groups.split(own))
      numbers[own == 40 ? 0 : 1].push_back(number.number(own));
  auto &[knots, weights] = numbers;
  weights.resize(points.size(), 1);
  if (code == 11 && !plane && !points.empty() && groups.flag(70, 1))
    points.push_back(points.front());
  if (code == 11)
    points.erase(std::unique(points.begin(), points.end()), points.end());
  const std::size_t degree = static_cast<std::size_t>(std::clamp(groups.number(degree_code), 0.0, highest_degree));
  if (points.size() < 2 || points.size() > Limits::points ||
      (code == 10 && (degree == 0 || points.size() <= degree || knots.size() != points.size() + degree + 1 ||
                      !std::is_sorted(knots.begin(), knots.end()) || knots[degree] == knots[points.size()] ||
                      *std::min_element(weights.begin(), weights.end()) <= 0)))
    return {};
  const SmoothCurve curve = code == 10 ? b_spline(points, weights, knots, degree) : spline_through(points);
  return {{curve.point_at(curve.breaks.front()), {}, curve}, {curve.point_at(curve.breaks.back())}};
}

Knots edge_of_hatch(const Groups &edge, const Frame &plane)
{
  constexpr double degree = full_turn / 360;
  const double type = edge.number(72);
  if (type == 1)
    return {{edge.point_in(plane, 10)}, {edge.point_in(plane, 11)}};
  if (type == 4)
    return spline_of(edge, 94, 42, plane);
  // The angles of a clockwise edge are measured clockwise. Those of an ellipse are true angles, not parameters.
  const double sense = edge.number(73, 1) != 0 ? 1 : -1;
  const double ratio = type == 2 ? 1 : edge.number(40);
  const SpaceVector axis = type == 2 ? edge.number(40) * plane.x : edge.point_in(plane, 11) - plane.origin;
  const auto parameter = [&](const int code)
  { return std::atan2(std::sin(edge.number(code) * degree), ratio * std::cos(edge.number(code) * degree)); };
  return arc_from_to({edge.point_in(plane, 10), axis, sense * ratio * cross(plane.normal, axis)}, parameter(50),
                     parameter(51));
}

std::vector<Knots> borders_of_hatch(const Groups &hatch)
{
  constexpr int polyline = 2;
  constexpr int text_box = 8;
  const Frame plane = hatch.plane(hatch.number(30));
  std::vector<Knots> lines;
  for (const Groups &loop : hatch.from(91).before(75).split(92))
    if (loop.flag(92, text_box))
      continue;
    else if (loop.flag(92, polyline))
      lines.push_back(light_polyline(loop, plane, true));
    else
      for (const Groups &edge : loop.split(72))
        lines.push_back(edge_of_hatch(edge, plane));
  return lines;
}

std::vector<Knots> lines_of_entity(const std::string &kind, const Groups &groups)
{
  const auto round = [&groups](const double start, const double end)
  {
    const Frame plane = groups.plane(groups.number(30));
    return arc_from_to({groups.point_in(plane, 10), groups.number(40) * plane.x, groups.number(40) * plane.y},
                       start * full_turn / 360, end * full_turn / 360);
  };
  if (kind == "LINE")
    return {{{groups.point(10)}, {groups.point(11)}}};
  if (kind == "ARC" || kind == "CIRCLE")
    return {kind == "ARC" ? round(groups.number(50), groups.number(51, 360)) : round(0, 360)};
  if (kind == "ELLIPSE")
    return {arc_from_to(
      {groups.point(10), groups.point(11), groups.number(40, 1) * cross(groups.plane(0).normal, groups.point(11))},
      groups.number(41), groups.number(42, full_turn))};
  if (kind == "LWPOLYLINE")
    return {light_polyline(groups, groups.plane(groups.number(38)), groups.flag(70, 1))};
  if (kind == "SPLINE")
    return {spline_of(groups, 71, 41, std::nullopt)};
  return kind == "HATCH" || kind == "MPOLYGON" ? borders_of_hatch(groups) : std::vector<Knots>();
}

std::vector<Outline> faces_of_entity(const std::string &kind, const Groups &groups)
{
  if (kind == "3DFACE")
    return {{groups.point(10), groups.point(11), groups.point(12), groups.point(groups.has(13) ? 13 : 12)}};
  if (kind != "SOLID" && kind != "TRACE")
    return {};
  const Frame plane = groups.plane(groups.number(30));
  return {{groups.point_in(plane, 10), groups.point_in(plane, 11), groups.point_in(plane, groups.has(13) ? 13 : 12),
           groups.point_in(plane, 12)}};
}

/// A POLYLINE, whose vertices follow it as records of their own.
class OldPolyline
{
public:
  OldPolyline(DxfFile::Entity entity, const Groups &groups)
    : entity(std::move(entity)),
      flags(static_cast<int>(groups.number(70))),
      plane(groups.plane(groups.number(30))),
      n_columns(static_cast<std::size_t>(std::max(groups.number(72), 0.0)))
  {
  }

  void add(const Groups &vertex)
  {
    constexpr int control_point = 16;
    if ((flags & faces) != 0 && !vertex.flag(70, 64))
    {
      Outline &face = entity.faces.emplace_back();
      for (int code = 71; code <= 74; ++code)
        if (const std::size_t number = static_cast<std::size_t>(std::abs(vertex.number(code))); number > corners.size())
          vertex.refuse("this face has a vertex that its mesh lacks");
        else if (number > 0)
          face.push_back(corners[number - 1].first);
    }
    else if (!vertex.flag(70, control_point))
      corners.emplace_back((flags & (in_space | grid | faces)) != 0 ? vertex.point(10) : vertex.point_in(plane, 10),
                           vertex.number(42));
  }

  DxfFile::Entity finish()
  {
    for (std::size_t i = 0; (flags & grid) != 0 && n_columns > 1 && i + n_columns + 1 < corners.size(); ++i)
      if ((i + 1) % n_columns != 0)
        entity.faces.push_back(
          {corners[i].first, corners[i + 1].first, corners[i + n_columns + 1].first, corners[i + n_columns].first});
    // A grid that closes on itself is left unread.
    if ((flags & grid) != 0 && (flags & (closed | closed_across)) != 0)
      entity.faces.clear();
    if ((flags & (grid | faces)) == 0)
      entity.lines = {bulged_line(corners, (flags & closed) != 0, plane.normal)};
    return entity;
  }

private:
  static constexpr int closed = 1;
  static constexpr int in_space = 8;
  static constexpr int grid = 16;
  static constexpr int closed_across = 32;
  static constexpr int faces = 64;

  DxfFile::Entity entity;
  int flags;
  Frame plane;
  std::size_t n_columns;
  std::vector<std::pair<SpaceVector, double>> corners;
};

class DxfParser
{
public:
  void take(const DxfRecord &record, const std::string &file_name)
  {
    const Groups groups(record.begin(), record.end(), file_name);
    const std::string &kind = record.front().value;
    if (polyline && kind != "VERTEX")
      block->entities.push_back(std::exchange(polyline, {})->finish());
    if (kind == "SECTION")
      has_entities = groups.text(2) == "ENTITIES" || groups.text(2) == "BLOCKS";
    else if (kind == "$INSUNITS")
      file.unit_code = static_cast<int>(groups.number(70));
    else if (kind == "LAYER")
      take_layer(groups);
    else if (kind == "BLOCK")
      *(block = &file.blocks[boost::to_upper_copy(groups.text(2))]) = {groups.point(10), {}, groups.flag(70, 4)};
    else if (kind == "ENDBLK")
      block = &file.model_space;
    else if (kind == "VERTEX" && polyline)
      polyline->add(groups);
    else if (has_entities && kind != "ENDSEC" && kind != "SEQEND" && kind != "VERTEX" && groups.number(67) == 0)
      take_entity({kind, groups.text(8, "0"), record.front().line, groups.number(60) != 0}, groups);
    if (has_entities && (n_items += 1 + record.size() / 8) > Limits::drawn_points)
      groups.refuse(
        fmt::format("the drawing has more than {} points; save the structure's layers alone", Limits::drawn_points));
  }

  DxfFile file;

private:
  void take_layer(const Groups &groups)
  {
    const std::string name = boost::to_upper_copy(groups.text(2));
    if (groups.flag(70, 1))
      file.frozen_layers.insert(name);
    if (groups.flag(70, 1) || groups.number(62) < 0)
      file.hidden_layers.insert(name);
  }

  void take_entity(DxfFile::Entity entity, const Groups &groups)
  {
    if (entity.kind == "POLYLINE")
      return static_cast<void>(polyline.emplace(entity, groups));
    entity.lines = lines_of_entity(entity.kind, groups);
    entity.faces = faces_of_entity(entity.kind, groups);
    if (entity.kind == "INSERT")
      place_copies(entity, groups);
    block->entities.push_back(std::move(entity));
  }

  void place_copies(DxfFile::Entity &entity, const Groups &groups)
  {
    const Frame plane = groups.plane(groups.number(30));
    const double angle = groups.number(50) * full_turn / 360;
    const SpaceVector x = plane.direction_at(angle);
    const SpaceVector y = cross(plane.normal, x);
    DxfFile::Placement first{groups.point_in(plane, 10)};
    for (unsigned int i = 0; i < 3; ++i)
      first.axes[i] =
        space_vector(groups.number(41, 1) * x[i], groups.number(42, 1) * y[i], groups.number(43, 1) * plane.normal[i]);
    entity.block = boost::to_upper_copy(groups.text(2));
    const std::array<double, 2> counts = {std::max(groups.number(70), 1.0), std::max(groups.number(71), 1.0)};
    const std::array<SpaceVector, 2> steps = {groups.number(44) * x, groups.number(45) * y};
    for (int row = 0; row < counts[1] && n_items <= Limits::drawn_points; ++row)
      for (int column = 0; column < counts[0] && ++n_items <= Limits::drawn_points; ++column)
        entity.copies.push_back({first.origin + 1.0 * column * steps[0] + 1.0 * row * steps[1], first.axes});
  }

  DxfFile::Block *block = &file.model_space;
  std::optional<OldPolyline> polyline;
  bool has_entities = true;
  std::size_t n_items = 0;
};
}

DxfFile parse_dxf(const std::string &bytes, const std::string &file_name)
{
  DxfParser parser;
  for_each_dxf_record(bytes, file_name, [&](const DxfRecord &record) { parser.take(record, file_name); });
  return std::move(parser.file);
}
}
