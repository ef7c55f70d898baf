#include <traglast/bounds/upper_search.h>
#include <traglast/bounds/vertex_moves.h>
#include <traglast/mesh/refinement.h>
#include <traglast/mesh/locator.h>
#include <traglast/conic/tune.h>
#include <numeric>

namespace Traglast
{
UpperSearch::UpperSearch(const Mesh &mesh, const Loading &loading) : assembly(mesh.layout(), loading), state{mesh, {}} {}

Conic::Settings UpperSearch::settings(const Effort &effort, const double gap) const
{
  Conic::Settings settings;
  settings.gap = gap;
  settings.imbalance = 10 * gap;
  settings.most_iterations = 60;
  settings.cancelled = effort.cancelled;
  return settings;
}

double UpperSearch::offer()
{
  Mechanism mechanism = VelocityElements(state.mesh).mechanism(assembly.loading, state.solution.velocities);
  mechanism.scale(1 / mechanism.largest_speed());
  UpperCertificate certificate = certify(mechanism);
  if (!certificate.holds())
    return std::numeric_limits<double>::infinity();
  const double load_factor = certificate.load_factor();
  if (!best_bound || load_factor < best_bound->load_factor())
    best_bound = UpperBound{std::move(mechanism), std::move(certificate), state.solution.iterations};
  return load_factor;
}

double UpperSearch::solve(const Effort &effort, const double gap, const double cold_share)
{
  const Conic::Programme programme = assembly.programme(VelocityElements(state.mesh), TUNE(UA, 1e-5));
  state.solution = plain_solver.solve(programme, settings(effort, gap), {cold_share < 1 ? &state.solution : nullptr, cold_share});
  n_stalled += state.solution.status == Conic::Status::stalled ? 1 : 0;
  const double bound = offer();
  if (TUNE(LOG, 0)) std::printf("  U plain %u cells: %.5f cert %.5f it %u st %d\n", state.mesh.n_cells(), state.solution.load_factor * assembly.load_factor_scale(), bound, state.solution.iterations, (int)state.solution.status);
  return bound;
}

CellValues UpperSearch::dissipation() const
{
  const VelocityElements elements(state.mesh);
  CellValues values(state.mesh.n_cells(), 0);
  const std::size_t n_stress_points = elements.stress_points.size();
  for (std::size_t p = 0; p < n_stress_points + elements.bar_points.size(); ++p)
  {
    const double work = std::max(0.0, Conic::dot(state.solution.stresses[p], state.solution.strains[p]));
    if (p < n_stress_points && !elements.stress_points[p].is_jump)
      values[elements.stress_points[p].cell] += TUNE(UWC, 1) * work;
    else
    {
      const Edge &edge = state.mesh.edges()[p < n_stress_points ? state.mesh.edge_of(elements.stress_points[p].cell, elements.stress_points[p].terms[0].side) : elements.bar_points[p - n_stress_points].edge];
      for (const Side &side : edge.sides)
        values[side.cell] += work / static_cast<double>(edge.sides.size());
    }
  }
  return values;
}

bool UpperSearch::move(const Effort &effort, const double stiffness, const double cold_share)
{
  const Mesh &mesh = state.mesh;
  const CellValues in_cells = dissipation();
  std::vector<double> stiffnesses(mesh.n_vertices(), TUNE(UFL, 0.3) * stiffness * std::accumulate(in_cells.begin(), in_cells.end(), 0.0) / mesh.n_vertices());
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (const VertexIndex v : mesh.cells()[c].vertices)
      stiffnesses[v] += stiffness * in_cells[c];

  const VelocityElements elements(mesh);
  Conic::Programme programme = assembly.programme(elements, TUNE(UA, 1e-5));
  const std::size_t n_plain_unknowns = programme.n_unknowns();
  const VelocityMoves moves(elements, assembly, state.solution, stiffnesses, programme);
  Conic::Solution solution = moving_solver.solve(programme, settings(effort, TUNE(UMG, 4) * effort.accuracy), {cold_share < 1 ? &state.solution : nullptr, cold_share});
  if (TUNE(LOG, 0)) std::printf("  U move %.2f: %.5f it %u st %d\n", stiffness, solution.load_factor * assembly.load_factor_scale(), solution.iterations, (int)solution.status);
  if (solution.status != Conic::Status::solved)
    return false;
  state.mesh = move_vertices(mesh, moves.moves(solution), TUNE(USLIVER,2e-3));
  solution.velocities.resize(n_plain_unknowns);
  state.solution = std::move(solution);
  return true;
}

void UpperSearch::improve(const Effort &effort)
{
  if (!effort.move_vertices)
  {
    solve(effort, effort.accuracy, 1);
    return;
  }
  const double before = solve(effort, TUNE(UMG, 4) * effort.accuracy, 1);
  const State start = state;
  const double warm = TUNE(UW, 0.05);
  const int n = TUNE(UN, 3);
  for (int i = 0; i < n; ++i)
    if (!move(effort, TUNE(UK, 0.3) * (i == n - 1 ? TUNE(UK1, 4) : 1), warm))
      break;
  if (solve(effort, effort.accuracy, warm) > before)
    state = start;
}

void UpperSearch::refine(const CellValues &indicator, const std::size_t most_cells)
{
  const Mesh &old = state.mesh;
  const Mesh fanned = split_fans(old, cells_with_most(indicator, TUNE(UFS, 0.5), old.n_cells() / 20, most_cells));
  state.mesh = bisect(fanned, cells_with_most(transfer(indicator, old, fanned), TUNE(UBS, 0.4), old.n_cells() / 20, most_cells), TUNE(UALL, 1));
  state.solution = {};
}
}
