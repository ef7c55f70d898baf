#pragma once

#include <traglast/conic/lanes.h>

namespace Traglast::Conic
{
/// The columns of a supernode, as a lower trapezium. The stride is a multiple of `n_lanes`. What lies above the
/// diagonal or below the last row has no meaning, but a few numbers past the end must be readable.
struct Front
{
  double *values;
  std::ptrdiff_t width;
  std::ptrdiff_t height;
  std::ptrdiff_t stride;
};

/// The number of rows below a front's own columns, rounded up to `n_lanes`.
constexpr std::ptrdiff_t side_of_update(const std::ptrdiff_t width, const std::ptrdiff_t height)
{
  return (height - width + lanes - 1) / lanes * lanes;
}

/// Replaces the columns by those of the Cholesky factor L. Writes the lower triangle of -L L^T for the rows below them
/// into `update`, a square of that side. False if a pivot is not positive.
bool eliminate(const Front &front, double *update);

/// OpenBLAS takes a buffer at its first call and keeps it. If memory is short by then, it tries again for ever.
/// So this makes that call while there is room, and throws `std::bad_alloc` if there is none.
void reserve_buffer_of_blas();
}
