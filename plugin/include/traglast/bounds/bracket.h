#pragma once

#include <traglast/bounds/budget.h>
#include <traglast/bounds/lower_search.h>
#include <traglast/bounds/schedule.h>
#include <traglast/bounds/upper_search.h>

namespace Traglast
{
/// By this share, the residuals that the certificates allow may put a lower bound above an upper one.
constexpr double certified_share = 1e-7;

/// Where the two searches stand.
struct SearchMeshes
{
  Mesh lower;
  double tension_allowance;
  Mesh upper;
};

/// The best checked bounds on a load factor.
struct Bracket
{
  std::optional<LowerBound> lower;
  std::optional<UpperBound> upper;
  Ending ending = Ending::cell_limit;
  unsigned int n_stalled_solves = 0;
  std::optional<SearchMeshes> meshes = {};
  /// With `no_strength`: the one load that has none, if the others have.
  std::string uncarried_load = {};

  /// Whether the time limit or an interrupt ended the search, so that it can be resumed.
  bool is_stopped() const { return ending == Ending::time_limit || ending == Ending::interrupted; }
  /// Upper / lower - 1, if there are both.
  std::optional<double> gap() const;
};

/// The state after a round.
struct Round
{
  unsigned int number = 0;
  std::optional<double> lower;
  std::optional<double> upper;
  /// What the lower mesh promises while it still has a large tension allowance. It is no bound.
  std::optional<double> lower_estimate;
  Index n_lower_cells = 0;
  Index n_upper_cells = 0;
  /// A copy of all that has been found. It may be called while the round is observed.
  std::function<Bracket()> so_far = {};
};

using RoundObserver = std::function<void(const Round &)>;

/// Adapts a mesh for each bound until the question is answered or a limit of the model's analysis is met. The held load
/// must be known to be carried. It goes on from an `earlier` bracket of the same loading, if that has its meshes.
Bracket find_bracket(const Mesh &mesh, const Loading &loading, Question question, const Budget &budget,
                     const RoundObserver &observe = {}, const Bracket &earlier = {});
}
