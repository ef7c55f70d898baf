#include <support/models.h>
#include <traglast/deal_ii.h>

#include <deal.II/fe/fe_simplex_p.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_fe.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/numerics/data_out.h>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;
using testing::ThrowsMessage;

/// Of 1000 x 700 mm, with 1 % of steel both ways. Its pull of 100 N/mm makes the steel yield at the factor 5.
Structure pulled_panel()
{
  dealii::Triangulation<2> triangulation;
  dealii::GridGenerator::subdivided_hyper_rectangle(triangulation, {2, 2}, {5000, 0}, {6000, 700}, true);
  Structure structure = Structure::from_text(material({{0, 0.25}, {90, 0.25}}));
  structure.add("Panel element", {{"From", "*"}, {"Thickness", thickness}})
    .add("Support left", {{"From", "boundary id 0"}, {"Type", "fixed"}})
    .add("Load pull", {{"From", "boundary id 1"}, {"Line load", plane_vector(100, 0)}})
    .set("Analysis/Mesh size", "0.5 m");
  take_geometry(structure, triangulation);
  return structure;
}

TEST(Structure, IsEditedByPathsAndItsCopiesStay)
{
  const Structure original = pulled_panel();
  Structure copy = original;
  copy.add("Bar 12/150", {{"Path", {{0, 0.5}, {1e-3, 2}}}, {"Compression", false}})
    .set("bar 12/150/Area", 113)
    .remove("Load pull")
    .remove("Analysis/Mesh size");
  EXPECT_EQ(copy.get("Bar 12/150/Path"), "0, 0.5; 0.001, 2");
  EXPECT_EQ(Structure::from_text(copy.text()).get("Bar 12/150/Compression"), "false");
  EXPECT_EQ(copy.get("Bar 12/150/Area"), "113");
  EXPECT_FALSE(copy.get("Load pull") || copy.get("Analysis/Mesh size") || original.get("Bar 12/150"));
  EXPECT_EQ(original.get("Load pull/Line load"), "100, 0");
  EXPECT_THAT([&] { copy.add("support LEFT"); }, ThrowsMessage<InputError>(HasSubstr("already used")));
  EXPECT_THAT([&] { copy.remove("Load pull"); }, ThrowsMessage<InputError>(HasSubstr("no 'Load pull'")));
}

TEST(Structure, BuiltInCodeGetsTheChecksOfAFile)
{
  const std::vector<std::tuple<std::string, Structure::Value, std::string>> faults = {
    {"Panel element/Thickness", std::nan(""), "Panel element/Thickness: 'Thickness'"},
    {"Panel element/Thicknes", 1, "did you mean 'Thickness'"},
    {"Material web/Reinforcement layer0/Ratio", 0.5, "would be 50 %"},
    {"Load pull/Line", {{6000, 0}, {6000, 900}}, "off the concrete"}};
  for (const auto &[path, value, cause] : faults)
  {
    const Structure faulty = pulled_panel().set(path, value);
    EXPECT_THAT([&faulty] { faulty.check(); }, ThrowsMessage<InputError>(HasSubstr(cause)));
    EXPECT_THAT([&faulty] { analyse(faulty); }, ThrowsMessage<InputError>(HasSubstr(cause)));
  }
  EXPECT_THAT(pulled_panel().set("Material web/Concrete strength", 90).check(),
              testing::ElementsAre(HasSubstr("very strong")));
}

TEST(Analyse, GivesBoundsFieldsAndBarForcesAndPrintsNothing)
{
  // A bar across the panel adds its yield force where a rigid plate pulls.
  Structure structure =
    pulled_panel().remove("Load pull/Line load").set("Load pull/Force", {70e3, 0}).set("Load pull/Contact", "bonded");
  structure.add("Bar tie", {{"Path", {{6000, 350}, {5000, 350}}}, {"Area", 140}, {"Yield strength", fy}})
    .set("Analysis/Methods", "bounds");
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  const Result result = analyse(structure);
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(result.status(), "converged");
  EXPECT_EQ(result.verdict(), "not established");
  EXPECT_EQ(result.checks().at(0).result, "passes");
  EXPECT_THAT(result.rests_on(), testing::Contains("rigid loading plates"));
  EXPECT_LE(result.lower_bound(), 6);
  EXPECT_GE(result.upper_bound(), 6);
  const Result::BarForces tie = result.bar_forces().at(0);
  EXPECT_TRUE(std::is_sorted(tie.distances.begin(), tie.distances.end()));
  EXPECT_NEAR(tie.distances.back(), 1000, 1e-9);
  EXPECT_THAT(tie.forces, testing::Each(testing::DoubleNear(70e3, 0.13 * 70e3)));
  const Result::Field field = result.stress_field().value();
  EXPECT_EQ(field.point_data.at("membrane_force").values.size(), field.points.values.size());
  EXPECT_GE(field.points.values.at(0), 5000);
  EXPECT_EQ(result.mechanism().value().points_per_cell, 6U);
  EXPECT_THROW(result.step_field(0), std::out_of_range);
}

