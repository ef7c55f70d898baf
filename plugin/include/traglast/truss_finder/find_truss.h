#pragma once

#include <traglast/strut_and_tie/drawn_truss.h>

namespace Traglast::Truss
{
struct FoundTruss
{
  /// Without members if none is found.
  DrawnTruss truss;
  /// From the check of drawn trusses; or why there is none.
  DrawnStrength checked;
};

struct Wishes
{
  /// A truss near this load factor ends the search.
  std::optional<double> enough;
  /// One above this is unsafe, whatever its check says.
  std::optional<double> upper_bound;
  /// True ends the search. It is asked from two threads.
  std::function<bool()> cancelled = [] { return false; };
};

/// What a search allows at first: sixty for each span or storey, and in space for each storey and each two panels;
/// unless the model's analysis says otherwise.
std::size_t most_members_of(const Model &model);

/// A strut-and-tie model with few members that carries much, for the stages of a model.
FoundTruss find_truss(const Site &site, const Wishes &wishes);
}
