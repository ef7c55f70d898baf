#include <support/random_details.h>

namespace Traglast::Testing
{
namespace
{
TEST(RandomDetails, OneOfEachKindIsSound)
{
  for (unsigned int seed = 0; seed < 4; ++seed)
    expect_sound_details(seed);
}

TEST(RandomDetails, ABeamThatOnlyTheAllowanceCarriesHasNoLowerBound)
{
  // With a wire, which can only add strength, a mechanism refutes the load that the allowance lets it carry.
  EXPECT_EQ(collapse_of(random_details(237).model, 0.2).lower_bound(), 0);
}
}
}
