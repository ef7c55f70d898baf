#include <traglast/analysis/verdict.h>
#include <traglast/bounds/timely_mesh.h>
#include <traglast/studies/bar_design.h>
#include <traglast/studies/job_run.h>

namespace Traglast
{
Checks JobResults::checks_by_rule() const
{
  Checks all = checks_of(*this);
  for (std::size_t c = 0; c < combinations.runs.size(); ++c)
    if (const std::string &name = model.combinations[c].name; name != model.stages.back().name || !collapse)
      for (Check check : combinations.runs[c].checks())
      {
        // A rule of detailing is of no combination.
        check.combination = check.combination.empty() && !check.rule.empty() ? "" : name;
        keep_worst(all, check);
      }
  for (const Check &check : combinations.checks_of_screened())
    keep_worst(all, check);
  return all;
}

std::vector<Utilisation> JobResults::utilisations() const
{
  if (combinations.runs.empty())
    return given_load ? given_load->utilisations : std::vector<Utilisation>();
  std::vector<Utilisation> envelope;
  for (std::size_t c = 0; c < combinations.runs.size(); ++c)
  {
    const std::string &name = model.combinations[c].name;
    widen(envelope,
          given_load && name == model.stages.back().name ? given_load->utilisations : combinations.runs[c].utilisations,
          name);
  }
  return envelope;
}

std::vector<std::string> JobResults::outside_envelope() const
{
  std::vector<std::string> names;
  for (std::size_t c = 0; c < combinations.runs.size(); ++c)
    if (const std::string &name = model.combinations[c].name;
        (given_load && name == model.stages.back().name ? given_load->utilisations : combinations.runs[c].utilisations)
          .empty())
      names.push_back(name);
  return names;
}

SettledJob settle_steel_and_loads(const Job &job, const Mesh &mesh, Series &series)
{
  SettledJob settled{{job.input}, job, mesh};
  Model &model = settled.job.model;
  if (job.design)
  {
    settled.design = job.design->catalogue ? find_bar_design(job, series) : find_design(job, series);
    settled.job = read_job(settled.design->input);
    // The design's input no longer has the drawing that these are about.
    model.notes.insert(model.notes.begin(), job.drawing_notes.begin(), job.drawing_notes.end());
    model.doubts.insert(model.doubts.end(), job.drawing_doubts.begin(), job.drawing_doubts.end());
    settled.first_mesh = first_mesh_in_time(model, Budget(), series.team);
  }
  if (model.has_several_combinations())
  {
    settled.combinations =
      run_combinations(settled.job, settled.first_mesh, Purpose::combination, runner_of(series), series.interrupt);
    model.stages = model.combinations[governing_of(settled.combinations.runs)].stages;
    settled.first_mesh = first_mesh_in_time(model, Budget(), series.team);
  }
  settled.is_provisional = (settled.design || !settled.combinations.runs.empty()) && series.is_interrupted();
  return settled;
}

JobResults run_job(const SettledJob &settled, Series &series, const Budget &clock, Observer &observer)
{
  const Job &job = settled.job;
  Model model = job.model;
  model.analysis.finds_bounds |= job.interaction || settled.design;
  model.analysis.follows_load_path &= !settled.design || settled.design->status == Status::converged;
  const Budget own_clock = settled.design || !settled.combinations.runs.empty() ? Budget() : clock;
  Results results = analyse(model, settled.first_mesh, job.member,
                            own_clock.limited(model.analysis.time_limit, &series.interrupt, series.team), observer);
  if (!job.interaction || !results.collapse || !results.collapse->reached_last_stage)
    return job_results(settled, std::move(results));
  InteractionDiagram diagram = trace_interaction(job, results, series);
  if (results.strength_field)
    results.warnings.emplace_back(
      "The interaction diagram holds the field of strength that the given loads leave. Loads in another proportion "
      "soften other concrete, so check a point that matters by a run of its own.");
  return job_results(settled, std::move(results), std::move(diagram));
}

JobResults job_results(const SettledJob &settled, Results results, std::optional<InteractionDiagram> interaction)
{
  const auto leave_open = [&results](const std::string &sentence)
  {
    results.status = results.status == Status::converged ? Status::gap_not_reached : results.status;
    results.message += " " + sentence;
  };
  if (const std::optional<Design> &design = settled.design; design && design->status == Status::converged)
    results.message = design->message + " " + results.message;
  else if (design)
    std::tie(results.status, results.message) = std::tie(design->status, design->message);
  results.warnings = warnings_with_others(results.warnings, settled.job.model, settled.combinations.runs);
  if (!are_finished(settled.combinations.runs))
    leave_open("Not all combinations were run to their end.");
  if (interaction && !interaction->is_converged)
    leave_open("The polygons of the interaction diagram hold, but have not closed.");
  // The governing combination was chosen by a run on one rank, whose bounds are not quite those of a team.
  Choice choice = settled;
  if (std::vector<RunResult> &runs = choice.combinations.runs; !runs.empty() && results.collapse)
  {
    RunResult &governing = runs[governing_of(runs)];
    std::tie(governing.lower, governing.upper) = std::pair(results.lower_bound(), results.upper_bound());
  }
  return {std::move(choice), std::move(results),
          settled.job.member ? std::optional(settled.job.expanded) : std::nullopt, std::move(interaction)};
}
}
