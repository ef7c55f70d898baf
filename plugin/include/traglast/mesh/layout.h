#pragma once

#include <traglast/model/acting_loads.h>
#include <traglast/model/bar_joints.h>
#include <traglast/model/joint_law.h>

#include <algorithm>
#include <limits>

// What all meshes of a model share: its straight lines, the points where they end, and its rigid plates.

namespace Traglast
{
using CurveIndex = Index;
using PlateIndex = Index;
using JointIndex = Index;
constexpr Index no_index = std::numeric_limits<Index>::max();

/// A force and a moment, or a velocity and a spin, of a plate. The second half is scaled by the plate's radius,
/// so that both halves have one unit and the product of the two kinds is work.
using Screw = dealii::Tensor<1, 6>;

/// A support allows no motion along `direction`, and may react along it.
/// Without a support, the hold marks a direction that another body takes care of: see Fastening.
template <int dim>
struct Hold
{
  SupportIndex support;
  dealii::Tensor<1, dim> direction;
};

/// Holds a plate across the line of a bearing that gives, with no more than its strength in either sense.
struct SupportSpring
{
  SupportIndex support;
  SpaceVector direction;
  double strength;
  /// At that strength. Nothing if it has no stiffness.
  std::optional<double> stretch;
};

struct Plate
{
  SpaceVector centre;
  double radius = 0;
  std::vector<Hold<6>> holds;
  std::vector<LoadIndex> loads;
  /// A basis of the motions that the holds allow and that concrete or a bar would feel.
  std::vector<Screw> free_motions;
  std::vector<SupportSpring> springs = {};

  /// The first that holds it; `no_index` if none does.
  SupportIndex support() const;
  Screw action(const SpaceVector &point, const SpaceVector &force, const SpaceVector &moment = {}) const;
  /// The sum of what its loads put on it.
  Screw load_of(const ActingLoads &acting) const;
  SpaceVector force_of(const Screw &action) const;
  /// About the centre.
  SpaceVector moment_of(const Screw &action) const;
  SpaceVector velocity_at(const Screw &motion, const SpaceVector &point) const;
  SpaceVector spin_of(const Screw &motion) const;
};

/// What a line or a point is fastened to: a plate, or else supports.
/// On a diaphragm, its velocity is that of the diaphragm's plate, in the plane, plus what these allow across it.
struct Fastening
{
  PlateIndex plate = no_index;
  std::vector<Hold<3>> holds;
  PlateIndex diaphragm = no_index;

  /// Whether it lets nothing slide along a unit direction.
  bool grips(const SpaceVector &direction) const;
  /// A basis of the velocities that the holds allow, as far as they show along the `felt` directions.
  std::vector<SpaceVector> free_velocities(const std::vector<SpaceVector> &felt) const;
};

struct BarOnCurve
{
  BarIndex bar;
  /// The bar's own direction there, so that rounding in the mesh makes no kinks.
  SpaceVector tangent;
  Index piece;
  /// On the bar's bond, from its stretches.
  double bond_factor = 1;
};

struct SpreadOnCurve
{
  JointIndex joint;
  /// As in Spread.
  SpaceVector density;
};

/// A plate that touches the concrete without being fastened to it: an anchor plate, a hook, or a loose bearing.
struct Contact
{
  PlateIndex plate;
  /// Of an anchor plate or a hook.
  JointIndex joint = no_index;
  /// Of the others. A joint's follows from its bar.
  ContactLaw law = {};
  /// Whether its traction is the same on all its edges.
  bool is_even = false;
  /// Of ground with a capacity.
  SupportIndex support = no_index;
};

struct ContactOnCurve
{
  Index contact;
  /// Along which it presses.
  SpaceVector normal;
  SpaceVector tangent;
};

/// Bars on one line lie side by side, with strips of concrete between them that have no width. They lie in the order in
/// which they come along the line, and either way round must hold. A strip lies between the bars that it lists, which
/// are next to the cell of `Mesh::side_of_strips`, and all else on the line.
struct Strip
{
  /// Positions among the bars of the curve.
  std::vector<Index> slots;

  bool has(const Index slot) const { return std::find(slots.begin(), slots.end(), slot) != slots.end(); }
};

/// A straight piece of a boundary, a fold, a border of zones, a bar, a support or a load, with the same on all its
/// length.
struct Curve
{
  Segment segment;
  /// The zone of each cell that borders on it.
  std::vector<ZoneIndex> zones;
  Fastening fastening;
  std::vector<BarOnCurve> bars;
  std::vector<Strip> strips;
  std::vector<SpreadOnCurve> spreads;
  std::vector<ContactOnCurve> touches;
  std::vector<LoadIndex> line_loads;
  /// Without a plate: the velocities that it can have.
  std::vector<SpaceVector> free_velocities;
  /// Of a joint between pours. All else that is on the curve lies between them.
  std::vector<JointFace> faces = {};

  bool is_free_boundary() const
  {
    return zones.size() == 1 && fastening.plate == no_index && fastening.holds.empty() && bars.empty() &&
           touches.empty() && line_loads.empty();
  }
};

/// Where curves end. Corner i is vertex i of every mesh.
struct Corner
{
  SpaceVector position;
  /// Anchors the bars that end at the corner.
  Fastening fastening;
  /// False where a free boundary merely bends a little.
  bool is_sharp = true;
};

/// A joint of bars in a layout. It has a bend or an anchor plate only where that is in use.
struct Joint : BarJoint
{
  Index corner = 0;
  /// Its anchor plate is a plate of the layout, to which nothing else is fastened.
  Fastening fastening = {};
  /// Without a plate: the velocities that it can have, besides that of its bend.
  std::vector<SpaceVector> free_velocities = {};

  bool is_anchored() const { return fastening.plate != no_index || !fastening.holds.empty(); }
};

/// What lies on a curve besides bars and line loads, and where it ends.
struct CurveContacts
{
  std::array<Index, 2> corners = {};
  std::vector<SupportIndex> supports;
  /// Positions in the list of rigid lines.
  std::vector<Index> rigid_lines;
  std::vector<Index> diaphragms;
  /// Joints, each with the position of the line among its own.
  std::vector<std::pair<JointIndex, Index>> joint_lines;
};

struct Layout
{
  Model model;
  std::vector<Curve> curves;
  std::vector<Corner> corners;
  std::vector<Plate> plates;
  std::vector<Joint> joints;
  /// For each bar and each point of its path.
  std::vector<std::vector<JointIndex>> joints_of_bars;
  std::vector<Contact> contacts;
  /// All that is fastened follows from what lies on each curve, and from the joints as the bars alone give them.
  std::vector<CurveContacts> on_curves;
  std::vector<BarJoint> drawn_joints;
  /// The loads whose plates are left out, since they do not act.
  std::set<LoadIndex> absent_loads;

  double bond_of(const BarOnCurve &own) const { return own.bond_factor * model.bars[own.bar].bond(); }
  ContactLaw law_of(const Contact &contact) const
  {
    return contact.joint == no_index ? contact.law : joints[contact.joint].anchor_plate->law(model);
  }
  /// `no_index` for a bearing.
  BarIndex bar_of(const Contact &contact) const
  {
    return contact.joint == no_index ? no_index : joints[contact.joint].anchor_plate->bar;
  }
};
}
