#pragma once

#include <support/models.h>
#include <traglast/input/job.h>
#include <traglast/members/comparison.h>

// Members in the proportions of the closed forms. The height is 1000 mm, and a unit action is fc t h, or fc t for a
// flow.

namespace Traglast::Testing
{
constexpr double unit_flow = fc * thickness;
constexpr double unit_force = unit_flow * 1000;

std::string member(const std::string &type, const Settings &settings);
std::string number(double value);

/// Under a unit shear force. The stringers' forces are in units too.
std::string stringer_beam(double span_to_depth, double stringers, const std::vector<Layer> &layers,
                          const Settings &concrete = {});
/// Jensen's beams, with the tie and the plates where his nodes want them, under a unit shear force on the clear span.
std::string point_loaded_beam(double span_to_depth, double tie_degree, double compression);
std::string uniformly_loaded_beam(double span_to_depth, double tie_degree);
/// Under a unit line load.
std::string deep_beam(double span_to_depth, const std::vector<Layer> &layers);
/// The axial force is held.
std::string shear_wall(double height_to_length, const std::vector<Layer> &layers, double axial, Settings more);
/// Of 600 x 800 mm.
std::string box_girder(double length, double stirrup_degree, double top, double bottom, Settings actions);
std::string membrane_element(const std::vector<Layer> &layers, const Stress &stress);

struct Comparison
{
  Collapse collapse;
  std::vector<TrussRow> rows;

  /// The first row whose name starts so.
  const Truss::Rating &operator[](const std::string &name) const;
};

/// Without bounds.
std::vector<TrussRow> rows_of(const std::string &text);
const Truss::Rating &row_named(const std::vector<TrussRow> &rows, const std::string &name);

/// Bounds the model, and expects each exact row within the bounds, each lower row below the upper bound, and each upper
/// row above the lower bound.
Comparison compare(const std::string &text, double target_gap = 0.01);
/// The same, and expects a row to be exact with this load factor and this in its regime.
void expect_exact(const std::string &text, const std::string &row, std::optional<double> factor,
                  const std::string &regime = "");
}
