#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// Makes points that almost meet a corner or a line meet it exactly, with a note, and drops doubled points.
/// Then finds the faults of the outlines. Lines that leave the concrete are found with the mesh.
void settle_geometry(Model &model, Faults &faults);
}
