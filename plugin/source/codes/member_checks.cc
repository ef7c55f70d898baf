#include <traglast/codes/bending.h>
#include <traglast/codes/member_checks.h>
#include <traglast/model/say.h>
#include <traglast/truss/search.h>

#include <fmt/format.h>

#include <utility>

namespace Traglast::Truss
{
namespace
{
const std::string no_tension = "it holds without axial tension";

Web with_factor(const Web &web, const double factor)
{
  Web result = web;
  result.fc = factor * web.cylinder_strength / web.partial_factor;
  result.concrete.tensile_ratio = 0;
  for (double *degree : {&result.along.tension, &result.along.compression, &result.across.tension,
                         &result.across.compression, &result.skew_degree})
    *degree *= web.fc / result.fc;
  return result;
}

/// With the steel that counts against shear. That along the axis may be a chord instead.
Web sheared_web(const DesignCode &code, const Web &given, const double factor, const bool shears_along)
{
  Web web = with_factor(given, factor);
  web.across.tension = code.counted_steel(web, web.layers_across) / web.fc;
  if (shears_along)
    web.along.tension = code.counted_steel(web, web.layers_along) / web.fc;
  return web;
}

/// How much of its strength the most used part needs, and which that is.
using Use = std::pair<double, const char *>;

Use most_used(const std::vector<Use> &uses)
{
  return *std::max_element(uses.begin(), uses.end(), [](const Use &a, const Use &b) { return a.first < b.first; });
}

Use use_of_plates(const DesignCode &code, const SimpleBeam &beam, const BeamActions &actions)
{
  const Web &web = beam.web;
  const CodeFactors factors = code.factors(web.cylinder_strength);
  const double flow = web.cylinder_strength / web.partial_factor * web.thickness;
  const double on_top = actions.line_load + (beam.load_plate > 0 ? actions.point_load / beam.load_plate : 0);
  const double below = beam.support_plate > 0 ? reaction_of(beam, actions) / beam.support_plate : 0;
  return most_used({{on_top / (factors.compressed_node * flow), "bearing under the load"},
                    {below / (factors.tied_node * flow), "bearing over the support"}});
}

Use use_of_strut(const DesignCode &code, const SimpleBeam &beam, const BeamActions &actions, const double node_depth)
{
  const Web &web = beam.web;
  const CodeFactors factors = code.factors(web.cylinder_strength);
  const double flow = web.cylinder_strength / web.partial_factor * web.thickness;
  const double reaction = reaction_of(beam, actions);
  const double thrust = forces_at(beam, actions, beam.half_span).moment / (beam.effective_depth - node_depth / 2);
  const double cotangent = thrust / reaction;
  if (cotangent * std::tan(code.flattest_strut / 90 * right_angle) > 1)
    return {std::numeric_limits<double>::infinity(), "the strut is too flat"};

  const double force = std::hypot(reaction, thrust);
  const double top_length = actions.point_load > 0 ? beam.load_plate : beam.half_span;
  const double tie_depth = 2 * (beam.height - beam.effective_depth);
  const double width =
    std::min(beam.support_plate * reaction + tie_depth * thrust, top_length * reaction + node_depth * thrust) / force;
  const double most_shear =
    code.deep_beam_shear * std::sqrt(web.cylinder_strength) / web.partial_factor * web.thickness * beam.effective_depth;
  return most_used({{thrust / beam.main_steel.strength_at(beam.support_plate / 2), "strut and tie: the tie yields"},
                    {thrust / (factors.compressed_node * flow * node_depth), "strut and tie: the top node crushes"},
                    use_of_plates(code, beam, actions),
                    {force / (std::min(code.strut_factor(web, cotangent), factors.tied_node) * flow * width),
                     "strut and tie: the strut crushes"},
                    {reaction / most_shear, "strut and tie: the limit on a deep beam's shear"}});
}

CodeSection section_of(const DesignCode &code, const Web &web, const double effective_depth, const double main_force,
                       const double yield_strength)
{
  return {web.thickness,
          effective_depth,
          main_force / (yield_strength * web.thickness * effective_depth),
          code.counted_steel(web, web.layers_across),
          yield_strength,
          web.cylinder_strength,
          web.partial_factor};
}

/// The web over a depth, with the strength of the code's compression zone.
Band band_of_web(const DesignCode &code, const Web &given, const double depth)
{
  const Web web = with_factor(given, code.factors(given.cylinder_strength).compressed_node);
  const double force = web.crushing_flow() * depth;
  return {-depth / 2, depth / 2, force, web.along.tension * force, web.along.compression * force};
}

/// Inclined cracks make the chord at each place carry the moment of the section that is `shift` nearer to midspan.
Verdict judge_bending_along(const DesignCode &code, const SimpleBeam &beam, const BeamActions &actions,
                            const double yield_strength, const double shift)
{
  constexpr unsigned int n_sections = 100;
  const double edge = beam.support_plate / 2;
  std::vector<double> places = {std::max(beam.cut_off_steel.start, edge)};
  for (unsigned int i = 0; i <= n_sections; ++i)
    places.push_back(edge + (beam.half_span - edge) * i / n_sections);
  std::sort(places.rbegin(), places.rend());

  const double arm = beam.effective_depth - beam.height / 2;
  double steel_before = -1;
  for (const double x : places)
  {
    const double main = beam.main_steel.strength_at(x);
    const double cut_off = beam.cut_off_steel.strength_at(x);
    // The moment falls towards the support, so a section can fail first only where the steel does too.
    if (std::exchange(steel_before, main + cut_off) == main + cut_off)
      continue;
    const BentSection section = {{band_of_web(code, beam.web, beam.height),
                                  {arm, arm, 0, main, main, beam.prestress_ratio},
                                  {arm, arm, 0, cut_off, cut_off},
                                  {-arm, -arm, 0, beam.top_steel, beam.top_steel}},
                                 beam.web.cylinder_strength,
                                 yield_strength};
    if (!resists_bending(code, section, actions.axial,
                         forces_at(beam, actions, std::min(x + shift, beam.half_span)).moment))
      return worded_verdict(false, x == places.front()
                                     ? "bending at midspan"
                                     : say("bending: too little steel {} from the support", as_length(x)));
  }
  return {true, ""};
}

Verdict judge_code_section(const DesignCode &code, const SimpleBeam &beam, const BeamActions &actions,
                           const double yield_strength)
{
  const double d = beam.effective_depth;
  const double edge = beam.support_plate / 2;
  CodeSection section = section_of(code, beam.web, d, beam.main_steel.yield_force, yield_strength);
  section.stirrups -= actions.hung_load / section.thickness;
  if (section.stirrups < 0)
    return {false, "the stirrups yield under the hung load"};
  if (const Use plates = use_of_plates(code, beam, actions); plates.first > 1)
    return {false, plates.second};
  // Loads on the top within one depth of the support pass the stirrups by, but not the struts.
  const double at_face = forces_at(beam, actions, edge).shear;
  const double shear = at_face - actions.line_load * std::min(d, (beam.half_span - edge) / 2);
  if (at_face > code.crushing_shear(section, 1))
    return {false, "shear: the web crushes at the support"};
  if (const Strength resistance = code.shear_resistance(section); shear > resistance.value)
    return {false, resistance.remark};

  // The steepest struts that the stirrups allow ask the least of the web and of the chord.
  const double lever_arm = 0.9 * d;
  const double cotangent = section.stirrups > 0
                             ? std::max(1.0, shear / (section.stirrups * section.thickness * lever_arm))
                             : std::numeric_limits<double>::infinity();
  const bool has_truss =
    code.has_shear_truss && cotangent <= code.largest_cotangent && at_face <= code.crushing_shear(section, cotangent);
  const bool needs_truss = code.has_shear_truss && shear > code.shear_without_stirrups(section) * section.thickness * d;
  if (needs_truss && !has_truss)
    return {false, "shear: the web crushes at the support"};
  const double of_truss = has_truss ? lever_arm * cotangent / 2 : d;
  return judge_bending_along(code, beam, actions, yield_strength, needs_truss ? of_truss : std::min(of_truss, d));
}

Verdict judge_code_strut(const DesignCode &code, const SimpleBeam &beam, const BeamActions &actions)
{
  constexpr unsigned int n_depths = 500;
  if (beam.support_plate == 0 || beam.main_steel.strength_at(beam.support_plate / 2) == 0 || actions.axial != 0 ||
      actions.hung_load != 0)
    return {false, "", "it needs a support plate, anchored main steel and loads on the top alone"};
  if (reaction_of(beam, actions) == 0)
    return {true, ""};
  Use least = {std::numeric_limits<double>::infinity(), "the strut is too flat"};
  const double deepest = 2 * beam.effective_depth - beam.height;
  for (unsigned int i = 1; i <= n_depths; ++i)
    if (const Use use = use_of_strut(code, beam, actions, deepest * square(1.0 * i / n_depths));
        use.first < least.first)
      least = use;
  return {least.first <= 1, least.second};
}
}

Web panel_web_by(const DesignCode &code, const Web &web)
{
  return sheared_web(code, web, code.panel_factor(web), true);
}

Web tube_web_by(const DesignCode &code, const Web &web, const bool is_twisted)
{
  return sheared_web(code, web, code.tube_factor(web), is_twisted);
}

Verdict judge_code_beam(const DesignCode &code, const SimpleBeam &beam, const BeamActions &actions,
                        const double yield_strength)
{
  if (acts_upwards(actions))
    return {false, "", only_downwards};
  if (actions.axial > 0)
    return {false, "", no_tension};
  const auto judge_at = [&](const double factor)
  {
    const BeamActions part = {factor * actions.point_load, factor * actions.line_load, factor * actions.hung_load,
                              actions.axial};
    return std::pair(judge_code_section(code, beam, part, yield_strength), judge_code_strut(code, beam, part));
  };
  const auto [section, strut] = judge_at(1);
  if (section.is_carried || strut.is_carried)
    return {true, ""};
  // What governs is the model that carries the most.
  return judge_at(1 - 1e-6).second.is_carried ? strut : section;
}

Verdict judge_code_span(const DesignCode &code, const ShearSpan &span, const SpanActions &actions,
                        const double yield_strength, const bool is_wall)
{
  if (actions.axial > 0)
    return {false, "", no_tension};
  const double lever_arm = is_wall ? 0.8 * span.depth : span.lever_arm;
  const double chord =
    std::min(span.bars[0], span.bars[1]) + span.web.along.tension * span.web.crushing_flow() * span.depth / 2;
  const Strength resistance =
    (is_wall ? code.wall_resistance(span) : std::nullopt)
      .value_or(code.shear_resistance(section_of(code, span.web, lever_arm / 0.9, chord, yield_strength)));
  if (std::abs(actions.shear) > resistance.value)
    return {false, resistance.remark};
  const Band web = band_of_web(code, span.web, span.depth);
  const double boundary = span.boundary_force * web.concrete / (span.web.crushing_flow() * span.depth);
  const double h = span.depth;
  const double z = span.lever_arm;
  const BentSection section = {{web,
                                {-z / 2, -z / 2, 0, span.bars[0], span.bars[0]},
                                {z / 2, z / 2, 0, span.bars[1], span.bars[1]},
                                {-h / 2, h / 2 - z, boundary},
                                {z - h / 2, h / 2, boundary}},
                               span.web.cylinder_strength,
                               yield_strength};
  const double change = actions.shear * span.length / 2;
  return {resists_bending(code, section, actions.axial, actions.moment + change) &&
            resists_bending(code, section, actions.axial, actions.moment - change),
          "bending at an end"};
}
}
