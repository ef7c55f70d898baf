#pragma once

#include <traglast/increments/body.h>
#include <traglast/increments/stiffening.h>

namespace Traglast
{
/// The structure after a step.
struct PathState
{
  /// In mm.
  Conic::Vector unknowns;
  std::vector<MembraneHistory> histories;
  std::vector<double> bar_plastic_strains;
  Cracks cracks = {};
};

/// Gives the points of a body's rigid-plastic programme the elastic strains that they have from a state on.
/// Its unknowns are then displacements in units of `length`.
///
/// With `chords`, each ramp of a chord becomes a layer, so a step with given cracks is still one convex programme.
Conic::Programme elastic_programme(Conic::Programme rigid, const Body &body, const Stiffening *chords,
                                   const PathState &from, double length);
}
