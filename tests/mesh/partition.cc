#include <support/models.h>
#include <support/runs.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/mesh/partition.h>

#include <numeric>
#include <utility>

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

TEST(Partition, HasFewVerticesOnSeamsThatLeaveSmallPieces)
{
  constexpr Index most_cells = 800;
  const Mesh mesh = first_mesh(model_from(shipped_text("wall_with_opening"), {"Analysis/Mesh size = 120 mm"}));
  const std::vector<bool> is_on_seam = vertices_on_seams(mesh, most_cells);
  EXPECT_LT(std::count(is_on_seam.begin(), is_on_seam.end(), true), 0.1 * mesh.n_vertices());

  // Cells that share a vertex off the seams come to have the same label.
  std::vector<CellIndex> labels(mesh.n_cells());
  std::iota(labels.begin(), labels.end(), 0);
  std::vector<CellIndex> at_vertices(mesh.n_vertices(), no_index);
  for (bool has_changed = true; std::exchange(has_changed, false);)
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      for (const VertexIndex v : mesh.cells()[c].vertices)
        if (!is_on_seam[v] && labels[c] != at_vertices[v])
        {
          labels[c] = at_vertices[v] = std::min(labels[c], at_vertices[v]);
          has_changed = true;
        }
  std::vector<Index> sizes(mesh.n_cells(), 0);
  for (const CellIndex label : labels)
    ++sizes[label];
  EXPECT_THAT(*std::max_element(sizes.begin(), sizes.end()),
              testing::AllOf(testing::Gt(most_cells / 2), testing::Lt(1.05 * most_cells)));
}
}
}
