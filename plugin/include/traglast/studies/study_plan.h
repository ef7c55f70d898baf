#pragma once

#include <traglast/input/table.h>
#include <traglast/syntax/section.h>

// What a `subsection Study` says.

namespace Traglast
{
constexpr std::size_t most_runs = 100000;

/// A further column of a study.
struct StudyRange
{
  std::string name;
  Location location;
  /// The path of the parameter that takes its values, if any.
  std::string parameter;
  std::string unit;
  std::vector<std::string> values;
};

struct StudyPlan
{
  /// Empty without a table.
  std::filesystem::path table;
  Location table_location;
  TableWishes wishes;
  /// The row that is to run alone, from 0.
  std::optional<std::size_t> row;
  bool has_truss_columns = false;
  std::vector<StudyRange> ranges;
};

/// Fills the defaults in, and the table's absolute path.
StudyPlan read_study(Section &section, Faults &faults);
}
