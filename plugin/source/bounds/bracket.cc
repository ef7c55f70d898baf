#include <traglast/bounds/allowance.h>
#include <traglast/bounds/bracket.h>
#include <traglast/bounds/indicators.h>
#include <traglast/bounds/small_loads.h>
#include <traglast/mesh/dealing.h>
#include <traglast/parallel/threads.h>

namespace Traglast
{
namespace
{
/// Runs the two searches as a schedule says, and writes the history that it reads.
class Tightening
{
public:
  Tightening(const Mesh &mesh, const Loading &loading, const Question question, const Budget &budget,
             const RoundObserver &observe, const Bracket &earlier)
    : first_mesh(mesh),
      loading(loading),
      analysis(mesh.model().analysis),
      schedule{question, analysis.target_gap, analysis.adapt},
      budget(budget),
      observe(observe),
      lower(earlier.meshes ? lower_search_on(earlier.meshes->lower, loading, earlier.meshes->tension_allowance)
                           : lower_search_on(mesh, loading)),
      upper(earlier.meshes ? earlier.meshes->upper : mesh, loading, earlier.upper)
  {
    lower->best() = earlier.lower;
  }

  Bracket run()
  {
    const Ending ending = find_ending();
    Bracket bracket = so_far(ending);
    if (ending == Ending::needs_crushing)
      bracket.upper.reset();
    if (ending == Ending::no_strength)
      bracket.lower.reset();
    if (ending == Ending::no_strength && uncarried_load.empty())
      bracket.uncarried_load = load_that_drives(bracket.upper->mechanism);
    if (bracket.gap().value_or(0) < -certified_share)
      throw std::logic_error("the lower bound exceeds the upper bound");
    return bracket;
  }

private:
  Ending find_ending()
  {
    if (upper.best() && analysis.adapt)
      look_for_uncarried_load();
    else if (!upper.load_can_work())
      return Ending::load_does_no_work;
    else if (upper.find_free_motion())
      return Ending::free_motion;
    else
      solve_on_first_mesh();
    if (const std::optional<Ending> ending = schedule.ending({standing()}); ending || !analysis.adapt)
      return ending.value_or(Ending::not_adapted);

    const Effort first = effort();
    run_both(
      first_mesh.team(), [&] { lower->improve(first); }, [&] { upper.improve(first); });
    for (History history;; refine_and_improve(schedule.next_round(history)))
    {
      doubt_the_allowance();
      history.push_back(standing());
      if (const std::optional<double> wanted = schedule.bound_to_seek(history); wanted && !schedule.ending(history))
      {
        lower->seek_bound(effort(), *wanted);
        const bool was_late = history.back().is_late;
        history.back() = standing();
        history.back().is_late = was_late;
      }
      report(history.size());
      if (const std::optional<Ending> ending = schedule.ending(history))
        return *ending;
    }
  }

  /// The mechanism sets the scale of everything else. Where loads are far from collapse, this answers the question.
  void solve_on_first_mesh()
  {
    upper.solve_once(effort(schedule.first_accuracy()));
    doubt_the_allowance();
    look_for_uncarried_load();
    if (analysis.adapt && schedule.question == Question::collapse_factor)
      return;
    if (!analysis.adapt)
      upper.release_solver();
    if (!schedule.ending({standing()}))
      lower->solve_once(effort(schedule.first_accuracy()));
    report(0);
  }

  void refine_and_improve(const Plan &plan)
  {
    const Effort own = effort();
    const LocalGaps gaps(lower->mesh(), lower->solution(), upper.mesh(), upper.solution());
    const auto run_lower = [&]
    {
      of_lower.can_grow = lower->refine(gaps.on_lower_mesh, analysis.maximum_cells);
      if (of_lower.can_grow)
        lower->improve(own);
    };
    const Mesh lower_mesh = lower->mesh();
    const auto run_upper = [&]
    {
      if (plan.borrows_below)
        return upper.try_mesh(lower_mesh, own, *plan.borrows_below);
      of_upper.can_grow = upper.refine(gaps.on_upper_mesh, analysis.maximum_cells);
      if (of_upper.can_grow)
        upper.improve(own);
    };
    of_lower.has_run = plan.runs_lower;
    of_upper.has_run = plan.runs_upper;
    has_borrowed = plan.borrows_below.has_value();
    run_both(
      first_mesh.team(), [&] { plan.runs_lower ? run_lower() : void(); },
      [&] { plan.runs_upper ? run_upper() : void(); });
  }

