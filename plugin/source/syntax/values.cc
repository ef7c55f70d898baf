#include <traglast/syntax/values.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <charconv>
#include <regex>

namespace Traglast
{
namespace
{
/// Longer text would only make the regular expressions recurse deeply.
constexpr std::size_t longest_name = 40;
}

Form<std::optional<NarrowPlate>> narrow_plate_form()
{
  using Plate = std::optional<NarrowPlate>;
  return Form<Plate>()
    .add("Plate width", "automatic", "Across the thickness. Automatic: all of it.",
         [](Given given, Plate &plate)
         {
           if (!given.is("automatic"))
             plate = NarrowPlate{read_length(given)};
         })
    .add("Confinement", "false", "Whether the concrete beside a narrower plate raises its bearing strength.",
         [](Given given, Plate &plate)
         {
           if (given.flag() && plate)
             plate->is_confined = true;
         });
}

BarSurface read_surface(SectionReader &reader, const BarSizes &sizes, const double yield_strength)
{
  // In MPa. The weakest ribbed bars are of Grade 40, and the strongest are threaded bars for prestress.
  constexpr double weakest_ribbed = 270;
  constexpr double strongest_ribbed = 1000;
  if (reader.declares("Surface") && reader.has("Surface"))
    return static_cast<BarSurface>(reader.choice("Surface", {"ribbed", "plain", "strand"}));
  if (sizes.is_plain || yield_strength < weakest_ribbed)
    return BarSurface::plain;
  return yield_strength > strongest_ribbed ? BarSurface::strand : BarSurface::ribbed;
}

bool lacks_unit(const std::string &text)
{
  return text.find_first_of("0123456789") != std::string::npos &&
         text.find_first_not_of("0123456789.,;+-eE ") == std::string::npos;
}

double read_length(SectionReader &reader, const std::string &parameter, const double least)
{
  const double length = reader.quantity(parameter, Dimension::length);
  if (length < least && lacks_unit(reader.text(parameter)))
    reader.refuse(
      parameter,
      fmt::format("would be {0:g} mm, since bare lengths are mm; write its unit, as in '{0:g} m' for metres", length));
  return length;
}

double read_ratio(SectionReader &reader, const std::string &parameter)
{
  constexpr double largest_bare_ratio = 0.1;
  const double ratio = reader.quantity(parameter, Dimension::number, Range::not_negative);
  if (ratio > largest_bare_ratio && lacks_unit(reader.text(parameter)))
    reader.refuse(parameter, fmt::format("would be {:g} % of steel; write '{:g} %', or '{:g} %' if that is meant",
                                         100 * ratio, ratio, 100 * ratio));
  if (ratio > 1)
    reader.refuse(parameter, "is more than 100 %");
  return ratio;
}

void resolve_grade(SectionReader &reader, const std::string &parameter)
{
  const bool is_concrete = parameter == "Concrete strength";
  const std::string given = reader.text(parameter);
  if ((!is_concrete && parameter != "Yield strength") || given.empty() || given.size() > longest_name ||
      std::isalpha(static_cast<unsigned char>(given[0])) == 0)
    return;
  static const std::regex concrete(R"(c ?(\d{1,3})(?: ?/ ?(\d{1,3}))?)", std::regex::icase);
  static const std::regex metric(
    R"((?:b|bst|s|fe ?[be]?|hrb|d)[ -]?([2-7]\d[05]) ?(?:[abcdsmne]|s ?\(?[ab]\)?|sd|nr)?)", std::regex::icase);
  static const std::regex american(
    R"((?:(?:astm )?a(?:615|706)m?,? )?gr(?:ade|\.)? ?(40|50|60|75|80|100|120|280|300|350|400|420|460|500|520|550|690)[abcrw]?)",
    std::regex::icase);
  // Grades up to this are in ksi.
  constexpr int highest_in_ksi = 120;
  std::smatch parts;
  if (is_concrete && std::regex_match(given, parts, concrete) &&
      (!parts[2].matched || std::stoi(parts[2]) > std::stoi(parts[1])))
  {
    reader.replace(parameter, parts.str(1) + " MPa");
    if (!parts[2].matched)
      reader.refuse(parameter,
                    fmt::format("has '{}', which names the cylinder strength in some countries and the cube "
                                "strength in others; write both, as in 'C30/37', or the cylinder strength in MPa",
                                given));
  }
  else if (is_concrete)
    reader.refuse(
      parameter,
      fmt::format("has '{}', which is no known grade; write the cylinder strength, or as in 'C30/37'", given));
  else if (std::regex_match(given, parts, metric) || std::regex_match(given, parts, american))
  {
    reader.replace(parameter, parts.str(1) + (std::stoi(parts[1]) <= highest_in_ksi ? " ksi" : " MPa"));
    // DIN 488 had M for meshes, which are of class A.
    static const std::regex with_class(R"(b(?:st)?[ -]?\d{3} ?(?:s ?\(?)?([abcm])\)?)", std::regex::icase);
    if (std::regex_match(given, parts, with_class) && reader.declares("Ductility class") &&
        !reader.has("Ductility class"))
      reader.replace("Ductility class", boost::iequals(parts.str(1), "m") ? "A" : boost::to_upper_copy(parts.str(1)));
  }
  else
    reader.refuse(
      parameter,
      fmt::format(
        "has '{}', which is no known grade; write the yield or proof strength, or as in 'B500B' or 'Grade 60'", given));
}

WrittenValue split_value(const std::string &text)
{
  double number = 0;
  const std::from_chars_result read =
    std::from_chars(text.data() + (boost::starts_with(text, "+") ? 1 : 0), text.data() + text.size(), number);
  if (read.ec != std::errc() || !std::isfinite(number))
    return {};
  return {number, boost::trim_copy(std::string(read.ptr))};
}
}
