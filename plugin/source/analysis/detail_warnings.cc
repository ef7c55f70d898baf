#include <traglast/analysis/warnings.h>
#include <traglast/model/bar_joints.h>

#include <fmt/format.h>

#include <set>

namespace Traglast
{
namespace
{
/// A line on which the ends of bars are anchored.
struct AnchoringLine
{
  std::string name;
  std::vector<Segment> segments;
  bool is_plate;
  /// Whether a bar that lies on it cannot move along itself.
  bool grips_along;
  bool anchors_ends;
};

std::vector<AnchoringLine> anchoring_lines_of(const Model &model)
{
  std::vector<AnchoringLine> lines;
  for (const Support &support : model.supports)
    if (!support.loose)
      lines.push_back({"'Support " + support.name + "'", segments_of(support.line), support.is_plate(),
                       support.type != SupportType::symmetry, support.type != SupportType::shear});
  for (const Load &load : model.loads)
    if (load.has_bonded_plate())
      lines.push_back({"the plate of 'Load " + load.name + "'", segments_of(load.line), true, true, true});
  for (const Diaphragm &diaphragm : model.diaphragms)
    lines.push_back({"'Diaphragm " + diaphragm.name + "'", segments_of(diaphragm.line), false, true, true});
  return lines;
}

/// The length over which two sets of segments lie on each other.
double shared_length(const std::vector<Segment> &first, const std::vector<Segment> &second, const double tolerance)
{
  double length = 0;
  for (const Segment &own : first)
    for (const Segment &other : second)
      if (const Segment shadow = {own.nearest_to(other.start), own.nearest_to(other.end)};
          shadow.length() > tolerance && other.distance_to(shadow.start) <= tolerance &&
          other.distance_to(shadow.end) <= tolerance)
        length += shadow.length();
  return length;
}

/// Sentences of one kind. A wall with a hundred stirrups does not need a hundred of them.
class WarningGroup
{
public:
  void add(const Sentence &sentence)
  {
    if (++count <= most_sentences)
      sentences.push_back(sentence);
  }

  void append_to(Sentences &warnings) const
  {
    warnings.insert(warnings.end(), sentences.begin(), sentences.end());
    if (count > most_sentences)
      warnings.back() += fmt::format(" There are {} more such places.", count - most_sentences);
  }

private:
  static constexpr std::size_t most_sentences = 3;
  Sentences sentences;
  std::size_t count = 0;
};

class DetailInspector
{
public:
  explicit DetailInspector(const Model &model)
    : model(model),
      touching(10 * model.tolerance()),
      near(std::clamp(5e-3 * model.size(), 3.0, 10.0)),
      lines(anchoring_lines_of(model)),
      joints(joints_of(model))
  {
    for (const Bar &bar : model.bars)
      bar_lines.push_back(segments_of(bar.path));
  }

  Sentences inspect()
  {
    for (const BarJoint &joint : joints)
      if (joint.is_end)
        inspect_end(joint);
    for (BarIndex b = 0; b < model.bars.size(); ++b)
      inspect_bar(b);
    for (std::size_t i = 0; i < lines.size(); ++i)
      for (std::size_t j = 0; j < i; ++j)
        inspect_pair(lines[j], lines[i]);
    for (const Load &load : model.loads)
      if (load.has_plate())
        inspect_plate(load);
    for (const Panel &first : model.panels)
      for (const Panel &second : model.panels)
        inspect_gap(first, second);
    Sentences warnings;
    for (const WarningGroup *group : {&butts, &laps, &tees, &misses, &welds, &plates, &gaps})
      group->append_to(warnings);
    return warnings;
  }

private:
  bool is_end_of(const BarIndex b, const SpaceVector &point) const
  {
    const Bar &bar = model.bars[b];
    return !bar.is_loop() && std::min((bar.end(0) - point).norm(), (bar.end(1) - point).norm()) <= touching;
  }

  void inspect_end(const BarJoint &joint)
  {
    const Leg &leg = joint.legs.front();
    const std::string &name = model.bars[leg.bar].name;
    const Sentence place = model.place_of(joint.position);
    const AnchoringLine *missed = nullptr;
    bool is_anchored = false;
    for (const AnchoringLine &line : lines)
      if (const double distance = distance_to(line.segments, joint.position); line.anchors_ends && distance <= near)
      {
        is_anchored =
          is_anchored || (distance <= touching &&
                          (line.grips_along || shared_length(bar_lines[leg.bar], line.segments, touching) == 0));
        missed = distance > touching ? &line : missed;
      }
    if (is_anchored)
      return;
    if (missed != nullptr)
      misses.add(say("'Bar {}' ends {} from {}, at {}, and so is not anchored on it.", name,
                     as_length(distance_to(missed->segments, joint.position), 2), missed->name, place));
    if (joint.anchor_plate && joint.anchor_plate->hook_share == 0)
      inspect_anchor_plate(joint);
    for (BarIndex other = 0; other < model.bars.size(); ++other)
      if (distance_to(bar_lines[other], joint.position) <= touching &&
          std::none_of(joint.legs.begin(), joint.legs.end(), [other](const Leg &own) { return own.bar == other; }))
        inspect_touch(joint, other);
  }

