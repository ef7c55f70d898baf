#include <traglast/bounds/timely_mesh.h>
#include <traglast/studies/combinations.h>
#include <traglast/studies/trial_checks.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
struct LabelledTasks
{
  std::vector<Task> tasks;
  std::vector<std::string> labels;

  void add(const Job &job, const std::string &label, const std::function<RunResult()> &run)
  {
    tasks.push_back({[&job, label](const Spelling &spelling) { return spelling.of_input(job.input) + label; }, run,
                     [&job] { return job; }});
    labels.push_back(label);
  }
};

/// Loads that are carried need no closer bounds yet.
RunResult run_quickly(Job job, const Mesh &mesh, const std::vector<Stage> &stages, const std::atomic<bool> &interrupt)
{
  const Budget budget(job.model.analysis.time_limit, &interrupt);
  if (stages.size() == 1 && !job.model.follows_strain())
    if (const Collapse answer = answer_for(mesh, stages.front().loading.at(1), Question::is_carried, budget);
        whether_carried(answer) == Verdict::passes)
    {
      RunResult result = {Status::converged};
      result.own_checks = {{"strength", Verdict::passes}};
      return result;
    }
  job.model.analysis.checks_ductility = false;
  return run_stages(job, mesh, stages, Purpose::combination, budget);
}

RunResult run_in_service(const Mesh &mesh, const ServiceState &state, const std::atomic<bool> &interrupt)
{
  Model model = mesh.model();
  model.service_states = {state};
  RunResult result = {Status::converged};
  add_service(result, mesh.with_model(model), Budget(model.analysis.time_limit, &interrupt));
  return result;
}
}

std::optional<Checks> checks_of_trial(const Job &job, const CheckRound round, Series &series)
{
  const Model &model = job.model;
  const Mesh mesh = first_mesh_in_time(model, Budget(), series.team);
  const bool is_whole = round == CheckRound::combinations;
  LabelledTasks work;
  for (const ServiceState &state : model.service_states)
    if (!state.limits.empty() &&
        round == (state.limits.count(ServiceQuantity::crack_width) > 0 ? CheckRound::quick : CheckRound::service))
      work.add(job, fmt::format("service, '{}'", state.name),
               [&] { return run_in_service(mesh, state, series.interrupt); });
  const std::vector<Combination> combinations =
    model.combinations.empty() ? std::vector<Combination>{{"all stages", model.stages}} : model.combinations;
  for (const Combination &combination : combinations)
    if (round == CheckRound::quick)
      work.add(job, fmt::format("strength, '{}'", combination.name),
               [&] { return run_quickly(job, mesh, combination.stages, series.interrupt); });
    else if (is_whole && !model.has_several_combinations())
      work.add(job, fmt::format("all checks, '{}'", combination.name),
               [&]
               {
                 return run_stages(job, mesh, combination.stages, Purpose::combination,
                                   Budget(model.analysis.time_limit, &series.interrupt));
               });
  std::vector<RunResult> runs = series.run(work.tasks, [&work](const std::size_t t) { return work.labels[t]; });
  Checks checks;
  if (Job screened = job; is_whole && model.has_several_combinations())
  {
    const CombinationRuns all =
      run_combinations(screened, mesh, Purpose::combination, runner_of(series), series.interrupt);
    runs.insert(runs.end(), all.runs.begin(), all.runs.end());
    checks = all.checks_of_screened();
  }
  for (const RunResult &run : runs)
    for (const Check &check : run.checks())
      checks.push_back(check);
  return series.is_interrupted() ? std::nullopt : std::optional(checks);
}
}
