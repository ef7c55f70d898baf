#pragma once

#include <traglast/conic/cholesky.h>

namespace Traglast::Conic
{
/// The matrix sum B^T D B of a programme, assembled straight into a fixed pattern and factorised.
class StiffnessMatrix
{
public:
  explicit StiffnessMatrix(const Programme &programme);

  /// Whether the programme couples the same unknowns, so that the pattern and its analysis serve it too.
  bool fits(const Programme &programme) const;

  /// Assembles and factorises, with the smallest regularisation that works. False if none does.
  bool factorise(const Programme &programme, const std::vector<Stiffness> &stiffnesses);

  /// Replaces forces by the velocities that they cause in the regularised matrix.
  void solve(Vector &x);

private:
  void assemble(const Programme &programme, const std::vector<Stiffness> &stiffnesses);
  bool scale_to_unit_diagonal();

  std::vector<std::size_t> first_column;
  std::vector<Index> unknowns;
  /// For each point and each pair i <= j of its columns, the entry of the matrix.
  std::vector<Index> entries;
  SymmetricMatrix matrix;
  Vector scales;
  std::unique_ptr<Cholesky> cholesky;
};
}
