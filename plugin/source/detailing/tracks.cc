#include <traglast/code_check/limbs.h>
#include <traglast/detailing/tracks.h>

namespace Traglast
{
namespace
{
// All in mm.
/// From the cover to the axis of the outermost layer: a net and half a thick bar.
constexpr double axis_behind_cover = 30;
/// Half the thickest bar.
constexpr double half_of_bar = 20;
constexpr double step_of_stations = 50;
/// Parallel bars that are nearer than this would be in each other's way.
constexpr double least_track_distance = 70;
/// A shorter side is a chamfer or a piece of a curve, and a shorter track anchors no bar.
constexpr double shortest_side = 150;

bool lies_beside(const Segment &line, const SpaceVector &point, const SpaceVector &direction, const double distance)
{
  return cross(line.tangent(), direction).norm() < 0.02 && line.distance_to(point) < distance;
}
}

std::size_t Track::station_at(const double place) const
{
  return static_cast<std::size_t>(
    std::lround(std::clamp((place - extent.from) / extent.length(), 0.0, 1.0) * static_cast<double>(areas.size() - 1)));
}

void Track::want(const Extent &stretch, const double area)
{
  for (std::size_t s = station_at(stretch.from); s <= station_at(stretch.to); ++s)
    areas[s] = std::max(areas[s], area);
}

double TrackFinder::cover_of(const PanelIndex panel) const
{
  double cover = 0;
  for (const Zone &zone : model.zones)
    cover = std::max(cover, zone.panel == panel ? model.materials[zone.material].cover.value_or(0) : 0);
  return cover;
}

bool TrackFinder::goes_on_at(const SpaceVector &point) const
{
  return std::any_of(model.supports.begin(), model.supports.end(),
                     [&](const Support &support)
                     {
                       return (support.type == SupportType::fixed || support.type == SupportType::symmetry) &&
                              !support.loose && distance_to(segments_of(support.line), point) <= model.snapping_reach();
                     });
}

Reach TrackFinder::reach_of(const PanelIndex panel, const SpaceVector &point, const SpaceVector &direction) const
{
  const SpaceVector across = cross(model.panels[panel].frame.normal, direction);
  const double cover = cover_of(panel);
  Reach reach;
  for (unsigned int end = 0; end < 2; ++end)
  {
    const SpaceVector ahead = (end == 0 ? -1.0 : 1.0) * direction;
    const double to_edge = neighbourhood.room_beside(panel, point, ahead).to_edge;
    // Lines to both sides find the edges that a bar would graze, and those that it meets askew.
    double free = to_edge;
    for (const double sense : {-1.0, 1.0})
      free =
        std::min(free, neighbourhood.room_beside(panel, point + sense * (cover + half_of_bar) * across, ahead).to_edge);
    reach.is_held[end] = goes_on_at(point + to_edge * ahead) && to_edge - free < cover + half_of_bar;
    (end == 0 ? reach.extent.from : reach.extent.to) =
      (point + (reach.is_held[end] ? to_edge : free - cover) * ahead) * direction;
  }
  return reach;
}

std::optional<Track> TrackFinder::track_through(const PanelIndex panel, SpaceVector point,
                                                const SpaceVector &inwards) const
{
  const Frame &frame = model.panels[panel].frame;
  SpaceVector direction = cross(inwards, frame.normal);
  direction *= direction * (frame.x + 1e-3 * frame.y) < 0 ? -1 : 1;
  const auto is_taken = [&](const Bar &bar)
  {
    const std::vector<Segment> pieces = segments_of(bar.path);
    return std::any_of(pieces.begin(), pieces.end(),
                       [&](const Segment &piece)
                       {
                         return lies_beside(piece, point + ((piece.start - point) * direction) * direction, direction,
                                            least_track_distance);
                       });
  };
  while (std::any_of(model.bars.begin(), model.bars.end(), is_taken))
    point += least_track_distance / 2 * inwards;
  if (!model.panels[panel].covers(point, model.tolerance()) ||
      std::min(neighbourhood.room_beside(panel, point, inwards).to_edge,
               neighbourhood.room_beside(panel, point, -inwards).to_edge) < cover_of(panel) + half_of_bar)
    return std::nullopt;
  Track track = {panel, point - (point * direction) * direction, direction, inwards,
                 reach_of(panel, point, direction).extent};
  if (track.extent.length() < shortest_side)
    return std::nullopt;
  track.areas.resize(static_cast<std::size_t>(std::ceil(track.extent.length() / step_of_stations)) + 1);
  return track;
}

void TrackFinder::add_beside(Tracks &tracks, const PanelIndex panel, const Segment &side, const SpaceVector &inwards,
                             const double trimming) const
{
  const SpaceVector middle = (side.start + side.end) / 2.0;
  const std::optional<Track> track =
    track_through(panel, middle + (cover_of(panel) + axis_behind_cover) * inwards, inwards);
  if (!track || goes_on_at(middle) || neighbourhood.room_beside(panel, middle, -inwards).to_edge > cover_of(panel))
    return;
  const SpaceVector beside = track->point_at(middle * track->direction);
  const Tracks::iterator known =
    std::find_if(tracks.begin(), tracks.end(),
                 [&](const Track &other)
                 {
                   return model.panels[other.panel].runs_along(inwards) &&
                          lies_beside(other.line(), beside, track->direction, least_track_distance);
                 });
  Track &own = known != tracks.end() ? *known : tracks.emplace_back(*track);
  own.want(extent_of({side.start, side.end}, own.direction), trimming);
}

Tracks TrackFinder::along_edges(const double trimming) const
{
  Tracks tracks;
  for (PanelIndex p = 0; p < model.panels.size(); ++p)
  {
    const Panel &panel = model.panels[p];
    const std::array<SpaceVector, 2> axes = axes_of(panel);
    std::vector<Segment> sides = panel.boundary();
    std::stable_sort(sides.begin(), sides.end(),
                     [](const Segment &a, const Segment &b) { return a.length() > b.length() + 1; });
    for (const Segment &side : sides)
    {
      const SpaceVector middle = (side.start + side.end) / 2.0;
      SpaceVector inwards = cross(panel.frame.normal, side.tangent());
      inwards *= panel.covers(middle + model.snapping_reach() * inwards, model.tolerance()) ? 1 : -1;
      const bool has_net_bar = std::abs((inwards * axes[0]) * (inwards * axes[1])) < 1e-6 &&
                               middle * inwards <= extent_of(panel.outline, inwards).from + model.snapping_reach();
      if (side.length() >= shortest_side)
        add_beside(tracks, p, side, inwards, has_net_bar ? 0 : trimming);
    }
    // A round opening gets the box around it. One that the net's bars can pass needs no trimming.
    for (const Opening &opening : panel.openings)
      if (const std::vector<Segment> rim = sides_of(opening.outline);
          std::all_of(rim.begin(), rim.end(), [](const Segment &side) { return side.length() < shortest_side; }))
        for (const SpaceVector &outwards : {axes[0], -axes[0], axes[1], -axes[1]})
        {
          const SpaceVector along = cross(panel.frame.normal, outwards);
          const Extent width = extent_of(opening.outline, along);
          const SpaceVector foot = panel.frame.foot() + extent_of(opening.outline, outwards).to * outwards;
          if (width.length() >= shortest_side)
            add_beside(tracks, p, {foot + width.from * along, foot + width.to * along}, outwards, trimming);
        }
  }
  return tracks;
}

void TrackFinder::fill_in(Tracks &tracks, const double spacing) const
{
  for (PanelIndex p = 0; p < model.panels.size(); ++p)
  {
    const Panel &panel = model.panels[p];
    for (const SpaceVector &across : axes_of(panel))
    {
      const SpaceVector along = cross(panel.frame.normal, across);
      const Extent width = extent_of(panel.outline, across);
      const Extent length = extent_of(panel.outline, along);
      const long n_strips = std::lround(width.length() / spacing);
      for (long i = 1; i < n_strips; ++i)
        for (long j = 0; (static_cast<double>(j) + 0.5) * spacing < length.length(); ++j)
          if (const SpaceVector point =
                panel.frame.foot() +
                (width.from + width.length() * static_cast<double>(i) / static_cast<double>(n_strips)) * across +
                (length.from + (static_cast<double>(j) + 0.5) * spacing) * along;
              nearest_track(tracks, point, along, spacing / 2) == nullptr)
            if (const std::optional<Track> track = track_through(p, point, across);
                track &&
                nearest_track(tracks, track->point_at(point * track->direction), along, spacing / 2) == nullptr)
              tracks.push_back(*track);
    }
  }
}

Track *nearest_track(Tracks &tracks, const SpaceVector &point, const SpaceVector &direction, double within)
{
  Track *nearest = nullptr;
  for (Track &track : tracks)
    if (const double distance = track.line().distance_to(point);
        distance < within && std::abs(track.direction * direction) >= std::sqrt(0.5) * direction.norm())
    {
      nearest = &track;
      within = distance;
    }
  return nearest;
}
}
