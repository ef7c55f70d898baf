#pragma once

#include <traglast/bounds/assembly.h>
#include <traglast/bounds/bar_elements.h>
#include <traglast/bounds/fields.h>
#include <traglast/conic/solver.h>

namespace Traglast
{
/// The lower bound's elements: linear stress in each cell, and a quadratic force in each bar.
/// Point `3 c + i` is corner i of cell c, and those of the strips follow. Tractions balance at both ends of each edge,
/// and the divergence in each cell.
class StressElements : public Discretisation
{
public:
  explicit StressElements(const Mesh &mesh);

  StressField field(const Assembly &assembly, const Conic::Solution &solution, double tension_allowance) const;

  /// How far the multipliers are from a mechanism: at each corner of a cell, the velocities of its two edges disagree.
  CellValues mismatch(const Conic::Vector &unknowns) const;

private:
  std::vector<Entity> homes_of_points() const;

  BarElements bars;
  /// Their line points come last.
  std::vector<ContactPiece> contacts;
  std::size_t first_contact = 0;
};
}
