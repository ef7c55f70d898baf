#include <traglast/output/vtu.h>
#include <traglast/report/figures.h>

#include <fmt/format.h>

#include <set>

namespace Traglast
{
namespace
{
constexpr const char *steel_colour = Colours::vermilion;
constexpr const char *support_colour = "#007a59";
constexpr const char *joint_colour = "#7a5c00";
constexpr const char *load_colour = Colours::blue;
/// More bars or loads of one group than these are drawn lightly, so that the concrete shows between them.
constexpr std::size_t few = 4;

PlaneVector turned(const PlaneVector &vector) { return plane_vector(-vector[1], vector[0]); }

class Drawing
{
public:
  Drawing(const Mesh &mesh, const Aspect aspect) : sheet(mesh, aspect), mesh(mesh), model(mesh.model()) {}

  std::string draw(const std::vector<Truss::MemberForce> &truss)
  {
    draw_concrete(truss.empty());
    const std::vector<Group> bars = groups_of(model.bars, [](const Bar &bar) { return bar.area; });
    for (const Group &group : bars)
      for (const BarIndex b : group.members)
        draw_bar(model.bars[b], group.members.size() > few ? 1.2 : 2.5);
    for (const Support &support : model.supports)
      draw_support(support);
    for (const Curve &curve : mesh.layout().curves)
      if (has_plate(curve))
        draw_line({curve.segment.start, curve.segment.end}, "black", 4);
    for (const Group &group : groups_of(model.diaphragms))
    {
      Spot spot;
      for (const Index d : group.members)
        spot = draw_line(model.diaphragms[d].line, Colours::purple, 3.5);
      notes.push_back(note_at(spot, count_of(group) + group.name, "#a8487f"));
    }
    for (const ConcreteJoint &joint : model.concrete_joints)
      notes.push_back(
        note_at(draw_line(joint.line, joint_colour, 3), joint.name + ": " + kind_of(joint), joint_colour));
    for (const Group &group : load_groups(model))
      draw_loads(group);
    for (const Truss::MemberForce &member : truss)
      draw_member(member);
    if (truss.empty())
      label_bars(bars);
    // Labels lie near what they name, and the dimensions outside them all.
    for (const Note &note : notes)
      sheet.label(note.anchor, note.direction, note.text, note.colour, note.needs_leader);
    draw_dimensions(sheet);
    return sheet.finish();
  }

private:
  /// A place on a line, and the direction away from the concrete.
  struct Spot
  {
    PlaneVector place;
    PlaneVector outwards;
  };

  struct Note
  {
    PlaneVector anchor;
    PlaneVector direction;
    std::string text;
    std::string colour;
    bool needs_leader = false;
  };

  static Note note_at(const Spot &spot, const std::string &text, const std::string &colour,
                      const bool lies_inside = false)
  {
    return {spot.place, lies_inside ? -spot.outwards : spot.outwards, text, colour};
  }

  Spot spot_on(const Segment &segment, const double share) const
  {
    const PanelIndex p = sheet.panel_of(segment);
    const Panel &panel = model.panels[p];
    const SpaceVector point = segment.start + share * (segment.end - segment.start);
    const SpaceVector across = cross(panel.frame.normal, segment.tangent());
    const auto is_concrete = [&](const double side) {
      return panel.covers((segment.start + segment.end) / 2.0 + side * 1e-3 * model.size() * across, model.tolerance());
    };
    const PlaneVector image = sheet.image_of(p, across);
    const PlaneVector place = sheet.place_of(p, point);
    const bool points_in = is_concrete(1) != is_concrete(-1)
                             ? is_concrete(1)
                             : image * (place - (sheet.extent[0] + sheet.extent[1]) / 2.0) < 0;
    return {place, (points_in ? -1 : 1) * image / std::max(image.norm(), 1e-12)};
  }

