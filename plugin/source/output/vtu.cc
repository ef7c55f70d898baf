#include <traglast/output/result_folder.h>
#include <traglast/output/vtu.h>
#include <traglast/syntax/json.h>

#include <fmt/format.h>
#include <boost/algorithm/string/replace.hpp>

#include <deal.II/base/utilities.h>
#include <zlib.h>
#include <algorithm>

namespace Traglast
{
std::string escape_xml(const std::string &text)
{
  std::string escaped;
  for (const char letter : as_valid_utf8(text))
    if (letter == '&' || letter == '<' || letter == '>' || letter == '"' || letter == '\'')
      escaped += fmt::format("&#{};", static_cast<int>(letter));
    else
      escaped += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
  // XML allows all other characters.
  for (const char *noncharacter : {"\xef\xbf\xbe", "\xef\xbf\xbf"})
    boost::replace_all(escaped, noncharacter, "\ufffd");
  return escaped;
}

namespace
{
/// VTK's inline form: a header with the count and the sizes of the blocks, and then the blocks, each part in base 64.
template <typename Number>
void append_array(std::string &xml, const std::string &attributes, const std::vector<Number> &numbers)
{
  const std::uint64_t n_bytes = numbers.size() * sizeof(Number);
  uLongf n_packed = compressBound(n_bytes);
  std::vector<unsigned char> packed(n_packed);
  if (compress2(packed.data(), &n_packed, reinterpret_cast<const Bytef *>(numbers.data()), n_bytes, Z_BEST_SPEED) !=
      Z_OK)
    throw std::bad_alloc();
  packed.resize(numbers.empty() ? 0 : n_packed);
  const std::vector<std::uint64_t> header =
    numbers.empty() ? std::vector<std::uint64_t>{0, 0, 0} : std::vector<std::uint64_t>{1, n_bytes, n_bytes, n_packed};
  const unsigned char *first = reinterpret_cast<const unsigned char *>(header.data());
  xml += fmt::format("<DataArray {} format=\"binary\">\n{}{}\n</DataArray>\n", attributes,
                     dealii::Utilities::encode_base64({first, first + header.size() * sizeof(std::uint64_t)}),
                     dealii::Utilities::encode_base64(packed));
}

std::vector<std::int64_t> multiples_of(const std::size_t step, const std::size_t first, const std::size_t count)
{
  std::vector<std::int64_t> multiples(count);
  for (std::size_t i = 0; i < count; ++i)
    multiples[i] = static_cast<std::int64_t>((first + i) * step);
  return multiples;
}

std::string head_of_file(const std::string &kind)
{
  return fmt::format(
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- {}. Units: N, mm, MPa, degrees. -->\n"
    "<VTKFile type=\"{}\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\" "
    "compressor=\"vtkZLibDataCompressor\">\n",
    signature, kind);
}
}

void DataArrays::append(const std::string &name, const double *tuple, const std::size_t n_components)
{
  std::size_t n_tried = 0;
  while (n_tried < arrays.size() && arrays[last_used = (last_used + 1) % arrays.size()].name != name)
    ++n_tried;
  if (n_tried == arrays.size())
  {
    last_used = arrays.size();
    arrays.push_back({name, n_components, {}});
  }
  arrays[last_used].values.insert(arrays[last_used].values.end(), tuple, tuple + n_components);
}

std::string DataArrays::attributes_of(const Array &array) const
{
  return fmt::format("type=\"Float{}\" Name=\"{}\"{}", is_rounded ? 32 : 64, escape_xml(array.name),
                     array.n_components > 1 ? fmt::format(" NumberOfComponents=\"{}\"", array.n_components) : "");
}

void DataArrays::append_to(std::string &xml) const
{
  for (const Array &array : arrays)
    if (const std::string attributes =
          fmt::format("{} NumberOfTuples=\"{}\"", attributes_of(array), array.values.size() / array.n_components);
        is_rounded)
      append_array(xml, attributes, std::vector<float>(array.values.begin(), array.values.end()));
    else
      append_array(xml, attributes, array.values);
}

std::string DataArrays::declarations() const
{
  std::string xml;
  for (const Array &array : arrays)
    xml += fmt::format("<PDataArray {}/>\n", attributes_of(array));
  return xml;
}

void DataArrays::gather(const Team &team, const SerialOrder &order, const std::size_t n_tuples, const Audience audience)
{
  // A rank without cells does not know the arrays.
  const Rank model = team.rank_of_largest(static_cast<double>(arrays.size()));
  arrays.resize(team.broadcast_value(arrays.size(), model));
  for (Array &array : arrays)
  {
    array.name = team.broadcast(array.name, model);
    array.n_components = team.broadcast_value(array.n_components, model);
    array.values = order.gather(array.values, audience, n_tuples * array.n_components);
  }
}

bool VtuFile::begin_cell(const Entity &shown)
{
  if (mesh.is_own(shown))
    items.push_back({0, shown});
  return mesh.is_own(shown);
}

void VtuFile::gather(const Audience audience)
{
  const Team team = mesh.team();
  if (team.is_alone())
    return;
  const SerialOrder order(mesh, items);
  points.gather(team, order, points_per_cell(), audience);
  point_data.gather(team, order, points_per_cell(), audience);
  cell_data.gather(team, order, 1, audience);
  items = {};
  mesh = mesh.with_cells({}, {});
}

std::string VtuFile::text() const
{
  const std::size_t per_cell = points_per_cell();
  const std::size_t n_points = per_cell * n_cells();
  std::string xml = head_of_file("UnstructuredGrid") + "<UnstructuredGrid>\n<FieldData>\n";
  field_data.append_to(xml);
  xml +=
    fmt::format("</FieldData>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<Points>\n", n_points, n_cells());
  points.append_to(xml);
  if (points.arrays.empty())
    append_array(xml, R"(type="Float64" NumberOfComponents="3")", std::vector<double>());
  xml += "</Points>\n<Cells>\n";
  append_array(xml, R"(type="Int64" Name="connectivity")", multiples_of(1, 0, n_points));
  append_array(xml, R"(type="Int64" Name="offsets")", multiples_of(per_cell, 1, n_cells()));
  append_array(xml, R"(type="UInt8" Name="types")",
               std::vector<std::uint8_t>(n_cells(), static_cast<std::uint8_t>(type)));
  xml += "</Cells>\n<PointData>\n";
  point_data.append_to(xml);
  xml += "</PointData>\n<CellData>\n";
  cell_data.append_to(xml);
  xml += "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
  return xml;
}

std::string VtuFile::text_of_index(const std::vector<std::string> &pieces) const
{
  std::string xml = head_of_file("PUnstructuredGrid") +
                    fmt::format(
                      "<PUnstructuredGrid GhostLevel=\"0\">\n<PPoints>\n{}</PPoints>\n<PPointData>\n{}"
                      "</PPointData>\n<PCellData>\n{}</PCellData>\n",
                      points.declarations(), point_data.declarations(), cell_data.declarations());
  for (const std::string &piece : pieces)
    xml += fmt::format("<Piece Source=\"{}\"/>\n", escape_xml(piece));
  return xml + "</PUnstructuredGrid>\n</VTKFile>\n";
}
}
