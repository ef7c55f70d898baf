#include <traglast/strut_and_tie/drawn_truss.h>
#include <traglast/strut_and_tie/truss_programme.h>

#include <fmt/format.h>

namespace Traglast::Truss
{
namespace
{
/// Nodes that are rounded may leave this share of the load out of balance.
constexpr double rounding_of_nodes = 2e-3;
/// No truss gains so much from a force out of balance, so it leaves one only where it must.
constexpr double price_of_rounding = 300;

class TrussCheck
{
public:
  TrussCheck(const Site &site, const DrawnTruss &truss)
    : site(site),
      framework(within_concrete(site, framework_of(site, truss))),
      statics(site, framework.nodes),
      limits(site, framework)
  {
    if (const std::optional<std::string> &conflict = limits.conflict())
      throw TrussFault(*conflict);
    for (LinkNumber l = 0; l < framework.links.size(); ++l)
      if (limits.sections()[l].capacity() <= 1e-9 * site.unit_force())
        throw TrussFault(
          where_is(site, framework, l) +
          (framework.links[l].is_strut
             ? " has no width within the concrete; move its nodes off the edge"
             : " has no anchored steel; lay it on a bar that runs past its nodes, or give it a 'Width'"));
  }

  DrawnStrength solve(const Loading &loading) const
  {
    if (Conic::sum_of_magnitudes(statics.loads_of(loading.growing, statics.carriers_in(framework))) == 0)
      throw TrussFault("no growing load acts on it");
    Programme programme;
    LoadedTruss loaded(programme, site, framework, statics, limits, loading, statics.carriers_in(framework),
                       price_of_rounding);
    Equilibrium &equilibrium = loaded.equilibrium;
    if (!loaded.solve() || equilibrium.load() < 1e-6 || equilibrium.imbalance().first > rounding_of_nodes)
      throw TrussFault(obstacle(loading));
    if (equilibrium.is_unlimited())
      throw TrussFault("the load goes straight into a support");
    DrawnStrength result{{equilibrium.load_factor(), Kind::lower, governing(loaded)}};

    // Of the forces that carry this load, the least are shown.
    FrameworkForces forces = loaded.forces();
    equilibrium.limit_load_factor(equilibrium.load_factor(), equilibrium.load_factor());
    for (LinkNumber l = 0; l < framework.links.size(); ++l)
      for (const auto &[part, cost] : {std::pair(in_band(l), 1.01e-3), std::pair(in_bars(l), 1e-3)})
        programme.set_gain(loaded.variable_of(part), -cost * framework.axis_of(l).length() / site.body.depth());
    if (loaded.solve())
      forces = loaded.forces();
    describe(forces, result);
    return result;
  }

  /// Balances a combination as far as members of any strength can, if they may also take the wrong sign at a price.
  std::optional<Sentence> mechanism_under(const LoadCombination &combination) const
  {
    constexpr double price_of_wrong_sign = 1e-3;
    Forces loads = statics.loads_of(combination, statics.carriers_in(framework));
    const double size = Conic::sum_of_magnitudes(loads);
    if (size == 0)
      return std::nullopt;
    for (double &load : loads)
      load *= site.unit_force() / size;
    Programme programme;
    Equilibrium equilibrium(programme, site, statics, framework.nodes, loads, Forces(loads.size(), 0), 1);
    std::vector<Programme::Variable> wrong;
    for (const Link &link : framework.links)
    {
      equilibrium.add(statics.effect_of(link, framework.nodes), programme.add_variable({}));
      equilibrium.add(statics.effect_of(link, framework.nodes),
                      wrong.emplace_back(programme.add_variable({}, -price_of_wrong_sign)), -1);
    }
    programme.solve();
    if (const auto [share, row] = equilibrium.imbalance(); share > rounding_of_nodes)
      return say("{:.2g} % of the load is out of balance, most of it at {}; add a member, or move a node", 100 * share,
                 statics.owner_of(row));
    LinkNumber worst = 0;
    for (LinkNumber l = 0; l < wrong.size(); ++l)
      worst = programme.value_of(wrong[l]) > programme.value_of(wrong[worst]) ? l : worst;
    if (programme.value_of(wrong[worst]) <= rounding_of_nodes)
      return std::nullopt;
    return fmt::format("{} would be in {}", framework.links[worst].title(),
                       framework.links[worst].is_strut ? "tension" : "compression");
  }

  /// Whether it has nodes for the loads, and members that balance them.
  bool has_shape_for(const LoadCombination &combination) const
  {
    try
    {
      return !mechanism_under(combination);
    }
    catch (const TrussFault &)
    {
      return false;
    }
  }

private:
  static Sentence where_is(const Site &site, const Framework &framework, const LinkNumber l)
  {
    return say("{} from {} to {}", framework.links[l].title(), site.place_of(framework.axis_of(l).start),
               site.place_of(framework.axis_of(l).end));
  }

  static Framework within_concrete(const Site &site, Framework framework)
  {
    for (LinkNumber l = 0; l < framework.links.size(); ++l)
    {
      if (!site.body.holds(framework.axis_of(l)))
        throw TrussFault(where_is(site, framework, l) + " leaves the concrete");
      if (const double room = 2 * site.body.clearance(framework.axis_of(l));
          framework.links[l].is_strut && framework.links[l].width > room + site.body.reach())
        throw TrussFault(
          say("{} leaves the concrete: it has room for a width of {}", where_is(site, framework, l), as_length(room)));
    }
    return framework;
  }

