#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// Gives each joint with a `Surface` the strength of the model's code, or else of the usual one, and each joint the
/// limits of a code that the model has. The partial factors are yet to be applied.
void settle_joint_strengths(Model &model, Faults &faults);

/// Takes the code's cohesion from the pieces of joints that any loading pulls on, by linear elasticity, and finds the
/// pieces that cannot open freely. Throws InputError as `first_mesh` does.
void settle_joint_pieces(Model &model);
}
