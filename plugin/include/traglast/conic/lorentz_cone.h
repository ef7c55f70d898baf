#pragma once

#include <traglast/conic/lanes.h>
#include <traglast/conic/programme.h>

namespace Traglast::Conic
{
/// A vector a = (a0, a1) of a cone: a0 is the first entry, a1 the rest.
using ConeVector = std::array<Lanes, largest_cone_dimension>;

/// The scaling W of Nesterov and Todd (1997) for a slack s and a multiplier y: W s = W^-1 y.
/// It is `factor` times a hyperbolic rotation along the unit vector `axis`.
struct ConeScaling
{
  ConeVector axis;
  Lanes factor;
  Lanes inverse_of_one_plus_axis;
};

/// The Jordan algebra of the cone a0 >= |a1|, on the first `dim` entries of a ConeVector.
template <std::size_t dim>
struct LorentzCone
{
  static Lanes tail_product(const ConeVector &a, const ConeVector &b)
  {
    Lanes result = a[1] * b[1];
    for (std::size_t i = 2; i < dim; ++i)
      result += a[i] * b[i];
    return result;
  }

  static Lanes inner(const ConeVector &a, const ConeVector &b) { return a[0] * b[0] + tail_product(a, b); }

  /// a0^2 - |a1|^2
  static Lanes determinant(const ConeVector &a) { return a[0] * a[0] - tail_product(a, a); }

  /// a + factor b
  static ConeVector plus(const ConeVector &a, const Lanes &factor, const ConeVector &b)
  {
    ConeVector result;
    for (std::size_t i = 0; i < dim; ++i)
      result[i] = a[i] + factor * b[i];
    return result;
  }

  /// a o b = (a . b, a0 b1 + b0 a1)
  static ConeVector product(const ConeVector &a, const ConeVector &b)
  {
    ConeVector result;
    result[0] = inner(a, b);
    for (std::size_t i = 1; i < dim; ++i)
      result[i] = a[0] * b[i] + b[0] * a[i];
    return result;
  }

  /// The x with a o x = b.
  static ConeVector quotient(const ConeVector &b, const ConeVector &a)
  {
    ConeVector x;
    x[0] = (a[0] * b[0] - tail_product(a, b)) / determinant(a);
    const Lanes inverse = 1.0 / a[0];
    for (std::size_t i = 1; i < dim; ++i)
      x[i] = (b[i] - x[0] * a[i]) * inverse;
    return x;
  }

  static ConeScaling scaling(const ConeVector &s, const ConeVector &y)
  {
    const Lanes slack_size = sqrt(determinant(s));
    const Lanes per_slack = 1.0 / slack_size;
    const Lanes per_multiplier = 1.0 / sqrt(determinant(y));
    const Lanes per_length = 1.0 / sqrt(2.0 + 2.0 * inner(s, y) * per_slack * per_multiplier);
    ConeScaling w;
    w.axis[0] = (s[0] * per_slack + y[0] * per_multiplier) * per_length;
    for (std::size_t i = 1; i < dim; ++i)
      w.axis[i] = (s[i] * per_slack - y[i] * per_multiplier) * per_length;
    w.factor = 1.0 / sqrt(slack_size * per_multiplier);
    w.inverse_of_one_plus_axis = 1.0 / (1.0 + w.axis[0]);
    return w;
  }

  /// W a
  static ConeVector scale(const ConeScaling &w, const ConeVector &a)
  {
    const Lanes along = tail_product(w.axis, a);
    const Lanes shift = along * w.inverse_of_one_plus_axis - a[0];
    ConeVector result;
    result[0] = w.factor * (w.axis[0] * a[0] - along);
    for (std::size_t i = 1; i < dim; ++i)
      result[i] = w.factor * (a[i] + shift * w.axis[i]);
    return result;
  }

  /// 1 / t for the largest t that keeps a + t d in the cone; not positive if there is no largest.
  /// det(a + t d) = det a + 2 t m + t^2 det d, so 1 / t is the larger root of a quadratic.
  static Lanes inverse_step(const ConeVector &a, const ConeVector &d)
  {
    const Lanes size = determinant(a);
    const Lanes m = a[0] * d[0] - tail_product(a, d);
    return (sqrt(max(m * m - size * determinant(d), 0.0)) - m) / size;
  }
};
}
