#pragma once

#include <traglast/analysis/analysis.h>

namespace Traglast
{
/// With the warnings, the status and the message that follow from what has been found. It solves nothing.
Results concluded(Results results);
}
