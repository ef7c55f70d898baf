#pragma once

#include <materials/random_material.h>
#include <traglast/load_path.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_simplex_p.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_fe.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/lac/vector.h>

namespace Traglast::Testing
{
/// The line load at a point of the boundary, from its outward normal.
using EdgeLoad = std::function<PlaneVector(const dealii::Point<2> &, const PlaneVector &)>;

constexpr double square_side = 1000;

inline EdgeLoad load_of_stress(const Stress &stress)
{
  return [stress](const dealii::Point<2> &, const PlaneVector &normal) { return thickness * stress * normal; };
}

inline EdgeLoad load_on_top(const double along, const double up)
{
  return [=](const dealii::Point<2> &, const PlaneVector &normal)
  { return normal[1] > 0.5 ? plane_vector(along, up) : PlaneVector(); };
}

/// The boundary ids are 0 left, 1 right, 2 below and 3 above.
inline void make_square(dealii::Triangulation<2> &triangulation, const unsigned int n_cells,
                        const bool has_triangles = false)
{
  if (has_triangles)
    dealii::GridGenerator::subdivided_hyper_cube_with_simplices(triangulation, n_cells, 0, square_side);
  else
    dealii::GridGenerator::subdivided_hyper_cube(triangulation, n_cells, 0, square_side);
  for (const dealii::Triangulation<2>::active_face_iterator &face : triangulation.active_face_iterators())
    if (const dealii::Point<2> centre = face->center(); face->at_boundary())
      face->set_boundary_id(centre[0] < 1 ? 0 : centre[0] > square_side - 1 ? 1 : centre[1] < 1 ? 2 : 3);
}

/// What a deal.II program has, with one section.
struct OwnProgram
{
  OwnProgram(const dealii::Triangulation<2> &triangulation, const unsigned int degree, const Membrane &membrane)
    : dof_handler(triangulation)
  {
    wall.sections[0] = {membrane, thickness};
    if (triangulation.all_reference_cells_are_hyper_cube())
    {
      element = dealii::FESystem<2>(dealii::FE_Q<2>(degree), 2).clone();
      mapping = dealii::MappingQ<2>(degree).clone();
      quadrature = dealii::QGauss<2>(degree + 1);
    }
    else
    {
      element = dealii::FESystem<2>(dealii::FE_SimplexP<2>(degree), 2).clone();
      mapping = dealii::MappingFE<2>(dealii::FE_SimplexP<2>(1)).clone();
      quadrature = dealii::QGaussSimplex<2>(degree);
    }
  }

  /// On the triangulation as it is now.
  LoadPath::Problem problem()
  {
    dof_handler.distribute_dofs(*element);
    constraints.clear();
    constraints.reinit(dealii::DoFTools::extract_locally_relevant_dofs(dof_handler));
    dealii::DoFTools::make_hanging_node_constraints(dof_handler, constraints);
    for (const auto &[id, component] : held_components)
      dealii::DoFTools::make_zero_boundary_constraints(
        dof_handler, id, constraints, element->component_mask(dealii::FEValuesExtractors::Scalar(component)));
    LoadPath::Problem problem(*mapping, dof_handler, quadrature, constraints);
    problem.take_materials(wall);
    problem.growing_load = forces_of(growing);
    if (held)
      problem.held_load = forces_of(held);
    return problem;
  }

  /// They are not condensed.
  dealii::Vector<double> forces_of(const EdgeLoad &load) const
  {
    dealii::Vector<double> forces(dof_handler.n_dofs());
    dealii::FEFaceValues<2> values(*mapping, *element, dealii::QGauss<1>(element->degree + 1),
                                   dealii::update_values | dealii::update_quadrature_points |
                                     dealii::update_normal_vectors | dealii::update_JxW_values);
    std::vector<dealii::types::global_dof_index> dofs(element->n_dofs_per_cell());
    for (const LoadPath::Cell &cell : dof_handler.active_cell_iterators())
      for (const unsigned int face : cell->face_indices())
        if (cell->is_locally_owned() && cell->at_boundary(face))
        {
          values.reinit(cell, face);
          cell->get_dof_indices(dofs);
          for (const unsigned int q : values.quadrature_point_indices())
            for (const unsigned int i : values.dof_indices())
              forces[dofs[i]] += load(values.quadrature_point(q), values.normal_vector(q)) *
                                 values[dealii::FEValuesExtractors::Vector(0)].value(i, q) * values.JxW(q);
        }
    if (dof_handler.get_communicator() != MPI_COMM_SELF)
      MPI_Allreduce(MPI_IN_PLACE, forces.data(), static_cast<int>(forces.size()), MPI_DOUBLE, MPI_SUM,
                    dof_handler.get_communicator());
    return forces;
  }

  std::unique_ptr<dealii::FiniteElement<2>> element;
  std::unique_ptr<dealii::Mapping<2>> mapping;
  dealii::Quadrature<2> quadrature;
  dealii::DoFHandler<2> dof_handler;
  dealii::AffineConstraints<double> constraints;
  Wall wall;
  /// Each is a boundary id and a component.
  std::vector<std::pair<dealii::types::boundary_id, unsigned int>> held_components;
  EdgeLoad held;
  EdgeLoad growing;
};

/// A squat wall on a fixed base with a skew bar, under a held load and a growing shear on its top.
inline void make_cantilever(OwnProgram &program)
{
  program.held_components = {{2, 0}, {2, 1}};
  program.held = load_on_top(0, -0.05 * fc * thickness);
  program.growing = load_on_top(0.1 * fc * thickness, 0);
  program.wall.bars = {{{{110, 0}, {370, square_side}}, 200, {fy}}};
  program.wall.supports = {{2, WallSupport::fixed}};
  program.wall.loads = {{3, {plane_vector(0, -0.05 * fc * thickness), {}, 0, true}},
                        {3, {plane_vector(0.1 * fc * thickness, 0)}}};
}

inline double collapse_factor_of(LoadPath &path)
{
  while (path.step())
    ;
  EXPECT_EQ(path.ending(), LoadPath::Ending::plateau);
  return path.steps().back().load_factor;
}

/// Refines the locally owned cells that are low and to the left.
inline void refine_heel(dealii::Triangulation<2> &triangulation)
{
  for (const dealii::Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
    if (cell->is_locally_owned() && cell->center()[0] + 2 * cell->center()[1] < 0.9 * square_side)
      cell->set_refine_flag();
  triangulation.execute_coarsening_and_refinement();
}
}
