#pragma once

#include <traglast/model/model.h>

// The points at which the straight pieces of bars end. Concrete takes no point force, so what a bar gives to it there
// is spread along a line.

namespace Traglast
{
/// One end of a straight piece of a bar. Piece i runs from point i of the path to the next.
struct Leg
{
  BarIndex bar;
  Index piece;
  bool is_start;
  /// Along the piece, away from this end.
  SpaceVector away;
};

/// A line that takes an even share of a bend's force.
struct Spread
{
  Segment segment;
  /// The force on each unit of its length, for a unit force of the bend.
  SpaceVector density;
};

/// The force that turns a bar acts on the concrete in a fixed distribution with the same resultant. So the kink moves
/// along `direction` with a weighted mean of the concrete's velocities, and forbids none of them.
struct Bend
{
  SpaceVector direction;
  std::vector<Spread> spreads;
  /// For half a bend: the symmetry line that cuts it, and takes the couple of its force.
  std::optional<SupportIndex> mirror = {};
};

/// What a rigid body can do to the concrete that it touches, in N/mm. A hold and a pressure add.
struct ContactLaw
{
  /// In shear, and along the normal in both senses.
  double hold = 0;
  /// Half of it acts along each side of the cone of friction.
  double pressure = 0;
  double friction = 0;
  /// Of ground that gives: how far it has sunk at its largest pressure.
  std::optional<double> sinking = {};
};

/// A rigid plate on a bar's end. It is taken to be sized for its bar, so that it adds no strength of its own: in
/// tension and in shear it holds on to the concrete with the bar's yield force, spread over its width.
/// A hook is a plate that only presses, with its share of that force.
struct AnchorPlate
{
  /// The most with which it presses, over that with which it holds on. It lets a light bar bear on a small part of a
  /// wide plate, down to a fiftieth.
  static constexpr double pressure_ratio = 50;

  /// A straight part of the plate, and the normal along which it presses when the bar pulls.
  struct Face
  {
    Segment segment;
    SpaceVector normal;
  };

  BarIndex bar;
  double width;
  /// They may reach beyond the concrete.
  std::vector<Face> faces;

  /// Zero for a plate.
  double hook_share = 0;

  ContactLaw law(const Model &model) const
  {
    const double yielding = model.bars[bar].yield_force() / width;
    return hook_share > 0 ? ContactLaw{0, hook_share * yielding}
                          : ContactLaw{yielding, (pressure_ratio - 1) * yielding};
  }
};

/// A kink, a bar's end, or ends that are coupled. No force passes between two joints at one place.
struct BarJoint
{
  SpaceVector position;
  std::vector<Leg> legs;
  /// Only ends are anchored on supports and plates.
  bool is_end = false;
  std::optional<Bend> bend = {};
  std::optional<AnchorPlate> anchor_plate = {};

  /// The spreads of its bend, or the faces of its anchor plate.
  std::vector<Segment> lines() const;
};

/// Bar after bar: its two ends, and then its kinks.
std::vector<BarJoint> joints_of(const Model &model);

/// A note with the largest radius that is taken for bends that have none, if there are such.
Sentences notes_on_bends(const Model &model);
}
