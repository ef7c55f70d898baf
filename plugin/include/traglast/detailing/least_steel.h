#pragma once

#include <traglast/bounds/budget.h>
#include <traglast/model/model.h>

namespace Traglast
{
/// Steel that is denser than this anywhere leaves no room for the concrete. Bars a diameter apart fill a fifth.
constexpr double densest_steel = 0.25;

/// A lower bound, in mm3, on any steel that runs along the layers of the model's zones, has at least their ratios and
/// no more than their strength, and carries the ends of all the stages. The model has no bars and no joints.
///
/// A mechanism that strains such steel by no more than e needs a volume of at least (W - D) / (fy e) more, where W is
/// the work of the loads and D the dissipation of the model as it is. The mechanisms of several loadings add, as far as
/// the sum of their strains keeps within e. It rests on their certificates, and not on the solver.
double least_volume_of_steel(const Model &model, const std::vector<Stage> &stages, const Budget &budget);
}
