#include <traglast/increments/path_record.h>

namespace Traglast
{
std::string name_of(const PathEnding ending)
{
  const std::array<std::string, 6> names = {"unfinished", "plateau", "strain limit",
                                            "no path",    "stopped", "failed step"};
  return names.at(static_cast<std::size_t>(ending));
}

std::string describe(const PathEnding ending)
{
  const std::array<std::string, 6> sentences = {
    "The load path has not ended.",
    "The load path reached its plateau.",
    "Ductility governs: the load path met a strain limit before its plateau.",
    "There is no load path to follow.",
    "The load path was stopped before its end; '--resume' goes on with it.",
    "The load path ended at a step that could not be solved, or not brought into balance."};
  return sentences.at(static_cast<std::size_t>(ending));
}

std::optional<double> PathRecord::collapse_factor() const
{
  const bool has_ended = ending == PathEnding::plateau || ending == PathEnding::strain_limit;
  return has_ended && reached_last_stage ? std::optional(steps.back().load_factor) : std::nullopt;
}

std::optional<double> PathRecord::peak() const
{
  std::optional<double> highest = collapse_factor();
  for (const PathStep &step : steps)
    if (highest && step.stage == steps.back().stage)
      highest = std::max(*highest, step.load_factor);
  return highest;
}

std::optional<double> PathRecord::yield_displacement() const
{
  constexpr double share = 0.75;
  const double load_factor = share * peak().value_or(0);
  if (!(load_factor > 0))
    return std::nullopt;
  std::size_t first = 1;
  while (steps[first].stage != steps.back().stage)
    ++first;
  std::size_t beyond = first;
  while (steps[beyond].load_factor < load_factor)
    ++beyond;
  const PathStep &before = steps[beyond - 1];
  const double below = beyond > first ? before.load_factor : 0;
  const double part = (load_factor - below) / (steps[beyond].load_factor - below);
  return (before.displacement + part * (steps[beyond].displacement - before.displacement) -
          steps[first - 1].displacement) /
         share;
}
}
