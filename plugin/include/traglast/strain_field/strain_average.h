#pragma once

#include <traglast/elements/displacement_elements.h>
#include <traglast/increments/increment.h>

namespace Traglast
{
/// For each cell of the whole mesh, the mean of the largest principal strain around it, in the panels of its plane.
/// A point's weight falls linearly to zero at the distance `length`. It also grows with the stress of the point's
/// strut, since concrete that carries nothing may have any strain. All ranks of the elements get the same.
CellValues averaged_major_strains(const DisplacementElements &elements, const Increment &increment, double length);
}
