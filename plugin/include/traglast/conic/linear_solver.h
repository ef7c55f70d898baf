#pragma once

namespace Traglast::Conic
{
/// Who factorises the matrix.
enum class LinearSolver
{
  /// Our own fronts, and MUMPS on all ranks for what they share.
  automatic,
  /// CHOLMOD in place of those fronts, if the process is alone.
  cholmod,
  mumps,
  /// As `automatic`, but the leader runs MUMPS alone. On several ranks MUMPS adds in the order in which messages come.
  repeatable
};
}
