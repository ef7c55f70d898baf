#include <support/own_mesh.h>

#include <deal.II/fe/fe_dgq.h>
#include <deal.II/grid/grid_tools.h>
#include <boost/archive/text_iarchive.hpp>
#include <boost/archive/text_oarchive.hpp>

namespace Traglast::Testing
{
namespace
{
const Membrane unequal_steel = membrane_of(0, {{0, 0.3}, {90, 0.075}});
const double own_modulus = unequal_steel.concrete->elastic_modulus();

struct OwnShape
{
  bool has_triangles;
  unsigned int degree;
};

const std::vector<OwnShape> own_shapes = {{false, 1}, {false, 2}, {false, 3}, {true, 1}, {true, 2}};

/// The mean over the locally owned cells.
double mean_over(const LoadPath &path, const dealii::Triangulation<2> &triangulation,
                 const std::function<double(const LoadPath::QuadraturePoint &)> &value_at)
{
  double sum = 0;
  double area = 0;
  for (const dealii::Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
    for (const LoadPath::QuadraturePoint &point : path.points_of(cell))
    {
      sum += point.area * value_at(point);
      area += point.area;
    }
  return sum / area;
}

TEST(OwnPath, UniformPanelsReachTheirClosedFormsWithEachElement)
{
  struct Case
  {
    Membrane membrane;
    Stress stress;
    double over_strength;
  };
  // Nielsen (1971): both layers yield; one yields and the concrete crushes; it crushes alone; a column.
  const std::vector<Case> cases = {{unequal_steel, plane_tensor(0, 0, 1), std::sqrt(0.3 * 0.075)},
                                   {membrane_of(0, {{0, 0.9}, {90, 0.2}}), plane_tensor(0, 0, 1), std::sqrt(0.2 * 0.8)},
                                   {membrane_of(0, {{0, 0.7}, {90, 0.6}}), plane_tensor(0, 0, 1), 0.5},
                                   {unequal_steel, plane_tensor(-1, 0, 0), 1.3}};
  for (const auto &[has_triangles, degree] : own_shapes)
    for (const Case &own : cases)
    {
      SCOPED_TRACE(testing::Message() << has_triangles << ", " << degree << ", " << own.over_strength);
      dealii::Triangulation<2> triangulation;
      make_square(triangulation, 2, has_triangles);
      dealii::GridTools::distort_random(0.2, triangulation, /*keep_boundary=*/true, /*seed=*/degree);
      if (!has_triangles)
        refine_heel(triangulation);
      OwnProgram program(triangulation, degree, own.membrane);
      program.growing = load_of_stress(own.stress);
      LoadPath path(program.problem());
      EXPECT_NEAR(collapse_factor_of(path) / (own.over_strength * fc), 1, 1e-3);
    }
}

TEST(OwnPath, MixedDegreesReachTheClosedForm)
{
  dealii::Triangulation<2> triangulation;
  make_square(triangulation, 2);
  dealii::DoFHandler<2> dof_handler(triangulation);
  dof_handler.begin_active()->set_active_fe_index(1);
  dof_handler.distribute_dofs(dealii::hp::FECollection<2>(dealii::FESystem<2>(dealii::FE_Q<2>(1), 2),
                                                          dealii::FESystem<2>(dealii::FE_Q<2>(3), 2)));
  dealii::AffineConstraints<double> constraints;
  dealii::DoFTools::make_hanging_node_constraints(dof_handler, constraints);
  dealii::DoFTools::make_zero_boundary_constraints(dof_handler, 0, constraints,
                                                   dealii::ComponentMask(std::vector{true, false}));
  LoadPath::Problem problem(dealii::hp::MappingCollection<2>(dealii::MappingQ<2>(1)), dof_handler,
                            dealii::hp::QCollection<2>(dealii::QGauss<2>(2), dealii::QGauss<2>(4)), constraints);
  problem.section_of = [](const LoadPath::Cell &cell) {
    return WallSection{unequal_steel, cell->center()[0] < 500 ? thickness / 2 : thickness};
  };
  // The cells on the right are linear.
  dealii::Vector<double> pull(dof_handler.n_dofs());
  for (const LoadPath::Cell &cell : dof_handler.active_cell_iterators())
    for (const unsigned int v : {1, 3})
      pull[cell->vertex_dof_index(v, 0, cell->active_fe_index())] +=
        cell->at_boundary(1) ? thickness * square_side / 4 : 0;
  problem.growing_load = pull;
  LoadPath path(problem);
  EXPECT_NEAR(collapse_factor_of(path) / (0.3 * fc / 2), 1, 1e-3);
}

TEST(OwnPath, ATieStretchesAsItsSteelAndShowsItsCracks)
{
  dealii::Triangulation<2> triangulation;
  make_square(triangulation, 2);
  refine_heel(triangulation);
  OwnProgram program(triangulation, 2, unequal_steel);
  program.held_components = {{0, 0}, {2, 1}};
  program.growing = load_of_stress(plane_tensor(1, 0, 0));
  LoadPath path(program.problem());
  ASSERT_TRUE(path.step_to_load_factor(0.15 * fc));
  const double strain = fy / 2 / Steel().elastic_modulus;
  for (const LoadPath::Cell &cell : program.dof_handler.active_cell_iterators())
  {
    for (const unsigned int v : cell->vertex_indices())
      EXPECT_NEAR(path.displacement()[cell->vertex_dof_index(v, 0)], strain * cell->vertex(v)[0],
                  1e-3 * strain * square_side);
    for (const LoadPath::QuadraturePoint &point : path.points_of(cell))
    {
      EXPECT_NEAR(point.response.stress[0][0] / (0.15 * fc), 1, 1e-3);
      EXPECT_NEAR(point.response.crack_strain[0][0] / strain, 1, 1e-3);
    }
  }
  EXPECT_EQ(path.displacement().locally_owned_elements(), program.dof_handler.locally_owned_dofs());
  EXPECT_NEAR(collapse_factor_of(path) / (0.3 * fc), 1, 1e-3);
}

TEST(OwnPath, ARingBurstsWhenItsSteelYieldsAllRound)
{
  constexpr double inner = 600;
  constexpr double outer = 1000;
  dealii::Triangulation<2> triangulation;
  dealii::GridGenerator::hyper_shell(triangulation, {}, inner, outer, 8);
  triangulation.refine_global(1);
  OwnProgram program(triangulation, 3, membrane_of(0, {{0, 0.1}, {90, 0.1}}));
  program.growing = [](const dealii::Point<2> &place, const PlaneVector &normal)
  { return (place.norm() < 800 ? -thickness : 0) * normal; };
  LoadPath path(program.problem());
  EXPECT_NEAR(collapse_factor_of(path) / (0.1 * fc * (outer - inner) / inner), 1, 2e-3);
}

TEST(OwnPath, BarsCountOnceWhereverTheyLie)
{
  // On both edges, along the faces within, through cells, and along the diagonal through the vertices. All of the top
  // moves as one, so each bar yields.
  const std::vector<WallBar> bars = {{{{0, 0}, {0, 1000}}, 100, {fy}},
                                     {{{1000, 0}, {1000, 1000}}, 100, {fy}},
                                     {{{500, 1000}, {500, 300}, {500, 0}}, 200, {fy}},
                                     {{{130, 0}, {130, 1000}}, 50, {fy}}};
  for (const auto &[has_triangles, degree] : own_shapes)
  {
    dealii::Triangulation<2> triangulation;
    make_square(triangulation, 2, has_triangles);
    if (!has_triangles)
      refine_heel(triangulation);
    OwnProgram program(triangulation, degree, membrane_of(0, {{0, 0.05}, {90, 0.05}}));
    program.wall.bars = bars;
    program.wall.bars.push_back({{{0, 0}, {1000, 1000}}, 1e-3, {fy}});
    program.held_components = {{2, 1}};
    program.growing = load_on_top(0, 1);
    const LoadPath::Problem problem = program.problem();
    const dealii::IndexSet top = dealii::DoFTools::extract_boundary_dofs(
      program.dof_handler, dealii::ComponentMask(std::vector{false, true}), {3});
    for (const dealii::types::global_dof_index dof : top)
      if (dof != *top.begin())
      {
        program.constraints.add_line(dof);
        program.constraints.add_entry(dof, *top.begin(), 1);
      }
    LoadPath path(problem);
    EXPECT_NEAR(collapse_factor_of(path) * square_side / (450 * fy + 0.05 * fc * thickness * square_side), 1, 1e-3)
      << has_triangles << degree;
    std::vector<double> lengths(5, 0);
    for (const LoadPath::BarPoint &point : path.bar_points())
      lengths[point.bar] += point.length;
    EXPECT_THAT(lengths, testing::Pointwise(testing::DoubleNear(0.01), {1000.0, 1000.0, 1000.0, 1000.0, 1414.214}));
  }
}

TEST(OwnPath, PrestressAndSettlementsComeBeforeTheLoads)
{
  dealii::Triangulation<2> triangulation;
  make_square(triangulation, 1);
  OwnProgram program(triangulation, 1, membrane_of(0, {{0, 0.1}}));
  program.held_components = {{2, 1}, {0, 0}};
  program.growing = load_of_stress(plane_tensor(1, 0, 0));
  program.wall.bars = {{{{500, 0}, {500, 1000}}, 300, {1500}, 1000}};
  const auto stress_of = [&](const LoadPath &path)
  {
    return mean_over(path, triangulation,
                     [](const LoadPath::QuadraturePoint &point) { return point.response.stress[1][1]; });
  };
  const double concrete = thickness * square_side * own_modulus;
  EXPECT_NEAR(stress_of(LoadPath(program.problem())) / (-300e3 * own_modulus / (concrete + 300 * 200e3)), 1, 1e-3);

  program.wall.bars.clear();
  const LoadPath::Problem problem = program.problem();
  for (const dealii::types::global_dof_index dof : dealii::DoFTools::extract_boundary_dofs(
         program.dof_handler, dealii::ComponentMask(std::vector{false, true}), {3}))
  {
    program.constraints.add_line(dof);
    program.constraints.set_inhomogeneity(dof, -0.2);
  }
  LoadPath settled(problem);
  EXPECT_NEAR(stress_of(settled) / (-0.2 / square_side * own_modulus), 1, 1e-3);
  EXPECT_DOUBLE_EQ(settled.displacement()[program.dof_handler.begin_active()->vertex_dof_index(3, 1)], -0.2);
  EXPECT_NEAR(collapse_factor_of(settled) / (0.1 * fc), 1, 1e-3);
}

TEST(OwnPath, TheWeightIsHeld)
{
  dealii::Triangulation<2> triangulation;
  make_square(triangulation, 2);
  OwnProgram program(triangulation, 2, unequal_steel);
  program.held_components = {{3, 1}};
  program.growing = [](const dealii::Point<2> &, const PlaneVector &normal)
  { return plane_vector(0, normal[1] < -0.5 ? -thickness : 0); };
  // It hangs from a weightless half, and weighs a third of what that holds.
  const double strength = 0.075 * fc;
  for (const dealii::Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
    cell->set_material_id(cell->center()[1] < square_side / 2 ? 0 : 1);
  program.wall.sections[1] = program.wall.sections[0];
  program.wall.sections[0].unit_weight = strength / 3 / (square_side / 2);
  LoadPath path(program.problem());
  EXPECT_NEAR(collapse_factor_of(path) / (strength * 2 / 3), 1, 1e-3);
  EXPECT_EQ(path.steps().front().held_share, 0);
  EXPECT_EQ(path.steps().back().held_share, 1);

  program.wall.sections[0].unit_weight *= 6;
  LoadPath too_heavy(program.problem());
  EXPECT_FALSE(too_heavy.step_to_load_factor(0.1));
  EXPECT_EQ(too_heavy.ending(), LoadPath::Ending::held_load_not_carried);
  EXPECT_NEAR(too_heavy.steps().back().held_share, 0.5, 1e-3);
}

TEST(OwnPath, ItsHistorySurvivesRefinementAndCoarsening)
{
  dealii::Triangulation<2> triangulation;
  make_square(triangulation, 1);
  triangulation.refine_global(2);
  OwnProgram program(triangulation, 1, unequal_steel);
  program.held_components = {{2, 1}};
  program.growing = load_on_top(0, thickness);
  LoadPath path(program.problem());
  ASSERT_TRUE(path.step_to_displacement(10));
  ASSERT_TRUE(path.step_to_load_factor(0.075 * fc / 2));
  // Half of the elastic stretch has gone back.
  const double elastic = fy / Steel().elastic_modulus * square_side;
  const auto expect_history = [&]
  {
    path.reinit(program.problem());
    EXPECT_EQ(path.steps().size(), 3U);
    EXPECT_NEAR(path.steps().back().displacement, 10 - elastic / 2, 0.01);
    EXPECT_NEAR(mean_over(path, triangulation,
                          [](const LoadPath::QuadraturePoint &point)
                          { return point.response.history.steel_plastic_strains[1]; }) *
                  square_side,
                10 - elastic, 0.01);
  };
  refine_heel(triangulation);
  refine_heel(triangulation);
  expect_history();
  for (unsigned int level = 0; level < 4; ++level)
  {
    for (const dealii::Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
      cell->set_coarsen_flag();
    triangulation.execute_coarsening_and_refinement();
  }
  ASSERT_EQ(triangulation.n_active_cells(), 1U);
  expect_history();
}

TEST(OwnPath, GoesOnFromAnArchiveAsIfUnbrokenAndEndsNearItsBounds)
{
  dealii::Triangulation<2> triangulation;
  make_square(triangulation, 4);
  refine_heel(triangulation);
  OwnProgram program(triangulation, 2, membrane_of(0, {{0, 0.1}, {90, 0.1}}));
  make_cantilever(program);
  LoadPath unbroken(program.problem());
  ASSERT_TRUE(unbroken.step_to_displacement(8));
  ASSERT_TRUE(unbroken.step_to_load_factor(0.1));
  std::stringstream text;
  boost::archive::text_oarchive(text) << triangulation << unbroken;

  dealii::Triangulation<2> again;
  LoadPath resumed;
  boost::archive::text_iarchive(text) >> again >> resumed;
  OwnProgram second(again, 2, program.wall.sections[0].membrane);
  make_cantilever(second);
  resumed.reinit(second.problem());
  EXPECT_NEAR(resumed.steps().back().displacement / unbroken.steps().back().displacement, 1, 1e-3);
  EXPECT_GT(resumed.steps().back().displacement, 2);
  const double plateau = collapse_factor_of(unbroken);
  EXPECT_NEAR(collapse_factor_of(resumed) / plateau, 1, 1e-4);

  const CollapseBounds bounds = collapse_bounds(triangulation, program.wall);
  EXPECT_GE(plateau, bounds.lower);
  EXPECT_LE(plateau, 1.1 * bounds.upper);
}

TEST(OwnPath, MisuseIsNamed)
{
  using Change = std::function<void(LoadPath::Problem &, OwnProgram &)>;
  const auto with_section = [](const WallSection &section) -> Change
  {
    return [section](LoadPath::Problem &problem, OwnProgram &)
    { problem.section_of = [section](const LoadPath::Cell &) { return section; }; };
  };
  const auto with_bar = [](const WallBar &bar) -> Change
  { return [bar](LoadPath::Problem &problem, OwnProgram &) { problem.bars = {bar}; }; };
  const auto with_rule = [](const dealii::Quadrature<2> &rule) -> Change
  {
    return [rule](LoadPath::Problem &problem, OwnProgram &) { problem.quadratures = dealii::hp::QCollection<2>(rule); };
  };
  const std::vector<std::pair<std::string, Change>> misuses = {
    {"no materials", [](LoadPath::Problem &problem, OwnProgram &) { problem.section_of = {}; }},
    {"material id 0", [](LoadPath::Problem &problem, OwnProgram &) { problem.take_materials({}); }},
    {"no concrete", with_section({{}, thickness})},
    {"no thickness", with_section({unequal_steel, 0})},
    {"has a layer", with_section({membrane_of(0, {{0, -0.1}}), thickness})},
    {"needs at least 4", with_rule(dealii::QGauss<2>(1))},
    {"quadrature is not for the cells", with_rule(dealii::QGaussSimplex<2>(3))},
    {"500 mm of it lie in the cells", with_bar({{{500, 500}, {1500, 500}}, 100, {fy}})},
    {"needs an area", with_bar({{{0, 0}, {500, 500}}, 0, {fy}})},
    {"growing load is zero", [](LoadPath::Problem &problem, OwnProgram &) { problem.growing_load = {}; }},
    {"has 7 entries", [](LoadPath::Problem &problem, OwnProgram &) { problem.held_load = dealii::Vector<double>(7); }},
    {"not finite", [](LoadPath::Problem &problem, OwnProgram &) { problem.growing_load.values[3] = std::nan(""); }},
    {"hanging node", [](LoadPath::Problem &, OwnProgram &program) { program.constraints.clear(); }},
    {"lack a support",
     [](LoadPath::Problem &, OwnProgram &program)
     {
       program.held_components.clear();
       program.problem();
     }},
    {"distribute_dofs", [](LoadPath::Problem &, OwnProgram &program) { program.dof_handler.clear(); }},
    {"no continuous element", [](LoadPath::Problem &, OwnProgram &program)
     { program.dof_handler.distribute_dofs(dealii::FESystem<2>(dealii::FE_DGQ<2>(1), 2)); }}};
  dealii::Triangulation<2> triangulation;
  make_square(triangulation, 2);
  refine_heel(triangulation);
  for (const auto &[cause, change] : misuses)
  {
    OwnProgram program(triangulation, 1, unequal_steel);
    make_cantilever(program);
    LoadPath::Problem problem = program.problem();
    change(problem, program);
    EXPECT_THAT([&] { const LoadPath path(problem); },
                testing::ThrowsMessage<std::exception>(testing::HasSubstr(cause)));
  }
}

TEST(OwnPath, CallsOutOfTurnAreNamed)
{
  const auto expect_refusal = [](const std::function<void()> &call, const std::string &cause)
  { EXPECT_THAT(call, testing::ThrowsMessage<std::exception>(testing::HasSubstr(cause))); };
  dealii::Triangulation<2> triangulation;
  make_square(triangulation, 2);
  OwnProgram program(triangulation, 1, unequal_steel);
  make_cantilever(program);
  LoadPath path;
  expect_refusal([&] { path.step(); }, "call reinit");
  path.reinit(program.problem());
  expect_refusal([&] { path.step_to_load_factor(100); }, "not below the plateau");
  triangulation.refine_global(1);
  expect_refusal([&] { path.points_of(triangulation.begin_active()); }, "has changed");
  program.wall.sections[0].membrane.layers.pop_back();
  expect_refusal([&] { path.reinit(program.problem()); }, "number of layers");
  program.wall.sections[0].membrane = unequal_steel;
  program.wall.bars.clear();
  dealii::GridTools::shift(plane_vector(5000, 0), triangulation);
  expect_refusal([&] { path.reinit(program.problem()); }, "no history");
}
}
}
