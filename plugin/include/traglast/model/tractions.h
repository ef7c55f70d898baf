#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// Gives a load the least traction on its line that has its force and its moment, and lies in the planes of the panels
/// there. That is linear along each piece. False if there is none, as for a moment about a straight line.
bool spread_along_line(const Model &model, Load &load);
}
