#include <traglast/truss_finder/node_freedom.h>
#include <traglast/truss_finder/polish.h>
#include <traglast/truss_finder/standing_struts.h>
#include <traglast/truss_finder/tracks.h>

namespace Traglast::Truss
{
namespace
{
// The reach of a step: how far a node may move, over the depth. Each kind of change ends below a reach of its own, so
// that the last steps only take out the error of the linearisation.

constexpr double first_reach = 0.17;
/// Longer steps lose more of a good truss than they win, and shorter ones bring no new struts.
constexpr double reach_of_further_polishing = 0.08;
/// Members come and go freely above this.
constexpr double reach_of_new_layout = 0.06;
/// Nodes merge, and what the rough limits of the layout let pass may stay broken for a fine.
constexpr double reach_of_repairs = 0.04;
constexpr double reach_of_last_steps = 0.025;
/// The weaker of two members that are in each other's way may go.
constexpr double reach_of_yielding = 0.02;
constexpr double least_reach = 5e-4;
/// From one step to the next: while it pays, once it changes the load by less than `idle_change`, and at the end.
constexpr double slow_decay = 0.83;
constexpr double idle_decay = 0.5;
constexpr double fast_decay = 0.25;
constexpr double idle_change = 0.002;
/// A last step that leaves more of the load out of balance, or loses a node, starts the last steps again.
constexpr double bearable_imbalance = 2e-4;
constexpr unsigned int most_repeats = 6;
/// While there are too many members, so many steps keep a reach below this, and raise their price.
constexpr unsigned int most_cuts = 5;
constexpr double reach_of_cuts = 0.09;
constexpr double rise_in_cuts = 1.6;

// Prices, in units of the growing load.

/// Of a force out of balance. What the last step has left so costs less at first, or the load would fall to mend it.
constexpr double price_of_mismatch = 40;
constexpr double first_price_of_mismatch = 4;
constexpr double first_fine = 0.05;
/// A step keeps this share of the load, since a lower one would drop members that never come back.
constexpr double least_kept_load = 0.97;
/// A member's price is spread over its force and this share of the median force, and falls with shorter reaches.
constexpr double softening_in_polish = 0.03;
constexpr double reach_of_full_price = 0.1;
/// All members together cost no more than this share of the load, or none would be best.
constexpr double most_cost_of_members = 0.6;
/// Nor does a unit of force cost more than this, or a small load would rather stay out of balance than have its
/// members.
constexpr double most_cost_of_force = 0.5;
constexpr double growth_past_rival = 1.05;
/// A node has its members only for its own weight if none carries so many times that.
constexpr double weights_in_own_members = 7;
/// A band may widen in a step by so many times the reach.
constexpr double widening_over_reach = 6;

// A new strut: what a unit of its force must gain, its length over the depth, and its first force over the load.
constexpr double least_worth_of_offer = 0.3;
constexpr double longest_offer = 4;
constexpr double force_of_offer = 1e-4;

/// One linear programme for the forces and the moves of the nodes.
class PolishingStep
{
public:
  PolishingStep(const Brief &brief, const TrussSketch &sketch, const double reach, const double surcharge)
    : brief(brief),
      site(brief.site),
      body(site.body),
      sketch(sketch),
      framework(sketch.framework),
      reach(reach),
      statics(site, framework.nodes),
      limits(site, framework, Margins::wide),
      loaded(programme, site, framework, statics, limits, brief.loading, carriers(), price_of_mismatch),
      freedom(programme, site, sketch, limits, reach)
  {
    linearise();
    price_members(surcharge * brief.price_of_member(loaded.equilibrium.factor_at(sketch.load)));
  }

  TrussSketch solve()
  {
    constexpr double lost = 0.01;
    if (!loaded.solve())
      throw TrussFault("its linear programme could not be solved");
    const FrameworkForces found = loaded.forces();
    TrussSketch next{freedom.moved(found), {}, loaded.equilibrium.load() * site.unit_force()};
    if (next.load < lost * sketch.load)
      throw TrussFault(no_layout);
    for (LinkNumber l = 0; l < framework.links.size(); ++l)
    {
      next.forces.push_back({found.parts[in_band(l)], found.parts[in_bars(l)]});
      std::optional<double> &width = next.framework.links[l].width;
      if (const double flow = limits.sections()[l].band.flow; width && flow > 0)
        width = std::max(freedom.keeps_bars(l) ? *width : 2 * body.reach(),
                         std::min((1.01 + widening_over_reach * reach) * next.forces[l].band / flow,
                                  widest_found_band * body.depth()));
    }
    return next;
  }

