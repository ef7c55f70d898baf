#include <support/models.h>
#include <traglast/elements/gauge.h>
#include <traglast/mesh/first_mesh.h>

namespace Traglast::Testing
{
namespace
{
TEST(Gauge, ReadsALinearFieldExactlyAndAMeanOverHalfADiscAtAnEdge)
{
  for (const char *size : {"700", "60"})
  {
    const DisplacementElements elements(PathMesh{
      first_mesh(model_from(uniform_panel(material({}), plane_tensor(-1, 0, 0)) + bar("tie", "0,100; 1000,100", 1e4),
                            {std::string("Analysis/Mesh size = ") + size}))});
    const Gauge gauge(elements);
    ASSERT_EQ(gauge.length, thickness);
    std::vector<Strain> heights;
    for (const MembranePoint &point : elements.membrane_points)
      heights.push_back(point.place[1] * dyad(0));
    for (const Gauge::Disc &disc : gauge.discs)
    {
      EXPECT_NEAR(disc.fit_of(heights)[0][0], disc.place[1], 1e-6);
      if (disc.place[1] == 0 && std::abs(disc.place[0] - 500) < 440)
      {
        EXPECT_NEAR(disc.mean_of(heights)[0][0], 4 * 50 / (3 * pi), 0.1);
      }
    }
    std::vector<double> distances;
    for (const SteelPoint &point : elements.steel_points)
      distances.push_back(point.place[0]);
    ASSERT_FALSE(gauge.stretches.empty());
    for (const Gauge::Stretch &stretch : gauge.stretches)
      EXPECT_NEAR(stretch.mean_of(distances),
                  (std::max(stretch.place[0] - 50, 0.0) + std::min(stretch.place[0] + 50, 1000.0)) / 2, 1e-6);
  }
}
}
}
