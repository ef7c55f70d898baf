#include <traglast/materials/registry.h>
#include <traglast/model/read_materials.h>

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
  reinforcement.layer.steel = read_steel(reader);
  if (reader.has_first_of("Ratio", "Bars"))
  {
    constexpr double largest_bare_ratio = 0.1;
    const double ratio = reader.quantity("Ratio", Dimension::number, Range::not_negative);
    if (ratio > largest_bare_ratio && !boost::contains(reader.text("Ratio"), "%"))
      reader.refuse("Ratio", fmt::format("would be {:g} % of steel; write '{:g} %', or '{:g} %' if that is meant",
                                         100 * ratio, ratio, 100 * ratio));
    if (ratio > 1)
      reader.refuse("Ratio", "is more than 100 %");
    reinforcement.layer.ratio = ratio;
  }
  else
    reinforcement.area_per_length = read_bar_area(reader, true);
  reader.record_values();
  return reinforcement;
}
}

Steel read_steel(SectionReader &reader)
{
  return {reader.quantity("Yield strength", Dimension::stress), reader.flag("Compression"),
          reader.quantity("Elastic modulus", Dimension::stress)};
}

double read_bar_area(SectionReader &reader, const bool with_spacing)
{
  std::string text = boost::to_lower_copy(reader.text("Bars"));
  boost::replace_all(text, "×", "x");
  const std::size_t times = text.find('x');
  const std::size_t at = text.find('@');
  const std::size_t start = times == std::string::npos ? 0 : times + 1;
  try
  {
    if ((at != std::string::npos) != with_spacing || at < start)
      throw ValueError(with_spacing ? "needs a spacing" : "takes no spacing");
    const double count = start == 0 ? 1 : parse_quantity(text.substr(0, times), Dimension::number);
    // As in any list, a unit at the end serves the diameter too.
    const NumberTable lengths = parse_table(boost::replace_first_copy(text.substr(start), "@", ";"), Dimension::length);
    const double diameter = lengths.front().front();
    const double spacing = with_spacing ? lengths.back().front() : 1;
    if (lengths.size() != (with_spacing ? 2U : 1U) || lengths.front().size() != 1 || lengths.back().size() != 1)
      throw ValueError("has too many numbers");
    if (count <= 0 || diameter <= 0 || spacing <= 0)
      throw ValueError("needs numbers above zero");
    if (with_spacing && spacing < diameter)
      throw ValueError("has a spacing less than the diameter");
    return count * dealii::numbers::PI * diameter * diameter / 4 / spacing;
  }
  catch (const ValueError &error)
  {
    reader.refuse("Bars",
                  fmt::format("{}; write it as '{}'", error.what(), with_spacing ? "2 x 10 mm @ 150 mm" : "4 x 25 mm"));
    return 1;
  }
}

Material read_material(Section &section, Faults &faults)
{
  Material material;
  material.name = section.name();
  const Entry *named = section.find("Model");
  const std::string model_name = named != nullptr ? named->value : "reinforced membrane";
  const ConcreteModelEntry *model = nullptr;
  std::vector<std::string> names;
  for (const auto &[name, entry] : concrete_models())
  {
    names.push_back(name);
    if (boost::iequals(name, model_name))
      model = &entry;
  }
  if (model == nullptr)
  {
    faults.add(named != nullptr ? named->location : section.location,
               fmt::format("there is no material model '{}'; {}", model_name, suggest(model_name, names)));
    return material;
  }

  SectionReader reader(section, "Material", faults, model->declare_parameters);
  try
  {
    material.concrete = model->create(reader.handler());
  }
  catch (const ParameterError &error)
  {
    reader.refuse(error.name, error.what());
  }
  constexpr double heaviest = 1e-2;
  material.unit_weight = reader.quantity("Unit weight", Dimension::unit_weight, Range::not_negative);
  if (material.unit_weight > heaviest && reader.text("Unit weight").find('/') == std::string::npos)
    reader.refuse("Unit weight", "is read as N/mm3, which is far too heavy; write the unit, as in '25 kN/m3'");
  for (Section *layer : reader.children("Reinforcement"))
    material.reinforcement.push_back(read_reinforcement(*layer, faults));
  reader.record_values();
  return material;
}
}
