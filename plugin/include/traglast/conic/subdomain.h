#pragma once

#include <traglast/conic/programme.h>

namespace Traglast::Conic
{
/// Where the unknowns of a rank stand among those of a matrix that all ranks share.
struct Numbering
{
  std::vector<Index> numbers;
  Index n_all = 0;
  /// Empty, or on the leader the first number of each run of unknowns that the same ranks hold, and the end.
  std::vector<Index> blocks = {};
};

/// The own points of a rank's programme, and the unknowns that it holds: first its private ones, then those that it
/// shares. A shared velocity is the same on each rank that has it, and a shared force is the sum over them.
/// So work is a plain sum of each rank's products. A process that is alone holds all, in the same numbers.
class Subdomain
{
public:
  explicit Subdomain(const Programme &given);

  /// Whether a programme couples the same unknowns, so that this and the analysis of its matrix serve it too.
  bool fits(const Programme &given) const;
  /// This rank's part, which lives until the next call or as long as the given programme.
  const Programme &part_of(const Programme &given);
  void release_part() { part = {}; }

  /// Velocities that the given vector lacks are zero.
  Vector own_velocities(const Vector &given) const;
  /// Each of these turns an array of the part into one of the given programme.
  void complete_velocities(Vector &velocities) const;
  void complete(const Programme &given, PointField &field) const;
  void complete_layers(const Programme &given, std::vector<double> &values) const;

  double work_of(const Vector &forces, const Vector &velocities) const { return team.sum(dot(forces, velocities)); }
  /// The sum of their magnitudes.
  double size_of(const Vector &forces) const { return borders.size_of(forces); }

  std::size_t n_private() const { return n_private_unknowns; }
  /// Over all ranks.
  std::size_t n_all() const { return n_all_unknowns; }
  const Numbering &among_shared() const { return of_shared; }
  Numbering among_all() const;

  const Team team;

private:
  void choose_unknowns(const Programme &given);
  void number_shared(const Vector &holders);
  /// The first rank that holds an unknown gets the sum of its forces.
  Vector own_forces(Vector forces) const;

  LinearSolver linear_solver;
  std::vector<std::size_t> first_column;
  std::vector<Index> unknown_of_column;
  Overlap known;
  /// For each unknown of the given programme.
  std::vector<bool> is_first_holder;

  /// In the given programme, of each unknown of the part.
  std::vector<Index> positions;
  std::size_t n_private_unknowns = 0;
  std::size_t n_all_unknowns = 0;
  Numbering of_shared;
  Overlap borders;
  Programme part;
};
}
