#include <traglast/truss_finder/tracks.h>

namespace Traglast::Truss
{
namespace
{
// Over the spacing.

/// Bars make one tie if the outermost are no farther apart than this, nor than a share of the section.
constexpr double spread_of_group = 0.8;
constexpr double share_of_section = 0.3;
/// Nearer to another, the track of a load or a support is not worth its nodes.
constexpr double least_gap = 0.12;
/// A track is added where none is nearer than this.
constexpr double widest_gap = 0.55;

/// A shorter edge, over the depth, gets no chord.
constexpr double shortest_edge = 0.25;

/// Over the depth: no chord lies deeper, even against the strongest bar.
constexpr double deepest_chord = 0.3;
/// Over the strongest bar.
constexpr double least_main_bar = 0.2;

/// Over the depth: about half a compression zone.
constexpr double usual_inset = 0.09;
/// Another track stands in for a chord, or for one within a pier, if it is nearer than these shares of their insets.
constexpr double least_gap_of_chord = 0.7;
constexpr double least_gap_in_pier = 0.4;

SpaceVector middle_of(const Segment &line) { return (line.start + line.end) / 2.0; }

/// The length over which another line runs beside a line.
double shared_length(const Segment &line, const Segment &other)
{
  const Strip strip(line);
  const auto [first, last] = std::minmax({strip.along(other.start), strip.along(other.end)});
  return std::min(last, line.length()) - std::max(first, 0.0);
}

SpaceVector main_edge_of(const ConcreteBody &body)
{
  return std::max_element(body.edges().begin(), body.edges().end(),
                          [](const Segment &a, const Segment &b) { return a.length() < b.length(); })
    ->tangent();
}

class TrackLayer
{
public:
  TrackLayer(const Site &site, const Recipe &recipe)
    : site(site),
      body(site.body),
      spacing(recipe.spacing * body.depth()),
      spacing_of_loads(recipe.spacing_of_loads * body.depth()),
      has_main_bars_only(recipe.detail == Recipe::Detail::main_bars),
      layers(directions_of(site, recipe.ties)),
      axes(main_directions())
  {
  }

  Tracks lay(const Framework &seed)
  {
    add_bars();
    if (seed.links.empty())
      share_line_loads();
    add_seed(seed);
    for (const Support &support : site.model.supports)
      if (support.is_plate())
        add_through(centroid_of(support.line), support.line.back() - support.line.front());
    for (const Load &load : site.model.loads)
      if (!load.is_traction())
        add_through(centroid_of(load.line), load.line.back() - load.line.front());
    if (!has_main_bars_only)
      add_middles();
    for (const SpaceVector &direction : axes)
      fill(direction);
    const double deep_inset =
      std::min(strongest_bar() / 2 / site.unit_force() * Site::width_of_unit, deepest_chord) * body.depth();
    const bool needs_deep_chord = deep_inset > 1.6 * chord_inset(site);
    if (!needs_deep_chord || !has_main_bars_only)
      add_chords(chord_inset(site));
    if (needs_deep_chord)
      add_chords(deep_inset);
    return result;
  }

private:
  double strongest_bar() const
  {
    double strongest = 0;
    for (const Bar &bar : site.model.bars)
      strongest = std::max(strongest, bar.yield_force());
    return strongest;
  }

  /// Those of the smeared steel, or else of the longest edge, and the normal of the first.
  std::vector<SpaceVector> main_directions() const
  {
    std::vector<SpaceVector> directions = layers;
    if (directions.empty())
      directions.push_back(main_edge_of(body));
    if (directions.size() == 1)
      directions.push_back(left_of(directions.front()));
    return directions;
  }

  /// To the nearest track that runs beside most of a line, with no edge between them.
  double gap_of(const Segment &line) const
  {
    const Strip strip(line);
    double gap = far_away;
    for (const Track &track : result.tracks)
      if (const double offset = std::abs(strip.across(track.line.start));
          offset < gap && are_parallel(track.line.tangent(), line.tangent()) &&
          shared_length(line, track.line) > line.length() / 2)
        gap = offset;
    return gap;
  }

