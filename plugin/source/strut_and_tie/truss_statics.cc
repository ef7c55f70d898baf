#include <traglast/model/acting_loads.h>
#include <traglast/model/edges.h>
#include <traglast/model/rigid_lines.h>
#include <traglast/strut_and_tie/truss_statics.h>

#include <fmt/format.h>
#include <boost/pending/disjoint_sets.hpp>

namespace Traglast::Truss
{
namespace
{
/// All are unit vectors.
bool can_add_up_to(const Path &directions, const SpaceVector &wanted)
{
  std::optional<SpaceVector> normal;
  for (const SpaceVector &direction : directions)
    if (are_parallel(direction, wanted) || (normal && std::abs(*normal * direction) > 1e-2))
      return true;
    else if (!normal && !are_parallel(direction, directions.front()))
      normal = unit(cross(direction, directions.front()));
  return normal && std::abs(*normal * wanted) < 1e-3;
}
}

TrussStatics::TrussStatics(const Site &site, Path given_nodes)
  : site(site), structure(site.sheets.structure), nodes(std::move(given_nodes)), arm(site.body.depth() / 2)
{
  for (const SpaceVector &node : nodes)
    points.push_back(site.sheets.in_space(node));
  find_bodies();
  for (const Support &support : structure.supports)
    add_support(support);
  std::vector<std::size_t> diaphragms;
  for (const RigidLine &line : rigid_lines_of(structure))
    if (line.role == RigidLine::Role::diaphragm)
      diaphragms.push_back(add_diaphragm(structure.diaphragms[line.owner], line.normal));
  for (LoadIndex l = 0; l < structure.loads.size(); ++l)
  {
    const Load &load = structure.loads[l];
    if (load.is_traction() || on(load.line).empty())
      continue;
    const std::optional<Index> diaphragm = load.diaphragm();
    body_of_load[l] = diaphragm      ? diaphragms[*diaphragm]
                      : load.loose() ? add_body("'" + load.name + "'", centroid_of(load.line))
                                     : body_of_node[on(load.line).front()];
    if (load.loose())
      add_contacts(load.line, *load.loose(), body_of_load[l]);
  }
}

std::size_t TrussStatics::add_body(const std::string &plate_name, const SpaceVector &centre)
{
  bodies.push_back({plate_name, centre, row_count});
  row_count += structure.in_space ? (plate_name.empty() ? 3 : 6) : (plate_name.empty() ? 2 : 3);
  return bodies.size() - 1;
}

void TrussStatics::find_bodies()
{
  boost::disjoint_sets_with_storage<> groups(nodes.size());
  const std::vector<NodeNumber> first_twins = site.sheets.first_twins_among(nodes);
  for (NodeNumber n = 0; n < nodes.size(); ++n)
    groups.union_set(n, first_twins[n]);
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
  for (const Support &support : structure.supports)
    if (support.is_plate() && !support.loose)
      bond(support.name, support.line);
  for (const Load &load : structure.loads)
    if (load.has_bonded_plate())
      bond(load.name, load.line);
  std::map<NodeNumber, std::size_t> body_of_group;
  for (NodeNumber n = 0; n < nodes.size(); ++n)
  {
    if (body_of_group.count(groups.find_set(n)) == 0)
      body_of_group[groups.find_set(n)] = add_body(plate_of_node[n], points[n]);
    body_of_node.push_back(body_of_group[groups.find_set(n)]);
  }
}

Path TrussStatics::directions_at(const NodeNumber node, const SpaceVector &tangent) const
{
  const SpaceVector &normal = site.sheets.frame_at(nodes[node]).normal;
  return structure.in_space ? Path{cross(normal, tangent), tangent, normal} : Path{cross(normal, tangent), tangent};
}

void TrussStatics::add_contacts(const Path &line, const LooseContact &contact, const std::optional<std::size_t> plate)
{
  const SpaceVector tangent = unit(line.back() - line.front());
  // A pad presses evenly, which only a node in its middle stands for.
  for (const NodeNumber n : on(line))
    if (!contact.is_pad || (points[n] - centroid_of(line)).norm() <= site.body.reach())
    {
      const SpaceVector normal =
        normal_of_edge(structure, {line.front(), line.back()}).value_or(directions_at(n, tangent).front());
      for (const double sense : {-1.0, 1.0})
        all_reactions.push_back(
          {body_of_node[n], normal + sense * contact.friction * tangent, n, {}, true, plate, normal});
    }
}

void TrussStatics::add_support(const Support &support)
{
  const auto hold = [&](const Segment &piece, const NodeNumber node, Reaction reaction)
  {
    const Path directions = directions_at(node, piece.tangent());
    const std::array<bool, 3> holds = {support.type != SupportType::shear,
                                       support.type != SupportType::roller && support.type != SupportType::symmetry,
                                       support.type != SupportType::shear && support.type != SupportType::symmetry};
    for (std::size_t k = 0; k < directions.size(); ++k)
    {
      reaction.direction = directions[k];
      reaction.capacity =
        support.capacity && !are_parallel(directions[k], piece.tangent()) ? *support.capacity : far_away;
      if (holds[k])
        all_reactions.push_back(reaction);
    }
  };
  if (on(support.line).empty())
    return;
  if (support.is_plate())
  {
    const SpaceVector centre = centroid_of(support.line);
    const NodeNumber first = on(support.line).front();
    const std::size_t plate = support.loose ? add_body("'" + support.name + "'", centre) : body_of_node[first];
    hold(structure.in_space ? segments_of(support.line).front() : Segment{support.line.front(), support.line.back()},
         first, {plate, {}, {}, centre});
    if (support.loose)
      add_contacts(support.line, *support.loose, plate);
  }
  else if (support.loose)
    add_contacts(support.line, *support.loose, {});
  else
    for (const Segment &piece : segments_of(support.line))
      for (const NodeNumber n : on({piece.start, piece.end}))
        if (std::abs(site.sheets.frame_at(nodes[n]).normal * piece.tangent()) < 1e-6)
          hold(piece, n, {body_of_node[n], {}, n});
}

std::size_t TrussStatics::add_diaphragm(const Diaphragm &diaphragm, const SpaceVector &normal)
{
  const std::size_t body = add_body("'" + diaphragm.name + "'", centroid_of(diaphragm.line));
  const SpaceVector first = segments_of(diaphragm.line).front().tangent();
  for (const NodeNumber n : on(diaphragm.line))
    for (const SpaceVector &direction : structure.in_space ? Path{first, cross(normal, first)} : Path{first})
      all_reactions.push_back({body_of_node[n], direction, n, {}, false, body, 2.0 * direction});
  return body;
}

void TrussStatics::add_force(Effect &effect, const std::size_t body, const SpaceVector &point, const SpaceVector &force,
                             const SpaceVector &moment) const
{
  const auto &[plate_name, centre, first_row] = bodies[body];
  std::size_t row = first_row;
  for (unsigned int i = 0; i < (structure.in_space ? 3U : 2U); ++i)
    effect.emplace_back(row++, force[i]);
  for (unsigned int i = structure.in_space ? 0 : 2; i < 3 && !plate_name.empty(); ++i)
    effect.emplace_back(row++, (moment + cross(point - centre, force))[i] / arm);
}

void TrussStatics::add_load(Forces &forces, const std::size_t body, const SpaceVector &point, const SpaceVector &force,
                            const SpaceVector &moment) const
{
  Effect effect;
  add_force(effect, body, point, force, moment);
  for (const auto &[row, size] : effect)
    forces[row] += size;
}

Effect TrussStatics::effect_of(const Link &link, const Path &places) const
{
  const Segment axis = site.sheets.in_space(link.axis_at(places));
  const SpaceVector pull = (link.is_strut ? -1.0 : 1.0) * axis.tangent();
  Effect effect;
  add_force(effect, body_of_node[link.ends[0]], axis.start, pull);
  add_force(effect, body_of_node[link.ends[1]], axis.end, -pull);
  return effect;
}

Effect TrussStatics::effect_of(const Reaction &reaction, const Path &places) const
{
  const SpaceVector point = reaction.node ? site.sheets.in_space(places[*reaction.node]) : reaction.point;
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
      along[(points[n] - segment.start) * segment.tangent()] = n;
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
      add_load(forces, body_of_node[n], points[n], share * traction.at(middle + gain * (points[n] - middle)));
  }
}

