#pragma once

#include <traglast/bounds/budget.h>
#include <traglast/conic/solver.h>
#include <traglast/load_path/elastic_programme.h>
#include <traglast/mesh/whole.h>

namespace Traglast
{
/// Whether a state has the unknowns and the points of the elements.
bool fits(const PathState &state, const DisplacementElements &elements);

bool is_any_cracked(const Mesh &mesh, const Cracks &cracks);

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
Increment unstrained_state(const DisplacementElements &elements, const Chords *chords = nullptr);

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

  /// The elements, the budget and the chords must outlive the solver.
  IncrementSolver(const DisplacementElements &elements, const Loading &loading, const Budget &budget,
                  const Chords *chords = nullptr);

  /// Of cracked concrete, and of steel that has hardened as far as its chords let it.
  Plateau plateau(double accuracy);
  bool has_free_motion();
  /// Nothing if the solver stalls or the budget is spent. The result depends on the arguments alone.
  /// The cracks stay as they are. It starts from a `near` step of the same elements and cracks, if there is one.
  std::optional<Increment> solve(const PathState &from, const Control &control, Precision precision = Precision::full,
                                 const Increment *near = nullptr);
  /// Cracked concrete without steel both ways can open and shift at no cost, so its strains are any. From now on it has
  /// this share of its stiffness in all directions, which picks the least of them.
  void hold_loose_concrete(const double share) { loose_stiffness = share; }
  /// After a change of the strengths in the elements' model.
  void renew_strengths();
  double displacement_of(const Conic::Vector &unknowns) const
  {
    return sum_over(elements.mesh, Conic::dot(rigid.growing_load, unknowns));
  }

private:
  double size_of(const Conic::Vector &forces) const { return rigid.shared_unknowns.size_of(forces); }
  /// The prestress is a load too, by which errors are judged.
  double least_load() const;
  Conic::Programme hardened_programme() const;
  Increment evaluate(const PathState &from, Conic::Solution solution, double length) const;

  const DisplacementElements &elements;
  const Budget &budget;
  const Chords *chords;
  std::optional<Assembly> assembly;
  Conic::Programme rigid;
  Conic::Solver solver;
  double loose_stiffness = 0;
};
}
