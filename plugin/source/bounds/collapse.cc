#include <traglast/bounds/collapse.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/mesh/dealing.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
bool has_same_plates(const Bracket &bracket, const Mesh &mesh)
{
  const Mesh &own = bracket.meshes ? bracket.meshes->lower : bracket.lower ? bracket.lower->field.mesh : mesh;
  return own.layout().absent_loads == mesh.layout().absent_loads;
}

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

/// The question is that of the last stage.
Collapse bound_stages(const Mesh &first_mesh, const std::vector<Stage> &stages, const Question question,
                      const Budget &budget, const StageObserver &observe, const StageBracket &earlier)
{
  const Mesh mesh = balanced(first_mesh);
  Collapse collapse;
  for (const Stage &stage : stages)
  {
    collapse.reached_last_stage = &stage == &stages.back();
    const Question before_last = stage.is_dead_load ? Question::is_carried : Question::is_carried_or_how_far;
    const RoundObserver of_stage = [&](const Round &round)
    {
      if (observe)
        observe(stage, round);
    };
    const Mesh own = with_plates_of({stage}, mesh);
    const bool goes_on = stage.name == earlier.stage.name && has_same_plates(earlier.bracket, own);
    collapse.stages.push_back(
      {stage, find_bracket(own, stage.loading, collapse.reached_last_stage ? question : before_last, budget, of_stage,
                           goes_on ? earlier.bracket : Bracket())});
    const Ending ending = collapse.bracket().ending;
    collapse.status = collapse.reached_last_stage && ending == Ending::carried
                        ? Status::converged
                        : status_of(ending, collapse.reached_last_stage);
    if (ending != Ending::carried && collapse.status != Status::no_collapse)
      break;
  }
  return collapse;
}
}

std::string name_of(const Status status)
{
  const std::array<std::string, 9> names = {"converged",   "gap not reached", "mechanism", "dead load not carried",
                                            "no collapse", "no design",       "not run",   "refused",
                                            "failed"};
  return names.at(static_cast<std::size_t>(status));
}

Status status_named(const std::string &name)
{
  for (int number = 0; number < static_cast<int>(Status::failed); ++number)
    if (name_of(static_cast<Status>(number)) == name)
      return static_cast<Status>(number);
  return Status::failed;
}

std::optional<double> Collapse::lower_bound() const
{
  if (!reached_last_stage || status == Status::no_collapse)
    return std::nullopt;
  return bracket().lower ? bracket().lower->load_factor() : 0;
}

std::optional<double> Collapse::upper_bound() const
{
  return lower_bound() && bracket().upper ? std::optional(std::max(bracket().upper->load_factor(), 0.0)) : std::nullopt;
}

std::string Collapse::explanation() const
{
  const Stage &stage = stages.back().stage;
  const std::string load = stage.is_dead_load          ? "the dead load"
                           : stage.name == "live load" ? "the live load"
                                                       : fmt::format("the load of '{}'", stage.name);
  const std::string undecided =
    reached_last_stage ? " before the gap closed" : fmt::format(" before {} was shown to be carried", load);
  switch (bracket().ending)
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
      return fmt::format(
        "The structure has no strength for {}: it {}.",
        bracket().uncarried_load.empty() ? load : bracket().uncarried_load,
        bracket().upper && bracket().upper->certificate.lifting_work > bracket().upper->certificate.opening_work / 100
          ? "lifts off or slides on a bearing, a plate or a joint, or opens cracks that no steel crosses"
          : "opens cracks that no steel crosses");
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

Collapse answer_for(const Mesh &first_mesh, const LoadCombination &loads, const Question question, const Budget &budget)
{
  return answer_for(first_mesh, std::vector<Stage>{{"", {{}, loads}}}, question, budget);
}

Collapse answer_for(const Mesh &first_mesh, const std::vector<Stage> &stages, const Question question,
                    const Budget &budget)
{
  return bound_stages(first_mesh, stages, question, budget, {}, {});
}

Verdict whether_carried(const Collapse &answer)
{
  if (answer.bracket().ending == Ending::carried || answer.status == Status::no_collapse)
    return Verdict::passes;
  return answer.status == Status::dead_load_not_carried || answer.status == Status::mechanism
           ? Verdict::fails
           : Verdict::not_established;
}

Collapse find_collapse(const Mesh &first_mesh, const Budget &budget, const StageObserver &observe,
                       const StageBracket &earlier)
{
  return find_collapse(first_mesh, first_mesh.model().stages, budget, observe, earlier);
}

Collapse find_collapse(const Mesh &first_mesh, const std::vector<Stage> &stages, const Budget &budget,
                       const StageObserver &observe, const StageBracket &earlier)
{
  return bound_stages(first_mesh, stages, Question::collapse_factor, budget, observe, earlier);
}
}
