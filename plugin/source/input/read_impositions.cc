#include <traglast/codes/time_effects.h>
#include <traglast/input/read_impositions.h>

#include <fmt/format.h>

#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
/// Ten times what any concrete shrinks. More is a number without its unit.
constexpr double most_imposed_strain = 0.01;
constexpr double seconds_of_day = 86400;

void add_to_panels(ImpositionInput &in, const std::function<FreeStrain(const Panel &)> &strain_of)
{
  const std::vector<Panel> &panels = in.space.model.panels;
  in.in_panels.resize(panels.size());
  for (PanelIndex p = 0; p < panels.size(); ++p)
  {
    const FreeStrain own = strain_of(panels[p]);
    in.in_panels[p].of_concrete += own.of_concrete;
    in.in_panels[p].of_steel += own.of_steel;
  }
}

void read_free_strain(const Given given, ImpositionInput &in)
{
  const double strain = given.quantity(Dimension::number, Range::any);
  if (std::abs(strain) > most_imposed_strain)
    given.refuse("is more than 1 %; write it as '-0.04 %' or '-400e-6'");
  add_to_panels(in, [strain](const Panel &) { return FreeStrain{strain, 0}; });
}

void read_temperature(const Given given, ImpositionInput &in)
{
  const double strain = thermal_expansion * given.quantity(Dimension::temperature, Range::any);
  if (std::abs(strain) > most_imposed_strain)
    given.refuse("is a change of more than 1000 K");
  add_to_panels(in, [strain](const Panel &) { return FreeStrain{strain, strain}; });
}

void read_age(const Given given, ImpositionInput &in)
{
  in.age = given.quantity(Dimension::time) / seconds_of_day;
  if (!given.reader.has("Humidity"))
    given.refuse("needs a 'Humidity'");
  else if (in.age < 1)
    given.refuse("is less than a day; write its unit, as in '90 d' or '50 years'");
}

void read_humidity(const Given given, ImpositionInput &in)
{
  // Those that the formula is made for.
  constexpr Extent humidities = {0.2, 1};
  const double humidity = given.quantity(Dimension::number);
  if (humidity < humidities.from || humidity > humidities.to)
    return given.refuse("must be from 20 % to 100 %");
  const Model &model = in.space.model;
  add_to_panels(in,
                [&](const Panel &panel)
                {
                  const Zone *zone = panel.zone < model.zones.size() ? &model.zones[panel.zone] : nullptr;
                  if (zone == nullptr || zone->material >= model.materials.size())
                    return FreeStrain();
                  const std::optional<double> &strength = model.materials[zone->material].cylinder_strength;
                  if (!strength)
                    given.refuse("needs concrete with a cylinder strength; give a 'Strain'");
                  return FreeStrain{-shrinkage_of({strength.value_or(0), zone->thickness, humidity}, in.age), 0};
                });
}

void keep_named_panels(const Given given, ImpositionInput &in)
{
  if (in.in_panels.empty())
    return given.refuse("belongs to a 'Strain', a 'Temperature' or a 'Humidity'");
  if (given.is("all"))
    return;
  std::vector<std::string> names;
  for (const Panel &panel : in.space.model.panels)
    names.push_back(boost::to_lower_copy(panel.name));
  std::vector<std::string> words;
  boost::split(words, boost::to_lower_copy(given.text()), boost::is_any_of(",;"));
  for (std::string &word : words)
    if (boost::trim(word); std::count(names.begin(), names.end(), word) == 0)
      given.refuse(fmt::format("names '{}'; {}", word, suggest(word, names)));
  for (PanelIndex p = 0; p < names.size(); ++p)
    if (std::count(words.begin(), words.end(), names[p]) == 0)
      in.in_panels[p] = {};
}

void read_settled_support(const Given given, ImpositionInput &in)
{
  std::vector<std::string> names;
  for (const Support &support : in.space.model.supports)
    names.push_back(support.name);
  in.settlement = {static_cast<SupportIndex>(given.choice(names)), {}};
  if (!in.in_panels.empty())
    given.refuse("cannot stand beside a strain; give each a 'Load' of its own");
  else if (!given.reader.has("Displacement"))
    given.refuse("needs a 'Displacement'");
}

void read_settlement(const Given given, ImpositionInput &in)
{
  if (in.settlement)
    in.settlement->displacement = in.space.vector(given, Dimension::length);
  else
    given.refuse("needs the name of a 'Support'");
}
}

std::variant<ImposedStrain, Settlement> ImpositionInput::action() const
{
  if (settlement)
    return *settlement;
  return ImposedStrain{in_panels};
}

bool is_imposition(SectionReader &reader)
{
  return reader.has("Strain") || reader.has("Temperature") || reader.has("Humidity") || reader.has("Support") ||
         reader.has("Displacement");
}

Form<ImpositionInput> imposition_form()
{
  return Form<ImpositionInput>()
    .add_optional("Strain",
                  "Instead of a force on a line: [imposed](restraint.md) on the concrete alone, such as `-0.04 %`.",
                  read_free_strain)
    .add_optional("Temperature", "The same: a change of that of concrete and steel, such as `-20 K`.", read_temperature)
    .add_optional("Age", "At which the concrete has shrunk, such as `90 d`. If not given, the end of time.", read_age)
    .add_optional("Humidity",
                  "Instead of a strain: that of the air, such as `60 %`, for the shrinkage of EN 1992-1-1:2004.",
                  read_humidity)
    .add_optional("Panels", "Those that have the strain, joined by commas. If not given, all.", keep_named_panels)
    .add_optional("Support", "Instead of a force on a line: one that settles.", read_settled_support)
    .add_optional("Displacement", "Of that support, such as `0, -10 mm`.", read_settlement);
}
}
