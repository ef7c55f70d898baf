#include <traglast/input/detailing.h>
#include <traglast/input/read_model.h>
#include <traglast/model/curves.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
std::optional<double> read_bond(SectionReader &reader)
{
  const std::string text = reader.text("Bond strength");
  if (!reader.is("Bond strength", "perfect") && !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0)
  {
    std::vector<std::string> names = {"perfect"};
    for (const DesignCode *code : design_codes())
      names.push_back(code->name);
    reader.refuse("Bond strength", "is neither a stress nor a code; " + suggest(text, names));
  }
  return reader.quantity_unless("Bond strength", "perfect", Dimension::stress, Range::not_negative);
}

std::array<BarDetails::End, 2> read_ends(SectionReader &reader)
{
  const std::string all = reader.text("Ends");
  std::vector<std::string> words;
  boost::split(words, all.empty() ? "straight" : all, boost::is_any_of(",;"));
  if (words.size() > 2)
    reader.refuse("Ends", "takes one word for both ends, or one for each");
  std::array<BarDetails::End, 2> ends = {};
  for (unsigned int end = 0; end < 2; ++end)
  {
    const std::string word = boost::trim_copy(end == 0 ? words.front() : words.back());
    reader.replace("Ends", boost::iequals(word, "hook") || boost::iequals(word, "hooks") ? "hooked" : word);
    ends[end] = static_cast<BarDetails::End>(reader.choice("Ends", {"straight", "hooked", "closed"}));
  }
  reader.replace("Ends", all);
  return ends;
}

/// Whether another bar passes near enough for a stirrup's end to go round it.
bool has_steel_at(const Model &model, const Bar &bar, const SpaceVector &end)
{
  // In mm: a layer of bars and its cover.
  constexpr double reach = 60;
  return std::any_of(
    model.bars.begin(), model.bars.end(),
    [&](const Bar &other)
    { return other.source != bar.source && distance_to(segments_of(other.path), end) <= reach + bar.diameter; });
}
}

BarDetails read_bar_details(SectionReader &reader, Bar &bar)
{
  const BarSizes sizes = reader.has_first_of("Area", "Bars")
                           ? BarSizes{reader.quantity("Area", Dimension::area),
                                      reader.has("Diameter") ? reader.quantity("Diameter", Dimension::length) : 0}
                           : read_bar_sizes(reader, "Bars", false);
  if (reader.has("Bars") && reader.has("Diameter"))
    reader.refuse("Diameter", "cannot stand beside 'Bars'; keep one");
  bar.area = sizes.area;
  bar.diameter = sizes.diameter;
  bar.steel = read_steel(reader);
  bar.ductility = read_ductility(reader, bar.steel);
  BarDetails details{code_named(reader.text("Bond strength"))};
  if (details.code == nullptr)
    bar.bond_strength = read_bond(reader);
  if ((details.code != nullptr || bar.bond_strength > 0) && bar.diameter == 0)
    reader.refuse("Bond strength", "needs the bars' surface; give 'Bars', or a 'Diameter' beside the 'Area'");
  bar.prestress = reader.quantity("Prestress", Dimension::stress, Range::not_negative);
  if (bar.prestress > 0 && bar.prestress >= bar.steel.yield_strength)
    reader.refuse("Prestress", "must be less than the yield strength");

  if (!reader.is("Anchor plates", "none"))
  {
    std::vector<double> widths;
    for (const std::vector<double> &row : reader.table("Anchor plates", Dimension::length))
      widths.insert(widths.end(), row.begin(), row.end());
    if (widths.empty() || widths.size() > 2 || widths.front() < 0 || widths.back() < 0)
      reader.refuse("Anchor plates", "takes a width for each end, with 0 for no plate");
    else
      bar.anchor_plates = {widths.front(), widths.back()};
  }
  bar.bend_radius = reader.quantity_unless("Bend radius", "automatic", Dimension::length);

  if (reader.has("Bond conditions"))
    details.is_poor = reader.choice("Bond conditions", {"good", "poor"}) == 1;
  if (details.is_poor && details.code == nullptr)
    reader.refuse("Bond conditions", "needs the name of a code as the 'Bond strength'");
  details.ends = read_ends(reader);
  for (unsigned int end = 0; end < 2; ++end)
    if (details.ends[end] != BarDetails::End::straight && bar.anchor_plates[end] > 0)
      reader.refuse("Ends", "gives a hook to an end that has an anchor plate; keep one");
  return details;
}

