#pragma once

#include <traglast/studies/runs.h>

namespace Traglast
{
/// A combination that has no run with all checks.
struct ScreenedCombination
{
  Combination combination;
  /// Proved, by its own stress field or by those of others; zero if nothing is.
  double lower = 0;
  /// Proved, by its own mechanism or by that of another.
  std::optional<double> upper = {};
  bool is_solved = false;

  std::string status() const { return is_solved ? "screened" : "not solved"; }
};

/// Its lower bound; a huge one if nothing collapses.
double proved_factor(const RunResult &result);

/// Shows with few solves that further combinations cannot govern, given the `runs` of the model's own.
std::vector<ScreenedCombination> screen(const Job &job, const Mesh &mesh, const std::vector<Combination> &further,
                                        const std::vector<RunResult> &runs, const TaskRunner &run,
                                        const std::atomic<bool> &interrupt);
}
