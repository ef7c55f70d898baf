#pragma once

#include <traglast/conic/cholesky.h>
#include <traglast/conic/mumps.h>
#include <traglast/conic/subdomain.h>

namespace Traglast::Conic
{
/// The matrix sum B^T D B of a programme, assembled straight into a fixed pattern and factorised.
///
/// Each rank eliminates its private unknowns, and MUMPS factorises the sum of what they leave. If MUMPS is the linear
/// solver, it gets all unknowns. The programmes here are the parts of the subdomain.
class StiffnessMatrix
{
public:
  StiffnessMatrix(const Programme &programme, const Subdomain &subdomain);

  /// Assembles and factorises, with the smallest regularisation that works. False if none does.
  bool factorise(const Programme &programme, const std::vector<Stiffness> &stiffnesses);
  /// Frees the numbers, but for MUMPS's, until the next factorisation. The analysis stays.
  void release_values();

  /// The three steps that replace forces by their velocities in the regularised matrix. Any forces after the first
  /// step do the same work on any others after the second as they would on their velocities.
  void condense(Vector &x);
  void solve_condensed(Vector &x);
  void expand(Vector &x);
  void solve(Vector &x);

private:
  void find_pattern(const Programme &programme);
  void assemble(const Programme &programme, const std::vector<Stiffness> &stiffnesses);
  void assemble_columns(const Programme &programme, const std::vector<Stiffness> &stiffnesses, Index first, Index end);
  /// Adds `shift` times the diagonal to it. Where its sum over the ranks is empty, the shift stands in for it.
  bool factorise_shifted(const Vector &diagonal, const Vector &summed_diagonal, double shift);

  Team team;
  std::size_t n_eliminated;
  /// For each point and each pair i <= j of its columns, the entry of the matrix.
  std::vector<Index> entries;
  SymmetricMatrix matrix;
  /// Either may be missing.
  std::unique_ptr<Cholesky> cholesky;
  std::unique_ptr<Mumps> mumps;
};
}
