#include <traglast/input/shapes.h>
#include <traglast/model/limits.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// Draughtsmen run lines past a corner on purpose, and so much farther than they miss one.
constexpr double overshoot_over_tolerance = 50;
/// A gap in a line of up to so many tolerances is more likely a slip than meant.
constexpr double suspicious_gap = 25;
/// Lines whose sine is less have no sharp crossing.
constexpr double least_crossing_sine = 0.02;

std::string place_text(const SpaceVector &point)
{
  return fmt::format("({:.10g}, {:.10g}) mm", std::round(point[0]) + 0.0, std::round(point[1]) + 0.0);
}

/// The point of the first one's straight line that is nearest to the second one's.
std::optional<SpaceVector> crossing_of(const Segment &first, const Segment &second)
{
  const SpaceVector normal = cross(first.tangent(), second.tangent());
  if (!(normal.norm() > least_crossing_sine))
    return std::nullopt;
  return first.start +
         cross(second.start - first.start, second.tangent()) * normal / normal.norm_square() * first.tangent();
}

/// The parts of a segment that none of the others lies on.
std::vector<Segment> uncovered(const Segment &own, const std::vector<Segment> &others, const double reach)
{
  const SpaceVector along = own.tangent();
  const double length = own.length();
  std::vector<std::pair<double, double>> covers = {{length, length}};
  for (const Segment &other : others)
  {
    const double from = std::clamp((other.start - own.start) * along, 0.0, length);
    const double to = std::clamp((other.end - own.start) * along, 0.0, length);
    if (std::abs(to - from) > 2 * reach && other.distance_to(own.start + from * along) <= reach &&
        other.distance_to(own.start + to * along) <= reach)
      covers.emplace_back(std::minmax(from, to));
  }
  if (covers.size() == 1)
    return {own};
  std::sort(covers.begin(), covers.end());
  std::vector<Segment> parts;
  double done = 0;
  for (const auto &[from, to] : covers)
  {
    if (from > done + reach)
      parts.push_back({own.start + done * along, from == length ? own.end : own.start + from * along});
    done = std::max(done, to);
  }
  return parts;
}

class Healer
{
public:
  Healer(const bool are_outlines, const double reach, Sketch &sketch)
    : are_outlines(are_outlines), reach(reach), sketch(sketch)
  {
  }

  std::vector<Stroke> heal(std::vector<Stroke> given)
  {
    std::size_t n_points = 0;
    for (Stroke &stroke : given)
      if ((n_points += (stroke.points = straightened(stroke.points)).size()) > 2 * Limits::points)
        throw InputError(stroke.location,
                         fmt::format("the layer has more than {} points; simplify it", Limits::points));
    strokes = join_strokes(without_overlaps(given), reach);
    close_gaps();
    strokes = join_strokes(strokes, reach);
    if (!are_outlines)
      return strokes;
    if (std::all_of(strokes.begin(), strokes.end(), is_closed))
      return strokes;
    cut_at_crossings();
    drop_overshoots();
    return join_strokes(strokes, reach);
  }

private:
  /// An end of an open stroke, as a segment that runs out of it.
  struct End
  {
    Stroke *stroke;
    SpaceVector *point;
    Segment last;
  };

  void note(const Location &location, const Sentence &text)
  {
    constexpr std::size_t most_notes = 10;
    if (n_notes++ < most_notes)
      sketch.notes.push_back(say("{}: {}{}", location.to_string(), text,
                                 n_notes == most_notes ? "; any more on this layer are mended too" : ""));
  }

  /// The longest strokes stay whole. Outlines that close may share their sides.
  std::vector<Stroke> without_overlaps(const std::vector<Stroke> &given)
  {
    std::vector<std::pair<std::pair<bool, double>, std::size_t>> order;
    for (std::size_t s = 0; s < given.size(); ++s)
      order.push_back({{!(are_outlines && is_closed(given[s])), -length_of(given[s].points)}, s});
    std::sort(order.begin(), order.end());
    std::vector<Segment> drawn;
    std::vector<std::vector<Stroke>> pieces(given.size());
    for (const auto &[rank, s] : order)
    {
      const Stroke &stroke = given[s];
      double lost = 0;
      for (const Segment &segment : segments_of(stroke.points))
      {
        lost += segment.length();
        for (const Segment &part :
             rank.first &&segment.length() > 0 ? uncovered(segment, drawn, reach) : std::vector<Segment>{segment})
        {
          if (pieces[s].empty() || pieces[s].back().points.back() != part.start)
            pieces[s].emplace_back(stroke).points = {part.start};
          pieces[s].back().points.push_back(part.end);
          drawn.push_back(part);
          lost -= part.length();
        }
      }
      if (lost > reach && are_outlines && !stroke.borders_hatch)
        note(stroke.location, say("{} of this line are drawn twice, and count once", as_length(lost, 4)));
      else if (lost > reach && !are_outlines)
        sketch.remarks.doubt(stroke.location,
                             say("{} of this line overlap another of its layer. What is drawn twice counts once, and "
                                 "pieces in line become one. For a lap or a second bar, use two layers.",
                                 as_length(lost, 4)));
    }
    std::vector<Stroke> all;
    for (const std::vector<Stroke> &own : pieces)
      all.insert(all.end(), own.begin(), own.end());
    return all;
  }

