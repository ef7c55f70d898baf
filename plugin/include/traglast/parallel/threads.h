#pragma once

#include <traglast/parallel/team.h>

#include <functional>

// The threads of one process, from oneTBB. Work is split in the same way however many threads take a part, so results
// do not depend on them.

namespace Traglast
{
/// Lets idle threads take the halves that the work offers, unless the team has several ranks.
void run_with_help(const Team &team, const std::function<void()> &work);

/// The same for two pieces of work, which may also run at the same time.
void run_both(const Team &team, const std::function<void()> &first, const std::function<void()> &second);

/// Calls `work(0)` and `work(1)`: at the same time, if the caller runs with help.
void in_halves(const std::function<void(unsigned int half)> &work);

/// Runs the work once for each of the process's threads, but at most `most` times.
void run_on_each_thread(std::size_t most, const std::function<void()> &work);
}
