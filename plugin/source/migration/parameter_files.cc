#include <traglast/migration/parameter_files.h>
#include <traglast/syntax/values.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <regex>

// A study is stored as it was typed, so any entry may be missing, in another letter case, or have gaps.

namespace Traglast
{
namespace
{
std::string value_in(const Section &section, const std::string &name)
{
  const Entry *entry = section.find(name);
  return entry != nullptr ? entry->value : "";
}

void restate(Section &section, const std::string &name, const std::string &value)
{
  if (section.find(name) == nullptr)
    section.entries.push_back({name, "", section.location});
  for (Entry &entry : section.entries)
    if (boost::iequals(entry.name, name) && entry.value != value)
    {
      entry.stored_value = entry.stored_value.value_or(entry.value);
      entry.value = value;
    }
}

void say_if_silent(Section &section, const std::string &name, const std::string &value)
{
  if (value_in(section, name).empty())
    restate(section, name, value);
}

void respell(Section &section, const std::string &name, const std::string &pattern, const std::string &replacement)
{
  // Longer text would only make the regular expression recurse deeply.
  constexpr std::size_t longest = 200;
  if (const std::string value = value_in(section, name); !value.empty() && value.size() <= longest)
    restate(section, name, std::regex_replace(value, std::regex(pattern, std::regex::icase), replacement));
}

/// Notations that are now refused as ambiguous keep the reading that they had.
void keep_notation(Section &section, const std::string &name)
{
  respell(section, name, R"((\d) ?nos?\.? ?(\d))", "$1 #$2");
  if (boost::iequals(section.kind(), "Reinforcement"))
  {
    respell(section, name, R"(^([34]) ?([^-+x*@/ .\dme]))", "$1 x $2");
    respell(section, name, R"re(\bd ?(\d+)(?= ?@.*(?:in|")))re", "Ø$1");
    respell(section, name, R"re((^|x )([3-9]|1[0148])(?= ?@.*(?:in|")))re", "$1#$2");
  }
  else
    respell(section, name, R"(t ?(1[235]\b))", "H$1");
}

void keep_steel(Section &steel)
{
  keep_notation(steel, "Bars");
  const std::string grade = value_in(steel, "Yield strength");
  // Only the letter of a grade such as B500C gave a class.
  static const std::regex with_class(R"(b[ -]?\d{3} ?([abc]))", std::regex::icase);
  if (std::smatch parts; names_welded_mesh(value_in(steel, "Bars")) || boost::istarts_with(grade, "b"))
    say_if_silent(steel, "Ductility class",
                  grade.size() < 10 && std::regex_match(grade, parts, with_class) ? parts.str(1) : "B");
}

/// The basic bond strength that the Model Code's name stood for, in the weakest concrete of the input.
void keep_model_code_bond(Section &bar, Section &input)
{
  Faults faults;
  Section copy = bar;
  SectionReader reader(copy, "Bar", faults);
  const double diameter = reader.has("Bars") ? read_bar_sizes(reader, "Bars", false).diameter
                                             : reader.quantity("Diameter", Dimension::length);
  const double yield_strength = reader.quantity("Yield strength", Dimension::stress);
  double concrete = std::numeric_limits<double>::infinity();
  for (const Section *material : input.children_of("Material"))
    try
    {
      concrete = std::min(concrete, parse_quantity(value_in(*material, "Concrete strength"), Dimension::stress));
    }
    catch (const ValueError &)
    {
      return;
    }
  if (!faults.empty())
    return;
  const double strength = 1.75 * (reader.is("Bond conditions", "poor") ? 0.7 : 1) *
                          std::min(std::pow(25 / diameter, 0.3), 1.0) *
                          std::min(std::pow(500 / yield_strength, 0.89), 1.2) * std::sqrt(concrete / 25);
  restate(bar, "Bond strength", fmt::format("{} MPa", strength));
  restate(bar, "Bond conditions", "");
}

void keep_bar(Section &bar, Section &input)
{
  keep_steel(bar);
  say_if_silent(bar, "Bond strength", "perfect");
  say_if_silent(bar, "Bend radius", "automatic");
  if (boost::icontains(value_in(bar, "Bond strength"), "model"))
    keep_model_code_bond(bar, input);
  if (const std::string bond = value_in(bar, "Bond strength");
      !boost::iequals(bond, "perfect") && std::isalpha(static_cast<unsigned char>(bond[0])) != 0)
  {
    say_if_silent(bar, "Bond conditions", "good");
    say_if_silent(bar, "Surface", "ribbed");
  }
}

