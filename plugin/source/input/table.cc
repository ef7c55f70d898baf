#include <traglast/input/table.h>
#include <traglast/syntax/section_reader.h>
#include <traglast/syntax/text_file.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <regex>

namespace Traglast
{
namespace
{
constexpr std::size_t most_rows = 100000;
constexpr std::size_t most_columns = Limits::table_columns;
constexpr std::size_t most_title_rows = 50;

/// RFC 4180. A quote counts only at the start of a cell, so `12" wall` stays as it is.
std::vector<Table::Row> split_rows(const std::string &text, const char separator, const std::string &file_name,
                                   const std::size_t n_wanted)
{
  std::vector<Table::Row> rows;
  unsigned int line = 1;
  Table::Row row{{file_name, line}, {""}};
  bool is_quoted = false;
  std::size_t n_cells = 0;
  for (std::size_t i = 0; i <= text.size() && rows.size() < n_wanted; ++i)
  {
    const char letter = i < text.size() ? text[i] : '\n';
    line += letter == '\n' ? 1 : 0;
    if (letter == '"' && is_quoted && text[i + 1] == '"')
      row.cells.back() += text[++i];
    else if (letter == '"' && (is_quoted || row.cells.back().empty() ||
                               (row.cells.back().size() < 100 && tidy(row.cells.back()).empty())))
      is_quoted = !is_quoted;
    else if (is_quoted || (letter != separator && letter != '\n'))
      row.cells.back() += letter;
    else if (letter == separator && row.cells.size() <= most_columns)
      row.cells.emplace_back();
    else if (letter == '\n')
    {
      std::transform(row.cells.begin(), row.cells.end(), row.cells.begin(), tidy);
      while (!row.cells.empty() && row.cells.back().empty())
        row.cells.pop_back();
      if (!row.cells.empty())
        rows.push_back(row);
      if ((n_cells += row.cells.size()) > Limits::table_cells)
        throw InputError(row.location, fmt::format("the table has more than {} cells", Limits::table_cells));
      row.location.line = line;
      row.cells = {""};
    }
  }
  if (is_quoted && n_wanted > most_title_rows)
    throw InputError(row.location, "a quotation mark in this row is never closed");
  return rows;
}

/// `load [kN/m]` and `load (kN/m)` give a name and a unit.
std::pair<std::string, std::string> name_and_unit(const std::string &head)
{
  const std::size_t open = head.find_last_of("[(");
  if (open == std::string::npos || (head.back() != ']' && head.back() != ')'))
    return {head, ""};
  return {boost::trim_copy(head.substr(0, open)), boost::trim_copy(head.substr(open + 1, head.size() - open - 2))};
}

bool is_unit(const std::string &text)
{
  return !text.empty() && std::isdigit(static_cast<unsigned char>(text[0])) == 0 && text[0] != '.' &&
         converted("1 " + text, text).has_value();
}

struct Header
{
  std::size_t row = 0;
  /// How many of the wanted columns it has, and how many in all.
  std::pair<std::size_t, std::size_t> merit = {0, 0};
};

Header find_header(const std::vector<Table::Row> &rows, const std::set<std::string> &wanted)
{
  Header best;
  for (std::size_t r = 0; r < std::min(rows.size(), most_title_rows); ++r)
  {
    const Table trial{rows[r].cells, {}};
    const std::size_t n_found = static_cast<std::size_t>(
      std::count_if(wanted.begin(), wanted.end(),
                    [&trial](const std::string &name) { return trial.column_named(name).has_value(); }));
    if (n_found > best.merit.first ||
        (best.merit.first == 0 && best.merit.second < 2 && trial.columns.size() > best.merit.second))
      best = {r, {n_found, trial.columns.size()}};
  }
  return best;
}

char separator_of(const std::string &text, const std::set<std::string> &wanted)
{
  const std::array<char, 3> separators = {';', '\t', ','};
  const auto merit_of = [&](const char separator)
  { return find_header(split_rows(text, separator, "", most_title_rows), wanted).merit; };
  return *std::max_element(separators.begin(), separators.end(),
                           [&](const char a, const char b) { return merit_of(a) < merit_of(b); });
}

std::vector<Table::Row> rows_of_sheet(const std::vector<Worksheet> &sheets, const Location &named_at,
                                      const TableWishes &wishes)
{
  const Worksheet *best = nullptr;
  std::vector<std::string> names;
  const auto merit_of = [&wishes](const Worksheet &sheet)
  { return std::pair(find_header(sheet.rows, wishes.columns).merit.first, !sheet.rows.empty()); };
  for (const Worksheet &sheet : sheets)
    if (names.push_back(sheet.name); wishes.sheet.empty() ? best == nullptr || merit_of(sheet) > merit_of(*best)
                                                          : boost::iequals(sheet.name, wishes.sheet))
      best = &sheet;
  if (best == nullptr)
    throw InputError(named_at,
                     fmt::format("the workbook shows no sheet '{}'; {}", wishes.sheet, suggest(wishes.sheet, names)));
  return best->rows;
}

bool starts_with_number(const std::string &cell)
{
  const std::size_t first = cell.find_first_not_of("+-.,");
  return first != std::string::npos && std::isdigit(static_cast<unsigned char>(cell[first])) != 0;
}

std::string without_brackets(const std::string &cell) { return boost::trim_copy_if(cell, boost::is_any_of("[]() ")); }

/// Whether a row has words or nothing in all wanted columns, where the last row has a number.
bool stands_for_units(const Table &table, const Table::Row &row, const std::vector<std::size_t> &wanted)
{
  bool has_word = false;
  for (const std::size_t c : wanted)
  {
    const std::string word = without_brackets(row.cells[c]);
    const bool is_numeric = starts_with_number(table.rows.back().cells[c]);
    if (starts_with_number(word) || row.flaws.count(c) > 0 ||
        !(is_numeric || word.empty() || word == "-" || is_unit(word)))
      return false;
    has_word = has_word || !word.empty();
  }
  return has_word;
}

/// From the heads, or from a first row of units. A name that is a whole head has used up its round brackets.
void take_units(Table &table, const std::vector<std::size_t> &wanted, const std::set<std::string> &names)
{
  const bool has_row = table.rows.size() > 1 && stands_for_units(table, table.rows.front(), wanted);
  for (std::size_t c = 0; c < table.columns.size(); ++c)
  {
    const std::string &head = table.columns[c];
    std::string unit = has_row ? without_brackets(table.rows.front().cells[c]) : "";
    if (const std::string own = name_and_unit(head).second;
        (unit.empty() || unit == "-") &&
        (is_unit(own) || !boost::ends_with(head, ")") ||
         std::none_of(names.begin(), names.end(),
                      [&head](const std::string &name) { return boost::iequals(name, head); })))
      unit = own;
    table.units.push_back(unit == "-" ? "" : unit);
  }
  if (has_row)
    table.rows.erase(table.rows.begin());
}

/// The same header may come again, as on each page of a print. Any other one starts a table that would be misread.
void drop_further_headers(Table &table, const std::vector<std::size_t> &wanted, const std::set<std::string> &names)
{
  const auto has_own_units = [&](const Table::Row &row)
  {
    return std::all_of(wanted.begin(), wanted.end(),
                       [&](const std::size_t c)
                       { return without_brackets(row.cells[c]) == table.units[c] || table.units[c].empty(); });
  };
  for (const Table::Row &row : std::exchange(table.rows, {}))
  {
    const Table trial{row.cells, {}};
    const bool is_header =
      !wanted.empty() &&
      2 * std::count_if(names.begin(), names.end(),
                        [&trial](const std::string &name) { return trial.column_named(name).has_value(); }) >
        static_cast<std::ptrdiff_t>(wanted.size()) &&
      std::none_of(wanted.begin(), wanted.end(),
                   [&row](const std::size_t c) { return starts_with_number(row.cells[c]); });
    const bool has_units = std::any_of(wanted.begin(), wanted.end(),
                                       [&](const std::size_t c) {
                                         return !table.units[c].empty() && !starts_with_number(row.cells[c]) &&
                                                is_unit(without_brackets(row.cells[c]));
                                       });
    if ((is_header && row.cells != table.columns) || (!is_header && has_units && !has_own_units(row)))
      throw InputError(
        row.location,
        "this is a second header, with other columns or units than the first; give each block a table of its own");
    if (!is_header && !has_units)
      table.rows.push_back(row);
  }
}

/// The columns of those names that the table has. Throws InputError if a name fits several, or two names fit one.
std::vector<std::size_t> columns_for(const Table &table, const std::set<std::string> &names, const Location &header)
{
  std::map<std::size_t, std::string> names_of_columns;
  for (const std::string &name : names)
    if (const std::vector<std::size_t> found = table.columns_named(name); found.size() > 1)
      throw InputError(
        header, fmt::format("two columns are named '{}'{}; rename one", name,
                            table.columns[found[0]] == table.columns[found[1]]
                              ? ""
                              : fmt::format(": '{}' and '{}'", table.columns[found[0]], table.columns[found[1]])));
    else if (!found.empty())
      if (const std::string &other = names_of_columns.emplace(found.front(), name).first->second;
          other != name && boost::iequals(other, name))
        throw InputError(
          header, fmt::format("both '{}' and '{}' would take the column '{}'; spell them alike, or add a column", other,
                              name, table.columns[found.front()]));
  std::vector<std::size_t> columns;
  columns.reserve(names_of_columns.size());
  for (const auto &[column, name] : names_of_columns)
    columns.push_back(column);
  return columns;
}

/// Whether the last row has no name where the one above has, and holds the sums of the wanted columns.
bool ends_with_sums(const Table &table, const std::vector<std::size_t> &wanted)
{
  const std::vector<Table::Row> &rows = table.rows;
  const auto is_sum = [&rows](const std::size_t c)
  {
    double rest = 0;
    for (const Table::Row &row : rows)
      rest += (&row == &rows.back() ? -1 : 1) * converted(row.cells[c], "").value_or(std::nan(""));
    return std::abs(rest) < 1e-6 * std::abs(converted(rows.back().cells[c], "").value_or(0));
  };
  return rows.size() > 2 && rows.back().cells.front().empty() && !rows[rows.size() - 2].cells.front().empty() &&
         std::any_of(wanted.begin(), wanted.end(), is_sum);
}

void drop_totals(Table &table, const std::vector<std::size_t> &wanted, Faults &remarks)
{
  static const std::regex label(
    R"((?:grand |sub-?)?(?:totals?|totale|totaal|sum|summe|somme|suma|summa|soma|gesamt\w*|σ|Σ|∑|mean|average|mittelwert|moyenne)(?: (?:of|all) .*)? ?:?)",
    std::regex::icase);
  constexpr std::size_t longest_label = 40;
  const auto drop = [&](const Table::Row &row)
  { remarks.doubt(row.location, "This row is taken as a total of the others, and is not run."); };
  for (const Table::Row &row : std::exchange(table.rows, {}))
    if (const std::vector<std::string>::const_iterator first =
          std::find_if(row.cells.begin(), row.cells.end(), [](const std::string &cell) { return !cell.empty(); });
        !table.rows.empty() && first != row.cells.end() && first->size() < longest_label &&
        std::regex_match(*first, label))
      drop(row);
    else
      table.rows.push_back(row);
  if (ends_with_sums(table, wanted))
  {
    drop(table.rows.back());
    table.rows.pop_back();
  }
}
}

std::vector<std::size_t> Table::columns_named(const std::string &name) const
{
  std::vector<std::size_t> found;
  for (unsigned int fit = 0; fit < 4 && found.empty(); ++fit)
    for (std::size_t c = 0; c < columns.size(); ++c)
      if (const std::string head = fit % 2 == 0 ? columns[c] : name_and_unit(columns[c]).first;
          fit < 2 ? head == name : boost::iequals(head, name))
        found.push_back(c);
  return found;
}

std::optional<std::size_t> Table::column_named(const std::string &name) const
{
  const std::vector<std::size_t> found = columns_named(name);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

std::optional<double> converted(const std::string &quantity, const std::string &unit)
{
  for (int dimension = 0; dimension <= static_cast<int>(Dimension::temperature); ++dimension)
    try
    {
      return parse_quantity(quantity, static_cast<Dimension>(dimension)) /
             parse_quantity("1 " + unit, static_cast<Dimension>(dimension));
    }
    catch (const ValueError &)
    {
      continue;
    }
  return std::nullopt;
}

Table read_table(const std::filesystem::path &file, const Location &named_at, const TableWishes &wishes)
{
  const std::set<std::string> &wanted = wishes.columns;
  const std::string bytes = read_bytes(file, named_at);
  if (boost::starts_with(bytes, "\xd0\xcf\x11\xe0"))
    throw InputError({file.string(), 1},
                     "the workbook is in Excel's old format, or has a password; save it as .xlsx, .ods or CSV");
  const bool is_workbook = boost::starts_with(bytes, "PK\x03\x04");
  const std::string text = is_workbook ? "" : decode_text(bytes, file.string());
  const char separator = is_workbook ? '\0' : separator_of(text, wanted);
  const std::vector<Table::Row> rows = is_workbook
                                         ? rows_of_sheet(read_workbook(bytes, file.string()), named_at, wishes)
                                         : split_rows(text, separator, file.string(), most_rows + most_title_rows + 1);
  const Header header = find_header(rows, wanted);
  if (rows.size() <= header.row + 1 || rows.size() > header.row + 1 + most_rows ||
      rows[header.row].cells.size() > most_columns || rows.size() * rows[header.row].cells.size() > Limits::table_cells)
    throw InputError(
      {file.string(), 1},
      fmt::format("a table needs a header of at most {} columns, from 1 to {} rows below it, and at most {} cells",
                  most_columns, most_rows, Limits::table_cells));

  Table table{rows[header.row].cells, {rows.begin() + static_cast<std::ptrdiff_t>(header.row) + 1, rows.end()}};
  const std::vector<std::size_t> used = columns_for(table, wanted, rows[header.row].location);
  for (Table::Row &row : table.rows)
  {
    if (row.cells.size() > table.columns.size())
      row.fault = fmt::format("the row has {} cells, and the header {}{}", row.cells.size(), table.columns.size(),
                              separator == ',' ? "; write decimals with a point" : "");
    row.cells.resize(table.columns.size());
    for (const std::size_t c : used)
      if (row.flaws.count(c) > 0)
        row.fault = fmt::format("the cell in the column '{}' {}", table.columns[c], row.flaws.at(c));
  }
  Faults remarks;
  take_units(table, used, wanted);
  drop_further_headers(table, used, wanted);
  if (table.rows.empty())
    throw InputError(rows[header.row].location, "the table has no row below its header");
  settle_numbers(table, used, separator, wishes.decimal_mark);
  drop_totals(table, used, remarks);
  table.doubts = remarks.doubts;
  return table;
}
}
