#pragma once

#include <traglast/load_path/increment.h>

// Each function measures how near a step is to an event, which comes when the measure passes one.

namespace Traglast
{
/// The largest steel stress over the yield strength, were the steel elastic.
double yield_measure(const DisplacementElements &elements, const Increment &increment);

/// The same for the concrete's limits in compression and sliding.
double crushing_measure(const DisplacementElements &elements, const Increment &increment);

/// The largest mean strain over its limit; zero without limits. A mean is taken over a disc with the gauge length
/// as its diameter, within one panel, or over that length of one bar.
double ductility_measure(const DisplacementElements &elements, const Increment &increment);
}
