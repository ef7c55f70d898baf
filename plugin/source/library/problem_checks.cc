#include <traglast/library/problem_checks.h>

#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/fe/fe.h>
#include <fmt/format.h>

#include <numeric>

namespace Traglast
{
namespace
{
void demand(const bool holds, const std::string &complaint)
{
  if (!holds)
    throw std::invalid_argument(complaint);
}

bool is_positive(const double value) { return value > 0 && std::isfinite(value); }

bool is_sound(const Steel &steel) { return is_positive(steel.yield_strength) && is_positive(steel.elastic_modulus); }

/// With fewer, an element has motions that strain none of its points and that its neighbours do not stop.
unsigned int fewest_points_of(const dealii::FiniteElement<2> &element)
{
  const unsigned int degree = element.degree;
  return element.reference_cell().is_simplex() ? degree * (degree + 1) / 2 : std::max(degree * degree, 4U);
}

void check_element(const dealii::FiniteElement<2> &element, const dealii::Mapping<2> &mapping,
                   const dealii::Quadrature<2> &quadrature)
{
  const std::string name = element.get_name();
  demand(element.n_components() == 2 && element.conforms(dealii::FiniteElementData<2>::H1),
         name + " is no continuous element with the two components of a displacement");
  demand(mapping.is_compatible_with(element.reference_cell()), "the mapping is not for the cells of " + name);
  const std::vector<double> &weights = quadrature.get_weights();
  demand(weights.size() >= fewest_points_of(element),
         fmt::format("the quadrature has {} points, and {} needs at least {}", weights.size(), name,
                     fewest_points_of(element)));
  demand(std::all_of(weights.begin(), weights.end(), is_positive), "the quadrature has a weight that is not positive");
  const double area = element.reference_cell().is_simplex() ? 0.5 : 1;
  demand(std::abs(std::accumulate(weights.begin(), weights.end(), 0.0) - area) < 1e-6,
         "the quadrature is not for the cells of " + name);
}

void check_bar(const WallBar &bar, const std::size_t number)
{
  const std::string name = fmt::format("the bar {}", number);
  demand(bar.path.size() > 1, name + " needs two points");
  for (std::size_t k = 0; k + 1 < bar.path.size(); ++k)
    demand(is_positive(bar.path[k].distance(bar.path[k + 1])), name + " has a piece without a length");
  demand(is_positive(bar.area) && is_sound(bar.steel), name + " needs an area, a yield strength and a modulus");
  demand(bar.prestress >= 0 && bar.prestress <= bar.steel.yield_strength,
         name + " has a prestress that is negative, or above its yield strength");
}
}

void check_problem(const LoadPath::Problem &problem)
{
  const dealii::hp::FECollection<2> &elements = problem.dof_handler.get_fe_collection();
  for (const unsigned int size : {problem.mappings.size(), problem.quadratures.size()})
    demand(size == 1 || size == elements.size(), "give one mapping and one quadrature, or one for each element");
  for (unsigned int i = 0; i < elements.size(); ++i)
    check_element(elements[i], problem.mappings[problem.mappings.size() > 1 ? i : 0],
                  problem.quadratures[problem.quadratures.size() > 1 ? i : 0]);
  demand(static_cast<bool>(problem.section_of), "the problem has no materials; call take_materials, or set section_of");
  for (std::size_t b = 0; b < problem.bars.size(); ++b)
    check_bar(problem.bars[b], b);
}

void check_cell(const LoadPath::Cell &cell, const WallSection &section)
{
  const auto refuse = [&cell](const char *cause) { throw std::invalid_argument(name_of(cell) + cause); };
  const auto &[concrete, layers] = section.membrane;
  if (!concrete || !is_positive(concrete->strength()) || !is_positive(concrete->elastic_modulus()))
    refuse(" has no concrete with a strength and a modulus");
  if (!is_positive(section.thickness))
    refuse(" has no thickness");
  if (section.unit_weight != 0 && !is_positive(section.unit_weight))
    refuse(" has a unit weight that is negative or not finite");
  for (const auto &[angle, ratio, steel] : layers)
    if (!(ratio >= 0 && ratio < 1) || !std::isfinite(angle) || (ratio > 0 && !is_sound(steel)))
      refuse(" has a layer that needs an angle, a ratio from 0 to 1, a yield strength and a modulus");
}

std::string name_of(const LoadPath::Cell &cell)
{
  return fmt::format("the cell at ({:g}, {:g})", cell->center()[0], cell->center()[1]);
}
}
