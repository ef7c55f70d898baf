#include <traglast/strut_and_tie/concrete_body.h>

namespace Traglast::Truss
{
namespace
{
std::vector<Segment> lines_between_zones(const Model &model)
{
  std::vector<Segment> lines;
  const auto append = [&lines](const std::vector<Segment> &more)
  { lines.insert(lines.end(), more.begin(), more.end()); };
  for (const Panel &panel : model.panels)
  {
    append(panel.boundary());
    for (const Region &region : panel.regions)
    {
      append(sides_of(region.outline));
      for (const Outline &hole : region.holes)
        append(sides_of(hole));
    }
    for (const Patch &patch : panel.patches)
      append(sides_of(patch.outline));
  }
  return lines;
}
}

ConcreteBody::ConcreteBody(const Model &model, const double reach, const ZoneMap *map)
  : model(model), map(map), tolerance(10 * model.tolerance()), node_reach(reach)
{
  for (const Zone &zone : model.zones)
    crushing.push_back(zone.thickness * zone.membrane.concrete->strength());
  for (const Support &support : model.supports)
    for (const Segment &piece : segments_of(support.line))
      add_bearing(piece);
  for (const Load &load : model.loads)
    for (const Segment &piece : segments_of(load.line))
      add_bearing(piece);
  for (const Bar &bar : model.bars)
    for (const Segment &leg : segments_of(bar.path))
      if (const SpaceVector middle = (leg.start + leg.end) / 2.0, aside = 10 * tolerance * left_of(leg.tangent());
          zone_at(middle + aside) == nullptr || zone_at(middle - aside) == nullptr)
        add_bearing(leg);
  find_edges_and_borders();
  if (map != nullptr)
    borders = map->borders;
  double perimeter = 0;
  for (const Segment &edge : edge_pieces)
  {
    perimeter += edge.length();
    for (const Segment &next : edge_pieces)
      if ((next.start - edge.end).norm_square() <= tolerance * tolerance &&
          left_of(edge.tangent()) * next.tangent() < -1e-3)
        corners.push_back(edge.end);
  }
  typical_depth = 2 * model.area() / perimeter;
  if (std::any_of(model.materials.begin(), model.materials.end(),
                  [](const Material &material) { return material.unit_weight > 0; }))
    sample_weight();
}

void ConcreteBody::add_bearing(const Segment &piece)
{
  if (std::none_of(bearing_pieces.begin(), bearing_pieces.end(),
                   [&](const Segment &known) { return known.start == piece.start && known.end == piece.end; }))
    bearing_pieces.push_back(piece);
}

void ConcreteBody::find_edges_and_borders()
{
  const std::vector<Segment> lines = lines_between_zones(model);
  for (const Segment &line : lines)
  {
    const Strip strip(line);
    std::vector<double> cuts = {0, line.length()};
    for (const Segment &other : lines)
      if (const std::optional<double> place = strip.crossing_of(other, tolerance); place > 0 && place < line.length())
        cuts.push_back(*place);
    for (const Segment &bearing : bearing_pieces)
      for (const SpaceVector &end : {bearing.start, bearing.end})
        if (line.distance_to(end) <= tolerance)
          cuts.push_back(strip.along(end));
    std::sort(cuts.begin(), cuts.end());
    const SpaceVector aside = 10 * tolerance * left_of(line.tangent());
    for (std::size_t i = 1; i < cuts.size(); ++i)
    {
      if (cuts[i] - cuts[i - 1] <= 10 * tolerance)
        continue;
      const Segment piece = {strip.point_at(cuts[i - 1]), strip.point_at(cuts[i])};
      const Zone *left = zone_at((piece.start + piece.end) / 2.0 + aside);
      const Zone *right = zone_at((piece.start + piece.end) / 2.0 - aside);

      if ((left == nullptr) != (right == nullptr) && !lies_on(edge_pieces, piece))
        edge_pieces.push_back(left != nullptr ? piece : Segment{piece.end, piece.start});
      else if (left != nullptr && right != nullptr && left != right)
        borders.push_back({piece, {number_of(*left), number_of(*right)}});
    }
  }
}

void ConcreteBody::sample_weight()
{
  constexpr double n_samples = 3000;
  const double step = std::sqrt(model.area() / n_samples);
  const long n_rows = std::lround(model.size() / step) + 1;
  // Rows at a slant miss no part of a long edge more than another.
  const SpaceVector direction = space_vector(std::cos(radians(31.7)), std::sin(radians(31.7)));
  for (long i = -n_rows; i <= n_rows; ++i)
  {
    const SpaceVector foot =
      model.panels.front().outline.front() + (static_cast<double>(i) + 0.5) * step * left_of(direction);
    for (const Segment &piece : pieces_of({foot, foot + direction}))
    {
      const long n_points = std::max(std::lround(piece.length() / step), 1L);
      const SpaceVector stride = (piece.end - piece.start) / static_cast<double>(n_points);
      for (long j = 0; j < n_points; ++j)
      {
        const SpaceVector point = piece.start + (static_cast<double>(j) + 0.5) * stride;
        if (const Zone *zone =
              borders.empty() && model.panels.size() == 1 ? &model.zones[model.panels.front().zone] : zone_at(point))
          weight_samples.push_back({point, step * stride.norm(), zone});
      }
    }
  }
}

const Zone *ConcreteBody::zone_at(const SpaceVector &point) const
{
  for (const Panel &panel : model.panels)
    if (panel.covers(point, tolerance))
      return &model.zones[map != nullptr ? map->zone_at(point) : panel.zone_at(point)];
  return nullptr;
}

std::vector<Segment> ConcreteBody::pieces_of(const Segment &line) const
{
  const Strip strip(line);
  std::vector<double> cuts;
  for (const Segment &edge : edge_pieces)
    if (const std::optional<double> place = strip.crossing_of(edge, tolerance))
      cuts.push_back(*place);
  std::sort(cuts.begin(), cuts.end());
  std::vector<Segment> pieces;
  bool goes_on = false;
  for (std::size_t i = 1; i < cuts.size(); ++i)
  {
    if (cuts[i] - cuts[i - 1] <= tolerance)
      continue;
    const bool is_inside = zone_at(strip.point_at((cuts[i - 1] + cuts[i]) / 2)) != nullptr;
    if (is_inside && !goes_on)
      pieces.push_back({strip.point_at(cuts[i - 1]), {}});
    if (is_inside)
      pieces.back().end = strip.point_at(cuts[i]);
    goes_on = is_inside;
  }
  return pieces;
}

bool ConcreteBody::holds(const Segment &axis) const
{
  const Strip strip(axis);
  std::vector<double> cuts = {0, axis.length()};
  for (const Segment &edge : edge_pieces)
    if (const std::optional<double> place = strip.crossing_of(edge, tolerance); place > 0 && place < axis.length())
      cuts.push_back(*place);
  std::sort(cuts.begin(), cuts.end());
  for (std::size_t i = 1; i < cuts.size(); ++i)
    if (const SpaceVector point = strip.point_at((cuts[i - 1] + cuts[i]) / 2);
        zone_at(point) == nullptr && distance_to(edge_pieces, point) > reach())
      return false;
  return true;
}

std::vector<Segment> ConcreteBody::outlets_of(const Segment &axis) const
{
  std::vector<Segment> outlets;
  for (const Segment &bearing : bearing_pieces)
    if ((bearing.distance_to(axis.start) <= reach()) != (bearing.distance_to(axis.end) <= reach()))
      outlets.push_back(bearing);
  return outlets;
}

bool ConcreteBody::lies_on(const std::vector<Segment> &lines, const Segment &edge) const
{
  return !lines.empty() && distance_to(lines, (edge.start + edge.end) / 2.0) <= tolerance;
}

double ConcreteBody::clearance(const Segment &axis) const
{
  const std::vector<Segment> outlets = outlets_of(axis);
  const Strip strip(axis, tolerance);
  double least = far_away;
  for (const Segment &edge : edge_pieces)
    if (const double offset = strip.offset_of(edge); offset < least && !lies_on(outlets, edge))
      least = offset;
  return std::isinf(least) ? model.size() : least;
}

double ConcreteBody::room_at(const SpaceVector &point, const SpaceVector &direction) const
{
  const Strip strip({point, point + tolerance * left_of(direction)}, tolerance);
  double least = far_away;
  for (const Segment &edge : edge_pieces)
    least = std::min(least, strip.offset_of(edge));
  return std::isinf(least) ? model.size() : least;
}

ConcreteBody::Band ConcreteBody::band_of(const Segment &axis, const double widest, const Flows &flows) const
{
  const double width = std::min(widest, 2 * clearance(axis));
  if (width <= 20 * tolerance)
    return {};
  const Zone *zone = flows.size() == 1 ? model.zones.data() : zone_at((axis.start + axis.end) / 2.0);
  if (zone == nullptr)
    return {};
  const Strip strip(axis, -reach());
  std::vector<Band> steps;
  for (const Border &border : borders)
    if (const double offset = strip.offset_of(border.line); 2 * offset < width)
      steps.push_back({std::min(flows[border.zones[0]], flows[border.zones[1]]), 2 * offset});
  std::sort(steps.begin(), steps.end(), [](const Band &a, const Band &b) { return a.width < b.width; });
  steps.push_back({0, width});
  Band best;
  double flow = flows[number_of(*zone)];
  for (const Band &step : steps)
  {
    if (flow * step.width > best.force())
      best = {flow, step.width};
    flow = std::min(flow, step.flow);
  }
  return best;
}

std::vector<Segment> ConcreteBody::obstacles_of(const Segment &axis, const double margin, const double flow,
                                                const Flows &flows) const
{
  const std::vector<Segment> outlets = outlets_of(axis);
  const Strip strip(axis, margin + tolerance);
  const Strip inside(axis, -reach());
  std::vector<Segment> obstacles;
  for (const Segment &edge : edge_pieces)
    if (strip.meets(edge) && !lies_on(outlets, edge))
      obstacles.push_back(edge);
  for (const Border &border : borders)
    if (inside.meets(border.line) && std::min(flows[border.zones[0]], flows[border.zones[1]]) < flow)
      obstacles.push_back(border.line);
  return obstacles;
}
}
