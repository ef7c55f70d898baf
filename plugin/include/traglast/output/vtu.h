#pragma once

#include <traglast/mesh/sharing.h>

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
  void add(const std::string &name, const std::vector<double> &tuple) { append(name, tuple.data(), tuple.size()); }
  void add(const std::string &name, double value) { append(name, &value, 1); }
  void add(const std::string &name, const SpaceVector &vector) { append(name, &vector[0], 3); }
  /// As xx, yy, xy.
  void add(const std::string &name, const dealii::SymmetricTensor<2, 2> &tensor)
  {
    append(name, std::array<double, 3>{tensor[0][0], tensor[1][1], tensor[0][1]}.data(), 3);
  }

  void append_to(std::string &xml) const;
  /// The tags of a `.pvtu` file that declare the arrays.
  std::string declarations() const;
  /// Replaces the arrays by those of all ranks, which have so many tuples for each item of a list.
  void gather(const Team &team, const SerialOrder &order, std::size_t n_tuples, Audience audience);

  /// Writes single precision.
  bool is_rounded = false;

  struct Array
  {
    std::string name;
    std::size_t n_components;
    std::vector<double> values;
  };
  std::vector<Array> arrays;

private:
  std::string attributes_of(const Array &array) const;
  void append(const std::string &name, const double *tuple, std::size_t n_components);

  /// Arrays are mostly filled in turn.
  std::size_t last_used = 0;
};

/// A VTK file of cells of one kind that share no points. It keeps every digit, which deal.II's DataOut does not.
struct VtuFile
{
  enum class CellType
  {
    triangle = 5,
    /// The ends, then the middle.
    quadratic_line = 21,
    /// The corners, then the middles of the sides that start at them.
    quadratic_triangle = 22
  };

  VtuFile(const CellType type, Mesh mesh) : mesh(std::move(mesh)), type(type) {}

  /// Starts a cell that shows a cell or an edge of the mesh. False if that is another rank's to add.
  bool begin_cell(const Entity &shown);
  /// The point is relative to the model's origin.
  void add_point(const SpaceVector &point) { points.add("Points", point + mesh.model().origin); }
  std::size_t points_per_cell() const { return type == CellType::quadratic_triangle ? 6 : 3; }
  std::size_t n_cells() const
  {
    return points.arrays.empty() ? 0 : points.arrays[0].values.size() / 3 / points_per_cell();
  }

  /// All ranks of the mesh's team come here. The audience then has the file that one process would make.
  void gather(Audience audience);
  std::string text() const;
  /// Of the `.pvtu` file whose pieces are like this one.
  std::string text_of_index(const std::vector<std::string> &pieces) const;

  Mesh mesh;
  DataArrays points;
  DataArrays point_data;
  DataArrays cell_data;
  DataArrays field_data;

private:
  CellType type;
  std::vector<ListItem> items;
};
}
