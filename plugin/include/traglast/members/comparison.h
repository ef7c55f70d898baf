#pragma once

#include <traglast/members/member.h>
#include <traglast/strut_and_tie/drawn_truss.h>

namespace Traglast
{
/// Steel or concrete that works more in the mechanism than in a truss.
struct UnusedPart
{
  /// Such as `bar 'tie'`.
  std::string description;
  /// Of the lower bound.
  double share_of_load = 0;
  /// The truss's work on the mechanism in this part, over its dissipation.
  double use = 0;
};

/// One row of the comparison. Its value is a load factor of the last stage.
struct TrussRow
{
  std::string name;
  Truss::Rating strength;
  /// Of a drawn truss.
  std::vector<Truss::MemberForce> forces = {};
  std::vector<Truss::NodeCheck> nodes = {};
  /// A code's row that the mechanism refutes: the model collapses below it.
  bool is_above_upper_bound = false;
  /// The truss, if it is drawn or found.
  std::optional<DrawnTruss> drawing = {};
  bool is_found = false;
  /// Its factor holds only if something else carries an earlier stage.
  bool leaves_a_stage = false;
  /// Of the found truss, the largest first.
  std::vector<UnusedPart> unused = {};
};

TrussRow row_of(const DrawnTruss &truss, const Truss::DrawnStrength &checked);

/// The member's models and the drawn trusses. A lower bound that meets an upper one is exact.
/// The checks of a drawn truss are those of practice, so it loses its number if it exceeds the given upper bound.
/// They are made on the `site`, or else on the model as it is drawn.
std::vector<TrussRow> compare_trusses(const Model &model, const std::optional<Member> &member,
                                      const std::vector<Stage> &stages, std::optional<double> upper_bound,
                                      const Truss::Site *site = nullptr);

/// The largest load factor of the exact models and the lower bounds.
std::optional<double> best_safe_factor(const std::vector<TrussRow> &rows);
}
