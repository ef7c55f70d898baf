#include <traglast/load_path/increment.h>
#include <traglast/mesh/whole.h>

namespace Traglast
{
namespace
{
/// Relative gaps. Near the plateau most of the work is plastic, and the elastic strains need more digits.
constexpr double accuracy_under_load = 3e-7;
constexpr double accuracy_under_displacement = 2e-8;
/// Times these gaps, for each Precision. Where a stress is just at its limit, the error is about the root of the gap:
/// 0.3 % for a fair solve, and 3 % for a rough one, which takes half the iterations.
constexpr std::array<double, 4> looseness = {0.02, 1, 30, 3000};
/// A start nearer to the cones jams in them.
constexpr double cold_share_of_like_step = 0.03;

Conic::Settings settings_for(const double accuracy, const Budget &budget)
{
  Conic::Settings settings;
  settings.gap = settings.imbalance = accuracy;
  settings.cancelled = [&budget] { return budget.is_spent(); };
  return settings;
}

void add_loose_springs(const DisplacementElements &elements, const Cracks &cracks, const double share,
                       Conic::Programme &programme)
{
  std::vector<bool> is_loose;
  for (const Zone &zone : elements.mesh.model().zones)
    is_loose.push_back(zone.membrane.lacks_tensile_strength());
  programme.point_springs.assign(programme.n_points(), 0);
  for (std::size_t p = 0; p < elements.membrane_points.size(); ++p)
    if (const CellIndex c = elements.membrane_points[p].cell; cracks[c] && is_loose[elements.mesh.cells()[c].zone])
      programme.point_springs[p] =
        share / (programme.sets[programme.set_of_point[p]].compliance * programme.volumes[p]);
}

double share_of_springs(const Mesh &mesh, const Conic::Programme &programme, const Conic::Solution &solution)
{
  double in_springs = 0;
  double in_all = 0;
  for (std::size_t p = 0; p < programme.point_springs.size(); ++p)
  {
    in_springs += programme.point_springs[p] * Conic::dot(solution.strains[p], solution.strains[p]);
    in_all += std::abs(Conic::dot(solution.stresses[p], solution.strains[p]));
  }
  in_springs = sum_over(mesh, in_springs);
  in_all = sum_over(mesh, in_all);
  return in_all > 0 ? in_springs / in_all : 0;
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

bool is_any_cracked(const Mesh &mesh, const Cracks &cracks)
{
  return anywhere_in(mesh, std::any_of(cracks.begin(), cracks.end(), [](const CrackState &own) { return own; }));
}

PathState Increment::state() const
{
  PathState state{unknowns, {}, {}, cracks};
  for (const MembraneResponse &response : in_cells)
    state.histories.push_back(response.history);
  for (const SteelResponse &response : in_bars)
    state.bar_plastic_strains.push_back(response.plastic_strain);
  return state;
}

Increment unstrained_state(const DisplacementElements &elements, const Chords *chords)
{
  Increment increment;
  increment.cracks.resize(chords != nullptr ? elements.mesh.n_cells() : 0);
  increment.unknowns.assign(elements.n_unknowns(), 0);
  increment.strains = elements.strains(increment.unknowns);
  for (const MembranePoint &point : elements.membrane_points)
    increment.in_cells.push_back(respond(elements.mesh.zone_of(point.cell).membrane, Strain()));
  for (const SteelPoint &point : elements.steel_points)
    increment.in_bars.push_back(
      respond(point.steel, 0, point.is_bond ? 0 : -elements.mesh.model().bars[point.bar].prestrain()));
  return increment;
}

IncrementSolver::IncrementSolver(const DisplacementElements &elements, const Loading &loading, const Budget &budget,
                                 const Chords *chords)
  : elements(elements),
    budget(budget),
    chords(chords),
    assembly(std::in_place, elements.mesh.layout(), loading),
    rigid(elements.programme(*assembly, tension_allowance))
{
}

void IncrementSolver::renew_strengths()
{
  const Loading loading = assembly->loading;
  rigid = elements.programme(assembly.emplace(elements.mesh.layout(), loading), tension_allowance);
}

double IncrementSolver::least_load() const { return 1e-9 + assembly->held.prestress; }

bool IncrementSolver::has_free_motion() { return solver.find_free_motion(rigid).has_value(); }

Plateau IncrementSolver::plateau(const double accuracy)
{
  Plateau result{std::numeric_limits<double>::infinity(), {}};
  if (size_of(rigid.growing_load) <= 1e-12)
    return result;
  Conic::Settings settings = settings_for(accuracy, budget);
  settings.negligible = 1e-10;
  settings.enough = Conic::Status::closed;
  const Conic::Solution solution =
    chords != nullptr ? solver.solve(hardened_programme(), settings) : solver.solve(rigid, settings);
  result.load_factor = solution.load_factor * assembly->load_factor_scale();
  result.is_solved = solution.status >= Conic::Status::closed;
  result.rates = elements.strains(solution.velocities);
  return result;
}

Conic::Programme IncrementSolver::hardened_programme() const
{
  const Model &model = elements.mesh.model();
  Conic::Programme programme = rigid;
  if (model.analysis.path_behaviour != PathBehaviour::hardening)
    return programme;
  for (ZoneIndex z = 0; z < model.zones.size(); ++z)
    for (std::size_t l = 0, k = 0; l < model.zones[z].membrane.layers.size(); ++l)
      if (model.zones[z].membrane.layers[l].ratio > 0)
        programme.sets[z].layers[k++].highest *=
          model.materials[model.zones[z].material].reinforcement[l].ductility.hardening.strength_ratio;
  for (BarIndex b = 0; b < model.bars.size(); ++b)
    programme.sets[assembly->set_of(LinePoint::Kind::bar, b)].layers[0].highest *=
      model.bars[b].ductility.hardening.strength_ratio;
  return programme;
}

std::optional<Increment> IncrementSolver::solve(const PathState &from, const Control &control,
                                                const Precision precision, const Increment *near)
{
  // The unit of length is that of the expected displacements, so that the multipliers are of order one.
  const Model &model = elements.mesh.model();
  const double lambda = control.fixes_load ? control.value / assembly->load_factor_scale() : 0;
  const double load = std::max({size_of(rigid.held_load), size_of(total_load(rigid, lambda)), least_load()});
  const ConcreteModel &concrete = *model.zones.front().membrane.concrete;
  const double elastic = 10 * load * std::sqrt(model.area()) * concrete.strength() / concrete.elastic_modulus();
  const double length =
    std::max({elastic, std::abs(displacement_of(from.unknowns)), control.fixes_load ? 0 : std::abs(control.value)});

  Conic::Programme programme = elastic_programme(rigid, elements, *assembly, chords, from, length);
  if (loose_stiffness > 0)
    add_loose_springs(elements, from.cracks, loose_stiffness, programme);
  if (control.fixes_load)
    programme.fixed_load_factor = lambda;
  else
    programme.work = control.value / length;
  const double accuracy = (control.fixes_load ? accuracy_under_load : accuracy_under_displacement) *
                          looseness[static_cast<std::size_t>(precision)];
  Conic::Settings settings = settings_for(accuracy, budget);
  settings.imbalance = 10 * accuracy;
  settings.negligible = 1e-3 * accuracy * load;
  settings.least_load = load;
  settings.steps_apart = precision > Precision::full;
  const bool starts_near =
    near != nullptr && near->solution && !anywhere_in(elements.mesh, near->cracks != from.cracks);
  Conic::Solution solution =
    solver.solve(programme, settings, {starts_near ? near->solution.get() : nullptr, cold_share_of_like_step});
  if (solution.status != Conic::Status::solved)
    return std::nullopt;
  const double loose_work = share_of_springs(elements.mesh, programme, solution);
  Increment increment = evaluate(from, std::move(solution), length);
  increment.loose_work = loose_work;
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
  increment.cracks = from.cracks;

  PointValues forces;
  for (std::size_t p = 0; p < elements.membrane_points.size(); ++p)
  {
    const CellIndex c = elements.membrane_points[p].cell;
    const Zone &zone = mesh.zone_of(c);
    const Strain &strain = increment.strains.in_cells[p];
    increment.in_cells.push_back(chords != nullptr
                                   ? respond(chords->of_cell(c), strain, from.histories[p], from.cracks[c])
                                   : respond(zone.membrane, strain, from.histories[p]));
    forces.in_cells.push_back(zone.thickness * increment.in_cells.back().stress);
  }
  for (std::size_t p = 0; p < elements.steel_points.size(); ++p)
  {
    const SteelPoint &point = elements.steel_points[p];
    const double strain = increment.strains.in_bars[p];
    increment.in_bars.push_back(chords != nullptr && !point.is_bond
                                  ? respond(chords->of_point(p, from.cracks), strain, from.bar_plastic_strains[p])
                                  : respond(point.steel, strain, from.bar_plastic_strains[p]));
    forces.in_bars.push_back(point.section * increment.in_bars.back().stress);
  }
  Conic::Vector unbalanced = total_load(rigid, solution.load_factor);
  const double load = std::max({size_of(unbalanced), size_of(rigid.held_load), least_load()});
  Conic::add_multiple(unbalanced, -1 / assembly->force, elements.internal_forces(forces));
  increment.residual = size_of(unbalanced) / load;
  increment.solution = std::make_shared<const Conic::Solution>(std::move(solution));
  return increment;
}
}