  /// On its longest piece.
  Spot spot_on(const Path &path, const double share) const
  {
    const std::vector<Segment> segments = segments_of(path);
    return spot_on(*std::max_element(segments.begin(), segments.end(),
                                     [](const Segment &a, const Segment &b) { return a.length() < b.length(); }),
                   share);
  }

  /// A line on a fold shows on each of the unfolded panels.
  Spot draw_line(const Path &path, const std::string &colour, const double width)
  {
    std::set<std::string> pieces;
    for (const Segment &segment : segments_of(path))
    {
      const PanelIndex nearest = sheet.panel_of(segment);
      for (const PanelIndex p : sheet.panels())
        if (const Panel &panel = model.panels[p];
            p == nearest ||
            (panel.covers(segment.start, model.snapping_reach()) && panel.covers(segment.end, model.snapping_reach())))
        {
          pieces.insert(steps_through({sheet.place_of(p, segment.start), sheet.place_of(p, segment.end)}));
          sheet.keep_clear(sheet.place_of(p, segment.start), sheet.place_of(p, segment.end));
        }
    }
    sheet.stroke(fmt::format("{}", fmt::join(pieces, "")), colour, width);
    return spot_on(path, 0.5);
  }

  /// More than two groups get letters, and their text goes into the legend. Numbers are the marks of a schedule.
  void label_bars(const std::vector<Group> &groups)
  {
    constexpr const char *colour = "#b34f00";
    constexpr std::size_t most_marks = 26;
    for (std::size_t g = 0; g < std::min(groups.size(), most_marks); ++g)
    {
      const Bar &bar =
        model.bars[groups[g].members[((groups[g].members.size() - 1) / 2 + g) % groups[g].members.size()]];
      const std::string text = groups[g].name + ": " + count_of(groups[g]) +
                               (bar.as_typed.empty() ? units.area.text(bar.area, 3) : bar.as_typed);
      const std::string mark = fmt::format("({})", static_cast<char>('A' + g));
      notes.push_back(
        note_at(spot_on(bar.path, 0.3), groups.size() > 2 ? mark : text, groups.size() > 2 ? "black" : colour, true));
      notes.back().needs_leader = groups.size() > 2;
      if (groups.size() > 2)
        sheet.explain(svg_text(plane_vector(30, 5), mark, ""), text);
    }
  }

  static std::string count_of(const Group &group)
  {
    return group.members.size() > 1 ? fmt::format("{} × ", group.members.size()) : "";
  }

  /// Whether a rigid plate lies on it. That which stands for a hook does not count.
  bool has_plate(const Curve &curve) const
  {
    const Layout &layout = mesh.layout();
    return curve.fastening.plate != no_index ||
           std::any_of(curve.touches.begin(), curve.touches.end(),
                       [&layout](const ContactOnCurve &touch)
                       {
                         const JointIndex joint = layout.contacts[touch.contact].joint;
                         return joint == no_index || layout.joints[joint].anchor_plate->hook_share == 0;
                       });
  }

  /// A hook is a barb at its end.
  void draw_bar(const Bar &bar, const double width)
  {
    draw_line(bar.path, steel_colour, width);
    const std::vector<Segment> pieces = segments_of(bar.path);
    for (unsigned int end = 0; end < 2; ++end)
      if (!bar.ends[end].is_straight() && !bar.is_loop())
      {
        const Segment &piece = end == 0 ? pieces.front() : pieces.back();
        const Spot spot = spot_on(piece, end);
        const PlaneVector back = spot_on(piece, 0.5).place - spot.place;
        sheet.stroke(
          steps_through({spot.place, spot.place - 5 * spot.outwards + 6 * back / std::max(back.norm(), 1e-12)}),
          steel_colour, width);
      }
  }

  /// The nodes and the uncracked zones of a code have a picture of their own.
  ZoneIndex drawn_zone(ZoneIndex z) const
  {
    const std::vector<Patch> &patches = model.panels[model.zones[z].panel].patches;
    for (std::size_t k = patches.size(); k-- > 0 && model.code;)
      for (const auto &[base, own] : patches[k].zones)
        z = own == z ? base : z;
    return z;
  }

