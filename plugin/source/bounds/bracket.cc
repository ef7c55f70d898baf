#include <traglast/bounds/bracket.h>
#include <traglast/bounds/indicators.h>
#include <traglast/bounds/small_loads.h>
#include <traglast/mesh/dealing.h>
#include <traglast/mesh/visits.h>
#include <traglast/parallel/threads.h>

#include <algorithm>

namespace Traglast
{
namespace
{
// How closely the programmes are solved, as relative gaps.

/// A solve may be wrong by this share of the gap that is sought, and then hardly widens it.
constexpr double accuracy_over_gap = 0.05;
/// While the bracket is wide, a round seeks the present gap over this, but never more than `widest_sought_gap`.
constexpr double narrowing_in_a_round = 3;
constexpr double widest_sought_gap = 0.1;
/// Rounding keeps the solver from getting any closer.
constexpr double finest_accuracy = 1e-7;
/// The first mechanism only sets scales. On a mesh that is not adapted it is the result.
constexpr double first_accuracy = 1e-2;
constexpr double unadapted_accuracy = 1e-4;

// Which bound works, and where.

/// A bound rests while it promises less than this share of what the other does, for each cell that it must solve.
constexpr double resting_share = 0.3;
/// It promises its last gain and this share of the gap, since it may have been polishing the wrong mechanism.
constexpr double promised_share_of_gap = 0.05;
/// The local gap says most about where a mesh is wrong. Dissipation, of both bounds, finds mechanisms that it misses.
constexpr double weight_of_gap_on_lower_mesh = 1;
constexpr double weight_of_gap_on_upper_mesh = 2;
constexpr double weight_of_dissipation = 0.7;
/// A mesh whose refinement gains less than the first share of the gap may be locked into the wrong mechanism. The lower
/// mesh has its edges along the struts, where cracks open too, so the upper bound tries that. It stays there only if
/// that gains the second share, since the lower mesh is the larger, and tries again once that has grown by a factor.
constexpr double stuck_share_of_gap = 0.03;
constexpr double telling_share_of_gap = 0.25;
constexpr double growth_between_borrowings = 2;
/// One stalled round may be the fault of its mesh alone.
constexpr unsigned int most_stalled_rounds = 3;

// The tension allowance.

/// The strength left in reserve does this multiple of the allowance's work, since the true mechanism may open more than
/// the known one. The reserve has a limit, for mechanisms that dissipate next to nothing.
constexpr double reserve_over_allowance = 2;
constexpr double largest_reserve = 10;
/// A mechanism that resists less than so many times the allowance may stand for one that resists nothing.
constexpr double doubtful_resistance = 10;
/// An estimate must clear its goal by so many accuracies, or the solves that remove the allowance are wasted.
constexpr double clearance_of_estimate = 1;
/// A run that may be stopped should have some lower bound to show, but each costs several rounds. It gets one when
/// the lower meshes of its rounds sum to so many cells, and again whenever that sum has grown by a factor.
constexpr double cells_before_first_bound = 25000;
constexpr double growth_between_bounds = 3;
/// The last is due at this share of a time limit, which leaves it time to end.
constexpr double share_of_time_before_bound = 0.22;
/// A bound is renewed only if its gap is so many times the estimated one.
constexpr double stale_over_estimated_gap = 2;

/// Two programmes whose objectives are within this ratio have found the same collapse.
constexpr double agreeing_objectives = 1.05;

/// How one bound has fared lately.
struct Headway
{
  /// By how much its last round moved it.
  double gain = std::numeric_limits<double>::infinity();
  bool can_grow = true;

  double promise(const double gap, const Mesh &mesh) const
  {
    return can_grow ? (gain + promised_share_of_gap * std::max(gap, 0.0)) / mesh.n_all_cells() : 0;
  }
};

class Tightening
{
public:
  Tightening(const Mesh &mesh, const Loading &loading, const Question question, const Budget &budget,
             const RoundObserver &observe)
    : first_mesh(mesh),
      loading(loading),
      analysis(mesh.model().analysis),
      question(question),
      budget(budget),
      observe(observe),
      lower(mesh, loading),
      upper(mesh, loading)
  {
    effort.cancelled = [&budget] { return budget.is_spent(); };
  }

