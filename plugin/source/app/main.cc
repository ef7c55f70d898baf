#include <traglast/app/program.h>

#include <csignal>
#include <iostream>

namespace
{
std::atomic<bool> interrupt = false;

extern "C" void note_interrupt(int /*signal*/) { interrupt = true; }
}

int main(const int argc, char **argv)
{
  struct sigaction action = {};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // A closed pipe or a full quota must not cost the results.
  action.sa_handler = SIG_IGN;
  sigaction(SIGPIPE, &action, nullptr);
  sigaction(SIGXFSZ, &action, nullptr);
  return Traglast::run_program({argv + 1, argv + argc}, std::cout, std::cerr, interrupt);
}
