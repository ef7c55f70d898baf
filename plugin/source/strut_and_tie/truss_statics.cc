#include <traglast/model/acting_loads.h>
#include <traglast/strut_and_tie/truss_statics.h>

#include <fmt/format.h>
#include <boost/pending/disjoint_sets.hpp>

namespace Traglast::Truss
{
TrussStatics::TrussStatics(const Site &site, Path given_nodes)
  : site(site), nodes(std::move(given_nodes)), arm(std::sqrt(site.model.area()))
{
  find_bodies();
  for (const Support &support : site.model.supports)
    add_support(support);
  for (LoadIndex l = 0; l < site.model.loads.size(); ++l)
  {
    const Load &load = site.model.loads[l];
    if (load.is_traction() || on(load.line).empty())
      continue;
    body_of_load[l] =
      load.loose() ? add_body("'" + load.name + "'", centroid_of(load.line)) : body_of_node[on(load.line).front()];
    if (load.loose())
      add_contacts(load.line, *load.loose(), body_of_load[l]);
  }
}

std::size_t TrussStatics::add_body(const std::string &plate_name, const SpaceVector &centre)
{
  bodies.push_back({plate_name, centre, row_count});
  row_count += plate_name.empty() ? 2 : 3;
  return bodies.size() - 1;
}

void TrussStatics::find_bodies()
{
  boost::disjoint_sets_with_storage<> groups(nodes.size());
  std::map<NodeNumber, std::string> plate_of_node;
  const auto bond = [&](const std::string &name, const Path &line)
  {
    const std::vector<NodeNumber> bonded = on(line);
    for (const NodeNumber n : bonded)
    {
      groups.union_set(n, bonded.front());
      plate_of_node[n] = "'" + name + "'";
    }
  };
  for (const Support &support : site.model.supports)
    if (support.is_plate() && !support.loose)
      bond(support.name, support.line);
  for (const Load &load : site.model.loads)
    if (!load.is_traction() && !load.loose())
      bond(load.name, load.line);
  std::map<NodeNumber, std::size_t> body_of_group;
  for (NodeNumber n = 0; n < nodes.size(); ++n)
  {
    if (body_of_group.count(groups.find_set(n)) == 0)
      body_of_group[groups.find_set(n)] = add_body(plate_of_node[n], nodes[n]);
    body_of_node.push_back(body_of_group[groups.find_set(n)]);
  }
}

void TrussStatics::add_contacts(const Path &line, const LooseContact &contact, const std::optional<std::size_t> plate)
{
  const SpaceVector tangent = unit(line.back() - line.front());
  const bool lies_left = site.body.zone_at(centroid_of(line) + site.body.reach() * left_of(tangent)) != nullptr;
  const SpaceVector normal = (lies_left ? 1.0 : -1.0) * left_of(tangent);
  // A pad presses evenly, which only a node in its middle stands for.
  for (const NodeNumber n : on(line))
    if (!contact.is_pad || (nodes[n] - centroid_of(line)).norm() <= site.body.reach())
      for (const double sense : {-1.0, 1.0})
        all_reactions.push_back(
          {body_of_node[n], normal + sense * contact.friction * tangent, n, {}, true, plate, normal});
}

void TrussStatics::add_support(const Support &support)
{
  const auto hold = [&](const Segment &piece, Reaction reaction)
  {
    reaction.direction = left_of(piece.tangent());
    if (support.type != SupportType::shear)
      all_reactions.push_back(reaction);
    reaction.direction = piece.tangent();
    if (support.type != SupportType::roller && support.type != SupportType::symmetry)
      all_reactions.push_back(reaction);
  };
  if (on(support.line).empty())
    return;
  if (support.is_plate())
  {
    const SpaceVector centre = centroid_of(support.line);
    const std::size_t plate =
      support.loose ? add_body("'" + support.name + "'", centre) : body_of_node[on(support.line).front()];
    hold({support.line.front(), support.line.back()}, {plate, {}, {}, centre});
    if (support.loose)
      add_contacts(support.line, *support.loose, plate);
  }
  else if (support.loose)
    add_contacts(support.line, *support.loose, {});
  else
    for (const Segment &piece : segments_of(support.line))
      for (const NodeNumber n : on({piece.start, piece.end}))
        hold(piece, {body_of_node[n], {}, n});
}

void TrussStatics::add_force(Effect &effect, const std::size_t body, const SpaceVector &point, const SpaceVector &force,
                             const double moment) const
{
  const auto &[plate_name, centre, first_row] = bodies[body];
  effect.emplace_back(first_row, force[0]);
  effect.emplace_back(first_row + 1, force[1]);
  if (!plate_name.empty())
    effect.emplace_back(first_row + 2, (moment + left_of(point - centre) * force) / arm);
}

void TrussStatics::add_load(Forces &forces, const std::size_t body, const SpaceVector &point, const SpaceVector &force,
                            const double moment) const
{
  Effect effect;
  add_force(effect, body, point, force, moment);
  for (const auto &[row, size] : effect)
    forces[row] += size;
}

Effect TrussStatics::effect_of(const Link &link, const Path &places) const
{
  const Segment axis = link.axis_at(places);
  const SpaceVector pull = (link.is_strut ? -1.0 : 1.0) * axis.tangent();
  Effect effect;
  add_force(effect, body_of_node[link.ends[0]], axis.start, pull);
  add_force(effect, body_of_node[link.ends[1]], axis.end, -pull);
  return effect;
}

Effect TrussStatics::effect_of(const Reaction &reaction, const Path &places) const
{
  const SpaceVector &point = reaction.node ? places[*reaction.node] : reaction.point;
  Effect effect;
  add_force(effect, reaction.body, point, reaction.direction);
  if (reaction.plate)
    add_force(effect, *reaction.plate, point, -reaction.direction);
  return effect;
}

void TrussStatics::add_line_load(Forces &forces, const std::string &name, const std::vector<Traction> &tractions) const
{
  for (const Traction &traction : tractions)
  {
    const Segment &segment = traction.line;
    std::map<double, NodeNumber> along;
    for (const NodeNumber n : on({segment.start, segment.end}))
      along[(nodes[n] - segment.start) * segment.tangent()] = n;
    const SpaceVector middle = (segment.start + segment.end) / 2.0;
    std::map<NodeNumber, double> shares;
    double inertia = 0;
    double covered = 0;
    for (const auto &[position, n] : along)
      if (const double share = 2 * (position - covered);
          share > 1e-4 * segment.length() && covered < (1 - 1e-4) * segment.length())
      {
        shares[n] = share;
        inertia += share * std::pow(position - segment.length() / 2, 2);
        covered += share;
      }
    if (std::abs(covered - segment.length()) > 2e-3 * segment.length())
      throw TrussFault(
        fmt::format("the line of 'Load {}' needs nodes that each lie in the middle of their share of it, such as at "
                    "its quarter points",
                    name));

    if (traction.slope.norm() > 0 && shares.size() < 2)
      throw TrussFault(fmt::format("'Load {}' changes along its line, and so needs two nodes or more on it", name));
    // The nodes lie nearer to the middle than their shares do, so they take more of the change for the same moment.
    const double gain = shares.size() < 2 ? 0 : std::pow(segment.length(), 3) / 12 / inertia;
    for (const auto &[n, share] : shares)
      add_load(forces, body_of_node[n], nodes[n], share * traction.at(middle + gain * (nodes[n] - middle)));
  }
}

Forces TrussStatics::loads_of(const LoadCombination &combination, const std::vector<NodeNumber> &carriers) const
{
  Forces forces(row_count, 0);
  const ActingLoads acting = loads_under(site.model, combination);
  for (LoadIndex l = 0; l < site.model.loads.size(); ++l)
  {
    const Load &load = site.model.loads[l];
    const PointLoad &on_plate = acting.on_bodies[l];
    if (combination.factor_of(load.load_case) == 0 || load.is_zero())
      continue;
    if (load.is_traction())
      add_line_load(forces, load.name, acting.on_lines[l]);
    else if (body_of_load.count(l) == 0)
      throw TrussFault(fmt::format("no node lies on the plate of 'Load {}', or on its line of action", load.name));
    else
      add_load(forces, body_of_load.at(l), on_plate.point, on_plate.force, on_plate.moment[2]);
  }
  const std::vector<double> weights = weights_on(carriers, combination);
  for (const NodeNumber n : carriers)
    add_load(forces, body_of_node[n], nodes[n], space_vector(0, -weights[n]));
  return forces;
}

std::vector<double> TrussStatics::weights_on(const std::vector<NodeNumber> &carriers,
                                             const LoadCombination &combination) const
{
  std::vector<double> weights(nodes.size(), 0);
  for (const auto &[point, area, zone] : site.body.weights())
  {
    const SpaceVector weight = area * site.model.weight_of(*zone, combination);
    if (weight[1] == 0 || carriers.empty())
      continue;
    std::pair<double, NodeNumber> nearest = {far_away, 0};
    for (const NodeNumber n : carriers)
      if (const double distance = (nodes[n] - point).norm_square(); distance < nearest.first)
        nearest = {distance, n};
    weights[nearest.second] -= weight[1];
  }
  return weights;
}

std::vector<NodeNumber> TrussStatics::carriers_in(const Framework &framework) const
{
  std::vector<Path> directions(bodies.size());
  for (const Link &link : framework.links)
    for (const NodeNumber end : link.ends)
      directions[body_of_node[end]].push_back(link.axis_at(nodes).tangent());
  std::vector<bool> is_used;
  is_used.reserve(directions.size());
  for (const Path &own : directions)
    is_used.push_back(!own.empty());
  for (const Reaction &reaction : all_reactions)
    directions[reaction.body].push_back(unit(reaction.direction));
  std::vector<NodeNumber> carriers;
  for (NodeNumber n = 0; n < nodes.size(); ++n)
    if (const Path &own = directions[body_of_node[n]];
        is_used[body_of_node[n]] &&
        std::any_of(own.begin(), own.end(),
                    [&](const SpaceVector &direction)
                    { return !are_parallel(direction, own.front()) || are_parallel(direction, space_vector(0, 1)); }))
      carriers.push_back(n);
  return carriers;
}

Sentence TrussStatics::owner_of(const std::size_t row) const
{
  const Body &body =
    *std::find_if(bodies.rbegin(), bodies.rend(), [row](const Body &own) { return own.first_row <= row; });
  return body.plate_name.empty() ? "the node " + site.model.place_of(body.centre) : "the plate of " + body.plate_name;
}
}
