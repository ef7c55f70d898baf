#include <support/models.h>
#include <traglast/bounds/given_load.h>
#include <traglast/bounds/stand_in.h>
#include <traglast/mesh/first_mesh.h>

namespace Traglast::Testing
{
namespace
{
TEST(FirstMesh, ALargeFixedOneHasACoarseStandInThatCarriesTheSameField)
{
  const std::string text = uniform_panel(material({{0, 0.2}, {90, 0.2}}), plane_tensor(-5, -2, 0));
  const Model model = model_from(text, {"Analysis/Mesh size = 25", "Analysis/Adapt = false"});
  const Mesh mesh = first_mesh(model);
  const Stage &stage = model.stages.back();
  EXPECT_FALSE(stand_in_for(mesh, stage));
  const Mesh coarse = stand_in_for(mesh, stage, mesh.n_cells()).value();
  EXPECT_LT(coarse.n_cells(), mesh.n_cells() / 10);
  const StressField field = field_at_given_load(coarse, stage.loading, Budget()).value().field;
  // The steel takes a few per cent.
  EXPECT_NEAR(field.stresses.front()[0].concrete[0][0], -5, 0.4);
  EXPECT_FALSE(stand_in_for(mesh.with_model(model_from(text, {"Analysis/Mesh size = 25"})), stage, mesh.n_cells()));
}
}
}
