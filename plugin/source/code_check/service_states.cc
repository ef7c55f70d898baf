#include <traglast/code_check/decisive.h>
#include <traglast/code_check/member_kinds.h>
#include <traglast/code_check/service_states.h>
#include <traglast/codes/checking_code.h>

namespace Traglast
{
namespace
{
/// Of each kind. Each takes as long as several pairs of bounds.
constexpr std::size_t most_generated_states = 6;

ServiceSite service_site_of(const Model &model)
{
  ServiceSite site = {unlimited, {}, unlimited, span_of(model)};
  bool is_known = true;
  for (const Zone &zone : model.zones)
  {
    const Material &material = model.materials[zone.material];
    site.cylinder_strength =
      std::min(site.cylinder_strength, material.cylinder_strength.value_or(material.concrete->strength()));
    site.thickness = std::min(site.thickness, zone.thickness);
    site.exposure.insert(site.exposure.end(), material.exposure.begin(), material.exposure.end());
    is_known = is_known && !material.exposure.empty();
  }
  if (!is_known)
    site.exposure.clear();
  site.has_bonded_tendons = std::any_of(model.bars.begin(), model.bars.end(),
                                        [](const Bar &bar) { return bar.prestress > 0 && !bar.is_unbonded(); });
  return site;
}

void set_limit(ServiceState &state, const ServiceQuantity quantity, const AppliedCode &code, ServiceSite site)
{
  site.is_lasting = state.creep_coefficient > 0;
  state.clauses.erase(quantity);
  if (const std::optional<ServiceLimit> limit = code.rules->service_limit(quantity, site, code.values))
  {
    state.limits[quantity] = limit->value;
    state.clauses[quantity] = limit->clause;
  }
}

/// Stresses are limited in all states. Cracks and deflection are so in the lasting ones, or in all if none lasts; and
/// in no further one if the user has limited them in any.
void complete_own_states(Model &model, const ServiceSite &site)
{
  const std::vector<ServiceState> given = model.service_states;
  const bool any_lasts =
    std::any_of(given.begin(), given.end(), [](const ServiceState &state) { return state.creep_coefficient > 0; });
  for (ServiceState &state : model.service_states)
    for (const auto &[asked, no_clause] : std::exchange(state.clauses, {}))
    {
      const ServiceQuantity quantity = asked;
      const bool is_stress = quantity == ServiceQuantity::steel_stress || quantity == ServiceQuantity::concrete_stress;
      const bool is_limited = std::any_of(
        given.begin(), given.end(), [quantity](const ServiceState &other) { return other.limits.count(quantity) > 0; });
      if (is_stress || (!is_limited && (state.creep_coefficient > 0 || !any_lasts)))
        set_limit(state, quantity, *model.code, site);
    }
}
}

void settle_service_states(Model &model, const ElasticCases *elastic)
{
  AppliedCode &code = model.code.value();
  const ServiceSite site = service_site_of(model);
  if (!model.service_states.empty())
    return complete_own_states(model, site);
  if (std::any_of(code.cases.begin(), code.cases.end(), [](const CaseRole &role) { return !role.kind; }))
    return;

  for (const ServiceRule &rule : code.rules->service_rules(site, code.values))
  {
    std::vector<LoadCombination> loadings;
    for (const GeneratedLoads &own : generate_loads(rule.loads, code.cases, code.location))
      loadings.push_back(own.loads);

    const DecisiveLoadings decisive =
      with_impositions(decisive_among(loadings, elastic, most_generated_states), loadings, model);
    for (std::size_t k = 0; k < decisive.chosen.size(); ++k)
    {
      ServiceState state = {k == 0 ? rule.name : fmt::format("{} {}", rule.name, k + 1), loadings[decisive.chosen[k]],
                            rule.is_lasting ? code.rules->creep_coefficient(site, code.values) : 0,
                            /*is_precracked=*/true};
      state.shortfall = decisive.shortfall;
      for (const ServiceQuantity quantity : rule.limited)
        set_limit(state, quantity, code, site);
      model.service_states.push_back(state);
    }
  }
}
}
