#include <traglast/input/read_code.h>
#include <traglast/input/read_parts.h>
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
  for (const Imposition &imposition : model.impositions)
    cases.insert(imposition.load_case.name());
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

LoadCombination read_load_sum(const Given given, const Model &model)
{
  try
  {
    return parse_load_sum(given.text(), load_cases_of(model));
  }
  catch (const ValueError &error)
  {
    given.refuse(error.what());
    return {};
  }
}

/// The dead load and self-weight are always there, so a sum that has any load must say what becomes of them.
void refuse_silence_on_dead_load(SectionReader &reader, const Model &model, const Loading &loading)
{
  const LoadCombination named = loading.at(1);
  std::set<LoadCase> cases = model.weight_cases();
  if (model.magnitude_of({{{LoadCase::dead(), 1}}}) > 0 || model.imposes({{{LoadCase::dead(), 1}}}))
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

/// All that acts, in a stage or a state of service.
LoadCombination read_all_loads(const Given given, const Model &model)
{
  LoadCombination total = read_load_sum(given, model);
  refuse_silence_on_dead_load(given.reader, model, {total, {}});
  return total;
}

struct LoadingInput
{
  const Model &model;
  Loading loading = {};
};

const Form<LoadingInput> stage_form =
  Form<LoadingInput>()
    .add("Loads", "", "All that acts at the end of the stage, such as `1.35 dead + 1.5 live`, or `none`. Required.",
         [](Given given, LoadingInput &in) { in.loading.held = read_all_loads(given, in.model); })
    .of_kind("Stage");

const Form<LoadingInput> combination_form =
  Form<LoadingInput>()
    .add("Loads", "",
         "What the load factor multiplies, such as `1.35 dead + 1.5 live`. Required. Write `0 dead` to leave the dead "
         "load out.",
         [](Given given, LoadingInput &in) { in.loading.growing = read_load_sum(given, in.model); })
    .add("Held", "none", "What acts besides, and does not grow.",
         [](Given given, LoadingInput &in)
         {
           in.loading.held = read_load_sum(given, in.model);
           refuse_silence_on_dead_load(given.reader, in.model, in.loading);
         })
    .of_kind("Combination");

struct ServiceInput
{
  const Model &model;
  ServiceState state = {};
};

void read_creep(const Given given, ServiceInput &in)
{
  // Tables of creep end at about 7.
  constexpr double most_creep = 10;
  in.state.creep_coefficient = given.quantity(Dimension::number, Range::not_negative);
  if (in.state.creep_coefficient > most_creep)
    given.refuse(fmt::format("must be at most {:g}", most_creep));
}

Form<ServiceInput>::Reading limit_on(const ServiceQuantity quantity, const Dimension dimension)
{
  return [=](const Given given, ServiceInput &in)
  {
    // The code's limit depends on the whole model.
    if (is_left_to_code(given))
      in.state.clauses[quantity] = "";
    else if (const std::optional<double> limit = given.quantity_unless("none", dimension))
      in.state.limits[quantity] = *limit;
  };
}

const Form<ServiceInput> service_form =
  Form<ServiceInput>()
    .add("Loads", "", "All that acts, such as `1 dead + 0.3 live`, or `none`. Required.",
         [](Given given, ServiceInput &in) {
           in.state = {given.reader.name(), read_all_loads(given, in.model)};
         })
    .add("Creep coefficient", "0", "The concrete's modulus is divided by one more than this.", read_creep)
    .add("Cracked before", "false",
         "Whether larger loads or restraint have already cracked the concrete, wherever it is stretched. The limits "
         "on cracks and steel are always judged so.",
         [](Given given, ServiceInput &in) { in.state.is_precracked = given.flag(); })
    .add("Crack width limit", "none",
         "On the width at the surface, such as `0.3 mm`. With a `Code`, each limit is by default `code`.",
         limit_on(ServiceQuantity::crack_width, Dimension::length))
    .add("Deflection limit", "none", "On the largest displacement.",
         limit_on(ServiceQuantity::deflection, Dimension::length))
    .add("Steel stress limit", "none", "On the largest tension at a crack.",
         limit_on(ServiceQuantity::steel_stress, Dimension::stress))
    .add("Concrete stress limit", "none", "On the largest compression.",
         limit_on(ServiceQuantity::concrete_stress, Dimension::stress))
    .of_kind("Service");

/// The held loads, if there are any, and then the growing ones under the given name.
std::vector<Stage> stages_of(const Model &model, const std::string &name, const Loading &loading)
{
  if (model.magnitude_of(loading.held) == 0)
    return {{name, {model.imposes(loading.held) ? loading.held : LoadCombination(), loading.growing}}};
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
    append_stage(stages, section->name(), present, stage_form.read(*section, faults, {model}).loading.held);
  return stages;
}

ServiceState read_service_state(Section &section, const Model &model, Faults &faults)
{
  SectionReader reader(section, "Service", faults);
  for (const DeclaredParameter &own : service_form.parameters())
    if (model.code && boost::ends_with(own.name, " limit"))
      reader.change_default(own.name, word_for_code);
  ServiceInput in = {model};
  service_form.read(reader, in);
  reader.record_values();
  return in.state;
}

void generate_combinations(Model &model, Faults &faults)
{
  AppliedCode &code = model.code.value();
  for (const CaseRole &role : code.cases)
    if (const std::string name = model.name_of(role.load_case); !role.kind)
      faults.add(
        code.location,
        fmt::format("the combinations need the kind of the case '{0}'; add a 'subsection Case {0}' with its 'Kind'",
                    name));
    else if (role.kind == CaseKind::wind && !role.is_reversible && role.excludes.empty())
      model.notes.push_back(fmt::format(
        "the wind '{}' acts only as it is given; if it also blows the other way, make its 'Case' 'Reversible'", name));

  faults.attempt(
    [&]
    {
      for (const auto &[loads, clause] :
           generate_loads(code.rules->combination_rules(code.values), code.cases, code.location))
        model.combinations.push_back({model.sum_of(loads), {{model.sum_of(loads), {{}, loads}}}, clause});
    });
  if (model.combinations.empty() && faults.empty() && !code.cases.empty())
    faults.add(code.location,
               "no combination has any of the loads, since earthquakes are not checked; add the permanent loads");
  if (!model.combinations.empty())
    code.further_combinations = std::make_shared<const std::vector<Combination>>();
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

void read_loadings(Section &root, Model &model, Faults &faults)
{
  const std::vector<Section *> stages = root.children_of("Stage");
  for (Section *section : root.children_of("Combination"))
    model.combinations.push_back(
      {section->name(), stages_of(model, section->name(), combination_form.read(*section, faults, {model}).loading)});
  if (!stages.empty() && !model.combinations.empty())
    faults.add(stages.front()->location,
               "a 'Stage' cannot stand beside a 'Combination' or an 'Interaction'; keep one kind");
  const bool is_generated = model.code && stages.empty() && model.combinations.empty();
  if (is_generated)
    generate_combinations(model, faults);
  model.stages = model.combinations.empty() ? read_stages(stages, model, faults) : model.combinations.front().stages;

  std::vector<Stage> all = model.stages;
  for (const Combination &combination : model.combinations)
    all.insert(all.end(), combination.stages.begin(), combination.stages.end());
  std::vector<Stage> of_service;
  for (Section *section : root.children_of("Service"))
    of_service.push_back(
      {"", {{}, model.service_states.emplace_back(read_service_state(*section, model, faults)).loads}});
  if (is_generated)
    return;
  for (const Section *material : root.children_of("Material"))
    if (const Entry *entry = material->find("Weight case");
        entry != nullptr && stages.empty() && model.combinations.empty() && !applies(all, LoadCase(entry->value)) &&
        LoadCase(entry->value) != LoadCase::dead())
      faults.add(entry->location, never_acts(LoadCase(entry->value)));
  for (const Imposition &imposition : model.impositions)
    if (const LoadCase &own = imposition.load_case;
        !applies(of_service, own) &&
        std::none_of(all.begin(), all.end(), [&own](const Stage &stage) { return stage.loading.applies(own); }))
      faults.add(
        imposition.case_location,
        fmt::format("the case '{}' would never act; name it in a 'Service', a 'Stage' or a 'Combination'", own.name()));
  for (const Load &load : model.loads)
    if (applies(all, load.load_case) || load.is_zero())
      continue;
    else if (applies(of_service, load.load_case))
      faults.doubt(load.case_location,
                   fmt::format("the case '{}' of 'Load {}' acts only in service; the collapse load is without it.",
                               load.load_case.spelling(), load.name));
    else if (stages.empty() && model.combinations.empty())
      faults.add(load.case_location, never_acts(load.load_case));
    else
      faults.doubt(load.case_location,
                   fmt::format("no {} applies the case '{}' of 'Load {}'.", stages.empty() ? "combination" : "stage",
                               load.load_case.spelling(), load.name));
}
}