  void inspect_anchor_plate(const BarJoint &joint)
  {
    // The cosine of 6 degrees: a plate that is turned by less bears much the same.
    constexpr double upright = 0.995;
    const SpaceVector &away = joint.legs.front().away;
    for (const Panel *panel : model.panels_along(joint.position, away))
      for (const Segment &side : panel->boundary())
        if (const double distance = side.distance_to(joint.position);
            distance > touching && distance <= near && cross(side.tangent(), away).norm() < upright)
          return misses.add(say(
            "'Bar {}' ends {} from an edge at {}, so its anchor plate stands across it, and does not lie on that edge.",
            model.bars[joint.anchor_plate->bar].name, as_length(distance, 2), model.place_of(joint.position)));
  }

  void inspect_touch(const BarJoint &joint, const BarIndex other)
  {
    const BarIndex own = joint.legs.front().bar;
    const std::string names = fmt::format("'Bar {}' and 'Bar {}'", model.bars[std::min(own, other)].name,
                                          model.bars[std::max(own, other)].name);
    const double shared = shared_length(bar_lines[own], bar_lines[other], touching);
    // A bar that lies on another over its whole length continues nothing.
    if (shared >= std::min(length_of(model.bars[own].path), length_of(model.bars[other].path)) - touching ||
        !touched.insert(std::minmax(own, other)).second)
      return;
    if (shared > 0 && !model.bars[own].bond_code.empty())
      return;
    if (shared > 0)
      laps.add(
        say("{} lap over {} on one line. They are not welded: force passes between them only as far as the concrete "
            "and the steel across the lap carry it.",
            names, as_length(shared, 4)));
    else if (is_end_of(other, joint.position))
      butts.add(
        say("The ends of {} touch at {}, but are not coupled, so force passes between them only through the concrete. "
            "If they are one bar, welded or coupled, set 'Coupled to'.",
            names, model.place_of(joint.position)));
    else if (!joint.anchor_plate)
      tees.add(say("'Bar {}' ends on 'Bar {}' at {}. It is not welded or hooked to it, and has no force at that end.",
                   model.bars[own].name, model.bars[other].name, model.place_of(joint.position)));
  }

  void inspect_bar(const BarIndex b)
  {
    const Bar &bar = model.bars[b];
    for (const AnchoringLine &line : lines)
      if (const double shared = shared_length(bar_lines[b], line.segments, touching);
          line.grips_along && shared > 0 && !bar.bond_strength &&
          !(line.anchors_ends &&
            std::min(distance_to(line.segments, bar.end(0)), distance_to(line.segments, bar.end(1))) <= touching))
        welds.add(say("'Bar {}' lies on {} for {}, and is taken as welded to it. If it is not, draw it with its cover.",
                      bar.name, line.name, as_length(shared, 4)));
  }

  void inspect_pair(const AnchoringLine &first, const AnchoringLine &second)
  {
    if (const double shared = shared_length(first.segments, second.segments, touching);
        (first.is_plate || second.is_plate) && shared > 0 && shared <= near)
      plates.add(say("There is an overlap of {} between {} and {}, which joins them rigidly.", as_length(shared, 2),
                     first.name, second.name));
  }

  /// The farthest that the concrete reaches from a line.
  double depth_behind(const Segment &line) const
  {
    double depth = 0;
    for (const Panel *panel : model.panels_along((line.start + line.end) / 2.0, line.tangent()))
      for (const SpaceVector &corner : panel->outline)
        depth = std::max(depth, cross(corner - line.start, line.tangent()).norm());
    return depth;
  }

  void inspect_plate(const Load &load)
  {
    // A rigid end or a slab on a squat wall is as long as this, and meant to be rigid.
    constexpr double long_plate = 2;
    if (load.line.size() == 2 && length_of(load.line) > long_plate * depth_behind({load.line[0], load.line[1]}))
      plates.add(
        say("The plate of 'Load {}' is {} long, rigid and of unlimited strength, so it works as a chord. If there is "
            "no such member, leave out its 'Contact'.",
            load.name, as_length(length_of(load.line), 4)));
  }

  void inspect_gap(const Panel &first, const Panel &second)
  {
    for (const SpaceVector &corner : first.outline)
      if (&first != &second && !second.covers(corner, touching) && second.covers(corner, near))
        return gaps.add(say("'Panel {}' just misses 'Panel {}' at {}, so they are not joined there.", first.name,
                            second.name, model.place_of(corner)));
  }

  const Model &model;
  const double touching;
  /// In mm: less than any cover or joint, and so more likely a slip of the drawing.
  const double near;
  const std::vector<AnchoringLine> lines;
  const std::vector<BarJoint> joints;
  std::vector<std::vector<Segment>> bar_lines;
  std::set<std::pair<BarIndex, BarIndex>> touched;
  WarningGroup butts;
  WarningGroup laps;
  WarningGroup tees;
  WarningGroup misses;
  WarningGroup welds;
  WarningGroup plates;
  WarningGroup gaps;
};
}

Sentences detail_warnings_of(const Model &model) { return DetailInspector(model).inspect(); }
}
