#pragma once

#include <traglast/materials/response.h>
#include <traglast/parallel/team.h>

#include <deal.II/grid/cell_id.h>

#include <deal.II/base/point.h>
#include <optional>

namespace Traglast
{
/// The part of a coarse cell that one of its descendants is, on a line on which each cell has its children in turn.
/// Two cells overlap if and only if their spans do, whatever refinements lie between them.
struct CellSpan
{
  CellSpan() = default;
  explicit CellSpan(const dealii::CellId &id);

  bool lies_before(const CellSpan &other) const
  {
    return std::tie(coarse_cell, end) <= std::tie(other.coarse_cell, other.start);
  }
  bool operator==(const CellSpan &other) const
  {
    return coarse_cell == other.coarse_cell && start == other.start && end == other.end;
  }

  double coarse_cell = 0;
  double start = 0;
  double end = 1;
};

/// What the points of one cell remember.
struct CellHistory
{
  struct InMembrane
  {
    dealii::Point<2> place;
    MembraneHistory history;
  };

  struct InBar
  {
    dealii::Point<2> place;
    std::size_t bar = 0;
    double plastic_strain = 0;
  };

  CellSpan span;
  double diameter = 0;
  std::vector<InMembrane> in_membrane = {};
  std::vector<InBar> in_bars = {};

  void append_to(std::vector<double> &numbers) const;
};

/// Those of a rank, by rising span.
class CellHistories
{
public:
  CellHistories() = default;
  explicit CellHistories(std::vector<CellHistory> cells);
  /// From what they have appended. Throws std::runtime_error if the numbers end early.
  explicit CellHistories(const std::vector<double> &numbers);

  /// Of the histories of all ranks, those that overlap the given cells of this one. All ranks come here.
  CellHistories dealt_to(std::vector<CellSpan> spans, const Team &team) const;

  /// That of the nearest point in the cells that overlap a span. Null if there are none, or they lie elsewhere.
  const MembraneHistory *nearest_in_membrane(const CellSpan &span, const dealii::Point<2> &place) const;
  std::optional<double> nearest_in_bar(const CellSpan &span, std::size_t bar, const dealii::Point<2> &place) const;

  const std::vector<CellHistory> &all() const { return cells; }

private:
  std::vector<CellHistory> cells;
};
}
