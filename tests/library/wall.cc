#include <materials/random_material.h>
#include <traglast/syntax/values.h>
#include <traglast/wall.h>

#include <deal.II/grid/grid_generator.h>

namespace Traglast::Testing
{
namespace
{
Wall pressed_wall()
{
  Wall wall;
  wall.sections = {{0, {membrane_of(0, {{0, 0.3}, {90, 0.1}}), thickness}}};
  wall.supports = {{2, WallSupport::symmetry}};
  wall.loads = {{3, WallLoad{plane_vector(0, fc * thickness)}}};
  wall.target_gap = 0.005;
  return wall;
}

void make_grid(dealii::Triangulation<2> &triangulation, const std::vector<int> &missing = {})
{
  dealii::Triangulation<2> whole;
  dealii::GridGenerator::subdivided_hyper_rectangle(whole, {3, 3}, {0, 0}, {900, 900});
  std::set<dealii::Triangulation<2>::active_cell_iterator> holes;
  for (const int index : missing)
    holes.insert(std::next(whole.begin_active(), index));
  dealii::GridGenerator::create_triangulation_with_removed_cells(whole, holes, triangulation);
  for (const dealii::Triangulation<2>::active_face_iterator &face : triangulation.active_face_iterators())
    if (face->at_boundary())
      face->set_boundary_id(face->center()[1] == 0 ? 2 : face->center()[1] == 900 ? 3 : 0);
}

TEST(OwnTriangulation, TheWeakestSectionGovernsAcrossHangingNodes)
{
  dealii::Triangulation<2> triangulation;
  make_grid(triangulation);
  for (const dealii::Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
    cell->set_material_id(std::abs(cell->center()[1] - 450) < 1 ? 1 : 0);
  triangulation.begin_active()->set_refine_flag();
  triangulation.execute_coarsening_and_refinement();
  Wall wall = pressed_wall();
  wall.sections[1] = {wall.sections[0].membrane, thickness / 2};
  const CollapseBounds bounds = collapse_bounds(triangulation, wall);
  EXPECT_EQ(bounds.status, "converged");
  EXPECT_LE(bounds.lower, 0.05);
  EXPECT_GE(bounds.upper, 0.05);
}

TEST(OwnTriangulation, AHoleStaysOpen)
{
  dealii::Triangulation<2> triangulation;
  make_grid(triangulation, {4});
  Wall wall = pressed_wall();
  wall.loads = {{3, WallLoad{{}, plane_vector(0, fc * thickness * 900)}}};
  const CollapseBounds bounds = collapse_bounds(triangulation, wall);
  EXPECT_EQ(bounds.status, "converged");
  EXPECT_LE(bounds.lower, 0.1 * 2 / 3);
  EXPECT_GE(bounds.upper, 0.1 * 2 / 3);
}

TEST(OwnTriangulation, AWallWithoutLoadsDoesNotCollapse)
{
  dealii::Triangulation<2> triangulation;
  make_grid(triangulation);
  Wall wall = pressed_wall();
  wall.loads.clear();
  EXPECT_EQ(collapse_bounds(triangulation, wall).status, "no collapse");
}

TEST(OwnTriangulation, ABarAddsItsYieldForce)
{
  dealii::Triangulation<2> triangulation;
  make_grid(triangulation);
  Wall wall = pressed_wall();
  wall.has_bonded_plates = true;
  wall.loads = {{3, WallLoad{{}, plane_vector(0, 1e5)}}};
  wall.bars = {{{{450, 0}, {450, 900}}, 300, {fy}}};
  const double exact = (0.1 * fc * thickness * 900 + 300 * fy) / 1e5;
  const CollapseBounds bounds = collapse_bounds(triangulation, wall);
  EXPECT_THAT(bounds.lower / exact, testing::AllOf(testing::Ge(0.995), testing::Le(1 + 1e-6)));
  EXPECT_GE(bounds.upper, exact * (1 - 1e-6));
}

TEST(OwnTriangulation, CurvedBoundariesLeaveNoConcreteThatIsNotThere)
{
  dealii::Triangulation<2> triangulation;
  dealii::GridGenerator::hyper_shell(triangulation, {}, 900, 1000, 8);
  Wall wall = pressed_wall();
  wall.supports.clear();
  wall.loads.clear();
  const Structure ring = structure_of(triangulation, wall);
  // The least and the largest distance of its sides from the centre.
  const auto radii_of = [&ring](const std::string &path)
  {
    const NumberTable points = parse_table(ring.get(path + "/Outline").value(), Dimension::length);
    std::pair<double, double> radii = {1e9, 0};
    for (std::size_t k = 0; k < points.size(); ++k)
    {
      const std::vector<double> &next = points[(k + 1) % points.size()];
      const Segment side = {space_vector(points[k][0], points[k][1]), space_vector(next[0], next[1])};
      radii = {std::min(radii.first, side.distance_to({})), std::max(radii.second, side.start.norm())};
    }
    return radii;
  };
  const double sag = 1 - std::cos(pi / 32);
  EXPECT_THAT(radii_of("Panel material id 0"),
              testing::Pair(testing::DoubleNear(1000 * (1 - sag), 0.01), testing::DoubleNear(1000, 0.01)));
  EXPECT_THAT(radii_of("Panel material id 0/Opening drawn hole"),
              testing::Pair(testing::DoubleNear(900, 0.01), testing::DoubleNear(900 / (1 - sag), 0.01)));
}

TEST(OwnTriangulation, ASlitIsNotWelded)
{
  dealii::Triangulation<2> triangulation;
  dealii::GridGenerator::hyper_cube_slit(triangulation, 0, 1000);
  EXPECT_THAT([&] { structure_of(triangulation, pressed_wall()); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("slit")));
}

TEST(OwnTriangulation, UnknownIdsAreRefused)
{
  dealii::Triangulation<2> triangulation;
  make_grid(triangulation);
  Wall wall = pressed_wall();
  wall.supports[7] = WallSupport::fixed;
  EXPECT_THAT([&] { collapse_bounds(triangulation, wall); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("boundary id 7")));
  wall.sections.clear();
  EXPECT_THAT([&] { collapse_bounds(triangulation, wall); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("material id 0")));
}
}
}
