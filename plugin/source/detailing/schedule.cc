#include <traglast/code_check/bond_lengths.h>
#include <traglast/detailing/schedule.h>

namespace Traglast
{
namespace
{
/// How a bar of a net ends.
struct NetEnd
{
  /// By how much it runs on beyond the edge of its concrete, which is negative at the cover; and its bent leg.
  double overhang = 0;
  double leg = 0;
  bool has_starter = false;
};

bool are_one_net(const Reinforcement &first, const Reinforcement &second)
{
  return std::tie(first.name, first.layer.angle, first.diameter, first.spacing) ==
         std::tie(second.name, second.layer.angle, second.diameter, second.spacing);
}

class Scheduler
{
public:
  Scheduler(const Model &model, const double stock_length) : model(model), stock_length(stock_length) {}

  void add_net(const Panel &panel, const Material &material, const Reinforcement &net)
  {
    const SpaceVector along = panel.frame.direction_at(net.layer.angle);
    const SpaceVector across = cross(panel.frame.normal, along);
    const double cover = material.cover.value_or(0);
    const Extent width = extent_of(panel.outline, across);
    const double inset = std::min(cover + net.diameter, width.length() / 2);
    const long n_gaps = std::max(std::lround(std::ceil((width.length() - 2 * inset) / net.spacing - 1e-6)), 1L);
    // Only the lowest bars of a wall have good bond, so all level ones are taken as poor.
    const BondLengths lengths = bond_lengths_of(
      model,
      bonded_net(model, material, net, std::abs(along * model.up()) < std::sqrt(0.5) && panel.runs_along(model.up())));
    const unsigned int count = static_cast<unsigned int>(
      std::max(std::lround(net.area_per_length.value_or(0) * net.spacing / area_of_bar(net.diameter)), 1L));
    const bool are_stirrups = (panel.kind == MemberKind::beam || panel.kind == MemberKind::column) && count % 2 == 0 &&
                              extent_of(panel.outline, along).length() < width.length();
    const BarMark kind = {"", net.diameter, 0, net.name, net.spacing};
    for (long i = 0; i <= n_gaps; ++i)
    {
      const SpaceVector foot =
        panel.frame.foot() +
        (width.from + inset + (width.length() - 2 * inset) * static_cast<double>(i) / static_cast<double>(n_gaps)) *
          across;
      for (const Segment &piece : pieces_with(net, panel, foot, along))
      {
        const std::array<NetEnd, 2> ends = {end_at(panel, piece.start, -along, cover, net, lengths),
                                            end_at(panel, piece.end, along, cover, net, lengths)};
        // A bar that would be shorter than its hook holds nothing.
        if (piece.length() + ends[0].overhang + ends[1].overhang < hook_length(net.diameter))
          continue;
        const Segment line = {piece.start - ends[0].overhang * along, piece.end + ends[1].overhang * along};
        const double around =
          2 * (line.length() + model.zones[panel.zone].thickness - 2 * cover + hook_length(net.diameter));
        if (are_stirrups && ends[0].overhang < 0 && ends[1].overhang < 0 && around <= stock_length)
          add({"link", net.diameter, around, net.name, net.spacing}, {{line.start, line.end}, count / 2, {true, true}});
        else
          add_lapped(kind, line, count, {ends[0].leg, ends[1].leg}, lengths.lap);
        for (unsigned int end = 0; end < 2; ++end)
          if (ends[end].has_starter)
            add_starter(kind, end == 0 ? piece : Segment{piece.end, piece.start}, count, lengths);
      }
    }
  }