  /// Thicker zones are darker.
  void draw_concrete(const bool shows_layers)
  {
    constexpr std::size_t most_in_legend = 12;
    double thickest = 0;
    for (const Zone &zone : model.zones)
      thickest = std::max(thickest, zone.thickness);
    std::set<std::string> explained;
    for (const PanelIndex p : sheet.panels())
    {
      std::map<ZoneIndex, std::string> areas;
      for (const Tile &tile : sheet.tiles_of(p))
        areas[drawn_zone(mesh.cells()[tile.cell].zone)] += steps_through(sheet.corners_of(tile)) + "Z";
      for (const auto &[z, steps] : areas)
      {
        const Zone &zone = model.zones[z];
        const std::string text = describe(model, zone);
        const double shade = 0.04 + 0.12 * zone.thickness / thickest;
        sheet.add(fmt::format("<path d=\"{}\" fill-opacity=\"{:.2f}\"><title>{}</title></path>\n", steps,
                              sheet.aspect == Aspect::view ? shade / 2 : shade, escape_xml(text)));
        if (explained.size() < most_in_legend && explained.insert(text).second && sheet.aspect == Aspect::flat)
          sheet.explain(svg_line("M0 0h60", tint("#000000", shade), 14), text);
        if (shows_layers && sheet.aspect == Aspect::flat)
          draw_layers(z);
      }
      sheet.stroke(sheet.borders_of(p), "#333", 1.2);
      if (model.panels.size() > 1 && sheet.aspect == Aspect::flat)
        notes.push_back({sheet.place_of(p, heart_of(model.panels[p].zone).first) + plane_vector(0, 22),
                         plane_vector(0, 1), model.panels[p].name, "black"});
    }
  }

  /// The centre of a cell that lies deep in a zone, and its distance from the zone's border.
  std::pair<SpaceVector, double> heart_of(const ZoneIndex zone) const
  {
    std::vector<Segment> borders;
    for (const Curve &curve : mesh.layout().curves)
      if (std::count_if(curve.zones.begin(), curve.zones.end(),
                        [&](const ZoneIndex own) { return drawn_zone(own) == zone; }) == 1 ||
          !curve.bars.empty())
        borders.push_back(curve.segment);
    std::pair<SpaceVector, double> deepest = {model.panels[model.zones[zone].panel].outline.front(), 0};
    for (CellIndex c = 0; c < mesh.n_cells(); c += 1 + mesh.n_cells() / 2000)
      if (drawn_zone(mesh.cells()[c].zone) == zone)
        if (const double depth = distance_to(borders, mesh.centre_of(c)); depth > deepest.second)
          deepest = {mesh.centre_of(c), depth};
    return deepest;
  }

  /// A small grid stands for the smeared steel.
  void draw_layers(const ZoneIndex z)
  {
    const Zone &zone = model.zones[z];
    const auto [heart, depth] = heart_of(z);
    const double reach = std::min(20.0, 0.9 * depth * sheet.scale);
    const PlaneVector middle = sheet.place_of(zone.panel, heart);
    std::string steps;
    for (const SteelLayer &layer : zone.membrane.layers)
      for (const double offset : {-0.45, 0.0, 0.45})
        if (const PlaneVector along =
              reach / sheet.scale *
              sheet.image_of(zone.panel, model.panels[zone.panel].frame.direction_at(layer.angle));
            layer.ratio > 0 && reach > 5)
          steps += steps_through({middle - along + offset * turned(along), middle + along + offset * turned(along)});
    sheet.stroke(steps, steel_colour, 1);
    if (!steps.empty())
      sheet.reserve(middle - plane_vector(reach, reach), middle + plane_vector(reach, reach));
  }

