#include <traglast/bounds/rounding.h>
#include <traglast/code_check/decisive.h>
#include <traglast/studies/combinations.h>

namespace Traglast
{
namespace
{
/// Leaves the model those of its combinations that stress any place most, and returns the others.
std::vector<Combination> set_aside_indecisive(Model &model)
{
  const std::unique_ptr<const ElasticCases> elastic = ElasticCases::of(model);
  if (!elastic)
    return {};
  std::vector<LoadCombination> loadings;
  for (const Combination &combination : model.combinations)
    loadings.push_back(combination.loads());
  const std::vector<std::size_t> chosen =
    with_impositions(decisive_among(loadings, elastic.get(), loadings.size()), loadings, model).chosen;
  const std::vector<Combination> all = std::exchange(model.combinations, {});
  std::vector<Combination> others;
  for (std::size_t c = 0; c < all.size(); ++c)
    (std::count(chosen.begin(), chosen.end(), c) > 0 ? model.combinations : others).push_back(all[c]);
  model.stages = model.combinations.front().stages;
  model.elastic_reactions = elastic->reactions;
  model.has_screened_combinations = !others.empty();
  return others;
}

/// A row of a study reports the least of its trusses, and a field of strength is that of one combination. So those need
/// all runs.
std::vector<Combination> combinations_to_screen(Model &model, const Purpose purpose)
{
  if (model.code && model.code->further_combinations)
    return *model.code->further_combinations;
  const std::optional<std::size_t> most = model.analysis.most_full_combinations;
  return most && model.combinations.size() > *most && purpose == Purpose::combination && !model.follows_strain()
           ? set_aside_indecisive(model)
           : std::vector<Combination>();
}

std::vector<RunResult> run_in_full(const Job &job, const Mesh &mesh, const std::vector<Combination> &combinations,
                                   const Purpose purpose, const TaskRunner &run, const std::atomic<bool> &interrupt)
{
  std::vector<Task> tasks;
  tasks.reserve(combinations.size());
  for (const Combination &combination : combinations)
    tasks.push_back({[&](const Spelling &spelling) { return spelling.of_input(job.input) + combination.name; },
                     [&] {
                       return run_stages(job, mesh, combination.stages, purpose,
                                         Budget(job.model.analysis.time_limit, &interrupt));
                     },
                     [&job] { return job; }});
  return run(tasks,
             [&combinations](const std::size_t c) { return fmt::format("combination '{}'", combinations[c].name); });
}
}

std::size_t CombinationRuns::position_of(const std::string &name) const
{
  return positions.count(name) > 0 ? positions.at(name) : positions.size();
}

Checks CombinationRuns::checks_of_screened() const
{
  const std::vector<ScreenedCombination>::const_iterator worst =
    std::min_element(screened.begin(), screened.end(),
                     [](const ScreenedCombination &a, const ScreenedCombination &b) { return a.lower < b.lower; });
  if (worst == screened.end() || worst->lower >= proved_factor(runs[governing_of(runs)]))
    return {};
  const bool passes = worst->lower >= 1;
  return {{"strength",
           passes ? Verdict::passes : Verdict::not_established,
           passes ? fmt::format("{} the load factor {}",
                                worst->is_solved ? "a stress field carries"
                                                 : "the stress fields of other combinations together carry",
                                digits(worst->lower, Rounding::down))
                  : "this combination is not shown to be carried; run it by itself to see its bounds",
           worst->lower > 0 ? std::optional(1 / worst->lower) : std::nullopt,
           worst->combination.name,
           {},
           {},
           "the further combinations"}};
}

CombinationRuns run_combinations(Job &job, const Mesh &mesh, const Purpose purpose, const TaskRunner &run,
                                 const std::atomic<bool> &interrupt)
{
  CombinationRuns all;
  for (const Combination &combination : job.model.combinations)
    all.positions.emplace(combination.name, all.positions.size());
  const std::vector<Combination> further = combinations_to_screen(job.model, purpose);
  all.runs = run_in_full(job, mesh, job.model.combinations, purpose, run, interrupt);
  if (further.empty())
    return all;

  all.screened = screen(job, mesh, further, all.runs, run, interrupt);
  const std::vector<ScreenedCombination>::iterator worst =
    std::min_element(all.screened.begin(), all.screened.end(),
                     [](const ScreenedCombination &a, const ScreenedCombination &b)
                     { return std::pair(!a.is_solved, a.lower) < std::pair(!b.is_solved, b.lower); });
  if (worst != all.screened.end() && worst->is_solved && worst->lower < proved_factor(all.runs[governing_of(all.runs)]))
  {
    all.runs.push_back(run_in_full(job, mesh, {worst->combination}, purpose, run, interrupt).front());
    job.model.combinations.push_back(worst->combination);
    all.screened.erase(worst);
  }
  return all;
}

std::size_t governing_of(const std::vector<RunResult> &results)
{
  const auto rank = [](const RunResult &result)
  {
    if (result.status == Status::no_collapse)
      return std::numeric_limits<double>::infinity();
    return result.lower.value_or(result.is_finished() ? -2 : -1);
  };
  return static_cast<std::size_t>(std::min_element(results.begin(), results.end(),
                                                   [&rank](const RunResult &a, const RunResult &b)
                                                   { return rank(a) < rank(b); }) -
                                  results.begin());
}

Sentences warnings_with_others(Sentences warnings, const Model &model, const std::vector<RunResult> &combinations)
{
  const std::set<Sentence> known(warnings.begin(), warnings.end());
  for (std::size_t c = 0; c < combinations.size(); ++c)
    for (const Sentence &warning : combinations[c].warnings)
      if (known.count(warning) == 0)
        warnings.push_back(say("In '{}': {}", model.combinations[c].name, warning));
  return warnings;
}

RunResult run_governing(Job job, const Mesh &mesh, const std::atomic<bool> &interrupt)
{
  const TaskRunner in_turn =
    [&interrupt](const std::vector<Task> &tasks, const std::function<std::string(std::size_t)> &)
  {
    std::vector<RunResult> results;
    results.reserve(tasks.size());
    for (const Task &task : tasks)
      results.push_back(interrupt ? RunResult() : task.run());
    return results;
  };
  const CombinationRuns all = run_combinations(job, mesh, Purpose::row_of_study, in_turn, interrupt);

  RunResult result = all.runs[governing_of(all.runs)];
  result.governing = job.model.combinations[governing_of(all.runs)].name;
  result.warnings = warnings_with_others(result.warnings, job.model, all.runs);
  for (const Check &check : all.checks_of_screened())
    keep_worst(result.own_checks, check);
  for (const RunResult &other : all.runs)
  {
    for (const Check &check : other.own_checks)
      keep_worst(result.own_checks, check);
    if (other.status == Status::no_collapse)
      continue;
    result.truss = std::min(result.truss, other.truss);
    for (const auto &[name, factor] : std::exchange(result.models, {}))
      if (other.models.count(name) > 0)
        result.models[name] = std::min(factor, other.models.at(name));
  }
  return result;
}
}
