#pragma once

namespace Traglast
{
/// Trilinos needs MPI even in one process. This starts it unless the calling program has, and then ends it at exit.
void require_mpi();
}
