#include <traglast/materials/sentence.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace Traglast
{
namespace
{
std::string usual_unit_of(const Dimension dimension, const UnitSystem system)
{
  static const std::map<Dimension, std::array<std::string, 2>> units = {
    {Dimension::length, {"mm", "in"}},          {Dimension::area, {"mm²", "in²"}},
    {Dimension::force, {"kN", "kip"}},          {Dimension::moment, {"kNm", "kip-ft"}},
    {Dimension::line_load, {"kN/m", "kip/ft"}}, {Dimension::stress, {"MPa", "ksi"}},
    {Dimension::unit_weight, {"kN/m³", "pcf"}}};
  return units.at(dimension).at(static_cast<std::size_t>(system));
}
}

ShownUnit::ShownUnit(const Dimension dimension, const UnitSystem system)
  : ShownUnit(usual_unit_of(dimension, system), dimension)
{
}

ShownUnit::ShownUnit(const std::string &unit, const Dimension dimension)
  : name(unit), size(size_of_unit(unit, dimension))
{
}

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

Sentence::Sentence(const std::string &words)
{
  if (!words.empty())
    own_pieces.emplace_back(words);
}

std::string Sentence::text(const UnitSystem system) const
{
  std::string all;
  for (const Piece &piece : own_pieces)
    if (const Quantity *own = std::get_if<Quantity>(&piece))
    {
      const ShownUnit unit(own->dimension, system);
      all += own->shows_unit ? unit.text(own->value, own->n_digits) : unit.number(own->value, own->n_digits);
    }
    else
      all += std::get<std::string>(piece);
  return all;
}

Sentence Sentence::without_full_stop() const
{
  Sentence clause = *this;
  if (std::string *words = empty() ? nullptr : std::get_if<std::string>(&clause.own_pieces.back()))
    boost::trim_right_if(*words, boost::is_any_of("."));
  return clause;
}

Sentence &Sentence::operator+=(const Sentence &more)
{
  for (const Piece &piece : more.own_pieces)
    if (!empty() && std::holds_alternative<std::string>(piece) &&
        std::holds_alternative<std::string>(own_pieces.back()))
      std::get<std::string>(own_pieces.back()) += std::get<std::string>(piece);
    else
      own_pieces.push_back(piece);
  return *this;
}

std::vector<std::string> texts_of(const Sentences &sentences, const UnitSystem system)
{
  std::vector<std::string> texts;
  texts.reserve(sentences.size());
  for (const Sentence &sentence : sentences)
    texts.push_back(sentence.text(system));
  return texts;
}
}
