#include <traglast/conic/supernodes.h>

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace Traglast::Conic
{
namespace
{
/// An entry in the lower triangle of the reordered matrix.
struct MovedEntry
{
  Index entry;
  Index row;
  Index column;
};

/// Calls `take` for each entry.
template <typename Receiver>
void for_each_moved_entry(const SymmetricMatrix &pattern, const std::vector<Index> &positions, const Receiver &take)
{
  for (std::size_t j = 0; j < pattern.size(); ++j)
    for (Index entry = pattern.first_entry[j]; entry < pattern.first_entry[j + 1]; ++entry)
    {
      const auto [column, row] = std::minmax(positions[j], positions[pattern.rows[entry]]);
      take(MovedEntry{entry, row, column});
    }
}
}

Supernodes::Supernodes(const SymmetricMatrix &pattern, std::vector<Index> given_order, std::vector<Index> first_columns,
                       const Index alignment)
  : order(std::move(given_order)), nodes(first_columns.size()), placements(pattern.rows.size())
{
  const Index n = static_cast<Index>(pattern.size());
  first_columns.push_back(n);
  std::vector<Index> positions(order.size());
  for (Index i = 0; i < n; ++i)
    positions[order[i]] = i;
  std::vector<Index> node_of_column(order.size());
  for (std::size_t s = 0; s < nodes.size(); ++s)
    std::fill(node_of_column.begin() + first_columns[s], node_of_column.begin() + first_columns[s + 1], s);

  // Until a supernode's rows are known, the place of an entry is its row.
  first_placement.resize(nodes.size() + 1, 0);
  for_each_moved_entry(pattern, positions,
                       [&](const MovedEntry &moved) { ++first_placement[node_of_column[moved.column] + 1]; });
  std::partial_sum(first_placement.begin(), first_placement.end(), first_placement.begin());
  std::vector<std::size_t> next = first_placement;
  std::vector<Index> columns(placements.size());
  for_each_moved_entry(pattern, positions,
                       [&](const MovedEntry &moved)
                       {
                         const std::size_t k = next[node_of_column[moved.column]]++;
                         placements[k] = {moved.entry, moved.row};
                         columns[k] = moved.column;
                       });

  std::vector<std::vector<Index>> children(nodes.size());
  std::vector<Index> last_seen_in(order.size(), -1);
  std::vector<Index> local_rows(order.size());
  std::size_t n_values = 0;
  for (Index s = 0; s < static_cast<Index>(nodes.size()); ++s)
  {
    Supernode &node = nodes[s];
    node = {first_columns[s], first_columns[s + 1] - first_columns[s], 0, 0, -1, rows.size(), n_values};
    const auto add_row = [&](const Index row)
    {
      if (std::exchange(last_seen_in[row], s) != s)
        rows.push_back(row);
    };
    const auto for_each_row_of_children = [&](const auto &take)
    {
      for (const Index child : children[s])
        for (Index i = nodes[child].width; i < nodes[child].height; ++i)
          take(nodes[child].first_row + i);
    };
    for (Index column = first_columns[s]; column < first_columns[s + 1]; ++column)
      add_row(column);
    for_each_row_of_children([&](const std::size_t k) { add_row(rows[k]); });
    for (std::size_t k = first_placement[s]; k < first_placement[s + 1]; ++k)
      add_row(placements[k].place);
    std::sort(rows.begin() + static_cast<std::ptrdiff_t>(node.first_row) + node.width, rows.end());
    node.height = static_cast<Index>(rows.size() - node.first_row);
    node.stride = (node.height + alignment - 1) / alignment * alignment;
    if (static_cast<std::size_t>(node.stride) * node.width >
        static_cast<std::size_t>(std::numeric_limits<Index>::max()))
      throw std::runtime_error("a front of the matrix is too large for its integers; use fewer cells");
    n_values += static_cast<std::size_t>(node.stride) * node.width;
    if (node.height > node.width)
      children[node.parent = node_of_column[rows[node.first_row + node.width]]].push_back(s);

    for (Index i = 0; i < node.height; ++i)
      local_rows[rows[node.first_row + i]] = i;
    rows_in_parent.resize(rows.size());
    for_each_row_of_children([&](const std::size_t k) { rows_in_parent[k] = local_rows[rows[k]]; });
    for (std::size_t k = first_placement[s]; k < first_placement[s + 1]; ++k)
      placements[k].place = (columns[k] - node.first_column) * node.stride + local_rows[placements[k].place];
  }
  split_tree(children);
}

void Supernodes::split_tree(const std::vector<std::vector<Index>> &children)
{
  // Adding a front to its parent, and substituting with it, cost as much as so many further columns.
  constexpr double overhead = 12;
  constexpr double even_enough = 1.05;
  const Index remainder = static_cast<Index>(nodes.size()) - 1;
  std::vector<double> work_below(nodes.size(), 0);
  std::vector<Index> roots;
  for (Index s = 0; s < remainder; ++s)
  {
    work_below[s] += (nodes[s].width + overhead) * nodes[s].height * nodes[s].height;
    if (nodes[s].parent < 0 || nodes[s].parent == remainder)
      roots.push_back(s);
    else
      work_below[nodes[s].parent] += work_below[s];
  }

  constexpr int in_trunk = 2;
  constexpr int as_parent = -1;
  std::vector<int> side_of(nodes.size(), as_parent);
  while (!roots.empty())
  {
    std::sort(roots.begin(), roots.end(),
              [&work_below](const Index a, const Index b)
              { return std::pair(work_below[a], a) > std::pair(work_below[b], b); });
    std::array<double, 2> work = {};
    for (const Index root : roots)
      work[side_of[root] = work[1] < work[0] ? 1 : 0] += work_below[root];
    if (std::max(work[0], work[1]) <= even_enough * std::min(work[0], work[1]))
      break;
    const Index heaviest = roots.front();
    side_of[heaviest] = in_trunk;
    roots.erase(roots.begin());
    roots.insert(roots.end(), children[heaviest].begin(), children[heaviest].end());
  }
  for (Index s = remainder; s-- > 0;)
    if (side_of[s] == as_parent)
      side_of[s] = side_of[nodes[s].parent];
  for (Index s = 0; s < remainder; ++s)
    (side_of[s] == in_trunk ? trunk : branches[side_of[s]]).push_back(s);
}
}
