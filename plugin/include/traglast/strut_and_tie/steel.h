#pragma once

#include <traglast/model/bar_limits.h>
#include <traglast/strut_and_tie/concrete_body.h>

// What the steel of a planar model offers a member of a truss.
namespace Traglast::Truss
{
/// How the ties of one truss share the smeared steel.
enum class Sharing
{
  /// All run one way, and may use every layer.
  one_direction,
  /// Each runs along layers and uses those, so that ties may cross at any angle.
  own_layers,
  /// Each leaves enough for a tie at a right angle to it.
  crosswise
};

Flows tension_flows(const Model &model, const SpaceVector &direction, Sharing sharing);
/// The directions of the layers that have steel, each once.
std::vector<SpaceVector> layer_directions(const Model &model);

/// A straight piece of a bar.
struct BarLeg
{
  BarIndex bar;
  Segment line;
  /// The length of the bar before it.
  double before;
};

/// The bars and how they are anchored. The body must outlive it.
class AnchoredBars
{
public:
  explicit AnchoredBars(const ConcreteBody &body);

  const std::vector<BarLeg> &legs() const { return all_legs; }
  /// Those that run all along an axis, within a band.
  std::vector<BarLeg> legs_along(const Segment &axis, double width, bool in_compression) const;
  /// For each leg, its part of the largest force that has its resultant on the axis, as far as they are anchored.
  std::vector<double> forces_of(const std::vector<BarLeg> &legs, const Segment &axis, bool in_compression) const;
  double force_of(const std::vector<BarLeg> &legs, const Segment &axis, bool in_compression) const;
  /// The most by which a bar's force changes between the places of a leg that are nearest to two points.
  double bond_between(const BarLeg &leg, const SpaceVector &first, const SpaceVector &second) const;
  /// Whether they are one bar, or a coupler joins them at a point.
  bool are_one_at(BarIndex first, BarIndex second, const SpaceVector &point) const;
  /// Where couplers join two bars.
  Path couplers() const;

  const BarLimits limits;

private:
  bool pulls_at_kink(const BarLeg &leg, const Segment &axis) const;

  const ConcreteBody &body;
  std::vector<BarLeg> all_legs;
};
}
