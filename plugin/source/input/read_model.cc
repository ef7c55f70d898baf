#include <traglast/input/bare_lengths.h>
#include <traglast/input/contacts.h>
#include <traglast/input/detailing.h>
#include <traglast/input/read_model.h>
#include <traglast/model/bar_joints.h>
#include <traglast/model/limits.h>
#include <traglast/model/narrow_plates.h>
#include <traglast/model/planes.h>
#include <traglast/model/polygons.h>
#include <traglast/model/settle_geometry.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>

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

class ModelReader
{
public:
  explicit ModelReader(Faults earlier) : faults(std::move(earlier)) {}

  Model read(Section &root)
  {
    if (std::none_of(root.children.begin(), root.children.end(),
                     [](const Section &child) { return boost::iequals(child.kind(), "Analysis"); }))
      root.children.push_back({"Analysis", root.location, {}, {}});
    SectionReader top(root, "", faults);
    top.replace("Additional shared libraries", load_plugins(top));
    model.title = top.text("Title");
    for (Section *section : top.children("Material"))
      model.materials.push_back(read_material(*section, faults));
    for (Section *section : top.children("Panel"))
      read_panel(*section);
    for (Section *section : top.children("Bar"))
      read_bar(*section);
    for (Section *section : top.children("Support"))
      read_support(*section);
    for (Section *section : top.children("Diaphragm"))
      read_diaphragm(*section);
    for (Section *section : top.children("Load"))
      read_load(*section);
    for (Section *section : top.children("Truss"))
      read_truss(*section);
    model.analysis = read_analysis(*top.children("Analysis").front(), faults);
    top.record_values();

    if (faults.empty() && model.panels.empty())
      faults.add(root.location, "the model has no panel; add a 'subsection Panel NAME'");
    // What could not be read has no points, and the further checks pass over it.
    if (model.panels.empty() || model.materials.empty() ||
        std::any_of(model.panels.begin(), model.panels.end(), [](const Panel &panel) { return panel.outline.empty(); }))
      faults.refuse_if_any();
    const std::size_t n_earlier_faults = faults.size();
    bare_lengths.refuse_forgotten_units(faults);
    if (faults.size() > n_earlier_faults)
      faults.refuse_if_any();
    settle_geometry(model, faults);
    if (std::none_of(model.bars.begin(), model.bars.end(), [](const Bar &bar) { return bar.path.empty(); }))
      couple_bars(model, couplers, faults);
    read_loadings(top, model, faults);
    if (faults.empty() && model.loads.empty() && model.weight_cases().empty())
      faults.add(root.location, "the model has no load; add a 'subsection Load NAME'");
    refuse_twins(model.bars);
    refuse_twins(model.loads);
    faults.refuse_if_any();
    settle_contacts(model, root.child("Interaction") != nullptr, faults);
    settle_anchorage(model, details, faults);
    model.apply(model.analysis.partial_factors);
    add_patches(model, faults);
    faults.refuse_if_any();
    for (const std::string &note : notes_on_bends(model))
      model.notes.push_back(note);
    model.doubts = faults.doubts;
    return std::move(model);
  }

private:
  std::string form() const { return model.in_space ? "x,y,z" : "x,y"; }

  std::vector<SpaceVector> vectors(SectionReader &reader, const std::string &parameter, const Dimension dimension) const
  {
    std::vector<SpaceVector> list;
    for (const std::vector<double> &row : reader.table(parameter, dimension))
    {
      if (row.size() != (model.in_space ? 3U : 2U))
      {
        reader.refuse(
          parameter, fmt::format("has {} numbers where {} belongs; join points by ';', and write decimals with a point",
                                 row.size(), form()));
        return {};
      }
      list.push_back(space_vector(row[0], row[1], model.in_space ? row[2] : 0));
    }
    return list;
  }

