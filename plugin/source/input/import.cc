#include <traglast/input/import.h>
#include <traglast/input/layers.h>
#include <traglast/model/limits.h>
#include <traglast/model/planes.h>
#include <traglast/model/polygons.h>
#include <traglast/syntax/form.h>
#include <traglast/syntax/section_reader.h>
#include <traglast/syntax/text_file.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
/// The parameters that give a kind of subsection its geometry. A file fills the first.
std::vector<std::string> geometry_keys_of(const Section &section)
{
  static const std::map<std::string, std::vector<std::string>> keys = {
    {"panel", {"Outline"}},
    {"opening", {"Outline", "Centre"}},
    {"region", {"Outline"}},
    {"bar", {"Path"}},
    {"support", {"Line"}},
    {"load", {"Line", "Diaphragm", "Strain", "Temperature", "Humidity", "Support", "Displacement"}},
    {"diaphragm", {"Line", "Outline"}},
    {"joint", {"Line"}}};
  const std::string kind = boost::to_lower_copy(section.kind());
  return keys.count(kind) > 0 ? keys.at(kind) : std::vector<std::string>();
}

bool lacks_geometry(const Section &section)
{
  const std::vector<std::string> keys = geometry_keys_of(section);
  for (const std::string &key : keys)
    if (const Entry *given = section.find(key); given != nullptr && !given->value.empty())
    {
      if (section.find("From") != nullptr && !section.find("From")->value.empty())
        throw InputError(Layers::location_of(section),
                         fmt::format("'From' of '{}' cannot stand beside '{}'; keep one", section.heading, key));
      return false;
    }
  return !keys.empty();
}

/// The points of a parameter that the user wrote. Its faults are found when the model is read.
Path written_points(const Section &section, const std::string &key)
{
  Path points;
  try
  {
    for (std::vector<double> row :
         parse_table(section.find(key) != nullptr ? section.find(key)->value : "", Dimension::length))
    {
      row.resize(3, 0);
      points.push_back(space_vector(row[0], row[1], row[2]));
    }
  }
  catch (const ValueError &)
  {
    points.clear();
  }
  return points;
}

/// Whether an opening or a region has a part on a shape.
bool meets(const Section &part, const Shape &shape)
{
  const Outline rim = outline_of(shape.rim);
  const Frame frame = fit_frame(rim).value_or(Frame());
  const Path points = written_points(part, part.find("Outline") != nullptr ? "Outline" : "Centre");
  if (points.empty() || std::any_of(points.begin(), points.end(),
                                    [&](const SpaceVector &point) { return std::abs(frame.height_of(point)) > 1; }))
    return false;
  return points.size() < 3 || !is_simple(points, frame) || !is_simple(rim, frame)
           ? encloses(rim, frame, points.front())
           : shared_area(points, rim, frame) > 1e-4 * area_vector(points).norm();
}

/// A bar that is drawn with its width would count twice.
void refuse_outlines_of_bars(const Section &bar, const std::vector<Stroke> &lines)
{
  // In mm: the thickest bar. A closed stirrup is wider.
  constexpr double thickest_bar = 60;
  for (const Stroke &line : lines)
    if (const double width =
          is_closed(line) ? 2 * area_vector(outline_of(line)).norm() / length_of(line.points) : thickest_bar;
        width < thickest_bar && length_of(line.points) > 4 * thickest_bar && 10 * width < length_of(line.points) / 2)
      throw InputError(line.location,
                       fmt::format("'{}' is drawn as a closed outline {:.3g} mm wide, which would count twice; "
                                   "draw its centre line",
                                   bar.heading, width));
}

class Importer
{
public:
  Importer(Sketch &sketch, Faults &faults) : sketch(sketch), layers(sketch), faults(faults) {}

