// A deal.II program that drives the material with its own Newton loop, on quadrilaterals.
// Half of a deep beam is pushed down until its load stops rising.

#include <traglast/materials/modified_coulomb.h>
#include <traglast/materials/response.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/sparse_direct.h>

#include <iostream>

namespace
{
using namespace dealii;

constexpr double span = 6000;
constexpr double height = 2000;
constexpr double thickness = 200;
constexpr double strength = 20;
constexpr double ratio = 0.004;
constexpr Traglast::Steel steel{500, false};

class DeepBeam
{
public:
  DeepBeam() : element(FE_Q<2>(2), 2), dof_handler(triangulation), quadrature(3)
  {
    GridGenerator::subdivided_hyper_rectangle(triangulation, {9, 11}, {0, 0}, {span / 2, height}, true);
    dof_handler.distribute_dofs(element);
    // The left face is held vertically, and the right one, at midspan, horizontally.
    DoFTools::make_zero_boundary_constraints(dof_handler, 0, constraints,
                                             element.component_mask(FEValuesExtractors::Scalar(1)));
    DoFTools::make_zero_boundary_constraints(dof_handler, 1, constraints,
                                             element.component_mask(FEValuesExtractors::Scalar(0)));
    constraints.close();
    DynamicSparsityPattern couplings(dof_handler.n_dofs());
    DoFTools::make_sparsity_pattern(dof_handler, couplings, constraints);
    pattern.copy_from(couplings);
    tangent.reinit(pattern);
    for (Vector<double> *vector : {&displacement, &internal_forces, &unit_load})
      vector->reinit(dof_handler.n_dofs());
    histories.resize(triangulation.n_active_cells() * quadrature.size());
    assemble_load();
  }

  /// Finds equilibrium at a mean deflection of the top face, and returns the line load.
  double push_to(const double deflection)
  {
    for (unsigned int iteration = 0; iteration < 200; ++iteration)
    {
      const std::vector<Traglast::MembraneHistory> reached = assemble();
      Vector<double> correction = internal_forces;
      correction.sadd(-1, line_load, unit_load);
      const double missing_work = deflection * span / 2 - unit_load * displacement;
      if (iteration > 0 && correction.l1_norm() < 1e-4 * line_load * span)
      {
        histories = reached;
        return line_load;
      }
      SparseDirectUMFPACK solver;
      solver.initialize(tangent);
      Vector<double> response = unit_load;
      solver.solve(correction);
      solver.solve(response);
      const double load_change = (missing_work - unit_load * correction) / (unit_load * response);
      correction.add(load_change, response);
      line_load += load_change;
      advance(correction, iteration > 0);
    }
    throw std::runtime_error("Newton's method does not converge");
  }

private:
  /// The energy is convex, so a step is halved until the energy still falls at its end.
  void advance(Vector<double> step, const bool may_shorten)
  {
    displacement += step;
    for (unsigned int cut = 0; may_shorten && cut < 12; ++cut)
    {
      assemble();
      if (internal_forces * step <= 0)
        return;
      step /= 2;
      displacement -= step;
    }
  }

  void assemble_load()
  {
    FEFaceValues<2> values(element, QGauss<1>(3), update_values | update_JxW_values);
    std::vector<types::global_dof_index> dofs(element.n_dofs_per_cell());
    for (const DoFHandler<2>::active_cell_iterator &cell : dof_handler.active_cell_iterators())
      if (cell->at_boundary(3))
      {
        values.reinit(cell, 3);
        cell->get_dof_indices(dofs);
        for (const unsigned int q : values.quadrature_point_indices())
          for (const unsigned int i : values.dof_indices())
            unit_load[dofs[i]] -= values.shape_value_component(i, q, 1) * values.JxW(q);
      }
    constraints.set_zero(unit_load);
  }

  /// Returns the histories that the present displacement would leave.
  std::vector<Traglast::MembraneHistory> assemble()
  {
    // Open cracks have no stiffness, so a little of the elastic one keeps the matrix regular. The forces are exact.
    const Traglast::Tangent floor = 1e-5 * web.concrete->elastic_modulus() * identity_tensor<2>();
    const FEValuesExtractors::Vector field(0);
    FEValues<2> values(element, quadrature, update_gradients | update_JxW_values);
    std::vector<types::global_dof_index> dofs(element.n_dofs_per_cell());
    std::vector<Traglast::Strain> strains(quadrature.size());
    std::vector<Traglast::MembraneHistory> reached;
    tangent = 0;
    internal_forces = 0;
    for (const DoFHandler<2>::active_cell_iterator &cell : dof_handler.active_cell_iterators())
    {
      values.reinit(cell);
      values[field].get_function_symmetric_gradients(displacement, strains);
      FullMatrix<double> cell_tangent(dofs.size(), dofs.size());
      Vector<double> cell_forces(dofs.size());
      for (const unsigned int q : values.quadrature_point_indices())
      {
        const Traglast::MembraneResponse response = Traglast::respond(web, strains[q], histories[reached.size()]);
        reached.push_back(response.history);
        for (const unsigned int i : values.dof_indices())
        {
          const Traglast::Strain test = thickness * values.JxW(q) * values[field].symmetric_gradient(i, q);
          const Traglast::Stress stiffness = test * (response.tangent + floor);
          cell_forces[i] += test * response.stress;
          for (const unsigned int j : values.dof_indices())
            cell_tangent(i, j) += stiffness * values[field].symmetric_gradient(j, q);
        }
      }
      cell->get_dof_indices(dofs);
      constraints.distribute_local_to_global(cell_tangent, cell_forces, dofs, tangent, internal_forces);
    }
    return reached;
  }

  const Traglast::Membrane web{
    std::make_shared<Traglast::ModifiedCoulomb>(Traglast::ModifiedCoulomb::Properties{strength}),
    {{0, ratio, steel}, {numbers::PI / 2, ratio, steel}}};
  Triangulation<2> triangulation;
  FESystem<2> element;
  DoFHandler<2> dof_handler;
  QGauss<2> quadrature;
  AffineConstraints<double> constraints;
  SparsityPattern pattern;
  SparseMatrix<double> tangent;
  Vector<double> displacement;
  Vector<double> internal_forces;
  Vector<double> unit_load;
  std::vector<Traglast::MembraneHistory> histories;
  double line_load = 0;
};
}

int main()
try
{
  DeepBeam beam;
  double line_load = 0;
  for (unsigned int step = 0; step < 12; ++step)
  {
    const double deflection = 2 * std::pow(1.4, step);
    line_load = beam.push_to(deflection);
    std::cout << deflection << " mm: " << line_load << " kN/m\n";
  }
  // Nielsen (1971)
  const double degree = ratio * steel.yield_strength / strength;
  const double exact = 4 * degree / (1 + degree) * strength * thickness * std::pow(height / span, 2);
  std::cout << "exact collapse load: " << exact << " kN/m\n";
  return std::abs(line_load / exact - 1) < 0.01 ? 0 : 1;
}
catch (const std::exception &error)
{
  std::cerr << error.what() << '\n';
  return 1;
}
