#include <traglast/conic/cholesky.h>
#include <traglast/conic/dense_front.h>
#include <traglast/conic/lanes.h>
#include <traglast/parallel/threads.h>

#include <algorithm>

namespace Traglast::Conic
{
namespace
{
std::size_t side_of_update(const Supernode &node)
{
  return static_cast<std::size_t>(Conic::side_of_update(node.width, node.height));
}
}

Cholesky::Cholesky(const SymmetricMatrix &pattern, const std::size_t n_eliminated, const bool by_cholmod)
  : cholmod(std::make_unique<CholmodAnalysis>(pattern, n_eliminated, by_cholmod)),
    shape(pattern, cholmod->order(), cholmod->first_columns(), by_cholmod ? 1 : lanes)
{
  if (by_cholmod && n_eliminated > 0)
    return;
  cholmod.reset();
  children.resize(shape.nodes.size());
  updates.resize(shape.nodes.size());
  for (Index s = static_cast<Index>(shape.nodes.size()); s-- > 0;)
    if (const Index parent = shape.nodes[s].parent; parent >= 0)
    {
      children[parent].push_back(s);
      updates[s].stack = 1 - updates[parent].stack;
    }
  plan_updates(shape.branches[0], 0);
  plan_updates(shape.branches[1], 2);
  plan_updates(shape.trunk, 4);
}

void Cholesky::allocate_values()
{
  permuted.resize(shape.order.size());
  for (Vector &of_half : local)
    of_half.resize(shape.order.size());
  if (cholmod)
    return;
  values.resize(shape.nodes.back().first_value + 2 * n_lanes);
  factor = values.data();
  for (std::size_t s = 0; s < stacks.size(); ++s)
    stacks[s].resize(sizes_of_stacks[s]);
  const std::size_t n_left = static_cast<std::size_t>(shape.nodes.back().width);
  schur_complement.resize(n_left * (n_left + 1) / 2);
}

void Cholesky::release_values()
{
  for (Vector *numbers : {&values, &schur_complement, &permuted, &of_second_branch})
    *numbers = Vector();
  stacks = {};
  local = {};
}

void Cholesky::plan_updates(const std::vector<Index> &nodes, const Index first_stack)
{
  std::array<std::vector<Index>, 2> waiting;
  std::array<std::size_t, 2> tops = {};
  std::array<std::size_t, 2> heights = {};
  for (const Index s : nodes)
  {
    const Index own = updates[s].stack;
    updates[s] = {first_stack + own, tops[own]};
    tops[own] += side_of_update(shape.nodes[s]) * side_of_update(shape.nodes[s]);
    heights[own] = std::max(heights[own], tops[own]);
    if (shape.nodes[s].parent >= 0)
      waiting[own].push_back(s);
    for (std::vector<Index> &other = waiting[1 - own]; !other.empty() && shape.nodes[other.back()].parent == s;
         other.pop_back())
      tops[1 - own] = updates[other.back()].first_value;
  }
  std::copy(heights.begin(), heights.end(), sizes_of_stacks.begin() + first_stack);
}

void Cholesky::add_children(const Index parent, const bool to_columns)
{
  const Supernode &node = shape.nodes[parent];
  double *target = to_columns ? values.data() + node.first_value : update_of(parent);
  const std::ptrdiff_t stride = to_columns ? node.stride : static_cast<std::ptrdiff_t>(side_of_update(node));
  const std::ptrdiff_t offset = to_columns ? 0 : node.width;
  for (const Index c : children[parent])
  {
    const Supernode &child = shape.nodes[c];
    const Index *places = shape.rows_in_parent.data() + child.first_row + child.width;
    const std::ptrdiff_t size = child.height - child.width;
    const std::ptrdiff_t n_in_columns = std::lower_bound(places, places + size, node.width) - places;
    for (std::ptrdiff_t j = to_columns ? 0 : n_in_columns; j < (to_columns ? n_in_columns : size); ++j)
    {
      const double *__restrict source = update_of(c) + j * static_cast<std::ptrdiff_t>(side_of_update(child));
      double *__restrict column = target + (places[j] - offset) * stride;
#pragma GCC unroll 4
      for (std::ptrdiff_t i = j; i < size; ++i)
        column[places[i] - offset] += source[i];
    }
  }
}

Front Cholesky::assemble_front(const Index s, const SymmetricMatrix &matrix)
{
  const Supernode &node = shape.nodes[s];
  const Front front = {values.data() + node.first_value, node.width, node.height, node.stride};
  std::fill_n(front.values, front.width * front.stride, 0.0);
  for (std::size_t k = shape.first_placement[s]; k < shape.first_placement[s + 1]; ++k)
    front.values[shape.placements[k].place] = matrix.values[shape.placements[k].entry];
  add_children(s, true);
  return front;
}

bool Cholesky::factorise_fronts(const std::vector<Index> &nodes, const SymmetricMatrix &matrix)
{
  for (const Index s : nodes)
  {
    if (!eliminate(assemble_front(s, matrix), update_of(s)))
      return false;
    add_children(s, false);
  }
  return true;
}

bool Cholesky::factorise(const SymmetricMatrix &matrix)
{
  allocate_values();
  if (cholmod)
    return (factor = cholmod->factorise(matrix)) != nullptr;
  std::array<bool, 2> is_positive = {};
  in_halves([&](const unsigned int half) { is_positive[half] = factorise_fronts(shape.branches[half], matrix); });
  if (!is_positive[0] || !is_positive[1] || !factorise_fronts(shape.trunk, matrix))
    return false;
  assemble_remainder(matrix);
  return true;
}

void Cholesky::assemble_remainder(const SymmetricMatrix &matrix)
{
  const std::size_t last = shape.nodes.size() - 1;
  const std::size_t n = static_cast<std::size_t>(shape.nodes[last].width);
  const auto entry = [this, n](const std::size_t column, const std::size_t row) -> double &
  { return schur_complement[column * (2 * n - column - 1) / 2 + row]; };
  std::fill(schur_complement.begin(), schur_complement.end(), 0.0);
  const Index stride = shape.nodes[last].stride;
  for (std::size_t k = shape.first_placement[last]; k < shape.first_placement[last + 1]; ++k)
    entry(shape.placements[k].place / stride, shape.placements[k].place % stride) =
      matrix.values[shape.placements[k].entry];
  for (const Index c : children[last])
  {
    const Supernode &child = shape.nodes[c];
    const Index *places = shape.rows_in_parent.data() + child.first_row + child.width;
    const std::size_t size = static_cast<std::size_t>(child.height - child.width);
    const std::size_t side = side_of_update(child);
    for (std::size_t j = 0; j < size; ++j)
      for (std::size_t i = j; i < size; ++i)
        entry(places[j], places[i]) += update_of(c)[j * side + i];
  }
}

void Cholesky::condense(Vector &x)
{
  // Both branches add to the rows of the trunk, so each works on a vector of its own.
  in_halves(
    [&](const unsigned int half)
    {
      Vector &own = half == 0 ? permuted : of_second_branch;
      own.assign(x.size(), 0);
      for (const Index s : shape.branches[half])
        for (Index i = shape.nodes[s].first_column; i < shape.nodes[s].first_column + shape.nodes[s].width; ++i)
          own[i] = x[shape.order[i]];
      substitute_forwards(shape, shape.branches[half], factor, own.data(), local[half].data());
    });
  add_multiple(permuted, 1, of_second_branch);
  const auto add_own_forces = [&](const Supernode &node)
  {
    for (Index i = node.first_column; i < node.first_column + node.width; ++i)
      permuted[i] += x[shape.order[i]];
  };
  for (const Index s : shape.trunk)
    add_own_forces(shape.nodes[s]);
  add_own_forces(shape.nodes.back());
  x.swap(permuted);
  substitute_forwards(shape, shape.trunk, factor, x.data(), local[0].data());
}

void Cholesky::expand(Vector &x)
{
  substitute_backwards(shape, shape.trunk, factor, x.data(), local[0].data());
  in_halves([&](const unsigned int half)
            { substitute_backwards(shape, shape.branches[half], factor, x.data(), local[half].data()); });
  for (std::size_t i = 0; i < x.size(); ++i)
    permuted[shape.order[i]] = x[i];
  x.swap(permuted);
}
}
