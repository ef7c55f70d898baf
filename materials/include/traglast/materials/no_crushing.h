#pragma once

#include <traglast/materials/modified_coulomb.h>

namespace Traglast
{
/// The criterion of Müller (1976): concrete that cracks but does not crush, and so fails by collapse cracks alone.
///
/// No mechanism in floating point is free of all shortening. So the concrete does crush, at `ceiling` times its
/// strength.
class NoCrushing : public ModifiedCoulomb
{
public:
  static constexpr double ceiling = 1000;

  explicit NoCrushing(const Properties &properties);
  explicit NoCrushing(const dealii::ParameterHandler &parameters);

  double strength() const override { return ModifiedCoulomb::strength() / ceiling; }
  bool crushes() const override { return false; }
};
}
