#include <support/models.h>
#include <support/runs.h>

namespace Traglast::Testing
{
namespace
{
/// The collapse factor lies between the two values. Each file states its closed form, if it has one.
struct Reference
{
  std::string name;
  double at_least;
  double at_most;
};

Reference exactly(const std::string &name, const double factor)
{
  return {name, factor * (1 - 1e-7), factor * (1 + 1e-7)};
}

/// The positive root of c x^2 + moment x = resistance.
double interaction(const double torque, const double moment, const double resistance, const double in_webs = 250)
{
  const double c = torque * torque * (800 / (600 * in_webs) + 1.0 / 250) / (4 * 600 * 800);
  return (std::sqrt(moment * moment + 4 * c * resistance) - moment) / (2 * c);
}

/// The intervals are brackets from an independent implementation of the two bounds.
const std::vector<Reference> references = {
  {"wall_with_opening", 1.098, 1.113},
  {"shear_wall", 2.081, 2.094},
  {"tied_arch", 1.179, 1.181},
  exactly("deep_beam", 4 * 0.1 / 1.1 * 20 * 200 / 9 / 100),
  exactly("strut_wall", (std::sqrt(4 * 0.2 * 0.8 + 2.25) - 1.5) / 2 * 25 * 200 * 2000 / 500e3),
  exactly("stringer_beam", 1.17),
  exactly("box_girder", interaction(100e6, 100e6, 2 * 250e3 * 800)),
  exactly("box_unequal_stirrups", interaction(100e6, 100e6, 2 * 250e3 * 800, 150)),
  exactly("box_collapse_cracks", interaction(70e6, 177e6, 2 * 350e3 * 800)),
  exactly("triangular_tube", 2 * 480e3 * std::sqrt(250 * 640e3 / 3200) / 100e6),
  exactly("box_crushing", 2 * 480e3 * 100 * 24 * std::sqrt(0.2 * 0.8) / 500e6),
  exactly("box_torsion_shear", std::sqrt(2 * 206500.0 * 250 / (800 + 300)) / (250 + 75.0 / 2))};

/// A path without bounds refines its mesh until the plateau changes by less than this.
constexpr double unguided_error = 0.01;

/// The two certificates are the only evidence for these.
const std::vector<std::string> without_reference = {"wall_on_columns", "lift_core", "two_cell_box",
                                                    "flanged_wall",    "t_beam",    "continuous_deep_beam",
                                                    "perforated_wall", "corbel",    "dapped_end"};

nlohmann::json shipped_summary(const Workshop &workshop, const std::string &name, const std::string &methods)
{
  const Outcome outcome =
    workshop.run({shipped(name), "--set", "Analysis/Target gap = 1 %", "--set", "Analysis/Methods = " + methods});
  EXPECT_EQ(outcome.exit_status, 0) << outcome.out << outcome.errors;
  return workshop.summary();
}

/// Expects that they close to one per cent, and that the independent checker accepts both.
std::pair<double, double> checked_bounds_of(const std::string &name)
{
  const Workshop workshop;
  const nlohmann::json summary = shipped_summary(workshop, name, "bounds");
  const double lower = summary.at("lower_bound");
  const double upper = summary.at("upper_bound");
  EXPECT_LE(lower, upper);
  EXPECT_LE(upper, 1.01 * lower);
  const Outcome check = workshop.check_result();
  EXPECT_EQ(check.exit_status, 0) << check.out;
  return {lower, upper};
}

using ShippedWithReference = testing::TestWithParam<Reference>;

TEST_P(ShippedWithReference, ClosesToOnePerCentAroundIt)
{
  const auto [lower, upper] = checked_bounds_of(GetParam().name);
  EXPECT_LE(lower, GetParam().at_most);
  EXPECT_GE(upper, GetParam().at_least);
}

/// With bounds, the path's elements are chosen to bring its plateau between them, which would prove nothing.
TEST_P(ShippedWithReference, APathThatKnowsNoBoundsEndsNearIt)
{
  const Workshop workshop;
  const nlohmann::json path = shipped_summary(workshop, GetParam().name, "load path").at("load_path");
  EXPECT_EQ(path.at("ending"), "plateau");
  EXPECT_EQ(path.at("failed_steps"), 0);
  EXPECT_GE(path.at("collapse_factor"), (1 - unguided_error) * GetParam().at_least);
  EXPECT_LE(path.at("collapse_factor"), (1 + unguided_error) * GetParam().at_most);
}

INSTANTIATE_TEST_SUITE_P(Files, ShippedWithReference, testing::ValuesIn(references),
                         [](const testing::TestParamInfo<Reference> &model) { return model.param.name; });

using ShippedWithoutReference = testing::TestWithParam<std::string>;

TEST_P(ShippedWithoutReference, ClosesToOnePerCent) { checked_bounds_of(GetParam()); }

INSTANTIATE_TEST_SUITE_P(Files, ShippedWithoutReference, testing::ValuesIn(without_reference),
                         [](const testing::TestParamInfo<std::string> &model) { return model.param; });

TEST(ShippedBox, WithoutDiaphragmsCarriesLessThanTheSpaceTruss)
{
  EXPECT_LT(checked_bounds_of("box_distorting").second, interaction(100e6, 100e6, 2 * 250e3 * 800));
}

TEST(ShippedBox, ThatIsShortCarriesMoreThanTheSpaceTruss)
{
  EXPECT_GT(checked_bounds_of("short_box").first, 1.03 * interaction(100e6, 0, 2 * 250e3 * 800));
}
}
}
