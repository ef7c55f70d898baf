#pragma once

#include <traglast/bounds/lower_search.h>
#include <traglast/bounds/upper_search.h>

namespace Traglast
{
/// The programme on the bound's mesh, in the Conic Benchmark Format. Its objective is the load factor.
std::string programme_cbf(const LowerBound &bound);
std::string programme_cbf(const UpperBound &bound);
}
