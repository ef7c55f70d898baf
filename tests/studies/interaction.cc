#include <support/members.h>
#include <support/runs.h>

namespace Traglast::Testing
{
namespace
{
using Point = std::array<double, 2>;

/// `use` is one on the exact curve, and less inside it.
void expect_polygons_about(const nlohmann::json &diagram, const std::function<double(const Point &)> &use)
{
  for (const Point point : diagram.at("inner"))
    EXPECT_LE(use(point), 1 + 1e-7);
  const std::vector<Point> outer = diagram.at("outer");
  for (std::size_t i = 0; i < outer.size(); ++i)
    for (const double share : {0.0, 0.25, 0.5, 0.75})
    {
      const Point &next = outer[(i + 1) % outer.size()];
      const Point point = {outer[i][0] + share * (next[0] - outer[i][0]),
                           outer[i][1] + share * (next[1] - outer[i][1])};
      EXPECT_TRUE(point[1] == 0 || use(point) >= 1 - 1e-7) << point[0] << ", " << point[1];
    }
  EXPECT_GT(diagram.at("truss").size(), 20U);
  for (const Point point : diagram.at("truss"))
    EXPECT_NEAR(use(point), 1, 1e-8);
  EXPECT_LE(diagram.at("gap"), 0.04);
}

TEST(Interaction, TheBoxCookbookEnclosesMuellersParabolas)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({shipped("cookbooks/box"), "--set", "Analysis/Methods = bounds"}).exit_status, 0);
  expect_polygons_about(workshop.summary().at("interaction"),
                        [](const Point &point)
                        {
                          const double twist = std::pow(1e8 * point[1], 2) * (800.0 / 600 + 1) / 250 / (4 * 600 * 800);
                          return std::max((twist + 1e8 * point[0]) / (2 * 450e3 * 800),
                                          (twist - 1e8 * point[0]) / (2 * 150e3 * 800));
                        });
  EXPECT_THAT(text_of(workshop.result("interaction.svg")), testing::HasSubstr("carried within"));
}

TEST(Interaction, HoldsTheDeadLoadAndTakesAllSigns)
{
  const Workshop workshop;
  ASSERT_EQ(workshop
              .run_text(material({{0, 0.1}, {90, 0.1}}) +
                        member("panel", {{"Normal flow x", "2000"},
                                         {"Shear flow", "2000"},
                                         {"Normal flow y", "-200"},
                                         {"Cases", "Normal flow y: dead; Normal flow x: pull"}}) +
                        section("Interaction", {{"First", "pull"}, {"Second", "live"}, {"Signs", "both"}}))
              .exit_status,
            0);
  // The concrete's compression along y is up to 0.2, and along x within 0.1 of the load's.
  expect_polygons_about(workshop.summary().at("interaction"),
                        [](const Point &point)
                        {
                          const double x = std::clamp(std::clamp(0.8, -0.1 - point[0], 0.1 - point[0]), 0.0, 1.0);
                          const double beyond = std::max(point[0] - 0.1, -1.1 - point[0]);
                          return 1 + std::max(point[1] * point[1] - x * std::min(0.2, 1 - x), beyond);
                        });
}

TEST(Interaction, NamesAnUnknownCase)
{
  EXPECT_THAT(Workshop().run({shipped("cookbooks/box"), "--set", "Interaction/Second = wind"}).errors,
              testing::HasSubstr("no known load case at 'wind'"));
}
}
}
