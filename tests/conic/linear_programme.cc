#include <traglast/conic/linear_programme.h>

#include <gtest/gtest.h>

#include <cmath>

namespace Traglast::Conic
{
namespace
{
TEST(LinearProgramme, GrowsBetweenSolvesAndGivesItsPrices)
{
  LinearProgramme programme;
  const LinearProgramme::Variable x = programme.add_variable({0, 3}, 2);
  const LinearProgramme::Variable y = programme.add_variable({}, 1);
  const LinearProgramme::Row sum = programme.add_row({0, 5});
  programme.add(sum, x, 1);
  programme.add(sum, y, 1);
  ASSERT_TRUE(programme.solve());
  EXPECT_DOUBLE_EQ(programme.value_of(y), 2);
  EXPECT_DOUBLE_EQ(programme.price_of(sum), 1);
  EXPECT_DOUBLE_EQ(programme.worth_of(x), 1);

  const LinearProgramme::Row excess = programme.add_row({-LinearProgramme::unlimited, 0});
  programme.add(excess, x, 1);
  programme.add(excess, y, -1);
  ASSERT_TRUE(programme.solve());
  EXPECT_DOUBLE_EQ(programme.value_of(x), 2.5);

  programme.limit_variable(x, {2.9, 3});
  EXPECT_FALSE(programme.solve());
  programme.set_gain(y, std::nan(""));
  EXPECT_FALSE(programme.solve());
}
}
}
