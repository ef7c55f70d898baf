#include <traglast/truss_finder/ground_structure.h>

#include <set>

namespace Traglast::Truss
{
namespace
{
/// Nodes keep so many reaches from each other, and from the edges and bearings on which they do not lie.
constexpr double reaches_between_nodes = 4;
/// A bar's end, and a slanted track's crossing, get no node within this share of the spacing from another.
constexpr double gap_of_further_nodes = 0.12;

/// Over the spacing: a curved bar's legs that are shorter get no nodes but their ends, and a band is no wider.
constexpr double short_leg = 1.5;
constexpr double widest_band = 1.3;
/// Over the depth. A shorter plate has a node in its middle alone, since more would crowd each other.
constexpr double long_plate = 0.8;
/// Where a band is asked for its rivals, over its width.
constexpr double side_of_band = 0.3;

class GroundLayer
{
public:
  GroundLayer(const Site &site, const Recipe &recipe, const Framework &seed)
    : site(site),
      body(site.body),
      spacing(recipe.spacing * body.depth()),
      splits_plates(recipe.detail == Recipe::Detail::split_plates),
      sharing(recipe.ties == TieDirections::outline ? Sharing::crosswise : Sharing::own_layers),
      directions(directions_of(site, recipe.ties)),
      laid(lay_tracks(site, recipe, seed)),
      exactly(100 * site.model.tolerance())
  {
  }

  GroundStructure lay(const Framework &seed)
  {
    ground.nodes = laid.load_points;
    for (const SpaceVector &node : seed.nodes)
      add_node(node);
    for (const Support &support : site.model.supports)
      if (support.is_plate() || support.loose)
        add_node(centroid_of(support.line));
    for (const Load &load : site.model.loads)
      if (!load.is_traction())
        add_node(centroid_of(load.line));
    for (const Bar &bar : site.model.bars)
      for (std::size_t k = bar.is_loop() ? 0 : 1; k + 1 < bar.path.size(); ++k)
        add_node(bar.path[k]);
    for (const Track &track : laid.tracks)
      for (const Segment &bearing : body.bearings())
        if (!is_plate(bearing) || bearing.length() > long_plate * body.depth() || is_on_line(bearing, track))
          add_crossing(track.line, bearing);
    for (std::size_t i = 0; i < laid.tracks.size(); ++i)
      for (std::size_t j = 0; j < i; ++j)
        if (!is_short_leg(laid.tracks[i]) && !is_short_leg(laid.tracks[j]))
          add_crossing(laid.tracks[j].line, laid.tracks[i].line);
    for (const Segment &bearing : body.bearings())
      for (const double share : {0.25, 0.75})
        if (splits_plates || bearing.length() > long_plate * body.depth())
          add_node(bearing.start + share * (bearing.end - bearing.start), bearing.length() / 8);
    for (const Track &track : laid.tracks)
    {
      add_bar_ends(track);
      add_over_plates(track);
    }
    for (const Track &track : laid.tracks)
      add_ties(track);
    find_rivals();
    return ground;
  }

private:
  /// The kinks of a curved bar are nodes enough.
  bool is_short_leg(const Track &track) const
  {
    return !track.legs.empty() && site.model.bars[track.legs.front().bar].path.size() > 3 &&
           track.line.length() < short_leg * spacing;
  }

  bool is_plate(const Segment &bearing) const
  {
    const auto is_it = [&](const Path &line) { return line.front() == bearing.start; };
    return std::any_of(site.model.supports.begin(), site.model.supports.end(),
                       [&](const Support &support) { return support.is_plate() && is_it(support.line); }) ||
           std::any_of(site.model.loads.begin(), site.model.loads.end(),
                       [&](const Load &load) { return !load.is_traction() && is_it(load.line); });
  }

  /// Whether a bar of the track ends on the bearing.
  bool is_on_line(const Segment &bearing, const Track &track) const
  {
    return std::any_of(
      track.legs.begin(), track.legs.end(),
      [&](const BarLeg &leg)
      { return std::min(bearing.distance_to(leg.line.start), bearing.distance_to(leg.line.end)) <= exactly; });
  }

  void add_node(const SpaceVector &point, const double gap = 0)
  {
    const double margin = reaches_between_nodes * body.reach();
    const double to_bearing = body.bearings().empty() ? far_away : distance_to(body.bearings(), point);
    const bool is_clear =
      to_bearing <= exactly || (to_bearing > body.reach() * 1.5 && distance_to(body.edges(), point) > body.reach());
    const double least = std::max(gap, margin / 2);
    if (is_clear && !is_on_line_load(site, point, 1.5 * body.reach()) &&
        std::none_of(ground.nodes.begin(), ground.nodes.end(),
                     [&](const SpaceVector &node) { return (node - point).norm_square() < least * least; }))
    {
      ground.nodes.push_back(point);
      for (const SpaceVector &twin : site.sheets.twins_of(point))
        add_node(twin);
    }
  }

  void add_crossing(const Segment &line, const Segment &other)
  {
    // Flatter lines cross at no place that matters.
    constexpr double flattest = 0.95;
    if (std::abs(line.tangent() * other.tangent()) > flattest)
      return;
    const Strip strip(line);
    if (const std::optional<double> place = strip.crossing_of(other, exactly);
        place >= -exactly && place <= line.length() + exactly)
      add_node(strip.point_at(*place));
  }

