#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
struct ShownUnit
{
  std::string name;
  /// In N and mm.
  double size = 1;

  /// With no more significant digits than given, unless they lie before the point, and never with an exponent.
  std::string number(double value, int n_digits = 5) const;
  std::string text(const double value, const int n_digits = 5) const { return number(value, n_digits) + " " + name; }
  /// Such as `3 to 24 kN/m`, or one number if all are alike.
  std::string range(const std::vector<double> &values) const;
};

/// The units in which people read results.
struct DisplayUnits
{
  explicit DisplayUnits(const Model &model);

  /// As the user gave it: a force, or the intensity of a line load.
  std::pair<double, ShownUnit> force_of(const Load &load) const
  {
    return !load.given_resultant() ? std::pair(load.force().norm() / length_of(load.line), line_load)
                                   : std::pair(load.force().norm(), force);
  }
  /// A sentence with its lengths, points, areas, stresses and forces in these units. What it quotes stays.
  std::string restated(const std::string &sentence) const;
  std::vector<std::string> restated(std::vector<std::string> sentences) const;

  UnitSystem system;
  ShownUnit length = {"mm", 1};
  ShownUnit area = {"mm²", 1};
  ShownUnit area_per_length = {"mm²/m", 1e-3};
  ShownUnit force = {"kN", 1e3};
  ShownUnit line_load = {"kN/m", 1};
  ShownUnit moment = {"kNm", 1e6};
  ShownUnit work = {"Nm", 1e3};
  ShownUnit stress = {"MPa", 1};
  ShownUnit unit_weight = {"kN/m³", 1e-6};
  /// Of steel, by its volume.
  ShownUnit steel_mass = {"kg", 1 / 7.85e-6};
};
}