  static Sentence governing(const LoadedTruss &loaded)
  {
    constexpr std::size_t most_named = 4;
    constexpr double notable = 0.05;
    std::vector<std::pair<double, Sentence>> costs;
    for (const auto &[failure, share] : loaded.failures())
      costs.emplace_back(-share, failure);
    std::sort(costs.begin(), costs.end());
    Sentences named;
    for (const auto &[cost, failure] : costs)
      if (named.empty() || (named.size() < most_named && -cost > notable))
        named.push_back(failure);
    if (named.empty())
      return "its shape balances the loads at no higher factor";
    std::sort(named.begin(), named.end());
    return joined(named, ", ");
  }

  MemberForce force_of(const LinkNumber l, const FrameworkForces &forces) const
  {
    const Link &link = framework.links[l];
    const MemberSection &section = limits.sections()[l];
    MemberForce force{{link.name, site.sheets.in_space(framework.axis_of(l)), link.is_strut, link.width},
                      (link.is_strut ? -1 : 1) * forces.of(l),
                      section.capacity(),
                      section.band.flow > 0 ? forces.parts[in_band(l)] / section.band.flow : 0,
                      forces.of(l) / section.capacity()};
    const std::vector<double> most = site.bars.forces_of(section.legs, framework.axis_of(l), link.is_strut);
    for (std::size_t k = 0; k < most.size(); ++k)
      if (most[k] * forces.parts[in_bars(l)] > 0)
        force.in_bars[site.sheets.bar_of(section.legs[k].bar)] +=
          most[k] / section.bar_force * forces.parts[in_bars(l)];
    return force;
  }

  void describe(const FrameworkForces &forces, DrawnStrength &result) const
  {
    for (LinkNumber l = 0; l < framework.links.size(); ++l)
      result.forces.push_back(force_of(l, forces));
    for (NodeNumber n = 0; n < framework.nodes.size(); ++n)
    {
      const NodeStrength &strength = limits.node_strengths()[n];
      const Zone *zone = site.body.zone_at(framework.nodes[n]);
      result.nodes.push_back(
        {site.sheets.in_space(framework.nodes[n]), std::array{"CCC", "CCT", "CTT"}[strength.n_tie_directions],
         distance_to(site.body.bearings(), framework.nodes[n]) <= site.body.reach(), 0,
         strength.share * site.model.effectiveness_of(zone != nullptr ? *zone : site.model.zones.front()),
         strength.code_factor});
    }
    for (const Limit &limit : limits.limits())
    {
      const Inequality inequality = limits.inequality_of(limit, framework.nodes);
      const double use =
        inequality.most > 1e-6 * site.unit_force() ? inequality.sum_at(forces.parts) / inequality.most : 0;
      if (limit.is_of_node())
        result.nodes[limit.owner].utilisation = std::max(result.nodes[limit.owner].utilisation, use);
      else if (limit.kind == Limit::Kind::bond ||
               (limit.kind == Limit::Kind::overlap && forces.parts[in_band(limit.owner)] > 0))
        result.forces[limit.owner].utilisation = std::max(result.forces[limit.owner].utilisation, use);
    }
  }

  Sentence obstacle(const Loading &loading) const
  {
    for (const LoadCombination &combination : {loading.at(1), loading.growing})
      if (const std::optional<Sentence> cause = mechanism_under(combination))
        return "it is a mechanism: " + *cause;
    return site.sheets.structure.magnitude_of(loading.held) > 0
             ? "it does not carry the held loads"
             : "it carries none of the load: a node has no room in the concrete";
  }

  const Site &site;
  const Framework framework;
  const TrussStatics statics;
  const TrussLimits limits;
};
}

std::optional<std::string> obstacle_to_trusses(const Model &model)
{
  if (model.in_space && model.follows_strain())
    return "a truss in space is not checked against a field of strength";
  if (!model.concrete_joints.empty())
    return "a truss is not checked at joints";
  if (std::any_of(model.supports.begin(), model.supports.end(),
                  [](const Support &support) { return support.capacity && !support.is_plate(); }))
    return "a truss is not checked against the capacity of ground";
  return std::nullopt;
}

DrawnStrength check_truss(const Site &site, const DrawnTruss &truss, const std::vector<Stage> &stages)
{
  try
  {
    if (const std::optional<std::string> obstacle = obstacle_to_trusses(site.sheets.structure))
      throw TrussFault(*obstacle);
    const TrussCheck check(site, truss);
    std::optional<std::string> other_stage;
    for (std::size_t s = 0; s + 1 < stages.size(); ++s)
    {
      const LoadCombination total = stages[s].loading.at(1);
      if (!check.has_shape_for(total))
        other_stage = other_stage.value_or(stages[s].name);
      else if (site.sheets.structure.magnitude_of(total) > 0)
        if (const Rating strength = check.solve({{}, total}).strength; strength.value < 1)
          throw TrussFault(say("it does not carry '{}': {}", stages[s].name, strength.remark));
    }
    DrawnStrength result = check.solve(stages.back().loading);
    result.stage_of_other_shape = other_stage;
    return result;
  }
  catch (const TrussFault &fault)
  {
    return {{{}, Kind::lower, fault.cause}};
  }
}
}
