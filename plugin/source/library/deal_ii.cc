#include <traglast/deal_ii.h>
#include <traglast/elements/triangulation.h>
#include <traglast/library/drawn_cells.h>
#include <traglast/library/internals.h>

#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/fe/fe_simplex_p.h>
#include <deal.II/fe/fe_system.h>
#include <fmt/format.h>

namespace Traglast
{
void take_geometry(Structure &structure, const dealii::Triangulation<2> &triangulation)
{
  take_sketch(structure, drawn_cells_of(triangulation).sketch);
}

template <int spacedim>
StepSolution<spacedim>::StepSolution(const Result &result, const std::size_t step)
{
  const KeptStep &kept = kept_step(result, step);
  const Mesh &mesh = kept.mesh;
  if (mesh.model().in_space && spacedim < 3)
    throw std::invalid_argument("panels in space need a StepSolution<3>");
  fill_triangulation(triangulation, mesh,
                     [&mesh](CellIndex /*cell*/, const SpaceVector &point)
                     {
                       dealii::Point<spacedim> place;
                       for (unsigned int i = 0; i < spacedim; ++i)
                         place[i] = point[i] + mesh.model().origin[i];
                       return place;
                     });
  const dealii::FESystem<2, spacedim> element(dealii::FE_SimplexP<2, spacedim>(2), spacedim);
  dof_handler.reinit(triangulation);
  dof_handler.distribute_dofs(element);
  displacement.reinit(dof_handler.n_dofs());
  std::vector<dealii::types::global_dof_index> dofs(element.n_dofs_per_cell());
  for (const typename dealii::DoFHandler<2, spacedim>::active_cell_iterator &cell : dof_handler.active_cell_iterators())
  {
    cell->get_dof_indices(dofs);
    for (unsigned int i = 0; i < dofs.size(); ++i)
    {
      const auto [component, k] = element.system_to_component_index(i);
      displacement[dofs[i]] = kept.displacements[quadratic_node(mesh, cell->active_cell_index(), k)][component];
    }
  }
  for (auto [name, n_components, values] : kept.file.cell_data.arrays)
  {
    std::replace_if(
      name.begin(), name.end(), [](const unsigned char letter) { return letter > 'z' || std::isalnum(letter) == 0; },
      '_');
    for (std::size_t i = 0; i < n_components; ++i)
    {
      std::string own_name = n_components > 1 ? fmt::format("{}_{}", name, i) : name;
      while (cell_data.count(own_name) > 0)
        own_name += '_';
      dealii::Vector<double> &component = cell_data[own_name] = dealii::Vector<double>(mesh.n_cells());
      for (CellIndex c = 0; c < mesh.n_cells(); ++c)
        component[c] = values[c * n_components + i];
    }
  }
}

template struct StepSolution<2>;
template struct StepSolution<3>;
}
