#pragma once

#include <traglast/studies/runs.h>

namespace Traglast
{
/// The runs in a journal of format 1, which was one JSON object, or of format 2, whose results were lists.
class EarlierRuns
{
public:
  /// Text that is no such journal has none.
  explicit EarlierRuns(const std::string &text);

  Recollection operator()(const Task &task) const;

private:
  /// For each release, by their keys.
  std::array<std::map<std::string, RunResult>, 2> results;
};
}
