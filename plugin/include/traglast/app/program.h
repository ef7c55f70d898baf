#pragma once

#include <csignal>
#include <string>
#include <vector>

namespace Traglast
{
/// Ctrl-C and SIGTERM.
inline sigset_t stop_signals()
{
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  return signals;
}

/// The whole program, with its exit status. The stop signals end the run with the results so far. All threads must
/// block them: METIS takes SIGTERM for its own errors while it runs, so no handler may ever get it.
int run_program(const std::vector<std::string> &arguments);
}
