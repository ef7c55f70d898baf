#include <traglast/bounds/collapse.h>
#include <traglast/codes/checking_code.h>
#include <traglast/load_path/cracking.h>
#include <traglast/load_path/resolution.h>
#include <traglast/materials/modified_coulomb.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/model/scaled_concrete.h>
#include <traglast/parallel/threads.h>
#include <traglast/service/service.h>

#include <fmt/format.h>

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

Model without_partial_factors(Model model)
{
  const PartialFactors factors = std::exchange(model.analysis.partial_factors, {});
  model.apply({1 / factors.concrete, 1 / factors.steel, 1 / factors.long_term});
  return model;
}

/// Of a plugin's concrete only the partial factor can be taken back.
Model model_in_service(const Model &given, const ServiceState &state)
{
  Model model = without_partial_factors(given);
  for (Material &material : model.materials)
    if (material.cylinder_strength && is_modified_coulomb(*material.concrete))
      material.concrete = std::make_shared<ModifiedCoulomb>(
        ModifiedCoulomb::Properties{std::max(material.effectiveness, 1.0) * *material.cylinder_strength, 0, 0,
                                    material.concrete->elastic_modulus() / (1 + state.creep_coefficient)});
  model.renew_membranes();
  model.stages = {{state.name, {state.loads, {}}}};
  model.analysis.path_behaviour = PathBehaviour::tension_stiffening;
  return model;
}

/// Of a model in service.
bool has_forces(const Model &model)
{
  const LoadCombination &loads = model.stages.front().loading.held;
  return model.magnitude_of(loads) > 0 || loads_under(model, loads).prestress > 0;
}

/// From concrete that has some cracks. Those spread if it `may_crack`.
std::optional<Increment> solve_state(const Specimen &specimen, const Cracks &cracks, const bool may_crack,
                                     const Budget &budget)
{
  const Control all_held = {true, 0};
  IncrementSolver solver(specimen.elements.body,
                         specimen.elements.loads_of(specimen.elements.mesh.model().stages.front().loading), budget,
                         specimen.stiffening());
  solver.hold_loose_concrete(stiffness_of_loose_concrete);
  PathState from = unstrained_state(specimen.elements.body).state();
  from.cracks = cracks;
  std::optional<Increment> increment =
    may_crack ? solve_while_cracking(specimen, solver, from, all_held, Precision::fair) : solver.solve(from, all_held);
  // Only forces can tear a structure apart. With something imposed, the state without it tells whether they do.
  const bool has_forces_alone = !specimen.elements.is_imposed_on && has_forces(specimen.elements.mesh.model());
  return increment && has_forces_alone && increment->loose_work >= most_loose_work ? std::nullopt : increment;
}

Reactions reactions_in(const Specimen &specimen, const Increment &increment, const ServiceState &state)
{
  return specimen.elements.reactions_under(specimen.elements.body.stresses_of(increment.solution->stresses),
                                           state.loads);
}

