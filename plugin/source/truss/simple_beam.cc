#include <traglast/model/say.h>
#include <traglast/truss/beam_truss.h>
#include <traglast/truss/compression_field.h>
#include <traglast/truss/simple_beam.h>

#include <fmt/format.h>

namespace Traglast::Truss
{
namespace
{

bool has_only_main_steel(const SimpleBeam &beam)
{
  return beam.web.objection_to_mechanisms().empty() &&
         beam.web.along.tension + beam.web.across.tension + beam.cut_off_steel.yield_force + beam.top_steel == 0;
}

/// Where the chord is most overloaded, if it is.
std::optional<double> chord_failure(const SimpleBeam &beam, const BeamActions &actions, const TrussWeb &web,
                                    const double cotangent)
{
  constexpr unsigned int n_sections = 200;
  const auto about_chords = [&](const double x)
  {
    SectionForces forces = forces_at(beam, actions, x);
    forces.moment -= actions.axial * (beam.effective_depth - web.lever_arm / 2 - beam.height / 2);
    return forces;
  };
  // The fan under the largest moment adds nothing to the chord.
  const double largest = about_chords(beam.half_span).moment / web.lever_arm + actions.axial / 2;
  const double edge = beam.support_plate / 2;
  std::vector<double> positions = {std::max(beam.cut_off_steel.start, edge)};
  for (unsigned int i = 0; i <= n_sections; ++i)
    positions.push_back(edge + (beam.half_span - edge) * i / n_sections);
  std::optional<double> worst;
  double excess = 0;
  for (const double x : positions)
    if (const double own = std::min(truss_forces(web, about_chords(x), cotangent).bottom_chord, largest) -
                           beam.main_steel.strength_at(x) - beam.cut_off_steel.strength_at(x);
        own > excess)
    {
      excess = own;
      worst = x;
    }
  return worst;
}
}

bool acts_upwards(const BeamActions &actions)
{
  return std::min({actions.point_load, actions.line_load, actions.hung_load}) < 0;
}

double reaction_of(const SimpleBeam &beam, const BeamActions &actions)
{
  return actions.point_load + actions.line_load * (beam.half_span + beam.support_plate / 2) +
         actions.hung_load * (beam.half_span - beam.support_plate / 2);
}

SectionForces forces_at(const SimpleBeam &beam, const BeamActions &actions, const double x)
{
  const double edge = beam.support_plate / 2;
  const double hung = std::max(x - edge, 0.0);
  const double reaction = reaction_of(beam, actions);
  return {reaction * x - actions.line_load * square(x + edge) / 2 - actions.hung_load * square(hung) / 2 -
            actions.point_load * std::max(x - beam.shear_span, 0.0),
          reaction - actions.line_load * (x + edge) - actions.hung_load * hung -
            (x > beam.shear_span ? actions.point_load : 0),
          actions.axial, actions.hung_load};
}

double BeamTie::strength_at(const double position) const
{
  if (position <= start && !has_plate)
    return 0;
  return has_plate || !bond ? yield_force : std::min(yield_force, *bond * (position - start));
}

Verdict judge_tied_arch(const SimpleBeam &beam, const BeamActions &actions)
{
  if (acts_upwards(actions))
    return {false, "", only_downwards};
  if (!beam.main_steel.has_plate && beam.main_steel.yield_force > 0)
    return {false, "", "it needs main steel with anchor plates"};
  if (actions.hung_load > 0 || (actions.point_load > 0 && actions.line_load > 0))
    return {false, "", "it holds for point loads alone, or for a line load on the top alone"};
  const double flow = beam.web.crushing_flow();
  if (reaction_of(beam, actions) > flow * beam.support_plate || actions.point_load > flow * beam.load_plate)
    return {false, "concrete crushes under a plate"};

  // The thrust H enters at the height e, in a block of the depth y = H / (fc t), and crosses midspan in such a block at
  // the top. Each reserve is a moment, and is concave in the tie's force.
  const double h = beam.height;
  const double moment = forces_at(beam, actions, beam.half_span).moment;
  const auto reserves = [&](const double tie)
  {
    const double thrust = tie - actions.axial;
    const double lift = tie * (h - beam.effective_depth) - actions.axial * h / 2;
    const double block = square(thrust) / (2 * flow);
    return std::array<double, 3>{thrust * h - block - lift - moment, lift - block, thrust * h - 3 * block - lift};
  };
  // An arch needs the two blocks one above the other.
  const auto reserve = [&](const double tie)
  {
    const std::array<double, 3> each = reserves(tie);
    return std::min({each[0], each[1], actions.line_load > 0 ? each[2] : each[0]});
  };
  const Interval ties = {std::max(actions.axial, 0.0), beam.main_steel.yield_force};
  if (ties.is_empty())
    return {false, "the tie yields"};
  const double tie = peak_of(reserve, ties);
  const bool yields = tie > (1 - 1e-6) * ties.highest;
  // The first two reserves are necessary too, if nothing but the concrete and an unbonded tie is there.
  const bool blocks_govern =
    actions.line_load > 0 && reserves(tie)[2] < reserves(tie)[1] - 1e-9 * flow * h * h && !yields;
  return {std::max({reserve(tie), reserve(ties.lowest), reserve(ties.highest)}) >= 0,
          yields ? "the tie yields, the top crushes" : "the nodes crush", "",
          beam.main_steel.bond == 0.0 && has_only_main_steel(beam) && !blocks_govern};
}

std::vector<StrutEdge> edges_of_tied_arch(const SimpleBeam &beam, const BeamActions &actions)
{
  const double edge = beam.support_plate / 2;
  if (!has_only_main_steel(beam) || !beam.main_steel.has_plate || edge == 0)
    return {};
  // The block is as deep as the tie allows, or as deep as fits around the thrust at the beam's end.
  const double h = beam.height;
  const double e = h - beam.effective_depth;
  const double pressed = -actions.axial / beam.web.crushing_flow();
  const double depth = std::min(beam.main_steel.yield_force / beam.web.crushing_flow() + pressed,
                                e + std::sqrt(std::max(e * e + pressed * (h - 2 * e), 0.0)));
  if (!(depth > 0.02 * h && depth < 0.95 * beam.effective_depth))
    return {};
  const double rise = h - depth;
  if (actions.point_load > 0)
  {
    std::vector<StrutEdge> edges = {
      StrutEdge{{edge, 0}, {beam.shear_span + beam.load_plate / 2, rise}, {beam.half_span, rise}}};
    if (const double top = e + pressed * (h / 2 - e) / depth + depth / 2; pressed > 0 && top < 0.95 * h)
      edges.push_back({{-edge, top}, {beam.shear_span - beam.load_plate / 2, h}});
    return edges;
  }
  constexpr unsigned int n_sides = 12;
  StrutEdge parabola;
  for (unsigned int i = 0; i <= n_sides; ++i)
  {
    const double left = 1 - static_cast<double>(i) / n_sides;
    parabola.push_back({beam.half_span - left * (beam.half_span - edge), rise * (1 - left * left)});
  }
  return {parabola};
}

Verdict judge_deep_beam(const SimpleBeam &beam, const BeamActions &actions)
{
  if (acts_upwards(actions))
    return {false, "", only_downwards};
  if (actions.point_load != 0 || actions.axial != 0)
    return {false, "", "it holds for line loads alone"};
  const Strength strength = deep_beam_strength(2 * beam.half_span / beam.height, beam.web.along);
  if (!strength.value)
    return {false, "", strength.remark};
  const double flow = beam.web.crushing_flow();
  if (actions.hung_load > beam.web.across.tension * flow)
    return {false, "the steel that hangs the load up yields"};
  return {actions.line_load + actions.hung_load <= *strength.value * flow, strength.remark};
}

Verdict judge_beam_truss(const SimpleBeam &beam, const BeamActions &actions, const AngleLimits &limits)
{
  if (acts_upwards(actions))
    return {false, "", only_downwards};
  if (beam.web.across.tension == 0 || beam.main_steel.yield_force == 0)
    return {false, "", "it needs upright stirrups and main steel"};
  const double flow = beam.web.crushing_flow();
  const double d = beam.effective_depth;
  const double about_tie = forces_at(beam, actions, beam.half_span).moment - actions.axial * (d - beam.height / 2);
  if (about_tie > flow * d * d / 2)
    return {false, "the compression chord crushes"};
  const TrussWeb web = {(d + std::sqrt(d * d - 2 * std::max(about_tie, 0.0) / flow)) / 2, beam.web.thickness};
  const double z = web.lever_arm;
  const double edge = beam.support_plate / 2;
  const double longest_run = (actions.point_load > 0 ? beam.shear_span : beam.half_span) / z;
  if (longest_run < limits.least_cotangent)
    return {false, "", "the shear span is shorter than the run of the steepest strut"};

  // The steepest struts that stirrups and web allow ask the least of the chord. Loads on the top within a strut's run
  // pass the stirrups by.
  const double shear = forces_at(beam, actions, edge).shear;
  const double stirrups = beam.web.across.tension * flow;
  if (actions.hung_load >= stirrups)
    return {false, "the stirrups yield under the hung load"};
  const double tau = shear / (flow * z);
  const double by_stirrups = shear / (z * (stirrups + actions.line_load));
  const double by_web = tau > 0.5 ? 1 : 2 * tau / (1 + std::sqrt(1 - 4 * tau * tau));
  const double cotangent = std::max({by_stirrups, by_web, limits.least_cotangent});
  if (cotangent > std::min(limits.largest_cotangent, longest_run))
    return {false, "stirrups yield at the flattest angle"};
  if (tau * (cotangent + 1 / cotangent) > 1 + 1e-13)
    return {false, cotangent == by_stirrups ? "the web crushes, stirrups yield" : "the web crushes"};
  const std::optional<double> failure = chord_failure(beam, actions, web, cotangent);
  return worded_verdict(
    !failure, say("the chord fails {} from the support, with cot = {:.2f}", as_length(failure.value_or(0)), cotangent));
}

Verdict judge_support_slip(const SimpleBeam &beam, const BeamActions &actions)
{
  if (beam.web.skew_degree > 0)
    return {false, "", "it holds without skew steel"};
  const double h = beam.height;
  const double force = beam.web.crushing_flow() * h;
  const double bars = (beam.main_steel.yield_force + beam.cut_off_steel.yield_force + beam.top_steel) / force;
  const SteelDegrees along = {beam.web.along.tension + bars, beam.web.along.compression + bars};
  const double edge = beam.support_plate / 2;
  const double clear_span = (beam.load_plate > 0 ? beam.shear_span - beam.load_plate / 2 : beam.half_span) - edge;
  const auto excess = [&](const double run)
  {
    const double concrete = beam.web.concrete.tensile_ratio > 0
                              ? slip_line_resistance(run / h, beam.web.concrete)
                              : shear_axial_strength(run / h, actions.axial / force, along, 0).value.value_or(-1);
    return forces_at(beam, actions, edge).shear - actions.line_load * run -
           force * (concrete + beam.web.across.tension * run / h);
  };
  return {excess(peak_of(excess, {0, std::max(clear_span, 0.0)})) <= 0,
          beam.web.across.tension > 0 ? "concrete crushes, stirrups yield" : "concrete crushes"};
}

Verdict judge_midspan_hinge(const SimpleBeam &beam, const BeamActions &actions)
{
  const double arm = beam.effective_depth - beam.height / 2;
  const double bottom = beam.main_steel.yield_force + beam.cut_off_steel.yield_force;
  const std::vector<Fibre> section = {beam.web.fibre(-beam.height / 2, beam.height / 2),
                                      {arm, arm, bottom, bottom},
                                      {-arm, -arm, beam.top_steel, beam.top_steel}};
  const std::string objection = beam.web.objection_to_mechanisms();
  return {
    objection.empty() && moment_reserve(section, actions.axial, forces_at(beam, actions, beam.half_span).moment) >= 0,
    "a hinge at midspan", objection};
}

Verdict judge_bearing(const SimpleBeam &beam, const BeamActions &actions)
{
  if (beam.web.skew_degree > 0)
    return {false, "", "it holds without skew steel"};
  const double flow = beam.web.crushing_flow() * (1 + beam.web.across.compression);
  if (actions.point_load + actions.line_load * beam.load_plate > flow * beam.load_plate)
    return {false, "concrete crushes under the load"};
  return {beam.support_plate == 0 || reaction_of(beam, actions) <= flow * beam.support_plate,
          "concrete crushes over the support"};
}
}
