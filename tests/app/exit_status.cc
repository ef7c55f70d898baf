#include <support/models.h>
#include <support/runs.h>

#include <csignal>

namespace Traglast::Testing
{
namespace
{
class ExitStatus : public testing::Test
{
protected:
  void expect_ending(const Outcome &outcome, const int exit_status, const std::string &status,
                     const std::string &message) const
  {
    EXPECT_EQ(outcome.exit_status, exit_status) << outcome.errors;
    EXPECT_EQ(workshop.summary().at("status"), status);
    EXPECT_THAT(workshop.summary().at("message").get<std::string>(), testing::HasSubstr(message));
    EXPECT_THAT(outcome.out, testing::Not(testing::ContainsRegex("[^a-z](nan|inf)[^a-z]")));
  }

  void expect_true_bounds_of_the_opening() const
  {
    EXPECT_GT(workshop.summary().at("lower_bound"), 0.5);
    EXPECT_LE(workshop.summary().at("lower_bound"), 1.113);
    EXPECT_GE(workshop.summary().at("upper_bound"), 1.098);
    EXPECT_EQ(workshop.check_result().exit_status, 0);
  }

  const Workshop workshop;
  const std::string block = material({{0, 0.1}, {90, 0.1}}) + plain_rectangle();
  const std::string foot = support("foot", "0,0; 1000,0", "fixed");
  const std::string pull = section("Load pull", {{"Line", "0,700; 1000,700"}, {"Line load", "0, 100"}});
};

TEST_F(ExitStatus, ZeroWhenConverged)
{
  expect_ending(workshop.run_text(block + foot + pull), 0, "converged", "within the target");
  EXPECT_EQ(workshop.run_text(block + foot + pull, {"--quiet"}).out, "");
  for (const char *option : {"--help", "--version", "--parameters"})
    EXPECT_EQ(workshop.run({option}).exit_status, 0);
}

TEST_F(ExitStatus, OneWhenResultsCannotBeWritten)
{
  workshop.write("results", "a file is in the way");
  const Outcome outcome = workshop.run_text(block + foot + pull);
  EXPECT_EQ(outcome.exit_status, 1);
  EXPECT_THAT(outcome.errors, testing::HasSubstr("cannot write 'results'"));
  EXPECT_EQ(text_of(workshop.folder / "results"), "a file is in the way");
}

TEST_F(ExitStatus, TwoForBadInput)
{
  const Outcome outcome = workshop.run_text("\nset Titel = x\n" + block + foot + pull);
  EXPECT_EQ(outcome.exit_status, 2);
  EXPECT_THAT(outcome.errors, testing::HasSubstr("model.prm:2: 'Titel'"));
  EXPECT_FALSE(std::filesystem::exists(workshop.folder / "results"));
  EXPECT_EQ(workshop.run({"missing.prm"}).exit_status, 2);
  EXPECT_EQ(workshop.run({"--no-such-option"}).exit_status, 2);
  EXPECT_EQ(workshop.run({shipped("deep_beam"), "--set", "Analysis/Target gap = -1"}).exit_status, 2);
}

TEST_F(ExitStatus, ThreeAtTheCellLimit)
{
  expect_ending(workshop.run({shipped("wall_with_opening"), "--set", "Analysis/Maximum cells = 300"}), 3,
                "gap not reached", "Maximum cells");
  EXPECT_LE(workshop.summary().at("cells").at("lower"), 300);
  expect_true_bounds_of_the_opening();
}

TEST_F(ExitStatus, ThreeAtTheTimeLimit)
{
  expect_ending(workshop.run({shipped("wall_with_opening"), "--set", "Analysis/Time limit = 0.001"}), 3,
                "gap not reached", "Time limit");
}

TEST_F(ExitStatus, ThreeIfTheTimeLimitPassesWhileMeshing)
{
  for (const std::string option : {"--check", "--quiet"})
  {
    const Outcome outcome = workshop.run(
      {shipped("corbel"), option, "--set", "Analysis/Time limit = 0.001", "--set", "Analysis/Mesh size = 1.5"});
    EXPECT_EQ(outcome.exit_status, 3);
    EXPECT_THAT(outcome.errors, testing::HasSubstr("the 'Time limit' passed before the first mesh was made"));
  }
}

TEST_F(ExitStatus, ThreeIfTheTimeLimitPassesWhileTheRowOfAStudyIsMeshed)
{
  const Outcome outcome = workshop.run_text(
    shipped_text("corbel") +
      section("Study", {}, section("Range size", {{"Parameter", "Analysis/Mesh size"}, {"Values", "1.5"}})),
    {"--set", "Analysis/Time limit = 0.001"});
  EXPECT_EQ(outcome.exit_status, 3) << outcome.errors;
  EXPECT_THAT(text_of(workshop.result("study.csv")), testing::HasSubstr("passed before the first mesh was made"));
}

TEST_F(ExitStatus, ThreeAfterCtrlC)
{
  expect_ending(workshop.run({shipped("wall_with_opening")}, SIGINT, "round 2"), 3, "gap not reached", "interrupted");
  expect_true_bounds_of_the_opening();
}

TEST_F(ExitStatus, FourForAMechanism)
{
  expect_ending(workshop.run_text(block + pull), 4, "mechanism", "free to move");
  EXPECT_TRUE(std::filesystem::exists(workshop.result("mechanism.vtu")));
  expect_ending(workshop.run_text(block + pull, {"--set", "Analysis/Methods = load path"}), 4, "mechanism",
                "free to move");
  expect_ending(workshop.run_text(material({}) + plain_rectangle() + foot + pull), 4, "mechanism", "no strength");
}

TEST_F(ExitStatus, FourWhenOnlySupportsAreLoaded)
{
  expect_ending(workshop.run_text(block + pull + support("top", "0,700; 1000,700", "fixed")), 4, "no collapse",
                "supports only");
  EXPECT_TRUE(workshop.summary().at("upper_bound").is_null());
}

TEST_F(ExitStatus, FourWhenTheDeadLoadIsNotCarried)
{
  // The live load would relieve it, but comes too late.
  const std::string dead =
    section("Load heavy", {{"Line", "0,700; 1000,700"}, {"Line load", "0, -3000"}, {"Case", "dead"}});
  expect_ending(workshop.run_text(block + foot + pull + dead), 4, "dead load not carried", "the mechanism proves it");
  EXPECT_LT(workshop.summary().at("stages").at(0).at("upper_bound"), 1);
  EXPECT_GE(workshop.summary().at("stages").at(0).at("upper_bound"), 1.1 * fc * thickness / 3000);
  EXPECT_THAT(text_of(workshop.result("mechanism.vtu")), testing::HasSubstr("velocity"));
}
}
}
