#include <support/code_checks.h>
#include <support/safety.h>
#include <traglast/codes/checking_code.h>
#include <traglast/studies/carried_loads.h>

#include <fmt/format.h>

#include <random>

namespace Traglast::Testing
{
namespace
{
/// In kN, of all combinations of the pier: 100 permanent, 50 of an office and 30 of wind.
std::set<double> loads_on_pier(const nlohmann::json &summary)
{
  std::set<double> loads;
  for (const nlohmann::json &combination : summary.at("combinations"))
  {
    const nlohmann::json &factors = combination.at("factors");
    loads.insert(100 * factors.value("G", 0.0) + 50 * factors.value("Q", 0.0) + 30 * factors.value("W", 0.0));
    EXPECT_NEAR(combination.at("reactions").at("base").at(1),
                1000 * (100 * factors.value("G", 0.0) + 50 * factors.value("Q", 0.0) + 30 * factors.value("W", 0.0)),
                1);
  }
  return loads;
}

TEST(CodeCombinations, ThePierHasItsLargestAndLeastLoadByEachRule)
{
  for (const auto &[settings, least, largest] :
       std::vector<std::tuple<Settings, double, double>>{{{}, 55, 237},
                                                         {{{"Code", "ACI 318"}}, 60, 200},
                                                         {{{"Annex/Reduction factor", "0.85"}}, 55, 216.75},
                                                         {{{"Case W/Excludes", "Q"}}, 55, 210}})
  {
    const nlohmann::json summary = checked_quickly("models/pier", settings);
    const std::set<double> loads = loads_on_pier(summary);
    EXPECT_NEAR(*loads.begin(), least, 1e-9);
    EXPECT_NEAR(*loads.rbegin(), largest, 1e-9);
    EXPECT_NEAR(summary.at("reactions").at("base").at(1).get<double>() / summary.at("lower_bound").get<double>(),
                1000 * largest, 1);
  }
}

TEST(CodeCombinations, EachCaseIsOnAndOffAndEachPermanentOneHighAndLow)
{
  const CheckingCode &code = *checking_codes().front();
  std::vector<CaseRole> cases = {{LoadCase("g1"), CaseKind::permanent},
                                 {LoadCase("g2"), CaseKind::permanent},
                                 {LoadCase("e"), CaseKind::earthquake}};
  for (std::size_t n = 1; n <= 5; ++n)
  {
    cases.push_back({LoadCase(fmt::format("q{}", n)), CaseKind::imposed, "office", {0.7, 0.5, 0.3}});
    EXPECT_EQ(generate_loads(code.combination_rules(code.national_values()), cases, {}).size(),
              4 * (n * (1U << (n - 1)) + 1));
  }
  for (std::size_t n = 6; n <= 40; ++n)
    cases.push_back({LoadCase(fmt::format("q{}", n)), CaseKind::imposed});
  EXPECT_THROW(generate_loads(code.combination_rules(code.national_values()), cases, {}), InputError);
}

// A structure that carries the loads within a ball: no bound may lie outside it, and the known points give their own.
TEST(CodeCombinations, SafeFieldsTogetherNeverProveMoreThanIsCarried)
{
  for (unsigned int seed = 0; seed < 50; ++seed)
  {
    std::mt19937 random(seed);
    const auto draw = [&random]
    {
      LoadCombination loads;
      double square = 0;
      for (const char *name : {"a", "b", "c"})
        square += std::pow(loads.factors[LoadCase(name)] = std::uniform_real_distribution<double>(-1, 2)(random), 2);
      return std::pair(loads, 1 / std::sqrt(square));
    };
    const Model model;
    CarriedLoads carried(model);
    for (unsigned int k = 0; k < 12; ++k)
    {
      const auto [loads, factor] = draw();
      carried.add({{}, loads}, factor);
      EXPECT_NEAR(carried.lower_bound_of({{}, loads}) / factor, 1, 1e-5) << seed;
      const auto [other, exact] = draw();
      EXPECT_LE(carried.lower_bound_of({{}, other}), exact) << seed;
    }
  }
}

TEST(CodeCombinations, AFieldWithAPlateProvesNothingOfLoadsWithoutIt)
{
  Model model;
  model.loads.push_back({"crane", {}, {}, PlateForce(), LoadCase("q")});
  CarriedLoads carried(model);
  for (const double sense : {-1.0, 1.0})
    carried.add({{}, {{{LoadCase("g"), 1}, {LoadCase("q"), sense}}}}, 2);
  EXPECT_NEAR(carried.lower_bound_of({{}, {{{LoadCase("g"), 1}, {LoadCase("q"), 0.5}}}}), 2, 1e-4);
  EXPECT_EQ(carried.lower_bound_of({{}, {{{LoadCase("g"), 1}}}}), 0);
}

TEST(CodeCombinations, MostOfEightCasesCombinationsNeedNoSolveAndKeepBelowTheirTrueFactor)
{
  Settings settings = {{"Load people", ""}, {"Load storm", ""}, {"Case Q", ""}, {"Case W", ""}};
  for (unsigned int k = 1; k <= 8; ++k)
    settings.insert(settings.end(), {{fmt::format("Load {}/Line", k), "0,2000; 1000,2000"},
                                     {fmt::format("Load {}/Force", k), fmt::format("0, -{} kN", 10 * k)},
                                     {fmt::format("Load {}/Case", k), fmt::format("Q{}", k)},
                                     {fmt::format("Case Q{}/Kind", k), "imposed"},
                                     {fmt::format("Case Q{}/Category", k), "home"}});
  const nlohmann::json summary = checked_quickly("models/pier", settings);

  // Concrete at fcd, and the vertical steel at fyd.
  const double strength = 250 * 20 + 2 * pi * 36 / 200 * 500 / 1.15;
  std::size_t n_solved = 0;
  ASSERT_EQ(summary.at("combinations").size(), 2050U);
  for (const nlohmann::json &combination : summary.at("combinations"))
  {
    double load = 100 * combination.at("factors").value("G", 0.0);
    for (unsigned int k = 1; k <= 8; ++k)
      load += 10 * k * combination.at("factors").value(fmt::format("Q{}", k), 0.0);
    EXPECT_LE(combination.at("lower_bound"), strength / load);
    EXPECT_GE(combination.at("lower_bound"), 0.98 * summary.at("lower_bound").get<double>());
    n_solved += combination.at("status") != "not solved" ? 1 : 0;
  }
  EXPECT_LT(n_solved, 20U);
  EXPECT_NEAR(summary.at("lower_bound"), strength / (135 + 1.05 * 280 + 1.5 * 80), 0.05);
}

TEST(CodeCombinations, ALightWallUnderWindIsFoundToOverturn)
{
  // On a loose base, 100 kN at its middle hold 50 kNm: 25 kN at its top. The wind is 1.5 x 20 kN.
  const nlohmann::json summary = checked_quickly(
    "models/pier",
    {{"Support base/Contact", "loose"}, {"Support base/Friction", "0.7"}, {"Load storm/Force", "20, 0 kN"}});
  EXPECT_EQ(check_named(summary, "strength").at("result"), "fails");
}
}
}
