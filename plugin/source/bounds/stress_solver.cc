#include <traglast/bounds/fined_tension.h>
#include <traglast/bounds/stress_solver.h>
#include <traglast/bounds/vertex_moves.h>
#include <traglast/mesh/sharing.h>
#include <traglast/mesh/whole.h>

namespace Traglast
{
namespace
{
/// Forces out of balance would stand in for tension, so their sum stays below so many allowances.
constexpr double imbalance_over_allowance = 5;
/// The solver measures the imbalance otherwise than the certificate does. It aims this far below what would pass.
constexpr double margin_to_certificate = 10;
/// An objective counts as zero below this share of the error that a solve may have at the upper bound, or below
/// rounding.
constexpr double negligible_share = 0.02;
constexpr double negligible_objective = 1e-13;
/// A bound that is a little lower than it might be is better than none: so many accuracies, and at least the second.
constexpr double widest_gap_in_accuracies = 8;
constexpr double least_widest_gap = 1e-3;
/// The same while there is no bound at all.
constexpr double widest_gap_of_first_bound = 1e-2;
/// Of the load factor. A field with more is no bound: a load that vanishes with the root of the allowance has a half.
constexpr double most_work_of_allowance = 1.0 / 3;
/// No cell gets thinner than this. A higher limit would hold vertices back, and edges would miss their struts.
constexpr double sliver_of_lower_mesh = 1e-5;

/// On the multipliers of the solution. Without the allowance, the mesh carries at least so much less.
double work_of_allowance(const StressTrial &trial)
{
  if (trial.allowance == 0)
    return 0;
  double dilation = 0;
  for (const CellIndex c : each_cell(trial.mesh))
    if (trial.mesh.zone_of(c).membrane.lacks_tensile_strength())
      for (unsigned int p = 3 * c; p < 3 * c + 3; ++p)
        dilation += trial.solution.strains[p][0];
  return trial.allowance * sum_over(trial.mesh, dilation);
}

Conic::WarmStart start_from(const Conic::Solution &earlier, const bool has_moves = false)
{
  return {earlier.is_usable() ? &earlier : nullptr, cold_share_after_move, has_moves};
}
}

Conic::Settings StressSolver::settings(const Effort &effort, const double gap, const double allowance) const
{
  Conic::Settings settings;
  settings.gap = gap;
  settings.imbalance = allowance > 0 ? std::min(gap, imbalance_over_allowance * allowance) : gap;
  settings.negligible = std::max(negligible_share * gap * scaled_upper_bound(effort), negligible_objective);
  settings.enough = Conic::Status::rough;
  settings.cancelled = effort.cancelled;
  return settings;
}

Conic::Programme StressSolver::fined_programme(const StressElements &elements, const StressTrial &trial,
                                               const Effort &effort) const
{
  Conic::Programme programme = assembly.programme(elements, trial.allowance);
  FinedTension(trial.allowance, scaled_upper_bound(effort)).add_to(programme, trial.mesh.model());
  return programme;
}

bool StressSolver::adopt(StressTrial &trial, Conic::Solution solution, const Effort &effort) const
{
  if (!solution.is_usable())
    return false;
  const FinedTension tension(trial.allowance, scaled_upper_bound(effort));
  trial.sum_of_fines = assembly.load_factor_scale() * total_of(trial.mesh, tension.fines(trial.mesh, solution));
  trial.solution = std::move(solution);
  return true;
}

void StressSolver::solve(StressTrial &trial, const Effort &effort)
{
  adopt(trial,
        plain_solver.solve(fined_programme(StressElements(trial.mesh), trial, effort),
                           settings(effort, steering * effort.accuracy, trial.allowance)),
        effort);
}

bool StressSolver::move(StressTrial &trial, const Effort &effort, const StressMove &move)
{
  if (!trial.solution.is_usable())
    return false;
  const StressElements elements(trial.mesh);
  Conic::Programme programme = fined_programme(elements, trial, effort);
  const double cost = move.cost * effort.accuracy * scaled_upper_bound(effort) / trial.mesh.n_all(Entity::vertex);
  const StressMoves moves(elements, assembly, trial.solution, move.freedoms, move.reach, cost, programme);
  const Conic::Settings demands = settings(effort, steering * effort.accuracy, trial.allowance);
  if (!adopt(trial, moving_solver.solve(programme, demands, start_from(trial.solution, /*has_moves=*/true)), effort))
    return false;
  trial.mesh = move_vertices(trial.mesh, moves.moves(trial.solution), sliver_of_lower_mesh);
  return true;
}

void StressSolver::prove(StressTrial &trial, const Effort &effort)
{
  const double overload = 1 + effort.reserve;
  const StressElements elements(trial.mesh);
  Conic::Programme programme = assembly.programme(elements, trial.allowance);
  for (Conic::Vector *load : {&programme.held_load, &programme.growing_load})
    for (double &force : *load)
      force *= overload;
  Conic::Settings demands = settings(effort, effort.accuracy, trial.allowance);
  demands.imbalance = LowerCertificate::largest_residual / margin_to_certificate;
  demands.enough = Conic::Status::solved;
  demands.widest_gap =
    std::max(widest_gap_in_accuracies * demands.gap, best ? least_widest_gap : widest_gap_of_first_bound);
  const auto offer = [&](const Conic::Solution &solution)
  {
    StressField field = elements.field(assembly, solution, trial.allowance);
    field.scale_stresses(1 / overload);
    return keep_if_best(std::move(field), solution.iterations);
  };

  trial.solution = plain_solver.solve(programme, demands, start_from(trial.solution));
  const Conic::Status status = trial.solution.status;
  n_stalled_solves += status != Conic::Status::solved && status != Conic::Status::cancelled ? 1 : 0;
  if (!trial.solution.is_usable() || work_of_allowance(trial) > most_work_of_allowance * trial.solution.load_factor)
    return;
  const double excess = offer(trial.solution);
  if (excess <= 1 || status != Conic::Status::solved)
    return;
  // The solver measures a moment over the radius of its plate, and the certificate over the size of the model. Only
  // now is it known what that asks of the solver.
  demands.imbalance = trial.solution.imbalance / excess / margin_to_certificate;
  if (const Conic::Solution closer = plain_solver.solve(programme, demands, start_from(trial.solution));
      closer.is_usable())
    offer(closer);
}

double StressSolver::keep_if_best(StressField field, const unsigned int n_iterations)
{
  if (!(field.load_factor > (best ? best->load_factor() : 0)))
    return 0;
  const LowerCertificate certificate = certify(field);
  if (certificate.holds())
    best = LowerBound{std::move(field), certificate, n_iterations};
  return certificate.equilibrium_residual / LowerCertificate::largest_residual;
}

double StressSolver::load_factor_less_fines(const StressTrial &trial) const
{
  return trial.solution.is_usable() ? trial.solution.load_factor * assembly.load_factor_scale() - trial.sum_of_fines
                                    : 0;
}

double StressSolver::estimate(const StressTrial &trial) const
{
  return trial.solution.is_usable()
           ? load_factor_less_fines(trial) - work_of_allowance(trial) * assembly.load_factor_scale()
           : 0;
}
}
