#include <traglast/bounds/collapse.h>

namespace Traglast
{
namespace
{
Status status_of(const Ending ending, const bool is_last_stage)
{
  switch (ending)
  {
    case Ending::gap_closed:
      return Status::converged;
    case Ending::not_carried:
      return Status::dead_load_not_carried;
    case Ending::free_motion:
      return Status::mechanism;
    case Ending::no_strength:
      return is_last_stage ? Status::mechanism : Status::dead_load_not_carried;
    case Ending::load_does_no_work:
    case Ending::needs_crushing:
      return Status::no_collapse;
    default:
      return Status::gap_not_reached;
  }
}
}

std::string name_of(const Status status)
{
  const std::array<std::string, 5> names = {"converged", "gap not reached", "mechanism", "dead load not carried",
                                            "no collapse"};
  return names.at(static_cast<std::size_t>(status));
}

Collapse find_collapse(const Mesh &first_mesh, const Budget &budget, const StageObserver &observe)
{
  const std::vector<Stage> &stages = first_mesh.model().stages;
  Collapse collapse;
  for (const Stage &stage : stages)
  {
    collapse.reached_last_stage = &stage == &stages.back();
    const Question earlier = stage.is_dead_load ? Question::is_carried : Question::is_carried_or_how_far;
    const RoundObserver of_stage = [&](const Round &round)
    {
      if (observe)
        observe(stage, round);
    };
    collapse.stages.push_back(
      {stage, find_bracket(first_mesh, stage.loading, collapse.reached_last_stage ? Question::collapse_factor : earlier,
                           budget, of_stage)});
    const Ending ending = collapse.bracket().ending;
    collapse.status = status_of(ending, collapse.reached_last_stage);
    if (ending != Ending::carried && collapse.status != Status::no_collapse)
      break;
  }
  return collapse;
}
}
