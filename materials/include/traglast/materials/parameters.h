#pragma once

#include <traglast/materials/units.h>

#include <deal.II/base/parameter_handler.h>

namespace Traglast
{
/// Refuses the value of a parameter. The reader adds the file and the line.
class ParameterError : public std::runtime_error
{
public:
  /// `cause` continues a sentence that begins with the parameter's name.
  ParameterError(std::string name, const std::string &cause) : std::runtime_error(cause), name(std::move(name)) {}

  std::string name;
};

enum class Range
{
  positive,
  not_negative,
  any
};

/// Declares a parameter whose value may have a unit. An empty default makes `get_quantity` require it.
void declare(dealii::ParameterHandler &parameters, const std::string &name, const std::string &default_value,
             const std::string &documentation);

/// The value in mm, N, MPa or radians. Throws ParameterError.
double get_quantity(const dealii::ParameterHandler &parameters, const std::string &name, Dimension dimension,
                    Range range = Range::positive);

/// Whether the value is the word `automatic`.
bool is_automatic(const dealii::ParameterHandler &parameters, const std::string &name);
}
