#include <traglast/parallel/process.h>
#include <traglast/parallel/threads.h>
#include <traglast/parallel/workers.h>

#include <future>
#include <map>
#include <thread>
#include <utility>

namespace Traglast
{
namespace
{
void share_among_threads(const std::size_t n_pieces, const std::atomic<bool> &interrupt, const Work &work,
                         const TakeResult &take)
{
  std::atomic<std::size_t> next = 0;
  std::mutex taking;
  const auto worker = [&]
  {
    for (std::size_t piece = next++; piece < n_pieces && !interrupt; piece = next++)
    {
      const std::string result = work(piece);
      const std::lock_guard<std::mutex> lock(taking);
      try
      {
        take(piece, result);
      }
      catch (...)
      {
        next = n_pieces;
        throw;
      }
    }
  };
  run_on_each_thread(n_pieces, worker);
}

/// A worker's message is its last result, with one of these.
enum MessageTag
{
  request = 1,
  interrupted
};
constexpr std::int64_t no_piece = -1;

/// The leader works on a thread, so that it can answer the others at any time. If MPI allows no threads, it only
/// answers.
class Dispatcher
{
public:
  Dispatcher(const Team &team, const std::size_t n_pieces, const std::atomic<bool> &interrupt, const Work &work,
             const TakeResult &take)
    : team(team), n_pieces(n_pieces), interrupt(interrupt), work(work), take(take), pieces(team.size(), no_piece)
  {
  }

  /// Returns the results. What `take` throws is thrown once the others have ended.
  std::map<std::size_t, std::string> run()
  {
    constexpr std::chrono::milliseconds pause(2);
    start_own_piece();
    while (own.valid() || n_dismissed + 1 < team.size())
    {
      if (answer())
        continue;
      if (!own.valid())
        std::this_thread::sleep_for(pause);
      else if (own.wait_for(pause) == std::future_status::ready)
      {
        const std::size_t piece = static_cast<std::size_t>(pieces[0]);
        const std::string result = own.get();
        start_own_piece();
        keep(piece, result);
      }
    }
    if (failure)
      std::rethrow_exception(failure);
    return results;
  }

private:
  std::int64_t next_piece()
  {
    return next < n_pieces && !interrupt && !failure ? static_cast<std::int64_t>(next++) : no_piece;
  }

  void start_own_piece()
  {
    if (pieces[0] = mpi_allows_threads() ? next_piece() : no_piece; pieces[0] != no_piece)
      own = std::async(std::launch::async, work, static_cast<std::size_t>(pieces[0]));
  }

  void keep(const std::size_t piece, const std::string &result)
  {
    try
    {
      take(piece, results[piece] = result);
    }
    catch (...)
    {
      failure = std::current_exception();
    }
  }

  /// False if no rank is asking.
  bool answer()
  {
    std::unique_lock<std::mutex> lock(mpi_mutex());
    int is_asking = 0;
    MPI_Status message;
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, team.communicator(), &is_asking, &message);
    if (is_asking == 0)
      return false;
    int length = 0;
    MPI_Get_count(&message, MPI_CHAR, &length);
    std::string result(static_cast<std::size_t>(length), ' ');
    MPI_Recv(result.data(), length, MPI_CHAR, message.MPI_SOURCE, message.MPI_TAG, team.communicator(),
             MPI_STATUS_IGNORE);
    if (message.MPI_TAG == interrupted)
      next = n_pieces;
    std::int64_t &piece = pieces[static_cast<std::size_t>(message.MPI_SOURCE)];
    const std::int64_t done = std::exchange(piece, next_piece());
    MPI_Send(&piece, 1, MPI_INT64_T, message.MPI_SOURCE, 0, team.communicator());
    n_dismissed += piece == no_piece ? 1 : 0;
    lock.unlock();
    if (done != no_piece)
      keep(static_cast<std::size_t>(done), result);
    return true;
  }

  const Team &team;
  const std::size_t n_pieces;
  const std::atomic<bool> &interrupt;
  const Work &work;
  const TakeResult &take;
  /// On which each rank works.
  std::vector<std::int64_t> pieces;
  std::size_t next = 0;
  Rank n_dismissed = 0;
  std::future<std::string> own;
  std::map<std::size_t, std::string> results;
  std::exception_ptr failure;
};

void work_for_leader(const Team &team, const std::atomic<bool> &interrupt, const Work &work)
{
  std::string result;
  for (std::int64_t piece = no_piece;; result = work(static_cast<std::size_t>(piece)))
  {
    MPI_Send(result.data(), static_cast<int>(result.size()), MPI_CHAR, 0, interrupt ? interrupted : request,
             team.communicator());
    MPI_Recv(&piece, 1, MPI_INT64_T, 0, 0, team.communicator(), MPI_STATUS_IGNORE);
    if (piece == no_piece)
      return;
  }
}
}

void share_out(const Team &team, const std::size_t n_pieces, const std::atomic<bool> &interrupt, const Work &work,
               const TakeResult &take)
{
  if (team.is_alone())
    return share_among_threads(n_pieces, interrupt, work, take);
  std::map<std::size_t, std::string> results;
  if (team.is_leader())
    results = Dispatcher(team, n_pieces, interrupt, work, take).run();
  else
    work_for_leader(team, interrupt, work);
  for (std::size_t piece = 0; piece < n_pieces; ++piece)
    if (team.any(results.count(piece) > 0))
      if (const std::string result = team.broadcast(results[piece]); !team.is_leader())
        take(piece, result);
}
}
