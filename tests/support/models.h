#pragma once

// GoogleMock comes first: deal.II defines a macro with the name of one of its functions.
#include <gmock/gmock.h>

#include <traglast/bounds/collapse.h>

// Pieces of parameter files, and their analysis within the process.

namespace Traglast::Testing
{
constexpr double pi = dealii::numbers::PI;
/// The strengths in MPa and the thickness in mm of all models that are made here.
constexpr double fc = 20;
constexpr double fy = 500;
constexpr double thickness = 100;

using Settings = std::vector<std::pair<std::string, std::string>>;

struct Layer
{
  double degrees;
  /// rho fy / fc
  double omega;
  bool takes_compression = true;
};

std::string section(const std::string &heading, const Settings &settings, const std::string &children = "");
std::string material(const std::vector<Layer> &layers, const Settings &more = {});
std::string panel(const std::string &name, const std::string &outline, const std::string &children = "");
std::string bar(const std::string &name, const std::string &path, double yield_force);
/// A pin or a roller is bonded.
std::string support(const std::string &name, const std::string &line, const std::string &type);
std::string stage(const std::string &name, const std::string &loads);

/// An unsupported panel of 1000 x 700 mm, and the line loads that put it under a uniform stress.
std::string plain_rectangle();
std::string uniform_loads(const Stress &stress, const std::string &load_case = "live");
std::string uniform_panel(const std::string &material, const Stress &stress);

/// A web of height 1000 mm between a clamp and a rigid end, under the shear force fc t h at mid-length.
std::string shear_span(const std::string &material, double span, double stringer_force);

/// A panel of 1000 x 700 mm, fixed on the left and pulled by a plate on the right. Its last 100 mm are a joint of plain
/// concrete, which only bars can hold together.
std::string pulled_block();
/// With perfect bond, unless it is given another.
std::string bar_of_20_mm(const std::string &name, const std::string &path, const Settings &more = {});
/// The load factors that the joint carries, and that such a bar adds when it yields across it.
constexpr double factor_of_joint = 0.1 * thickness * 700 / 1e5;
constexpr double factor_of_20_mm = 100 * pi * fy / 1e5;

std::string shipped(const std::string &name);
std::string shipped_text(const std::string &name);

Model model_from(const std::string &text, const std::vector<std::string> &settings = {});
/// The message with which a model is refused; empty if it is not.
std::string refusal_of(const std::string &text);
Collapse collapse_of(const std::string &text, double target_gap, const std::vector<std::string> &settings = {});

double lower_of(const Collapse &collapse);
double upper_of(const Collapse &collapse);

/// The run has converged, and its bounds lie on either side of the value.
testing::AssertionResult brackets(const Collapse &collapse, double exact);
testing::AssertionResult overlap(const Collapse &first, const Collapse &second, double second_over_first = 1);
}
