#pragma once

#include <traglast/increments/path_follower.h>
#include <traglast/load_path/events.h>

namespace Traglast
{
/// Carries a path over to elements that have other unknowns, by solving its last step again from its histories.
/// Nothing if that step comes out otherwise, so that the path belongs to another structure.
std::optional<PathRecord> adopt_path(const PathMesh &path_mesh, PathRecord path);

/// Is called after each step, the unloaded state too, with the path up to it.
using StepObserver = std::function<void(const PathRecord &, const DisplacementElements &, const Increment &)>;

/// Goes through the model's stages to collapse, from the last step of `path`, or from the start if it has none.
/// `lower_bound` and `largest_residual` are as in PathRules.
PathRecord follow_load_path(const PathMesh &path_mesh, PathRecord path, double lower_bound, const Budget &budget,
                            const StepObserver &observe = {}, double largest_residual = usual_largest_residual);
}
