#pragma once

#include <mpi.h>

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

namespace Traglast
{
using Rank = int;

/// For each rank, what goes to it or has come from it.
template <typename Value>
using Parcels = std::vector<std::vector<Value>>;

/// Who gets what is gathered.
enum class Audience
{
  leader,
  everyone
};

/// The processes that work on one thing together. All of them must make the same calls in the same order, and all get
/// the same results, to the last bit. Values travel as their bytes.
class Team
{
public:
  /// This process alone. It needs no MPI, and may be used from any thread.
  Team() = default;
  /// The ranks of a communicator, which all come here. The team talks on a duplicate, so that it takes no message of
  /// its host's.
  explicit Team(MPI_Comm given);

  Rank rank() const { return own_rank; }
  Rank size() const { return n_ranks; }
  bool is_alone() const { return n_ranks == 1; }
  /// The leader prints, and writes the small files.
  bool is_leader() const { return own_rank == 0; }
  bool is_in(const Audience audience) const { return is_leader() || audience == Audience::everyone; }
  MPI_Comm communicator() const { return is_alone() ? MPI_COMM_SELF : *duplicate; }

  /// The values of all ranks, rank after rank. Each gives as many.
  std::vector<double> list(const std::vector<double> &values) const;
  double sum(double value) const;
  double max(double value) const;
  bool any(bool holds) const;
  /// The lowest of the ranks with the largest value.
  Rank rank_of_largest(double value) const;
  /// Replaces each value by its sum over the ranks. A value is made of doubles, and each rank gives as many.
  template <typename Value>
  void add_up(std::vector<Value> &values) const
  {
    add_up_numbers(reinterpret_cast<double *>(values.data()), values.size() * doubles_in<Value>);
  }
  template <typename Value>
  Value sum_of(Value value) const
  {
    add_up_numbers(reinterpret_cast<double *>(&value), doubles_in<Value>);
    return value;
  }
  void take_largest(std::vector<double> &values) const;

  std::string broadcast(std::string text, Rank sender = 0) const;
  template <typename Value>
  std::vector<Value> broadcast(std::vector<Value> values, const Rank sender = 0) const
  {
    values.resize(broadcast_value(values.size(), sender));
    broadcast_bytes(bytes_of(values), sender);
    return values;
  }
  template <typename Value>
  Value broadcast_value(Value value, const Rank sender = 0) const
  {
    static_assert(std::is_trivially_destructible_v<Value>);
    broadcast_bytes({&value, sizeof(Value)}, sender);
    return value;
  }

  template <typename Value>
  Parcels<Value> parcels() const
  {
    return Parcels<Value>(static_cast<std::size_t>(n_ranks));
  }
  template <typename Value>
  Parcels<Value> exchange(Parcels<Value> outgoing) const
  {
    Parcels<Value> incoming = parcels<Value>();
    incoming[own_rank].swap(outgoing[own_rank]);
    std::vector<Bytes> sent;
    for (std::vector<Value> &parcel : outgoing)
      sent.push_back(bytes_of(parcel));
    const std::vector<std::uint64_t> sizes = sizes_to_come(sent);
    std::vector<Bytes> received(sent.size());
    for (Rank other = 0; other < n_ranks; ++other)
      if (other != own_rank)
      {
        incoming[other].resize(sizes[other] / sizeof(Value));
        received[other] = bytes_of(incoming[other]);
      }
    exchange_bytes(sent, received);
    return incoming;
  }

  /// The values of all ranks, rank after rank; none for a rank outside the audience.
  template <typename Value>
  std::vector<Value> gather(std::vector<Value> values, const Audience audience) const
  {
    Parcels<Value> outgoing = parcels<Value>();
    outgoing.front() = std::move(values);
    Parcels<Value> incoming = exchange(std::move(outgoing));
    std::size_t count = 0;
    for (const std::vector<Value> &parcel : incoming)
      count += parcel.size();
    std::vector<Value> all = std::move(incoming.front());
    all.reserve(count);
    for (Rank other = 1; other < n_ranks; ++other)
    {
      const std::vector<Value> parcel = std::move(incoming[other]);
      all.insert(all.end(), parcel.begin(), parcel.end());
    }
    return audience == Audience::everyone ? broadcast(std::move(all)) : all;
  }
  /// The same for texts without a null character.
  std::vector<std::string> gather(const std::vector<std::string> &texts, Audience audience) const;

  /// Throws std::runtime_error on all ranks if any has a complaint, with the first.
  void fail_together(const std::string &complaint) const;
  /// Throws on all ranks unless each has the same hash of `what`.
  void require_same(std::size_t hash, const std::string &what) const;

  template <typename Value>
  static constexpr std::size_t doubles_in = sizeof(Value) / sizeof(std::array<double, 1>);

private:
  struct Bytes
  {
    void *first = nullptr;
    std::size_t size = 0;
  };

  template <typename Value>
  static Bytes bytes_of(std::vector<Value> &values)
  {
    static_assert(std::is_trivially_destructible_v<Value>);
    return {values.data(), values.size() * sizeof(Value)};
  }

  void add_up_numbers(double *values, std::size_t count) const;
  void broadcast_bytes(const Bytes &bytes, Rank sender) const;
  std::vector<std::uint64_t> sizes_to_come(const std::vector<Bytes> &sent) const;
  void exchange_bytes(const std::vector<Bytes> &sent, const std::vector<Bytes> &received) const;

  std::shared_ptr<MPI_Comm> duplicate;
  Rank own_rank = 0;
  Rank n_ranks = 1;
};
}
