#include <traglast/increments/path_follower.h>

#include <algorithm>
#include <utility>

namespace Traglast
{
namespace
{
/// The rise of the load in one step, over the plateau.
constexpr double usual_rise = 0.17;
/// The last step of a path rises by less than this share of the plateau.
constexpr double flat_rise = 0.008;
/// The plateau is found to this share of the nearness at which the path ends.
constexpr double accuracy_over_nearness = 0.2;
/// Below this share of the plateau, the next usual rise is still far from it, and a step prescribes the load.
constexpr double share_under_load = 0.6;
/// An earlier stage whose plateau lies so far beyond its end is prescribed its load throughout.
constexpr double safe_plateau = 1.05;
constexpr std::size_t most_steps_of_a_stage = 200;
/// A step with a larger residual is solved again, more closely. The residual sums the errors of all nodes without their
/// signs, so this much changes a strain by far less than the mesh does.
constexpr double good_residual = 0.01;

/// A step's control, and what came of it.
struct Trial
{
  double control = 0;
  double load_factor = 0;
  double measure = 0;
};

PathEnding ending_of_failure(const Budget &budget)
{
  return budget.is_spent() ? PathEnding::stopped : PathEnding::step_failed;
}

double displacement_under(const Body &body, const BodyLoads &loads, const Increment &increment)
{
  return loads.growing_size > 0 ? body.team().sum(Conic::dot(loads.growing, increment.unknowns)) / loads.growing_size
                                : 0;
}

Measures measures_by(const std::function<double(Event, const Increment &)> &measure, const Increment &increment)
{
  Measures measures = {};
  for (const Event event : {yielding, crushing, strain_limit, cracking})
    measures[event] = measure(event, increment);
  return measures;
}
}

/// The steps of one stage.
class StageFollower
{
public:
  StageFollower(const Body &body, const std::vector<PathStage> &stages, const std::size_t stage, const PathRules &rules,
                const Budget &budget, PathRecord &path)
    : stage(stage),
      is_last(stage + 1 == stages.size()),
      body(body),
      stages(stages),
      rules(rules),
      budget(budget),
      path(path),
      solver(body, stages[stage].loads, budget, rules.chords)
  {
    may_crack = rules.chords != nullptr && body.team().any(rules.chords->has_cracking_strength());
    const Plateau found =
      solver.has_free_motion() ? Plateau() : solver.plateau(accuracy_over_nearness * rules.nearness_to_plateau);
    plateau = found.is_solved ? found.load_factor : 0;
    if (rules.spent_share && plateau > 0)
      plastic_plateau = IncrementSolver(body, stages[stage].loads, budget)
                          .plateau(accuracy_over_nearness * rules.nearness_to_plateau)
                          .load_factor;
  }

  /// Why the stage can take no step at all, or else `unfinished`.
  PathEnding obstacle() const
  {
    if (budget.is_spent())
      return PathEnding::stopped;
    return plateau <= 0 || (is_last && std::isinf(plateau)) ? PathEnding::no_path : PathEnding::unfinished;
  }

  bool is_carried() const { return !is_last && present().stage_factor >= 1; }

  /// Where the last step has brought it.
  PathEnding ending() const
  {
    if (present().measures[strain_limit] >= 1 - measure_tolerance)
      return PathEnding::strain_limit;
    return is_on_plateau() ? PathEnding::plateau : PathEnding::unfinished;
  }

  std::optional<Increment> step(const std::optional<Control> &wish)
  {
    constexpr unsigned int most_cuts = 4;
    if (!wish && n_own_steps++ >= most_steps_of_a_stage)
      return std::nullopt;
    Control control = wish ? *wish : next_control();
    if (may_crack && !path.first_cracking)
      if (std::optional<Increment> shorter = step_to_first_crack(control))
        return shorter;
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
    return increment && conclude(control, *increment) ? increment : std::nullopt;
  }

