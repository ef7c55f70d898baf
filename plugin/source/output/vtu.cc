#include <traglast/output/result_folder.h>
#include <traglast/output/vtu.h>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <charconv>

namespace Traglast
{
std::string escape_xml(const std::string &text)
{
  // The round trip through JSON replaces bytes that are not UTF-8.
  const std::string valid =
    nlohmann::json::parse(nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
  std::string escaped;
  for (const char letter : valid)
    if (letter == '&' || letter == '<' || letter == '>' || letter == '"' || letter == '\'')
      escaped += fmt::format("&#{};", static_cast<int>(letter));
    else
      escaped += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
  return escaped;
}

void DataArrays::add(const std::string &name, const std::vector<double> &tuple)
{
  std::vector<Array>::iterator array =
    std::find_if(arrays.begin(), arrays.end(), [&name](const Array &known) { return known.name == name; });
  if (array == arrays.end())
    array = arrays.insert(array, {name, tuple.size(), {}});
  array->values.insert(array->values.end(), tuple.begin(), tuple.end());
}

std::string DataArrays::to_xml() const
{
  std::string xml;
  for (const Array &array : arrays)
  {
    xml += fmt::format("<DataArray type=\"Float{}\" Name=\"{}\"{} NumberOfTuples=\"{}\" format=\"ascii\">\n",
                       is_rounded ? 32 : 64, escape_xml(array.name),
                       array.n_components > 1 ? fmt::format(" NumberOfComponents=\"{}\"", array.n_components) : "",
                       array.values.size() / array.n_components);
    for (const double value : array.values)
    {
      // Readers refuse subnormal numbers.
      std::array<char, 32> digits = {};
      char *end =
        is_rounded
          ? std::to_chars(digits.begin(), digits.end(), std::abs(value) < 1e-30 ? 0.0F : static_cast<float>(value)).ptr
          : std::to_chars(digits.begin(), digits.end(), value).ptr;
      xml.append(digits.data(), end) += ' ';
    }
    xml += "\n</DataArray>\n";
  }
  return xml;
}

void VtuFile::add_point(const SpaceVector &point)
{
  points.add("Points", point + origin);
  ++n_points;
}

std::string VtuFile::to_xml() const
{
  const std::size_t per_cell = type == CellType::line ? 2 : type == CellType::quadratic_triangle ? 6 : 3;
  const std::size_t n_cells = n_points / per_cell;
  const auto integers = [](const std::string &number_type, const std::string &name, const std::size_t count,
                           const std::size_t first, const std::size_t step)
  {
    std::string values;
    for (std::size_t i = 0; i < count; ++i)
      values += fmt::format("{} ", first + i * step);
    return fmt::format("<DataArray type=\"{}\" Name=\"{}\" format=\"ascii\">\n{}\n</DataArray>\n", number_type, name,
                       values);
  };
  const std::string no_points =
    "<DataArray type=\"Float64\" NumberOfComponents=\"3\" format=\"ascii\">\n</DataArray>\n";
  return fmt::format(
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- {}. Units: N, mm, MPa, degrees. -->\n"
    "<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" "
    "byte_order=\"LittleEndian\">\n<UnstructuredGrid>\n<FieldData>\n{}</FieldData>\n"
    "<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<Points>\n{}</Points>\n<Cells>\n{}{}{}</Cells>\n"
    "<PointData>\n{}</PointData>\n<CellData>\n{}</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n",
    signature, field_data.to_xml(), n_points, n_cells, n_points > 0 ? points.to_xml() : no_points,
    integers("Int64", "connectivity", n_points, 0, 1), integers("Int64", "offsets", n_cells, per_cell, per_cell),
    integers("UInt8", "types", n_cells, static_cast<std::size_t>(type), 0), point_data.to_xml(), cell_data.to_xml());
}
}
