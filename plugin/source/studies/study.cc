#include <traglast/bounds/timely_mesh.h>
#include <traglast/studies/combinations.h>
#include <traglast/studies/study.h>
#include <traglast/syntax/section_reader.h>
#include <traglast/syntax/values.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
/// A `{name}`, or a `{optional: name}` whose cell may be empty.
struct Gap
{
  std::string name;
  bool is_optional = false;
  /// The text after it.
  std::string rest;
};

std::string fill_gaps(const std::string &text, const std::function<std::string(const Gap &)> &value_of)
{
  std::string result;
  std::size_t done = 0;
  for (std::size_t open = text.find('{'); open != std::string::npos && text.find('}', open) != std::string::npos;
       open = text.find('{', done))
  {
    const std::size_t close = text.find('}', open);
    const std::string name = boost::trim_copy(text.substr(open + 1, close - open - 1));
    const bool is_optional = boost::starts_with(name, "optional:");
    result +=
      text.substr(done, open - done) + value_of({is_optional ? boost::trim_copy(name.substr(name.find(':') + 1)) : name,
                                                 is_optional, text.substr(close + 1)});
    done = close + 1;
  }
  return result + text.substr(done);
}

void find_gaps(const Section &section, std::map<std::string, Location> &gaps)
{
  for (const Entry &entry : section.entries)
    fill_gaps(entry.value, [&](const Gap &gap) { return gaps.emplace(gap.name, entry.location).first->first; });
  for (const Section &child : section.children)
    if (!boost::iequals(child.kind(), "Study"))
      find_gaps(child, gaps);
}

std::string one_line(const std::string &text) { return boost::replace_all_copy(text, "\n", " | "); }
}

void Study::add_column(const StudyRange &range, Faults &faults)
{
  if (rows.column_named(range.name))
    return faults.add(range.location, fmt::format("the table has a column '{}' too; rename the range", range.name));
  if (rows.rows.size() * range.values.size() > most_runs)
    return faults.add(range.location, fmt::format("the study would have more than {} runs", most_runs));
  rows.columns.push_back(range.name);
  for (const Table::Row &row : std::exchange(rows.rows, {}))
    for (const std::string &value : range.values)
      rows.rows.emplace_back(row).cells.push_back(value);
}

Study::Study(Section input) : given(std::move(input))
{
  std::map<std::string, Location> gaps;
  find_gaps(given, gaps);
  Faults faults;
  Section &section = *given.child("Study");
  plan = read_study(section, faults);
  for (const char *other : {"Interaction", "Design"})
    if (given.child(other) != nullptr && !plan.row)
      faults.add(given.child(other)->location,
                 fmt::format("'{}' needs a single model; choose one with 'Study/Row'", other));
  faults.refuse_if_any();

  rows.rows.push_back({section.location, {}});
  for (const auto &[name, place] : gaps)
    plan.wishes.columns.insert(name);
  if (!plan.table.empty())
    rows = read_table(plan.table, plan.table_location, plan.wishes);
  for (const StudyRange &range : plan.ranges)
  {
    add_column(range, faults);
    if (range.parameter.empty() && std::none_of(gaps.begin(), gaps.end(),
                                                [&range](const std::pair<const std::string, Location> &gap)
                                                { return boost::iequals(gap.first, range.name); }))
      faults.add(range.location,
                 fmt::format("nothing takes the values of 'Range {0}'; give it a 'Parameter', or write {{{0}}} in one",
                             range.name));
  }
  for (const auto &[name, location] : gaps)
    if (!rows.column_named(name))
      faults.add(location, fmt::format("the study has no column '{}'; {}", name, suggest(name, rows.columns)));
  if (plan.row >= rows.rows.size())
    faults.add(section.find("Row")->location, fmt::format("'Row' of 'Study' must be from 1 to {}", rows.rows.size()));
  faults.refuse_if_any();
  if (!plan.row)
    require_a_sound_row();
}

void Study::require_a_sound_row() const
{
  std::vector<Fault> of_first_row;
  for (std::size_t row = 0; row < rows.rows.size(); ++row)
    try
    {
      require_meshable(read_job(input_of(row)).model);
      return;
    }
    catch (const InputError &error)
    {
      of_first_row = row == 0 ? error.faults : of_first_row;
    }
  of_first_row.push_back({rows.rows.front().location, "this is the first row, and all others are refused too"});
  throw InputError(of_first_row);
}

