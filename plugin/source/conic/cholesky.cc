#include <traglast/conic/cholesky.h>
#include <traglast/conic/lanes.h>

#include <cholmod.h>
#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <new>
#include <numeric>

namespace Traglast::Conic
{
namespace
{
constexpr std::ptrdiff_t lanes = n_lanes;

/// Calls a function of a threading library, if the process has loaded that library.
void call_if_loaded(const char *name, const int argument)
{
  using Setter = void (*)(int);
  if (void *symbol = dlsym(RTLD_DEFAULT, name))
    reinterpret_cast<Setter>(symbol)(argument);
}

/// The blocks of these matrices are too small for threads in BLAS or CHOLMOD to pay, and the cores are taken by the two
/// bounds.
void stay_on_this_thread()
{
  static std::once_flag blas_is_set;
  std::call_once(blas_is_set, call_if_loaded, "openblas_set_num_threads", 1);
  call_if_loaded("omp_set_max_active_levels", 0);
}

/// Shows the matrix to CHOLMOD, which only reads it.
cholmod_sparse view_of(const SymmetricMatrix &matrix)
{
  cholmod_sparse view = {};
  view.nrow = view.ncol = matrix.size();
  view.nzmax = matrix.rows.size();
  view.p = const_cast<Index *>(matrix.first_entry.data());
  view.i = const_cast<Index *>(matrix.rows.data());
  view.x = const_cast<double *>(matrix.values.data());
  view.stype = 1;
  view.itype = CHOLMOD_INT;
  view.xtype = CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  view.sorted = view.packed = 1;
  return view;
}

/// A run of columns of the factor that share their rows, stored densely.
struct Supernode
{
  Supernode(const cholmod_factor &factor, const std::size_t s)
    : first(static_cast<const Index *>(factor.super)[s]),
      width(static_cast<const Index *>(factor.super)[s + 1] - first),
      height(static_cast<const Index *>(factor.pi)[s + 1] - static_cast<const Index *>(factor.pi)[s]),
      rows(static_cast<const Index *>(factor.s) + static_cast<const Index *>(factor.pi)[s]),
      values(static_cast<const double *>(factor.x) + static_cast<const Index *>(factor.px)[s])
  {
  }

  std::ptrdiff_t first;
  std::ptrdiff_t width;
  std::ptrdiff_t height;
  const Index *rows;
  const double *values;
};

/// Forward substitution with `n` columns of a supernode, from column j on.
template <std::ptrdiff_t n>
void eliminate_forwards(const Supernode &node, const std::ptrdiff_t j, double *__restrict local)
{
  const double *columns = node.values + j * node.height;
  std::array<double, n> values = {};
  for (std::ptrdiff_t k = 0; k < n; ++k)
  {
    double rest = local[j + k];
    for (std::ptrdiff_t l = 0; l < k; ++l)
      rest -= columns[l * node.height + j + k] * values[l];
    local[j + k] = values[k] = rest * (1 / columns[k * node.height + j + k]);
  }
#pragma omp simd
  for (std::ptrdiff_t i = j + n; i < node.height; ++i)
  {
    double change = columns[i] * values[0];
#pragma GCC unroll 4
    for (std::ptrdiff_t k = 1; k < n; ++k)
      change += columns[k * node.height + i] * values[k];
    local[i] -= change;
  }
}

/// Backward substitution with the same columns.
template <std::ptrdiff_t n>
void eliminate_backwards(const Supernode &node, const std::ptrdiff_t j, double *__restrict local)
{
  const double *columns = node.values + j * node.height;
  std::array<Lanes, n> products;
  std::ptrdiff_t end = node.height;
  for (; end >= j + n + lanes; end -= lanes)
    for (std::ptrdiff_t k = 0; k < n; ++k)
      products[k] += load(columns + k * node.height + end - lanes) * load(local + end - lanes);
  for (std::ptrdiff_t k = n; k-- > 0;)
  {
    const double *column = columns + k * node.height;
    double rest = local[j + k] - sum(products[k]);
#pragma GCC unroll 1
    for (std::ptrdiff_t i = end - 1; i > j + k; --i)
      rest -= column[i] * local[i];
    local[j + k] = rest * (1 / column[j + k]);
  }
}

/// Solves L L^T x = b in place. CHOLMOD's own solve calls BLAS twice for each supernode, which costs more than the
/// arithmetic of the small ones.
TRAGLAST_VECTORISED void substitute(const cholmod_factor &factor, double *__restrict x, double *__restrict local)
{
  for (std::size_t s = 0; s < factor.nsuper; ++s)
  {
    const Supernode node(factor, s);
    for (std::ptrdiff_t i = 0; i < node.height; ++i)
      local[i] = x[node.rows[i]];
    std::ptrdiff_t j = 0;
    for (; j + lanes <= node.width; j += lanes)
      eliminate_forwards<lanes>(node, j, local);
    for (; j < node.width; ++j)
      eliminate_forwards<1>(node, j, local);
    for (std::ptrdiff_t i = 0; i < node.height; ++i)
      x[node.rows[i]] = local[i];
  }
  for (std::size_t s = factor.nsuper; s-- > 0;)
  {
    const Supernode node(factor, s);
    for (std::ptrdiff_t i = 0; i < node.height; ++i)
      local[i] = x[node.rows[i]];
    std::ptrdiff_t j = node.width;
    for (; j >= lanes; j -= lanes)
      eliminate_backwards<lanes>(node, j - lanes, local);
    for (; j > 0; --j)
      eliminate_backwards<1>(node, j - 1, local);
    std::copy(local, local + node.width, x + node.first);
  }
}
}

struct Cholesky::Library
{
  Library() { cholmod_start(&common); }
  ~Library()
  {
    cholmod_free_sparse(&reordered, &common);
    cholmod_free_factor(&factor, &common);
    cholmod_finish(&common);
  }
  Library(const Library &) = delete;
  Library &operator=(const Library &) = delete;

