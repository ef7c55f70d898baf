#include <traglast/bounds/rounding.h>
#include <traglast/bounds/timely_mesh.h>
#include <traglast/conic/linear_programme.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/strain_field/strength_field.h>
#include <traglast/studies/design.h>

#include <fmt/format.h>

#include <limits>

namespace Traglast
{
namespace
{
/// A field of strength is rounded to steps of this size.
constexpr double largest_step_of_margin = 0.04;

/// A mechanism's bound on the factor of a whole load: `base + slopes . amounts`.
struct Cut
{
  double base;
  std::vector<double> slopes;
};

/// The end of a stage, and the mesh on which its mechanisms are sought.
struct Demand
{
  std::string name;
  LoadCombination loads;
  Mesh mesh;
};

class Designer
{
public:
  Designer(const Job &job, Series &series)
    : space(job, series.team), items(space.items()), series(series), analysis(job.model.analysis)
  {
    for (const SteelItem &item : items)
      most.push_back(item.largest);
    for (const Combination &combination : combinations_of(space.mesh().model()))
      for (const Stage &stage : combination.stages)
      {
        const LoadCombination loads = stage.loading.at(1);
        if (const Mesh mesh = with_plates_of({stage}, space.mesh());
            demand_for(loads) == nullptr && UpperSearch(mesh, {{}, loads}).load_can_work())
          demands.push_back({stage.name, loads, mesh.shared_by(series.team)});
      }
    if (demands.empty())
      throw InputError(job.design.value().location, "the design has no load to carry");
  }

  Design run()
  {
    constexpr unsigned int most_trials = 12;
    Amounts amounts = most;
    for (const Demand &demand : demands)
      if (UpperSearch(demand.mesh, {{}, demand.loads}).find_free_motion())
        return outcome(Status::no_design,
                       fmt::format("No steel helps: the structure is free to move under '{}'.", demand.name), most);
    for (unsigned int trial = 1; trial <= most_trials && !series.is_interrupted(); ++trial)
    {
      std::optional<Amounts> found = least_steel(amounts);
      // The field of less steel proves nothing about that of the most.
      if (!found && follows_strain() && trial > 1 && amounts != most)
        found = most;
      if (!found)
        return outcome(
          Status::no_design,
          fmt::format("The most steel that the design allows does not carry '{}'; a mechanism proves it. Add "
                      "concrete, or raise the limits.",
                      weakest),
          most);
      amounts = space.rounded(*found);
      if (is_proved(amounts, trial))
        return outcome(Status::converged, "The lower bound of the design is at least 1.",
                       follows_strain() ? slimmed(amounts, trial) : amounts);
    }
    return outcome(Status::gap_not_reached, "No design was shown to carry the loads before the search ended.", amounts);
  }

private:
  static std::vector<Combination> combinations_of(const Model &model)
  {
    return model.combinations.empty() ? std::vector<Combination>{{"", model.stages}} : model.combinations;
  }

  Demand *demand_for(const LoadCombination &loads)
  {
    for (Demand &demand : demands)
      if (demand.loads.factors == loads.factors)
        return &demand;
    return nullptr;
  }

  /// Returns its bound on the factor of the held and the growing loads together.
  double add_cut(const UpperCertificate &mechanism, const Amounts &amounts)
  {
    const double work = mechanism.held_work + mechanism.growing_work;
    if (work <= 0)
      return std::numeric_limits<double>::infinity();
    Cut &cut = cuts.emplace_back(Cut{mechanism.dissipation / work, space.dissipations(mechanism)});
    for (std::size_t i = 0; i < items.size(); ++i)
    {
      cut.base -= cut.slopes[i] / work;
      cut.slopes[i] /= work * amounts[i];
    }
    return mechanism.dissipation / work;
  }

  /// The least upper bound over all demands, on their present meshes. It is concave in the amounts.
  double strength_of(const Amounts &amounts)
  {
    double least = std::numeric_limits<double>::infinity();
    for (const Demand &demand : demands)
    {
      UpperSearch search(space.with_steel(demand.mesh, amounts), {{}, demand.loads});
      search.solve_once({/*accuracy=*/3e-4, [this] { return series.is_interrupted(); }});
      if (const double factor = search.best() ? add_cut(search.best()->certificate, amounts) : least; factor < least)
      {
        least = factor;
        weakest = demand.name;
      }
    }
    return least;
  }

