#include <traglast/bounds/indicators.h>
#include <traglast/bounds/upper_search.h>
#include <traglast/bounds/vertex_moves.h>
#include <traglast/mesh/dealing.h>
#include <traglast/mesh/refinement.h>

#include <utility>

namespace Traglast
{
namespace
{

/// Any velocities give a bound, so the stresses need not balance well.
constexpr double imbalance_over_gap = 10;
/// An error of the stresses gives nodal forces whose sum grows with the root of the cells. So where the last of it is
/// slow to go, a mesh may keep the error that would pass on so many cells.
constexpr double cells_of_a_coarse_mesh = 100;
/// Of the springs on the vertices, over the dissipation around them. With these, two moves let the edges find the
/// cracks.
constexpr double stiffness_of_springs = 0.1;
constexpr unsigned int moves_of_a_round = 2;
/// Rigid parts dissipate nothing, so each vertex also gets this share of the mean. Otherwise they would drift.
constexpr double least_stiffness = 0.3;
/// A thinner cell than this spoils the conditioning, and no crack needs it.
constexpr double sliver_of_upper_mesh = 2e-3;

Conic::Settings settings(const Mesh &mesh, const Effort &effort, const double gap)
{
  Conic::Settings settings;
  settings.gap = gap;
  settings.imbalance = imbalance_over_gap * gap;
  settings.bearable_imbalance = settings.imbalance * std::sqrt(mesh.n_all_cells() / cells_of_a_coarse_mesh);
  settings.enough = Conic::Status::rough;
  settings.cancelled = effort.cancelled;
  return settings;
}
}

UpperSearch::UpperSearch(const Mesh &mesh, const Loading &loading, std::optional<UpperBound> earlier)
  : assembly(mesh.layout(), loading), state{balanced(mesh), {}}, best_bound(std::move(earlier))
{
}

bool UpperSearch::load_can_work() const
{
  constexpr double rounding = 1e-12;
  const VelocityElements elements(state.mesh);
  return elements.shared_unknowns().size_of(load_vector(elements, assembly.growing)) > rounding;
}

bool UpperSearch::find_free_motion()
{
  const std::optional<Conic::Vector> motion =
    plain_solver.find_free_motion(assembly.programme(VelocityElements(state.mesh), allowance));
  return motion && std::isfinite(offer(*motion, 0));
}

double UpperSearch::offer(const Conic::Vector &velocities, const unsigned int iterations)
{
  return offer(VelocityElements(state.mesh).mechanism(assembly.loading, velocities), iterations);
}

double UpperSearch::offer(Mechanism mechanism, const unsigned int iterations)
{
  mechanism.scale(1 / mechanism.largest_speed());
  UpperCertificate certificate = certify(mechanism);
  if (!certificate.holds())
    return std::numeric_limits<double>::infinity();
  const double load_factor = certificate.load_factor();
  if (!best_bound || load_factor < best_bound->load_factor())
    best_bound = UpperBound{std::move(mechanism), std::move(certificate), iterations};
  return load_factor;
}

void UpperSearch::solve(const Effort &effort, const double gap, const Conic::WarmStart &start)
{
  Conic::Programme programme = assembly.programme(VelocityElements(state.mesh), allowance);
  state.solution = plain_solver.solve(std::move(programme), settings(state.mesh, effort, gap), start);
  n_stalled +=
    state.solution.status != Conic::Status::solved && state.solution.status != Conic::Status::cancelled ? 1 : 0;
  offer(state.solution.velocities, state.solution.iterations);
}

CellValues UpperSearch::dissipation() const
{
  const Mesh &mesh = state.mesh;
  const VelocityElements elements(mesh);
  CellValues values(mesh.n_cells(), 0);
  const auto work_at = [this](const std::size_t p)
  { return std::max(0.0, Conic::dot(state.solution.stresses[p], state.solution.strains[p])); };
  const auto share_out = [&](const EdgeIndex e, const double work)
  {
    for (const Side &side : mesh.edges()[e].sides)
      values[side.cell] += work / static_cast<double>(mesh.edges()[e].sides.size());
  };
  std::size_t p = 0;
  for (const StressPoint &point : elements.stress_points)
    if (point.kind == StressPoint::Kind::in_cell)
      values[point.cell] += work_at(p++);
    else
      share_out(mesh.edge_of(point.cell, point.terms.front().side), work_at(p++));
  for (const LinePoint &point : elements.line_points)
    share_out(point.edge, work_at(p++));
  overlap_of(mesh, Entity::cell).add_up(values);
  return values;
}

bool UpperSearch::move(const Effort &effort)
{
  // The error of the linearisation grows with the dissipation around a vertex, and so do its springs.
  const Mesh &mesh = state.mesh;
  const CellValues in_cells = dissipation();
  const double least = least_stiffness * stiffness_of_springs * total_of(mesh, in_cells) / mesh.n_all(Entity::vertex);
  std::vector<double> stiffnesses(mesh.n_vertices(), least);
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (const VertexIndex v : mesh.cells()[c].vertices)
      stiffnesses[v] += stiffness_of_springs * in_cells[c];

  const VelocityElements elements(mesh);
  Conic::Programme programme = assembly.programme(elements, allowance);
  const VelocityMoves moves(elements, assembly, state.solution, stiffnesses, programme);
  Conic::Solution solution = moving_solver.solve(
    std::move(programme), settings(mesh, effort, steering * effort.accuracy), {&state.solution, cold_share_after_move});
  if (solution.status != Conic::Status::solved)
    return false;

  state.mesh = move_vertices(mesh, moves.moves(solution), sliver_of_upper_mesh);
  solution.velocities.resize(elements.n_unknowns());
  state.solution = std::move(solution);
  state.is_sharpened = false;
  return true;
}

void UpperSearch::solve_once(const Effort &effort) { solve(effort, effort.accuracy, {}); }

void UpperSearch::improve(const Effort &effort)
{
  if (!state.solution.is_usable())
    solve(effort, steering * effort.accuracy, {});
  for (unsigned int i = 0; i < moves_of_a_round; ++i)
    if (!move(effort))
      break;
  moving_solver.forget();
  solve(effort, effort.accuracy, {state.solution.is_usable() ? &state.solution : nullptr, cold_share_after_move});
}

void UpperSearch::try_mesh(const Mesh &mesh, const Effort &effort, const double wanted)
{
  State own = std::exchange(state, {balanced(mesh), {}});
  improve(effort);
  if (!best_bound || !(best_bound->load_factor() < wanted))
    state = std::move(own);
}

void UpperSearch::sharpen(const Effort &effort)
{
  constexpr double gap = 1e-2;
  if (std::exchange(state.is_sharpened, true))
    return;
  Conic::Settings demands = settings(state.mesh, effort, gap);
  demands.negligible = gap * sharp_allowance;
  const Conic::Solution solution =
    plain_solver.solve(assembly.programme(VelocityElements(state.mesh), sharp_allowance), demands);
  offer(solution.velocities, solution.iterations);
}

void UpperSearch::release_solver()
{
  plain_solver.forget();
  state.solution.iterate.reset();
  state.solution.status = Conic::Status::failed;
}

bool UpperSearch::refine(const CellValues &local_gaps, const std::size_t most_cells)
{
  const std::optional<Mesh> finer = refined(state.mesh, local_gaps, marking_of_bounds, most_cells);
  if (finer)
    state = {balanced(*finer), {}};
  return finer.has_value();
}
}
