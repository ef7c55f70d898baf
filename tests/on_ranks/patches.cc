// Each rank of a launcher runs these tests, so none of them may leave early.

#include <support/models.h>
#include <support/runs.h>
#include <traglast/bounds/gathering.h>
#include <traglast/mesh/dealing.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/mesh/partition.h>
#include <traglast/parallel/overlap.h>
#include <traglast/parallel/process.h>

#include <random>

namespace Traglast::Testing
{
namespace
{
/// With folds, bars, bends, laps, plates and bearings between them.
const std::vector<std::string> models_to_share = {shipped_text("t_beam"), shipped_text("cookbooks/laps"),
                                                  text_of(PROJECT_ROOT "/benchmarks/structures/frame_corner_1.prm")};

Bracket shared_bracket_of(const std::string &text, const Team &team)
{
  const Model model = model_from(text, {"Analysis/Adapt = false", "Analysis/Target gap = 20 %"});
  return find_collapse(first_mesh(model).shared_by(team), Budget({}, nullptr, team)).bracket();
}

TEST(Patches, HaveOneOwnerForEachPartAndJoinToTheWholeMesh)
{
  const Team team(MPI_COMM_WORLD);
  for (const std::string &text : models_to_share)
  {
    const Mesh whole = first_mesh(model_from(text));
    const Mesh patch = balanced(whole.shared_by(team));
    EXPECT_LT(patch.n_cells(), whole.n_cells());
    for (const Entity::Kind kind : {Entity::cell, Entity::edge, Entity::vertex})
    {
      std::vector<double> owners(whole.n_here(kind), 0);
      for (Index i = 0; i < patch.n_here(kind); ++i)
        owners[patch.number_of({kind, i})] += patch.is_own({kind, i}) ? 1 : 0;
      team.add_up(owners);
      EXPECT_THAT(owners, testing::Each(1));
    }
    const Mesh joined = gathered(patch, Audience::everyone);
    EXPECT_EQ(joined.vertices(), whole.vertices());
    EXPECT_TRUE(std::equal(joined.cells().begin(), joined.cells().end(), whole.cells().begin(), whole.cells().end(),
                           [](const Cell &a, const Cell &b)
                           { return a.vertices == b.vertices && a.zone == b.zone && a.curves == b.curves; }));
  }
}

TEST(Patches, HaveSeamsJustWhereRanksMeet)
{
  const Team team(MPI_COMM_WORLD);
  const Mesh patch = balanced(first_mesh(model_from(models_to_share.front())).shared_by(team));
  std::vector<double> n_ranks_at(patch.n_vertices(), 0);
  for (CellIndex c = 0; c < patch.n_cells(); ++c)
    if (patch.is_own(c))
      for (const VertexIndex v : patch.cells()[c].vertices)
        n_ranks_at[v] = 1;
  overlap_of(patch, Entity::vertex).add_up(n_ranks_at);
  const std::vector<bool> is_on_seam = vertices_on_seams(patch, patch.n_cells());
  for (VertexIndex v = 0; v < patch.n_vertices(); ++v)
    EXPECT_TRUE(!patch.is_own({Entity::vertex, v}) || is_on_seam[v] == (n_ranks_at[v] > 1)) << v;
}

TEST(Patches, GiveTheCertificatesOfTheWholeFields)
{
  const Team team(MPI_COMM_WORLD);
  for (const std::string &text : models_to_share)
  {
    const Bracket bracket = shared_bracket_of(text, team);
    EXPECT_TRUE(certify(gathered(bracket.lower.value(), Audience::everyone).field).holds());
    const UpperCertificate whole = certify(gathered(bracket.upper.value(), Audience::everyone).mechanism);
    EXPECT_TRUE(whole.holds());
    EXPECT_NEAR(whole.load_factor() / bracket.upper->load_factor(), 1, 1e-12);

    // Under a larger load the residual is far above rounding.
    LowerBound overloaded = bracket.lower.value();
    overloaded.field.load_factor *= 1.5;
    EXPECT_NEAR(certify(overloaded.field).equilibrium_residual /
                  certify(gathered(overloaded, Audience::everyone).field).equilibrium_residual,
                1, 1e-9);
  }
}

TEST(Patches, FailOnAllRanksIfOneHasAWrongNumberInACellOrInACopy)
{
  const Team team(MPI_COMM_WORLD);
  const Bracket bracket = shared_bracket_of(models_to_share.front(), team);
  std::mt19937 random(1);
  const auto any_cell = [&random](const Mesh &mesh, const bool is_own)
  {
    CellIndex cell = random() % mesh.n_cells();
    while (mesh.is_own(cell) != is_own)
      cell = (cell + 1) % mesh.n_cells();
    return cell;
  };
  for (Rank culprit = 0; culprit < team.size(); ++culprit)
  {
    const double error = team.rank() == culprit ? 1e-3 : 0;
    for (const bool is_own : {true, false})
    {
      StressField field = bracket.lower.value().field;
      field.stresses[any_cell(field.mesh, is_own)][0].concrete[0][0] -= error;
      EXPECT_FALSE(certify(field).holds());
    }
    // Any velocities are a mechanism, if only all ranks mean the same.
    Mechanism mechanism = bracket.upper.value().mechanism;
    mechanism.cell_velocities[any_cell(mechanism.mesh, false)][0][0] += error;
    EXPECT_FALSE(certify(mechanism).holds());
  }
}

TEST(Patches, AreNotMadeOfDifferentLayouts)
{
  const Team team(MPI_COMM_WORLD);
  const Mesh own = first_mesh(model_from(shipped_text(team.rank() == 1 ? "corbel" : "deep_beam")));
  EXPECT_THROW(own.shared_by(team), std::runtime_error);
}

TEST(Patches, RefuseAKeyThatTrilinosWouldCutShort)
{
  const Team team(MPI_COMM_WORLD);
  std::vector<double> values = {1};
  Overlap(team, {{0, 5}}).add_up(values);
  EXPECT_EQ(values.front(), team.size());
  EXPECT_THROW(Overlap(team, {{0, (1LL << 32) + 5}}).add_up(values), std::runtime_error);
}
}
}

int main(int n_arguments, char **arguments)
{
  testing::InitGoogleTest(&n_arguments, arguments);
  Traglast::require_mpi();
  Traglast::set_n_threads(1);
  return RUN_ALL_TESTS();
}
