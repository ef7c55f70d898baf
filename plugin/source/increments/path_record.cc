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
}