  SpaceVector vector(SectionReader &reader, const std::string &parameter, const Dimension dimension) const
  {
    const std::vector<SpaceVector> list = vectors(reader, parameter, dimension);
    if (list.size() != 1)
      reader.refuse(parameter, "takes one " + form());
    return list.empty() ? SpaceVector() : list.front();
  }

  SpaceVector point(SectionReader &reader, const std::string &parameter)
  {
    const SpaceVector position = vector(reader, parameter, Dimension::length);
    bare_lengths.note(reader, parameter, {position}, false);
    return position - model.origin;
  }

  void count_points(const std::size_t more, const Location &location)
  {
    if ((n_points += more) > Limits::points)
      throw InputError(location,
                       fmt::format("the model has more than {} points; simplify its outlines", Limits::points));
  }

  /// The name and the offset of each copy that `Repeat to` asks for, or else of the subsection itself.
  std::vector<std::pair<std::string, SpaceVector>> copies_of(SectionReader &reader, const SpaceVector &first_point,
                                                             const std::size_t n_own_points)
  {
    if (!reader.has("Repeat to") && reader.has("Spacing"))
      reader.refuse("Spacing", "needs a 'Repeat to'");
    if (!reader.has("Repeat to") || n_own_points == 0)
      return {{reader.name(), {}}};
    const std::size_t n_earlier_faults = faults.size();
    const SpaceVector way = point(reader, "Repeat to") - first_point;
    // A row that is longer by a rounding gets no further copy.
    const double n_steps = std::ceil(way.norm() / reader.quantity("Spacing", Dimension::length) - 1e-6);
    if (n_steps < 1 || n_steps * static_cast<double>(n_own_points) > Limits::points)
      reader.refuse(
        n_steps < 1 ? "Repeat to" : "Spacing",
        n_steps < 1 ? "is the first point itself" : fmt::format("gives {:g} copies; check its unit", n_steps + 1));
    if (faults.size() > n_earlier_faults)
      return {{reader.name(), {}}};
    has_copies = true;
    count_points(static_cast<std::size_t>(n_steps) * n_own_points, reader.location_of("Spacing"));
    std::vector<std::pair<std::string, SpaceVector>> copies;
    for (int i = 0; i <= n_steps; ++i)
      copies.emplace_back(fmt::format("{} {}", reader.name(), i + 1), i / n_steps * way);
    return copies;
  }

  static Path shifted(Path path, const SpaceVector &offset)
  {
    for (SpaceVector &point : path)
      point += offset;
    return path;
  }

  template <typename Part>
  void refuse_twins(const std::vector<Part> &parts)
  {
    std::set<std::string> names;
    for (const Part &part : parts)
      if (!names.insert(boost::to_lower_copy(part.name)).second && has_copies)
        faults.add(part.location, fmt::format("the name '{}' is that of a copy too; rename one", part.name));
  }

  Path points(SectionReader &reader, const std::string &parameter, const std::size_t fewest,
              const bool sets_scale = false)
  {
    Path path = vectors(reader, parameter, Dimension::length);
    count_points(path.size(), reader.location_of(parameter));
    if (path.size() < fewest)
    {
      reader.refuse(parameter, fmt::format("needs at least {} points, joined by ';'", fewest));
      return {};
    }
    if (std::any_of(path.begin(), path.end(),
                    [](const SpaceVector &position) { return position.norm() > Limits::coordinate; }))
    {
      reader.refuse(parameter, fmt::format("has a point beyond {:g} mm; check its unit", Limits::coordinate));
      return {};
    }
    bare_lengths.note(reader, parameter, path, sets_scale);
    if (model.panels.empty() && model.zones.empty())
      model.origin = path.front();
    for (SpaceVector &position : path)
      position -= model.origin;
    return path;
  }

  MaterialIndex material_named(SectionReader &reader) const
  {
    std::vector<std::string> names;
    for (const Material &material : model.materials)
      names.push_back(material.name);
    return names.size() == 1 && !reader.has("Material") ? 0
                                                        : static_cast<MaterialIndex>(reader.choice("Material", names));
  }

