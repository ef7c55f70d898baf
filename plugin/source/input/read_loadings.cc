#include <traglast/input/read_model.h>
#include <traglast/syntax/load_sum.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <utility>

namespace Traglast
{
namespace
{
std::vector<std::string> load_cases_of(const Model &model)
{
  std::set<std::string> cases = {LoadCase::dead().name()};
  for (const Material &material : model.materials)
    cases.insert(material.weight_case.name());
  for (const Load &load : model.loads)
    cases.insert(load.load_case.name());
  return {cases.begin(), cases.end()};
}

void append_stage(std::vector<Stage> &stages, const std::string &name, LoadCombination &present,
                  const LoadCombination &end)
{
  LoadCombination change = end;
  for (const auto &[load_case, factor] : present.factors)
    change.factors[load_case] -= factor;
  stages.push_back({name, {std::exchange(present, end), change}});
}

LoadCombination read_loads(SectionReader &reader, const std::string &parameter, const Model &model)
{
  try
  {
    return parse_load_sum(reader.text(parameter), load_cases_of(model));
  }
  catch (const ValueError &error)
  {
    reader.refuse(parameter, error.what());
    return {};
  }
}

/// The dead load and self-weight are always there, so a sum that has any load must say what becomes of them.
void refuse_silence_on_dead_load(SectionReader &reader, const Model &model, const Loading &loading)
{
  const LoadCombination named = loading.at(1);
  std::set<LoadCase> cases = model.weight_cases();
  if (model.magnitude_of({{{LoadCase::dead(), 1}}}) > 0)
    cases.insert(LoadCase::dead());
  for (const LoadCase &load_case : cases)
    if (!named.factors.empty() && named.factors.count(load_case) == 0)
      reader.refuse(
        "Loads",
        model.weight_cases().count(load_case) > 0
          ? fmt::format("leaves out the case '{0}', which has the self-weight. Add it with its factor, or give the "
                        "material another 'Weight case'; write '0 {0}' if it does not act",
                        load_case.name())
          : "leaves out the case 'dead'. Add it with its factor; write '0 dead' if it does not act");
}

/// The held loads, if there are any, and then the growing ones under the given name.
std::vector<Stage> stages_of(const Model &model, const std::string &name, const Loading &loading)
{
  if (model.magnitude_of(loading.held) == 0)
    return {{name, {{}, loading.growing}}};
  return {{"dead load", {{}, loading.held}, true}, {name, loading}};
}

std::vector<Stage> read_stages(const std::vector<Section *> &sections, const Model &model, Faults &faults)
{
  const LoadCombination dead{{{LoadCase::dead(), 1}}};
  std::vector<Stage> stages = stages_of(model, "live load", {dead, {{{LoadCase::live(), 1}}}});
  if (sections.empty())
    return stages;
  LoadCombination present = stages.back().loading.held;
  stages.pop_back();
  for (Section *section : sections)
  {
    SectionReader reader(*section, "Stage", faults);
    const LoadCombination total = read_loads(reader, "Loads", model);
    refuse_silence_on_dead_load(reader, model, {total, {}});
    append_stage(stages, reader.name(), present, total);
    reader.record_values();
  }
  return stages;
}

ServiceState read_service_state(Section &section, const Model &model, Faults &faults)
{
  // Tables of creep end at about 7.
  constexpr double most_creep = 10;
  SectionReader reader(section, "Service", faults);
  ServiceState state{reader.name(), read_loads(reader, "Loads", model),
                     reader.quantity("Creep coefficient", Dimension::number, Range::not_negative),
                     reader.flag("Cracked before")};
  if (state.creep_coefficient > most_creep)
    reader.refuse("Creep coefficient", fmt::format("must be at most {:g}", most_creep));
  for (const auto &[quantity, parameter, dimension] :
       {std::tuple(ServiceQuantity::crack_width, "Crack width limit", Dimension::length),
        {ServiceQuantity::deflection, "Deflection limit", Dimension::length},
        {ServiceQuantity::steel_stress, "Steel stress limit", Dimension::stress},
        {ServiceQuantity::concrete_stress, "Concrete stress limit", Dimension::stress}})
    if (const std::optional<double> limit = reader.quantity_unless(parameter, "none", dimension))
      state.limits[quantity] = *limit;
  refuse_silence_on_dead_load(reader, model, {state.loads, {}});
  reader.record_values();
  return state;
}

std::string never_acts(const LoadCase &load_case)
{
  return fmt::format(
    "the case '{}' would never act; write 'live' or 'dead', or name it in a 'Stage' or a 'Combination'",
    load_case.name());
}

bool applies(const std::vector<Stage> &stages, const LoadCase &load_case)
{
  return std::any_of(stages.begin(), stages.end(),
                     [&load_case](const Stage &stage) { return stage.loading.growing.factor_of(load_case) != 0; });
}
}

void read_loadings(SectionReader &top_level, Model &model, Faults &faults)
{
  const std::vector<Section *> stages = top_level.children("Stage");
  for (Section *section : top_level.children("Combination"))
  {
    SectionReader reader(*section, "Combination", faults);
    const Loading loading = {read_loads(reader, "Held", model), read_loads(reader, "Loads", model)};
    refuse_silence_on_dead_load(reader, model, loading);
    model.combinations.push_back({reader.name(), stages_of(model, reader.name(), loading)});
    reader.record_values();
  }
  if (!stages.empty() && !model.combinations.empty())
    faults.add(stages.front()->location,
               "a 'Stage' cannot stand beside a 'Combination' or an 'Interaction'; keep one kind");
  model.stages = model.combinations.empty() ? read_stages(stages, model, faults) : model.combinations.front().stages;

  std::vector<Stage> all = model.stages;
  for (const Combination &combination : model.combinations)
    all.insert(all.end(), combination.stages.begin(), combination.stages.end());
  std::vector<Stage> of_service;
  for (Section *section : top_level.children("Service"))
    of_service.push_back(
      {"", {{}, model.service_states.emplace_back(read_service_state(*section, model, faults)).loads}});
  for (const Section *material : top_level.children("Material"))
    if (const Entry *entry = material->find("Weight case");
        entry != nullptr && stages.empty() && model.combinations.empty() && !applies(all, LoadCase(entry->value)) &&
        LoadCase(entry->value) != LoadCase::dead())
      faults.add(entry->location, never_acts(LoadCase(entry->value)));
  for (const Load &load : model.loads)
    if (applies(all, load.load_case) || load.is_zero())
      continue;
    else if (applies(of_service, load.load_case))
      faults.doubt(load.case_location,
                   fmt::format("the case '{}' of 'Load {}' acts only in service; the collapse load is without it.",
                               load.load_case.name(), load.name));
    else if (stages.empty() && model.combinations.empty())
      faults.add(load.case_location, never_acts(load.load_case));
    else
      faults.doubt(load.case_location,
                   fmt::format("no {} applies the case '{}' of 'Load {}'.", stages.empty() ? "combination" : "stage",
                               load.load_case.name(), load.name));
}
}
