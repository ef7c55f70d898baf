#pragma once

#include <traglast/mesh/fastenings.h>

namespace Traglast
{
/// Gives a diaphragm a plate that moves in its plane only, and fastens these curves to it.
/// What they were fastened to before keeps their motion across the plane. Throws InputError where the two do not
/// separate.
void add_diaphragm(Layout &layout, const RigidLine &line, const std::vector<CurveIndex> &curves,
                   const std::vector<CurveContacts> &contacts);
}
