#include <traglast/bounds/lower_search.h>
#include <traglast/bounds/vertex_moves.h>
#include <traglast/mesh/refinement.h>
#include <traglast/mesh/locator.h>
#include <traglast/conic/tune.h>
#include <numeric>

namespace Traglast
{
namespace
{
bool is_usable(const Conic::Solution &solution) { return solution.iterate && std::isfinite(solution.load_factor) && solution.imbalance < 1e-2; }

void add_normalised(CellValues &sum, const CellValues &part, const double weight)
{
  const double total = std::accumulate(part.begin(), part.end(), 0.0);
  if (total > 0 && std::isfinite(total))
    for (std::size_t c = 0; c < sum.size(); ++c)
      sum[c] += weight * part[c] / total;
}
}

LowerSearch::LowerSearch(const Mesh &mesh, const Loading &loading)
  : assembly(mesh.layout(), loading), state{mesh, assembly.needs_allowance() ? TUNE(A0, 1e-3) : 0, {}}
{}

Conic::Settings LowerSearch::settings(const Effort &effort, const double gap, const double imbalance) const
{
  Conic::Settings settings;
  settings.gap = gap;
  settings.imbalance = imbalance;
  settings.negligible = 0.02 * gap * effort.upper_bound / assembly.load_factor_scale();
  settings.most_iterations = 60;
  settings.cancelled = effort.cancelled;
  return settings;
}

void LowerSearch::solve(State &on, const Effort &effort, const double gap, const bool to_certify, const double cold_share)
{
  const Conic::Programme programme = assembly.programme(StressElements(on.mesh), on.allowance);
  on.solution = plain_solver.solve(programme, settings(effort, gap, to_certify ? 1e-9 : on.allowance>0?std::min(gap,TUNE(IM,0.3)*on.allowance):gap), {cold_share < 1 ? &on.solution : nullptr, cold_share});
  if (!is_usable(on.solution) && cold_share<1) on.solution = plain_solver.solve(programme, settings(effort, gap, to_certify ? 1e-9 : on.allowance>0?std::min(gap,TUNE(IM,0.3)*on.allowance):gap));
  if (TUNE(LOG, 0)) std::printf("  L plain %u cells a=%.1e: %.5f it %u st %d imb %.0e share %.1e\n", on.mesh.n_cells(), on.allowance, on.solution.load_factor * assembly.load_factor_scale(), on.solution.iterations, (int)on.solution.status, on.solution.imbalance, allowance_share(on)/on.solution.load_factor);
  n_stalled += on.solution.status == Conic::Status::stalled ? 1 : 0;
}

bool LowerSearch::move(State &on, const Effort &effort, const double reach, const double cold_share)
{
  const StressElements elements(on.mesh);
  Conic::Programme programme = assembly.programme(elements, on.allowance);
  const StressMoves moves(elements, assembly, on.solution, reach, (reach<0.16?TUNE(COSTA,0):TUNE(COST,0))*effort.accuracy*effort.upper_bound/assembly.load_factor_scale()/on.mesh.n_vertices(), programme);
  const double gap = TUNE(LMG, 4) * effort.accuracy;
  Conic::Solution solution = moving_solver.solve(programme, settings(effort, gap, on.allowance>0?std::min(gap,TUNE(IM,0.3)*on.allowance):gap), {cold_share < 1 ? &on.solution : nullptr, cold_share});
  if (!is_usable(solution)) solution = moving_solver.solve(programme, settings(effort, gap, on.allowance>0?std::min(gap,TUNE(IM,0.3)*on.allowance):gap));
  if (TUNE(LOG, 0)) std::printf("  L move %.3f a=%.1e: %.5f it %u st %d\n", reach, on.allowance, solution.load_factor * assembly.load_factor_scale(), solution.iterations, (int)solution.status);
  if (!is_usable(solution))
    return false;
  on.mesh = move_vertices(on.mesh, moves.moves(solution), reach>TUNE(SR,0.2)?TUNE(SLIVER,5e-3):1e-5);
  on.solution = std::move(solution);
  return true;
}

void LowerSearch::offer(const State &from)
{
  if (!is_usable(from.solution) || from.allowance > final_allowance)
    return;
  StressField field = StressElements(from.mesh).field(assembly, from.solution, from.allowance);
  if (field.load_factor <= 0 || (best_bound && field.load_factor <= best_bound->field.load_factor))
    return;
  const LowerCertificate certificate = certify(field);
  if (TUNE(LOG, 0)) std::printf("  L cert %d res %.1e exc %.1e\n", certificate.mesh_is_sound, certificate.equilibrium_residual, certificate.yield_excess);
  if (certificate.holds())
    best_bound = LowerBound{std::move(field), certificate, from.solution.iterations};
}

double LowerSearch::allowance_share(const State &of) const
{
  double opening = 0;
  for (CellIndex c = 0; c < of.mesh.n_cells() && of.allowance > 0; ++c)
    if (of.mesh.zone_of(c).membrane.lacks_tensile_strength())
      for (unsigned int i = 0; i < 3; ++i)
      {
        const Conic::Triple &e = of.solution.strains[3 * c + i];
        const double radius = std::hypot(e[1], e[2]);
        opening += (std::max(e[0] + radius, 0.0) + std::max(e[0] - radius, 0.0)) / 2;
      }
  return of.allowance * opening;
}

double LowerSearch::estimate() const
{
  return is_usable(state.solution) ? (state.solution.load_factor - allowance_share(state)) * assembly.load_factor_scale() : 0;
}

void LowerSearch::improve(const Effort &effort)
{
  const double warm = TUNE(LW, 0.05);
  if (!effort.move_vertices)
  {
    state.allowance = std::min(state.allowance, final_allowance);
    solve(state, effort, effort.accuracy, true, 1);
    return offer(state);
  }
  solve(state, effort, TUNE(LMG, 4) * effort.accuracy, false, 1);
  const State start = state;
  const int n = TUNE(LN, 5);
  for (int i = 0; i < n; ++i)
    if (!move(state, effort, TUNE(LR, 0.3) * (state.allowance>0?std::pow(state.allowance/TUNE(A0,1e-3),TUNE(AP,0.2)):1) * (i == n - 1 ? TUNE(LR2, 0.13) : i == n - 2 ? TUNE(LR1, 0.4) : 1), warm))
      break;
  solve(state, effort, effort.accuracy, !has_allowance_left(), warm);
  if (is_usable(start.solution) && (!is_usable(state.solution) || state.solution.load_factor < start.solution.load_factor))
  {
    state = start;
    solve(state, effort, effort.accuracy, !has_allowance_left(), warm);
  }
  offer(state);
}

void LowerSearch::remove_allowance(const Effort &effort)
{
  State trial = state;
  const double wanted = effort.upper_bound / (1 + effort.target) / assembly.load_factor_scale();
  const double R = TUNE(AR, 0.15);
  while (trial.allowance > final_allowance)
  {
    trial.allowance = std::max(final_allowance, trial.allowance / TUNE(AF, 3.2));
    double before = 0;
    for (int i = 0; i < TUNE(AM, 10); ++i)
    {
      if (!move(trial, effort, R * std::pow(trial.allowance/1e-3, TUNE(AQ,0)), TUNE(AW, 0.05))) return;
      const double now = trial.solution.load_factor;
      if (i + 1 >= TUNE(AN, 1) && now >= wanted*(1+0.2*effort.target)) break;
      if (i > 1 && (now - before) * (TUNE(AM,10) - i) < wanted - now) break;
      before = now;
    }
    if (trial.solution.load_factor < wanted) { if(TUNE(ADOPT,1)){state = trial; solve(state, effort, effort.accuracy, false, 1); state.allowance=std::max(TUNE(ABACK,1e-4),state.allowance);} return; }
  }
  for (double reach = R*std::pow(1e-3, TUNE(AQ,0)) * TUNE(AS,0.4); reach > 1e-3; reach *= TUNE(AS,0.4))
    if (!move(trial, effort, reach, TUNE(AW, 0.05))) return;
  solve(trial, effort, effort.accuracy, true, TUNE(AW, 0.05));
  offer(trial);
}

CellValues LowerSearch::dissipation() const
{
  CellValues values(state.mesh.n_cells(), 0);
  if (is_usable(state.solution))
    for (std::size_t p = 0; p < 3 * values.size(); ++p)
      values[p / 3] += std::max(0.0, Conic::dot(state.solution.stresses[p], state.solution.strains[p]));
  return values;
}

CellValues LowerSearch::indicator(const Effort &effort)
{
  const Mesh &mesh = state.mesh;
  const StressElements elements(mesh);
  CellValues sum(mesh.n_cells(), 0);
  add_normalised(sum, elements.mismatch(state.solution.velocities), TUNE(WM, 1));

  if (state.allowance>0 && state.allowance<TUNE(A0,1e-3) && is_usable(state.solution)) { CellValues o(mesh.n_cells(),0); for(size_t p=0;p<3*o.size();++p) if(mesh.zone_of(p/3).membrane.lacks_tensile_strength()) o[p/3]+=std::max(0.0,state.solution.strains[p][0])*(TUNE(WS,1)?std::abs(state.solution.cores[p][0]):1); add_normalised(sum,o,TUNE(WA,6)); }
  const double upper = effort.upper_bound / assembly.load_factor_scale();
  const double lower = is_usable(state.solution) ? state.solution.load_factor : 0;
  Conic::Programme programme = assembly.programme(elements, state.allowance);
  programme.fixed_load_factor = lower < upper / 2 ? upper : std::min(lower + TUNE(OV, 1) * (upper - lower), 1.1 * lower);
  programme.point_springs.assign(programme.n_points(), 0);
  const double mean_area = mesh.model().area();
  for (std::size_t p = 0; p < 3 * sum.size(); ++p)
    programme.point_springs[p] = TUNE(OK, 1) * mean_area / mesh.area_of(p / 3);
  Conic::Settings loose = settings(effort, 0.1, 1e-4);
  loose.negligible = 1e-13;
  loose.most_iterations = 40;
  const Conic::Solution overloaded = plain_solver.solve(programme, loose);
  if (TUNE(LOG, 0)) std::printf("  L over it %u st %d\n", overloaded.iterations, (int)overloaded.status);
  CellValues overstress(mesh.n_cells(), 0);
  for (std::size_t p = 0; p < 3 * sum.size(); ++p)
    overstress[p / 3] += Conic::dot(overloaded.strains[p], overloaded.strains[p]);
  for (double &value : overstress)
    value = std::sqrt(value);
  add_normalised(sum, overstress, TUNE(WO, 1));
  return sum;
}

void LowerSearch::refine(const CellValues &indicator, const std::size_t most_cells)
{
  const Mesh &old = state.mesh;
  const Mesh fanned = split_fans(old, cells_with_most(indicator, TUNE(LFS, 0.5), old.n_cells() / 20, most_cells));
  state.mesh = bisect(fanned, cells_with_most(transfer(indicator, old, fanned), TUNE(LBS, 0.4), old.n_cells() / 20, most_cells), TUNE(LALL, 1));
  state.solution = {};
}
}
