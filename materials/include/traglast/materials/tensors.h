#pragma once

#include <deal.II/base/symmetric_tensor.h>
#include <deal.II/base/tensor.h>

namespace Traglast
{
/// In MPa, tension positive.
using Stress = dealii::SymmetricTensor<2, 2>;
/// A strain or a strain rate, extension positive. Its xy entry is half the engineering shear.
using Strain = dealii::SymmetricTensor<2, 2>;
/// The derivative of a stress with respect to a strain.
using Tangent = dealii::SymmetricTensor<4, 2>;
using PlaneVector = dealii::Tensor<1, 2>;

constexpr double radians(const double degrees) { return degrees * dealii::numbers::PI / 180; }

/// Mohr's circle of a symmetric tensor.
struct MohrCircle
{
  explicit MohrCircle(const dealii::SymmetricTensor<2, 2> &tensor)
    : centre((tensor[0][0] + tensor[1][1]) / 2),
      half_difference((tensor[0][0] - tensor[1][1]) / 2),
      shear(tensor[0][1]),
      radius(std::sqrt(half_difference * half_difference + shear * shear))
  {
  }

  double major() const { return centre + radius; }
  double minor() const { return centre - radius; }
  /// The direction of the major value, in radians from x, between -pi/2 and pi/2.
  double major_angle() const { return std::atan2(shear, half_difference) / 2; }
  /// The direction of the minor value, in the same range. For a concrete stress, that of the struts.
  double minor_angle() const { return std::atan2(-shear, -half_difference) / 2; }

  double centre;
  double half_difference;
  double shear;
  double radius;
};

inline dealii::SymmetricTensor<2, 2> plane_tensor(const double xx, const double yy, const double xy)
{
  dealii::SymmetricTensor<2, 2> tensor;
  tensor[0][0] = xx;
  tensor[1][1] = yy;
  tensor[0][1] = xy;
  return tensor;
}

inline PlaneVector plane_vector(const double x, const double y)
{
  PlaneVector vector;
  vector[0] = x;
  vector[1] = y;
  return vector;
}

/// e (x) e, for the unit vector e at an angle in radians from x.
inline dealii::SymmetricTensor<2, 2> dyad(const double angle)
{
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  return plane_tensor(c * c, s * s, c * s);
}

/// sym(a (x) b)
inline dealii::SymmetricTensor<2, 2> symmetric_product(const PlaneVector &a, const PlaneVector &b)
{
  return plane_tensor(a[0] * b[0], a[1] * b[1], (a[0] * b[1] + a[1] * b[0]) / 2);
}
}
