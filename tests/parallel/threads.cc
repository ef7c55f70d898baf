#include <support/models.h>
#include <traglast/parallel/process.h>
#include <traglast/parallel/threads.h>

#include <deal.II/base/multithread_info.h>

#include <future>

namespace Traglast::Testing
{
namespace
{
class Halves : public testing::Test
{
protected:
  void SetUp() override
  {
    set_n_threads(2);
    dealii::MultithreadInfo::set_thread_limit(2);
  }
  void TearDown() override
  {
    set_n_threads(before);
    dealii::MultithreadInfo::set_thread_limit(1);
  }

private:
  const std::size_t before = n_threads();
};

TEST_F(Halves, AreEachDoneOnceWhoeverTakesThem)
{
  constexpr int n_rounds = 20000;
  std::array<int, 2> of_first = {};
  std::array<int, 2> of_second = {};
  const auto count = [](std::array<int, 2> &counts, const int n)
  {
    for (int round = 0; round < n; ++round)
      in_halves([&counts](const unsigned int half) { ++counts[half]; });
  };
  run_both(
    {}, [&] { count(of_first, n_rounds); }, [&] { count(of_second, n_rounds / 10); });
  EXPECT_THAT(of_first, testing::Each(n_rounds));
  EXPECT_THAT(of_second, testing::Each(n_rounds / 10));
}

TEST_F(Halves, RunAtTheSameTime)
{
  if (dealii::MultithreadInfo::n_threads() < 2)
    GTEST_SKIP() << "the environment allows one thread";
  std::array<std::promise<void>, 2> starts;
  std::array<std::future_status, 2> saw_other = {};
  run_with_help({},
                [&]
                {
                  in_halves(
                    [&](const unsigned int half)
                    {
                      starts[half].set_value();
                      saw_other[half] = starts[1 - half].get_future().wait_for(std::chrono::minutes(1));
                    });
                });
  EXPECT_THAT(saw_other, testing::Each(std::future_status::ready));
}

TEST_F(Halves, PassOnWhatTheyThrow)
{
  for (const unsigned int failing : {0U, 1U})
  {
    const auto work = [failing](const unsigned int half)
    {
      if (half == failing)
        throw std::range_error("half");
    };
    EXPECT_THROW(run_with_help({}, [&work] { in_halves(work); }), std::range_error);
  }
}

TEST_F(Halves, GiveTheBoundsOfOneThreadToTheLastDigit)
{
  const Collapse helped = collapse_of(shipped_text("tied_arch"), 0.02);
  set_n_threads(1);
  const Collapse alone = collapse_of(shipped_text("tied_arch"), 0.02);
  EXPECT_EQ(lower_of(helped), lower_of(alone));
  EXPECT_EQ(upper_of(helped), upper_of(alone));
}
}
}
