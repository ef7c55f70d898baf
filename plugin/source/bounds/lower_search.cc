#include <traglast/bounds/fined_tension.h>
#include <traglast/bounds/indicators.h>
#include <traglast/bounds/lower_search.h>
#include <traglast/bounds/vertex_moves.h>
#include <traglast/mesh/cell_quality.h>
#include <traglast/mesh/dealing.h>
#include <traglast/mesh/partition.h>
#include <traglast/mesh/refinement.h>

#include <utility>

namespace Traglast
{
namespace
{
// The tension allowance, over the compressive strength.

/// With so much, struts pass through a coarse mesh whose edges do not follow them yet.
constexpr double first_allowance = 1e-3;
/// A smaller allowance than this makes rounds slow, and shows no more locks.
constexpr double least_allowance_of_rounds = 1e-4;
/// Four cuts by this factor lead to the final allowance.
constexpr double allowance_cut = 5.7;
/// After a cut the vertices move again while the fines exceed so many accuracies.
constexpr double bearable_fines = 10;
constexpr unsigned int most_moves_after_a_cut = 3;
/// Of the load factor. A field with more is no bound: a load that vanishes with the root of the allowance has a half.
constexpr double most_work_of_allowance = 1.0 / 3;

// The solves.

/// Forces out of balance would stand in for tension, so their sum stays below so many allowances.
constexpr double imbalance_over_allowance = 5;
/// The solver measures the imbalance otherwise than the certificate does. It aims this far below the limit, and after a
/// miss that far below what would have passed.
constexpr double margin_to_certificate = 10;
constexpr double margin_after_miss = 4;
/// A solution that is farther out of balance misleads the moves and the indicators.
constexpr double usable_imbalance = 1e-2;
/// An objective counts as zero below this share of the error that a solve may have at the upper bound, or below
/// rounding.
constexpr double negligible_share = 0.02;
constexpr double negligible_objective = 1e-13;
/// A stalled solve is repeated with a wider gap, where the matrix is better conditioned.
constexpr double widening_after_stall = 8;
constexpr double least_gap_after_stall = 1e-3;

// The moves of the vertices. A reach of one would flatten a cell.

/// Long moves find the struts, and shorter ones then take out the error of the linearisation.
constexpr double long_move = 0.3;
constexpr double short_move = 0.12;
constexpr double last_move = 0.04;
/// That one pays only if the bound may close the gap: if it is within so many target gaps.
constexpr double closing_gaps = 1.3;
/// With tensile strength, a finer mesh gains more than a second long move. Without it, the moves go on while each
/// closes a share of the gap.
constexpr unsigned int fewest_long_moves_without_tension = 2;
constexpr unsigned int most_long_moves_without_tension = 5;
constexpr double worthwhile_share_of_gap = 0.1;
/// The error acts like an allowance, so reaches fall with these powers of the allowance: in a round, and during cuts.
constexpr double reach_power_in_rounds = 0.2;
constexpr double reach_power_in_cuts = 0.08;
/// After the cuts the reach falls fast, until the error is below the final allowance.
constexpr double reach_decay_after_cuts = 0.37;
constexpr double last_reach = 0.003;
/// Short moves align the edges exactly, and a vertex that is held back would spoil that. So only long ones keep cells
/// plump.
constexpr double long_reach = 0.2;
constexpr double sliver_of_long_moves = 5e-3;
constexpr double sliver_of_short_moves = 1e-5;
/// Where edges must stay aligned, moving all vertices costs so many accuracies. That keeps those in place that gain
/// nothing.
constexpr double cost_of_moves = 2;
/// Seams save no time on a smaller mesh. Around so many cells, they cost about a twentieth of the gap.
constexpr std::size_t least_cells_for_seams = 6000;
constexpr Index most_cells_between_seams = 1500;
/// With fewer, too many would rest: between squares of so many cells lie a sixth of the vertices.
constexpr std::size_t least_cells_of_a_rank_for_seams = 300;

// Refinement.

/// A little above the bound, the overstress shows the next bottleneck and not all of them.
constexpr double trial_overload = 1.1;
/// Where the fines are as large as the gap, they matter as much as the other indicators together.
constexpr double weight_of_fines = 2;
/// Flips may lose this share of the gap, which the moves then win back on a better mesh.
constexpr double bearable_loss_by_flips = 0.5;
/// Longest sides alone are halved, which adds the fewest cells.
constexpr Marking lower_marking = {/*fan_share=*/0.2, /*bisection_share=*/0.6, /*all_sides=*/false};

/// An indicator needs only the pattern of a solution.
Conic::Settings rough_settings(const Effort &effort)
{
  Conic::Settings settings;
  settings.gap = 0.1;
  settings.negligible = negligible_objective;
  settings.most_iterations = 40;
  settings.cancelled = effort.cancelled;
  return settings;
}

bool is_usable(const Conic::Solution &solution)
{
  return solution.iterate && solution.status != Conic::Status::cancelled && std::isfinite(solution.load_factor) &&
         solution.imbalance < usable_imbalance;
}

/// Starts from an earlier solution if there is one, and afresh if that fails.
Conic::Solution solve_from(const Conic::Solution &earlier, Conic::Solver &solver, const Conic::Programme &programme,
                           const Conic::Settings &settings, const bool has_moves = false)
{
  if (is_usable(earlier))
    if (Conic::Solution solution = solver.solve(programme, settings, {&earlier, cold_share_after_move, has_moves});
        is_usable(solution) || solution.status == Conic::Status::cancelled)
      return solution;
  return solver.solve(programme, settings);
}

/// A moving vertex couples all unknowns around it, which trebles the width of a cut through the matrix. So on a large
/// mesh the vertices on some seams rest. With an allowance none may: one edge out of line would lock a strut.
std::vector<VertexFreedom> freedoms_within_pieces(const Mesh &mesh, const double allowance)
{
  std::vector<VertexFreedom> freedoms = freedoms_of(mesh);
  if (allowance > 0 ||
      mesh.n_all_cells() < std::max(least_cells_for_seams, least_cells_of_a_rank_for_seams * mesh.team().size()))
    return freedoms;
  const std::vector<bool> is_on_seam = vertices_on_seams(mesh, most_cells_between_seams);
  for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
    if (is_on_seam[v])
      freedoms[v].clear();
  return freedoms;
}

double reach_factor(const double allowance, const double exponent)
{
  return allowance > 0 ? std::pow(allowance / first_allowance, exponent) : 1;
}
}

LowerSearch::LowerSearch(const Mesh &mesh, const Loading &loading)
  : assembly(mesh.layout(), loading), state{balanced(mesh), assembly.needs_allowance() ? first_allowance : 0, {}}
{
}

void LowerSearch::start_on(const Mesh &mesh, const double allowance)
{
  state = {balanced(mesh), allowance > 0 ? std::max(allowance, least_allowance_of_rounds) : 0, {}};
}

void LowerSearch::resume(const Mesh &mesh, const double allowance, const std::optional<LowerBound> &best)
{
  start_on(mesh, allowance);
  best_bound = best;
}

const Conic::Solution *LowerSearch::solution() const { return is_usable(state.solution) ? &state.solution : nullptr; }

Conic::Settings LowerSearch::settings(const Effort &effort, const double gap, const double allowance) const
{
  Conic::Settings settings;
  settings.gap = gap;
  settings.imbalance = allowance > 0 ? std::min(gap, imbalance_over_allowance * allowance) : gap;
  settings.negligible =
    std::max(negligible_share * gap * effort.upper_bound / assembly.load_factor_scale(), negligible_objective);
  settings.cancelled = effort.cancelled;
  return settings;
}

void LowerSearch::prove(State &on, const Effort &effort)
{
  const double overload = 1 + effort.reserve;
  const StressElements elements(on.mesh);
  Conic::Programme programme = assembly.programme(elements, on.allowance);
  for (Conic::Vector *load : {&programme.held_load, &programme.growing_load})
    for (double &force : *load)
      force *= overload;
  Conic::Settings demands = settings(effort, effort.accuracy, on.allowance);
  demands.imbalance = LowerCertificate::largest_residual / margin_to_certificate;
  on.solution = solve_from(on.solution, plain_solver, programme, demands);
  if (on.solution.status == Conic::Status::stalled && on.solution.imbalance > demands.imbalance)
  {
    demands.gap = std::max(widening_after_stall * demands.gap, least_gap_after_stall);
    if (Conic::Solution looser = plain_solver.solve(programme, demands); looser.status == Conic::Status::solved)
      on.solution = std::move(looser);
  }
  n_stalled += on.solution.status == Conic::Status::stalled ? 1 : 0;
  if (!is_usable(on.solution) || on.work_of_allowance() > most_work_of_allowance * on.solution.load_factor)
    return;

  const auto field_of = [&](const Conic::Solution &solution)
  {
    StressField field = elements.field(assembly, solution, on.allowance);
    field.scale_stresses(1 / overload);
    return field;
  };
  const double excess = keep_if_best(field_of(on.solution), on.solution.iterations);
  if (excess <= 1 || on.solution.status != Conic::Status::solved)
    return;
  // The solver measures a moment over the radius of its plate, and the certificate over the size of the model.
  demands.imbalance = on.solution.imbalance / excess / margin_after_miss;
  if (const Conic::Solution closer = solve_from(on.solution, plain_solver, programme, demands); is_usable(closer))
    keep_if_best(field_of(closer), closer.iterations);
}

double LowerSearch::keep_if_best(StressField field, const unsigned int n_iterations)
{
  if (!(field.load_factor > best_factor()))
    return 0;
  const LowerCertificate certificate = certify(field);
  if (certificate.holds())
    best_bound = LowerBound{std::move(field), certificate, n_iterations};
  return certificate.equilibrium_residual / LowerCertificate::largest_residual;
}

Conic::Programme LowerSearch::fined_programme(const StressElements &elements, const Effort &effort) const
{
  Conic::Programme programme = assembly.programme(elements, state.allowance);
  FinedTension(state.allowance, scaled_upper_bound(effort)).add_to(programme, state.mesh.model());
  return programme;
}

bool LowerSearch::adopt(Conic::Solution solution, const Effort &effort)
{
  if (!is_usable(solution))
    return false;
  state.fines = FinedTension(state.allowance, scaled_upper_bound(effort)).fines(state.mesh, solution);
  state.sum_of_fines = total_of(state.mesh, state.fines);
  state.solution = std::move(solution);
  return true;
}

void LowerSearch::solve_loosely(const Effort &effort)
{
  adopt(plain_solver.solve(fined_programme(StressElements(state.mesh), effort),
                           settings(effort, steering * effort.accuracy, state.allowance)),
        effort);
}

bool LowerSearch::move(const Effort &effort, const double reach)
{
  if (!is_usable(state.solution))
    return false;
  const StressElements elements(state.mesh);
  Conic::Programme programme = fined_programme(elements, effort);
  const double cost = (state.allowance > 0 ? cost_of_moves : 0) * effort.accuracy * scaled_upper_bound(effort) /
                      state.mesh.n_all(Entity::vertex);
  const StressMoves moves(elements, assembly, state.solution, freedoms_within_pieces(state.mesh, state.allowance),
                          reach, cost, programme);
  Conic::Settings demands = settings(effort, steering * effort.accuracy, state.allowance);
  demands.steps_apart = true;
  if (!adopt(solve_from(state.solution, moving_solver, programme, demands, true), effort))
    return false;
  state.mesh = move_vertices(state.mesh, moves.moves(state.solution),
                             reach > long_reach ? sliver_of_long_moves : sliver_of_short_moves);
  return true;
}

void LowerSearch::improve(const Effort &effort)
{
  if (!effort.move_vertices)
  {
    State unmoved{state.mesh, std::min(state.allowance, final_allowance), {}};
    prove(unmoved, effort);
    return;
  }
  if (!is_usable(state.solution))
    solve_loosely(effort);
  const State start = state;
  const Model &model = state.mesh.model();
  const double target_gap = model.analysis.target_gap;
  const bool aligns_edges = std::any_of(model.zones.begin(), model.zones.end(),
                                        [](const Zone &zone) { return needs_aligned_edges(zone.membrane); });
  const double factor = reach_factor(state.allowance, reach_power_in_rounds);
  for (unsigned int i = 1; i <= (aligns_edges ? most_long_moves_without_tension : 1); ++i)
  {
    const double before = estimate();
    const double gap = std::max(effort.upper_bound - before, target_gap * effort.upper_bound);
    if (!move(effort, factor * long_move) ||
        (i >= fewest_long_moves_without_tension && estimate() - before < worthwhile_share_of_gap * gap))
      break;
  }
  move(effort, factor * short_move);
  if (state.allowance == 0 && estimate() * (1 + closing_gaps * target_gap) > effort.upper_bound)
    move(effort, last_move);
  moving_solver.forget();
  if (state.allowance > 0)
    return;
  prove(state, effort);
  if (is_usable(start.solution) &&
      (!is_usable(state.solution) || state.solution.load_factor < start.solution.load_factor))
  {
    state = start;
    prove(state, effort);
  }
}

double LowerSearch::load_factor_less_fines() const
{
  return (state.solution.load_factor - state.sum_of_fines) * assembly.load_factor_scale();
}

void LowerSearch::cut_allowance(const Effort &effort)
{
  state.allowance = std::max(final_allowance, state.allowance / allowance_cut);
  const double reach = long_move * reach_factor(state.allowance, reach_power_in_cuts);
  const double bearable = bearable_fines * effort.accuracy * effort.upper_bound / assembly.load_factor_scale();
  for (unsigned int i = 0; i < most_moves_after_a_cut; ++i)
    if (!move(effort, reach) || state.sum_of_fines < bearable)
      break;
}

void LowerSearch::remove_allowance(const Effort &effort, const double wanted)
{
  while (state.allowance > final_allowance)
  {
    cut_allowance(effort);
    if (load_factor_less_fines() < wanted)
      return;
  }
  for (double reach = long_move * reach_factor(final_allowance, reach_power_in_cuts); reach > last_reach;)
    move(effort, reach *= reach_decay_after_cuts);
  moving_solver.forget();
  State without_fines{state.mesh, state.allowance, {}};
  prove(without_fines, effort);
  state.is_polished = true;
}

double LowerSearch::State::work_of_allowance() const
{
  double dilation = 0;
  for (CellIndex c = 0; c < mesh.n_cells() && allowance > 0; ++c)
    if (mesh.is_own(c) && mesh.zone_of(c).membrane.lacks_tensile_strength())
      for (unsigned int p = 3 * c; p < 3 * c + 3; ++p)
        dilation += solution.strains[p][0];
  return allowance * mesh.team().sum(dilation);
}

double LowerSearch::estimate() const
{
  if (!is_usable(state.solution))
    return 0;
  return load_factor_less_fines() - state.work_of_allowance() * assembly.load_factor_scale();
}

CellValues LowerSearch::dissipation() const
{
  CellValues values(state.mesh.n_cells(), 0);
  if (is_usable(state.solution))
    for (std::size_t p = 0; p < 3 * values.size(); ++p)
      values[p / 3] += std::max(0.0, Conic::dot(state.solution.stresses[p], state.solution.strains[p]));
  return values;
}

CellValues LowerSearch::overstress(const Effort &effort)
{
  // With the load held above the bound, springs beside the material carry the rest.
  const double upper = scaled_upper_bound(effort);
  const double lower = is_usable(state.solution) ? state.solution.load_factor : 0;
  Conic::Programme programme = assembly.programme(StressElements(state.mesh), state.allowance);
  programme.fixed_load_factor = is_locked(lower, upper) ? upper : std::min(upper, trial_overload * lower);
  programme.point_springs.assign(programme.n_points(), 0);
  CellValues values(state.mesh.n_cells(), 0);
  const double whole_area = state.mesh.model().area();
  for (CellIndex c = 0; c < values.size(); ++c)
    std::fill_n(programme.point_springs.begin() + 3 * static_cast<std::ptrdiff_t>(c), 3,
                whole_area / state.mesh.area_of(c));
  const Conic::Solution overloaded = plain_solver.solve(programme, rough_settings(effort));
  for (std::size_t p = 0; p < 3 * values.size(); ++p)
    values[p / 3] += Conic::dot(overloaded.strains[p], overloaded.strains[p]);
  for (double &value : values)
    value = std::sqrt(value);
  return values;
}

CellValues LowerSearch::bottlenecks(const Effort &effort)
{
  CellValues sum(state.mesh.n_cells(), 0);
  add_shares(state.mesh, sum, overstress(effort), 1);
  if (!is_usable(state.solution))
    return sum;
  add_shares(state.mesh, sum, StressElements(state.mesh).mismatch(state.solution.velocities), 1);
  const double fines = state.sum_of_fines * assembly.load_factor_scale();
  if (fines > 0)
    add_shares(state.mesh, sum, state.fines,
               weight_of_fines * fines / std::max(effort.upper_bound - estimate(), fines));
  return sum;
}

bool LowerSearch::refine(const Effort &effort, const CellValues &indicator, const std::size_t most_cells)
{
  const std::optional<Mesh> finer = refined(state.mesh, indicator, lower_marking, most_cells);
  if (!finer)
    return false;
  const double before = estimate();
  const Mesh plump = changed_by_leader(*finer, without_flat_cells).value();
  start_on(plump, state.allowance);
  solve_loosely(effort);
  // The finer mesh holds the old field, but the flipped one need not.
  if (!plump.shares_cells_with(*finer) && before - estimate() > bearable_loss_by_flips * (effort.upper_bound - before) +
                                                                  steering * effort.accuracy * before)
    start_on(*finer, state.allowance);
  return true;
}
}