Forces TrussStatics::loads_of(const LoadCombination &combination, const std::vector<NodeNumber> &carriers) const
{
  Forces forces(row_count, 0);
  const ActingLoads acting = loads_under(structure, combination);
  for (LoadIndex l = 0; l < structure.loads.size(); ++l)
  {
    const Load &load = structure.loads[l];
    const PointLoad &on_plate = acting.on_bodies[l];
    if (combination.factor_of(load.load_case) == 0 || load.is_zero())
      continue;
    if (load.is_traction())
      add_line_load(forces, load.name, acting.on_lines[l]);
    else if (body_of_load.count(l) == 0)
      throw TrussFault(fmt::format("no node lies on the plate of 'Load {}', or on its line of action", load.name));
    else
      add_load(forces, body_of_load.at(l), on_plate.point, on_plate.force, on_plate.moment);
  }
  const std::vector<double> weights = weights_on(carriers, combination);
  for (const NodeNumber n : carriers)
    add_load(forces, body_of_node[n], points[n], -weights[n] * structure.up());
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
    const SpaceVector place = site.sheets.in_space(point);
    std::pair<double, NodeNumber> nearest = {far_away, 0};
    for (const NodeNumber n : carriers)
      if (const double distance = (points[n] - place).norm_square(); distance < nearest.first)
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
      directions[body_of_node[end]].push_back(site.sheets.in_space(link.axis_at(nodes)).tangent());
  std::vector<bool> is_used;
  is_used.reserve(directions.size());
  for (const Path &own : directions)
    is_used.push_back(!own.empty());
  for (const Reaction &reaction : all_reactions)
    directions[reaction.body].push_back(unit(reaction.direction));
  std::vector<NodeNumber> carriers;
  for (NodeNumber n = 0; n < nodes.size(); ++n)
    if (is_used[body_of_node[n]] && can_add_up_to(directions[body_of_node[n]], structure.up()))
      carriers.push_back(n);
  return carriers;
}

Sentence TrussStatics::owner_of(const std::size_t row) const
{
  const Body &body =
    *std::find_if(bodies.rbegin(), bodies.rend(), [row](const Body &own) { return own.first_row <= row; });
  return body.plate_name.empty() ? "the node " + structure.place_of(body.centre) : "the plate of " + body.plate_name;
}
}
