#include <traglast/analysis/code_checks.h>
#include <traglast/analysis/verdict.h>
#include <traglast/bounds/failure.h>
#include <traglast/bounds/rounding.h>
#include <traglast/code_check/scope.h>
#include <traglast/codes/checking_code.h>
#include <traglast/materials/modified_coulomb.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// Raising all strengths of the parts that dissipate by the utilisation stops this mechanism.
Sentence remedy_for_collapse(const Model &model, const std::vector<FailingPart> &parts, const double utilisation)
{
  // Of the dissipation.
  constexpr double named_share = 0.15;
  Sentences named;
  for (const FailingPart &part : parts)
    if (named.empty() || part.share > named_share)
      named.push_back(say("{} near {}", part.description, model.place_of(part.place)));
  const bool has_capacity = std::any_of(model.supports.begin(), model.supports.end(),
                                        [](const Support &support) { return support.capacity.has_value(); });
  return say("it needs at least {:.0f} % more {} where {}", std::ceil(100 * (utilisation - 1)),
             has_capacity ? "strength" : "steel, or thicker concrete,", joined(named, " and "));
}

/// The steel that would let a mechanism dissipate `factor` times as much. Bars cost least, so nets come second.
std::vector<Shortage> shortages_of(const UpperBound &bound, const double factor)
{
  // Shares of the dissipation. A part with less than the first hardly moves. If all steel has less than the second, it
  // is the concrete that fails.
  constexpr double notable_part = 0.03;
  constexpr double notable_steel = 0.15;
  const Model &model = bound.mechanism.mesh.model();
  const UpperCertificate &parts = bound.certificate;
  std::vector<Shortage> all;
  double share = 0;
  const auto offer = [&](const Shortage::Of of, const PartDissipation &part, const SpaceVector &direction)
  {
    if (part.total < notable_part * parts.dissipation)
      return;
    all.push_back({of, part.peak_place, direction});
    share += part.total / parts.dissipation;
  };
  for (BarIndex b = 0; b < model.bars.size(); ++b)
    for (const Segment &piece : segments_of(model.bars[b].path))
      for (const auto &[of, part] :
           {std::pair(Shortage::Of::bars, parts.by_bar[b]), {Shortage::Of::anchorage, parts.by_bond[b]}})
        if (piece.distance_to(part.peak_place) <= model.snapping_reach())
          offer(of, part, piece.tangent());
  for (const Curve &curve : bound.mechanism.mesh.layout().curves)
    if (!curve.faces.empty())
      if (const PartDissipation &part = parts.by_joint[curve.faces.front().joint];
          curve.segment.distance_to(part.peak_place) <= model.tolerance())
        offer(Shortage::Of::any_steel, part, curve.faces.front().outwards);
  const bool bars_suffice = share >= notable_steel;
  for (MaterialIndex m = 0; m < model.materials.size() && !bars_suffice; ++m)
    for (std::size_t l = 0; l < parts.by_layer[m].size(); ++l)
    {
      const double angle = model.materials[m].reinforcement[l].layer.angle;
      for (const Panel &panel : model.panels)
        if (panel.covers(parts.by_layer[m][l].peak_place, model.tolerance()))
          offer(Shortage::Of::net, parts.by_layer[m][l], panel.frame.direction_at(angle));
    }
  for (Shortage &shortage : all)
    shortage.factor = 1 + (factor - 1) / share;
  return share < notable_steel && factor > Shortage::most_in_concrete ? std::vector<Shortage>() : all;
}

