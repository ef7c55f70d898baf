#include <support/members.h>
#include <support/runs.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/output/files.h>
#include <traglast/studies/design_space.h>

namespace Traglast::Testing
{
namespace
{
/// Runs the designed file as a user would.
void expect_design_file_carries(const Workshop &workshop)
{
  const Workshop other;
  EXPECT_EQ(other.run_text(text_of(workshop.result("design.prm")), {"--set", "Analysis/Methods = bounds"}).exit_status,
            0);
  EXPECT_GE(other.summary().at("lower_bound"), 1);
}

void expect_amounts(const nlohmann::json &design, const std::string &key, const std::vector<double> &exact,
                    const double tolerance)
{
  for (std::size_t i = 0; i < exact.size(); ++i)
    EXPECT_NEAR(design.at("steel").at(i).at(key), exact[i], tolerance * exact[i]);
}

std::string element_under(const std::string &loads, const Settings &design = {})
{
  return material({{0, 0.1}, {90, 0.1}}) + plain_rectangle() + loads + section("Design", design) +
         section("Analysis", {{"Methods", "bounds"}});
}

TEST(Design, TriesTheModelThatItsFileGives)
{
  const std::string text = shipped_text("wall_on_columns") + section("Design", {});
  const DesignSpace space(read_job(scan_text(text, "model.prm")), Team());
  Amounts amounts;
  for (const SteelItem &item : space.items())
    amounts.push_back(item.material ? 0.0041234 : 1234.56);
  amounts = space.rounded(amounts);
  const Model written = read_job(scan_text(to_text(space.input_with(amounts)), "design.prm")).model;
  EXPECT_EQ(model_json(first_mesh(space.model_with(amounts))), model_json(first_mesh(written)));
}

TEST(Design, AnElementGetsNielsensSteel)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run_text(element_under(uniform_loads(plane_tensor(2, -1, 3)))).exit_status, 0);
  const nlohmann::json design = workshop.summary().at("design");
  const double least = (5 + 2) / fy * 1000 * 700 * thickness;
  EXPECT_LE(design.at("least_volume"), least);
  EXPECT_GE(design.at("least_volume"), 0.99 * least);
  EXPECT_GE(design.at("volume"), least);
  EXPECT_LE(design.at("volume"), 1.01 * least);
  expect_amounts(design, "ratio", {5 / fy, 2 / fy}, 0.1);
  expect_design_file_carries(workshop);
}

TEST(Design, MeetsEveryCombinationAndTheMinimum)
{
  const Workshop workshop;
  const std::string loads =
    uniform_loads(plane_tensor(4, 0, 0), "pull") + uniform_loads(plane_tensor(0, 0, 1), "shear") +
    section("Combination one", {{"Loads", "1.5 pull"}}) + section("Combination two", {{"Loads", "2 shear"}});
  ASSERT_EQ(workshop.run_text(element_under(loads, {{"Minimum ratio", "0.01 %"}})).exit_status, 0);
  expect_amounts(workshop.summary().at("design"), "ratio", {6 / fy, 4.0 / 6 / fy}, 0.02);
  ASSERT_EQ(workshop.run_text(element_under(loads, {{"Minimum ratio", "0.3 %"}})).exit_status, 0);
  expect_amounts(workshop.summary().at("design"), "ratio", {6 / fy, 0.003}, 0.01);
}

TEST(Design, SizesTheTieOfABeam)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({shipped("tied_arch"), "--set", "Design/Bars = tie", "--set", "Analysis/Methods = bounds"})
              .exit_status,
            0);
  // T (d - T / (2 fc t)) = 300 kN times 1200 mm.
  const double tie = 5000 * (900 - std::sqrt(900 * 900 - 2 * 3.6e8 / 5000));
  EXPECT_LE(workshop.summary().at("design").at("least_volume"), tie / fy * 1700);
  expect_amounts(workshop.summary().at("design"), "area", {1.015 * tie / fy}, 0.015);
  expect_design_file_carries(workshop);
}

TEST(Design, WithAStrainFieldATenthLessIsNotCarried)
{
  const std::string beam = section("Member", {{"Type", "stringer beam"},
                                              {"Shear span", "3000"},
                                              {"Lever arm", "1000"},
                                              {"Thickness", "200"},
                                              {"Top stringer", "8000 kN"},
                                              {"Bottom stringer", "8000 kN"},
                                              {"Shear force", "1000 kN"}}) +
                           section("Analysis", {{"Methods", "bounds"}});
  const auto web = [](const double ratio)
  {
    return section(
      "Material web", {{"Concrete strength", "30"}, {"Effectiveness factor", "strain field"}},
      section("Reinforcement y",
              {{"Angle", "90"}, {"Ratio", std::to_string(100 * ratio) + " %"}, {"Yield strength", "500"}}));
  };
  const Workshop workshop;
  ASSERT_EQ(workshop.run_text(web(0.012) + beam + section("Design", {{"Bars", "none"}})).exit_status, 0);
  EXPECT_GE(workshop.summary().at("lower_bound"), 1);
  const Workshop other;
  other.run_text(web(0.9 * workshop.summary().at("design").at("steel").at(0).at("ratio").get<double>()) + beam);
  EXPECT_LT(other.summary().at("lower_bound"), 1);
}

TEST(Design, SaysWhenTheConcreteIsTooThin)
{
  const Workshop workshop;
  EXPECT_EQ(workshop.run_text(element_under(uniform_loads(plane_tensor(0, 0, 0.55 * fc)))).exit_status, 4);
  EXPECT_EQ(workshop.summary().at("status"), "no design");
  EXPECT_FALSE(std::filesystem::exists(workshop.result("design.prm")));
}

TEST(Cookbooks, TheCorbelHasZonesOfItsOwnAndLittleToSpare)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({shipped("cookbooks/design")}).exit_status, 0);
  const nlohmann::json design = workshop.summary().at("design");
  EXPECT_EQ(design.at("steel").size(), 5U);
  EXPECT_LE(design.at("volume"), 1.04 * design.at("least_volume").get<double>());
  expect_design_file_carries(workshop);
}
}
}
