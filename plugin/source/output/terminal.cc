#include <traglast/output/display_units.h>
#include <traglast/output/path_findings.h>
#include <traglast/output/verdict_findings.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
std::string lines_of(const Findings &findings)
{
  std::string text;
  for (const Finding &finding : findings)
    text += fmt::format("{:<17}{}\n", finding.head, finding.text);
  return text;
}

Findings certificate_of(const LowerBound &bound)
{
  const double allowance = bound.field.tension_allowance;
  return {{"Certificate", fmt::format("equilibrium to {:.0e} of the load{}", bound.certificate.equilibrium_residual,
                                      allowance > 0 ? fmt::format(", tension allowance {:.0e} fc", allowance) : "")}};
}

std::string trusses_text(const JobResults &results)
{
  std::size_t name_width = 10;
  for (const TrussRow &truss : results.trusses)
    name_width = std::max(name_width, truss.name.size());
  std::string text;
  for (const TrussRow &truss : results.trusses)
  {
    const auto [name, kind, factor, unused, remark] =
      cells_of(truss, results.lower_bound(), DisplayUnits(results.model));
    text += fmt::format("  {:{}}  {:5}  {:>8}  {:>6}  {}\n", name, name_width, kind, factor, unused, remark);
  }
  return text.empty() ? ""
                      : fmt::format("{:{}}  {:5}  {:>8}  {:>6}  {}\n", "Truss models", name_width + 2, "kind", "factor",
                                    "unused", "what governs, or why there is no factor") +
                          text;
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
  return fmt::format("{}, round {:<2}  lower {:>9} ({:>5} cells)  upper {:>9} ({:>5} cells)  gap {:>8}  {:5.1f} s{}",
                     stage.name, round.number, lower, round.n_lower_cells,
                     round.upper ? digits(*round.upper, Rounding::up) : "-", round.n_upper_cells, gap, seconds, hope);
}

std::string closing_text(const JobResults &results)
{
  std::string text = lines_of(answer_of(results)) + lines_of(given_load_of(results)) + lines_of(reactions_of(results));
  if (results.collapse && results.collapse->bracket().lower)
    text += lines_of(certificate_of(*results.collapse->bracket().lower));
  text += lines_of(service_findings_of(results)) + lines_of(path_findings_of(results));
  if (results.interaction)
    text += lines_of(findings_of(*results.interaction));
  text += trusses_text(results);
  for (const std::string &warning : DisplayUnits(results.model).texts(results.warnings))
    text += lines_of({{"Warning", warning}});
  return text + lines_of(verdict_findings_of(results));
}

std::string closing_text(const StudyResults &results)
{
  return lines_of(findings_of(results)) + lines_of(verdict_findings_of(results));
}

std::string closing_text(const ResultFolder &folder)
{
  Findings findings = {{"Results", (folder.path() / "").string()}};
  for (const std::string &sentence : folder.renamings())
    findings.push_back({"", sentence});
  return lines_of(findings);
}
}
