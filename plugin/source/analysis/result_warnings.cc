#include <traglast/analysis/warnings.h>
#include <traglast/bounds/stand_in.h>
#include <traglast/codes/bond.h>
#include <traglast/materials/modified_coulomb.h>
#include <traglast/mesh/whole.h>
#include <traglast/model/groups.h>

#include <fmt/format.h>

#include <numeric>

namespace Traglast
{
namespace
{
/// A result rests on what it loses more than this share without.
constexpr double notable_loss = 0.05;

/// That a stage is carried up to a load factor. Its bracket has both bounds.
struct Claim
{
  const Stage &stage;
  const Bracket &bracket;
  double load_factor;
};

/// A mechanism of a weaker model on the upper bound's mesh, if it refutes the claim clearly, or the given load at all.
std::optional<UpperBound> refutation_in(const Model &weaker, const Claim &claim, const Budget &budget)
{
  // The weaker model may suffer so much more from a coarse mesh than the given one does.
  constexpr double margin_of_stand_in = 1.02;
  const double refuting = std::max((1 - notable_loss) * claim.load_factor, claim.load_factor >= 1 ? 1.0 : 0.0);
  const auto bound_on = [&](const Mesh &mesh)
  {
    UpperSearch search(mesh, claim.stage.loading);
    if (!search.find_free_motion())
      search.solve_once({/*accuracy=*/notable_loss / 10, [&budget] { return budget.is_spent(); }});
    return search.best();
  };
  const Mesh &mesh = claim.bracket.upper->mechanism.mesh;
  if (const std::optional<Mesh> stand_in = stand_in_for(mesh, claim.stage))
    if (std::optional<UpperBound> coarse = bound_on(stand_in->with_model(weaker)))
    {
      if (coarse->load_factor() < refuting)
        return coarse;
      // It clears the claim only by more than what its coarseness adds to the given model's bound.
      const std::optional<UpperBound> given = bound_on(*stand_in);
      if (given && coarse->load_factor() > margin_of_stand_in * refuting *
                                             std::max(given->load_factor() / claim.bracket.upper->load_factor(), 1.0))
        return std::nullopt;
    }
  const std::optional<UpperBound> bound = bound_on(mesh.with_model(weaker));
  return bound && bound->load_factor() < refuting ? bound : std::nullopt;
}

/// Three digits that are still a bound.
double rounded_up(const UpperBound &bound) { return std::max(1.005 * bound.load_factor(), 0.0); }

void check_tensile_strength(const Claim &claim, const Budget &budget, Doubts &doubts)
{
  Model cracked = claim.bracket.upper->mechanism.mesh.model();
  bool has_tension = false;
  for (Zone &zone : cracked.zones)
    if (const std::shared_ptr<const ConcreteModel> concrete = zone.membrane.concrete;
        concrete->dissipation(dyad(0)) > 1e-9 * concrete->strength())
    {
      has_tension = true;
      zone.membrane.concrete = std::make_shared<ModifiedCoulomb>(
        ModifiedCoulomb::Properties{concrete->dissipation(-dyad(0)), 0, 0, concrete->elastic_modulus()});
    }
  if (has_tension && budget.is_spent())
    doubts.warnings.emplace_back("The concrete has a tensile strength, and the result may rest on it.");
  else if (const std::optional<UpperBound> bound = has_tension ? refutation_in(cracked, claim, budget) : std::nullopt)
    doubts.warnings.push_back(
      fmt::format("The result rests on the tensile strength of concrete, which is brittle. Without it the collapse "
                  "factor is at most {:.3g}.",
                  rounded_up(*bound)));
}

/// In mm, of the bars that make up an area whose diameter is not given.
constexpr double usual_diameter = 25;

Model with_real_bond(Model model)
{
  for (Bar &bar : model.bars)
    if (const std::optional<double> concrete =
          bar.bond_strength ? std::nullopt : model.cylinder_strength_along(bar.path))
    {
      bar.diameter =
        bar.diameter > 0 ? bar.diameter : std::min(usual_diameter, std::sqrt(4 * bar.area / dealii::numbers::PI));
      bar.bond_strength = code_of_usual_bond().bond_strength({bar.diameter, bar.steel.yield_strength, *concrete}) /
                          model.analysis.partial_factors.concrete;
    }
  return model;
}

/// The bars with perfect bond of which the stress field asks more than they have in the other model.
std::set<BarIndex> overbonded_bars(const StressField &field, const Model &real)
{
  std::vector<BarIndex> bars;
  for (const auto &[edge, slot, force] : on_each_edge(field.mesh, field.bar_forces))
    if (const BarIndex b = field.mesh.curve_of(edge).bars[slot].bar;
        !field.mesh.model().bars[b].bond_strength && real.bars[b].bond_strength &&
        2 * std::max(std::abs(force[1] - force[0]), std::abs(force[2] - force[1])) >
          real.bars[b].bond() * field.mesh.segment_of(edge).length())
      bars.push_back(b);
  bars = collected_over(field.mesh, std::move(bars));
  return {bars.begin(), bars.end()};
}

void check_bond(const Claim &claim, const Budget &budget, Doubts &doubts)
{
  // Of the dissipation of all slip.
  constexpr double named_share = 0.1;
  const Model &given = claim.bracket.upper->mechanism.mesh.model();
  const Model real = with_real_bond(given);
  const std::set<BarIndex> suspects = overbonded_bars(claim.bracket.lower->field, real);
  if (suspects.empty())
    return;
  const std::optional<UpperBound> bound = budget.is_spent() ? std::nullopt : refutation_in(real, claim, budget);
  if (!bound && budget.is_spent())
    doubts.warnings.push_back(
      fmt::format("'Bar {}' has perfect bond, and the result may need more than real bond gives.",
                  given.bars[*suspects.begin()].name));
  if (!bound)
    return;
  const auto slip_of = [&](const BarIndex b)
  { return given.bars[b].bond_strength ? 0 : bound->certificate.by_bond[b].total; };
  std::multimap<double, BarIndex, std::greater<>> worst_of_groups;
  for (const Group &group : groups_of(given.bars))
    worst_of_groups.emplace(
      std::accumulate(group.members.begin(), group.members.end(), 0.0,
                      [&](const double sum, const BarIndex b) { return sum + slip_of(b); }),
      *std::max_element(group.members.begin(), group.members.end(),
                        [&](const BarIndex a, const BarIndex b) { return slip_of(a) < slip_of(b); }));
  std::vector<std::string> names;
  bool guesses_diameter = false;
  for (const auto &[slip, b] : worst_of_groups)
    if (names.empty() || slip > named_share * worst_of_groups.begin()->first)
    {
      names.push_back("'Bar " + given.bars[b].name + "'");
      guesses_diameter = guesses_diameter || given.bars[b].diameter == 0;
    }
  const Sentence warning = say(
    "The proved load needs more bond than real bars have, in {}. With the good bond of {}{}, the collapse factor is at "
    "most {:.3g}. Give their 'Bars' or 'Bond strength', and the 'Ends' or 'Anchor plates'.",
    fmt::join(names, ", "), code_of_usual_bond().name,
    guesses_diameter ? say(", and a diameter of up to {}", as_length(usual_diameter)) : "", rounded_up(*bound));
  // A bar with a diameter has perfect bond only where the user has asked for it.
  if (guesses_diameter && bound->load_factor() < 1)
    doubts.reserve("anchorage", warning);
  else
    doubts.warnings.push_back(warning);
}

/// Into the concrete, if the support lies on its edge.
std::optional<SpaceVector> pressing_direction(const Model &model, const Support &support)
{
  const Segment chord = {support.line.front(), support.line.back()};
  const SpaceVector middle = centroid_of(support.line);
  SpaceVector sum;
  for (const Panel *panel :
       chord.length() > 0 ? model.panels_along(middle, chord.tangent()) : std::vector<const Panel *>())
    for (const double sense : {-1.0, 1.0})
      if (const SpaceVector normal = sense * cross(panel->frame.normal, chord.tangent());
          panel->covers(middle + model.snapping_reach() * normal, model.tolerance()))
        sum += normal;
  return sum.norm() > 0.5 ? std::optional(unit(sum)) : std::nullopt;
}

void check_bearings(const LowerBound &bound, Doubts &doubts)
{
  // Of all loads. Less may be an accident of the stress field.
  constexpr double notable_pull = 0.005;
  const Model &model = bound.field.mesh.model();
  const double load = model.magnitude_of(bound.field.loading.at(bound.load_factor()));
  for (SupportIndex s = 0; s < model.supports.size(); ++s)
    if (const Support &support = model.supports[s]; support.is_plate() && !support.loose)
      if (const double pull =
            -bound.certificate.reactions[s].force * pressing_direction(model, support).value_or(SpaceVector());
          pull > notable_pull * load)
      {
        const std::string fact = fmt::format("The proved load pulls on 'Support {}' with {:.0f} % of all loads.",
                                             support.name, std::ceil(100 * pull / load));
        if (support.is_bonded_unasked)
          doubts.reserve("anchorage", fact +
                                        " A bearing on a fold or a bent line cannot lift off in the model; if it is "
                                        "tied down, set 'Contact = bonded'.");
        else
          doubts.warnings.push_back(fact + " If it is not tied down, set 'Contact = loose'.");
      }
}
}

Doubts doubts_of(const Collapse &collapse, const Budget &budget)
{
  Doubts all;
  for (const auto &[stage, bracket] : collapse.stages)
  {
    const bool is_last = collapse.reached_last_stage && &stage == &collapse.stages.back().stage;
    if (!bracket.lower || !(bracket.lower->load_factor() >= (is_last ? std::numeric_limits<double>::min() : 1)))
      continue;
    Doubts doubts;
    if (const Claim claim = {stage, bracket, is_last ? bracket.lower->load_factor() : 1}; bracket.upper)
    {
      check_tensile_strength(claim, budget, doubts);
      check_bond(claim, budget, doubts);
    }
    check_bearings(*bracket.lower, doubts);
    for (Sentence &warning : doubts.warnings)
      warning = is_last ? warning : say("In the stage '{}': {}", stage.name, warning);
    for (Check &check : doubts.reservations)
      check.combination = is_last ? "" : stage.name;
    all.append(doubts);
  }
  return all;
}

Sentences warnings_of(const Model &model, const std::optional<DuctilityDemand> &demand)
{
  if (!demand)
    return {"The strains that the lower bound's load needs were not found, so its ductility is not checked."};
  if (!demand->steel || !demand->steel->breaks())
    return {};
  const DuctilityDemand::StrainedSteel &steel = *demand->steel;
  return {
    say("The ductility that the bounds assume is not there: {} breaks near {} before the lower bound's load is "
        "reached{}.{}",
        steel.name, model.place_of(steel.place),
        steel.ductility.is_assumed ? ", if it is of the class B; give its 'Ductility class'" : "",
        model.analysis.path_behaviour == PathBehaviour::hardening
          ? ""
          : " 'Path behaviour = hardening' finds the load at which it does.")};
}
}
