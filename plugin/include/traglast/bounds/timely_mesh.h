#pragma once

#include <traglast/bounds/budget.h>
#include <traglast/mesh/first_mesh.h>

namespace Traglast
{
/// The first mesh, within the model's time limit on a clock. Throws OutOfTime on all ranks if one is late.
/// Without a mesh there is nothing to report, so a coarse one has two seconds even under a shorter limit.
Mesh first_mesh_in_time(const Model &model, const Budget &clock, const Team &team = {},
                        Audience audience = Audience::everyone);
}