std::string Study::value_of(const Table::Row &row, const std::size_t column) const
{
  if (row.cells[column].empty())
    throw InputError(row.location, fmt::format("the column '{}' is empty", rows.columns[column]));
  const std::size_t first_range = rows.columns.size() - plan.ranges.size();
  return column < first_range ? row.cells[column]
                              : boost::trim_copy(row.cells[column] + " " + plan.ranges[column - first_range].unit);
}

std::string Study::value_before(const std::string &rest, const Table::Row &row, const std::size_t column) const
{
  std::string value = value_of(row, column);
  const WrittenValue cell = split_value(value);
  const std::string own_unit = !cell.unit.empty() || column >= rows.units.size() ? cell.unit : rows.units[column];
  // The unit that the text gives to the gap is the one after it, or else the one at the end of a list.
  std::string unit = boost::trim_copy(rest.substr(0, rest.find_first_of(",;@x|{")));
  const bool is_followed = !unit.empty();
  if (!is_followed && !boost::contains(rest, "@"))
    unit = boost::trim_left_copy_if(rest.substr(rest.find_last_of(",;}") + 1), boost::is_any_of(" +-.0123456789"));
  if (!cell.number || own_unit.empty() || (!cell.unit.empty() && !is_followed))
    return value;
  const bool is_known = converted("1 " + own_unit, own_unit).has_value();
  if (!is_known && cell.unit.empty())
    throw InputError(row.location,
                     fmt::format("the column '{}' has the unit '{}', which is not known; convert it, or name "
                                 "it otherwise if that is no unit",
                                 rows.columns[column], own_unit));
  // What follows the gap may be no unit, as in `H{d}-{s}`, so that the number is a bare one.
  if (!unit.empty() && !converted("1 " + unit, unit))
    unit.clear();
  if (!is_known)
    return value;
  // A bare share may be refused, so it keeps its sign where it stands alone.
  if (boost::trim_copy(rest).empty() && own_unit == "%")
    return fmt::format("{} %", *cell.number);
  if (const std::optional<double> number = converted(fmt::format("{} {}", *cell.number, own_unit), unit))
    return fmt::format("{:.15g}", *number);
  throw InputError(row.location, fmt::format("the column '{}' is in {}, but stands where {} belongs",
                                             rows.columns[column], own_unit, unit));
}

void Study::fill(Section &section, const Table::Row &row) const
{
  std::vector<std::string> left_out;
  for (Entry &entry : section.entries)
  {
    const bool turns_a_sign = boost::contains(entry.value, "-{");
    bool is_left_out = false;
    entry.value = fill_gaps(entry.value,
                            [&](const Gap &gap)
                            {
                              const std::size_t column = rows.column_named(gap.name).value();
                              is_left_out = is_left_out || (gap.is_optional && row.cells[column].empty());
                              return is_left_out ? "" : value_before(gap.rest, row, column);
                            });
    if (is_left_out)
      left_out.push_back(entry.name);
    if (turns_a_sign)
      boost::erase_all(entry.value, "--");
  }
  for (const std::string &name : left_out)
    section.set(name, "");
  for (Section &child : section.children)
    fill(child, row);
}

Section Study::input_of(const std::size_t number) const
{
  const Table::Row &row = rows.rows.at(number);
  if (!row.fault.empty())
    throw InputError(row.location, row.fault);
  Section input = given;
  input.remove_children("Study");
  fill(input, row);
  input.doubts = rows.doubts;
  for (const StudyRange &range : plan.ranges)
    if (!range.parameter.empty())
      set_parameter(input, range.parameter, value_of(row, rows.column_named(range.name).value()), range.location);
  return input;
}

RunResult Study::run_row(const std::size_t row, const std::atomic<bool> &interrupt) const
{
  const Budget clock;
  const Job job = read_job(input_of(row));
  const Mesh mesh = first_mesh_in_time(job.model, clock);
  const Budget budget = clock.limited(job.model.analysis.time_limit, &interrupt);
  const bool is_one_run = job.model.combinations.empty();
  RunResult result = is_one_run ? run_stages(job, mesh, job.model.stages, Purpose::row_of_study, budget)
                                : run_governing(job, mesh, interrupt);
  add_service(result, mesh, is_one_run ? budget : Budget(job.model.analysis.time_limit, &interrupt));
  return result;
}

