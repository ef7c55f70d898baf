#include <traglast/analysis/warnings.h>
#include <traglast/codes/design_code.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// The tension that the layers of a zone can carry in each direction, in MPa, before partial factors.
Stress steel_tensor(const Model &model, const Zone &zone)
{
  Stress sum;
  for (const SteelLayer &layer : zone.membrane.layers)
    sum += layer.ratio * layer.steel.yield_strength * model.analysis.partial_factors.steel * dyad(layer.angle);
  return sum;
}

double minimum_steel(const Material &material)
{
  return minimum_web_steel(material.cylinder_strength.value_or(material.concrete->strength()));
}

/// Whether a bar lies in the panel, within 30 degrees of a direction.
bool has_bar_along(const Model &model, const Panel &panel, const SpaceVector &direction)
{
  for (const Bar &bar : model.bars)
    for (const Segment &segment : segments_of(bar.path))
      if (std::abs(segment.tangent() * direction) > std::sqrt(0.75) &&
          panel.covers((segment.start + segment.end) / 2.0, model.snapping_reach()))
        return true;
  return false;
}

void check_material(const Material &material, Doubts &doubts)
{
  constexpr double very_strong = 60;
  const double strength = material.cylinder_strength.value_or(0);
  if (const EffectivenessRule *rule = material.rule;
      rule != nullptr && (strength < rule->least_strength || strength > rule->largest_strength))
    doubts.reserve("ductility",
                   say("'Material {}': {} is outside the range of the rule '{}', which {} at {}.", material.name,
                       as_stress(strength), rule->name, strength < rule->least_strength ? "starts" : "ends",
                       as_stress(std::clamp(strength, rule->least_strength, rule->largest_strength))));
  if (strength > very_strong)
    doubts.warnings.push_back(
      say("'Material {}': concrete of {} is very strong and brittle, and may fail before its stresses redistribute.",
          material.name, as_stress(strength)));
}

/// The `place` names the panel or the region. Returns whether there is a warning.
bool check_steel(const Model &model, const Zone &zone, const std::string &place, Doubts &doubts)
{
  const Material &material = model.materials[zone.material];
  const Panel &panel = model.panels[zone.panel];
  // The hair makes x and y the axes of steel that is the same in all directions.
  const MohrCircle circle(steel_tensor(model, zone) + plane_tensor(1e-9, 0, 0));
  for (const auto &[steel, angle] :
       {std::pair(circle.minor(), circle.minor_angle()), {circle.major(), circle.major_angle()}})
    if (steel < minimum_steel(material) && !has_bar_along(model, panel, panel.frame.direction_at(angle)))
    {
      doubts.warnings.push_back(
        say("'Material {}' has less than the minimum steel {}, in {}: ratio times yield strength is {}, and {} would "
            "spread the cracks. One wide crack may fail it early.",
            material.name,
            circle.major() < minimum_steel(material) && model.bars.empty()
              ? "in all directions"
              : fmt::format("at {:.0f} deg", std::fmod(std::round(angle * 180 / dealii::numbers::PI) + 360, 180)),
            place, as_stress(std::max(steel, 0.0)), as_stress(minimum_steel(material))));
      return true;
    }
  // Struts may run any way, so all directions count.
  Stress ratios;
  for (const SteelLayer &layer : zone.membrane.layers)
    ratios += layer.ratio * dyad(layer.angle);
  if (material.rule == nullptr || material.rule->least_steel == 0 ||
      MohrCircle(ratios).minor() >= (1 - 1e-9) * material.rule->least_steel)
    return false;
  doubts.reserve(
    "ductility",
    fmt::format("'Material {}': the rule '{}' needs {:g} % of steel in both directions, which {} lacks; see '{}'.",
                material.name, material.rule->name, 100 * material.rule->least_steel, place,
                material.rule->rule_for_less_steel));
  return true;
}

