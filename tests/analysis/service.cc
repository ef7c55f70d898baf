#include <support/runs.h>
#include <support/service.h>
#include <traglast/input/table.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

TEST(Service, ATieIsATensionChordWhateverItsPartialFactors)
{
  const ServiceResult tie =
    in_service(Tie::text(), {{"Loads", "live"}},
               {"Analysis/Concrete partial factor = 1.5", "Analysis/Steel partial factor = 1.6"});
  EXPECT_NEAR(width_of_cracks(tie), 0.198, 0.002);
  EXPECT_NEAR(tie.readings.value().crack_spacing, 147, 0.1);
  EXPECT_NEAR(largest(tie, ServiceQuantity::steel_stress), 350, 1);
  EXPECT_NEAR(deflection_of(tie) / (Tie::length * (350 / 200e3 - Tie::stiffening())), 1, 0.01);
}

TEST(Service, ATieIsWholeUntilItCracksUnlessItHasCrackedBefore)
{
  const double cracking_factor = Tie::whole_stiffness() * C30::fct / C30::modulus / Tie::force;
  const std::string below = fmt::format("{} live", 0.99 * cracking_factor);
  const ServiceResult whole = in_service(Tie::text(), {{"Loads", below}});
  EXPECT_EQ(width_of_cracks(whole), 0);
  EXPECT_NEAR(deflection_of(whole) / (0.99 * Tie::length * C30::fct / C30::modulus), 1, 2e-3);
  EXPECT_GT(width_of_cracks(in_service(Tie::text(), {{"Loads", fmt::format("{} live", 1.01 * cracking_factor)}})),
            0.05);

  // A crack that opens alone is s0 sigma^2 / (2 Es sigma0) wide.
  const double cracking_stress = C30::fct * (49 + C30::n);
  EXPECT_NEAR(width_of_cracks(in_service(Tie::text(), {{"Loads", "0.4 live"}, {"Cracked before", "true"}})) /
                (147 * 140 * 140 / (2 * 200e3 * cracking_stress)),
              1, 0.04);
}

TEST(Service, PrestressShortensATieAndCreepAddsToThat)
{
  for (const double creep : {0.0, 2.0})
  {
    const ServiceResult tie = in_service(
      Tie::text(), {{"Loads", "0.5 live"}, {"Creep coefficient", fmt::to_string(creep)}}, {"Bar main/Prestress = 400"});
    const double strain = (175 - 400) / (C30::modulus / (1 + creep) / 0.02 + 200e3);
    EXPECT_EQ(width_of_cracks(tie), 0);
    EXPECT_NEAR(tie.readings.value().displacement[0] / (strain * Tie::length), 1, 2e-3);
    EXPECT_NEAR(largest(tie, ServiceQuantity::steel_stress), 400 + 200e3 * strain, 0.5);
    EXPECT_NEAR(largest(tie, ServiceQuantity::concrete_stress), -strain * C30::modulus / (1 + creep), 0.02);
  }
}

TEST(Service, APanelInShearIsTheCrackedMembrane)
{
  // Kaufmann and Marti (1998), with struts at theta to x. No bar is stiffened more than in a tie.
  constexpr double tau = 4;
  for (const std::array<double, 2> ratios : {std::array<double, 2>{0.015, 0.015}, {0.02, 0.01}})
  {
    double width = 0;
    std::array<double, 2> angles = {radians(30), radians(60)};
    for (int i = 0; i < 40; ++i)
    {
      const double theta = (angles[0] + angles[1]) / 2;
      const std::array<double, 2> cuts = {std::sin(theta), std::cos(theta)};
      const auto own_spacing = [&](const std::size_t l) { return 12 * (1 - ratios[l]) / (4 * ratios[l]); };
      const double spacing = 1 / (cuts[0] / own_spacing(0) + cuts[1] / own_spacing(1));
      const double strut = -tau / (cuts[0] * cuts[1]) / C30::modulus;
      std::array<double, 2> strains = {};
      for (std::size_t l = 0; l < 2; ++l)
        strains[l] =
          (tau * cuts[1 - l] / cuts[l] / ratios[l] - 2 * C30::fct * std::min(spacing / cuts[l], own_spacing(l)) / 12) /
          200e3;
      angles[std::pow(std::tan(theta), 2) < (strains[0] - strut) / (strains[1] - strut) ? 0 : 1] = theta;
      width = spacing * (strains[0] + strains[1] - strut - C30::fct / (2 * C30::modulus));
    }
    std::string layers;
    for (std::size_t l = 0; l < 2; ++l)
      layers += section(fmt::format("Reinforcement {}", l), {{"Angle", l == 0 ? "0" : "90"},
                                                             {"Ratio", fmt::to_string(ratios[l])},
                                                             {"Diameter", "12"},
                                                             {"Yield strength", "500"}});
    const ServiceResult panel = in_service(uniform_panel(concrete_c30(layers), plane_tensor(0, 0, tau)),
                                           {{"Loads", "live"}}, {"Analysis/Mesh size = 700"});
    EXPECT_NEAR(width_of_cracks(panel) / width, 1, 0.01) << ratios[1];
    EXPECT_NEAR(largest(panel, ServiceQuantity::concrete_stress) / (2 * tau / std::sin(2 * angles[0])), 1, 0.01);
  }
}

