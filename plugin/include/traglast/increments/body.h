#pragma once

#include <traglast/increments/strain_operator.h>
#include <traglast/materials/membrane.h>

namespace Traglast
{
/// A value at each point: strains, or stresses.
struct PointValues
{
  std::vector<dealii::SymmetricTensor<2, 2>> in_cells;
  std::vector<double> in_bars;
};

/// A discretised structure, as far as an increment needs it: points of material, and how the unknowns strain them.
/// A rank has its own points, and may have copies of others.
struct Body
{
  struct MembranePoint
  {
    /// Among the `membranes`.
    unsigned int membrane = 0;
    unsigned int cell = 0;
    double thickness = 0;
    double area = 0;
    bool is_own = true;
    /// The strain of its layers while the concrete has none.
    double prestrain = 0;
  };

  /// Of a bar, or of a bond or a contact. There the strain is the slip.
  struct SteelPoint
  {
    enum class Kind
    {
      bar,
      bond,
      pressure
    };

    Kind kind = Kind::bar;
    /// Its number, if the point is a bar's.
    unsigned int bar = 0;
    Steel steel;
    /// Times the stress, it gives the force.
    double section = 0;
    double length = 0;
    /// The strain of the steel while the concrete has none.
    double prestrain = 0;
    bool is_own = true;
  };

  std::vector<Membrane> membranes;
  std::vector<MembranePoint> membrane_points;
  std::vector<SteelPoint> steel_points;
  /// The `strain_measures` of each membrane point, and then the strain of each steel point.
  StrainOperator strains;
  /// Empty, or the strains that prescribed displacements give while all unknowns are zero, less those that the
  /// concrete has without stress.
  PointValues imposed_strains;

  Overlap shared_unknowns;
  Conic::LinearSolver linear_solver = Conic::LinearSolver::automatic;

  /// These bring the numbers to order one, and are the same on all ranks. The force is one that crushes the weakest
  /// concrete over the size of the body, and the displacement is what that concrete shortens then.
  double reference_force = 0;
  double reference_displacement = 0;

  const Team &team() const { return shared_unknowns.team(); }
  const Membrane &membrane_of(const std::size_t point) const { return membranes[membrane_points[point].membrane]; }

  /// Without the imposed strains.
  PointValues strain_rates(const Conic::Vector &velocities) const;
  PointValues strains_at(const Conic::Vector &unknowns) const;
  /// For each unknown, in N: the share of this rank's own points.
  Conic::Vector internal_forces(const PointValues &stresses) const;

  /// In MPa, from those of a programme's points.
  PointValues stresses_of(const Conic::PointField &scaled) const;
  /// What turns a point's strain into that of the programme.
  double scale_of(const MembranePoint &point) const;
  double scale_of(const SteelPoint &point) const;
  /// Rigid-plastic, and without loads. Its first points are the membrane points, and its first sets the membranes.
  Conic::Programme programme(double tension_allowance) const;
};

/// The forces on the unknowns, in N. Those of an unknown are the sum over the ranks that have it.
struct BodyLoads
{
  Conic::Vector held;
  Conic::Vector growing;
  /// The displacement of a step is the work of the growing load over this force.
  double growing_size = 0;
  /// The size of the forces that prestress and imposed strains cause, by which errors are judged too.
  double self_stress = 0;
};
}
