#include <traglast/codes/combinations.h>
#include <traglast/model/limits.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
struct Category
{
  CaseKind kind;
  std::string name;
  std::array<double, 3> psi;
};

const std::vector<Category> &categories()
{
  static const std::vector<Category> all = {
    {CaseKind::imposed, "storage", {1, 0.9, 0.8}},     {CaseKind::imposed, "home", {0.7, 0.5, 0.3}},
    {CaseKind::imposed, "office", {0.7, 0.5, 0.3}},    {CaseKind::imposed, "assembly", {0.7, 0.7, 0.6}},
    {CaseKind::imposed, "shop", {0.7, 0.7, 0.6}},      {CaseKind::imposed, "parking", {0.7, 0.7, 0.6}},
    {CaseKind::imposed, "traffic", {0.7, 0.5, 0.3}},   {CaseKind::imposed, "roof", {0, 0, 0}},
    {CaseKind::imposed, "temperature", {0.6, 0.5, 0}}, {CaseKind::snow, "highland", {0.7, 0.5, 0.2}},
    {CaseKind::snow, "lowland", {0.5, 0.2, 0}}};
  return all;
}

bool is_variable(const CaseRole &role)
{
  return role.kind && role.kind != CaseKind::permanent && role.kind != CaseKind::earthquake;
}

class LoadGenerator
{
public:
  explicit LoadGenerator(const std::vector<CaseRole> &cases) : cases(cases), factors(cases.size(), 0) {}

  void add(const CombinationRule &rule)
  {
    if (!rule.leading)
      return extend(rule, nullptr, 0);
    for (const CaseRole &role : cases)
      if (is_variable(role) && rule.leading(role) > 0)
        extend(rule, &role, 0);
  }

  bool is_full() const { return found.size() > Limits::generated_combinations; }

  std::vector<GeneratedLoads> found;

private:
  static bool exclude_each_other(const CaseRole &first, const CaseRole &second)
  {
    return first.excludes.count(second.load_case) + second.excludes.count(first.load_case) > 0;
  }

  /// The largest first, so that the heaviest combination heads the list.
  std::vector<double> choices_for(const std::size_t c, const CombinationRule &rule, const CaseRole *leader) const
  {
    const CaseRole &role = cases[c];
    if (role.kind == CaseKind::permanent)
      return rule.high == rule.low ? std::vector{rule.high} : std::vector{rule.high, rule.low};

    bool may_act = is_variable(role) && (leader == nullptr || !exclude_each_other(role, *leader));
    for (std::size_t earlier = 0; earlier < c; ++earlier)
      may_act = may_act && (factors[earlier] == 0 || !exclude_each_other(role, cases[earlier]));
    const double factor = &role == leader                ? rule.leading(role)
                          : may_act && rule.accompanying ? rule.accompanying(role)
                                                         : 0;

    std::vector<double> choices;
    if (factor > 0)
      choices.push_back(factor);
    if (factor > 0 && role.is_reversible)
      choices.push_back(-factor);
    if (&role != leader)
      choices.push_back(0);
    return choices;
  }

  void extend(const CombinationRule &rule, const CaseRole *leader, const std::size_t c)
  {
    // A product such as 1.5 x 0.7 has one value, however it is rounded.
    constexpr double steps = 1e6;
    if (c < cases.size())
      for (const double factor : choices_for(c, rule, leader))
      {
        factors[c] = std::round(steps * factor) / steps;
        if (!is_full())
          extend(rule, leader, c + 1);
      }
    else if (known.insert(factors).second)
    {
      LoadCombination loads;
      for (std::size_t k = 0; k < cases.size(); ++k)
        if (factors[k] != 0)
          loads.factors[cases[k].load_case] = factors[k];
      if (!loads.factors.empty())
        found.push_back({loads, rule.clause});
    }
  }

  const std::vector<CaseRole> &cases;
  std::vector<double> factors;
  std::set<std::vector<double>> known;
};
}

std::vector<GeneratedLoads> generate_loads(const std::vector<CombinationRule> &rules,
                                           const std::vector<CaseRole> &cases, const Location &location)
{
  LoadGenerator generator(cases);
  for (const CombinationRule &rule : rules)
    generator.add(rule);
  if (generator.is_full())
    throw InputError(
      location,
      fmt::format(
        "the {} load cases give more than {} combinations; merge cases, say which one 'Excludes' others, or write the "
        "combinations and the states of service into the file",
        cases.size(), Limits::generated_combinations));
  return std::move(generator.found);
}

std::vector<std::string> categories_of(const CaseKind kind)
{
  std::vector<std::string> names;
  for (const Category &category : categories())
    if (category.kind == kind)
      names.push_back(category.name);
  return names;
}

std::array<double, 3> recommended_psi(const CaseKind kind, const std::string &category)
{
  for (const Category &own : categories())
    if (own.kind == kind && own.name == category)
      return own.psi;
  return kind == CaseKind::wind ? std::array{0.6, 0.2, 0.0} : std::array{1.0, 1.0, 1.0};
}
}
