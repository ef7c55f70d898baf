#include <traglast/bounds/schedule.h>

#include <gtest/gtest.h>

namespace Traglast::Testing
{
namespace
{
const Schedule to_two_per_cent = {Question::collapse_factor, 0.02};

/// With checked bounds, on two meshes of 1,000 cells.
Standing between(const double lower, const double upper)
{
  Standing standing = {lower, upper, lower};
  standing.of_lower.n_cells = standing.of_upper.n_cells = 1000;
  return standing;
}

Standing heading_for(const double estimate, const double upper)
{
  Standing standing = between(0, upper);
  standing.estimate = estimate;
  standing.owes_bound = true;
  return standing;
}

TEST(Schedule, EndsWhenTheCheckedBoundsCloseAndNotOnAnEstimate)
{
  EXPECT_EQ(to_two_per_cent.ending({between(2, 2.039)}), Ending::gap_closed);
  EXPECT_FALSE(to_two_per_cent.ending({between(2, 2.041)}));
  EXPECT_FALSE(to_two_per_cent.ending({heading_for(2, 2.01)}));
}

TEST(Schedule, AQuestionOfCarryingEndsOnceOneLiesOutsideTheBracket)
{
  const Schedule whether = {Question::is_carried, 0.02};
  const Schedule how_far = {Question::is_carried_or_how_far, 0.02};
  EXPECT_FALSE(whether.ending({between(0.999, 1.001)}));
  EXPECT_EQ(whether.ending({between(1, 5)}), Ending::carried);
  EXPECT_EQ(whether.ending({between(0.1, 0.9)}), Ending::not_carried);
  EXPECT_FALSE(how_far.ending({between(0.1, 0.9)}));
  EXPECT_EQ(how_far.ending({between(0.89, 0.9)}), Ending::not_carried);
}

TEST(Schedule, ALoadThatOnlyTheAllowanceCarriesIsNotCarried)
{
  Standing standing = between(3, 3.01);
  standing.obstacle = Ending::no_strength;
  EXPECT_EQ((Schedule{Question::is_carried, 0.02}.ending({standing})), Ending::no_strength);
  EXPECT_EQ(to_two_per_cent.ending({standing}), Ending::no_strength);
}

TEST(Schedule, AClosedGapOutranksTheTimeLimit)
{
  for (const auto &[upper, ending] : {std::pair(1.01, Ending::gap_closed), std::pair(1.5, Ending::time_limit)})
  {
    Standing standing = between(1, upper);
    standing.stop = Ending::time_limit;
    EXPECT_EQ(to_two_per_cent.ending({standing}), ending);
  }
}

TEST(Schedule, GivesUpAfterThreeRoundsWhoseSolvesStallAndGainNothing)
{
  History history = {between(1, 2)};
  for (unsigned int round = 1; round <= 3; ++round)
  {
    EXPECT_FALSE(to_two_per_cent.ending(history));
    history.emplace_back(between(1, 2)).n_stalled_solves = round;
  }
  EXPECT_EQ(to_two_per_cent.ending(history), Ending::stalled);
  history.back().of_upper.can_grow = false;
  EXPECT_EQ(to_two_per_cent.ending(history), Ending::cell_limit);
  history.back().lower = 1.1;
  EXPECT_FALSE(to_two_per_cent.ending(history));
}

TEST(Schedule, NobodyRestsAfterAStall)
{
  History history = {between(1, 2), between(1, 2)};
  history.back().of_lower.n_cells = 10000;
  EXPECT_FALSE(to_two_per_cent.next_round(history).runs_lower);
  history.back().n_stalled_solves = 1;
  EXPECT_TRUE(to_two_per_cent.next_round(history).runs_lower);
}

TEST(Schedule, AtTheLimitOfCellsAnEstimateStillBecomesABound)
{
  Standing full = heading_for(1, 2);
  full.of_lower.can_grow = full.of_upper.can_grow = false;
  EXPECT_FALSE(to_two_per_cent.ending({full}));
  EXPECT_LT(to_two_per_cent.bound_to_seek({full}).value(), 0);
  full.owes_bound = false;
  EXPECT_EQ(to_two_per_cent.ending({full}), Ending::cell_limit);
}

TEST(Schedule, SeeksABoundOnceItWouldCloseTheGapOrTimeRunsOn)
{
  EXPECT_FALSE(to_two_per_cent.bound_to_seek({heading_for(1.9, 2.04)}));
  EXPECT_DOUBLE_EQ(to_two_per_cent.bound_to_seek({heading_for(2.01, 2.04)}).value(), 2);
  Standing late = heading_for(1.9, 2.04);
  late.is_late = true;
  EXPECT_TRUE(to_two_per_cent.bound_to_seek({heading_for(1.8, 2.04), late}));
  EXPECT_FALSE(to_two_per_cent.bound_to_seek({late, late}));
}

TEST(Schedule, TheSearchThatGainsLittleRests)
{
  const Plan first = to_two_per_cent.next_round({between(1, 2)});
  EXPECT_TRUE(first.runs_lower && first.runs_upper);
  const Plan plan = to_two_per_cent.next_round({between(1, 2), between(1.001, 1.5)});
  EXPECT_FALSE(plan.runs_lower);
  EXPECT_TRUE(plan.runs_upper);
}

TEST(Schedule, AStuckUpperSearchTriesTheLowerMeshButNotTheSameOneTwice)
{
  History history = {between(1, 2), between(1.5, 2)};
  const double wanted = to_two_per_cent.next_round(history).borrows_below.value();
  EXPECT_GT(wanted, 1.5);
  EXPECT_LT(wanted, 2);
  history.emplace_back(between(1.6, 2)).has_borrowed = true;
  EXPECT_FALSE(to_two_per_cent.next_round(history).borrows_below);
  history.back().of_lower.n_cells = 2500;
  EXPECT_TRUE(to_two_per_cent.next_round(history).borrows_below);
}

TEST(Schedule, SolvesGetMoreAccurateAsTheBracketNarrows)
{
  const double last = to_two_per_cent.accuracy(between(1, 1.03));
  EXPECT_LT(last, to_two_per_cent.target_gap / 10);
  EXPECT_GT(to_two_per_cent.accuracy(between(1, 2)), last);
}
}
}
