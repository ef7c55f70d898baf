#include <support/models.h>
#include <support/runs.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/mesh/partition.h>

namespace Traglast::Testing
{
namespace
{
TEST(Partition, GivesTheRankWithTheLongestBorderFewerCells)
{
  constexpr Rank n_ranks = 8;
  const Mesh mesh = first_mesh(model_from(shipped_text("wall_with_opening"), {"Analysis/Mesh size = 120 mm"}));
  const std::vector<Rank> ranks = partition(mesh, n_ranks);
  std::vector<unsigned int> borders(n_ranks, 0);
  for (const Edge &edge : mesh.edges())
    if (ranks[edge.sides.front().cell] != ranks[edge.sides.back().cell])
      for (const Side &side : edge.sides)
        ++borders[ranks[side.cell]];
  const auto [shortest, longest] = std::minmax_element(borders.begin(), borders.end());
  const auto share_of = [&](const std::ptrdiff_t rank)
  { return static_cast<double>(std::count(ranks.begin(), ranks.end(), rank) * n_ranks) / mesh.n_cells(); };
  EXPECT_THAT(share_of(longest - borders.begin()), testing::AllOf(testing::Gt(0.7), testing::Lt(0.97)));
  EXPECT_THAT(share_of(shortest - borders.begin()), testing::AllOf(testing::Gt(1.03), testing::Lt(1.3)));
}
}
}
