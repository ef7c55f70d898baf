#include <materials/random_material.h>
#include <traglast/materials/response.h>

namespace Traglast::Testing
{
namespace
{
Strain turned(const Strain &tensor, const double angle)
{
  const PlaneVector x = plane_vector(std::cos(angle), std::sin(angle));
  const PlaneVector y = plane_vector(-x[1], x[0]);
  return tensor[0][0] * symmetric_product(x, x) + tensor[1][1] * symmetric_product(y, y) +
         2 * tensor[0][1] * symmetric_product(x, y);
}

TEST(Response, TangentIsTheDerivativeOfTheStress)
{
  Dice dice(1);
  for (int i = 0; i < 500; ++i)
  {
    const Membrane membrane = dice.membrane();
    const MembraneHistory history = respond(membrane, dice.tensor(3e-3)).history;
    const Strain strain = dice.tensor(std::pow(10, dice.between(-4.5, -2)));
    const Strain step = dice.tensor(1e-10);
    const Stress change =
      (respond(membrane, strain + step, history).stress - respond(membrane, strain - step, history).stress) / 2.0;
    EXPECT_LT((respond(membrane, strain, history).tangent * step - change).norm(), 1e-6 * 30e3 * step.norm()) << i;
  }
}

TEST(Response, ApexesAndEqualPrincipalStrainsHaveTheirTangents)
{
  const Membrane plain = membrane_of(1, {});
  const Strain equal = plane_tensor(1, 1, 0);
  for (const auto &[strain, stress, stiffness] :
       {std::tuple(1e-2, 1.0, 0.0), {-1e-2, -fc, 0.0}, {-1e-4, -3.0, 30e3}, {0.0, 0.0, 30e3}})
  {
    const MembraneResponse response = respond(plain, strain * equal);
    EXPECT_LT((response.stress - stress * equal).norm(), 1e-12);
    EXPECT_LT((response.tangent - stiffness * dealii::identity_tensor<2>()).norm(), 1e-9);
  }
}

TEST(Response, TurnsWithTheFrame)
{
  Dice dice(2);
  for (int i = 0; i < 200; ++i)
  {
    const Membrane membrane = dice.membrane();
    const double angle = dice.between(0, 2 * pi);
    Membrane other = membrane;
    for (SteelLayer &layer : other.layers)
      layer.angle += angle;
    const Strain first = dice.tensor(4e-3);
    const Strain second = dice.tensor(4e-3);
    const Stress stress = respond(membrane, second, respond(membrane, first).history).stress;
    EXPECT_LT((respond(other, turned(second, angle), respond(other, turned(first, angle)).history).stress -
               turned(stress, angle))
                .norm(),
              1e-10);
  }
}

TEST(Response, InelasticStrainMeetsTheStressOfMaximumDissipation)
{
  Dice dice(3);
  for (int i = 0; i < 500; ++i)
  {
    const Membrane membrane = dice.membrane();
    const Strain strain = dice.tensor(2e-3);
    const MembraneResponse response = respond(membrane, strain);
    const Strain inelastic = response.crack_strain + response.history.concrete_plastic_strain;
    EXPECT_NEAR(response.parts.concrete * inelastic, membrane.concrete->dissipation(inelastic), 1e-12);
    EXPECT_GE(response.parts.concrete * inelastic,
              respond(membrane, dice.tensor(2e-3)).parts.concrete * inelastic - 1e-12);
    for (const YieldCone &cone : membrane.concrete->cones())
      EXPECT_LT(cone.excess(response.parts.concrete), 1e-12);
    EXPECT_LT((respond(membrane, strain, response.history).stress - response.stress).norm(), 1e-10)
      << "a step of no strain changes nothing";
  }
}

TEST(Response, ProjectionFromTheConesAloneIsTheClosedForm)
{
  Dice dice(4);
  for (int i = 0; i < 100; ++i)
  {
    const Membrane membrane = dice.membrane();
    const Stress trial = dice.tensor(2 * fc);
    const Projection exact = membrane.concrete->project(trial);
    const Projection iterated = membrane.concrete->ConcreteModel::project(trial);
    EXPECT_LT((iterated.stress - exact.stress).norm(), 1e-4 * fc) << i;
    EXPECT_LT((iterated.derivative - exact.derivative).norm(), 1e-2) << i;
  }
}

TEST(Response, CracksCloseButYieldAndCrushingStay)
{
  const Membrane membrane = membrane_of(0, {{0, 0.1}});
  const MembraneResponse stretched = respond(membrane, 4e-3 * dyad(0));
  EXPECT_NEAR(stretched.crack_strain[0][0], 4e-3, 1e-15);
  const MembraneResponse closed = respond(membrane, -1e-4 * dyad(0), stretched.history);
  EXPECT_NEAR(closed.crack_strain.norm(), 0, 1e-15);
  EXPECT_NEAR(closed.parts.concrete[0][0], -3, 1e-10);
  EXPECT_NEAR(closed.parts.steel[0], 200e3 * (-1e-4 - 1.5e-3), 1e-9);

  const MembraneHistory crushed = respond(membrane, -2e-3 * dyad(pi / 2)).history;
  EXPECT_NEAR(respond(membrane, -1.9e-3 * dyad(pi / 2), crushed).stress[1][1], -fc + 3, 1e-10);
}
}
}
