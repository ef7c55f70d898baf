#pragma once

#include <traglast/conic/programme.h>

#include <memory>

namespace Traglast::Conic
{
/// The upper triangle of a symmetric matrix by columns, with rising rows: the diagonal ends each column.
struct SymmetricMatrix
{
  std::vector<Index> first_entry;
  std::vector<Index> rows;
  std::vector<double> values;

  std::size_t size() const { return first_entry.size() - 1; }
};

/// CHOLMOD's factorisation of matrices that share a pattern. It runs on the calling thread alone.
class Cholesky
{
public:
  /// Orders and analyses the pattern.
  explicit Cholesky(const SymmetricMatrix &pattern);
  ~Cholesky();
  Cholesky(const Cholesky &) = delete;
  Cholesky &operator=(const Cholesky &) = delete;

  /// Factorises matrix + shift I. False if that is not positive definite.
  bool factorise(const SymmetricMatrix &matrix, double shift);
  /// Replaces a right-hand side by the solution.
  void solve(Vector &x);

private:
  struct Library;
  std::unique_ptr<Library> library;
};
}
