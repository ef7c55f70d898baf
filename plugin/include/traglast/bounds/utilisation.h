#pragma once

#include <traglast/bounds/fields.h>

namespace Traglast
{
/// The largest share of its strength that a part uses in a stress field.
struct Utilisation
{
  enum class Kind
  {
    bar,
    /// Of a bar with a bond strength.
    bond,
    /// Of a bar's hook or anchor plate.
    anchorage,
    layer,
    concrete
  };

  Kind kind = Kind::bar;
  /// Of the bar, the layer, or the region or panel.
  std::string name;
  double value = 0;
  /// Relative to the model's origin.
  SpaceVector place = {};
  /// Whether it is compression that steel has there.
  bool is_compressed = false;
  /// Of an envelope: the combination that gives it.
  std::string combination = {};

  /// Steel that uses less than 2 % of its strength.
  bool is_idle() const { return (kind == Kind::bar || kind == Kind::layer) && value < 0.02; }
};

/// All ranks of the field's team come here, and get the same.
std::vector<Utilisation> utilisations_of(const StressField &field);

/// Raises an envelope to the utilisations of a further combination.
void widen(std::vector<Utilisation> &envelope, const std::vector<Utilisation> &more, const std::string &combination);

/// A bar's force at a distance from its start, and the most that it can have there in tension, in N and mm.
struct BarStation
{
  double distance;
  double force;
  double capacity;
};

/// For each bar, from its start to its end.
std::vector<std::vector<BarStation>> stations_of(const StressField &field);
}
