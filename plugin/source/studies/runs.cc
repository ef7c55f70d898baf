#include <traglast/analysis/analysis.h>
#include <traglast/bounds/rounding.h>
#include <traglast/parallel/workers.h>
#include <traglast/studies/runs.h>

#include <fmt/format.h>
#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>

#include <limits>

namespace Traglast
{
namespace
{
std::string key_of(const Task &task, const Spelling &spelling)
{
  return to_string(boost::uuids::name_generator_sha1(boost::uuids::ns::oid())(task.describe(spelling)));
}

RunResult attempt(const Task &task)
{
  try
  {
    return task.run();
  }
  catch (const InputError &error)
  {
    return {"refused", {}, {}, {}, error.what()};
  }
  catch (const std::exception &error)
  {
    return {"failed", {}, {}, {}, error.what()};
  }
}

std::string progress_of(const RunResult &result)
{
  if (result.status == name_of(Status::converged))
    return range_of(result.lower.value_or(0), result.upper);
  return result.status + ": " + result.message;
}
}

std::vector<RunResult> Series::run(const std::vector<Task> &tasks, const std::function<std::string(std::size_t)> &label)
{
  std::vector<RunResult> results(tasks.size());
  std::vector<std::string> keys;
  std::vector<std::size_t> open;
  std::size_t n_outdated = 0;
  for (std::size_t t = 0; t < tasks.size(); ++t)
  {
    // Without the defaults, a release that adds a parameter still knows the task.
    keys.push_back(key_of(tasks[t], [](const Section &input) { return to_text(without_defaults(input)); }));
    const RunResult *known = journal.find(keys[t]);
    if (known == nullptr && journal.has_first_format())
      if (const RunResult *stored = journal.find_in_first_format(
            key_of(tasks[t], [](const Section &input) { return to_text(with_first_defaults(input)); })))
      {
        known = tasks[t].takes_first_format() ? stored : nullptr;
        n_outdated += known == nullptr ? 1 : 0;
      }
    if (known != nullptr)
      results[t] = *known;
    else
      open.push_back(t);
  }
  if (n_outdated > 0)
    log(fmt::format("{} runs of the checkpoint are run again, since this release corrects their model", n_outdated));
  if (open.size() < tasks.size())
    log(fmt::format("{} of {} runs are resumed from the checkpoint", tasks.size() - open.size(), tasks.size()));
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
      if (result.status == "not run")
        return;
      if (result.status != "failed")
        journal.add(keys[open[i]], result);
      log(fmt::format("{}: {}", label(open[i]), progress_of(result)));
    });
  return results;
}

RunResult result_of(const Collapse &collapse)
{
  return {name_of(collapse.status),
          collapse.lower_bound(),
          collapse.upper_bound(),
          {},
          collapse.status == Status::converged ? "" : collapse.explanation()};
}

RunResult run_stages(const Job &job, const Mesh &mesh, const std::vector<Stage> &stages, const Purpose purpose,
                     const std::atomic<bool> &interrupt)
{
  Model model = job.model;
  model.stages = stages;
  model.service_states.clear();
  model.analysis.finds_bounds = true;
  model.analysis.follows_load_path = false;
  model.analysis.finds_truss &= purpose == Purpose::row_of_study;
  model.analysis.finds_given_field = purpose == Purpose::combination;
  Observer silent;
  const Results results = analyse(model, mesh, job.member, Budget(model.analysis.time_limit, &interrupt), silent);
  RunResult result =
    results.collapse ? result_of(*results.collapse) : RunResult{name_of(results.status), {}, {}, {}, results.message};
  result.warnings = results.warnings;
  if (results.given_load)
    result.utilisations = results.given_load->utilisations;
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

std::size_t governing_of(const std::vector<RunResult> &results)
{
  const auto rank = [](const RunResult &result)
  {
    if (result.status == name_of(Status::no_collapse))
      return std::numeric_limits<double>::infinity();
    return result.lower.value_or(result.is_finished() ? -2 : -1);
  };
  return static_cast<std::size_t>(std::min_element(results.begin(), results.end(),
                                                   [&rank](const RunResult &a, const RunResult &b)
                                                   { return rank(a) < rank(b); }) -
                                  results.begin());
}

RunResult run_governing(const Job &job, const Mesh &mesh, const std::atomic<bool> &interrupt)
{
  std::vector<RunResult> results;
  results.reserve(job.model.combinations.size());
  for (const Combination &combination : job.model.combinations)
    results.emplace_back(run_stages(job, mesh, combination.stages, Purpose::row_of_study, interrupt)).governing =
      combination.name;
  RunResult result = results[governing_of(results)];
  for (const RunResult &other : results)
    if (other.status != name_of(Status::no_collapse))
    {
      result.truss = std::min(result.truss, other.truss);
      for (const auto &[name, factor] : std::exchange(result.models, {}))
        if (other.models.count(name) > 0)
          result.models[name] = std::min(factor, other.models.at(name));
    }
  return result;
}

void add_service(RunResult &result, const Mesh &mesh, const Budget &budget)
{
  for (const ServiceState &state : mesh.model().service_states)
  {
    const ServiceResult found = analyse_service(mesh, state, budget);
    if (found.readings && !found.is_stopped)
      for (const auto &[quantity, peak] : found.readings->peaks)
        result.in_service[state.name + ": " + name_of(quantity)] = peak.value;
    if (found.verdict() == ServiceVerdict::failed)
      result.warnings.push_back(fmt::format("In service, '{}' does not keep its limits.", state.name));
    else if (!found.readings || found.is_stopped || !found.readings->has_all_widths())
      result.warnings.push_back(
        fmt::format("In service, '{}' lacks some of its values; run the row alone to see why.", state.name));
  }
}

std::vector<RunResult> run_combinations(const Job &job, const Mesh &mesh, Series &series)
{
  std::vector<Task> tasks;
  tasks.reserve(job.model.combinations.size());
  for (const Combination &combination : job.model.combinations)
    tasks.push_back({[&](const Spelling &spell) { return spell(job.input) + combination.name; },
                     [&] { return run_stages(job, mesh, combination.stages, Purpose::combination, series.interrupt); },
                     [&] { return keeps_first_results(mesh); }});
  return series.run(
    tasks, [&job](const std::size_t c) { return fmt::format("combination '{}'", job.model.combinations[c].name); });
}
}