  struct Relaxation
  {
    Amounts amounts;
    /// A bound from the multipliers, which does not rest on the solver.
    double least_volume;
  };

  /// The least steel that meets the cuts. `enough` is a volume that does.
  Relaxation relax(const double factor, const double enough) const
  {
    using Programme = Conic::LinearProgramme;
    std::vector<std::array<double, 2>> limits;
    std::vector<std::vector<std::pair<Programme::Row, double>>> terms(items.size());
    limits.reserve(items.size());
    for (const SteelItem &item : items)
      limits.push_back({item.least * item.volume / enough, std::min(item.largest * item.volume / enough, 1.0)});
    Programme programme;
    for (const auto &[least, largest] : limits)
      programme.add_variable({least, largest}, -1);
    std::vector<double> needs;
    for (const Cut &cut : cuts)
    {
      std::array<double, 2> reach = {cut.base, cut.base};
      for (std::size_t i = 0; i < items.size(); ++i)
        for (unsigned int end = 0; end < 2; ++end)
          reach[end] += cut.slopes[i] * enough / items[i].volume * limits[i][end];
      if (reach[0] >= factor)
        continue;
      const double scale = std::max(reach[1] - cut.base, 1e-9);
      const Programme::Row row =
        programme.add_row({needs.emplace_back((std::min(factor, reach[1]) - cut.base) / scale)});
      for (std::size_t i = 0; i < items.size(); ++i)
        programme.add(row, static_cast<Programme::Variable>(i),
                      terms[i].emplace_back(row, cut.slopes[i] * enough / items[i].volume / scale).second);
    }
    programme.solve();

    Relaxation result{{}, 0};
    const auto multiplier_of = [&programme](const Programme::Row row)
    { return std::max(-programme.price_of(row), 0.0); };
    for (std::size_t row = 0; row < needs.size(); ++row)
      result.least_volume += enough * multiplier_of(static_cast<Programme::Row>(row)) * needs[row];
    for (std::size_t i = 0; i < items.size(); ++i)
    {
      double cost = 1;
      for (const auto &[row, coefficient] : terms[i])
        cost -= multiplier_of(row) * coefficient;
      result.least_volume += enough * cost * limits[i][cost > 0 ? 0 : 1];
      const double share = programme.value_of(static_cast<Programme::Variable>(i));
      result.amounts.push_back(share < limits[i][0] + 1e-5 ? items[i].least : share * enough / items[i].volume);
    }
    return result;
  }

  Amounts scaled(Amounts amounts, const double factor) const
  {
    for (std::size_t i = 0; i < items.size(); ++i)
      amounts[i] = std::clamp(factor * amounts[i], items[i].least, items[i].largest);
    return amounts;
  }

  /// On the present meshes. Nothing if a mechanism refutes even the most steel.
  std::optional<Amounts> least_steel(const Amounts &guess)
  {
    constexpr unsigned int most_rounds = 150;
    constexpr double near_enough = 2e-3;
    const double wanted = 1 + margin;
    Amounts safe = scaled(guess, 1.25);
    double safe_factor = strength_of(safe);
    if (safe_factor < wanted && safe != most)
      safe_factor = strength_of(safe = most);
    if (safe_factor < wanted)
      return safe_factor < 1 ? std::nullopt : std::optional(most);

    // Trials lie between the best safe steel and the least that the cuts allow (Ben-Ameur and Neto 2007).
    for (unsigned int round = 0; round < most_rounds && !series.is_interrupted(); ++round)
    {
      const Amounts least = relax(wanted, space.volume_of(safe)).amounts;
      const bool is_near = space.volume_of(safe) <= (1 + near_enough) * space.volume_of(least);
      Amounts trial = Conic::between(safe, least, is_near ? 1 : 0.75);
      double factor = strength_of(trial);
      if (factor < wanted)
      {
        trial = Conic::between(trial, safe, (wanted - factor) / (safe_factor - factor));
        factor = wanted;
      }
      if (space.volume_of(trial) < space.volume_of(safe))
      {
        safe = trial;
        safe_factor = factor;
      }
      if (is_near)
        break;
    }
    return safe;
  }