/// It takes a second solve, with the same cracks and nothing imposed. Nothing if that fails.
std::optional<std::vector<Restraint>> restraints_in(const Specimen &specimen, const Increment &increment,
                                                    const ServiceState &state, const Budget &budget)
{
  const Mesh &mesh = specimen.elements.mesh;
  if (!specimen.elements.is_imposed_on)
    return std::vector<Restraint>();
  const Specimen free(PathMesh{mesh}, PathBehaviour::tension_stiffening, {});
  const std::optional<Increment> unrestrained = solve_state(free, increment.cracks, /*may_crack=*/false, budget);
  if (!unrestrained)
    return std::nullopt;
  return restraints_of({specimen, increment, reactions_in(specimen, increment, state)},
                       {free, *unrestrained, reactions_in(free, *unrestrained, state)});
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

ServiceResult read_state(const Mesh &first_mesh, const ServiceState &state, const Budget &budget)
{
  ServiceResult result{state};
  const Model model = model_in_service(first_mesh.model(), state);
  std::optional<Mesh> mesh = with_plates_of(model.stages, first_mesh.with_model(model));
  const Analysis &analysis = first_mesh.model().analysis;
  const std::size_t most_cells =
    std::min(analysis.maximum_cells, std::max(least_room_for_cells, 2 * static_cast<std::size_t>(mesh->n_all_cells())));
  const bool is_idle = !has_forces(model) && !model.imposes(state.loads);
  double excess_before = std::numeric_limits<double>::infinity();
  for (unsigned int round = 1; mesh; ++round)
  {
    const Specimen specimen(PathMesh{*mesh});
    const std::optional<Increment> increment = solve_state(
      specimen, Cracks(specimen.elements.mesh.n_cells(), state.is_precracked ? CrackState(0.0) : std::nullopt),
      /*may_crack=*/true, budget);
    const std::optional<std::vector<Restraint>> restraints =
      increment ? restraints_in(specimen, *increment, state, budget) : std::nullopt;
    if (!increment || !restraints)
    {
      // A coarser mesh carries too much, so its readings cannot stand in for an equilibrium that is missing.
      result.is_stopped = budget.is_spent();
      result.reactions.clear();
      if (!result.is_stopped)
        result.readings.reset();
      break;
    }
    ServiceReadings readings = read_service(specimen, *increment, state.creep_coefficient, *restraints);
    const Change change = result.readings ? change_between(*result.readings, readings) : Change{0, excess_before};
    result.last_change = change.share;
    result.readings = std::move(readings);
    if (!analysis.adapt || is_idle || round == most_service_rounds || (change.excess < 1 && excess_before < 3))
      mesh.reset();
    else
      mesh = resolved(specimen, *increment, result.readings->hot_spots, marked_in_service, most_cells);
    excess_before = change.excess;
    if (!mesh)
      result.reactions = reactions_in(specimen, *increment, state);
  }
  return result;
}

/// Shrinkage, temperature and earlier loads crack a real wall, so that it stays whole proves nothing of these two.
bool is_judged_when_cracked(const ServiceQuantity quantity)
{
  return quantity == ServiceQuantity::crack_width || quantity == ServiceQuantity::steel_stress;
}

bool needs_cracked_state(const Model &model, const ServiceState &state)
{
  return std::any_of(state.limits.begin(), state.limits.end(),
                     [](const std::pair<const ServiceQuantity, double> &limit)
                     { return is_judged_when_cracked(limit.first); }) ||
         std::any_of(model.materials.begin(), model.materials.end(),
                     [](const Material &material) { return material.cover.has_value(); });
}

bool has_bonded_steel(const Model &model)
{
  for (const Zone &zone : model.zones)
    for (const SteelLayer &layer : zone.membrane.layers)
      if (layer.ratio > 0)
        return true;
  return !std::all_of(model.bars.begin(), model.bars.end(), [](const Bar &bar) { return bar.is_unbonded(); });
}

/// Why some cracks may be wider than those that were read; empty if none can be.
Sentence gap_in_widths(const Model &model, const ServiceReadings &cracked)
{
  if (cracked.unchecked_crack || !has_bonded_steel(model))
    return say("no bonded steel crosses the cracks{}; add some",
               cracked.unchecked_crack ? " near " + model.place_of(*cracked.unchecked_crack) : "");
  if (!cracked.without_diameter.empty())
    return fmt::format("it needs the diameter of {}; give 'Bars', or a 'Diameter'", *cracked.without_diameter.begin());
  if (!cracked.without_cover.empty())
    return fmt::format("it needs the 'Cover' of 'Material {}'", *cracked.without_cover.begin());
  for (const Zone &zone : model.zones)
    if (model.materials[zone.material].cracking_strength == 0)
      return fmt::format("it needs the 'Cracking strength' of 'Material {}'", model.materials[zone.material].name);
  return "";
}

Sentence formula_of(const ServiceResult &result, const ServiceQuantity quantity, const Model &model)
{
  const bool is_length = quantity == ServiceQuantity::crack_width || quantity == ServiceQuantity::deflection;
  const Quantity limit = {is_length ? Dimension::length : Dimension::stress, result.limit_of(quantity)};
  const Sentence width = quantity == ServiceQuantity::crack_width && !result.cracked->crack_formula.empty()
                           ? result.cracked->crack_formula + ". "
                           : "";
  if (result.state.clauses.count(quantity) == 0)
    return width + say("The limit of {} is the file's", limit);

  const NationalValues &values = model.code.value().values;
  const auto share_of = [&](const std::string &symbol, const double share)
  { return say("The limit is {:g} {} = {:g} × {} = {}", share, symbol, share, as_stress(limit.value / share), limit); };
  switch (quantity)
  {
    case ServiceQuantity::crack_width:
      return width + say("The limit for the exposure is {} ({})", limit, result.state.clauses.at(quantity));
    case ServiceQuantity::deflection:
      return say("The limit is span / {:g} = {} / {:g} = {}", values["Span over deflection"],
                 as_length(limit.value * values["Span over deflection"]), values["Span over deflection"], limit);
    case ServiceQuantity::steel_stress:
      return share_of("fyk", result.state.limits.at(quantity));
    case ServiceQuantity::concrete_stress:
      break;
  }
  return share_of("fck",
                  values[result.state.creep_coefficient > 0 ? "Lasting stress factor" : "Concrete stress factor"]);
}

std::vector<Shortage> shortages_of(const ServiceResult &result, const ServiceQuantity quantity, const double limit)
{
  const ServiceReadings::Peak &peak = *result.judged_peak(quantity);
  if (quantity == ServiceQuantity::concrete_stress && peak.value > Shortage::most_in_concrete * limit)
    return {};
  if (!is_judged_when_cracked(quantity))
    return {{Shortage::Of::bars, peak.place, {}, peak.value / limit}};
  const ServiceReadings &cracked = result.cracked.value();
  std::vector<Shortage> all;
  for (const Shortage &own : quantity == ServiceQuantity::crack_width ? cracked.surface_widths : cracked.steel_stresses)
    if (own.factor > limit)
      all.push_back({own.of, own.place, own.direction, own.factor / limit});
  return all;
}

std::string remedy_for(const ServiceQuantity quantity, const double utilisation)
{
  const std::array<std::string, 4> remedies = {
    "add about {:.0f} % of steel there, or use thinner bars at a closer spacing",
    "make it about {:.0f} % stiffer, by depth or by steel in tension", "add about {:.0f} % of steel there",
    "make the concrete there about {:.0f} % thicker or stronger, or the plate that much longer"};
  return fmt::format(fmt::runtime(remedies.at(static_cast<std::size_t>(quantity))), std::ceil(100 * (utilisation - 1)));
}
}

