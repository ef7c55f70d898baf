#include <support/models.h>
#include <traglast/load_path/load_path.h>
#include <traglast/materials/flow.h>
#include <traglast/mesh/first_mesh.h>

namespace Traglast::Testing
{
namespace
{
constexpr double steel_modulus = 200e3;
constexpr double concrete_modulus = 25e3;

/// A path, with the response of one point at each step.
struct Traced
{
  explicit Traced(const std::string &text, std::vector<std::string> settings = {})
  {
    settings.insert(settings.end(), {"Analysis/Mesh size = 700", "Material web/Elastic modulus = 25 GPa"});
    path = follow_load_path({first_mesh(model_from(text, settings))}, {}, 0, Budget(),
                            [this](const PathRecord &, const DisplacementElements &, const Increment &increment)
                            {
                              strains.push_back(increment.strains.in_cells.front());
                              responses.push_back(increment.in_cells.front());
                            });
  }

  std::size_t end_of_stage(const std::size_t stage) const
  {
    return static_cast<std::size_t>(std::count_if(path.steps.begin(), path.steps.end(),
                                                  [stage](const PathStep &step) { return step.stage <= stage; })) -
           1;
  }

  PathRecord path;
  std::vector<Strain> strains;
  std::vector<MembraneResponse> responses;
};

TEST(LoadPath, CrackedPanelIsACompressionFieldAndThenTurnsItsStruts)
{
  const double rho_x = 0.3 * fc / fy;
  const double rho_y = 0.075 * fc / fy;
  const Traced panel(uniform_panel(material({{0, 0.3}, {90, 0.075}}), plane_tensor(0, 0, 1)));

  // Baumann (1972): the struts lie where the principal strains do.
  const double n = steel_modulus / concrete_modulus;
  const double slope = std::pow((1 + 1 / (n * rho_x)) / (1 + 1 / (n * rho_y)), 0.25);
  const double shear = panel.path.steps[1].load_factor;
  const double strain_x = shear / slope / rho_x / steel_modulus;
  const double strut_strain = shear * (slope + 1 / slope) / concrete_modulus;
  EXPECT_NEAR(-std::tan(strut_angle(panel.responses[1].parts.concrete)), slope, 1e-4);
  EXPECT_NEAR(panel.strains[1][0][0] / strain_x, 1, 1e-3);
  EXPECT_NEAR(panel.strains[1][0][1] / ((strain_x + strut_strain) / slope), 1, 1e-3);
  EXPECT_NEAR(panel.path.first_yield.value().load_factor / (rho_y * fy / slope), 1, 0.005);

  EXPECT_EQ(panel.path.ending, PathEnding::plateau);
  EXPECT_EQ(panel.path.n_failed_steps, 0U);
  EXPECT_FALSE(panel.path.first_crushing);
  EXPECT_NEAR(panel.path.collapse_factor().value(), std::sqrt(rho_x * rho_y) * fy, 1e-4);
  EXPECT_NEAR(-std::tan(strut_angle(panel.responses.back().parts.concrete)), std::sqrt(rho_y / rho_x), 1e-3);
}

TEST(LoadPath, ConcreteCrushesBeforeItsCompressionSteelYields)
{
  const double rho = 0.25 * fc / fy;
  const Traced column(uniform_panel(material({{0, 0.25}, {90, 0.1}}), plane_tensor(-1, 0, 0)));
  EXPECT_NEAR(column.path.first_crushing.value().load_factor / (fc * (1 + rho * steel_modulus / concrete_modulus)), 1,
              0.005);
  EXPECT_NEAR(column.path.first_yield.value().load_factor / (fc + rho * fy), 1, 0.005);
  EXPECT_NEAR(column.path.collapse_factor().value() / (fc + rho * fy), 1, 1e-4);
}

TEST(LoadPath, ACycleClosesItsCracksAndKeepsItsSteelStrain)
{
  const Traced cycle(material({{0, 0.3, false}, {90, 0.075, false}}) + plain_rectangle() +
                     uniform_loads(plane_tensor(0, 0, 1)) + uniform_loads(plane_tensor(-1, -1, 0), "press") +
                     stage("shear", "2.8 live") + stage("unload", "none") + stage("close", "3 press") +
                     stage("reverse", "-1 live"));
  const MembraneResponse &sheared = cycle.responses.at(cycle.end_of_stage(0));
  const MembraneResponse &closed = cycle.responses.at(cycle.end_of_stage(2));
  EXPECT_GT(sheared.history.steel_plastic_strains[1], 1e-3);
  EXPECT_GT(sheared.crack_strain.norm(), 3e-3);
  EXPECT_LT(closed.crack_strain.norm(), 1e-9);
  EXPECT_NEAR(closed.history.steel_plastic_strains[1], sheared.history.steel_plastic_strains[1], 1e-9);
  EXPECT_NEAR(cycle.strains.at(cycle.end_of_stage(2))[1][1], -3 / concrete_modulus, 1e-8);

  // The last stage ends where (6 + 3 - 3 f) (1.5 + 3 - 3 f) = f^2, whatever came before.
  EXPECT_NEAR(cycle.path.collapse_factor().value(), (40.5 - std::sqrt(40.5 * 40.5 - 32 * 40.5)) / 16, 1e-3);
  EXPECT_EQ(cycle.path.first_yield.value().stage, 0U);
}

TEST(LoadPath, AStrainLimitEndsItEarly)
{
  const std::string tie = uniform_panel(material({{0, 0.1}, {90, 0.1}}), plane_tensor(1, 0, 0));
  const Traced brittle(tie, {"Analysis/Steel strain limit = 0.1 %", "Analysis/Gauge length = 300"});
  EXPECT_TRUE(brittle.path.ductility_governs());
  EXPECT_NEAR(brittle.path.collapse_factor().value() / (0.1 * fc / fy * steel_modulus * 1e-3), 1, 0.005);

  const Traced crushed(uniform_panel(material({{0, 0.25}, {90, 0.1}}), plane_tensor(-1, 0, 0)),
                       {"Analysis/Concrete strain limit = 0.2 %", "Analysis/Gauge length = 300"});
  EXPECT_TRUE(crushed.path.ductility_governs());
  EXPECT_NEAR(crushed.strains.back()[0][0], -2e-3, 2e-5);
}

TEST(LoadPath, ABarWithLimitedBondPullsOutOfAFixedSupport)
{
  constexpr double bond = 4;
  for (const auto &[type, length_in_support] : {std::pair("fixed", fy * 20 / (8 * bond)), {"symmetry", 0}})
  {
    const Traced tie(material({}) + plain_rectangle() + support("left", "0,0; 0,700", type) +
                     section("Load pull", {{"Line", "1000,0; 1000,700"}, {"Force", "1e5, 0"}, {"Contact", "bonded"}}) +
                     bar_of_20_mm("tie", "0,350; 1000,350", {{"Bond strength", "4"}}));
    EXPECT_NEAR(tie.path.peak().value() / factor_of_20_mm, 1, 1e-3);
    EXPECT_NEAR(tie.path.yield_displacement().value() / (fy / steel_modulus * (1000 + length_in_support)), 1, 5e-3)
      << type;
  }
}

TEST(LoadPath, HardeningEndsWhereTheConcreteIsSpentButNotBelowThePlasticLoad)
{
  const auto sheared = [](const double omega, const std::string &gauge_length)
  {
    return Traced(uniform_panel(material({{0, 0.9}, {90, omega}}, {{"Cracking strength", "0"}}), plane_tensor(0, 0, 1)),
                  {"Analysis/Path behaviour = hardening", "Analysis/Gauge length = " + gauge_length});
  };
  const double plastic = fc * std::sqrt(0.3 * 0.7);
  const Traced spent = sheared(0.3, "200");
  EXPECT_TRUE(spent.path.ductility_governs());
  EXPECT_GT(spent.path.peak().value(), 1.006 * plastic);
  EXPECT_NEAR(
    -MohrCircle(spent.strains.back()).minor() / (fc / concrete_modulus + 8.8 / std::sqrt(fc) / (pi / 4 * 200)), 1,
    3e-3);
  EXPECT_NEAR(sheared(0.3, "20000").path.peak().value() / plastic, 1.005, 3e-3);
}

TEST(LoadPath, ThePointUpdateBalancesWhatTheConicIncrementFinds)
{
  // The residual is that of the point update's stresses at the increment's strains, here through yield, crushing and
  // reversal.
  for (const std::string ft : {"0", "1"})
  {
    const Traced span(shear_span(material({{0, 0.1}, {70, 0.15}}, {{"Tensile strength", ft}}), 1500, 4e5) +
                      stage("forth", "0.25 live") + stage("back", "-0.2 live"));
    EXPECT_EQ(span.path.ending, PathEnding::plateau);
    EXPECT_EQ(span.path.first_yield.value().stage, 0U);
    EXPECT_TRUE(span.path.first_crushing);
    for (const PathStep &step : span.path.steps)
      EXPECT_LT(step.residual, 5e-3);
  }
}

TEST(LoadPath, AStepThatStaysOutOfBalanceIsNotAccepted)
{
  const Model model = model_from(shear_span(material({{0, 0.1}, {70, 0.15}}), 1500, 4e5), {"Analysis/Mesh size = 700"});
  const PathRecord path = follow_load_path({first_mesh(model)}, {}, 0, Budget(), {}, 1e-14);
  EXPECT_EQ(path.ending, PathEnding::step_failed);
  EXPECT_EQ(path.steps.size(), 1U);
  EXPECT_GT(path.n_failed_steps, 0U);
}

TEST(LoadPath, AFlangeWeighsOnceAlsoAlongItsFold)
{
  // The work on a uniform sinking is the whole weight: a web of 700 mm and a flange of 1200 mm, both 3 m long.
  const Mesh mesh = first_mesh(model_from(material({{0, 0.1}, {90, 0.1}}, {{"Unit weight", "25 kN/m3"}}) +
                                          panel("web", "0,0,0; 3000,0,0; 3000,0,700; 0,0,700") +
                                          panel("flange", "0,-600,700; 3000,-600,700; 3000,600,700; 0,600,700")));
  const DisplacementElements elements(PathMesh{mesh});
  const Conic::Vector forces = load_vector(elements, ScaledLoads(mesh.layout(), {{{LoadCase::dead(), 1}}}, 1));
  double weight = 0;
  for (NodeIndex node = 0; node < elements.nodes.size(); ++node)
    for (const NodeMode &mode : elements.modes_of(node))
      weight -= forces[mode.unknown] * mode.motion.velocity[2];
  EXPECT_NEAR(weight / (25e-6 * thickness * 3000 * 1900), 1, 1e-9);
}

TEST(LoadPath, ATubeTwistsAsBredtSays)
{
  // Uncracked, with G = E / 2: the twist of a square tube is T L / (G b^3 t). The displacement is that times the
  // model's size.
  const std::array<std::string, 5> ring = {"0,0", "500,0", "500,500", "0,500", "0,0"};
  std::string text = material({}, {{"Tensile strength", "2"}});
  std::array<std::string, 2> ends = {"0,0,0", "2000,0,0"};
  for (std::size_t i = 0; i < 4; ++i)
  {
    text +=
      panel(std::to_string(i), "0," + ring[i] + "; 2000," + ring[i] + "; 2000," + ring[i + 1] + "; 0," + ring[i + 1]);
    ends = {ends[0] + "; 0," + ring[i + 1], ends[1] + "; 2000," + ring[i + 1]};
  }
  const Traced tube(text + support("clamp", ends[0], "fixed") +
                    section("Load end", {{"Line", ends[1]}, {"Moment", "1e7, 0, 0"}}));
  const PathStep &first = tube.path.steps.at(1);
  const double twist = first.load_factor * 1e7 * 2000 / (concrete_modulus / 2 * std::pow(500, 3) * thickness);
  EXPECT_NEAR(first.displacement / (twist * std::hypot(2000, 500, 500)), 1, 1e-3);
}
}
}