Check strength_of(const Results &results)
{
  if (!results.collapse)
    return {"strength", Verdict::not_established,
            results.model.analysis.finds_bounds ? "the run was stopped before the bounds"
                                                : "only the bounds prove it; add 'bounds' to the 'Methods'"};
  const Collapse &collapse = *results.collapse;
  Check check = strength_check(collapse.status, collapse.lower_bound(), collapse.upper_bound(), collapse.explanation());
  check.combination = loading_name(results.model, collapse.stages.back().stage.name);
  if (const Bracket &bracket = collapse.bracket(); bracket.upper && check.utilisation)
    if (const std::vector<FailingPart> parts = failing_parts(*bracket.upper); !parts.empty())
    {
      check.place = parts.front().place + results.model.origin;
      if (check.result == Verdict::fails && collapse.upper_bound() > 0)
        check.remedy = remedy_for_collapse(results.model, parts, 1 / *collapse.upper_bound());
    }
  if (const std::optional<UpperBound> &upper = collapse.bracket().upper; upper && check.utilisation > 1)
    check.shortages = shortages_of(*upper, *check.utilisation);
  if (check.utilisation > 0)
    check.formula = fmt::format("The collapse factor is {}, so the utilisation is at most 1 / {}",
                                range_of(collapse.lower_bound().value(), collapse.upper_bound()),
                                digits(collapse.lower_bound().value(), Rounding::down));
  if (const std::optional<AppliedCode> &code = results.model.code)
    check.clause = code->rules->clause(code->rules->clauses.zones);
  return check;
}

/// Why a check that needs the state under the given load has none.
Check without_state(const std::string &name, const Results &results)
{
  if (!results.collapse)
    return {name, Verdict::not_established, "it needs 'bounds' among the 'Methods'"};
  if (results.collapse->status == Status::no_collapse)
    return {name, Verdict::not_established, "it needs a load that grows; put the loads into a 'Combination'"};
  return {name, Verdict::not_established,
          results.lower_bound() >= 1 ? "the run was stopped before it was checked"
                                     : "the given load is not shown to be carried"};
}

Check ductility_of(const Model &model, const StageDuctility &found)
{
  Check check = {"ductility", Verdict::not_established,
                 "the strains under the given load were not found; lower the 'Target gap', or raise the 'Time limit'"};
  check.combination = loading_name(model, found.stage);
  if (!found.demand)
    return check;
  if (!found.demand->steel)
    return {check.name, Verdict::passes, "no steel is stretched", 0.0, check.combination};
  const DuctilityDemand::StrainedSteel &steel = *found.demand->steel;
  const Ductility &own = steel.ductility;
  check.utilisation = steel.share_of_rupture();
  check.place = steel.place + model.origin;
  check.reason = fmt::format(
    "{} needs {:.3g} % {}, and {} gives {:.3g} %", steel.name, 100 * steel.strain_at_crack,
    steel.is_in_one_crack ? "in one crack, since it is too light to open others" : "at the cracks",
    own.class_name.empty() ? "its steel" : (own.is_assumed ? "the assumed class " : "class ") + own.class_name,
    100 * own.hardening.rupture_strain);
  check.formula =
    fmt::format("εs / εuk = {} / {}", as_per_cent(steel.strain_at_crack), as_per_cent(own.hardening.rupture_strain));
  check.clause = model.code ? model.code->rules->clause(model.code->rules->clauses.ductility) : "";
  if (steel.breaks())
  {
    check.result = Verdict::fails;
    check.remedy = "add steel there so that it yields less, or use a higher 'Ductility class'";
    // Steel that has yielded stretches far less as soon as it has a little help.
    check.shortages = {{Shortage::Of::any_steel, steel.place, steel.direction, std::cbrt(steel.share_of_rupture())}};
  }
  else if (found.rests_on_assumed_class)
  {
    // The class A stretches half as far as B.
    constexpr double to_class_a = 2;
    check.reason = "steel of the class A would break; give all steel its 'Ductility class', or a grade such as 'B500B'";
    check.shortages = {{Shortage::Of::any_steel, steel.place, steel.direction,
                        std::cbrt(std::max(to_class_a * steel.share_of_rupture(), 1.0))}};
  }
  else
    check.result = Verdict::passes;
  return check;
}

