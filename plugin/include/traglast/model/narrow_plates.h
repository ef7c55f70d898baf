#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// The bearing strength over the cylinder's, for a plate of a length and a width in the middle of a thickness. Its load
/// may spread to `room` in its length (EN 1992-1-1:2023, 8.126).
double confinement_factor(double length, double width, double thickness, double room);

/// Gives each narrow plate a patch in each panel that it lies on, as deep as the plate is narrower. It has the concrete
/// and the smeared steel of the plate's width, spread over the thickness. The geometry must be settled.
void add_patches(Model &model, Faults &faults);
}
