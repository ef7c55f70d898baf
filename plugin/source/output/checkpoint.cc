#include <traglast/bounds/mesh_check.h>
#include <traglast/output/checkpoint.h>
#include <traglast/output/result_folder.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>
#include <boost/crc.hpp>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <fstream>
#include <set>

namespace Traglast
{
namespace
{
using Json = nlohmann::ordered_json;
constexpr int format_version = 1;

std::uint32_t checksum_of(const std::string &text)
{
  boost::crc_32_type sum;
  sum.process_bytes(text.data(), text.size());
  return sum.checksum();
}

Json json_of(const std::optional<PathEvent> &event)
{
  return event ? Json{event->stage, event->stage_factor, event->load_factor} : Json();
}

std::optional<PathEvent> event_from(const Json &json)
{
  return json.is_null() ? std::nullopt : std::optional(PathEvent{json.at(0), json.at(1), json.at(2)});
}

Json json_of(const Mesh &mesh)
{
  Json json;
  for (const SpaceVector &vertex : mesh.vertices())
    json["vertices"].push_back({vertex[0], vertex[1], vertex[2]});
  for (const Cell &cell : mesh.cells())
    json["cells"].push_back({cell.vertices, cell.zone, cell.curves});
  return json;
}

void require(const bool holds)
{
  if (!holds)
    throw std::invalid_argument("its content does not fit the model");
}

Mesh mesh_from(const Json &json, const Mesh &first_mesh)
{
  std::vector<SpaceVector> vertices;
  for (const Json &vertex : json.at("vertices"))
    vertices.push_back(space_vector(vertex.at(0), vertex.at(1), vertex.at(2)));
  require(vertices.size() >= first_mesh.layout().corners.size());
  std::vector<Cell> cells;
  for (const Json &entry : json.at("cells"))
  {
    const Cell &cell = cells.emplace_back(Cell{entry.at(0), entry.at(1), entry.at(2)});
    for (unsigned int i = 0; i < 3; ++i)
      require(cell.vertices[i] < vertices.size() && cell.zone < first_mesh.model().zones.size() &&
              (cell.curves[i] == no_index || cell.curves[i] < first_mesh.layout().curves.size()));
  }
  Mesh mesh = first_mesh.with_cells(vertices, cells);
  require(tiles_its_layout(mesh));
  return mesh;
}

Json json_of(const LoadPath &path)
{
  Json json = {{"first_yield", json_of(path.first_yield)},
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
  return json;
}

LoadPath path_from(const Json &json, const Mesh &mesh)
{
  LoadPath path;
  path.first_yield = event_from(json.at("first_yield"));
  path.first_crushing = event_from(json.at("first_crushing"));
  path.n_failed_steps = json.at("failed_steps");
  json.at("unknowns").get_to(path.state.unknowns);
  json.at("bar_plastic_strains").get_to(path.state.bar_plastic_strains);
  for (const Json &step : json.at("steps"))
  {
    path.steps.push_back(
      {event_from(step.at(0)).value_or(PathEvent()), step.at(1), step.at(2), step.at(3), step.at(4), step.at(5)});
    require(path.steps.back().stage < mesh.model().stages.size());
  }
  require(!path.steps.empty() && json.at("histories").size() == 3 * mesh.cells().size());
  for (const Json &history : json.at("histories"))
  {
    require(history.at(3).size() ==
            mesh.zone_of(static_cast<CellIndex>(path.state.histories.size() / 3)).membrane.layers.size());
    path.state.histories.push_back({plane_tensor(history.at(0), history.at(1), history.at(2)), history.at(3)});
  }
  path.reached_last_stage = path.steps.back().stage + 1 == mesh.model().stages.size();
  return path;
}
}

std::string fingerprint_of(Section input)
{
  const auto drop = [](Section &section, const std::set<std::string> &names)
  {
    section.entries.erase(std::remove_if(section.entries.begin(), section.entries.end(),
                                         [&names](const Entry &entry) { return names.count(entry.name) > 0; }),
                          section.entries.end());
  };
  drop(input, {"Title"});
  for (Section &child : input.children)
    if (boost::iequals(child.kind(), "Analysis"))
      drop(child, {"Time limit", "Export programmes", "Linear solver"});
  return Json::parse(Json(to_text(input)).dump(-1, ' ', false, Json::error_handler_t::replace));
}

std::string checkpoint_json(const std::string &fingerprint, const PathMesh &mesh, const LoadPath &path)
{
  const std::string content =
    Json{{"input", fingerprint}, {"mesh", json_of(mesh.mesh)}, {"inset", mesh.inset}, {"path", json_of(path)}}.dump();
  return fmt::format("{{\"format\": {}, \"program\": \"{}\", \"checksum\": {}, \"content\":\n{}}}\n", format_version,
                     signature, checksum_of(content), content);
}

Checkpoint read_checkpoint(const std::filesystem::path &file, const std::string &fingerprint, const Mesh &first_mesh)
{
  const auto refusal = [&file](const std::string &cause) {
    return InputError({file.string(), 1}, cause + "; run without '--resume' to start again");
  };
  try
  {
    std::ifstream stream(file);
    const Json json = Json::parse(stream);
    if (json.at("format") != format_version)
      throw refusal(fmt::format("the checkpoint has the format {}, and this version reads {}", json.at("format").dump(),
                                format_version));
    const Json &content = json.at("content");
    if (json.at("checksum") != checksum_of(content.dump()))
      throw refusal("the checkpoint is damaged");
    if (content.at("input") != fingerprint)
      throw refusal("the model has changed since this checkpoint was written");
    const Mesh mesh = mesh_from(content.at("mesh"), first_mesh);
    return {{mesh, content.at("inset")}, path_from(content.at("path"), mesh)};
  }
  catch (const Json::exception &)
  {
    throw refusal("the checkpoint is damaged");
  }
  catch (const std::invalid_argument &error)
  {
    throw refusal(std::string("the checkpoint is damaged: ") + error.what());
  }
}
}
