#include <traglast/increments/increment.h>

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
/// For each Precision. An elastic point that lags is near its solution, and need not be held back as a rigid one must.
/// That halves the iterations of a fair solve. One that needs more digits jams so near to the cones.
constexpr std::array<double, 4> shares_when_lagging = {0.8, 0.85, 0.9, 0.94};
/// A start nearer to the cones jams in them.
constexpr double cold_share_of_like_step = 0.03;

Conic::Settings settings_for(const double accuracy, const Budget &budget)
{
  Conic::Settings settings;
  settings.gap = settings.imbalance = accuracy;
  settings.cancelled = [&budget] { return budget.is_spent(); };
  return settings;
}

void add_loose_springs(const Body &body, const Cracks &cracks, const double share, Conic::Programme &programme)
{
  std::vector<bool> is_loose;
  for (const Membrane &membrane : body.membranes)
    is_loose.push_back(membrane.lacks_tensile_strength());
  programme.point_springs.assign(programme.n_points(), 0);
  for (std::size_t p = 0; p < body.membrane_points.size(); ++p)
    if (cracks[body.membrane_points[p].cell] && is_loose[body.membrane_points[p].membrane])
      programme.point_springs[p] =
        share / (programme.sets[programme.set_of_point[p]].compliance * programme.volumes[p]);
}

double share_of_springs(const Team &team, const Conic::Programme &programme, const Conic::Solution &solution)
{
  double in_springs = 0;
  double in_all = 0;
  for (std::size_t p = 0; p < programme.point_springs.size(); ++p)
  {
    in_springs += programme.point_springs[p] * Conic::dot(solution.strains[p], solution.strains[p]);
    in_all += std::abs(Conic::dot(solution.stresses[p], solution.strains[p]));
  }
  in_springs = team.sum(in_springs);
  in_all = team.sum(in_all);
  return in_all > 0 ? in_springs / in_all : 0;
}

Conic::Vector total_load(const Conic::Programme &programme, const double lambda)
{
  Conic::Vector load = programme.held_load;
  Conic::add_multiple(load, lambda, programme.growing_load);
  return load;
}
}

bool fits(const PathState &state, const Body &body)
{
  return state.unknowns.size() == body.strains.n_unknowns() &&
         state.bar_plastic_strains.size() == body.steel_points.size() &&
         std::equal(state.histories.begin(), state.histories.end(), body.membrane_points.begin(),
                    body.membrane_points.end(),
                    [&body](const MembraneHistory &history, const Body::MembranePoint &point)
                    { return history.steel_plastic_strains.size() == body.membranes[point.membrane].layers.size(); });
}

bool is_any_cracked(const Team &team, const Cracks &cracks)
{
  return team.any(std::any_of(cracks.begin(), cracks.end(), [](const CrackState &own) { return own; }));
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

Increment unstrained_state(const Body &body, const Stiffening *chords)
{
  Increment increment;
  increment.cracks.resize(chords != nullptr ? chords->membranes.size() : 0);
  increment.unknowns.assign(body.strains.n_unknowns(), 0);
  increment.strains = body.strain_rates(increment.unknowns);
  for (const Body::MembranePoint &point : body.membrane_points)
    increment.in_cells.push_back(
      respond(body.membranes[point.membrane], Strain(),
              {{}, std::vector<double>(body.membranes[point.membrane].layers.size(), -point.prestrain)}));
  for (const Body::SteelPoint &point : body.steel_points)
    increment.in_bars.push_back(respond(point.steel, 0, -point.prestrain));
  return increment;
}

IncrementSolver::IncrementSolver(const Body &body, BodyLoads given, const Budget &budget, const Stiffening *chords)
  : body(body), loads(std::move(given)), budget(budget), chords(chords)
{
  loads.growing_size = std::max(loads.growing_size, 1e-200);
  renew_strengths();
}

void IncrementSolver::renew_strengths()
{
  rigid = body.programme(tension_allowance);
  rigid.held_load = rigid.growing_load = Conic::Vector(body.strains.n_unknowns(), 0);
  Conic::add_multiple(rigid.held_load, 1 / body.reference_force, loads.held);
  Conic::add_multiple(rigid.growing_load, 1 / loads.growing_size, loads.growing);
}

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
  result.load_factor = solution.load_factor * load_factor_scale();
  result.is_solved = solution.status >= Conic::Status::closed;
  result.rates = body.strain_rates(solution.velocities);
  return result;
}

