#pragma once

#include <traglast/bounds/collapse.h>
#include <traglast/members/comparison.h>

namespace Traglast
{
/// The truss that is found for a model's stages, or why there is none. Each rank finds it by itself.
TrussRow found_truss_row(const Model &model, const Truss::Site *site, const std::optional<Collapse> &collapse,
                         const Budget &budget, Audience audience);

/// Shares out what a truss leaves of the lower bound, by the work that its members do on the mechanism.
std::vector<UnusedPart> unused_by(const TrussRow &row, const UpperBound &upper, double lower_bound);
}