  std::vector<End> free_ends()
  {
    Junctions junctions(reach);
    std::map<Index, std::vector<End>> ends_at;
    for (Stroke &stroke : strokes)
      if (Path &points = stroke.points; !is_closed(stroke))
      {
        ends_at[junctions.number_of(points.front())].push_back({&stroke, &points.front(), {points[1], points.front()}});
        ends_at[junctions.number_of(points.back())].push_back(
          {&stroke, &points.back(), {points[points.size() - 2], points.back()}});
      }
    std::vector<End> ends;
    for (const auto &[junction, own] : ends_at)
      if (own.size() == 1)
        ends.push_back(own.front());
    return ends;
  }

  void close_gaps()
  {
    const std::vector<End> ends = free_ends();
    std::vector<bool> is_joined(ends.size(), false);
    for (std::size_t i = 0; i < ends.size(); ++i)
      for (std::size_t j = 0; j < i && !is_joined[i]; ++j)
      {
        const End &first = ends[j];
        const End &second = ends[i];
        const double gap = (first.last.end - second.last.end).norm();
        if (is_joined[j] || gap > suspicious_gap * sketch.tolerance ||
            (first.stroke == second.stroke && first.stroke->points.size() < 4))
          continue;
        // Bars that end side by side are not one.
        const double facing = -first.last.tangent() * second.last.tangent();
        const SpaceVector middle = (first.last.end + second.last.end) / 2.0;
        if (gap <= sketch.tolerance && facing > -0.9)
        {
          const SpaceVector corner = crossing_of(first.last, second.last).value_or(middle);
          *first.point = *second.point = (corner - middle).norm() <= sketch.tolerance ? corner : middle;
          is_joined[i] = is_joined[j] = true;
          note(second.stroke->location, say("a gap of {} at {} is closed", as_length(gap, 2), place_text(middle)));
        }
        else if (!are_outlines && facing > 0.9 && first.last.tangent() * (second.last.end - first.last.end) > gap / 2)
          sketch.remarks.doubt(second.stroke->location,
                               say("This line has a gap of {} at {}, so its pieces stay apart. If they are one, close "
                                   "it, or raise the 'Tolerance' of the 'Geometry'.",
                                   as_length(gap, 2), place_text(middle)));
      }
  }

  /// Cuts open strokes where they cross, or where one ends within the tolerance of another.
  void cut_at_crossings()
  {
    std::vector<Stroke> cut;
    std::vector<Stroke> sides;
    for (const Stroke &stroke : strokes)
      if (is_closed(stroke))
        cut.push_back(stroke);
      else
        for (const Segment &side : segments_of(stroke.points))
          sides.emplace_back(stroke).points = {side.start, side.end};
    for (const Stroke &side : sides)
    {
      const Segment own = {side.points[0], side.points[1]};
      std::map<double, SpaceVector> stops = {{0, own.start}, {own.length(), own.end}};
      for (const Stroke &other : sides)
        if (const std::optional<SpaceVector> point = crossing_of(own, {other.points[0], other.points[1]});
            point && own.distance_to(*point) <= sketch.tolerance &&
            distance_to(segments_of(other.points), *point) <= sketch.tolerance)
          stops[(*point - own.start) * own.tangent()] = *point;
      for (std::map<double, SpaceVector>::const_iterator stop = std::next(stops.begin()); stop != stops.end(); ++stop)
        cut.emplace_back(side).points = {std::prev(stop)->second, stop->second};
      if (cut.size() > 4 * Limits::points)
        throw InputError(side.location,
                         "the lines of this layer cross too often to be outlines; move the others to another layer");
    }
    strokes.clear();
    std::copy_if(cut.begin(), cut.end(), std::back_inserter(strokes),
                 [this](const Stroke &stroke) { return length_of(stroke.points) > reach; });
  }

  void drop_overshoots()
  {
    std::map<const Stroke *, unsigned int> n_free;
    for (const End &end : free_ends())
      ++n_free[end.stroke];
    std::vector<Stroke> kept;
    for (const Stroke &stroke : strokes)
      if (const double length = length_of(stroke.points);
          n_free[&stroke] == 1 && length <= overshoot_over_tolerance * sketch.tolerance)
        note(stroke.location,
             say("an overshoot of {} at {} is cut off", as_length(length), place_text(stroke.points.front())));
      else
        kept.push_back(stroke);
    strokes = kept;
  }

  const bool are_outlines;
  const double reach;
  Sketch &sketch;
  std::vector<Stroke> strokes;
  std::size_t n_notes = 0;
};
}

std::vector<Stroke> healed(std::vector<Stroke> strokes, const bool are_outlines, const double reach, Sketch &sketch)
{
  return Healer(are_outlines, reach, sketch).heal(std::move(strokes));
}
}
