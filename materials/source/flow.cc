#include <traglast/materials/flow.h>

#include <limits>
#include <utility>

namespace Traglast
{
namespace
{
struct Minimum
{
  double place;
  double value;
};

/// Of a convex function on the whole line, by golden sections of asinh x.
template <typename Function>
Minimum minimum_of(const Function &function)
{
  constexpr unsigned int n_sections = 64;
  constexpr double golden = 0.6180339887498949;
  double near = -14;
  double far = 14;
  double best = near + golden * (far - near);
  double least = function(std::sinh(best));
  for (unsigned int i = 0; i < n_sections; ++i)
  {
    const double other = far + golden * (near - far);
    if (const double value = function(std::sinh(other)); value < least)
    {
      far = std::exchange(best, other);
      least = value;
    }
    else
      near = std::exchange(far, other);
  }
  return {std::sinh(best), least};
}

/// The directions that stand for x and y.
std::array<double, 2> axes_of(const Membrane &membrane)
{
  const double x = membrane.layers.empty() ? 0 : membrane.layers[0].angle;
  return {x, membrane.layers.size() > 1 ? membrane.layers[1].angle : x + dealii::numbers::PI / 2};
}
}

YieldPoint yield_along(const Membrane &membrane, const Stress &stress)
{
  if (stress.norm() == 0)
    return {};
  // By duality the multiple at yield is the least dissipation of the rates on which the stress does unit work.
  const MohrCircle circle(stress);
  const double angle = circle.major_angle();
  const Stress along = stress / stress.norm();
  const Stress across =
    (circle.minor() * dyad(angle) - circle.major() * dyad(angle + dealii::numbers::PI / 2)) / stress.norm();
  const Stress turning = plane_tensor(-std::sin(2 * angle), std::sin(2 * angle), std::cos(2 * angle));
  const auto best_turn = [&](const double a)
  { return minimum_of([&](const double b) { return membrane.dissipation(along + a * across + b * turning); }); };
  const Minimum best = minimum_of([&](const double a) { return best_turn(a).value; });
  const Strain rate = along + best.place * across + best_turn(best.place).place * turning;
  const bool has_strength = best.value > 1e-9 * membrane.concrete->strength();
  return {has_strength ? stress.norm() / best.value : std::numeric_limits<double>::infinity(), rate / rate.norm()};
}

bool is_admissible(const Membrane &membrane, const Stress &stress, const double tolerance)
{
  return utilisation(membrane, stress) <= 1 + tolerance;
}

bool permits(const Membrane &membrane, const Stress &stress, const Strain &rate, const double tolerance)
{
  return is_admissible(membrane, stress, tolerance) &&
         stress * rate >= membrane.dissipation(rate) - tolerance * membrane.concrete->strength() * rate.norm();
}

MembraneStress stress_for(const Membrane &membrane, const Strain &rate)
{
  // A trial stress far out along the rate is projected on the face that has the rate as its normal.
  constexpr double far = 1e8;
  constexpr double negligible = 1e-9;
  const Strain direction = rate.norm() > 0 ? rate / rate.norm() : rate;
  MembraneStress parts{membrane.concrete->project(far * membrane.concrete->strength() * direction).stress, {}};
  for (const SteelLayer &layer : membrane.layers)
  {
    const double stretch = dyad(layer.angle) * direction;
    parts.steel.push_back(std::abs(stretch) > negligible ? layer.steel.dissipation(stretch) / stretch : 0);
  }
  return parts;
}

Regime regime_of(const Membrane &membrane, const Strain &rate, const double tolerance)
{
  const MohrCircle circle(rate);
  const double zero = tolerance * (std::abs(circle.centre) + circle.radius);
  if (rate.norm() == 0)
    return Regime::rigid;
  if (circle.minor() >= -zero)
    return Regime::cracking;
  if (circle.major() <= zero)
    return Regime::crushing;

  const double x = dyad(axes_of(membrane)[0]) * rate;
  const double y = dyad(axes_of(membrane)[1]) * rate;
  const bool y_leads = std::abs(y) > std::abs(x);
  const double leading = y_leads ? y : x;
  if (std::abs(leading) <= zero)
    return Regime::struts_crush;
  if (const std::optional<double> ratio = membrane.concrete->sliding_ratio())
  {
    const double crack_opening = *ratio * circle.major() + circle.minor();
    if (crack_opening > zero)
      return y_leads ? Regime::cracks_slide_y_stretches : Regime::cracks_slide_x_stretches;
    if (crack_opening >= -zero && std::abs(y_leads ? x : y) > zero)
      return Regime::sliding;
    if (crack_opening >= -zero)
      return y_leads ? Regime::sliding_y_stretches : Regime::sliding_x_stretches;
  }
  if (leading > 0)
    return y_leads ? Regime::struts_crush_y_stretches : Regime::struts_crush_x_stretches;
  return y_leads ? Regime::struts_crush_y_shortens : Regime::struts_crush_x_shortens;
}

JumpKind kind_of_jump(const PlaneVector &normal, const PlaneVector &jump, const double tolerance)
{
  if (jump.norm() == 0)
    return JumpKind::none;
  const double opening = normal * jump;
  return (jump - opening * normal).norm() <= tolerance * opening ? JumpKind::collapse_crack : JumpKind::slip_line;
}
}
