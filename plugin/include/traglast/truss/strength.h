#pragma once

#include <traglast/materials/sentence.h>

#include <functional>
#include <optional>
#include <string>

/// Closed forms for the rigid-plastic membrane. They need no mesh.
///
/// Units are N, mm, MPa and radians. fc is the effective strength, and concrete takes no tension unless a function says
/// so. A "degree" of steel is its yield force over the crushing force of the concrete in which it lies.
namespace Traglast::Truss
{
enum class Kind
{
  exact,
  lower,
  upper,
  /// A rule for design, which proves nothing about the model.
  code
};

/// `exact`, `lower`, `upper` or `code`.
std::string name_of(Kind kind);

struct Strength
{
  /// Nothing outside the formula's range.
  std::optional<double> value;
  Kind kind = Kind::exact;
  /// What governs; or without a value, why the formula does not hold.
  std::string remark;
  /// The same with its quantities as values, if it names any.
  Sentence wording = {};
};

/// What a model says about given actions.
struct Verdict
{
  bool is_carried = false;
  /// What is nearest to its limit, or farthest beyond it.
  std::string regime;
  /// Why the model does not hold for these actions; empty if it does.
  std::string objection = {};
  /// Whether a mechanism is known to meet the stress field, should these actions be at its limit.
  bool is_exact = false;
  /// The objection, or else the regime, with its quantities as values. It may be empty if that names none.
  Sentence wording = {};

  /// The objection, or else the regime.
  Sentence words() const { return !wording.empty() ? wording : objection.empty() ? regime : objection; }
};

Verdict worded_verdict(bool is_carried, const Sentence &regime, const Sentence &objection = {}, bool is_exact = false);

/// The largest load factor that a model carries. The carried factors must be an interval that starts at zero.
Strength limit_of(Kind kind, const std::function<Verdict(double load_factor)> &judge);

/// The degrees of steel in one direction.
struct SteelDegrees
{
  double tension = 0;
  double compression = 0;
};

/// On the cotangent of the angle between struts and axis. Flatter struts need cracks too wide to interlock, so
/// Thürlimann (1979) keeps it between 1/2 and 2.
struct AngleLimits
{
  double least_cotangent = 0.5;
  double largest_cotangent = 2;
};

constexpr AngleLimits any_angle = {0, 1e12};
constexpr AngleLimits forty_five_degrees = {1, 1};
constexpr double right_angle = 1.5707963267948966;
}
