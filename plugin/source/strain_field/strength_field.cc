#include <traglast/mesh/first_mesh.h>
#include <traglast/mesh/locator.h>
#include <traglast/mesh/whole.h>
#include <traglast/strain_field/smeared_rows.h>
#include <traglast/strain_field/strain_average.h>
#include <traglast/strain_field/strength_field.h>
#include <traglast/strain_field/strength_levels.h>

namespace Traglast
{
namespace
{
double averaging_length_of(const Model &model)
{
  double length = std::sqrt(model.area()) / 8;
  for (const Panel &panel : model.panels)
    length = std::max(length, model.zones[panel.zone].thickness);
  return model.analysis.averaging_length.value_or(length);
}

/// It is fine enough to resolve the averaging length. Nothing if the budget ends first.
std::optional<Mesh> mesh_for_strains(Model model, const double length, const Budget &budget)
{
  if (!model.analysis.mesh_size)
    model.analysis.mesh_size = std::min(automatic_mesh_size(model), 0.7 * length);
  std::optional<Mesh> mesh;
  try
  {
    mesh = first_mesh(model, [own = budget.alone()] { return own.is_spent(); });
  }
  catch (const OutOfTime &)
  {
    mesh.reset();
  }
  return budget.ranks().any(!mesh) ? std::nullopt : mesh;
}

/// A load path on which each cell has a strength of its own. Each state is solved from the unstrained one, since the
/// loads only grow, and softening does not heal.
class SofteningPath
{
public:
  SofteningPath(const Model &model, const Mesh &base, const double length, const Budget &budget)
    : model(model),
      base(base),
      length(length),
      budget(budget),
      layout(std::make_shared<Layout>(base.layout())),
      elements(PathMesh{with_own_zones(base, layout).shared_by(budget.ranks())}),
      unstrained(unstrained_state(elements.body).state()),
      strains(base.n_cells(), 0)
  {
  }

  /// Whether the stage is carried, and is not the last.
  bool follow(const Loading &loading, const bool is_last)
  {
    constexpr unsigned int most_steps = 60;
    soften(strains);
    solver.emplace(elements.body, elements.loads_of(loading), budget);
    if (solver->has_free_motion())
      return false;
    const double plateau = solver->plateau(1e-2).load_factor;
    if (!(plateau > 0) || std::isinf(plateau))
      return !is_last && std::isinf(plateau);

    State now{0, 0, strains};
    State before = now;
    double growth = usual_growth;
    for (unsigned int step = 0; step < most_steps && growth > usual_growth / 10 && !budget.is_spent();)
    {
      const bool fixes_load = step < 2;
      const double load = now.load_factor + 0.15 * plateau * growth / usual_growth;
      const double stride = now.displacement - before.displacement;
      const double advance = growth * std::max(std::abs(now.displacement), stride);
      const std::optional<State> next =
        fixes_load
          ? settle({true, is_last ? load : std::min(load, 1.0)}, now.strains)
          : settle({false, now.displacement + advance},
                   Conic::between(before.strains, now.strains, stride > 0 ? 1 + std::min(advance / stride, 2.0) : 1));
      if (!next)
      {
        growth /= 2;
        continue;
      }
      ++step;
      before = std::exchange(now, *next);
      strains = now.strains;
      now.peak = std::max(before.peak, now.load_factor);
      if (!is_last && now.load_factor >= 1 - 1e-9)
        return true;
      // While the load rises steeply, the limit is far above it.
      if (!fixes_load && now.load_factor <= (1 + growth / 3) * before.load_factor && close_in(before, now, loading))
        return false;
    }
    is_cut_short = !budget.is_spent();
    for (unsigned int doubling = 0;
         doubling < 10 && now.peak > 0 && !budget.is_spent() && !close_in(before, now, loading); ++doubling)
    {
      before = now;
      now = {now.load_factor, now.displacement, Conic::between(CellValues(strains.size(), 0), now.strains, 2),
             now.peak};
    }
    return false;
  }

  /// The averaged strains that soften each cell.
  const CellValues &field() const { return strains; }
  bool is_cut_short = false;

private:
  /// Of the displacement in one step.
  static constexpr double usual_growth = 0.25;

  struct State
  {
    double load_factor;
    double displacement;
    CellValues strains;
    /// The highest load factor up to here.
    double peak = 0;
    std::optional<double> use = {};
  };

  /// They follow those of the base, in the order of the cells.
  static Mesh with_own_zones(const Mesh &base, const std::shared_ptr<Layout> &layout)
  {
    std::vector<Cell> cells = base.cells();
    for (Cell &cell : cells)
      cell.zone = layout->model.add_scaled_zone(cell.zone, 1);
    return {layout, base.vertices(), cells};
  }

  void soften(const CellValues &field)
  {
    for (CellIndex c = 0; c < base.n_cells(); ++c)
      if (model.materials[base.zone_of(c).material].follows_strain())
        layout->model.zones[base.model().zones.size() + c].strength_factor =
          base.zone_of(c).strength_factor * strength_left(field[c]);
    layout->model.renew_membranes();
    elements.renew_strengths();
  }

