#include <traglast/input/read_parts.h>

#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
/// The polygon around a circle: it leaves no concrete that is not there.
Outline polygon_around(const SpaceVector &centre, const double diameter, const Frame &frame)
{
  constexpr unsigned int n_sides = 32;
  constexpr double half_angle = dealii::numbers::PI / n_sides;
  Outline outline;
  for (unsigned int i = 0; i < n_sides; ++i)
  {
    const double angle = (2 * i + 1) * half_angle;
    outline.push_back(centre +
                      diameter / 2 / std::cos(half_angle) * (std::cos(angle) * frame.x + std::sin(angle) * frame.y));
  }
  return outline;
}

MaterialIndex read_material_name(const Given given, const Model &model)
{
  std::vector<std::string> names;
  names.reserve(model.materials.size());
  for (const Material &material : model.materials)
    names.push_back(material.name);
  return names.size() == 1 && !given.exists() ? 0 : static_cast<MaterialIndex>(given.choice(names));
}

/// What a panel or a region is made of.
struct Makeup
{
  MaterialIndex material = 0;
  double thickness = 0;
};

/// Of the panel that is being read.
ZoneIndex add_zone(Model &model, const Makeup &makeup)
{
  const auto [material, thickness] = makeup;
  model.zones.push_back(
    {static_cast<PanelIndex>(model.panels.size()), material, thickness,
     material < model.materials.size() ? model.materials[material].membrane(thickness) : Membrane()});
  return static_cast<ZoneIndex>(model.zones.size() - 1);
}

struct PanelInput
{
  PointReader &space;
  Panel panel = {};
  Makeup makeup = {};
};

void read_panel_outline(const Given given, PanelInput &in)
{
  if (Model &model = in.space.model; model.panels.empty())
  {
    const NumberTable first = given.reader.table(given.name, Dimension::length);
    model.in_space = !first.empty() && first.front().size() == 3;
  }
  in.panel.location = given.location();
  in.panel.outline = in.space.points(given, 3, /*sets_scale=*/true);
}

/// Clears an outline that has no plane.
void read_frame(const Given given, PanelInput &in)
{
  std::optional<SpaceVector> direction;
  if (!given.is("automatic"))
    direction = in.space.vector(given, Dimension::length);
  const std::optional<Frame> frame = fit_frame(
    in.space.model.in_space ? in.panel.outline : Outline{{}, space_vector(1, 0), space_vector(0, 1)}, direction);
  if (!frame)
  {
    given.reader.refuse("Outline", "encloses no area, or crosses itself; list its corners in order around it");
    in.panel.outline.clear();
  }
  else if (direction && frame->in_plane(*direction).norm() <= 1e-3 * direction->norm())
    given.refuse("must have a part in the panel's plane");
  in.panel.frame = frame.value_or(Frame());
}

void read_buckling_length(const Given given, PanelInput &in)
{
  // In mm: less than any storey, and more than a storey measures in metres or feet.
  constexpr double shortest = 100;
  in.panel.buckling_length = given.is("none") ? 0 : read_length(given, shortest);
}

const Form<PanelInput> panel_form =
  Form<PanelInput>()
    .add("Outline", "",
         "The corners of a flat polygon. Required. In space, angles in the panel turn in the sense in which its "
         "outline runs.",
         read_panel_outline)
    .add("Thickness", "", "Required.", [](Given given, PanelInput &in) { in.makeup.thickness = read_length(given); })
    .add("Material", "", "The name of a material. Required if there are several.",
         [](Given given, PanelInput &in) { in.makeup.material = read_material_name(given, in.space.model); })
    .add(
      "Direction", "automatic",
      "The direction of the angle zero, projected on the panel. Automatic: x, or y for a panel at right angles to x.",
      read_frame)
    .add_optional(buckling_length_parameter().name, buckling_length_parameter().documentation, read_buckling_length)
    .add_optional(
      "Slab",
      "With `true`, its own bending, which is not checked, may carry its weight to supports where no other panel "
      "takes it.",
      [](Given given, PanelInput &in) { in.panel.is_slab = given.flag(); })
    .add(source_parameter())
    .add_optional(member_kind_parameter().name, member_kind_parameter().documentation,
                  [](Given given, PanelInput &in)
                  { in.panel.kind = static_cast<MemberKind>(given.choice(names_of_member_kinds())); })
    .of_kind("Panel");

