#include <traglast/conic/free_motion.h>
#include <traglast/conic/newton_system.h>
#include <traglast/conic/point_batch.h>
#include <traglast/conic/solver.h>
#include <traglast/parallel/process.h>
#include <traglast/parallel/threads.h>

#include <algorithm>
#include <limits>

namespace Traglast::Conic
{
namespace
{
/// Of the points. From a hundredth to a fifth the iterations hardly change. With none, fine meshes need twice as many.
constexpr double usual_lagging_share = 0.05;

/// From a gap so many times the objective, the first steps are long and remove most of the imbalance.
constexpr double gap_of_cold_start = 16;

/// Of the gap that is asked for. One far below it would only spoil the matrix while the forces still have to balance.
constexpr double least_aim_of_gap = 0.3;

/// Of a gap that is widened. Less would hardly change the condition of the matrix.
constexpr double widening_of_gap = 10;

/// One run of the method: the iterate, its residuals and its steps.
class Iteration
{
public:
  Iteration(const Programme &part, const Subdomain &subdomain, StiffnessMatrix &matrix, const Settings &settings)
    : programme(part),
      subdomain(subdomain),
      team(subdomain.team),
      settings(settings),
      is_elastic(team.any(part.is_elastic())),
      system(programme, subdomain, matrix),
      free_changes(programme.n_points())
  {
    state.first_layer = programme.first_layers();
    const std::vector<std::vector<Index>> points = like_points(programme);
    // Fewer points than this would leave many lanes empty in two batches.
    constexpr std::size_t least_to_halve = 64;
    for (std::size_t s = 0; s < points.size(); ++s)
    {
      const std::vector<Index> &own = points[s];
      const auto middle =
        own.begin() + static_cast<std::ptrdiff_t>(own.size() >= least_to_halve ? own.size() / 2 : s % 2 * own.size());
      batches.emplace_back(programme, state.first_layer, std::vector<Index>(own.begin(), middle));
      batches.emplace_back(programme, state.first_layer, std::vector<Index>(middle, own.end()));
    }
    degree = sum_over_batches([](const PointBatch &batch) { return static_cast<double>(batch.degree()); });
  }

  void start(const WarmStart &warm_start)
  {
    state.velocities.assign(programme.n_unknowns(), 0);
    state.stresses.resize(programme.n_points());
    if (const Solution *earlier = warm_start.solution; earlier == nullptr)
      for (PointBatch &batch : batches)
        batch.start((programme.volumes.empty() ? gap_of_cold_start : 1) / degree);
    else
    {
      const double warm_share = 1 - warm_start.cold_share;
      const std::function<bool(Index)> is_fit = [&](const Index point)
      {
        return !warm_start.restarts_last_set ||
               static_cast<std::size_t>(programme.set_of_point[point]) + 1 < programme.sets.size();
      };
      for (PointBatch &batch : batches)
        batch.resume(*earlier->iterate, is_fit, warm_start.cold_share, 1 / degree,
                     earlier->barrier + warm_start.cold_share / degree);
      add_multiple(state.velocities, warm_share, subdomain.own_velocities(earlier->velocities));
      state.load_factor = warm_share * earlier->load_factor;
    }
    state.load_factor = programme.fixed_load_factor.value_or(state.load_factor);
    measure();
  }

  Status run(const double lagging_share)
  {
    constexpr std::size_t unknowns_for_an_iteration = 20000;
    most_lagging = lagging_share * team.sum(static_cast<double>(programme.n_points()));
    Progress progress(
      settings, settings.most_iterations + static_cast<unsigned int>(subdomain.n_all() / unknowns_for_an_iteration),
      {std::numeric_limits<double>::infinity(), state.imbalance});
    for (; progress.goes_on(); ++state.iterations)
    {
      if (settings.cancelled && settings.cancelled())
        return Status::cancelled;
      const std::optional<double> room = is_elastic ? std::nullopt : progress.room_for_balance();
      if (!(room ? balance(*room) : predict_and_correct()))
        break;
      measure();
      progress.note(residuals());
    }
    return std::isfinite(state.load_factor) && state.iterations > 0 ? progress.status() : Status::failed;
  }

  /// This rank's part of the solution.
  Solution finish(const Status status)
  {
    state.status = status;
    state.barrier = state.gap / degree;
    state.layer_values.resize(state.first_layer.back());
    state.cores.resize(programme.n_points());
    for (const PointBatch &batch : batches)
      batch.get_parts(state.cores, state.first_layer, state.layer_values);
    Iterate iterate{{}, std::vector<Iterate::Place>(programme.n_points())};
    for (PointBatch &batch : batches)
      PointBatch(std::move(batch)).keep_in(iterate);
    state.iterate = std::make_shared<const Iterate>(std::move(iterate));
    return std::move(state);
  }

private:
  /// Calls `work(batch, half)` for all batches.
  template <typename Work>
  void for_each_batch(const Work &work)
  {
    in_halves(
      [&](const unsigned int half)
      {
        for (std::size_t b = half; b < batches.size(); b += 2)
          work(batches[b], half);
      });
  }

