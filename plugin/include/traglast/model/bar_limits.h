#pragma once

#include <traglast/model/model.h>

#include <functional>

namespace Traglast
{
enum class BarSense
{
  tension,
  compression
};

/// The force that each bar can have along its length: what its steel, its bond, its ends and its couplers allow.
/// Places on a bar are distances from its start. The model must outlive it.
class BarLimits
{
public:
  /// The force per length that crushes the concrete at a point.
  using CrushingFlow = std::function<double(const SpaceVector &)>;

  /// With a flow, the concrete also limits bond and anchor plates. That is for callers who do not check it themselves.
  explicit BarLimits(const Model &model, const CrushingFlow &crushing_flow = {});

  /// That which the bar can have all the way between two places.
  double largest_force(BarIndex bar, double from, double to, BarSense sense) const;
  /// The most by which its force changes between them.
  double bond_between(BarIndex bar, double from, double to) const;
  /// From an end to about where the bar can yield in tension.
  double anchorage_length(BarIndex bar, unsigned int end) const;

private:
  struct Anchorage
  {
    /// The most that the concrete takes from the bar over a unit of length.
    double flow;
    double length;
    /// For each sense, what the start and the end hold.
    std::array<std::array<double, 2>, 2> held;
  };

  /// Lets each coupler hold what the bar behind it does. False if none gains.
  bool pass_on_through_couplers();

  const Model &model;
  std::vector<Anchorage> anchorages;
};
}
