#include <traglast/increments/strain_operator.h>

#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>
#include <Epetra_SerialComm.h>
#include <Epetra_Vector.h>
#include <deal.II/fe/fe_values.h>

#include <mutex>

namespace Traglast
{
namespace
{
Epetra_Map map_of_size(const std::size_t size) { return {static_cast<int>(size), 0, Epetra_SerialComm()}; }

void require_success(const int code)
{
  if (code < 0)
    throw std::runtime_error("Trilinos has failed on the matrix of the strains, with the code " + std::to_string(code));
}

Conic::Vector product_of(const Epetra_CrsMatrix &matrix, const bool transposes, const Conic::Vector &given)
{
  Conic::Vector result(static_cast<std::size_t>(transposes ? matrix.NumMyCols() : matrix.NumMyRows()), 0);
  if (result.empty() || given.empty())
    return result;
  const Epetra_Vector from(View, transposes ? matrix.RowMap() : matrix.ColMap(), const_cast<double *>(given.data()));
  Epetra_Vector to(View, transposes ? matrix.ColMap() : matrix.RowMap(), result.data());
  // Trilinos times each product with one timer of the whole process, which two threads would corrupt.
  static std::mutex timer;
  const std::lock_guard<std::mutex> lock(timer);
  require_success(matrix.Multiply(transposes, from, to));
  return result;
}
}

LinearForm strain_at(const dealii::FEValuesBase<2, 2> &values, const unsigned int point, const Stress &measure,
                     const std::vector<LinearForm> &ties)
{
  const dealii::FEValuesViews::Vector<2, 2> &field = values[dealii::FEValuesExtractors::Vector(0)];
  LinearForm strain;
  strain.reserve(ties.size());
  for (unsigned int i = 0; i < ties.size(); ++i)
    for (const auto &[unknown, share] : ties[i])
      strain.emplace_back(unknown, share * (measure * field.symmetric_gradient(i, point)));
  return strain;
}

/// deal.II's wrapper would start MPI, which a process that is alone does without.
struct StrainOperator::Matrix : Epetra_CrsMatrix
{
  using Epetra_CrsMatrix::Epetra_CrsMatrix;
};

StrainOperator::StrainOperator(const std::vector<LinearForm> &rows, const std::size_t n_unknowns)
{
  std::vector<int> sizes(rows.size() + 1);
  std::transform(rows.begin(), rows.end(), sizes.begin(),
                 [](const LinearForm &row) { return static_cast<int>(row.size()); });
  const Epetra_Map of_rows = map_of_size(rows.size());
  const Epetra_Map of_unknowns = map_of_size(n_unknowns);
  const std::shared_ptr<Matrix> made = std::make_shared<Matrix>(Copy, of_rows, of_unknowns, sizes.data(), true);
  std::vector<int> unknowns;
  std::vector<double> factors;
  for (std::size_t r = 0; r < rows.size(); ++r)
  {
    unknowns.clear();
    factors.clear();
    for (const auto &[unknown, factor] : rows[r])
    {
      unknowns.push_back(unknown);
      factors.push_back(factor);
    }
    if (!rows[r].empty())
      require_success(made->InsertMyValues(static_cast<int>(r), sizes[r], factors.data(), unknowns.data()));
  }
  require_success(made->FillComplete(of_unknowns, of_rows));
  matrix = made;
}

std::size_t StrainOperator::n_unknowns() const { return static_cast<std::size_t>(matrix->NumMyCols()); }

StrainOperator::Row StrainOperator::row(const std::size_t number) const
{
  Row row;
  require_success(matrix->ExtractMyRowView(static_cast<int>(number), row.size, row.factors, row.unknowns));
  return row;
}

Conic::Vector StrainOperator::times(const Conic::Vector &unknowns) const
{
  return product_of(*matrix, false, unknowns);
}

Conic::Vector StrainOperator::transpose_times(const Conic::Vector &forces) const
{
  return product_of(*matrix, true, forces);
}
}
