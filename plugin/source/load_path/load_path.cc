#include <traglast/load_path/cracking.h>
#include <traglast/load_path/load_path.h>
#include <traglast/mesh/whole.h>

#include <algorithm>
#include <utility>

namespace Traglast
{
namespace
{
/// The rise of the load in one step, over the plateau.
constexpr double usual_rise = 0.17;
/// The path ends so near to the plateau, with a step that rose by less than the second share of it.
constexpr double nearness_to_plateau = 0.005;
constexpr double flat_rise = 0.008;
constexpr std::size_t most_steps_of_a_stage = 200;
/// A step with a larger residual is solved again, more closely. The residual sums the errors of all nodes without their
/// signs, so this much changes a strain by far less than the mesh does.
constexpr double good_residual = 0.01;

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

/// A step's control, and what came of it.
struct Trial
{
  double control = 0;
  double load_factor = 0;
  double measure = 0;
};

/// Steps through one stage. Each choice follows from the steps so far, so that a resumed path repeats it.
class StageFollower
{
public:
  StageFollower(const Specimen &specimen, const std::size_t stage, const Conic::Vector &last_load, LoadPath &path,
                const double lower_bound, const double largest_residual, const Budget &budget,
                const StepObserver &observe)
    : specimen(specimen),
      stages(specimen.elements.mesh.model().stages),
      stage(stage),
      is_last(stage + 1 == stages.size()),
      last_load(last_load),
      path(path),
      lower_bound(is_last ? lower_bound : 0),
      largest_residual(largest_residual),
      budget(budget),
      observe(observe),
      solver(specimen.elements, stages[stage].loading, budget, specimen.stiffening())
  {
  }

  /// Nothing if the stage is carried.
  std::optional<PathEnding> follow()
  {
    const Plateau found = solver.has_free_motion() ? Plateau() : solver.plateau(1e-3);
    plateau = found.load_factor;
    if (budget.is_spent())
      return PathEnding::stopped;
    if (!found.is_solved || plateau <= 0 || (is_last && std::isinf(plateau)))
      return PathEnding::no_path;
    while (is_last || present().stage_factor < 1)
    {
      if (present().measures[strain_limit] >= 1 - measure_tolerance)
        return PathEnding::strain_limit;
      if (is_on_plateau())
        return PathEnding::plateau;
      if (n_steps() >= most_steps_of_a_stage || !step())
        return budget.is_spent() ? PathEnding::stopped : PathEnding::step_failed;
    }
    return std::nullopt;
  }

private:
  static constexpr double measure_tolerance = 2e-3;

  std::size_t n_steps() const
  {
    return static_cast<std::size_t>(std::count_if(path.steps.begin() + 1, path.steps.end(),
                                                  [this](const PathStep &step) { return step.stage == stage; }));
  }

  /// The last step, as seen from this stage.
  PathStep present() const
  {
    PathStep step = path.steps.back();
    if (n_steps() == 0)
    {
      step.stage_factor = 0;
      step.stage_displacement = solver.displacement_of(path.state.unknowns);
    }
    return step;
  }

  const PathStep &before() const { return path.steps[path.steps.size() - 2]; }

  bool is_on_plateau() const
  {
    if (n_steps() < 3)
      return false;
    const double now = present().stage_factor;
    const double rise = now - before().stage_factor;
    // Uncracked concrete may carry more than the plateau.
    const bool is_flat = std::abs(now / plateau - 1) <= nearness_to_plateau && rise < flat_rise * plateau;
    return is_flat && (now >= lower_bound || rise < 1e-7 * plateau);
  }

  /// The load is prescribed as long as it is safely below the plateau.
  Control next_control() const
  {
    const PathStep now = present();
    if (!is_last && plateau > 1.05)
    {
      const double n_left = std::ceil((1 - now.stage_factor) / (usual_rise * plateau) - 1e-9);
      return {true, n_left <= 1 ? 1 : now.stage_factor + (1 - now.stage_factor) / n_left};
    }
    if (now.stage_factor < 0.6 * plateau)
      return {true, now.stage_factor + usual_rise * plateau};
    const double rise = std::max(now.stage_factor - before().stage_factor, 1e-12 * plateau);
    const double growth = std::clamp(0.5 * usual_rise * plateau / rise, 0.5, 3.0);
    return {false, now.stage_displacement + growth * (now.stage_displacement - before().stage_displacement)};
  }

  double start_of(const Control &control) const
  {
    return control.fixes_load ? present().stage_factor : present().stage_displacement;
  }

  std::optional<Increment> solve(const Control &control)
  {
    return balanced(control, solve_while_cracking(specimen, solver, path.state, control));
  }

