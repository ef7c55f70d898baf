#include <traglast/truss_finder/member_pool.h>

#include <numeric>

namespace Traglast::Truss
{
namespace
{
/// Over the depth. A longer strut is found as a row of shorter ones.
constexpr double longest_strut = 4;
/// The nodes will move to where their struts have room, so these count as stronger than they are.
constexpr double hope_for_room = 1.3;
/// A flatter strut would need more of a bearing than its node can have.
constexpr double least_sine_on_bearing = 0.3;
/// Each node starts with struts to so many of the nearest. A further one must gain this for a unit of its force.
constexpr std::size_t n_first_struts = 6;
constexpr double least_worth_of_strut = 0.01;
/// It gives the first solves, which lack struts, prices for them.
constexpr double price_of_missing_member = 100;
/// Through a node that lies on no bearing.
constexpr std::size_t n_cuts_inside = 8;
}

double length_with_joints(const Site &site, const Link &link, const Path &nodes)
{
  constexpr double length_of_joints = 0.3;
  return link.axis_at(nodes).length() / site.body.depth() + length_of_joints;
}

MemberPool::MemberPool(const Brief &brief, const GroundStructure &ground, CostOfNew cost_of_new)
  : statics(brief.site, ground.nodes),
    brief(brief),
    site(brief.site),
    ground(ground),
    cost_of_new(std::move(cost_of_new)),
    unit_force(site.unit_force()),
    cuts(ground.nodes.size()),
    members_at(ground.nodes.size()),
    rival_rows(ground.rivals.size()),
    equilibrium(programme, site, statics, ground.nodes, statics.loads_of(brief.loading.held, {}), growing_load(),
                price_of_missing_member)
{
  for (const GroundStructure::Tie &tie : ground.ties)
    add_member(tie.link, tie.band, tie.bar_force);
  for (NodeNumber i = 0; i < ground.nodes.size(); ++i)
  {
    add_cuts(i);
    for (NodeNumber j = 0; j < i; ++j)
      if ((ground.nodes[i] - ground.nodes[j]).norm() < longest_strut * site.body.depth() &&
          site.sheets.owns({ground.nodes[j], ground.nodes[i]}))
        candidates.push_back({{j, i}});
  }
  add_nearest_struts();
}

Forces MemberPool::growing_load() const
{
  constexpr double large_part = 0.2;
  std::vector<NodeNumber> all(ground.nodes.size());
  std::iota(all.begin(), all.end(), 0);
  const Forces without = statics.loads_of(brief.loading.growing, {});
  const Forces with = statics.loads_of(brief.loading.growing, all);
  return Conic::sum_of_magnitudes(with) > (1 + large_part) * Conic::sum_of_magnitudes(without) ? with : without;
}

void MemberPool::put_weight_on(const std::vector<NodeNumber> &carriers)
{
  equilibrium.hold(statics.loads_of(brief.loading.held, carriers));
}

void MemberPool::set_cost(const Member &member, const double cost)
{
  const LinkForces costs = costs_of_parts(member.link, cost);
  for (const auto &[variable, own] :
       {std::pair(member.variables[0], costs.band), std::pair(member.variables[1], costs.bars)})
    if (variable)
      programme.set_gain(*variable, -own);
}

bool MemberPool::has_force(const Member &member) const
{
  return member.forces.sum() > idle_force * equilibrium.load() * unit_force;
}

void MemberPool::set_costs(const std::vector<double> &costs, const double entry)
{
  cost_of_entry = entry;
  std::size_t l = 0;
  for (Member &member : members)
    if (has_force(member))
      set_cost(member, costs[l++]);
    else if (member.link.is_strut)
      wake(member, false);
    else
      set_cost(member, cost_of_new(member.link));
}

void MemberPool::wake(Member &member, const bool is_awake)
{
  member.is_awake = is_awake;
  for (const auto &[part, most] : {std::pair(0, member.capacity.band), std::pair(1, member.capacity.bars)})
    if (member.variables[part])
      programme.limit_variable(*member.variables[part], {0, is_awake ? most / unit_force : 0});
}

void MemberPool::add_member(const Link &link, const ConcreteBody::Band &band, const double bar_force)
{
  Member &member = members.emplace_back(Member{link, {}, band.flow, {}, {band.force(), bar_force}});
  for (const auto &[part, most] : {std::pair(0, band.force()), std::pair(1, bar_force)})
    if (most > 0)
      equilibrium.add(statics.effect_of(link, ground.nodes),
                      member.variables[part].emplace(programme.add_variable({0, most / unit_force})));
  set_cost(member, cost_of_new(link));
  for (const NodeNumber end : link.ends)
    if (link.is_strut && member.variables[0])
    {
      members_at[end].push_back(members.size() - 1);
      for (const Cut &cut : cuts[end])
        if (cut.row)
          programme.add(*cut.row, *member.variables[0], width_on(cut, end, member.link, member.flow));
    }
}

void MemberPool::add_cuts(const NodeNumber node)
{
  const SpaceVector &place = ground.nodes[node];
  for (const Segment &bearing : site.body.bearings())
    if (bearing.distance_to(place) <= site.body.reach())
    {
      double length = 2 * std::min((place - bearing.start).norm(), (place - bearing.end).norm());
      std::array<double, 2> gaps = {(place - bearing.start).norm() * 2, (place - bearing.end).norm() * 2};
      for (const NodeNumber other : nodes_on({bearing.start, bearing.end}, ground.nodes, site.body.reach()))
        if (const double step = (ground.nodes[other] - place) * bearing.tangent(); other != node)
          gaps[step > 0 ? 1 : 0] = std::min(gaps[step > 0 ? 1 : 0], std::abs(step));
      length = std::min(length, (gaps[0] + gaps[1]) / 2);
      for (const double side : {-1.0, 1.0})
        cuts[node].push_back({side * left_of(bearing.tangent()), length});
    }
  if (!cuts[node].empty())
    return;
  for (unsigned int i = 0; i < n_cuts_inside; ++i)
  {
    const double angle = radians(360.0 * i / n_cuts_inside);
    const SpaceVector normal = space_vector(std::cos(angle), std::sin(angle));
    cuts[node].push_back({normal, 2 * hope_for_room * site.body.room_at(place, left_of(normal))});
  }
}

double MemberPool::width_on(const Cut &cut, const NodeNumber node, const Link &strut, const double flow) const
{
  const double cosine = unit(ground.nodes[strut.other_end(node)] - ground.nodes[node]) * cut.normal;
  if (cosine < 1e-6)
    return 0;
  return (cuts[node].size() == n_cuts_inside ? cosine : 1 / cosine) * unit_force / flow / site.body.depth();
}

void MemberPool::add_strut(const Link &link)
{
  const Segment axis = link.axis_at(ground.nodes);
  const Strip strip(axis);
  const double length = axis.length();
  for (NodeNumber n = 0; n < ground.nodes.size(); ++n)
    if (std::abs(strip.across(ground.nodes[n])) < site.body.reach() && strip.along(ground.nodes[n]) > 0 &&
        strip.along(ground.nodes[n]) < length && !link.has(n))
      return;
  ConcreteBody::Band band = site.body.band_of(axis, far_away, site.body.crushing_flows());
  band.width *= hope_for_room;
  bool is_between_bearings = true;
  for (const NodeNumber end : link.ends)
    if (cuts[end].size() == n_cuts_inside)
      is_between_bearings = false;
    else if (const double sine = std::abs(axis.tangent() * cuts[end].front().normal); sine > 1e-6)
      band.width = sine < least_sine_on_bearing ? 0 : std::min(band.width, sine * cuts[end].front().length);
  if (is_between_bearings && band.force() > 0 && !site.body.holds(axis))
    return;
  const double bar_force = site.bars.force_of(site.bars.legs_along(axis, 0, true), axis, true);
  if (band.force() + bar_force > 0)
    add_member(link, band, bar_force);
}

void MemberPool::add_nearest_struts()
{
  std::stable_sort(candidates.begin(), candidates.end(),
                   [this](const Link &a, const Link &b)
                   { return length_with_joints(site, a, ground.nodes) < length_with_joints(site, b, ground.nodes); });
  std::vector<std::size_t> counts(ground.nodes.size(), 0);
  std::vector<Link> rest;
  for (const Link &link : candidates)
    if (std::min(counts[link.ends[0]]++, counts[link.ends[1]]++) < n_first_struts)
      add_strut(link);
    else
      rest.push_back(link);
  candidates = std::move(rest);
}

bool MemberPool::add_worthy_struts()
{
  bool has_woken = false;
  for (Member &member : members)
    if (!member.is_awake)
      if (const double worth = equilibrium.worth_of(statics.effect_of(member.link, ground.nodes));
          worth > cost_of_entry + least_worth_of_strut)
        if (const double cost = cost_of_new(member.link); worth > cost + least_worth_of_strut)
        {
          set_cost(member, cost);
          wake(member, true);
          has_woken = true;
        }
  std::vector<std::pair<double, std::size_t>> worthy;
  for (std::size_t c = 0; c < candidates.size(); ++c)
    if (double worth = equilibrium.worth_of(statics.effect_of(candidates[c], ground.nodes));
        worth > cost_of_entry + least_worth_of_strut && (worth -= cost_of_new(candidates[c])) > least_worth_of_strut)
      worthy.emplace_back(-worth / length_with_joints(site, candidates[c], ground.nodes), c);
  std::sort(worthy.begin(), worthy.end());
  const std::size_t n_before = members.size();
  std::vector<bool> is_tried(candidates.size(), false);
  for (std::size_t k = 0; k < worthy.size() && members.size() < n_before + 2 * ground.nodes.size(); ++k)
  {
    add_strut(candidates[worthy[k].second]);
    is_tried[worthy[k].second] = true;
  }
  std::vector<Link> rest;
  for (std::size_t c = 0; c < candidates.size(); ++c)
    if (!is_tried[c])
      rest.push_back(candidates[c]);
  candidates = std::move(rest);
  return has_woken || members.size() > n_before;
}

bool MemberPool::add_broken_limits()
{
  bool has_added = false;
  const auto limit = [&](std::optional<Programme::Row> &row,
                         const std::vector<std::pair<Programme::Variable, double>> &terms, const double length)
  {
    double sum = 0;
    for (const auto &[variable, factor] : terms)
      sum += factor * programme.value_of(variable);
    if (sum <= 1.01 * length / site.body.depth())
      return;
    row = programme.add_row({-Programme::unlimited, length / site.body.depth()});
    for (const auto &[variable, factor] : terms)
      programme.add(*row, variable, factor);
    has_added = true;
  };
  std::vector<std::pair<Programme::Variable, double>> terms;
  for (NodeNumber n = 0; n < cuts.size(); ++n)
    for (Cut &cut : cuts[n])
      if (!cut.row &&
          std::any_of(members_at[n].begin(), members_at[n].end(),
                      [&](const std::size_t m) { return programme.value_of(members[m].variables[0].value_or(0)) > 0; }))
      {
        terms.clear();
        for (const std::size_t m : members_at[n])
          terms.emplace_back(members[m].variables[0].value_or(0), width_on(cut, n, members[m].link, members[m].flow));
        limit(cut.row, terms, cut.length);
      }
  for (std::size_t k = 0; k < rival_rows.size(); ++k)
    if (!rival_rows[k])
    {
      terms.clear();
      for (const std::size_t tie : ground.rivals[k])
        terms.emplace_back(members[tie].variables[0].value_or(0), unit_force / members[tie].capacity.band);
      limit(rival_rows[k], terms, site.body.depth());
    }
  return has_added;
}

void MemberPool::solve(const unsigned int most_solves)
{
  for (unsigned int n_solves = 1;; ++n_solves)
  {
    brief.stop_if_cancelled();
    if (!programme.solve())
      throw TrussFault("its linear programme could not be solved");
    if (n_solves == most_solves)
      break;
    const bool has_grown = add_worthy_struts();
    if (!add_broken_limits() && !has_grown)
      break;
  }
  const auto force_of = [this](const std::optional<Programme::Variable> &variable)
  { return variable ? unit_force * std::max(programme.value_of(*variable), 0.0) : 0; };
  for (Member &member : members)
    member.forces = {force_of(member.variables[0]), force_of(member.variables[1])};
}

TrussSketch MemberPool::sketch() const
{
  TrussSketch made{{ground.nodes, {}}, {}, equilibrium.load() * unit_force};
  for (const Member &member : members)
    if (has_force(member))
    {
      made.forces.push_back(member.forces);
      std::optional<double> &width = made.framework.links.emplace_back(member.link).width;
      if (!member.link.is_strut && member.flow > 0)
        width = std::max(width.value_or(0), std::max(member.forces.band, member.capacity.band / 2) / member.flow);
      else if (width < site.body.reach())
        width.reset();
    }
  return made;
}
}
