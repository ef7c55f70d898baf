#include <traglast/bounds/lower_search.h>

namespace Traglast
{
namespace
{
/// Over the compressive strength. With so much, struts pass through a coarse mesh whose edges do not follow them yet.
constexpr double first_allowance = 1e-3;
/// A smaller allowance than this makes rounds slow, and shows no more locks.
constexpr double least_allowance_of_rounds = 1e-4;
/// Four cuts by this factor lead to the final allowance.
constexpr double allowance_cut = 5.7;
/// After a cut the vertices move again while the fines exceed so many accuracies.
constexpr double bearable_fines = 10;
constexpr unsigned int most_moves_after_a_cut = 3;
/// The error of a move acts like an allowance. So after the cuts the reach falls fast, until that is below the final.
constexpr double reach_decay_after_cuts = 0.37;
constexpr double last_reach = 0.003;
/// In accuracies. It keeps the vertices in place that gain nothing, whose edges would lose their struts.
constexpr double cost_of_moves = 2;

class AllowanceSearch : public LowerSearch
{
public:
  AllowanceSearch(const Mesh &mesh, const Loading &loading, const double allowance)
    : LowerSearch(mesh, loading, allowance)
  {
  }

  void improve(const Effort &effort) override
  {
    trial.allowance = std::max(trial.allowance, least_allowance_of_rounds);
    is_proved = false;
    align_edges(effort, [this](const double reach) { return move_of(reach); });
  }

  bool owes_bound() const override { return !is_proved; }

  /// If it gives up, it stays at the allowance at which it did, so that the next refinement finds the lock.
  void seek_bound(const Effort &effort, const double wanted) override
  {
    while (trial.allowance > final_allowance)
    {
      cut_allowance(effort);
      if (solver.load_factor_less_fines(trial) < wanted)
        return;
    }
    for (double reach = long_move; reach > last_reach;)
      solver.move(trial, effort, move_of(reach *= reach_decay_after_cuts));
    solver.end_moves();
    solve_once(effort);
    is_proved = true;
  }

private:
  /// No vertex may rest, since one edge out of line would lock a strut.
  StressMove move_of(const double reach) const { return {freedoms_of(trial.mesh), reach, cost_of_moves}; }

  void cut_allowance(const Effort &effort)
  {
    trial.allowance = std::max(final_allowance, trial.allowance / allowance_cut);
    for (unsigned int i = 0; i < most_moves_after_a_cut; ++i)
      if (!solver.move(trial, effort, move_of(long_move)) ||
          trial.sum_of_fines < bearable_fines * effort.accuracy * effort.upper_bound)
        break;
  }

  bool is_proved = false;
};
}

std::unique_ptr<LowerSearch> allowance_search(const Mesh &mesh, const Loading &loading,
                                              const std::optional<double> allowance)
{
  return std::make_unique<AllowanceSearch>(
    mesh, loading, std::clamp(allowance.value_or(first_allowance), least_allowance_of_rounds, first_allowance));
}
}
