#pragma once

#include <traglast/bounds/upper_search.h>

namespace Traglast
{
std::string mechanism_vtu(const UpperBound &bound);
std::string cracks_vtu(const UpperBound &bound);
}
