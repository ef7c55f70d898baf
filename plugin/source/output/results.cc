#include <traglast/output/results.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
std::string explain(const Collapse &collapse)
{
  const Stage &stage = collapse.stages.back().stage;
  const std::string load = stage.is_dead_load          ? "the dead load"
                           : stage.name == "live load" ? "the live load"
                                                       : fmt::format("the load of stage '{}'", stage.name);
  const std::string undecided =
    collapse.reached_last_stage ? " before the gap closed" : fmt::format(" before {} was shown to be carried", load);
  switch (collapse.bracket().ending)
  {
    case Ending::gap_closed:
    case Ending::carried:
      return "The bounds are within the target gap.";
    case Ending::not_carried:
      return fmt::format("The structure collapses under {}; the mechanism proves it.", load);
    case Ending::free_motion:
      return fmt::format(
        "The structure, or a part of it, is free to move under {}. Add a support, or balance the loads.", load);
    case Ending::no_strength:
      return fmt::format("The structure has no strength for {}: it opens cracks that no steel crosses.", load);
    case Ending::load_does_no_work:
      return fmt::format("Nothing collapses: {} is zero, or acts on supports only.", load);
    case Ending::needs_crushing:
      return fmt::format("Nothing collapses: {} could only crush concrete that is taken not to crush.", load);
    case Ending::cell_limit:
      return "The meshes reached 'Maximum cells'" + undecided + ".";
    case Ending::time_limit:
      return "The 'Time limit' ended the run" + undecided + ".";
    case Ending::interrupted:
      return "The run was interrupted" + undecided + ".";
    case Ending::not_adapted:
      return "With 'Adapt = false' the run ended" + undecided + ".";
    case Ending::stalled:
      break;
  }
  return "The solver stalled" + undecided + ".";
}

bool bounds_the_collapse_factor(const Results &results)
{
  return results.collapse && results.collapse->reached_last_stage && results.collapse->status != Status::no_collapse;
}
}

std::optional<double> Results::lower_bound() const
{
  if (!bounds_the_collapse_factor(*this))
    return std::nullopt;
  return collapse->bracket().lower ? collapse->bracket().lower->load_factor() : 0;
}

std::optional<double> Results::upper_bound() const
{
  if (!bounds_the_collapse_factor(*this) || !collapse->bracket().upper)
    return std::nullopt;
  return std::max(collapse->bracket().upper->load_factor(), 0.0);
}

std::string Results::message() const
{
  std::vector<std::string> sentences;
  if (collapse)
    sentences.push_back(explain(*collapse));
  if (collapse && status == Status::gap_not_reached && collapse->bracket().n_stalled_solves > 0)
    sentences.push_back(fmt::format("{} solves stalled; the bounds are the best that passed their checks.",
                                    collapse->bracket().n_stalled_solves));
  if (load_path && (!collapse || load_path->ending != PathEnding::plateau))
    sentences.push_back(describe(load_path->ending));
  return boost::join(sentences, " ");
}
}
