#include <traglast/output/display_units.h>

#include <fmt/format.h>

#include <boost/lexical_cast.hpp>

#include <regex>

namespace Traglast
{
std::string ShownUnit::number(const double value, const int n_digits) const
{
  constexpr int most_decimals = 9;
  const double shown = value / size;
  const int n_leading = std::isnormal(shown) ? static_cast<int>(std::floor(std::log10(std::abs(shown)))) + 1 : 1;
  std::string text = fmt::format("{:#.{}f}", shown, std::clamp(n_digits - n_leading, 0, most_decimals));
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.')
    text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string ShownUnit::range(const std::vector<double> &values) const
{
  const auto [least, largest] = std::minmax_element(values.begin(), values.end());
  return (number(*least, 4) == number(*largest, 4) ? "" : number(*least, 4) + " to ") + text(*largest, 4);
}

DisplayUnits::DisplayUnits(const Model &model) : system(model.analysis.shown_units)
{
  if (system == UnitSystem::metric)
    return;
  constexpr double inch = 25.4;
  constexpr double foot = 12 * inch;
  constexpr double pound_mass = 0.45359237;
  constexpr double pound = 9.80665 * pound_mass;
  constexpr double kip = 1e3 * pound;
  length = {"in", inch};
  area = {"in²", inch * inch};
  area_per_length = {"in²/ft", inch * inch / foot};
  force = {"kip", kip};
  line_load = {"kip/ft", kip / foot};
  moment = {"kip-ft", kip * foot};
  work = {"lbf-in", pound * inch};
  stress = {"ksi", kip / (inch * inch)};
  unit_weight = {"pcf", pound / (foot * foot * foot)};
  steel_mass = {"lb", steel_mass.size * pound_mass};
}

std::string DisplayUnits::restated(const std::string &sentence) const
{
  if (system == UnitSystem::metric)
    return sentence;
  static const std::regex item = []
  {
    const std::string figure = R"((-?\d{1,20}(?:\.\d{1,20})?(?:e[-+]\d\d)?))";
    return std::regex(fmt::format(R"(\B'[^']{{0,200}}'|\({0}, {0}(?:, {0})?\)|{0} (mm2|mm|MPa|kN/m|kN)\b)", figure));
  }();
  const std::map<std::string, std::pair<double, ShownUnit>> units = {
    {"mm", {1, length}}, {"mm2", {1, area}}, {"MPa", {1, stress}}, {"kN", {1e3, force}}, {"kN/m", {1, line_load}}};
  std::string text;
  std::string::const_iterator done = sentence.begin();
  for (std::sregex_iterator found(sentence.begin(), sentence.end(), item); found != std::sregex_iterator(); ++found)
  {
    const std::smatch &parts = *found;
    const auto value = [&parts](const std::size_t part) { return boost::lexical_cast<double>(parts.str(part)); };
    text.append(done, parts[0].first);
    done = parts[0].second;
    if (parts[1].matched)
      text += fmt::format("({}, {}{})", length.number(value(1), 4), length.number(value(2), 4),
                          parts[3].matched ? ", " + length.number(value(3), 4) : "");
    else if (parts[4].matched)
      text += units.at(parts[5]).second.text(units.at(parts[5]).first * value(4), 4);
    else
      text += parts[0];
  }
  return text.append(done, sentence.end());
}

std::vector<std::string> DisplayUnits::restated(std::vector<std::string> sentences) const
{
  for (std::string &sentence : sentences)
    sentence = restated(sentence);
  return sentences;
}
}
