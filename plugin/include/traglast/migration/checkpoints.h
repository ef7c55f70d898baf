#pragma once

#include <traglast/input/job.h>
#include <traglast/output/checkpoint.h>

// The checkpoints of the bounds and of the load path in the formats 1 and 2. Each function changes their content.

namespace Traglast
{
/// For a run whose fields start from this mesh. The stress field and the mechanism are checked again when they are
/// read.
void upgrade_checkpoint(Json &content, int format, const Job &job, const Mesh &settled_mesh);

/// They have the zones of a field of strength, but not their strengths. This finds the field anew, and gives each
/// stored zone the strength that most of it has there, or what the stored stresses show it to have had if that is more.
/// The checkpoint stays without a field if the two differ notably.
void add_strength_field(Json &content, const Job &job, const Budget &budget);

/// Puts today's identity of the input in the place of that by which the releases knew it. False if it has another.
bool adopt_input(Json &content, const Job &job);
}
