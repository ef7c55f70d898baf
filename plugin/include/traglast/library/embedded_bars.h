#pragma once

#include <deal.II/fe/mapping.h>
#include <deal.II/grid/tria.h>

namespace Traglast
{
/// The part of a straight line that lies in one cell, as shares of the way from its start to its end.
struct LinePiece
{
  double from = 0;
  double to = 0;
};

/// A line along a face belongs to the cell on its left, and on the boundary to the cell that there is. So the pieces of
/// all cells cover it once.
std::vector<LinePiece> pieces_within(const dealii::Mapping<2> &mapping,
                                     const dealii::Triangulation<2>::cell_iterator &cell, const dealii::Point<2> &start,
                                     const dealii::Point<2> &end);
}