  void doubt_the_allowance()
  {
    if (!upper.best())
      return;
    if (may_have_no_strength(upper.best()->certificate) && !has_no_strength(upper.best()->certificate))
      upper.sharpen(effort());
    if (lower->best() && refutes(upper.best()->certificate, lower->best()->field))
      lower->best().reset();
  }

  void look_for_uncarried_load()
  {
    if (!upper.best() || !(upper_bound() > 0) || has_no_strength(upper.best()->certificate))
      return;
    const double load_factor =
      schedule.question == Question::collapse_factor ? upper_bound() : std::min(upper_bound(), 1.0);
    if (const std::optional<UncarriedLoad> found =
          find_uncarried_load(first_mesh, loading, load_factor, [this] { return budget.is_spent(); }))
    {
      uncarried_load = found->description;
      for (const Mechanism &mechanism : found->mechanisms)
        upper.offer(mechanism, 0);
    }
  }

  std::optional<Ending> obstacle() const
  {
    // Two programmes whose objectives are within this ratio have found the same collapse.
    constexpr double agreeing_objectives = 1.05;
    if (!uncarried_load.empty() || (upper.best() && has_no_strength(upper.best()->certificate)))
      return Ending::no_strength;
    if (upper.best() && upper.best()->certificate.ceiling_dissipation > upper.best()->certificate.dissipation / 2 &&
        upper.estimate() > 0 && upper.estimate() < agreeing_objectives * std::max(lower->estimate(), lower_bound()))
      return Ending::needs_crushing;
    return std::nullopt;
  }

  Standing standing() const
  {
    Standing now = {lower_bound(), upper_bound(), lower->estimate(),  lower->owes_bound(), of_lower,
                    of_upper,      has_borrowed,  n_stalled_solves(), obstacle()};
    now.of_lower.n_cells = lower->mesh().n_all_cells();
    now.of_upper.n_cells = upper.mesh().n_all_cells();
    if (budget.is_spent())
      now.stop = budget.is_interrupted() ? Ending::interrupted : Ending::time_limit;
    now.is_late = budget.has_used(Schedule::share_of_time_before_bound);
    return now;
  }

  Effort effort() const { return effort(schedule.accuracy(standing())); }

  Effort effort(const double accuracy) const
  {
    return {accuracy, [this] { return budget.is_spent(); }, upper.best() ? upper_bound() : 0,
            upper.best() ? reserve_for(upper.best()->certificate) : 0};
  }

  Bracket so_far(const Ending ending) const
  {
    return {lower->best(),
            upper.best(),
            ending,
            n_stalled_solves(),
            SearchMeshes{lower->mesh(), lower->allowance(), upper.mesh()},
            uncarried_load};
  }

  void report(const std::size_t number) const
  {
    if (!observe)
      return;
    Round round{static_cast<unsigned int>(number), {}, {}, {}, lower->mesh().n_all_cells(), upper.mesh().n_all_cells()};
    if (lower->best())
      round.lower = lower_bound();
    if (upper.best())
      round.upper = upper_bound();
    if (lower->owes_bound() && lower->estimate() > 0)
      round.lower_estimate = lower->estimate();
    round.so_far = [this] { return so_far(Ending::interrupted); };
    observe(round);
  }

  double lower_bound() const { return lower->best() ? lower->best()->load_factor() : 0; }
  double upper_bound() const
  {
    return upper.best() ? upper.best()->load_factor() : std::numeric_limits<double>::infinity();
  }
  unsigned int n_stalled_solves() const { return lower->n_stalled_solves() + upper.n_stalled_solves(); }

  const Mesh &first_mesh;
  const Loading &loading;
  const Analysis &analysis;
  const Schedule schedule;
  const Budget &budget;
  const RoundObserver &observe;
  const std::unique_ptr<LowerSearch> lower;
  UpperSearch upper;
  Turn of_lower;
  Turn of_upper;
  bool has_borrowed = false;
  std::string uncarried_load;
};
}

std::optional<double> Bracket::gap() const
{
  return lower && upper ? std::optional(upper->load_factor() / lower->load_factor() - 1) : std::nullopt;
}

Bracket find_bracket(const Mesh &mesh, const Loading &loading, const Question question, const Budget &budget,
                     const RoundObserver &observe, const Bracket &earlier)
{
  return Tightening(balanced(mesh), loading, question, budget, observe, earlier).run();
}
}
