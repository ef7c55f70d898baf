#pragma once

#include <traglast/increments/increment.h>
#include <traglast/load_path/specimen.h>

// For specimens with chords.

namespace Traglast
{
/// For each disc of the gauge, the tension of its concrete over the cracking strength, were it elastic. Cracked
/// concrete counts with no more than that strength, so that it draws no cracks into its neighbours.
std::vector<double> cracking_shares(const Specimen &specimen, const Increment &increment);

/// Every cell is cracked across its largest principal strain.
Cracks cracks_everywhere(const DisplacementElements &elements, const PointValues &strains);

/// Solves a step, cracks the cells that it stresses beyond their strength, and solves it again until the cracks stand.
/// Without chords that is one solve. Nothing if a solve fails.
std::optional<Increment> solve_while_cracking(const Specimen &specimen, IncrementSolver &solver, PathState from,
                                              const Control &control, Precision precision = Precision::full);
}
