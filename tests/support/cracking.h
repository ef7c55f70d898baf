#pragma once

#include <support/models.h>

// Members of C30 whose cracked behaviour has a closed form.

namespace Traglast::Testing
{
namespace C30
{
const double fct = 0.3 * std::cbrt(30.0 * 30);
const double modulus = 22e3 * std::pow(3.0, 0.3);
const double n = 200e3 / modulus;
}

inline std::string concrete_c30(const std::string &layers = "")
{
  return section(
    "Material web",
    {{"Concrete strength", "30"}, {"Effectiveness factor", "0.6"}, {"Elastic modulus", "measured strength"}}, layers);
}

/// Four bars of 12 mm are 2 % of its section, and the load gives them 350 MPa at a crack.
struct Tie
{
  static constexpr double length = 600;
  static constexpr double steel_area = 144 * pi;
  static constexpr double force = 350 * steel_area;

  static std::string text()
  {
    return concrete_c30() +
           section("Panel tie", {{"Outline", "0,0; 600,0; 600,150; 0,150"},
                                 {"Thickness", std::to_string(steel_area / 0.02 / 150)}}) +
           section("Bar main", {{"Path", "0,75; 600,75"},
                                {"Bars", "4 x 12 mm"},
                                {"Yield strength", "500"},
                                {"Bond strength", "perfect"}}) +
           support("wall", "0,0; 0,150", "fixed") +
           section("Load pull",
                   {{"Line", "600,0; 600,150"}, {"Force", std::to_string(force) + ", 0"}, {"Contact", "bonded"}}) +
           section("Analysis", {{"Mesh size", "150"}});
  }

  /// The elements do not take the steel's area from the concrete's.
  static double whole_stiffness() { return C30::modulus * steel_area * (1 / 0.02 + C30::n); }
  /// What the concrete between the cracks takes from the steel's strain.
  static double stiffening() { return C30::fct * 0.98 / (2 * 0.02 * 200e3); }
};
}
