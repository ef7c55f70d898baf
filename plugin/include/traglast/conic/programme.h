#pragma once

#include <traglast/conic/linear_solver.h>
#include <traglast/parallel/overlap.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace Traglast::Conic
{
/// Numbers an unknown, a point or a set.
using Index = std::int32_t;
/// The three stresses of a point, or the strain rates that do work on them.
using Triple = std::array<double, 3>;
/// One number for each unknown.
using Vector = std::vector<double>;
/// One triple for each point.
using PointField = std::vector<Triple>;
/// A symmetric 3 x 3 matrix, as its entries 00, 01, 02, 11, 12, 22.
using Stiffness = std::array<double, 6>;

inline double dot(const Triple &a, const Triple &b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

inline Triple times(const Stiffness &d, const Triple &e)
{
  return {d[0] * e[0] + d[1] * e[1] + d[2] * e[2], d[1] * e[0] + d[3] * e[1] + d[4] * e[2],
          d[2] * e[0] + d[4] * e[1] + d[5] * e[2]};
}

/// The value `offset + gradient . x` at the core stress x.
struct ConeRow
{
  double offset = 0;
  Triple gradient = {};
};

/// The first row is at least the Euclidean norm of the others.
using Cone = std::vector<ConeRow>;
constexpr std::size_t largest_cone_dimension = 4;

/// Adds `direction` times a value between two limits to the stress of a point.
struct Layer
{
  Triple direction = {};
  double lowest = 0;
  double highest = 0;
  /// The elastic strain for a unit value, at a point of unit volume.
  double compliance = 0;
  /// The share of the way from the lowest to the highest value at which a solve starts.
  double start = 0.5;
  /// What each unit of the value takes from the objective.
  double price = 0;
};

/// The stresses that a point can carry: a core stress inside all cones, plus the layers.
/// Without cones there is no core stress.
struct AdmissibleSet
{
  std::vector<Cone> cones;
  std::vector<Layer> layers;
  /// A core stress well inside the cones.
  Triple centre = {};
  /// The elastic strain for a unit core stress, at a point of unit volume.
  double compliance = 0;
};

/// The strain rate that a unit value of one unknown causes at a point.
struct Column
{
  Index unknown = 0;
  Triple strain = {};
};

/// Maximise lambda, with `B^T stress = lambda growing_load + held_load` and an admissible stress at each point.
/// The unknowns are the multipliers of these equations: velocities.
/// With elastic points the objective is `lambda work` less their complementary energy, and the unknowns are
/// displacements.
struct Programme
{
  std::vector<AdmissibleSet> sets;
  std::vector<Index> set_of_point;
  /// The columns of point p run from `first_column[p]` to `first_column[p + 1]`, by rising unknown.
  std::vector<std::size_t> first_column = {0};
  std::vector<Column> columns;
  Vector growing_load;
  Vector held_load;

  /// Empty, or for each unknown the stiffness of a spring that holds it.
  Vector unknown_springs;
  /// Empty, or for each point the stiffness of a spring beside its material.
  std::vector<double> point_springs;
  /// Holds lambda at this value. The springs then carry what the material cannot.
  std::optional<double> fixed_load_factor;
  /// Unless lambda is fixed, the work that the growing load does on the unknowns.
  double work = 1;

  /// Empty, or for each point the factor on the compliances of its set.
  std::vector<double> volumes;
  /// Both empty, or the strain at which each core is free of stress, and each layer, point after point.
  PointField core_prestrains;
  std::vector<double> layer_prestrains;

  /// A rank has its own points, and those of others that lie near them. The latter have no columns. Loads and springs
  /// are the rank's share: those of an unknown are the sum over the ranks that have it.
  Overlap shared_unknowns;
  /// These points get their part of a solution from the rank that owns them. Any others of another rank's get zeros.
  Overlap shared_points;
  /// Rising.
  std::vector<Index> own_points;
  LinearSolver linear_solver = LinearSolver::automatic;

  const Team &team() const { return shared_unknowns.team(); }
  bool is_own(Index point) const;

  /// Whether springs or elastic points tie the stresses to the unknowns.
  bool is_elastic() const { return !unknown_springs.empty() || !point_springs.empty() || !volumes.empty(); }
  /// For each point and for the end, the number of layers of the points before it.
  std::vector<std::size_t> first_layers() const;

  /// The first point and the end of one of two runs with the same number of columns.
  std::pair<std::size_t, std::size_t> points_of_half(unsigned int half) const;

  std::size_t n_points() const { return set_of_point.size(); }
  std::size_t n_unknowns() const { return growing_load.size(); }

  /// Appends a point. Its columns may come in any order; those of one unknown are summed.
  /// Those of another rank's point are dropped.
  void add_point(Index set, std::vector<Column> &point_columns, bool is_own_point = true);
};

/// strains = B velocities
void compute_strains(const Programme &programme, const Vector &velocities, PointField &strains);

/// forces -= B^T stresses
void subtract_internal_forces(const Programme &programme, const PointField &stresses, Vector &forces);

double dot(const Vector &a, const Vector &b);
double sum_of_magnitudes(const Vector &a);
/// a += factor b
void add_multiple(Vector &a, double factor, const Vector &b);
/// from + share (to - from)
Vector between(Vector from, const Vector &to, double share);
}