/// The arm of a load about the nearest support that can resist it, over the panel's depth along the load.
double slenderness_of(const Model &model, const Panel &panel, const SpaceVector &point, const SpaceVector &direction)
{
  double arm = std::numeric_limits<double>::infinity();
  for (const Support &support : model.supports)
    if (const SpaceVector tangent = unit(support.line[1] - support.line[0]);
        support.type != SupportType::symmetry || std::abs(tangent * direction) < 0.5)
      for (const Segment &segment : segments_of(support.line))
      {
        const Segment seen = {cross(segment.start - point, direction), cross(segment.end - point, direction)};
        arm = std::min(
          arm, support.is_plate() || seen.length() == 0 ? (seen.start + seen.end).norm() / 2 : seen.distance_to({}));
      }
  const auto [low, high] =
    std::minmax_element(panel.outline.begin(), panel.outline.end(),
                        [&](const SpaceVector &a, const SpaceVector &b) { return a * direction < b * direction; });
  return std::isinf(arm) ? 0 : arm / ((*high - *low) * direction);
}

void check_spans(const Model &model, const Panel &panel, Doubts &doubts)
{
  constexpr double slender = 2;
  constexpr unsigned int n_places = 8;
  const Zone &zone = model.zones[panel.zone];
  std::vector<std::pair<SpaceVector, SpaceVector>> forces;
  for (const Load &load : model.loads)
    for (const Segment &segment : segments_of(load.line))
      for (unsigned int i = 0; i <= n_places; ++i)
        if (const SpaceVector point = segment.start + 1.0 * i / n_places * (segment.end - segment.start);
            load.force().norm() > 0 && panel.covers(point, model.snapping_reach()))
          forces.emplace_back(load.is_traction() ? point : load.point_of_action(), unit(load.force()));
  double worst = 0;
  for (const auto &[point, direction] : forces)
    if (const PlaneVector along = panel.frame.in_plane(direction);
        along.norm() > 0.9 &&
        along * (steel_tensor(model, zone) * along) < minimum_steel(model.materials[zone.material]) / 2 &&
        !has_bar_along(model, panel, direction))
      worst = std::max(worst, slenderness_of(model, panel, point, direction));
  if (worst > slender)
    doubts.reserve(
      "ductility",
      fmt::format("'Panel {}' is a slender span without stirrups: its shear span is {:.1f} times its depth. A diagonal "
                  "crack may fail it at a far lower load.",
                  panel.name, worst));
}
}

Doubts doubts_of(const Model &model)
{
  Doubts doubts = {model.doubts, {}};
  doubts.append({size_warnings_of(model), {}});
  doubts.append({detail_warnings_of(model), {}});
  for (MaterialIndex m = 0; m < model.materials.size(); ++m)
  {
    bool is_used = false;
    // The steel of a material differs only with the thickness.
    std::set<double> warned;
    const auto check = [&](const ZoneIndex z, const std::string &place)
    {
      const Zone &zone = model.zones[z];
      is_used = is_used || zone.material == m;
      if (zone.material == m && warned.count(zone.thickness) == 0 && check_steel(model, zone, place, doubts))
        warned.insert(zone.thickness);
    };
    for (const Panel &panel : model.panels)
    {
      check(panel.zone, fmt::format("'Panel {}'", panel.name));
      for (const Region &region : panel.regions)
        check(region.zone, fmt::format("'Region {}' of 'Panel {}'", region.name, panel.name));
    }
    if (is_used)
      check_material(model.materials[m], doubts);
  }
  for (const Panel &panel : model.panels)
    check_spans(model, panel, doubts);
  return doubts;
}

Sentences warnings_of(const StrengthField &field)
{
  Sentences warnings;
  if (field.is_cut_short)
    warnings.emplace_back(
      "The path that finds the strains ended at a step that could not be solved. The field of strength belongs to the "
      "highest load before it, and may be too weak.");
  if (field.is_uniform)
    warnings.emplace_back(
      "One effectiveness factor with the same collapse load stands in for the field, since the lower bound is slow to "
      "find without steel both ways. The mechanism may fail in another place.");
  return warnings;
}

}
