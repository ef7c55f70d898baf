// A library for LD_PRELOAD. It counts what a rank does between its calls of MPI, and what it sends, and writes that
// to the file `$TRAGLAST_COUNTS.RANK`. Processor time outside MPI does not depend on how many ranks share a core.
// A call that is not listed here counts as work.

#include <dlfcn.h>
#include <mpi.h>

#include <cstdlib>
#include <ctime>
#include <fstream>
#include <string>
#include <vector>

namespace MpiCounts
{
struct Tally
{
  /// The seconds of work from each collective call of all ranks to the next.
  std::vector<double> stretches = {0};
  double last_return = 0;
  int depth = 0;
  long n_messages = 0;
  long n_bytes = 0;
  long n_collectives = 0;
  long n_collective_bytes = 0;
};

/// It outlives the handlers of `exit`, one of which ends MPI.
Tally &tally()
{
  static Tally &own = *new Tally;
  return own;
}

double processor_seconds()
{
  timespec now = {};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

struct Inside
{
  Inside()
  {
    if (tally().depth++ == 0)
      tally().stretches.back() += processor_seconds() - tally().last_return;
  }
  ~Inside()
  {
    if (--tally().depth == 0)
      tally().last_return = processor_seconds();
  }
  Inside(const Inside &) = delete;
  Inside &operator=(const Inside &) = delete;
};

int size_of(MPI_Comm communicator)
{
  int size = 0;
  PMPI_Comm_size(communicator, &size);
  return size;
}

long bytes_of(const long count, MPI_Datatype type)
{
  int size = 0;
  PMPI_Type_size(type, &size);
  return count * size;
}

void note_message(const int count, MPI_Datatype type)
{
  ++tally().n_messages;
  tally().n_bytes += bytes_of(count, type);
}

void note_collective(MPI_Comm communicator, const long count, MPI_Datatype type)
{
  if (tally().depth > 1 || size_of(communicator) == 1)
    return;
  ++tally().n_collectives;
  tally().n_collective_bytes += bytes_of(count, type);
  if (size_of(communicator) == size_of(MPI_COMM_WORLD))
    tally().stretches.push_back(0);
}

/// For a call that brings so many values from each rank.
void note_list(MPI_Comm communicator, const long count, MPI_Datatype type)
{
  note_collective(communicator, count * size_of(communicator), type);
}

void write_tally()
{
  int rank = 0;
  PMPI_Comm_rank(MPI_COMM_WORLD, &rank);
  const char *start = std::getenv("TRAGLAST_COUNTS");
  std::ofstream file(std::string(start != nullptr ? start : "counts") + "." + std::to_string(rank));
  const Tally &own = tally();
  file << own.n_messages << ' ' << own.n_bytes << ' ' << own.n_collectives << ' ' << own.n_collective_bytes << '\n';
  for (const double seconds : own.stretches)
    file << seconds << '\n';
}
}

// MUMPS comes through the bindings for Fortran, which call the names with a P.
#define TRAGLAST_COUNT(name, parameters, arguments, note)                        \
  extern "C" int PMPI_##name parameters                                          \
  {                                                                              \
    using namespace MpiCounts;                                                   \
    static decltype(&PMPI_##name) const next =                                   \
      reinterpret_cast<decltype(&PMPI_##name)>(dlsym(RTLD_NEXT, "PMPI_" #name)); \
    const Inside inside;                                                         \
    note;                                                                        \
    return next arguments;                                                       \
  }                                                                              \
  extern "C" int MPI_##name parameters { return PMPI_##name arguments; }

// clang-format off
// NOLINTBEGIN(readability-*,bugprone-macro-parentheses): the names and the parameters are MPI's.
TRAGLAST_COUNT(Init_thread, (int *n, char ***words, int wanted, int *given), (n, words, wanted, given), )
TRAGLAST_COUNT(Finalize, (), (), write_tally())
TRAGLAST_COUNT(Send, (const void *a, int n, MPI_Datatype t, int to, int tag, MPI_Comm c), (a, n, t, to, tag, c), note_message(n, t))
TRAGLAST_COUNT(Rsend, (const void *a, int n, MPI_Datatype t, int to, int tag, MPI_Comm c), (a, n, t, to, tag, c), note_message(n, t))
TRAGLAST_COUNT(Ssend, (const void *a, int n, MPI_Datatype t, int to, int tag, MPI_Comm c), (a, n, t, to, tag, c), note_message(n, t))
TRAGLAST_COUNT(Isend, (const void *a, int n, MPI_Datatype t, int to, int tag, MPI_Comm c, MPI_Request *r), (a, n, t, to, tag, c, r), note_message(n, t))
TRAGLAST_COUNT(Recv, (void *a, int n, MPI_Datatype t, int from, int tag, MPI_Comm c, MPI_Status *s), (a, n, t, from, tag, c, s), )
TRAGLAST_COUNT(Probe, (int from, int tag, MPI_Comm c, MPI_Status *s), (from, tag, c, s), )
TRAGLAST_COUNT(Iprobe, (int from, int tag, MPI_Comm c, int *flag, MPI_Status *s), (from, tag, c, flag, s), )
TRAGLAST_COUNT(Test, (MPI_Request *r, int *flag, MPI_Status *s), (r, flag, s), )
TRAGLAST_COUNT(Wait, (MPI_Request *r, MPI_Status *s), (r, s), )
TRAGLAST_COUNT(Waitall, (int n, MPI_Request *r, MPI_Status *s), (n, r, s), )
TRAGLAST_COUNT(Waitany, (int n, MPI_Request *r, int *which, MPI_Status *s), (n, r, which, s), )
TRAGLAST_COUNT(Barrier, (MPI_Comm c), (c), note_collective(c, 0, MPI_BYTE))
TRAGLAST_COUNT(Comm_dup, (MPI_Comm c, MPI_Comm *made), (c, made), note_collective(c, 0, MPI_BYTE))
TRAGLAST_COUNT(Comm_split, (MPI_Comm c, int colour, int key, MPI_Comm *made), (c, colour, key, made), note_collective(c, 0, MPI_BYTE))
TRAGLAST_COUNT(Bcast, (void *a, int n, MPI_Datatype t, int root, MPI_Comm c), (a, n, t, root, c), note_collective(c, n, t))
TRAGLAST_COUNT(Reduce, (const void *a, void *b, int n, MPI_Datatype t, MPI_Op op, int root, MPI_Comm c), (a, b, n, t, op, root, c), note_collective(c, n, t))
TRAGLAST_COUNT(Allreduce, (const void *a, void *b, int n, MPI_Datatype t, MPI_Op op, MPI_Comm c), (a, b, n, t, op, c), note_collective(c, n, t))
TRAGLAST_COUNT(Scan, (const void *a, void *b, int n, MPI_Datatype t, MPI_Op op, MPI_Comm c), (a, b, n, t, op, c), note_collective(c, n, t))
TRAGLAST_COUNT(Reduce_scatter, (const void *a, void *b, const int *n, MPI_Datatype t, MPI_Op op, MPI_Comm c), (a, b, n, t, op, c), note_list(c, *n, t))
TRAGLAST_COUNT(Gather, (const void *a, int n, MPI_Datatype t, void *b, int m, MPI_Datatype u, int root, MPI_Comm c), (a, n, t, b, m, u, root, c), note_list(c, n, t))
TRAGLAST_COUNT(Allgather, (const void *a, int n, MPI_Datatype t, void *b, int m, MPI_Datatype u, MPI_Comm c), (a, n, t, b, m, u, c), note_list(c, m, u))
TRAGLAST_COUNT(Alltoall, (const void *a, int n, MPI_Datatype t, void *b, int m, MPI_Datatype u, MPI_Comm c), (a, n, t, b, m, u, c), note_list(c, m, u))
// NOLINTEND(readability-*,bugprone-macro-parentheses)
// clang-format on
