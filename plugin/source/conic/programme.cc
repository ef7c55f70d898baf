#include <traglast/conic/programme.h>
#include <traglast/parallel/threads.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace Traglast::Conic
{
void Programme::add_point(const Index set, std::vector<Column> &point_columns, const bool is_own_point)
{
  if (is_own_point)
    own_points.push_back(static_cast<Index>(n_points()));
  else
    point_columns.clear();
  std::sort(point_columns.begin(), point_columns.end(),
            [](const Column &a, const Column &b) { return a.unknown < b.unknown; });
  for (const Column &column : point_columns)
    if (columns.size() > first_column.back() && columns.back().unknown == column.unknown)
      for (std::size_t i = 0; i < 3; ++i)
        columns.back().strain[i] += column.strain[i];
    else
      columns.push_back(column);

  set_of_point.push_back(set);
  first_column.push_back(columns.size());
}

bool Programme::is_own(const Index point) const
{
  return std::binary_search(own_points.begin(), own_points.end(), point);
}

std::vector<std::size_t> Programme::first_layers() const
{
  std::vector<std::size_t> first = {0};
  for (const Index set : set_of_point)
    first.push_back(first.back() + sets[set].layers.size());
  return first;
}

std::pair<std::size_t, std::size_t> Programme::points_of_half(const unsigned int half) const
{
  const std::size_t middle = static_cast<std::size_t>(
    std::lower_bound(first_column.begin(), first_column.end(), columns.size() / 2) - first_column.begin());
  return {half == 0 ? 0 : middle, half == 0 ? middle : n_points()};
}

void compute_strains(const Programme &programme, const Vector &velocities, PointField &strains)
{
  strains.resize(programme.n_points());
  in_halves(
    [&](const unsigned int half)
    {
      for (auto [p, end] = programme.points_of_half(half); p < end; ++p)
      {
        Triple strain = {};
        for (std::size_t c = programme.first_column[p]; c < programme.first_column[p + 1]; ++c)
        {
          const Column &column = programme.columns[c];
          for (std::size_t i = 0; i < 3; ++i)
            strain[i] += column.strain[i] * velocities[column.unknown];
        }
        strains[p] = strain;
      }
    });
}

void subtract_internal_forces(const Programme &programme, const PointField &stresses, Vector &forces)
{
  Vector of_second_half;
  in_halves(
    [&](const unsigned int half)
    {
      if (half == 1)
        of_second_half.assign(forces.size(), 0);
      Vector &own = half == 0 ? forces : of_second_half;
      for (auto [p, end] = programme.points_of_half(half); p < end; ++p)
      {
        const Triple stress = stresses[p];
        for (std::size_t c = programme.first_column[p]; c < programme.first_column[p + 1]; ++c)
          own[programme.columns[c].unknown] -= dot(programme.columns[c].strain, stress);
      }
    });
  add_multiple(forces, 1, of_second_half);
}

double dot(const Vector &a, const Vector &b) { return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0); }

double sum_of_magnitudes(const Vector &a)
{
  return std::transform_reduce(a.begin(), a.end(), 0.0, std::plus<>(), [](const double x) { return std::abs(x); });
}

void add_multiple(Vector &a, const double factor, const Vector &b)
{
  for (std::size_t i = 0; i < a.size(); ++i)
    a[i] += factor * b[i];
}

Vector between(Vector from, const Vector &to, const double share)
{
  for (std::size_t i = 0; i < from.size(); ++i)
    from[i] += share * (to[i] - from[i]);
  return from;
}
}
