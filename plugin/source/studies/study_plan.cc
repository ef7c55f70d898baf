#include <traglast/studies/study_plan.h>
#include <traglast/syntax/form.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
struct RangeInput
{
  StudyRange range = {};
  bool is_listed = false;
  WrittenValue from = {};
  WrittenValue to = {};
};

void read_listed_values(const Given given, RangeInput &in)
{
  in.is_listed = given.reader.has_first_of(given.name, "From");
  if (!in.is_listed)
    return;
  std::vector<std::string> &values = in.range.values;
  boost::split(values, given.text(), boost::is_any_of(boost::contains(given.text(), ";") ? ";" : ","));
  for (std::string &value : values)
    boost::trim(value);
  // As in any list, a unit at the end serves all numbers.
  const WrittenValue last = split_value(values.back());
  const auto shares_unit = [&last](const std::string &text)
  {
    const WrittenValue own = split_value(text);
    return own.number && (own.unit.empty() || own.unit == last.unit);
  };
  if (!std::all_of(values.begin(), values.end(), shares_unit) || last.unit.find_first_of("x,@") != std::string::npos)
    return;
  in.range.unit = last.unit;
  for (std::string &value : values)
    value = fmt::format("{}", split_value(value).number.value());
}

WrittenValue read_end_of_range(const Given given, const RangeInput &in)
{
  WrittenValue value = split_value(given.text());
  if (!in.is_listed && (!value.number || value.unit.find_first_of(",;") != std::string::npos))
    given.refuse("takes one number, with or without a unit");
  return value;
}

void read_spaced_values(const Given given, RangeInput &in)
{
  if (in.is_listed)
    return;
  const std::size_t n_points = given.count();
  if (in.from.unit != in.to.unit && !(in.from.unit.empty() && in.from.number == 0.0))
    given.reader.refuse("To", "must have the unit of 'From'");
  if (n_points < 2 || n_points > most_runs)
    return given.refuse(fmt::format("must be from 2 to {}", most_runs));
  in.range.unit = in.to.unit;
  const double first = in.from.number.value_or(0);
  for (std::size_t i = 0; i < n_points; ++i)
    in.range.values.push_back(fmt::format(
      "{:.12g}",
      first + (in.to.number.value_or(0) - first) * static_cast<double>(i) / static_cast<double>(n_points - 1)));
}

const Form<RangeInput> range_form =
  Form<RangeInput>()
    .add("Parameter", "", "The path of a parameter that takes the values, such as `Member/Thickness`.",
         [](Given given, RangeInput &in) {
           in.range = {given.reader.name(), given.location(), given.text(), "", {}};
         })
    .add("Values", "", "Such as `150, 200, 250 mm`. Give this, or the next three.", read_listed_values)
    .add("From", "", "The first value.", [](Given given, RangeInput &in) { in.from = read_end_of_range(given, in); })
    .add("To", "", "The last value, in the same unit.",
         [](Given given, RangeInput &in) { in.to = read_end_of_range(given, in); })
    .add("Points", "", "The number of evenly spaced values.", read_spaced_values)
    .of_kind("Range");

void read_table_path(const Given given, StudyPlan &plan)
{
  if (!given.exists())
  {
    if (given.reader.children("Range").empty())
      given.refuse("is required, or else a 'subsection Range NAME'");
    return;
  }
  plan.table_location = given.location();
  plan.table = resolve(given.location(), given.text());
  given.reader.replace(given.name, std::filesystem::absolute(plan.table).lexically_normal().string());
}

const Form<StudyPlan> study_form =
  Form<StudyPlan>()
    .add("Table", "",
         "A CSV, `.xlsx` or `.ods` file with one run a row. Any parameter can take a column as `{column}`.",
         read_table_path)
    .add("Sheet", "", "Of a workbook. If not given, the first that has the columns.",
         [](Given given, StudyPlan &plan) { plan.wishes.sheet = given.text(); })
    .add_optional("Decimal mark",
                  "`point` or `comma`. If not given, the table's numbers tell, or else one such as `1,600` is refused.",
                  [](Given given, StudyPlan &plan) {
                    plan.wishes.decimal_mark = given.choice({"point", "comma"}) == 0 ? '.' : ',';
                  })
    .add("Row", "all", "A number from 1 runs that row alone, with all the results of a single model.",
         [](Given given, StudyPlan &plan)
         {
           if (!given.is("all"))
             plan.row = given.count() - 1;
         })
    .add("Truss columns", "false", "Whether `study.csv` has a column for each truss model and code.",
         [](Given given, StudyPlan &plan) { plan.has_truss_columns = given.flag(); })
    .of_kind("Study");
}

StudyPlan read_study(Section &section, Faults &faults)
{
  StudyPlan plan = study_form.read(section, faults);
  for (Section *child : section.children_of("Range"))
    plan.ranges.push_back(range_form.read(*child, faults).range);
  return plan;
}
}
