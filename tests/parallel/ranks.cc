#include <support/ranks.h>

#include <csignal>

namespace Traglast::Testing
{
namespace
{
TEST(SeveralRanks, AgreeWithOneProcessOnAWall) { expect_ranks_to_agree("corbel", "automatic", {3}); }

TEST(SeveralRanks, AgreeWithOneProcessInSpace) { expect_ranks_to_agree("t_beam", "automatic", {2}); }

TEST(SeveralRanks, AgreeWithOneProcessWhenMumpsHasTheWholeMatrix) { expect_ranks_to_agree("deep_beam", "mumps", {2}); }

TEST(SeveralRanks, GiveAStudyTheResultsOfOneProcess)
{
  const Workshop alone;
  ASSERT_EQ(alone.run({shipped("cookbooks/study")}).exit_status, 0);
  for (const int n_ranks : {3})
  {
    SCOPED_TRACE(testing::Message() << n_ranks << " ranks");
    const Workshop shared;
    ASSERT_EQ(shared.run_on(n_ranks, {shipped("cookbooks/study")}).exit_status, 0);
    EXPECT_EQ(text_of(shared.result("study.csv")), text_of(alone.result("study.csv")));
  }
}

TEST(LinearSolvers, AgreeInOneProcess)
{
  const Workshop own;
  own.run(on_fixed_mesh("corbel"));
  for (const char *solver : {"cholmod", "mumps"})
  {
    const Workshop other;
    other.run(on_fixed_mesh("corbel", solver));
    expect_agreement(own, other);
  }
}

TEST(SeveralRanks, RepeatAnAdaptiveRunToTheLastDigit)
{
  const Workshop first;
  const Workshop second;
  for (const Workshop *workshop : {&first, &second})
    ASSERT_EQ(
      workshop
        ->run_on(3, {shipped("deep_beam"), "--set", "Analysis/Mesh size = 1 m", "--set", "Analysis/Target gap = 0.5 %",
                     "--set", "Analysis/Methods = bounds, load path", "--set", "Analysis/Linear solver = repeatable"})
        .exit_status,
      0);
  for (const char *file : {"stress_field.vtu", "mechanism.vtu", "load_path.csv"})
    EXPECT_TRUE(text_of(first.result(file)) == text_of(second.result(file))) << file;
  // Nielsen (1971)
  const double exact = 4 * 0.1 / 1.1 * 20 * 200 / 9 / 100;
  EXPECT_LE(first.summary().at("lower_bound"), exact);
  EXPECT_GE(first.summary().at("upper_bound"), exact);
}

TEST(SeveralRanks, TraceTheDiagramOfOneProcess)
{
  const Workshop alone;
  const Workshop shared;
  const std::vector<std::string> arguments = {shipped("cookbooks/box"), "--set", "Interaction/Maximum points = 4",
                                              "--set", "Analysis/Methods = bounds"};
  const int status = alone.run(arguments).exit_status;
  ASSERT_EQ(shared.run_on(2, arguments).exit_status, status);
  EXPECT_EQ(shared.summary().at("interaction").at("inner"), alone.summary().at("interaction").at("inner"));
}

TEST(SeveralRanks, RefuseBadInputWithOneMessage)
{
  const Outcome outcome = Workshop().run_on(3, {shipped("corbel"), "--set", "Analysis/Target gap = wide"});
  EXPECT_EQ(outcome.exit_status, 2);
  EXPECT_THAT(outcome.errors, testing::HasSubstr("where a number belongs"));
  EXPECT_EQ(outcome.errors.find("where a number belongs"), outcome.errors.rfind("where a number belongs"));
}

TEST(SeveralRanks, AllEndWhenOneFails)
{
  const Workshop workshop;
  workshop.write("only_for_0.prm", shipped_text("corbel"));
  std::vector<std::string> command = launcher(2);
  command.insert(command.end(), {"/bin/sh", "-c", "exec '" BUILD_ROOT "/traglast' only_for_$OMPI_COMM_WORLD_RANK.prm"});
  const Outcome outcome = workshop.execute(command);
  EXPECT_EQ(outcome.exit_status, 2);
  EXPECT_THAT(outcome.errors, testing::ContainsRegex("cannot read 'only_for_1.prm'.*on rank 1"));
}

TEST(SeveralRanks, ProveNothingIfTheirInputDiffers)
{
  std::vector<std::string> command = launcher(2);
  command.insert(command.end(), {"/bin/sh", "-c",
                                 "exec '" BUILD_ROOT "/traglast' '" + shipped("deep_beam") +
                                   "' --set \"Analysis/Target gap = 1$OMPI_COMM_WORLD_RANK %\""});
  const Outcome outcome = Workshop().execute(command);
  EXPECT_EQ(outcome.exit_status, 1);
  EXPECT_THAT(outcome.errors, testing::HasSubstr("the ranks have different input"));
}

TEST(SeveralRanks, KeepTheirBoundsAtSigtermAndResume)
{
  const Workshop workshop;
  std::vector<std::string> arguments = {shipped("wall_with_opening"), "--set", "Analysis/Methods = bounds", "--set",
                                        "Analysis/Target gap = 0.5 %"};
  // The launcher passes the signal on only after a second.
  workshop.run_on(2, arguments, SIGTERM, "round 2");
  const nlohmann::json stopped = workshop.summary();
  ASSERT_EQ(stopped.at("status"), "gap not reached");
  EXPECT_EQ(workshop.check_result().exit_status, 0);

  arguments.emplace_back("--resume");
  const Outcome resumed = workshop.run(arguments);
  ASSERT_EQ(resumed.exit_status, 0) << resumed.errors;
  EXPECT_THAT(resumed.out, testing::HasSubstr("bounds, resumed"));
  EXPECT_GE(workshop.summary().at("lower_bound"), stopped.at("lower_bound"));
  EXPECT_LE(workshop.summary().at("lower_bound"), 1.113);
  EXPECT_GE(workshop.summary().at("upper_bound"), 1.098);
  EXPECT_FALSE(std::filesystem::exists(workshop.result("bounds.checkpoint")));
}
}
}
