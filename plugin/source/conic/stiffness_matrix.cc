#include <traglast/conic/lanes.h>
#include <traglast/conic/stiffness_matrix.h>
#include <traglast/parallel/threads.h>

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>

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

StiffnessMatrix::StiffnessMatrix(const Programme &programme, const Subdomain &subdomain)
  : team(subdomain.team), n_eliminated(programme.linear_solver == LinearSolver::mumps ? 0 : subdomain.n_private())
{
  // The leader factorises so few in less time than the messages of all ranks would take.
  constexpr Index few_shared = 300;
  find_pattern(programme);
  if (programme.linear_solver == LinearSolver::mumps)
  {
    mumps = std::make_unique<Mumps>(team, subdomain.among_all(), &matrix, false);
    return;
  }
  cholesky = std::make_unique<Cholesky>(matrix, n_eliminated,
                                        programme.linear_solver == LinearSolver::cholmod && team.is_alone());
  if (const Numbering &shared = subdomain.among_shared(); shared.n_all > 0)
    mumps = std::make_unique<Mumps>(team, shared, nullptr,
                                    programme.linear_solver == LinearSolver::repeatable || shared.n_all < few_shared);
}

void StiffnessMatrix::find_pattern(const Programme &programme)
{
  const std::size_t n = programme.n_unknowns();
  const std::vector<std::size_t> &first_column = programme.first_column;
  std::vector<Index> unknowns;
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

  // The matrix has no more entries than there are pairs and unknowns.
  if (n_pairs + n >= static_cast<std::size_t>(std::numeric_limits<Index>::max()))
    throw std::runtime_error("the matrix of one rank is too large for its integers; use fewer cells or more ranks");
  entries.resize(n_pairs);
  std::vector<Index> entry_of_row(n, -1);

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
}

TRAGLAST_VECTORISED void StiffnessMatrix::assemble_columns(const Programme &programme,
                                                           const std::vector<Stiffness> &stiffnesses, const Index first,
                                                           const Index end)
{
  // A stiffness is rounded relative to its stiffest direction. An unknown that strains only the soft ones, as on an
  // edge along a strut, would be left with a negative pivot without this share of the stiffest.
  constexpr double rounding = 1e-15;
  std::fill(matrix.values.begin() + matrix.first_entry[first], matrix.values.begin() + matrix.first_entry[end], 0.0);
  const std::vector<std::size_t> &first_column = programme.first_column;
  const std::vector<Column> &columns = programme.columns;
  const Index *entry = entries.data();
  for (std::size_t p = 0; p < programme.n_points(); ++p)
    for (std::size_t j = first_column[p]; j < first_column[p + 1]; entry += ++j - first_column[p])
      if (columns[j].unknown >= first && columns[j].unknown < end)
      {
        const Stiffness &stiffness = stiffnesses[p];
        const Triple stress = times(stiffness, columns[j].strain);
        for (std::size_t i = first_column[p]; i <= j; ++i)
          matrix.values[entry[i - first_column[p]]] += dot(columns[i].strain, stress);
        matrix.values[entry[j - first_column[p]]] +=
          rounding * (stiffness[0] + stiffness[3] + stiffness[5]) * dot(columns[j].strain, columns[j].strain);
      }
}

void StiffnessMatrix::assemble(const Programme &programme, const std::vector<Stiffness> &stiffnesses)
{
  matrix.values.resize(matrix.rows.size());
  const std::vector<Index> &starts = matrix.first_entry;
  const std::array<Index, 3> limits = {
    0, static_cast<Index>(std::lower_bound(starts.begin(), starts.end(), starts.back() / 2) - starts.begin()),
    static_cast<Index>(matrix.size())};
  in_halves([&](const unsigned int half) { assemble_columns(programme, stiffnesses, limits[half], limits[half + 1]); });
  for (std::size_t j = 0; j < programme.unknown_springs.size(); ++j)
    matrix.diagonal(j) += programme.unknown_springs[j];
}

bool StiffnessMatrix::factorise_shifted(const Vector &diagonal, const Vector &summed_diagonal, const double shift)
{
  for (std::size_t j = 0; j < matrix.size(); ++j)
    matrix.diagonal(j) = summed_diagonal[j] > 0 ? diagonal[j] + shift * diagonal[j] : shift;
  return !team.any(cholesky && !cholesky->factorise(matrix)) &&
         (!mumps || mumps->factorise(cholesky ? cholesky->remainder() : matrix.values));
}

bool StiffnessMatrix::factorise(const Programme &programme, const std::vector<Stiffness> &stiffnesses)
{
  assemble(programme, stiffnesses);
  Vector diagonal(matrix.size());
  for (std::size_t j = 0; j < matrix.size(); ++j)
    diagonal[j] = matrix.diagonal(j);
  if (!std::isfinite(team.sum(sum_of_magnitudes(diagonal))))
    return false;
  Vector summed_diagonal = diagonal;
  programme.shared_unknowns.add_up(summed_diagonal);
  // Free rigid motions and redundant equations make the matrix singular.
  for (const double shift : {1e-14, 1e-13, 1e-12, 1e-10, 1e-8})
    if (factorise_shifted(diagonal, summed_diagonal, shift))
      return true;
  return false;
}

void StiffnessMatrix::release_values()
{
  matrix.values = Vector();
  if (cholesky)
    cholesky->release_values();
}

void StiffnessMatrix::condense(Vector &x)
{
  if (cholesky)
    cholesky->condense(x);
}

void StiffnessMatrix::solve_condensed(Vector &x)
{
  if (mumps)
    mumps->solve(x.data() + n_eliminated);
}

void StiffnessMatrix::expand(Vector &x)
{
  if (cholesky)
    cholesky->expand(x);
}

void StiffnessMatrix::solve(Vector &x)
{
  condense(x);
  solve_condensed(x);
  expand(x);
}
}
