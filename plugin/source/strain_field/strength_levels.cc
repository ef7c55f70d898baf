#include <traglast/bounds/lower_search.h>
#include <traglast/bounds/upper_search.h>
#include <traglast/codes/design_code.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/strain_field/strength_levels.h>

namespace Traglast
{
double strength_left(const double major_strain) { return std::max(softening_factor(major_strain), 0.05); }

Mesh with_levels(Model model, const Mesh &base, const CellValues &strains, const Levels &levels)
{
  std::map<std::pair<ZoneIndex, double>, ZoneIndex> zones;
  std::vector<Cell> cells;
  for (CellIndex c = 0; c < base.n_cells(); ++c)
  {
    ZoneIndex zone = base.cells()[c].zone;
    const double level =
      levels.uniform > 0
        ? std::log(levels.uniform) / std::log(levels.ratio)
        : levels.offset + std::round(std::log(strength_left(strains[c])) / std::log(levels.ratio) - levels.offset);
    if (level < 0 && model.materials[base.zone_of(c).material].follows_strain())
    {
      if (zones.count({zone, level}) == 0)
        zones[{zone, level}] = model.add_scaled_zone(zone, std::pow(levels.ratio, level));
      zone = zones.at({zone, level});
    }
    cells.push_back({base.cells()[c].vertices, zone});
  }
  return with_zones(model, base.layout(), {base.vertices(), cells});
}

Mesh with_zones(const Model &model, const Layout &drawn, Triangles triangles)
{
  for (Cell &cell : triangles.cells)
    cell = {cell.vertices, cell.zone};
  const Mesh mesh = lay_out(model, std::move(triangles));
  // A step in strength draws no fan of stresses.
  Layout layout = mesh.layout();
  for (Corner &corner : layout.corners)
    corner.is_sharp = std::any_of(
      drawn.corners.begin(), drawn.corners.end(),
      [&](const Corner &own) { return own.is_sharp && (own.position - corner.position).norm() <= model.tolerance(); });
  return mesh.with_layout(layout);
}

double limit_of(const Mesh &mesh, const Loading &loading, const Budget &budget)
{
  UpperSearch search(mesh.shared_by(budget.ranks()), loading);
  if (!budget.is_spent() && search.load_can_work() && !search.find_free_motion())
    search.solve_once({/*accuracy=*/1e-3, [&budget] { return budget.is_spent(); }});
  return search.best() ? search.best()->load_factor() : std::numeric_limits<double>::infinity();
}

namespace
{
struct ZoningTrial
{
  std::optional<LowerBound> lower;
  /// It got rid of its tension allowance at little loss.
  bool has_kept_promise = false;
  /// What the search headed for when it ended.
  double estimate = 0;

  double proved() const { return lower ? lower->load_factor() : 0; }
};

/// A short search. Its work is counted, not timed, so that runs repeat.
ZoningTrial try_stress_field(const Mesh &mesh, const Loading &loading, const double limit, const Budget &budget)
{
  constexpr unsigned int most_iterations = 1500;
  unsigned int n_iterations = 0;
  const Effort effort = {/*accuracy=*/3e-3, [&] { return ++n_iterations > most_iterations || budget.is_spent(); },
                         limit, /*reserve=*/1e-4};
  const std::unique_ptr<LowerSearch> search = lower_search_on(mesh.shared_by(budget.ranks()), loading);
  search->improve(effort);
  for (unsigned int round = 0;
       round < 2 && search->estimate() < 0.95 * limit &&
       search->refine(CellValues(search->mesh().n_cells(), 0), 3 * static_cast<std::size_t>(mesh.n_cells()));
       ++round)
    search->improve(effort);
  const double promised = 0.9 * search->estimate();
  search->seek_bound(effort, promised);
  return {search->best(), search->best() && search->best()->load_factor() >= promised, search->estimate()};
}
}

Zoning choose_zoning(const Model &model, const Mesh &base, const CellValues &strains, const Loading &loading,
                     const Budget &budget)
{
  constexpr double coarse_ratio = 1.3;
  constexpr int n_offsets = 8;
  // Of the limit. With borders that pin its vertices, a lower bound that starts farther below does not close in a
  // minute.
  constexpr double least_proved_share = 0.92;
  const auto mesh_of = [&](const Levels &levels) { return with_levels(model, base, strains, levels); };
  Zoning zoning{mesh_of({})};
  if (std::none_of(model.zones.begin(), model.zones.end(),
                   [](const Zone &zone) { return zone.membrane.lacks_tensile_strength(); }))
    return zoning;
  const double wanted = limit_of(zoning.mesh, loading, budget);
  if (!std::isnormal(wanted) || wanted < 0)
    return zoning;

  double least_misfit = 0.03;
  for (int i = 0; i < n_offsets && least_misfit > 0.005 && !budget.is_spent(); ++i)
  {
    const Mesh coarse = mesh_of({coarse_ratio, static_cast<double>(i) / n_offsets});
    if (const double misfit = std::abs(limit_of(coarse, loading, budget) / wanted - 1); misfit < least_misfit)
    {
      least_misfit = misfit;
      zoning.mesh = coarse;
    }
  }
  const ZoningTrial zoned = try_stress_field(zoning.mesh, loading, wanted, budget);
  if (zoned.has_kept_promise)
    zoning.lower = zoned.lower;
  if ((zoned.has_kept_promise && zoned.proved() >= least_proved_share * wanted) || budget.is_spent())
    return zoning;

  std::array<double, 2> factors = {strength_left(1), 1};
  while (factors[1] > 1.01 * factors[0] && !budget.is_spent())
  {
    const double middle = std::sqrt(factors[0] * factors[1]);
    factors[limit_of(mesh_of({coarse_ratio, 0, middle}), loading, budget) < wanted ? 0 : 1] = middle;
  }
  // Without borders to follow, the model's own first mesh will do.
  const Mesh first = first_mesh(model);
  const Mesh uniform = with_levels(model, first, CellValues(first.n_cells()), {coarse_ratio, 0, factors[0]});
  const ZoningTrial plain = try_stress_field(uniform, loading, wanted, budget);
  // If neither trial has proved anything, their estimates must decide.
  const bool beats_zones =
    (plain.lower || zoned.lower ? plain.proved() : plain.estimate) > std::max(zoned.proved(), zoned.estimate);
  return plain.has_kept_promise || beats_zones ? Zoning{uniform, plain.lower, true} : zoning;
}
}
