#include <support/models.h>

namespace Traglast::Testing
{
namespace
{
Bracket corbel_bracket()
{
  return collapse_of(shipped_text("corbel"), 0.05,
                     {"Bar main tie/Bond strength = perfect", "Bar back of column/Bond strength = perfect",
                      "Bar front of column/Bond strength = perfect", "Load bearing/Contact = bonded"})
    .bracket();
}

template <typename Field, typename Change>
bool holds_after(Field field, const Change &change)
{
  change(field);
  return certify(field).holds();
}

Mesh with_a_cell_turned_over(const Mesh &mesh)
{
  std::vector<SpaceVector> vertices = mesh.vertices();
  vertices.back() += space_vector(3000, 0);
  return mesh.with_vertices(vertices);
}

TEST(LowerCertificate, RejectsSpoiltFields)
{
  const StressField field = corbel_bracket().lower.value().field;
  EXPECT_TRUE(certify(field).holds());
  EXPECT_LE(certify(field).equilibrium_residual, 1e-8);
  EXPECT_FALSE(holds_after(field, [](StressField &spoilt) { spoilt.load_factor *= 1 + 1e-6; }));
  EXPECT_FALSE(holds_after(field, [](StressField &spoilt) { spoilt.stresses[7][1].concrete[0][1] += 1e-3; }));
  EXPECT_FALSE(holds_after(field, [](StressField &spoilt) { spoilt.stresses[7][1].steel[0] = std::nan(""); }));
  EXPECT_FALSE(holds_after(field, [](StressField &spoilt) { spoilt.bar_forces[0].coefficients[1] += 1; }));
  EXPECT_FALSE(holds_after(field, [](StressField &spoilt) { spoilt.mesh = with_a_cell_turned_over(spoilt.mesh); }));

  StressField overloaded = field;
  overloaded.scale_stresses(1.05);
  overloaded.load_factor *= 1.05;
  overloaded.loading.held.factors[LoadCase::dead()] *= 1.05;
  EXPECT_LE(certify(overloaded).equilibrium_residual, 1e-8);
  EXPECT_FALSE(certify(overloaded).holds());
}

TEST(LowerCertificate, ReactionsBalanceTheLoads)
{
  const LowerBound bound = corbel_bracket().lower.value();
  const double factor = bound.load_factor();
  const Reaction &foot = bound.certificate.reactions.at(0);
  EXPECT_NEAR(foot.force[0], -100e3 * factor, 0.1);
  EXPECT_NEAR(foot.force[1], 500e3 * factor + 1200 * 500, 0.1);
  EXPECT_NEAR(foot.moment[2], (500e3 * (770 - 250) + 100e3 * 1300) * factor, 100);
}

TEST(UpperCertificate, RejectsOrChargesSpoiltMechanisms)
{
  const UpperBound bound = corbel_bracket().upper.value();
  const Mechanism &mechanism = bound.mechanism;
  EXPECT_TRUE(certify(mechanism).holds());
  EXPECT_FALSE(holds_after(mechanism, [](Mechanism &spoilt) { spoilt.scale(-1); }));
  EXPECT_FALSE(holds_after(mechanism, [](Mechanism &spoilt) { spoilt.cell_velocities[3][0][0] = std::nan(""); }));
  EXPECT_FALSE(holds_after(mechanism, [](Mechanism &spoilt) { spoilt.plate_motions.back()[1] -= 1e-6; }));
  EXPECT_FALSE(holds_after(mechanism, [](Mechanism &spoilt) { spoilt.mesh = with_a_cell_turned_over(spoilt.mesh); }));
  EXPECT_FALSE(holds_after(mechanism,
                           [](Mechanism &spoilt)
                           {
                             for (EdgeIndex e = 0; e < spoilt.mesh.n_edges(); ++e)
                               if (const Segment edge = spoilt.mesh.segment_of(e);
                                   std::abs(edge.start[1]) + std::abs(edge.end[1]) < 1e-6)
                                 spoilt.edge_velocities[e][1][1] = -1e-6;
                           }));

  Mechanism torn = mechanism;
  for (PlaneVector &velocity : torn.cell_velocities[3])
    velocity[0] += 1;
  EXPECT_GT(certify(torn).load_factor(), 1.01 * bound.load_factor());
}
}
}
