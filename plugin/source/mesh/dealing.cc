#include <traglast/mesh/dealing.h>
#include <traglast/mesh/halo.h>
#include <traglast/mesh/partition.h>
#include <traglast/mesh/sharing.h>

#include <algorithm>

namespace Traglast
{
namespace
{
/// What the leader sends to each rank.
struct Hands
{
  explicit Hands(const Team &team) : vertices(team.parcels<SpaceVector>()), cells(team.parcels<Cell>())
  {
    standings.fill(team.parcels<MeshPatch::Standing>());
  }

  Parcels<SpaceVector> vertices;
  Parcels<Cell> cells;
  std::array<Parcels<MeshPatch::Standing>, Entity::n_kinds_of_mesh> standings;
  Index n_shared = 0;
};

void sort_once_each(std::vector<Index> &numbers)
{
  std::sort(numbers.begin(), numbers.end());
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
}

class Dealer
{
public:
  Dealer(const Mesh &whole, const Team &team, const double reach)
    : whole(whole), ranks(partition(whole, team.size())), owners_of_vertices(whole.n_vertices(), 0), hands(team)
  {
    for (CellIndex c = 0; c < whole.n_cells(); ++c)
      for (const VertexIndex v : whole.cells()[c].vertices)
        owners_of_vertices[v] = ranks[c];
    const std::vector<std::vector<CellIndex>> cells = cells_with_halos(whole, ranks, team.size(), reach);
    for (Rank rank = 0; rank < team.size(); ++rank)
      fill_hand(rank, cells[rank]);
    for (const Entity::Kind kind : {Entity::cell, Entity::edge, Entity::vertex})
      number_shared(kind);
  }

  Hands take_hands() { return std::move(hands); }

private:
  void fill_hand(const Rank rank, const std::vector<CellIndex> &cells)
  {
    std::vector<EdgeIndex> sides;
    std::vector<VertexIndex> vertices;
    for (VertexIndex v = 0; whole.is_corner(v); ++v)
      vertices.push_back(v);
    for (const CellIndex c : cells)
      for (unsigned int i = 0; i < 3; ++i)
      {
        sides.push_back(whole.edge_of(c, i));
        vertices.push_back(whole.cells()[c].vertices[i]);
      }
    sort_once_each(vertices);
    for (const VertexIndex v : vertices)
    {
      hands.vertices[rank].push_back(whole.vertices()[v]);
      hands.standings[Entity::vertex][rank].push_back({v, no_index, owners_of_vertices[v]});
    }
    for (const CellIndex c : cells)
    {
      for (VertexIndex &v : hands.cells[rank].emplace_back(whole.cells()[c]).vertices)
        v = static_cast<VertexIndex>(std::lower_bound(vertices.begin(), vertices.end(), v) - vertices.begin());
      hands.standings[Entity::cell][rank].push_back({c, no_index, ranks[c]});
    }
    std::sort(sides.begin(), sides.end());
    for (std::size_t first = 0, end = 0; first < sides.size(); first = end)
    {
      while (end < sides.size() && sides[end] == sides[first])
        ++end;
      const Edge &edge = whole.edges()[sides[first]];
      hands.standings[Entity::edge][rank].push_back(
        {sides[first], no_index, ranks[edge.sides.front().cell], end - first == edge.sides.size()});
    }
  }

  void number_shared(const Entity::Kind kind)
  {
    std::vector<Index> numbers(whole.n_here(kind), no_index);
    for (Rank rank = 0; rank < static_cast<Rank>(hands.cells.size()); ++rank)
      for (const MeshPatch::Standing &standing : hands.standings[kind][rank])
        if (standing.owner != rank && numbers[standing.number] == no_index)
          numbers[standing.number] = hands.n_shared++;
    for (std::vector<MeshPatch::Standing> &of_rank : hands.standings[kind])
      for (MeshPatch::Standing &standing : of_rank)
        standing.shared_number = numbers[standing.number];
  }

  const Mesh &whole;
  const std::vector<Rank> ranks;
  std::vector<Rank> owners_of_vertices;
  Hands hands;
};

/// `value_of(index)` for the entities of a kind in the whole mesh, in its order.
template <typename Value, typename Reader>
std::vector<Value> gather_entities(const Mesh &mesh, const Entity::Kind kind, const Audience audience,
                                   const Reader &value_of)
{
  std::vector<Value> values;
  for (Index i = 0; i < mesh.n_here(kind); ++i)
    values.push_back(value_of(i));
  return SerialOrder(mesh, kind).gather(values, audience);
}
}

Mesh balanced(const Mesh &mesh, const double reach)
{
  const Team &team = mesh.team();
  if (team.is_alone() || (mesh.patch() != nullptr && mesh.patch()->reach >= reach))
    return mesh;
  Hands hands(team);
  if (const Mesh whole = gathered(mesh, Audience::leader); team.is_leader())
    hands = Dealer(whole, team, reach).take_hands();
  MeshPatch patch;
  patch.n_shared = team.broadcast_value(hands.n_shared);
  patch.reach = reach;
  for (std::size_t kind = 0; kind < Entity::n_kinds_of_mesh; ++kind)
  {
    patch.standings[kind] = team.exchange(std::move(hands.standings[kind])).front();
    std::vector<Overlap::Entry> entries;
    for (std::size_t i = 0; i < patch.standings[kind].size(); ++i)
      if (const Index number = patch.standings[kind][i].shared_number; number != no_index)
        entries.push_back({i, number});
    patch.overlaps[kind] = Overlap(team, std::move(entries));
  }
  std::vector<SpaceVector> vertices = team.exchange(std::move(hands.vertices)).front();
  return mesh.with_cells(std::move(vertices), team.exchange(std::move(hands.cells)).front())
    .as_patch_of(mesh, std::move(patch));
}

Mesh gathered(const Mesh &mesh, const Audience audience)
{
  if (mesh.team().is_alone() || (mesh.patch() == nullptr && audience == Audience::leader))
    return mesh.alone();
  const auto cell_in_whole = [&mesh](const CellIndex c)
  {
    Cell cell = mesh.cells()[c];
    for (VertexIndex &v : cell.vertices)
      v = mesh.number_of({Entity::vertex, v});
    return cell;
  };
  std::vector<SpaceVector> vertices = gather_entities<SpaceVector>(
    mesh, Entity::vertex, audience, [&mesh](const VertexIndex v) { return mesh.vertices()[v]; });
  return mesh.with_cells(std::move(vertices), gather_entities<Cell>(mesh, Entity::cell, audience, cell_in_whole));
}

CellValues gathered(const Mesh &mesh, const CellValues &values)
{
  return SerialOrder(mesh, Entity::cell).gather(values, Audience::leader);
}

std::optional<Mesh> changed_by_leader(const Mesh &mesh, const std::function<std::optional<Mesh>(const Mesh &)> &change)
{
  const Team &team = mesh.team();
  const Mesh whole = gathered(mesh, Audience::leader);
  const std::optional<Mesh> changed = team.is_leader() ? change(whole) : std::nullopt;
  return team.any(changed.has_value()) ? std::optional(changed.value_or(whole).shared_by(team)) : std::nullopt;
}
}
