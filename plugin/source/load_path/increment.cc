#include <traglast/bounds/compliances.h>
#include <traglast/conic/free_motion.h>
#include <traglast/load_path/increment.h>

namespace Traglast
{
namespace
{
/// Relative gaps. Near the plateau most of the work is plastic, and the elastic strains need more digits.
constexpr double accuracy_under_load = 3e-7;
constexpr double accuracy_under_displacement = 2e-8;
/// With so many times these gaps a solve takes half the iterations, and events move by less than 0.3 %.
constexpr double roughness = 3000;
/// A start nearer to the cones jams in them.
constexpr double cold_share_of_like_step = 0.03;

void add_compliances(const DisplacementElements &elements, Conic::Programme &programme)
{
  add_zone_compliances(elements.mesh.model(), programme);
  std::size_t p = elements.membrane_points.size();
  for (const SteelPoint &point : elements.steel_points)
    programme.sets[programme.set_of_point[p++]].layers[0].compliance =
      point.steel.yield_strength / point.steel.elastic_modulus;
}

Conic::Settings settings_for(const double accuracy, const Budget &budget)
{
  Conic::Settings settings;
  settings.gap = settings.imbalance = accuracy;
  settings.cancelled = [&budget] { return budget.is_spent(); };
  return settings;
}

Conic::Vector total_load(const Conic::Programme &programme, const double lambda)
{
  Conic::Vector load = programme.held_load;
  Conic::add_multiple(load, lambda, programme.growing_load);
  return load;
}
}

bool fits(const PathState &state, const DisplacementElements &elements)
{
  return state.unknowns.size() == elements.n_unknowns() &&
         state.bar_plastic_strains.size() == elements.steel_points.size() &&
         std::equal(state.histories.begin(), state.histories.end(), elements.membrane_points.begin(),
                    elements.membrane_points.end(),
                    [&elements](const MembraneHistory &history, const MembranePoint &point) {
                      return history.steel_plastic_strains.size() ==
                             elements.mesh.zone_of(point.cell).membrane.layers.size();
                    });
}

PathState Increment::state() const
{
  PathState state{unknowns, {}, {}};
  for (const MembraneResponse &response : in_cells)
    state.histories.push_back(response.history);
  for (const SteelResponse &response : in_bars)
    state.bar_plastic_strains.push_back(response.plastic_strain);
  return state;
}

Increment unstrained_state(const DisplacementElements &elements)
{
  Increment increment;
  increment.unknowns.assign(elements.n_unknowns(), 0);
  increment.strains = elements.strains(increment.unknowns);
  for (const MembranePoint &point : elements.membrane_points)
    increment.in_cells.push_back(respond(elements.mesh.zone_of(point.cell).membrane, Strain()));
  for (const SteelPoint &point : elements.steel_points)
    increment.in_bars.push_back(
      respond(point.steel, 0, point.is_bond ? 0 : -prestrain_of(elements.mesh.model().bars[point.bar])));
  return increment;
}

IncrementSolver::IncrementSolver(const DisplacementElements &elements, const Loading &loading, const Budget &budget)
  : elements(elements),
    budget(budget),
    assembly(std::in_place, elements.mesh.layout(), loading),
    rigid(elements.programme(*assembly, tension_allowance))
{
}

void IncrementSolver::renew_strengths()
{
  const Loading loading = assembly->loading;
  rigid = elements.programme(assembly.emplace(elements.mesh.layout(), loading), tension_allowance);
}

double IncrementSolver::least_load() const
{
  double load = 1e-9;
  for (const Bar &bar : elements.mesh.model().bars)
    load += bar.area * bar.prestress / assembly->force;
  return load;
}

bool IncrementSolver::has_free_motion() const { return Conic::find_free_motion(rigid).has_value(); }

Plateau IncrementSolver::plateau(const double accuracy)
{
  Plateau result{std::numeric_limits<double>::infinity(), {}};
  if (Conic::sum_of_magnitudes(rigid.growing_load) <= 1e-12)
    return result;
  Conic::Settings settings = settings_for(accuracy, budget);
  settings.negligible = 1e-10;
  const Conic::Solution solution = solver.solve(rigid, settings);
  result.load_factor = solution.load_factor * assembly->load_factor_scale();
  result.is_solved =
    solution.status == Conic::Status::solved ||
    (solution.iterations > 0 && solution.imbalance < 1e-3 && solution.gap < 1e-3 * solution.load_factor);
  result.rates = elements.strains(solution.velocities);
  return result;
}

Conic::Programme IncrementSolver::elastic_programme(const PathState &from, const double length) const
{
  const Mesh &mesh = elements.mesh;
  Conic::Programme programme = rigid;
  add_compliances(elements, programme);
  for (std::size_t p = 0; p < elements.membrane_points.size(); ++p)
  {
    const MembranePoint &point = elements.membrane_points[p];
    const MembraneHistory &history = from.histories[p];
    const Strain &crushed = history.concrete_plastic_strain;
    const double volume =
      programme.volumes.emplace_back(assembly->scale_of(mesh.cells()[point.cell].zone) * point.area / length);
    programme.core_prestrains.push_back(
      {volume * (crushed[0][0] + crushed[1][1]), volume * (crushed[0][0] - crushed[1][1]), volume * 2 * crushed[0][1]});
    const std::vector<SteelLayer> &layers = mesh.zone_of(point.cell).membrane.layers;
    for (std::size_t l = 0; l < layers.size(); ++l)
      if (layers[l].ratio > 0)
        programme.layer_prestrains.push_back(volume * history.steel_plastic_strains[l]);
  }
  for (std::size_t p = 0; p < elements.steel_points.size(); ++p)
  {
    const SteelPoint &point = elements.steel_points[p];
    const double volume = programme.volumes.emplace_back(point.section * point.steel.yield_strength / assembly->force *
                                                         point.length / length);
    programme.core_prestrains.emplace_back();
    programme.layer_prestrains.push_back(volume * from.bar_plastic_strains[p]);
  }
  return programme;
}

std::optional<Increment> IncrementSolver::solve(const PathState &from, const Control &control,
                                                const Precision precision, const Increment *near)
{
  // The unit of length is that of the expected displacements, so that the multipliers are of order one.
  const Model &model = elements.mesh.model();
  const double lambda = control.fixes_load ? control.value / assembly->load_factor_scale() : 0;
  const double load = std::max(
    {Conic::sum_of_magnitudes(rigid.held_load), Conic::sum_of_magnitudes(total_load(rigid, lambda)), least_load()});
  const ConcreteModel &concrete = *model.zones.front().membrane.concrete;
  const double elastic = 10 * load * std::sqrt(model.area()) * concrete.strength() / concrete.elastic_modulus();
  const double length =
    std::max({elastic, std::abs(displacement_of(from.unknowns)), control.fixes_load ? 0 : std::abs(control.value)});

  Conic::Programme programme = elastic_programme(from, length);
  if (control.fixes_load)
    programme.fixed_load_factor = lambda;
  else
    programme.work = control.value / length;
  const bool is_rough = precision == Precision::rough;
  const double accuracy =
    (control.fixes_load ? accuracy_under_load : accuracy_under_displacement) * (is_rough ? roughness : 1);
  Conic::Settings settings = settings_for(accuracy, budget);
  settings.imbalance = 10 * accuracy;
  settings.negligible = 1e-3 * accuracy * load;
  settings.least_load = load;
  settings.steps_apart = is_rough;
  Conic::Solution solution;
  if (near != nullptr && near->solution)
    solution = solver.solve(programme, settings, {near->solution.get(), cold_share_of_like_step});
  if (solution.status == Conic::Status::stalled)
    solution = solver.solve(programme, settings);
  if (solution.status != Conic::Status::solved)
    return std::nullopt;
  Increment increment = evaluate(from, std::move(solution), length);
  if (control.fixes_load)
    increment.load_factor = control.value;
  return increment;
}

Increment IncrementSolver::evaluate(const PathState &from, Conic::Solution solution, const double length) const
{
  const Mesh &mesh = elements.mesh;
  Increment increment;
  increment.load_factor = solution.load_factor * assembly->load_factor_scale();
  increment.iterations = solution.iterations;
  increment.unknowns.assign(solution.velocities.size(), 0);
  Conic::add_multiple(increment.unknowns, length, solution.velocities);
  increment.displacement = displacement_of(increment.unknowns);
  increment.strains = elements.strains(increment.unknowns);

  PointValues forces;

  for (std::size_t p = 0; p < elements.membrane_points.size(); ++p)
  {
    const Zone &zone = mesh.zone_of(elements.membrane_points[p].cell);
    increment.in_cells.push_back(respond(zone.membrane, increment.strains.in_cells[p], from.histories[p]));
    forces.in_cells.push_back(zone.thickness * increment.in_cells.back().stress);
  }
  for (std::size_t p = 0; p < elements.steel_points.size(); ++p)
  {
    const SteelPoint &point = elements.steel_points[p];
    increment.in_bars.push_back(respond(point.steel, increment.strains.in_bars[p], from.bar_plastic_strains[p]));
    forces.in_bars.push_back(point.section * increment.in_bars.back().stress);
  }
  Conic::Vector unbalanced = total_load(rigid, solution.load_factor);
  const double load =
    std::max({Conic::sum_of_magnitudes(unbalanced), Conic::sum_of_magnitudes(rigid.held_load), least_load()});
  Conic::add_multiple(unbalanced, -1 / assembly->force, elements.internal_forces(forces));
  increment.residual = Conic::sum_of_magnitudes(unbalanced) / load;
  increment.solution = std::make_shared<const Conic::Solution>(std::move(solution));
  return increment;
}
}
