#pragma once

#include <traglast/conic/programme.h>
#include <traglast/materials/membrane.h>

// The materials as the solver takes them.

namespace Traglast
{
/// Over its strength: where a programme stops concrete that does not crush. The certificate charges shortening at the
/// material's higher ceiling, so a mechanism gains nothing by it.
constexpr double stress_ceiling = 200;

/// Its stresses are the centre of Mohr's circle, the half difference and the shear, over the strength of the concrete.
/// Layers without steel are left out. `tension_allowance` is as in StressField.
Conic::AdmissibleSet admissible_set(const Membrane &membrane, double tension_allowance);
/// Its first stress is that of the steel over the yield strength.
Conic::AdmissibleSet admissible_set(const Steel &steel);
/// Its first stress is that of a contact over its limit.
Conic::AdmissibleSet admissible_pressures();

/// Gives the set of a membrane the elastic strains of its concrete and its layers.
void add_compliances(const Membrane &membrane, Conic::AdmissibleSet &set);
}
