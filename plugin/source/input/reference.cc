#include <traglast/input/job.h>
#include <traglast/input/read_code.h>
#include <traglast/materials/registry.h>
#include <traglast/members/builder.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
std::string table_of(const Declaration &declare_parameters)
{
  dealii::ParameterHandler parameters;
  declare_parameters(parameters);
  std::string table = "| Parameter | Default | Meaning |\n|---|---|---|\n";
  for (const DeclaredParameter &parameter : list_parameters(parameters))
    table += fmt::format("| `{}` | {} | {} |\n", parameter.name,
                         parameter.value.empty() ? "" : "`" + parameter.value + "`", parameter.documentation);
  return table;
}
}

std::string parameter_reference()
{
  std::string text =
    "# Parameters\n\n`traglast --parameters` prints this page. [Input](input.md) describes the syntax.\n";
  for (const SectionKind &kind : section_kinds())
  {
    if (kind.name.empty())
      text += "\n## Top level\n\n";
    else
      text += fmt::format("\n## `subsection {}{}`{}\n\n{}\n\n", kind.name, kind.is_named ? " NAME" : "",
                          kind.parent.empty() ? "" : ", in a " + kind.parent, kind.description);
    if (kind.name == "Annex")
      for (const CheckingCode *code : checking_codes())
        text +=
          fmt::format("### `Code = {}`\n\n{}{}", code->name,
                      table_of([code](dealii::ParameterHandler &parameters) { declare_annex(*code, parameters); }),
                      code == checking_codes().back() ? "" : "\n");
    else if (kind.name != "Truss")
      text += table_of([&kind](dealii::ParameterHandler &parameters) { kind.declare_parameters(parameters); });
    if (kind.name == "Member")
      for (const MemberType &type : member_types())
        text += fmt::format("\n### `Type = {}`\n\n{}\n\n{}", fmt::join(type.names, "` or `"), type.description,
                            table_of(type.declare_parameters));
    if (kind.name == "Material")
      for (const auto &[name, model] : concrete_models())
        text +=
          fmt::format("\n### `Model = {}`\n\n{}\n\n{}", name, model.description, table_of(model.declare_parameters));
  }
  text += "\n## Units\n\nA bare number has the first unit of its row.\n\n| Quantity | Units |\n|---|---|\n";
  const std::vector<std::pair<std::string, Dimension>> rows = {
    {"Ratio", Dimension::number},  {"Length", Dimension::length},           {"Area", Dimension::area},
    {"Force", Dimension::force},   {"Moment", Dimension::moment},           {"Line load", Dimension::line_load},
    {"Stress", Dimension::stress}, {"Unit weight", Dimension::unit_weight}, {"Angle", Dimension::angle},
    {"Time", Dimension::time},     {"Temperature", Dimension::temperature}};
  for (const auto &[name, dimension] : rows)
    text += fmt::format("| {} | {} |\n", name, list_units(dimension));
  return text;
}
}
