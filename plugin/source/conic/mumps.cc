#include <traglast/conic/mumps.h>
#include <traglast/parallel/process.h>

#include <Epetra_Export.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Epetra_Vector.h>
#include <dmumps_c.h>
#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace Traglast::Conic
{
enum class MumpsJob
{
  start = -1,
  end = -2,
  analyse = 1,
  factorise = 2,
  solve = 3,
  locate_pivots = 9
};

/// Those that draw no random numbers.
enum class MumpsOrdering
{
  minimum_degree = 0,
  minimum_fill = 2,
  minimum_degree_with_dense_rows = 6
};

/// One instance of MUMPS. The numbers of its controls and results are those of its manual.
class MumpsInstance
{
public:
  explicit MumpsInstance(MPI_Comm communicator)
  {
    constexpr int positive_definite = 1;
    data.sym = positive_definite;
    data.par = 1;
    data.comm_fortran = MPI_Comm_c2f(communicator);
    run(MumpsJob::start);
    for (const int stream : {1, 2, 3})
      control(stream) = -1;
    control(8) = 0;   // No scaling: it changes nothing without pivoting.
    control(18) = 3;  // Distributed input.
    control(20) = 11; // Each rank gives the forces at its own pivots,
    control(21) = 1;  // and keeps their velocities.
    control(28) = 1;  // The analysis is sequential.
    // MUMPS copies the entries of a shared front to each rank that might take part in it, and ScaLAPACK gets the last
    // one. For a smaller front than this, either costs more than the arithmetic. The manual has no controls for it.
    constexpr int least_shared_front = 2500;
    data.keep[8] = data.keep[36] = least_shared_front;
  }
  ~MumpsInstance()
  {
    data.job = static_cast<int>(MumpsJob::end);
    // Ending takes all ranks, and after an error the others may never come.
    if (std::uncaught_exceptions() == 0)
      dmumps_c(&data);
  }
  MumpsInstance(const MumpsInstance &) = delete;
  MumpsInstance &operator=(const MumpsInstance &) = delete;

  /// False if the matrix is not positive definite.
  bool run(const MumpsJob job)
  {
    constexpr int most_spare_per_cent = 1000;
    data.job = static_cast<int>(job);
    dmumps_c(&data);
    const int error = data.infog[0];
    if (const bool lacks_space = error == -8 || error == -9 || error == -17 || error == -20;
        lacks_space && control(14) < most_spare_per_cent)
    {
      control(14) = 2 * control(14) + 20;
      return run(job);
    }
    if (error == -5 || error == -7 || error == -13)
      throw std::bad_alloc();
    if (error < 0 && error != -10 && error != -40)
      throw std::runtime_error(
        fmt::format("MUMPS failed in job {} with the error {}, {}", data.job, error, data.infog[1]));

    const int n_negative_pivots = data.infog[11];
    return error >= 0 && (job != MumpsJob::factorise || n_negative_pivots == 0);
  }

  /// Returns the operations that this rank will have in a factorisation.
  double analyse(const MumpsOrdering ordering)
  {
    control(7) = static_cast<int>(ordering);
    run(MumpsJob::analyse);
    return data.rinfo[0];
  }

  int &control(const int number) { return data.icntl[number - 1]; }
  int n_own_pivots() const { return data.info[22]; }

  DMUMPS_STRUC_C data = {};
};

/// All numbers here count from one.
class Mumps::Library
{
public:
  Library(const Team &team, const Numbering &numbering, const SymmetricMatrix *pattern, const bool on_leader)
    : team(team), on_leader(on_leader)
  {
    require_mpi();
    std::vector<MUMPS_INT> numbers = from_one(numbering.numbers);
    of_part.emplace(map_of(numbers));
    list_entries(numbers, pattern);
    if (on_leader)
    {
      rows = team.gather(std::move(rows), Audience::leader);
      columns = team.gather(std::move(columns), Audience::leader);
    }
    if (on_leader && !team.is_leader())
      return;
    DMUMPS_STRUC_C &data = instance.emplace(on_leader ? MPI_COMM_SELF : team.communicator()).data;
    data.n = numbering.n_all;
    data.nnz_loc = static_cast<MUMPS_INT8>(rows.size());
    data.irn_loc = rows.data();
    data.jcn_loc = columns.data();
    // The ranks reduce the graph to that of the blocks, a few for each, so the leader has next to nothing to order.
    std::vector<MUMPS_INT> blocks = from_one(numbering.blocks);
    if (!blocks.empty())
    {
      instance->control(15) = 1;
      data.nblk = static_cast<MUMPS_INT>(blocks.size() - 1);
      data.blkptr = blocks.data();
    }
    instance->analyse(pattern == nullptr && !on_leader && team.size() > 2 ? most_even_ordering()
                                                                          : MumpsOrdering::minimum_fill);
    data.blkptr = nullptr;
  }

  bool factorise(const Vector &values)
  {
    const Vector gathered = on_leader ? team.gather(values, Audience::leader) : Vector();
    if (instance)
      instance->data.a_loc = const_cast<double *>(on_leader ? gathered.data() : values.data());
    if (team.any(instance && !instance->run(MumpsJob::factorise)))
      return false;
    locate_pivots();
    return true;
  }

  void solve(double *x)
  {
    Epetra_Vector on_part(View, *of_part, x);
    Epetra_Vector at_pivots(ways->TargetMap());
    at_pivots.Export(on_part, *ways, Add);
    if (instance)
    {
      // MUMPS wants its arrays even of a rank without pivots.
      Vector forces(at_pivots.Values(), at_pivots.Values() + pivots.size());
      forces.push_back(0);
      Vector velocities(forces.size());
      std::vector<MUMPS_INT> numbers(forces.size());
      DMUMPS_STRUC_C &data = instance->data;
      data.nrhs = 1;
      data.nloc_rhs = static_cast<MUMPS_INT>(pivots.size());
      data.lrhs_loc = data.lsol_loc = static_cast<MUMPS_INT>(forces.size());
      data.irhs_loc = pivots.data();
      data.rhs_loc = forces.data();
      data.sol_loc = velocities.data();
      data.isol_loc = numbers.data();
      instance->run(MumpsJob::solve);
      for (std::size_t i = 0; i < pivots.size(); ++i)
        at_pivots[numbers[i] == pivots[i] ? static_cast<int>(i) : ways->TargetMap().LID(numbers[i])] = velocities[i];
    }
    on_part.Import(at_pivots, *ways, Insert);
  }

private:
  static std::vector<MUMPS_INT> from_one(const std::vector<Index> &numbers)
  {
    std::vector<MUMPS_INT> shifted(numbers.size());
    std::transform(numbers.begin(), numbers.end(), shifted.begin(), [](const Index number) { return number + 1; });
    return shifted;
  }

  /// The last fronts of the borders are few and large, so one ordering may give a rank twice as much as another.
  MumpsOrdering most_even_ordering()
  {
    MumpsOrdering best = MumpsOrdering::minimum_fill;
    double least = std::numeric_limits<double>::infinity();
    for (const MumpsOrdering ordering :
         {MumpsOrdering::minimum_fill, MumpsOrdering::minimum_degree, MumpsOrdering::minimum_degree_with_dense_rows})
      if (const double of_busiest = team.max(instance->analyse(ordering)); of_busiest < least)
      {
        least = of_busiest;
        best = ordering;
      }
    return best;
  }

  Epetra_Map map_of(const std::vector<MUMPS_INT> &numbers) const
  {
    return {-1, static_cast<int>(numbers.size()), numbers.data(), 1, Epetra_MpiComm(team.communicator())};
  }

  void list_entries(const std::vector<MUMPS_INT> &numbers, const SymmetricMatrix *pattern)
  {
    rows.reserve(pattern != nullptr ? pattern->rows.size() : numbers.size() * (numbers.size() + 1) / 2);
    columns.reserve(rows.capacity());
    for (std::size_t j = 0; j < numbers.size(); ++j)
    {
      if (pattern != nullptr)
        for (Index entry = pattern->first_entry[j]; entry < pattern->first_entry[j + 1]; ++entry)
          rows.push_back(numbers[pattern->rows[entry]]);
      else
        rows.insert(rows.end(), numbers.data() + j, numbers.data() + numbers.size());
      columns.resize(rows.size(), numbers[j]);
    }
  }

  /// MUMPS may give a pivot to another rank in each factorisation.
  void locate_pivots()
  {
    std::vector<MUMPS_INT> found;
    if (instance)
    {
      found.resize(static_cast<std::size_t>(instance->n_own_pivots()) + 1);
      instance->data.irhs_loc = found.data();
      instance->data.lrhs_loc = static_cast<MUMPS_INT>(found.size());
      instance->run(MumpsJob::locate_pivots);
      found.pop_back();
    }
    if (!team.any(!ways || found != pivots))
      return;
    pivots = std::move(found);
    ways.emplace(*of_part, map_of(pivots));
  }

  const Team team;
  const bool on_leader;
  std::optional<Epetra_Map> of_part;
  /// Of the entries that this rank gives to MUMPS.
  std::vector<MUMPS_INT> rows;
  std::vector<MUMPS_INT> columns;
  std::optional<MumpsInstance> instance;
  std::vector<MUMPS_INT> pivots;
  /// From the part to the pivots.
  std::optional<Epetra_Export> ways;
};

Mumps::Mumps(const Team &team, const Numbering &numbering, const SymmetricMatrix *pattern, const bool on_leader)
{
  const std::lock_guard<std::mutex> lock(mpi_mutex());
  library = std::make_unique<Library>(team, numbering, pattern, on_leader);
}

Mumps::~Mumps()
{
  const std::lock_guard<std::mutex> lock(mpi_mutex());
  library.reset();
}

bool Mumps::factorise(const Vector &values_of_part)
{
  const std::lock_guard<std::mutex> lock(mpi_mutex());
  return library->factorise(values_of_part);
}

void Mumps::solve(double *x)
{
  const std::lock_guard<std::mutex> lock(mpi_mutex());
  library->solve(x);
}
}
