#include <traglast/input/read_parts.h>
#include <traglast/syntax/section_reader.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
std::vector<BarIndex> bars_named(const Model &model, const std::string &name)
{
  std::vector<BarIndex> copies;
  for (BarIndex b = 0; b < model.bars.size(); ++b)
    if (const std::string &own = model.bars[b].name; boost::iequals(own, name))
      return {b};
    else if (boost::istarts_with(own, name + " ") && boost::all(own.substr(name.size() + 1), boost::is_digit()))
      copies.push_back(b);
  return copies;
}

std::vector<std::string> coupled_names(const Model &model, const std::string &text)
{
  // A bar's own name may have a comma.
  if (!bars_named(model, text).empty())
    return {text};
  std::vector<std::string> names;
  boost::split(names, text, boost::is_any_of(",;"));
  for (std::string &name : names)
    boost::trim(name);
  names.erase(std::remove(names.begin(), names.end(), ""), names.end());
  return names;
}
}

void couple_bars(Model &model, const std::vector<CouplerText> &couplers, Faults &faults)
{
  std::vector<std::string> all_names;
  all_names.reserve(model.bars.size());
  for (const Bar &bar : model.bars)
    all_names.push_back(bar.name);
  // The copies of a bar share its line of the file, and one of them that meets is enough.
  std::map<std::pair<std::string, std::string>, std::optional<Fault>> misses;
  for (const auto &[bar, text, location] : couplers)
    for (const std::string &name : coupled_names(model, text))
    {
      const std::vector<BarIndex> others = bars_named(model, name);
      const std::string cause = others.empty()
                                  ? "which is no bar; " + suggest(name, all_names)
                                  : "but their ends do not meet; give both the same point, or let the bars lap";
      std::optional<Fault> &miss =
        misses
          .emplace(
            std::pair(location.to_string(), name),
            Fault{location, fmt::format("'Coupled to' of 'Bar {}' names '{}', {}", model.bars[bar].name, name, cause)})
          .first->second;
      for (const BarIndex other : others)
        if (!model.meeting_ends(bar, other).empty())
        {
          model.bars[bar].coupled_to.push_back(other);
          miss.reset();
        }
    }
  for (const auto &[place, miss] : misses)
    if (miss)
      faults.add(miss->location, miss->cause);
}
}
