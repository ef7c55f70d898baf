// The tutorial program of docs/tutorial.md: a wall with a round opening, on adaptively refined quadrilaterals, from its
// parameter file to collapse. Run it as `mpirun -np 2 step_wall step_wall.prm`.

#include "pictures.h"

#include <traglast/load_path.h>
#include <traglast/material_parameters.h>
#include <traglast/materials/parameters.h>

#include <deal.II/base/conditional_ostream.h>
#include <deal.II/base/function.h>
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/distributed/grid_refinement.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/numerics/data_out.h>
#include <deal.II/numerics/error_estimator.h>

#include <filesystem>
#include <fstream>
#include <iostream>

namespace StepWall
{
using namespace dealii;
using Traglast::Dimension;
using Traglast::get_quantity;
using Traglast::LoadPath;
using TrilinosVector = TrilinosWrappers::MPI::Vector;

/// Those that `plate_with_a_hole` gives.
constexpr types::boundary_id base_id = 2;
constexpr types::boundary_id top_id = 3;
/// Of the collapse load. Before steel yields, the cracks do not show where the wall will fail.
constexpr double share_that_shows_cracks = 0.6;
/// Of the cells. Each refinement then about doubles their number.
constexpr double refined_share = 0.3;

/// The parameter file. Traglast declares and reads the material, and its helpers read any quantity with its unit.
struct Parameters
{
  explicit Parameters(const std::string &file)
  {
    ParameterHandler handler;
    const Traglast::MaterialParameters material;
    handler.add_parameter("Output directory", output_directory);
    declare_in(handler, "Geometry", {"Length", "Height", "Opening centre x", "Opening centre y", "Opening diameter"});
    declare_in(handler, "Edge bars", {"Area", "Design strength", "Edge distance"});
    declare_in(handler, "Loads", {"Floor", "Wind"});
    handler.enter_subsection("Discretisation");
    handler.add_parameter("Degree", degree, "", Patterns::Integer(1, 3));
    handler.add_parameter("Global refinements", n_global_refinements, "", Patterns::Integer(0, 8));
    handler.add_parameter("Adaptive refinements", n_adaptive_refinements, "", Patterns::Integer(0, 15));
    Traglast::declare(handler, "Target gap", "2 %", "Of the bounds.");
    handler.leave_subsection();
    handler.enter_subsection("Material");
    material.declare(handler);
    handler.leave_subsection();

    handler.parse_input(file);

    handler.enter_subsection("Material");
    wall.sections[0] = material.read(handler);
    handler.leave_subsection();
    const auto get = [&handler](const std::string &subsection, const std::string &name, const Dimension dimension)
    {
      handler.enter_subsection(subsection);
      const double value = get_quantity(handler, name, dimension, Traglast::Range::not_negative);
      handler.leave_subsection();
      return value;
    };
    size = {get("Geometry", "Length", Dimension::length), get("Geometry", "Height", Dimension::length)};
    centre = {get("Geometry", "Opening centre x", Dimension::length),
              get("Geometry", "Opening centre y", Dimension::length)};
    radius = get("Geometry", "Opening diameter", Dimension::length) / 2;

    const double distance = get("Edge bars", "Edge distance", Dimension::length);
    if (const double area = get("Edge bars", "Area", Dimension::area); area > 0)
      for (const double x : {distance, size[0] - distance})
        wall.bars.push_back({{{x, 0}, {x, size[1]}}, area, {get("Edge bars", "Design strength", Dimension::stress)}});
    floor.line_load = Traglast::plane_vector(0, -get("Loads", "Floor", Dimension::line_load));
    floor.is_dead = true;
    wind.line_load = Traglast::plane_vector(get("Loads", "Wind", Dimension::line_load), 0);
    wall.supports = {{base_id, Traglast::WallSupport::fixed}};
    wall.loads = {{top_id, floor}, {top_id, wind}};
    wall.target_gap = get("Discretisation", "Target gap", Dimension::number);
  }

  static void declare_in(ParameterHandler &handler, const std::string &subsection,
                         const std::vector<std::string> &names)
  {
    handler.enter_subsection(subsection);
    for (const std::string &name : names)
      Traglast::declare(handler, name, "", "Required.");
    handler.leave_subsection();
  }

