#include <traglast/code_check/bond_lengths.h>
#include <traglast/code_check/scope.h>
#include <traglast/codes/checking_code.h>
#include <traglast/model/groups.h>
#include <traglast/model/scaled_concrete.h>

namespace Traglast
{
namespace
{
class Reservations
{
public:
  explicit Reservations(const Model &model) : model(model), code(model.code.value()), rules(*code.rules) {}

  void look_at_cases()
  {
    for (const CaseRole &role : code.cases)
      if (const std::string name = model.name_of(role.load_case); role.kind == CaseKind::earthquake)
        for (const char *check : {"strength", "ductility"})
          add(check, fmt::format("the case '{}' is an earthquake, whose reversals and capacity design are not checked; "
                                 "check it by a seismic code, and "
                                 "take it out of this file",
                                 name));
      else if (!role.kind && model.service_states.empty())
        for (const char *check : {"crack width", "deflection"})
          add(check, fmt::format("no states of service follow from the case '{0}'; add a 'subsection Case {0}' with "
                                 "its 'Kind', or a 'Service'",
                                 name));
  }

  void look_at(const Material &material)
  {
    const std::string name = "'Material " + material.name + "'";
    const ConcreteModel &concrete = *material.concrete;
    if (!is_modified_coulomb(concrete) || !concrete.crushes() || !material.cylinder_strength)
      add("strength", name + " is not the concrete of the code; leave its 'Model' out");
    else if (concrete.dissipation(dyad(0)) > 1e-9 * concrete.strength())
      add("strength", name + " has a 'Tensile strength', on which the code does not count; leave it out");
    else if (*material.cylinder_strength < rules.least_strength || *material.cylinder_strength > rules.largest_strength)
      add("strength", say("{} does not cover concrete of {}, as in {}; change its strength", rules.name,
                          as_stress(*material.cylinder_strength), name));

    for (const Reinforcement &net : material.reinforcement)
      if (net.area_per_length || net.layer.ratio > 0)
      {
        const std::string own = "reinforcement '" + net.name + "'";
        if (net.spacing == 0)
          add("detailing", own + " has no spacing; give its 'Bars', as in 'H10-200 EF'");
        if (net.diameter == 0)
          add("anchorage", own + " has no diameter; give its 'Bars'");
        look_at_steel(own, net.layer.steel, net.surface);
      }
  }

  void look_at(const Bar &bar)
  {
    const std::string name = "bar '" + bar.name + "'";
    if (bar.diameter == 0)
      for (const char *check : {"anchorage", "detailing"})
        add(check, name + " has no diameter; give its 'Bars', or a 'Diameter'");
    else if (bar.is_unbonded())
      add("strength",
          name + " is unbonded, and may not reach its yield strength; check its stress at collapse by hand");
    else if (bar.bond_code.empty())
      add("anchorage", name + " has not the bond of a code; leave its 'Bond strength' out");
    if (bar.prestress == 0)
      look_at_steel(name, bar.steel, bar.surface);
    else if (std::any_of(model.materials.begin(), model.materials.end(), asks_for_decompression))
      add("crack width",
          "in this exposure a tendon must lie in compressed concrete, which is not checked; check its decompression by "
          "hand");
  }

  Checks checks;

private:
  static bool asks_for_decompression(const Material &material)
  {
    return std::any_of(material.exposure.begin(), material.exposure.end(),
                       [](const std::string &own) { return own != "X0" && own != "XC1"; });
  }

  void add(const std::string &check, const Sentence &reason)
  {
    keep_worst(checks, {check, Verdict::not_established, reason, {}, {}, {}, {}, "what the code covers"});
  }

  void look_at_steel(const std::string &name, const Steel &steel, const BarSurface surface)
  {
    constexpr double rounding = 1e-3;
    const double strength = steel.yield_strength * model.analysis.partial_factors.steel;
    if (surface != BarSurface::ribbed)
      add("anchorage", fmt::format("{} is not ribbed, and {} anchors only ribbed bars; use those", name, rules.name));
    if (strength < rules.least_yield_strength - rounding || strength > rules.largest_yield_strength + rounding)
      add("strength", say("{} covers yield strengths from {} to {}; give {} one of those", rules.name,
                          as_stress(rules.least_yield_strength), as_stress(rules.largest_yield_strength), name));
  }

