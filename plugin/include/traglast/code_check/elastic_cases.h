#pragma once

#include <traglast/bounds/fields.h>
#include <traglast/mesh/locator.h>

namespace Traglast
{
/// The stresses of each load case in plain, uncracked and linear elastic concrete on bonded supports, without imposed
/// strains or settlements. They add up, so they show at little cost what any combination does. No strength rests on
/// them.
class ElasticCases
{
public:
  /// One stress for each case.
  using Stresses = std::vector<Stress>;
  /// One factor for each case.
  using Factors = std::vector<double>;

  /// Null if a case has no equilibrium by itself. It is work for one process. Throws InputError as `first_mesh` does.
  static std::unique_ptr<const ElasticCases> of(const Model &model);

  Factors factors_of(const LoadCombination &loads) const;
  static Stress sum(const Stresses &stresses, const Factors &factors);

  /// Nothing off the panel's concrete.
  std::optional<Stresses> at(PanelIndex panel, const SpaceVector &point) const;
  /// At the centre of each cell.
  std::vector<Stresses> in_cells() const;

  const Mesh mesh;
  std::map<LoadCase, Reactions> reactions;

private:
  explicit ElasticCases(Mesh mesh) : mesh(std::move(mesh)), locator(this->mesh) {}

  Stresses at(const MeshPoint &point) const;

  const Locator locator;
  std::vector<LoadCase> cases;
  /// For each case, at the corners of each cell.
  std::vector<std::vector<std::array<Stress, 3>>> fields;
};

/// Of a model that has them for its cases; else none.
Reactions elastic_reactions(const Model &model, const LoadCombination &loads);
}
