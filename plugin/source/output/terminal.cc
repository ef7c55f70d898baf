#include <traglast/bounds/failure.h>
#include <traglast/output/results.h>

#include <fmt/format.h>

#include <utility>

namespace Traglast
{
namespace
{
enum class Rounding
{
  down,
  up
};

/// Five digits, rounded so that a bound stays a bound.
std::string digits(const double value, const Rounding rounding)
{
  if (!(value > 0))
    return "0";
  const double step = std::pow(10.0, std::floor(std::log10(value)) - 4);
  const double rounded = step * (rounding == Rounding::up ? std::ceil(value / step) : std::floor(value / step));
  return value < 1e-4 || value > 1e9
           ? fmt::format("{:.4e}", rounded)
           : fmt::format("{:.{}f}", rounded, std::max(0, -static_cast<int>(std::lround(std::log10(step)))));
}

std::string range(const double lower, const std::optional<double> upper, const double unit = 1)
{
  return upper ? digits(lower * unit, Rounding::down) + " to " + digits(*upper * unit, Rounding::up)
               : "at least " + digits(lower * unit, Rounding::down);
}

std::string row(const std::string &head, const std::string &text) { return fmt::format("{:<17}{}\n", head, text); }

std::string collapse_loads(const Results &results)
{
  const Loading &loading = results.model.stages.back().loading;
  std::string text;
  const auto add = [&](const Load &load, const double size, const char *unit)
  {
    const double held = loading.held.factor_of(load.load_case);
    const double growing = loading.growing.factor_of(load.load_case);
    const double sense = growing < 0 ? -1 : 1;
    const double lower = sense * (held + growing * *results.lower_bound());
    if (size > 0 && growing != 0 && lower >= 0)
      text += row(text.empty() ? "Collapse load" : "",
                  fmt::format("{} {} ('{}'{})", range(lower, sense * (held + growing * *results.upper_bound()), size),
                              unit, load.name, sense < 0 ? ", reversed" : ""));
  };
  for (const Load &load : results.model.loads)
  {
    add(load, load.line_load ? load.line_load->norm() : load.force.norm() / 1e3, load.line_load ? "kN/m" : "kN");
    add(load, load.moment.norm() / 1e6, "kNm");
  }
  return text;
}

std::string bounds_text(const Results &results)
{
  const Bracket &bracket = results.collapse->bracket();
  std::string text;
  if (results.collapse->status == Status::dead_load_not_carried && bracket.upper)
    text += row("Collapse",
                fmt::format("in stage '{}', at {} of it", results.collapse->stages.back().stage.name,
                            range(bracket.lower ? bracket.lower->load_factor() : 0, bracket.upper->load_factor())));
  if (results.lower_bound() && results.collapse->status != Status::mechanism)
  {
    text += row("Collapse factor",
                range(*results.lower_bound(), results.upper_bound()) +
                  (bracket.gap() ? fmt::format(", gap {:.2f} %", 100 * std::max(*bracket.gap(), 0.0)) : ""));
    if (results.upper_bound())
      text += collapse_loads(results);
    text += row("Given load", results.lower_bound() >= 1 ? "carried"
                              : results.upper_bound().value_or(1) < 1
                                ? "NOT carried"
                                : "within the bounds: neither shown to be carried nor to fail");
  }
  if (bracket.upper && bracket.ending != Ending::free_motion && bracket.ending != Ending::no_strength)
  {
    std::string head = "What fails";
    for (const FailingPart &part : failing_parts(*bracket.upper))
      text += row(std::exchange(head, ""), fmt::format("{} near {}: {:.0f} % of the dissipation", part.description,
                                                       results.model.describe(part.place), 100 * part.share));
  }
  if (bracket.lower)
  {
    std::string head = "Reactions";
    for (SupportIndex s = 0; s < results.model.supports.size(); ++s)
    {
      std::vector<double> force;
      for (unsigned int i = 0; i < (results.model.in_space ? 3U : 2U); ++i)
        force.push_back(std::round(bracket.lower->certificate.reactions[s].force[i] / 100) / 10 + 0.0);
      text += row(std::exchange(head, ""),
                  fmt::format("{:.1f} kN ('{}')", fmt::join(force, ", "), results.model.supports[s].name));
    }
    const double allowance = bracket.lower->field.tension_allowance;
    text += row("Certificate",
                fmt::format("equilibrium to {:.0e} of the load{}", bracket.lower->certificate.equilibrium_residual,
                            allowance > 0 ? fmt::format(", tension allowance {:.0e} fc", allowance) : ""));
  }
  return text;
}

std::string path_text(const Model &model, const LoadPath &path)
{
  const auto when = [&model](const std::optional<PathEvent> &event)
  {
    if (!event)
      return std::string("none");
    return fmt::format(
      "at {:.4g}{}", event->stage_factor,
      event->stage + 1 == model.stages.size() ? "" : fmt::format(" of stage '{}'", model.stages[event->stage].name));
  };
  if (path.steps.empty())
    return "";
  const PathStep &last = path.steps.back();
  return row("Load path", fmt::format("{} {}, after {} steps and {:.3g} mm", name_of(path.ending),
                                      when(PathEvent(last)), path.steps.size() - 1, last.displacement)) +
         row("", fmt::format("first yield: {}; first crushing: {}", when(path.first_yield), when(path.first_crushing)));
}
}

std::string round_text(const Stage &stage, const Round &round, const double seconds)
{
  const std::string lower = round.lower ? digits(*round.lower, Rounding::down) : "-";
  const std::string hope = round.lower_estimate > round.lower
                             ? fmt::format("  (lower heads for {:.4g})", round.lower_estimate.value_or(0))
                             : "";
  const std::string gap =
    round.lower && round.upper ? fmt::format("{:.2f} %", 100 * std::max(*round.upper / *round.lower - 1, 0.0)) : "-";
  return fmt::format("{}, round {:<2}  lower {:>9} ({:>5} cells)  upper {:>9} ({:>5} cells)  gap {:>8}  {:5.1f} s{}\n",
                     stage.name, round.number, lower, round.n_lower_cells,
                     round.upper ? digits(*round.upper, Rounding::up) : "-", round.n_upper_cells, gap, seconds, hope);
}

std::string closing_text(const Results &results)
{
  return row("Status", fmt::format("{}. {}", name_of(results.status), results.message())) +
         (results.collapse ? bounds_text(results) : "") +
         (results.load_path ? path_text(results.model, *results.load_path) : "");
}
}
