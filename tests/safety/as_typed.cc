#include <support/safety.h>

#include <fmt/format.h>

#include <random>

// Input as engineers type it gives the result of a clean twin, or is refused with its cause.

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

std::string typed(const std::string &name) { return PROJECT_ROOT "/tests/safety/as_typed/" + name + ".prm"; }

/// The bounds of the model, or of all rows of its study.
std::string bounds_of(const std::string &name)
{
  const Workshop workshop;
  std::vector<std::string> settings = {"Analysis/Target gap = 50 %"};
  // On loose bearings some of these walls slide away, whatever their factors.
  if (name.rfind("comb_", 0) == 0)
    settings.insert(settings.end(), {"Support left/Contact = bonded", "Support right/Contact = bonded"});
  const nlohmann::json summary = summary_of(workshop, typed(name), settings);
  if (!summary.contains("study"))
    return fmt::format("{:.5g}", summary.at("lower_bound").get<double>());
  const std::string table = text_of(workshop.result("study.csv"));
  std::string bounds;
  for (std::size_t at = table.find(",converged,"); at != std::string::npos; at = table.find(",converged,", at + 1))
    bounds += fmt::format("{:.5g} ", std::stod(table.substr(at + 11)));
  EXPECT_NE(bounds, "");
  return bounds;
}

class Twins : public testing::TestWithParam<std::string>
{
};

TEST_P(Twins, HaveTheSameBounds) { EXPECT_EQ(bounds_of(GetParam()), bounds_of(GetParam() + "_clean")); }

INSTANTIATE_TEST_SUITE_P(Files, Twins,
                         testing::Values("comb_exponent", "comb_psi", "comb_comma", "comb_par", "table_tonf",
                                         "table_letter_case", "workbook_text_thousands", "net_spanish",
                                         "bars_inch_fraction"),
                         [](const testing::TestParamInfo<std::string> &file) { return file.param; });

TEST(AsTyped, WhatIsAmbiguousIsRefusedWithItsCause)
{
  for (const auto &[name, cause] : {std::pair("table_same_name", "table_same_name.csv:1: two columns are named 'V2'"),
                                    {"table_two_blocks", "table_two_blocks.csv:4: this is a second header"},
                                    {"net_count_first", "4 bars at each spacing"},
                                    {"net_us_wire", "may name a wire"},
                                    {"tendon_strands", "may be strands"},
                                    {"drawing_bar_as_outline", "draw its centre line"},
                                    {"metres_forgotten_on_an_opening", "fits the panels in metres"},
                                    {"metres_forgotten_on_a_load", "fits the panels in metres"}})
  {
    const Outcome outcome = Workshop().run({typed(name), "--check"});
    EXPECT_EQ(outcome.exit_status, 2) << name;
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
  }
}

TEST(AsTyped, ARowOfAWorkbookWithoutAValueIsRefused)
{
  const Workshop workshop;
  workshop.make_files("workbooks");
  const Outcome outcome =
    workshop.run_text(material({{0, 0.1}, {90, 0.1}}) + plain_rectangle() + support("base", "0,0; 1000,0", "fixed") +
                      section("Load top", {{"Line", "0,700; 1000,700"}, {"Line load", "0, -{load} kN/m"}}) +
                      section("Study", {{"Table", "spoilt.xlsx"}}) + section("Analysis", {{"Methods", "bounds"}}));
  EXPECT_EQ(workshop.summary().at("study").at("statuses"), nlohmann::json({{"converged", 1}, {"refused", 4}}));
  EXPECT_EQ(workshop.summary().at("verdict"), "not established");
  for (const char *cause : {"#DIV/0!", "without a saved value", "a date", "hidden"})
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
}

TEST(AsTyped, AWholeModelInBareMetresIsRefused)
{
  EXPECT_THAT(refusal_of(material({{0, 0.1}, {90, 0.1}}) + panel("wall", "0,0; 6,0; 6,3; 0,3") +
                         support("base", "0,0; 6,0", "fixed") +
                         section("Load top", {{"Line", "0,3; 6,3"}, {"Line load", "0, -100 kN/m"}})),
              HasSubstr("unit"));
}

TEST(AsTyped, ABarNumberThatIsAmericanOrBritishIsRefused)
{
  EXPECT_THAT(
    refusal_of(pulled_block() +
               section("Bar tie", {{"Path", "100,100; 800,100"}, {"Bars", "4 No. 10"}, {"Yield strength", "500"}})),
    HasSubstr("#10"));
}

TEST(AsTyped, TonnesAndTheirKinAreForces)
{
  for (const auto &[force, newtons] : {std::pair("t", 9806.65), {"tf", 9806.65}, {"kgf", 9.80665}, {"daN", 10}})
    EXPECT_NEAR(
      model_from(pulled_block(), {fmt::format("Load pull/Force = 100, 0 {}", force)}).loads.front().force()[0],
      100 * newtons, 1e-6);
}

TEST(AsTyped, BracketsAndProductsMultiplyOut)
{
  for (unsigned int seed = 0; seed < 20; ++seed)
  {
    std::mt19937 random(seed);
    const auto draw = [&random] { return std::uniform_int_distribution<int>(1, 30)(random) / 10.0; };
    const std::array<double, 4> factors = {draw(), draw(), draw(), draw()};
    const std::string sum = fmt::format("{}D+{}(E+{}*{}L)", factors[0], factors[1], factors[2], factors[3]);
    const Stress stress = plane_tensor(-1, 0, 0);
    const LoadCombination loads =
      model_from(material({}) + plain_rectangle() + uniform_loads(stress, "D") + uniform_loads(stress, "E") +
                 uniform_loads(stress, "L") + stage("all", sum))
        .stages.back()
        .loading.at(1);
    EXPECT_NEAR(loads.factor_of(LoadCase("d")), factors[0], 1e-12) << sum;
    EXPECT_NEAR(loads.factor_of(LoadCase("e")), factors[1], 1e-12) << sum;
    EXPECT_NEAR(loads.factor_of(LoadCase("l")), factors[1] * factors[2] * factors[3], 1e-12) << sum;
  }
}
}
}