Path shaped(SectionReader &reader, const Path &points)
{
  const std::size_t shape = reader.has("Shape") ? reader.choice("Shape", {"polygon", "spline", "parabola"}) : 0;
  if (shape == 0 || points.empty())
    return points;
  const Segment chord = {points.front(), points.back()};
  const unsigned int axis = longest_axis_of(points);
  double drape = 0;
  bool is_sound = shape == 1 || points.size() % 2 == 1;
  for (const Segment &step : segments_of(points))
  {
    drape = std::max(drape, chord.distance_to(step.end));
    is_sound = is_sound &&
               (shape == 1 ? step.length() > 0 : (step.end - step.start)[axis] * (chord.end - chord.start)[axis] > 0);
  }
  if (!is_sound)
  {
    reader.refuse("Shape", shape == 1 ? "needs points that differ from their neighbours"
                                      : "needs 3, 5, 7 or more points, which advance along the span");
    return points;
  }
  // The chords lose so much of the drape, which is less than a tendon is placed to. More of them would cost time.
  constexpr double sag_over_drape = 0.01;
  constexpr double least_sag = 2;
  return polygon_of(shape == 1 ? spline_through(points) : parabolas_through(points),
                    std::max(sag_over_drape * drape, least_sag));
}

void settle_details(Model &model, const std::vector<BarDetails> &details, Faults &faults)
{
  std::set<std::string> notes;
  std::set<Index> doubted;
  for (Bar &bar : model.bars)
  {
    const auto &[code, is_poor, ends] = details[bar.source];
    const std::optional<double> concrete = code != nullptr ? model.cylinder_strength_along(bar.path) : std::nullopt;
    const BondedBar bonded = {bar.diameter, bar.steel.yield_strength, concrete.value_or(0), is_poor.value_or(false)};
    if (code != nullptr && !concrete)
    {
      faults.add(bar.location,
                 fmt::format("'Bar {}' has a code's bond, and so must lie in concrete that has a 'Concrete strength'",
                             bar.name));
      continue;
    }
    if (code != nullptr && !is_poor)
      notes.insert(
        "bars without 'Bond conditions' are taken to lie in good ones; give 'poor' to those with much fresh concrete "
        "below them");
    if (code != nullptr && bar.prestress > 0 && doubted.insert(bar.source).second)
      faults.doubt(
        bar.location,
        fmt::format(
          "'Bar {}' is prestressed, but has the code's bond of ribbed bars. Strands and grouted ducts have less.",
          bar.name));
    for (unsigned int end = 0; end < 2 && !bar.is_loop(); ++end)
    {
      if (ends[end] != BarDetails::End::straight)
        bar.hooks[end] = ends[end] == BarDetails::End::closed
                           ? 1
                           : (code != nullptr ? *code : code_of_usual_bond()).hook_share(bonded);
      if (ends[end] == BarDetails::End::hooked && code == nullptr)
        notes.insert("hooks on bars whose bond names no code anchor the share of " + code_of_usual_bond().name);
      if (ends[end] == BarDetails::End::closed && !has_steel_at(model, bar, bar.end(end)) &&
          doubted.insert(bar.source).second)
        faults.doubt(bar.location, fmt::format("'Bar {}' is taken as closed, and so as fully anchored, at {}, but the "
                                               "model has no bar there for it to go round.",
                                               bar.name, model.describe(bar.end(end))));
    }
    if (code == nullptr)
      continue;
    bar.bond_strength = code->bond_strength(bonded);
    const PartialFactors &factors = model.analysis.partial_factors;
    bar.lap_length = code->lap_factor * bar.yield_force() / factors.steel / (bar.bond() / factors.concrete);
  }
  model.notes.insert(model.notes.end(), notes.begin(), notes.end());
}

std::optional<LooseContact> read_contact(SectionReader &reader, const Path &line, std::vector<std::string> &notes)
{
  // Of steel on concrete, at the low end of what is measured.
  constexpr double usual_friction = 0.4;
  constexpr double most_friction = 2;
  const bool has_friction = reader.has("Friction");
  const std::size_t kind = reader.has("Contact") ? reader.choice("Contact", {"bonded", "loose", "pad"})
                           : has_friction        ? 1
                                                 : 0;
  if (kind == 0 && has_friction)
    reader.refuse("Friction", "cannot stand beside a bonded 'Contact'; keep one");
  if (kind == 0)
    return std::nullopt;
  if (std::any_of(line.begin(), line.end(),
                  [&line](const SpaceVector &point) {
                    return Segment{line.front(), line.back()}.distance_to(point) > 1e-6 * length_of(line);
                  }))
    reader.refuse("Line", "must be straight, since it is not bonded");
  const LooseContact contact = {
    has_friction ? reader.quantity("Friction", Dimension::number, Range::not_negative) : usual_friction, kind == 2};
  if (contact.friction > most_friction)
    reader.refuse("Friction", fmt::format("is a coefficient, and must be at most {:g}", most_friction));
  if (const std::string note =
        fmt::format("bearings and plates that are not bonded, and have no 'Friction', get {:g}", usual_friction);
      !has_friction && std::count(notes.begin(), notes.end(), note) == 0)
    notes.push_back(note);
  return contact;
}
}