  void draw_support(const Support &support)
  {
    Spot spot = draw_line(support.line, support_colour, 3);
    std::string steps;
    if (support.is_plate())
    {
      const PlaneVector base = spot.place + 18 * spot.outwards;
      const PlaneVector half = 11 * turned(spot.outwards);
      steps = steps_through({spot.place, base + half, base - half, spot.place});
      if (support.type == SupportType::roller)
        steps += steps_through({base + 5 * spot.outwards + 1.3 * half, base + 5 * spot.outwards - 1.3 * half});
      sheet.reserve(spot.place + half, base + 5 * spot.outwards - half);
    }
    else
      for (const Segment &segment : segments_of(support.line))
        for (long n = std::lround(segment.length() * sheet.scale / 12) + 1, i = 0; i <= n; ++i)
        {
          const auto [place, outwards] = spot_on(segment, static_cast<double>(i) / static_cast<double>(n));
          const PlaneVector along = turned(outwards);
          steps += support.type == SupportType::fixed ? steps_through({place, place + 9 * outwards + 6 * along})
                   : support.type == SupportType::symmetry
                     ? steps_through({place + 7 * outwards - 3 * along, place + 7 * outwards + 3 * along})
                     : steps_through({place, place + 8 * outwards});
          sheet.include(place + 10 * outwards);
        }
    sheet.stroke(steps, support_colour, 1.6);
    spot.place += (support.is_plate() ? 24 : 10) * spot.outwards;
    notes.push_back(note_at(spot, fmt::format("{}: {}", support.name, kind_of(support)), support_colour));
  }

  /// An arrow that would lie on the concrete starts at its point. Returns its outer end.
  Spot draw_arrow(const PanelIndex panel, const SpaceVector &point, const SpaceVector &vector, const double length,
                  const unsigned int n_heads, const PlaneVector &beside = {})
  {
    PlaneVector place = sheet.place_of(panel, point);
    const PlaneVector image = sheet.image_of(panel, unit(vector)) / sheet.scale;
    if (image.norm() < 0.05)
    {
      sheet.add(
        fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"5\" fill=\"none\" stroke=\"{}\" stroke-width=\"2\"/>\n",
                    place[0], place[1], load_colour));
      return {place, plane_vector(0, -1)};
    }
    const PlaneVector ahead = image / image.norm();
    // An arrow along its line stands a little off it.
    place += std::abs(ahead * beside) < 0.3 ? 9 * beside : PlaneVector();
    const bool pulls = !model.panels[panel].covers(point + 1e-3 * model.size() * unit(vector), model.tolerance());
    const PlaneVector tip = pulls ? place + length * ahead : place;
    std::string steps = steps_through({tip - length * ahead, tip});
    for (unsigned int head = 0; head < n_heads; ++head)
      steps += steps_through({tip - (8.0 * head + 9) * ahead + 4 * turned(ahead), tip - 8.0 * head * ahead,
                              tip - (8.0 * head + 9) * ahead - 4 * turned(ahead)});
    sheet.stroke(steps, load_colour, length > 30 ? 2.2 : 1.3);
    sheet.reserve(tip + 2 * turned(ahead), tip - length * ahead - 2 * turned(ahead));
    return {pulls ? tip : tip - length * ahead, pulls ? ahead : -ahead};
  }

  void draw_moment(const PlaneVector &centre, const double sense)
  {
    sheet.stroke(fmt::format("M{:.1f} {:.1f}a22 22 0 1 {} {} -22m{} -5l{} 5l{} 5", centre[0] - 22 * sense, centre[1],
                             sense > 0 ? 0 : 1, 22 * sense, 9 * sense, -9 * sense, 9 * sense),
                 load_colour, 2);
    sheet.reserve(centre - plane_vector(24, 28), centre + plane_vector(24, 24));
  }

  /// The last of them has the label.
  void draw_loads(const Group &group)
  {
    const bool are_many = group.members.size() > few;
    Spot spot;
    for (const LoadIndex l : group.members)
      spot = draw_load(model.loads[l], are_many);
    const std::string name = shortened(group.name, 24);
    const std::string text =
      fmt::format("{} ({}): {}{}", name, model.name_of(model.loads[group.members.front()].load_case), count_of(group),
                  size_of(model, group));
    notes.push_back(note_at(spot, are_many ? name : text, load_colour));
    if (are_many)
      sheet.explain(svg_line("M0 0h60", load_colour, 1.5), text);
  }

