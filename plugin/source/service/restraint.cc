#include <traglast/model/neighbourhood.h>
#include <traglast/service/restraint.h>

namespace Traglast
{
namespace
{
/// In MPa: a smaller rise of the steel's stress is the rounding of two solves.
constexpr double least_restraint_stress = 1;
/// The ends hold the steel if they take at least this share of the rise of its stress.
constexpr double share_of_ends = 0.1;

/// Whether a support that holds along its line passes the section through a point.
bool is_held_along(const Model &model, const SpaceVector &point, const SpaceVector &direction)
{
  return std::any_of(model.supports.begin(), model.supports.end(),
                     [&](const Support &support)
                     {
                       const Extent extent = extent_of(support.line, direction);
                       const double reach = model.snapping_reach();
                       return (support.type == SupportType::fixed || support.type == SupportType::shear) &&
                              extent.length() > reach && point * direction > extent.from - reach &&
                              point * direction < extent.to + reach;
                     });
}

/// What the restraint adds to the tension on the section through a point.
double further_tension(const SolvedState &state, const SolvedState &free, const SpaceVector &point,
                       const SpaceVector &direction)
{
  const Model &model = state.specimen.elements.mesh.model();
  double tension = 0;
  for (SupportIndex s = 0; s < model.supports.size(); ++s)
    if ((centroid_of(model.supports[s].line) - point) * direction < model.snapping_reach())
      tension -= (state.reactions[s].force - free.reactions[s].force) * direction;
  return tension;
}

/// A tie with spread cracks is stretched from one stress to another. With one crack alone and the rest whole, the same
/// stretch needs a higher stress, up to that which opens the next crack.
Restraint with_one_crack(const TensionChord &chord, const double diameter, const double length, const double from,
                         const double to)
{
  const double of_steel = 1 / chord.ratio + chord.steel.elastic_modulus / chord.concrete_modulus - 1;
  const auto stretch_at = [&](const double stress)
  {
    return chord.crack_width(stress, diameter) +
           length * (stress - chord.prestress) / of_steel / chord.concrete_modulus;
  };
  const double stretch = stretch_at(from) + length * (chord.mean_strain(to) - chord.mean_strain(from));
  const double cracking = chord.prestress + of_steel * chord.cracking_strength;
  Extent stresses = {from, std::min(cracking, chord.steel.yield_strength)};
  if (stretch_at(stresses.to) <= stretch)
    return {stresses.to, cracking > stresses.to ? stretch - stretch_at(stresses.to) : 0};
  while (stresses.length() > least_restraint_stress / 100)
  {
    const double middle = (stresses.from + stresses.to) / 2;
    (stretch_at(middle) < stretch ? stresses.from : stresses.to) = middle;
  }
  return {stresses.to};
}
}

SteelResponse response_of(const SteelReading &steel)
{
  return respond(steel.chord, steel.strain, -steel.chord.prestress / steel.chord.steel.elastic_modulus);
}

double diameter_of(const SteelReading &steel, const Specimen &specimen)
{
  const Mesh &mesh = specimen.elements.mesh;
  return steel.is_layer ? mesh.model().materials[mesh.zone_of(steel.cell).material].reinforcement[steel.index].diameter
                        : specimen.chords.value().diameter_at(steel.index);
}

std::vector<Restraint> restraints_of(const SolvedState &state, const SolvedState &free)
{
  const DisplacementElements &elements = state.specimen.elements;
  const Model &model = elements.mesh.model();
  const Neighbourhood neighbourhood(model);
  const std::vector<SteelReading> steels = steel_readings(state.specimen, state.increment);
  const std::vector<SteelReading> free_steels = steel_readings(free.specimen, free.increment);
  std::vector<Restraint> restraints(steels.size());
  for (std::size_t k = 0; k < steels.size(); ++k)
  {
    const SteelReading &steel = steels[k];
    const TensionChord &chord = steel.chord;
    if (chord.cracking_strength == 0 || steel.strain <= std::max(free_steels[k].strain, 0.0))
      continue;
    const double stress = response_of(steel).stress;
    const double of_loads = std::max(response_of(free_steels[k]).stress - free_steels[k].chord.prestress, 0.0);
    const double rise = stress - response_of(free_steels[k]).stress;

    const PanelIndex panel = elements.mesh.zone_of(steel.cell).panel;
    // A reading may lie on the edge, or just at the centre of its cell.
    const SpaceVector inwards = elements.mesh.centre_of(steel.cell) - steel.place;
    const SpaceVector inside =
      steel.place + model.snapping_reach() / std::max(inwards.norm(), model.snapping_reach()) * inwards;
    const auto line_along = [&](const SpaceVector &direction)
    {
      return Segment{inside - neighbourhood.room_beside(panel, inside, -direction).to_edge * direction,
                     inside + neighbourhood.room_beside(panel, inside, direction).to_edge * direction};
    };
    const SpaceVector along = direction_of(steel, elements);
    const double from_ends =
      is_held_along(model, steel.place, along) || rise < least_restraint_stress
        ? 0
        : std::min(rise, further_tension(state, free, steel.place, along) /
                           (chord.ratio * neighbourhood.section_of(
                                            panel, line_along(cross(model.panels[panel].frame.normal, along)))));
    if (from_ends > 0 && from_ends > share_of_ends * rise)
    {
      const Restraint single = with_one_crack(chord, diameter_of(steel, state.specimen), line_along(along).length(),
                                              chord.prestress + of_loads, stress - (rise - from_ends));
      restraints[k] = single.stress > stress ? single : Restraint();
    }
    else if (elements.imposed.in_panels[panel].of_concrete != 0)
      restraints[k] = {0, 0, of_loads, steel.strain - std::max(free_steels[k].strain, 0.0)};
  }
  return restraints;
}
}
