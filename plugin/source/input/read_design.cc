#include <traglast/input/read_design.h>
#include <traglast/syntax/values.h>

#include <fmt/format.h>

#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
/// Keeps those of the known names that it lists.
void choose_names(const Given given, std::set<std::string> &known)
{
  if (given.is("all"))
    return;
  std::vector<std::string> words;
  if (!given.is("none"))
    boost::split(words, boost::to_lower_copy(given.text()), boost::is_any_of(",;"));
  std::set<std::string> names;
  for (const std::string &word : words)
    if (const std::string &name = *names.insert(boost::trim_copy(word)).first; known.count(name) == 0)
      given.refuse(fmt::format("names '{}'; {}", name, suggest(name, {known.begin(), known.end()})));
  known = names;
}

struct DesignInput
{
  /// It starts with all the model's steel.
  DesignPlan plan;
  /// The area of concrete to which the automatic maximum of a bar refers.
  double section = 0;
  /// The layers with a spacing and the bars with a diameter, and the tendons.
  std::set<std::string> real_layers;
  std::set<std::string> real_bars;
  bool is_american = false;
};

void read_largest_area(const Given given, DesignInput &in)
{
  DesignPlan &plan = in.plan;
  plan.largest_area = given.quantity_unless("automatic", Dimension::area).value_or(plan.largest_ratio * in.section);
  if (plan.largest_ratio <= plan.least_ratio)
    given.reader.refuse("Maximum ratio", "must be more than the minimum");
  else if (plan.largest_area <= plan.least_area)
    given.refuse("must be more than the minimum");
}

/// The value of a parameter, or else the usual one of the design's kind of steel. Nothing without a code.
std::optional<std::string> stock_text(const Given given, const DesignInput &in, const std::string &metric,
                                      const std::string &american)
{
  if (!in.plan.catalogue && given.exists())
    given.refuse("needs a 'Code', whose rules the bars must meet");
  if (!in.plan.catalogue)
    return std::nullopt;
  if (!given.exists())
    given.reader.replace(given.name, in.is_american ? american : metric);
  return given.text();
}

void read_grade(const Given given, DesignInput &in)
{
  const std::optional<std::string> grade = stock_text(given, in, "B500B", "Grade 60");
  if (!grade)
    return;
  // It is read as the yield strength that it will become, so that a grade means the same in both places.
  Section layer = {"Reinforcement", given.location(), {{"Yield strength", *grade, given.location()}}, {}};
  Faults faults;
  SectionReader reader(layer, "Reinforcement", faults);
  in.plan.catalogue = {*grade, reader.quantity("Yield strength", Dimension::stress), {}, {}};
  if (!faults.empty())
    given.refuse("is no grade of steel; write it as in 'B500B', 'Grade 60' or '500 MPa'");
  in.is_american = in.is_american || boost::icontains(*grade, "grade") || boost::iends_with(*grade, "si");
}

/// Lengths with a unit at the end, or American bar numbers.
std::vector<Size> read_sizes(const Given given, const DesignInput &in, const Extent &usual)
{
  const std::string text = given.text();
  std::map<double, std::string> names;
  if (std::vector<std::string> words; boost::contains(text, "#"))
    for (const std::string &word : boost::split(words, text, boost::is_any_of(",;")))
    {
      given.reader.replace(given.name, "1 x " + boost::trim_copy(word));
      names[read_bar_sizes(given.reader, given.name, /*with_spacing=*/false).diameter] = boost::trim_copy(word);
    }
  else
  {
    const double inch = parse_quantity("1 in", Dimension::length);
    for (const std::vector<double> &row : given.reader.table(given.name, Dimension::length))
      for (const double value : row)
        names[value] = in.is_american && !boost::ends_with(text, "m") ? fmt::format("{:g} in", value / inch)
                                                                      : fmt::format("{:g} mm", value);
  }
  given.reader.replace(given.name, text);
  std::vector<Size> sizes;
  for (const auto &[value, name] : names)
    if (value < usual.from || value > usual.to)
      given.refuse(
        fmt::format("has {:g} mm, and must be from {:g} to {:g} mm; write the unit", value, usual.from, usual.to));
    else
      sizes.push_back({value, name});
  if (sizes.empty())
    given.refuse("needs at least one size");
  return sizes;
}

void read_diameters(const Given given, DesignInput &in)
{
  if (stock_text(given, in, "8, 10, 12, 16, 20, 25, 32 mm", "#3, #4, #5, #6, #7, #8, #9, #10, #11"))
    in.plan.catalogue.value().diameters = read_sizes(given, in, {4, 60});
}

void read_spacings(const Given given, DesignInput &in)
{
  if (stock_text(given, in, "75, 100, 125, 150, 175, 200, 225, 250, 300 mm", "3, 4, 5, 6, 8, 9, 10, 12, 15, 18 in"))
    in.plan.catalogue.value().spacings = read_sizes(given, in, {50, 1000});
}