  /// A track goes on round the folds that it crosses, so that the ties of all sheets meet.
  void add(const Segment &line, const std::vector<BarLeg> &legs = {})
  {
    result.tracks.push_back({line, legs});
    const Strip strip(line);
    for (const Segment &fold : site.sheets.folds())
      if (const std::optional<double> place = strip.crossing_of(fold, body.reach());
          place >= -body.reach() && place <= line.length() + body.reach())
        for (const SpaceVector &twin : site.sheets.twins_of(strip.point_at(*place)))
        {
          const PlaneVector along = site.sheets.frame_at(twin).in_plane(site.sheets.in_space(fold).tangent());
          add_through(twin, space_vector(along[0], along[1]));
        }
  }

  /// The piece of the line through a point that holds it.
  std::optional<Segment> piece_through(const SpaceVector &point, const SpaceVector &direction) const
  {
    for (const Segment &piece : body.pieces_of({point, point + direction}))
      if (piece.distance_to(point) <= body.reach())
        return piece;
    return std::nullopt;
  }

  bool can_join(const std::vector<BarLeg> &group, const BarLeg &leg) const
  {
    const Segment &first = group.front().line;
    if (!are_parallel(first.tangent(), leg.line.tangent()))
      return false;
    const double offset = std::abs(Strip(first).across(leg.line.start));
    if (offset <= body.reach())
      return shared_length(first, leg.line) > std::min(first.length(), leg.line.length()) / 2;
    if (offset > spread_of_group * spacing ||
        shared_length(first, leg.line) < 0.7 * std::max(first.length(), leg.line.length()))
      return false;
    const std::optional<Segment> section = piece_through(middle_of(first), left_of(first.tangent()));
    return section && offset < share_of_section * section->length() &&
           section->distance_to(leg.line.nearest_to(middle_of(first))) <= body.reach();
  }

  void add_bars()
  {
    // Groups grow from one side.
    std::vector<BarLeg> legs = site.bars.legs();
    const auto position_of = [](const BarLeg &leg)
    {
      const SpaceVector normal = left_of(leg.line.tangent());
      return normal * leg.line.start * (normal * space_vector(1, 0.618) > 0 ? 1 : -1);
    };
    std::stable_sort(legs.begin(), legs.end(),
                     [&](const BarLeg &a, const BarLeg &b) { return position_of(a) < position_of(b); });
    std::vector<std::vector<BarLeg>> groups;
    for (const BarLeg &leg : legs)
    {
      const std::vector<std::vector<BarLeg>>::iterator group =
        std::find_if(groups.begin(), groups.end(), [&](const std::vector<BarLeg> &own) { return can_join(own, leg); });
      (group != groups.end() ? *group : groups.emplace_back()).push_back(leg);
    }
    for (const std::vector<BarLeg> &group : groups)
      add_group(group);
  }

  void add_group(const std::vector<BarLeg> &group)
  {
    const Segment &first = group.front().line;
    double force = 0;
    double moment = 0;
    for (const BarLeg &leg : group)
    {
      force += site.model.bars[leg.bar].yield_force();
      moment += site.model.bars[leg.bar].yield_force() * Strip(first).across(leg.line.start);
    }
    if (has_main_bars_only && force < least_main_bar * strongest_bar())
      return;
    const SpaceVector shift = (force > 0 ? moment / force : 0) * left_of(first.tangent());
    const Segment own = {first.start + shift, first.end + shift};
    const Segment line =
      is_among(axes, own.tangent()) ? piece_through(middle_of(own), own.tangent()).value_or(own) : own;
    for (Track &track : result.tracks)
      if (track.line.distance_to(line.start) <= body.reach() && track.line.distance_to(line.end) <= body.reach())
      {
        track.legs.insert(track.legs.end(), group.begin(), group.end());
        return;
      }
    add(line, group);
  }

