#include <traglast/studies/carried_loads.h>
#include <traglast/studies/known_mechanisms.h>
#include <traglast/studies/screening.h>

#include <queue>

namespace Traglast
{
namespace
{
/// Solves at a time. It is the same on any number of ranks, so that all make the same solves.
constexpr std::size_t solves_in_a_round = 4;

/// After so many solves, a combination need only be shown to be carried. Those that are left are near ties of the
/// governing one, of which there can be thousands.
constexpr std::size_t most_solves_for_governing = 256;

/// A case alone only helps to bound the others, so a rough factor will do.
constexpr double gap_of_single_cases = 0.15;

/// Stands for the factor of loads under which nothing collapses.
constexpr double factor_without_collapse = 1e6;

/// Of one case, over some combinations.
struct RangeOfFactors
{
  double least;
  double largest;
};

class Screening
{
public:
  Screening(const Job &job, const Mesh &mesh, const TaskRunner &run, const std::atomic<bool> &interrupt,
            const std::vector<RunResult> &runs)
    : job(job), mesh(mesh), run(run), interrupt(interrupt), carried(job.model), mechanisms(job.model)
  {
    for (std::size_t c = 0; c < runs.size(); ++c)
    {
      learn(loading_of(job.model.combinations[c]), runs[c]);
      least = std::min(least, proved_factor(runs[c]));
    }
  }

  std::vector<ScreenedCombination> screen(const std::vector<Combination> &further)
  {
    for (const Combination &combination : further)
    {
      open.emplace(0, all.size());
      all.push_back({combination});
    }
    if (least > 0)
      solve_single_cases();
    for (std::vector<std::size_t> round = worst_open(); !round.empty() && solve(round);)
      round = worst_open();
    for (ScreenedCombination &own : all)
    {
      own.lower = std::max(own.lower, carried.lower_bound_of(loading_of(own.combination)));
      own.upper = mechanisms.upper_bound_of(loading_of(own.combination));
    }
    return all;
  }

private:
  static const Loading &loading_of(const Combination &combination) { return combination.stages.back().loading; }

  void learn(const Loading &loading, const RunResult &result)
  {
    carried.add(loading, proved_factor(result));
    mechanisms.add(loading, result.extras);
  }

  /// A structure that has failed needs no more than the search for its worst combination.
  double wanted() const { return n_solves < most_solves_for_governing ? least : least >= 1 ? 1 : 0; }

  /// A bound only rises, so one that is the least even after it is renewed is the least of all.
  std::vector<std::size_t> worst_open()
  {
    std::vector<std::size_t> round;
    while (!open.empty() && open.top().first < wanted() && round.size() < solves_in_a_round)
    {
      const std::size_t c = open.top().second;
      open.pop();
      all[c].lower = carried.lower_bound_of(loading_of(all[c].combination));
      if (all[c].lower < wanted() && (open.empty() || all[c].lower <= open.top().first))
        round.push_back(c);
      else
        open.emplace(all[c].lower, c);
    }
    return round;
  }

  /// It asks about a factor on the loads of the last stage.
  Task task_for(std::vector<Stage> stages, const double factor, const Question question, const double gap) const
  {
    const Loading loading = stages.back().loading;
    stages.back().loading.growing = Loading{{}, loading.growing}.at(factor);
    return {[=](const Spelling &spelling)
            {
              return fmt::format("{}{} on {} at {} to {}", spelling.of_input(job.input),
                                 job.model.sum_of(loading.growing), job.model.sum_of(loading.held), factor, gap);
            },
            [=]
            {
              Model model = mesh.model();
              model.analysis.target_gap = gap;
              const Collapse answer =
                answer_for(mesh.with_model(model), stages, question, Budget(model.analysis.time_limit, &interrupt));
              RunResult result = result_of(answer);
              for (std::optional<double> *bound : {&result.lower, &result.upper})
                *bound = *bound ? std::optional(factor * **bound) : std::nullopt;
              if (const std::optional<UpperBound> &upper = answer.bracket().upper; upper && answer.reached_last_stage)
                result.extras = works_of(upper->mechanism);
              return result;
            },
            [this] { return job; }};
  }

