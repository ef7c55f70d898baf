#pragma once

#include <traglast/bounds/fields.h>

namespace Traglast
{
/// The dissipation in one kind of concrete or steel.
struct PartDissipation
{
  double total = 0;
  /// The largest single term of the sum, and its place.
  double peak = 0;
  SpaceVector peak_place;

  void add(double amount, const SpaceVector &place);
};

/// The check of a mechanism against the upper-bound theorem. It shares no code with the programme.
/// Work and dissipation are in N times the unit of the velocities.
struct UpperCertificate
{
  static constexpr double largest_violation = 1e-10;

  bool mesh_is_sound = false;
  /// The largest velocity that a support, a plate or a bend forbids, over the largest velocity.
  double support_violation = 0;

  /// Never less than the exact integral.
  double dissipation = 0;
  double held_work = 0;
  double growing_work = 0;
  /// What a tension allowance of the whole compressive strength would add, where there is no tensile strength.
  double opening_work = 0;
  /// The same for a bond of that strength under loose bearings and plates, and in joints.
  double lifting_work = 0;
  /// The part from the shortening of concrete that is taken not to crush.
  double ceiling_dissipation = 0;

  /// Where the dissipation is: inside each cell, in the jumps at each edge, and in the bars along each edge.
  CellValues in_cells;
  std::vector<double> in_jumps;
  std::vector<double> in_bars;
  /// What it is in: the concrete and each layer of each material, and each bar, its bond and its anchor plates.
  std::vector<PartDissipation> by_concrete;
  std::vector<std::vector<PartDissipation>> by_layer;
  std::vector<PartDissipation> by_bar;
  std::vector<PartDissipation> by_bond;
  std::vector<PartDissipation> by_anchor;
  /// Those that have a capacity.
  std::vector<PartDissipation> by_support;
  /// With the layers that cross it.
  std::vector<PartDissipation> by_joint;

  bool holds() const
  {
    return mesh_is_sound && support_violation <= largest_violation && growing_work > 0 && std::isfinite(load_factor());
  }
  /// The upper bound.
  double load_factor() const { return (dissipation - held_work) / growing_work; }
};

/// All ranks of the mechanism's team come here. They get the same, but for the cells and edges, of which each has its
/// own.
UpperCertificate certify(const Mechanism &mechanism);
}
