#include <traglast/bounds/compliances.h>
#include <traglast/bounds/given_load.h>
#include <traglast/mesh/dealing.h>

namespace Traglast
{
namespace
{
/// Of the energy. Idle steel then shows less than 1 % of its strength. The second is the last resort.
constexpr double gap_of_energy = 1e-6;
constexpr double widest_gap_of_energy = 1e-2;
/// The solver measures the imbalance otherwise than the certificate does.
constexpr double given_imbalance = LowerCertificate::largest_residual / 20;

/// Its unknowns are displacements, in units of a length. The energy is summed at the points whose stresses are checked.
Conic::Programme elastic_programme(const StressElements &elements, const Assembly &assembly, const double allowance,
                                   const double length)
{
  const Mesh &mesh = elements.mesh;
  const Model &model = mesh.model();
  Conic::Programme programme = assembly.programme(elements, allowance);
  for (ZoneIndex z = 0; z < model.zones.size(); ++z)
    add_compliances(model.zones[z].membrane, programme.sets[z]);
  for (std::size_t set = model.zones.size(); set < programme.sets.size(); ++set)
    programme.sets[set].layers[0].compliance = 1;
  for (const StressPoint &point : elements.stress_points)
    programme.volumes.push_back(assembly.scale_of(mesh.cells()[point.cell].zone) * mesh.area_of(point.cell) *
                                (point.kind == StressPoint::Kind::in_cell ? 1.0 / 3 : share_of_strip / 2) / length);
  const std::vector<std::size_t> first_layers = programme.first_layers();
  programme.core_prestrains.resize(programme.n_points());
  programme.layer_prestrains.resize(first_layers.back());
  for (const LinePoint &point : elements.line_points)
  {
    const double edge = mesh.segment_of(point.edge).length();
    // A point that carries nothing still needs a volume.
    const double strength = std::max(point.strength / assembly.force, 1e-12) / length;
    if (point.kind != LinePoint::Kind::bar)
    {
      programme.volumes.push_back(strength * point.length * point.slip);
      continue;
    }
    const Bar &bar = model.bars[point.bar];
    programme.layer_prestrains[first_layers[programme.volumes.size()]] = -strength * edge / 3 * bar.prestrain();
    programme.volumes.push_back(strength * edge / 3 * bar.steel.yield_strength / bar.steel.elastic_modulus);
  }
  programme.fixed_load_factor = 1 / assembly.load_factor_scale();
  return programme;
}
}

std::optional<LowerBound> field_at_given_load(const Mesh &mesh, const Loading &loading, const Budget &budget)
{
  const Model &model = mesh.model();
  const Assembly assembly(mesh.layout(), loading);
  const StressElements elements(balanced(mesh));
  const double allowance = assembly.needs_allowance() ? final_allowance : 0;
  const double load = model.magnitude_of(loading.at(1)) / assembly.force;

  // About the displacements, so that the multipliers are of order one.
  const ConcreteModel &concrete = *model.zones.front().membrane.concrete;
  const double length =
    10 * (load + assembly.held.prestress) * std::sqrt(model.area()) * concrete.strength() / concrete.elastic_modulus();
  if (!(load > 0))
    return std::nullopt;
  Conic::Settings settings;
  settings.gap = gap_of_energy;
  settings.widest_gap = widest_gap_of_energy;
  settings.imbalance = given_imbalance;
  settings.negligible = 1e-3 * gap_of_energy * load;
  settings.cancelled = [&budget] { return budget.is_spent(); };
  const Conic::Solution solution =
    Conic::Solver().solve(elastic_programme(elements, assembly, allowance, length), settings);
  if (!solution.is_usable())
    return std::nullopt;
  StressField field = elements.field(assembly, solution, allowance);
  field.load_factor = 1;
  const LowerCertificate certificate = certify(field);
  return certificate.holds() ? std::optional(LowerBound{std::move(field), certificate, solution.iterations})
                             : std::nullopt;
}
}
