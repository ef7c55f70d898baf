#pragma once

#include <traglast/increments/strain_operator.h>
#include <traglast/load_path.h>

#include <unordered_map>

namespace Traglast
{
/// The unknowns of a rank: those degrees of freedom that its cells need and that the constraints leave free.
class DofTies
{
public:
  using Dof = dealii::types::global_dof_index;

  /// How a degree of freedom moves.
  struct Tie
  {
    LinearForm form;
    double settlement = 0;
  };

  /// Throws std::invalid_argument if the constraints leave a hanging node free.
  DofTies(const dealii::DoFHandler<2> &dof_handler, const dealii::AffineConstraints<double> &constraints);

  /// Of a degree of freedom of a locally owned cell.
  const Tie &of(const Dof dof) const { return ties.at(dof); }
  std::size_t n_unknowns() const { return free_dofs.size(); }

  /// This rank's share. Throws std::invalid_argument, with the name, if the load does not fit.
  Conic::Vector forces_of(const LoadPath::Load &load, const std::string &name) const;

  /// All ranks come to these two. The first throws if they disagree on what is constrained.
  Overlap shared_unknowns(const Team &team) const;
  dealii::TrilinosWrappers::MPI::Vector displacements(const Conic::Vector &unknowns) const;

private:
  const Tie &add(Dof dof, const dealii::AffineConstraints<double> &constraints);

  MPI_Comm communicator;
  dealii::IndexSet owned;
  dealii::IndexSet relevant;
  std::unordered_map<Dof, Tie> ties;
  std::vector<Dof> free_dofs;
  std::vector<Dof> constrained_dofs;
};
}
