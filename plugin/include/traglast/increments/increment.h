#pragma once

#include <traglast/bounds/budget.h>
#include <traglast/conic/solver.h>
#include <traglast/increments/elastic_programme.h>

namespace Traglast
{
/// Whether a state has the unknowns and the points of a body.
bool fits(const PathState &state, const Body &body);

bool is_any_cracked(const Team &team, const Cracks &cracks);

/// What a step prescribes: the stage's load factor, or else the displacement on which its growing load works.
struct Control
{
  bool fixes_load = true;
  double value = 0;
};

/// How closely a step is solved.
enum class Precision
{
  /// For a step that is out of balance at full precision.
  fine,
  /// For a step whose history is kept.
  full,
  /// For one whose strains are reported.
  fair,
  /// For one that only shows how large the strains are.
  rough
};

/// A solved step, which may yet be thrown away.
struct Increment
{
  double load_factor = 0;
  /// On which the growing load works, in mm.
  double displacement = 0;
  Conic::Vector unknowns;
  PointValues strains;
  /// The point update at these strains, which gives the new histories.
  std::vector<MembraneResponse> in_cells;
  std::vector<SteelResponse> in_bars;
  /// With which it was solved.
  Cracks cracks;
  /// The forces out of balance under the point update's stresses, over the largest load of the stage.
  double residual = 0;
  /// The share of all work that only `hold_loose_concrete` resists.
  double loose_work = 0;
  unsigned int iterations = 0;
  /// From which a like step may start.
  std::shared_ptr<const Conic::Solution> solution;

  PathState state() const;
};

/// Before any load, and before the concrete takes the prestress.
Increment unstrained_state(const Body &body, const Stiffening *chords = nullptr);

/// The rigid-plastic limit of a mesh under a stage's loads.
struct Plateau
{
  /// Infinite if the load does no work.
  double load_factor = 0;
  /// The strain rates of its mechanism.
  PointValues rates;
  bool is_solved = true;
};

/// The increments of one stage. Each is a conic programme: that of limit analysis, less the complementary energy.
class IncrementSolver
{
public:
  /// Gives the programmes an interior where there is no tensile strength.
  static constexpr double tension_allowance = 1e-6;

  /// The body, the budget and the chords must outlive the solver.
  IncrementSolver(const Body &body, BodyLoads loads, const Budget &budget, const Stiffening *chords = nullptr);

  /// Of cracked concrete, and of steel that has hardened as far as its chords let it.
  Plateau plateau(double accuracy);
  bool has_free_motion();
  /// Nothing if the solver stalls or the budget is spent. The result depends on the arguments alone.
  /// The cracks stay as they are. It starts from a `near` step of the same body and cracks, if there is one.
  std::optional<Increment> solve(const PathState &from, const Control &control, Precision precision = Precision::full,
                                 const Increment *near = nullptr);
  /// Cracked concrete without steel both ways can open and shift at no cost, so its strains are any. From now on it has
  /// this share of its stiffness in all directions, which picks the least of them.
  void hold_loose_concrete(const double share) { loose_stiffness = share; }
  /// After a change of the body's strengths.
  void renew_strengths();
  double displacement_of(const Conic::Vector &unknowns) const
  {
    return body.team().sum(Conic::dot(rigid.growing_load, unknowns));
  }

private:
  double size_of(const Conic::Vector &forces) const { return rigid.shared_unknowns.size_of(forces); }
  double least_load() const { return 1e-9 + loads.self_stress / body.reference_force; }
  /// The stage's load factor for a programme's lambda of one.
  double load_factor_scale() const { return body.reference_force / loads.growing_size; }
  Conic::Programme hardened_programme() const;
  Increment evaluate(const PathState &from, Conic::Solution solution, double length) const;

  const Body &body;
  BodyLoads loads;
  const Budget &budget;
  const Stiffening *chords;
  Conic::Programme rigid;
  Conic::Solver solver;
  double loose_stiffness = 0;
};
}
