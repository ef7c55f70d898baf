#include <traglast/materials/parameters.h>

#include <boost/algorithm/string/predicate.hpp>

namespace Traglast
{
void declare(dealii::ParameterHandler &parameters, const std::string &name, const std::string &default_value,
             const std::string &documentation)
{
  parameters.declare_entry(name, default_value, dealii::Patterns::Anything(), documentation);
}

double get_quantity(const dealii::ParameterHandler &parameters, const std::string &name, const Dimension dimension,
                    const Range range)
{
  const std::string text = parameters.get(name);
  if (text.empty())
    throw ParameterError(name, "is required; add 'set " + name + " = ...'");
  double value = 0;
  try
  {
    value = parse_quantity(text, dimension);
  }
  catch (const ValueError &error)
  {
    throw ParameterError(name, error.what());
  }
  if (range == Range::positive && value <= 0)
    throw ParameterError(name, "must be more than zero");
  if (range == Range::not_negative && value < 0)
    throw ParameterError(name, "must not be negative");
  return value;
}

bool is_automatic(const dealii::ParameterHandler &parameters, const std::string &name)
{
  return boost::iequals(parameters.get(name), "automatic");
}
}
