#include <support/cracking.h>
#include <support/runs.h>
#include <traglast/analysis/analysis.h>
#include <traglast/mesh/first_mesh.h>

#include <fmt/format.h>

#include <csignal>

namespace Traglast::Testing
{
namespace
{
Results path_results(const std::string &text, std::vector<std::string> settings)
{
  settings.emplace_back("Analysis/Methods = bounds, load path");
  const Model model = model_from(text, settings);
  Observer silent;
  return analyse(model, first_mesh(model), {}, Budget(), silent);
}

TEST(CrackingPath, ATieCracksYieldsAndBreaksAsItsChordDoes)
{
  const Results results =
    path_results(Tie::text(), {"Analysis/Path behaviour = hardening", "Bar main/Ductility class = A"});
  const PathRecord &path = results.load_path.value();
  const PathStep &first = path.steps.at(1);
  EXPECT_NEAR(first.load_factor * Tie::force * Tie::length / first.displacement / Tie::whole_stiffness(), 1, 1e-3);
  EXPECT_NEAR(path.first_cracking.value().load_factor * Tie::force / (Tie::whole_stiffness() * C30::fct / C30::modulus),
              1, 0.005);
  EXPECT_NEAR(path.first_yield.value().load_factor, fy / 350, 0.01);

  // At 525 MPa the steel yields over 25 d / (4 fct) on each side of a crack.
  const double hardening = 25 / (0.025 - 0.0025);
  const double mean_strain = 25 * 25 * 12 / (4 * hardening * C30::fct * 147) * (1 - 2 * hardening / 200e3) +
                             2 * 25 / 200e3 + 0.0025 - Tie::stiffening();
  EXPECT_TRUE(path.ductility_governs());
  EXPECT_NEAR(path.collapse_factor().value(), 525.0 / 350, 0.003);
  EXPECT_NEAR(path.steps.back().displacement / (Tie::length * mean_strain), 1, 0.02);
  // The bounds know nothing of this, and a tie needs no more than its yield strain.
  EXPECT_NEAR(results.upper_bound().value(), fy / 350, 0.005);
  EXPECT_NEAR(results.ductility.value().steel.value().strain_at_crack, 0.0025, 3e-5);
  EXPECT_THAT(texts_of(results.warnings), testing::Not(testing::Contains(testing::HasSubstr("ductility"))));
}

TEST(Ductility, LightSteelBreaksAtItsCracksBeforeHeavySteelYields)
{
  // At the plastic limit of this panel both layers yield and tan^2 theta = 1 / 10, so the light one would stretch ten
  // times as far as the other if it did not harden.
  const std::string panel = uniform_panel(material({{0, 0.5}, {90, 0.05}}), plane_tensor(0, 0, 1));
  const std::string light = "Material web/Reinforcement layer1/";
  const Results brittle = path_results(panel, {"Analysis/Mesh size = 700", light + "Ductility class = A"});
  const DuctilityDemand::StrainedSteel &steel = brittle.ductility.value().steel.value();
  EXPECT_EQ(steel.name, "reinforcement 'layer1'");
  EXPECT_GT(steel.strain_at_crack, 0.025);
  EXPECT_THAT(texts_of(brittle.warnings), testing::Contains(testing::HasSubstr("'layer1' breaks")));

  const Results tough =
    path_results(panel, {"Analysis/Mesh size = 700", light + "Hardening ratio = 1.5", light + "Rupture strain = 20 %"});
  EXPECT_FALSE(tough.ductility.value().steel.value().breaks());
}

TEST(Events, HardlyChangeOnAFirstMeshThreeTimesAsFine)
{
  const std::string wall = shipped_text("corbel");
  const Results coarse = path_results(wall, {});
  const Results fine =
    path_results(wall, {fmt::format("Analysis/Mesh size = {}", automatic_mesh_size(coarse.model) / 3)});
  for (std::optional<PathEvent> PathRecord::*event : {&PathRecord::first_yield, &PathRecord::first_crushing})
    EXPECT_NEAR(
      (fine.load_path.value().*event).value().load_factor / (coarse.load_path.value().*event).value().load_factor, 1,
      0.05);
}

TEST(CrackingPath, ResumesWithItsCracks)
{
  const Workshop workshop;
  std::vector<std::string> arguments = {workshop.write("tie.prm", Tie::text()), "--set", "Analysis/Methods = load path",
                                        "--set", "Analysis/Path behaviour = tension stiffening"};
  ASSERT_EQ(workshop.run(arguments).exit_status, 0);
  const std::string whole = text_of(workshop.result("load_path.csv"));
  const nlohmann::json path = workshop.summary().at("load_path");
  ASSERT_EQ(workshop.run(arguments, SIGINT, "step 3").exit_status, 3);
  arguments.emplace_back("--resume");
  EXPECT_THAT(workshop.run(arguments).out, testing::HasSubstr("resumed after step"));
  EXPECT_EQ(text_of(workshop.result("load_path.csv")), whole);
  EXPECT_EQ(workshop.summary().at("load_path"), path);
}
}
}
