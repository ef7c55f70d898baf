#pragma once

#include <traglast/conic/symmetric_matrix.h>

namespace Traglast::Conic
{
/// A run of columns of the Cholesky factor that share their rows, stored densely.
struct Supernode
{
  Index first_column = 0;
  Index width = 0;
  /// Its own columns are its first rows.
  Index height = 0;
  /// From one column to the next.
  Index stride = 0;
  /// The supernode that holds its first row below its own columns; -1 if there is none.
  Index parent = -1;
  std::size_t first_row = 0;
  std::size_t first_value = 0;
};

/// The shape of a factor. Columns and rows are positions in the order of elimination.
struct Supernodes
{
  /// An entry of the matrix, and where it goes among the values of its supernode.
  struct Placement
  {
    Index entry;
    Index place;
  };

  /// The unknowns after the last of `first_columns` become one more supernode, which may be empty: the remainder.
  /// Strides are multiples of `alignment`.
  Supernodes(const SymmetricMatrix &pattern, std::vector<Index> order, std::vector<Index> first_columns,
             Index alignment);

  std::vector<Index> order;
  std::vector<Supernode> nodes;
  std::vector<Index> rows;
  /// For each of those rows below its own columns, which row of the parent it is.
  std::vector<Index> rows_in_parent;
  std::vector<std::size_t> first_placement = {0};
  std::vector<Placement> placements;
  /// Two sets of whole subtrees with about the same work, and the supernodes above them, each in rising order.
  /// The remainder is in none.
  std::array<std::vector<Index>, 2> branches;
  std::vector<Index> trunk;

private:
  void split_tree(const std::vector<std::vector<Index>> &children);
};

/// These supernodes' part in replacing x by L^-1 x. What is left of the right-hand side stays in the rows below them.
/// `local` is as long as x.
void substitute_forwards(const Supernodes &shape, const std::vector<Index> &nodes, const double *factor, double *x,
                         double *local);
/// Their part in replacing x by L^-T x, given the solution in the rows below them.
void substitute_backwards(const Supernodes &shape, const std::vector<Index> &nodes, const double *factor, double *x,
                          double *local);
}
