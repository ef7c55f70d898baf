#include <traglast/model/say.h>
#include <traglast/truss/compression_field.h>
#include <traglast/truss/shear_span.h>

#include <fmt/format.h>

#include <limits>

namespace Traglast::Truss
{
namespace
{
struct Stirrups
{
  double degree = 0;
  double angle = right_angle;
};

/// The skew layer if it is the stronger one. A positive shear force has struts that rise along the axis.
Stirrups stirrups_of(const Web &web, const double shear)
{
  if (web.skew_degree <= web.across.tension)
    return {web.across.tension, right_angle};
  return {web.skew_degree, shear >= 0 ? 2 * right_angle - web.skew_angle : web.skew_angle};
}

/// All but the web's concrete.
std::vector<Fibre> fibres_beside_web(const ShearSpan &span)
{
  const double h = span.depth;
  const double z = span.lever_arm;
  const double force = span.web.crushing_flow() * h;
  return {{-h / 2, h / 2, span.web.along.tension * force, span.web.along.compression * force},
          {-z / 2, -z / 2, span.bars[0], span.bars[0]},
          {z / 2, z / 2, span.bars[1], span.bars[1]},
          {-h / 2, h / 2 - z, 0, span.boundary_force},
          {z - h / 2, h / 2, 0, span.boundary_force}};
}

std::string objection_to_jensen(const ShearSpan &span, const SpanActions &actions)
{
  if (actions.axial != 0 || actions.moment != 0)
    return "it holds without an axial force, and without a moment at mid-length";
  if (span.web.has_more_skew_layers || (span.web.skew_degree > 0 && span.web.across.tension > 0))
    return "the stirrups have more than one direction";
  return "";
}
}

std::string Web::objection_to_mechanisms() const
{
  return concrete.tensile_ratio > 0 ? "it holds without tensile strength"
         : skew_degree > 0          ? "it holds without skew steel"
                                    : "";
}

Fibre Web::fibre(const double from, const double to) const
{
  const double force = crushing_flow() * (to - from);
  return {from, to, along.tension * force, (1 + along.compression) * force};
}

double moment_reserve(const std::vector<Fibre> &section, const double axial_force, const double moment)
{
  std::vector<Fibre> mirrored = section;
  for (Fibre &fibre : mirrored)
    fibre = {-fibre.to, -fibre.from, fibre.tension, fibre.compression};
  constexpr double none = -std::numeric_limits<double>::infinity();
  return std::min(moment_strength(section, axial_force).value.value_or(none) - moment,
                  moment_strength(mirrored, axial_force).value.value_or(none) + moment);
}

Verdict judge_stringer_beam(const ShearSpan &span, const SpanActions &actions)
{
  if (const std::string objection = objection_to_jensen(span, actions); !objection.empty())
    return {false, "", objection};
  if (actions.shear == 0)
    return {true, ""};
  const Stirrups stirrups = stirrups_of(span.web, actions.shear);
  const double a = span.length / span.depth;
  const Strength strength = web_shear_strength(a, stirrups.degree, stirrups.angle);
  if (!strength.value)
    return {false, "", strength.remark};
  const double force = span.web.crushing_flow() * span.depth;
  const StringerDemand demand = stringer_demand(a, stirrups.degree, stirrups.angle);
  const double by_web_steel = std::clamp(demand.thrust, -span.web.along.compression, span.web.along.tension);
  const double needed = (std::abs(demand.thrust - by_web_steel) + demand.change) / 2 * force;
  return worded_verdict(
    std::abs(actions.shear) <= *strength.value * force, strength.remark,
    needed > (1 + 1e-12) * std::min(span.bars[0], span.bars[1])
      ? say("the stringers would yield first: its field needs {} in each", Quantity{Dimension::force, needed, 3})
      : "",
    strength.kind == Kind::exact && span.web.concrete.tensile_ratio == 0);
}

Verdict judge_tensile_web(const ShearSpan &span, const SpanActions &actions)
{
  if (const std::string objection = objection_to_jensen(span, actions); !objection.empty())
    return {false, "", objection};
  if (span.web.across.tension + span.web.skew_degree > 0)
    return {false, "", "it holds without stirrups"};
  const double force = span.web.crushing_flow() * span.depth;
  const Strength strength = tensile_point_load_strength(span.length / span.depth, span.web.concrete);
  const double shear = std::abs(actions.shear);
  return {shear <= strength.value.value_or(0) * force, strength.remark, "",
          std::min(span.bars[0], span.bars[1]) >= (shear * span.length / span.depth + force) / 2};
}

Verdict judge_parallel_struts(const ShearSpan &span, const SpanActions &actions, const AngleLimits &limits)
{
  Stirrups stirrups = stirrups_of(span.web, actions.shear);
  if (stirrups.angle > right_angle)
    stirrups = {span.web.across.tension, right_angle};
  const double z = span.lever_arm;
  const double force = span.web.crushing_flow() * z;
  const CompressionField field = compression_field(actions.shear / force, stirrups.degree, limits, stirrups.angle);
  if (field.thrust.is_empty())
    return {false, field.regime};

  // The chords' mean force F at mid-length must suit the web and both chords. A chord's concrete has a constant stress.
  Interval mean = {(actions.axial + (field.thrust.lowest - span.web.along.tension) * force) / 2,
                   (actions.axial + (field.thrust.highest + span.web.along.compression) * force) / 2};
  for (std::size_t i = 0; i < 2; ++i)
  {
    const double spare = span.bars[i] - std::abs(actions.shear) * span.length / (2 * z);
    if (spare < 0)
      return {false, span.bars[i] > 0 ? "a chord yields at both ends" : "there are no chords"};
    const double from_moment = (i == 0 ? -1 : 1) * actions.moment / z;
    mean = mean.within({-spare - span.boundary_force - from_moment, spare - from_moment});
  }
  return {!mean.is_empty(), "a chord yields" + (field.regime.empty() ? "" : ", " + field.regime)};
}

Verdict judge_single_strut(const ShearSpan &span, const SpanActions &actions)
{
  // A strut of the thrust H covers the width (H^2 + V^2) / (H fc t) of each end. Pushed to one edge, it has the moment
  // `room(H)` at mid-length.
  const double shear = std::abs(actions.shear);
  const std::vector<Fibre> others = fibres_beside_web(span);
  Interval others_force;
  for (const Fibre &fibre : others)
    others_force = {others_force.lowest - fibre.compression, others_force.highest + fibre.tension};
  const Interval thrusts = Interval{others_force.lowest - actions.axial, others_force.highest - actions.axial}.within(
    {0, span.web.crushing_flow() * span.depth});
  if (thrusts.is_empty())
    return {false, "the axial force"};
  const auto room = [&](const double thrust)
  {
    return (thrust * span.depth - (square(thrust) + square(shear)) / span.web.crushing_flow() - shear * span.length) /
           2;
  };
  const auto reserve = [&](const double thrust)
  {
    const double force = std::clamp(actions.axial + thrust, others_force.lowest, others_force.highest);
    return room(thrust) + std::min(moment_reserve(others, force, actions.moment), 0.0);
  };
  const double thrust = peak_of(reserve, thrusts);
  const bool steel_yields =
    others_force.highest > 0 && std::abs(2 * thrust / (span.web.crushing_flow() * span.depth) - 1) > 1e-6;
  return {std::max({reserve(thrust), reserve(thrusts.lowest), reserve(thrusts.highest)}) >= 0,
          steel_yields ? "the strut crushes, longitudinal steel yields" : "the strut crushes"};
}

std::vector<StrutEdge> edges_of_single_strut(const ShearSpan &span, const SpanActions &actions)
{
  if (span.web.across.tension + span.web.skew_degree > 0 || span.lever_arm < span.depth || actions.moment != 0 ||
      actions.shear == 0)
    return {};
  // A strut with the slope t to the axis, and the force n along it, crushes at n (1 + t^2) = 1 - a t.
  const double unit = span.web.crushing_flow() * span.depth;
  const double bars = span.bars[0] + span.bars[1];
  const double n = std::clamp(0.5, (-actions.axial - bars) / unit - span.web.along.compression,
                              (-actions.axial + bars) / unit + span.web.along.tension);
  const double a = span.length / span.depth;
  const double shift = span.length * (std::sqrt(a * a + 4 * n * (1 - n)) - a) / (2 * n);
  if (!(shift > 0.02 * span.depth && shift < 0.98 * span.depth))
    return {};
  const auto across = [&](const double place) { return actions.shear > 0 ? place : span.depth - place; };
  return {StrutEdge{{across(0), span.length}, {across(shift), 0}},
          StrutEdge{{across(span.depth - shift), span.length}, {across(span.depth), 0}}};
}

Verdict judge_diagonal_slip(const ShearSpan &span, const SpanActions &actions)
{
  const double web_force = span.web.crushing_flow() * span.depth;
  const double force = web_force + 2 * span.boundary_force;
  const double bars = span.bars[0] + span.bars[1];
  const Strength strength = shear_axial_strength(
    span.length / span.depth, actions.axial / force,
    {(span.web.along.tension * web_force + bars) / force, (span.web.along.compression * web_force + bars) / force},
    span.web.across.tension * web_force / force);
  const std::string objection = span.web.objection_to_mechanisms();
  return {objection.empty() && std::abs(actions.shear) <= strength.value.value_or(-1) * force,
          strength.value ? strength.remark : "the axial force", objection};
}

Verdict judge_end_hinges(const ShearSpan &span, const SpanActions &actions)
{
  std::vector<Fibre> section = fibres_beside_web(span);
  section.front() = span.web.fibre(-span.depth / 2, span.depth / 2);
  const double change = actions.shear * span.length / 2;
  const std::string objection = span.web.objection_to_mechanisms();
  return {objection.empty() && std::min(moment_reserve(section, actions.axial, actions.moment + change),
                                        moment_reserve(section, actions.axial, actions.moment - change)) >= 0,
          "a hinge at one end", objection};
}
}