  ZoneIndex add_zone(const MaterialIndex material, const double thickness)
  {
    model.zones.push_back(
      {static_cast<PanelIndex>(model.panels.size()), material, thickness,
       material < model.materials.size() ? model.materials[material].membrane(thickness) : Membrane()});
    return static_cast<ZoneIndex>(model.zones.size() - 1);
  }

  /// Clears an outline that has no plane.
  Frame read_frame(SectionReader &reader, Outline &outline) const
  {
    std::optional<SpaceVector> direction;
    if (!reader.is("Direction", "automatic"))
      direction = vector(reader, "Direction", Dimension::length);
    const std::optional<Frame> frame =
      fit_frame(model.in_space ? outline : Outline{{}, space_vector(1, 0), space_vector(0, 1)}, direction);
    if (!frame)
    {
      reader.refuse("Outline", "encloses no area, or crosses itself; list its corners in order around it");
      outline.clear();
    }
    else if (direction && frame->in_plane(*direction).norm() <= 1e-3 * direction->norm())
      reader.refuse("Direction", "must have a part in the panel's plane");
    return frame.value_or(Frame());
  }

  void read_panel(Section &section)
  {
    SectionReader reader(section, "Panel", faults);
    Panel panel;
    panel.name = reader.name();
    panel.location = reader.location_of("Outline");
    if (model.panels.empty())
    {
      const NumberTable first = reader.table("Outline", Dimension::length);
      model.in_space = !first.empty() && first.front().size() == 3;
    }
    panel.outline = points(reader, "Outline", 3, /*sets_scale=*/true);
    panel.frame = read_frame(reader, panel.outline);
    const MaterialIndex material = material_named(reader);
    const double thickness = read_length(reader, "Thickness");
    // In mm: less than any storey, and more than a storey measures in metres or feet.
    constexpr double shortest_buckling = 100;
    if (reader.has("Buckling length"))
      panel.buckling_length =
        reader.is("Buckling length", "none") ? 0 : read_length(reader, "Buckling length", shortest_buckling);
    panel.is_slab = reader.has("Slab") && reader.flag("Slab");
    panel.zone = add_zone(material, thickness);
    for (Section *child : reader.children("Opening"))
      read_opening(*child, panel);
    for (Section *child : reader.children("Region"))
    {
      SectionReader region(*child, "Region", faults);
      const ZoneIndex zone = add_zone(region.has("Material") ? material_named(region) : material,
                                      region.has("Thickness") ? read_length(region, "Thickness") : thickness);
      panel.regions.push_back(
        {region.name(), region.location_of("Outline"), points(region, "Outline", 3), zone, read_holes(region)});
      region.record_values();
    }
    model.panels.push_back(panel);
    reader.record_values();
  }

  std::vector<Outline> read_holes(SectionReader &reader)
  {
    const std::string all = reader.text("Holes");
    std::vector<std::string> texts;
    if (!all.empty())
      boost::split(texts, all, boost::is_any_of("|"));
    std::vector<Outline> holes;
    for (const std::string &text : texts)
    {
      reader.replace("Holes", boost::trim_copy(text));
      holes.push_back(points(reader, "Holes", 3));
    }
    reader.replace("Holes", all);
    return holes;
  }

