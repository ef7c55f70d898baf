#include <traglast/analysis/analysis.h>
#include <traglast/analysis/code_checks.h>
#include <traglast/analysis/conclusion.h>
#include <traglast/analysis/found_truss.h>
#include <traglast/analysis/truss_site.h>
#include <traglast/analysis/warnings.h>
#include <traglast/bounds/gathering.h>
#include <traglast/bounds/given_load.h>
#include <traglast/bounds/stand_in.h>
#include <traglast/load_path/path_mesh.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/parallel/process.h>
#include <traglast/parallel/threads.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
std::optional<StrengthField> settle_strength(const Model &model, const Budget &budget, Observer &observer)
{
  if (!model.follows_strain())
    return std::nullopt;
  if (std::optional<StrengthField> stored = observer.stored_strength_field(budget))
    return stored;
  observer.announce("strains, for the field of strength");
  return find_strength_field(model, budget);
}

Collapse find_bounds(const Results &results, const Restart &restart, const Budget &budget, Observer &observer)
{
  const double start = budget.seconds();
  if (restart.bounds)
    observer.announce("bounds, resumed from the checkpoint");
  Collapse collapse = find_collapse(
    results.settled_mesh().shared_by(budget.ranks()), results.model.stages, budget,
    [&](const Stage &stage, const Round &round) { observer.round_ended(stage, round, budget.seconds()); },
    restart.bounds.value_or(results.strength_field ? results.strength_field->start : StageBracket()));
  release_free_memory();
  collapse.seconds = budget.seconds() - start;
  return collapse;
}

/// On the mesh of a lower bound that carries it, unless a stand-in does so too.
std::optional<LowerBound> field_at_end_of(const Stage &stage, const LowerBound &lower, const Budget &budget)
{
  const std::optional<Mesh> stand_in = stand_in_for(lower.field.mesh, stage);
  std::optional<LowerBound> field = stand_in ? field_at_given_load(*stand_in, stage.loading, budget) : std::nullopt;
  return field ? field : field_at_given_load(lower.field.mesh, stage.loading, budget);
}

std::optional<GivenLoad> stress_at_given_load(const Results &results, const Budget &budget)
{
  if (!results.model.analysis.finds_given_field || !results.collapse || !(results.lower_bound() >= 1))
    return std::nullopt;
  const std::optional<LowerBound> &lower = results.collapse->bracket().lower;
  if (!lower || budget.is_spent())
    return std::nullopt;
  const double start = budget.seconds();
  GivenLoad given{field_at_end_of(results.collapse->stages.back().stage, *lower, budget)};
  if (given.proof)
    given.utilisations = utilisations_of(given.proof->field);
  release_free_memory();
  given.seconds = budget.seconds() - start;
  return given;
}

/// By the bounds, which are sought for this if the run has none.
bool carries_earlier_stages(const Results &results, const Budget &budget)
{
  if (results.collapse)
    return results.collapse->reached_last_stage;
  const std::vector<Stage> &stages = results.model.stages;
  return std::all_of(stages.begin(), stages.end() - 1,
                     [&](const Stage &stage)
                     {
                       return whether_carried(answer_for(results.settled_mesh().shared_by(budget.ranks()),
                                                         stage.loading.at(1), Question::is_carried, budget)) ==
                              Verdict::passes;
                     });
}

/// The truss models of the member, the drawn trusses, and the one that is found with the time that it took.
std::pair<std::vector<TrussRow>, std::optional<double>> trusses_of(const Results &results,
                                                                   const std::optional<Member> &member,
                                                                   const Budget &budget, const Audience audience)
{
  const Model model = without_absent_plates(results.model);
  std::optional<TrussSite> site;
  if (model.analysis.finds_truss || !model.trusses.empty())
    site.emplace(model, results.strength_field);
  std::vector<TrussRow> rows =
    compare_trusses(model, member, model.stages, results.upper_bound(), site ? site->get() : nullptr);
  std::optional<double> seconds;
  if (const double start = budget.seconds(); model.analysis.finds_truss)
  {
    rows.push_back(found_truss_row(model, site->get(), results.collapse, budget, audience));
    seconds = budget.seconds() - start;
  }
  const auto leaves_a_stage = [](const TrussRow &row) { return row.leaves_a_stage; };
  if (budget.ranks().any(std::any_of(rows.begin(), rows.end(), leaves_a_stage)) &&
      !carries_earlier_stages(results, budget))
    for (TrussRow &row : rows)
      if (row.leaves_a_stage)
        row = {row.name,    {{}, row.strength.kind, "an earlier stage is not shown to be carried"},
               {},          {},
               false,       row.is_found ? std::nullopt : row.drawing,
               row.is_found};
  return {rows, seconds};
}

