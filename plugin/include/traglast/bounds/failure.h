#pragma once

#include <traglast/bounds/upper_search.h>
#include <traglast/materials/flow.h>

// What a mechanism says about how the structure fails.

namespace Traglast
{
struct FailingPart
{
  /// Such as `bar 'tie' yields`.
  std::string description;
  /// Of the dissipation.
  double share = 0;
  /// Where it dissipates most, relative to the model's origin.
  SpaceVector place;
};

/// Those with at least 2 % of the dissipation, the largest first.
std::vector<FailingPart> failing_parts(const UpperBound &bound);

/// The jump of velocity across an edge. Values are at the edge's two vertices and at its middle.
struct Crack
{
  EdgeIndex edge;
  JumpKind kind;
  std::array<double, 3> opening;
  std::array<double, 3> slip;
  /// For each unit of length.
  double dissipation;
};

/// Jumps of less than a thousandth of the largest velocity are left out. A collapse crack opens within 2 degrees of its
/// normal.
std::vector<Crack> cracks_of(const UpperBound &bound);

/// A cell that deforms by less than a thousandth of the largest velocity is rigid.
Regime regime_of(const Mechanism &mechanism, CellIndex cell, const Strain &rate);
}
