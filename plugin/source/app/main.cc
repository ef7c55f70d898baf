#include <traglast/app/program.h>

#include <csignal>

namespace
{
void block_stop_signals(int /*argc*/, char ** /*argv*/, char ** /*environment*/)
{
  const sigset_t signals = Traglast::stop_signals();
  sigprocmask(SIG_BLOCK, &signals, nullptr);
}

/// OpenBLAS starts threads as it is loaded. This runs before that, so that they block the signals too.
[[gnu::section(".preinit_array"), gnu::used]] void (*const before_libraries)(int, char **,
                                                                             char **) = block_stop_signals;
}

int main(const int argc, char **argv) { return Traglast::run_program({argv + 1, argv + argc}); }
