#include <traglast/analysis/found_truss.h>
#include <traglast/bounds/gathering.h>
#include <traglast/truss_finder/find_truss.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
std::optional<std::string> obstacle_to_truss(const Model &model, const Truss::Site *site,
                                             const std::optional<Collapse> &collapse, const Budget &budget)
{
  if (std::optional<std::string> obstacle = Truss::obstacle_to_trusses(model))
    return obstacle;
  if (site == nullptr || budget.is_spent())
    return "the run was stopped before it was found";
  if (collapse && (!collapse->reached_last_stage ||
                   (collapse->status != Status::converged && collapse->status != Status::gap_not_reached)))
    return "the structure has no collapse load for it to carry";
  return std::nullopt;
}

std::string free_truss_name(const Model &model)
{
  std::string name = "Found truss";
  const auto is_taken = [&name](const DrawnTruss &truss) { return truss.name == name; };
  for (unsigned int number = 2; std::any_of(model.trusses.begin(), model.trusses.end(), is_taken); ++number)
    name = fmt::format("Found truss {}", number);
  return name;
}
}

TrussRow found_truss_row(const Model &model, const Truss::Site *site, const std::optional<Collapse> &collapse,
                         const Budget &shared_budget, const Audience audience)
{
  const Budget budget = shared_budget.alone();
  Truss::FoundTruss found;
  if (const std::optional<std::string> obstacle = obstacle_to_truss(model, site, collapse, budget))
    found.checked.strength = {{}, Truss::Kind::lower, *obstacle};
  else
  {
    // A lower bound that is far from closed would hold the truss back.
    constexpr double closed_enough = 0.05;
    Truss::Wishes wishes;
    if (collapse)
    {
      wishes.upper_bound = collapse->upper_bound();
      wishes.enough =
        collapse->bracket().gap().value_or(1) < closed_enough ? collapse->lower_bound() : wishes.upper_bound;
    }
    wishes.cancelled = [&budget] { return budget.is_spent(); };
    found = Truss::find_truss(*site, wishes);
  }
  found.truss.name = free_truss_name(model);
  TrussRow row = row_of(found.truss, found.checked);
  row.is_found = true;
  if (!row.strength.value)
    row.drawing.reset();
  if (model.in_space || !collapse || !collapse->bracket().lower || !collapse->bracket().upper)
    return row;
  // A time limit may have stopped the search on some ranks only.
  if (!shared_budget.ranks().any(row.strength.value.has_value()))
    return row;
  if (const UpperBound whole = gathered(*collapse->bracket().upper, audience);
      row.strength.value && shared_budget.ranks().is_in(audience))
    row.unused = unused_by(row, whole, collapse->bracket().lower->load_factor());
  return row;
}
}