TEST(Service, ASlenderBeamDeflectsAsItsCrackedSectionsSay)
{
  // Half a span of 8 m under an even load. The chord is 2.5 times as deep as its bars lie.
  constexpr double span = 8000;
  constexpr double load = 22;
  constexpr double depth = 450;
  constexpr double steel_area = 484 * pi;
  const std::string beam =
    concrete_c30(
      section("Reinforcement stirrups", {{"Angle", "90"}, {"Bars", "2 x 8 @ 100"}, {"Yield strength", "500"}})) +
    section("Panel beam", {{"Outline", "0,0; 4200,0; 4200,500; 0,500"}, {"Thickness", "300"}}) +
    section("Bar main", {{"Path", "0,50; 4200,50"}, {"Bars", "4 x 22"}, {"Yield strength", "500"}}) +
    support("end", "100,0; 300,0", "roller") + support("middle", "4200,0; 4200,500", "symmetry") +
    section("Load even", {{"Line", "200,500; 4200,500"}, {"Line load", fmt::format("0, {}", -load)}});
  const double degree = C30::n * steel_area / (300 * depth);
  const double x = depth * (std::sqrt(degree * degree + 2 * degree) - degree);
  const double lever = depth - x / 3;
  const double centroid = (150e3 * 250 + C30::n * steel_area * 50) / (150e3 + C30::n * steel_area);
  const double inertia = 300 * std::pow(500, 3) / 12 + 150e3 * std::pow(250 - centroid, 2) +
                         C30::n * steel_area * std::pow(centroid - 50, 2);
  const double ratio = steel_area / (300 * 125);
  double deflection = 0;
  for (int i = 0; i < 400; ++i)
  {
    const double place = 10 * i + 5;
    const double moment = load * place * (span - place) / 2;
    const double steel = (moment / (lever * steel_area) - C30::fct * (1 - ratio) / (2 * ratio)) / 200e3;
    const double concrete = 2 * moment / (lever * 300 * x * C30::modulus);
    deflection +=
      10 * place *
      (moment < C30::fct * inertia / centroid ? moment / (C30::modulus * inertia) : (steel + concrete) / depth);
  }
  const ServiceResult result = in_service(beam, {{"Loads", "live"}}, {"Analysis/Maximum cells = 1200"});
  const double moment = load * span * span / 8;
  EXPECT_NEAR(deflection_of(result) / deflection, 1, 0.05);
  EXPECT_NEAR(largest(result, ServiceQuantity::steel_stress) / (moment / (lever * steel_area)), 1, 0.03);
  EXPECT_NEAR(largest(result, ServiceQuantity::concrete_stress) / (2 * moment / (lever * 300 * x)), 1, 0.1);
}

