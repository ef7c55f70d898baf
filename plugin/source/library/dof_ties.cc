#include <traglast/library/dof_ties.h>

#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_tools.h>
#include <fmt/format.h>

namespace Traglast
{
DofTies::DofTies(const dealii::DoFHandler<2> &dof_handler, const dealii::AffineConstraints<double> &given)
  : communicator(dof_handler.get_communicator()),
    owned(dof_handler.locally_owned_dofs()),
    relevant(dealii::DoFTools::extract_locally_relevant_dofs(dof_handler))
{
  dealii::AffineConstraints<double> constraints;
  constraints.copy_from(given);
  constraints.close();
  dealii::AffineConstraints<double> hanging;
  dealii::DoFTools::make_hanging_node_constraints(dof_handler, hanging);
  std::vector<Dof> dofs;
  for (const LoadPath::Cell &cell : dof_handler.active_cell_iterators())
    if (cell->is_locally_owned())
    {
      dofs.resize(cell->get_fe().n_dofs_per_cell());
      cell->get_dof_indices(dofs);
      for (const Dof dof : dofs)
        if (hanging.is_constrained(dof) && !constraints.is_constrained(dof))
          throw std::invalid_argument("the constraints leave a hanging node free; call make_hanging_node_constraints");
        else
          add(dof, constraints);
    }
}

const DofTies::Tie &DofTies::add(const Dof dof, const dealii::AffineConstraints<double> &constraints)
{
  if (ties.count(dof) > 0)
    return ties.at(dof);
  if (dof >= owned.size())
    throw std::invalid_argument("the constraints name a degree of freedom that there is not; make them anew");
  Tie tie;
  if (constraints.is_constrained(dof))
  {
    tie.settlement = constraints.get_inhomogeneity(dof);
    for (const auto &[master, share] : *constraints.get_constraint_entries(dof))
      tie.form.emplace_back(add(master, constraints).form.front().first, share);
    constrained_dofs.push_back(dof);
  }
  else
  {
    tie.form = {{static_cast<Conic::Index>(free_dofs.size()), 1.0}};
    free_dofs.push_back(dof);
  }
  return ties[dof] = std::move(tie);
}

Conic::Vector DofTies::forces_of(const LoadPath::Load &load, const std::string &name) const
{
  Conic::Vector forces(n_unknowns(), 0);
  if (load.indices.size() == 0)
    return forces;
  if (load.indices.size() != owned.size())
    throw std::invalid_argument(fmt::format("the {} has {} entries, but there are {} degrees of freedom", name,
                                            load.indices.size(), owned.size()));
  for (const Dof dof : owned)
  {
    if (!load.indices.is_element(dof))
      throw std::invalid_argument(
        fmt::format("the {} is not divided among the ranks as the degrees of freedom are", name));
    const double force = load.values[load.indices.index_within_set(dof)];
    if (!std::isfinite(force))
      throw std::invalid_argument(fmt::format("the entry {} of the {} is not finite", dof, name));
    for (const auto &[unknown, share] : of(dof).form)
      forces[unknown] += share * force;
  }
  return forces;
}

Overlap DofTies::shared_unknowns(const Team &team) const
{
  std::vector<Overlap::Entry> entries;
  for (const std::vector<Dof> *dofs : {&free_dofs, &constrained_dofs})
    for (const Dof dof : *dofs)
      entries.push_back({entries.size(), static_cast<long long>(dof)});
  std::vector<double> n_constraining(n_unknowns(), 0);
  n_constraining.resize(entries.size(), 1);
  Overlap(team, entries).add_up(n_constraining);
  n_constraining.resize(n_unknowns());
  team.fail_together(
    Conic::sum_of_magnitudes(n_constraining) > 0
      ? "the ranks disagree on which degrees of freedom are constrained; call make_consistent_in_parallel"
      : "");
  entries.resize(n_unknowns());
  return {team, std::move(entries)};
}

dealii::TrilinosWrappers::MPI::Vector DofTies::displacements(const Conic::Vector &unknowns) const
{
  dealii::TrilinosWrappers::MPI::Vector own(owned, communicator);
  for (const Dof dof : owned)
  {
    double value = of(dof).settlement;
    for (const auto &[unknown, share] : of(dof).form)
      value += share * unknowns[unknown];
    own[dof] = value;
  }
  own.compress(dealii::VectorOperation::insert);
  dealii::TrilinosWrappers::MPI::Vector ghosted(owned, relevant, communicator);
  return ghosted = own;
}
}
