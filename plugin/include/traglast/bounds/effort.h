#pragma once

#include <traglast/conic/solver.h>

namespace Traglast
{
/// How hard a search works in one round.
struct Effort
{
  /// The relative gap of the final solves.
  double accuracy = 0;
  std::function<bool()> cancelled = {};
  /// The best upper bound so far, which says what is small.
  double upper_bound = 0;
  /// The share of the strength that a stress field leaves unused, to pay for its tension allowance.
  double reserve = 0;
};

/// Solves that only steer the moves stop at this multiple of the accuracy.
constexpr double steering = 4;

/// The share of the cold start in a solve that follows a move of the vertices. A start nearer to the cones jams.
constexpr double cold_share_after_move = 0.03;
}
