#include <traglast/analysis/conclusion.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
Doubts all_doubts_of(const Results &results)
{
  Doubts doubts = doubts_of(results.model);
  if (results.strength_field)
    doubts.append({warnings_of(*results.strength_field), {}});
  doubts.append(results.doubts_of_bounds);
  if (results.can_show_ductility())
    doubts.append({warnings_of(results.model, results.ductility), {}});
  return doubts;
}

bool has_stopped_service(const Results &results)
{
  return std::any_of(results.service.begin(), results.service.end(),
                     [](const ServiceResult &own) { return own.is_stopped; });
}

Status status_of(const Results &results)
{
  const PathEnding ending = results.load_path ? results.load_path->ending : PathEnding::no_path;
  if (ending == PathEnding::stopped || ending == PathEnding::unfinished || has_stopped_service(results))
    return Status::gap_not_reached;
  if (results.collapse)
    return results.collapse->status;
  if (const TrussRow *truss = results.found_truss(); truss != nullptr && !results.load_path)
    return truss->strength.value ? Status::converged : Status::gap_not_reached;
  return ending == PathEnding::plateau || ending == PathEnding::strain_limit ? Status::converged
                                                                             : Status::gap_not_reached;
}

std::string message_of(const Results &results)
{
  if (results.lacks_strength())
    return "The run was stopped before the field of strength was found, so there are no bounds.";
  const std::optional<Collapse> &collapse = results.collapse;
  std::vector<std::string> sentences;
  if (collapse)
    sentences.push_back(collapse->explanation());
  if (collapse && status_of(results) == Status::gap_not_reached && collapse->bracket().n_stalled_solves > 0)
    sentences.push_back(fmt::format("{} solves stalled; the bounds are the best that passed their checks.",
                                    collapse->bracket().n_stalled_solves));
  if (collapse && collapse->bracket().is_stopped())
    sentences.emplace_back("'--resume' goes on from these bounds.");
  if (results.load_path && (!collapse || results.load_path->ending != PathEnding::plateau))
    sentences.push_back(describe(results.load_path->ending));
  if (const TrussRow *truss = results.found_truss(); truss != nullptr && sentences.empty())
    sentences.emplace_back(truss->strength.value ? "A truss was found; without the bounds nothing is proved."
                                                 : "No truss was found.");
  if (has_stopped_service(results))
    sentences.emplace_back("The run was stopped before all states of service were found.");
  return fmt::to_string(fmt::join(sentences, " "));
}
}

Results concluded(Results results)
{
  const Doubts doubts = all_doubts_of(results);
  results.warnings = doubts.warnings;
  results.reservations = doubts.reservations;
  results.status = status_of(results);
  results.message = message_of(results);
  return results;
}
}
