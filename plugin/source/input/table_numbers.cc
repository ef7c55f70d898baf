#include <traglast/input/table.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <regex>

namespace Traglast
{
namespace
{
/// A cell as a number with a decimal point, if its own decimal mark is the given one. It may end with a unit.
std::optional<std::string> read_with_mark(const std::string &cell, const char mark)
{
  constexpr std::size_t longest = 60;
  static const std::regex with_point(
    R"n(([-+]?(?:\d+|[1-9]\d{0,2}(?:(?:[, ']|’)\d{3})+))(?:\.(\d+))?((?:[eE][-+]?\d+)?(?: ?[^\d ,.;:'"x@/#-][^,;@]*)?))n");
  static const std::regex with_comma(
    R"n(([-+]?(?:\d+|[1-9]\d{0,2}(?:(?:[. ']|’)\d{3})+))(?:,(\d+))?((?:[eE][-+]?\d+)?(?: ?[^\d ,.;:'"x@/#-][^,;@]*)?))n");
  std::smatch parts;
  if (cell.size() > longest || !std::regex_match(cell, parts, mark == '.' ? with_point : with_comma))
    return std::nullopt;
  std::string whole = parts.str(1);
  whole.erase(std::remove_if(whole.begin(), whole.end(), !boost::is_any_of("+-0123456789")), whole.end());
  return whole + (parts[2].matched ? "." + parts.str(2) : "") + parts.str(3);
}

/// A cell under each of the two marks.
struct Readings
{
  explicit Readings(const std::string &cell)
    : with_point(read_with_mark(cell, '.')), with_comma(read_with_mark(cell, ','))
  {
  }

  bool is_ambiguous() const { return with_point && with_comma && with_point != with_comma; }

  std::optional<std::string> with_point;
  std::optional<std::string> with_comma;
};

/// The one that all of a table's unambiguous texts have. Between commas, a quoted `0,100` is a point of the model, so
/// there only points tell.
std::optional<char> mark_shown_by(const Table &table, const char separator)
{
  std::set<char> shown;
  for (const Table::Row &row : table.rows)
    for (std::size_t c = 0; c < row.cells.size(); ++c)
      if (const Readings cell(row.cells[c]); row.numbers.count(c) == 0 &&
                                             cell.with_point.has_value() != cell.with_comma.has_value() &&
                                             (separator != ',' || cell.with_point))
        shown.insert(cell.with_point ? '.' : ',');
  return shown.size() == 1 ? std::optional(*shown.begin()) : std::nullopt;
}
}

void settle_numbers(Table &table, const std::vector<std::size_t> &wanted, const char separator,
                    const std::optional<char> decimal_mark)
{
  const std::optional<char> mark = decimal_mark ? decimal_mark : mark_shown_by(table, separator);
  for (Table::Row &row : table.rows)
    for (std::size_t column = 0; column < row.cells.size(); ++column)
    {
      std::string &text = row.cells[column];
      const Readings cell(text);
      const bool is_wanted = std::count(wanted.begin(), wanted.end(), column) > 0;
      // Between commas, a number that needs no quotes has a decimal point.
      const std::optional<char> own =
        !mark && separator == ',' && !(cell.is_ambiguous() && boost::contains(text, ",")) ? '.' : mark;
      if (row.numbers.count(column) > 0 ||
          (cell.is_ambiguous() && !is_wanted && !(own && boost::contains(text, std::string(1, *own)))))
        continue;
      if (cell.is_ambiguous() && !own)
        throw InputError(row.location,
                         fmt::format("'{}' in the column '{}' may have a decimal mark or a thousands separator, and "
                                     "the table does not show which; set the study's 'Decimal mark'",
                                     text, table.columns[column]));
      const std::optional<std::string> &number = own == ',' ? cell.with_comma : cell.with_point;
      const std::optional<std::string> &other = own == ',' ? cell.with_point : cell.with_comma;
      text = number.value_or(separator != ',' && !decimal_mark ? other.value_or(text) : text);
    }
}
}
