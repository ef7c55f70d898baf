#pragma once

#include <traglast/conic/programme.h>

#include <ostream>

namespace Traglast::Conic
{
/// Writes a programme without springs in the Conic Benchmark Format, version 1 (Friberg 2016).
/// Variable 0 is lambda, and the objective is lambda times `objective_scale`.
void write_benchmark_format(const Programme &programme, double objective_scale, std::ostream &out);
}
