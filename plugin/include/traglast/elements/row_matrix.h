#pragma once

#include <traglast/conic/programme.h>

#include <boost/range/iterator_range.hpp>

namespace Traglast
{
/// A sparse matrix in compressed rows. deal.II's would start threads, on cores that have other work.
class RowMatrix
{
public:
  /// A column and a value.
  using Entry = std::pair<unsigned int, double>;
  using Row = std::vector<Entry>;
  using Rows = std::vector<Row>;

  RowMatrix(const Rows &rows, std::size_t n_columns);

  boost::iterator_range<const Entry *> row(const std::size_t number) const
  {
    return {entries.data() + first_entry[number], entries.data() + first_entry[number + 1]};
  }
  Conic::Vector times(const Conic::Vector &x) const;
  Conic::Vector transpose_times(const Conic::Vector &x) const;

private:
  std::size_t n_columns;
  std::vector<std::size_t> first_entry = {0};
  std::vector<Entry> entries;
};
}
