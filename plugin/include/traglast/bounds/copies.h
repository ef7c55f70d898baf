#pragma once

#include <traglast/bounds/fields.h>

// A rank checks its own cells and edges against its copies of those beside them. That proves a bound only if each of
// them has one owner, and each copy is what the owner has. All ranks ask together.

namespace Traglast
{
/// Of the cells and the places of their vertices.
bool copies_agree(const Mesh &mesh);
bool copies_agree(const StressField &field);
bool copies_agree(const Mechanism &mechanism);
}
