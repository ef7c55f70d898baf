#pragma once

#include <traglast/model/faults.h>

#include <filesystem>
#include <map>
#include <optional>
#include <set>

namespace Traglast
{
struct Table
{
  struct Row
  {
    Location location;
    /// One for each column. Numbers have decimal points, and no thousands separators.
    std::vector<std::string> cells;
    /// Why the row cannot be used; empty if it can.
    std::string fault = {};
    /// Of a workbook: the columns that hold a number, and no text that spells one.
    std::set<std::size_t> numbers = {};
    /// Of a workbook: the columns whose cell has no value to use, each with what it is instead.
    std::map<std::size_t, std::string> flaws = {};
  };

  std::vector<std::string> columns;
  std::vector<Row> rows;
  /// For each column, from its head or from a row of units; empty if it has none. It may be no known unit.
  std::vector<std::string> units = {};
  /// Where the table had to be guessed at.
  Sentences doubts = {};

  /// Those that fit a name best: by the whole head or else without its unit, and only then in another letter case.
  std::vector<std::size_t> columns_named(const std::string &name) const;
  /// The first of them.
  std::optional<std::size_t> column_named(const std::string &name) const;
};

struct TableWishes
{
  std::set<std::string> columns;
  /// Empty for the first that fits.
  std::string sheet = {};
  std::optional<char> decimal_mark = {};
};

/// Reads a workbook, or CSV with commas, semicolons or tabs. The header is the first row that has most of the wanted
/// columns. Empty rows and totals are passed over. Throws InputError.
Table read_table(const std::filesystem::path &file, const Location &named_at, const TableWishes &wishes);

/// Gives the numbers of the wanted columns a decimal point and no thousands separators. The `separator` of the cells is
/// zero in a workbook. Throws InputError for a number such as `1,600`, unless the table shows its decimal mark.
void settle_numbers(Table &table, const std::vector<std::size_t> &wanted, char separator,
                    std::optional<char> decimal_mark);

/// A number with a unit, as a number of another unit or of the usual one. Nothing if they do not measure the same.
std::optional<double> converted(const std::string &quantity, const std::string &unit);

struct Worksheet
{
  std::string name;
  /// Those that are not empty, with their numbers as lines. Numbers have decimal points.
  std::vector<Table::Row> rows;
};

/// The visible sheets of an `.xlsx` or `.ods` file. Throws InputError.
std::vector<Worksheet> read_workbook(const std::string &bytes, const std::string &file_name);
}
