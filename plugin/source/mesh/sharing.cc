#include <traglast/mesh/sharing.h>

#include <numeric>
#include <unordered_map>

namespace Traglast
{
namespace
{
/// All ranks have the entities of the layout.
Index shared_number_of(const Mesh &mesh, const Entity &entity)
{
  const MeshPatch *patch = mesh.patch();
  if (entity.kind <= Entity::vertex)
    return patch != nullptr ? patch->standings[entity.kind][entity.index].shared_number : no_index;
  Index number = entity.index + (patch != nullptr ? patch->n_shared : 0);
  for (const Entity::Kind before : {Entity::joint, Entity::plate})
    number += before < entity.kind ? mesh.n_here(before) : 0;
  return number;
}

std::vector<ListItem> one_item_each(const Mesh &mesh, const Entity::Kind kind)
{
  std::vector<ListItem> items;
  for (Index i = 0; i < mesh.n_here(kind); ++i)
    items.push_back({0, {kind, i}});
  return items;
}

/// A key has the section above these bits, and the entity's number in them.
constexpr unsigned int bits_of_number = 32;
}

const Overlap &overlap_of(const Mesh &mesh, const Entity::Kind kind)
{
  static const Overlap none;
  return mesh.patch() != nullptr ? mesh.patch()->overlaps.at(kind) : none;
}

Overlap overlap_of(const Mesh &mesh, const std::vector<Entity> &homes)
{
  if (mesh.team().is_alone())
    return {};
  std::unordered_map<Index, long long> counts;
  std::vector<Overlap::Entry> entries;
  long long most = 0;
  for (std::size_t i = 0; i < homes.size(); ++i)
    if (const Index number = shared_number_of(mesh, homes[i]); number != no_index)
      most = std::max(most, 1 + entries.emplace_back(Overlap::Entry{i, counts[number]++}).key);
  most = static_cast<long long>(mesh.team().max(static_cast<double>(most)));
  for (Overlap::Entry &entry : entries)
    entry.key += most * shared_number_of(mesh, homes[entry.position]);
  return {mesh.team(), std::move(entries)};
}

double total_of(const Mesh &mesh, const CellValues &values)
{
  double total = 0;
  for (CellIndex c = 0; c < values.size(); ++c)
    total += mesh.is_own(c) ? values[c] : 0;
  return mesh.team().sum(total);
}

SerialOrder::SerialOrder(const Mesh &mesh, const Entity::Kind kind) : SerialOrder(mesh, one_item_each(mesh, kind)) {}

SerialOrder::SerialOrder(const Mesh &mesh, const std::vector<ListItem> &items)
  : team(mesh.team()), is_on_leader(mesh.patch() == nullptr), n_items(items.size()), sent(team.parcels<std::size_t>())
{
  if (is_on_leader)
    return;
  Parcels<std::uint64_t> keys = team.parcels<std::uint64_t>();
  Parcels<std::size_t> asked = team.parcels<std::size_t>();
  double n_sections = 0;
  for (std::size_t i = 0; i < items.size(); ++i)
    if (const auto &[section, entity] = items[i]; mesh.is_own(entity))
    {
      const std::uint64_t number = mesh.number_of(entity);
      const std::size_t sorter = number * keys.size() / mesh.n_all(entity.kind);
      keys[sorter].push_back(std::uint64_t(section) << bits_of_number | number);
      asked[sorter].push_back(i);
      n_sections = std::max(n_sections, section + 1.0);
    }
  const Parcels<std::uint64_t> places = find_places(std::move(keys), static_cast<std::size_t>(team.max(n_sections)));
  Parcels<std::size_t> in_runs = team.parcels<std::size_t>();
  for (std::size_t sorter = 0; sorter < places.size(); ++sorter)
    for (std::size_t k = 0; k < places[sorter].size(); ++k)
    {
      const std::size_t taker = places[sorter][k] / first_of_run(1);
      sent[taker].push_back(asked[sorter][k]);
      in_runs[taker].push_back(places[sorter][k] % first_of_run(1));
    }
  received = team.exchange(std::move(in_runs));
}

Parcels<std::uint64_t> SerialOrder::find_places(Parcels<std::uint64_t> keys, const std::size_t n_sections)
{
  keys = team.exchange(std::move(keys));
  std::vector<std::uint64_t *> sorted;
  std::vector<double> counts(n_sections, 0);
  for (std::vector<std::uint64_t> &of_rank : keys)
    for (std::uint64_t &key : of_rank)
    {
      sorted.push_back(&key);
      ++counts[key >> bits_of_number];
    }
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const std::uint64_t *a, const std::uint64_t *b) { return *a < *b; });
  counts = team.list(counts);
  std::vector<std::uint64_t> next(n_sections);
  for (std::size_t section = 0; section < n_sections; ++section)
    for (Rank rank = 0; rank < team.size(); ++rank)
    {
      if (rank == team.rank())
        next[section] = n_all;
      n_all += static_cast<std::size_t>(counts[rank * n_sections + section]);
    }
  for (std::uint64_t *key : sorted)
    *key = next[*key >> bits_of_number]++;
  return team.exchange(std::move(keys));
}

std::size_t SerialOrder::first_of_run(const Rank rank) const
{
  const std::size_t n_runs = static_cast<std::size_t>(team.size());
  return std::min((n_all + n_runs - 1) / n_runs * static_cast<std::size_t>(rank), n_all);
}
}
