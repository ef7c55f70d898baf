#pragma once

#include <traglast/truss_finder/ground_structure.h>
#include <traglast/truss_finder/truss_sketch.h>

namespace Traglast::Truss
{
/// Chooses few members that carry much. Its nodes stay where they are. Throws TrussFault if it finds none.
TrussSketch choose_members(const Brief &brief, const GroundStructure &ground);
}
