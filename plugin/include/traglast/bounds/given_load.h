#pragma once

#include <traglast/bounds/budget.h>
#include <traglast/bounds/lower_search.h>

namespace Traglast
{
/// Of the safe fields on a mesh at the load factor one, that of least complementary energy (Haar and von Karman 1909):
/// the stresses of cracked, elastic-plastic concrete and steel. Nothing if none passes the lower bound's certificate.
std::optional<LowerBound> field_at_given_load(const Mesh &mesh, const Loading &loading, const Budget &budget);
}
