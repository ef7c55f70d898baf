// Each rank of a launcher runs these tests, so none of them may leave early.

#include <support/own_mesh.h>

namespace Traglast::Testing
{
namespace
{
using DividedCells = dealii::parallel::distributed::Triangulation<2>;

const Membrane even_steel = membrane_of(0, {{0, 0.1}, {90, 0.1}});

/// It yields, is refined, and is unloaded.
void load_and_unload(dealii::Triangulation<2> &triangulation, OwnProgram &program, LoadPath &path)
{
  make_cantilever(program);
  path.reinit(program.problem());
  EXPECT_TRUE(path.step_to_displacement(8));
  refine_heel(triangulation);
  path.reinit(program.problem());
  EXPECT_TRUE(path.step_to_load_factor(0.1));
}

TEST(DividedPath, AgreesWithOneProcessThroughRefinementAndOnFewerRanksAfterSaving)
{
  dealii::Triangulation<2> whole;
  DividedCells divided(MPI_COMM_WORLD);
  for (dealii::Triangulation<2> *triangulation : {&whole, static_cast<dealii::Triangulation<2> *>(&divided)})
  {
    make_square(*triangulation, 1);
    triangulation->refine_global(3);
  }
  OwnProgram of_whole(whole, 2, even_steel);
  OwnProgram of_divided(divided, 2, even_steel);
  LoadPath alone;
  LoadPath shared;
  load_and_unload(whole, of_whole, alone);
  load_and_unload(divided, of_divided, shared);
  const double left = alone.steps().back().displacement;
  EXPECT_GT(left, 2);
  EXPECT_NEAR(shared.steps().back().displacement / left, 1, 1e-4);
  EXPECT_TRUE(shared.displacement().has_ghost_elements());

  shared.prepare_for_serialization(divided);
  divided.save("divided_path");
  EXPECT_NEAR(collapse_factor_of(shared) / collapse_factor_of(alone), 1, 1e-6);

  const bool goes_on = dealii::Utilities::MPI::this_mpi_process(MPI_COMM_WORLD) < 2;
  MPI_Comm fewer = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, goes_on ? 0 : 1, 0, &fewer);
  {
    DividedCells loaded(fewer);
    make_square(loaded, 1);
    loaded.load("divided_path");
    LoadPath resumed;
    resumed.deserialize(loaded);
    OwnProgram program(loaded, 2, even_steel);
    make_cantilever(program);
    resumed.reinit(program.problem());
    EXPECT_NEAR(resumed.steps().back().displacement / left, 1, 1e-3);
  }
  MPI_Comm_free(&fewer);
}

TEST(DividedPath, ARankMayHaveNoCells)
{
  DividedCells divided(MPI_COMM_WORLD);
  make_square(divided, 1);
  OwnProgram program(divided, 2, even_steel);
  program.growing = load_of_stress(plane_tensor(0, 0, 1));
  LoadPath path(program.problem());
  EXPECT_NEAR(collapse_factor_of(path) / (0.1 * fc), 1, 1e-3);
}

TEST(DividedPath, AFaultOfOneRankThrowsOnAll)
{
  DividedCells divided(MPI_COMM_WORLD);
  make_square(divided, 4);
  OwnProgram program(divided, 1, even_steel);
  make_cantilever(program);
  LoadPath::Problem problem = program.problem();
  problem.section_of = [](const LoadPath::Cell &cell) {
    return WallSection{even_steel, cell->center().norm() > 1200 ? 0 : thickness};
  };
  EXPECT_THAT([&] { const LoadPath path(problem); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("(875, 875) has no thickness")));
}

TEST(DividedPath, HasTheBoundsOfTheWholeShape)
{
  DividedCells divided(MPI_COMM_WORLD);
  make_square(divided, 4);
  refine_heel(divided);
  Wall wall;
  wall.sections[0] = {even_steel, thickness};
  wall.supports = {{2, WallSupport::symmetry}};
  wall.loads = {{3, {plane_vector(0, fc * thickness)}}};
  const CollapseBounds bounds = collapse_bounds(divided, wall);
  EXPECT_NEAR(bounds.lower, 0.1, 2e-3);
  EXPECT_NEAR(bounds.upper, 0.1, 2e-3);
}
}
}
