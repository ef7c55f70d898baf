#pragma once

#include <traglast/mesh/mesh.h>

#include <utility>

// Values on the patches of a team. All ranks call these together.

namespace Traglast
{
/// For one value at each cell, edge or vertex.
const Overlap &overlap_of(const Mesh &mesh, Entity::Kind kind);
/// For values that each belong to an entity. Those of one entity come in the same order on all ranks.
Overlap overlap_of(const Mesh &mesh, const std::vector<Entity> &homes);

/// Gives the cells, edges or vertices of the halo the values of their owners.
template <typename Value>
void fill_halo(const Mesh &mesh, const Entity::Kind kind, std::vector<Value> &values)
{
  overlap_of(mesh, kind)
    .spread(values,
            [&](const std::size_t i) {
              return mesh.is_own({kind, static_cast<Index>(i)});
            });
}

/// Over the whole mesh.
double total_of(const Mesh &mesh, const CellValues &values);

/// An item of a list that has sections, in each of which the items follow the order of their entities.
struct ListItem
{
  unsigned int section;
  Entity entity;
};

/// Where the items of each rank's list stand in the list that one process would make of the whole mesh.
class SerialOrder
{
public:
  SerialOrder(const Mesh &mesh, const std::vector<ListItem> &items);
  /// Of one item for each entity.
  SerialOrder(const Mesh &mesh, Entity::Kind kind);

  /// Of the whole list, once the mesh is balanced.
  std::size_t size() const { return n_all; }

  /// The whole list, cut into one run for each rank. Each item has `width` values.
  template <typename Value>
  std::vector<Value> run_of(const std::vector<Value> &values, const std::size_t width = 1) const
  {
    if (is_on_leader)
      return team.is_leader() ? values : std::vector<Value>();
    Parcels<Value> outgoing = team.parcels<Value>();
    for (Rank other = 0; other < team.size(); ++other)
      for (const std::size_t item : sent[other])
        outgoing[other].insert(outgoing[other].end(), &values[item * width], &values[item * width] + width);
    const Parcels<Value> incoming = team.exchange(std::move(outgoing));
    std::vector<Value> run((first_of_run(team.rank() + 1) - first_of_run(team.rank())) * width);
    for (Rank other = 0; other < team.size(); ++other)
      for (std::size_t k = 0; k < received[other].size(); ++k)
        std::copy_n(&incoming[other][k * width], width, &run[received[other][k] * width]);
    return run;
  }

  template <typename Value>
  std::vector<Value> gather(const std::vector<Value> &values, const Audience audience,
                            const std::size_t width = 1) const
  {
    return team.gather(run_of(values, width), audience);
  }

  /// From the leader's whole list, the values of the own items. Those of the others are zero.
  template <typename Value>
  std::vector<Value> scatter(const std::vector<Value> &whole, const std::size_t width = 1) const
  {
    if (is_on_leader)
      return team.is_leader() ? whole : std::vector<Value>(n_items * width);
    Parcels<Value> outgoing = team.parcels<Value>();
    for (Rank other = 0; other < team.size() && team.is_leader(); ++other)
      outgoing[other].assign(whole.data() + first_of_run(other) * width,
                             whole.data() + first_of_run(other + 1) * width);
    const std::vector<Value> run = team.exchange(std::exchange(outgoing, team.parcels<Value>())).front();
    for (Rank other = 0; other < team.size(); ++other)
      for (const std::size_t place : received[other])
        outgoing[other].insert(outgoing[other].end(), &run[place * width], &run[place * width] + width);
    const Parcels<Value> incoming = team.exchange(std::move(outgoing));
    std::vector<Value> values(n_items * width);
    for (Rank other = 0; other < team.size(); ++other)
      for (std::size_t k = 0; k < sent[other].size(); ++k)
        std::copy_n(&incoming[other][k * width], width, &values[sent[other][k] * width]);
    return values;
  }

private:
  /// Where in the whole list each of the own items stands, which are sent to a rank to be sorted.
  Parcels<std::uint64_t> find_places(Parcels<std::uint64_t> keys, std::size_t n_sections);
  std::size_t first_of_run(Rank rank) const;

  Team team;
  bool is_on_leader;
  std::size_t n_items;
  std::size_t n_all = 0;
  /// For each rank: the own items that lie in its run, and where in this rank's run its items lie.
  Parcels<std::size_t> sent;
  Parcels<std::size_t> received;
};
}
