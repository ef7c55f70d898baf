#pragma once

#include <traglast/analysis/analysis.h>
#include <traglast/studies/runs.h>

namespace Traglast
{
/// A point is the pair of factors on the two load cases.
struct InteractionDiagram
{
  struct Ray
  {
    /// The factors for a load factor of one.
    PlaneVector direction;
    RunResult result;
  };

  InteractionPlan plan;
  /// Anticlockwise.
  std::vector<Ray> rays;
  /// Convex and anticlockwise. All within the inner one is carried, and nothing beyond the outer one.
  std::vector<PlaneVector> inner;
  std::vector<PlaneVector> outer;
  /// Of the best safe truss model; empty without one.
  std::vector<PlaneVector> truss;
  /// The farthest corner of the outer polygon from the inner one, with each axis scaled to the inner one's extent.
  /// Nothing if some direction has no collapse, so that the outer polygon is cut off.
  std::optional<double> gap;
  bool is_converged = false;
};

/// The held loads of the job's model must be known to be carried. The diagram holds the strengths of the `results`.
InteractionDiagram trace_interaction(const Job &job, const Results &results, Series &series);
}
