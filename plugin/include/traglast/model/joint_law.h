#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// The concrete on one side of a piece of a joint.
struct JointFace
{
  Index joint;
  Index piece;
  ZoneIndex zone;
  /// A unit vector in the zone's plane, from its concrete to the joint.
  SpaceVector outwards;
};

/// One part of what a joint does to a face: its direction times a force per length, from zero to its strength.
struct JointAction
{
  SpaceVector direction;
  double strength;
  /// Whether it also acts reversed.
  bool is_reversible = false;
  /// In mm, along the direction: how far it gives until it has its strength. Nothing for concrete.
  std::optional<double> slip = {};
  /// Of the zone, if it is the pull of one.
  std::optional<std::size_t> layer = {};
};

/// A face can have any sum of these, and nothing else: cohesion, pressure along both sides of the cone of friction and
/// along its axis, and the pull of each layer that crosses.
std::vector<JointAction> actions_on(const JointFace &face, const Model &model);
}
