#include <traglast/elements/row_matrix.h>

namespace Traglast
{
RowMatrix::RowMatrix(const Rows &rows, const std::size_t n_columns) : n_columns(n_columns)
{
  for (const Row &own : rows)
    first_entry.push_back(first_entry.back() + own.size());
  entries.reserve(first_entry.back());
  for (const Row &own : rows)
    entries.insert(entries.end(), own.begin(), own.end());
}

Conic::Vector RowMatrix::times(const Conic::Vector &x) const
{
  Conic::Vector result(first_entry.size() - 1, 0);
  for (std::size_t i = 0; i < result.size(); ++i)
    for (const auto &[column, value] : row(i))
      result[i] += value * x[column];
  return result;
}

Conic::Vector RowMatrix::transpose_times(const Conic::Vector &x) const
{
  Conic::Vector result(n_columns, 0);
  for (std::size_t i = 0; i < x.size(); ++i)
    for (const auto &[column, value] : row(i))
      result[column] += value * x[i];
  return result;
}
}
