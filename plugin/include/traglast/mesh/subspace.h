#pragma once

#include <deal.II/base/tensor.h>

#include <vector>

namespace Traglast
{
/// The span of some directions of about unit length, as an orthonormal basis.
template <int dim>
class Subspace
{
public:
  using Direction = dealii::Tensor<1, dim>;

  /// The part of a vector at right angles to the span.
  Direction remainder(Direction vector) const
  {
    for (unsigned int pass = 0; pass < 2; ++pass)
      for (const Direction &axis : basis)
        vector -= (vector * axis) * axis;
    return vector;
  }

  /// False if the direction lies in the span already.
  bool add(const Direction &direction)
  {
    constexpr double dependent = 1e-9;
    const Direction rest = remainder(direction);
    if (rest.norm() <= dependent)
      return false;
    basis.push_back(rest / rest.norm());
    return true;
  }

  /// Adds directions, the most independent first, and returns the new part of the basis.
  std::vector<Direction> extend(const std::vector<Direction> &directions)
  {
    const std::ptrdiff_t n_before = static_cast<std::ptrdiff_t>(basis.size());
    for (bool grown = true; grown;)
    {
      Direction best;
      for (const Direction &direction : directions)
        if (const Direction rest = remainder(direction); rest.norm() > 2 * best.norm())
          best = rest;
      grown = add(best);
    }
    return {basis.begin() + n_before, basis.end()};
  }

  const std::vector<Direction> &axes() const { return basis; }

private:
  std::vector<Direction> basis;
};
}
