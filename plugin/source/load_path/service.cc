#include <traglast/load_path/cracking.h>
#include <traglast/load_path/resolution.h>
#include <traglast/load_path/service.h>
#include <traglast/materials/modified_coulomb.h>
#include <traglast/model/scaled_concrete.h>

namespace Traglast
{
namespace
{
/// For each quantity: the mesh is fine enough once a refinement changes its largest value by less than this, and the
/// one before by less than three times as much. One small change may be chance.
constexpr std::array<double, 4> settled_change = {0.04, 0.015, 0.025, 0.04};
constexpr double marked_in_service = 0.7;
/// Beyond these, a state would take longer than the bounds and the path together.
constexpr unsigned int most_service_rounds = 8;
constexpr std::size_t least_room_for_cells = 6000;
/// For each quantity, in mm and MPa: changes are measured against no less than this.
constexpr std::array<double, 4> least_notable = {0.1, 0.01, 20, 2};
/// Of the concrete's modulus. It is a thousandth of what 3 % of steel has, and a hundredth of what 0.3 % has.
constexpr double stiffness_of_loose_concrete = 2e-4;
/// If that does more of the work, it is what holds the structure together.
constexpr double most_loose_work = 0.2;

/// Of a plugin's concrete only the partial factor can be taken back.
Model model_in_service(Model model, const ServiceState &state)
{
  const PartialFactors factors = std::exchange(model.analysis.partial_factors, {});
  for (Material &material : model.materials)
  {
    material.apply({1 / factors.concrete, 1 / factors.steel});
    if (material.cylinder_strength && is_modified_coulomb(*material.concrete))
      material.concrete = std::make_shared<ModifiedCoulomb>(
        ModifiedCoulomb::Properties{std::max(material.effectiveness, 1.0) * *material.cylinder_strength, 0, 0,
                                    material.concrete->elastic_modulus() / (1 + state.creep_coefficient)});
  }
  model.renew_membranes();
  for (Bar &bar : model.bars)
  {
    bar.steel.yield_strength *= factors.steel;
    if (bar.bond_strength)
      *bar.bond_strength *= factors.concrete;
  }
  model.stages = {{state.name, {state.loads, {}}}};
  model.analysis.path_behaviour = PathBehaviour::tension_stiffening;
  return model;
}

std::optional<Increment> solve_state(const Specimen &specimen, const ServiceState &state, const Budget &budget)
{
  const Control all_held = {true, 0};
  IncrementSolver solver(specimen.elements, specimen.elements.mesh.model().stages.front().loading, budget,
                         specimen.stiffening());
  solver.hold_loose_concrete(stiffness_of_loose_concrete);
  PathState from = unstrained_state(specimen.elements, specimen.stiffening()).state();
  if (state.is_precracked)
    from.cracks.assign(from.cracks.size(), 0.0);
  const std::optional<Increment> increment = solve_while_cracking(specimen, solver, from, all_held);
  return increment && increment->loose_work < most_loose_work ? increment : std::nullopt;
}

struct Change
{
  /// The largest, over the value.
  double share = 0;
  /// The largest, over what counts as settled.
  double excess = 0;
};

Change change_between(const ServiceReadings &before, const ServiceReadings &now)
{
  Change change;
  for (const auto &[quantity, peak] : now.peaks)
  {
    const std::size_t q = static_cast<std::size_t>(quantity);
    const double earlier = before.peaks.count(quantity) > 0 ? before.peaks.at(quantity).value : 0;
    const double share = std::abs(peak.value - earlier) / std::max({peak.value, earlier, least_notable[q]});
    change = {std::max(change.share, share), std::max(change.excess, share / settled_change[q])};
  }
  return change;
}
}

std::string name_of(const ServiceQuantity quantity)
{
  const std::array<std::string, 4> names = {"crack width", "deflection", "steel stress", "concrete stress"};
  return names.at(static_cast<std::size_t>(quantity));
}

std::string name_of(const ServiceVerdict verdict)
{
  return verdict == ServiceVerdict::passed ? "passed" : verdict == ServiceVerdict::failed ? "failed" : "open";
}

std::optional<ServiceVerdict> ServiceResult::verdict_on(const ServiceQuantity quantity) const
{
  if (state.limits.count(quantity) == 0)
    return std::nullopt;
  if (is_stopped)
    return ServiceVerdict::open;
  if (!readings ||
      (readings->peaks.count(quantity) > 0 && readings->peaks.at(quantity).value > state.limits.at(quantity)))
    return ServiceVerdict::failed;
  return quantity == ServiceQuantity::crack_width && !readings->has_all_widths() ? ServiceVerdict::open
                                                                                 : ServiceVerdict::passed;
}

std::optional<ServiceVerdict> ServiceResult::verdict() const
{
  std::optional<ServiceVerdict> worst;
  for (const auto &[quantity, limit] : state.limits)
    if (const std::optional<ServiceVerdict> own = verdict_on(quantity);
        worst != ServiceVerdict::failed && (!worst || own != ServiceVerdict::passed))
      worst = own;
  return worst;
}

ServiceResult analyse_service(const Mesh &first_mesh, const ServiceState &state, const Budget &budget)
{
  ServiceResult result{state};
  std::optional<Mesh> mesh = first_mesh.with_model(model_in_service(first_mesh.model(), state));
  const Analysis &analysis = first_mesh.model().analysis;
  const std::size_t most_cells =
    std::min(analysis.maximum_cells, std::max(least_room_for_cells, 2 * static_cast<std::size_t>(mesh->n_all_cells())));
  double excess_before = std::numeric_limits<double>::infinity();
  for (unsigned int round = 1; mesh; ++round)
  {
    const Specimen specimen(PathMesh{*mesh});
    const std::optional<Increment> increment = solve_state(specimen, state, budget);
    if (!increment)
    {
      // A coarser mesh carries too much, so its readings cannot stand in for an equilibrium that is missing.
      result.is_stopped = budget.is_spent();
      if (!result.is_stopped)
        result.readings.reset();
      break;
    }
    ServiceReadings readings = read_service(specimen, *increment);
    const Change change = result.readings ? change_between(*result.readings, readings) : Change{0, excess_before};
    result.last_change = change.share;
    result.readings = std::move(readings);
    if (!analysis.adapt || round == most_service_rounds || (change.excess < 1 && excess_before < 3))
      break;
    excess_before = change.excess;
    mesh = resolved(specimen, *increment, result.readings->hot_spots, marked_in_service, most_cells);
  }
  return result;
}
}
