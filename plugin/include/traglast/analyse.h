#pragma once

#include <traglast/result.h>

#include <mpi.h>

#include <atomic>
#include <functional>

namespace Traglast
{
struct Progress
{
  /// The line that the program would print.
  std::string text;
  /// After a round of the bounds on the collapse factor: those so far.
  std::optional<double> lower_bound = {};
  std::optional<double> upper_bound = {};
  /// After a step of the load path.
  std::optional<Result::Step> step = {};
};

/// Set its members by name, since later releases may add more.
struct AnalysisOptions
{
  /// All its ranks call `analyse` with the same structure. The default needs no running MPI.
  MPI_Comm communicator = MPI_COMM_SELF;
  /// Is called on each rank, never twice at once, but not always on the caller's thread. What it throws ends the
  /// analysis, so all ranks must throw together.
  std::function<void(const Progress &)> progress;
  /// Once any rank's is true, the analysis returns what it has. Any thread or signal handler may set it.
  const std::atomic<bool> *cancel = nullptr;
  /// If not empty, the files are written there as they come, with checkpoints.
  std::filesystem::path output_directory;
  /// Goes on from those checkpoints.
  bool resume = false;
  /// Whether the result keeps the fields of each step of the load path.
  bool keep_steps = true;
  /// If false, only the first rank's result has fields, figures and a summary. A large model then fits on the others.
  bool fields_on_all_ranks = true;
};

/// Does all that the structure asks for. It prints nothing, and writes only to an `output_directory`.
/// Throws InputError on all ranks if the structure is refused, and another std::exception on a rank that fails.
Result analyse(const Structure &structure, const AnalysisOptions &options = {});
}
