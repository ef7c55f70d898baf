#pragma once

#include <traglast/mesh/mesh.h>

#include <numeric>

// Lets mechanics be written as for one process: go through `each_cell` or `each_edge`, and pass what is found through
// one of the functions below. On a team each rank then does its share, and all get the same result. All ranks must
// make the same calls.

namespace Traglast
{
std::vector<CellIndex> each_cell(const Mesh &mesh);
std::vector<EdgeIndex> each_edge(const Mesh &mesh);

/// Of items with a member `edge`, those on `each_edge`.
template <typename Item>
std::vector<Item> on_each_edge(const Mesh &mesh, const std::vector<Item> &items)
{
  std::vector<Item> own;
  for (const Item &item : items)
    if (mesh.is_own_edge(item.edge))
      own.push_back(item);
  return own;
}

/// A value is made of doubles.
template <typename Value>
Value sum_over(const Mesh &mesh, const Value &value)
{
  return mesh.team().sum_of(value);
}

/// Entry by entry.
template <typename Value>
std::vector<Value> sum_over(const Mesh &mesh, std::vector<Value> values)
{
  mesh.team().add_up(values);
  return values;
}

inline double largest_over(const Mesh &mesh, const double value) { return mesh.team().max(value); }
inline bool anywhere_in(const Mesh &mesh, const bool holds) { return mesh.team().any(holds); }

template <typename Item>
std::vector<Item> collected_over(const Mesh &mesh, std::vector<Item> items)
{
  return mesh.team().gather(std::move(items), Audience::everyone);
}

inline std::vector<std::string> collected_over(const Mesh &mesh, const std::vector<std::string> &names)
{
  return mesh.team().gather(names, Audience::everyone);
}

std::set<std::string> collected_over(const Mesh &mesh, const std::set<std::string> &names);

/// The item with the largest size above zero, or else an item of zeros.
template <typename Item>
struct Largest
{
  double size = 0;
  Item item = {};
  std::string name = {};
  /// Whether the indices in the item are this rank's.
  bool is_here = true;

  Largest over(const Mesh &mesh) const
  {
    const Team &team = mesh.team();
    const Rank finder = team.rank_of_largest(size);
    return {team.broadcast_value(size, finder), team.broadcast_value(item, finder), team.broadcast(name, finder),
            finder == team.rank()};
  }
};

/// For each question, the sum of `part(question, cell)` over all cells.
template <typename Question, typename Part>
std::vector<double> sums_over_cells(const Mesh &mesh, const std::vector<Question> &questions, const Part &part)
{
  const std::vector<double> counts = mesh.team().list({static_cast<double>(questions.size())});
  const std::vector<Question> all = collected_over(mesh, questions);
  std::vector<double> sums(all.size(), 0);
  for (const CellIndex c : each_cell(mesh))
    for (std::size_t k = 0; k < all.size(); ++k)
      sums[k] += part(all[k], c);
  sums = sum_over(mesh, std::move(sums));
  const std::ptrdiff_t first = std::lround(std::accumulate(counts.begin(), counts.begin() + mesh.team().rank(), 0.0));
  return {sums.begin() + first, sums.begin() + first + static_cast<std::ptrdiff_t>(questions.size())};
}
}
