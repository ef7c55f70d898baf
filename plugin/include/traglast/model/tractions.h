#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// The least traction on a line that has a resultant, and lies in the planes of the panels there. That is linear along
/// each piece. Nothing if there is none, as for a moment about a straight line.
std::optional<SpreadForce> spread_along(const Model &model, const Path &line, const Resultant &resultant);
}
