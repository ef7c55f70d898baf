#include <traglast/conic/subdomain.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>
#include <stdexcept>

namespace Traglast::Conic
{
namespace
{
template <typename Value>
std::vector<Value> picked(const std::vector<Value> &values, const std::vector<Index> &positions)
{
  std::vector<Value> result;
  if (values.empty())
    return result;
  result.reserve(positions.size());
  for (const Index position : positions)
    result.push_back(values[position]);
  return result;
}

/// Calls `take(position)` for each layer of the own points, with its position among the layers of all points.
template <typename Receiver>
void for_each_own_layer(const Programme &given, const Receiver &take)
{
  const std::vector<std::size_t> first = given.first_layers();
  for (const Index p : given.own_points)
    for (std::size_t position = first[p]; position < first[p + 1]; ++position)
      take(position);
}

/// The number of a rank's first unknown, if each numbers so many, and the count of all.
std::pair<Index, Index> first_and_end(const Team &team, const std::size_t count)
{
  const std::vector<double> counts = team.list({static_cast<double>(count)});
  const double end = std::accumulate(counts.begin(), counts.end(), 0.0);
  if (end >= std::numeric_limits<Index>::max())
    throw std::runtime_error("the matrix is too large for MUMPS's integers; use fewer cells");
  return {static_cast<Index>(std::accumulate(counts.begin(), counts.begin() + team.rank(), 0.0)),
          static_cast<Index>(end)};
}

/// A whole number. The sum of some ranks' numbers is exact, and all but surely tells which they are.
double badge_of(const Rank rank) { return 1.0 + std::mt19937(static_cast<unsigned int>(rank))(); }
}

Subdomain::Subdomain(const Programme &given)
  : team(given.team()),
    linear_solver(given.linear_solver),
    first_column(given.first_column),
    unknown_of_column(given.columns.size()),
    known(given.shared_unknowns)
{
  std::transform(given.columns.begin(), given.columns.end(), unknown_of_column.begin(),
                 [](const Column &column) { return column.unknown; });
  choose_unknowns(given);
}

void Subdomain::choose_unknowns(const Programme &given)
{
  const std::size_t n = given.n_unknowns();
  const double badge = badge_of(team.rank());
  Vector own_badges(n, 0);
  for (const Column &column : given.columns)
    own_badges[column.unknown] = badge;
  Vector holders = own_badges;
  known.add_up(holders);
  // An unknown that no point feels goes to the first rank that knows it.
  const auto claim_on = [&](const std::size_t i)
  { return (own_badges[i] > 0 ? 2.0 : 1.0) * team.size() - team.rank(); };
  Vector best_claims(n);
  for (std::size_t i = 0; i < n; ++i)
    best_claims[i] = claim_on(i);
  known.take_largest(best_claims);

  std::vector<Index> shared_positions;
  for (std::size_t i = 0; i < n; ++i)
  {
    is_first_holder.push_back(best_claims[i] == claim_on(i));
    if (own_badges[i] > 0 && holders[i] != badge)
      shared_positions.push_back(static_cast<Index>(i));
    else if (is_first_holder.back())
      positions.push_back(static_cast<Index>(i));
  }
  n_private_unknowns = positions.size();
  positions.insert(positions.end(), shared_positions.begin(), shared_positions.end());
  number_shared(holders);
  n_all_unknowns = static_cast<std::size_t>(team.sum(static_cast<double>(n_private_unknowns)) + of_shared.n_all);
}

void Subdomain::number_shared(const Vector &holders)
{
  std::vector<Index> numbered_here;
  std::copy_if(positions.begin() + static_cast<std::ptrdiff_t>(n_private_unknowns), positions.end(),
               std::back_inserter(numbered_here), [this](const Index i) { return is_first_holder[i]; });
  std::stable_sort(numbered_here.begin(), numbered_here.end(),
                   [&holders](const Index a, const Index b) { return holders[a] < holders[b]; });
  const auto [first, end] = first_and_end(team, numbered_here.size());
  Vector numbers(holders.size(), 0);
  std::vector<Index> blocks;
  for (std::size_t k = 0; k < numbered_here.size(); ++k)
  {
    numbers[numbered_here[k]] = first + static_cast<double>(k);
    if (k == 0 || holders[numbered_here[k]] != holders[numbered_here[k - 1]])
      blocks.push_back(first + static_cast<Index>(k));
  }
  known.add_up(numbers);
  of_shared = {{}, end, team.gather(std::move(blocks), Audience::leader)};
  of_shared.blocks.push_back(end);
  std::vector<Overlap::Entry> entries;
  for (std::size_t k = n_private_unknowns; k < positions.size(); ++k)
    entries.push_back({k, of_shared.numbers.emplace_back(static_cast<Index>(numbers[positions[k]]))});
  borders = Overlap(team, std::move(entries));
}

Numbering Subdomain::among_all() const
{
  const auto [first, end] = first_and_end(team, n_private_unknowns + (team.is_leader() ? of_shared.n_all : 0));
  Numbering all{std::vector<Index>(n_private_unknowns), end};
  std::iota(all.numbers.begin(), all.numbers.end(), team.is_leader() ? of_shared.n_all : first);
  all.numbers.insert(all.numbers.end(), of_shared.numbers.begin(), of_shared.numbers.end());
  return all;
}

bool Subdomain::fits(const Programme &given) const
{
  return !team.any(given.n_unknowns() != is_first_holder.size() || given.linear_solver != linear_solver ||
                   given.first_column != first_column || given.shared_unknowns.entries() != known.entries() ||
                   !std::equal(unknown_of_column.begin(), unknown_of_column.end(), given.columns.begin(),
                               [](const Index unknown, const Column &column) { return unknown == column.unknown; }));
}

Vector Subdomain::own_forces(Vector forces) const
{
  if (!team.any(!forces.empty()))
    return forces;
  known.add_up(forces);
  for (const Overlap::Entry &entry : known.entries())
    forces[entry.position] = is_first_holder[entry.position] ? forces[entry.position] : 0;
  return picked(forces, positions);
}

const Programme &Subdomain::part_of(const Programme &given)
{
  if (team.is_alone())
    return given;
  std::vector<Index> own_numbers(given.n_unknowns());
  for (std::size_t i = 0; i < positions.size(); ++i)
    own_numbers[positions[i]] = static_cast<Index>(i);
  part = {};
  part.sets = given.sets;
  part.columns.reserve(given.columns.size());
  std::vector<Column> columns;
  for (const Index p : given.own_points)
  {
    columns.assign(given.columns.data() + given.first_column[p], given.columns.data() + given.first_column[p + 1]);
    for (Column &column : columns)
      column.unknown = own_numbers[column.unknown];
    part.add_point(given.set_of_point[p], columns);
  }
  part.growing_load = own_forces(given.growing_load);
  part.held_load = own_forces(given.held_load);
  part.unknown_springs = own_forces(given.unknown_springs);
  part.point_springs = picked(given.point_springs, given.own_points);
  part.fixed_load_factor = given.fixed_load_factor;
  part.work = given.work;
  part.volumes = picked(given.volumes, given.own_points);
  part.core_prestrains = picked(given.core_prestrains, given.own_points);
  if (!given.layer_prestrains.empty())
    for_each_own_layer(given, [&](const std::size_t k) { part.layer_prestrains.push_back(given.layer_prestrains[k]); });
  part.shared_unknowns = borders;
  part.linear_solver = linear_solver;
  return part;
}

Vector Subdomain::own_velocities(const Vector &given) const
{
  Vector own(positions.size());
  std::transform(positions.begin(), positions.end(), own.begin(),
                 [&given](const Index i) { return static_cast<std::size_t>(i) < given.size() ? given[i] : 0; });
  return own;
}

void Subdomain::complete_velocities(Vector &velocities) const
{
  if (team.is_alone())
    return;
  Vector all(is_first_holder.size(), 0);
  for (std::size_t i = 0; i < positions.size(); ++i)
    all[positions[i]] = is_first_holder[positions[i]] ? velocities[i] : 0;
  known.add_up(all);
  velocities.swap(all);
}

void Subdomain::complete(const Programme &given, PointField &field) const
{
  if (team.is_alone())
    return;
  PointField all(given.n_points());
  for (std::size_t p = 0; p < field.size(); ++p)
    all[given.own_points[p]] = field[p];
  given.shared_points.add_up(all);
  field.swap(all);
}

void Subdomain::complete_layers(const Programme &given, std::vector<double> &values) const
{
  if (team.is_alone())
    return;
  const std::vector<std::size_t> first = given.first_layers();
  std::vector<double> all(first.back(), 0);
  const double *value = values.data();
  for_each_own_layer(given, [&](const std::size_t k) { all[k] = *value++; });
  values.swap(all);

  const std::vector<Overlap::Entry> &shared_points = given.shared_points.entries();
  std::size_t width = 0;
  for (const Overlap::Entry &point : shared_points)
    width = std::max(width, first[point.position + 1] - first[point.position]);
  width = static_cast<std::size_t>(team.max(static_cast<double>(width)));
  std::vector<double> padded(width * given.n_points(), 0);
  for (const auto &[p, key] : shared_points)
    std::copy(values.data() + first[p], values.data() + first[p + 1], padded.data() + width * p);
  given.shared_points.add_up(padded.data(), width);
  for (const auto &[p, key] : shared_points)
    std::copy_n(padded.data() + width * p, first[p + 1] - first[p], values.data() + first[p]);
}
}
