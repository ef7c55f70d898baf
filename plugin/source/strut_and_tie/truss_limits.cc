#include <traglast/strut_and_tie/truss_limits.h>

#include <fmt/format.h>

namespace Traglast::Truss
{
namespace
{
/// Of the cuts through a node, and of the sides of the polygon that stands for the strength of a bearing.
constexpr unsigned int n_facets = 24;
/// Farther edges than so many on each side cannot stop a band, even after a move of its nodes.
constexpr std::size_t n_nearest_obstacles = 6;
constexpr std::size_t n_nearest_corners = 2;
/// Struts from one node must have parted at the end of the shorter, if their angle has a larger cosine than this.
constexpr double cosine_of_fan = 0.8;

constexpr double cosine_of_wide_fan = 0.75;

SpaceVector unit_at(const double angle) { return space_vector(std::cos(angle), std::sin(angle)); }

/// The leg in which a bar goes on from a node, itself or through a coupler. Null if it is none of these.
const BarLeg *sequel_of(const Site &site, const BarLeg &leg, const std::vector<BarLeg> &legs, const SpaceVector &node)
{
  const std::vector<BarLeg>::const_iterator found = std::find_if(
    legs.begin(), legs.end(),
    [&](const BarLeg &other) { return site.bars.are_one_at(leg.bar, other.bar, leg.line.nearest_to(node)); });
  return found != legs.end() ? &*found : nullptr;
}

bool is_near(const Segment &a, const Segment &b, const double distance)
{
  for (unsigned int i = 0; i < 2; ++i)
    if (std::min(a.start[i], a.end[i]) - std::max(b.start[i], b.end[i]) > distance ||
        std::min(b.start[i], b.end[i]) - std::max(a.start[i], a.end[i]) > distance)
      return false;
  return true;
}
}

double Inequality::sum_at(const std::vector<double> &forces) const
{
  double sum = 0;
  for (const auto &[part, factor] : factors)
    sum += factor * forces[part];
  return sum;
}

TrussLimits::TrussLimits(const Site &site, const Framework &framework, const Margins margins)
  : site(site),
    framework(framework),
    links(framework.links),
    is_wide(margins == Margins::wide),
    struts_at(framework.nodes.size()),
    links_at(framework.links_at_nodes())
{
  const Sharing sharing = sharing_of_steel();
  for (LinkNumber l = 0; l < links.size(); ++l)
    add_section(l, sharing);
  for (LinkNumber i = 0; i < links.size(); ++i)
    for (LinkNumber j = 0; j < i; ++j)
      if (links[i].is_strut == links[j].is_strut && !all_sections[i].legs.empty() && !all_sections[j].legs.empty())
        share_bars(j, i);
  for (LinkNumber l = 0; l < links.size(); ++l)
    if (MemberSection &section = all_sections[l]; !section.legs.empty())
    {
      section.bar_force = site.bars.force_of(section.legs, framework.axis_of(l), links[l].is_strut);
      all_limits.push_back({Limit::Kind::anchorage, l});
    }
  for (NodeNumber n = 0; n < framework.nodes.size(); ++n)
    add_node(n);
  for (LinkNumber i = 0; i < links.size(); ++i)
    for (LinkNumber j = 0; j < links.size(); ++j)
      if (i != j && links[i].is_strut == links[j].is_strut)
        keep_apart(i, j, sharing);
}

Sharing TrussLimits::sharing_of_steel() const
{
  const std::vector<SpaceVector> layers = layer_directions(site.model);
  std::vector<SpaceVector> ties;
  for (const Link &link : links)
    if (!link.is_strut && link.width)
      ties.push_back(link.axis_at(framework.nodes).tangent());
  const auto runs_along_layer = [&](const SpaceVector &tie)
  {
    return std::any_of(layers.begin(), layers.end(),
                       [&](const SpaceVector &layer) { return are_parallel(layer, tie); });
  };
  if (std::all_of(ties.begin(), ties.end(), [&](const SpaceVector &tie) { return are_parallel(tie, ties.front()); }))
    return Sharing::one_direction;
  return std::all_of(ties.begin(), ties.end(), runs_along_layer) || layers.size() == 1 ? Sharing::own_layers
                                                                                       : Sharing::crosswise;
}

bool TrussLimits::is_crossed(const LinkNumber tie) const
{
  const Segment axis = framework.axis_of(tie);
  const auto goes_on = [this](const Link &link, const NodeNumber end)
  {
    return std::any_of(links_at[end].begin(), links_at[end].end(),
                       [&](const LinkNumber next)
                       {
                         return &links[next] != &link && !links[next].is_strut &&
                                are_parallel(framework.axis_of(next).tangent(),
                                             link.axis_at(framework.nodes).tangent());
                       });
  };
  return std::any_of(links.begin(), links.end(),
                     [&](const Link &other)
                     {
                       if (other.is_strut || !other.width)
                         return false;
                       for (const NodeNumber end : other.ends)
                         if (links[tie].has(end) && !(goes_on(links[tie], end) && goes_on(other, end)))
                           return false;
                       const Segment its = other.axis_at(framework.nodes);
                       const double own_half = links[tie].width.value_or(0) / 2;
                       const double its_half = *other.width / 2;
                       const double cosine = std::abs(axis.tangent() * its.tangent());
                       const double sine = std::sqrt(std::max(1 - cosine * cosine, 0.0));
                       return !are_parallel(axis.tangent(), its.tangent()) &&
                              Strip(axis, sine * its_half).offset_of(its) < own_half + cosine * its_half;
                     });
}

void TrussLimits::add_section(const LinkNumber l, const Sharing sharing)
{
  const Link &link = links[l];
  const Segment axis = framework.axis_of(l);
  const Flows flows = link.is_strut
                        ? site.body.crushing_flows()
                        : tension_flows(site.model, axis.tangent(),
                                        sharing == Sharing::own_layers && site.n_layer_directions > 2 && !is_crossed(l)
                                          ? Sharing::one_direction
                                          : sharing);
  const ConcreteBody::Band band = site.body.band_of(axis, link.width.value_or(link.is_strut ? far_away : 0), flows);
  all_sections.push_back({band, site.bars.legs_along(axis, link.is_strut ? 0 : link.width.value_or(0), link.is_strut)});
  if (band.force() == 0)
    return;
  for (const NodeNumber end : link.ends)
    if (link.is_strut)
      struts_at[end].push_back(l);
  const double margin = is_wide && link.is_strut ? wide_margin * site.body.reach() : 0;
  const Strip strip(axis, margin + 10 * site.model.tolerance());
  std::array<std::multimap<double, Segment>, 2> sides;
  for (const Segment &line : site.body.obstacles_of(axis, margin, band.flow, flows))
    sides[strip.offsets_of(line)[0] > 0 ? 0 : 1].emplace(strip.offset_of(line), line);
  for (const std::multimap<double, Segment> &obstacles : sides)
  {
    std::size_t n_taken = 0;
    for (const auto &[offset, line] : obstacles)
      for (unsigned int end = 0; end < 2 && n_taken < 2 * n_nearest_obstacles; ++end, ++n_taken)
        all_limits.push_back({Limit::Kind::clearance, l, {}, line, end});
  }
}

/// A bar that two members could use side by side serves the nearer.
void TrussLimits::share_bars(const LinkNumber first, const LinkNumber second)
{
  const std::array<Segment, 2> axes = {framework.axis_of(first), framework.axis_of(second)};
  const double reach = site.body.reach();
  const double offset = Strip(axes[0], -reach).offset_of(axes[1]);
  if (std::isinf(offset) || std::abs(axes[0].tangent() * axes[1].tangent()) < cosine_of_fan)
    return;
  for (const BarLeg &leg : std::vector<BarLeg>(all_sections[first].legs))
  {
    const auto is_same = [&leg](const BarLeg &own) { return own.bar == leg.bar && own.before == leg.before; };
    if (std::none_of(all_sections[second].legs.begin(), all_sections[second].legs.end(), is_same))
      continue;
    if (offset <= reach && !first_conflict)
      first_conflict =
        fmt::format("{} and {} use the same bar side by side", links[first].title(), links[second].title());
    const bool first_is_nearer = leg.line.distance_to(axes[0].start) <= leg.line.distance_to(axes[1].start);
    std::vector<BarLeg> &losing = all_sections[first_is_nearer ? second : first].legs;
    losing.erase(std::remove_if(losing.begin(), losing.end(), is_same), losing.end());
  }
}

void TrussLimits::add_node(const NodeNumber node)
{
  const SpaceVector &place = framework.nodes[node];
  NodeStrength &strength = strengths.emplace_back();
  std::optional<SpaceVector> first_tie;
  for (const LinkNumber l : links_at[node])
  {
    // A tie that only kinks a little, as a tendon does, keeps its direction.
    constexpr double same_direction = 0.96;
    if (!links[l].is_strut)
    {
      const SpaceVector direction = framework.axis_of(l).tangent();
      first_tie = first_tie.value_or(direction);
      strength.n_tie_directions =
        std::max(strength.n_tie_directions, std::abs(*first_tie * direction) > same_direction ? 1U : 2U);
    }
    for (const LinkNumber next : links_at[node])
      if (next != l && links[next].is_strut == links[l].is_strut &&
          std::any_of(all_sections[l].legs.begin(), all_sections[l].legs.end(),
                      [&](const BarLeg &leg)
                      { return sequel_of(site, leg, all_sections[next].legs, place) != nullptr; }))
        all_limits.push_back({Limit::Kind::bond, l, next});
  }
  const Zone *zone = site.model.zones.size() == 1 ? site.model.zones.data() : site.body.zone_at(place);
  if (const Material *material = zone != nullptr ? &site.model.materials[zone->material] : nullptr;
      material != nullptr && material->rule != nullptr && material->rule->node_factor && material->cylinder_strength)
  {
    strength.code_factor = material->rule->node_factor(*material->cylinder_strength, strength.n_tie_directions);
    strength.share = std::min(*strength.code_factor / material->effectiveness, 1.0);
  }

  if (struts_at[node].empty())
    return;
  const std::size_t n_before = all_limits.size();
  for (const Segment &bearing : site.body.bearings())
    if (bearing.distance_to(place) <= site.body.reach())
      add_bearing(node, bearing);
  const bool is_on_bearing = all_limits.size() > n_before;
  add_corners(node);
  for (unsigned int i = 0; i < n_facets && !is_on_bearing; ++i)
    all_limits.push_back({Limit::Kind::cut, node, {}, {{}, unit_at(radians(360.0 * i / n_facets))}});
}

void TrussLimits::add_corners(const NodeNumber node)
{
  const SpaceVector &place = framework.nodes[node];
  // Beyond both widths of a pair of struts, their own clearances are enough.
  double range = 0;
  for (const LinkNumber l : struts_at[node])
    range = std::max(range, 2 * all_sections[l].band.width);
  std::multimap<double, SpaceVector> corners;
  for (const SpaceVector &corner : site.body.reentrant_corners())
    if (const double distance = (corner - place).norm(); distance < range && struts_at[node].size() > 1)
      corners.emplace(distance, corner);
  corners.erase(std::next(corners.begin(), static_cast<std::ptrdiff_t>(std::min(corners.size(), n_nearest_corners))),
                corners.end());
  for (const auto &[distance, corner] : corners)
    for (unsigned int i = 0; i < n_facets; ++i)
    {
      Limit limit = {Limit::Kind::corner, node, {}, {corner, corner + unit_at(radians(360.0 * i / n_facets))}};
      for (const double depth : {3.0, 2.0, 1.4, 1.0})
      {
        limit.depth = depth;
        if (past_corner(limit, framework.nodes).factors.size() < 2)
          break;
        all_limits.push_back(limit);
      }
    }
}

/// A node has as much of a bearing as reaches to the nearer end, or halfway to the next node, and as much again.
void TrussLimits::add_bearing(const NodeNumber node, const Segment &bearing)
{
  const Strip strip(bearing);
  const double place = strip.along(framework.nodes[node]);
  std::array<std::optional<NodeNumber>, 2> neighbours;
  std::array<double, 2> distances = {far_away, far_away};
  for (const NodeNumber other : nodes_on({bearing.start, bearing.end}, framework.nodes, site.body.reach()))
    if (const double step = strip.along(framework.nodes[other]) - place;
        other != node && !struts_at[other].empty() && std::abs(step) < distances[step > 0 ? 1 : 0])
    {
      distances[step > 0 ? 1 : 0] = std::abs(step);
      neighbours[step > 0 ? 1 : 0] = other;
    }
  for (const double side : {-1.0, 1.0})
  {
    Inequality pressing;
    add_struts(pressing, node, framework.nodes, side * left_of(bearing.tangent()), {});
    // The two facets at the origin limit no force, only its angle.
    for (unsigned int facet = 0; facet < n_facets && !pressing.factors.empty(); ++facet)
      for (unsigned int end = 0; end < 2 && facet != n_facets / 2 && facet != n_facets / 2 - 1; ++end)
        all_limits.push_back({Limit::Kind::bearing, node, neighbours[end], bearing, end, facet, side});
    const bool is_on_edge = distance_to(site.body.edges(), framework.nodes[node]) <= site.body.reach();
    for (unsigned int facet = 0; facet < n_facets / 2 && is_on_edge && pressing.factors.size() > 1; ++facet)
      for (unsigned int end = 0; end < 2; ++end)
        all_limits.push_back({Limit::Kind::behind_bearing, node, neighbours[end], bearing, end, facet, side});
  }
}

/// No concrete and no smeared steel may serve two members, except at the node that they share.
void TrussLimits::keep_apart(const LinkNumber i, const LinkNumber j, const Sharing sharing)
{
  const std::array<ConcreteBody::Band, 2> bands = {all_sections[i].band, all_sections[j].band};
  const Segment axis = framework.axis_of(i);
  const Segment other = framework.axis_of(j);
  if (bands[0].force() == 0 || bands[1].force() == 0 || !is_near(axis, other, bands[0].width + bands[1].width))
    return;
  const bool shares_node = links[i].has(links[j].ends[0]) || links[i].has(links[j].ends[1]);
  const Strip strip(axis, (is_wide && !shares_node && links[i].is_strut ? wide_margin : -1) * site.body.reach());
  const double offset = strip.offset_of(other);
  const double cosine = std::abs(axis.tangent() * other.tangent());
  const bool is_parallel = are_parallel(axis.tangent(), other.tangent());
  if (offset > bands[0].width + bands[1].width || (cosine < 1e-3 && !(is_wide && links[i].is_strut)) ||
      (!links[i].is_strut && sharing == Sharing::own_layers && !is_parallel))
    return;
  for (unsigned int end = 0; end < 2 && !is_parallel; ++end)
    if (links[i].has(links[j].ends[end]))
    {
      if (cosine > (is_wide ? cosine_of_wide_fan : cosine_of_fan))
        all_limits.push_back({Limit::Kind::overlap, i, j, {}, 1 - end});
      return;
    }
  if (offset <= site.body.reach() && !first_conflict)
    first_conflict =
      fmt::format("{} and {} cross or touch without a node; put one there", links[i].title(), links[j].title());
  for (unsigned int end = 0; end < 2; ++end)
    all_limits.push_back({Limit::Kind::overlap, i, j, {}, end});
}

double TrussLimits::add_struts(Inequality &sum, const NodeNumber node, const Path &places, const SpaceVector &normal,
                               const SpaceVector &measure) const
{
  double flow = far_away;
  for (const LinkNumber l : struts_at[node])
    if (const NodeNumber far_end = links[l].other_end(node);
        unit(framework.nodes[far_end] - framework.nodes[node]) * normal > 1e-9)
    {
      sum.factors.emplace_back(in_band(l), unit(places[far_end] - places[node]) * measure);
      flow = std::min(flow, all_sections[l].band.flow);
    }
  return sum.factors.empty() ? 0 : flow * strengths[node].share;
}

double TrussLimits::bearing_length(const Limit &limit, const Path &places) const
{
  const SpaceVector &place = places[limit.owner];
  return limit.other ? (places[*limit.other] - place).norm()
                     : 2 * ((limit.end == 0 ? limit.line.start : limit.line.end) - place).norm();
}

/// A strut that leaves the length b at the angle a has the flow F / (b sin a). Flat struts to both sides hardly shear
/// their bearing, but crush the concrete along it.
Inequality TrussLimits::behind_bearing(const Limit &limit, const Path &places) const
{
  const SpaceVector tangent = limit.line.tangent();
  const double angle = radians(360.0 * limit.facet / n_facets);
  const SpaceVector direction = std::cos(angle) * tangent + std::sin(angle) * left_of(tangent);
  Inequality sum;
  sum.most = bearing_length(limit, places) * add_struts(sum, limit.owner, places, limit.side * left_of(tangent), {});
  for (auto &[part, factor] : sum.factors)
  {
    const SpaceVector strut = links[part / 2].axis_at(places).tangent();
    factor = std::pow(strut * direction, 2) / std::max(std::abs(strut * left_of(tangent)), 1e-3);
  }
  return sum;
}

/// The struts on one side press on it with n and shear it with s. Concrete of the length b carries that if
/// n^2 + s^2 <= n b fc t. A polygon within that circle stands for it, with a corner at pure pressure.
Inequality TrussLimits::on_bearing(const Limit &limit, const Path &places) const
{
  const double half_step = radians(180.0 / n_facets);
  const double angle = (2 * limit.facet + 1) * half_step;
  const SpaceVector normal = limit.side * left_of(limit.line.tangent());
  Inequality sum;
  const double flow =
    add_struts(sum, limit.owner, places, normal, std::cos(angle) * normal + std::sin(angle) * left_of(normal));
  sum.most = bearing_length(limit, places) * flow * (std::cos(angle) + std::cos(half_step)) / 2;
  return sum;
}

/// Struts press on a section with the forces n, at the distances a from its corner. Concrete of the depth b has room
/// for them only if their moment about that depth is no more than its own: sum n (b - a) <= fc t b^2 / 2.
Inequality TrussLimits::past_corner(const Limit &limit, const Path &places) const
{
  const Strip section(limit.line);
  const double depth = limit.depth * (places[limit.owner] - limit.line.start).norm();
  Inequality sum;
  for (const LinkNumber l : struts_at[limit.owner])
    if (const std::optional<double> distance = section.crossing_of(links[l].axis_at(places), 0);
        distance > 0 && distance < depth)
    {
      const double pressing = std::abs(links[l].axis_at(places).tangent() * left_of(limit.line.tangent()));
      sum.factors.emplace_back(in_band(l), pressing * (1 - *distance / depth));
      sum.most = std::max(sum.most, all_sections[l].band.flow * depth / 2);
    }
  return sum;
}

/// A node gathers the bond up to the middles of its members. A bar that the second one lacks may end with all its
/// force.
Inequality TrussLimits::between_bars(const Limit &limit, const Path &places) const
{
  const LinkNumber next = limit.other.value_or(0);
  const std::array<NodeNumber, 2> &ends = links[limit.owner].ends;
  const SpaceVector &node =
    places[ends[std::count(links[next].ends.begin(), links[next].ends.end(), ends[0]) > 0 ? 0 : 1]];
  const auto bond_to_middle = [&](const BarLeg &leg, const LinkNumber link)
  { return site.bars.bond_between(leg, node, (places[links[link].ends[0]] + places[links[link].ends[1]]) / 2.0); };
  Inequality sum{{{in_bars(limit.owner), 1}, {in_bars(next), -1}}};
  for (const BarLeg &leg : all_sections[limit.owner].legs)
    if (const BarLeg *sequel = sequel_of(site, leg, all_sections[next].legs, node))
      sum.most += bond_to_middle(leg, limit.owner) + bond_to_middle(*sequel, next);
    else
      sum.most += site.model.bars[leg.bar].yield_force();
  return sum;
}

Inequality TrussLimits::inequality_of(const Limit &limit, const Path &places) const
{
  const std::size_t owner = limit.owner;
  switch (limit.kind)
  {
    case Limit::Kind::clearance:
      return {{{in_band(owner), 1}},
              2 * all_sections[owner].band.flow *
                std::abs(Strip(links[owner].axis_at(places)).offsets_of(limit.line)[limit.end])};
    case Limit::Kind::anchorage:
      return {{{in_bars(owner), 1}},
              site.bars.force_of(all_sections[owner].legs, links[owner].axis_at(places), links[owner].is_strut)};
    case Limit::Kind::bond:
      return between_bars(limit, places);
    case Limit::Kind::behind_bearing:
      return behind_bearing(limit, places);

    case Limit::Kind::corner:
      return past_corner(limit, places);
    case Limit::Kind::bearing:
      return on_bearing(limit, places);
    case Limit::Kind::cut:
    {
      Inequality sum;
      const double flow = add_struts(sum, owner, places, limit.line.end, limit.line.end);
      sum.most = flow > 0 ? 2 * flow * site.body.room_at(places[owner], left_of(limit.line.end)) : 0;
      return sum;
    }
    case Limit::Kind::overlap:
      break;
  }
  const LinkNumber second = limit.other.value_or(0);
  const Segment axis = links[owner].axis_at(places);
  const Segment other = links[second].axis_at(places);
  const double flow = all_sections[owner].band.flow;

  return {{{in_band(owner), 1},
           {in_band(second), std::abs(axis.tangent() * other.tangent()) * flow / all_sections[second].band.flow}},
          2 * flow * std::abs(Strip(axis).offsets_of(other)[limit.end])};
}

std::vector<LinkNumber> TrussLimits::rivals_in(const Limit &limit) const
{
  if (!limit.other || limit.kind == Limit::Kind::bond)
    return {};
  return limit.kind == Limit::Kind::overlap ? std::vector<LinkNumber>{*limit.other} : struts_at[*limit.other];
}

std::vector<NodeNumber> TrussLimits::nodes_of(const Limit &limit) const
{
  std::vector<NodeNumber> nodes;
  if (limit.is_of_node())
  {
    nodes = {limit.owner, limit.other.value_or(limit.owner)};
    for (const LinkNumber l : struts_at[limit.owner])
      nodes.push_back(links[l].other_end(limit.owner));
  }
  else
    for (const LinkNumber l : {limit.owner, limit.other.value_or(limit.owner)})
      nodes.insert(nodes.end(), links[l].ends.begin(), links[l].ends.end());
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

Sentence TrussLimits::failure_of(const Limit &limit) const
{
  if (limit.is_of_node())
    return say("the node {} crushes", site.place_of(framework.nodes[limit.owner]));
  const Link &link = links[limit.owner];
  if (limit.kind == Limit::Kind::overlap)
  {
    const auto [first, second] = std::minmax({limit.owner, limit.other.value_or(0)});
    return fmt::format("{} and {} touch", links[first].title(), links[second].title());
  }
  const std::vector<BarLeg> &legs = all_sections[limit.owner].legs;
  const auto is_anchored = [&](const BarLeg &leg)
  {
    return site.bars.force_of(
             {leg},
             {leg.line.nearest_to(framework.nodes[link.ends[0]]), leg.line.nearest_to(framework.nodes[link.ends[1]])},
             link.is_strut) >= 0.99 * site.model.bars[leg.bar].yield_force();
  };
  if (limit.kind == Limit::Kind::bond ||
      (limit.kind == Limit::Kind::anchorage && !std::all_of(legs.begin(), legs.end(), is_anchored)))
    return "the bars of " + link.title() + " slip";
  return link.title() + (link.is_strut ? " crushes" : " yields");
}
}
