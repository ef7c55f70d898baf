#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// The plane through the mean of the points, with the normal about which they run anticlockwise.
/// Its x is `direction` projected; without one, the global x, or else y. Nothing if the points lie on a line.
std::optional<Frame> fit_frame(const Outline &outline, const std::optional<SpaceVector> &direction = {});

/// The same for points in any order, such as a line that runs round two cells. The normal has either sense.
std::optional<Frame> fit_plane(const Path &points);

/// For a model in space: refuses warped outlines, and takes the rounding out of the coordinates,
/// so that each point lies in all its planes exactly.
void settle_planes(Model &model, Faults &faults);
}
