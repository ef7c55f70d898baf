#include <traglast/bounds/gathering.h>
#include <traglast/bounds/indicators.h>
#include <traglast/load_path/path_mesh.h>
#include <traglast/load_path/resolution.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/mesh/refinement.h>
#include <traglast/mesh/visits.h>
#include <traglast/mesh/whole.h>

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
/// Over the lower bound, the plateau is to reach the first. Moving the points half the way to the corners gains about
/// half a per cent, and so is enough from the second on.
constexpr double clear_of_lower_bound = 1.002;
constexpr double within_half_an_inset = 0.997;
/// Without bounds, the plateau has settled once two refinements lower it by less than this.
constexpr double settled_plateau = 0.01;
/// A larger mesh would make the path take many times as long as the bounds. A mechanism's own may grow by a factor.
constexpr std::size_t most_cells_of_path = 8000;
constexpr std::size_t growth_of_large_mesh = 2;
/// Events show at this share of the plateau, and the cells that hold this share of the error there are halved.
constexpr double share_that_shows_events = 0.6;
constexpr double marked_for_events = 0.3;

/// The force of a bar along one edge of a stress field.
struct LaidForce
{
  BarIndex bar;
  Segment edge;
  std::array<double, 3> coefficients;
};

std::vector<LaidForce> bar_forces_of(const StressField &field)
{
  const Mesh &mesh = field.mesh;
  std::vector<LaidForce> forces;
  for (const auto &[edge, slot, coefficients] : on_each_edge(mesh, field.bar_forces))
    forces.push_back({mesh.curve_of(edge).bars[slot].bar, mesh.segment_of(edge), coefficients});
  return collected_over(mesh, std::move(forces));
}

double bar_force_at(const std::vector<LaidForce> &forces, const SteelPoint &point)
{
  for (const auto &[bar, edge, coefficients] : forces)
    if (bar == point.bar && edge.distance_to(point.place) < 1e-4 * edge.length())
      return bernstein_value(coefficients, (point.place - edge.start).norm() / edge.length());
  return 0;
}

/// The stress of a field at each of the places.
std::vector<std::optional<Stress>> stresses_at(const std::vector<Visit> &places, const StressField &field)
{
  const Visits visits(field.mesh, places);
  std::vector<Stress> stresses;
  for (const auto &[cell, weights] : visits.hosts())
  {
    Stress &sum = stresses.emplace_back();
    for (unsigned int i = 0; i < 3; ++i)
      sum += weights[i] * field.mesh.zone_of(cell).membrane.total_stress(field.stresses[cell][i]);
  }
  return visits.answer(stresses);
}

