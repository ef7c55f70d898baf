#include <traglast/conic/lanes.h>
#include <traglast/conic/stiffness_matrix.h>

#include <algorithm>
#include <numeric>

namespace Traglast::Conic
{
namespace
{
/// Where an unknown appears: the columns of the point up to its own, and where their entries are noted.
struct Appearance
{
  std::size_t first_column;
  std::size_t own_column;
  std::size_t first_entry;
};
}

StiffnessMatrix::StiffnessMatrix(const Programme &programme)
  : first_column(programme.first_column), scales(programme.n_unknowns())
{
  const std::size_t n = programme.n_unknowns();
  std::vector<std::size_t> first_appearance(n + 1, 0);
  for (const Column &column : programme.columns)
  {
    unknowns.push_back(column.unknown);
    ++first_appearance[column.unknown + 1];
  }
  std::partial_sum(first_appearance.begin(), first_appearance.end(), first_appearance.begin());

  std::vector<Appearance> appearances(unknowns.size());
  std::vector<std::size_t> next = first_appearance;
  std::size_t n_pairs = 0;
  for (std::size_t p = 0; p < programme.n_points(); ++p)
    for (std::size_t c = first_column[p]; c < first_column[p + 1]; ++c)
    {
      appearances[next[unknowns[c]]++] = {first_column[p], c, n_pairs};
      n_pairs += c - first_column[p] + 1;
    }

  entries.resize(n_pairs);
  std::vector<Index> entry_of_row(n, -1);
  matrix.first_entry = {0};
  for (std::size_t j = 0; j < n; ++j)
  {
    const Index start = matrix.first_entry.back();
    entry_of_row[j] = start;
    matrix.rows.push_back(static_cast<Index>(j));
    for (std::size_t a = first_appearance[j]; a < first_appearance[j + 1]; ++a)
      for (std::size_t c = appearances[a].first_column; c < appearances[a].own_column; ++c)
        if (entry_of_row[unknowns[c]] < start)
        {
          entry_of_row[unknowns[c]] = start;
          matrix.rows.push_back(unknowns[c]);
        }
    std::sort(matrix.rows.begin() + start, matrix.rows.end());
    matrix.first_entry.push_back(static_cast<Index>(matrix.rows.size()));
    for (Index entry = start; entry < matrix.first_entry.back(); ++entry)
      entry_of_row[matrix.rows[entry]] = entry;
    for (std::size_t a = first_appearance[j]; a < first_appearance[j + 1]; ++a)
      for (std::size_t c = appearances[a].first_column, pair = appearances[a].first_entry;
           c <= appearances[a].own_column; ++c)
        entries[pair++] = entry_of_row[unknowns[c]];
  }
  matrix.values.resize(matrix.rows.size());
  cholesky = std::make_unique<Cholesky>(matrix);
}

bool StiffnessMatrix::fits(const Programme &programme) const
{
  return programme.n_unknowns() == matrix.size() && programme.first_column == first_column &&
         std::equal(unknowns.begin(), unknowns.end(), programme.columns.begin(),
                    [](const Index unknown, const Column &column) { return unknown == column.unknown; });
}

TRAGLAST_VECTORISED void StiffnessMatrix::assemble(const Programme &programme,
                                                   const std::vector<Stiffness> &stiffnesses)
{
  std::fill(matrix.values.begin(), matrix.values.end(), 0.0);
  const Index *entry = entries.data();
  for (std::size_t p = 0; p < programme.n_points(); ++p)
    for (std::size_t j = first_column[p]; j < first_column[p + 1]; ++j)
    {
      const Triple stress = times(stiffnesses[p], programme.columns[j].strain);
      for (std::size_t i = first_column[p]; i <= j; ++i)
        matrix.values[*entry++] += dot(programme.columns[i].strain, stress);
    }
  for (std::size_t j = 0; j < programme.unknown_springs.size(); ++j)
    matrix.values[matrix.first_entry[j + 1] - 1] += programme.unknown_springs[j];
}

bool StiffnessMatrix::scale_to_unit_diagonal()
{
  for (std::size_t j = 0; j < matrix.size(); ++j)
  {
    const double diagonal = matrix.values[matrix.first_entry[j + 1] - 1];
    if (!std::isfinite(diagonal))
      return false;
    scales[j] = diagonal > 0 ? 1 / std::sqrt(diagonal) : 1;
    for (Index entry = matrix.first_entry[j]; entry < matrix.first_entry[j + 1]; ++entry)
      matrix.values[entry] *= scales[j] * scales[matrix.rows[entry]];
  }
  return true;
}

bool StiffnessMatrix::factorise(const Programme &programme, const std::vector<Stiffness> &stiffnesses)
{
  assemble(programme, stiffnesses);
  if (!scale_to_unit_diagonal())
    return false;
  // Free rigid motions and redundant equations make the matrix singular.
  for (const double shift : {1e-14, 1e-13, 1e-12, 1e-10, 1e-8})
    if (cholesky->factorise(matrix, shift))
      return true;
  return false;
}

void StiffnessMatrix::solve(Vector &x)
{
  std::transform(x.begin(), x.end(), scales.begin(), x.begin(), std::multiplies<>());
  cholesky->solve(x);
  std::transform(x.begin(), x.end(), scales.begin(), x.begin(), std::multiplies<>());
}
}
