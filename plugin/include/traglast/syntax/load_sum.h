#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// Reads a sum of load cases, such as `1.35 dead + 1.5 live`, `1.2(D + L) + E` or `1,5*0,7*Q`. The known cases are in
/// lower case. Each that the text names has a factor, even one of zero. Throws ValueError.
LoadCombination parse_load_sum(const std::string &text, const std::vector<std::string> &cases);
}