/// With the time that they took, if there are any.
std::pair<std::vector<ServiceResult>, std::optional<double>> states_of_service(const Results &results,
                                                                               const Budget &budget, Observer &observer)
{
  const double start = budget.seconds();
  const std::vector<ServiceState> &given = results.model.service_states;
  if (given.empty())
    return {};
  const Mesh mesh = results.first_mesh.shared_by(budget.ranks());
  std::vector<ServiceResult> states(given.size());
  const auto find = [&](const std::size_t s)
  {
    if (s < given.size())
      states[s] = analyse_service(mesh, given[s], budget);
  };
  for (std::size_t s = 0; s < given.size(); s += 2)
  {
    for (std::size_t k = s; k < std::min(s + 2, given.size()); ++k)
      observer.announce(fmt::format("service, '{}' ({} of {})", given[k].name, k + 1, given.size()));
    run_both(
      budget.ranks(), [&] { find(s); }, [&] { find(s + 1); });
  }
  for (ServiceResult &state : states)
    if (state.readings)
      state.readings = gathered(std::move(*state.readings), observer.audience());
  return {std::move(states), budget.seconds() - start};
}

/// Of the stages whose loads the bounds show to be carried, if a check needs them.
std::vector<StageField> fields_at_ends_of_stages(const Results &results, const Budget &budget)
{
  std::vector<StageField> all;
  if (!results.collapse || !results.model.analysis.finds_given_field ||
      (!can_buckle(results.model) && !results.model.code))
    return all;
  for (const StageBracket &own : results.collapse->stages)
    if (const std::optional<LowerBound> &lower = own.bracket.lower; lower && lower->load_factor() >= 1)
    {
      if (results.collapse->reached_last_stage && &own == &results.collapse->stages.back())
        all.push_back({own, results.given_load ? results.given_load->proof : std::nullopt});
      else
        all.push_back({own, budget.is_spent() ? std::nullopt : field_at_end_of(own.stage, *lower, budget)});
    }
  return all;
}

std::vector<StageStability> stability_of(const Model &model, const std::vector<StageField> &fields)
{
  std::vector<StageStability> all;
  for (const StageField &own : fields)
    if (can_buckle(model))
      all.push_back({own.bounds.stage.name, own.proof ? buckling_risk_of(own.proof->field) : std::nullopt});
  return all;
}

Results without_steps(Results results, const PathEnding ending)
{
  results.load_path.emplace().ending = ending;
  return concluded(std::move(results));
}

/// Whether the bounds leave a collapse load to follow the path to.
bool has_load_path(const Collapse &collapse)
{
  const bool fails_in_a_stage =
    collapse.bracket().ending == Ending::not_carried && !collapse.stages.back().stage.is_dead_load;
  return (collapse.status == Status::converged || collapse.status == Status::gap_not_reached || fails_in_a_stage) &&
         !collapse.bracket().is_stopped();
}

std::optional<Checkpoint> follow_path(const Results &results, const Restart &restart, const Budget &budget,
                                      Observer &observer)
{
  const Collapse *bounds = results.collapse ? &*results.collapse : nullptr;
  if (!results.model.analysis.follows_load_path || (bounds != nullptr && !has_load_path(*bounds)))
    return std::nullopt;
  if (restart.path)
    observer.announce(fmt::format("load path, resumed after step {}", restart.path->path.steps.size() - 1));
  observer.path_begins(without_steps(results, PathEnding::unfinished));

  const double start = budget.seconds();
  Checkpoint followed =
    restart.path ? *restart.path
                 : Checkpoint{mesh_for_load_path(results.settled_mesh().shared_by(budget.ranks()), bounds, budget), {}};
  if (restart.path || !budget.is_spent())
    followed.path =
      follow_load_path(followed.mesh, followed.path, results.lower_bound().value_or(0), budget,
                       [&](const PathRecord &so_far, const DisplacementElements &elements, const Increment &increment)
                       { observer.step_taken(so_far, elements, increment, budget.seconds()); });
  else
    followed.path.ending = PathEnding::stopped;
  followed.path.seconds = budget.seconds() - start;
  return followed;
}

