#pragma once

#include <traglast/model/geometry.h>

#include <string>
#include <vector>

namespace Traglast
{
/// Text for an XML attribute or element.
std::string escape_xml(const std::string &text);

/// Named arrays of numbers, in the order of their first use.
class DataArrays
{
public:
  /// Appends one tuple.
  void add(const std::string &name, const std::vector<double> &tuple);
  void add(const std::string &name, double value) { add(name, std::vector<double>{value}); }
  void add(const std::string &name, const SpaceVector &vector)
  {
    add(name, std::vector<double>{vector[0], vector[1], vector[2]});
  }
  /// As xx, yy, xy.
  void add(const std::string &name, const dealii::SymmetricTensor<2, 2> &tensor)
  {
    add(name, std::vector<double>{tensor[0][0], tensor[1][1], tensor[0][1]});
  }

  std::string to_xml() const;

  /// Writes single precision.
  bool is_rounded = false;

private:
  struct Array
  {
    std::string name;
    std::size_t n_components;
    std::vector<double> values;
  };
  std::vector<Array> arrays;
};

/// A VTK file of cells of one kind that share no points. It keeps every digit, which deal.II's DataOut does not.
struct VtuFile
{
  enum class CellType
  {
    line = 3,
    triangle = 5,
    /// The ends, then the middle.
    quadratic_line = 21,
    /// The corners, then the middles of the sides that start at them.
    quadratic_triangle = 22
  };

  VtuFile(const CellType type, const SpaceVector &origin) : type(type), origin(origin) {}

  /// The point is relative to the origin.
  void add_point(const SpaceVector &point);
  std::string to_xml() const;

  DataArrays point_data;
  DataArrays cell_data;
  DataArrays field_data;

private:
  CellType type;
  SpaceVector origin;
  DataArrays points;
  std::size_t n_points = 0;
};
}
