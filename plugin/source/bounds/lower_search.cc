#include <traglast/bounds/indicators.h>
#include <traglast/bounds/lower_search.h>
#include <traglast/mesh/cell_quality.h>
#include <traglast/mesh/dealing.h>
#include <traglast/mesh/refinement.h>

namespace Traglast
{
namespace
{
/// It leaves a sixth of the long move's error of linearisation, which goes with the square.
constexpr double short_move = 0.12;
/// With tensile strength, a finer mesh gains more than a second long move. Without it, the moves go on while each
/// closes a share of the gap.
constexpr unsigned int fewest_long_moves_without_tension = 2;
constexpr unsigned int most_long_moves_without_tension = 5;
constexpr double worthwhile_share_of_gap = 0.1;
}

LowerSearch::LowerSearch(const Mesh &mesh, const Loading &loading, const double allowance)
  : solver(mesh.layout(), loading), trial{balanced(mesh), allowance}
{
}

void LowerSearch::solve_once(const Effort &effort)
{
  StressTrial unmoved{trial.mesh, std::min(trial.allowance, final_allowance)};
  solver.prove(unmoved, effort);
}

void LowerSearch::align_edges(const Effort &effort, const std::function<StressMove(double)> &move_of)
{
  if (!trial.solution.is_usable())
    solver.solve(trial, effort);
  const Model &model = trial.mesh.model();
  const double target_gap = model.analysis.target_gap;
  const bool lacks_tension = std::any_of(model.zones.begin(), model.zones.end(),
                                         [](const Zone &zone) { return needs_aligned_edges(zone.membrane); });
  for (unsigned int i = 1; i <= (lacks_tension ? most_long_moves_without_tension : 1); ++i)
  {
    const double before = estimate();
    const double gap = std::max(effort.upper_bound - before, target_gap * effort.upper_bound);
    if (!solver.move(trial, effort, move_of(long_move)) ||
        (i >= fewest_long_moves_without_tension && estimate() - before < worthwhile_share_of_gap * gap))
      break;
  }
  solver.move(trial, effort, move_of(short_move));
  solver.end_moves();
}

bool LowerSearch::refine(const CellValues &local_gaps, const std::size_t most_cells)
{
  // The mismatch of the lower bound's own velocities finds mechanisms that the upper bound has missed.
  CellValues indicator(trial.mesh.n_cells(), 0);
  if (trial.solution.is_usable())
    add_shares(trial.mesh, indicator, StressElements(trial.mesh).mismatch(trial.solution.velocities), 1);
  add_shares(trial.mesh, indicator, local_gaps, 1);
  const std::optional<Mesh> finer = refined(trial.mesh, indicator, marking_of_bounds, most_cells);
  if (finer)
    trial = {balanced(changed_by_leader(*finer, without_flat_cells).value()), trial.allowance};
  return finer.has_value();
}

std::unique_ptr<LowerSearch> lower_search_on(const Mesh &mesh, const Loading &loading,
                                             const std::optional<double> allowance)
{
  return Assembly(mesh.layout(), loading).needs_allowance() ? allowance_search(mesh, loading, allowance)
                                                            : direct_search(mesh, loading);
}
}
