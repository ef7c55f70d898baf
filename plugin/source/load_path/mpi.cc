#include <traglast/load_path/mpi.h>

#include <mpi.h>

#include <cstdlib>
#include <mutex>

namespace Traglast
{
namespace
{
void start_mpi()
{
  int is_started = 0;
  MPI_Initialized(&is_started);
  if (is_started != 0)
    return;
  // Without a launcher, Open MPI would start a daemon and probe the network.
  if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr && std::getenv("PMIX_RANK") == nullptr)
  {
    setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "self", 0);
    setenv("OMPI_MCA_osc", "sm", 0);
  }
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  std::atexit([] { MPI_Finalize(); });
}
}

void require_mpi()
{
  static std::once_flag once;
  std::call_once(once, start_mpi);
}
}
