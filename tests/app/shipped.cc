#include <support/models.h>
#include <support/runs.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
/// The collapse factor lies between the two values. Each file states its closed form, if it has one.
struct ShippedModel
{
  std::string name;
  double at_least = 0;
  double at_most = std::numeric_limits<double>::infinity();
};

ShippedModel exactly(const std::string &name, const double factor)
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
const std::vector<ShippedModel> shipped_models = {
  {"wall_with_opening", 1.098, 1.113},
  {"wall_on_columns"},
  {"lift_core"},
  {"two_cell_box"},
  {"flanged_wall"},
  {"t_beam"},
  {"continuous_deep_beam"},
  {"perforated_wall"},
  {"shear_wall", 2.081, 2.094},
  {"tied_arch", 1.179, 1.181},
  {"corbel"},
  {"dapped_end"},
  exactly("deep_beam", 4 * 0.1 / 1.1 * 20 * 200 / 9 / 100),
  exactly("strut_wall", (std::sqrt(4 * 0.2 * 0.8 + 2.25) - 1.5) / 2 * 25 * 200 * 2000 / 500e3),
  exactly("stringer_beam", 1.17),
  exactly("box_girder", interaction(100e6, 100e6, 2 * 250e3 * 800)),
  exactly("box_unequal_stirrups", interaction(100e6, 100e6, 2 * 250e3 * 800, 150)),
  {"box_distorting", 0, interaction(100e6, 100e6, 2 * 250e3 * 800)},
  exactly("box_collapse_cracks", interaction(70e6, 177e6, 2 * 350e3 * 800)),
  {"short_box", 1.03 * interaction(100e6, 0, 2 * 250e3 * 800)},
  exactly("triangular_tube", 2 * 480e3 * std::sqrt(250 * 640e3 / 3200) / 100e6),
  exactly("box_crushing", 2 * 480e3 * 100 * 24 * std::sqrt(0.2 * 0.8) / 500e6),
  exactly("box_torsion_shear", std::sqrt(2 * 206500.0 * 250 / (800 + 300)) / (250 + 75.0 / 2))};

/// These take most of the time, so only the slow tests, which have this file too, take them to the end.
bool is_cut_short(const std::string &name)
{
  const std::set<std::string> large = {"wall_on_columns",      "wall_with_opening", "two_cell_box",    "lift_core",
                                       "continuous_deep_beam", "short_box",         "perforated_wall", "shear_wall",
                                       "dapped_end",           "flanged_wall",      "triangular_tube", "box_distorting",
                                       "box_unequal_stirrups"};
  return !IS_SLOW_SUITE && large.count(name) > 0;
}

class Shipped : public testing::TestWithParam<ShippedModel>
{
};

TEST_P(Shipped, ClosesToOnePerCentAndItsPathEndsNearTheBounds)
{
  const Workshop workshop;
  const bool is_short = is_cut_short(GetParam().name);
  const double gap = is_short ? 0.08 : 0.01;
  const Outcome outcome =
    workshop.run({shipped(GetParam().name), "--set", fmt::format("Analysis/Target gap = {}", gap), "--set",
                  is_short ? "Analysis/Methods = bounds" : "Analysis/Methods = bounds, load path"});
  ASSERT_EQ(outcome.exit_status, 0) << outcome.out << outcome.errors;
  const nlohmann::json summary = workshop.summary();
  const double lower = summary.at("lower_bound");
  const double upper = summary.at("upper_bound");
  EXPECT_LE(lower, upper);
  EXPECT_LE(upper, (1 + gap) * lower);
  EXPECT_LE(lower, GetParam().at_most);
  EXPECT_GE(std::isinf(GetParam().at_most) && !is_short ? lower : upper, GetParam().at_least);
  EXPECT_LE(summary.at("certificate").at("equilibrium_residual"), 1e-8);
  const Outcome check = workshop.check_result();
  EXPECT_EQ(check.exit_status, 0) << check.out;

  if (is_short)
    return;
  const nlohmann::json &path = summary.at("load_path");
  EXPECT_EQ(path.at("ending"), "plateau");
  EXPECT_EQ(path.at("failed_steps"), 0);
  EXPECT_GE(path.at("collapse_factor"), lower);
  EXPECT_LE(path.at("collapse_factor"), 1.01 * upper);
  EXPECT_TRUE(
    std::filesystem::exists(workshop.result(fmt::format("load_path/step_{:04}.vtu", path.at("steps").get<int>()))));
}

INSTANTIATE_TEST_SUITE_P(Files, Shipped, testing::ValuesIn(shipped_models),
                         [](const testing::TestParamInfo<ShippedModel> &model) { return model.param.name; });
}
}
