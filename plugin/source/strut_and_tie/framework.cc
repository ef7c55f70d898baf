#include <traglast/strut_and_tie/framework.h>

#include <fmt/format.h>

#include <utility>

namespace Traglast::Truss
{
namespace
{
void reach_plate(Framework &framework, const std::string &name, const Path &line, const Segment &action,
                 const double reach)
{
  const Segment plate = {line.front(), line.back()};
  const SpaceVector normal = left_of(plate.tangent());
  const SpaceVector direction = action.tangent();
  if (!nodes_on(line, framework.nodes, reach).empty() || line.size() != 2 || std::abs(direction * normal) < 1e-3)
    return;
  std::optional<Segment> strut;
  for (const SpaceVector &node : framework.nodes)
    if (const Segment link = {node - (node - plate.start) * normal / (direction * normal) * direction, node};
        cross(node - action.start, direction).norm() <= reach && plate.distance_to(link.start) <= reach &&
        (!strut || link.length() < strut->length()))
      strut = link;
  if (strut)
    framework.links.push_back(
      {{framework.node_at(strut->start, reach), framework.node_at(strut->end, reach)}, true, {}, "to " + name});
}
}

std::vector<std::vector<LinkNumber>> Framework::links_at_nodes() const
{
  std::vector<std::vector<LinkNumber>> at_nodes(nodes.size());
  for (LinkNumber l = 0; l < links.size(); ++l)
    for (const NodeNumber end : links[l].ends)
      at_nodes[end].push_back(l);
  return at_nodes;
}

NodeNumber Framework::node_at(const SpaceVector &point, const double reach)
{
  const Path::const_iterator nearest = std::min_element(nodes.cbegin(), nodes.cend(),
                                                        [&point](const SpaceVector &a, const SpaceVector &b) {
                                                          return (a - point).norm_square() < (b - point).norm_square();
                                                        });
  if (nearest != nodes.cend() && (*nearest - point).norm() <= reach)
    return static_cast<NodeNumber>(nearest - nodes.cbegin());
  nodes.push_back(point);
  return nodes.size() - 1;
}

std::vector<NodeNumber> nodes_on(const Path &line, const Path &nodes, const double reach)
{
  const std::vector<Segment> segments = segments_of(line);
  std::vector<NodeNumber> found;
  for (NodeNumber n = 0; n < nodes.size(); ++n)
    if (distance_to(segments, nodes[n]) <= reach)
      found.push_back(n);
  return found;
}

Framework framework_of(const Site &site, const DrawnTruss &truss)
{
  const double reach = site.body.reach();
  const Path couplers = site.bars.couplers();
  Framework framework;
  for (TrussMember member : truss.members)
  {
    const std::optional<Segment> axis = site.sheets.laid_out(member.axis);
    if (!axis)
      throw TrussFault(fmt::format("'{}' lies in the plane of no panel; put a node on the fold", member.name));
    member.axis = *axis;
    const std::array<NodeNumber, 2> ends = {framework.node_at(member.axis.start, reach),
                                            framework.node_at(member.axis.end, reach)};
    if (ends[0] == ends[1])
      throw TrussFault(fmt::format("'{}' is too short to have two nodes", member.name));
    // A member has the bars that run all along it, so a coupler parts it.
    std::map<double, NodeNumber> stops = {{member.axis.length(), ends[1]}};
    for (const SpaceVector &coupler : couplers)
      if (const double distance = (coupler - member.axis.start).norm();
          !member.is_strut && member.axis.distance_to(coupler) <= reach && distance > 2 * reach &&
          distance < member.axis.length() - 2 * reach)
        stops.emplace(distance, framework.node_at(member.axis.nearest_to(coupler), reach));
    NodeNumber start = ends[0];
    for (const auto &[distance, stop] : stops)
      if (stop != start)
        framework.links.push_back({{std::exchange(start, stop), stop}, member.is_strut, member.width, member.name});
  }
  for (const Support &support : site.model.supports)
    if (const SpaceVector centre = centroid_of(support.line); support.is_plate())
      reach_plate(framework, support.name, support.line,
                  {centre, centre + left_of(support.line.back() - support.line.front())}, reach);
  for (const Load &load : site.model.loads)
    if (!site.sheets.structure.in_space && load.given_resultant() && load.force().norm() > 0)
      reach_plate(framework, load.name, load.line,
                  {load.point_of_action(), load.point_of_action() + unit(load.force())}, reach);
  return framework;
}
}
