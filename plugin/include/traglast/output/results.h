#pragma once

#include <traglast/bounds/collapse.h>
#include <traglast/load_path/load_path.h>

namespace Traglast
{
/// All that one run found.
struct Results
{
  const Model &model;
  Status status = Status::gap_not_reached;
  std::optional<Collapse> collapse;
  std::optional<LoadPath> load_path;
  double seconds = 0;
  double seconds_of_bounds = 0;
  double seconds_of_load_path = 0;

  /// Of the collapse factor. The lower one is zero where no stress field passed its check.
  std::optional<double> lower_bound() const;
  std::optional<double> upper_bound() const;
  /// Why the run ended as it did, in one or two sentences.
  std::string message() const;
};

std::string summary_json(const Results &results);

/// The closing lines for the terminal.
std::string closing_text(const Results &results);
std::string round_text(const Stage &stage, const Round &round, double seconds);
}
