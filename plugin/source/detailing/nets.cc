#include <traglast/code_check/web_checks.h>
#include <traglast/codes/checking_code.h>
#include <traglast/detailing/nets.h>

#include <fmt/format.h>

#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
bool run_alike(const double first_angle, const double second_angle)
{
  return std::abs(std::cos(first_angle - second_angle)) > std::sqrt(0.5) - 1e-9;
}

std::string name_of_net(const Model &model, const Panel &panel, const SpaceVector &direction, const bool is_first)
{
  const double rise = std::abs(direction * model.up());
  if (panel.runs_along(model.up()) && (rise < 1e-6 || rise > 1 - 1e-6))
    return rise > 0.5 ? "vertical net" : "horizontal net";
  return is_first ? "first net" : "second net";
}

/// Whether two such nets can cross in each face of a zone.
bool fits_in(const Model &model, const Zone &zone, const Net &net)
{
  const AppliedCode &code = model.code.value();
  const double cover = model.materials[zone.material].cover.value_or(0);
  const double diameter = net.diameter.value;
  const double clear = code.rules->clear_distance(diameter, code.values);
  return net.spacing.value >= diameter + clear &&
         2 * cover + 2 * net.n_faces * diameter + (net.n_faces - 1) * clear <= zone.thickness &&
         (net.n_faces == 1 || code.rules->cover_for_bond(diameter, code.values) <= cover);
}

bool meets_code_in(const Model &model, const Zone &zone, const Net &net, const double yield_strength)
{
  const double ratio = net.area() / zone.thickness;
  const Checks checks =
    checks_of_net(model, zone, {ratio, ratio * yield_strength, yield_strength, net.spacing.value, net.n_faces > 1},
                  net.direction_in(model));
  return checks.empty() || verdict_of(checks) == Verdict::passes;
}

/// Thinner bars have shorter hooks and laps and finer cracks, which is worth about so much more area.
double cost_of(const Net &net) { return net.area() * std::pow(net.diameter.value, 0.35); }

/// The cheapest first. A panel that is too thin for a net in each face gets one in its middle.
Nets choices_for(Net net, const Model &model, const Catalogue &catalogue, const double largest_ratio)
{
  Nets choices;
  for (net.n_faces = 2; net.n_faces > 0 && choices.empty(); --net.n_faces)
    for (const Size &diameter : catalogue.diameters)
      for (const Size &spacing : catalogue.spacings)
      {
        std::tie(net.diameter, net.spacing) = std::tie(diameter, spacing);
        if (std::all_of(model.zones.begin(), model.zones.end(),
                        [&](const Zone &zone) {
                          return zone.panel != net.panel ||
                                 (fits_in(model, zone, net) && net.area() <= largest_ratio * zone.thickness);
                        }))
          choices.push_back(net);
      }
  std::stable_sort(choices.begin(), choices.end(), [](const Net &a, const Net &b) { return cost_of(a) < cost_of(b); });
  return choices;
}
}

SpaceVector Net::direction_in(const Model &model) const { return model.panels[panel].frame.direction_at(angle); }

std::string Net::notation() const { return fmt::format("{} x {} @ {}", n_faces, diameter.name, spacing.name); }

bool Net::belongs_in(const Material &material) const
{
  const std::vector<Reinforcement> &layers = material.reinforcement;
  return std::any_of(layers.begin(), layers.end(), [this](const Reinforcement &own) { return own.name == name; }) ||
         std::none_of(layers.begin(), layers.end(),
                      [this](const Reinforcement &own) { return run_alike(own.layer.angle, angle); });
}

Nets nets_for(const Model &model, const std::set<std::string> &sized)
{
  Nets nets;
  const auto add = [&nets](const Net &net)
  {
    if (std::none_of(nets.begin(), nets.end(),
                     [&net](const Net &other) { return other.panel == net.panel && other.name == net.name; }))
      nets.push_back(net);
  };
  for (const Zone &zone : model.zones)
  {
    const Panel &panel = model.panels[zone.panel];
    const Material &material = model.materials[zone.material];
    for (const Reinforcement &own : material.reinforcement)
      if (sized.count(boost::to_lower_copy(own.name)) > 0)
        add({zone.panel, own.name, own.layer.angle});
    const std::array<SpaceVector, 2> axes = axes_of(panel);
    for (const SpaceVector &axis : axes)
      if (const Net net = {zone.panel, name_of_net(model, panel, axis, &axis == axes.data()),
                           std::atan2(axis * panel.frame.y, axis * panel.frame.x)};
          std::none_of(material.reinforcement.begin(), material.reinforcement.end(),
                       [&net](const Reinforcement &own) { return run_alike(own.layer.angle, net.angle); }))
        add(net);
  }
  return nets;
}

void choose_bars(Nets &nets, const Model &model, const Catalogue &catalogue, const double largest_ratio)
{
  for (Net &net : nets)
    std::tie(net.diameter, net.spacing) = std::tie(catalogue.diameters.front(), catalogue.spacings.back());
  // A code may ask one direction for a share of the other, so the second pass knows both.
  for (unsigned int pass = 0; pass < 2; ++pass)
  {
    const Model so_far = with_nets(model, nets, catalogue);
    for (Net &net : nets)
      for (const Net &choice : choices_for(net, so_far, catalogue, largest_ratio))
      {
        net = choice;
        if (net.area() >= net.least_area && net.fineness() >= net.least_fineness &&
            std::all_of(so_far.zones.begin(), so_far.zones.end(),
                        [&](const Zone &zone) {
                          return zone.panel != net.panel || meets_code_in(so_far, zone, net, catalogue.yield_strength);
                        }))
          break;
      }
  }
}

Model with_nets(Model model, const Nets &nets, const Catalogue &catalogue)
{
  for (const Zone &zone : model.zones)
    for (const Net &net : nets)
      if (Material &material = model.materials[zone.material]; net.panel == zone.panel && net.belongs_in(material))
      {
        std::vector<Reinforcement> &layers = material.reinforcement;
        const std::vector<Reinforcement>::iterator known =
          std::find_if(layers.begin(), layers.end(), [&net](const Reinforcement &own) { return own.name == net.name; });
        Reinforcement &layer = known != layers.end() ? *known : layers.emplace_back();
        layer.name = net.name;
        layer.layer.angle = net.angle;
        layer.layer.steel = catalogue.steel_in(model);
        layer.area_per_length = net.area();
        layer.diameter = net.diameter.value;
        layer.n_nets = net.n_faces;
        layer.spacing = net.spacing.value;
      }
  for (Zone &zone : model.zones)
    if (!zone.layer_shares.empty())
      zone.layer_shares.resize(model.materials[zone.material].reinforcement.size(), 1);
  model.renew_membranes();
  return model;
}

double least_ratio_of(const Model &model, const Zone &zone, const SpaceVector &direction, const double yield_strength)
{
  // Each rule of least steel has the least ratio over this one as its utilisation.
  constexpr double ample = 0.1;
  Model bare = model;
  bare.materials[zone.material].reinforcement.clear();
  double least = 0;
  for (const Check &check : checks_of_net(bare, zone, {ample, ample * yield_strength, yield_strength}, direction))
    least = std::max(least, ample * check.utilisation.value_or(0));
  return least;
}
}
