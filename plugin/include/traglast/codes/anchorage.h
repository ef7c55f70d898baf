#pragma once

#include <traglast/codes/bond.h>

namespace Traglast
{
/// What the input says of a bar's bond, and only its concrete can turn into numbers.
struct BondWish
{
  /// Null if the bond is perfect, or a number.
  const BondCode *code = nullptr;
  /// Nothing if the bar's place tells.
  std::optional<bool> is_poor = {};
};

/// Gives the bars their bond, before the partial factors: that of their code, and what hooks, laps and the code's least
/// lengths make of it. `wishes` has an item for each `source`. The geometry and the contacts must be settled.
void settle_anchorage(Model &model, const std::vector<BondWish> &wishes, Faults &faults);
}
