#include <traglast/codes/design_code.h>
#include <traglast/input/read_model.h>
#include <traglast/materials/registry.h>
#include <traglast/model/scaled_concrete.h>
#include <traglast/syntax/declarations.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
Reinforcement read_reinforcement(Section &section, Faults &faults)
{
  SectionReader reader(section, "Reinforcement", faults);
  Reinforcement reinforcement;
  reinforcement.name = reader.name();
  reinforcement.layer.angle = reader.quantity("Angle", Dimension::angle, Range::any);
  BarSizes sizes;
  if (reader.has_first_of("Ratio", "Bars"))
  {
    reinforcement.layer.ratio = read_ratio(reader, "Ratio");
    reinforcement.diameter = reader.has("Diameter") ? reader.quantity("Diameter", Dimension::length) : 0;
  }
  else
  {
    if (reader.has("Diameter"))
      reader.refuse("Diameter", "cannot stand beside 'Bars'; keep one");
    sizes = read_bar_sizes(reader, "Bars", true);
    reinforcement.area_per_length = sizes.area;
    reinforcement.diameter = sizes.diameter;
    reinforcement.n_nets = static_cast<unsigned int>(std::min(sizes.count, 2.0));
    // Its wires are cold-worked, whatever grade the bars beside it have.
    if (names_welded_mesh(reader.text("Bars")) && !reader.was_given("Ductility class"))
      reader.replace("Ductility class", "A");
  }
  // Tables give a strength of zero for steel that is not there.
  const bool is_absent = reader.has("Ratio") && reinforcement.layer.ratio == 0 &&
                         reader.quantity("Yield strength", Dimension::stress, Range::not_negative) == 0;
  reinforcement.layer.steel = is_absent ? Steel{1, true, 1} : read_steel(reader);
  if (!is_absent)
    reinforcement.ductility = read_ductility(reader, reinforcement.layer.steel);
  reinforcement.surface = read_surface(reader, sizes, reinforcement.layer.steel.yield_strength);
  reader.record_values();
  return reinforcement;
}

/// Puts the number of a named rule in the place of its name, where the concrete's model will look for it.
void resolve_rule(SectionReader &reader, Material &material)
{
  const std::string parameter = "Effectiveness factor";
  const double strength = material.cylinder_strength.emplace(reader.quantity("Concrete strength", Dimension::stress));
  const std::string text = reader.text(parameter);
  material.rule = rule_named(text);
  if (material.rule != nullptr)
  {
    material.effectiveness = material.rule->factor(strength);
    if (material.effectiveness <= 0)
      reader.refuse(parameter, fmt::format("gives no strength to concrete of {:g} MPa; choose another rule", strength));
  }
  else if (!text.empty() && std::isalpha(static_cast<unsigned char>(text.front())) != 0)
  {
    std::vector<std::string> names;
    for (const EffectivenessRule &rule : effectiveness_rules())
      names.push_back(rule.name);
    reader.refuse(parameter, fmt::format("is neither a number nor a rule; {}", suggest(text, names)));
  }
  else
    material.effectiveness = reader.quantity(parameter, Dimension::number);
  reader.replace(parameter, fmt::to_string(material.effectiveness));
}

double read_cracking_strength(SectionReader &reader, const Material &material)
{
  if (!reader.has("Cracking strength"))
    return material.cylinder_strength && material.concrete && is_modified_coulomb(*material.concrete)
             ? mean_tensile_strength(*material.cylinder_strength)
             : 0;
  const double strength = reader.quantity("Cracking strength", Dimension::stress);
  if (material.cylinder_strength && strength > *material.cylinder_strength / 4)
    reader.refuse("Cracking strength", "is more than a quarter of the 'Concrete strength'; check its unit");
  return strength;
}
}

Steel read_steel(SectionReader &reader)
{
  return {reader.quantity("Yield strength", Dimension::stress), reader.flag("Compression"),
          reader.quantity("Elastic modulus", Dimension::stress)};
}

Ductility read_ductility(SectionReader &reader, const Steel &steel)
{
  constexpr double largest_ratio = 2;
  constexpr double largest_strain = 0.5;
  Ductility ductility;
  if (reader.has("Ductility class"))
    ductility = Ductility::of_class(reader.choice("Ductility class", {"A", "B", "C"}));
  if (reader.has("Hardening ratio"))
  {
    const double ratio = ductility.hardening.strength_ratio = reader.quantity("Hardening ratio", Dimension::number);
    if (ratio < 1.001 || ratio > largest_ratio)
      reader.refuse("Hardening ratio", fmt::format("must be from 1.001 to {:g}", largest_ratio));
  }
  if (reader.has("Rupture strain"))
  {
    ductility = {"", {ductility.hardening.strength_ratio, reader.quantity("Rupture strain", Dimension::number)}, false};
    if (ductility.hardening.rupture_strain > largest_strain)
      reader.refuse("Rupture strain", "is above 50 %; write the per cent sign");
  }
  // Steel must harden more slowly than it stretches elastically.
  Hardening &hardening = ductility.hardening;
  const double least_strain = 1.1 * hardening.strength_ratio * steel.yield_strength / steel.elastic_modulus;
  if (hardening.rupture_strain < least_strain && reader.has("Rupture strain"))
    reader.refuse("Rupture strain", fmt::format("must be at least {:.3g} % for this steel", 100 * least_strain));
  hardening.rupture_strain = std::max(hardening.rupture_strain, least_strain);
  return ductility;
}

Material read_material(Section &section, Faults &faults)
{
  Material material;
  material.name = section.name();
  const Entry *named = section.find("Model");
  const std::string model_name = named != nullptr ? named->value : "reinforced membrane";
  const ConcreteModelEntry of_program = {
    "", {}, [&section](const dealii::ParameterHandler &) { return section.concrete; }};
  const ConcreteModelEntry *model = nullptr;
  std::vector<std::string> names;
  for (const auto &[name, entry] : concrete_models())
  {
    names.push_back(name);
    if (boost::iequals(name, model_name))
      model = section.concrete ? &of_program : &entry;
  }
  if (model == nullptr)
  {
    faults.add(named != nullptr ? named->location : section.location,
               fmt::format("there is no material model '{}'; {}", model_name, suggest(model_name, names)));
    return material;
  }

  SectionReader reader(section, "Material", faults, model->declare_parameters);
  const bool takes_rules = reader.declares("Effectiveness factor") && reader.declares("Concrete strength");
  const std::string as_given = takes_rules ? reader.text("Effectiveness factor") : "";
  if (takes_rules)
    resolve_rule(reader, material);
  try
  {
    material.concrete = model->create(reader.handler());
  }
  catch (const ParameterError &error)
  {
    reader.refuse(error.name, error.what());
  }
  if (takes_rules)
    reader.replace("Effectiveness factor", as_given);
  material.cracking_strength = read_cracking_strength(reader, material);
  constexpr double heaviest = 1e-2;
  material.unit_weight = reader.quantity("Unit weight", Dimension::unit_weight, Range::not_negative);
  if (material.unit_weight > heaviest && reader.text("Unit weight").find('/') == std::string::npos)
    reader.refuse("Unit weight", "is read as N/mm3, which is far too heavy; write the unit, as in '25 kN/m3'");
  if (reader.has("Weight case"))
    material.weight_case = LoadCase(reader.text("Weight case"));
  if (reader.has("Cover"))
    material.cover = read_length(reader, "Cover", /*least=*/5);
  for (Section *layer : reader.children("Reinforcement"))
    material.reinforcement.push_back(read_reinforcement(*layer, faults));
  reader.record_values();
  return material;
}
}
