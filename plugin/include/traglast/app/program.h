#pragma once

#include <atomic>
#include <ostream>
#include <string>
#include <vector>

namespace Traglast
{
/// The whole program, with its exit status. Setting `interrupt` ends the run with the results so far.
int run_program(const std::vector<std::string> &arguments, std::ostream &out, std::ostream &errors,
                const std::atomic<bool> &interrupt);
}
