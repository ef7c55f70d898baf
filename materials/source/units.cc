#include <traglast/materials/units.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <regex>

namespace Traglast
{
namespace
{
struct Unit
{
  std::string name;
  double size;
};

struct UnitFamily
{
  Dimension dimension;
  std::string noun;
  std::vector<Unit> units;
};

const std::vector<UnitFamily> &families()
{
  constexpr double inch = 25.4;
  constexpr double foot = 12 * inch;
  constexpr double pound = 4.4482216152605;
  constexpr double kip = 1e3 * pound;
  constexpr double degree = M_PI / 180;
  constexpr double day = 86400;
  // A kilogram and a metric tonne, as forces. A `ton` may be any of three.
  constexpr double kgf = 9.80665;
  constexpr double tf = 1e3 * kgf;
  static const std::vector<UnitFamily> all = {
    {Dimension::number, "a pure number", {{"", 1}, {"%", 0.01}, {"‰", 0.001}, {"mm2/mm2", 1}}},
    {Dimension::length, "a length", {{"mm", 1}, {"cm", 10}, {"m", 1e3}, {"in", inch}, {"ft", foot}}},
    {Dimension::area, "an area", {{"mm2", 1}, {"cm2", 1e2}, {"m2", 1e6}, {"in2", inch * inch}, {"ft2", foot * foot}}},
    {Dimension::force,
     "a force",
     {{"N", 1},
      {"kN", 1e3},
      {"MN", 1e6},
      {"daN", 10},
      {"kgf", kgf},
      {"kg", kgf},
      {"t", tf},
      {"tf", tf},
      {"tonf", tf},
      {"lbf", pound},
      {"lb", pound},
      {"kip", kip},
      {"kipf", kip},
      {"kips", kip},
      {"k", kip}}},
    {Dimension::moment,
     "a moment",
     {{"Nmm", 1},
      {"Nm", 1e3},
      {"kNmm", 1e3},
      {"kNcm", 1e4},
      {"kNm", 1e6},
      {"MNm", 1e9},
      {"daNm", 1e4},
      {"daNcm", 1e2},
      {"kgfm", 1e3 * kgf},
      {"kgfcm", 10 * kgf},
      {"tm", 1e3 * tf},
      {"tfm", 1e3 * tf},
      {"tonfm", 1e3 * tf},
      {"kipin", kip * inch},
      {"kipft", kip * foot},
      {"ftkip", kip * foot},
      {"inkip", kip * inch},
      {"lbin", pound * inch},
      {"lbft", pound * foot}}},
    {Dimension::line_load,
     "a force per length",
     {{"N/mm", 1},
      {"N/m", 1e-3},
      {"kN/m", 1},
      {"kN/cm", 1e2},
      {"kN/mm", 1e3},
      {"MN/m", 1e3},
      {"daN/m", 1e-2},
      {"daN/cm", 1},
      {"kgf/m", kgf / 1e3},
      {"kg/m", kgf / 1e3},
      {"kgf/cm", kgf / 10},
      {"t/m", tf / 1e3},
      {"tf/m", tf / 1e3},
      {"tonf/m", tf / 1e3},
      {"lbf/in", pound / inch},
      {"lbf/ft", pound / foot},
      {"kip/in", kip / inch},
      {"kip/ft", kip / foot},
      {"k/ft", kip / foot},
      {"klf", kip / foot},
      {"plf", pound / foot}}},
    {Dimension::stress,
     "a stress",
     {{"MPa", 1},
      {"Pa", 1e-6},
      {"kPa", 1e-3},
      {"GPa", 1e3},
      {"N/mm2", 1},
      {"N/m2", 1e-6},
      {"kN/m2", 1e-3},
      {"kN/cm2", 10},
      {"kN/mm2", 1e3},
      {"MN/m2", 1},
      {"daN/cm2", 0.1},
      {"daN/mm2", 10},
      {"kgf/cm2", kgf / 1e2},
      {"kg/cm2", kgf / 1e2},
      {"kgf/mm2", kgf},
      {"t/m2", tf / 1e6},
      {"tf/m2", tf / 1e6},
      {"tonf/m2", tf / 1e6},
      {"t/cm2", tf / 1e2},
      {"tf/cm2", tf / 1e2},
      {"psi", pound / (inch * inch)},
      {"ksi", kip / (inch * inch)},
      {"psf", pound / (foot * foot)},
      {"ksf", kip / (foot * foot)}}},
    {Dimension::unit_weight,
     "a weight per volume",
     {{"N/mm3", 1},
      {"N/m3", 1e-9},
      {"kN/m3", 1e-6},
      {"MN/m3", 1e-3},
      {"daN/m3", 1e-8},
      {"kgf/m3", kgf / 1e9},
      {"kg/m3", kgf / 1e9},
      {"t/m3", tf / 1e9},
      {"tf/m3", tf / 1e9},
      {"tonf/m3", tf / 1e9},
      {"pcf", pound / (foot * foot * foot)},
      {"lbf/ft3", pound / (foot * foot * foot)}}},
    {Dimension::angle, "an angle", {{"deg", degree}, {"degrees", degree}, {"rad", 1}}},
    {Dimension::time,
     "a time",
     {{"s", 1}, {"min", 60}, {"h", 3600}, {"d", day}, {"days", day}, {"year", 365.25 * day}, {"years", 365.25 * day}}},
    {Dimension::temperature, "a change of temperature", {{"K", 1}, {"degC", 1}, {"degF", 5.0 / 9}}}};
  return all;
}

const UnitFamily &family_of(const Dimension dimension)
{
  return *std::find_if(families().begin(), families().end(),
                       [dimension](const UnitFamily &family) { return family.dimension == dimension; });
}

/// Drops what may stand between the parts of a unit, as in `kN m` or `mm^2`.
std::string compact(std::string name)
{
  for (const char *filler : {" ", "^", "*", "-", "·", "."})
    boost::erase_all(name, filler);
  boost::replace_all(name, "²", "2");
  boost::replace_all(name, "³", "3");
  boost::replace_all(name, "°", "deg");
  for (const auto &[longer, plain] : {std::pair("kips/", "kip/"),
                                      {"kipsft", "kipft"},
                                      {"ftkips", "ftkip"},
                                      {"lbs", "lb"},
                                      {"lb/", "lbf/"},
                                      {"sqin", "in2"}})
    boost::ireplace_all(name, longer, plain);
  return name;
}

std::optional<double> find_unit(const UnitFamily &family, const std::string &name)
{
  for (const Unit &unit : family.units)
    if (!unit.name.empty() && boost::iequals(unit.name, name))
      return unit.size;
  return std::nullopt;
}

/// Its number is in inches, and no other number can take it.
const std::string feet_and_inches = "ft and in";

struct WrittenNumber
{
  double value = 0;
  std::string unit;
};

/// Such as `12'`, `8"`, `12'-6 1/2"`, `3/4 in` or `12 ft 6 in`.
std::optional<WrittenNumber> split_imperial(std::string text)
{
  constexpr std::size_t longest = 60;
  if (text.size() > longest || text.find_first_of("'\"iIfF\xe2") == std::string::npos)
    return std::nullopt;
  for (const auto &[mark, plain] : {std::pair("′", "'"), {"’", "'"}, {"″", "\""}, {"”", "\""}, {"''", "\""}})
    boost::replace_all(text, mark, plain);
  static const std::regex form(
    R"x(([-+])? *(?:(\d+\.?\d*|\.\d+) *(?:'|ft\.?|feet|foot))?(?:(?:^| *-? *)(?:(\d+\.?\d*|\.\d+)|(?:(\d+)[ -]+)?(\d+)/([1-9]\d*)) *(?:"|in\.?|inch|inches))?)x",
    std::regex::icase);
  std::smatch parts;
  if (!std::regex_match(text, parts, form) || !(parts[2].matched || parts[3].matched || parts[5].matched))
    return std::nullopt;
  const auto number = [&parts](const std::size_t i, double value = 0)
  {
    if (parts[i].matched)
      std::from_chars(&*parts[i].first, &*parts[i].first + parts[i].length(), value);
    return value;
  };
  const double sign = parts[1] == "-" ? -1 : 1;
  const double inches = number(3) + number(4) + number(5) / number(6, 1);
  if (!parts[3].matched && !parts[5].matched)
    return WrittenNumber{sign * number(2), "ft"};
  return WrittenNumber{sign * (12 * number(2) + inches), parts[2].matched ? feet_and_inches : "in"};
}

