#pragma once

#include <traglast/mesh/mesh.h>

#include <functional>

// Between the patches of a team and the whole mesh on its leader. All ranks call these together.

namespace Traglast
{
/// Each rank gets a patch with a like share of the work, and at least this `reach`. A mesh that has them stays as it
/// is.
Mesh balanced(const Mesh &mesh, double reach = 0);

/// The whole mesh, without a team. A rank outside the audience gets one without cells.
Mesh gathered(const Mesh &mesh, Audience audience);
/// The values of all cells, on the leader.
CellValues gathered(const Mesh &mesh, const CellValues &values);

/// The leader makes another mesh of the whole one, or none, and has all of it.
std::optional<Mesh> changed_by_leader(const Mesh &mesh, const std::function<std::optional<Mesh>(const Mesh &)> &change);
}
