#include <support/ranks.h>

namespace Traglast::Testing
{
namespace
{
/// Runs the program on hosts of the test's own. The shell of the second rank does its `mischief` first.
Outcome run_on_hosts(const Workshop &workshop, const int n_hosts, const std::vector<std::string> &arguments,
                     const std::string &mischief = ":")
{
  const std::string script = PROJECT_ROOT "/tests/parallel/on_hosts";
  const std::string program = BUILD_ROOT "/traglast";
  const std::string start =
    "hostname > host_$OMPI_COMM_WORLD_RANK; if [ $OMPI_COMM_WORLD_RANK = 1 ]; then " + mischief + "; fi; exec \"$@\"";
  std::vector<std::string> command = {"/usr/bin/timeout", "120", script, MPI_LAUNCHER, std::to_string(n_hosts)};
  command.insert(command.end(), {"/bin/sh", "-c", start, "sh", program, "--output", "results"});
  command.insert(command.end(), arguments.begin(), arguments.end());
  return workshop.execute(command);
}

constexpr int no_namespaces = 77;
constexpr int timed_out = 124;

std::vector<std::string> in_pieces(std::vector<std::string> arguments)
{
  arguments.insert(arguments.end(), {"--set", "Analysis/Pieces from = 1"});
  return arguments;
}

void expect_one_message(const Outcome &outcome, const std::string &pattern)
{
  EXPECT_EQ(outcome.exit_status, 1);
  EXPECT_THAT(outcome.errors, testing::ContainsRegex("traglast: " + pattern));
  EXPECT_EQ(outcome.errors.find("traglast: "), outcome.errors.rfind("traglast: ")) << outcome.errors;
}

TEST(SeveralRanks, AgreeOnSeparateHostsAndWritePiecesThatTheCheckerReads)
{
  const Workshop shared;
  const Outcome outcome = run_on_hosts(shared, 3, in_pieces(on_fixed_mesh("corbel")));
  if (outcome.exit_status == no_namespaces)
    GTEST_SKIP() << outcome.errors;
  const Workshop alone;
  ASSERT_EQ(outcome.exit_status, alone.run(on_fixed_mesh("corbel")).exit_status) << outcome.errors;
  EXPECT_NE(text_of(shared.folder / "host_0"), text_of(shared.folder / "host_2"));
  expect_agreement(alone, shared);
  EXPECT_FALSE(std::filesystem::exists(shared.result("stress_field.vtu")));
  EXPECT_THAT(text_of(shared.result("load_path.pvd")), testing::HasSubstr(".pvtu"));
  EXPECT_EQ(shared.check_result().exit_status, 0);

  for (const std::string field : {"mechanism", "stress_field"})
  {
    const std::string piece = "results/pieces/" + field + "_0001.vtu";
    const std::string right = text_of(shared.folder / piece);
    shared.write(piece, text_of(shared.result("pieces/" + field + "_0002.vtu")));
    EXPECT_EQ(shared.check_result().exit_status, 1) << piece;
    shared.write(piece, right);
  }

  shared.run(on_fixed_mesh("corbel"));
  EXPECT_FALSE(std::filesystem::exists(shared.result("pieces")));
  EXPECT_FALSE(std::filesystem::exists(shared.result("stress_field.pvtu")));
}

TEST(SeveralRanks, EndWhenOneIsKilledAndResumeInAnotherNumber)
{
  std::vector<std::string> arguments =
    in_pieces({shipped("deep_beam"), "--set", "Analysis/Methods = load path", "--set", "Analysis/Mesh size = 150 mm"});
  const Workshop shared;
  const Outcome killed = run_on_hosts(
    shared, 2, arguments, "(until [ -e results/load_path/step_0003.pvtu ]; do sleep 0.002; done; kill -KILL $$) & :");
  if (killed.exit_status == no_namespaces)
    GTEST_SKIP() << killed.errors;
  ASSERT_THAT(killed.exit_status, testing::Not(testing::AnyOf(0, timed_out)));

  const Workshop alone;
  ASSERT_EQ(alone.run(arguments).exit_status, 0);
  arguments.emplace_back("--resume");
  const Outcome resumed = run_on_hosts(shared, 3, arguments);
  ASSERT_EQ(resumed.exit_status, 0) << resumed.errors;
  EXPECT_THAT(resumed.out, testing::HasSubstr("load path, resumed after step"));
  EXPECT_NEAR(shared.summary().at("load_path").at("collapse_factor").get<double>() /
                alone.summary().at("load_path").at("collapse_factor").get<double>(),
              1, 1e-4);
  EXPECT_TRUE(std::filesystem::exists(shared.result("pieces/step_0001_0001.vtu")));
}

TEST(SeveralRanks, GiveOneMessageWhenTheDiskOfOneIsFull)
{
  const Workshop workshop;
  const Outcome outcome = run_on_hosts(workshop, 2, in_pieces(on_fixed_mesh("corbel")),
                                       "mkdir -p results/pieces; mount -t tmpfs -o size=4k none results/pieces");
  if (outcome.exit_status == no_namespaces)
    GTEST_SKIP() << outcome.errors;
  expect_one_message(outcome, "cannot write 'results/pieces/[a-z_]*_0001.vtu': No space left");
  EXPECT_FALSE(std::filesystem::exists(workshop.result("stress_field.pvtu")));
}

TEST(SeveralRanks, GiveOneMessageWhenOneLacksMemory)
{
  const Workshop workshop;
  const Outcome outcome =
    run_on_hosts(workshop, 2, {shipped("deep_beam"), "--set", "Analysis/Mesh size = 15 mm"}, "ulimit -d 400000");
  if (outcome.exit_status == no_namespaces)
    GTEST_SKIP() << outcome.errors;
  expect_one_message(outcome, "out of memory.*on rank 1");
}

TEST(SeveralRanks, AgreeWithOneOnTheTutorialWhosePlateauIsNearItsUpperBound)
{
  std::vector<std::vector<std::array<double, 4>>> curves;
  for (const int n_ranks : {1, 2})
  {
    std::vector<std::string> command = launcher(n_ranks);
    command.insert(command.end(), {BUILD_ROOT "/tutorial", PROJECT_ROOT "/examples/step_wall/step_wall.prm"});
    const Workshop workshop;
    const Outcome outcome = workshop.execute(command);
    ASSERT_EQ(outcome.exit_status, 0) << outcome.out << outcome.errors;
    std::istringstream table(text_of(workshop.result("../output/step_wall/curve.csv").lexically_normal()));
    std::string header;
    table >> header;
    std::array<double, 4> row = {};
    curves.emplace_back();
    for (char comma = 0; table >> row[0] >> comma >> row[1] >> comma >> row[2] >> comma >> row[3];)
      curves.back().push_back(row);
    const auto [displacement, plateau, lower, upper] = curves.back().at(curves.back().size() - 1);
    EXPECT_GE(plateau, lower);
    EXPECT_LE(plateau, 1.03 * upper);
  }
  ASSERT_EQ(curves[0].size(), curves[1].size());
  for (std::size_t step = 0; step < curves[0].size(); ++step)
    EXPECT_NEAR(curves[0][step][1], curves[1][step][1], 1e-6) << step;
}

TEST(SeveralRanks, CheckTheirPatches)
{
  std::vector<std::string> command = launcher(3);
  command.insert(command.end(), {BUILD_ROOT "/rank_tests", "--gtest_color=no"});
  const Outcome outcome = Workshop().execute(command);
  EXPECT_EQ(outcome.exit_status, 0) << outcome.out << outcome.errors;
  EXPECT_THAT(outcome.out, testing::ContainsRegex("PASSED  . [1-9]"));
}
}
}