  void add_seed(const Framework &seed)
  {
    for (const Link &link : seed.links)
      if (const Segment axis = link.axis_at(seed.nodes); !link.is_strut && is_among(layers, axis.tangent()))
        if (const std::optional<Segment> line = piece_through(middle_of(axis), axis.tangent());
            line && gap_of(*line) > body.reach())
          add(*line);
    for (const SpaceVector &node : seed.nodes)
      if (is_on_line_load(site, node, body.reach()))
        result.load_points.push_back(node);
  }

  /// Along the direction that crosses a bearing most steeply.
  void add_through(const SpaceVector &point, const SpaceVector &bearing)
  {
    const SpaceVector direction = *std::min_element(axes.begin(), axes.end(),
                                                    [&](const SpaceVector &a, const SpaceVector &b)
                                                    { return std::abs(a * bearing) < std::abs(b * bearing); });
    if (const std::optional<Segment> line = piece_through(point, direction);
        line && gap_of(*line) > least_gap * spacing)
      add(*line);
  }

  /// Shares end wherever a bearing on the same line does, so that one set of nodes suits all loads.
  void share_line_loads()
  {
    // One node cannot take the moment of a load that changes along its line.
    const bool changes =
      std::any_of(site.model.loads.begin(), site.model.loads.end(), [](const Load &load) { return !load.is_even(); });
    for (const Load &load : site.model.loads)
      for (const Segment &line : load.is_traction() ? segments_of(load.line) : std::vector<Segment>())
      {
        const Strip strip(line);
        std::vector<double> cuts;
        for (const Segment &bearing : body.bearings())
          for (const SpaceVector &end : {bearing.start, bearing.end})
            if (line.distance_to(end) <= body.reach() && are_parallel(bearing.tangent(), line.tangent()))
              cuts.push_back(strip.along(end));
        std::sort(cuts.begin(), cuts.end());
        for (std::size_t i = 1; i < cuts.size(); ++i)
          if (cuts[i] - cuts[i - 1] > body.reach())
            share_out({strip.point_at(cuts[i - 1]), strip.point_at(cuts[i])}, changes ? 2 : 1);
      }
  }

  void share_out(const Segment &line, const long fewest)
  {
    const long n_shares = std::max(std::lround(line.length() / spacing_of_loads), fewest);
    for (long k = 0; k < n_shares; ++k)
    {
      const SpaceVector point =
        line.start + (static_cast<double>(k) + 0.5) / static_cast<double>(n_shares) * (line.end - line.start);
      if (nodes_on({point, point + body.reach() * line.tangent()}, result.load_points, body.reach()).empty())
        result.load_points.push_back(point);
      add_through(point, line.tangent());
    }
  }

  /// In piers and lintels, where one or two bands take all the smeared steel.
  void add_middles()
  {
    for (const Segment &edge : body.edges())
    {
      const SpaceVector inwards = left_of(edge.tangent());
      const std::optional<Segment> section =
        edge.length() > shortest_edge * body.depth() && is_among(layers, edge.tangent())
          ? piece_through(middle_of(edge) + 2 * body.reach() * inwards, inwards)
          : std::nullopt;
      if (!section || section->length() > 3 * spacing)
        continue;
      const double inset = section->length() / (section->length() > spacing ? 4 : 2);
      if (const std::optional<Segment> line = piece_through(middle_of(edge) + inset * inwards, edge.tangent());
          line && gap_of(*line) > least_gap_in_pier * inset)
        add(*line);
    }
  }

  void add_chords(const double inset)
  {
    for (const Segment &edge : body.edges())
      if (edge.length() > shortest_edge * body.depth())
        if (const std::optional<Segment> line =
              piece_through(middle_of(edge) + inset * left_of(edge.tangent()), edge.tangent());
            line && gap_of(*line) > least_gap_of_chord * chord_inset(site))
          add(*line);
  }

