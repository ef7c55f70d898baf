#include <traglast/code_check/elastic_cases.h>
#include <traglast/code_check/scope.h>
#include <traglast/codes/checking_code.h>
#include <traglast/output/code_summary.h>

namespace Traglast
{
namespace
{
Json json_of_combination(const Model &model, const Combination &combination, Json json)
{
  json["name"] = combination.name;
  for (const auto &[load_case, factor] : combination.loads().factors)
    json["factors"][model.name_of(load_case)] = factor;
  return json;
}
}

Json components(const Model &model, const SpaceVector &vector)
{
  return model.in_space ? Json{vector[0], vector[1], vector[2]} : Json{vector[0], vector[1]};
}

void add_reactions(Json &json, const Model &model, const Reactions &reactions)
{
  for (SupportIndex s = 0; s < reactions.size(); ++s)
  {
    json["reactions"][model.supports[s].name] = components(model, reactions[s].force);
    json["reaction_moments"][model.supports[s].name] =
      model.in_space ? components(model, reactions[s].moment) : Json(reactions[s].moment[2]);
  }
}

Json json_of_checks(const Checks &checks, const bool in_space)
{
  const auto text = [](const std::string &own) { return own.empty() ? Json() : Json(own); };
  Json list = Json::array();
  for (const Check &check : checks)
    list.push_back({{"name", check.name},
                    {"result", name_of(check.result)},
                    {"utilisation", or_null(check.utilisation)},
                    {"combination", text(check.combination)},
                    {"place", check.place ? Json(check.coordinates(in_space)) : Json()},
                    {"clause", text(check.clause)},
                    {"reason", check.reason.text()},
                    {"rule", text(check.rule)},
                    {"formula", text(check.formula.text())},
                    {"remedy", text(check.remedy.text())}});
  return list;
}

Json bounds_of(const RunResult &run)
{
  return {{"status", name_of(run.status)}, {"lower_bound", or_null(run.lower)}, {"upper_bound", or_null(run.upper)}};
}

void add_combinations(Json &summary, const JobResults &results)
{
  const Model &model = results.model;
  if (!model.combinations.empty())
    summary["governing"] = model.stages.back().name;
  for (std::size_t c = 0; c < results.combinations.runs.size(); ++c)
  {
    const RunResult &run = results.combinations.runs[c];
    add_reactions(
      summary["combinations"].emplace_back(json_of_combination(model, model.combinations[c], bounds_of(run))), model,
      run.reactions);
  }
  for (const ScreenedCombination &own : results.combinations.screened)
    add_reactions(summary["combinations"].emplace_back(json_of_combination(
                    model, own.combination,
                    {{"status", own.status()}, {"lower_bound", own.lower}, {"upper_bound", or_null(own.upper)}})),
                  model, elastic_reactions(model, own.combination.loads()));
  if (model.has_screened_combinations)
    std::stable_sort(summary["combinations"].begin(), summary["combinations"].end(),
                     [&runs = results.combinations](const Json &a, const Json &b)
                     { return runs.position_of(a.at("name")) < runs.position_of(b.at("name")); });
}

void add_code(Json &summary, const JobResults &results)
{
  const Model &model = results.model;
  if (!model.code)
    return;
  Json &json = summary["code"];
  json = {{"name", model.code->rules->name},
          {"rules", json_of_checks(results.checks_by_rule(), model.in_space)},
          {"provisions", texts_of(provisions_of(model))}};
  for (const NationalValue &own : model.code->values.all)
    json["values"].push_back({{"name", own.name},
                              {"meaning", own.meaning},
                              {"value", own.value},
                              {"recommended", own.recommended},
                              {"clause", own.clause},
                              {"is_overridden", own.is_overridden()}});
  for (const Panel &panel : model.panels)
    json["kinds"][panel.name] = names_of_member_kinds()[static_cast<std::size_t>(panel.kind.value())];
}
}
