#include <support/models.h>
#include <traglast/studies/journal.h>

namespace Traglast::Testing
{
namespace
{
TEST(Journal, GrowsByOneLineForEachRunAndSurvivesOneThatIsCutShort)
{
  std::string file;
  std::size_t n_written = 0;
  const Journal::Store store = {[&](const std::string &text) { n_written += (file = text).size(); },
                                [&](const std::string &line)
                                {
                                  file += line;
                                  n_written += line.size();
                                }};
  Journal journal("", store);
  for (int run = 0; run < 100; ++run)
    journal.add(std::to_string(run), {Status::converged, run});
  EXPECT_EQ(n_written, file.size());

  Journal resumed(file.substr(0, file.size() - 5), store);
  EXPECT_EQ(resumed.find("99"), nullptr);
  resumed.add("100", {Status::mechanism});
  const Journal read(file, {});
  ASSERT_NE(read.find("98"), nullptr);
  EXPECT_EQ(read.find("98")->lower, 98);
  EXPECT_NE(read.find("100"), nullptr);
}
}
}
