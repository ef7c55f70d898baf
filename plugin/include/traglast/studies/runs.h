#pragma once

#include <traglast/input/job.h>
#include <traglast/studies/journal.h>
#include <traglast/syntax/migration.h>

// Many runs for their bounds and their checks, each on one thread or rank.

namespace Traglast
{
struct Task
{
  /// All that decides the result, as a release spells it.
  std::function<std::string(Release)> describe;
  std::function<RunResult()> run;
  /// Whether the result of an earlier release can stand for it.
  std::function<bool(Release)> takes_result_of;
};

/// What all series of one program run share.
struct Series
{
  const std::atomic<bool> &interrupt;
  /// All its ranks run each series, and get all results. A task must not use it.
  Team team;
  Journal journal;
  /// Gets a line of progress.
  std::function<void(const std::string &)> log;

  bool is_interrupted() const { return team.any(interrupt); }
  /// One that throws has the status `refused` or `failed`, and does not stop the rest. `label` names a task in the log.
  std::vector<RunResult> run(const std::vector<Task> &tasks, const std::function<std::string(std::size_t)> &label);
};

/// What a run gives besides its bounds and its checks.
enum class Purpose
{
  /// The truss that is found, if the model asks for one.
  row_of_study,
  /// The utilisations at the given load.
  combination
};

/// Whether a job's bounds by an earlier release still hold.
bool keeps_results_of(Release release, const Job &job, const Mesh &mesh);

RunResult result_of(const Collapse &collapse);
RunResult run_stages(const Job &job, const Mesh &mesh, const std::vector<Stage> &stages, Purpose purpose,
                     const std::atomic<bool> &interrupt);

bool are_finished(const std::vector<RunResult> &results);

/// The position of the result with the least lower bound. One that fails before its last stage comes first.
std::size_t governing_of(const std::vector<RunResult> &results);

/// The warnings of the governing combination, and then under its name what each other one adds.
std::vector<std::string> warnings_with_others(std::vector<std::string> warnings, const Model &model,
                                              const std::vector<RunResult> &combinations);

/// A row of a study with combinations: the bounds of the governing one, the checks of all, and the least factor of each
/// truss.
RunResult run_governing(const Job &job, const Mesh &mesh, const std::atomic<bool> &interrupt);

/// The values of the states of service of the mesh's model, their checks, and a warning for each that fails or lacks
/// some.
void add_service(RunResult &result, const Mesh &mesh, const Budget &budget);

/// For each of the model's combinations.
std::vector<RunResult> run_combinations(const Job &job, const Mesh &mesh, Series &series);
}
