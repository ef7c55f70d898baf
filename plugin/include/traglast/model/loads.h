#pragma once

#include <traglast/input_error.h>
#include <traglast/model/bearing.h>
#include <traglast/model/geometry.h>
#include <traglast/model/indices.h>
#include <traglast/model/load_cases.h>

#include <optional>
#include <variant>

// The kinds of load. An analysis does not know them: it asks `ActingLoads` what acts, and a load what carries it.

namespace Traglast
{
/// A force per length, in N/mm, that changes linearly along a straight line.
struct Traction
{
  Segment line;
  SpaceVector at_start = {};
  /// The change over a unit of length.
  SpaceVector slope = {};

  SpaceVector at(const SpaceVector &point) const { return at_start + ((point - line.start) * line.tangent()) * slope; }
};

struct Resultant
{
  SpaceVector force;
  SpaceVector moment;
  /// Where the force acts, if not at the centroid of the load's line.
  std::optional<SpaceVector> at = {};
};

/// The same force on each unit of the line's length.
struct LineLoad
{
  SpaceVector per_length;
  /// It stands for weight across a panel's plane. Only a layout's model has such loads.
  bool is_self_weight = false;
};

/// A force and a moment that act on the concrete itself, as a traction that is linear along each piece of the line.
struct SpreadForce
{
  Resultant resultant;
  /// For each piece; empty if the traction is even.
  std::vector<Traction> tractions = {};
};

/// A force and a moment on a rigid plate that covers the line.
struct PlateForce
{
  Resultant resultant;
  /// Nothing if the plate is bonded.
  std::optional<LooseContact> loose = {};
};

/// A force and a moment on a diaphragm, whose line the load has.
struct DiaphragmForce
{
  Resultant resultant;
  Index diaphragm = 0;
};

using Action = std::variant<LineLoad, SpreadForce, PlateForce, DiaphragmForce>;

struct Load
{
  std::string name;
  Location location;
  Path line;
  Action action;
  LoadCase load_case = LoadCase::live();
  Location case_location = {};
  std::optional<NarrowPlate> narrow_plate = {};

  // What carries it: the concrete along its line, a plate or a diaphragm.

  bool is_traction() const;
  bool has_plate() const;
  bool has_bonded_plate() const { return has_plate() && !loose(); }
  std::optional<LooseContact> loose() const;
  std::optional<Index> diaphragm() const;

  // Its size, for a factor of one on its case.

  /// Nothing if it is given as a force per length.
  std::optional<Resultant> given_resultant() const;
  SpaceVector force() const;
  /// About the point of action.
  SpaceVector moment() const { return given_resultant().value_or(Resultant()).moment; }
  SpaceVector point_of_action() const;
  /// In N. The moment counts as a couple with this arm.
  double magnitude(const double arm) const { return force().norm() + moment().norm() / arm; }
  bool is_zero() const { return magnitude(1) == 0; }
  /// For each piece of the line; none unless it is a traction.
  std::vector<Traction> tractions() const;
  /// Whether that is the same all along the line.
  bool is_even() const;
  bool is_self_weight() const;

  /// Changes what acts, and leaves the point of action. A traction must be even, and takes no moment.
  void add(const SpaceVector &more_force, const SpaceVector &more_moment = {});
  Load shifted(const SpaceVector &offset) const;
};

/// Of the tractions on the pieces of a line, the one on a straight part of it.
Traction traction_on(const Segment &part, const std::vector<Traction> &pieces);
}