/// The steps that follow from the bounds, or from their lack.
Results with_consequences_of_bounds(Results results, const std::optional<Member> &member, const Budget &budget,
                                    const Audience audience)
{
  results.doubts_of_bounds = results.collapse ? doubts_of(*results.collapse, budget) : Doubts();
  results.given_load = stress_at_given_load(results, budget);
  const std::vector<StageField> fields = fields_at_ends_of_stages(results, budget);
  results.stability = stability_of(results.model, fields);
  results.code_checks = code_checks_of(results.model, results.collapse, fields);
  std::tie(results.trusses, results.seconds_of_truss) = trusses_of(results, member, budget, audience);
  return results;
}

/// On the mesh of the load path, or on one like it. Loads that a mechanism refutes need none.
std::vector<StageDuctility> ductility_at_given_load(const Results &results, const std::optional<Checkpoint> &followed,
                                                    const Budget &budget)
{
  const bool is_only_restrained =
    results.collapse && results.collapse->status == Status::no_collapse && !results.model.impositions.empty();
  const Collapse *bounds = results.collapse && !is_only_restrained ? &*results.collapse : nullptr;
  if (!results.model.analysis.checks_ductility || budget.is_spent() ||
      (bounds != nullptr ? !(results.upper_bound() >= 1) || bounds->bracket().is_stopped()
                         : !followed && !is_only_restrained))
    return {};
  const PathMesh mesh =
    followed ? followed->mesh : mesh_for_load_path(results.settled_mesh().shared_by(budget.ranks()), bounds, budget);
  std::vector<StageDuctility> all;
  for (const Stage &stage : results.model.stages)
    if (results.model.magnitude_of(stage.loading.at(1)) > 0 || results.model.imposes(stage.loading.at(1)))
      all.push_back(ductility_at_end_of(stage, mesh, budget));
  return all;
}

/// Only the bounds can prove that there is no collapse load, or that a load is not carried.
bool needs_proof(const PathRecord &path)
{
  return path.ending == PathEnding::no_path || (path.ending == PathEnding::plateau && !path.reached_last_stage);
}
}

Mesh Results::proved_mesh() const
{
  return collapse ? with_plates_of({collapse->stages.back().stage}, settled_mesh()) : settled_mesh();
}

void Results::gather_fields(const Audience audience)
{
  if (collapse)
    collapse = gathered(std::move(*collapse), audience);
  if (given_load && given_load->proof)
    given_load->proof = gathered(std::move(*given_load->proof), audience);
}

Results analyse(const Model &model, const Mesh &first_mesh, const std::optional<Member> &member, const Budget &budget,
                Observer &observer)
{
  Results results{model, first_mesh};
  results.strength_field = settle_strength(model, budget, observer);
  if (results.lacks_strength())
    return without_steps(with_consequences_of_bounds(results, member, budget, observer.audience()),
                         PathEnding::stopped);

  const Restart restart = observer.restart_on(results);
  if (model.analysis.finds_bounds)
    results.collapse = find_bounds(results, restart, budget, observer);
  results = with_consequences_of_bounds(std::move(results), member, budget, observer.audience());
  std::tie(results.service, results.seconds_of_service) = states_of_service(results, budget, observer);

  const std::optional<Checkpoint> followed = follow_path(results, restart, budget, observer);
  if (followed)
    results.load_path = followed->path;
  if (results.can_show_ductility())
    results.ductility = ductility_demand(followed->mesh, followed->path.state.unknowns, *results.lower_bound(), budget);
  results.given_ductility = ductility_at_given_load(results, followed, budget);

  if (!results.collapse && followed && needs_proof(followed->path))
  {
    results.collapse = find_bounds(results, restart, budget, observer);
    results = with_consequences_of_bounds(std::move(results), member, budget, observer.audience());
  }
  return concluded(std::move(results));
}
}
