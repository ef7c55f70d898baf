#include <traglast/report/figures.h>

#include <fmt/format.h>

namespace Traglast
{
std::string describe(const Model &model, const Zone &zone)
{
  const DisplayUnits units(model);
  const Material &material = model.materials[zone.material];
  std::string text = fmt::format("{}: {}, {}", material.name, units.length.text(zone.thickness, 4),
                                 zone.membrane.concrete->crushes()
                                   ? fmt::format("fc {}{}", material.follows_strain() ? "≤ " : "",
                                                 units.stress.text(zone.membrane.concrete->strength(), 3))
                                   : "no crushing");
  for (std::size_t l = 0; l < zone.membrane.layers.size(); ++l)
    if (const SteelLayer &layer = zone.membrane.layers[l]; layer.ratio > 0)
      text += fmt::format("; {} {:.3g} % at {:.3g}°", material.reinforcement[l].name, 100 * layer.ratio,
                          layer.angle * 180 / dealii::numbers::PI);
  return text;
}

std::vector<Group> load_groups(const Model &model)
{
  std::vector<Group> groups =
    groups_of(model.loads, [](const Load &load)
              { return std::tuple(load.is_self_weight(), load.load_case, load.given_resultant().has_value()); });
  groups.erase(
    std::remove_if(groups.begin(), groups.end(),
                   [&model](const Group &group) { return model.loads[group.members.front()].is_self_weight(); }),
    groups.end());
  return groups;
}

std::string size_of(const Model &model, const Group &loads)
{
  const DisplayUnits units(model);
  std::vector<double> forces;
  std::vector<double> moments;
  for (const LoadIndex l : loads.members)
  {
    forces.push_back(units.force_of(model.loads[l]).first);
    moments.push_back(model.loads[l].moment().norm());
  }
  const std::string force = units.force_of(model.loads[loads.members.front()]).second.range(forces);
  const std::string moment = units.moment.range(moments);
  const auto vanish = [](const std::vector<double> &sizes)
  { return *std::max_element(sizes.begin(), sizes.end()) == 0; };
  return vanish(moments) ? force : vanish(forces) ? moment : force + ", " + moment;
}

std::string kind_of(const ConcreteJoint &joint)
{
  return joint.surface ? names_of_joint_surfaces().at(static_cast<std::size_t>(*joint.surface)) + " joint" : "joint";
}

std::string kind_of(const Support &support)
{
  const std::array<std::string, 5> names = {"pin", "roller", "fixed", "symmetry", "shear"};
  return names.at(static_cast<std::size_t>(support.type)) +
         (!support.loose          ? ""
          : support.loose->is_pad ? ", pad"
                                  : ", loose") +
         (support.gives() ? ", gives" : "");
}
}