  /// Where the bar can yield, and has room for a strut.
  void add_bar_ends(const Track &track)
  {
    const Strip strip(track.line);
    for (const BarLeg &leg : track.legs)
      for (unsigned int end = 0; end < 2; ++end)
      {
        const SpaceVector &tip = end == 0 ? leg.line.start : leg.line.end;
        if (tip != site.model.bars[leg.bar].end(end))
          continue;
        const double cover = distance_to(body.edges(), tip);
        const double inset = std::min(
          std::max(site.bars.limits.anchorage_length(leg.bar, end), chord_inset(site) - cover), leg.line.length() / 3);
        const SpaceVector point = strip.point_at(strip.along(tip + (end == 0 ? inset : -inset) * leg.line.tangent()));
        const std::vector<NodeNumber> on_track = nodes_on({track.line.start, track.line.end}, ground.nodes, exactly);
        if (std::none_of(on_track.begin(), on_track.end(),
                         [&](const NodeNumber n)
                         {
                           return (ground.nodes[n] - point).norm() < gap_of_further_nodes * spacing &&
                                  (ground.nodes[n] - point) * (point - tip) >= -inset * inset / 4;
                         }))
          add_node(point);
      }
  }

  /// A bar that is still gaining its force over a bearing needs several struts there.
  void add_over_plates(const Track &track)
  {
    const Strip strip(track.line);
    for (const Segment &bearing : body.bearings())
      for (const double share : {0.25, 0.75})
      {
        const SpaceVector point = strip.point_at(strip.along(bearing.start + share * (bearing.end - bearing.start)));
        const auto is_short = [&](const BarLeg &leg)
        {
          const Bar &bar = site.model.bars[leg.bar];
          return leg.line.distance_to(point) <= track.width_of_bars() + exactly &&
                 ((point - bar.end(0)).norm() < site.bars.limits.anchorage_length(leg.bar, 0) + bearing.length() / 2 ||
                  (point - bar.end(1)).norm() < site.bars.limits.anchorage_length(leg.bar, 1) + bearing.length() / 2);
        };
        if (bearing.distance_to(point) < bearing.length() && are_parallel(bearing.tangent(), track.line.tangent()) &&
            std::any_of(track.legs.begin(), track.legs.end(), is_short))
        {
          add_node(point, bearing.length() / 8);
          add_node(bearing.nearest_to(point), bearing.length() / 8);
        }
      }
  }

  void add_ties(const Track &track)
  {
    const Strip strip(track.line);
    std::vector<NodeNumber> row = nodes_on({track.line.start, track.line.end}, ground.nodes, body.reach() / 2);
    std::sort(row.begin(), row.end(),
              [&](const NodeNumber a, const NodeNumber b)
              { return strip.along(ground.nodes[a]) < strip.along(ground.nodes[b]); });
    const Flows flows = tension_flows(site.model, track.line.tangent(), sharing);
    const bool has_band = sharing != Sharing::crosswise || is_among(directions, track.line.tangent());
    for (std::size_t k = 1; k < row.size(); ++k)
    {
      const Link link = {{row[k - 1], row[k]}, false, track.width_of_bars()};
      const Segment axis = link.axis_at(ground.nodes);
      std::vector<BarLeg> legs;
      for (const BarLeg &leg :
           track.legs.empty() ? track.legs : site.bars.legs_along(axis, track.width_of_bars(), false))
        if (std::any_of(track.legs.begin(), track.legs.end(),
                        [&](const BarLeg &own) { return own.bar == leg.bar && own.before == leg.before; }))
          legs.push_back(leg);
      const GroundStructure::Tie tie = {
        link, site.bars.force_of(legs, axis, false),
        has_band && are_parallel(axis.tangent(), track.line.tangent())
          ? body.band_of(axis, std::min(widest_band * spacing, widest_found_band * body.depth()), flows)
          : ConcreteBody::Band()};
      if (tie.bar_force + tie.band.force() > 0 && site.sheets.owns(axis))
        ground.ties.push_back(tie);
    }
  }

  void find_rivals()
  {
    std::vector<std::pair<std::size_t, Segment>> bands;
    for (std::size_t t = 0; t < ground.ties.size(); ++t)
      if (ground.ties[t].band.force() > 0)
        bands.emplace_back(t, ground.ties[t].link.axis_at(ground.nodes));
    std::vector<Strip> strips;
    strips.reserve(bands.size());
    for (const auto &[t, axis] : bands)
      strips.emplace_back(axis);
    std::set<std::vector<std::size_t>> sets;
    for (const auto &[t, axis] : bands)
      for (const double side : {-side_of_band, side_of_band})
      {
        // Off the middle, where the nodes of other tracks often are.
        const SpaceVector place =
          0.49 * axis.start + 0.51 * axis.end + side * ground.ties[t].band.width * left_of(axis.tangent());
        std::vector<std::size_t> covering;
        for (std::size_t k = 0; k < bands.size(); ++k)
          if (2 * std::abs(strips[k].across(place)) < ground.ties[bands[k].first].band.width &&
              strips[k].meets({place, place}) && are_parallel(axis.tangent(), bands[k].second.tangent()))
            covering.push_back(bands[k].first);
        if (covering.size() > 1)
          sets.insert(covering);
      }
    ground.rivals.assign(sets.begin(), sets.end());
  }

  const Site &site;
  const ConcreteBody &body;
  const double spacing;
  const bool splits_plates;
  const Sharing sharing;
  const Path directions;
  const Tracks laid;
  const double exactly;
  GroundStructure ground;
};
}

GroundStructure ground_structure(const Site &site, const Recipe &recipe, const Framework &seed)
{
  return GroundLayer(site, recipe, seed).lay(seed);
}
}
