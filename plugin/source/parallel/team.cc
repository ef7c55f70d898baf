#include <traglast/parallel/process.h>
#include <traglast/parallel/team.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace Traglast
{
namespace
{
/// MPI counts in 32 bits. Calls `take(first, size)` for runs of bytes that stay far below that.
template <typename Receiver>
void for_each_message(void *first, const std::size_t size, const Receiver &take)
{
  constexpr std::size_t longest = std::size_t(1) << 28;
  for (std::size_t done = 0; done < size; done += longest)
    take(static_cast<char *>(first) + done, static_cast<int>(std::min(longest, size - done)));
}

/// A notice of failure has the tag zero.
constexpr int parcel_tag = 7;
}

Team::Team(MPI_Comm given)
{
  if (given == MPI_COMM_NULL)
    throw std::invalid_argument("this rank is not in the communicator of the analysis");
  if (given == MPI_COMM_SELF)
    return;
  require_mpi();
  MPI_Comm_rank(given, &own_rank);
  MPI_Comm_size(given, &n_ranks);
  duplicate.reset(new MPI_Comm(MPI_COMM_NULL),
                  [](MPI_Comm *own)
                  {
                    if (const std::lock_guard<std::mutex> lock(mpi_mutex()); is_mpi_running())
                      MPI_Comm_free(own);
                    delete own;
                  });
  MPI_Comm_dup(given, duplicate.get());
}

std::vector<double> Team::list(const std::vector<double> &values) const
{
  if (is_alone())
    return values;
  std::vector<double> all(values.size() * static_cast<std::size_t>(n_ranks));
  const int count = static_cast<int>(values.size());
  MPI_Allgather(values.data(), count, MPI_DOUBLE, all.data(), count, MPI_DOUBLE, communicator());
  return all;
}

double Team::sum(const double value) const
{
  // MPI's own sum does not promise all ranks the same rounding.
  const std::vector<double> all = list({value});
  return std::accumulate(all.begin(), all.end(), 0.0);
}

double Team::max(const double value) const
{
  const std::vector<double> all = list({value});
  return *std::max_element(all.begin(), all.end());
}

bool Team::any(const bool holds) const { return max(holds ? 1 : 0) > 0; }

Rank Team::rank_of_largest(const double value) const
{
  const std::vector<double> all = list({value});
  return static_cast<Rank>(std::max_element(all.begin(), all.end()) - all.begin());
}

void Team::add_up_numbers(double *values, const std::size_t count) const
{
  if (is_alone() || count == 0)
    return;
  MPI_Reduce(is_leader() ? MPI_IN_PLACE : values, values, static_cast<int>(count), MPI_DOUBLE, MPI_SUM, 0,
             communicator());
  broadcast_bytes({values, count * sizeof(double)}, 0);
}

void Team::take_largest(std::vector<double> &values) const
{
  if (!is_alone() && !values.empty())
    MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_MAX, communicator());
}

void Team::broadcast_bytes(const Bytes &bytes, const Rank sender) const
{
  if (!is_alone())
    for_each_message(bytes.first, bytes.size,
                     [&](char *first, const int size) { MPI_Bcast(first, size, MPI_BYTE, sender, communicator()); });
}

std::string Team::broadcast(std::string text, const Rank sender) const
{
  text.resize(broadcast_value(text.size(), sender));
  broadcast_bytes({text.data(), text.size()}, sender);
  return text;
}

std::vector<std::uint64_t> Team::sizes_to_come(const std::vector<Bytes> &sent) const
{
  std::vector<std::uint64_t> sizes(sent.size());
  std::transform(sent.begin(), sent.end(), sizes.begin(), [](const Bytes &bytes) { return bytes.size; });
  if (!is_alone())
    MPI_Alltoall(MPI_IN_PLACE, 1, MPI_UINT64_T, sizes.data(), 1, MPI_UINT64_T, communicator());
  return sizes;
}

void Team::exchange_bytes(const std::vector<Bytes> &sent, const std::vector<Bytes> &received) const
{
  std::vector<MPI_Request> requests;
  for (Rank other = 0; other < n_ranks; ++other)
    for_each_message(received[other].first, received[other].size,
                     [&](char *first, const int size) {
                       MPI_Irecv(first, size, MPI_BYTE, other, parcel_tag, communicator(), &requests.emplace_back());
                     });
  for (Rank other = 0; other < n_ranks; ++other)
    for_each_message(sent[other].first, sent[other].size,
                     [&](char *first, const int size) {
                       MPI_Isend(first, size, MPI_BYTE, other, parcel_tag, communicator(), &requests.emplace_back());
                     });
  if (!requests.empty())
    MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
}

std::vector<std::string> Team::gather(const std::vector<std::string> &texts, const Audience audience) const
{
  std::vector<char> letters;
  for (const std::string &text : texts)
    letters.insert(letters.end(), text.c_str(), text.c_str() + text.size() + 1);
  letters = gather(std::move(letters), audience);
  std::vector<std::string> all;
  for (std::size_t first = 0; first < letters.size(); first += all.back().size() + 1)
    all.emplace_back(letters.data() + first);
  return all;
}

void Team::fail_together(const std::string &complaint) const
{
  if (const std::string first = broadcast(complaint, rank_of_largest(complaint.empty() ? 0 : 1)); !first.empty())
    throw std::runtime_error(first);
}

void Team::require_same(const std::size_t hash, const std::string &what) const
{
  if (any(hash != broadcast_value(hash)))
    throw std::runtime_error("the ranks have different " + what +
                             "; run them with the same files and libraries, on processors of one kind");
}
}
