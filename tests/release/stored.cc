#include <support/models.h>
#include <support/runs.h>

// The folder `stored` has files that the first release wrote, and `stored/second` those of the second. They never
// change.

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;
using testing::Not;

std::filesystem::path stored(const std::string &name) { return PROJECT_ROOT "/tests/release/stored/" + name; }

Outcome resume_stored(const Workshop &workshop, const std::string &model, const std::string &checkpoint,
                      std::vector<std::string> arguments = {})
{
  workshop.write("results/" + checkpoint, text_of(stored(model) / checkpoint));
  arguments.insert(arguments.end(), {(stored(model) / "parameters.prm").string(), "--resume"});
  return workshop.run(arguments);
}

nlohmann::json stored_summary(const std::string &model)
{
  return nlohmann::json::parse(text_of(stored(model) / "summary.json"));
}

/// Each key of the stored summary is still there, with a value of its type.
void expect_keys_of(const nlohmann::json &old, const nlohmann::json &now)
{
  for (const auto &[key, value] : old.items())
  {
    ASSERT_TRUE(now.contains(key)) << key;
    EXPECT_STREQ(now.at(key).type_name(), value.type_name()) << key;
    if (value.is_object())
      expect_keys_of(value, now.at(key));
  }
}

TEST(FirstRelease, ItsParametersGiveItsSummary)
{
  const Workshop workshop;
  const nlohmann::json old = stored_summary("straight_bar");
  workshop.write("results/summary.json", text_of(stored("straight_bar/summary.json")));
  ASSERT_EQ(workshop.run({stored("straight_bar/parameters.prm").string()}).exit_status, 0);
  expect_keys_of(old, workshop.summary());
  EXPECT_LE(workshop.summary().at("lower_bound"), old.at("upper_bound"));
  EXPECT_GE(workshop.summary().at("upper_bound"), old.at("lower_bound"));
  EXPECT_FALSE(std::filesystem::exists(workshop.result("summary_as_used.json")));
}

TEST(FirstRelease, ItsBoundsComeBackWithoutASolve)
{
  const Workshop workshop;
  const Outcome outcome =
    resume_stored(workshop, "straight_bar", "bounds.checkpoint", {"--set", "Analysis/Time limit = 1e-9"});
  EXPECT_THAT(outcome.out, HasSubstr("bounds, resumed")) << outcome.errors;
  const nlohmann::json content = nlohmann::json::parse(text_of(stored("straight_bar/bounds.checkpoint"))).at("content");
  EXPECT_EQ(workshop.summary().at("lower_bound"), content.at("lower").at("load_factor"));
  EXPECT_GE(workshop.summary().at("upper_bound"), stored_summary("straight_bar").at("lower_bound"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(FirstRelease, ItsCheckpointsResume)
{
  for (const char *model : {"straight_bar", "bent_bar"})
  {
    SCOPED_TRACE(model);
    const Workshop workshop;
    workshop.write("results/load_path.checkpoint", text_of(stored(model) / "load_path.checkpoint"));
    const Outcome outcome = resume_stored(workshop, model, "bounds.checkpoint");
    ASSERT_EQ(outcome.exit_status, 0) << outcome.errors;
    EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("bounds, resumed"), HasSubstr("resumed after step")));
    const nlohmann::json old = stored_summary(model);
    EXPECT_LE(workshop.summary().at("lower_bound"), old.at("upper_bound"));
    EXPECT_GE(workshop.summary().at("upper_bound"), old.at("lower_bound"));
    EXPECT_NEAR(workshop.summary().at("load_path").at("collapse_factor"), old.at("load_path").at("collapse_factor"),
                0.01);
  }
}

TEST(FirstRelease, ItsStrainFieldKeepsItsLowerBound)
{
  const Workshop workshop;
  const Outcome outcome = resume_stored(workshop, "strain_field", "bounds.checkpoint");
  ASSERT_EQ(outcome.exit_status, 0) << outcome.errors;
  EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("bounds, resumed"), Not(HasSubstr("anew"))));
  const nlohmann::json content = nlohmann::json::parse(text_of(stored("strain_field/bounds.checkpoint"))).at("content");
  EXPECT_GE(workshop.summary().at("lower_bound"), content.at("lower").at("load_factor"));
}