void add_ductility(Checks &checks, const Results &results)
{
  const Model &model = results.model;
  if (!model.analysis.checks_ductility)
    keep_worst(checks, {"ductility", Verdict::not_established, "it was not run; add 'load path' to the 'Methods'"});
  else if (results.given_ductility.empty())
    keep_worst(checks, without_state("ductility", results));
  for (const StageDuctility &found : results.given_ductility)
    keep_worst(checks, ductility_of(model, found));
  if (const std::optional<PathRecord> &path = results.load_path;
      path && path->ending == PathEnding::strain_limit &&
      (!path->reached_last_stage || path->steps.back().load_factor < 1))
    keep_worst(checks, {"ductility", Verdict::fails, "the load path meets a limit of strain before the given load",
                        std::nullopt, loading_name(model, model.stages[path->steps.back().stage].name)});
}

Check stability_of(const Model &model, const StageStability &found)
{
  Check check = {"stability", Verdict::not_established,
                 "no stress field under the given load was found; raise the 'Time limit', or lower the 'Mesh size'"};
  check.combination = loading_name(model, found.stage);
  check.clause = strip_resistance_of(model, model.zones.front(), 0).clause;
  if (!found.risk)
    return check;
  const BucklingRisk &risk = *found.risk;
  const Panel &panel = model.panels[risk.panel];
  check.utilisation = risk.resistance > 0 ? std::optional(risk.compression / risk.resistance) : std::nullopt;
  check.result = risk.compression <= risk.resistance ? Verdict::passes : Verdict::fails;
  if (risk.compression == 0)
  {
    check.reason = "no panel is compressed";
    return check;
  }
  check.place = risk.place + model.origin;
  check.reason =
    say("'{}' has {}, and resists {} over {}", panel.name, Quantity{Dimension::line_load, risk.compression, 3},
        Quantity{Dimension::line_load, risk.resistance, 3}, as_length(buckling_length_of(model, panel)));
  if (!panel.buckling_length && check.result == Verdict::fails)
    check.reason += "; if it is held between, give its 'Buckling length'";

  Zone zone = model.zones[panel.zone_at(risk.place)];
  const StripResistance strip = strip_resistance_of(model, zone, risk.angle);
  check.clause = strip.clause;
  check.formula = say("{} = {}", strip.formula, Quantity{Dimension::line_load, strip.value, 3});
  if (check.result == Verdict::fails)
  {
    // In mm, and no wall is as thick as it is high.
    constexpr double step = 10;
    while (strip_resistance_of(model, zone, risk.angle).value < risk.compression &&
           zone.thickness < buckling_length_of(model, panel))
      zone.thickness = step * std::ceil(1.02 * zone.thickness / step);
    check.remedy = say("make it {} thick, or hold it at a shorter length", as_length(zone.thickness));
    if (check.utilisation < Shortage::most_in_concrete)
      check = lacking(check, Shortage::Of::net, risk.place, panel.frame.direction_at(risk.angle));
  }
  return with_reserve(check, model.code ? model.code->shortfall : 1);
}

void add_stability(Checks &checks, const Results &results)
{
  if (!can_buckle(results.model))
    return keep_worst(checks, {"stability", Verdict::passes, "the input says that no panel can buckle"});
  if (!(results.lower_bound() >= 1))
    keep_worst(checks, without_state("stability", results));
  for (const StageStability &found : results.stability)
    keep_worst(checks, stability_of(results.model, found));
}
}

