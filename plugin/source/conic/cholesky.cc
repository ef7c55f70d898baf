#include <traglast/conic/cholesky.h>
#include <traglast/conic/lanes.h>

#include <cholmod.h>
#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <new>

namespace Traglast::Conic
{
namespace
{
/// Calls a function of a threading library, if the process has loaded that library.
void call_if_loaded(const char *name, const int argument)
{
  using Setter = void (*)(int);
  if (void *symbol = dlsym(RTLD_DEFAULT, name))
    reinterpret_cast<Setter>(symbol)(argument);
}

/// The blocks of these matrices are too small for threads in BLAS or CHOLMOD to pay, and the cores are taken by the two bounds.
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
    : first(static_cast<const Index *>(factor.super)[s]), width(static_cast<const Index *>(factor.super)[s + 1] - first),
      height(static_cast<const Index *>(factor.pi)[s + 1] - static_cast<const Index *>(factor.pi)[s]),
      rows(static_cast<const Index *>(factor.s) + static_cast<const Index *>(factor.pi)[s]),
      values(static_cast<const double *>(factor.x) + static_cast<const Index *>(factor.px)[s])
  {}

  std::ptrdiff_t first;
  std::ptrdiff_t width;
  std::ptrdiff_t height;
  const Index *rows;
  const double *values;
};

/// Solves L L^T x = b in place. CHOLMOD's own solve calls BLAS twice for each supernode, which costs more than the
/// arithmetic of the small ones.
TRAGLAST_VECTORISED void substitute(const cholmod_factor &factor, double *__restrict x, double *__restrict local)
{
  for (std::size_t s = 0; s < factor.nsuper; ++s)
  {
    const Supernode node(factor, s);
    for (std::ptrdiff_t i = 0; i < node.height; ++i)
      local[i] = x[node.rows[i]];
    for (std::ptrdiff_t j = 0; j < node.width; ++j)
    {
      const double *column = node.values + j * node.height;
      const double value = local[j] /= column[j];
#pragma omp simd
      for (std::ptrdiff_t i = j + 1; i < node.height; ++i)
        local[i] -= column[i] * value;
    }
    for (std::ptrdiff_t i = 0; i < node.height; ++i)
      x[node.rows[i]] = local[i];
  }
  for (std::size_t s = factor.nsuper; s-- > 0;)
  {
    const Supernode node(factor, s);
    for (std::ptrdiff_t i = 0; i < node.height; ++i)
      local[i] = x[node.rows[i]];
    for (std::ptrdiff_t j = node.width; j-- > 0;)
    {
      const double *column = node.values + j * node.height;
      double known = 0;
#pragma omp simd reduction(+ : known)
      for (std::ptrdiff_t i = j + 1; i < node.height; ++i)
        known += column[i] * local[i];
      x[node.first + j] = local[j] = (local[j] - known) / column[j];
    }
  }
}
}

struct Cholesky::Library
{
  Library() { cholmod_start(&common); }
  ~Library()
  {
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
  cholmod_sparse view = view_of(pattern);
  library->factor = cholmod_analyze(&view, &common);
  library->check_memory();
  library->permuted.resize(pattern.size());
  library->local.resize(pattern.size());
}

Cholesky::~Cholesky() = default;

bool Cholesky::factorise(const SymmetricMatrix &matrix, const double shift)
{
  stay_on_this_thread();
  cholmod_sparse view = view_of(matrix);
  std::array<double, 2> complex_shift = {shift, 0};
  cholmod_factorize_p(&view, complex_shift.data(), nullptr, 0, library->factor, &library->common);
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
