#include <traglast/model/model.h>
#include <traglast/model/polygons.h>
#include <traglast/model/scaled_concrete.h>

#include <fmt/format.h>

#include <algorithm>

namespace Traglast
{
namespace
{
double area_of(const Panel &panel)
{
  const double gross = area_vector(panel.outline).norm();
  double net = gross;
  for (const Opening &opening : panel.openings)
    net -= area_vector(opening.outline).norm();
  // Openings may overlap. The area only sets scales.
  return std::max(net, gross / 20);
}
}

void Material::apply(const PartialFactors &factors)
{
  concrete = scaled(concrete, factors.long_term / factors.concrete);
  for (Reinforcement &bars : reinforcement)
    bars.layer.steel.yield_strength /= factors.steel;
}

Membrane Material::membrane(const double thickness, const double strength_factor) const
{
  Membrane membrane{scaled(concrete, strength_factor), {}};
  for (const Reinforcement &bars : reinforcement)
  {
    membrane.layers.push_back(bars.layer);
    if (bars.area_per_length)
      membrane.layers.back().ratio = *bars.area_per_length / thickness;
  }
  return membrane;
}

bool Panel::covers(const SpaceVector &point, const double tolerance) const
{
  if (std::abs(frame.height_of(point)) > tolerance)
    return false;
  for (const Opening &opening : openings)
    if (encloses(opening.outline, frame, point) && distance_to(sides_of(opening.outline), point) > tolerance)
      return false;
  return encloses(outline, frame, point) || distance_to(sides_of(outline), point) <= tolerance;
}

ZoneIndex Panel::zone_at(const SpaceVector &point) const
{
  ZoneIndex found = zone;
  for (const Region &region : regions)
    if (encloses(region.outline, frame, point) &&
        std::none_of(region.holes.begin(), region.holes.end(),
                     [&](const Outline &hole) { return encloses(hole, frame, point); }))
      found = region.zone;
  for (const Patch &patch : patches)
    if (patch.zones.count(found) > 0 && encloses(patch.outline, frame, point))
      found = patch.zones.at(found);
  return found;
}

std::vector<Segment> Panel::boundary() const
{
  std::vector<Segment> sides = sides_of(outline);
  for (const Opening &opening : openings)
    for (const Segment &side : sides_of(opening.outline))
      sides.push_back(side);
  return sides;
}

bool Model::follows_strain() const
{
  return std::any_of(zones.begin(), zones.end(),
                     [this](const Zone &zone) { return materials[zone.material].follows_strain(); });
}

ZoneIndex Model::add_scaled_zone(const ZoneIndex base, const double factor)
{
  Zone zone = zones[base];
  zone.strength_factor *= factor;
  zone.membrane = membrane_of(zone);
  zones.push_back(zone);
  return static_cast<ZoneIndex>(zones.size() - 1);
}

Membrane Model::membrane_of(const Zone &zone) const
{
  Membrane membrane = materials[zone.material].membrane(zone.thickness, zone.strength_factor);
  for (std::size_t l = 0; l < zone.layer_shares.size(); ++l)
    membrane.layers[l].ratio *= zone.layer_shares[l];
  return membrane;
}

void Model::apply(const PartialFactors &factors)
{
  for (Material &material : materials)
    material.apply(factors);
  renew_membranes();
  for (Bar &bar : bars)
    bar.apply(factors);
  for (ConcreteJoint &joint : concrete_joints)
    joint.strength.apply(factors);
}

void Model::renew_membranes()
{
  for (Zone &zone : zones)
    zone.membrane = membrane_of(zone);
}

std::vector<const Panel *> Model::panels_along(const SpaceVector &point, const SpaceVector &direction) const
{
  std::vector<const Panel *> found;
  const double reach = tolerance();
  for (const Panel &panel : panels)
    if (panel.runs_along(direction) && panel.covers(point, reach))
      found.push_back(&panel);
  return found;
}

const Zone *Model::thinnest_zone_along(const SpaceVector &point, const SpaceVector &direction) const
{
  const Zone *found = nullptr;
  for (const Panel *panel : panels_along(point, direction))
    if (const Zone &zone = zones[panel->zone_at(point)]; found == nullptr || zone.thickness < found->thickness)
      found = &zone;
  return found;
}

std::set<std::string> Model::layers_through(const ConcreteJoint &joint) const
{
  std::set<std::string> layers;
  for (const Material &material : materials)
    for (const Reinforcement &layer : material.reinforcement)
      if (joint.is_crossed_by(layer.name))
        layers.insert(layer.name);
  return layers;
}

bool Model::joint_stops(const std::string &layer, const SpaceVector &point) const
{
  return std::any_of(
    concrete_joints.begin(), concrete_joints.end(),
    [&](const ConcreteJoint &joint)
    { return !joint.is_crossed_by(layer) && distance_to(segments_of(joint.line), point) <= snapping_reach(); });
}

std::vector<std::array<unsigned int, 2>> Model::meeting_ends(const BarIndex first, const BarIndex second) const
{
  std::vector<std::array<unsigned int, 2>> pairs;
  for (unsigned int i = 0; i < 2 && !bars[first].is_loop() && !bars[second].is_loop(); ++i)
    for (unsigned int j = 0; j < 2; ++j)
      if ((first != second || i != j) && (bars[first].end(i) - bars[second].end(j)).norm() <= 10 * tolerance())
        pairs.push_back({i, j});
  return pairs;
}

std::optional<double> Model::cylinder_strength_along(const Path &line) const
{
  constexpr unsigned int n_samples = 16;
  std::vector<std::optional<double>> strengths;
  for (const Segment &piece : segments_of(line))
    for (unsigned int i = 0; i < n_samples; ++i)
    {
      const SpaceVector point = piece.start + (i + 0.5) / n_samples * (piece.end - piece.start);
      for (const Panel *panel : panels_along(point, piece.tangent()))
        strengths.push_back(materials[zones[panel->zone_at(point)].material].cylinder_strength);
    }
  return strengths.empty() ? std::nullopt : *std::min_element(strengths.begin(), strengths.end());
}

double Model::size() const
{
  SpaceVector low = panels.front().outline.front();
  SpaceVector high = low;
  for (const Panel &panel : panels)
    for (const SpaceVector &point : panel.outline)
      for (unsigned int i = 0; i < 3; ++i)
      {
        low[i] = std::min(low[i], point[i]);
        high[i] = std::max(high[i], point[i]);
      }
  return (high - low).norm();
}

double Model::area() const
{
  double total = 0;
  for (const Panel &panel : panels)
    total += area_of(panel);
  return total;
}

SpaceVector Model::weight_of(const Zone &zone) const
{
  return materials[zone.material].unit_weight * zone.thickness * (SpaceVector() - up());
}

std::set<LoadCase> Model::weight_cases() const
{
  std::set<LoadCase> cases;
  for (const Zone &zone : zones)
    if (zone.material < materials.size() && materials[zone.material].unit_weight > 0)
      cases.insert(weight_case_of(zone));
  return cases;
}

double Model::magnitude_of(const LoadCombination &combination) const
{
  double total = 0;
  for (const Load &load : loads)
    if (!load.is_self_weight())
      total += std::abs(combination.factor_of(load.load_case)) * load.magnitude(size());
  for (const Panel &panel : panels)
  {
    const double of_panel = weight_of(zones[panel.zone], combination).norm();
    double weight = of_panel * area_of(panel);
    for (const Region &region : panel.regions)
      weight += std::max(0.0, weight_of(zones[region.zone], combination).norm() - of_panel) *
                std::min(area_vector(region.outline).norm(), area_of(panel));
    total += weight;
  }
  return total;
}

bool Model::imposes(const LoadCombination &combination) const
{
  return std::any_of(impositions.begin(), impositions.end(),
                     [&combination](const Imposition &own) { return combination.factor_of(own.load_case) != 0; });
}

std::string Model::name_of(const LoadCase &load_case) const
{
  for (const Imposition &imposition : impositions)
    if (imposition.load_case == load_case)
      return imposition.load_case.spelling();
  for (const Load &load : loads)
    if (load.load_case == load_case)
      return load.load_case.spelling();
  for (const Material &material : materials)
    if (material.weight_case == load_case)
      return material.weight_case.spelling();
  return load_case.spelling();
}

std::string Model::sum_of(const LoadCombination &combination) const
{
  std::string text;
  for (const auto &[load_case, factor] : combination.factors)
    if (factor != 0)
      text += fmt::format("{}{:g} {}", text.empty() ? (factor < 0 ? "-" : "") : (factor < 0 ? " - " : " + "),
                          std::abs(factor), name_of(load_case));
  return text.empty() ? "none" : text;
}

Sentence Model::place_of(const SpaceVector &point) const
{
  const double step = std::pow(10.0, std::floor(std::log10(size())) - 3);
  Sentence place;
  for (unsigned int i = 0; i < (in_space ? 3U : 2U); ++i)
    place +=
      Sentence(i == 0 ? "(" : ", ") + Quantity{Dimension::length, std::round((point[i] + origin[i]) / step) * step,
                                               /*n_digits=*/4, /*shows_unit=*/false};
  return place + ")";
}
}
