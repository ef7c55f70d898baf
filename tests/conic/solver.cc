#include <traglast/conic/solver.h>
#include <traglast/conic/step_lengths.h>

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace Traglast::Conic
{
namespace
{
/// One point whose first two stresses balance the load (3, 4) lambda + (1, 0): a disc of radius 2, plus a bar along the
/// first.
Programme disc_and_bar()
{
  Programme programme;
  programme.sets = {{{{{2, {}}, {0, {1, 0, 0}}, {0, {0, 1, 0}}, {0, {0, 0, 1}}}}, {{{1, 0, 0}, -1, 1}}, {}}};
  std::vector<Column> columns = {{0, {1, 0, 0}}, {1, {0, 1, 0}}};
  programme.add_point(0, columns);
  programme.growing_load = {3, 4};
  programme.held_load = {1, 0};
  return programme;
}

Settings closely(const std::function<bool()> &cancelled = {})
{
  Settings settings;
  settings.gap = settings.imbalance = 1e-9;
  settings.negligible = 1e-12;
  settings.cancelled = cancelled;
  return settings;
}

TEST(ConicSolver, FindsTheLimitAndItsNormal)
{
  const Solution solution = Solver().solve(disc_and_bar(), closely());
  EXPECT_EQ(solution.status, Status::solved);
  EXPECT_NEAR(solution.load_factor, 2.0 / 5, 1e-8);
  EXPECT_NEAR(solution.velocities[0], 3.0 / 25, 1e-4);
  EXPECT_NEAR(solution.velocities[1], 4.0 / 25, 1e-4);
}

/// Each unknown has a row of discs of radius 2, turned and scaled at random. The weakest row carries the sum of its.
struct RowsOfDiscs
{
  explicit RowsOfDiscs(const unsigned int seed)
  {
    std::mt19937 random(seed);
    const auto uniform = [&random] { return static_cast<double>(random()) / std::mt19937::max(); };
    programme.sets = disc_and_bar().sets;
    programme.sets[0].layers.clear();
    for (Index p = 0; p < 25 * n_rows; ++p)
    {
      const double scale = std::pow(10, -5 * uniform());
      const double angle = 6 * uniform();
      std::vector<Column> columns = {{p % n_rows, {scale * std::cos(angle), scale * std::sin(angle), 0}}};
      programme.add_point(0, columns);
      strengths[p % n_rows] += 2 * scale;
    }
    programme.growing_load.assign(n_rows, 1);
    programme.held_load.assign(n_rows, 0);
  }

  double limit() const { return *std::min_element(strengths.begin(), strengths.end()); }

  double upper_bound_of(const Vector &velocities) const
  {
    double dissipation = 0;
    for (Index row = 0; row < n_rows; ++row)
      dissipation += strengths[row] * std::abs(velocities[row]);
    return dissipation / dot(programme.growing_load, velocities);
  }

  static constexpr Index n_rows = 40;
  Programme programme;
  Vector strengths = Vector(n_rows, 0);
};

TEST(ConicSolver, ManyUnlikePointsGiveTheLimitAndAMechanismWithinTheGap)
{
  constexpr double gap = 1e-6;
  for (unsigned int seed = 0; seed < 5; ++seed)
  {
    const RowsOfDiscs discs(seed);
    Settings settings = closely();
    settings.gap = settings.imbalance = gap;
    const Solution solution = Solver().solve(discs.programme, settings);
    ASSERT_EQ(solution.status, Status::solved) << seed;
    EXPECT_NEAR(solution.load_factor / discs.limit(), 1, 50 * gap) << seed;
    EXPECT_NEAR(discs.upper_bound_of(solution.velocities) / discs.limit(), 1, 2 * gap) << seed;
  }
}

TEST(ConicSolver, SetsThatDifferInTheirLayersKeepTheirOwnLimitsAlsoAfterAWarmStart)
{
  // Discs with bars side by side, each bar with a strength of its own.
  constexpr Index n_points = 70;
  const auto row = [](const double radius, const double growth)
  {
    Programme programme;
    for (Index p = 0; p < n_points; ++p)
    {
      AdmissibleSet &set = programme.sets.emplace_back(disc_and_bar().sets[0]);
      set.cones[0][0].offset = p % 2 == 0 ? radius : 2;
      set.layers[0].highest = 1 + growth * p;
      std::vector<Column> columns = {{0, {1, 0, 0}}};
      programme.add_point(p, columns);
    }
    programme.growing_load = {1};
    programme.held_load = {0};
    return programme;
  };
  const auto limit = [](const double radius, const double growth)
  { return n_points * (radius / 2 + 2 + growth * (n_points - 1) / 2); };
  const Solution first = Solver().solve(row(2, 0.1), closely());
  EXPECT_NEAR(first.load_factor, limit(2, 0.1), 1e-5);
  // The stresses of every other point now lie outside its disc.
  const Solution second = Solver().solve(row(0.5, 0.2), closely(), {&first});
  EXPECT_NEAR(second.load_factor, limit(0.5, 0.2), 1e-5);
  for (Index p = 0; p < n_points; ++p)
    EXPECT_NEAR(second.layer_values[p], 1 + 0.2 * p, 1e-4) << p;
}

TEST(ConicSolver, EndsWhenItsImbalanceOnlyWandersAndIsSolvedIfThatIsBearable)
{
  for (unsigned int seed = 0; seed < 5; ++seed)
  {
    const RowsOfDiscs discs(seed);
    Settings settings;
    settings.imbalance = 0;
    settings.most_iterations = 10000;
    const Solution wandering = Solver().solve(discs.programme, settings);
    EXPECT_EQ(wandering.status, Status::closed) << seed;
    EXPECT_LT(wandering.iterations, 80) << seed;

    settings.bearable_imbalance = 1e-6;
    const Solution borne = Solver().solve(discs.programme, settings);
    EXPECT_EQ(borne.status, Status::solved) << seed;
    EXPECT_LE(borne.imbalance, settings.bearable_imbalance) << seed;
    EXPECT_NEAR(discs.upper_bound_of(borne.velocities) / discs.limit(), 1, 2 * settings.gap) << seed;
  }
}

TEST(ConicSolver, AStepLetsOnlySoManyPointsLagAndKeepsAllInside)
{
  std::mt19937 random(1);
  std::vector<double> inverses(400);
  LagCounts counts;
  for (double &inverse : inverses)
  {
    inverse = std::exp2(8.0 * static_cast<double>(random()) / std::mt19937::max() - 2);
    counts.add(inverse, Lanes(Lanes::Register{1, 0, 0, 0}));
  }
  const auto n_lagging = [&inverses](const double step)
  {
    return std::count_if(inverses.begin(), inverses.end(),
                         [step](const double inverse)
                         { return own_step(step, inverse, Settings().share_when_lagging).values[0] < step; });
  };
  for (const int most : {0, 20, 200})
  {
    const double step = counts.longest_step(most);
    EXPECT_LE(n_lagging(step), most);
    EXPECT_GT(n_lagging(1.05 * step), most);
    for (const double inverse : inverses)
      EXPECT_LT(own_step(step, inverse, Settings().share_when_lagging).values[0] * inverse, 1);
  }
  EXPECT_EQ(counts.longest_step(400), 1);
}

TEST(ConicSolver, ElasticPartsShareTheLoadByTheirStiffness)
{
  Programme programme = disc_and_bar();
  programme.sets[0].compliance = 1;
  programme.sets[0].layers[0].compliance = 3;
  programme.volumes = {1};
  programme.core_prestrains = {{0, 0, 0}};
  programme.layer_prestrains = {0};
  programme.fixed_load_factor = 0;
  const Solution solution = Solver().solve(programme, closely());
  EXPECT_NEAR(solution.cores[0][0], 0.75, 1e-6);
  EXPECT_NEAR(solution.layer_values[0], 0.25, 1e-6);
}

TEST(ConicSolver, ALayerIsUsedOnlyIfItEarnsItsPrice)
{
  // Along the load (1, 0), a unit of the layer adds one to lambda.
  for (const auto &[price, used] : {std::pair(0.9, 1.0), {1.1, 0.0}})
  {
    Programme programme = disc_and_bar();
    programme.growing_load = {1, 0};
    programme.held_load = {0, 0};
    programme.sets[0].layers[0].lowest = 0;
    programme.sets[0].layers[0].price = price;
    const Solution solution = Solver().solve(programme, closely());
    EXPECT_NEAR(solution.layer_values[0], used, 1e-6);
    EXPECT_NEAR(solution.load_factor, 2 + used, 1e-6);
  }
}

TEST(ConicSolver, SaysThatItFailedOrWasCancelled)
{
  Programme programme = disc_and_bar();
  EXPECT_EQ(Solver().solve(programme, closely([] { return true; })).status, Status::cancelled);
  programme.held_load = {40, -30};
  const Solution solution = Solver().solve(programme, {});
  EXPECT_EQ(solution.status, Status::failed);
  EXPECT_GT(solution.imbalance, 0.1);
}
}
}