  void fill(Section &input)
  {
    const std::size_t n_notes = sketch.notes.size();
    for (const Section &section : input.children)
      if (boost::iequals(section.kind(), "Panel"))
        Faults().attempt([&] { look_at_heights(section); });
    // The panels are read again below, and tell of their slips then.
    sketch.notes.resize(n_notes);
    bool has_all_panels = true;
    for (const Section &section : std::exchange(input.children, {}))
    {
      const bool is_panel = boost::iequals(section.kind(), "Panel");
      const bool is_filled =
        faults.attempt([&] { append(input.children, is_panel ? panels_for(section) : lines_for(section)); });
      has_all_panels = has_all_panels && (is_filled || !is_panel);
    }
    if (!has_all_panels)
      input.remove_children("Panel");
    layers.tell_of_skipped(faults);
    if (const std::vector<std::string> unused = layers.unused(); !unused.empty() && n_filled > 0)
      sketch.notes.push_back(
        shortened(fmt::format("nothing is taken from '{}' of the geometry file", fmt::join(unused, "', '"))));
  }

private:
  static void append(std::vector<Section> &all, const std::vector<Section> &more)
  {
    all.insert(all.end(), more.begin(), more.end());
  }

  /// The model is planar unless its panels differ in z.
  void look_at_heights(const Section &panel)
  {
    if (!lacks_geometry(panel))
    {
      const std::string &outline = panel.find("Outline")->value;
      const std::string first_point = outline.substr(0, outline.find(';'));
      in_space = in_space || std::count(first_point.begin(), first_point.end(), ',') == 2;
      return;
    }
    for (const Shape &shape : layers.shapes_for(panel))
      for (const SpaceVector &point : rims.emplace_back(shape.rim.points))
      {
        level = level.value_or(point[2]);
        in_space = in_space || std::abs(point[2] - *level) > 1e-5 * length_of(shape.rim.points);
      }
  }

  std::string text_of(const Path &points) const
  {
    std::vector<std::string> texts;
    for (const SpaceVector &point : points)
      texts.push_back(fmt::format(in_space ? "{:.15g},{:.15g},{:.15g}" : "{:.15g},{:.15g}", point[0] + 0.0,
                                  point[1] + 0.0, point[2] + 0.0));
    return boost::join(texts, "; ");
  }

  /// Copy i of n, with its geometry. A fault in it is blamed on the stroke.
  Section filled(Section section, const std::size_t i, const std::size_t n, const Stroke &stroke,
                 const std::string &key, const Path &points)
  {
    if (++n_filled > Limits::subsections || (n_points += points.size()) > Limits::points)
      throw InputError(Layers::location_of(section),
                       fmt::format("the geometry file gives more than {} parts or {} points; simplify it",
                                   Limits::subsections, Limits::points));
    section.heading += n > 1 ? fmt::format(" {}", i + 1) : "";
    section.set("From", "");
    section.set(key, "");
    section.entries.insert(section.entries.begin(), {key, text_of(points), stroke.location});
    return section;
  }

  Section opening_for(const Section &section, const std::size_t i, const std::size_t n, const Stroke &rim)
  {
    if (!rim.circle)
      return filled(section, i, n, rim, "Outline", outline_of(rim));
    Section opening = filled(section, i, n, rim, "Centre", {rim.circle->centre});
    opening.set("Diameter", fmt::format("{:.15g}", rim.circle->diameter));
    return opening;
  }

  std::vector<Section> parts_of_panel(const Section &section)
  {
    if (!lacks_geometry(section))
      return {section};
    const std::vector<Shape> shapes = layers.shapes_for(section);
    std::vector<Section> parts;
    for (std::size_t i = 0; i < shapes.size(); ++i)
    {
      const auto &[rim, holes] = shapes[i];
      if (boost::iequals(section.kind(), "Opening"))
      {
        parts.push_back(opening_for(section, i, shapes.size(), rim));
        continue;
      }
      std::vector<std::string> outlines;
      outlines.reserve(holes.size());
      for (const Stroke &hole : holes)
        outlines.push_back(text_of(outline_of(hole)));
      parts.push_back(filled(section, i, shapes.size(), rim, "Outline", outline_of(rim)));
      if (!holes.empty())
        parts.back().set("Holes", boost::join(outlines, " | "));
    }
    return parts;
  }

