#include <traglast/truss_finder/tracks.h>
#include <traglast/truss_finder/truss_sketch.h>

#include <boost/pending/disjoint_sets.hpp>

#include <numeric>

namespace Traglast::Truss
{
namespace
{

/// Of two nodes that are one, over the width of their struts.
constexpr double nearness = 0.5;
/// Two forces that differ by this share are one.
constexpr double same_force = 2e-3;

bool go_on_as_one(const Site &site, const TrussSketch &sketch, const NodeNumber node, const LinkNumber first,
                  const LinkNumber second)
{
  const std::array<Link, 2> links = {sketch.framework.links[first], sketch.framework.links[second]};
  const Path &nodes = sketch.framework.nodes;
  const Segment whole = {nodes[links[0].other_end(node)], nodes[links[1].other_end(node)]};
  if (links[0].is_strut != links[1].is_strut ||
      unit(nodes[node] - whole.start) * unit(whole.end - nodes[node]) < 1 - 1e-5)
    return false;

  if (std::abs(sketch.forces[first].sum() - sketch.forces[second].sum()) > same_force * sketch.forces[first].sum())
    return false;
  // A member lies on one leg of a bar, and has the same part of its force in bars all along.
  const double in_bars = std::max(sketch.forces[first].bars, sketch.forces[second].bars);
  const double width = std::max(links[0].width.value_or(0), links[1].width.value_or(0));
  return in_bars == 0 || site.bars.force_of(site.bars.legs_along(whole, width, links[0].is_strut), whole,
                                            links[0].is_strut) > 0.95 * in_bars;
}

TrussSketch with_chains_joined(const Site &site, const TrussSketch &sketch)
{
  TrussSketch joined{{sketch.framework.nodes, {}}, {}, sketch.load};
  for (const Chain &chain : chains_of(site, sketch))
  {
    Link link = sketch.framework.links[chain.links.front()];
    link.ends = chain.ends;
    for (const LinkNumber l : chain.links)
      link.width = std::max(link.width, sketch.framework.links[l].width);
    joined.add(link, sketch.forces[chain.links.front()]);
  }
  return joined;
}

/// A node on a bearing would take a share of its load.
SpaceVector off_bearings(const Site &site, const SpaceVector &point)
{
  const double least = 1.5 * site.body.reach();
  for (const Segment &bearing : site.body.bearings())
    if (bearing.distance_to(point) < least)
      return bearing.nearest_to(point) +
             std::copysign(least, Strip(bearing).across(point)) * left_of(bearing.tangent());
  return point;
}

TrussSketch with_nodes_where_struts_meet(const Site &site, TrussSketch sketch)
{
  const double reach = site.body.reach();
  for (const auto &[pair, point] : crossings_of(sketch.framework, reach))
    sketch.framework.node_at(off_bearings(site, point), 2 * reach);
  const Path &nodes = sketch.framework.nodes;
  TrussSketch split{{nodes, {}}, {}, sketch.load};
  for (LinkNumber l = 0; l < sketch.framework.links.size(); ++l)
  {
    Link link = sketch.framework.links[l];
    const Segment axis = link.axis_at(nodes);
    const Strip strip(axis);
    std::map<double, NodeNumber> stops = {{axis.length(), link.ends[1]}};
    for (NodeNumber n = 0; n < nodes.size() && link.is_strut; ++n)
      if (std::abs(strip.across(nodes[n])) <= 2 * reach && !link.has(n) && strip.along(nodes[n]) > 0 &&
          strip.along(nodes[n]) < axis.length())
        stops[strip.along(nodes[n])] = n;
    for (const auto &[place, stop] : stops)
    {
      link.ends[1] = stop;
      split.add(link, sketch.forces[l]);
      link.ends[0] = stop;
    }
  }
  return split;
}

/// The lines that a node may not leave: bearings, and its ties.
std::vector<Segment> lines_through(const Site &site, const Framework &framework, const NodeNumber node,
                                   const std::vector<LinkNumber> &links)
{
  std::vector<Segment> lines;
  for (const Segment &bearing : site.body.bearings())
    if (bearing.distance_to(framework.nodes[node]) <= site.body.reach())
      lines.push_back(bearing);
  for (const LinkNumber l : links)
    if (!framework.links[l].is_strut)
      lines.push_back(framework.axis_of(l));
  return lines;
}

/// Two nodes that are near each other are one, if one of them can go to the other.
TrussSketch with_near_nodes_merged(const Site &site, const TrussSketch &sketch)
{
  const Framework &framework = sketch.framework;
  const std::vector<std::vector<LinkNumber>> links_at = framework.links_at_nodes();
  const double reach = site.body.reach();
  std::vector<double> widths;
  std::vector<std::vector<Segment>> lines;
  std::vector<bool> is_on_bearing;
  for (NodeNumber n = 0; n < framework.nodes.size(); ++n)
  {
    double force = 0;
    for (const LinkNumber l : links_at[n])
      force = std::max(force, framework.links[l].is_strut ? sketch.forces[l].band : 0);
    widths.push_back(force / site.unit_force() * Site::width_of_unit * site.body.depth());
    lines.push_back(lines_through(site, framework, n, links_at[n]));
    is_on_bearing.push_back(!lines_through(site, framework, n, {}).empty());
  }
  const std::vector<NodeNumber> first_twins = site.sheets.first_twins_among(framework.nodes);
  const std::multiset<NodeNumber> n_twins(first_twins.begin(), first_twins.end());
  const auto can_go = [&](const NodeNumber from, const NodeNumber to)
  {
    return n_twins.count(first_twins[from]) == 1 && is_on_bearing[from] == is_on_bearing[to] &&
           !is_on_line_load(site, framework.nodes[from], reach) &&
           std::all_of(lines[from].begin(), lines[from].end(),
                       [&](const Segment &line)
                       { return std::abs(Strip(line).across(framework.nodes[to])) <= reach / 10; });
  };
  std::vector<NodeNumber> homes(framework.nodes.size());
  std::iota(homes.begin(), homes.end(), 0);
  std::vector<bool> is_settled(homes.size(), false);
  for (NodeNumber a = 0; a < homes.size(); ++a)
    for (NodeNumber b = 0; b < a; ++b)
      if (!is_settled[a] && !is_settled[b] &&
          (framework.nodes[a] - framework.nodes[b]).norm() <
            std::max(nearness * std::max(widths[a], widths[b]), 2 * reach))
        for (const auto &[from, to] : {widths[a] < widths[b] ? std::pair(a, b) : std::pair(b, a),
                                       widths[a] < widths[b] ? std::pair(b, a) : std::pair(a, b)})
          if (!is_settled[from] && can_go(from, to))
          {
            homes[from] = to;
            is_settled[from] = is_settled[to] = true;
          }
  TrussSketch merged{{framework.nodes, {}}, {}, sketch.load};
  for (LinkNumber l = 0; l < framework.links.size(); ++l)
  {
    Link link = framework.links[l];
    link.ends = {homes[link.ends[0]], homes[link.ends[1]]};
    if (link.ends[0] != link.ends[1])
      merged.add(link, sketch.forces[l]);
  }
  return merged;
}

TrussSketch without_idle_parts(const TrussSketch &sketch)
{
  TrussSketch kept{{}, {}, sketch.load};
  std::map<NodeNumber, NodeNumber> numbers;
  for (LinkNumber l = 0; l < sketch.forces.size(); ++l)
    if (sketch.forces[l].sum() > idle_force * sketch.load)
    {
      Link link = sketch.framework.links[l];
      for (NodeNumber &end : link.ends)
      {
        if (numbers.emplace(end, numbers.size()).second)
          kept.framework.nodes.push_back(sketch.framework.nodes[end]);
        end = numbers[end];
      }
      kept.add(link, sketch.forces[l]);
    }
  return kept;
}
}

double Brief::price_of_member(const double load_factor) const
{
  // As many members as are allowed must add such a share of the load: little to a poor truss, and more to a good one.
  constexpr std::array<double, 2> prices = {0.06, 0.35};
  constexpr std::array<double, 2> shares = {0.75, 0.9};
  double goodness =
    std::isfinite(enough) ? std::clamp((load_factor / enough - shares[0]) / (shares[1] - shares[0]), 0.0, 1.0) : 0.5;
  // Who asks for fewer members than usual has chosen a poor truss, and the low price would never get down to them.
  if (most_members < members_of_a_span)
    goodness = 1;
  return (prices[0] + goodness * (prices[1] - prices[0])) / static_cast<double>(most_members);
}

void TrussSketch::add(const Link &link, const LinkForces &own)
{
  for (LinkNumber l = 0; l < framework.links.size(); ++l)
    if (const Link &twin = framework.links[l];
        twin.is_strut == link.is_strut && twin.has(link.ends[0]) && twin.has(link.ends[1]))
    {
      forces[l] = {forces[l].band + own.band, forces[l].bars + own.bars};
      return;
    }
  framework.links.push_back(link);
  forces.push_back(own);
}

double TrussSketch::median_force() const
{
  std::vector<double> sizes;
  sizes.reserve(forces.size());
  for (const LinkForces &own : forces)
    sizes.push_back(own.sum());
  std::sort(sizes.begin(), sizes.end());
  return sizes.at(sizes.size() / 2);
}

std::vector<Chain> chains_of(const Site &site, const TrussSketch &sketch)
{
  const std::vector<Link> &links = sketch.framework.links;
  const std::vector<std::vector<LinkNumber>> links_at = sketch.framework.links_at_nodes();
  boost::disjoint_sets_with_storage<> rows(links.size());
  for (NodeNumber n = 0; n < links_at.size(); ++n)
  {
    if (links_at[n].size() < 2 ||
        (!site.body.bearings().empty() &&
         distance_to(site.body.bearings(), sketch.framework.nodes[n]) <= site.body.reach() &&
         !(links_at[n].size() == 2 && site.sheets.is_on_bare_fold(sketch.framework.nodes[n]))))
      continue;
    const std::ptrdiff_t n_struts =
      std::count_if(links_at[n].begin(), links_at[n].end(), [&](const LinkNumber l) { return links[l].is_strut; });
    for (const LinkNumber first : links_at[n])
      for (const LinkNumber second : links_at[n])
        if (first < second && (!links[first].is_strut || n_struts == 2) && go_on_as_one(site, sketch, n, first, second))
          rows.union_set(first, second);
  }
  std::map<LinkNumber, std::vector<LinkNumber>> members;
  for (LinkNumber l = 0; l < links.size(); ++l)
    members[rows.find_set(l)].push_back(l);
  std::vector<Chain> chains;
  for (const auto &[root, own] : members)
  {
    const Strip strip(sketch.framework.axis_of(root));
    std::map<double, NodeNumber> stops;
    for (const LinkNumber l : own)
      for (const NodeNumber end : links[l].ends)
        stops[strip.along(sketch.framework.nodes[end])] = end;
    chains.push_back({{stops.begin()->second, stops.rbegin()->second}, own});
  }
  return chains;
}

std::vector<std::pair<std::array<LinkNumber, 2>, SpaceVector>> crossings_of(const Framework &framework,
                                                                            const double reach)
{
  std::vector<std::pair<std::array<LinkNumber, 2>, SpaceVector>> crossings;
  for (LinkNumber i = 0; i < framework.links.size(); ++i)
  {
    const Link &link = framework.links[i];
    const Strip strip(framework.axis_of(i));
    const double length = framework.axis_of(i).length();
    for (LinkNumber j = 0; j < i && link.is_strut; ++j)
      if (const Link &other = framework.links[j];
          other.is_strut && !link.has(other.ends[0]) && !link.has(other.ends[1]))
        if (const std::optional<double> place = strip.crossing_of(framework.axis_of(j), 0);
            place > reach && place < length - reach)
          crossings.push_back({{i, j}, strip.point_at(*place)});
  }
  return crossings;
}

TrussSketch tidied(const Site &site, const TrussSketch &sketch, const Merging merging)
{
  const TrussSketch joined = without_idle_parts(with_chains_joined(site, without_idle_parts(sketch)));
  const TrussSketch split = with_nodes_where_struts_meet(site, joined);
  return merging == Merging::near_nodes ? without_idle_parts(with_near_nodes_merged(site, split)) : split;
}
}