  /// Takes the line that is farthest from all tracks and from the edges, again and again.
  void fill(const SpaceVector &direction)
  {
    constexpr double steps_in_spacing = 8;
    const SpaceVector normal = left_of(direction);
    double first = far_away;
    double last = -far_away;
    for (const Segment &edge : body.edges())
    {
      first = std::min(first, edge.start * normal);
      last = std::max(last, edge.start * normal);
    }
    const long n_steps = 2 * std::lround(std::ceil((last - first) / spacing * steps_in_spacing / 2));
    std::vector<std::pair<Segment, double>> candidates;
    for (long k = 1; k < n_steps; ++k)
    {
      const SpaceVector foot =
        (first + (last - first) * static_cast<double>(k) / static_cast<double>(n_steps)) * normal;
      for (const Segment &piece : body.pieces_of({foot, foot + direction}))
        if (piece.length() > shortest_edge * body.depth())
        {
          // A band reaches half a gap to each side, so an edge may be half as far as a track.
          const double room =
            std::min({body.room_at(middle_of(piece), normal), body.room_at(0.7 * piece.start + 0.3 * piece.end, normal),
                      body.room_at(0.3 * piece.start + 0.7 * piece.end, normal)});
          candidates.emplace_back(piece, std::min(2 * room, gap_of(piece)));
        }
    }
    while (!candidates.empty())
    {
      // Of those that have a whole spacing, the one nearest to it comes first, so that the tracks are evenly spaced.
      const auto rank = [&](const std::pair<Segment, double> &candidate)
      { return candidate.second < spacing ? candidate.second : 2 * spacing + spacing / candidate.second; };
      const auto [line, gap] = *std::max_element(candidates.begin(), candidates.end(),
                                                 [&](const auto &a, const auto &b) { return rank(a) < rank(b); });
      if (gap < widest_gap * spacing)
        return;
      std::size_t t = result.tracks.size();
      for (add(line); t < result.tracks.size(); ++t)
        for (auto &[other, own_gap] : candidates)
          if (const Segment &added = result.tracks[t].line;
              are_parallel(added.tangent(), direction) && shared_length(other, added) > other.length() / 2)
            own_gap = std::min(own_gap, std::abs(Strip(added).across(other.start)));
    }
  }

  const Site &site;
  const ConcreteBody &body;
  const double spacing;
  const double spacing_of_loads;
  const bool has_main_bars_only;
  const std::vector<SpaceVector> layers;
  const std::vector<SpaceVector> axes;
  Tracks result;
};
}

bool is_among(const Path &directions, const SpaceVector &direction)
{
  return std::any_of(directions.begin(), directions.end(),
                     [&](const SpaceVector &own) { return are_parallel(own, direction); });
}

Path directions_of(const Site &site, const TieDirections ties)
{
  return ties == TieDirections::layers ? layer_directions(site.model)
                                       : Path{main_edge_of(site.body), left_of(main_edge_of(site.body))};
}

bool has_skew_steel(const Site &site)
{
  const Path layers = layer_directions(site.model);
  const Path outline = directions_of(site, TieDirections::outline);
  return layers.size() > 1 && !(is_among(layers, outline[0]) && is_among(layers, outline[1]));
}

TieDirections directions_in(const Site &site, const Framework &truss)
{
  const Path layers = layer_directions(site.model);
  const auto leaves_layers = [&](const Link &link)
  { return !link.is_strut && link.width && !is_among(layers, link.axis_at(truss.nodes).tangent()); };
  return has_skew_steel(site) && std::any_of(truss.links.begin(), truss.links.end(), leaves_layers)
           ? TieDirections::outline
           : TieDirections::layers;
}

double Track::width_of_bars() const
{
  double width = 0;
  for (const BarLeg &leg : legs)
    width = std::max(width, 2 * std::abs(Strip(line).across(leg.line.start)));
  return width;
}

bool is_on_line_load(const Site &site, const SpaceVector &point, const double reach)
{
  for (const Load &load : site.model.loads)
    for (std::size_t k = 1; load.is_traction() && k < load.line.size(); ++k)
      if (Segment{load.line[k - 1], load.line[k]}.distance_to(point) <= reach)
        return true;
  return false;
}

double chord_inset(const Site &site) { return usual_inset * site.body.depth(); }

Tracks lay_tracks(const Site &site, const Recipe &recipe, const Framework &seed)
{
  return TrackLayer(site, recipe).lay(seed);
}
}
