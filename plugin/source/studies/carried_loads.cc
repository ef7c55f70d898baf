#include <traglast/conic/linear_programme.h>
#include <traglast/studies/carried_loads.h>

namespace Traglast
{
std::set<LoadCase> cases_with_plates(const Model &model, const Loading &loading)
{
  std::set<LoadCase> cases;
  for (const Load &load : model.loads)
    if (load.has_plate() && loading.applies(load.load_case))
      cases.insert(load.load_case);
  return cases;
}

void CarriedLoads::add(const Loading &loading, const double factor)
{
  if (!(factor > 0))
    return;
  // The factor may be huge, so it stays out of the rows.
  LoadCombination loads = loading.growing;
  for (const auto &[load_case, share] : loading.held.factors)
    loads.factors[load_case] += share / factor;
  fields.push_back({loads, factor, cases_with_plates(model, loading)});
  if (!loading.held.factors.empty())
    fields.push_back({loading.held, 1, cases_with_plates(model, {loading.held, {}})});
}

double CarriedLoads::lower_bound_of(const Loading &loading) const
{
  const auto is_held = [&loading](const SafeField &field)
  { return field.factor >= 1 && field.loads.factors == loading.held.factors; };
  const bool carries_held = loading.held.factors.empty() || std::any_of(fields.begin(), fields.end(), is_held) ||
                            largest_factor({{}, loading.held}) >= 1;
  return carries_held ? largest_factor(loading) : 0;
}

double CarriedLoads::largest_factor(const Loading &loading) const
{
  using Programme = Conic::LinearProgramme;
  // The simplex method meets its rows to about a tenth of this.
  constexpr double rounding = 1e-6;
  constexpr double without_collapse = 1e6;
  Programme programme;
  const Programme::Variable load_factor = programme.add_variable({0, without_collapse}, 1);
  const Programme::Row shares = programme.add_row({0, 1});
  std::map<LoadCase, Programme::Row> rows;
  const auto row_of = [&](const LoadCase &load_case)
  {
    const double held = loading.held.factor_of(load_case);
    return rows.count(load_case) > 0 ? rows.at(load_case) : rows[load_case] = programme.add_row({held, held});
  };
  for (const auto &[load_case, sum] : loading.at(1).factors)
    programme.add(row_of(load_case), load_factor, -loading.growing.factor_of(load_case));

  const std::set<LoadCase> plates = cases_with_plates(model, loading);
  for (const SafeField &field : fields)
    if (std::includes(plates.begin(), plates.end(), field.plates.begin(), field.plates.end()))
    {
      const Programme::Variable multiple = programme.add_variable({}, 0);
      programme.add(shares, multiple, 1 / field.factor);
      for (const auto &[load_case, share] : field.loads.factors)
        programme.add(row_of(load_case), multiple, share);
    }
  return programme.solve() ? std::max((1 - rounding) * programme.value_of(load_factor) - rounding, 0.0) : 0;
}
}
