#pragma once

#include <traglast/increments/increment.h>
#include <traglast/library/cell_histories.h>
#include <traglast/library/dof_ties.h>

namespace Traglast
{
/// A program's own discretisation, as the increments take it. It has the rank's locally owned cells alone.
class OwnElements
{
public:
  struct OwnCell
  {
    CellSpan span;
    double diameter = 0;
    /// Its membrane points and its steel points run from the first to the second of each pair.
    std::pair<std::size_t, std::size_t> membrane_points;
    std::pair<std::size_t, std::size_t> steel_points;
  };

  /// All ranks come here, and all throw std::runtime_error if the problem makes no sense on one of them.
  explicit OwnElements(const LoadPath::Problem &problem);

  std::vector<CellSpan> spans() const;
  CellHistories histories_of(const PathState &state) const;
  /// With no displacements. All ranks come here, and throw if the histories are not of this structure.
  PathState state_from(const CellHistories &histories) const;

  Body body;
  /// `growing_size` is the sum of the magnitudes.
  BodyLoads loads;
  std::optional<DofTies> ties;
  /// By their active cell indices.
  std::map<unsigned int, OwnCell> cells;
  std::vector<dealii::Point<2>> membrane_places;
  std::vector<dealii::Point<2>> steel_places;

private:
  class Assembler;

  void find_scales(const std::vector<WallBar> &bars);
};
}