std::vector<RunResult> Study::run(Series &series) const
{
  Section model = given;
  model.remove_children("Study");
  std::string columns = fmt::format("{}\n", fmt::join(rows.columns, "\t"));
  for (const std::string &unit : rows.units)
    columns += unit;
  for (const StudyRange &range : plan.ranges)
    columns += range.parameter + "\t" + range.unit + "\n";
  std::map<const Spelling *, std::string> texts;
  const auto describe = [&](const std::size_t row, const Spelling &spelling)
  {
    if (texts.count(&spelling) == 0)
      texts[&spelling] = spelling.of_study(model);
    std::string imported;
    if (model.child("Geometry") != nullptr)
      Faults().attempt([&] { imported = spelling.of_input(read_job(input_of(row)).input); });
    return fmt::format("{}{}{}\n{}{}", texts[&spelling], columns, fmt::join(rows.rows[row].cells, "\t"),
                       rows.rows[row].fault, imported);
  };
  std::vector<Task> tasks;
  tasks.reserve(rows.rows.size());
  for (std::size_t row = 0; row < rows.rows.size(); ++row)
    tasks.push_back({[&, row](const Spelling &spelling) { return describe(row, spelling); },
                     [&, row] { return run_row(row, series.interrupt); },
                     [this, row] { return read_job(input_of(row)); }, has_truss_columns()});
  std::vector<RunResult> results =
    series.run(tasks, [this](const std::size_t row) { return fmt::format("row {} of {}", row + 1, rows.rows.size()); });
  for (RunResult &result : results)
    result.message = one_line(result.message);
  return results;
}

Status StudyResults::status() const { return are_finished(rows) ? Status::converged : Status::gap_not_reached; }

Checks StudyResults::checks() const
{
  Checks all;
  for (std::size_t r = 0; r < rows.size(); ++r)
    for (Check check : rows[r].checks())
    {
      check.combination = fmt::format("row {}{}{}", r + 1, check.combination.empty() ? "" : ", ", check.combination);
      keep_worst(all, check);
    }
  return headlines_of(all);
}

std::vector<std::string> StudyResults::warnings() const
{
  constexpr std::size_t most_named = 5;
  std::vector<std::string> lines = texts_of(study.table().doubts);
  const std::set<std::string> of_table(lines.begin(), lines.end());
  std::vector<std::string> in_order;
  std::map<std::string, std::vector<std::size_t>> numbers;
  for (std::size_t r = 0; r < rows.size(); ++r)
    for (const std::string &warning : texts_of(rows[r].warnings))
    {
      if (of_table.count(warning) + numbers.count(warning) == 0)
        in_order.push_back(warning);
      numbers[warning].push_back(r + 1);
    }
  for (const std::string &warning : in_order)
  {
    const std::vector<std::size_t> &own = numbers.at(warning);
    const std::size_t n_named = std::min(own.size(), most_named);
    lines.push_back(fmt::format("Row{} {}{}: {}", own.size() > 1 ? "s" : "",
                                fmt::join(own.begin(), own.begin() + static_cast<std::ptrdiff_t>(n_named), ", "),
                                own.size() > n_named ? fmt::format(" and {} more", own.size() - n_named) : "",
                                warning));
  }
  return lines;
}

std::vector<std::string> StudyResults::complaints() const
{
  std::vector<std::string> lines;
  for (std::size_t r = 0; r < rows.size(); ++r)
    if (const RunResult &row = rows[r]; row.status == Status::refused || row.status == Status::failed)
      lines.push_back(fmt::format("{}: row {} {}: {}", study.table().rows[r].location.to_string(), r + 1,
                                  row.status == Status::failed ? "has failed" : "is refused", row.message));
  return lines;
}

std::string StudyResults::title() const
{
  const Entry *entry = study.input().find("Title");
  return entry != nullptr ? entry->value : "";
}

std::map<Status, std::size_t> StudyResults::counts() const
{
  std::map<Status, std::size_t> of_status;
  for (const RunResult &row : rows)
    ++of_status[row.status];
  return of_status;
}
}
