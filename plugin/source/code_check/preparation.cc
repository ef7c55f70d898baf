#include <traglast/code_check/decisive.h>
#include <traglast/code_check/member_kinds.h>
#include <traglast/code_check/preparation.h>
#include <traglast/code_check/service_states.h>
#include <traglast/code_check/strength_zones.h>
#include <traglast/code_check/weight_on_top.h>

namespace Traglast
{
namespace
{
/// Each takes the time of a whole run without a load path.
constexpr std::size_t most_decisive_combinations = 12;

std::vector<LoadCombination> loadings_of(const Model &model)
{
  std::vector<LoadCombination> loadings;
  for (const Combination &combination : model.combinations)
    loadings.push_back(combination.loads());
  if (loadings.empty())
    for (const Stage &stage : model.stages)
      loadings.push_back(stage.loading.at(1));
  return loadings;
}

void keep_decisive(Model &model, const DecisiveLoadings &decisive)
{
  const std::vector<Combination> all = std::exchange(model.combinations, {});
  for (const std::size_t c : decisive.chosen)
    model.combinations.push_back(all[c]);
  std::vector<Combination> further;
  for (std::size_t c = 0; c < all.size(); ++c)
    if (std::count(decisive.chosen.begin(), decisive.chosen.end(), c) == 0)
      further.push_back(all[c]);

  model.stages = model.combinations.front().stages;
  model.code->further_combinations = std::make_shared<const std::vector<Combination>>(std::move(further));
  model.code->shortfall = decisive.shortfall;
}
}

void prepare_code_check(Model &model)
{
  settle_member_kinds(model);
  put_weight_on_top(model);
  const std::unique_ptr<const ElasticCases> elastic = ElasticCases::of(model);
  if (elastic)
    model.elastic_reactions = elastic->reactions;
  else
    model.notes.emplace_back(
      "a load case has no equilibrium by itself, so all concrete outside the nodes counts as cracked");

  const std::vector<LoadCombination> loadings = loadings_of(model);
  const DecisiveLoadings decisive = decisive_among(loadings, elastic.get(), most_decisive_combinations);
  std::vector<LoadCombination> extremes;
  for (const std::size_t l : decisive.extremes.empty() ? decisive.chosen : decisive.extremes)
    extremes.push_back(loadings[l]);
  add_strength_zones(model, elastic.get(), extremes);
  if (model.code->further_combinations)
    keep_decisive(model, with_impositions(decisive, loadings, model));
  settle_service_states(model, elastic.get());
}
}