  Bracket run(const Bracket &earlier)
  {
    const SearchMeshes meshes = earlier.meshes.value_or(SearchMeshes{first_mesh, lower.allowance(), first_mesh});
    lower.resume(meshes.lower, meshes.tension_allowance, earlier.lower);
    upper.resume(meshes.upper, earlier.upper);
    const Ending ending = earlier.upper ? resume() : begin();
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
  Bracket so_far(const Ending ending) const
  {
    return {lower.best(),
            upper.best(),
            ending,
            lower.n_stalled_solves() + upper.n_stalled_solves(),
            SearchMeshes{lower.mesh(), lower.allowance(), upper.mesh()},
            uncarried_load};
  }

  Ending resume()
  {
    look_for_uncarried_load();
    if (const std::optional<Ending> ending = verdict())
      return *ending;
    return analysis.adapt ? tighten() : begin();
  }

  Ending begin()
  {
    if (!upper.load_can_work())
      return Ending::load_does_no_work;
    if (upper.find_free_motion())
      return Ending::free_motion;

    solve_on_first_mesh();
    if (const std::optional<Ending> ending = verdict(); ending || !analysis.adapt)
      return ending.value_or(Ending::not_adapted);
    return tighten();
  }

  Ending tighten()
  {
    set_effort();
    run_both(
      lower.mesh().team(), [this] { lower.improve(effort); }, [this] { upper.improve(effort); });
    for (unsigned int number = 1;; ++number)
    {
      sharpen_if_weak();
      withdraw_refuted_field();
      remove_allowance_if_due();
      report(number);
      if (const std::optional<Ending> ending = verdict())
        return *ending;
      if (!lower_progress.can_grow && !upper_progress.can_grow)
        return Ending::cell_limit;
      refine_and_improve();
    }
  }

  /// The mechanism sets the scale of everything else. Where loads are far from collapse, this answers the question.
  void solve_on_first_mesh()
  {
    effort.move_vertices = false;
    effort.accuracy = analysis.adapt
                        ? first_accuracy
                        : std::clamp(accuracy_over_gap * analysis.target_gap, finest_accuracy, unadapted_accuracy);
    upper.improve(effort);
    sharpen_if_weak();
    look_for_uncarried_load();
    if (analysis.adapt && question == Question::collapse_factor)
      return;
    if (!analysis.adapt)
      upper.release_solver();
    take_upper_bound();
    if (!verdict())
      lower.improve(effort);
    report(0);
  }

  void sharpen_if_weak()
  {
    if (upper.best() && resists_less_than(doubtful_resistance, upper.best()->certificate) &&
        !has_no_strength(upper.best()->certificate))
      upper.sharpen(effort);
  }

  void look_for_uncarried_load()
  {
    if (!upper.best() || !(upper_bound() > 0) || has_no_strength(upper.best()->certificate))
      return;
    const double load_factor = question == Question::collapse_factor ? upper_bound() : std::min(upper_bound(), 1.0);
    if (const std::optional<UncarriedLoad> found =
          find_uncarried_load(first_mesh, loading, load_factor, effort.cancelled))
    {
      uncarried_load = found->description;
      for (const Mechanism &mechanism : found->mechanisms)
        upper.offer(mechanism, 0);
    }
  }

  /// A field pays for its allowance on the mechanism that was the best when it was found. A better one may open more.
  void withdraw_refuted_field()
  {
    if (!lower.best() || !upper.best())
      return;
    const UpperCertificate &mechanism = upper.best()->certificate;
    const double surplus = (lower_bound() - upper_bound()) * mechanism.growing_work;
    if (lower_bound() > upper_bound() * (1 + certified_share) &&
        surplus <= lower.best()->field.tension_allowance * mechanism.opening_work)
      lower.withdraw_best();
  }

  void take_upper_bound()
  {
    if (!upper.best())
      return;
    const UpperCertificate &mechanism = upper.best()->certificate;
    effort.upper_bound = mechanism.load_factor();
    effort.reserve =
      std::min(reserve_over_allowance * LowerSearch::final_allowance * mechanism.opening_work / mechanism.dissipation,
               largest_reserve);
  }

  void set_effort()
  {
    take_upper_bound();
    effort.move_vertices = true;
    const double sought_gap =
      std::min(std::max(estimated_gap() / narrowing_in_a_round, analysis.target_gap), widest_sought_gap);
    effort.accuracy = std::max(accuracy_over_gap * sought_gap, finest_accuracy);
  }

  void refine_and_improve()
  {
    set_effort();
    const LocalGaps gaps(lower.mesh(), lower.solution(), upper.mesh(), upper.solution());
    // On its own dissipation alone, the upper mesh would polish the wrong mechanism.
    const CellValues hint = transfer(lower.dissipation(), lower.mesh(), upper.mesh());
    const double gap = upper_bound() - std::max(lower_bound(), lower.estimate());
    const double upper_promise = upper_progress.promise(gap, upper.mesh());
    const double lower_promise = lower_progress.promise(gap, lower.mesh());
    const bool upper_turn = upper_progress.can_grow && !(upper_promise < resting_share * lower_promise);
    const bool lower_turn = lower_progress.can_grow && !(lower_promise < resting_share * upper_promise);
    std::optional<Mesh> borrowed;
    if (upper_progress.can_grow && upper_progress.gain < stuck_share_of_gap * gap &&
        lower.mesh().n_all_cells() > growth_between_borrowings * n_borrowed_cells)
      borrowed = lower.mesh();
    const std::pair<double, double> bounds_before = {lower_bound(), upper_bound()};
    const unsigned int stalls_before = lower.n_stalled_solves() + upper.n_stalled_solves();
    run_both(
      lower.mesh().team(),
      [&]
      {
        if (lower_turn)
          refine_lower(gaps);
      },
      [&]
      {
        if (borrowed)
          borrow(*borrowed, gap);
        else if (upper_turn)
          refine_upper(gaps, hint);
      });
    const bool stalled = lower.n_stalled_solves() + upper.n_stalled_solves() > stalls_before &&
                         bounds_before == std::pair(lower_bound(), upper_bound());
    n_stalled_rounds = stalled ? n_stalled_rounds + 1 : 0;
  }

  void refine_lower(const LocalGaps &gaps)
  {
    const double before = lower.estimate();
    CellValues indicator = lower.bottlenecks(effort);
    add_shares(lower.mesh(), indicator, gaps.on_lower_mesh, weight_of_gap_on_lower_mesh);
    lower_progress.can_grow = lower.refine(effort, indicator, analysis.maximum_cells);
    if (lower_progress.can_grow)
      lower.improve(effort);
    n_cells_solved += lower.mesh().n_all_cells();
    lower_progress.gain =
      is_locked(lower.estimate(), upper_bound()) ? upper_bound() - lower_bound() : std::abs(lower.estimate() - before);
  }

  void refine_upper(const LocalGaps &gaps, const CellValues &hint)
  {
    const double before = upper_bound();
    CellValues indicator(upper.mesh().n_cells(), 0);
    add_shares(upper.mesh(), indicator, upper.dissipation(), weight_of_dissipation);
    add_shares(upper.mesh(), indicator, hint, weight_of_dissipation);
    add_shares(upper.mesh(), indicator, gaps.on_upper_mesh, weight_of_gap_on_upper_mesh);
    upper_progress.can_grow = upper.refine(indicator, analysis.maximum_cells);
    if (upper_progress.can_grow)
      upper.improve(effort);
    upper_progress.gain = before - upper_bound();
  }

  void borrow(const Mesh &mesh, const double gap)
  {
    const double before = upper_bound();
    n_borrowed_cells = mesh.n_all_cells();
    upper.try_mesh(mesh, effort, before - telling_share_of_gap * gap);
    upper_progress.gain = before - upper_bound();
  }

  bool needs_bound_to_show()
  {
    const bool is_late = !is_last_bound_done && budget.has_used(share_of_time_before_bound);
    const bool is_due = n_cells_solved > cells_before_next_bound;
    is_last_bound_done |= is_late;
    if (is_due)
      cells_before_next_bound = growth_between_bounds * n_cells_solved;
    return (!lower_progress.can_grow && !upper_progress.can_grow) ||
           ((is_late || is_due) &&
            (!lower.best() || stale_over_estimated_gap * estimated_gap() < upper_bound() / lower_bound() - 1));
  }

  void remove_allowance_if_due()
  {
    if (!lower.has_allowance_left() || verdict())
      return;
    set_effort();
    const double closing = effort.upper_bound / (1 + analysis.target_gap);
    const double wanted = question == Question::collapse_factor || effort.upper_bound < 1 ? closing : 1.0;
    const double promised = lower.estimate();
    if (promised > 0 && needs_bound_to_show())
      lower.remove_allowance(effort, -std::numeric_limits<double>::infinity());
    else if (promised > wanted * (1 + clearance_of_estimate * effort.accuracy))
      lower.remove_allowance(effort, wanted);
    else
      return;
    // What the cuts have lost, the next refinement can win back.
    lower_progress.gain += std::abs(promised - lower.estimate()) + effort.upper_bound - closing;
  }

  std::optional<Ending> verdict() const
  {
    const bool is_closed = lower.best() && upper_bound() <= lower_bound() * (1 + analysis.target_gap);
    if (!uncarried_load.empty())
      return Ending::no_strength;
    if (question != Question::collapse_factor && lower_bound() >= 1)
      return Ending::carried;
    if (upper.best() && has_no_strength(upper.best()->certificate))
      return Ending::no_strength;
    if (upper.best() && needs_crushing(upper.best()->certificate))
      return Ending::needs_crushing;
    if (question == Question::collapse_factor && is_closed)
      return Ending::gap_closed;
    if (question != Question::collapse_factor && upper_bound() < 1 && (is_closed || question == Question::is_carried))
      return Ending::not_carried;
    if (budget.is_spent())
      return budget.is_interrupted() ? Ending::interrupted : Ending::time_limit;
    if (n_stalled_rounds >= most_stalled_rounds)
      return Ending::stalled;
    return std::nullopt;
  }

  /// Whether the mechanism leaves less for the growing load than so many times what the tension allowance would carry.
  static bool resists_less_than(const double allowances, const UpperCertificate &mechanism)
  {
    return mechanism.dissipation - mechanism.held_work <=
           allowances * LowerSearch::final_allowance * (mechanism.opening_work + mechanism.lifting_work);
  }

  static bool has_no_strength(const UpperCertificate &mechanism) { return resists_less_than(1, mechanism); }

  /// Whether both programmes agree on a collapse that is mostly the crushing of concrete that does not crush.
  bool needs_crushing(const UpperCertificate &mechanism) const
  {
    return mechanism.ceiling_dissipation > mechanism.dissipation / 2 && upper.estimate() > 0 &&
           upper.estimate() < agreeing_objectives * std::max(lower.estimate(), lower_bound());
  }

  void report(const unsigned int number) const
  {
    if (!observe)
      return;
    Round round{number, {}, {}, {}, lower.mesh().n_all_cells(), upper.mesh().n_all_cells()};
    if (lower.best())
      round.lower = lower_bound();
    if (upper.best())
      round.upper = upper_bound();
    if (lower.has_allowance_left() && lower.estimate() > 0)
      round.lower_estimate = lower.estimate();
    round.so_far = [this] { return so_far(Ending::interrupted); };
    observe(round);
  }

  double lower_bound() const { return lower.best_factor(); }
  double upper_bound() const
  {
    return upper.best() ? upper.best()->load_factor() : std::numeric_limits<double>::infinity();
  }
  double estimated_gap() const
  {
    return upper_bound() / std::max({lower.estimate(), lower_bound(), std::numeric_limits<double>::min()}) - 1;
  }

  const Mesh &first_mesh;
  const Loading &loading;
  const Analysis &analysis;
  const Question question;
  const Budget &budget;
  const RoundObserver &observe;
  LowerSearch lower;
  UpperSearch upper;
  Effort effort;
  Headway lower_progress;
  Headway upper_progress;
  std::string uncarried_load;
  unsigned int n_stalled_rounds = 0;
  Index n_borrowed_cells = 0;
  double n_cells_solved = 0;
  double cells_before_next_bound = cells_before_first_bound;
  bool is_last_bound_done = false;
};
}

std::optional<double> Bracket::gap() const
{
  return lower && upper ? std::optional(upper->load_factor() / lower->load_factor() - 1) : std::nullopt;
}

Bracket find_bracket(const Mesh &mesh, const Loading &loading, const Question question, const Budget &budget,
                     const RoundObserver &observe, const Bracket &earlier)
{
  return Tightening(balanced(mesh), loading, question, budget, observe).run(earlier);
}
}