  void add_bar(const Bar &bar)
  {
    const std::vector<Segment> pieces = segments_of(bar.path);
    const Zone *zone = model.thinnest_zone_along((pieces[0].start + pieces[0].end) / 2.0, pieces[0].tangent());
    if (zone == nullptr)
      return;
    const unsigned int count = static_cast<unsigned int>(std::ceil(count_of_bars(bar.area, bar.diameter) - 1e-6));
    const std::array<bool, 2> is_bent = {!bar.ends[0].is_straight(), !bar.ends[1].is_straight()};
    const int n_bent = int(is_bent[0]) + int(is_bent[1]);
    const int n_closed =
      int(!bar.ends[0].kind->without_other_steel.empty()) + int(!bar.ends[1].kind->without_other_steel.empty());
    const double length = length_of(bar.path);
    const double hook = hook_length(bar.diameter);
    const double width = zone->thickness - 2 * model.materials[zone->material].cover.value_or(0);
    if (bar.is_loop())
      add({"link", bar.diameter, length + 2 * hook}, {bar.path, count});
    else if (n_closed > 0 && count % 2 == 0)
      add({n_closed == 2 ? "link" : "U", bar.diameter, 2 * length + n_closed * width + (n_bent == 2 ? 2 * hook : 0)},
          {bar.path, count / 2, is_bent});
    else
      add({pieces.size() > 1 ? "bent" : shape_with(n_bent), bar.diameter, length + n_bent * hook},
          {bar.path, count, is_bent});
    for (const Segment &inwards : {pieces.front(), Segment{pieces.back().end, pieces.back().start}})
      if (support_at(inwards.start) == SupportType::fixed)
        add_starter({"", bar.diameter}, inwards, count,
                    bond_lengths_of(model, bonded_in(model, *zone, bar, inwards.tangent(),
                                                     std::abs(inwards.tangent() * model.up()) < std::sqrt(0.5))));
  }

  BarSchedule marks;

private:
  static std::string shape_with(const int n_bent_ends)
  {
    return n_bent_ends == 0 ? "straight" : n_bent_ends == 1 ? "L" : "C";
  }

  bool has_net_at(const Panel &panel, const SpaceVector &point, const Reinforcement &net) const
  {
    const std::vector<Reinforcement> &layers =
      model.materials[model.zones[panel.zone_at(point)].material].reinforcement;
    return panel.covers(point, model.tolerance()) &&
           std::any_of(layers.begin(), layers.end(),
                       [&net](const Reinforcement &own) { return are_one_net(own, net); });
  }

  /// The parts of a line that lie in a panel where it has a net.
  std::vector<Segment> pieces_with(const Reinforcement &net, const Panel &panel, const SpaceVector &foot,
                                   const SpaceVector &along) const
  {
    std::vector<Segment> borders = panel.boundary();
    for (const Region &region : panel.regions)
      for (const Segment &side : sides_of(region.outline))
        borders.push_back(side);
    for (const ConcreteJoint &joint : model.concrete_joints)
      for (const Segment &side : segments_of(joint.line))
        borders.push_back(side);
    const SpaceVector across = cross(panel.frame.normal, along);
    std::set<double> crossings;
    for (const Segment &side : borders)
      if (const double first = (side.start - foot) * across, second = (side.end - foot) * across;
          (first < 0) != (second < 0))
        crossings.insert((side.start + first / (first - second) * (side.end - side.start)) * along);
    const std::vector<double> places(crossings.begin(), crossings.end());
    std::vector<Segment> pieces;
    for (std::size_t k = 1; k < places.size(); ++k)
      if (const Segment piece = {foot + places[k - 1] * along, foot + places[k] * along};
          has_net_at(panel, (piece.start + piece.end) / 2.0, net))
      {
        if (pieces.empty() || pieces.back().end != piece.start || model.joint_stops(net.name, piece.start))
          pieces.push_back(piece);
        pieces.back().end = piece.end;
      }
    return pieces;
  }

  /// Of one that stands for more concrete.
  std::optional<SupportType> support_at(const SpaceVector &point) const
  {
    for (const Support &support : model.supports)
      if (!support.is_plate() && !support.loose &&
          distance_to(segments_of(support.line), point) <= model.snapping_reach())
        return support.type;
    return std::nullopt;
  }