  double imbalance() const { return loaded.equilibrium.imbalance().first; }

  /// Between two of the nodes, by what the last solve says they would gain, the best first.
  std::vector<std::array<NodeNumber, 2>> worthy_struts() const
  {
    std::vector<std::pair<double, std::array<NodeNumber, 2>>> worthy;
    const double longest = longest_offer * body.depth();
    for (NodeNumber i = 0; i < framework.nodes.size(); ++i)
      for (NodeNumber j = 0; j < i; ++j)
        if (const double length = (framework.nodes[i] - framework.nodes[j]).norm();
            length < longest && site.sheets.owns({framework.nodes[j], framework.nodes[i]}))
          if (const double worth = loaded.equilibrium.worth_of(statics.effect_of(Link{{j, i}}, framework.nodes));
              worth > least_worth_of_offer)
            worthy.push_back({-worth / (length + body.depth()), {j, i}});
    std::sort(worthy.begin(), worthy.end());
    std::vector<std::array<NodeNumber, 2>> ends;
    ends.reserve(worthy.size());
    for (const auto &[rank, pair] : worthy)
      ends.push_back(pair);
    return ends;
  }

private:
  /// While members may go, a node that has them only for its own weight gets none.
  std::vector<NodeNumber> carriers() const
  {
    std::vector<NodeNumber> all = statics.carriers_in(framework);
    if (reach < reach_of_new_layout || body.weights().empty())
      return all;
    const std::vector<double> weights = statics.weights_on(all, brief.loading.held);
    const std::vector<std::vector<LinkNumber>> links_at = framework.links_at_nodes();
    all.erase(std::remove_if(all.begin(), all.end(),
                             [&](const NodeNumber n)
                             {
                               return !is_on_line_load(site, framework.nodes[n], body.reach()) &&
                                      std::all_of(links_at[n].begin(), links_at[n].end(),
                                                  [&](const LinkNumber l) {
                                                    return sketch.forces[l].sum() <
                                                           weights_in_own_members * std::abs(weights[n]);
                                                  });
                             }),
              all.end());
    return all;
  }

  void linearise()
  {
    for (const LinkForces &forces : sketch.forces)
      about.parts.insert(about.parts.end(), {forces.band, forces.bars});
    about.reactions = contact_forces();
    Forces sum(statics.n_rows(), 0);
    for (LinkNumber l = 0; l < framework.links.size(); ++l)
      for (const auto &[row, size] : statics.effect_of(framework.links[l], framework.nodes))
        sum[row] += size * sketch.forces[l].sum();
    for (std::size_t r = 0; r < about.reactions.size(); ++r)
      for (const auto &[row, size] : statics.effect_of(statics.reactions()[r], framework.nodes))
        sum[row] += size * about.reactions[r];
    loaded.equilibrium.tolerate(sum, sketch.load,
                                std::min(first_price_of_mismatch * first_reach / reach, price_of_mismatch));
    if (reach > reach_of_yielding)
      loaded.let_rivals_yield(about, growth_past_rival);
    if (reach > reach_of_repairs)
      loaded.fine_broken_limits(first_fine * std::pow(first_reach / reach, 2));
    loaded.linearise(freedom.all_moves(), about);
    loaded.equilibrium.limit_load_factor(
      reach > reach_of_repairs ? least_kept_load * std::min(loaded.equilibrium.factor_at(sketch.load), brief.enough)
                               : 0,
      brief.enough);
  }

  void price_members(const double price)
  {
    // It keeps out forces that only balance each other.
    constexpr double least_cost = 1e-4;
    const double softening = softening_in_polish * sketch.median_force();
    const double charge = std::min(price, most_cost_of_members / static_cast<double>(framework.links.size())) *
                          sketch.load * std::min(1.0, reach / reach_of_full_price);
    for (LinkNumber l = 0; l < framework.links.size(); ++l)
    {
      const LinkForces &forces = sketch.forces[l];
      const double cost = least_cost + std::min(charge / (forces.sum() + softening), most_cost_of_force);
      const LinkForces costs = costs_of_parts(framework.links[l], cost);
      programme.set_gain(loaded.variable_of(in_band(l)), -costs.band);
      programme.set_gain(loaded.variable_of(in_bars(l)), -costs.bars);
      if (!freedom.keeps_bars(l))
        programme.limit_variable(loaded.variable_of(in_bars(l)), {0, 0});
    }
  }

