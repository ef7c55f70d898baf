#include <traglast/input/read_parts.h>
#include <traglast/material_parameters.h>
#include <traglast/materials/registry.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
using DeclaredParameters = std::vector<DeclaredParameter>;

/// Of a kind of subsection, those that have a meaning for a WallSection.
DeclaredParameters chosen_from(const std::string &kind, const std::set<std::string> &names)
{
  dealii::ParameterHandler all;
  SectionKind{kind, "", false, ""}.declare_parameters(all);
  DeclaredParameters chosen;
  for (const DeclaredParameter &parameter : list_parameters(all))
    if (names.count(parameter.name) > 0)
      chosen.push_back(parameter);
  return chosen;
}

DeclaredParameters of_concrete()
{
  DeclaredParameters all = chosen_from("Material", {"Model", "Unit weight"});
  for (const auto &[name, model] : concrete_models())
  {
    dealii::ParameterHandler own;
    model.declare_parameters(own);
    for (const DeclaredParameter &parameter : list_parameters(own))
      if (std::none_of(all.begin(), all.end(),
                       [&](const DeclaredParameter &other) { return other.name == parameter.name; }))
        all.push_back(parameter);
  }
  return all;
}

DeclaredParameters of_layer()
{
  return chosen_from("Reinforcement", {"Angle", "Ratio", "Bars", "Yield strength", "Compression", "Elastic modulus"});
}

DeclaredParameters of_factors() { return chosen_from("Analysis", {"Concrete partial factor", "Steel partial factor"}); }

DeclaredParameters of_thickness() { return {{"Thickness", "", "Required."}}; }

/// Models may have one parameter with different defaults. So the handler has none, and empty stands for not given.
void declare_empty(dealii::ParameterHandler &parameters, const DeclaredParameters &declared)
{
  for (const auto &[name, value, documentation] : declared)
    declare(parameters, name, "",
            value.empty() ? documentation : fmt::format("{} If empty, {}.", documentation, value));
}

Section given_in(const dealii::ParameterHandler &parameters, const std::string &heading,
                 const DeclaredParameters &declared)
{
  Section section{heading, {"the ParameterHandler", 0}, {}, {}};
  for (const DeclaredParameter &parameter : declared)
    if (const std::string value = parameters.get(parameter.name); !value.empty())
      section.entries.push_back({parameter.name, value, section.location});
  return section;
}
}

void MaterialParameters::declare(dealii::ParameterHandler &parameters) const
{
  for (const DeclaredParameters &declared : {of_thickness(), of_concrete(), of_factors()})
    declare_empty(parameters, declared);
  for (const std::string &name : layers)
  {
    parameters.enter_subsection("Reinforcement " + name);
    declare_empty(parameters, of_layer());
    parameters.leave_subsection();
  }
}

WallSection MaterialParameters::read(dealii::ParameterHandler &parameters) const
{
  Section input = given_in(parameters, "Material", of_concrete());
  for (const std::string &name : layers)
  {
    parameters.enter_subsection("Reinforcement " + name);
    if (Section layer = given_in(parameters, "Reinforcement " + name, of_layer()); !layer.entries.empty())
      input.children.push_back(std::move(layer));
    parameters.leave_subsection();
  }
  Faults faults;
  Material material = read_material(input, faults);
  if (material.follows_strain())
    faults.add(input.location,
               "'strain field' needs a whole 'Structure'; give the 'Effectiveness factor' a number or a code");
  Section factors = given_in(parameters, "Analysis", of_factors());
  const Analysis analysis = read_analysis(factors, faults);
  Section panel = given_in(parameters, "Material", of_thickness());
  SectionReader reader(panel, "Panel", faults);
  const double thickness = read_length(reader, "Thickness");
  faults.refuse_if_any();
  material.apply(analysis.partial_factors);
  return {material.membrane(thickness, 1), thickness, material.unit_weight};
}
}
