#include <support/geometry_files.h>
#include <support/models.h>
#include <support/runs.h>
#include <traglast/model/limits.h>

#include <fmt/format.h>
#include <boost/algorithm/string/replace.hpp>

#include <csignal>

namespace Traglast::Testing
{
namespace
{
std::string numbered(const std::size_t count, const std::function<std::string(unsigned int)> &part)
{
  std::string text;
  for (unsigned int k = 0; k < count; ++k)
    text += part(k);
  return text;
}

std::string repeated(const std::string &text, const std::size_t count)
{
  return numbered(count, [&text](unsigned int) { return text; });
}

/// `limit` is a command of the shell.
Outcome run_within(const Workshop &workshop, const std::string &limit, const std::string &arguments)
{
  return workshop.execute(
    {"/bin/sh", "-c", fmt::format("{}; exec '{}/traglast' {} --output results", limit, BUILD_ROOT, arguments)});
}

TEST(Limits, InputBeyondThemIsRefusedWithinAGigabyte)
{
  const Workshop workshop;
  const auto of_file = [](const std::string &name) {
    return section("Geometry", {{"File", name}}) + material({}) + section("Panel wall", {{"Thickness", "100"}});
  };
  std::string blocks = dxf_block("B0", dxf_line("0", 0, 0, 1, 1));
  for (int level = 1; level < 12; ++level)
    blocks +=
      dxf_block(fmt::format("B{}", level), repeated(dxf_entity("INSERT", "0", {}, fmt::format("B{}", level - 1)), 10));
  workshop.write("blocks.dxf", dxf_drawing(4, dxf_entity("INSERT", "wall", {}, "B11"), blocks));
  workshop.write("claim.msh", boost::replace_first_copy(square_mesh(), "$Nodes\n4", "$Nodes\n4000000000"));
  const std::vector<std::pair<std::string, std::string>> cases = {
    {std::string(Limits::text_bytes + 1, '#'), "MB"},
    {repeated("subsection a\n", 1000), "nested"},
    {"{" + repeated("\"a\": {", 100000), "nested"},
    {"include model.prm\n", "include"},
    {"include /dev/zero\n", "/dev/zero"},
    {material({}) + panel("wall", repeated("1,2; ", Limits::points) + "3,4"), "points"},
    {uniform_panel(material({}), plane_tensor(0, 1, 0)) + section("Analysis", {{"Mesh size", "0.01 mm"}}), "cells"},
    {of_file("blocks.dxf"), "points"},
    {of_file("claim.msh"), "at most"}};
  for (const auto &[text, cause] : cases)
  {
    workshop.write("model.prm", text);
    const Outcome outcome = run_within(workshop, "ulimit -d 1000000", "model.prm");
    EXPECT_EQ(outcome.exit_status, 2) << cause;
    EXPECT_THAT(outcome.errors, testing::HasSubstr(cause));
  }
}

/// With a gigabyte of memory and 20 s of the processor.
Outcome checked_under_caps(const std::string &text)
{
  const Workshop workshop;
  workshop.write("large.prm", text);
  return run_within(workshop, "ulimit -d 1000000; ulimit -t 20", "large.prm --check");
}

const std::string held_wall = material({{0, 0.1}, {90, 0.1}}) + support("base", "0,0; 1000,0", "fixed");

std::string case_on_top(const unsigned int k)
{
  return section(fmt::format("Load {}", k),
                 {{"Line", "0,700; 1000,700"}, {"Line load", "0, -1"}, {"Case", fmt::format("c{}", k)}});
}

TEST(Limits, TooManyPartsAreRefusedWithTheCauseUnderCapsOnMemoryAndTime)
{
  const std::string wall = held_wall + plain_rectangle() + case_on_top(0);
  const std::string first = section("Combination first", {{"Loads", "c0"}});
  const auto bar = [](const unsigned int k)
  {
    return section(fmt::format("Bar {}", k), {{"Path", "10,10; 10,690"},
                                              {"Area", "1"},
                                              {"Yield strength", "500"},
                                              {"Repeat to", "990,10"},
                                              {"Spacing", "1 mm"}});
  };
  const auto duct = [](const unsigned int k)
  {
    return section(fmt::format("Opening {}", k),
                   {{"Centre", fmt::format("{},350", 100 + 2 * k)}, {"Diameter", "1 mm"}});
  };
  const std::vector<std::pair<std::string, std::string>> texts_and_causes = {
    {wall + first + numbered(6, bar), "a straight bar has 2"},
    {held_wall + case_on_top(0) + first + panel("wall", "0,0; 1000,0; 1000,700; 0,700", numbered(400, duct)),
     "a round opening 32"},
    {held_wall + plain_rectangle() + numbered(6000, case_on_top), "more than 5000 subsections"},
    {wall + numbered(6000,
                     [](const unsigned int k) {
                       return section(fmt::format("Combination {}", k), {{"Loads", "c0"}});
                     }),
     "more than 5000 subsections"},
    {wall + first + section("Analysis", {{"Mesh size", "0.1"}}), "cells; make it larger"}};
  for (const auto &[text, cause] : texts_and_causes)
  {
    const Outcome outcome = checked_under_caps(text);
    EXPECT_EQ(outcome.exit_status, 2) << cause;
    EXPECT_THAT(outcome.errors, testing::HasSubstr(cause));
  }
}

TEST(Limits, AThousandCasesOnOneLineAreMeshedUnderTheSameCaps)
{
  const Outcome outcome = checked_under_caps(held_wall + plain_rectangle() + numbered(1000, case_on_top) +
                                             section("Combination first", {{"Loads", "c0"}}));
  EXPECT_EQ(outcome.exit_status, 0);
}

TEST(Limits, AFullDiskOrAKillLeavesEarlierResultsWhole)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({shipped("deep_beam")}).exit_status, 0);
  const auto contents = [&workshop]
  {
    std::vector<std::string> all;
    for (const char *name : {"summary.json", "report.html", "stress_field.vtu", "mechanism.vtu", "load_path.csv",
                             "load_path/step_0001.vtu"})
      all.push_back(text_of(workshop.result(name)));
    return all;
  };
  const std::vector<std::string> earlier = contents();
  const Outcome full = run_within(workshop, "trap '' XFSZ; ulimit -f 40", "'" + shipped("corbel") + "'");
  EXPECT_EQ(full.exit_status, 1);
  EXPECT_THAT(full.errors, testing::HasSubstr("cannot write"));
  EXPECT_TRUE(contents() == earlier);
  EXPECT_EQ(workshop.run({shipped("corbel")}, SIGKILL, "load path, step 2").exit_status, -SIGKILL);
  EXPECT_TRUE(contents() == earlier);
}
}
}
