#include <traglast/input/contacts.h>
#include <traglast/model/edges.h>
#include <traglast/model/tractions.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// Whether another support lies straight across the concrete from this one.
bool is_faced(const Model &model, const Support &support)
{
  const std::optional<SpaceVector> normal = normal_of_edge(model, support.line);
  if (!normal)
    return false;
  const Segment line = {support.line.front(), support.line.back()};
  for (const Support &other : model.supports)
    for (const Segment &piece : segments_of(other.line))
      if (other.type != SupportType::shear && (piece.start - line.start) * *normal > 0 &&
          normal_of_edge(model, {piece.start, piece.end}).value_or(*normal) * *normal < -0.9 &&
          (line.nearest_to(piece.start) - line.nearest_to(piece.end)).norm() > model.snapping_reach())
        return true;
  return false;
}

void settle_bearing(Model &model, Support &support)
{
  if (support.is_bonded_unasked && normal_of_edge(model, support.line))
  {
    support.is_bonded_unasked = false;
    support.loose = usual_loose_contact;
  }
  // The bounds need a plate that slides to lift too. Between two supports, that would wedge it with any force.
  if (support.loose && support.loose->is_friction_assumed && support.type != SupportType::roller &&
      is_faced(model, support))
  {
    support.loose->friction = 0;
    model.notes.push_back(
      fmt::format("'Support {}' gets no friction, since another support faces it; give it a 'Friction' "
                  "if something else presses it on",
                  support.name));
  }
}

bool is_on_pad(const Load &load) { return load.loose().value_or(LooseContact()).is_pad; }

/// Whether all loads on a pad's line together press on it within its friction, whatever the load factor.
bool always_holds(const Model &model, const Load &pad)
{
  const SpaceVector along = unit(pad.line.back() - pad.line.front());
  const std::optional<SpaceVector> normal = normal_of_edge(model, pad.line);
  const auto holds = [&](const LoadCombination &combination)
  {
    SpaceVector force;
    for (const Load &load : model.loads)
      if (is_on_pad(load) && load.line == pad.line)
        force += combination.factor_of(load.load_case) * load.force();
    // Inside a panel or on a fold, there is concrete to press on from either side.
    const double pressure = normal ? force * *normal : cross(force, along).norm();
    return std::min(pressure, pad.loose()->friction * pressure - std::abs(force * along)) >= -1e-9 * force.norm();
  };
  const auto holds_in = [&holds](const std::vector<Stage> &stages)
  {
    return holds(stages.back().loading.growing) &&
           std::all_of(stages.begin(), stages.end(),
                       [&holds](const Stage &stage) { return holds(stage.loading.at(1)); });
  };
  return holds_in(model.stages) &&
         std::all_of(model.combinations.begin(), model.combinations.end(),
                     [&holds_in](const Combination &combination) { return holds_in(combination.stages); }) &&
         std::all_of(model.service_states.begin(), model.service_states.end(),
                     [&holds](const ServiceState &state) { return holds(state.loads); });
}
}

Form<std::optional<LooseContact>> contact_form(const std::string &otherwise)
{
  using Loose = std::optional<LooseContact>;
  return Form<Loose>()
    .add("Contact", "",
         "`bonded`; `loose`, which lifts off and slides; or `pad`, which also presses evenly. If not given, " +
           otherwise + "; with a `Friction`, loose.",
         [](Given given, Loose &loose)
         {
           const std::size_t kind = given.exists()                 ? given.choice({"bonded", "loose", "pad"})
                                    : given.reader.has("Friction") ? 1
                                                                   : 0;
           if (kind > 0)
             loose = LooseContact{usual_loose_contact.friction, /*is_pad=*/kind == 2, /*is_friction_assumed=*/true};
         })
    .add_optional(
      "Friction",
      "The most shear over the pressure, if it is not bonded. If not given, 0.4; but 0 for a support that another "
      "one faces.",
      [](Given given, Loose &loose)
      {
        constexpr double most_friction = 2;
        if (!loose)
          return given.refuse("cannot stand beside a bonded 'Contact'; keep one");
        loose->friction = given.quantity(Dimension::number, Range::not_negative);
        loose->is_friction_assumed = false;
        if (loose->friction > most_friction)
          given.refuse(fmt::format("is a coefficient, and must be at most {:g}", most_friction));
      });
}

void require_straight_contact(SectionReader &reader, const Path &line)
{
  if (std::any_of(line.begin(), line.end(),
                  [&line](const SpaceVector &point) {
                    return Segment{line.front(), line.back()}.distance_to(point) > 1e-6 * length_of(line);
                  }))
    reader.refuse("Line", "must be straight, since it is not bonded");
}

void settle_contacts(Model &model, const bool any_direction, Faults &faults)
{
  for (Support &support : model.supports)
    settle_bearing(model, support);
  std::vector<bool> needs_no_plate;
  needs_no_plate.reserve(model.loads.size());
  for (const Load &load : model.loads)
    needs_no_plate.push_back(is_on_pad(load) ? !any_direction && always_holds(model, load)
                                             : std::holds_alternative<SpreadForce>(load.action));
  for (LoadIndex l = 0; l < model.loads.size(); ++l)
  {
    Load &load = model.loads[l];
    if (!needs_no_plate[l])
      continue;
    if (const std::optional<SpreadForce> spread = spread_along(model, load.line, load.given_resultant().value()))
      load.action = *spread;
    else if (load.is_traction())
      faults.add(
        load.location,
        fmt::format("'Load {}' acts across the plane of what it lies on, or twists its line, and no "
                    "traction there has that resultant; apply it in the plane, or on a plate with 'Contact = bonded'",
                    load.name));
  }
  const auto rubs = [](const std::optional<LooseContact> &loose)
  { return loose && loose->is_friction_assumed && loose->friction > 0; };
  if (std::any_of(model.supports.begin(), model.supports.end(),
                  [&rubs](const Support &support) { return rubs(support.loose); }) ||
      std::any_of(model.loads.begin(), model.loads.end(), [&rubs](const Load &load) { return rubs(load.loose()); }))
    model.notes.push_back(fmt::format("bearings and plates that are not bonded, and have no 'Friction', get {:g}",
                                      usual_loose_contact.friction));
}
}