/// The dissipation in each cell, less `share` times the work of a stress field.
CellValues excess_dissipation(const DisplacementElements &elements, const PointValues &rates, const StressField *field,
                              const double share)
{
  const Mesh &mesh = elements.mesh;
  CellValues values(mesh.n_cells(), 0);
  // A strip has another stress than its cell, however fine the mesh is.
  std::vector<std::size_t> points;
  std::vector<Visit> places;
  for (std::size_t p = 0; p < 3 * values.size(); ++p)
    if (const MembranePoint &point = elements.membrane_points[p]; mesh.is_own(point.cell))
    {
      points.push_back(p);
      places.push_back({point.place, mesh.cells()[point.cell].zone});
    }
  const std::vector<std::optional<Stress>> stresses =
    field != nullptr ? stresses_at(places, *field) : std::vector<std::optional<Stress>>(places.size());
  for (std::size_t k = 0; k < points.size(); ++k)
  {
    const MembranePoint &point = elements.membrane_points[points[k]];
    const Zone &zone = mesh.zone_of(point.cell);
    const Strain &rate = rates.in_cells[points[k]];
    const double excess = zone.membrane.dissipation(rate) - share * (stresses[k].value_or(Stress()) * rate);
    values[point.cell] += zone.thickness * point.area * std::max(excess, 0.0);
  }
  const std::vector<LaidForce> forces = field != nullptr ? bar_forces_of(*field) : std::vector<LaidForce>();
  for (std::size_t p = 0; p < elements.steel_points.size(); ++p)
  {
    const SteelPoint &point = elements.steel_points[p];
    if (point.is_bond || !mesh.is_own_edge(point.edge))
      continue;
    const double excess = point.section * point.steel.dissipation(rates.in_bars[p]) -
                          share * bar_force_at(forces, point) * rates.in_bars[p];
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
  std::vector<Visit> samples;
  std::vector<double> amounts;
  const auto spread = [&](const double amount, const Segment &line, const CellIndex cell)
  {
    for (unsigned int k = 0; k < n_samples && amount > 1e-5 * bound.certificate.dissipation; ++k)
    {
      const SpaceVector point = line.start + (k + 0.5) / n_samples * (line.end - line.start);
      samples.push_back({point + 1e-4 * (own.centre_of(cell) - point), own.cells()[cell].zone});
      amounts.push_back(amount);
    }
  };
  std::vector<double> on_edges = bound.certificate.in_jumps;
  Conic::add_multiple(on_edges, 1, bound.certificate.in_bars);
  fill_halo(own, Entity::edge, on_edges);
  for (const CellIndex c : each_cell(own))
    for (unsigned int i = 0; i < 3; ++i)
    {
      const EdgeIndex e = own.edge_of(c, i);
      spread(bound.certificate.in_cells[c] / 3, {own.centre_of(c), own.position(c, i)}, c);
      // The strips of a lap hold its jumps on any mesh.
      if (own.curve_of(e).strips.empty())
        spread(on_edges[e] / static_cast<double>(own.edges()[e].sides.size()), own.segment_of(e), c);
    }
  const Visits visits(mesh, samples);
  amounts = visits.deliver(amounts);
  CellValues values(mesh.n_cells(), 0);
  for (std::size_t k = 0; k < amounts.size(); ++k)
    values[visits.hosts()[k].cell] += amounts[k] * std::sqrt(mesh.area_of(visits.hosts()[k].cell));
  return values;
}

/// The mechanism's own mesh, with bands where it jumps most and where its jumps dissipate most.
Mesh mesh_of_mechanism(const UpperBound &shared_bound)
{
  const UpperBound bound = gathered(shared_bound, Audience::leader);
  const Mesh &mesh = bound.mechanism.mesh;
  std::vector<double> jumps(mesh.n_edges(), 0);
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const Side &side : mesh.edges()[e].sides)
      for (const PlaneVector &jump : mesh.face_of(side) ? std::array<PlaneVector, 3>() : bound.mechanism.jump(side))
        jumps[e] += mesh.zone_of(side.cell).thickness * mesh.segment_of(e).length() * jump.norm();
  std::vector<EdgeIndex> edges = largest_of(jumps, banded_share);
  for (const EdgeIndex e : largest_of(bound.certificate.in_jumps, banded_share))
    edges.push_back(e);
  return with_bands(mesh, edges, width_of_band).shared_by(shared_bound.mechanism.mesh.team());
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
    IncrementSolver solver(elements.body, elements.loads_of(stage.loading), budget);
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
  const std::optional<Increment> step =
    IncrementSolver(elements.body, elements.loads_of(loading), budget, specimen.stiffening())
      .solve(unstrained_state(elements.body, specimen.stiffening()).state(), {true, share_that_shows_events * plateau},
             Precision::rough);
  if (!step)
    return std::nullopt;
  std::vector<Reading> spots;
  for (const Event event : events)
    for (const Reading &spot :
         hot_spots_among(elements.mesh, readings_of(event, specimen, *step), specimen.gauge.length))
      spots.push_back(spot);
  return resolved(specimen, *step, spots, marked_for_events, elements.mesh.model().analysis.maximum_cells);
}

struct PathStart
{
  Mesh mesh;
  /// To be tried if that one's plateau is too high.
  std::optional<Mesh> banded;
  std::size_t most_cells;
};

PathStart start_of_path(const Mesh &first_mesh, const Bracket &bracket)
{
  const Analysis &analysis = first_mesh.model().analysis;
  std::optional<Mesh> banded;
  if (bracket.upper && analysis.adapt)
    banded = mesh_of_mechanism(*bracket.upper);
  if (banded && banded->n_all_cells() > analysis.maximum_cells)
    banded.reset();
  const std::size_t most_cells =
    std::min(std::max(most_cells_of_path, growth_of_large_mesh * banded.value_or(first_mesh).n_all_cells()),
             analysis.maximum_cells);
  // A mechanism that needed no finer mesh may need no jumps either.
  if (banded && bracket.upper && bracket.upper->mechanism.mesh.n_all_cells() > first_mesh.n_all_cells())
    return {*banded, std::nullopt, most_cells};
  return {first_mesh, banded, most_cells};
}

