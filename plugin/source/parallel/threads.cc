#include <traglast/parallel/process.h>
#include <traglast/parallel/threads.h>

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <utility>

namespace Traglast
{
namespace
{
/// Whether this thread works in one of our arenas. Outside them, TBB would use all cores.
thread_local bool has_help = false;

/// A host program may allow TBB fewer.
std::size_t n_usable_threads()
{
  return std::min(n_threads(), tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
}

class Helped
{
public:
  Helped() : had_help(std::exchange(has_help, true)) {}
  ~Helped() { has_help = had_help; }
  Helped(const Helped &) = delete;
  Helped &operator=(const Helped &) = delete;

private:
  bool had_help;
};

/// Calls `work(i)` for i below the count, in the caller's arena.
template <typename Work>
void in_parallel(const std::size_t count, const Work &work)
{
  // In the caller's context, an exception elsewhere would skip some of the calls without notice.
  tbb::task_group_context own(tbb::task_group_context::isolated);
  tbb::parallel_for(std::size_t(0), count, work, tbb::simple_partitioner(), own);
}

/// The same, in an arena of so many threads if the caller has none.
void in_arena(const std::size_t n_wanted, const std::size_t count, const std::function<void(std::size_t)> &work)
{
  const auto run = [&]
  {
    in_parallel(count,
                [&work](const std::size_t i)
                {
                  const Helped helped;
                  work(i);
                });
  };
  if (has_help)
    run();
  else if (const std::size_t n = std::min(n_wanted, n_usable_threads()); n > 1)
    tbb::task_arena(static_cast<int>(n)).execute(run);
  else
    for (std::size_t i = 0; i < count; ++i)
      work(i);
}
}

void run_with_help(const Team &team, const std::function<void()> &work)
{
  in_arena(team.is_alone() ? 2 : 1, 1, [&work](std::size_t) { work(); });
}

void run_both(const Team &team, const std::function<void()> &first, const std::function<void()> &second)
{
  in_arena(team.is_alone() ? 2 : 1, 2, [&](const std::size_t i) { i == 0 ? first() : second(); });
}

void in_halves(const std::function<void(unsigned int half)> &work)
{
  const auto do_half = [&work](const std::size_t half) { work(static_cast<unsigned int>(half)); };
  // While it waits for the other half, this thread must not start on anything long.
  if (has_help)
    return tbb::this_task_arena::isolate([&do_half] { in_parallel(2, do_half); });
  do_half(0);
  do_half(1);
}

void run_on_each_thread(const std::size_t most, const std::function<void()> &work)
{
  if (most < 2)
    return work();
  in_arena(n_threads(), std::min(most, n_usable_threads()),
           [&work](std::size_t) { tbb::this_task_arena::isolate(work); });
}
}
