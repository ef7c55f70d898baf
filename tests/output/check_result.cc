#include <support/models.h>
#include <support/runs.h>

#include <fmt/format.h>

#include <sstream>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;
using Document = nlohmann::json;

/// A beam with self-weight, a thicker region, a lap with limited bond, a bend, an anchor plate and a symmetry line.
std::string detailed_beam()
{
  return material({{0, 0.02}, {90, 0.2}}, {{"Unit weight", "25 kN/m3"}}) +
         panel("beam", "0,0; 1500,0; 1500,600; 0,600",
               section("Region block", {{"Outline", "0,0; 300,0; 300,600; 0,600"}, {"Thickness", "150"}})) +
         support("left", "0,0; 200,0", "roller") + support("middle", "1500,0; 1500,600", "symmetry") +
         section("Load column", {{"Line", "1200,600; 1400,600"}, {"Force", "0, -50 kN"}, {"Contact", "bonded"}}) +
         bar_of_20_mm("outer", "0,300; 500,80; 1100,80", {{"Anchor plates", "150, 0"}}) +
         bar_of_20_mm("inner", "800,80; 1500,80", {{"Bond strength", "6"}}) +
         section("Analysis", {{"Methods", "bounds"}, {"Target gap", "20 %"}, {"Mesh size", "500"}});
}

class CheckResult : public testing::Test
{
protected:
  void SetUp() override { ASSERT_EQ(workshop.run_text(detailed_beam()).exit_status, 0); }

  void expect_refuted(const std::string &file, const std::string &spoilt, const std::string &cause) const
  {
    const std::string sound = text_of(workshop.result(file));
    workshop.write("results/" + file, spoilt);
    const Outcome outcome = workshop.check_result();
    EXPECT_EQ(outcome.exit_status, 1) << file << ": " << cause;
    EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("does NOT hold"), HasSubstr(cause))) << outcome.errors;
    workshop.write("results/" + file, sound);
  }

  Document document(const std::string &file) const { return Document::parse(text_of(workshop.result(file))); }

  void expect_refuted_with(const std::string &file, const std::string &place, const Document &value,
                           const std::string &cause) const
  {
    Document spoilt = document(file);
    spoilt.at(Document::json_pointer(place)) = value;
    expect_refuted(file, spoilt.dump(), cause);
  }

  /// Multiplies every number of an array, or only one.
  void expect_refuted_by_factor(const std::string &file, const std::string &array, const double factor,
                                const std::string &cause, const std::optional<std::size_t> only = {}) const
  {
    const std::string text = text_of(workshop.result(file));
    const std::size_t first = text.find("format=", text.find("Name=\"" + array + "\""));
    std::vector<double> numbers = vtu_arrays(text).at(array);
    for (std::size_t i = 0; i < numbers.size(); ++i)
      numbers[i] *= only.value_or(i) == i ? factor : 1;
    expect_refuted(file,
                   fmt::format("{}format=\"ascii\">{}{}", text.substr(0, first), fmt::join(numbers, " "),
                               text.substr(text.find('<', first))),
                   cause);
  }

  const Workshop workshop;
};

TEST_F(CheckResult, AcceptsBothBoundsAndPrintsTheTotals)
{
  const Outcome outcome = workshop.check_result();
  EXPECT_EQ(outcome.exit_status, 0) << outcome.out << outcome.errors;
  // 0.6 m times (1.2 m x 0.1 m + 0.3 m x 0.15 m), which weighs 25 kN/m3.
  for (const char *total :
       {"0.099 m3", "0, -2.475 kN in 'dead'", "0, -50 kN in 'live'", "roller 'left'", "the earlier stage 'dead load'"})
    EXPECT_THAT(outcome.out, HasSubstr(total));
}

TEST_F(CheckResult, RefutesAnotherSummary)
{
  for (const auto &[key, factor, cause] :
       {std::tuple("lower_bound", 1.001, "another load factor"), {"upper_bound", 0.999, "the mechanism gives"}})
  {
    Document summary = workshop.summary();
    summary[key] = factor * summary[key].get<double>();
    expect_refuted("summary.json", summary.dump(), "the summary's");
    summary["stages"].back()[key] = summary[key];
    expect_refuted("summary.json", summary.dump(), cause);
  }
  expect_refuted("summary.json", "{", "damaged");
}

