#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace Traglast
{
/// Values are held in mm, N, MPa, radians, seconds and fractions. A bare angle is read as degrees.
enum class Dimension
{
  number,
  length,
  area,
  force,
  moment,
  line_load,
  stress,
  unit_weight,
  angle,
  time,
  /// A change of it, in K.
  temperature
};

/// A text that is not the value asked for. The message says why.
class ValueError : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};

/// Rows joined by `;`, each of numbers joined by `,`.
using NumberTable = std::vector<std::vector<double>>;

/// Reads finite numbers. A unit at the end applies to all of them; or each number has its own.
NumberTable parse_table(const std::string &text, Dimension dimension);

/// Reads one number, with or without a unit.
double parse_quantity(const std::string &text, Dimension dimension);

/// In mm, N, MPa or radians. No unit is that of a bare number. Throws ValueError.
double size_of_unit(const std::string &written, Dimension dimension);

/// The units of a dimension, joined by commas. The first is that of a bare number.
std::string list_units(Dimension dimension);
}
