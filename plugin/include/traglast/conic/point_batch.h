#pragma once

#include <traglast/conic/lorentz_cone.h>
#include <traglast/conic/step_lengths.h>

namespace Traglast::Conic
{
/// What a Newton direction is to achieve.
struct Aim
{
  enum class Kind
  {
    /// Complementarity zero (Mehrotra 1992).
    predict,
    /// Complementarity `barrier`, with the second-order term of the last direction.
    correct,
    /// Equilibrium alone, by the least change of stress in the barrier's metric.
    balance
  };
  Kind kind = Kind::predict;
  double barrier = 0;
};

/// What a warm start needs of a PointBatch.
struct BatchIterate
{
  AdmissibleSet set;
  std::size_t n_points = 0;
  std::vector<std::array<Lanes, 3>> cores;
  std::vector<ConeVector> cone_multipliers;
  /// Two for each layer.
  std::vector<Lanes> limit_slacks;
  std::vector<Lanes> limit_multipliers;
};

/// The interior-point iterate at all points of one admissible set, stored in blocks of `n_lanes` points.
///
/// With a point's own unknowns eliminated, Newton's equations for it are
/// `stress change = free change + stiffness * strain change`. Fields are indexed by the programme's points,
/// and a batch touches only its own.
class PointBatch
{
public:
  PointBatch(AdmissibleSet set, const std::vector<Index> &points);

  /// Takes the points' volumes and prestrains from the programme.
  void make_elastic(const Programme &programme, const std::vector<std::size_t> &first_layer);

  /// The number of complementarity pairs.
  std::size_t degree() const;

  /// Starts at the centre of the set, with every complementarity product equal to `barrier`.
  void start(double barrier);
  /// Moves the start towards the iterate of a batch of the same shape, leaving `cold_share` of it.
  void blend_with(const BatchIterate &earlier, double cold_share);
  bool has_shape_of(const BatchIterate &other) const;
  BatchIterate iterate() const;

  void get_stresses(PointField &stresses) const;
  /// Writes the core stresses, and the layers' values from `first_layer[point]` on.
  void get_parts(PointField &cores, const std::vector<std::size_t> &first_layer,
                 std::vector<double> &layer_values) const;

  /// Scales the cones at the present iterate and eliminates each point's unknowns.
  /// `damping` is a further compliance against each change of stress.
  void linearise(double damping, std::vector<Stiffness> &stiffnesses);
  /// Sets the right-hand sides, and gives the stress changes at unchanged strains.
  void aim(const Aim &aim, const PointField &strains, PointField &free_changes);
  /// Completes the direction, and counts the points that would lag.
  void follow(const PointField &strain_changes, StepLimits &limits);
  /// The sum of the complementarity products after a step.
  double gap_after(const StepLengths &step) const;
  double gap() const;
  /// Returns by how much the multipliers have lagged, summed.
  double advance(const StepLengths &step);

private:
  using LaneTriple = std::array<Lanes, 3>;

  struct Block
  {
    /// Spare lanes repeat the last point, with the weight zero.
    std::array<Index, n_lanes> points;
    Lanes weight;
    Lanes volume;
    LaneTriple prestrain;
    LaneTriple core;
    LaneTriple core_change;
    /// The core's stiffness is U U^T with this upper triangle, in the order of Stiffness.
    std::array<Lanes, 6> root;
    /// The strain that drives the core before the velocities change.
    LaneTriple pull;
    /// One over the steps that reach the boundary.
    Lanes inverse_primal;
    Lanes inverse_dual;
  };

  /// All but the slack and the multiplier are scaled by W.
  struct ConeState
  {
    ConeVector slack;
    ConeVector multiplier;
    ConeScaling scaling;
    ConeVector scaled;
    ConeVector target;
    ConeVector slack_change;
    ConeVector multiplier_change;
  };

  /// One limit of a layer.
  struct Limit
  {
    Lanes slack;
    Lanes multiplier;
    Lanes target;
    Lanes slack_change;
    Lanes multiplier_change;
  };

  struct LayerState
  {
    /// The lowest limit, then the highest.
    std::array<Limit, 2> limits;
    Lanes prestrain;
    Lanes stiffness;
    Lanes pull;
  };

  template <std::size_t dim>
  friend struct BatchKernels;

  AdmissibleSet set;
  std::size_t n_points;
  bool has_wide_cones = false;
  std::vector<Block> blocks;
  std::vector<ConeState> cones;
  std::vector<LayerState> layers;
};
}
