#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// The direction into the concrete, if a line is straight and lies all along on an edge that only one panel has.
std::optional<SpaceVector> normal_of_edge(const Model &model, const Path &line);

/// The unit direction in which a support has its stiffness and its capacity: into the concrete of an edge, upwards
/// under a fold, and else across its line in its panel.
SpaceVector direction_across(const Model &model, const Support &support);

/// Whether a bar that ends at a point is fastened there: on a support or a plate that is bonded, or on a diaphragm.
bool holds_bar_end(const Model &model, const SpaceVector &point);
}