struct OpeningInput
{
  Repetition row;
  Frame frame;
  Opening opening = {};
  bool is_round = false;
};

void read_opening_outline(const Given given, OpeningInput &in)
{
  in.is_round = !given.reader.has_first_of(given.name, "Centre");
  in.opening.location = given.reader.location_of(in.is_round ? "Centre" : given.name);
  if (!in.is_round)
    in.opening.outline = in.row.space.points(given, 3);
  if (!in.opening.outline.empty())
    in.row.first_point = in.opening.outline.front();
}

void read_opening_diameter(const Given given, OpeningInput &in)
{
  if (in.is_round)
  {
    in.opening.outline = polygon_around(in.row.first_point, read_length(given), in.frame);
    // The centre has been counted.
    in.row.space.count(in.opening.outline.size() - 1, given.location());
  }
  else if (given.exists() && given.reader.has("Outline"))
    given.refuse("cannot stand beside 'Outline'; keep one");
  if (given.reader.has_refused(given.name) || given.reader.has_refused("Centre"))
    in.opening.outline.clear();
  in.row.n_points = in.opening.outline.size();
}

const Form<OpeningInput> opening_form =
  Form<OpeningInput>()
    .add("Outline", "", "The corners of a polygon. Give this, or `Centre` and `Diameter`.", read_opening_outline)
    .add_optional("Centre", "Of a round opening, which is taken as the polygon of 32 sides around it.",
                  [](Given given, OpeningInput &in) { in.row.first_point = in.row.space.point(given); })
    .add("Diameter", "", "Of a round opening.", read_opening_diameter)
    .add(repetition_form(), &OpeningInput::row)
    .add(source_parameter())
    .of_kind("Opening");

struct RegionInput
{
  PointReader &space;
  Makeup makeup;
  Region region = {};
};

void read_holes(const Given given, RegionInput &in)
{
  const std::string all = given.text();
  std::vector<std::string> texts;
  boost::split(texts, all, boost::is_any_of("|"));
  for (const std::string &text : texts)
  {
    given.reader.replace(given.name, boost::trim_copy(text));
    in.region.holes.push_back(in.space.points(given, 3));
  }
  given.reader.replace(given.name, all);
}

const Form<RegionInput> region_form =
  Form<RegionInput>()
    .add("Outline", "", "The corners of a polygon. It may reach beyond the panel. Required.",
         [](Given given, RegionInput &in) {
           in.region = {given.reader.name(), given.location(), in.space.points(given, 3)};
         })
    .add_optional("Thickness", "If not the panel's.",
                  [](Given given, RegionInput &in) { in.makeup.thickness = read_length(given); })
    .add_optional("Material", "If not the panel's.",
                  [](Given given, RegionInput &in) { in.makeup.material = read_material_name(given, in.space.model); })
    .add_optional("Holes", "Outlines that the region leaves out, joined by a vertical bar.", read_holes)
    .add(source_parameter())
    .of_kind("Region");
}

void read_panel(Section &section, PointReader &space, Faults &faults)
{
  PanelInput in = panel_form.read(section, faults, {space});
  Panel &panel = in.panel;
  panel.name = section.name();
  panel.zone = add_zone(space.model, in.makeup);
  for (Section *child : section.children_of("Opening"))
  {
    const OpeningInput own = opening_form.read(*child, faults, {{space}, panel.frame});
    for (const auto &[name, offset] : own.row.copies(child->name()))
      panel.openings.push_back({name, own.opening.location, shifted(own.opening.outline, offset)});
  }
  for (Section *child : section.children_of("Region"))
  {
    const RegionInput own = region_form.read(*child, faults, {space, in.makeup});
    panel.regions.emplace_back(own.region).zone = add_zone(space.model, own.makeup);
  }
  space.model.panels.push_back(panel);
}
}