void read_stock_length(const Given given, DesignInput &in)
{
  // In mm: two laps of a thick bar.
  constexpr double shortest = 4000;
  if (stock_text(given, in, "12 m", "40 ft") &&
      (in.plan.catalogue.value().stock_length = given.quantity(Dimension::length)) < shortest)
    given.refuse("must be at least 4 m; write the unit");
}

void read_saving_trials(const Given given, DesignInput &in)
{
  if (stock_text(given, in, "10", "10") && !given.is("none"))
    in.plan.n_saving_trials = static_cast<unsigned int>(given.count());
}

/// With a code, steel that is given as real bars is kept unless it is named.
void read_sized(const Given given, const DesignInput &in, std::set<std::string> &names,
                const std::set<std::string> &real)
{
  if (!given.exists())
    for (const std::string &name : in.plan.catalogue ? real : std::set<std::string>())
      names.erase(name);
  else
    choose_names(given, names);
}

const Form<DesignInput> design_form =
  Form<DesignInput>()
    .add("Reinforcement", "",
         "The names of the layers that are sized, joined by commas; or `all` or `none`. If not given, all; with a "
         "`Code`, those without a spacing.",
         [](Given given, DesignInput &in) { read_sized(given, in, in.plan.layers, in.real_layers); })
    .add("Bars", "", "The same for bars. If not given, all; with a `Code`, those without a diameter or a prestress.",
         [](Given given, DesignInput &in) { read_sized(given, in, in.plan.bars, in.real_bars); })
    .add("Zones", "separate",
         "`separate`: each panel and each region has ratios of its own. Or `by material`. With a `Code`, each panel "
         "has its own nets.",
         [](Given given, DesignInput &in) {
           in.plan.separates_zones = given.choice({"separate", "by material"}) == 0;
         })
    .add("Minimum ratio", "0.1 %", "Of each layer.",
         [](Given given, DesignInput &in) { in.plan.least_ratio = read_ratio(given.reader, given.name); })
    .add("Maximum ratio", "4 %", "Of each layer.",
         [](Given given, DesignInput &in) { in.plan.largest_ratio = read_ratio(given.reader, given.name); })
    .add("Minimum area", "1 mm2", "Of each bar, without a `Code`.",
         [](Given given, DesignInput &in) { in.plan.least_area = given.quantity(Dimension::area); })
    .add("Maximum area", "automatic",
         "The same. Automatic: the maximum ratio times the thickest zone times the root of the model's area.",
         read_largest_area)
    .add("Steel", "", "With a `Code`: the grade of the bars. If not given, `B500B`, or `Grade 60` with US units.",
         read_grade)
    .add("Diameters", "",
         "Those that may be used, such as `10, 12, 16 mm` or `#4, #5`. If not given, 8 to 32 mm, or #3 to #11 for "
         "American steel or units.",
         read_diameters)
    .add("Spacings", "", "Those of the nets. If not given, 75 to 300 mm, or 3 to 18 in.", read_spacings)
    .add("Stock length", "", "Longer bars are lapped. If not given, 12 m or 40 ft.", read_stock_length)
    .add("Saving trials", "",
         "The most trials that take steel out of a design that passes, or `none`. If not given, 10.",
         read_saving_trials)
    .of_kind("Design");

}

DesignPlan read_design(Section &input, const Model &model)
{
  Section &section = *input.child("Design");
  DesignInput all;
  all.plan.location = section.location;
  all.plan.catalogue = model.code ? std::optional(Catalogue()) : std::nullopt;
  all.is_american = model.analysis.shown_units != UnitSystem::metric;
  for (const Material &material : model.materials)
    for (const Reinforcement &layer : material.reinforcement)
      if (layer.spacing > 0)
        all.real_layers.insert(boost::to_lower_copy(layer.name));
  for (const Bar &bar : model.bars)
    if (bar.diameter > 0 || bar.prestress > 0)
      all.real_bars.insert(boost::to_lower_copy(input.children_of("Bar")[bar.source]->name()));
  for (const Zone &zone : model.zones)
  {
    all.section = std::max(all.section, zone.thickness * std::sqrt(model.area()));
    for (const Reinforcement &layer : model.materials[zone.material].reinforcement)
      all.plan.layers.insert(boost::to_lower_copy(layer.name));
  }
  for (const Section *bar : input.children_of("Bar"))
    all.plan.bars.insert(boost::to_lower_copy(bar->name()));
  Faults faults;
  DesignPlan plan = design_form.read(section, faults, all).plan;
  if (!model.code && plan.layers.empty() && plan.bars.empty())
    faults.add(section.location,
               "the design has no steel to size; give the model a 'Reinforcement' or a 'Bar', or set a 'Code'");
  faults.refuse_if_any();
  return plan;
}
}
