#include <support/models.h>
#include <support/runs.h>
#include <traglast/output/result_folder.h>

#include <boost/algorithm/string/replace.hpp>

#include <csignal>

namespace Traglast::Testing
{
namespace
{
TEST(ResultFiles, TheWrittenParametersRepeatTheRun)
{
  const Workshop first;
  const Workshop second;
  ASSERT_EQ(first.run({shipped("corbel"), "--set", "Title = <a> & \"b\"", "--set", "Load bearing/Force = 0, -400 kN"})
              .exit_status,
            0);
  ASSERT_EQ(second.run({first.result("parameters.prm").string()}).exit_status, 0);
  for (const char *file :
       {"parameters.prm", "stress_field.vtu", "mechanism.vtu", "bars.vtu", "cracks.vtu", "load_path.csv", "model.svg"})
  {
    EXPECT_FALSE(text_of(first.result(file)).empty()) << file;
    EXPECT_TRUE(text_of(first.result(file)) == text_of(second.result(file))) << file;
  }
  EXPECT_EQ(second.summary().at("title"), "<a> & \"b\"");
  EXPECT_THAT(text_of(second.result("model.svg")), testing::Not(testing::HasSubstr("<a>")));
}

TEST(ResultFiles, StaleResultsGoAndForeignFilesStay)
{
  const Workshop workshop;
  workshop.write("results/parameters.prm", "# mine");
  workshop.write("results/load_path/step_9999.vtu", "mine");
  ASSERT_EQ(workshop.run({shipped("deep_beam"), "--set", "Analysis/Export programmes = true"}).exit_status, 0);
  EXPECT_THAT(text_of(workshop.result("lower.cbf")), testing::HasSubstr("OBJSENSE\nMAX"));
  ASSERT_EQ(workshop.run({shipped("deep_beam"), "--set", "Analysis/Methods = bounds"}).exit_status, 0);
  for (const char *file : {"lower.cbf", "load_path.csv", "load_path/step_0001.vtu"})
    EXPECT_FALSE(std::filesystem::exists(workshop.result(file))) << file;
  EXPECT_EQ(text_of(workshop.result("parameters.prm")), "# mine");
  EXPECT_EQ(text_of(workshop.result("load_path/step_9999.vtu")), "mine");
}

TEST(ResultFiles, NoNameOverwritesAFileOfTheUsers)
{
  const Workshop first;
  const std::vector<std::string> arguments = {shipped("deep_beam"), "--set", "Analysis/Export programmes = true"};
  ASSERT_EQ(first.run(arguments).exit_status, 0);
  const Workshop workshop;
  std::vector<std::string> names;
  for (const std::filesystem::directory_entry &entry : std::filesystem::recursive_directory_iterator(first.result("")))
    if (entry.is_regular_file())
      workshop.write("results/" + names.emplace_back(entry.path().lexically_relative(first.result("")).string()),
                     "mine");
  // The second run finds earlier results, and so takes the way through the folder of unfinished ones.
  for (int run = 0; run < 2; ++run)
    EXPECT_THAT(workshop.run(arguments).out, testing::HasSubstr("that result is 'summary_as_used.json'"));
  EXPECT_THAT(workshop.run({"--check", shipped("deep_beam")}).out, testing::HasSubstr("model_as_used.svg"));
  for (std::string name : names)
  {
    EXPECT_EQ(text_of(workshop.result(name)), "mine") << name;
    EXPECT_TRUE(std::filesystem::exists(workshop.result(name.insert(name.rfind('.'), "_as_used")))) << name;
  }
  EXPECT_THAT(text_of(workshop.result("load_path_as_used.pvd")), testing::HasSubstr("step_0001_as_used.vtu"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(ResultFiles, TwoRunsDoNotShareAFolder)
{
  const Workshop workshop;
  {
    ResultFolder taken(workshop.result(""));
    taken.claim();
    const Outcome refused = workshop.run({shipped("deep_beam")});
    EXPECT_EQ(refused.exit_status, 1);
    EXPECT_THAT(refused.errors, testing::HasSubstr("another run is writing there"));
  }
  const auto as_task = [&workshop](const std::string &task, const std::string &folder)
  {
    return workshop.execute({"/usr/bin/env", "SLURM_JOB_ID=7", "SLURM_STEP_ID=0", "SLURM_STEP_NUM_TASKS=2",
                             "SLURM_PROCID=" + task, std::string(BUILD_ROOT) + "/traglast", shipped("deep_beam"),
                             "--set", "Analysis/Methods = bounds", "--output", folder});
  };
  EXPECT_THAT(as_task("0", "results").errors, testing::HasSubstr("--mpi=pmix"));
  const std::string summary = text_of(workshop.result("summary.json"));
  EXPECT_THAT(as_task("1", "results").errors, testing::HasSubstr("another task of this srun writes there"));
  EXPECT_EQ(text_of(workshop.result("summary.json")), summary);
  EXPECT_EQ(as_task("1", "own").exit_status, 0);
}

TEST(ResultFiles, CheckOnlyDraws)
{
  const Workshop workshop;
  EXPECT_EQ(workshop.run({"--check", shipped("dapped_end")}).exit_status, 0);
  EXPECT_THAT(text_of(workshop.result("model.svg")), testing::HasSubstr("hangers"));
  EXPECT_FALSE(std::filesystem::exists(workshop.result("summary.json")));
}

TEST(Resume, AKilledRunEndsAsAnUnbrokenOne)
{
  const Workshop unbroken;
  const Workshop broken;
  ASSERT_EQ(unbroken.run({shipped("corbel")}).exit_status, 0);
  ASSERT_EQ(broken.run({shipped("corbel")}, SIGKILL, "step 7 ").exit_status, -SIGKILL);
  EXPECT_EQ(broken.summary().at("load_path").at("ending"), "unfinished");
  const Outcome resumed = broken.run({shipped("corbel"), "--resume"});
  EXPECT_EQ(resumed.exit_status, 0) << resumed.errors;
  EXPECT_THAT(resumed.out,
              testing::AllOf(testing::HasSubstr("resumed after step"), testing::Not(testing::HasSubstr("step 3 "))));
  EXPECT_EQ(text_of(broken.result("load_path.csv")), text_of(unbroken.result("load_path.csv")));
  EXPECT_EQ(broken.summary().at("load_path"), unbroken.summary().at("load_path"));
  EXPECT_TRUE(std::filesystem::exists(broken.result("load_path/step_0002.vtu")));
}

TEST(Resume, RefusesAChangedModelAndADamagedOrNewerCheckpoint)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({shipped("deep_beam")}).exit_status, 0);
  const std::string sound = text_of(workshop.result("load_path.checkpoint"));
  const auto expect_refusal =
    [&workshop](const std::string &checkpoint, const std::string &setting, const std::string &cause)
  {
    workshop.write("results/load_path.checkpoint", checkpoint);
    const Outcome outcome = workshop.run({shipped("deep_beam"), "--resume", "--set", setting});
    EXPECT_EQ(outcome.exit_status, 2);
    EXPECT_THAT(outcome.errors, testing::HasSubstr(cause));
    EXPECT_TRUE(text_of(workshop.result("load_path.checkpoint")) == checkpoint);
  };
  expect_refusal(sound, "Panel wall/Thickness = 210 mm", "the model has changed");
  expect_refusal(sound.substr(0, sound.size() / 2), "Title = x", "damaged");
  expect_refusal(boost::replace_first_copy(sound, "\"failed_steps\":0", "\"failed_steps\":1"), "Title = x", "damaged");
  expect_refusal(boost::replace_first_copy(sound, "\"format\": 3", "\"format\": 99"), "Title = x", "format 99");
}

TEST(Plugins, ALibraryBesideTheFileBringsItsMaterial)
{
  const Workshop workshop;
  const std::string file =
    workshop.write("models/plate.prm", text_of(PROJECT_ROOT "/examples/von_mises/steel_plate.prm"));
  EXPECT_THAT(workshop.run({file}).errors, testing::HasSubstr("plate.prm:5:"));
  std::filesystem::copy_file(BUILD_ROOT "/libtest_plugin.so", workshop.folder / "models/libvon_mises.so");
  ASSERT_EQ(workshop.run({file}).exit_status, 0);
  EXPECT_LE(workshop.summary().at("lower_bound"), 2.5);
  EXPECT_GE(workshop.summary().at("upper_bound"), 2.5);
  EXPECT_NEAR(workshop.summary().at("load_path").at("collapse_factor"), 2.5, 1e-3);
  const Outcome check = workshop.check_result();
  EXPECT_EQ(check.exit_status, 3);
  EXPECT_THAT(check.out, testing::ContainsRegex("Lower bound +2.[0-9]* holds.*is a plugin's"));
  EXPECT_THAT(workshop.run({"--parameters", file}).out, testing::HasSubstr("Model = von Mises"));
}
}
}
