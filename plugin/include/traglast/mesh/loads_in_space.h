#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// Throws InputError for each load with a part that no panel, plate or support at its line can take.
/// A part of less than a thousandth is rounding, and is dropped.
void refuse_loads_across_panels(Layout &layout);

/// Turns the self-weight across each panel's plane into line loads. Each piece of the panel goes to the nearest
/// of its curves that can take such a load, and is spread evenly along it. Throws InputError if there is none, or
/// if none is a fold and the panel is no slab.
/// The mesh is one of this layout.
void pass_weight_to_edges(Layout &layout, const Mesh &mesh);
}
