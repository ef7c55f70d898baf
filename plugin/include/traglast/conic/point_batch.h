#pragma once

#include <traglast/conic/lorentz_cone.h>
#include <traglast/conic/step_lengths.h>

#include <functional>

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
  std::vector<std::array<Lanes, 3>> cores;
  std::vector<ConeVector> cone_multipliers;
  /// Two for each layer.
  std::vector<Lanes> limit_slacks;
  std::vector<Lanes> limit_multipliers;
};

/// The same for all points of a rank.
struct Iterate
{
  struct Place
  {
    Index batch = 0;
    /// Among the points of that batch.
    Index position = 0;
  };

  std::vector<BatchIterate> batches;
  /// For each point.
  std::vector<Place> places;
};

/// The points of a programme, in groups whose sets differ at most in the limits and the compliances of their layers.
std::vector<std::vector<Index>> like_points(const Programme &programme);

/// The interior-point iterate at some `like_points`, stored in blocks of `n_lanes` points.
///
/// With a point's own unknowns eliminated, Newton's equations for it are
/// `stress change = free change + stiffness * strain change`. Fields are indexed by the programme's points,
/// and a batch touches only its own.
class PointBatch
{
public:
  PointBatch(const Programme &programme, const std::vector<std::size_t> &first_layer, const std::vector<Index> &points);

  /// The number of complementarity pairs.
  std::size_t degree() const;

  /// Starts at the centre of the set, with every complementarity product equal to `barrier`.
  void start(double barrier);
  /// Starts near an earlier iterate, with `cold_share` of the start for a `cold_barrier`. A point starts at its centre,
  /// with a `barrier`, if it is not fit, if it had other numbers of cones or layers, or if it would leave its cones.
  void resume(const Iterate &earlier, const std::function<bool(Index point)> &is_fit, double cold_share,
              double cold_barrier, double barrier);
  /// Adds this batch.
  void keep_in(Iterate &iterate) const;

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
    /// The strain at which the value would be the lowest, with the price; and its growth with the value.
    Lanes lowest_strain;
    Lanes compliance;
    Lanes stiffness;
    Lanes pull;
  };

  struct LayerRange
  {
    Lanes lowest;
    Lanes width;
  };

  void start_block(std::size_t block, const Lanes &barrier);
  /// The core of a point in an earlier batch, blended with its centre; nothing unless it is inside the cones.
  std::optional<Triple> resumed_core(const BatchIterate &earlier, std::size_t position, double cold_share) const;
  void resume_point(std::size_t own_position, const Triple &core, const BatchIterate &earlier, std::size_t position,
                    double cold_share);

  template <std::size_t dim>
  friend struct BatchKernels;

  /// Of the first point.
  AdmissibleSet set;
  std::size_t n_points;
  bool has_wide_cones = false;
  std::vector<Block> blocks;
  std::vector<ConeState> cones;
  std::vector<LayerState> layers;
  std::vector<LayerRange> ranges;
};
}
