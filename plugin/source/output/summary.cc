#include <traglast/bounds/failure.h>
#include <traglast/output/result_folder.h>
#include <traglast/output/results.h>

#include <nlohmann/json.hpp>

namespace Traglast
{
namespace
{
using Json = nlohmann::ordered_json;

template <typename Value>
Json or_null(const std::optional<Value> &value)
{
  return value ? Json(*value) : Json();
}

Json components(const Model &model, const SpaceVector &vector)
{
  return model.in_space ? Json{vector[0], vector[1], vector[2]} : Json{vector[0], vector[1]};
}

void add_lower(Json &summary, const Model &model, const LowerBound &bound)
{
  summary["certificate"] = {{"equilibrium_residual", bound.certificate.equilibrium_residual},
                            {"yield_excess", bound.certificate.yield_excess},
                            {"tension_allowance", bound.field.tension_allowance}};
  summary["cells"]["lower"] = bound.field.mesh.n_cells();
  summary["iterations"]["lower"] = bound.iterations;
  summary["reactions"] = summary["reaction_moments"] = Json::object();
  for (SupportIndex s = 0; s < model.supports.size(); ++s)
  {
    const Reaction &reaction = bound.certificate.reactions[s];
    summary["reactions"][model.supports[s].name] = components(model, reaction.force);
    summary["reaction_moments"][model.supports[s].name] =
      model.in_space ? components(model, reaction.moment) : Json(reaction.moment[2]);
  }
}

void add_upper(Json &summary, const Model &model, const UpperBound &bound, const bool names_parts)
{
  summary["cells"]["upper"] = bound.mechanism.mesh.n_cells();
  summary["iterations"]["upper"] = bound.iterations;
  summary["failure"] = Json::array();
  if (names_parts)
    for (const FailingPart &part : failing_parts(bound))
      summary["failure"].push_back(
        {{"part", part.description}, {"share", part.share}, {"place", components(model, part.place + model.origin)}});
}

void add_bounds(Json &summary, const Model &model, const Collapse &collapse)
{
  const Bracket &bracket = collapse.bracket();
  if (collapse.reached_last_stage)
    summary["gap"] = or_null(bracket.gap());
  if (bracket.lower)
    add_lower(summary, model, *bracket.lower);
  if (bracket.upper)
    add_upper(summary, model, *bracket.upper,
              bracket.ending != Ending::free_motion && bracket.ending != Ending::no_strength);
  summary["stalled_solves"] = bracket.n_stalled_solves;
  const bool is_decided = collapse.status != Status::no_collapse &&
                          (collapse.reached_last_stage || collapse.status != Status::gap_not_reached);
  summary["collapse_stage"] = is_decided ? Json(collapse.stages.back().stage.name) : Json();
  for (const auto &[stage, own] : collapse.stages)
    summary["stages"].push_back({{"name", stage.name},
                                 {"lower_bound", own.lower ? Json(own.lower->load_factor()) : Json()},
                                 {"upper_bound", own.upper ? Json(own.upper->load_factor()) : Json()}});
}

Json json_of(const Model &model, const LoadPath &path)
{
  const auto factor = [](const std::optional<PathEvent> &event) { return event ? Json(event->load_factor) : Json(); };
  const auto whole = [&model](const std::optional<PathEvent> &event) {
    return event ? Json{{"stage", model.stages[event->stage].name}, {"stage_factor", event->stage_factor}} : Json();
  };
  return {{"collapse_factor", or_null(path.collapse_factor())},
          {"steps", path.steps.empty() ? 0 : path.steps.size() - 1},
          {"first_yield", factor(path.first_yield)},
          {"first_crushing", factor(path.first_crushing)},
          {"ending", name_of(path.ending)},
          {"ductility_governs", path.ductility_governs()},
          {"failed_steps", path.n_failed_steps},
          {"cells", path.n_cells},
          {"events", {{"first_yield", whole(path.first_yield)}, {"first_crushing", whole(path.first_crushing)}}}};
}
}

std::string summary_json(const Results &results)
{
  const Model &model = results.model;
  Json summary = {{"format", 1},
                  {"program", signature + " " TRAGLAST_VERSION},
                  {"title", model.title},
                  {"status", name_of(results.status)},
                  {"message", results.message()},
                  {"lower_bound", or_null(results.lower_bound())},
                  {"upper_bound", or_null(results.upper_bound())},
                  {"gap", nullptr},
                  {"seconds", results.seconds}};
  if (results.collapse)
  {
    add_bounds(summary, model, *results.collapse);
    summary["seconds_of"]["bounds"] = results.seconds_of_bounds;
  }
  if (results.load_path)
  {
    summary["load_path"] = json_of(model, *results.load_path);
    summary["seconds_of"]["load_path"] = results.seconds_of_load_path;
  }
  summary["notes"] = model.notes;
  return summary.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}
}
