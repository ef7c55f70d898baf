#include <traglast/truss_finder/standing_struts.h>

namespace Traglast::Truss
{
namespace
{
/// A crossing takes a node and two more members. No check passes an overlap.
constexpr double count_of_crossing = 1.5;
constexpr double count_of_overlap = 4;
/// Struts that cross at a smaller angle overlap, and so do those that leave one node at less than the second.
constexpr double cosine_of_flat_crossing = 0.8;
const double cosine_of_narrow_fan = std::cos(radians(8));
}

StandingStruts::StandingStruts(const Site &site, const TrussSketch &sketch)
  : nodes(sketch.framework.nodes),
    reach(site.body.reach()),
    width_of_force(Site::width_of_unit * site.body.depth() / site.unit_force())
{
  for (LinkNumber l = 0; l < sketch.forces.size(); ++l)
    if (const Segment axis = sketch.framework.axis_of(l); sketch.framework.links[l].is_strut)
      struts.push_back({sketch.framework.links[l], sketch.forces[l].sum(), axis, axis.tangent(), Strip(axis, -reach)});
  std::stable_sort(struts.begin(), struts.end(), [](const Strut &a, const Strut &b) { return a.force > b.force; });
}

bool StandingStruts::overlap_from_node(const Link &link, const Link &other, const double room) const
{
  const NodeNumber node = link.ends[other.has(link.ends[0]) ? 0 : 1];
  const SpaceVector own = nodes[link.other_end(node)] - nodes[node];
  const SpaceVector its = nodes[other.other_end(node)] - nodes[node];
  const double cosine = unit(own) * unit(its);
  return cosine > cosine_of_narrow_fan ||
         (cosine > 0.5 && std::min(own.norm(), its.norm()) * std::sqrt(1 - cosine * cosine) < room * cosine);
}

double StandingStruts::count_of(const Link &link, const double force) const
{
  double count = 1;
  const Segment axis = link.axis_at(nodes);
  const Strip strip(axis, -reach);
  for (std::size_t k = 0; link.is_strut && k < struts.size() && struts[k].force > force; ++k)
  {
    const Strut &other = struts[k];
    const double room = (other.force + force) * width_of_force / 2;
    const auto [left, right] = std::minmax({strip.across(other.axis.start), strip.across(other.axis.end)});
    if (left > 2 * room || right < -2 * room)
      continue;
    if (other.link.has(link.ends[0]) || other.link.has(link.ends[1]))
      count += overlap_from_node(link, other.link, room) ? count_of_overlap : 0;
    else if (const double offset = std::min(strip.offset_of(other.axis), other.strip.offset_of(axis)); offset < room)
      count += offset == 0 && std::abs(axis.tangent() * other.tangent) < cosine_of_flat_crossing ? count_of_crossing
                                                                                                 : count_of_overlap;
  }
  return count;
}
}
