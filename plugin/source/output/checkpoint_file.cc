#include <traglast/bounds/mesh_check.h>
#include <traglast/output/checkpoint.h>
#include <traglast/output/checkpoint_file.h>
#include <traglast/output/result_folder.h>

#include <fmt/format.h>
#include <boost/crc.hpp>

#include <algorithm>
#include <fstream>
#include <set>

namespace Traglast
{
namespace
{
std::uint32_t checksum_of(const std::string &text)
{
  boost::crc_32_type sum;
  sum.process_bytes(text.data(), text.size());
  return sum.checksum();
}

void drop_inessentials(Section &section)
{
  const std::set<std::string> names = {"Title", "Time limit", "Export programmes", "Linear solver", "Display units"};
  section.entries.erase(std::remove_if(section.entries.begin(), section.entries.end(),
                                       [&names](const Entry &entry) { return names.count(entry.name) > 0; }),
                        section.entries.end());
  for (Section &child : section.children)
    drop_inessentials(child);
}

/// Gives the corners of a layout the first numbers, and their exact positions. False if one is no vertex.
bool put_corners_first(const Layout &layout, std::vector<SpaceVector> &vertices, std::vector<Cell> &cells)
{
  const double tolerance = layout.model.tolerance();
  std::vector<VertexIndex> numbers(vertices.size(), no_index);
  std::vector<SpaceVector> ordered;
  for (const Corner &corner : layout.corners)
  {
    const std::vector<SpaceVector>::const_iterator found =
      std::find_if(vertices.cbegin(), vertices.cend(),
                   [&](const SpaceVector &vertex) { return (vertex - corner.position).norm() <= tolerance; });
    if (found == vertices.cend())
      return false;
    numbers[static_cast<std::size_t>(found - vertices.cbegin())] = static_cast<VertexIndex>(ordered.size());
    ordered.push_back(corner.position);
  }
  for (std::size_t v = 0; v < vertices.size(); ++v)
    if (numbers[v] == no_index)
    {
      numbers[v] = static_cast<VertexIndex>(ordered.size());
      ordered.push_back(vertices[v]);
    }
  vertices = ordered;
  for (Cell &cell : cells)
    for (VertexIndex &vertex : cell.vertices)
      vertex = numbers[vertex];
  return true;
}

CurveIndex curve_along(const Layout &layout, const Segment &side)
{
  const double tolerance = layout.model.tolerance();
  for (CurveIndex c = 0; c < layout.curves.size(); ++c)
    if (const Segment &own = layout.curves[c].segment;
        own.distance_to(side.start) <= tolerance && own.distance_to(side.end) <= tolerance)
      return c;
  return no_index;
}
}

std::string fingerprint_of(Section input)
{
  drop_inessentials(input);
  // Without the defaults, a release that adds a parameter still knows the input.
  return as_valid_utf8(to_text(without_defaults(input)));
}

std::string sealed(const int format, const std::string &fingerprint, Json content)
{
  content["input"] = fingerprint;
  const std::string text = content.dump();
  return fmt::format("{{\"format\": {}, \"program\": \"{}\", \"checksum\": {}, \"content\":\n{}}}\n", format, signature,
                     checksum_of(text), text);
}

void unseal(const std::filesystem::path &file, const int newest, const std::string &fingerprint,
            const std::function<void(const Json &, int)> &read)
{
  const auto refusal = [&file](const std::string &cause) {
    return InputError({file.string(), 1}, cause + "; run without '--resume' to start again");
  };
  try
  {
    std::ifstream stream(file);
    const Json json = Json::parse(stream);
    const int format = json.at("format");
    if (format < 1 || format > newest)
      throw refusal(fmt::format("the checkpoint has the format {}, and this version reads up to {}", format, newest));
    const Json &content = json.at("content");
    if (json.at("checksum") != checksum_of(content.dump()))
      throw refusal("the checkpoint is damaged");
    if (content.at("input") != fingerprint)
      throw refusal("the model has changed since this checkpoint was written");
    read(content, format);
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

void require_fit(const bool holds)
{
  if (!holds)
    throw std::invalid_argument("its content does not fit the model");
}

Json json_of_mesh(const Mesh &mesh)
{
  Json json;
  for (const SpaceVector &vertex : mesh.vertices())
    json["vertices"].push_back({vertex[0], vertex[1], vertex[2]});
  for (const Cell &cell : mesh.cells())
    json["cells"].push_back({cell.vertices, cell.zone, cell.curves});
  return json;
}

std::optional<Mesh> mesh_from(const Json &json, const Mesh &first_mesh)
{
  std::vector<SpaceVector> vertices;
  for (const Json &vertex : json.at("vertices"))
    vertices.push_back(space_vector(vertex.at(0), vertex.at(1), vertex.at(2)));
  std::vector<Cell> cells;
  for (const Json &entry : json.at("cells"))
  {
    const Cell &cell = cells.emplace_back(Cell{entry.at(0), entry.at(1), entry.at(2)});
    for (unsigned int i = 0; i < 3; ++i)
      require_fit(cell.vertices[i] < vertices.size());
    if (cell.zone >= first_mesh.model().zones.size())
    {
      require_fit(first_mesh.model().follows_strain());
      return std::nullopt;
    }
  }
  if (!put_corners_first(first_mesh.layout(), vertices, cells))
    return std::nullopt;
  for (Cell &cell : cells)
    for (unsigned int i = 0; i < 3; ++i)
      if (cell.curves[i] != no_index)
        cell.curves[i] =
          curve_along(first_mesh.layout(), {vertices[cell.vertices[next(i)]], vertices[cell.vertices[previous(i)]]});
  const Mesh mesh = first_mesh.with_cells(vertices, cells);
  return tiles_its_layout(mesh) ? std::optional(mesh) : std::nullopt;
}
}
