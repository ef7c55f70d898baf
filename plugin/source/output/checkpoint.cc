#include <traglast/output/checkpoint.h>
#include <traglast/output/checkpoint_file.h>

namespace Traglast
{
namespace
{
/// Only a path whose concrete cracks needs the second.
constexpr int plastic_path_format = 1;
constexpr int path_format = 2;
/// Counts the ways in which the elements have laid out their unknowns. A file without it has the first.
constexpr int elements_revision = 2;

Json json_of(const std::optional<PathEvent> &event)
{
  return event ? Json{event->stage, event->stage_factor, event->load_factor} : Json();
}

std::optional<PathEvent> event_from(const Json &json)
{
  return json.is_null() ? std::nullopt : std::optional(PathEvent{json.at(0), json.at(1), json.at(2)});
}

Json json_of(const LoadPath &path)
{
  Json json = {{"first_cracking", json_of(path.first_cracking)},
               {"first_yield", json_of(path.first_yield)},
               {"first_crushing", json_of(path.first_crushing)},
               {"failed_steps", path.n_failed_steps},
               {"unknowns", path.state.unknowns},
               {"bar_plastic_strains", path.state.bar_plastic_strains}};
  for (const PathStep &step : path.steps)
    json["steps"].push_back({json_of(PathEvent(step)), step.displacement, step.stage_displacement, step.measures,
                             step.residual, step.iterations});
  Json::array_t histories;
  for (const MembraneHistory &history : path.state.histories)
  {
    const Strain &crushed = history.concrete_plastic_strain;
    histories.push_back({crushed[0][0], crushed[1][1], crushed[0][1], history.steel_plastic_strains});
  }
  json["histories"] = std::move(histories);
  for (const CrackState &normal : path.state.cracks)
    json["cracks"].push_back(or_null(normal));
  return json;
}

LoadPath path_from(const Json &json, const Mesh &mesh)
{
  LoadPath path;
  path.first_cracking = event_from(json.value("first_cracking", Json()));
  for (const Json &normal : json.value("cracks", Json::array()))
    path.state.cracks.push_back(normal.is_null() ? CrackState() : normal.get<double>());
  require_fit(path.state.cracks.size() ==
              (mesh.model().analysis.path_behaviour == PathBehaviour::plastic ? 0 : mesh.n_cells()));
  path.first_yield = event_from(json.at("first_yield"));
  path.first_crushing = event_from(json.at("first_crushing"));
  path.n_failed_steps = json.at("failed_steps");
  json.at("unknowns").get_to(path.state.unknowns);
  json.at("bar_plastic_strains").get_to(path.state.bar_plastic_strains);
  for (const Json &step : json.at("steps"))
  {
    // Release 0.1.0 has no measure of cracking.
    Json measures = step.at(3);
    measures.push_back(0);
    path.steps.push_back(
      {event_from(step.at(0)).value_or(PathEvent()), step.at(1), step.at(2), measures, step.at(4), step.at(5)});
    require_fit(path.steps.back().stage < mesh.model().stages.size());
  }
  require_fit(!path.steps.empty() && json.at("histories").size() >= 3 * mesh.cells().size());
  for (const Json &history : json.at("histories"))
  {
    path.state.histories.push_back({plane_tensor(history.at(0), history.at(1), history.at(2)), history.at(3)});
  }
  path.reached_last_stage = path.steps.back().stage + 1 == mesh.model().stages.size();
  return path;
}
}

std::string checkpoint_json(const std::string &fingerprint, const PathMesh &mesh, const LoadPath &path)
{
  return sealed(path.state.cracks.empty() ? plastic_path_format : path_format, fingerprint,
                {{"mesh", json_of_mesh(mesh.mesh)},
                 {"inset", mesh.inset},
                 {"path", json_of(path)},
                 {"elements", elements_revision}});
}

std::optional<Checkpoint> read_checkpoint(const std::filesystem::path &file, const std::string &fingerprint,
                                          const Mesh &first_mesh)
{
  std::optional<Checkpoint> checkpoint;
  unseal(file, path_format, fingerprint,
         [&](const Json &content, int /*format*/)
         {
           const std::optional<Mesh> mesh = mesh_from(content.at("mesh"), first_mesh);
           if (!mesh)
             return;
           const PathMesh path_mesh = {*mesh, content.at("inset")};
           std::optional<LoadPath> path = path_from(content.at("path"), *mesh);
           if (content.value("elements", 1) != elements_revision || json_of_mesh(*mesh) != content.at("mesh"))
             path = adopt_path(path_mesh, *path);
           if (path)
           {
             require_fit(fits(path->state, DisplacementElements(path_mesh)));
             checkpoint = {path_mesh, *path};
           }
         });
  return checkpoint;
}
}