std::string name_of(const ServiceQuantity quantity)
{
  const std::array<std::string, 4> names = {"crack width", "deflection", "steel stress", "concrete stress"};
  return names.at(static_cast<std::size_t>(quantity));
}

const ServiceReadings::Peak *ServiceResult::judged_peak(const ServiceQuantity quantity) const
{
  const std::optional<ServiceReadings> &own = is_judged_when_cracked(quantity) ? cracked : readings;
  if (!own)
    return nullptr;
  if (quantity == ServiceQuantity::steel_stress && state.clauses.count(quantity) > 0)
    return &own->most_used_steel;
  return quantity == ServiceQuantity::crack_width ? &own->surface_width : &own->peaks.at(quantity);
}

double ServiceResult::limit_of(const ServiceQuantity quantity) const
{
  // In MPa, where no steel is stretched.
  constexpr double usual_yield_strength = 500;
  if (quantity != ServiceQuantity::steel_stress || state.clauses.count(quantity) == 0)
    return state.limits.at(quantity);
  return state.limits.at(quantity) *
         (cracked && cracked->its_yield_strength > 0 ? cracked->its_yield_strength : usual_yield_strength);
}

Checks ServiceResult::checks(const Model &model) const
{
  Checks all;
  for (const auto &[quantity, as_given] : state.limits)
  {
    const double limit = limit_of(quantity);
    Check &check = all.emplace_back(Check{name_of(quantity)});
    check.combination = state.name;
    const bool is_width = quantity == ServiceQuantity::crack_width;
    check.clause = is_width && cracked                 ? cracked->crack_clause
                   : state.clauses.count(quantity) > 0 ? state.clauses.at(quantity)
                                                       : "";
    const ServiceReadings::Peak *peak = judged_peak(quantity);
    const Sentence gap = is_width && cracked ? gap_in_widths(model, *cracked) : "";
    if (strength == Verdict::fails || (peak == nullptr && !is_stopped))
    {
      check.result = Verdict::fails;
      check.reason = strength == Verdict::fails
                       ? "the structure collapses under these loads"
                       : "once it has cracked, the structure has no equilibrium under these loads";
    }
    else if (is_stopped)
      check.reason = "the run was stopped before this state was found";
    else if (peak->value <= limit && (!gap.empty() || strength != Verdict::passes))
      check.reason = !gap.empty() ? gap : "the bounds do not show that these loads are carried; raise 'Maximum cells'";
    else
    {
      check.result = peak->value <= limit ? Verdict::passes : Verdict::fails;
      check.utilisation = peak->value / limit;
      check.place = peak->value > 0 ? std::optional(peak->place + model.origin) : std::nullopt;
      const Dimension dimension =
        is_width || quantity == ServiceQuantity::deflection ? Dimension::length : Dimension::stress;
      check.reason = say("{}{}{}, for a limit of {}", gap.empty() ? "" : "at least ",
                         Quantity{dimension, peak->value, /*n_digits=*/3},
                         peak->part.empty() ? "" : " at " + peak->part, Quantity{dimension, limit});
      check.formula = formula_of(*this, quantity, model);
      check.remedy = check.result == Verdict::fails ? remedy_for(quantity, peak->value / limit) : "";
      check = with_reserve(check, state.shortfall);
      if (check.result != Verdict::passes)
        check.shortages = shortages_of(*this, quantity, limit / state.shortfall);
    }
  }
  return all;
}

ServiceResult analyse_service(const Mesh &first_mesh, const ServiceState &state, const Budget &budget)
{
  const Model &model = first_mesh.model();
  ServiceState precracked = state;
  precracked.is_precracked = true;
  ServiceResult result;
  std::optional<ServiceResult> worse;
  run_both(
    budget.ranks(), [&] { result = read_state(first_mesh, state, budget); },
    [&]
    {
      if (!state.is_precracked && needs_cracked_state(model, state))
        worse = read_state(first_mesh, precracked, budget);
    });
  if (state.is_precracked)
    result.cracked = result.readings;
  else if (result.readings && !result.is_stopped && worse)
  {
    result.cracked = std::move(worse->readings);
    result.is_stopped = worse->is_stopped;
  }
  // The elements of a state can carry a little more than the structure does.
  if (state.limits.empty() || result.is_stopped)
    return result;
  const Collapse answer =
    answer_for(first_mesh.with_model(without_partial_factors(model)), state.loads, Question::is_carried, budget);
  result.strength = whether_carried(answer);
  return result;
}
}
