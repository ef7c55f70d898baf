#pragma once

#include <traglast/analyse.h>

#include <deal.II/dofs/dof_handler.h>
#include <deal.II/grid/tria.h>
#include <deal.II/lac/vector.h>

// From a program's triangulation to a structure, and from a load path to the program's vectors.
namespace Traglast
{
/// Gives outlines and lines to the subsections that have none so far, as a `Geometry` file does. Their `From` names
/// layers such as `material id 0` and `boundary id 2`, or `*` for all cells. Coordinates are in mm.
/// The cells give the shape only: triangles or quadrilaterals, locally refined or not. A boundary that has a manifold
/// becomes a polygon within the concrete. All ranks of a distributed triangulation call this, and each gets the shape
/// of all cells, so ask before you refine far. Throws InputError, and then changes nothing.
void take_geometry(Structure &structure, const dealii::Triangulation<2> &triangulation);

/// One step of the load path, ready for `DataOut<2, spacedim>`. Panels in space need a `spacedim` of 3.
template <int spacedim = 2>
struct StepSolution
{
  /// Throws as `Result::step_field`, and std::invalid_argument if `spacedim` is too small.
  StepSolution(const Result &result, std::size_t step);

  /// The triangles of the load path, in the structure's coordinates. Each panel is a piece of its own.
  dealii::Triangulation<2, spacedim> triangulation;
  /// Quadratic, with `spacedim` components.
  dealii::DoFHandler<2, spacedim> dof_handler;
  /// In mm.
  dealii::Vector<double> displacement;
  /// The cell data of `Result::step_field`, for each active cell. Components end in `_0`, `_1` and `_2`, and a name has
  /// `_` for what DataOut would refuse.
  std::map<std::string, dealii::Vector<double>> cell_data;
};
}
