#pragma once

#include <traglast/studies/screening.h>

// The combinations of one model: each run by itself, or shown not to govern.
namespace Traglast
{
struct CombinationRuns
{
  /// For each of the model's combinations.
  std::vector<RunResult> runs = {};
  std::vector<ScreenedCombination> screened = {};
  /// Of each name in the list that the model had at first.
  std::map<std::string, std::size_t> positions = {};

  /// Those that were not in that list come last.
  std::size_t position_of(const std::string &name) const;
  /// The strength of the screened one with the least lower bound, if that is below those of all runs.
  Checks checks_of_screened() const;
};

/// Runs the model's combinations, and screens the further ones of its code. If it has many of its own, it keeps the
/// decisive ones, and the others are screened. A screened one that governs is moved to the model.
CombinationRuns run_combinations(Job &job, const Mesh &mesh, Purpose purpose, const TaskRunner &run,
                                 const std::atomic<bool> &interrupt);

/// The position of the result with the least lower bound. One that fails before its last stage comes first.
std::size_t governing_of(const std::vector<RunResult> &results);

/// The warnings of the governing combination, and then under its name what each other one adds.
Sentences warnings_with_others(Sentences warnings, const Model &model, const std::vector<RunResult> &combinations);

/// A row of a study with combinations: the bounds of the governing one, the checks of all, and the least factor of each
/// truss.
RunResult run_governing(Job job, const Mesh &mesh, const std::atomic<bool> &interrupt);
}
