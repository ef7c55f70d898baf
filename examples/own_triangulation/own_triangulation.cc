// Bounds for a program's own Triangulation: half of a deep beam under a uniform load.

#include <traglast/materials/modified_coulomb.h>
#include <traglast/wall.h>

#include <deal.II/grid/grid_generator.h>

#include <iostream>

int main()
{
  using namespace Traglast;
  constexpr double span = 6000;
  constexpr double height = 2000;
  constexpr double thickness = 200;
  constexpr double strength = 20;
  constexpr double ratio = 0.004;
  constexpr double line_load = 100;
  const Steel steel{500, false};

  // The boundary ids are 0 left, 1 right, 2 below and 3 above.
  dealii::Triangulation<2> triangulation;
  dealii::GridGenerator::subdivided_hyper_rectangle(triangulation, {6, 4}, {0, 0}, {span / 2, height}, true);

  const Membrane web{std::make_shared<ModifiedCoulomb>(ModifiedCoulomb::Properties{strength}),
                     {{0, ratio, steel}, {dealii::numbers::PI / 2, ratio, steel}}};
  Wall wall;
  for (const dealii::Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
    wall.sections[cell->material_id()] = {web, thickness};
  wall.supports = {{0, WallSupport::shear}, {1, WallSupport::symmetry}};
  wall.loads = {{3, WallLoad{plane_vector(0, -line_load)}}};
  wall.target_gap = 0.01;
  const CollapseBounds bounds = collapse_bounds(triangulation, wall);

  // Nielsen (1971)
  const double degree = ratio * steel.yield_strength / strength;
  const double exact = 4 * degree / (1 + degree) * strength * thickness * std::pow(height / span, 2) / line_load;
  std::cout << bounds.status << ": " << bounds.lower << " <= " << exact << " <= " << bounds.upper << '\n';
  return bounds.status == "converged" && bounds.lower <= exact && exact <= bounds.upper ? 0 : 1;
}
