#pragma once

#include <traglast/input/job.h>
#include <traglast/studies/journal.h>

// Many runs for their bounds and their checks, each on one thread or rank.

namespace Traglast
{
/// How a journal's keys spell an input, and a study's model with its gaps.
struct Spelling
{
  std::function<std::string(const Section &)> of_input = identity_of;
  std::function<std::string(const Section &)> of_study = identity_of;
};

struct Task
{
  /// All that decides the result.
  std::function<std::string(const Spelling &)> describe;
  std::function<RunResult()> run;
  /// What it analyses. Throws InputError.
  std::function<Job()> job;
  /// Whether the rows of the design codes are among its results.
  bool reports_codes = false;

  std::string key(const Spelling &spelling) const;
};

/// What an earlier release has stored for a task.
struct Recollection
{
  std::optional<RunResult> result = {};
  /// It has a result, but of a model that has been corrected since.
  bool is_outdated = false;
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
  /// Is asked for the tasks that the journal lacks.
  std::function<Recollection(const Task &)> recall = [](const Task &) { return Recollection(); };

  bool is_interrupted() const { return team.any(interrupt); }
  /// One that throws has the status `refused` or `failed`, and does not stop the rest. `label` names a task in the log.
  std::vector<RunResult> run(const std::vector<Task> &tasks, const std::function<std::string(std::size_t)> &label);
};

/// Does tasks, and logs each under its label.
using TaskRunner = std::function<std::vector<RunResult>(const std::vector<Task> &,
                                                        const std::function<std::string(std::size_t)> &label)>;
TaskRunner runner_of(Series &series);

/// What a run gives besides its bounds and its checks.
enum class Purpose
{
  /// The load path and the truss that is found, if the model asks for them.
  row_of_study,
  /// The utilisations at the given load, and as `extras` the works of its mechanism.
  combination
};

RunResult result_of(const Collapse &collapse);
RunResult run_stages(const Job &job, const Mesh &mesh, const std::vector<Stage> &stages, Purpose purpose,
                     const Budget &budget);

bool are_finished(const std::vector<RunResult> &results);

/// The values of the states of service of the mesh's model, their checks, and a warning for each that fails or lacks
/// some.
void add_service(RunResult &result, const Mesh &mesh, const Budget &budget);
}
