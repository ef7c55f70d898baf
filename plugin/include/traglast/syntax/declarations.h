#pragma once

#include <traglast/materials/parameters.h>

#include <functional>

namespace Traglast
{
using Declaration = std::function<void(dealii::ParameterHandler &)>;

/// Gives a kind of subsection its parameters, while the library is loaded. False if it has some already.
bool register_parameters(const std::string &kind, const Declaration &declaration);

/// One kind of subsection of the parameter file.
struct SectionKind
{
  /// Empty for the top level.
  std::string name;
  /// The kind that it stands in.
  std::string parent;
  /// Whether the user gives each one a name.
  bool is_named;
  std::string description;

  void declare_parameters(dealii::ParameterHandler &parameters) const;
};

/// All kinds, the top level first.
const std::vector<SectionKind> &section_kinds();

struct DeclaredParameter
{
  std::string name;
  std::string value;
  std::string documentation;
};

/// The parameters of a handler without subsections, in the order of their declaration.
std::vector<DeclaredParameter> list_parameters(const dealii::ParameterHandler &parameters);
}