Conic::Programme IncrementSolver::hardened_programme() const
{
  Conic::Programme programme = rigid;
  const auto harden = [&](const std::size_t point, const std::size_t layer, const std::optional<Hardening> &hardening)
  {
    const Conic::Index set = rigid.set_of_point[point];
    programme.sets[set].layers[layer].highest =
      rigid.sets[set].layers[layer].highest * (hardening ? hardening->strength_ratio : 1);
  };
  for (std::size_t p = 0; p < body.membrane_points.size(); ++p)
    for (std::size_t l = 0, k = 0; l < body.membrane_of(p).layers.size(); ++l)
      if (body.membrane_of(p).layers[l].ratio > 0)
        harden(p, k++, chords->of_cell(body.membrane_points[p].cell).bars[l].hardening);
  for (std::size_t p = 0; p < body.steel_points.size(); ++p)
    harden(body.membrane_points.size() + p, 0, chords->bar_chords[p].chord.hardening);
  return programme;
}

std::optional<Increment> IncrementSolver::solve(const PathState &from, const Control &control,
                                                const Precision precision, const Increment *near)
{
  // The unit of length is that of the expected displacements, so that the multipliers are of order one.
  const double lambda = control.fixes_load ? control.value / load_factor_scale() : 0;
  const double load = std::max({size_of(rigid.held_load), size_of(total_load(rigid, lambda)), least_load()});
  const double elastic = 10 * load * body.reference_displacement;
  const double length =
    std::max({elastic, std::abs(displacement_of(from.unknowns)), control.fixes_load ? 0 : std::abs(control.value)});

  Conic::Programme programme = elastic_programme(rigid, body, chords, from, length);
  if (loose_stiffness > 0)
    add_loose_springs(body, from.cracks, loose_stiffness, programme);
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
  settings.share_when_lagging = shares_when_lagging[static_cast<std::size_t>(precision)];
  settings.steps_apart = precision > Precision::full;
  const bool starts_near = near != nullptr && near->solution && !body.team().any(near->cracks != from.cracks);
  Conic::Solution solution =
    solver.solve(programme, settings, {starts_near ? near->solution.get() : nullptr, cold_share_of_like_step});
  if (solution.status != Conic::Status::solved)
    return std::nullopt;
  const double loose_work = share_of_springs(body.team(), programme, solution);
  Increment increment = evaluate(from, std::move(solution), length);
  increment.loose_work = loose_work;
  if (control.fixes_load)
    increment.load_factor = control.value;
  return increment;
}

Increment IncrementSolver::evaluate(const PathState &from, Conic::Solution solution, const double length) const
{
  Increment increment;
  increment.load_factor = solution.load_factor * load_factor_scale();
  increment.iterations = solution.iterations;
  increment.unknowns.assign(solution.velocities.size(), 0);
  Conic::add_multiple(increment.unknowns, length, solution.velocities);
  increment.displacement = displacement_of(increment.unknowns);
  increment.strains = body.strains_at(increment.unknowns);
  increment.cracks = from.cracks;

  PointValues stresses;
  for (std::size_t p = 0; p < body.membrane_points.size(); ++p)
  {
    const unsigned int c = body.membrane_points[p].cell;
    const Strain &strain = increment.strains.in_cells[p];
    increment.in_cells.push_back(chords != nullptr
                                   ? respond(chords->of_cell(c), strain, from.histories[p], from.cracks[c])
                                   : respond(body.membrane_of(p), strain, from.histories[p]));
    stresses.in_cells.push_back(increment.in_cells.back().stress);
  }
  for (std::size_t p = 0; p < body.steel_points.size(); ++p)
  {
    const Body::SteelPoint &point = body.steel_points[p];
    const double strain = increment.strains.in_bars[p];
    increment.in_bars.push_back(chords != nullptr && point.kind == Body::SteelPoint::Kind::bar
                                  ? respond(chords->of_point(p, from.cracks), strain, from.bar_plastic_strains[p])
                                  : respond(point.steel, strain, from.bar_plastic_strains[p]));
    stresses.in_bars.push_back(increment.in_bars.back().stress);
  }
  Conic::Vector unbalanced = total_load(rigid, solution.load_factor);
  const double load = std::max({size_of(unbalanced), size_of(rigid.held_load), least_load()});
  Conic::add_multiple(unbalanced, -1 / body.reference_force, body.internal_forces(stresses));
  increment.residual = size_of(unbalanced) / load;
  increment.solution = std::make_shared<const Conic::Solution>(std::move(solution));
  return increment;
}
}
