#pragma once

#include <traglast/conic/stiffness_matrix.h>

namespace Traglast::Conic
{
/// As that of Solver, on the part of a subdomain.
std::optional<Vector> find_free_motion(const Programme &programme, const Subdomain &subdomain, StiffnessMatrix &matrix);
}
