#pragma once

#include <traglast/conic/cholmod_analysis.h>
#include <traglast/conic/dense_front.h>
#include <traglast/conic/supernodes.h>

namespace Traglast::Conic
{
/// Eliminates the leading unknowns of matrices that share a pattern. The two branches of its tree are halves.
///
/// It is multifrontal (Duff and Reid 1983) on CHOLMOD's analysis. CHOLMOD's own factorisation cannot stop short of the
/// last unknowns, and spends half its time on starting OpenMP regions and BLAS calls for small supernodes.
class Cholesky
{
public:
  /// `by_cholmod` leaves the arithmetic to CHOLMOD too, and needs all unknowns eliminated.
  Cholesky(const SymmetricMatrix &pattern, std::size_t n_eliminated, bool by_cholmod);

  /// False if a pivot is not positive.
  bool factorise(const SymmetricMatrix &matrix);
  /// Until the next factorisation.
  void release_values();
  /// The Schur complement on the other unknowns: its dense lower triangle, by columns.
  const Vector &remainder() const { return schur_complement; }

  /// The forward half of a solve. The other unknowns stay at the end, with the right-hand side for the remainder.
  void condense(Vector &x);
  /// The backward half, once they hold their solution.
  void expand(Vector &x);

private:
  /// What a supernode leaves for its parent, on one of the two stacks of its branch or of the trunk: parents and
  /// children take turns.
  struct Update
  {
    Index stack = 0;
    std::size_t first_value = 0;
  };

  /// For a branch or the trunk, on the stacks from `first_stack` on.
  void plan_updates(const std::vector<Index> &nodes, Index first_stack);
  void allocate_values();
  /// Adds the children's updates to a supernode's own columns, or else to its update.
  void add_children(Index parent, bool to_columns);
  double *update_of(Index node) { return stacks[updates[node].stack].data() + updates[node].first_value; }
  Front assemble_front(Index node, const SymmetricMatrix &matrix);
  bool factorise_fronts(const std::vector<Index> &nodes, const SymmetricMatrix &matrix);
  void assemble_remainder(const SymmetricMatrix &matrix);

  std::unique_ptr<CholmodAnalysis> cholmod;
  Supernodes shape;
  std::vector<std::vector<Index>> children;
  std::vector<Update> updates;
  std::array<std::size_t, 6> sizes_of_stacks = {};
  std::array<Vector, 6> stacks;
  Vector values;
  /// Those values, or CHOLMOD's.
  const double *factor = nullptr;
  Vector schur_complement;
  Vector permuted;
  Vector of_second_branch;
  std::array<Vector, 2> local;
};
}
