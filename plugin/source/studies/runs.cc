#include <traglast/analysis/analysis.h>
#include <traglast/analysis/verdict.h>
#include <traglast/bounds/rounding.h>
#include <traglast/mesh/triangulate.h>
#include <traglast/parallel/workers.h>
#include <traglast/studies/known_mechanisms.h>
#include <traglast/studies/runs.h>

#include <fmt/format.h>
#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>

#include <limits>

namespace Traglast
{
namespace
{
RunResult attempt(const Task &task)
{
  try
  {
    return task.run();
  }
  catch (const InputError &error)
  {
    return {Status::refused, {}, {}, {}, error.what()};
  }
  catch (const OutOfTime &error)
  {
    return {Status::gap_not_reached, {}, {}, {}, error.what()};
  }
  catch (const std::exception &error)
  {
    return {Status::failed, {}, {}, {}, error.what()};
  }
}

std::string progress_of(const RunResult &result)
{
  if (result.status == Status::converged)
    return result.lower ? range_of(*result.lower, result.upper) : name_of(verdict_of(result.checks()));
  return name_of(result.status) + ": " + result.message;
}
}

std::string Task::key(const Spelling &spelling) const
{
  return to_string(boost::uuids::name_generator_sha1(boost::uuids::ns::oid())(describe(spelling)));
}

std::vector<RunResult> Series::run(const std::vector<Task> &tasks, const std::function<std::string(std::size_t)> &label)
{
  std::vector<RunResult> results(tasks.size());
  std::vector<std::string> keys;
  std::vector<std::size_t> open;
  std::size_t n_outdated = 0;
  std::size_t n_resumed = 0;
  const Spelling todays_spelling;
  for (std::size_t t = 0; t < tasks.size(); ++t)
  {
    const RunResult *known = journal.find(keys.emplace_back(tasks[t].key(todays_spelling)));
    const Recollection stored = known != nullptr ? Recollection{*known} : recall(tasks[t]);
    n_outdated += stored.is_outdated ? 1 : 0;
    n_resumed += stored.result && (known == nullptr || journal.is_resumed(keys.back())) ? 1 : 0;
    if (stored.result)
      results[t] = *stored.result;
    else
      open.push_back(t);
  }
  if (n_outdated > 0)
    log(fmt::format("{} runs of the checkpoint are run again, since this release corrects their model", n_outdated));
  if (n_resumed > 0)
    log(fmt::format("{} of {} runs are resumed from the checkpoint", n_resumed, tasks.size()));
  std::size_t n_left = open.size();
  share_out(
    team, open.size(), interrupt,
    [&](const std::size_t i)
    {
      const RunResult result = attempt(tasks[open[i]]);
      // Even if its gap has closed, an interrupted run has other bounds than a whole one.
      return text_of(interrupt ? RunResult() : result);
    },
    [&](const std::size_t i, const std::string &text)
    {
      const RunResult &result = results[open[i]] = run_result_from(text);
      if (result.status == Status::not_run)
        return;
      if (result.status != Status::failed)
        journal.add(keys[open[i]], result);
      --n_left;
      log(fmt::format("{}: {}{}", label(open[i]), progress_of(result),
                      n_left > 0 ? fmt::format("; {} more to run", n_left) : ""));
    });
  return results;
}

TaskRunner runner_of(Series &series)
{
  return [&series](const std::vector<Task> &tasks, const std::function<std::string(std::size_t)> &label)
  { return series.run(tasks, label); };
}

RunResult result_of(const Collapse &collapse)
{
  return {collapse.status,
          collapse.lower_bound(),
          collapse.upper_bound(),
          {},
          collapse.status == Status::converged ? "" : collapse.explanation()};
}

RunResult run_stages(const Job &job, const Mesh &mesh, const std::vector<Stage> &stages, const Purpose purpose,
                     const Budget &budget)
{
  Model model = job.model;
  model.stages = stages;
  model.service_states.clear();
  model.analysis.finds_bounds = true;
  model.analysis.follows_load_path &= purpose == Purpose::row_of_study;
  model.analysis.finds_truss &= purpose == Purpose::row_of_study;
  Observer silent;
  const Results results = analyse(model, mesh, job.member, budget, silent);
  RunResult result =
    results.collapse ? result_of(*results.collapse) : RunResult{results.status, {}, {}, {}, results.message};
  result.warnings = results.warnings;
  result.own_checks = checks_of(results);
  if (results.given_load && purpose == Purpose::combination)
    result.utilisations = results.given_load->utilisations;
  if (results.given_load && results.given_load->proof && purpose == Purpose::combination)
    result.reactions = results.given_load->proof->certificate.reactions;
  if (results.collapse && results.collapse->bracket().upper && purpose == Purpose::combination)
    result.extras = works_of(results.collapse->bracket().upper->mechanism);
  if (results.load_path)
  {
    result.peak = results.load_path->peak();
    result.yield_displacement = results.load_path->yield_displacement();
  }
  result.truss = best_safe_factor(results.trusses);
  for (const TrussRow &row : results.trusses)
    if (row.strength.value)
      result.models[row.name] = *row.strength.value;
  return result;
}

bool are_finished(const std::vector<RunResult> &results)
{
  return std::all_of(results.begin(), results.end(), [](const RunResult &result) { return result.is_finished(); });
}

void add_service(RunResult &result, const Mesh &mesh, const Budget &budget)
{
  for (const ServiceState &state : mesh.model().service_states)
  {
    const ServiceResult found = analyse_service(mesh, state, budget);
    if (found.readings && !found.is_stopped)
      for (const auto &[quantity, peak] : found.readings->peaks)
        result.in_service[state.name + ": " + name_of(quantity)] = peak.value;
    if (found.cracked && !found.is_stopped && found.cracked->has_surface_width())
      result.in_service[state.name + ": surface crack width"] = found.cracked->surface_width.value;
    const Checks checks = found.checks(mesh.model());
    for (const Check &check : checks)
      keep_worst(result.own_checks, check);
    if (verdict_of(checks) == Verdict::fails)
      result.warnings.push_back(fmt::format("In service, '{}' does not keep its limits.", state.name));
    else if (!found.readings || found.is_stopped || !found.readings->has_all_widths())
      result.warnings.push_back(
        fmt::format("In service, '{}' lacks some of its values; run the row alone to see why.", state.name));
  }
}
}
