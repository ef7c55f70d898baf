#include <traglast/conic/progress.h>

#include <gtest/gtest.h>

#include <cmath>

namespace Traglast::Conic
{
namespace
{
constexpr unsigned int most_steps = 100;
constexpr Residuals first_residuals = {1e4, 1};

/// Feeds it the same residuals until it stops.
unsigned int steps_until_it_stops(Progress &progress, const Residuals &residuals)
{
  unsigned int n_steps = 0;
  for (; progress.goes_on(); ++n_steps)
    progress.note(residuals);
  return n_steps;
}

TEST(Progress, IsSolvedOnlyWhenTheGapIsClosedAndTheForcesBalance)
{
  const Settings settings;
  Progress progress(settings, most_steps, first_residuals);
  for (const auto &[residuals, status] :
       {std::pair(Residuals{100, 0.5}, Status::failed), std::pair(Residuals{10, 1e-6}, Status::rough),
        std::pair(Residuals{0.9, 1e-3}, Status::closed), std::pair(Residuals{0.9, 1e-5}, Status::solved)})
  {
    EXPECT_TRUE(progress.goes_on());
    progress.note(residuals);
    EXPECT_EQ(progress.status(), status);
  }
  EXPECT_FALSE(progress.goes_on());
}

TEST(Progress, StopsASolveThatWandersLongBeforeItsLimit)
{
  const Settings settings;
  Progress progress(settings, most_steps, first_residuals);
  EXPECT_LT(steps_until_it_stops(progress, {50, 1e-3}), most_steps / 2);
  EXPECT_EQ(progress.status(), Status::rough);
}

TEST(Progress, LetsASlowSolveRunToItsLimit)
{
  const Settings settings;
  Progress progress(settings, most_steps, first_residuals);
  unsigned int n_steps = 0;
  for (; progress.goes_on(); ++n_steps)
    progress.note({first_residuals.gap * std::pow(0.95, n_steps), 1e-3});
  EXPECT_EQ(n_steps, most_steps);
}

TEST(Progress, BearsAnImbalanceOnlyOnceItHasCeasedToFall)
{
  Settings settings;
  settings.bearable_imbalance = 5e-3;
  Progress progress(settings, most_steps, first_residuals);
  EXPECT_GT(steps_until_it_stops(progress, {0.5, 1e-3}), 2);
  EXPECT_EQ(progress.status(), Status::solved);
}

TEST(Progress, FailsAtOnceWhenItsNumbersAreLost)
{
  const Settings settings;
  Progress progress(settings, most_steps, first_residuals);
  EXPECT_EQ(steps_until_it_stops(progress, {0.5, std::nan("")}), 1);
  EXPECT_EQ(progress.status(), Status::failed);
}
}
}
