#include <support/members.h>
#include <support/runs.h>
#include <traglast/input/table.h>

#include <csignal>

namespace Traglast::Testing
{
namespace
{
using testing::ElementsAre;
using testing::HasSubstr;

/// Under a shear stress of 1 MPa it collapses at 500 MPa times the geometric mean of its two ratios.
const std::string sheared_element =
  section("Material web", {{"Concrete strength", "40"}, {"Effectiveness factor", "1"}},
          section("Reinforcement x", {{"Angle", "0"}, {"Ratio", "{rho} %"}, {"Yield strength", "500"}}) +
            section("Reinforcement y", {{"Angle", "90"}, {"Ratio", "1 %"}, {"Yield strength", "500"}})) +
  member("panel", {{"Shear flow", "100"}});
const std::string by_table = sheared_element + section("Study", {{"Table", "rows.csv"}});

Table results_of(const Workshop &workshop) { return read_table(workshop.result("study.csv"), {}, {{"status"}}); }

std::vector<std::string> column(const Table &table, const std::string &name)
{
  std::vector<std::string> cells;
  cells.reserve(table.rows.size());
  for (const Table::Row &row : table.rows)
    cells.push_back(row.cells[table.column_named(name).value()]);
  return cells;
}

void expect_bracket(const Table &table, const std::size_t row, const double exact)
{
  EXPECT_LE(std::stod(column(table, "lower_bound").at(row)), exact * (1 + 1e-7));
  EXPECT_GE(std::stod(column(table, "upper_bound").at(row)), exact * (1 - 1e-7));
  EXPECT_NEAR(std::stod(column(table, "truss_model").at(row)), exact, 1e-9);
}

TEST(Study, GivesThePeakAndTheYieldOfEachPathAndLeavesEmptyOptionalCellsOut)
{
  const Workshop workshop;
  workshop.write("rows.csv", "rho,pull,modulus\n1,100,100\n0.5,100,\n");
  ASSERT_EQ(workshop
              .run_text(by_table, {"--set", "Member/Shear flow = 0", "--set", "Member/Normal flow x = {pull}", "--set",
                                   "Material web/Reinforcement x/Elastic modulus = {optional: modulus} GPa"})
              .exit_status,
            0);
  const Table table = results_of(workshop);
  // Each of the two loaded sides moves by half the stretch.
  for (const auto &[row, peak, modulus] : {std::tuple(0, 5.0, 100e3), {1, 2.5, 200e3}})
  {
    EXPECT_NEAR(std::stod(column(table, "peak").at(row)) / peak, 1, 1e-3);
    EXPECT_NEAR(std::stod(column(table, "yield_displacement").at(row)) / (500 / modulus * 1000 / 2), 1, 2e-3);
  }
}

TEST(Study, ARefusedRowDoesNotStopTheRest)
{
  const Workshop workshop;
  workshop.write("rows.csv", "name,rho\n\"=A1, first\",0.25\nnegative,-1\nempty,\ncomma,0,64\nplain,0\nlast,0.64\n");
  const Outcome outcome = workshop.run_text(by_table);
  EXPECT_EQ(outcome.exit_status, 0);
  EXPECT_THAT(outcome.errors, HasSubstr("rows.csv:3: row 2 is refused"));
  const Table table = results_of(workshop);
  EXPECT_THAT(table.columns,
              ElementsAre("name", "rho", "status", "lower_bound", "upper_bound", "truss_model", "message", "warnings",
                          "peak", "yield_displacement", "verdict", "verdict_reason"));
  EXPECT_THAT(column(table, "status"),
              ElementsAre("converged", "refused", "refused", "refused", "mechanism", "converged"));
  EXPECT_THAT(column(table, "message"), ElementsAre("", HasSubstr("must not be negative"), HasSubstr("'rho' is empty"),
                                                    HasSubstr("3 cells"), HasSubstr("no strength"), ""));
  EXPECT_EQ(column(table, "name").front(), "'=A1, first");
  expect_bracket(table, 0, 2.5);
  expect_bracket(table, 5, 4);

  ASSERT_EQ(workshop.run_text(by_table, {"--set", "Study/Row = 6"}).exit_status, 0);
  EXPECT_EQ(workshop.summary().at("lower_bound"), std::stod(column(table, "lower_bound")[5]));
  EXPECT_FALSE(std::filesystem::exists(workshop.result("study.csv")));
}

TEST(Study, FaultsOfTheModelItselfAreRefusedBeforeAnyRun)
{
  const Workshop workshop;
  workshop.write("rows.csv", "name,rho_x\na,0.25\n");
  EXPECT_THAT(workshop.run_text(by_table).errors,
              HasSubstr("model.prm:6: the study has no column 'rho'; did you mean 'rho_x'?"));
  workshop.write("rows.csv", "name,rho\na,0.25\n");
  const Outcome outcome = workshop.run_text(by_table, {"--set", "Member/Thickness = 2 kN"});
  EXPECT_EQ(outcome.exit_status, 2);
  EXPECT_THAT(outcome.errors, HasSubstr("all others are refused too"));
  EXPECT_FALSE(std::filesystem::exists(workshop.result("")));
}

TEST(Study, TablesAreReadAsPeopleSaveThem)
{
  const Workshop workshop;
  const auto rho_of = [&workshop](const std::string &bytes)
  { return column(read_table(workshop.write("rows.csv", bytes), {}, {{"rho"}}), "rho"); };
  const std::string utf16 = in_utf16("name\trho\r\na\t0,25\r\nb\t-1.5\r\n");
  for (const std::string &bytes : {utf16, std::string("\xef\xbb\xbfname,rho\ra,0.25\r\r,\rb, \u22121.5\r"),
                                   std::string("Tr\xe4ger, Serie 1;\n;\nName;RHO;\n\"a;\n\"\"b\";0,25;\n\nb;-1,5")})
    EXPECT_THAT(rho_of(bytes), ElementsAre("0.25", "-1.5"));
  EXPECT_THAT(rho_of("rho\n0,25\n"), ElementsAre("0.25"));
  EXPECT_THAT(rho_of("a;rho\n0,5;1.200\n"), ElementsAre("1200"));
  EXPECT_THROW(rho_of("rho,name\n1,\"open\n2,b\n"), InputError);
  EXPECT_THROW(rho_of("rho,rho\n1,2\n"), InputError);
}

TEST(Study, RangesMultiply)
{
  const Workshop workshop;
  const std::string ranges =
    section("Range rho", {{"Values", "0.25, 1"}}) +
    section("Range thickness",
            {{"Parameter", "Member/Thickness"}, {"From", "10 cm"}, {"To", "20 cm"}, {"Points", "3"}});
  ASSERT_EQ(workshop.run_text(sheared_element + section("Study", {}, ranges)).exit_status, 0);
  const Table table = results_of(workshop);
  EXPECT_THAT(column(table, "thickness"), ElementsAre("10", "15", "20", "10", "15", "20"));
  expect_bracket(table, 1, 2.5 * 1.5);
  expect_bracket(table, 5, 5 * 2);
}

TEST(Study, ResumesAfterAnInterruptOrAKillWithTheSameTable)
{
  const Workshop workshop;
  const std::string file = workshop.write(
    "model.prm", sheared_element + section("Analysis", {{"Methods", "bounds"}}) +
                   section("Study", {}, section("Range rho", {{"From", "0.2"}, {"To", "1"}, {"Points", "20"}})));
  ASSERT_EQ(workshop.run({file}).exit_status, 0);
  const std::string whole = text_of(workshop.result("study.csv"));
  EXPECT_FALSE(std::filesystem::exists(workshop.result("runs.checkpoint")));
  for (const int signal : {SIGINT, SIGKILL})
  {
    EXPECT_EQ(workshop.run({file}, signal, "row 3 of").exit_status, signal == SIGINT ? 3 : -SIGKILL);
    EXPECT_EQ(column(results_of(workshop), "status").back(), signal == SIGINT ? "not run" : "converged");
    const Outcome resumed = workshop.run({file});
    EXPECT_THAT(resumed.out, testing::AllOf(HasSubstr("of 20 runs are resumed"), testing::Not(HasSubstr("row 3 of"))));
    EXPECT_EQ(text_of(workshop.result("study.csv")), whole);
  }
  workshop.run({file}, SIGINT, "row 3 of");
  EXPECT_THAT(workshop.run({file, "--set", "Member/Shear flow = 200"}).out, testing::Not(HasSubstr("resumed")));
}

TEST(Combinations, TheOneWithTheLeastLowerBoundGoverns)
{
  const Workshop workshop;
  const std::string model =
    material({{0, 0.1}, {90, 0.1}}) +
    member("panel", {{"Shear flow", "100"}, {"Normal flow y", "-600"}, {"Cases", "Normal flow y: dead"}}) +
    section("Combination pressed", {{"Held", "dead"}, {"Loads", "1.5 live"}}) +
    section("Combination bare", {{"Loads", "1 live + 0 dead"}});
  ASSERT_EQ(workshop.run_text(model).exit_status, 0);
  const nlohmann::json summary = workshop.summary();
  EXPECT_EQ(summary.at("governing"), "bare");
  EXPECT_NEAR(summary.at("lower_bound"), 2, 0.01);
  EXPECT_NEAR(summary.at("combinations").at(0).at("upper_bound"), 4 / 1.5, 0.01);
  EXPECT_EQ(
    workshop.run_text(model + section("Combination lifted", {{"Held", "-1 dead"}, {"Loads", "live"}})).exit_status, 4);
  EXPECT_EQ(workshop.summary().at("governing"), "lifted");
}
}
}
