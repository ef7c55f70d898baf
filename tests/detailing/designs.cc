#include <support/models.h>
#include <support/runs.h>

#include <csignal>

namespace Traglast::Testing
{
namespace
{
const std::string beam_to_design = PROJECT_ROOT "/tests/detailing/deep_beam.prm";

/// Its states take most of the time.
std::string without_service() { return section("Service unloaded", {{"Loads", "none"}}); }

void expect_design_file_passes(const Workshop &workshop)
{
  const Workshop other;
  EXPECT_EQ(other.run_text(text_of(workshop.result("design.prm"))).exit_status, 0);
  EXPECT_EQ(other.summary().at("verdict"), "passes");
}

/// From its diameters, counts and lengths.
double mass_in_schedule(const Workshop &workshop)
{
  std::istringstream lines(text_of(workshop.result("schedule.csv")));
  std::string line;
  std::getline(lines, line);
  EXPECT_EQ(line, "mark,shape,diameter_mm,count,length_mm,mass_kg");
  double mass = 0;
  while (std::getline(lines, line))
  {
    std::replace(line.begin(), line.end(), ',', ' ');
    std::string word;
    std::array<double, 3> numbers = {};
    std::istringstream(line) >> word >> word >> numbers[0] >> numbers[1] >> numbers[2];
    mass += 7850e-9 * pi / 4 * numbers[0] * numbers[0] * numbers[1] * numbers[2];
  }
  return mass;
}

TEST(BarDesign, ADeepBeamIsHandedOverAfterAStopAndPassesAgain)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({beam_to_design}, SIGINT, "strength, '").exit_status, 5);
  EXPECT_FALSE(std::filesystem::exists(workshop.result("schedule.csv")));
  const Outcome outcome = workshop.run({beam_to_design, "--resume"});
  ASSERT_EQ(outcome.exit_status, 0) << outcome.out;
  EXPECT_THAT(outcome.out, testing::HasSubstr("resumed from the checkpoint"));
  const nlohmann::json design = workshop.summary().at("design");
  EXPECT_NEAR(design.at("mass"), mass_in_schedule(workshop), 1e-6);
  // 0.1 % in each face and direction.
  EXPECT_GT(design.at("least_mass"), 0.004 * 4000 * 1600 * 250 * 7850e-9);
  EXPECT_GT(design.at("mass"), design.at("least_mass"));
  EXPECT_GT(design.at("elastic_mass"), design.at("least_mass"));
  EXPECT_THAT(text_of(workshop.result("reinforcement.dxf")), testing::HasSubstr("\nMARK_3\n"));
  EXPECT_THAT(text_of(workshop.result("report.html")), testing::HasSubstr("for each m³ of concrete"));
  expect_design_file_passes(workshop);
}

TEST(BarDesign, KeepsRealBarsAndSizesTheOthersInAmericanSteel)
{
  const Workshop workshop;
  const Outcome outcome = workshop.run_text(
    text_of(beam_to_design) +
      section("Bar top", {{"Path", "50,1530; 3950,1530"}, {"Bars", "2 #5"}, {"Yield strength", "Grade 60"}}) +
      section("Bar tie", {{"Path", "40,70; 3960,70"}, {"Area", "100 mm2"}, {"Yield strength", "Grade 60"}}) +
      without_service(),
    {"--set", "Code = ACI 318", "--set", "Design/Steel = Grade 60", "--set", "Material web/Exposure = C0", "--set",
     "Design/Saving trials = 1"});
  ASSERT_EQ(outcome.exit_status, 0) << outcome.out;
  const std::string file = text_of(workshop.result("design.prm"));
  EXPECT_THAT(file, testing::ContainsRegex("Bars += 2 .#5\n"));
  EXPECT_THAT(file, testing::ContainsRegex("Bars += 2 x .#[34] @ [0-9]+ in\n"));
  EXPECT_THAT(file, testing::Not(testing::HasSubstr("100 mm2")));
  expect_design_file_passes(workshop);
}

TEST(SeveralRanks, ShareADesignWhoseProofHolds)
{
  const Workshop workshop;
  const Outcome outcome = workshop.run_on(2, {workshop.write("beam.prm", text_of(beam_to_design) + without_service())});
  ASSERT_EQ(outcome.exit_status, 0) << outcome.out;
  EXPECT_NEAR(workshop.summary().at("design").at("mass"), mass_in_schedule(workshop), 1e-6);
  EXPECT_EQ(workshop.check_result().exit_status, 0);
}

TEST(BarDesign, SaysWhichBearingIsTooShort)
{
  const Workshop workshop;
  EXPECT_EQ(workshop.run({beam_to_design, "--set", "Support left/Line = 200,0; 250,0"}).exit_status, 5);
  EXPECT_EQ(workshop.summary().at("status"), "no design");
  EXPECT_THAT(workshop.summary().at("message").get<std::string>(),
              testing::ContainsRegex("make 'wall' [0-9]+ mm thick there, or make 'left' [0-9]+ mm long"));
  EXPECT_FALSE(std::filesystem::exists(workshop.result("design.prm")));
}

TEST(BarDesign, AChannelGetsNetsAndBarsAlongItsFolds)
{
  const Workshop workshop;
  const auto side = [](const std::string &name, const std::string &outline) {
    return section("Panel " + name, {{"Outline", outline}, {"Thickness", "200"}});
  };
  const Outcome outcome = workshop.run_text(
    "set Code = EN 1992-1-1:2004\n" +
    section("Material web", {{"Concrete strength", "C30/37"}, {"Cover", "30"}, {"Exposure", "XC1"}}) +
    side("web", "0,0,0; 2000,0,0; 2000,0,5000; 0,0,5000") + side("left", "0,0,0; 0,900,0; 0,900,5000; 0,0,5000") +
    side("right", "2000,0,0; 2000,900,0; 2000,900,5000; 2000,0,5000") +
    section("Support base", {{"Line", "0,900,0; 0,0,0; 2000,0,0; 2000,900,0"}, {"Type", "fixed"}}) +
    section("Load earth", {{"Line", "0,0,5000; 2000,0,5000"}, {"Line load", "45, 0, 0 kN/m"}, {"Case", "dead"}}) +
    section("Design", {{"Saving trials", "none"}}) + without_service());
  ASSERT_EQ(outcome.exit_status, 0) << outcome.out;
  const std::string file = text_of(workshop.result("design.prm"));
  EXPECT_THAT(file, testing::HasSubstr("Material web in left"));
  EXPECT_THAT(file, testing::ContainsRegex("Path += (60,0|0,60),0; (60,0|0,60),[0-9]+ mm"));
  EXPECT_THAT(text_of(workshop.result("schedule.csv")), testing::HasSubstr(",starter,"));
}
}
}