  /// The peak over an upper bound for the state's field. The path's own plateau would be far less accurate.
  double use_of(State &state, const Loading &loading) const
  {
    if (!state.use)
    {
      const double limit = limit_of(with_levels(model, base, state.strains, {}), loading, budget);
      state.use = limit > 0 ? state.peak / limit : 2;
    }
    return *state.use;
  }

  /// If the plastic limit has come down to the peak, goes back to the field at which they met.
  bool close_in(State &before, State &now, const Loading &loading)
  {
    constexpr double met = 0.99;
    if (use_of(now, loading) < met)
      return false;
    const double earlier = use_of(before, loading);
    strains = Conic::between(before.strains, now.strains,
                             earlier >= 1 ? 0 : std::min(1.0, (1 - earlier) / std::max(*now.use - earlier, 1e-9)));
    return true;
  }

  /// Solves with a guessed field, and again with the one that results, until the two agree where concrete is stressed.
  std::optional<State> settle(const Control &control, CellValues guess)
  {
    constexpr unsigned int most_solves = 6;
    for (unsigned int n_solves = 1;; ++n_solves)
    {
      soften(guess);
      solver->renew_strengths();
      increment = solver->solve(unstrained, control, Precision::rough, increment ? &*increment : nullptr);
      if (!increment)
        return std::nullopt;
      CellValues found = averaged_major_strains(elements, *increment, length);
      double misfit = 0;
      for (CellIndex c = 0; c < found.size(); ++c)
        found[c] = std::max(found[c], strains[c]);
      for (std::size_t p = 0; p < increment->in_cells.size(); ++p)
      {
        const CellIndex c = elements.membrane_points[p].cell;
        if (!elements.mesh.is_own(c))
          continue;
        const Index number = elements.mesh.number_of({Entity::cell, c});
        const double used = -MohrCircle(increment->in_cells[p].parts.concrete).minor() /
                            elements.mesh.zone_of(c).membrane.concrete->strength();
        const double ratio = strength_left(found[number]) / strength_left(guess[number]);
        misfit = std::max(misfit, used > 0.99 ? std::abs(ratio - 1) : used / ratio - 1);
      }
      if (largest_over(elements.mesh, misfit) < Levels().ratio - 1 || n_solves == most_solves)
        return State{increment->load_factor, increment->displacement, found};
      guess = found;
    }
  }

  const Model &model;
  const Mesh &base;
  const double length;
  const Budget &budget;
  /// The elements' mesh shares it, and so sees each change of strength.
  const std::shared_ptr<Layout> layout;
  DisplacementElements elements;
  const PathState unstrained;
  std::optional<IncrementSolver> solver;
  /// The last that was solved.
  std::optional<Increment> increment;
  CellValues strains;
};

/// The strains that soften each cell of a mesh at collapse.
struct Softening
{
  CellValues strains;
  /// In which collapse comes.
  std::size_t stage = 0;
  bool is_cut_short = false;
};

Softening follow_stages(const Model &model, const Mesh &base, const double length, const Budget &budget)
{
  SofteningPath path(model, base, length, budget);
  std::size_t s = 0;
  while (!budget.is_spent() && path.follow(model.stages[s].loading, s + 1 == model.stages.size()))
    ++s;
  return {path.field(), s, path.is_cut_short};
}

Softening softening_of(const Model &model, const Mesh &base, const double length, const Budget &budget)
{
  const SmearedRows rows(model, length);
  const std::optional<Mesh> plain = rows.is_empty() ? std::nullopt : mesh_for_strains(rows.rest(), length, budget);
  if (!plain)
    return follow_stages(model, base, length, budget);
  const auto [smeared_model, smeared_mesh] = rows.with_layers(*plain);
  Softening softening = follow_stages(smeared_model, smeared_mesh, length, budget);
  const Locator locator(*plain);
  CellValues strains;
  for (CellIndex c = 0; c < base.n_cells(); ++c)
    strains.push_back(softening.strains[locator.find(base.centre_of(c), base.cells()[c].zone).value().cell]);
  softening.strains = strains;
  return softening;
}
}

std::pair<double, double> StrengthField::range() const
{
  CellValues factors;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    factors.push_back(mesh.model().effectiveness_of(mesh.zone_of(c)));
  return {*std::min_element(factors.begin(), factors.end()), *std::max_element(factors.begin(), factors.end())};
}

std::optional<StrengthField> find_strength_field(const Model &model, const Budget &budget)
{
  const std::vector<Stage> &stages = model.stages;

  const double length = averaging_length_of(model);
  const std::optional<Mesh> made = mesh_for_strains(model, length, budget);
  if (!made)
    return std::nullopt;
  const Mesh &base = *made;
  const auto [strains, s, is_cut_short] = softening_of(model, base, length, budget);
  Zoning zoning = choose_zoning(model, base, strains, stages[s].loading, budget);
  if (budget.is_spent())
    return std::nullopt;
  StrengthField field{zoning.mesh, length, is_cut_short, zoning.is_uniform, {stages[s], {}}};
  field.start.bracket.lower = zoning.lower;
  return field;
}
}
