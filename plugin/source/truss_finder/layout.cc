#include <traglast/truss_finder/layout.h>
#include <traglast/truss_finder/member_pool.h>
#include <traglast/truss_finder/standing_struts.h>

namespace Traglast::Truss
{
namespace
{
/// The first round asks for least volume too, at this price in units of the load. Later ones keep a share of it.
constexpr double price_of_volume = 0.003;
constexpr double share_of_volume_price = 0.3;
/// They charge each member the same, by a cost that is inverse to its last force (Candes, Wakin and Boyd 2008). A share
/// of the median force is added to that, and so sets what a new member costs. It falls from one in each round.
constexpr double hardening = 0.5;
constexpr double least_softness = 0.1;
constexpr unsigned int fewest_rounds = 5;
constexpr unsigned int most_rounds = 9;
/// Beyond this share of the members allowed, their price rises in each further round.
constexpr double room_for_members = 0.9;
constexpr double rise_of_price = 2;
/// A round keeps these shares of the load, whatever its members cost.
constexpr double least_load_of_round = 0.95;
constexpr double least_load_with_weight = 0.97;
constexpr unsigned int most_weight_passes = 4;
/// Each brings struts and limits in. The moves of the nodes make up for those that are missed.
constexpr unsigned int solves_of_first_round = 8;
constexpr unsigned int solves_of_round = 4;

class MemberChooser
{
public:
  MemberChooser(const Brief &brief, const GroundStructure &ground)
    : brief(brief),
      site(brief.site),
      nodes(ground.nodes),
      pool(brief, ground, [this](const Link &link) { return cost_of_new(link); })
  {
  }

  TrussSketch choose()
  {
    pool.solve(solves_of_first_round);
    if (pool.equilibrium.is_unlimited())
      throw TrussFault("the load goes straight into a support");
    if (pool.equilibrium.load() < idle_force)
      throw TrussFault(no_layout);
    price = brief.price_of_member(pool.equilibrium.load_factor());
    for (unsigned int round = 1; round <= fewest_rounds || (round <= most_rounds && has_too_many()); ++round)
    {
      price *= round > fewest_rounds ? rise_of_price : 1;
      solve_again(least_load_of_round * pool.equilibrium.load_factor());
    }
    if (!site.body.weights().empty())
      carry_weight();
    return tidied(site, pool.sketch(), Merging::near_nodes);
  }

private:
  double cost_of_new(const Link &link) const
  {
    return price_of_volume * length_with_joints(site, link, nodes) +
           (standing ? standing->count_of(link, 0) * cost_of_entry : 0);
  }

  bool has_too_many() const
  {
    const TrussSketch present = pool.sketch();
    const std::size_t count =
      chains_of(site, present).size() + 2 * crossings_of(present.framework, site.body.reach()).size();
    return static_cast<double>(count) > room_for_members * static_cast<double>(brief.most_members);
  }

  void solve_again(const double least_load_factor)
  {
    const TrussSketch present = pool.sketch();
    if (present.forces.empty())
      throw TrussFault(no_layout);
    const double softening = softness * present.median_force();
    softness = std::max(hardening * softness, least_softness);
    const double charge = price * present.load;
    cost_of_entry = charge / softening;
    const StandingStruts &others = standing.emplace(site, present);
    std::vector<double> costs(present.forces.size());
    for (const Chain &chain : chains_of(site, present))
      for (const LinkNumber l : chain.links)
      {
        const Link &link = present.framework.links[l];
        const double force = present.forces[l].sum();
        const double count = 1 / static_cast<double>(chain.links.size()) + others.count_of(link, force) - 1;
        costs[l] = share_of_volume_price * price_of_volume * length_with_joints(site, link, nodes) +
                   count * charge / (force + softening);
      }
    pool.set_costs(costs, cost_of_entry);
    pool.equilibrium.limit_load_factor(least_load_factor, far_away);
    pool.solve(solves_of_round);
  }

  std::vector<NodeNumber> junctions() const
  {
    Framework joined{nodes, {}};
    for (const Chain &chain : chains_of(site, pool.sketch()))
      joined.links.push_back({chain.ends});
    return pool.statics.carriers_in(joined);
  }

  /// Self-weight goes to the nodes that the truss has, and the members that carry it may bring further nodes.
  void carry_weight()
  {
    const double least = least_load_with_weight * pool.equilibrium.load_factor();
    std::vector<NodeNumber> carriers;
    for (unsigned int pass = 0; pass < most_weight_passes && carriers != junctions(); ++pass)
    {
      carriers = junctions();
      pool.put_weight_on(carriers);
      solve_again(least);
    }
  }

  const Brief &brief;
  const Site &site;
  const Path &nodes;
  double price = 0;
  double softness = 1;
  double cost_of_entry = 0;
  std::optional<StandingStruts> standing;
  MemberPool pool;
};
}

TrussSketch choose_members(const Brief &brief, const GroundStructure &ground)
{
  return MemberChooser(brief, ground).choose();
}
}