  /// It keeps the load where that is safely carried, and else the displacement.
  std::optional<Increment> repeat_last_step()
  {
    const PathStep last = present();
    const bool keeps_load = last.stage_factor < share_under_load * plateau || is_safely_carried();
    std::optional<Increment> increment = solve({keeps_load, keeps_load ? last.stage_factor : last.stage_displacement});
    if (increment && !is_last && increment->load_factor > 1)
      increment = solve({true, 1});
    if (increment)
    {
      path.steps.pop_back();
      keep(*increment, measures_of(*increment));
    }
    return increment;
  }

  const std::size_t stage;
  const bool is_last;
  /// Zero if there is none.
  double plateau = 0;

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
    const bool is_flat = std::abs(now / plateau - 1) <= rules.nearness_to_plateau && rise < flat_rise * plateau;
    return is_flat && (!is_last || now >= rules.lower_bound || rise < 1e-7 * plateau);
  }

  bool is_safely_carried() const { return !is_last && plateau > safe_plateau; }

  /// The load is prescribed as long as it is safely below the plateau.
  Control next_control() const
  {
    const PathStep now = present();
    if (is_safely_carried())
    {
      const double n_left = std::ceil((1 - now.stage_factor) / (usual_rise * plateau) - 1e-9);
      return {true, n_left <= 1 ? 1 : now.stage_factor + (1 - now.stage_factor) / n_left};
    }
    if (now.stage_factor < share_under_load * plateau)
      return {true, now.stage_factor + usual_rise * plateau};
    // A wish may have brought the stage here in one step, or have unloaded it.
    const bool is_second = n_steps() == 1;
    const double rise = std::max(now.stage_factor - (is_second ? 0 : before().stage_factor), 1e-12 * plateau);
    const double stride = now.stage_displacement - (is_second ? before().displacement : before().stage_displacement);
    const double growth = std::clamp(0.5 * usual_rise * plateau / rise, 0.5, 3.0);
    return {false, now.stage_displacement + growth * std::abs(stride)};
  }

  double start_of(const Control &control) const
  {
    return control.fixes_load ? present().stage_factor : present().stage_displacement;
  }

  std::optional<Increment> solve(const Control &control)
  {
    return balanced(control, rules.solve(solver, path.state, control));
  }

  /// Nothing if the step stays out of balance.
  std::optional<Increment> balanced(const Control &control, std::optional<Increment> increment)
  {
    if (increment && increment->residual > good_residual)
      if (std::optional<Increment> closer = solver.solve(state_with(increment->cracks), control, Precision::fine);
          closer && closer->residual < increment->residual)
        increment = std::move(closer);
    return increment && increment->residual <= rules.largest_residual ? increment : std::nullopt;
  }

  /// If the first crack comes within a step, ends the step there, so that the curve shows the uncracked stiffness.
  std::optional<Increment> step_to_first_crack(const Control &control)
  {
    const std::optional<Increment> whole = solver.solve(path.state, control);
    if (!whole || measure(cracking, *whole) < 1)
      return std::nullopt;
    const Trial found = locate(cracking, control, *whole);
    if (!is_last && found.load_factor > 1)
      return std::nullopt;
    const Control shorter = {control.fixes_load, found.control};
    const std::optional<Increment> increment =
      present().measures[cracking] < 1 ? balanced(shorter, solver.solve(path.state, shorter)) : std::nullopt;
    if (budget.is_spent())
      return std::nullopt;
    path.first_cracking = event_at(found.load_factor);
    return increment && measure(strain_limit, *increment) < 1 && conclude(shorter, *increment) ? increment
                                                                                               : std::nullopt;
  }

