#include <traglast/analysis/verdict.h>
#include <traglast/codes/bond.h>
#include <traglast/studies/journal.h>
#include <traglast/syntax/json.h>

#include <set>
#include <sstream>

namespace Traglast
{
namespace
{
Json json_of(const RunResult &result)
{
  Json utilisations = Json::array();
  for (const Utilisation &own : result.utilisations)
    utilisations.push_back(
      {own.kind, own.name, own.value, own.place[0], own.place[1], own.place[2], own.is_compressed});
  Json checks = Json::array();
  for (const Check &own : result.own_checks)
    checks.push_back({own.name, own.result, own.reason, or_null(own.utilisation), own.combination,
                      own.place ? Json{(*own.place)[0], (*own.place)[1], (*own.place)[2]} : Json(), own.clause});
  return {result.status,  or_null(result.lower), or_null(result.upper), or_null(result.truss),
          result.message, result.governing,      result.extras,         result.warnings,
          result.models,  utilisations,          result.in_service,     checks};
}

RunResult result_from(const Json &json)
{
  const auto number = [](const Json &value)
  { return value.is_null() ? std::nullopt : std::optional(value.get<double>()); };
  RunResult result = {json.at(0), number(json.at(1)), number(json.at(2)), number(json.at(3)), json.at(4),
                      json.at(5), json.at(6),         json.at(7),         json.at(8)};
  for (const Json &own : json.size() > 9 ? json.at(9) : Json::array())
    result.utilisations.push_back(
      {own.at(0), own.at(1), own.at(2), space_vector(own.at(3), own.at(4), own.at(5)), own.at(6)});
  if (json.size() > 10)
    json.at(10).get_to(result.in_service);
  for (const Json &own : json.size() > 11 ? json.at(11) : Json::array())
  {
    const Json &place = own.at(5);
    result.own_checks.push_back(
      {own.at(0), std::clamp(own.at(1).get<Verdict>(), Verdict::passes, Verdict::fails), own.at(2), number(own.at(3)),
       own.at(4), place.is_null() ? std::nullopt : std::optional(space_vector(place.at(0), place.at(1), place.at(2))),
       own.at(6)});
  }
  return result;
}

const RunResult *find_in(const std::map<std::string, RunResult> &results, const std::string &key)
{
  return results.count(key) > 0 ? &results.at(key) : nullptr;
}
}

Checks RunResult::checks() const
{
  if (!own_checks.empty())
    return own_checks;
  for (const Status own : {Status::converged, Status::gap_not_reached, Status::mechanism, Status::dead_load_not_carried,
                           Status::no_collapse})
    if (status == name_of(own))
    {
      const std::string reason = "an earlier release has found the bounds; run it again in another folder";
      return {strength_check(own, lower, upper, message),
              {"ductility", Verdict::not_established, reason},
              {"stability", Verdict::not_established, reason}};
    }
  return {{"strength", Verdict::not_established, status == "not run" ? "it has not been run" : message}};
}

std::string text_of(const RunResult &result) { return text_of_json(json_of(result)); }

RunResult run_result_from(const std::string &text) { return result_from(Json::parse(text)); }

Journal::Journal(const std::string &text, Store store) : store(std::move(store))
{
  try
  {
    std::istringstream lines(text);
    std::string line;
    std::getline(lines, line);
    const Json head = Json::parse(line);
    if (head.at("format") != 1 && head.at("format") != 2)
      return;
    for (const Json &run : head.value("runs", Json::array()))
      first_results[run.at(0)] = result_from(run.at(1));
    while (std::getline(lines, line))
    {
      const Json run = Json::parse(line);
      results[run.at(0)] = result_from(run.at(1));
    }
  }
  catch (const Json::exception &)
  {
    // The lines before it hold.
  }
}

const RunResult *Journal::find(const std::string &key) const { return find_in(results, key); }

const RunResult *Journal::find_in_first_format(const std::string &key) const { return find_in(first_results, key); }

void Journal::add(const std::string &key, const RunResult &result)
{
  results[key] = result;
  if (!store.replace)
    return;
  if (is_stored)
    return store.append(text_of_json(Json::array({key, json_of(result)})));
  Json head = {{"format", 2}, {"program", "Written by Traglast " TRAGLAST_VERSION}};
  for (const auto &[own_key, own] : first_results)
    head["runs"].push_back(Json::array({own_key, json_of(own)}));
  std::string text = text_of_json(head);
  for (const auto &[own_key, own] : results)
    text += text_of_json(Json::array({own_key, json_of(own)}));
  store.replace(text);
  is_stored = true;
}

bool keeps_second_results(const Section &input, const Model &model)
{
  std::vector<Stage> stages = model.stages;
  for (const Combination &combination : model.combinations)
    stages.insert(stages.end(), combination.stages.begin(), combination.stages.end());
  // That the dead load is carried has no bearing on the numbers that were stored.
  const auto is_ever_absent = [&stages](const Load &load)
  {
    return std::any_of(stages.begin(), stages.end(),
                       [&load](const Stage &stage)
                       { return !stage.is_dead_load && !stage.has_plates_of(load.load_case); });
  };
  return input.is_migrated &&
         std::all_of(model.panels.begin(), model.panels.end(),
                     [](const Panel &panel) { return panel.patches.empty(); }) &&
         std::none_of(model.loads.begin(), model.loads.end(),
                      [&](const Load &load) {
                        return load.has_plate() && (is_ever_absent(load) || (load.loose() && load.loose()->is_pad));
                      }) &&
         std::all_of(model.bars.begin(), model.bars.end(),
                     [](const Bar &bar)
                     {
                       return bar.bond_stretches.empty() && !bar.ends[0].kind->is_standard_hook &&
                              !bar.ends[1].kind->is_standard_hook &&
                              (bar.bond_code.empty() || bar.bond_code == code_of_usual_bond().name);
                     });
}

bool keeps_first_results(const Mesh &mesh)
{
  const Layout &layout = mesh.layout();
  const Model &model = layout.model;
  const bool has_weight = std::any_of(model.materials.begin(), model.materials.end(),
                                      [](const Material &material) { return material.unit_weight > 0; });
  if (model.loads.size() + (has_weight ? 1 : 0) > 1 &&
      std::any_of(model.zones.begin(), model.zones.end(),
                  [](const Zone &zone) { return zone.membrane.lacks_tensile_strength(); }))
    return false;
  if (std::any_of(layout.joints.begin(), layout.joints.end(),
                  [](const Joint &joint) { return !joint.is_end || joint.bend || joint.anchor_plate; }))
    return false;
  std::map<VertexIndex, std::set<BarIndex>> bars_at;
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const BarOnCurve &bar : mesh.curve_of(e).bars)
      for (const VertexIndex v : mesh.edges()[e].vertices)
      {
        const bool is_welded =
          mesh.is_corner(v) && mesh.joint_at(bar, v) == no_index && layout.corners[v].fastening.grips(bar.tangent);
        bars_at[v].insert(bar.bar);
        if (is_welded || bars_at[v].size() > 1)
          return false;
      }
  return true;
}
}
