#pragma once

#include <traglast/bounds/admissible_sets.h>
#include <traglast/bounds/discretisation.h>

namespace Traglast
{
/// The loads of one combination, over a force, as a discretisation meets them.
struct ScaledLoads
{
  ScaledLoads(const Layout &layout, const LoadCombination &combination, double force);

  /// For each curve.
  std::vector<Traction> on_curves;
  /// For each zone, per area.
  std::vector<SpaceVector> on_zones;
  std::vector<Screw> on_plates;
  /// Of all tendons together.
  double prestress = 0;

  /// The force per length that a share of an edge's line load takes.
  SpaceVector line_load_of(const Mesh &mesh, const LoadShare &share) const;
};

/// The force that crushes the weakest zone over the typical length of the model.
double reference_force(const Model &model);

/// Their work for a unit value of each unknown: the share of this rank's own cells and edges.
Conic::Vector load_vector(const Discretisation &discretisation, const ScaledLoads &loads);

/// Turns a discretisation into a programme of numbers of order one, and says how to turn them back.
///
/// Forces are over a reference force, and the growing load has the size one. A point's stresses are the centre of
/// Mohr's circle, its half difference and its shear, over the strength of the concrete. A bar's force is over its yield
/// force, and any other force of a line point over its limit. The stress points come first, and then the line points.
/// There is a set for each zone and for each bar, one for all bond, one for all pressure, and one for the barred slips.
class Assembly
{
public:
  Assembly(const Layout &layout, const Loading &loading);

  /// `tension_allowance` is as in StressField.
  Conic::Programme programme(const Discretisation &discretisation, double tension_allowance) const;

  /// The user's load factor for a programme's lambda of one.
  double load_factor_scale() const { return force / growing_size; }
  /// Whether any zone takes a tension allowance.
  bool needs_allowance() const;

  Conic::Index set_of(LinePoint::Kind kind, BarIndex bar) const;

  /// A zone's strength for each unit of length, over the reference force.
  double scale_of(const ZoneIndex zone) const { return zone_scales[zone]; }
  /// What a stress point of this zone and kind gets from `sym(normal (x) velocity)`.
  Conic::Triple strain(ZoneIndex zone, StressPoint::Kind kind, const PlaneVector &normal,
                       const PlaneVector &velocity) const;
  MembraneStress stress(ZoneIndex zone, const Conic::Triple &core, const double *layer_values) const;

  const Loading loading;
  /// In N.
  const double force;
  const double growing_size;
  const ScaledLoads held;
  const ScaledLoads growing;

private:
  const Model &model;
  std::vector<double> zone_scales;
};
}