  void read_opening(Section &section, Panel &panel)
  {
    const std::size_t n_earlier_faults = faults.size();
    SectionReader reader(section, "Opening", faults);
    Opening opening;
    if (reader.has_first_of("Outline", "Centre"))
    {
      opening = {reader.name(), reader.location_of("Outline"), points(reader, "Outline", 3)};
      if (reader.has("Outline") && reader.has("Diameter"))
        reader.refuse("Diameter", "cannot stand beside 'Outline'; keep one");
    }
    else
      opening = {reader.name(), reader.location_of("Centre"),
                 polygon_around(point(reader, "Centre"), read_length(reader, "Diameter"), panel.frame)};
    if (faults.size() > n_earlier_faults)
      opening.outline.clear();
    const SpaceVector first = opening.outline.empty() ? SpaceVector()
                              : reader.has("Centre")  ? vector(reader, "Centre", Dimension::length) - model.origin
                                                      : opening.outline.front();
    for (const auto &[name, offset] : copies_of(reader, first, opening.outline.size()))
      panel.openings.push_back({name, opening.location, shifted(opening.outline, offset)});
    reader.record_values();
  }

  void read_bar(Section &section)
  {
    SectionReader reader(section, "Bar", faults);
    Bar bar;
    bar.name = reader.name();
    bar.location = reader.location_of("Path");
    const Path given = points(reader, "Path", 2);
    bar.path = shaped(reader, given);
    count_points(bar.path.size() - std::min(given.size(), bar.path.size()), bar.location);
    bar.source = static_cast<Index>(details.size());
    details.push_back(read_bar_details(reader, bar));
    for (const auto &[name, offset] : copies_of(reader, given.empty() ? SpaceVector() : given.front(), bar.path.size()))
    {
      if (reader.has("Coupled to") && !reader.is("Coupled to", "none"))
        couplers.push_back(
          {static_cast<BarIndex>(model.bars.size()), reader.text("Coupled to"), reader.location_of("Coupled to")});
      Bar &copy = model.bars.emplace_back(bar);
      copy.name = name;
      copy.path = shifted(bar.path, offset);
    }
    reader.record_values();
  }

  void read_support(Section &section)
  {
    SectionReader reader(section, "Support", faults);
    model.supports.push_back(
      {reader.name(), reader.location_of("Line"), points(reader, "Line", 2),
       static_cast<SupportType>(reader.choice("Type", {"pin", "roller", "fixed", "symmetry", "shear"})),
       read_narrow_plate(reader)});
    Support &support = model.supports.back();
    support.loose = read_contact(reader, support.line);
    support.is_bonded_unasked = support.is_plate() && !support.loose && !reader.has("Contact");
    if (support.loose && !support.is_plate() && support.type != SupportType::fixed)
      reader.refuse("Type", "must be 'pin', 'roller' or 'fixed', since the support is not bonded");
    reader.record_values();
  }

  void read_diaphragm(Section &section)
  {
    SectionReader reader(section, "Diaphragm", faults);
    const std::string parameter = reader.has_first_of("Line", "Outline") ? "Line" : "Outline";
    Path line = points(reader, parameter, parameter == "Line" ? 2 : 3);
    if (parameter == "Outline" && !line.empty() && line.front() != line.back())
      line.push_back(line.front());
    model.diaphragms.push_back({reader.name(), reader.location_of(parameter), line});
    reader.record_values();
  }