  const Model &model;
  const AppliedCode &code;
  const CheckingCode &rules;
};

Sentence starter(const Support &support, const Sentence &bars, const std::string &part, const BondLengths &lengths)
{
  return say("Starter bars at '{}': {} for {}, anchored {} in the support and lapped {}.", support.name, bars, part,
             as_length(lengths.anchorage), as_length(lengths.lap));
}

void add_starters_of_nets(Sentences &provisions, const Model &model, const Support &support)
{
  constexpr unsigned int n_samples = 16;
  for (const Segment &piece : segments_of(support.line))
    for (unsigned int i = 0; i < n_samples; ++i)
    {
      const SpaceVector point = piece.start + (i + 0.5) / n_samples * (piece.end - piece.start);
      for (const Panel *panel : model.panels_along(point, piece.tangent()))
        for (const double sense : {-1.0, 1.0})
        {
          const SpaceVector across = sense * cross(panel->frame.normal, piece.tangent());
          if (!panel->covers(point + model.snapping_reach() * across, model.tolerance()))
            continue;
          const Material &material =
            model.materials[model.zones[panel->zone_at(point + model.snapping_reach() * across)].material];
          for (const Reinforcement &net : material.reinforcement)
            if (const SpaceVector along = panel->frame.direction_at(net.layer.angle);
                std::abs(along * across) > 1e-3 && net.diameter > 0 && !model.joint_stops(net.name, point))
              provisions.push_back(starter(
                support, net.as_typed.empty() ? "the same steel" : net.as_typed, "reinforcement '" + net.name + "'",
                bond_lengths_of(model,
                                bonded_net(model, material, net, std::abs(along * model.up()) < std::sqrt(0.5)))));
        }
    }
}

void add_starters_of_bars(Sentences &provisions, const Model &model, const Support &support)
{
  for (const Group &group : groups_of(model.bars, [](const Bar &bar) { return bar.source; }))
    for (const BarIndex b : group.members)
      for (unsigned int end = 0; end < 2; ++end)
      {
        const Bar &bar = model.bars[b];
        const SpaceVector along = unit(bar.path[end == 0 ? 1 : bar.path.size() - 2] - bar.end(end));
        const Zone *zone = model.thinnest_zone_along(bar.end(end) + model.snapping_reach() * along, along);
        if (zone == nullptr || bar.diameter == 0 ||
            distance_to(segments_of(support.line), bar.end(end)) > 10 * model.tolerance())
          continue;
        const BondedBar bonded = bonded_in(model, *zone, bar, along, std::abs(along * model.up()) < std::sqrt(0.5));
        provisions.push_back(starter(support, bars_as_typed(bar),
                                     (group.members.size() > 1 ? "each bar '" : "bar '") + group.name + "'",
                                     bond_lengths_of(model, bonded)));
      }
}

std::set<MaterialIndex> used_materials(const Model &model)
{
  std::set<MaterialIndex> used;
  for (const Zone &zone : model.zones)
    used.insert(zone.material);
  return used;
}
}

Checks reservations_of_code(const Model &model)
{
  Reservations reservations(model);
  reservations.look_at_cases();
  for (const MaterialIndex m : used_materials(model))
    reservations.look_at(model.materials[m]);
  for (const Bar &bar : model.bars)
    reservations.look_at(bar);
  return reservations.checks;
}

Sentences provisions_of(const Model &model)
{
  if (!model.code)
    return {};
  Sentences all;
  for (const Support &support : model.supports)
    if (support.type == SupportType::fixed && !support.loose)
    {
      add_starters_of_nets(all, model, support);
      add_starters_of_bars(all, model, support);
    }
  for (const ConcreteJoint &joint : model.concrete_joints)
    all.push_back(say("'Joint {}' needs {}. Layers that do not cross it end there as at a free edge.", joint.name,
                      joint.surface
                        ? "a surface that is " + names_of_joint_surfaces().at(static_cast<std::size_t>(*joint.surface))
                        : "the cohesion and the friction that it is given"));
  for (const MaterialIndex m : used_materials(model))
    for (const Reinforcement &net : model.materials[m].reinforcement)
      if (net.diameter > 0)
        all.push_back(
          say("Reinforcement '{}' acts up to each free edge, so anchor it there by U-bars, as links, or by hooks round "
              "the edge bars. Lap it {}, or {} "
              "where its bond is poor.",
              net.name, as_length(bond_lengths_of(model, bonded_net(model, model.materials[m], net, false)).lap),
              as_length(bond_lengths_of(model, bonded_net(model, model.materials[m], net, true)).lap)));

  Sentences distinct;
  for (const Sentence &own : all)
    if (std::find(distinct.begin(), distinct.end(), own) == distinct.end())
      distinct.push_back(own);
  return distinct;
}
}