Check strength_check(const Status status, const std::optional<double> lower, const std::optional<double> upper,
                     const std::string &explanation)
{
  const std::string cause = explanation.substr(0, explanation.find_last_not_of('.') + 1);
  if (status == Status::no_collapse)
    return {"strength", Verdict::passes, cause, 0.0};
  if (status == Status::mechanism || status == Status::dead_load_not_carried)
    return {"strength", Verdict::fails, cause};
  const std::optional<double> utilisation = lower > 0 ? std::optional(1 / *lower) : std::nullopt;
  if (lower >= 1)
    return {"strength", Verdict::passes,
            fmt::format("a stress field carries the load factor {}", digits(*lower, Rounding::down)), utilisation};
  if (upper && *upper < 1)
    return {"strength", Verdict::fails,
            fmt::format("a mechanism moves at the load factor {}", digits(*upper, Rounding::up)), utilisation};
  return {"strength", Verdict::not_established,
          status == Status::converged ? "the given load lies between the bounds; lower the 'Target gap'" : cause,
          utilisation};
}

Checks checks_of(const Results &results)
{
  Checks checks = {strength_of(results)};
  add_ductility(checks, results);
  add_stability(checks, results);
  for (const Check &check : results.code_checks)
    keep_worst(checks, check);
  for (const Check &check : results.reservations)
    keep_worst(checks, check);
  for (std::size_t s = 0; s < results.model.service_states.size(); ++s)
  {
    const ServiceResult not_begun = {results.model.service_states[s], std::nullopt, true};
    for (const Check &check : (s < results.service.size() ? results.service[s] : not_begun).checks(results.model))
      keep_worst(checks, check);
  }
  return checks;
}

std::vector<std::string> basis_of(const Model &model)
{
  const auto any = [](const auto &parts, const auto &holds) { return std::any_of(parts.begin(), parts.end(), holds); };
  const PartialFactors &factors = model.analysis.partial_factors;
  const auto carries_weight_across = [&model](const Zone &zone)
  {
    return std::abs(model.weight_of(zone) * model.panels[zone.panel].frame.normal) >
           1e-3 * model.weight_of(zone).norm();
  };
  const std::vector<std::pair<bool, std::string>> items = {
    {factors.concrete == 1 && factors.steel == 1, "no partial factors"},
    {(factors.concrete == 1) != (factors.steel == 1),
     factors.steel == 1 ? "no partial factor on steel" : "no partial factor on concrete"},
    {model.weight_cases().empty() && !(model.code && model.code->n_loads_of_weight > 0), "no self-weight"},
    {any(model.bars, [](const Bar &bar) { return !bar.bond_strength; }), "perfect bond"},
    {any(model.supports, [](const Support &support) { return support.is_plate() && !support.loose; }),
     "bearings that can pull"},
    {any(model.loads, [](const Load &load) { return load.has_plate(); }), "rigid loading plates"},
    {any(model.zones, [](const Zone &zone) { return !zone.membrane.concrete->crushes(); }),
     "concrete that does not crush"},
    {any(model.zones, [](const Zone &zone)
         { return zone.membrane.concrete->dissipation(dyad(0)) > 1e-9 * zone.membrane.concrete->strength(); }),
     "a tensile strength"},
    {any(model.panels, [](const Panel &panel) { return panel.buckling_length == 0.0; }), "no buckling"},
    {any(model.zones, carries_weight_across), "no check of slabs in bending"},
    {!any(model.service_states, [](const ServiceState &state) { return !state.limits.empty(); }),
     "no limits in service"},
    {model.code && any(model.code->values.all, [](const NationalValue &own) { return own.is_overridden(); }),
     "values other than the code's own"},
    {model.code && !model.code->further_combinations, "the file's own combinations"},
    {model.has_screened_combinations, "only strength checked in the combinations that stress no place most"},
    {any(model.panels, [](const Panel &panel) { return panel.kind == MemberKind::corbel; }),
     "no check of the least steel behind the corbel"},
    {model.code && !provisions_of(model).empty(), "the steel that is listed to be provided"}};
  std::vector<std::string> basis;
  for (const auto &[holds, words] : items)
    if (holds)
      basis.push_back(words);
  basis.emplace_back(model.code ? "no check of durability, fire or fatigue" : "no check of detailing");
  return basis;
}
}
