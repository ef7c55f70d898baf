#include <traglast/load_path/shared_state.h>
#include <traglast/output/checkpoint.h>
#include <traglast/output/checkpoint_file.h>

namespace Traglast
{
namespace
{
Json json_of(const std::optional<PathEvent> &event)
{
  return event ? Json{event->stage, event->stage_factor, event->load_factor} : Json();
}

std::optional<PathEvent> event_from(const Json &json)
{
  return json.is_null() ? std::nullopt : std::optional(PathEvent{json.at(0), json.at(1), json.at(2)});
}

Json json_of_history(const MembraneHistory &history)
{
  const Strain &crushed = history.concrete_plastic_strain;
  return {crushed[0][0], crushed[1][1], crushed[0][1], history.steel_plastic_strains};
}

/// Without its state, which only the ranks together have.
Json json_of(const PathRecord &path)
{
  Json json = {{"first_cracking", json_of(path.first_cracking)},
               {"first_yield", json_of(path.first_yield)},
               {"first_crushing", json_of(path.first_crushing)},
               {"failed_steps", path.n_failed_steps}};
  for (const PathStep &step : path.steps)
    json["steps"].push_back({json_of(PathEvent(step)), step.displacement, step.stage_displacement, step.measures,
                             step.residual, step.iterations});
  return json;
}

PathState state_from(const Json &json, const Mesh &mesh)
{
  PathState state{json.at("unknowns"), {}, json.at("bar_plastic_strains")};
  for (const Json &history : json.at("histories"))
    state.histories.push_back({plane_tensor(history.at(0), history.at(1), history.at(2)), history.at(3)});
  for (const Json &normal : json.value("cracks", Json::array()))
    state.cracks.push_back(normal.is_null() ? CrackState() : normal.get<double>());
  require_fit(state.histories.size() >= 3 * mesh.cells().size() &&
              state.cracks.size() ==
                (mesh.model().analysis.path_behaviour == PathBehaviour::plastic ? 0 : mesh.n_cells()));
  return state;
}

PathRecord path_from(const Json &json, const Mesh &mesh)
{
  PathRecord path;
  path.first_cracking = event_from(json.at("first_cracking"));
  path.first_yield = event_from(json.at("first_yield"));
  path.first_crushing = event_from(json.at("first_crushing"));
  path.n_failed_steps = json.at("failed_steps");
  for (const Json &step : json.at("steps"))
  {
    path.steps.push_back(
      {event_from(step.at(0)).value_or(PathEvent()), step.at(1), step.at(2), step.at(3), step.at(4), step.at(5)});
    require_fit(path.steps.back().stage < mesh.model().stages.size());
  }
  require_fit(!path.steps.empty());
  path.reached_last_stage = path.steps.back().stage + 1 == mesh.model().stages.size();
  return path;
}
}

SharedText checkpoint_json(const Fingerprint &fingerprint, const DisplacementElements &elements, const PathRecord &path)
{
  const Team &team = elements.mesh.team();
  CheckpointWriter writer(team);
  const PathState runs = runs_of(path.state, elements);
  Json json = json_of(path);
  json["unknowns"] = writer.list(runs.unknowns);
  json["bar_plastic_strains"] = writer.list(runs.bar_plastic_strains);
  json["histories"] = writer.list(runs.histories, json_of_history);
  if (team.any(!runs.cracks.empty()))
    json["cracks"] = writer.list(runs.cracks, or_null<double>);
  return writer.sealed(fingerprint, {{"mesh", writer.mesh(elements.mesh)},
                                     {"inset", elements.inset},
                                     {"path", json},
                                     {"is_to_be_solved_again", false}});
}

std::optional<Checkpoint> read_checkpoint(const std::filesystem::path &file, const Fingerprint &fingerprint,
                                          const Mesh &first_mesh)
{
  const Team &team = first_mesh.team();
  PathMesh whole{first_mesh};
  std::optional<PathRecord> path;
  unseal(team, file, fingerprint,
         [&](const Json &content)
         {
           const std::optional<Mesh> mesh = mesh_from(content.at("mesh"), first_mesh);
           if (!mesh)
             return;
           whole = {*mesh, content.at("inset")};
           path = path_from(content.at("path"), *mesh);
           path->state = state_from(content.at("path"), *mesh);
           if (content.at("is_to_be_solved_again").get<bool>() || !is_as_stored(*mesh, content.at("mesh")))
             path = adopt_path(whole, *path);
         });
  if (!team.any(path.has_value()))
    return std::nullopt;
  const Json steps = Json::parse(team.broadcast(path ? json_of(*path).dump() : ""));
  Checkpoint checkpoint{{balanced_for_path(whole.mesh.shared_by(team)), team.broadcast_value(whole.inset)},
                        path_from(steps, first_mesh)};
  const std::optional<PathState> state =
    scattered(path ? path->state : checkpoint.path.state, DisplacementElements(checkpoint.mesh));
  if (!state)
    throw refusal_of_misfit(file);
  checkpoint.path.state = *state;
  return checkpoint;
}
}