  std::vector<Section> panels_for(Section section)
  {
    const std::vector<Section> given = std::exchange(section.children, {});
    std::vector<Section> parts;
    std::vector<const Section *> drawn_regions;
    for (const Section &child : given)
      if (faults.attempt([&] { append(parts, parts_of_panel(child)); }) && boost::iequals(child.kind(), "Region") &&
          lacks_geometry(child))
        drawn_regions.push_back(&child);
    if (!lacks_geometry(section))
    {
      section.children = parts;
      return {section};
    }

    std::vector<Shape> shapes = layers.shapes_for(section, drawn_regions);
    if (shapes.size() > Limits::pieces)
      throw InputError(Layers::location_of(section),
                       fmt::format("'{}' would have more than {} pieces", section.heading, Limits::pieces));
    std::vector<Section> panels;
    for (std::size_t i = 0; i < shapes.size(); ++i)
    {
      auto &[rim, holes] = shapes[i];
      panels.push_back(filled(section, i, shapes.size(), rim, "Outline", outline_of(rim)));
      for (std::size_t h = 0; h < holes.size(); ++h)
        panels.back().children.push_back(
          opening_for({"Opening drawn hole", section.location, {}, {}}, h, holes.size(), holes[h]));
      for (SpaceVector &point : rim.points)
        point[2] = in_space ? point[2] : 0;
    }
    // A part that meets no piece goes to the first, where it is refused.
    for (const Section &part : parts)
    {
      bool is_placed = false;
      for (std::size_t i = shapes.size(); i-- > 0;)
        if ((i == 0 && !is_placed) ||
            (meets(part, shapes[i]) && !(is_placed && boost::iequals(part.kind(), "Opening"))))
        {
          panels[i].children.push_back(part);
          is_placed = true;
        }
    }
    return panels;
  }

  /// Moves the points that miss the edge of a panel by no more than the tolerance. A bar may well end just inside it.
  void pull_onto_rims(Stroke &line, const bool is_bar)
  {
    const auto holds = [](const Path &rim, const SpaceVector &point)
    {
      const Frame frame = fit_frame(rim).value_or(Frame());
      return std::abs(frame.height_of(point)) < unnoticed && encloses(rim, frame, point);
    };
    for (SpaceVector &point : line.points)
    {
      SpaceVector nearest = space_vector(Limits::coordinate, 0);
      for (std::size_t r = 0; r < rims.size() && sketch.is_drawing; ++r)
        for (const Segment &side : segments_of(rims[r]))
          nearest = side.distance_to(point) < (nearest - point).norm() ? side.nearest_to(point) : nearest;
      const double miss = (nearest - point).norm();
      if (miss < unnoticed || miss > sketch.tolerance ||
          (is_bar && std::any_of(rims.begin(), rims.end(), [&](const Path &rim) { return holds(rim, point); })))
        continue;
      point = nearest;
      if (++n_pulled <= most_notes)
        sketch.notes.push_back(say("{}: a point is moved by {}, onto the edge of the concrete",
                                   line.location.to_string(), as_length(miss, 2)));
    }
  }

  std::vector<Section> lines_for(const Section &section)
  {
    if (!lacks_geometry(section))
      return {section};
    std::vector<Stroke> lines = layers.lines_for(section);
    for (Stroke &line : lines)
      pull_onto_rims(line, boost::iequals(section.kind(), "Bar"));
    if (sketch.is_drawing && boost::iequals(section.kind(), "Bar"))
      refuse_outlines_of_bars(section, lines);
    for (const char *key : {"Force", "Moment"})
      if (lines.size() > 1 && section.find(key) != nullptr && !section.find(key)->value.empty())
        throw InputError(
          section.find(key)->location,
          fmt::format(
            "'{}' has {} separate lines, so its '{}' is ambiguous; give each line a layer, or use a 'Line load'",
            section.heading, lines.size(), key));
    std::vector<Section> parts;
    parts.reserve(lines.size());
    for (std::size_t i = 0; i < lines.size(); ++i)
      parts.push_back(filled(section, i, lines.size(), lines[i], geometry_keys_of(section).front(), lines[i].points));
    return parts;
  }

  Sketch &sketch;
  Layers layers;
  Faults &faults;
  /// In mm. The model itself settles what misses by less.
  static constexpr double unnoticed = 0.01;
  static constexpr std::size_t most_notes = 10;

  std::vector<Path> rims;
  std::size_t n_pulled = 0;
  bool in_space = false;
  std::optional<double> level;
  std::size_t n_filled = 0;
  std::size_t n_points = 0;
};

struct GeometryInput
{
  std::filesystem::path file;
  Location location;
  bool is_mesh = false;
  /// In mm; nothing for `automatic`.
  std::optional<double> unit;
  double tolerance = 0;
};