  /// Nothing if the step stays out of balance.
  std::optional<Increment> balanced(const Control &control, std::optional<Increment> increment)
  {
    if (increment && increment->residual > good_residual)
      if (std::optional<Increment> closer = solver.solve(state_with(increment->cracks), control, Precision::fine);
          closer && closer->residual < increment->residual)
        increment = std::move(closer);
    return increment && increment->residual <= largest_residual ? increment : std::nullopt;
  }

  /// If the first crack comes within a step, ends the step there, so that the curve shows the uncracked stiffness.
  bool step_to_first_crack(const Control &control)
  {
    const std::optional<Increment> whole = solver.solve(path.state, control);
    if (!whole || measure(cracking, *whole) < 1)
      return false;
    const Trial found = locate(cracking, control, *whole);
    if (!is_last && found.load_factor > 1)
      return false;
    const Control shorter = {control.fixes_load, found.control};
    const std::optional<Increment> increment =
      present().measures[cracking] < 1 ? balanced(shorter, solver.solve(path.state, shorter)) : std::nullopt;
    if (budget.is_spent())
      return false;
    path.first_cracking = event_at(found.load_factor);
    return increment && measure(strain_limit, *increment) < 1 && conclude(shorter, *increment);
  }

  bool step()
  {
    constexpr unsigned int most_cuts = 4;
    Control control = next_control();
    if (specimen.chords && !path.first_cracking && step_to_first_crack(control))
      return true;
    std::optional<Increment> increment = solve(control);
    for (unsigned int cut = 0; !increment && cut < most_cuts && !budget.is_spent(); ++cut)
    {
      ++path.n_failed_steps;
      control.value = (start_of(control) + control.value) / 2;
      increment = solve(control);
    }
    if (increment && !is_last && increment->load_factor > 1)
      increment = solve(control = {true, 1});
    if (increment && measure(strain_limit, *increment) > 1 + measure_tolerance)
    {
      control.value = locate(strain_limit, control, *increment).control;
      increment = balanced(control, solver.solve(state_with(increment->cracks), control));
    }
    return increment && conclude(control, *increment);
  }

  /// Finds the events within a solved step, and keeps it.
  bool conclude(const Control &control, const Increment &increment)
  {
    const Measures measures = measures_of(specimen, increment);
    std::array<std::optional<PathEvent>, 2> events = {path.first_yield, path.first_crushing};
    for (const Event event : {yielding, crushing})
      if (!events[event] && measures[event] >= 1 - 1e-5)
        events[event] = event_at(locate(event, control, increment).load_factor);
    if (budget.is_spent())
      return false;
    path.first_yield = events[yielding];
    path.first_crushing = events[crushing];
    keep(increment, measures);
    return true;
  }

  double measure(const Event event, const Increment &increment) const { return measure_of(event, specimen, increment); }

  PathState state_with(const Cracks &cracks) const
  {
    PathState state = path.state;
    state.cracks = cracks;
    return state;
  }

  /// Finds the control at which a measure reaches one, by trial steps from the present state with the cracks beyond.
  /// A measure bends at its event, so guesses extend the line through the last two trials below it.
  Trial locate(const Event event, const Control &control, const Increment &beyond)
  {
    constexpr unsigned int most_trials = 14;
    constexpr double load_tolerance = 4e-3;
    const PathState from = state_with(beyond.cracks);
    std::optional<Increment> increment = beyond;
    Trial low{start_of(control), present().stage_factor, present().measures[event]};
    Trial high{control.value, beyond.load_factor, measure(event, beyond)};
    Trial other = n_steps() > 1 ? Trial{control.fixes_load ? before().stage_factor : before().stage_displacement,
                                        before().stage_factor, before().measures[event]}
                                : high;
    for (unsigned int i = 0; i < most_trials && (event == strain_limit || high.load_factor - low.load_factor >
                                                                            load_tolerance * high.load_factor);
         ++i)
    {
      const double slope = (other.measure - low.measure) / (other.control - low.control);
      double guess = low.control + (1 - low.measure) / slope;
      if (!(guess > low.control && guess < high.control))
        guess = (low.control + high.control) / 2;
      increment = solver.solve(from, {control.fixes_load, guess},
                               event == strain_limit ? Precision::full : Precision::fair, &*increment);
      if (!increment)
        break;
      const Trial trial{guess, increment->load_factor, measure(event, *increment)};
      const double load_per_measure = (trial.load_factor - low.load_factor) / (trial.measure - low.measure);
      if (std::abs(trial.measure - 1) < measure_tolerance &&
          std::abs((trial.measure - 1) * load_per_measure) < load_tolerance / 2 * trial.load_factor)
        return trial;
      if (trial.measure < 1)
        other = std::exchange(low, trial);
      else
        other = high = trial;
    }
    return high;
  }

  PathEvent event_at(const double stage_factor) const
  {
    return {stage, stage_factor,
            is_last ? stage_factor : nearest_factor(stages.back().loading, stages[stage].loading, stage_factor)};
  }

