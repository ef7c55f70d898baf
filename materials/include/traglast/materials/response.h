#pragma once

#include <traglast/materials/membrane.h>

namespace Traglast
{
/// What a point of a membrane remembers. A new one is that of untouched material.
struct MembraneHistory
{
  /// From crushing and sliding. Cracks leave no trace.
  Strain concrete_plastic_strain;
  /// For each layer; empty stands for zeros.
  std::vector<double> steel_plastic_strains;
};

struct SteelResponse
{
  double stress = 0;
  double tangent = 0;
  double plastic_strain = 0;
};

struct MembraneResponse
{
  /// The membrane force over the thickness.
  Stress stress;
  /// The exact derivative of `stress`. It is symmetric, and singular in cracked concrete without steel and at collapse.
  Tangent tangent;
  /// To be kept once the step has converged.
  MembraneHistory history;
  MembraneStress parts;
  /// The smeared opening of the cracks.
  Strain crack_strain;
};

/// Elastic and perfectly plastic. Steel that takes no compression goes slack, and keeps no shortening.
SteelResponse respond(const Steel &steel, double strain, double plastic_strain);

/// One backward Euler step to a total strain, from the history of the last converged step.
MembraneResponse respond(const Membrane &membrane, const Strain &strain, const MembraneHistory &history = {});
}
