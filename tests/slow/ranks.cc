#include <support/ranks.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/mesh/halo.h>
#include <traglast/mesh/partition.h>
#include <traglast/mesh/refinement.h>

namespace Traglast::Testing
{
namespace
{
TEST(OneToThreeRanks, AgreeWithOneProcessOnEachKindOfModelAndSolver)
{
  for (const auto &[model, solver] :
       {std::pair("corbel", "automatic"), {"t_beam", "automatic"}, {"shear_wall", "mumps"}})
    expect_ranks_to_agree(model, solver, {1, 2, 3});
}

TEST(ALargeMesh, GainsByItsMovesThoughTheSeamsRest)
{
  constexpr double by_nielsen = 160.0 / 99;
  const auto deep_beam_with = [](const std::string &setting)
  {
    std::vector<std::string> arguments = {shipped("deep_beam"), "--set", setting};
    for (const std::string common : {"Methods = bounds", "Mesh size = 44 mm", "Target gap = 0.01 %"})
      arguments.insert(arguments.end(), {"--set", "Analysis/" + common});
    return arguments;
  };
  const Workshop fixed;
  fixed.run(deep_beam_with("Analysis/Adapt = false"));
  const int n_cells = fixed.summary().at("cells").at("lower");
  ASSERT_GT(n_cells, 6000);
  const double shortfall = by_nielsen - fixed.summary().at("lower_bound").get<double>();
  for (const int n_ranks : {1, 3})
  {
    SCOPED_TRACE(testing::Message() << n_ranks << " ranks");
    const Workshop moved;
    moved.run_on(n_ranks, deep_beam_with("Analysis/Maximum cells = " + std::to_string(n_cells)));
    EXPECT_GT(moved.summary().at("lower_bound"), by_nielsen - shortfall / 2);
    EXPECT_LE(moved.summary().at("lower_bound"), by_nielsen);
    EXPECT_GE(moved.summary().at("upper_bound"), by_nielsen);
    EXPECT_EQ(moved.check_result().exit_status, 0);
  }
}

TEST(AThousandRanks, ShareTenMillionCellsWithinTheirIntegers)
{
  constexpr Rank n_ranks = 1024;
  Mesh mesh = first_mesh(model_from(shipped_text("wall_with_opening"), {"Analysis/Mesh size = 44 mm"}));
  while (mesh.n_cells() < 9.5e6)
    mesh = quartered(mesh);
  const std::vector<Rank> ranks = partition(mesh, n_ranks);
  const double n_cut_edges = static_cast<double>(std::count_if(
    mesh.edges().begin(), mesh.edges().end(),
    [&ranks](const Edge &edge) { return ranks[edge.sides.front().cell] != ranks[edge.sides.back().cell]; }));
  double n_copies = -static_cast<double>(mesh.n_cells());
  double largest_patch = 0;
  for (const std::vector<CellIndex> &cells : cells_with_halos(mesh, ranks, n_ranks, 0))
  {
    n_copies += static_cast<double>(cells.size());
    largest_patch = std::max(largest_patch, static_cast<double>(cells.size()));
  }
  std::cout << mesh.n_cells() << " cells, " << n_cut_edges << " cut edges, " << n_copies << " copies, at most "
            << largest_patch << " cells on a rank\n";
  EXPECT_LT(largest_patch, 1.2 * mesh.n_cells() / n_ranks);
  // Square parts, of two triangles to a square, have these borders.
  EXPECT_LT(n_cut_edges, 1.5 * std::sqrt(2.0 * mesh.n_cells() * n_ranks));
  // A copy of a cell brings at most three edges and three vertices. None of them has so many points or unknowns.
  constexpr double most_values_of_an_entity = 100;
  EXPECT_LT(7 * n_copies * most_values_of_an_entity, std::numeric_limits<int>::max());
}
}
}