  NetEnd end_at(const Panel &panel, const SpaceVector &point, const SpaceVector &outwards, const double cover,
                const Reinforcement &net, const BondLengths &lengths) const
  {
    const double reach = model.snapping_reach();
    if (model.joint_stops(net.name, point))
      return {-cover, hook_length(net.diameter)};
    if (const std::optional<SupportType> support = support_at(point);
        support == SupportType::fixed || support == SupportType::symmetry)
      return {0, 0, support == SupportType::fixed};
    if (!model.panels_along(point + reach * outwards, outwards).empty())
      return {lengths.lap / 2};
    // At a fold it is bent into the other panel, where it laps with the bars that come from there.
    const bool is_fold =
      std::any_of(model.panels.begin(), model.panels.end(),
                  [&](const Panel &other) { return &other != &panel && other.covers(point, reach); });
    return is_fold ? NetEnd{0, std::max(lengths.anchorage, lengths.lap / 2)}
                   : NetEnd{-cover, hook_length(net.diameter)};
  }

  void add_lapped(BarMark kind, const Segment &line, const unsigned int count, const std::array<double, 2> &legs,
                  const double lap)
  {
    const double whole = line.length() + legs[0] + legs[1];
    const int n_pieces =
      whole <= stock_length ? 1 : static_cast<int>(std::ceil((whole - lap) / std::max(stock_length - lap, lap)));
    const double advance = (whole - lap) / n_pieces;
    kind.length = advance + lap;
    const auto point_at = [&](const double distance)
    { return line.start + std::clamp(distance - legs[0], 0.0, line.length()) * line.tangent(); };
    for (int k = 0; k < n_pieces; ++k)
    {
      const std::array<bool, 2> is_bent = {k == 0 && legs[0] > 0, k + 1 == n_pieces && legs[1] > 0};
      kind.shape = shape_with(int(is_bent[0]) + int(is_bent[1]));
      add(kind, {{point_at(k * advance), point_at(k * advance + kind.length)}, count, is_bent});
    }
  }

  void add_starter(BarMark kind, const Segment &inwards, const unsigned int count, const BondLengths &lengths)
  {
    kind.shape = "starter";
    kind.length = lengths.anchorage + lengths.lap;
    add(kind, {{inwards.start - lengths.anchorage * inwards.tangent(), inwards.start + lengths.lap * inwards.tangent()},
               count});
  }

  void add(BarMark kind, const BarMark::Place &place)
  {
    kind.length = 10 * std::ceil(kind.length / 10 - 1e-3);
    const auto key_of = [](const BarMark &mark)
    { return std::tie(mark.shape, mark.diameter, mark.length, mark.net, mark.spacing); };
    const BarSchedule::iterator known =
      std::find_if(marks.begin(), marks.end(), [&](const BarMark &mark) { return key_of(mark) == key_of(kind); });
    (known != marks.end() ? *known : marks.emplace_back(kind)).places.push_back(place);
  }

  const Model &model;
  const double stock_length;
};
}

unsigned int BarMark::count() const
{
  unsigned int sum = 0;
  for (const Place &place : places)
    sum += place.count;
  return sum;
}

BarSchedule schedule_of(const Model &model, const double stock_length)
{
  Scheduler scheduler(model, stock_length);
  for (PanelIndex p = 0; p < model.panels.size(); ++p)
  {
    std::vector<const Reinforcement *> done;
    for (const Zone &zone : model.zones)
      for (const Reinforcement &net : model.materials[zone.material].reinforcement)
        if (zone.panel == p && net.spacing > 0 &&
            std::none_of(done.begin(), done.end(),
                         [&net](const Reinforcement *other) { return are_one_net(*other, net); }))
          scheduler.add_net(model.panels[p], model.materials[zone.material], *done.emplace_back(&net));
  }
  for (const Bar &bar : model.bars)
    if (bar.diameter > 0)
      scheduler.add_bar(bar);
  return scheduler.marks;
}

double mass_of(const BarSchedule &schedule)
{
  double mass = 0;
  for (const BarMark &mark : schedule)
    mass += mark.mass();
  return mass;
}
}
