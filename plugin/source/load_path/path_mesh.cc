#include <traglast/bounds/indicators.h>
#include <traglast/load_path/path_mesh.h>
#include <traglast/load_path/resolution.h>
#include <traglast/mesh/locator.h>
#include <traglast/mesh/refinement.h>

namespace Traglast
{
namespace
{
/// Bands hold this share of a mechanism's jumps. Each that is left out locks its neighbours: with 0.9, the plateau
/// lies up to 10 % higher.
constexpr double banded_share = 0.99;
/// Of the cells beside a jump. Three times as much adds 0.3 % to the plateau.
constexpr double width_of_band = 0.05;
/// The path ends a little below its plateau, and so within 1 % of the upper bound.
constexpr double near_upper_bound = 1.0105;
/// Without bounds, the plateau has settled once two refinements lower it by less than this.
constexpr double settled_plateau = 0.01;
/// A larger mesh would make the path take many times as long as the bounds. A mechanism's own may grow by a factor.
constexpr std::size_t most_cells_of_path = 8000;
constexpr std::size_t growth_of_large_mesh = 2;
/// Events show at this share of the plateau, and the cells that hold this share of the error there are halved.
constexpr double share_that_shows_events = 0.6;
constexpr double marked_for_events = 0.3;

double bar_force_at(const StressField &field, const SteelPoint &point)
{
  const Mesh &mesh = field.mesh;
  for (const BarForce &force : field.bar_forces)
    if (const Segment segment = mesh.segment_of(force.edge);
        mesh.curve_of(force.edge).bars[force.slot].bar == point.bar &&
        segment.distance_to(point.place) < 1e-4 * segment.length())
      return bernstein_value(force.coefficients, (point.place - segment.start).norm() / segment.length());
  return 0;
}

/// The dissipation in each cell, less `share` times the work of a stress field.
CellValues excess_dissipation(const DisplacementElements &elements, const PointValues &rates, const StressField *field,
                              const double share)
{
  const Mesh &mesh = elements.mesh;
  CellValues values(mesh.n_cells(), 0);
  const Locator locator(field != nullptr ? field->mesh : mesh);
  // A strip has another stress than its cell, however fine the mesh is.
  for (std::size_t p = 0; p < 3 * values.size(); ++p)
  {
    const MembranePoint &point = elements.membrane_points[p];
    const Zone &zone = mesh.zone_of(point.cell);
    double excess = zone.membrane.dissipation(rates.in_cells[p]);
    if (const std::optional<MeshPoint> host =
          field != nullptr ? locator.find(point.place, mesh.cells()[point.cell].zone) : std::nullopt)
      for (unsigned int i = 0; i < 3; ++i)
        excess -=
          share * host->weights[i] * (zone.membrane.total_stress(field->stresses[host->cell][i]) * rates.in_cells[p]);
    values[point.cell] += zone.thickness * point.area * std::max(excess, 0.0);
  }
  for (std::size_t p = 0; p < elements.steel_points.size(); ++p)
  {
    const SteelPoint &point = elements.steel_points[p];
    if (point.is_bond)
      continue;
    const double excess = point.section * point.steel.dissipation(rates.in_bars[p]) -
                          (field != nullptr ? share * bar_force_at(*field, point) * rates.in_bars[p] : 0);
    values[mesh.edges()[point.edge].sides.front().cell] +=
      (field != nullptr ? 1 : 0.3) * point.length * std::max(excess, 0.0);
  }
  return values;
}

/// How badly each cell of a mesh would hold the upper bound's mechanism: the dissipation in it, times its size.
CellValues misfit_of(const UpperBound &bound, const Mesh &mesh)
{
  constexpr unsigned int n_samples = 64;
  const Mesh &own = bound.mechanism.mesh;
  const Locator locator(mesh);
  CellValues values(mesh.n_cells(), 0);
  const auto spread = [&](const double amount, const Segment &line, const CellIndex cell)
  {
    for (unsigned int k = 0; k < n_samples && amount > 1e-5 * bound.certificate.dissipation; ++k)
    {
      const SpaceVector point = line.start + (k + 0.5) / n_samples * (line.end - line.start);
      if (const std::optional<MeshPoint> host =
            locator.find(point + 1e-4 * (own.centre_of(cell) - point), own.cells()[cell].zone))
        values[host->cell] += amount * std::sqrt(mesh.area_of(host->cell));
    }
  };
  for (CellIndex c = 0; c < own.n_cells(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
    {
      const EdgeIndex e = own.edge_of(c, i);
      spread(bound.certificate.in_cells[c] / 3, {own.centre_of(c), own.position(c, i)}, c);
      // The strips of a lap hold its jumps on any mesh.
      if (own.curve_of(e).strips.empty())
        spread((bound.certificate.in_jumps[e] + bound.certificate.in_bars[e]) /
                 static_cast<double>(own.edges()[e].sides.size()),
               own.segment_of(e), c);
    }
  return values;
}

/// The mechanism's own mesh, with bands where it jumps most and where its jumps dissipate most.
Mesh mesh_of_mechanism(const UpperBound &bound)
{
  const Mesh &mesh = bound.mechanism.mesh;
  std::vector<double> jumps(mesh.n_edges(), 0);
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const Side &side : mesh.edges()[e].sides)
      for (const PlaneVector &jump : bound.mechanism.jump(side))
        jumps[e] += mesh.zone_of(side.cell).thickness * mesh.segment_of(e).length() * jump.norm();
  std::vector<EdgeIndex> edges = largest_of(jumps, banded_share);
  for (const EdgeIndex e : largest_of(bound.certificate.in_jumps, banded_share))
    edges.push_back(e);
  return with_bands(mesh, edges, width_of_band);
}

/// Whether the last refinement closed so little of the distance that the mesh is polishing the wrong mechanism.
bool stagnates(const std::vector<double> &plateaus, const double upper_bound)
{
  return plateaus.size() > 1 && plateaus.back() - upper_bound > 0.7 * (plateaus[plateaus.size() - 2] - upper_bound);
}

/// The plateau of the first stage that the mesh does not carry, or else of the last.
Plateau governing_plateau(const DisplacementElements &elements, const std::vector<Stage> &stages,
                          const bool may_move_freely, const Budget &budget)
{
  constexpr double accuracy = 1e-3;
  Plateau plateau;
  for (const Stage &stage : stages)
  {
    IncrementSolver solver(elements, stage.loading, budget);
    plateau = may_move_freely && solver.has_free_motion()
                ? Plateau()
                : solver.plateau(&stage == &stages.back() ? accuracy : 10 * accuracy);
    if (plateau.load_factor < 1)
      break;
  }
  return plateau;
}

/// Refines where the events come first, as one step to a share of the plateau shows them.
std::optional<Mesh> resolved_for(const std::vector<Event> &events, const Specimen &specimen, const Loading &loading,
                                 const double plateau, const Budget &budget)
{
  const DisplacementElements &elements = specimen.elements;
  const std::optional<Increment> step = IncrementSolver(elements, loading, budget, specimen.stiffening())
                                          .solve(unstrained_state(elements, specimen.stiffening()).state(),
                                                 {true, share_that_shows_events * plateau}, Precision::rough);
  if (!step)
    return std::nullopt;
  std::vector<Reading> spots;
  for (const Event event : events)
    for (const Reading &spot : hot_spots_among(readings_of(event, specimen, *step), specimen.gauge.length))
      spots.push_back(spot);
  return resolved(specimen, *step, spots, marked_for_events, elements.mesh.model().analysis.maximum_cells);
}
}

PathMesh mesh_for_load_path(const Mesh &first_mesh, const Collapse *bounds, const Budget &budget)
{
  const Model &model = first_mesh.model();
  const Bracket none;
  const Bracket &bracket = bounds != nullptr ? bounds->bracket() : none;
  const std::vector<Stage> stages = bracket.upper ? std::vector<Stage>{bounds->stages.back().stage} : model.stages;

  PathMesh result{first_mesh};
  std::optional<Mesh> banded;
  if (bracket.upper && model.analysis.adapt)
    banded = mesh_of_mechanism(*bracket.upper);
  if (banded && banded->n_cells() > model.analysis.maximum_cells)
    banded.reset();
  const std::size_t most_cells =
    std::min(std::max(most_cells_of_path, growth_of_large_mesh * banded.value_or(first_mesh).n_cells()),
             model.analysis.maximum_cells);
  // A mechanism that needed no finer mesh may need no jumps either.
  if (banded && bracket.upper && bracket.upper->mechanism.mesh.n_cells() > first_mesh.n_cells())
    result.mesh = *std::exchange(banded, std::nullopt);
  std::vector<double> plateaus;
  while (!budget.is_spent())
  {
    const DisplacementElements elements(result);
    const Plateau plateau = governing_plateau(elements, stages, plateaus.empty(), budget);
    if (!plateau.is_solved || !std::isnormal(plateau.load_factor))
      break;
    if (bracket.lower && result.inset > 0 && plateau.load_factor < 1.002 * bracket.lower->load_factor())
    {
      // Half the way gains about half a per cent.
      result.inset = plateau.load_factor < 0.997 * bracket.lower->load_factor() ? 0 : result.inset - 0.5;
      continue;
    }
    plateaus.push_back(plateau.load_factor);
    const bool has_settled =
      plateaus.size() > 2 && plateaus[plateaus.size() - 3] <= (1 + settled_plateau) * plateau.load_factor;
    if (!model.analysis.adapt ||
        (bracket.upper ? plateau.load_factor <= near_upper_bound * bracket.upper->load_factor() : has_settled))
      break;
    if (banded)
    {
      result.mesh = *std::exchange(banded, std::nullopt);
      continue;
    }
    CellValues indicator(result.mesh.n_cells(), 0);
    add_shares(indicator,
               excess_dissipation(elements, plateau.rates, bracket.lower ? &bracket.lower->field : nullptr, 0.97), 1);
    if (bracket.upper && stagnates(plateaus, bracket.upper->load_factor()))
      add_shares(indicator, misfit_of(*bracket.upper, result.mesh), 6);
    // A last round that has little to gain marks few cells.
    const double last_gain = plateaus.size() > 1 ? plateaus[plateaus.size() - 2] - plateau.load_factor : 0;
    const double to_gain =
      bracket.upper ? plateau.load_factor - near_upper_bound * bracket.upper->load_factor() : last_gain;
    const double share = to_gain < last_gain / 3 ? 0.3 : 0.5;
    const std::optional<Mesh> finer =
      refined(result.mesh, indicator, {/*fan_share=*/0, /*bisection_share=*/share, /*all_sides=*/true}, most_cells);
    if (!finer)
      break;
    result.mesh = *finer;
  }
  if (!model.analysis.adapt || plateaus.empty())
    return result;
  const Loading &loading = stages.back().loading;
  result.mesh =
    resolved_for({yielding, crushing}, Specimen(result, PathBehaviour::plastic), loading, plateaus.back(), budget)
      .value_or(result.mesh);
  if (model.analysis.path_behaviour != PathBehaviour::plastic)
    result.mesh = resolved_for({cracking}, Specimen(result), loading, plateaus.back(), budget).value_or(result.mesh);
  return result;
}
}