TEST(Service, LimitsArePassedFailedOrLeftOpenWhereverTheUserLooks)
{
  const Workshop workshop;
  const std::string states =
    section("Service rare", {{"Loads", "live"}, {"Crack width limit", "0.15 mm"}, {"Steel stress limit", "400"}}) +
    section("Service beyond", {{"Loads", "2 live"}, {"Deflection limit", "1 m"}});
  const Outcome outcome = workshop.run_text(Tie::text() + states, {"--set", "Analysis/Methods = bounds"});
  ASSERT_EQ(outcome.exit_status, 0) << outcome.errors;
  EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("limit 0.15 mm: fails"), HasSubstr("limit 400 MPa: passes"),
                                          HasSubstr("No equilibrium")));
  const nlohmann::json service = workshop.summary().at("service");
  EXPECT_NEAR(service.at(0).at("crack_width"), 0.198, 0.002);
  EXPECT_EQ(service.at(0).at("limits").at("steel_stress").at("verdict"), "passed");
  EXPECT_EQ(service.at(0).at("verdict"), "failed");
  EXPECT_TRUE(service.at(1).at("deflection").is_null());
  EXPECT_EQ(service.at(1).at("verdict"), "failed");
  EXPECT_THAT(text_of(workshop.result("report.html")),
              testing::AllOf(HasSubstr("Verdict: fails"), HasSubstr("limit of 0.15 mm")));
  EXPECT_THAT(text_of(workshop.result("cracks_1.svg")), HasSubstr("cracks of 0.2 mm, 147 mm apart"));

  const ServiceResult unknown = in_service(Tie::text(), {{"Loads", "live"}, {"Crack width limit", "1 mm"}},
                                           {"Bar main/Bars =", fmt::format("Bar main/Area = {}", Tie::steel_area)});
  EXPECT_THAT(unknown.readings.value().without_diameter, testing::ElementsAre("bar 'main'"));
  EXPECT_EQ(unknown.readings.value().peaks.count(ServiceQuantity::crack_width), 0U);
  EXPECT_EQ(verdict_of(unknown.checks(unknown.readings.value().mesh.model())), Verdict::not_established);
  EXPECT_NEAR(deflection_of(unknown) / (Tie::length * (350 / 200e3 - Tie::stiffening())), 1, 0.01);
}

TEST(Service, AStudyHasItsWidthsWhichGrowWithTheDiameter)
{
  const Workshop workshop;
  const std::string more =
    section("Service rare", {{"Loads", "live"}, {"Crack width limit", "0.7 mm"}}) +
    section("Service idle", {{"Loads", "none"}}) +
    section("Study", {}, section("Range size", {{"Parameter", "Bar main/Diameter"}, {"Values", "12, 24"}}));
  ASSERT_EQ(
    workshop
      .run_text(Tie::text() + more, {"--set", "Material web/Cover = 25", "--set", "Analysis/Methods = bounds", "--set",
                                     "Bar main/Bars =", "--set", fmt::format("Bar main/Area = {}", Tie::steel_area)})
      .exit_status,
    0);
  const Table table = read_table(workshop.result("study.csv"), {}, {{"status"}});
  const auto cell = [&](const std::size_t row, const std::string &column)
  { return table.rows.at(row).cells[table.column_named(column).value()]; };
  EXPECT_NEAR(std::stod(cell(0, "rare: crack width")), 0.198, 0.002);
  EXPECT_NEAR(std::stod(cell(1, "rare: crack width")), 2 * 0.198, 0.004);
  EXPECT_NEAR(std::stod(cell(0, "idle: deflection")), 0, 1e-4);
  EXPECT_THAT(cell(1, "warnings"), HasSubstr("'rare' does not keep its limits"));
  EXPECT_THAT(cell(0, "warnings"), testing::Not(HasSubstr("In service")));
}

TEST(Ductility, ComesFromTheGradeAndIsAssumedOnlyWithoutOne)
{
  EXPECT_TRUE(model_from(Tie::text()).bars[0].ductility.is_assumed);
  const Ductility of_grade = model_from(Tie::text(), {"Bar main/Yield strength = B500A"}).bars[0].ductility;
  EXPECT_FALSE(of_grade.is_assumed);
  EXPECT_EQ(of_grade.hardening.rupture_strain, 0.025);
}

TEST(Service, BadInputIsRefusedWithItsCause)
{
  EXPECT_THAT(refusal_of(Tie::text() + section("Service use", {{"Loads", "1 snow"}})), HasSubstr("no known load case"));
  EXPECT_THAT(refusal_of(Tie::text() + section("Service use", {{"Loads", "live"}, {"Creep coefficient", "200"}})),
              HasSubstr("at most 10"));
  EXPECT_THAT(refusal_of(Tie::text() + bar_of_20_mm("other", "0,30; 600,30", {{"Rupture strain", "0.1 %"}})),
              HasSubstr("must be at least"));
}
}
}
