#include <traglast/model/edges.h>
#include <traglast/strut_and_tie/steel.h>

#include <numeric>

namespace Traglast::Truss
{
namespace
{
SpaceVector direction_of(const Model &model, const Zone &zone, const SteelLayer &layer)
{
  return model.panels[zone.panel].frame.direction_at(layer.angle);
}

/// The layers together pull with a tensor P. A tie along e may take any stress s that leaves P - s e e positive, and
/// the concrete takes the rest of the pull.
double tension_flow_of(const Model &model, const Zone &zone, const SpaceVector &direction, const Sharing sharing)
{
  Stress pull;
  double of_own_layers = 0;
  for (const SteelLayer &layer : zone.membrane.layers)
  {
    pull += layer.ratio * layer.steel.yield_strength * dyad(layer.angle);
    of_own_layers +=
      are_parallel(direction_of(model, zone, layer), direction) ? layer.ratio * layer.steel.yield_strength : 0;
  }
  const double total = dealii::trace(pull);
  if (total == 0 || sharing == Sharing::own_layers)
    return zone.thickness * of_own_layers;
  const PlaneVector along = model.panels[zone.panel].frame.in_plane(direction);
  const PlaneVector across = plane_vector(-along[1], along[0]);
  const Stress firm = pull + plane_tensor(1e-9 * total, 1e-9 * total, 0);
  const double own = along * (firm * along);
  const double coupling = std::abs(across * (firm * along)) / std::sqrt(own * (across * (firm * across)));
  const double strength = own * (1 - (sharing == Sharing::crosswise ? coupling : coupling * coupling));
  const double fc = zone.membrane.concrete->strength();
  return strength < 1e-5 * total ? 0 : zone.thickness * strength * fc / std::max(total - strength, fc);
}
}

Flows tension_flows(const Model &model, const SpaceVector &direction, const Sharing sharing)
{
  Flows flows;
  for (const Zone &zone : model.zones)
    flows.push_back(tension_flow_of(model, zone, direction, sharing));
  return flows;
}

std::vector<SpaceVector> layer_directions(const Model &model)
{
  std::vector<SpaceVector> directions;
  for (const Zone &zone : model.zones)
    for (const SteelLayer &layer : zone.membrane.layers)
      if (const SpaceVector direction = direction_of(model, zone, layer);
          layer.ratio > 0 && std::none_of(directions.begin(), directions.end(),
                                          [&](const SpaceVector &known) { return are_parallel(known, direction); }))
        directions.push_back(direction);
  return directions;
}

AnchoredBars::AnchoredBars(const ConcreteBody &body)
  : limits(body.model,
           [&body](const SpaceVector &point)
           {
             const Zone *zone = body.zone_at(point);
             return zone != nullptr ? zone->thickness * zone->membrane.concrete->strength() : 0;
           }),
    body(body)
{
  const Model &model = body.model;
  for (BarIndex b = 0; b < model.bars.size(); ++b)
  {
    double before = 0;
    for (const Segment &leg : segments_of(model.bars[b].path))
    {
      all_legs.push_back({b, leg, before});
      before += leg.length();
    }
  }
}

double AnchoredBars::bond_between(const BarLeg &leg, const SpaceVector &first, const SpaceVector &second) const
{
  const auto distance_of = [&leg](const SpaceVector &point)
  { return leg.before + (leg.line.nearest_to(point) - leg.line.start).norm(); };
  return limits.bond_between(leg.bar, std::min(distance_of(first), distance_of(second)),
                             std::max(distance_of(first), distance_of(second)));
}

bool AnchoredBars::are_one_at(const BarIndex first, const BarIndex second, const SpaceVector &point) const
{
  const std::vector<Bar> &bars = body.model.bars;
  if (first == second || !(bars[first].names_as_coupled(second) || bars[second].names_as_coupled(first)))
    return first == second;
  const std::vector<std::array<unsigned int, 2>> ends = body.model.meeting_ends(first, second);
  return std::any_of(ends.begin(), ends.end(),
                     [&](const std::array<unsigned int, 2> &pair)
                     { return (bars[first].end(pair[0]) - point).norm() <= body.reach(); });
}

Path AnchoredBars::couplers() const
{
  const Model &model = body.model;
  Path places;
  for (BarIndex b = 0; b < model.bars.size(); ++b)
    for (const BarIndex other : model.bars[b].coupled_to)
      for (const auto &[end, other_end] : model.meeting_ends(b, other))
        places.push_back(model.bars[b].end(end));
  return places;
}

/// Only the ends of a bar are fastened to a support or a plate, so a node there cannot take the force of a kink.
bool AnchoredBars::pulls_at_kink(const BarLeg &leg, const Segment &axis) const
{
  const Bar &bar = body.model.bars[leg.bar];
  for (unsigned int end = 0; end < 2; ++end)
    if (const SpaceVector &tip = end == 0 ? leg.line.start : leg.line.end;
        tip != bar.end(end) && axis.distance_to(tip) <= body.reach() && holds_bar_end(body.model, tip))
      return true;
  return false;
}

std::vector<BarLeg> AnchoredBars::legs_along(const Segment &axis, const double width, const bool in_compression) const
{
  const Strip strip(axis);
  const SpaceVector normal = left_of(axis.tangent());
  std::vector<BarLeg> found;
  for (const BarLeg &leg : all_legs)
  {
    if (std::abs((leg.line.end - leg.line.start) * normal) >
        std::abs((leg.line.end - leg.line.start) * left_of(normal)))
      continue;
    const double offset = strip.across(leg.line.nearest_to(axis.start));
    if (std::abs(offset) <= width / 2 + body.reach() &&
        leg.line.distance_to(axis.start + offset * normal) <= body.reach() &&
        leg.line.distance_to(axis.end + offset * normal) <= body.reach() &&
        (in_compression ? body.model.bars[leg.bar].steel.takes_compression : !pulls_at_kink(leg, axis)) &&
        (std::abs(offset) <= body.reach() || body.holds({axis.start, axis.start + offset * normal})))
      found.push_back(leg);
  }
  return found;
}

std::vector<double> AnchoredBars::forces_of(const std::vector<BarLeg> &legs, const Segment &axis,
                                            const bool in_compression) const
{
  const SpaceVector middle = (axis.start + axis.end) / 2.0;
  std::vector<double> forces;
  std::vector<double> offsets;
  for (const BarLeg &leg : legs)
  {
    const Strip strip(leg.line);
    const double first = leg.before + std::min(strip.along(axis.start), strip.along(axis.end));
    const double last = leg.before + std::max(strip.along(axis.start), strip.along(axis.end));
    forces.push_back(
      limits.largest_force(leg.bar, first, last, in_compression ? BarSense::compression : BarSense::tension));
    const double offset = (leg.line.nearest_to(middle) - middle) * left_of(axis.tangent());
    offsets.push_back(std::abs(offset) > body.reach() ? offset : 0);
  }
  // The outermost bars on the stronger side give way until the resultant is on the axis.
  double moment = std::inner_product(forces.begin(), forces.end(), offsets.begin(), 0.0);
  const double side = moment > 0 ? 1 : -1;
  std::vector<std::size_t> order(legs.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](const std::size_t a, const std::size_t b) { return side * offsets[a] > side * offsets[b]; });
  for (const std::size_t l : order)
    if (side * offsets[l] > 0)
    {
      const double unused = std::clamp(moment / offsets[l], 0.0, forces[l]);
      forces[l] -= unused;
      moment -= unused * offsets[l];
    }
  return forces;
}

double AnchoredBars::force_of(const std::vector<BarLeg> &legs, const Segment &axis, const bool in_compression) const
{
  const std::vector<double> forces = forces_of(legs, axis, in_compression);
  return std::accumulate(forces.begin(), forces.end(), 0.0);
}
}