  /// Returns the place for its label.
  Spot draw_load(const Load &load, const bool is_light)
  {
    Spot spot = draw_line(load.line, load_colour, 1.5);
    const Resultant given = load.given_resultant().value_or(Resultant());
    const PanelIndex panel = sheet.panel_at(load.point_of_action(), given.force);
    for (const Traction &traction : load.tractions())
      for (long n = 2 * std::lround(traction.line.length() * sheet.scale / 70) + 2, i = 0; i <= n; ++i)
      {
        const Segment &segment = traction.line;
        const SpaceVector point =
          segment.start + static_cast<double>(i) / static_cast<double>(n) * (segment.end - segment.start);
        const SpaceVector own = traction.at(point);
        const double largest = std::max(traction.at_start.norm(), traction.at(segment.end).norm());
        // A shorter arrow would be all head.
        if (own.norm() <= largest / 4)
          continue;
        const PanelIndex panel = sheet.panel_at((segment.start + segment.end) / 2.0, own);
        const Spot end =
          draw_arrow(panel, point, own, (is_light ? 14 : 24) * own.norm() / largest, 1, spot_on(segment, 0.5).outwards);
        spot = 2 * i == n ? Spot{end.place, std::abs(end.outwards * spot.outwards) > 0.5 ? end.outwards : spot.outwards}
                          : spot;
      }
    if (given.moment.norm() > 0 && !model.in_space)
      draw_moment(sheet.place_of(panel, centroid_of(load.line)), given.moment[2] > 0 ? 1 : -1);
    else if (given.moment.norm() > 0 && sheet.aspect == Aspect::view)
      spot = draw_arrow(panel, centroid_of(load.line), given.moment, 70, 2);
    // Unfolded panels have no place for a force between them.
    if (given.force.norm() > 0 && (!model.in_space || sheet.aspect == Aspect::view ||
                                   model.panels[panel].covers(load.point_of_action(), model.snapping_reach())))
    {
      if (given.at && (!model.in_space || sheet.aspect == Aspect::view))
        sheet.stroke(steps_through({sheet.place_of(panel, centroid_of(load.line)), sheet.place_of(panel, *given.at)}),
                     load_colour, 1, R"(stroke-dasharray="3 3")");
      spot = draw_arrow(panel, load.point_of_action(), given.force, is_light ? 30 : 60, 1,
                        given.at ? PlaneVector() : spot.outwards);
    }
    return spot;
  }

  /// With the band that its force needs.
  void draw_member(const Truss::MemberForce &loaded)
  {
    const Segment &axis = loaded.member.axis;
    const std::string steps =
      steps_through({sheet.place_of(sheet.panel_of(axis), axis.start), sheet.place_of(sheet.panel_of(axis), axis.end)});
    sheet.stroke(steps, loaded.member.is_strut ? Colours::blue : steel_colour, sheet.scale * loaded.width,
                 R"(opacity="0.3")");
    sheet.stroke(steps, "black", 1, loaded.member.is_strut ? R"(stroke-dasharray="7 5")" : "");
    notes.push_back(note_at(spot_on(axis, 0.5),
                            loaded.capacity > 0
                              ? fmt::format("{:.0f}", std::round(loaded.force / units.force.size) + 0.0)
                              : loaded.member.name,
                            "black", true));
  }

  Sheet sheet;
  const Mesh &mesh;
  const Model &model;
  const DisplayUnits units = DisplayUnits(model);
  std::vector<Note> notes;
};
}

std::string model_svg(const Mesh &mesh, const Aspect aspect, const std::vector<Truss::MemberForce> &truss)
{
  return Drawing(mesh, aspect).draw(truss);
}
}