/// Where its bars touch, only the mesh carries the moment of 1.15 m times the load: 160 kN on less than 400 mm.
constexpr double without_weld = 160e3 * 400 / (100e3 * 1150);

TEST(FirstRelease, ItsWeldedBarsBringNoFalseBoundBack)
{
  const Workshop workshop;
  workshop.write("results/load_path.checkpoint", text_of(stored("welded_bars/load_path.checkpoint")));
  const Outcome outcome = resume_stored(workshop, "welded_bars", "bounds.checkpoint");
  ASSERT_EQ(outcome.exit_status, 0) << outcome.errors;
  EXPECT_THAT(outcome.out, HasSubstr("load path are taken anew"));
  EXPECT_LE(workshop.summary().at("lower_bound"), without_weld);
  EXPECT_LE(workshop.summary().at("load_path").at("collapse_factor"), 1.01 * without_weld);

  const Workshop series;
  EXPECT_THAT(resume_stored(series, "welded_combinations", "runs.checkpoint").out,
              HasSubstr("2 runs of the checkpoint are run again"));
  EXPECT_LE(series.summary().at("combinations").at(0).at("lower_bound"), without_weld / 0.6);
}

TEST(FirstRelease, ItsJournalsResume)
{
  for (const char *model : {"study", "combinations"})
  {
    const Workshop workshop;
    const Outcome outcome = resume_stored(workshop, model, "runs.checkpoint");
    EXPECT_EQ(outcome.exit_status, 0) << outcome.errors;
    EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("2 of 4 runs are resumed"), Not(HasSubstr("row 1 of"))));
  }
}

TEST(SecondRelease, ItsParametersKeepTheirMeaning)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({stored("second/whole/parameters.prm").string()}).exit_status, 0);
  const nlohmann::json old = stored_summary("second/whole");
  expect_keys_of(old, workshop.summary());
  EXPECT_LE(workshop.summary().at("lower_bound"), old.at("upper_bound"));
  EXPECT_GE(workshop.summary().at("upper_bound"), old.at("lower_bound"));
  EXPECT_THAT(text_of(workshop.result("parameters.prm")), testing::ContainsRegex("Contact *= bonded"));

  // What is written now means the same without a migration.
  const Workshop again;
  ASSERT_EQ(again.run_text(text_of(workshop.result("parameters.prm"))).exit_status, 0);
  EXPECT_EQ(again.summary().at("lower_bound"), workshop.summary().at("lower_bound"));
}

TEST(SecondRelease, ItsResultPassesTheChecker)
{
  const Workshop workshop;
  std::filesystem::copy(stored("second/whole"), workshop.folder / "results");
  const Outcome outcome = workshop.check_result();
  EXPECT_EQ(outcome.exit_status, 0) << outcome.out;
}

TEST(SecondRelease, ItsBoundsResume)
{
  const Workshop workshop;
  const Outcome outcome = resume_stored(workshop, "second/bounds", "bounds.checkpoint");
  EXPECT_THAT(outcome.out, HasSubstr("bounds, resumed")) << outcome.errors;
  const nlohmann::json content =
    nlohmann::json::parse(text_of(stored("second/bounds/bounds.checkpoint"))).at("content");
  EXPECT_GE(workshop.summary().at("lower_bound"), content.at("lower").at("load_factor"));
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(SecondRelease, ItsPathsResumeToTheirEnds)
{
  for (const char *model : {"second/path", "second/cracking"})
  {
    SCOPED_TRACE(model);
    const Workshop workshop;
    const Outcome outcome = resume_stored(workshop, model, "load_path.checkpoint");
    ASSERT_EQ(outcome.exit_status, 0) << outcome.errors;
    EXPECT_THAT(outcome.out, HasSubstr("resumed after step"));
    EXPECT_NEAR(workshop.summary().at("load_path").at("collapse_factor"),
                stored_summary(model).at("load_path").at("collapse_factor"), 1e-3);
  }
}

TEST(SecondRelease, ItsJournalsResume)
{
  for (const char *model : {"second/study", "second/combinations"})
  {
    const Workshop workshop;
    const Outcome outcome = resume_stored(workshop, model, "runs.checkpoint");
    EXPECT_EQ(outcome.exit_status, 0) << outcome.errors;
    EXPECT_THAT(outcome.out, HasSubstr("2 of 4 runs are resumed"));
  }
}
}
}