  /// What each reaction at a node takes of the members' former forces there.
  std::vector<double> contact_forces() const
  {
    Path pulls(framework.nodes.size());
    for (LinkNumber l = 0; l < framework.links.size(); ++l)
    {
      const SpaceVector pull = (framework.links[l].is_strut ? -1 : 1) * sketch.forces[l].sum() *
                               site.sheets.in_space(framework.axis_of(l)).tangent();
      pulls[framework.links[l].ends[0]] += pull;
      pulls[framework.links[l].ends[1]] -= pull;
    }
    std::vector<double> forces;
    for (const TrussStatics::Reaction &reaction : statics.reactions())
      forces.push_back(reaction.node && reaction.plate ? -(pulls[*reaction.node] * reaction.normal) / 2 : 0);
    return forces;
  }

  const Brief &brief;
  const Site &site;
  const ConcreteBody &body;
  const TrussSketch &sketch;
  const Framework &framework;
  const double reach;
  const TrussStatics statics;
  const TrussLimits limits;
  Programme programme;
  LoadedTruss loaded;
  const NodeFreedom freedom;
  FrameworkForces about;
};

/// Adds those of the struts that have room, as idle members, and no two at one node.
void offer_struts(const Site &site, TrussSketch &sketch, const std::vector<std::array<NodeNumber, 2>> &struts)
{
  const StandingStruts standing(site, sketch);
  std::vector<bool> is_taken(sketch.framework.nodes.size(), true);
  for (LinkNumber l = 0; l < sketch.forces.size(); ++l)
    for (const NodeNumber end : sketch.framework.links[l].ends)
      is_taken[end] = is_taken[end] && sketch.forces[l].sum() == 0;
  Framework offered{sketch.framework.nodes, {}};
  for (const std::array<NodeNumber, 2> &ends : struts)
  {
    const Link link{ends};
    const Segment axis = link.axis_at(offered.nodes);
    if (is_taken[ends[0]] || is_taken[ends[1]] || standing.count_of(link, 0) > 1 ||
        site.body.clearance(axis) < 3 * site.body.reach() || !site.body.holds(axis))
      continue;
    offered.links.push_back(link);
    if (!crossings_of(offered, 0).empty())
    {
      offered.links.pop_back();
      continue;
    }
    is_taken[ends[0]] = is_taken[ends[1]] = true;
    sketch.add(link, {force_of_offer * sketch.load, 0});
  }
}
}

TrussSketch polished(const Brief &brief, TrussSketch sketch, const Polishing polishing)
{
  double surcharge = 1;
  unsigned int n_cuts = 0;
  unsigned int n_repeats = 0;
  for (double reach = polishing == Polishing::anew ? first_reach : reach_of_further_polishing; reach > least_reach;)
  {
    brief.stop_if_cancelled();
    if (sketch.forces.empty())
      throw TrussFault(no_layout);
    PolishingStep step(brief, sketch, reach, surcharge);
    TrussSketch next = step.solve();
    const bool is_balanced = step.imbalance() < bearable_imbalance;
    const bool may_repeat = n_repeats < most_repeats;
    if (reach > reach_of_new_layout || (!is_balanced && reach >= reach_of_yielding && may_repeat))
      offer_struts(brief.site, next, step.worthy_struts());
    if (may_repeat)
      next = tidied(brief.site, next, reach > reach_of_repairs ? Merging::near_nodes : Merging::none);
    const bool has_settled = is_balanced && next.framework.nodes.size() == sketch.framework.nodes.size();
    const bool has_too_many = sketch.forces.size() > brief.most_members;
    surcharge = has_too_many ? rise_in_cuts * surcharge : 1;
    if (has_too_many && reach < reach_of_cuts && n_cuts < most_cuts)
      ++n_cuts;
    else if (reach >= reach_of_last_steps)
      reach *= has_settled && std::abs(next.load / sketch.load - 1) < idle_change ? idle_decay : slow_decay;
    else if (has_settled || !may_repeat)
      reach *= fast_decay;
    else
    {
      ++n_repeats;
      reach = reach_of_yielding;
    }
    sketch = std::move(next);
  }
  return sketch;
}
}
