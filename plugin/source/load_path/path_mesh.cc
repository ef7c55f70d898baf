#include <traglast/bounds/indicators.h>
#include <traglast/load_path/increment.h>
#include <traglast/load_path/path_mesh.h>
#include <traglast/mesh/locator.h>
#include <traglast/mesh/refinement.h>
#include <traglast/conic/tune.h>

namespace Traglast
{
namespace
{
CellValues dissipation_of(const UpperBound &bound)
{
  const Mesh &mesh = bound.mechanism.mesh;
  CellValues values = bound.certificate.in_cells;
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const Side &side : mesh.edges()[e].sides)
      values[side.cell] += bound.certificate.in_jumps[e] / static_cast<double>(mesh.edges()[e].sides.size());
  return values;
}

/// The plateau of the first stage that the mesh does not carry, or else of the last.
Plateau governing_plateau(const Mesh &mesh, const std::vector<Stage> &stages, const Budget &budget)
{
  constexpr double accuracy = 1e-3;
  const DisplacementElements elements(mesh);
  Plateau plateau;
  for (const Stage &stage : stages)
  {
    IncrementSolver solver(elements, stage.loading, budget);
    plateau = mesh.n_cells() < 1000 && solver.has_free_motion() ? Plateau() : solver.plateau(&stage == &stages.back() ? accuracy : 10 * accuracy);
    if (plateau.load_factor < 1)
      break;
  }
  return plateau;
}
}

Mesh mesh_for_load_path(const Mesh &first_mesh, const Collapse *bounds, const Budget &budget)
{
  constexpr double near_upper_bound = 1.02;
  constexpr double settled = 0.006;
  constexpr std::size_t most_cells = 12000;
  const Model &model = first_mesh.model();
  const UpperBound *upper = bounds != nullptr && bounds->bracket().upper ? &*bounds->bracket().upper : nullptr;
  const std::vector<Stage> stages = upper != nullptr ? std::vector<Stage>{bounds->stages.back().stage} : model.stages;

  Mesh mesh = first_mesh;
  std::vector<double> plateaus;
  while (model.analysis.adapt && !budget.is_spent())
  {
    const Plateau plateau = governing_plateau(mesh, stages, budget);
    if (TUNE(LOG, 0)) std::printf("  path mesh %u: %.5f\n", mesh.n_cells(), plateau.load_factor);
    plateaus.push_back(plateau.load_factor);
    const bool has_settled = plateaus.size() > 2 && plateaus[plateaus.size() - 3] <= (1 + settled) * plateau.load_factor;
    const bool is_near = upper != nullptr && plateau.load_factor <= near_upper_bound * upper->load_factor();
    if (!plateau.is_solved || !std::isnormal(plateau.load_factor) || (upper != nullptr ? is_near : has_settled))
      break;
    CellValues indicator(mesh.n_cells(), 0);
    add_shares(indicator, plateau.dissipation, 1);
    if (upper != nullptr)
      add_shares(indicator, transfer(dissipation_of(*upper), upper->mechanism.mesh, mesh), TUNE(PH, 0.5));
    const std::optional<Mesh> finer = refined(mesh, indicator, {TUNE(PFS, 0.3), TUNE(PBS, 0.5), TUNE(PALL, 1) > 0}, std::min(most_cells, model.analysis.maximum_cells));
    if (!finer)
      break;
    mesh = *finer;
  }
  return mesh;
}
}
