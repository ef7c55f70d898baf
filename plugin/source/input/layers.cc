#include <traglast/input/layers.h>
#include <traglast/syntax/section_reader.h>
#include <traglast/syntax/text_file.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
/// In a drawing, ends that miss each other by a hair meet without a word.
double Layers::reach_among(const std::vector<Stroke> &strokes) const
{
  double extent = 0;
  for (const Stroke &stroke : strokes)
    for (const SpaceVector &point : stroke.points)
      extent = std::max(extent, (point - strokes.front().points.front()).norm());
  return std::max(1e-9 * extent, std::min({1e-4 * extent, 1.0, sketch.tolerance}));
}

std::vector<Stroke> Layers::joined(const std::vector<Stroke> &strokes, const bool are_outlines)
{
  return sketch.is_drawing ? healed(strokes, are_outlines, reach_among(strokes), sketch)
                           : join_strokes(strokes, reach_among(strokes));
}

void Layers::tell_of_skipped(Faults &faults)
{
  for (const std::string &name : used)
  {
    for (const auto &[kind, first] : sketch.layers.at(name).skipped)
      sketch.remarks.doubt(first.first,
                           fmt::format("On the layer '{}', this {} is left out{}.", name, kind,
                                       first.second > 1 ? fmt::format(", and {} more", first.second - 1) : ""));
    for (const auto &[other, block] : sketch.layers.at(name).layers_of_blocks)
      if (used.count(other) == 0 && chosen.count(name) == 0)
        faults.add(
          block.location,
          fmt::format(
            "the block '{0}' lies on the layer '{1}', but has lines on the layer '{2}', which nothing takes. If "
            "they belong to the model, as an opening does, name '{2}' in a 'From'; if not, write 'From = {1}'",
            block.cause, name, other));
      else if (used.count(other) == 0)
        sketch.remarks.doubt(block.location,
                             fmt::format("The block '{}' lies on the layer '{}', but what it has on the layer '{}' is "
                                         "left out. If that belongs to the model, name it in a 'From'.",
                                         block.cause, name, other));
  }
}

Location Layers::location_of(const Section &section)
{
  return section.find("From") != nullptr ? section.find("From")->location : section.location;
}

SketchLayer Layers::gather(const Section &section)
{
  const Entry *from = section.find("From");
  const std::string wish = from != nullptr && !from->value.empty() ? from->value : section.name();
  std::vector<std::string> known;
  bool has_grouped_cells = false;
  for (const auto &[name, layer] : sketch.layers)
  {
    known.push_back(name);
    has_grouped_cells = has_grouped_cells || !layer.triangles.empty();
  }
  const auto matches = [&known](const std::string &name)
  {
    std::vector<std::string> found;
    for (const std::string &own : known)
      if (own == name || (match_in_any_case(own, name) && !std::binary_search(known.begin(), known.end(), name)))
        found.push_back(own);
    return found;
  };

  SketchLayer all;
  std::vector<std::string> names = {wish};
  if (wish == "*" ||
      (from == nullptr && boost::iequals(section.kind(), "Panel") && !sketch.triangles.empty() && !has_grouped_cells))
  {
    all.triangles = sketch.triangles;
    names = known;
  }
  else if (matches(wish).empty())
    boost::split(names, wish, boost::is_any_of(",;"));
  Faults faults;
  for (const std::string &name : names)
  {
    if (matches(tidy(name)).empty())
      faults.add(location_of(section), fmt::format("'{}' needs the {} '{}', which {} lacks; {}", section.heading,
                                                   sketch.triangles.empty() ? "layer" : "physical group", tidy(name),
                                                   sketch.source, suggest(tidy(name), known)));
    for (const std::string &own : matches(tidy(name)))
    {
      const SketchLayer &layer = sketch.layers.at(own);
      used.insert(own);
      if (from != nullptr)
        chosen.insert(own);
      all.strokes.insert(all.strokes.end(), layer.strokes.begin(), layer.strokes.end());
      all.triangles.insert(all.triangles.end(), layer.triangles.begin(), layer.triangles.end());
      for (const Fault &obstacle : layer.obstacles)
        faults.add(obstacle.location, obstacle.cause);
    }
  }
  faults.refuse_if_any();
  return all;
}

std::vector<Shape> Layers::shapes_for(const Section &section, const std::vector<const Section *> &parts)
{
  SketchLayer all = gather(section);
  for (const Section *part : parts)
    if (!all.triangles.empty())
      for (const NodeTriple &triangle : gather(*part).triangles)
        all.triangles.push_back(triangle);
  if (sketch.is_drawing && !all.strokes.empty() && !std::exchange(all.triangles, {}).empty())
    sketch.remarks.doubt(location_of(section),
                         fmt::format("'{}' takes the lines of its layer, and leaves out its faces.", section.heading));
  // An outline and its hatch are one shape, which the outline gives.
  std::stable_partition(all.strokes.begin(), all.strokes.end(),
                        [](const Stroke &stroke) { return !stroke.borders_hatch; });
  std::vector<Shape> shapes = all.triangles.empty()
                                ? shapes_within(joined(all.strokes, true), reach_among(all.strokes))
                                : shapes_covered_by(all.triangles, sketch.nodes, location_of(section));
  for (const Shape &shape : shapes)
    for (const Stroke &hole : shape.holes)
      if (hole.borders_hatch && !shape.rim.borders_hatch)
        sketch.remarks.doubt(
          hole.location,
          fmt::format("This hatch lies within the outline of '{}', and is taken as a hole in it.", section.heading));
  if (shapes.empty())
    throw InputError(location_of(section), fmt::format("{} has no outline for '{}'", sketch.source, section.heading));
  return shapes;
}

std::vector<Stroke> Layers::lines_for(const Section &section)
{
  SketchLayer all = gather(section);
  const std::vector<Stroke>::iterator hatches = std::stable_partition(
    all.strokes.begin(), all.strokes.end(), [](const Stroke &stroke) { return !stroke.borders_hatch; });
  if (hatches != all.strokes.end() || (sketch.is_drawing && !all.triangles.empty()))
    sketch.remarks.doubt(
      location_of(section),
      fmt::format("'{}' takes the lines of its layer, and leaves out each hatch and face.", section.heading));
  all.strokes.erase(hatches, all.strokes.end());
  std::vector<Stroke> lines = joined(all.strokes, false);
  if (lines.empty())
    throw InputError(location_of(section), fmt::format("{} has no line for '{}'{}", sketch.source, section.heading,
                                                       all.triangles.empty() ? "" : "; its group is a surface"));
  return lines;
}

std::vector<std::string> Layers::unused() const
{
  std::vector<std::string> names;
  for (const auto &[name, layer] : sketch.layers)
    if (used.count(name) == 0)
      names.push_back(name);
  return names;
}
}