  void keep(const Increment &increment, const Measures &measures)
  {
    path.state = increment.state();
    path.reached_last_stage = is_last;
    path.steps.push_back({event_at(increment.load_factor),
                          sum_over(specimen.elements.mesh, Conic::dot(last_load, increment.unknowns)),
                          increment.displacement, measures, increment.residual, increment.iterations});
    if (observe)
      observe(path, specimen.elements, increment);
  }

  const Specimen &specimen;
  const std::vector<Stage> &stages;
  const std::size_t stage;
  const bool is_last;
  const Conic::Vector &last_load;
  LoadPath &path;
  const double lower_bound;
  const double largest_residual;
  const Budget &budget;
  const StepObserver &observe;
  IncrementSolver solver;
  double plateau = 0;
};

/// The state without loads, once the concrete has taken the prestress.
std::optional<Increment> initial_state(const Specimen &specimen, const Budget &budget)
{
  const Model &model = specimen.elements.mesh.model();
  const Increment unstrained = unstrained_state(specimen.elements, specimen.stiffening());
  if (loads_under(model, {}).prestress == 0)
    return unstrained;
  IncrementSolver solver(specimen.elements, model.stages.front().loading, budget, specimen.stiffening());
  return solve_while_cracking(specimen, solver, unstrained.state(), {true, 0});
}
}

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

std::optional<double> LoadPath::collapse_factor() const
{
  const bool has_ended = ending == PathEnding::plateau || ending == PathEnding::strain_limit;
  return has_ended && reached_last_stage ? std::optional(steps.back().load_factor) : std::nullopt;
}

std::optional<LoadPath> adopt_path(const PathMesh &path_mesh, LoadPath path)
{
  // Less than a step's own error from its mesh.
  constexpr double same_step = 0.02;
  if (!path.state.cracks.empty())
    return std::nullopt;
  const DisplacementElements elements(path_mesh);
  PathState state = unstrained_state(elements).state();
  std::copy_n(path.state.histories.begin(), std::min(state.histories.size(), path.state.histories.size()),
              state.histories.begin());
  std::copy_n(path.state.bar_plastic_strains.begin(),
              std::min(state.bar_plastic_strains.size(), path.state.bar_plastic_strains.size()),
              state.bar_plastic_strains.begin());
  if (!fits(state, elements))
    return std::nullopt;
  const PathStep &last = path.steps.back();
  const Budget no_limit;
  const std::optional<Increment> again =
    IncrementSolver(elements, elements.mesh.model().stages[last.stage].loading, no_limit)
      .solve(state, last.stage_displacement > 0 && last.stage_factor > 0 ? Control{false, last.stage_displacement}
                                                                         : Control{true, last.stage_factor});
  if (!again || std::abs(again->load_factor - last.stage_factor) > same_step * last.stage_factor ||
      (last.stage_factor > 0 &&
       std::abs(again->displacement - last.stage_displacement) > same_step * std::abs(last.stage_displacement)))
    return std::nullopt;
  path.state = again->state();
  return path;
}

LoadPath follow_load_path(const PathMesh &path_mesh, LoadPath path, const double lower_bound, const Budget &budget,
                          const StepObserver &observe, const double largest_residual)
{
  const Specimen specimen(path_mesh);
  const DisplacementElements &elements = specimen.elements;
  const Mesh &mesh = elements.mesh;
  const std::vector<Stage> &stages = mesh.model().stages;
  path.n_cells = mesh.n_all_cells();
  path.ending = PathEnding::unfinished;
  const Conic::Vector last_load = load_vector(elements, Assembly(mesh.layout(), stages.back().loading).growing);
  if (path.steps.empty())
  {
    const std::optional<Increment> unloaded = initial_state(specimen, budget);
    if (!unloaded)
    {
      path.ending = budget.is_spent() ? PathEnding::stopped : PathEnding::step_failed;
      return path;
    }
    path.state = unloaded->state();
    path.steps.push_back({{0, 0, nearest_factor(stages.back().loading, {}, 0)},
                          sum_over(mesh, Conic::dot(last_load, unloaded->unknowns)),
                          0,
                          measures_of(specimen, *unloaded)});
    if (is_any_cracked(mesh, unloaded->cracks))
      path.first_cracking = path.steps.back();
    if (observe)
      observe(path, elements, *unloaded);
  }
  if (!fits(path.state, elements) || path.state.cracks.size() != (specimen.chords ? mesh.n_cells() : 0))
    throw std::invalid_argument("the state of the load path does not fit its mesh");

  for (std::size_t stage = path.steps.back().stage; path.ending == PathEnding::unfinished; ++stage)
    path.ending = StageFollower(specimen, stage, last_load, path, lower_bound, largest_residual, budget, observe)
                    .follow()
                    .value_or(PathEnding::unfinished);
  return path;
}
}
