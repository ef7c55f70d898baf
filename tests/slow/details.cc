#include <support/random_details.h>
#include <support/runs.h>

// TRAGLAST_FIRST_SEED and TRAGLAST_SEEDS choose the models. Each seed gives four.

namespace Traglast::Testing
{
namespace
{
std::vector<unsigned int> chosen_seeds(const unsigned int stride)
{
  const auto number_in = [](const char *variable, const unsigned int usual)
  { return std::getenv(variable) != nullptr ? static_cast<unsigned int>(std::atol(std::getenv(variable))) : usual; };
  std::vector<unsigned int> seeds;
  for (unsigned int i = 0; i < number_in("TRAGLAST_SEEDS", 100); i += stride)
    seeds.push_back(number_in("TRAGLAST_FIRST_SEED", 0) + i);
  return seeds;
}

TEST(RandomDetails, NoneMakesTheModelStrongerThanTheStructure)
{
  for (const unsigned int seed : chosen_seeds(1))
    expect_sound_details(seed);
}

TEST(RandomDetails, TheCheckerAcceptsThemAndTheirPathsReachAPlateau)
{
  // It shares no factor with the four kinds of structure.
  constexpr unsigned int stride = 9;
  for (const unsigned int seed : chosen_seeds(stride))
  {
    const std::string text = random_details(seed).with_further_bar;
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + text);
    const Workshop workshop;
    const Outcome outcome = workshop.run_text(text);
    ASSERT_THAT(outcome.exit_status, testing::AnyOf(0, 3, 4)) << outcome.errors;
    const Outcome check = workshop.check_result();
    EXPECT_EQ(check.exit_status, 0) << check.out << check.errors;
    const nlohmann::json summary = workshop.summary();
    if (summary.contains("certificate"))
    {
      EXPECT_EQ(summary.at("load_path").at("ending"), "plateau");
    }
  }
}
}
}