TEST_F(CheckResult, RefutesOtherFiguresOrNamesThem)
{
  const std::vector<std::tuple<std::string, Document, std::string>> changes = {
    {"/reactions/left/1", 1e4, "reaction of 'Support left'"},
    {"/reactions/middle/0", 1e4, "reaction of 'Support middle'"},
    {"/reaction_moments/middle", 0, "reaction of 'Support middle'"},
    {"/given_load/bars/inner/utilisation", 0.01, "among 'bars'"},
    {"/given_load/bond/inner/utilisation", 0.01, "among 'bond'"},
    {"/given_load/anchorage/outer/utilisation", 0.99, "among 'anchorage'"},
    {"/given_load/layers/layer0/utilisation", 0.01, "among 'layers'"},
    {"/given_load/concrete/block/utilisation", 0.01, "among 'concrete'"},
    {"/given_load/layers", Document::object(), "lacks the utilisation"},
    {"/gap", 1e-4, "gap"},
    {"/cells/lower", 7, "cells"},
    {"/verdict", "passes", "not the worst"},
    {"/checks/0/utilisation", 0.01, "utilisation of strength"}};
  for (const auto &[place, value, cause] : changes)
    expect_refuted_with("summary.json", place, value, cause);

  Document summary = workshop.summary();
  summary["service"] = {{{"name", "rare"}}};
  summary["made_up"] = 1;
  workshop.write("results/summary.json", summary.dump());
  EXPECT_THAT(workshop.check_result().out, testing::AllOf(HasSubstr("the state of service 'rare'"),
                                                          HasSubstr("made_up"), HasSubstr("the check 'stability'")));
}

TEST_F(CheckResult, RefutesAnotherModel)
{
  const std::vector<std::tuple<std::string, Document, std::string>> changes = {
    {"/zones/0/thickness", 90, "membrane force"},
    {"/zones/0/concrete/compressive_strength", 21, "the mechanism gives"},
    {"/zones/0/layers/0/yield_strength", 450, "exceeds its strength"},
    {"/zones/0/unit_weight", 3e-5, "out of balance"},
    {"/bars/1/area", 10, "'Bar inner'"},
    {"/bars/1/bond", 50, "out of balance"},
    {"/bars/0/path/1/1", 90, "do not follow 'Bar outer'"},
    {"/bars/0/anchor_plates/0", 0, "anchor plate"},
    {"/supports/1/type", "fixed", "moves against a support"},
    {"/supports/0/line/1/0", 170, "do not follow 'Support left'"},
    {"/loads/0/force/1", -51e3, "out of balance"},
    {"/stages/1/growing/live", 1.01, "out of balance"},
    {"/panels/0/outline/2/1", 650, "a slit"},
    {"/panels/0/regions/0/outline/1/0", 310, "a border"},
    {"/panels/0/openings", Document::parse(R"([{"outline": [[700,300,0], [701,300,0], [701,301,0]]}])"), "a border"},
    {"/laps", Document::array(), "no concrete between them"},
    {"/joints/2/bend/spreads/0/density/1", 1, "does not spread its own force"}};
  for (const auto &[place, value, cause] : changes)
    expect_refuted_with("model.json", place, value, cause);
}

TEST_F(CheckResult, RefutesOtherFields)
{
  expect_refuted_by_factor("stress_field.vtu", "concrete_stress", 1.001, "the ");
  expect_refuted_by_factor("stress_field.vtu", "tension_allowance", std::nan(""), "nan");
  expect_refuted_by_factor("stress_field.vtu", "Points", 1.01, "stress_field.vtu", 60);
  expect_refuted_by_factor("bars.vtu", "force", 0.999, "out of balance");
  expect_refuted_by_factor("mechanism.vtu", "velocity", 0.999, "the mechanism gives");
  expect_refuted_by_factor("mechanism.vtu", "Points", 0.999, "mechanism.vtu");
  expect_refuted("mechanism.vtu", "", "damaged");
  expect_refuted_with("proof.json", "/lower/edges", Document::array(), "out of balance");
  expect_refuted_with("proof.json", "/upper/joints/2/velocity/1", 5, "moves against a bend");
  expect_refuted_with("proof.json", "/upper/joints/4/velocity/0", 0.01, "moves against a support");
}

TEST(CheckResultOfOthers, NamesTheFieldOfStrengthThatItTakesOnTrust)
{
  const Workshop workshop;
  ASSERT_EQ(
    workshop
      .run({shipped("deep_beam"), "--set", "Material web/Effectiveness factor = strain field", "--set",
            "Analysis/Methods = bounds", "--set", "Analysis/Mesh size = 700", "--set", "Analysis/Target gap = 20 %"})
      .exit_status,
    0);
  const Outcome outcome = workshop.check_result();
  EXPECT_EQ(outcome.exit_status, 0) << outcome.out;
  EXPECT_THAT(outcome.out, HasSubstr("how the strains gave the field of strength"));
}
}
}
