#pragma once

#include <traglast/input/sketch.h>
#include <traglast/structure.h>

#include <deal.II/grid/tria.h>

#include <set>

namespace Traglast
{
/// The shape of a program's triangulation, with a layer for each material id and each boundary id.
struct DrawnCells
{
  Sketch sketch;
  std::set<dealii::types::material_id> material_ids;
  std::set<dealii::types::boundary_id> boundary_ids;
};

/// The ranks among which the cells are divided: this one alone, if it has them all.
MPI_Comm holders_of(const dealii::Triangulation<2> &triangulation);

/// All of those ranks come here, and each gets the whole shape. Throws InputError.
DrawnCells drawn_cells_of(const dealii::Triangulation<2> &triangulation);

/// Fills the subsections that have no geometry. Throws InputError, and then changes nothing.
void take_sketch(Structure &structure, Sketch sketch);
}