  void read_load(Section &section)
  {
    SectionReader reader(section, "Load", faults);
    Load load;
    load.name = reader.name();
    std::optional<Index> diaphragm;
    if (reader.has("Diaphragm") && !reader.has_first_of("Line", "Diaphragm"))
    {
      std::vector<std::string> names;
      for (const Diaphragm &own : model.diaphragms)
        names.push_back(own.name);
      load.location = reader.location_of("Diaphragm");
      diaphragm = static_cast<Index>(reader.choice("Diaphragm", names));
      if (diaphragm < names.size())
        load.line = model.diaphragms[*diaphragm].line;
      if (reader.has("Line load"))
        reader.refuse("Line load", "needs a 'Line'; a diaphragm takes a 'Force' and a 'Moment'");
    }
    else
    {
      load.location = reader.location_of("Line");
      load.line = points(reader, "Line", 2);
    }
    load.load_case = LoadCase(reader.text("Case"));
    load.case_location = reader.location_of("Case");
    if (!reader.has("Case"))
      reader.refuse("Case", "must not be empty");
    const std::optional<LooseContact> loose = read_contact(reader, load.line);
    Resultant resultant;
    if (reader.has_first_of("Line load", reader.has("Moment") ? "Moment" : "Force"))
    {
      load.action = LineLoad{vector(reader, "Line load", Dimension::line_load)};
      if (!reader.is("At", "automatic"))
        reader.refuse("At", "belongs to a 'Force', not to a 'Line load'");
    }
    else
    {
      if (reader.has("Force"))
        resultant.force = vector(reader, "Force", Dimension::force);
      if (reader.has("Moment"))
        resultant.moment = model.in_space
                             ? vector(reader, "Moment", Dimension::moment)
                             : space_vector(0, 0, reader.quantity("Moment", Dimension::moment, Range::any));
      if (!reader.is("At", "automatic"))
        resultant.at = point(reader, "At");
      load.action = diaphragm                        ? Action(DiaphragmForce{resultant, *diaphragm})
                    : loose || reader.has("Contact") ? Action(PlateForce{resultant, loose})
                                                     : SpreadForce{resultant};
    }
    load.narrow_plate = read_narrow_plate(reader);
    if (loose && !load.line.empty())
    {
      const char *parameter = reader.has("Contact") ? "Contact" : "Friction";
      const SpaceVector along = unit(load.line.back() - load.line.front());
      const double shear = std::abs(resultant.force * along);
      if (!load.has_plate())
        reader.refuse(parameter, "belongs to a 'Force' on a 'Line'");
      else if (loose->is_pad && (resultant.at || resultant.moment.norm() > 0))
        reader.refuse(parameter, "presses evenly, and so takes no 'Moment' and no 'At'");
      else if ((loose->is_pad ? reader.has("Friction") : loose->friction == 0) &&
               shear > loose->friction * cross(resultant.force, along).norm() + 1e-9 * resultant.force.norm())
        reader.refuse("Friction", "is too little for the force along the line, so the load slides off");
    }
    if (diaphragm && reader.has("Repeat to"))
      reader.refuse("Repeat to", "needs a 'Line'");
    for (const auto &[name, offset] :
         copies_of(reader, load.line.empty() ? SpaceVector() : load.line.front(), load.line.size()))
      model.loads.emplace_back(load.shifted(offset)).name = name;
    reader.record_values();
  }

  void read_truss(Section &section)
  {
    SectionReader reader(section, "Truss", faults);
    DrawnTruss &truss = model.trusses.emplace_back(DrawnTruss{reader.name(), {}});
    for (const std::string kind : {"Strut", "Tie"})
      for (Section *child : reader.children(kind))
      {
        SectionReader member(*child, kind, faults);
        const std::optional<double> width =
          member.quantity_unless("Width", kind == "Strut" ? "automatic" : "none", Dimension::length);
        for (const Segment &axis : segments_of(points(member, "Path", 2)))
        {
          if (axis.length() == 0)
            member.refuse("Path", "has the same point twice in a row");
          truss.members.push_back({member.name(), axis, kind == "Strut", width});
        }
        member.record_values();
      }
    constexpr std::size_t most_members = 5000;
    if (model.in_space)
      faults.add(section.location, "a 'Truss' needs a planar model");
    else if (section.children.empty() || truss.members.size() > most_members)
      faults.add(
        section.location,
        fmt::format("'Truss {}' needs from 1 to {} members, each in a 'subsection Strut NAME' or 'subsection Tie NAME'",
                    truss.name, most_members));
  }

  Model model;
  Faults faults;
  std::vector<CouplerText> couplers;
  std::vector<BondWish> details;
  BareLengths bare_lengths;
  bool has_copies = false;
  std::size_t n_points = 0;
};
}

Model read_model(Section &root, const Faults &earlier) { return ModelReader(earlier).read(root); }
}