WrittenNumber split_number(std::string text)
{
  constexpr double largest_value = 1e18;
  boost::trim(text);
  if (const std::optional<WrittenNumber> imperial = split_imperial(text);
      imperial && std::abs(imperial->value) <= largest_value)
    return *imperial;

  if (text.empty())
    throw ValueError("lacks a number before or after a comma or semicolon");
  const char *end = text.data() + text.size();
  WrittenNumber number;
  const std::from_chars_result read =
    std::from_chars(text.data() + (text.front() == '+' && text[1] != '-' ? 1 : 0), end, number.value);
  if (read.ec == std::errc::invalid_argument)
    throw ValueError(fmt::format("has '{}' where a number belongs", text));
  if (read.ec != std::errc() || !(std::abs(number.value) <= largest_value))
    throw ValueError(fmt::format("has '{}', which is not a usable number", text));
  number.unit = boost::trim_copy(std::string(read.ptr, end));
  if (!number.unit.empty() && number.unit.find_first_of("0123456789.+-") == 0)
    throw ValueError(fmt::format("has '{}' where one number belongs; join coordinates by ',' and points by ';'", text));
  return number;
}
}

double size_of_unit(const std::string &written, const Dimension dimension)
{
  const UnitFamily &wanted = family_of(dimension);
  if (written.empty())
    return wanted.units.front().size;
  const std::string name = written == feet_and_inches ? "in" : compact(written);
  if (const std::optional<double> size = find_unit(wanted, name))
    return *size;
  for (const UnitFamily &other : families())
    if (find_unit(other, name))
      throw ValueError(fmt::format("has the unit '{}', which is for {}; give {} ({})", written, other.noun, wanted.noun,
                                   list_units(dimension)));
  throw ValueError(fmt::format("has the unknown unit '{}'; give {} ({})", written, wanted.noun, list_units(dimension)));
}