  void check_memory() const
  {
    if (common.status < CHOLMOD_OK)
      throw std::bad_alloc();
  }

  cholmod_common common = {};
  cholmod_factor *factor = nullptr;
  /// The lower triangle in the factor's order, and the entry of the given matrix that each of its values is.
  cholmod_sparse *reordered = nullptr;
  std::vector<Index> sources;
  Vector permuted;
  Vector local;
};

Cholesky::Cholesky(const SymmetricMatrix &pattern) : library(std::make_unique<Library>())
{
  cholmod_common &common = library->common;
  common.print = 0;
  common.supernodal = CHOLMOD_SUPERNODAL;
  common.quick_return_if_not_posdef = 1;
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_AMD;
  // Each supernode costs an OpenMP region and several calls of BLAS, so merge small ones more readily than by default.
  common.nrelax[0] = 16;
  common.nrelax[1] = 32;
  common.zrelax[1] = 0.3;
  cholmod_sparse view = view_of(pattern);
  library->factor = cholmod_analyze(&view, &common);
  library->check_memory();

  Vector numbers(pattern.values.size());
  std::iota(numbers.begin(), numbers.end(), 0.0);
  view.x = numbers.data();
  library->reordered = cholmod_ptranspose(&view, 1, static_cast<Index *>(library->factor->Perm), nullptr, 0, &common);
  library->check_memory();
  const double *moved = static_cast<const double *>(library->reordered->x);
  std::transform(moved, moved + numbers.size(), std::back_inserter(library->sources),
                 [](const double number) { return static_cast<Index>(number); });
  library->permuted.resize(pattern.size());
  library->local.resize(pattern.size());
}

Cholesky::~Cholesky() = default;

bool Cholesky::factorise(const SymmetricMatrix &matrix, const double shift)
{
  stay_on_this_thread();
  std::transform(library->sources.begin(), library->sources.end(), static_cast<double *>(library->reordered->x),
                 [&matrix](const Index source) { return matrix.values[source]; });
  std::array<double, 2> complex_shift = {shift, 0};
  cholmod_super_numeric(library->reordered, nullptr, complex_shift.data(), library->factor, &library->common);
  library->check_memory();
  return library->factor->minor == library->factor->n;
}

void Cholesky::solve(Vector &x)
{
  const Index *order = static_cast<const Index *>(library->factor->Perm);
  for (std::size_t i = 0; i < x.size(); ++i)
    library->permuted[i] = x[order[i]];
  substitute(*library->factor, library->permuted.data(), library->local.data());
  for (std::size_t i = 0; i < x.size(); ++i)
    x[order[i]] = library->permuted[i];
}
}
