#include <traglast/output/display_units.h>
#include <traglast/output/path_findings.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
std::string time_of(const Model &model, const std::optional<PathEvent> &event)
{
  if (!event)
    return "none";
  return fmt::format(
    "at {:.4g}{}", event->stage_factor,
    event->stage + 1 == model.stages.size() ? "" : fmt::format(" of stage '{}'", model.stages[event->stage].name));
}

/// Why a path may end above what is proved to be too much.
std::string remark_on_excess(const Results &results, const LoadPath &path)
{
  const double excess = path.collapse_factor().value_or(0) / results.upper_bound().value_or(0) - 1;
  constexpr double shown_excess = 5e-4;
  if (!(results.upper_bound() > 0) || excess < shown_excess)
    return "";
  return fmt::format("{:.1f} % above the upper bound, since {}; the bounds give the strength", 100 * excess,
                     results.model.analysis.path_behaviour == PathBehaviour::hardening
                       ? "its steel hardens"
                       : "its elements cannot open a sharp crack");
}

void add_ductility(Findings &findings, const Model &model, const DuctilityDemand &demand)
{
  const auto place_of = [&model](const SpaceVector &place)
  { return DisplayUnits(model).restated(model.describe(place)); };
  if (const std::optional<DuctilityDemand::StrainedSteel> &steel = demand.steel)
  {
    const Ductility &own = steel->ductility;
    findings.push_back({"", fmt::format("{} needs {:.2g} % at the cracks near {}; {} gives {:.3g} %", steel->name,
                                        100 * steel->strain_at_crack, place_of(steel->place),
                                        own.class_name.empty() ? "its steel"
                                        : own.is_assumed       ? "the assumed class " + own.class_name
                                                               : "class " + own.class_name,
                                        100 * own.hardening.rupture_strain)});
  }
  findings.push_back({"", fmt::format("concrete shortens by {:.2g} % near {}", 100 * demand.concrete_strain,
                                      place_of(demand.concrete_place))});
}

std::string listed(const std::set<std::string> &names)
{
  constexpr std::size_t most_named = 3;
  return names.size() <= most_named ? fmt::to_string(fmt::join(names, ", "))
                                    : fmt::format("{} and {} more", *names.begin(), names.size() - 1);
}

std::string shouted(const ServiceVerdict verdict)
{
  return verdict == ServiceVerdict::failed ? "FAILED" : verdict == ServiceVerdict::open ? "not decided" : "passed";
}
}

Findings path_findings_of(const Results &results)
{
  if (!results.load_path || results.load_path->steps.empty())
    return {};
  const Model &model = results.model;
  const LoadPath &path = *results.load_path;
  const PathStep &last = path.steps.back();
  const ShownUnit length = DisplayUnits(model).length;
  Findings findings = {
    {"Load path", fmt::format("{} {}, after {} steps and {}", name_of(path.ending), time_of(model, PathEvent(last)),
                              path.steps.size() - 1, length.text(last.displacement, 3))}};
  if (const std::string remark = remark_on_excess(results, path); !remark.empty())
    findings.push_back({"", remark});
  findings.push_back({"", fmt::format("{}first yield: {}; first crushing: {} (over {})",
                                      model.analysis.path_behaviour == PathBehaviour::plastic
                                        ? ""
                                        : "first cracking: " + time_of(model, path.first_cracking) + "; ",
                                      time_of(model, path.first_yield), time_of(model, path.first_crushing),
                                      length.text(gauge_length_of(model), 3))});
  if (results.ductility)
  {
    const std::size_t first = findings.size();
    add_ductility(findings, model, *results.ductility);
    findings[first].head = "Ductility";
  }
  return findings;
}

std::array<std::string, 5> cells_of(const Model &model, const ServiceResult &result, const ServiceQuantity quantity)
{
  const DisplayUnits units(model);
  const ShownUnit &unit =
    quantity == ServiceQuantity::crack_width || quantity == ServiceQuantity::deflection ? units.length : units.stress;
  std::array<std::string, 5> cells = {name_of(quantity), "not known"};
  if (result.readings && result.readings->peaks.count(quantity) > 0)
  {
    const ServiceReadings::Peak &peak = result.readings->peaks.at(quantity);
    cells[1] = unit.text(peak.value, 3);
    if (peak.value > 0)
      cells[2] = (peak.part.empty() ? "near " : peak.part + " near ") + units.restated(model.describe(peak.place));
    if (quantity == ServiceQuantity::crack_width)
      cells[2] +=
        peak.value > 0 ? ", " + units.length.text(result.readings->crack_spacing, 3) + " apart" : "no cracks are open";
  }
  if (const std::optional<ServiceVerdict> verdict = result.verdict_on(quantity))
  {
    cells[3] = unit.text(result.state.limits.at(quantity), 4);
    cells[4] = shouted(*verdict);
  }
  return cells;
}

std::vector<std::string> remarks_on(const Model &model, const ServiceResult &result)
{
  // More than the scatter of the loads that such a state stands for.
  constexpr double notable_change = 0.05;
  std::vector<std::string> remarks;
  if (result.is_stopped)
    remarks.emplace_back(result.readings ? "The run was stopped, so these values are from a coarse mesh."
                                         : "The run was stopped before this state was found.");
  if (!result.readings)
  {
    if (!result.is_stopped)
      remarks.emplace_back("No equilibrium was found: once it has cracked, the structure may not carry these loads.");
    return remarks;
  }
  const ServiceReadings &readings = *result.readings;
  if (!readings.without_diameter.empty())
    remarks.push_back(fmt::format("A crack width needs the diameter of {}; give 'Bars', or a 'Diameter'.",
                                  listed(readings.without_diameter)));
  if (readings.unchecked_crack)
    remarks.push_back(fmt::format("No steel crosses the cracks near {}, so they have no width here.",
                                  model.describe(*readings.unchecked_crack)));
  if (!readings.yielding.empty())
    remarks.push_back(
      fmt::format("Steel yields at the cracks, which then do not close again: {}.", listed(readings.yielding)));
  if (!result.is_stopped && result.last_change > notable_change)
    remarks.push_back(
      fmt::format("The last refinement of the mesh still changed a value by {:.0f} %.", 100 * result.last_change));
  return remarks;
}

Findings service_findings_of(const Results &results)
{
  Findings findings;
  for (const ServiceResult &result : results.service)
  {
    const ServiceState &state = result.state;
    const std::optional<ServiceVerdict> verdict = result.verdict();
    findings.push_back(
      {"Service",
       fmt::format("'{}', {}{}", state.name,
                   state.creep_coefficient > 0 ? fmt::format("creep {:g}", state.creep_coefficient) : "short-term",
                   verdict ? ": " + shouted(*verdict) : "")});
    for (const ServiceQuantity quantity : service_quantities)
      if (const auto [name, value, place, limit, outcome] = cells_of(results.model, result, quantity); result.readings)
        findings.push_back({"", fmt::format("{} {}{}{}", name, value, place.empty() ? "" : ": " + place,
                                            limit.empty() ? "" : fmt::format("; limit {}: {}", limit, outcome))});
    for (const std::string &remark : DisplayUnits(results.model).restated(remarks_on(results.model, result)))
      findings.push_back({"", remark});
  }
  return findings;
}
}