  /// Finds the events within a solved step, and keeps it.
  bool conclude(const Control &control, const Increment &increment)
  {
    const Measures measures = measures_of(increment);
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

  double measure(const Event event, const Increment &increment) const
  {
    const double own = rules.measure(event, increment);
    if (event != strain_limit || !rules.spent_share)
      return own;
    const double hardened = increment.load_factor / plastic_plateau / (1 + rules.nearness_to_plateau);
    return std::max(own, std::min(rules.spent_share(increment), hardened));
  }

  Measures measures_of(const Increment &increment) const
  {
    return measures_by([this](const Event event, const Increment &own) { return measure(event, own); }, increment);
  }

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
    return {stage, stage_factor, stages[stage].first_load_factor + stage_factor * stages[stage].rise_of_load_factor};
  }

  void keep(const Increment &increment, const Measures &measures)
  {
    path.state = increment.state();
    path.reached_last_stage = is_last;
    path.steps.push_back({event_at(increment.load_factor), displacement_under(body, stages.back().loads, increment),
                          increment.displacement, measures, increment.residual, increment.iterations});
  }

  const Body &body;
  const std::vector<PathStage> &stages;
  const PathRules &rules;
  const Budget &budget;
  PathRecord &path;
  IncrementSolver solver;
  bool may_crack = false;
  /// Without hardening.
  double plastic_plateau = 0;
  std::size_t n_own_steps = 0;
};

PathFollower::PathFollower(const Body &body, std::vector<PathStage> stages, PathRules rules, const Budget &budget,
                           PathRecord &record)
  : body(body),
    stages(std::move(stages)),
    rules(std::move(rules)),
    budget(budget),
    record(record),
    stage(record.steps.empty() ? 0 : record.steps.back().stage)
{
  record.ending = PathEnding::unfinished;
}

PathFollower::~PathFollower() = default;

StageFollower &PathFollower::follower_of(const std::size_t number)
{
  if (!present || present->stage != number)
  {
    present.reset();
    present = std::make_unique<StageFollower>(body, stages, number, rules, budget, record);
  }
  return *present;
}

std::optional<Increment> PathFollower::start()
{
  std::optional<Increment> unloaded = unstrained_state(body, rules.chords);
  if (stages.front().loads.self_stress > 0)
  {
    IncrementSolver solver(body, stages.front().loads, budget, rules.chords);
    unloaded = rules.solve(solver, unloaded->state(), {true, 0});
  }
  if (!unloaded)
  {
    record.ending = ending_of_failure(budget);
    return std::nullopt;
  }
  record.state = unloaded->state();
  record.steps.push_back({{0, 0, stages.front().first_load_factor},
                          displacement_under(body, stages.back().loads, *unloaded),
                          0,
                          measures_by(rules.measure, *unloaded)});
  if (is_any_cracked(body.team(), unloaded->cracks))
    record.first_cracking = record.steps.back();
  return unloaded;
}

std::optional<Increment> PathFollower::advance(const std::optional<Control> &wish)
{
  if (record.steps.empty())
    return start();
  for (;; ++stage)
  {
    StageFollower &follower = follower_of(stage);
    record.ending = follower.obstacle();
    if (record.ending == PathEnding::unfinished && follower.is_carried())
      continue;
    const std::optional<Control> own_wish = follower.is_last ? wish : std::nullopt;
    if (record.ending == PathEnding::unfinished && !own_wish)
      record.ending = follower.ending();
    if (record.ending != PathEnding::unfinished)
      return std::nullopt;
    std::optional<Increment> increment = follower.step(own_wish);
    if (!increment)
      record.ending = ending_of_failure(budget);
    return increment;
  }
}

std::optional<Increment> PathFollower::repeat_last_step()
{
  if (record.steps.size() == 1)
  {
    record.steps.clear();
    return start();
  }
  StageFollower &follower = follower_of(stage);
  record.ending = follower.obstacle();
  if (record.ending != PathEnding::unfinished)
    return std::nullopt;
  std::optional<Increment> increment = follower.repeat_last_step();
  if (!increment)
    record.ending = ending_of_failure(budget);
  return increment;
}

double PathFollower::plateau() { return follower_of(stages.size() - 1).plateau; }
}
