#include <traglast/output/result_folder.h>
#include <traglast/report/figures.h>
#include <traglast/report/reinforcement.h>
#include <traglast/report/report.h>

#include <fmt/format.h>

#include <boost/locale/encoding_utf.hpp>

#include <set>

namespace Traglast
{
namespace
{
/// The colours' numbers in DXF.
enum class Pen
{
  red = 1,
  green = 3,
  cyan = 4,
  blue = 5,
  magenta = 6,
  black = 7,
  grey = 8
};

/// ASCII, with other letters as their codes.
std::string dxf_text(const std::string &text)
{
  std::string plain;
  for (const char16_t letter : boost::locale::conv::utf_to_utf<char16_t>(text))
    plain += letter < ' ' || letter == '\\' || letter == '^' ? " "
             : letter > '~'                                  ? fmt::format("\\U+{:04X}", static_cast<int>(letter))
                                                             : std::string(1, static_cast<char>(letter));
  return plain;
}

/// Writes release 12 of the format, which needs no handles and which every program reads.
class DxfWriter
{
public:
  explicit DxfWriter(const Model &model) : model(model) { begin("TEXT", "", Pen::grey); }

  /// Starts a layer such as `BAR_TOP_TIE`. The release allows 31 letters of ASCII.
  void begin(const std::string &kind, const std::string &name, const Pen pen)
  {
    constexpr std::size_t room_before_number = 26;
    std::string stem = kind;
    for (const char letter : name.empty() ? "" : "_" + name)
      stem += letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A')
              : (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9') ? letter
                                                                                     : '_';
    layer = stem = stem.substr(0, room_before_number);
    for (unsigned int number = 2; !names.insert(layer).second; ++number)
      layer = fmt::format("{}-{}", stem, number);
    layers += fmt::format("0\nLAYER\n2\n{}\n70\n0\n62\n{}\n6\nCONTINUOUS\n", layer, static_cast<int>(pen));
  }

  void line(const Path &points, const bool is_closed = false)
  {
    constexpr int polyline_in_space = 8;
    constexpr int vertex_in_space = 32;
    const bool is_flat = !model.in_space && model.origin[2] == 0;
    entities += fmt::format("0\nPOLYLINE\n8\n{}\n66\n1\n10\n0\n20\n0\n30\n0\n70\n{}\n", layer,
                            (is_closed ? 1 : 0) + (is_flat ? 0 : polyline_in_space));
    for (const SpaceVector &point : points)
      entities += fmt::format("0\nVERTEX\n8\n{}\n{}70\n{}\n", layer, place_of(point), is_flat ? 0 : vertex_in_space);
    entities += fmt::format("0\nSEQEND\n8\n{}\n", layer);
  }

  void label(const SpaceVector &point, const std::string &text)
  {
    constexpr double height_over_size = 0.008;
    entities += fmt::format("0\nTEXT\n8\nTEXT\n{}40\n{:.3g}\n1\n{}\n", place_of(point), height_over_size * model.size(),
                            dxf_text(shortened(text, 120)));
  }

  std::string finish() const
  {
    return fmt::format(
      "999\n{}\n0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n"
      "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n1\n"
      "0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid\n72\n65\n73\n0\n40\n0\n0\nENDTAB\n"
      "0\nTABLE\n2\nLAYER\n70\n{}\n{}0\nENDTAB\n0\nENDSEC\n"
      "0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n",
      signature, names.size(), layers, entities);
  }

private:
  std::string place_of(const SpaceVector &point) const
  {
    const SpaceVector place = point + model.origin;
    return fmt::format("10\n{}\n20\n{}\n30\n{}\n", place[0], place[1], place[2]);
  }

  const Model &model;
  std::set<std::string> names;
  std::string layer;
  std::string layers;
  std::string entities;
};

void export_concrete(DxfWriter &writer, const Model &model, const bool with_labels)
{
  for (const Panel &panel : model.panels)
  {
    writer.begin("PANEL", panel.name, Pen::black);
    writer.line(panel.outline, true);
    if (with_labels)
      writer.label(panel.outline.front(), describe(model, model.zones[panel.zone]));
    for (const Group &group : groups_of(panel.openings))
    {
      writer.begin("OPENING", group.name, Pen::black);
      for (const Index o : group.members)
        writer.line(panel.openings[o].outline, true);
    }
    for (const Region &region : panel.regions)
    {
      writer.begin("REGION", region.name, Pen::grey);
      writer.line(region.outline, true);
      for (const Outline &hole : region.holes)
        writer.line(hole, true);
      if (with_labels)
        writer.label(region.outline.front(), describe(model, model.zones[region.zone]));
    }
  }
}

void export_joints(DxfWriter &writer, const Model &model)
{
  for (const ConcreteJoint &joint : model.concrete_joints)
  {
    writer.begin("JOINT", joint.name, Pen::cyan);
    writer.line(joint.line);
    writer.label(centroid_of(joint.line), joint.name + ": " + kind_of(joint));
  }
}

void export_bars(DxfWriter &writer, const Model &model)
{
  // Bars of different subsections may lap, and on one layer they would be read as one.
  for (const Group &group : groups_of(model.bars, [](const Bar &bar) { return bar.source; }))
  {
    writer.begin("BAR", group.name, Pen::red);
    for (const BarIndex b : group.members)
      writer.line(model.bars[b].path);
    const Bar &first = model.bars[group.members.front()];
    writer.label((first.path[0] + first.path[1]) / 2.0, fmt::format("{}: {} × {}", group.name, group.members.size(),
                                                                    DisplayUnits(model).area.text(first.area, 3)));
  }
}

void export_actions(DxfWriter &writer, const Model &model)
{
  for (const Support &support : model.supports)
  {
    writer.begin("SUPPORT", support.name, Pen::green);
    writer.line(support.line);
    writer.label(centroid_of(support.line), support.name + ": " + kind_of(support));
  }
  for (const Diaphragm &diaphragm : model.diaphragms)
  {
    writer.begin("DIAPHRAGM", diaphragm.name, Pen::magenta);
    writer.line(diaphragm.line);
  }
  for (LoadIndex l = 0; l < model.loads.size(); ++l)
  {
    const Load &load = model.loads[l];
    writer.begin("LOAD", load.name, Pen::blue);
    writer.line(load.line);
    writer.label(load.point_of_action(), fmt::format("{} ({}): {}", load.name, model.name_of(load.load_case),
                                                     size_of(model, {load.name, {l}})));
  }
}
}

std::string reinforcement_dxf(const Model &model, const BarSchedule &schedule)
{
  DxfWriter writer(model);
  export_concrete(writer, model, /*with_labels=*/false);
  export_joints(writer, model);
  for (std::size_t m = 0; m < schedule.size(); ++m)
  {
    const BarMark &mark = schedule[m];
    writer.begin("MARK", fmt::to_string(m + 1), mark.net.empty() ? Pen::red : Pen::grey);
    for (const BarMark::Place &place : mark.places)
      writer.line(place.path);
    for (const Callout &callout : callouts_of(mark, m))
      writer.label(callout.point, fmt::format("({}) {}", m + 1, describe(model, mark, callout.count)));
  }
  return writer.finish();
}

std::string model_dxf(const Model &model)
{
  DxfWriter writer(model);
  export_concrete(writer, model, /*with_labels=*/true);
  export_joints(writer, model);
  export_bars(writer, model);
  export_actions(writer, model);
  for (const DrawnTruss &truss : model.trusses)
    for (const bool struts : {true, false})
    {
      writer.begin(struts ? "STRUTS" : "TIES", truss.name, struts ? Pen::cyan : Pen::magenta);
      for (const TrussMember &member : truss.members)
        if (member.is_strut == struts)
          writer.line({member.axis.start, member.axis.end});
    }
  return writer.finish();
}
}
