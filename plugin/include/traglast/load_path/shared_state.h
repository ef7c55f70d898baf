#pragma once

#include <traglast/elements/displacement_elements.h>
#include <traglast/increments/increment.h>

// Between the state of a load path on the patches of a team and that of one process. All ranks call these together.

namespace Traglast
{
void fill_halo_of_cracks(const Mesh &mesh, Cracks &cracks);

/// Of each of the state's lists as one process has them, this rank's run.
PathState runs_of(const PathState &state, const DisplacementElements &elements);

/// From the state that the leader has as one process would. Nothing if that does not fit the elements.
std::optional<PathState> scattered(const PathState &whole, const DisplacementElements &elements);
}
