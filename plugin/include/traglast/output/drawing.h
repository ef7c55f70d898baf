#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// The model as it was understood, in SVG: concrete, bars, rigid plates, supports and loads.
std::string model_svg(const Mesh &mesh);
}