  bool follows_strain() const { return space.mesh().model().follows_strain(); }

  /// Nothing if the budget ends before the field of strength is found.
  std::optional<Collapse> collapse_of(Model model, const Mesh &mesh, const Combination &combination) const
  {
    const Budget budget(analysis.time_limit, &series.interrupt, series.team);
    if (!follows_strain())
      return find_collapse(mesh.shared_by(series.team), combination.stages, budget);
    model.stages = combination.stages;
    const std::optional<StrengthField> field = find_strength_field(model, budget);
    if (!field)
      return std::nullopt;
    return find_collapse(field->mesh.shared_by(series.team), combination.stages, budget, {}, field->start);
  }

  /// Finds the bounds as a run of the design would. Its meshes, with their fields of strength, and its gap serve the
  /// next trial.
  bool is_proved(const Amounts &amounts, const unsigned int trial)
  {
    const Model model = space.model_with(amounts);
    double least = std::numeric_limits<double>::infinity();
    double widest_gap = 0;
    // A cut holds for the field on which its mechanism was found.
    if (follows_strain())
      cuts.clear();
    const Mesh mesh = first_mesh_in_time(model, Budget(), series.team);
    for (const Combination &combination : combinations_of(model))
    {
      const std::optional<Collapse> found = collapse_of(model, mesh, combination);
      if (!found)
        return false;
      const Collapse &collapse = *found;
      if (collapse.status != Status::no_collapse)
        least = std::min(least, collapse.lower_bound().value_or(0));
      const std::optional<UpperBound> &upper = collapse.bracket().upper;
      Demand *demand = demand_for(collapse.stages.back().stage.loading.at(1));
      if (!upper || demand == nullptr)
        continue;
      demand->mesh = upper->mechanism.mesh;
      const UpperCertificate &mechanism = upper->certificate;
      if (std::isfinite(add_cut(mechanism, amounts)) && collapse.lower_bound() > 0 && collapse.lower_bound() < 1)
        widest_gap = std::max(widest_gap, collapse.bracket().gap().value_or(0) * mechanism.growing_work /
                                            (mechanism.held_work + mechanism.growing_work));
    }
    series.log(fmt::format("design, trial {}: {:.4g} dm3 of steel, lower bound {}, {} mechanisms", trial,
                           space.volume_of(amounts) / 1e6, digits(least, Rounding::down), cuts.size()));
    margin = std::max(margin, std::min(widest_gap, 1.0)) + 1e-3 * std::pow(1.6, trial - 1);
    // More steel changes the field again, so a design creeps up on it unless it aims beyond.
    if (follows_strain() && trial > 1)
      margin += std::clamp(1 - least, 0.0, largest_step_of_margin);
    return least >= 1;
  }

  /// Less steel leaves another field of strength, of which the cuts know nothing. So it is found by bisection.
  Amounts slimmed(const Amounts &proved, const unsigned int n_trials)
  {
    // They find the least of a half to all of the steel to 1.5 %.
    constexpr unsigned int n_halvings = 5;
    Extent shares = {0.5, 1};
    for (unsigned int k = 1; k <= n_halvings && !series.is_interrupted(); ++k)
    {
      const double share = (shares.from + shares.to) / 2;
      (is_proved(space.rounded(scaled(proved, share)), n_trials + k) ? shares.to : shares.from) = share;
    }
    return space.rounded(scaled(proved, shares.to));
  }

  Design outcome(const Status status, const std::string &message, const Amounts &amounts) const
  {
    Design design{status,
                  message,
                  items,
                  amounts,
                  space.input_with(amounts),
                  space.volume_of(amounts),
                  {},
                  static_cast<unsigned int>(cuts.size())};
    if (status == Status::converged && !space.changes_shape() && !follows_strain())
      design.least_volume = relax(1, design.volume).least_volume;
    return design;
  }

  const DesignSpace space;
  const std::vector<SteelItem> &items;
  Series &series;
  const Analysis &analysis;
  Amounts most;
  std::vector<Demand> demands;
  std::vector<Cut> cuts;
  std::string weakest;
  /// By how much the upper bounds must exceed one.
  double margin = 1e-3;
};
}

Design find_design(const Job &job, Series &series) { return Designer(job, series).run(); }
}
