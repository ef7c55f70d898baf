#pragma once

#include <traglast/conic/solver.h>

namespace Traglast
{
/// How hard a search works in one round.
struct Effort
{
  /// The relative gap of the final solves.
  double accuracy = 1e-4;
  bool move_vertices = true;
  /// The best upper bound so far, which says what is small.
  double upper_bound = 0;
  /// The share of the strength that a stress field leaves unused, to pay for its tension allowance.
  double reserve = 0;
  std::function<bool()> cancelled;
};

/// One solve on a mesh that stays as it is.
inline Effort one_solve(const double accuracy, std::function<bool()> cancelled)
{
  Effort effort;
  effort.accuracy = accuracy;
  effort.move_vertices = false;
  effort.cancelled = std::move(cancelled);
  return effort;
}

/// Solves that only steer the moves stop at this multiple of the accuracy.
constexpr double steering = 4;

/// The share of the cold start in a solve that follows a move of the vertices.
constexpr double cold_share_after_move = 0.03;
}