void read_geometry_file(const Given given, GeometryInput &in)
{
  in.file = given.text();
  in.location = given.location();
  in.is_mesh = boost::iequals(in.file.extension().string(), ".msh");
  if (!in.is_mesh && !boost::iequals(in.file.extension().string(), ".dxf"))
    given.refuse("must name a Gmsh mesh (.msh) or a drawing (.dxf)");
}

void read_unit(const Given given, GeometryInput &in)
{
  if (given.is("automatic"))
    return;
  if (given.exists() && std::isalpha(static_cast<unsigned char>(given.text().front())) != 0)
    given.reader.replace(given.name, "1 " + given.text());
  in.unit = given.quantity(Dimension::length);
}

/// More than a slip of the mouse, and less than any joint.
constexpr double usual_tolerance = 2;

const Form<GeometryInput> geometry_form =
  Form<GeometryInput>()
    .add("File", "", "A Gmsh mesh (`.msh`) or a drawing (`.dxf`). Required.", read_geometry_file)
    .add("Unit", "automatic", "Of its coordinates, such as `m`. Automatic: a drawing's own, or else mm.", read_unit)
    .add("Tolerance", "",
         "Gaps in a drawing up to this are closed, and outlines that overshoot a corner by up to 50 times this are "
         "cut back. If not given, 2 mm.",
         [](Given given, GeometryInput &in)
         { in.tolerance = given.exists() ? given.quantity(Dimension::length, Range::not_negative) : usual_tolerance; })
    .of_kind("Geometry");

Sketch read_sketch(Section &geometry)
{
  Faults faults;
  const GeometryInput in = geometry_form.read(geometry, faults);
  faults.refuse_if_any();
  const std::string bytes = read_bytes(in.file, in.location, Limits::geometry_bytes);
  Sketch sketch =
    in.is_mesh ? read_msh(bytes, in.file.string(), in.unit.value_or(1)) : read_dxf(bytes, in.file.string(), in.unit);
  sketch.tolerance = in.is_mesh ? 0 : in.tolerance;
  if (!in.is_mesh && !in.unit)
    sketch.unit_not_given = in.location;
  return sketch;
}

void refuse_sources(const Section &section, Faults &faults)
{
  if (const Entry *from = section.find("From");
      from != nullptr && !from->value.empty() && !geometry_keys_of(section).empty())
    faults.add(from->location, "'From' needs a file; add a 'subsection Geometry' with its 'File'");
  for (const Section &child : section.children)
    refuse_sources(child, faults);
}
}

void anchor_geometry_file(Section &input)
{
  if (Section *geometry = input.child("Geometry"))
    for (Entry &entry : geometry->entries)
      if (boost::iequals(entry.name, "File") && !entry.value.empty())
        entry.value = std::filesystem::absolute(resolve(entry.location, entry.value)).lexically_normal().string();
}

void refuse_wrong_unit(const Model &model, const Sketch &sketch)
{
  // Over the thickness. The most slender walls that are built reach a third of these.
  constexpr double longest = 500;
  constexpr double widest = 150;
  for (const Panel &panel : sketch.unit_not_given ? model.panels : std::vector<Panel>())
  {
    const double thickness = model.zones[panel.zone].thickness;
    double length = 0;
    for (const SpaceVector &first : panel.outline)
      for (const SpaceVector &second : panel.outline)
        length = std::max(length, (first - second).norm());
    const double width = area_vector(panel.outline).norm() / length;
    if (length >= longest * thickness || width >= widest * thickness || model.size() < thickness)
      throw InputError(
        *sketch.unit_not_given,
        fmt::format("in the drawing's own unit, 'Panel {}' is {:.4g} m long and {:g} mm thick. That unit is "
                    "likely wrong; set the 'Unit' of its coordinates in 'Geometry'",
                    panel.name, length / 1e3, thickness));
  }
}

void fill_geometry(Section &input, Sketch &sketch, Faults &faults) { Importer(sketch, faults).fill(input); }

Sketch import_geometry(Section &input, Faults &faults)
{
  Sketch sketch;
  anchor_geometry_file(input);
  if (input.child("Geometry") == nullptr)
    refuse_sources(input, faults);
  else if (!faults.attempt([&] { sketch = read_sketch(*input.child("Geometry")); }))
    faults.refuse_if_any();
  else
    fill_geometry(input, sketch, faults);
  // All that a drawing gives is now in the input.
  if (sketch.triangles.empty())
    input.remove_children("Geometry");
  return sketch;
}
}