TEST(Analyse, IsCancelledFromItsProgress)
{
  std::atomic<bool> cancel = false;
  std::optional<double> upper;
  AnalysisOptions options;
  options.cancel = &cancel;
  options.progress = [&](const Progress &progress)
  {
    upper = progress.upper_bound ? progress.upper_bound : upper;
    cancel = progress.step.has_value();
  };
  const Result result = analyse(pulled_panel(), options);
  EXPECT_EQ(result.status(), "gap not reached");
  EXPECT_EQ(result.upper_bound(), upper);
  EXPECT_EQ(result.steps().size(), 2U);
  EXPECT_FALSE(result.path_collapse_factor());
}

/// Before the steel yields, the cracked panel stretches evenly.
template <int spacedim>
void expect_even_stretch(const Result &result, const dealii::Tensor<1, spacedim> &along, const double start)
{
  const double strain = result.steps().at(1).load_factor * 100 / (0.01 * thickness * 200e3);
  const StepSolution<spacedim> solution(result, 1);
  const dealii::MappingFE<2, spacedim> mapping(dealii::FE_SimplexP<2, spacedim>(1));
  dealii::FEValues<2, spacedim> values(mapping, solution.dof_handler.get_fe(),
                                       dealii::Quadrature<2>(dealii::Point<2>(0.2, 0.3)),
                                       dealii::update_values | dealii::update_quadrature_points);
  std::vector<dealii::Tensor<1, spacedim>> displacement(1);
  for (const typename dealii::DoFHandler<2, spacedim>::active_cell_iterator &cell :
       solution.dof_handler.active_cell_iterators())
  {
    values.reinit(cell);
    values[dealii::FEValuesExtractors::Vector(0)].get_function_values(solution.displacement, displacement);
    EXPECT_NEAR(displacement[0] * along, strain * (values.quadrature_point(0) * along - start), 2 * strain);
    EXPECT_NEAR(solution.cell_data.at("steel_strain_layer0")[cell->active_cell_index()], strain, 0.01 * strain);
  }
  dealii::DataOut<2, spacedim> output;
  output.attach_dof_handler(solution.dof_handler);
  output.add_data_vector(solution.displacement, "displacement");
  for (const auto &[name, data] : solution.cell_data)
    output.add_data_vector(data, name);
  output.build_patches();
  std::ostringstream text;
  output.write_vtu(text);
  EXPECT_THAT(text.str(), HasSubstr("concrete_stress_2"));
}

TEST(StepSolution, HasTheDisplacementsOfThePathInThePlaneAndInSpace)
{
  const Structure structure = pulled_panel().set("Analysis/Methods", "load path");
  const Result planar = analyse(structure);
  EXPECT_NEAR(planar.path_collapse_factor().value(), 5, 0.01);
  expect_even_stretch<2>(planar, plane_vector(1, 0), 5000);

  const Result upright = analyse(Structure(structure)
                                   .set("Panel element/Outline", "0,0,0; 0,1000,0; 0,1000,700; 0,0,700")
                                   .set("Support left/Line", "0,0,0; 0,0,700")
                                   .set("Load pull/Line", "0,1000,0; 0,1000,700")
                                   .set("Load pull/Line load", {0, 100, 0}));
  expect_even_stretch<3>(upright, space_vector(0, 1, 0), 0);
  EXPECT_THROW(StepSolution<2>(upright, 1), std::invalid_argument);
}
}
}
