#include <traglast/truss_finder/node_freedom.h>
#include <traglast/truss_finder/tracks.h>

#include <boost/pending/disjoint_sets.hpp>

#include <set>

namespace Traglast::Truss
{
namespace
{
/// Of moving each node by the depth, over the load. It keeps those in place that gain nothing.
constexpr double price_of_move = 0.003;
/// A step closes no more than this share of the distance to an edge, and of a member's length.
constexpr double approach = 0.5;
/// To edges and between the ends of a member, in reaches of the concrete body.
constexpr double least_distance = 3;
/// The error of the linearisation grows with the square of a strut's turn, which is in radians.
constexpr double turn_over_reach = 1.2;
/// A member stays on its bars if they take such a share of its force.
constexpr double share_of_bars_that_pins = 0.15;
constexpr double share_of_bars_that_pins_tie = 0.1;
/// A band may grow so much in a step.
constexpr double spare_width = 1.1;
/// A move blocks a band if it leaves less than this share of its width.
constexpr double blocking_share = 0.5;
}

NodeFreedom::NodeFreedom(Programme &programme, const Site &site, const TrussSketch &sketch, const TrussLimits &limits,
                         const double reach)
  : programme(programme),
    site(site),
    body(site.body),
    sketch(sketch),
    framework(sketch.framework),
    limits(limits),
    reach(reach),
    moves(framework.nodes.size())
{
  for (LinkNumber l = 0; l < framework.links.size(); ++l)
    is_pinned.push_back(needs_its_line(l));
  free_nodes();
  for (NodeNumber n = 0; n < framework.nodes.size(); ++n)
    keep_inside(n);
  for (LinkNumber l = 0; l < framework.links.size(); ++l)
  {
    keep_shape(l);
    keep_clear(l);
  }
}

Framework NodeFreedom::moved(const FrameworkForces &found) const
{
  Framework result = framework;
  for (NodeNumber n = 0; n < moves.size(); ++n)
    for (const Move &move : moves[n])
      result.nodes[n] +=
        (programme.value_of(move.forth) - programme.value_of(move.back)) * body.depth() * move.direction;
  take_back_blocking_moves(result, found);
  return result;
}

bool NodeFreedom::needs_its_line(const LinkNumber l) const
{
  const MemberSection &section = limits.sections()[l];
  if (framework.links[l].is_strut)
    return section.bar_force > 0 &&
           (section.band.force() == 0 || sketch.forces[l].bars > share_of_bars_that_pins * sketch.forces[l].sum());
  return section.bar_force > share_of_bars_that_pins_tie * sketch.forces[l].sum();
}

bool NodeFreedom::is_on_pad(const SpaceVector &place) const
{
  return std::any_of(site.model.supports.begin(), site.model.supports.end(),
                     [&](const Support &support) {
                       return support.loose && support.loose->is_pad &&
                              distance_to(segments_of(support.line), place) <= body.reach();
                     });
}

Path NodeFreedom::directions_of(const NodeNumber node, const std::vector<LinkNumber> &links) const
{
  const SpaceVector &place = framework.nodes[node];
  if (is_on_line_load(site, place, body.reach()) || is_on_pad(place))
    return {};
  std::vector<SpaceVector> lines;
  for (const Segment &bearing : body.bearings())
    if (bearing.distance_to(place) <= body.reach())
      lines.push_back(bearing.tangent());
  for (const LinkNumber l : links)
    if (is_pinned[l])
      lines.push_back(framework.axis_of(l).tangent());
  if (!std::all_of(lines.begin(), lines.end(),
                   [&](const SpaceVector &line) { return are_parallel(line, lines.front()); }))
    return {};
  return lines.empty() ? Path{space_vector(1, 0), space_vector(0, 1)} : Path{lines.front()};
}

void NodeFreedom::free_nodes()
{
  const std::vector<std::vector<LinkNumber>> links_at = framework.links_at_nodes();
  std::vector<Path> directions;
  for (NodeNumber n = 0; n < framework.nodes.size(); ++n)
    if (directions.emplace_back(directions_of(n, links_at[n])).empty())
      directions[first_twins[n]].clear();
  const double cost = price_of_move * sketch.load / site.unit_force() /
                      std::max(static_cast<double>(framework.links.size()) / members_of_a_span, 1.0);
  const auto in_space = [this](const NodeNumber node, const SpaceVector &direction)
  { return site.sheets.frame_at(framework.nodes[node]).in_space(plane_vector(direction[0], direction[1])); };
  for (NodeNumber n = 0; n < framework.nodes.size(); ++n)
    if (const NodeNumber first = first_twins[n]; first == n)
      for (const SpaceVector &direction : directions[n])
        moves[n].push_back(
          {direction, programme.add_variable({0, reach}, -cost), programme.add_variable({0, reach}, -cost)});
    else
      for (const Move &move : moves[first])
        moves[n].push_back({std::copysign(1.0, in_space(n, directions[n].front()) * in_space(first, move.direction)) *
                              directions[n].front(),
                            move.forth, move.back});
}

void NodeFreedom::limit_moves(const std::vector<std::pair<NodeNumber, SpaceVector>> &terms,
                              const Programme::Range &range)
{
  double most = 0;
  for (const auto &[node, direction] : terms)
    for (const Move &move : moves[node])
      most += reach * body.depth() * std::abs(move.direction * direction);
  if (most <= std::min(-range.lowest, range.highest) + 1e-9 * body.depth())
    return;
  const Programme::Row row = programme.add_row(
    {std::clamp(range.lowest, -most, 0.0) / body.depth(), std::clamp(range.highest, 0.0, most) / body.depth()});
  for (const auto &[node, direction] : terms)
    for (const Move &move : moves[node])
    {
      programme.add(row, move.forth, move.direction * direction);
      programme.add(row, move.back, -(move.direction * direction));
    }
}

void NodeFreedom::keep_from(const NodeNumber node, const SpaceVector &point)
{
  const SpaceVector way = point - framework.nodes[node];
  if (way.norm() > 0)
    limit_moves({{node, unit(way)}}, {-far_away, approach * std::max(way.norm() - least_distance * body.reach(), 0.0)});
}

void NodeFreedom::keep_inside(const NodeNumber node)
{
  const SpaceVector &place = framework.nodes[node];
  for (const Segment &bearing : body.bearings())
    if (bearing.distance_to(place) > body.reach())
      keep_from(node, bearing.nearest_to(place));
    else
      for (const SpaceVector &end : {bearing.start, bearing.end})
        keep_from(node, end);
  for (const Segment &edge : body.edges())
    if (edge.distance_to(place) > body.reach())
      keep_from(node, edge.nearest_to(place));
}

void NodeFreedom::keep_shape(const LinkNumber l)
{
  const Link &link = framework.links[l];
  const Segment axis = framework.axis_of(l);
  const SpaceVector along = axis.tangent();
  const double turn = link.is_strut ? turn_over_reach * reach * axis.length() : 0;
  limit_moves({{link.ends[1], left_of(along)}, {link.ends[0], -left_of(along)}}, {-turn, turn});
  const double stretch = std::min(approach, 2 * reach) * axis.length();
  limit_moves({{link.ends[1], along}, {link.ends[0], -along}},
              {-std::min(stretch, std::max(axis.length() - least_distance * body.reach(), 0.0)), 2 * stretch});
  if (!is_pinned[l])
    return;
  // Its ends stay on the legs of its bars.
  const Strip strip(axis);
  std::array<double, 2> room = {far_away, far_away};
  for (const BarLeg &leg : limits.sections()[l].legs)
  {
    const bool runs_with_axis = leg.line.tangent() * along > 0;
    for (unsigned int end = 0; end < 2; ++end)
    {
      const SpaceVector &tip = end == 0 ? leg.line.start : leg.line.end;
      const unsigned int side = runs_with_axis ? end : 1 - end;
      const double distance = std::max(side == 0 ? -strip.along(tip) : strip.along(tip) - axis.length(), 0.0);
      // Only within its anchorage does a limit show what the bar loses.
      const double needed =
        tip == site.model.bars[leg.bar].end(end) ? site.bars.limits.anchorage_length(leg.bar, end) : 0;
      room[side] = std::min(room[side], distance >= needed ? distance - 0.98 * needed : approach * distance);
    }
  }
  limit_moves({{link.ends[0], -along}}, {-far_away, room[0]});
  limit_moves({{link.ends[1], along}}, {-far_away, room[1]});
}

void NodeFreedom::keep_beyond(const LinkNumber l, const SpaceVector &point, const std::optional<NodeNumber> mover,
                              const double half_width, const double margin)
{
  const Segment axis = framework.axis_of(l);
  const Strip strip(axis);
  const double offset = strip.across(point);
  const double place = strip.along(point);
  const double distance = std::max(-place, place - axis.length());
  if (std::abs(offset) > half_width || distance < margin - body.reach() / 10 || distance > 2 * reach * body.depth())
    return;
  const unsigned int end = place > axis.length() / 2 ? 1 : 0;
  const double outwards = end == 1 ? 1 : -1;
  const SpaceVector turning = outwards * offset / axis.length() * left_of(axis.tangent());
  const std::array<NodeNumber, 2> &ends = framework.links[l].ends;
  std::vector<std::pair<NodeNumber, SpaceVector>> terms = {
    {ends[end], outwards * axis.tangent()}, {ends[1], -turning}, {ends[0], turning}};
  if (mover)
    terms.emplace_back(*mover, -outwards * axis.tangent());
  limit_moves(terms, {-far_away, std::max(distance - margin, 0.0)});
}

void NodeFreedom::keep_clear(const LinkNumber l)
{
  const auto half_width_of = [this](const LinkNumber own)
  {
    return sketch.forces[own].band > 0 && limits.sections()[own].band.flow > 0
             ? sketch.forces[own].band / limits.sections()[own].band.flow / 2
             : 0;
  };
  const double half_width = half_width_of(l);
  if (half_width == 0)
    return;
  for (const SpaceVector &corner : body.reentrant_corners())
    keep_beyond(l, corner, {}, spare_width * half_width,
                (framework.links[l].is_strut ? wide_margin + 0.1 : 0.1) * body.reach());
  for (LinkNumber other = 0; other < framework.links.size() && !framework.links[l].is_strut; ++other)
    if (const Link &tie = framework.links[other];
        !tie.is_strut && other != l && half_width_of(other) > 0 &&
        are_parallel(framework.axis_of(l).tangent(), framework.axis_of(other).tangent()) &&
        !Strip(framework.axis_of(l), -body.reach()).meets(framework.axis_of(other)))
      for (const NodeNumber end : tie.ends)
        if (!framework.links[l].has(end))
          keep_beyond(l, framework.nodes[end], end, half_width + half_width_of(other), -0.9 * body.reach());
}

void NodeFreedom::take_back_blocking_moves(Framework &moved, const FrameworkForces &found) const
{
  constexpr unsigned int most_passes = 4;
  // The ends of a tie go back together, so that it keeps its direction.
  boost::disjoint_sets_with_storage<> groups(moved.nodes.size());
  for (LinkNumber l = 0; l < moved.links.size(); ++l)
    if (!moved.links[l].is_strut && !is_pinned[l])
      groups.union_set(moved.links[l].ends[0], moved.links[l].ends[1]);
  for (NodeNumber n = 0; n < moved.nodes.size(); ++n)
    groups.union_set(n, first_twins[n]);
  for (unsigned int pass = 0; pass < most_passes; ++pass)
  {
    std::set<NodeNumber> blocked;
    for (LinkNumber l = 0; l < moved.links.size(); ++l)
      if (const ConcreteBody::Band &band = limits.sections()[l].band;
          found.parts[in_band(l)] > 0 && 2 * body.clearance(moved.axis_of(l)) <
                                           blocking_share * std::min(band.width, found.parts[in_band(l)] / band.flow))
        blocked.insert({groups.find_set(moved.links[l].ends[0]), groups.find_set(moved.links[l].ends[1])});
    if (blocked.empty())
      return;
    for (NodeNumber n = 0; n < moved.nodes.size(); ++n)
      if (blocked.count(groups.find_set(n)) > 0)
        moved.nodes[n] = pass + 1 < most_passes ? (moved.nodes[n] + framework.nodes[n]) / 2.0 : framework.nodes[n];
  }
}

}
