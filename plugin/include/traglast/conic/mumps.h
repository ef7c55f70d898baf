#pragma once

#include <traglast/conic/subdomain.h>
#include <traglast/conic/symmetric_matrix.h>

namespace Traglast::Conic
{
/// MUMPS's symmetric factorisation of a matrix that is the sum of one part from each rank.
class Mumps
{
public:
  /// Without a pattern, the part is a dense lower triangle, by columns. With `on_leader`, the leader factorises alone.
  Mumps(const Team &team, const Numbering &numbering, const SymmetricMatrix *pattern, bool on_leader);
  ~Mumps();
  Mumps(const Mumps &) = delete;
  Mumps &operator=(const Mumps &) = delete;

  /// False if the sum is not positive definite.
  bool factorise(const Vector &values_of_part);
  /// Replaces this rank's part of the forces by its velocities.
  void solve(double *x);

private:
  class Library;
  std::unique_ptr<Library> library;
};
}
