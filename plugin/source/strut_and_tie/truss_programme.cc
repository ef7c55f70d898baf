#include <traglast/strut_and_tie/truss_programme.h>

namespace Traglast::Truss
{
namespace
{
/// In units of the programme. Nothing in a structure carries so much.
constexpr double largest_load = 1e5;
/// Of the differences that give derivatives, over the unit of the moves.
constexpr double difference_step = 1e-6;
/// Where a limit jumps, its difference is no slope. No real one is steeper, in units of the programme.
constexpr double steepest_limit = 300;
/// A limit that the former forces use by this share is likely to be met.
constexpr double nearly_met = 0.9;
}

Equilibrium::Equilibrium(Programme &programme, const Site &site, const TrussStatics &statics, const Path &nodes,
                         const Forces &held, const Forces &growing, const double price_of_imbalance)
  : programme(programme), unit_force(site.unit_force())
{
  const double size = Conic::sum_of_magnitudes(growing);
  factor_of_load = size > 0 ? unit_force / size : 0;
  load_variable = programme.add_variable({0, size > 0 ? largest_load : 0}, 1);
  for (std::size_t r = 0; r < statics.n_rows(); ++r)
  {
    rows.push_back(programme.add_row({}));
    if (growing_loads.emplace_back(size > 0 ? growing[r] / size : 0) != 0)
      programme.add(rows[r], load_variable, growing_loads[r]);
    for (const double sense : {-1.0, 1.0})
      programme.add(rows[r], slacks.emplace_back(programme.add_variable({}, -price_of_imbalance), r).first, sense);
  }
  hold(held);
  for (const TrussStatics::Reaction &reaction : statics.reactions())
    add(statics.effect_of(reaction, nodes),
        reaction_variables.emplace_back(programme.add_variable(
          {reaction.only_presses ? 0 : -reaction.capacity / unit_force, reaction.capacity / unit_force})));
}

void Equilibrium::add(const Effect &effect, const Programme::Variable variable, const double factor)
{
  for (const auto &[row, size] : effect)
    programme.add(rows[row], variable, factor * size);
}

double Equilibrium::worth_of(const Effect &effect) const
{
  double worth = 0;
  for (const auto &[row, size] : effect)
    worth -= size * programme.price_of(rows[row]);
  return worth;
}

void Equilibrium::hold(const Forces &held)
{
  held_loads = held;
  held_size = Conic::sum_of_magnitudes(held) / unit_force;
  for (std::size_t r = 0; r < rows.size(); ++r)
    programme.limit_row(rows[r], {-held[r] / unit_force, -held[r] / unit_force});
}

void Equilibrium::tolerate(Forces of_members, const double load, const double price)
{
  Conic::add_multiple(of_members, 1, held_loads);
  Conic::add_multiple(of_members, load, growing_loads);
  for (std::size_t r = 0; r < rows.size(); ++r)
    if (const double rest = of_members[r] / unit_force; std::abs(rest) > 1e-7)
      programme.add(rows[r], slacks.emplace_back(programme.add_variable({0, std::abs(rest)}, -price), r).first,
                    rest > 0 ? -1 : 1);
}

void Equilibrium::limit_load_factor(const double lowest, const double highest)
{
  programme.limit_variable(load_variable, {lowest / factor_of_load, std::min(highest / factor_of_load, largest_load)});
}

bool Equilibrium::is_unlimited() const { return load() > largest_load / 2; }

std::pair<double, std::size_t> Equilibrium::imbalance() const
{
  double sum = 0;
  std::pair<double, std::size_t> worst = {0, 0};
  for (const auto &[slack, row] : slacks)
  {
    sum += std::max(programme.value_of(slack), 0.0);
    worst = std::max(worst, {programme.value_of(slack), row});
  }
  return {sum > 0 ? sum / (held_size + load()) : 0, worst.second};
}

std::vector<double> Equilibrium::reactions() const
{
  std::vector<double> forces;
  for (const Programme::Variable variable : reaction_variables)
    forces.push_back(unit_force * programme.value_of(variable));
  return forces;
}

LoadedTruss::LoadedTruss(Programme &programme, const Site &site, const Framework &framework,
                         const TrussStatics &statics, const TrussLimits &limits, const Loading &loading,
                         const std::vector<NodeNumber> &carriers, const double price_of_imbalance)
  : equilibrium(programme, site, statics, framework.nodes, statics.loads_of(loading.held, carriers),
                statics.loads_of(loading.growing, carriers), price_of_imbalance),
    programme(programme),
    site(site),
    framework(framework),
    statics(statics),
    limits(limits),
    rows(limits.limits().size())
{
  for (LinkNumber l = 0; l < framework.links.size(); ++l)
    for (const double most : {limits.sections()[l].band.force(), limits.sections()[l].bar_force})
      equilibrium.add(statics.effect_of(framework.links[l], framework.nodes),
                      parts.emplace_back(programme.add_variable({0, most / site.unit_force()})));
  for (const Limit &limit : limits.limits())
    inequalities.push_back(limits.inequality_of(limit, framework.nodes));
}

void LoadedTruss::for_each_move(const std::vector<NodeNumber> &nodes,
                                const std::function<void(const Move &, const Path &, const Path &)> &use)
{
  for (const NodeNumber n : nodes)
    for (const Move &move : (*moves)[n])
    {
      shifted[0][n] -= difference_step / 2 * site.body.depth() * move.direction;
      shifted[1][n] += difference_step / 2 * site.body.depth() * move.direction;
      use(move, shifted[0], shifted[1]);
      shifted[0][n] = shifted[1][n] = framework.nodes[n];
    }
}

void LoadedTruss::linearise(const NodeMoves &given_moves, const FrameworkForces &given_forces)
{
  moves = &given_moves;
  about = &given_forces;
  shifted.fill(framework.nodes);
  const auto add_change = [this](const auto &cause, const std::vector<NodeNumber> &nodes, const double force)
  {
    const double factor = force / site.unit_force() / difference_step;
    for_each_move(nodes,
                  [&](const Move &move, const Path &before, const Path &beyond)
                  {
                    Effect change = statics.effect_of(cause, beyond);
                    const Effect former = statics.effect_of(cause, before);
                    for (std::size_t k = 0; k < change.size(); ++k)
                      change[k].second -= former[k].second;
                    equilibrium.add(change, move.forth, factor);
                    equilibrium.add(change, move.back, -factor);
                  });
  };
  for (LinkNumber l = 0; l < framework.links.size(); ++l)
  {
    const Link &link = framework.links[l];
    const MemberSection &section = limits.sections()[l];
    add_change(link, {link.ends[0], link.ends[1]}, about->of(l));
    // The limits take the place of the capacities, which the moves change.
    programme.limit_variable(
      parts[in_band(l)],
      {0, (link.width ? *link.width * section.band.flow
                      : std::max(2 * section.band.force(), section.band.flow > 0 ? about->parts[in_band(l)] : 0)) /
            site.unit_force()});
    programme.limit_variable(parts[in_bars(l)], {0, 2 * section.bar_force / site.unit_force()});
  }
  for (std::size_t r = 0; r < about->reactions.size(); ++r)
    if (const TrussStatics::Reaction &reaction = statics.reactions()[r]; reaction.node)
      add_change(reaction, {*reaction.node}, about->reactions[r]);
  for (std::size_t k = 0; k < inequalities.size(); ++k)
    if (inequalities[k].sum_at(about->parts) > nearly_met * inequalities[k].most)
      add_limit(k);
}

void LoadedTruss::let_rivals_yield(const FrameworkForces &former, const double growth)
{
  for (std::size_t k = 0; k < inequalities.size(); ++k)
  {
    const std::vector<LinkNumber> rivals = limits.rivals_in(limits.limits()[k]);
    Inequality &inequality = inequalities[k];
    double own = inequality.sum_at(former.parts);
    if (rivals.empty() || growth * own <= inequality.most)
      continue;
    double of_rivals = 0;
    for (const LinkNumber l : rivals)
      of_rivals += former.parts[in_band(l)];
    own -= limits.limits()[k].kind == Limit::Kind::overlap ? inequality.factors.back().second * of_rivals : 0;
    const double excess = growth * own - inequality.most;
    if (excess <= 0 || of_rivals > own)
      continue;
    inequality.most += excess;
    for (const LinkNumber l : rivals)
      inequality.factors.emplace_back(in_band(l), excess / std::max(of_rivals, 1e-3 * excess));
  }
}

void LoadedTruss::add_limit(const std::size_t number)
{
  const Limit &limit = limits.limits()[number];
  const Programme::Row row = programme.add_row({-Programme::unlimited, inequalities[number].most / site.unit_force()});
  rows[number] = row;
  for (const auto &[part, factor] : inequalities[number].factors)
    programme.add(row, parts[part], factor);
  if (moves == nullptr)
    return;
  if (const double excess = inequalities[number].sum_at(about->parts) - inequalities[number].most; fine && excess > 0)
    programme.add(row, programme.add_variable({0, excess / site.unit_force()}, -*fine), -1);
  const auto excess_at = [&](const Path &places)
  {
    const Inequality inequality = limits.inequality_of(limit, places);
    return (inequality.sum_at(about->parts) - inequality.most) / site.unit_force();
  };
  for_each_move(limits.nodes_of(limit),
                [&](const Move &move, const Path &before, const Path &beyond)
                {
                  if (const double slope = (excess_at(beyond) - excess_at(before)) / difference_step;
                      std::abs(slope) < steepest_limit && std::abs(slope) > difference_step)
                  {
                    programme.add(row, move.forth, slope);
                    programme.add(row, move.back, -slope);
                  }
                });
}

bool LoadedTruss::add_broken_limits()
{
  const std::vector<double> found = forces().parts;
  const double rounding = 1e-7 * site.unit_force();
  bool has_added = false;
  for (std::size_t k = 0; k < inequalities.size(); ++k)
    if (!rows[k] && inequalities[k].sum_at(found) > inequalities[k].most + rounding)
    {
      add_limit(k);
      has_added = true;
    }
  return has_added;
}

FrameworkForces LoadedTruss::forces() const
{
  FrameworkForces found{{}, equilibrium.reactions()};
  for (const Programme::Variable part : parts)
    found.parts.push_back(site.unit_force() * std::max(programme.value_of(part), 0.0));
  return found;
}

std::map<Sentence, double> LoadedTruss::failures() const
{
  std::map<Sentence, double> shares;
  for (std::size_t k = 0; k < rows.size(); ++k)
  {
    const Limit &limit = limits.limits()[k];
    double cost = rows[k] ? programme.price_of(*rows[k]) * inequalities[k].most / site.unit_force() : 0;
    if (const Programme::Variable bars = limit.is_of_node() ? 0 : parts[in_bars(limit.owner)];
        limit.kind == Limit::Kind::anchorage)
      cost += programme.worth_of(bars) * programme.value_of(bars);
    if (cost > 0)
      shares[limits.failure_of(limit)] += cost / equilibrium.load();
  }
  for (LinkNumber l = 0; l < framework.links.size(); ++l)
    if (const double cost = programme.worth_of(parts[in_band(l)]) * programme.value_of(parts[in_band(l)]); cost > 0)
      shares[limits.failure_of({Limit::Kind::clearance, l})] += cost / equilibrium.load();
  return shares;
}

bool LoadedTruss::solve()
{
  while (programme.solve())
    if (!add_broken_limits())
      return true;
  return false;
}
}