std::optional<Mesh> refined_for_plateau(const DisplacementElements &elements, const PointValues &rates,
                                        const std::vector<double> &plateaus, const Bracket &bracket,
                                        const std::size_t most_cells)
{
  const Mesh &mesh = elements.mesh;
  CellValues indicator(mesh.n_cells(), 0);
  add_shares(mesh, indicator,
             excess_dissipation(elements, rates, bracket.lower ? &bracket.lower->field : nullptr, 0.97), 1);
  if (bracket.upper && stagnates(plateaus, bracket.upper->load_factor()))
    add_shares(mesh, indicator, misfit_of(*bracket.upper, mesh), 6);
  // A last round that has little to gain marks few cells.
  const double last_gain = plateaus.size() > 1 ? plateaus[plateaus.size() - 2] - plateaus.back() : 0;
  const double to_gain = bracket.upper ? plateaus.back() - near_upper_bound * bracket.upper->load_factor() : last_gain;
  const double share = to_gain < last_gain / 3 ? 0.3 : 0.5;
  return refined(mesh, indicator, {/*fan_share=*/0, /*bisection_share=*/share, /*all_sides=*/true}, most_cells);
}

struct PlateauMesh
{
  PathMesh path_mesh;
  /// Of the meshes so far.
  std::vector<double> plateaus = {};
};

/// Refines until the plateau is near the upper bound, or else has settled.
PlateauMesh mesh_for_plateau(PathStart start, const Bracket &bracket, const std::vector<Stage> &stages,
                             const Budget &budget)
{
  PlateauMesh found{{balanced_for_path(start.mesh)}};
  PathMesh &result = found.path_mesh;
  std::vector<double> &plateaus = found.plateaus;
  while (!budget.is_spent())
  {
    const DisplacementElements elements(result);
    const Plateau plateau = governing_plateau(elements, stages, plateaus.empty(), budget);
    if (!plateau.is_solved || !std::isnormal(plateau.load_factor))
      break;
    if (bracket.lower && result.inset > 0 && plateau.load_factor < clear_of_lower_bound * bracket.lower->load_factor())
    {
      result.inset = plateau.load_factor < within_half_an_inset * bracket.lower->load_factor() ? 0 : result.inset - 0.5;
      continue;
    }
    plateaus.push_back(plateau.load_factor);
    const bool has_settled =
      plateaus.size() > 2 && plateaus[plateaus.size() - 3] <= (1 + settled_plateau) * plateau.load_factor;
    if (!elements.mesh.model().analysis.adapt ||
        (bracket.upper ? plateau.load_factor <= near_upper_bound * bracket.upper->load_factor() : has_settled))
      break;
    const std::optional<Mesh> finer =
      start.banded ? std::exchange(start.banded, std::nullopt)
                   : refined_for_plateau(elements, plateau.rates, plateaus, bracket, start.most_cells);
    if (!finer)
      break;
    result.mesh = balanced_for_path(*finer);
  }
  return found;
}
}

PathMesh mesh_for_load_path(const Mesh &first_mesh, const Collapse *bounds, const Budget &budget)
{
  const Model &model = first_mesh.model();
  const Bracket none;
  const Bracket &bracket = bounds != nullptr ? bounds->bracket() : none;
  const std::vector<Stage> stages = bracket.upper ? std::vector<Stage>{bounds->stages.back().stage} : model.stages;
  const PlateauMesh found = mesh_for_plateau(start_of_path(first_mesh, bracket), bracket, stages, budget);
  PathMesh result = found.path_mesh;
  const auto resolve = [&](const std::vector<Event> &events, const PathBehaviour behaviour)
  {
    const std::optional<Mesh> finer =
      resolved_for(events, Specimen(result, behaviour, {}), stages.back().loading, found.plateaus.back(), budget);
    result.mesh = balanced_for_path(finer.value_or(result.mesh));
  };
  if (model.analysis.adapt && !found.plateaus.empty())
  {
    resolve({yielding, crushing}, PathBehaviour::plastic);
    if (model.analysis.path_behaviour != PathBehaviour::plastic)
      resolve({cracking}, model.analysis.path_behaviour);
  }
  // The bounds' mesh has the plates of one stage, and the path goes through all.
  return {with_plates_of(model.stages, result.mesh), result.inset};
}
}
