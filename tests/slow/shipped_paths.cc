#include <support/models.h>
#include <support/runs.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
TEST(ShippedPaths, EachFindsAMeshThatComesWithinOnePerCentOfTheMechanismAndFailsNoStep)
{
  for (const std::filesystem::directory_entry &file :
       std::filesystem::directory_iterator(PROJECT_ROOT "/parameter_files"))
  {
    if (file.path().extension() != ".prm")
      continue;
    SCOPED_TRACE(file.path());
    const Workshop workshop;
    ASSERT_EQ(
      workshop.run({file.path(), "--set", "Analysis/Target gap = 1 %", "--set", "Analysis/Methods = bounds, load path"})
        .exit_status,
      0);
    const nlohmann::json summary = workshop.summary();
    const nlohmann::json &path = summary.at("load_path");
    EXPECT_EQ(path.at("ending"), "plateau");
    EXPECT_EQ(path.at("failed_steps"), 0);
    EXPECT_LE(path.at("collapse_factor"), 1.01 * summary.at("upper_bound").get<double>());
    EXPECT_TRUE(
      std::filesystem::exists(workshop.result(fmt::format("load_path/step_{:04}.vtu", path.at("steps").get<int>()))));
  }
}
}
}