  /// Of `amount(batch)`, over all ranks.
  template <typename Amount>
  double sum_over_batches(const Amount &amount)
  {
    std::array<double, 2> sums = {};
    for_each_batch([&](PointBatch &batch, const unsigned int half) { sums[half] += amount(batch); });
    return team.sum(sums[0] + sums[1]);
  }

  /// Computes the strains, the stresses, the forces out of balance and the gap.
  void measure()
  {
    compute_strains(programme, state.velocities, state.strains);
    state.gap = sum_over_batches(
      [this](const PointBatch &batch)
      {
        batch.get_stresses(state.stresses);
        return batch.gap();
      });
    double spring_work = 0;
    for (std::size_t p = 0; p < programme.point_springs.size(); ++p)
    {
      spring_work += programme.point_springs[p] * dot(state.strains[p], state.strains[p]);
      for (std::size_t i = 0; i < 3; ++i)
        state.stresses[p][i] += programme.point_springs[p] * state.strains[p][i];
    }
    objective = programme.fixed_load_factor ? spring_work : 0;
    for (std::size_t p = 0; p < programme.core_prestrains.size(); ++p)
      objective += std::abs(dot(state.stresses[p], state.strains[p]));

    objective = team.sum(objective) + (programme.fixed_load_factor ? 0 : std::abs(state.load_factor * programme.work));

    out_of_balance = programme.held_load;
    add_multiple(out_of_balance, state.load_factor, programme.growing_load);
    load_size = std::max({team.sum(sum_of_magnitudes(out_of_balance)), settings.negligible, settings.least_load});
    subtract_internal_forces(programme, state.stresses, out_of_balance);
    for (std::size_t i = 0; i < programme.unknown_springs.size(); ++i)
      out_of_balance[i] -= programme.unknown_springs[i] * state.velocities[i];
    state.imbalance = subdomain.size_of(out_of_balance) / load_size;
    missing_work =
      programme.fixed_load_factor ? 0 : programme.work - subdomain.work_of(programme.growing_load, state.velocities);
  }

  double wanted_gap() const { return std::max(settings.gap * objective, settings.negligible); }

  /// Stresses are of order one, so the lag is about what the gap may be wrong by. So is the work that is missing.
  Residuals residuals() const
  {
    constexpr double missing_work_over_gap = 10;
    return {std::max(std::max(state.gap, lag) / wanted_gap(),
                     std::abs(missing_work) / (missing_work_over_gap * settings.gap)),
            state.imbalance};
  }

  bool linearise(const double damping)
  {
    for_each_batch([&](PointBatch &batch, unsigned int) { batch.linearise(damping, system.stiffnesses()); });
    return system.factorise();
  }

  /// The longest steps along the direction at which no more than so many points lag.
  StepLengths follow(const double n_lagging)
  {
    std::array<StepLimits, 2> of_halves;
    for_each_batch([&](PointBatch &batch, const unsigned int half)
                   { batch.follow(direction.strains, of_halves[half]); });
    of_halves[0].primal.add(of_halves[1].primal);
    of_halves[0].dual.add(of_halves[1].dual);
    const StepLimits limits = team.sum_of(of_halves[0]);
    StepLengths step = {limits.primal.longest_step(n_lagging), limits.dual.longest_step(n_lagging),
                        settings.share_when_lagging};
    if (is_elastic && !settings.steps_apart)
      step.primal = step.dual = std::min(step.primal, step.dual);
    return step;
  }

  bool find_direction(const Aim &aim)
  {
    for_each_batch([&](PointBatch &batch, unsigned int) { batch.aim(aim, state.strains, free_changes); });
    Vector forces = out_of_balance;
    subtract_internal_forces(programme, free_changes, forces);
    const double tolerance =
      aim.kind == Aim::Kind::predict
        ? std::numeric_limits<double>::infinity()
        : 0.1 * load_size * std::max(state.imbalance, aim.kind == Aim::Kind::balance ? 0 : 1e-2 * settings.gap);
    return system.solve(std::move(forces), aim.kind == Aim::Kind::balance ? 0 : missing_work, tolerance, direction);
  }

  bool predict_and_correct()
  {
    if (!linearise(0) || !find_direction({Aim::Kind::predict}))
      return false;
    const StepLengths predicted = follow(most_lagging);
    const double predicted_gap = sum_over_batches([&](const PointBatch &batch) { return batch.gap_after(predicted); });
    const double centring = std::clamp(std::pow(predicted_gap / state.gap, 2), 0.01, 1.0);
    const double least_gap = std::min(state.gap, least_aim_of_gap * wanted_gap());
    const double barrier = std::max(centring * state.gap, least_gap) / degree;

    if (!find_direction({Aim::Kind::correct, barrier}))
      return false;
    advance(follow(most_lagging));
    return true;
  }

