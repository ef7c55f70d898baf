#include <traglast/conic/dense_front.h>
#include <traglast/conic/lanes.h>

#include <algorithm>
#include <array>
#include <mutex>

extern "C"
{
  void dpotrf_(const char *triangle, const int *n, double *a, const int *a_stride, int *failure);
  void dtrsm_(const char *side, const char *triangle, const char *transpose, const char *diagonal, const int *m,
              const int *n, const double *factor, const double *a, const int *a_stride, double *b, const int *b_stride);
  void dsyrk_(const char *triangle, const char *transpose, const int *n, const int *k, const double *factor,
              const double *a, const int *a_stride, const double *kept, double *c, const int *c_stride);
}

namespace Traglast::Conic
{

namespace
{
/// Four columns of `n` vectors each. Three vectors fill the registers of AVX2.
template <std::ptrdiff_t n>
using Tile = std::array<std::array<Lanes, n>, n_lanes>;

/// Minus the products of the rows from i on with the four rows from j on, over the first `depth` columns.
template <std::ptrdiff_t n>
Tile<n> minus_products(const Front &front, const std::ptrdiff_t i, const std::ptrdiff_t j, const std::ptrdiff_t depth)
{
  Tile<n> tile;
  for (const double *column = front.values; column != front.values + depth * front.stride; column += front.stride)
  {
    std::array<Lanes, n> rows;
    for (std::ptrdiff_t r = 0; r < n; ++r)
      rows[r] = load(column + i + r * lanes);
    for (std::ptrdiff_t c = 0; c < lanes; ++c)
      for (std::ptrdiff_t r = 0; r < n; ++r)
        tile[c][r] -= rows[r] * column[j + c];
  }
  return tile;
}

/// Calls `take(n, i)` for tiles of n vectors that cover the rows from `first` to `end`.
template <typename Receiver>
void for_each_tile(std::ptrdiff_t first, const std::ptrdiff_t end, const Receiver &take)
{
  for (; first + 3 * lanes <= end; first += 3 * lanes)
    take(std::integral_constant<std::ptrdiff_t, 3>(), first);
  if (first + 2 * lanes <= end)
    take(std::integral_constant<std::ptrdiff_t, 2>(), first);
  else if (first < end)
    take(std::integral_constant<std::ptrdiff_t, 1>(), first);
}

/// Factorises `n_columns` columns from j on, given those before.
template <std::ptrdiff_t n_columns>
bool factorise_columns(const Front &front, const std::ptrdiff_t j)
{
  double *columns = front.values + j * front.stride;
  Tile<1> top = minus_products<1>(front, j, j, j);
  std::array<double, n_columns> inverse_pivots = {};
  for (std::ptrdiff_t c = 0; c < n_columns; ++c)
  {
    top[c][0] += load(columns + c * front.stride + j);
    for (std::ptrdiff_t k = 0; k < c; ++k)
      top[c][0] -= top[k][0] * top[k][0].values[c];
    if (!(top[c][0].values[c] > 0))
      return false;
    inverse_pivots[c] = 1 / std::sqrt(top[c][0].values[c]);
    store(top[c][0] = top[c][0] * inverse_pivots[c], columns + c * front.stride + j);
  }
  for_each_tile(j + lanes, front.stride,
                [&](const auto n, const std::ptrdiff_t i)
                {
                  Tile<n> tile = minus_products<n>(front, i, j, j);
                  for (std::ptrdiff_t c = 0; c < n_columns; ++c)
                    for (std::ptrdiff_t r = 0; r < n; ++r)
                    {
                      double *place = columns + c * front.stride + i + r * lanes;
                      tile[c][r] += load(place);
                      for (std::ptrdiff_t k = 0; k < c; ++k)
                        tile[c][r] -= tile[k][r] * columns[k * front.stride + j + c];
                      store(tile[c][r] = tile[c][r] * inverse_pivots[c], place);
                    }
                });
  return true;
}

TRAGLAST_VECTORISED bool factorise_in_tiles(const Front &front)
{
  std::ptrdiff_t j = 0;
  for (; j + lanes <= front.width; j += lanes)
    if (!factorise_columns<lanes>(front, j))
      return false;
  const std::ptrdiff_t rest = front.width - j;
  return rest == 0 || (rest == 1   ? factorise_columns<1>(front, j)
                       : rest == 2 ? factorise_columns<2>(front, j)
                                   : factorise_columns<3>(front, j));
}

TRAGLAST_VECTORISED void update_in_tiles(const Front front, double *update, const std::ptrdiff_t side)
{
  for (std::ptrdiff_t j = 0; j < side; j += lanes)
    for_each_tile(j, side,
                  [&](const auto n, const std::ptrdiff_t i)
                  {
                    const Tile<n> tile = minus_products<n>(front, front.width + i, front.width + j, front.width);
                    for (std::ptrdiff_t c = 0; c < lanes; ++c)
                      for (std::ptrdiff_t r = 0; r < n; ++r)
                        store(tile[c][r], update + (j + c) * side + i + r * lanes);
                  });
}

bool eliminate_with_blas(const Front &front, double *update, const int side)
{
  const int width = static_cast<int>(front.width);
  const int rest = static_cast<int>(front.height - front.width);
  const int stride = static_cast<int>(front.stride);
  const std::array<double, 3> factors = {1, -1, 0};
  int failure = 0;
  dpotrf_("L", &width, front.values, &stride, &failure);
  if (failure != 0 || rest == 0)
    return failure == 0;
  dtrsm_("R", "L", "T", "N", &rest, &width, &factors[0], front.values, &stride, front.values + width, &stride);
  dsyrk_("L", "N", &rest, &width, &factors[1], front.values + width, &stride, &factors[2], update, &side);
  return true;
}
}

bool eliminate(const Front &front, double *update)
{
  // BLAS copies its operands into blocks, which pays once they no longer fit the cache.
  constexpr std::ptrdiff_t most_values_for_tiles = 60000;
  const std::ptrdiff_t side = side_of_update(front.width, front.height);
  if (front.width * front.height > most_values_for_tiles)
    return eliminate_with_blas(front, update, static_cast<int>(side));
  if (!factorise_in_tiles(front))
    return false;
  update_in_tiles(front, update, side);
  return true;
}

void reserve_buffer_of_blas()
{
  static std::once_flag once;
  std::call_once(once,
                 []
                 {
                   constexpr std::size_t size_of_buffer = std::size_t(130) << 20;
                   ::operator delete(::operator new(size_of_buffer));
                   const int size = 1;
                   double matrix = 1;
                   int failure = 0;
                   dpotrf_("L", &size, &matrix, &size, &failure);
                 });
}
}
