#include <traglast/bounds/given_load.h>
#include <traglast/bounds/timely_mesh.h>
#include <traglast/code_check/decisive.h>
#include <traglast/code_check/spread_steel.h>
#include <traglast/detailing/sizing.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/model/scaled_concrete.h>

namespace Traglast
{
namespace
{
/// Concrete and nets are so many times as strong, so that there is a field however poor the first nets are.
constexpr double overstrength = 6;
/// The slack bars yield at so many times all loads, so what they carry hardly stretches them.
constexpr double strength_of_slack_bars = 20;
/// Of the automatic size. The bars refine the mesh where it matters.
constexpr double sizing_mesh_share = 0.6;
/// A net is plastic, so in a share of its panel the elastic stress may exceed its strength by more than a factor.
constexpr double plastic_reserve = 1.15;
constexpr double overstressed_share = 0.12;
/// Of their strength. Beside bars that have more, a light net is overstressed at its cracks in service.
constexpr double use_of_bars = 0.88;
constexpr unsigned int most_sizing_rounds = 4;
/// In mm. Less steel than so much of a net has is left to the net.
constexpr double negligible_net_width = 120;

/// The bars of the tracks come last.
Model with_slack_bars(Model model, const Wants &wants, const Steel &steel)
{
  double load = 0;
  for (const Stage &stage : stages_to_carry(model))
    load = std::max(load, model.magnitude_of(stage.loading.at(1)));
  const auto slacken = [&](Bar &bar)
  {
    bar.steel = steel;
    bar.steel.takes_compression = false;
    bar.area = strength_of_slack_bars * load / steel.yield_strength;
    bar.prestress = -steel.yield_strength;
  };
  for (Bar &bar : model.bars)
    if (std::any_of(wants.bars.begin(), wants.bars.end(),
                    [&bar](const SizedBar &own) { return own.source == bar.source; }))
      slacken(bar);
  for (const Track &track : wants.tracks)
  {
    Bar &bar = model.bars.emplace_back();
    bar.path = {track.line().start, track.line().end};
    bar.source = no_index;
    slacken(bar);
  }
  for (Panel &panel : model.panels)
    panel.patches.clear();
  // The bars that are sought will press such joints together.
  for (ConcreteJoint &joint : model.concrete_joints)
    for (ConcreteJoint::Piece &piece : joint.pieces)
      piece.clamping.reset();
  model.given_cells.reset();
  model.mesh_guides.clear();
  model.analysis.mesh_size = sizing_mesh_share * automatic_mesh_size(model);
  return model;
}

Model overstrong(Model model)
{
  for (Zone &zone : model.zones)
  {
    zone.membrane.concrete = scaled(zone.membrane.concrete, overstrength);
    for (SteelLayer &layer : zone.membrane.layers)
      layer.steel.yield_strength *= overstrength;
  }
  return model;
}

/// The tension of a net that only a small share of its panel exceeds.
double telling_stress(const StressField &field, const Net &net)
{
  const Mesh &mesh = field.mesh;
  std::vector<std::pair<double, double>> stresses;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    const std::vector<Reinforcement> &layers = mesh.model().materials[mesh.zone_of(c).material].reinforcement;
    for (std::size_t l = 0; l < layers.size() && mesh.zone_of(c).panel == net.panel; ++l)
      if (layers[l].name == net.name)
        stresses.emplace_back(
          (field.stresses[c][0].steel[l] + field.stresses[c][1].steel[l] + field.stresses[c][2].steel[l]) / 3,
          mesh.area_of(c));
  }
  return robust_peak(std::move(stresses), overstressed_share);
}

void add_forces(Wants &wants, const StressField &field, const double yield_strength)
{
  const Mesh &mesh = field.mesh;
  const Model &model = mesh.model();
  const std::size_t first_of_tracks = model.bars.size() - wants.tracks.size();
  for (const BarForce &force : field.bar_forces)
  {
    const BarIndex b = mesh.curve_of(force.edge).bars[force.slot].bar;
    for (SizedBar &bar : wants.bars)
      if (bar.source == model.bars[b].source)
        bar.area = std::max(bar.area, bernstein_value(force.coefficients, 0.5) / yield_strength);
    if (b < first_of_tracks)
      continue;
    Track &track = wants.tracks[b - first_of_tracks];
    const Zone &zone = model.zones[model.panels[track.panel].zone];
    const double negligible = negligible_net_width * zone.thickness * layers_along(model, zone, track.direction).ratio;
    const Segment edge = mesh.segment_of(force.edge);
    for (std::size_t s = 0; s < track.areas.size(); ++s)
      if (const double share = (track.point_at(track.place_of(s)) - edge.start) * edge.tangent() / edge.length();
          share >= -1e-9 && share <= 1 + 1e-9)
        if (const double area = bernstein_value(force.coefficients, share) / yield_strength; area > negligible)
          track.areas[s] = std::max(track.areas[s], area);
  }
}
}

std::vector<Stage> stages_to_carry(const Model &model)
{
  std::vector<Stage> stages;
  for (const Combination &combination : model.combinations)
    stages.push_back(combination.stages.back());
  return stages.empty() ? model.stages : stages;
}

Wants sized(Wants wants, const Model &model, const Catalogue &catalogue, const double largest_ratio,
            const Budget &budget)
{
  const Steel steel = catalogue.steel_in(model);
  const Mesh mesh = first_mesh_in_time(with_slack_bars(model, wants, steel), Budget(), budget.ranks());
  for (unsigned int round = 1;; ++round)
  {
    const Mesh own = mesh.with_model(overstrong(with_nets(mesh.model(), wants.nets, catalogue)));
    Wants found = wants;
    bool are_nets_enough = true;
    for (const Stage &stage : stages_to_carry(model))
      if (const std::optional<LowerBound> proof =
            field_at_given_load(with_plates_of({stage}, own), {{}, stage.loading.at(1)}, budget.alone()))
      {
        add_forces(found, proof->field, use_of_bars * steel.yield_strength);
        for (Net &net : wants.nets)
          if (const double factor = telling_stress(proof->field, net) / steel.yield_strength; factor > plastic_reserve)
          {
            net.least_area = std::max(net.least_area, factor / plastic_reserve * net.area());
            are_nets_enough = false;
          }
      }
    if (are_nets_enough || round == most_sizing_rounds)
      return found;
    choose_bars(wants.nets, model, catalogue, largest_ratio);
  }
}
}
