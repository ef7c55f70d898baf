#pragma once

#include <traglast/conic/programme.h>
#include <traglast/materials/tensors.h>

#include <memory>

namespace dealii
{
template <int dim, int spacedim>
class FEValuesBase;
}

namespace Traglast
{
/// A sum of unknowns, each with its factor. One may come several times.
using LinearForm = std::vector<std::pair<Conic::Index, double>>;

/// The strains of a membrane point, in their order: xx, yy and twice xy.
inline std::array<Stress, 3> strain_measures()
{
  return {plane_tensor(1, 0, 0), plane_tensor(0, 1, 0), plane_tensor(0, 0, 1)};
}

/// `measure : strain` at a quadrature point of a displacement element. `ties` says how the unknowns move each of the
/// cell's degrees of freedom.
LinearForm strain_at(const dealii::FEValuesBase<2, 2> &values, unsigned int point, const Stress &measure,
                     const std::vector<LinearForm> &ties);

/// From a rank's unknowns to the strains of its points, as a matrix of Trilinos. Copies share the matrix.
class StrainOperator
{
public:
  /// By rising unknown.
  struct Row
  {
    int size = 0;
    int *unknowns = nullptr;
    double *factors = nullptr;
  };

  StrainOperator() = default;
  StrainOperator(const std::vector<LinearForm> &rows, std::size_t n_unknowns);

  std::size_t n_unknowns() const;
  Row row(std::size_t number) const;
  Conic::Vector times(const Conic::Vector &unknowns) const;
  Conic::Vector transpose_times(const Conic::Vector &forces) const;

private:
  struct Matrix;
  std::shared_ptr<const Matrix> matrix;
};
}
