#pragma once

#include <traglast/app/command_line.h>
#include <traglast/bounds/collapse.h>

#include <ostream>

namespace Traglast
{
/// Reads a parameter file, does what it asks, and writes the results. Progress goes to `log`. Throws InputError.
Status run_model(const CommandLine &command, std::ostream &log, const std::atomic<bool> &interrupt);

/// Reads and draws the model.
void check_model(const CommandLine &command, std::ostream &log);
}
