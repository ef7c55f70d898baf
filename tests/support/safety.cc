#include <support/safety.h>

namespace Traglast::Testing
{
std::string unsafe(const std::string &name) { return PROJECT_ROOT "/tests/safety/unsafe/" + name + ".prm"; }

nlohmann::json check_named(const nlohmann::json &summary, const std::string &name)
{
  for (const nlohmann::json &check : summary.at("checks"))
    if (check.at("name") == name)
      return check;
  throw std::invalid_argument("no check is named " + name);
}

nlohmann::json summary_of(const Workshop &workshop, const std::string &file, const std::vector<std::string> &settings)
{
  std::vector<std::string> arguments = {file};
  for (const std::string &setting : settings)
    arguments.insert(arguments.end(), {"--set", setting});
  EXPECT_EQ(workshop.run(arguments).errors, "");
  return workshop.summary();
}
}