NumberTable parse_table(const std::string &text, const Dimension dimension)
{
  std::vector<std::string> rows;
  boost::split(rows, boost::trim_right_copy_if(text, boost::is_any_of("; ")), boost::is_any_of(";"));
  std::vector<std::vector<WrittenNumber>> written;
  for (const std::string &row : rows)
  {
    std::vector<std::string> entries;
    boost::split(entries, row, boost::is_any_of(","));
    written.emplace_back();
    for (const std::string &entry : entries)
      written.back().push_back(split_number(entry));
  }

  const std::string &last_unit = written.back().back().unit;
  NumberTable table;
  bool has_bare_numbers = false;
  bool has_other_units = false;
  for (const std::vector<WrittenNumber> &row : written)
  {
    table.emplace_back();
    for (const WrittenNumber &number : row)
    {
      has_bare_numbers = has_bare_numbers || (number.unit.empty() && number.value != 0);
      has_other_units =
        has_other_units || (!number.unit.empty() && number.unit != last_unit) || number.unit == feet_and_inches;
      table.back().push_back(number.value * size_of_unit(number.unit.empty() ? last_unit : number.unit, dimension));
    }
  }
  if (has_bare_numbers && has_other_units)
    throw ValueError("mixes numbers with and without units; put one unit at the end, or one after each number");
  return table;
}

double parse_quantity(const std::string &text, const Dimension dimension)
{
  const NumberTable table = parse_table(text, dimension);
  if (table.size() != 1 || table.front().size() != 1)
    throw ValueError("takes one number; write decimals with a point, and no thousands separators");
  return table.front().front();
}

std::string list_units(const Dimension dimension)
{
  std::vector<std::string> names;
  for (const Unit &unit : family_of(dimension).units)
    names.push_back(unit.name.empty() ? "no unit" : unit.name);
  return boost::join(names, ", ");
}
}