  std::string output_directory = "output/step_wall";
  Point<2> size;
  Point<2> centre;
  double radius = 0;
  Traglast::WallLoad floor;
  Traglast::WallLoad wind;
  /// The load path takes its section and its bars, and the bounds take all of it.
  Traglast::Wall wall;
  unsigned int degree = 2;
  unsigned int n_global_refinements = 1;
  unsigned int n_adaptive_refinements = 4;
};

class WallProblem
{
public:
  explicit WallProblem(const Parameters &parameters)
    : parameters(parameters),
      out(std::cout, Utilities::MPI::this_mpi_process(MPI_COMM_WORLD) == 0),
      triangulation(MPI_COMM_WORLD),
      mapping(parameters.degree),
      element(FE_Q<2>(parameters.degree), 2),
      quadrature(parameters.degree + 1),
      dof_handler(triangulation)
  {
  }

  /// Whether the path has reached its plateau.
  bool run()
  {
    make_grid();
    const Traglast::CollapseBounds bounds = Traglast::collapse_bounds(triangulation, parameters.wall);
    out << std::setprecision(8) << "Bounds: " << bounds.lower << " to " << bounds.upper << ". " << bounds.message
        << std::endl;

    const double start = MPI_Wtime();
    triangulation.refine_global(parameters.n_global_refinements);
    set_up();
    unsigned int n_refinements = 0;
    for (bool has_moved = true; has_moved;)
    {
      has_moved = path.step();
      const bool shows_mechanism = path.steps().back().load_factor > share_that_shows_cracks * bounds.lower;
      if (n_refinements < parameters.n_adaptive_refinements && shows_mechanism)
      {
        ++n_refinements;
        refine_grid();
        set_up();
        has_moved = true;
      }
      if (has_moved)
        write_step();
    }
    const bool has_collapsed = path.ending() == LoadPath::Ending::plateau;
    out << (has_collapsed ? "Plateau: " : "No plateau was reached. Last load factor: ")
        << path.steps().back().load_factor << "\nSeconds for the path: " << MPI_Wtime() - start << std::endl;
    write_pictures(bounds);
    return has_collapsed;
  }

private:
  /// A ring of cells around the opening, within a frame of rectangles.
  void make_grid()
  {
    const Point<2> &centre = parameters.centre;
    const Tensor<1, 2> beyond = parameters.size - centre;
    const double room = std::min({centre[0], centre[1], beyond[0], beyond[1]});
    if (!(parameters.radius > 0 && parameters.radius < room))
      throw std::invalid_argument("the opening must lie within the wall");
    const double ring = (parameters.radius + room) / 2;
    GridGenerator::plate_with_a_hole(triangulation, parameters.radius, ring, centre[1] - ring, beyond[1] - ring,
                                     centre[0] - ring, beyond[0] - ring, centre, 0, 1, 1, 2, /*colorize=*/true);
    for (const Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
      cell->set_material_id(0);
  }

  /// All that the load path needs is what any deal.II program has. On a new mesh it takes its history along.
  void set_up()
  {
    dof_handler.distribute_dofs(element);
    AffineConstraints<double> constraints(DoFTools::extract_locally_relevant_dofs(dof_handler));
    DoFTools::make_hanging_node_constraints(dof_handler, constraints);
    DoFTools::make_zero_boundary_constraints(dof_handler, base_id, constraints);
    constraints.close();

    LoadPath::Problem problem(mapping, dof_handler, quadrature, constraints);
    problem.take_materials(parameters.wall);
    problem.held_load = load_on_top(parameters.floor.line_load, constraints);
    problem.growing_load = load_on_top(parameters.wind.line_load, constraints);
    path.reinit(problem);
  }

  TrilinosVector load_on_top(const Tensor<1, 2> &line_load, const AffineConstraints<double> &constraints) const
  {
    TrilinosVector load(dof_handler.locally_owned_dofs(), MPI_COMM_WORLD);
    FEFaceValues<2> values(mapping, element, QGauss<1>(element.degree + 1), update_values | update_JxW_values);
    std::vector<types::global_dof_index> dofs(element.n_dofs_per_cell());
    for (const LoadPath::Cell &cell : dof_handler.active_cell_iterators())
      for (const unsigned int face : cell->face_indices())
        if (cell->is_locally_owned() && cell->face(face)->boundary_id() == top_id)
        {
          values.reinit(cell, face);
          Vector<double> forces(dofs.size());
          for (const unsigned int q : values.quadrature_point_indices())
            for (const unsigned int i : values.dof_indices())
              forces[i] += line_load * values[FEValuesExtractors::Vector(0)].value(i, q) * values.JxW(q);
          cell->get_dof_indices(dofs);
          constraints.distribute_local_to_global(forces, dofs, load);
        }
    load.compress(VectorOperation::add);
    return load;
  }

  /// Kelly's indicator finds the kinks of the displacement, which are the edges of the cracked bands.
  void refine_grid()
  {
    Vector<float> errors(triangulation.n_active_cells());
    KellyErrorEstimator<2>::estimate(mapping, dof_handler, QGauss<1>(element.degree + 1), {}, path.displacement(),
                                     errors);
    parallel::distributed::GridRefinement::refine_and_coarsen_fixed_number(triangulation, errors, refined_share, 0);
    triangulation.execute_coarsening_and_refinement();
  }

  /// For each cell, the mean opening of its cracks as a strain, and their direction.
  std::pair<Vector<double>, Vector<double>> cracks() const
  {
    Vector<double> openings(triangulation.n_active_cells());
    Vector<double> directions(triangulation.n_active_cells());
    for (const Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
      if (cell->is_locally_owned())
      {
        Traglast::Strain mean;
        for (const LoadPath::QuadraturePoint &point : path.points_of(cell))
          mean += point.area / cell->measure() * point.response.crack_strain;
        openings[cell->active_cell_index()] = Traglast::MohrCircle(mean).major();
        directions[cell->active_cell_index()] = Traglast::MohrCircle(mean).minor_angle();
      }
    return {openings, directions};
  }

  void write_step() const
  {
    const std::vector<LoadPath::Step> steps = path.steps();
    out << "Step " << steps.size() - 1 << ": load factor " << steps.back().load_factor << " at "
        << steps.back().displacement << " mm, on " << triangulation.n_global_active_cells() << " cells" << std::endl;
    const auto [openings, directions] = cracks();
    DataOut<2> output;
    output.attach_dof_handler(dof_handler);
    output.add_data_vector(path.displacement(), std::vector<std::string>(2, "displacement"), DataOut<2>::type_dof_data,
                           std::vector(2, DataComponentInterpretation::component_is_part_of_vector));
    output.add_data_vector(openings, "crack_strain", DataOut<2>::type_cell_data);
    output.add_data_vector(directions, "crack_angle", DataOut<2>::type_cell_data);
    output.build_patches(mapping, element.degree);
    std::filesystem::create_directories(parameters.output_directory);
    output.write_vtu_with_pvtu_record(parameters.output_directory + "/", "step", steps.size() - 1, MPI_COMM_WORLD, 3);
  }

  void write_pictures(const Traglast::CollapseBounds &bounds) const
  {
    const auto [openings, directions] = cracks();
    const double drift = path.steps().back().displacement / parameters.size[1];
    const std::string picture = crack_picture(triangulation, openings, directions, parameters.size, drift);
    if (!out.is_active())
      return;
    const std::filesystem::path folder = parameters.output_directory;
    std::ofstream(folder / "cracks.svg") << picture;
    std::ofstream(folder / "curve.svg") << curve_picture(path.steps(), bounds);
    std::ofstream table(folder / "curve.csv");
    table << std::setprecision(10) << "displacement,load_factor,lower_bound,upper_bound\n";
    for (const LoadPath::Step &step : path.steps())
      table << step.displacement << ',' << step.load_factor << ',' << bounds.lower << ',' << bounds.upper << '\n';
  }

  const Parameters &parameters;
  ConditionalOStream out;
  parallel::distributed::Triangulation<2> triangulation;
  const MappingQ<2> mapping;
  const FESystem<2> element;
  const QGauss<2> quadrature;
  DoFHandler<2> dof_handler;
  LoadPath path;
};
}

int main(int n_arguments, char **arguments)
{
  const dealii::Utilities::MPI::MPI_InitFinalize mpi(n_arguments, arguments, /*max_num_threads=*/1);
  try
  {
    const StepWall::Parameters parameters(n_arguments > 1 ? arguments[1] : "step_wall.prm");
    return StepWall::WallProblem(parameters).run() ? 0 : 1;
  }
  catch (const Traglast::ParameterError &error)
  {
    std::cerr << "'" << error.name << "' " << error.what() << '\n';
  }
  catch (const std::exception &error)
  {
    std::cerr << error.what() << '\n';
  }
  return MPI_Abort(MPI_COMM_WORLD, 1);
}
