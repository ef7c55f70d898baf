#include <traglast/model/read_analysis.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <charconv>
#include <set>
#include <utility>

namespace Traglast
{
namespace
{
void read_methods(SectionReader &reader, Analysis &analysis)
{
  std::vector<std::string> methods;
  boost::split(methods, boost::to_lower_copy(reader.text("Methods")), boost::is_any_of(",;"));
  analysis.finds_bounds = analysis.follows_load_path = false;
  for (std::string &method : methods)
  {
    boost::trim(method);
    if (method != "bounds" && method != "load path")
      reader.refuse("Methods", fmt::format("names '{}'; {}", method, suggest(method, {"bounds", "load path"})));
    (method == "bounds" ? analysis.finds_bounds : analysis.follows_load_path) = true;
  }
}

std::optional<double> optional_quantity(SectionReader &reader, const std::string &parameter, const std::string &word,
                                        const Dimension dimension)
{
  return reader.is(parameter, word) ? std::nullopt : std::optional(reader.quantity(parameter, dimension));
}

std::size_t read_count(SectionReader &reader, const std::string &parameter)
{
  constexpr double largest = 1e9;
  const double count = reader.quantity(parameter, Dimension::number);
  if (count != std::floor(count))
    reader.refuse(parameter, "must be a whole number");
  return static_cast<std::size_t>(std::min(count, largest));
}

std::optional<double> read_strain_limit(SectionReader &reader, const std::string &parameter)
{
  const std::optional<double> limit = optional_quantity(reader, parameter, "none", Dimension::number);
  if (limit > 0.2 && !boost::contains(reader.text(parameter), "%"))
    reader.refuse(parameter, fmt::format("would be {:g} %; write the per cent sign", 100 * *limit));
  if (limit && reader.is("Gauge length", "none"))
    reader.refuse(parameter, "needs a 'Gauge length' over which the strain is averaged");
  return limit;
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
}

Analysis read_analysis(Section &section, Faults &faults)
{
  SectionReader reader(section, "Analysis", faults);
  Analysis analysis;
  read_methods(reader, analysis);
  analysis.target_gap = reader.quantity("Target gap", Dimension::number);
  if (analysis.target_gap >= 1 && !boost::contains(reader.text("Target gap"), "%"))
    reader.refuse("Target gap", fmt::format("would be {:g} %; write the per cent sign", 100 * analysis.target_gap));
  analysis.maximum_cells = read_count(reader, "Maximum cells");
  analysis.time_limit = optional_quantity(reader, "Time limit", "none", Dimension::time);
  analysis.adapt = reader.flag("Adapt");
  analysis.mesh_size = optional_quantity(reader, "Mesh size", "automatic", Dimension::length);
  analysis.mesh_size_location = reader.location_of("Mesh size");
  reader.choice("Linear solver", {"automatic", "cholmod"});
  analysis.export_programmes = reader.flag("Export programmes");
  analysis.strain_limits = {read_strain_limit(reader, "Steel strain limit"),
                            read_strain_limit(reader, "Concrete strain limit"),
                            optional_quantity(reader, "Gauge length", "none", Dimension::length).value_or(0)};
  reader.record_values();
  return analysis;
}

std::vector<Stage> read_stages(const std::vector<Section *> &sections, Model &model, Faults &faults)
{
  std::set<std::string> cases = {"dead"};
  for (const Load &load : model.loads)
    cases.insert(load.load_case);

  std::vector<Stage> stages;
  LoadCombination present;
  if (const LoadCombination dead{{{"dead", 1}}}; model.magnitude_of(dead) > 0)
  {
    append_stage(stages, "dead load", present, dead);
    stages.back().is_dead_load = true;
  }
  if (sections.empty())
    stages.push_back({"live load", {present, {{{"live", 1}}}}});
  for (Section *section : sections)
  {
    SectionReader reader(*section, "Stage", faults);
    try
    {
      append_stage(stages, reader.name(), present,
                   parse_combination(reader.text("Loads"), {cases.begin(), cases.end()}));
    }
    catch (const ValueError &error)
    {
      reader.refuse("Loads", error.what());
    }
    reader.record_values();
  }

  for (const Load &load : model.loads)
    if (load.load_case != "dead" &&
        std::none_of(stages.begin(), stages.end(),
                     [&load](const Stage &stage) { return stage.loading.growing.factor_of(load.load_case) != 0; }))
    {
      if (sections.empty())
        faults.add(
          load.case_location,
          fmt::format("the case '{}' would never act; write 'live' or 'dead', or name it in a 'subsection Stage NAME'",
                      load.load_case));
      else
        model.notes.push_back(fmt::format("{}: no stage applies the case '{}' of 'Load {}'",
                                          load.case_location.to_string(), load.load_case, load.name));
    }
  return stages;
}
}
