#include <support/models.h>
#include <traglast/materials/modified_coulomb.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/output/summary.h>

namespace Traglast::Testing
{
namespace
{
/// Concrete whose cones turn into something that no solver can use.
struct BreakingConcrete : ModifiedCoulomb
{
  using ModifiedCoulomb::ModifiedCoulomb;

  std::vector<YieldCone> cones() const override
  {
    std::vector<YieldCone> sound = ModifiedCoulomb::cones();
    if (is_broken)
      sound.back().bound.constant = std::nan("");
    return sound;
  }

  std::atomic<bool> is_broken = false;
};

TEST(Stalls, TheBestCheckedBoundsAreKeptAndTheRunSaysSo)
{
  Model model = model_from(shipped_text("wall_with_opening"));
  const std::shared_ptr<BreakingConcrete> concrete =
    std::make_shared<BreakingConcrete>(ModifiedCoulomb::Properties{0.6 * 30});
  model.materials[0].concrete = model.zones[0].membrane.concrete = concrete;
  Round first;
  const Collapse collapse = find_collapse(first_mesh(model), Budget(),
                                          [&](const Stage &, const Round &round)
                                          {
                                            if (!concrete->is_broken.exchange(true))
                                              first = round;
                                          });
  EXPECT_EQ(collapse.status, Status::gap_not_reached);
  EXPECT_EQ(lower_of(collapse), first.lower);
  EXPECT_EQ(upper_of(collapse), first.upper);
  Results results{model, first_mesh(model), {}, collapse};
  results.status = collapse.status;
  results.message = collapse.explanation();
  const std::string text = closing_text(JobResults{{}, results});
  EXPECT_THAT(text, testing::HasSubstr("The solver stalled"));
  EXPECT_THAT(text, testing::Not(testing::HasSubstr("nan")));
}
}
}