void keep_contact(Section &section)
{
  if (value_in(section, "Friction").empty())
    say_if_silent(section, "Contact", "bonded");
  if (const std::string contact = value_in(section, "Contact");
      boost::iequals(section.kind(), "Support") && (boost::iequals(contact, "loose") || boost::iequals(contact, "pad")))
    say_if_silent(section, "Friction", "0.4");
}

void keep_member(Section &member)
{
  for (const char *name : {"Main steel", "Cut-off steel", "Top steel", "Boundary steel"})
    keep_notation(member, name);
  const std::string type = boost::to_lower_copy(value_in(member, "Type"));
  const bool is_beam = type == "beam" || type == "deep beam";
  if (is_beam || type == "shear wall")
    say_if_silent(member, "Bond strength", "perfect");
  if (!is_beam)
    return;
  say_if_silent(member, "Top bond strength", "perfect");
  say_if_silent(member, "Anchorage", "plate");
  say_if_silent(member, "Contact", "bonded");
  say_if_silent(member, "End plates", "true");
}

void keep_dead_load_out(Section &section)
{
  const std::string loads = value_in(section, "Loads");
  const auto names_dead = [](const std::string &text)
  { return boost::iends_with(text, " dead") || boost::icontains(text, " dead +") || boost::iequals(text, "dead"); };
  if (!loads.empty() && !boost::iequals(loads, "none") && loads != "0" && !names_dead(loads) &&
      !names_dead(value_in(section, "Held")))
    restate(section, "Loads", loads + " + 0 dead");
}

void keep_meaning(Section &section, Section &input)
{
  const std::string kind = boost::to_lower_copy(section.kind());
  for (const char *name :
       {"Outline", "Line", "Path", "Centre", "At", "Repeat to", "Thickness", "Diameter", "Plate width", "Bend radius"})
    if (const std::string value = boost::trim_right_copy_if(value_in(section, name), boost::is_any_of("; "));
        lacks_unit(value))
      restate(section, name, value + " mm");
  const std::string model = boost::to_lower_copy(value_in(section, "Model"));
  const std::string modulus = boost::to_lower_copy(value_in(section, "Elastic modulus"));
  const std::string outline = value_in(section, "Outline");
  if (kind == "material" && (model.empty() || model == "reinforced membrane" || model == "no crushing"))
  {
    respell(section, "Concrete strength", R"(^c ?(\d+)$)", "$1 MPa");
    if (modulus.empty() || modulus == "automatic")
      restate(section, "Elastic modulus", "measured strength");
  }
  else if (kind == "reinforcement")
    keep_steel(section);
  else if (kind == "bar")
    keep_bar(section, input);
  else if (kind == "panel" &&
           (outline.empty() || std::count(outline.begin(), std::find(outline.begin(), outline.end(), ';'), ',') == 2))
    say_if_silent(section, "Slab", "true");
  else if (kind == "support" || (kind == "load" && value_in(section, "Line load").empty()))
    keep_contact(section);
  else if (kind == "member")
    keep_member(section);
  else if (kind == "stage" || kind == "combination" || kind == "service")
    keep_dead_load_out(section);
}

void migrate_children(Section &parent, Section &input, const std::set<std::string> &files)
{
  for (Section &section : parent.children)
  {
    if (files.count(section.location.file) > 0)
      keep_meaning(section, input);
    migrate_children(section, input, files);
  }
}

}

void migrate(Section &input)
{
  std::set<std::string> files;
  for (const auto &[file, first_line] : input.first_lines)
    if (boost::starts_with(first_line, "# Written by Traglast 0.1.0"))
      files.insert(file);
  migrate_children(input, input, files);
  input.is_migrated = files.count(input.location.file) > 0;
  if (Section *analysis = input.child("Analysis");
      input.is_migrated && analysis != nullptr && input.children_of("Combination").size() > 1)
    say_if_silent(*analysis, "Combinations in full", "all");
}
}
