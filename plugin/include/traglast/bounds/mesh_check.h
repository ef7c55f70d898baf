#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// Whether the cells tile the structure: all have a positive area, each plain edge has a cell on either side,
/// and the edges of each curve lie on it, fill it and border on its zones. Both certificates rest on this.
bool tiles_its_layout(const Mesh &mesh);
}