  /// Returns the factors that are proved.
  std::vector<double> solve_roughly(const std::vector<LoadCombination> &loads)
  {
    std::vector<Task> tasks;
    tasks.reserve(loads.size());
    for (const LoadCombination &own : loads)
      tasks.push_back(
        task_for({{job.model.sum_of(own), {{}, own}}}, 1, Question::collapse_factor, gap_of_single_cases));
    const std::vector<RunResult> results =
      run(tasks, [&](const std::size_t k) { return fmt::format("'{}' alone", job.model.sum_of(loads[k])); });
    std::vector<double> factors;
    for (std::size_t k = 0; k < loads.size(); ++k)
    {
      learn({{}, loads[k]}, results[k]);
      factors.push_back(proved_factor(results[k]));
    }
    return factors;
  }

  /// A combination that lacks a case has the factor zero for it.
  std::map<LoadCase, RangeOfFactors> ranges_of_cases() const
  {
    std::map<LoadCase, RangeOfFactors> ranges;
    for (const ScreenedCombination &own : all)
      for (const auto &[load_case, factor] : own.combination.loads().factors)
        ranges.try_emplace(load_case, RangeOfFactors{factor, factor});
    for (const ScreenedCombination &own : all)
    {
      const LoadCombination loads = own.combination.loads();
      for (auto &[load_case, range] : ranges)
        range = {std::min(range.least, loads.factor_of(load_case)),
                 std::max(range.largest, loads.factor_of(load_case))};
    }
    return ranges;
  }

  /// In each sense in which it acts, if there are enough combinations to repay that. One that is not carried alone, as
  /// wind without weight, is then solved beside the loads that all combinations have.
  void solve_single_cases()
  {
    std::vector<LoadCombination> singles;
    LoadCombination common;
    for (const auto &[load_case, range] : ranges_of_cases())
    {
      for (const double extreme : {std::min(range.least, 0.0), std::max(range.largest, 0.0)})
        if (extreme != 0)
          singles.push_back({{{load_case, extreme}}});
      if (const double least_factor = std::clamp(0.0, range.least, range.largest); least_factor != 0)
        common.factors[load_case] = least_factor;
    }
    if (all.size() <= solves_in_a_round * singles.size())
      return;
    const std::vector<double> factors = solve_roughly(singles);
    std::vector<LoadCombination> helped;
    for (std::size_t k = 0; k < singles.size(); ++k)
      if (factors[k] == 0 && !common.factors.empty())
        helped.emplace_back(singles[k]).factors.insert(common.factors.begin(), common.factors.end());
    solve_roughly(helped);
  }

  /// False if the run was interrupted.
  bool solve(const std::vector<std::size_t> &round)
  {
    std::vector<Task> tasks;
    tasks.reserve(round.size());
    for (const std::size_t c : round)
      tasks.push_back(
        task_for(all[c].combination.stages, wanted(), Question::is_carried_or_closed, job.model.analysis.target_gap));
    const std::ptrdiff_t n_open =
      std::count_if(all.begin(), all.end(),
                    [this](const ScreenedCombination &own) { return !own.is_solved && own.lower < wanted(); });
    const std::vector<RunResult> results =
      run(tasks,
          [&](const std::size_t k)
          {
            return fmt::format("combination '{}', with up to {} further ones to screen", all[round[k]].combination.name,
                               n_open);
          });

    for (std::size_t k = 0; k < round.size(); ++k)
    {
      if (results[k].status == Status::not_run)
        return false;
      ScreenedCombination &own = all[round[k]];
      own.lower = std::max(own.lower, proved_factor(results[k]));
      own.is_solved = true;
      learn(loading_of(own.combination), results[k]);
      least = std::min(least, own.lower);
    }
    n_solves += round.size();
    return true;
  }

  const Job &job;
  const Mesh &mesh;
  const TaskRunner &run;
  const std::atomic<bool> &interrupt;

  CarriedLoads carried;
  KnownMechanisms mechanisms;
  /// The least lower bound of all that have been solved.
  double least = factor_without_collapse;
  std::size_t n_solves = 0;
  std::vector<ScreenedCombination> all;
  /// Bounds that may be out of date, the least on top.
  std::priority_queue<std::pair<double, std::size_t>, std::vector<std::pair<double, std::size_t>>, std::greater<>> open;
};
}

double proved_factor(const RunResult &result)
{
  return result.status == Status::no_collapse ? factor_without_collapse : result.lower.value_or(0);
}

std::vector<ScreenedCombination> screen(const Job &job, const Mesh &mesh, const std::vector<Combination> &further,
                                        const std::vector<RunResult> &runs, const TaskRunner &run,
                                        const std::atomic<bool> &interrupt)
{
  return Screening(job, mesh, run, interrupt, runs).screen(further);
}
}
