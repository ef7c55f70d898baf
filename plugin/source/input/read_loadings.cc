#include <traglast/input/read_model.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <charconv>
#include <utility>

namespace Traglast
{
namespace
{
std::vector<std::string> load_cases_of(const Model &model)
{
  std::set<std::string> cases = {"dead"};
  for (const Load &load : model.loads)
    cases.insert(load.load_case);
  return {cases.begin(), cases.end()};
}

/// Reads a sum such as `1.35 dead + 1.5 live`. Throws ValueError.
LoadCombination parse_combination(std::string text, const std::vector<std::string> &cases)
{
  const auto skip = [&text](const std::size_t n) { text = boost::trim_left_copy(text.substr(n)); };
  const auto take = [&](const std::string &start)
  {
    const bool is_there = boost::starts_with(text, start);
    skip(is_there ? start.size() : 0);
    return is_there;
  };
  boost::to_lower(text);
  LoadCombination combination;
  for (bool first = true; text != "none" && !(first && text == "0") && (first || !text.empty()); first = false)
  {
    const bool has_plus = take("+");
    const bool has_minus = take("-");
    if (!first && !has_plus && !has_minus)
      throw ValueError(fmt::format("needs a '+' or '-' before '{}'", text));
    double factor = 1;
    if (!text.empty() && (std::isdigit(static_cast<unsigned char>(text[0])) != 0 || text[0] == '.'))
    {
      const std::from_chars_result read = std::from_chars(text.data(), text.data() + text.size(), factor);
      if (read.ec != std::errc() || factor > 1e12)
        throw ValueError(fmt::format("has no usable factor at '{}'", text));
      skip(static_cast<std::size_t>(read.ptr - text.data()));
      if (!take("*") && !take("×"))
        take("x ");
    }
    std::string name;
    for (const std::string &known : cases)
      if (boost::starts_with(text, known) && known.size() > name.size() &&
          (text.size() == known.size() || std::isalnum(static_cast<unsigned char>(text[known.size()])) == 0))
        name = known;
    if (name.empty())
      throw ValueError(text.empty() ? "lacks the name of a load case, as in '1.35 dead + 1.5 live'"
                                    : fmt::format("has no known load case at '{}'; {}", text,
                                                  suggest(text.substr(0, text.find_first_of(" +")), cases)));
    skip(name.size());
    combination.factors[name] += has_minus ? -factor : factor;
  }
  return combination;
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
    return parse_combination(reader.text(parameter), load_cases_of(model));
  }
  catch (const ValueError &error)
  {
    reader.refuse(parameter, error.what());
    return {};
  }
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
  const LoadCombination dead{{{"dead", 1}}};
  std::vector<Stage> stages = stages_of(model, "live load", {dead, {{{"live", 1}}}});
  if (sections.empty())
    return stages;
  LoadCombination present = stages.back().loading.held;
  stages.pop_back();
  for (Section *section : sections)
  {
    SectionReader reader(*section, "Stage", faults);
    append_stage(stages, reader.name(), present, read_loads(reader, "Loads", model));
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
  if (state.loads.factor_of("dead") == 0 && model.magnitude_of({{{"dead", 1}}}) > 0)
    reader.question("Loads", "leaves out the case 'dead', which then does not act in this state");
  reader.record_values();
  return state;
}

bool applies(const std::vector<Stage> &stages, const std::string &load_case)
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
    model.combinations.push_back(
      {reader.name(),
       stages_of(model, reader.name(), {read_loads(reader, "Held", model), read_loads(reader, "Loads", model)})});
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
  for (const Load &load : model.loads)
    if (applies(all, load.load_case) || load.resultant().norm() + load.moment.norm() == 0)
      continue;
    else if (applies(of_service, load.load_case))
      faults.doubt(load.case_location,
                   fmt::format("the case '{}' of 'Load {}' acts only in service; the collapse load is without it.",
                               load.load_case, load.name));
    else if (stages.empty() && model.combinations.empty())
      faults.add(
        load.case_location,
        fmt::format("the case '{}' would never act; write 'live' or 'dead', or name it in a 'Stage' or a 'Combination'",
                    load.load_case));
    else
      model.notes.push_back(fmt::format("{}: no {} applies the case '{}' of 'Load {}'", load.case_location.to_string(),
                                        stages.empty() ? "combination" : "stage", load.load_case, load.name));
}
}
