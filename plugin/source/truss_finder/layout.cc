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
/// of the median force is added to that, and so sets what a new member costs.
constexpr double softness = 0.3;
constexpr unsigned int n_later_rounds = 5;
/// A round keeps this share of the load, whatever its members cost.
constexpr double least_load_of_round = 0.95;
/// Each brings struts in. The moves of the nodes make up for those that are missed.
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
    for (unsigned int round = 0; round < n_later_rounds; ++round)
      solve_again();
    return tidied(site, pool.sketch(), Merging::near_nodes);
  }

private:
  double cost_of_new(const Link &link) const
  {
    return price_of_volume * length_with_joints(site, link, nodes) +
           (standing ? standing->count_of(link, 0) * cost_of_entry : 0);
  }

  void solve_again()
  {
    const TrussSketch present = pool.sketch();
    if (present.forces.empty())
      throw TrussFault(no_layout);
    const double softening = softness * present.median_force();
    const double charge = brief.price_of_member() * present.load;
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
    pool.equilibrium.limit_load_factor(least_load_of_round * pool.equilibrium.load_factor(), far_away);
    pool.solve(solves_of_round);
  }

  const Brief &brief;
  const Site &site;
  const Path &nodes;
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
