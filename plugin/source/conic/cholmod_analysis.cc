#include <traglast/conic/cholmod_analysis.h>
#include <traglast/parallel/process.h>

#include <cholmod.h>

#include <new>
#include <numeric>
#include <stdexcept>

namespace Traglast::Conic
{
namespace
{
/// Shows the leading block of the matrix to CHOLMOD, which only reads it.
cholmod_sparse view_of(const SymmetricMatrix &matrix, const std::size_t size)
{
  cholmod_sparse view = {};
  view.nrow = view.ncol = size;
  view.nzmax = matrix.rows.size();
  view.p = const_cast<Index *>(matrix.first_entry.data());
  view.i = const_cast<Index *>(matrix.rows.data());
  view.x = const_cast<double *>(matrix.values.data());
  view.stype = 1;
  view.itype = CHOLMOD_INT;
  view.xtype = matrix.values.empty() ? CHOLMOD_PATTERN : CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  view.sorted = view.packed = 1;
  return view;
}

bool starts_with_permutation(const std::vector<Index> &order, const std::size_t size)
{
  std::vector<bool> is_taken(size, false);
  for (std::size_t k = 0; k < size; ++k)
    if (const std::size_t i = static_cast<std::size_t>(order[k]); i < size && !is_taken[i])
      is_taken[i] = true;
    else
      return false;
  return true;
}
}

struct CholmodAnalysis::Library
{
  Library() { cholmod_start(&common); }
  ~Library()
  {
    cholmod_free_factor(&factor, &common);
    cholmod_finish(&common);
  }
  Library(const Library &) = delete;
  Library &operator=(const Library &) = delete;

  /// By minimum degree, or by nested dissection where that repays its cost.
  std::vector<Index> order_of(const SymmetricMatrix &pattern, const std::size_t n_eliminated)
  {
    // Minimum degree does worse on a part with borders.
    constexpr std::size_t least_of_a_part_for_dissection = 20000;
    // Of a factorisation by minimum degree, for each unknown. A slender structure has far fewer at any size.
    constexpr double flops_that_repay_dissection = 15000;
    constexpr std::size_t least_for_dissection = 50000;
    std::vector<Index> order(pattern.size());
    cholmod_sparse block = view_of(pattern, n_eliminated);
    const bool is_whole = n_eliminated == pattern.size();
    if (is_whole)
      cholmod_amd(&block, nullptr, 0, order.data(), &common);
    else if (n_eliminated < least_of_a_part_for_dissection)
    {
      cholmod_sparse whole = view_of(pattern, pattern.size());
      std::vector<Index> turn(n_eliminated, 0);
      turn.resize(pattern.size(), 1);
      cholmod_camd(&whole, nullptr, 0, turn.data(), order.data(), &common);
    }
    check_cholmod_status(common.status);
    if (is_whole ? n_eliminated >= least_for_dissection &&
                     common.fl > flops_that_repay_dissection * static_cast<double>(n_eliminated)
                 : n_eliminated >= least_of_a_part_for_dissection)
    {
      const std::lock_guard<std::mutex> lock(random_mutex());
      cholmod_metis(&block, nullptr, 0, 0, order.data(), &common);
      // CHOLMOD does not pass on that METIS has run out of memory.
      if (common.status == CHOLMOD_OK && !starts_with_permutation(order, n_eliminated))
        throw std::bad_alloc();
    }
    check_cholmod_status(common.status);
    return order;
  }

  cholmod_common common = {};
  cholmod_factor *factor = nullptr;
  std::size_t n_unknowns = 0;
};

CholmodAnalysis::CholmodAnalysis(const SymmetricMatrix &pattern, const std::size_t n_eliminated, const bool for_cholmod)
  : library(std::make_unique<Library>())
{
  library->n_unknowns = pattern.size();
  if (n_eliminated == 0)
    return;
  cholmod_common &common = library->common;
  common.print = 0;
  common.supernodal = CHOLMOD_SUPERNODAL;
  common.quick_return_if_not_posdef = 1;
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_GIVEN;
  // CHOLMOD's own numeric phase calls BLAS for each supernode, so it does better with fewer and fuller ones.
  common.nrelax[0] = for_cholmod ? 16 : 8;
  common.nrelax[1] = for_cholmod ? 32 : 16;
  common.zrelax[0] = for_cholmod ? 0.8 : 0.3;
  common.zrelax[1] = for_cholmod ? 0.3 : 0.1;
  std::vector<Index> given = library->order_of(pattern, n_eliminated);
  cholmod_sparse block = view_of(pattern, n_eliminated);
  library->factor = cholmod_analyze_p(&block, given.data(), nullptr, 0, &common);
  check_cholmod_status(common.status);
  cholmod_free_work(&common);
}

CholmodAnalysis::~CholmodAnalysis() = default;

std::vector<Index> CholmodAnalysis::order() const
{
  std::vector<Index> all(library->n_unknowns);
  std::iota(all.begin(), all.end(), 0);
  if (library->factor != nullptr)
    std::copy_n(static_cast<const Index *>(library->factor->Perm), library->factor->n, all.begin());
  return all;
}

std::vector<Index> CholmodAnalysis::first_columns() const
{
  if (library->factor == nullptr)
    return {0};
  const Index *first = static_cast<const Index *>(library->factor->super);
  return {first, first + library->factor->nsuper + 1};
}

const double *CholmodAnalysis::factorise(const SymmetricMatrix &matrix)
{
  cholmod_sparse view = view_of(matrix, matrix.size());
  cholmod_factorize(&view, library->factor, &library->common);
  check_cholmod_status(library->common.status);
  return library->factor->minor == library->factor->n ? static_cast<const double *>(library->factor->x) : nullptr;
}

void check_cholmod_status(const int status)
{
  if (status == CHOLMOD_OUT_OF_MEMORY)
    throw std::bad_alloc();
  if (status == CHOLMOD_TOO_LARGE)
    throw std::runtime_error("the matrix is too large for CHOLMOD's integers; use fewer cells or more ranks");
  if (status == CHOLMOD_NOT_INSTALLED)
    throw std::runtime_error("this CHOLMOD lacks a module; it needs its supernodal and its partition module");
  if (status < CHOLMOD_OK)
    throw std::runtime_error(status == CHOLMOD_INVALID ? "CHOLMOD finds the matrix invalid"
                                                       : "CHOLMOD failed with the error " + std::to_string(status));
}
}
