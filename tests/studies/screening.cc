#include <support/models.h>
#include <support/runs.h>
#include <traglast/studies/carried_loads.h>

#include <fmt/format.h>

#include <random>

namespace Traglast::Testing
{
namespace
{
/// A panel under uniform tension and shear, with seeded combinations of which every third holds some load.
struct ManyCombinations
{
  ManyCombinations()
  {
    text = material({{0, net / fc}, {90, net / fc}}) + plain_rectangle() + uniform_loads(plane_tensor(1, 0, 0), "x") +
           uniform_loads(plane_tensor(0, 1, 0), "y") + uniform_loads(plane_tensor(0, 0, 1), "s");
    std::mt19937 random(3);
    const auto draw = [&random] { return static_cast<double>(1 + random() % 16) / 16; };
    for (unsigned int c = 0; c < 40; ++c)
    {
      const double x = draw();
      const double y = draw();
      const double shear = (c % 2 == 0 ? 0.5 : -0.5) * draw();
      const double held = c % 3 == 0 ? draw() / 2 : 0;
      text += section(fmt::format("Combination {}", c),
                      {{"Loads", fmt::format("{} x + {} y {} {} s", x, y, shear < 0 ? '-' : '+', std::abs(shear))},
                       {"Held", held > 0 ? fmt::format("{} x", held) : "none"}});
      // Nielsen's cone: the least root of (net - held - f x) (net - f y) = (f shear)^2.
      const double linear = (net - held) * y + net * x;
      const double constant = (net - held) * net;
      factors.push_back(2 * constant / (linear + std::sqrt(linear * linear - 4 * (x * y - shear * shear) * constant)));
    }
    text += section("Analysis", {{"Methods", "bounds"}, {"Mesh size", "500"}, {"Target gap", "0.5 %"}});
  }

  /// In MPa, each way.
  static constexpr double net = 2;
  std::string text;
  std::vector<double> factors;
};

TEST(Screening, EachOfManyCombinationsKeepsItsFactorBetweenItsBoundsAndTheWorstGoverns)
{
  const ManyCombinations panel;
  const Workshop workshop;
  const Outcome outcome = workshop.run_text(panel.text);
  ASSERT_EQ(outcome.exit_status, 0) << outcome.errors;
  const nlohmann::json summary = workshop.summary();
  ASSERT_EQ(summary.at("combinations").size(), panel.factors.size());
  const double least = *std::min_element(panel.factors.begin(), panel.factors.end());
  std::size_t n_unsolved = 0;
  for (std::size_t c = 0; c < panel.factors.size(); ++c)
  {
    const nlohmann::json &own = summary.at("combinations").at(c);
    EXPECT_EQ(own.at("name"), std::to_string(c));
    EXPECT_LE(own.at("lower_bound"), (1 + 1e-6) * panel.factors[c]) << c;
    EXPECT_GE(own.at("upper_bound"), (1 - 1e-6) * panel.factors[c]) << c;
    EXPECT_GE(own.at("lower_bound"), 0.995 * least) << c;
    n_unsolved += own.at("status") == "not solved" ? 1 : 0;
  }
  EXPECT_GT(n_unsolved, panel.factors.size() / 3);
  EXPECT_NEAR(summary.at("lower_bound"), least, 0.005 * least);
  EXPECT_THAT(summary.at("rests_on").dump(), testing::HasSubstr("only strength checked"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(Screening, ACaseThatIsNotCarriedAloneStillLetsMostCombinationsFollow)
{
  // With steel along x alone, shear needs the pressure along y.
  constexpr double net = 2;
  std::string text = material({{0, net / fc}}) + plain_rectangle() + uniform_loads(plane_tensor(1, 0, 0), "x") +
                     uniform_loads(plane_tensor(0, -1, 0), "p") + uniform_loads(plane_tensor(0, 0, 1), "s") +
                     section("Analysis", {{"Methods", "bounds"}, {"Mesh size", "500"}});
  std::mt19937 random(5);
  const auto draw = [&random] { return static_cast<double>(1 + random() % 16) / 16; };
  std::vector<double> factors;
  for (unsigned int c = 0; c < 60; ++c)
  {
    const double x = draw();
    const double pressure = 1 + draw() / 2;
    const double shear = (c % 2 == 0 ? 1 : -1) * (1 + draw()) / 2;
    text +=
      section(fmt::format("Combination {}", c),
              {{"Loads", fmt::format("{} x + {} p {} {} s", x, pressure, shear < 0 ? '-' : '+', std::abs(shear))}});
    // Nielsen's cone: (net - f x) f pressure = (f shear)^2.
    factors.push_back(net / (x + shear * shear / pressure));
  }
  const Workshop workshop;
  const Outcome outcome = workshop.run_text(text);
  ASSERT_EQ(outcome.exit_status, 0) << outcome.errors;
  const nlohmann::json summary = workshop.summary();
  const double least = *std::min_element(factors.begin(), factors.end());
  std::size_t n_screened = 0;
  for (std::size_t c = 0; c < factors.size(); ++c)
  {
    const nlohmann::json &own = summary.at("combinations").at(c);
    EXPECT_LE(own.at("lower_bound"), (1 + 1e-4) * factors[c]) << c;
    EXPECT_GE(own.at("lower_bound"), 0.98 * least) << c;
    n_screened += own.at("status") == "screened" ? 1 : 0;
  }
  EXPECT_LE(n_screened, 4) << outcome.out;
}

TEST(Screening, AFileOfTheEarlierReleaseOrOneThatAsksHasAllRunInFull)
{
  const ManyCombinations panel;
  EXPECT_EQ(model_from(panel.text, {"Analysis/Combinations in full = all"}).analysis.most_full_combinations,
            std::nullopt);
  const Workshop workshop;
  ASSERT_EQ(workshop.run_text("# Written by Traglast 0.1.0\n" + panel.text).exit_status, 0);
  const nlohmann::json summary = workshop.summary();
  for (std::size_t c = 0; c < panel.factors.size(); ++c)
  {
    EXPECT_EQ(summary.at("combinations").at(c).at("status"), "converged") << c;
    EXPECT_NEAR(summary.at("combinations").at(c).at("lower_bound"), panel.factors[c], 0.005 * panel.factors[c]) << c;
  }
}

TEST(Screening, HeldLoadsMustBeCarriedBeforeAnyFactorFollows)
{
  const LoadCase weight("g");
  const LoadCase lift("u");
  const Model model;
  CarriedLoads carried(model);
  carried.add({{}, {{{weight, 1}}}}, 2);
  carried.add({{}, {{{weight, 3}, {lift, 1}}}}, 1);
  EXPECT_NEAR(carried.lower_bound_of({{{{weight, 1}}}, {{{lift, 1}}}}), 1.0 / 3, 1e-5);
  // The lift would bring it back among the safe fields, but the weight comes first.
  EXPECT_EQ(carried.lower_bound_of({{{{weight, 2.5}}}, {{{lift, 1}}}}), 0);
}
}
}
