#include <traglast/load_path/cracking.h>
#include <traglast/load_path/load_path.h>
#include <traglast/load_path/spent_concrete.h>

#include <algorithm>

namespace Traglast
{
namespace
{
/// The factor on a loading's growing part that comes nearest to a combination.
double nearest_factor(const Loading &line, const Loading &loading, const double factor)
{
  double along = 0;
  double square = 0;
  for (const auto &[load_case, growth] : line.growing.factors)
  {
    along += growth * (loading.at(factor).factor_of(load_case) - line.held.factor_of(load_case));
    square += growth * growth;
  }
  return square > 0 ? along / square : 0;
}

std::vector<PathStage> stages_of(const DisplacementElements &elements)
{
  const std::vector<Stage> &stages = elements.mesh.model().stages;
  std::vector<PathStage> all;
  for (const Stage &stage : stages)
  {
    PathStage &own = all.emplace_back(PathStage{elements.loads_of(stage.loading)});
    if (&stage == &stages.back())
      break;
    own.first_load_factor = nearest_factor(stages.back().loading, stage.loading, 0);
    own.rise_of_load_factor = nearest_factor(stages.back().loading, stage.loading, 1) - own.first_load_factor;
  }
  return all;
}
}

std::optional<PathRecord> adopt_path(const PathMesh &path_mesh, PathRecord path)
{
  // Less than a step's own error from its mesh.
  constexpr double same_step = 0.02;
  if (!path.state.cracks.empty())
    return std::nullopt;
  const DisplacementElements elements(path_mesh);
  PathState state = unstrained_state(elements.body).state();
  std::copy_n(path.state.histories.begin(), std::min(state.histories.size(), path.state.histories.size()),
              state.histories.begin());
  std::copy_n(path.state.bar_plastic_strains.begin(),
              std::min(state.bar_plastic_strains.size(), path.state.bar_plastic_strains.size()),
              state.bar_plastic_strains.begin());
  if (!fits(state, elements.body))
    return std::nullopt;
  const PathStep &last = path.steps.back();
  const Budget no_limit;
  const std::optional<Increment> again =
    IncrementSolver(elements.body, elements.loads_of(elements.mesh.model().stages[last.stage].loading), no_limit)
      .solve(state, last.stage_displacement > 0 && last.stage_factor > 0 ? Control{false, last.stage_displacement}
                                                                         : Control{true, last.stage_factor});
  if (!again || std::abs(again->load_factor - last.stage_factor) > same_step * last.stage_factor ||
      (last.stage_factor > 0 &&
       std::abs(again->displacement - last.stage_displacement) > same_step * std::abs(last.stage_displacement)))
    return std::nullopt;
  path.state = again->state();
  return path;
}

PathRecord follow_load_path(const PathMesh &path_mesh, PathRecord path, const double lower_bound, const Budget &budget,
                            const StepObserver &observe, const double largest_residual)
{
  const Specimen specimen(path_mesh);
  const DisplacementElements &elements = specimen.elements;
  if (!path.steps.empty() &&
      (!fits(path.state, elements.body) || path.state.cracks.size() != (specimen.chords ? elements.mesh.n_cells() : 0)))
    throw std::invalid_argument("the state of the load path does not fit its mesh");
  path.n_cells = elements.mesh.n_all_cells();

  PathRules rules;
  rules.chords = specimen.stiffening();
  rules.solve = [&specimen](IncrementSolver &solver, const PathState &from, const Control &control)
  { return solve_while_cracking(specimen, solver, from, control); };
  rules.measure = [&specimen](const Event event, const Increment &increment)
  { return measure_of(event, specimen, increment); };
  if (elements.mesh.model().analysis.path_behaviour == PathBehaviour::hardening)
    rules.spent_share = [&specimen](const Increment &increment) { return spent_share_of(specimen, increment); };
  rules.lower_bound = lower_bound;
  rules.largest_residual = largest_residual;
  PathFollower follower(elements.body, stages_of(elements), rules, budget, path);
  while (const std::optional<Increment> increment = follower.advance())
    if (observe)
      observe(path, elements, *increment);
  return path;
}
}