  bool balance(const double ample_room)
  {
    if (!linearise(state.gap / degree / (ample_room * ample_room)) || !find_direction({Aim::Kind::balance}))
      return false;
    // A point that lagged would upset more than is left to balance.
    StepLengths step = follow(0);
    step.dual = 0;
    advance(step);
    return true;
  }

  void advance(const StepLengths &step)
  {
    lag = (1 - step.dual) * lag + sum_over_batches([&](PointBatch &batch) { return batch.advance(step); });
    state.load_factor += step.primal * direction.load_factor;
    add_multiple(state.velocities, step.dual, direction.velocities);
  }

  /// This rank's part.
  const Programme &programme;
  const Subdomain &subdomain;
  const Team &team;
  const Settings &settings;
  const bool is_elastic;
  NewtonSystem system;
  /// Two for each group of like points: one for each half of the work.
  std::vector<PointBatch> batches;
  double degree = 0;
  double most_lagging = 0;

  Solution state;
  Vector out_of_balance;
  double load_size = 0;
  double missing_work = 0;
  double objective = 0;
  /// What is left of the errors in the flow rule that lagging points have made, summed.
  double lag = 0;

  PointField free_changes;
  Direction direction;
};
}

Solver::Solver() = default;
Solver::~Solver() = default;

void Solver::forget()
{
  matrix.reset();
  subdomain.reset();
}

const Programme &Solver::own_part(const Programme &given)
{
  if (!subdomain || !subdomain->fits(given))
  {
    forget();
    subdomain = std::make_unique<Subdomain>(given);
  }
  return subdomain->part_of(given);
}

bool Solver::is_large() const { return subdomain->n_all() > 100000; }

StiffnessMatrix &Solver::matrix_of(const Programme &part)
{
  if (!matrix)
  {
    matrix = std::make_unique<StiffnessMatrix>(part, *subdomain);
    if (is_large())
      release_free_memory();
  }
  return *matrix;
}

void Solver::rest()
{
  subdomain->release_part();
  if (!is_large())
    return;
  matrix->release_values();
  release_free_memory();
}

std::optional<Vector> Solver::find_free_motion(const Programme &programme)
{
  const SerialLibraries serial;
  const Programme &part = own_part(programme);
  std::optional<Vector> motion = Conic::find_free_motion(part, *subdomain, matrix_of(part));
  rest();
  if (motion)
    subdomain->complete_velocities(*motion);
  return motion;
}

Solution Solver::attempt(const Programme &part, const Settings &settings, const WarmStart &warm_start,
                         const double lagging_share)
{
  Iteration iteration(part, *subdomain, matrix_of(part), settings);
  iteration.start(warm_start);
  Status status = Status::failed;
  run_with_help(subdomain->team, [&] { status = iteration.run(lagging_share); });
  return iteration.finish(status);
}

Solution Solver::best_attempt(const Programme &part, Settings settings, const WarmStart &warm_start)
{
  Solution best = attempt(part, settings, warm_start, usual_lagging_share);
  const auto falls_short = [&] { return best.status < settings.enough && best.status != Status::cancelled; };
  const auto try_again = [&](const double lagging_share)
  {
    if (Solution next = attempt(part, settings, {}, lagging_share);
        next.status >= best.status || next.status == Status::cancelled)
      best = std::move(next);
  };
  if (falls_short() && warm_start.solution != nullptr)
    try_again(usual_lagging_share);
  // Points that lag may jam a solve whose multipliers must grow large.
  if (falls_short() && best.status < Status::closed)
    try_again(0);
  while (falls_short() && best.imbalance > settings.imbalance && settings.gap < settings.widest_gap)
  {
    const double widening = std::min(widening_of_gap, settings.widest_gap / settings.gap);
    settings.gap = std::min(widening_of_gap * settings.gap, settings.widest_gap);
    settings.negligible *= widening;
    try_again(usual_lagging_share);
  }
  return best;
}

Solution Solver::solve_part(const Programme &given, const Programme &part, const Settings &settings,
                            const WarmStart &warm_start)
{
  // The blocks are too small for threads in BLAS or CHOLMOD to pay, and the cores have other work.
  const SerialLibraries serial;
  Solution solution = best_attempt(part, settings, warm_start);
  rest();

  subdomain->complete_velocities(solution.velocities);
  for (PointField *field : {&solution.strains, &solution.stresses, &solution.cores})
    subdomain->complete(given, *field);
  subdomain->complete_layers(given, solution.layer_values);
  solution.first_layer = given.first_layers();
  return solution;
}

Solution Solver::solve(const Programme &programme, const Settings &settings, const WarmStart &warm_start)
{
  return solve_part(programme, own_part(programme), settings, warm_start);
}

Solution Solver::solve(Programme &&programme, const Settings &settings, const WarmStart &warm_start)
{
  const Programme &part = own_part(programme);
  if (&part != &programme)
    programme.columns = std::vector<Column>();
  return solve_part(programme, part, settings, warm_start);
}
}
