#include <traglast/bounds/given_load.h>
#include <traglast/code_check/elastic_cases.h>
#include <traglast/materials/modified_coulomb.h>
#include <traglast/mesh/first_mesh.h>

namespace Traglast
{
namespace
{
/// Of the automatic size. It gives about 600 cells, and a slender beam four over its depth.
constexpr double elastic_mesh_share = 0.4;

/// In MPa. Each case is scaled to a mean stress of the second, so that no peak comes near the first.
constexpr double elastic_strength = 1e3;
constexpr double elastic_mean_stress = 0.1;

Model as_elastic(Model model, const LoadCombination &all_cases)
{
  const std::shared_ptr<const ConcreteModel> concrete = std::make_shared<ModifiedCoulomb>(
    ModifiedCoulomb::Properties{elastic_strength, elastic_strength, /*friction_angle=*/0});
  for (Material &material : model.materials)
  {
    material.concrete = concrete;
    material.reinforcement.clear();
  }
  for (Zone &zone : model.zones)
    zone = {zone.panel, zone.material, zone.thickness, {concrete, {}}};
  for (Support &support : model.supports)
  {
    support.loose.reset();
    support.capacity.reset();
    support.stiffness = support.is_plate() ? support.stiffness : std::nullopt;
  }
  for (Load &load : model.loads)
    if (PlateForce *plate = std::get_if<PlateForce>(&load.action))
      plate->loose.reset();

  model.bars.clear();
  model.concrete_joints.clear();
  model.combinations.clear();
  model.mesh_guides.clear();
  model.given_cells.reset();
  model.stages = {{"", {{}, all_cases}}};
  model.analysis.mesh_size = elastic_mesh_share * automatic_mesh_size(model);
  return model;
}

/// The mean of the cells at each vertex, times a factor. The stresses of single cells swing about it by a twentieth of
/// the largest.
std::vector<std::array<Stress, 3>> smoothed(const StressField &field, const double factor)
{
  const Mesh &mesh = field.mesh;
  const auto key_of = [&mesh](const CellIndex c, const unsigned int corner)
  { return std::tuple(mesh.cells()[c].vertices[corner], mesh.zone_of(c).panel, mesh.zone_of(c).thickness); };
  std::map<std::tuple<VertexIndex, PanelIndex, double>, std::pair<Stress, double>> sums;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
    {
      auto &[stress, angle] = sums[key_of(c, i)];
      stress += mesh.angle_at(c, i) * field.stresses[c][i].concrete;
      angle += mesh.angle_at(c, i);
    }

  std::vector<std::array<Stress, 3>> stresses(mesh.n_cells());
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
      stresses[c][i] = factor / sums.at(key_of(c, i)).second * sums.at(key_of(c, i)).first;
  return stresses;
}
}

std::unique_ptr<const ElasticCases> ElasticCases::of(const Model &model)
{
  LoadCombination all_cases;
  std::set<LoadCase> cases = model.weight_cases();
  for (const Load &load : model.loads)
    if (!load.is_zero())
      cases.insert(load.load_case);
  for (const LoadCase &load_case : cases)
    all_cases.factors[load_case] = 1;
  std::unique_ptr<ElasticCases> found(new ElasticCases(first_mesh(as_elastic(model, all_cases))));

  const double usual_load = elastic_mean_stress * model.zones.front().thickness * std::sqrt(model.area());
  for (const auto &[load_case, one] : all_cases.factors)
  {
    const double scale = usual_load / model.magnitude_of({{{load_case, one}}});
    const std::optional<LowerBound> proof = field_at_given_load(found->mesh, {{}, {{{load_case, scale}}}}, Budget());
    if (!proof)
      return nullptr;

    found->cases.push_back(load_case);
    found->fields.push_back(smoothed(proof->field, 1 / scale));
    Reactions &reactions = found->reactions[load_case];
    for (const Reaction &own : proof->certificate.reactions)
      reactions.push_back({own.force / scale, own.moment / scale});
  }
  return found;
}

ElasticCases::Factors ElasticCases::factors_of(const LoadCombination &loads) const
{
  Factors factors;
  for (const LoadCase &load_case : cases)
    factors.push_back(loads.factor_of(load_case));
  return factors;
}

Stress ElasticCases::sum(const Stresses &stresses, const Factors &factors)
{
  Stress total;
  for (std::size_t k = 0; k < factors.size(); ++k)
    total += factors[k] * stresses[k];
  return total;
}

ElasticCases::Stresses ElasticCases::at(const MeshPoint &point) const
{
  Stresses stresses(fields.size());
  for (std::size_t k = 0; k < fields.size(); ++k)
    for (unsigned int i = 0; i < 3; ++i)
      stresses[k] += point.weights[i] * fields[k][point.cell][i];
  return stresses;
}

std::optional<ElasticCases::Stresses> ElasticCases::at(const PanelIndex p, const SpaceVector &point) const
{
  const Panel &panel = mesh.model().panels[p];
  const std::optional<MeshPoint> found =
    panel.covers(point, mesh.model().tolerance()) ? locator.find(point, panel.zone_at(point)) : std::nullopt;
  return found ? std::optional(at(*found)) : std::nullopt;
}

std::vector<ElasticCases::Stresses> ElasticCases::in_cells() const
{
  std::vector<Stresses> all;
  all.reserve(mesh.n_cells());
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    all.push_back(at({c, {1.0 / 3, 1.0 / 3, 1.0 / 3}}));
  return all;
}

Reactions elastic_reactions(const Model &model, const LoadCombination &loads)
{
  if (model.elastic_reactions.empty())
    return {};
  Reactions sums(model.supports.size());
  for (const auto &[load_case, reactions] : model.elastic_reactions)
    for (SupportIndex s = 0; s < sums.size(); ++s)
    {
      sums[s].force += loads.factor_of(load_case) * reactions[s].force;
      sums[s].moment += loads.factor_of(load_case) * reactions[s].moment;
    }
  return sums;
}
}
