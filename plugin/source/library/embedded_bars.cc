#include <traglast/library/embedded_bars.h>

#include <deal.II/grid/tria_accessor.h>
#include <deal.II/grid/tria_iterator.h>

namespace Traglast
{
namespace
{
/// Of a face, which may be curved. They miss a quarter circle by 0.1 % of its radius.
constexpr unsigned int chords_of_face = 16;
/// Over the length of a line: what lies nearer to it lies on it.
constexpr double on_line = 1e-9;

/// Of a point: how far along a line it lies, and how far to its left, over its length.
struct LinePlace
{
  double along = 0;
  double left = 0;
};

/// Two cells that share a face get the same crossing from it, in whichever sense they walk.
void add_crossing(std::vector<double> &crossings, const LinePlace &first, const LinePlace &second)
{
  if ((first.left > on_line) != (second.left > on_line))
    crossings.push_back(first.along +
                        (second.along - first.along) * (on_line - first.left) / (second.left - first.left));
}
}

std::vector<LinePiece> pieces_within(const dealii::Mapping<2> &mapping,
                                     const dealii::Triangulation<2>::cell_iterator &cell, const dealii::Point<2> &start,
                                     const dealii::Point<2> &end)
{
  const dealii::Tensor<1, 2> direction = (end - start) / start.distance_square(end);
  const auto place_of = [&](const dealii::Point<2> &point)
  {
    return LinePlace{(point - start) * direction,
                     direction[0] * (point[1] - start[1]) - direction[1] * (point[0] - start[0])};
  };
  const LinePlace centre = place_of(mapping.get_center(cell, false));
  const double reach = 2 * cell->diameter() * direction.norm();
  if (std::abs(centre.left) > reach || centre.along < -reach || centre.along > 1 + reach)
    return {};

  const dealii::ReferenceCell shape = cell->reference_cell();
  std::vector<double> crossings;
  std::vector<LinePiece> pieces;
  for (const unsigned int f : cell->face_indices())
  {
    const dealii::Point<2> first = shape.vertex<2>(shape.face_to_cell_vertices(f, 0, 1));
    const dealii::Point<2> last = shape.vertex<2>(shape.face_to_cell_vertices(f, 1, 1));
    std::vector<LinePlace> places;
    for (unsigned int k = 0; k <= chords_of_face; ++k)
      places.push_back(
        place_of(mapping.transform_unit_to_real_cell(cell, first + (last - first) * k / double{chords_of_face})));
    for (unsigned int k = 0; k < chords_of_face; ++k)
      add_crossing(crossings, places[k], places[k + 1]);
    if (cell->at_boundary(f) && centre.left < 0 &&
        std::all_of(places.begin(), places.end(),
                    [](const LinePlace &place) { return std::abs(place.left) <= on_line; }))
      pieces.push_back(
        {std::min(places.front().along, places.back().along), std::max(places.front().along, places.back().along)});
  }
  std::sort(crossings.begin(), crossings.end());
  for (std::size_t k = 0; k + 1 < crossings.size(); k += 2)
    pieces.push_back({crossings[k], crossings[k + 1]});

  // A line through a vertex cuts a speck off the cells beside it.
  constexpr double speck = 1e3 * on_line;
  std::vector<LinePiece> within;
  for (const auto &[from, to] : pieces)
    if (std::min(to, 1.0) - std::max(from, 0.0) > speck)
      within.push_back({std::max(from, 0.0), std::min(to, 1.0)});
  return within;
}
}
