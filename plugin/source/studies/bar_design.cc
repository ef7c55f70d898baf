#include <traglast/code_check/limbs.h>
#include <traglast/detailing/elastic_design.h>
#include <traglast/detailing/least_steel.h>
#include <traglast/detailing/mending.h>
#include <traglast/detailing/savings.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/service/service.h>
#include <traglast/studies/bar_design.h>
#include <traglast/studies/designed_input.h>
#include <traglast/studies/trial_checks.h>

#include <fmt/format.h>

#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
/// Most designs pass within six. A trial takes from a quarter of a check to a whole one.
constexpr unsigned int most_bar_trials = 18;
/// Of the lighter trials, the last gets all checks, and while those fail an earlier one.
constexpr unsigned int most_confirming_trials = 3;
/// The mechanisms of further combinations find little strain left to take.
constexpr std::size_t most_mechanisms_of_proof = 4;
/// In mm: two such bars trim an edge.
constexpr double trimming_diameter = 10;

const std::vector<CheckRound> cheap_rounds = {CheckRound::quick, CheckRound::service};
const std::vector<CheckRound> all_rounds = {CheckRound::quick, CheckRound::service, CheckRound::combinations};

/// What would mend concrete that is too weak at a place: its thickness, or the length of the plate there.
Sentence remedy_in_concrete(const Model &model, const SpaceVector &place, const double factor)
{
  const auto rounded_up = [factor](const double length) { return as_length(10 * std::ceil(factor * length / 10), 4); };
  Sentences remedies;
  for (const Panel &panel : model.panels)
    if (remedies.empty() && panel.covers(place, model.snapping_reach()))
      remedies.push_back(
        say("make '{}' {} thick there", panel.name, rounded_up(model.zones[panel.zone_at(place)].thickness)));
  const auto offer = [&](const std::string &name, const Path &line)
  {
    if (remedies.size() < 2 && distance_to(segments_of(line), place) < length_of(line))
      remedies.push_back(say("make '{}' {} long", name, rounded_up(length_of(line))));
  };
  for (const Support &support : model.supports)
    if (support.is_plate())
      offer(support.name, support.line);
  for (const Load &load : model.loads)
    if (load.given_resultant() && !load.diaphragm())
      offer(load.name, load.line);
  remedies.emplace_back("use stronger concrete");
  return joined(remedies, ", or ");
}

Sentence obstacle_of(const Model &model, const Check &check)
{
  const std::optional<SpaceVector> place = check.place ? std::optional(*check.place - model.origin) : std::nullopt;
  const bool is_of_concrete = check.rule.empty() && check.shortages.empty() &&
                              (check.name == "strength" || check.name == name_of(ServiceQuantity::concrete_stress));
  const Sentence remedy =
    is_of_concrete && place && check.utilisation ? remedy_in_concrete(model, *place, *check.utilisation) : check.remedy;
  return say("No steel was found that passes the check '{}'{}: {}.{}", check.name,
             place ? " near " + model.place_of(*place) : "", check.reason,
             remedy.empty() ? "" : " To mend it, " + remedy + ".");
}

/// The same concrete with no bars, and with the least ratios along its layers.
Model with_least_steel(Model model, const Catalogue &catalogue)
{
  // The proof needs a layer in each direction, also where the code asks for none.
  constexpr double trace = 1e-6;
  const Model given = model;
  model.bars.clear();
  model.concrete_joints.clear();
  for (Zone &zone : model.zones)
  {
    const Panel &panel = model.panels[zone.panel];
    for (SteelLayer &layer : zone.membrane.layers)
    {
      layer.ratio = trace;
      layer.steel.yield_strength = std::max(layer.steel.yield_strength, catalogue.steel_in(model).yield_strength);
    }
    // A skew layer could meet the least ratios in place of the others, so with one they are not counted.
    const std::array<SpaceVector, 2> axes = axes_of(panel);
    std::array<SteelLayer *, 2> along = {};
    bool has_skew_layer = false;
    for (SteelLayer &layer : zone.membrane.layers)
    {
      const double share = panel.frame.in_plane(axes[0]) * dyad(layer.angle) * panel.frame.in_plane(axes[0]);
      has_skew_layer = has_skew_layer || share * (1 - share) > 1e-6;
      along[share > 0.5 ? 0 : 1] = &layer;
    }
    for (unsigned int k = 0; k < 2 && !has_skew_layer; ++k)
      if (along[k] != nullptr)
        along[k]->ratio = std::max(least_ratio_of(given, zone, axes[k], catalogue.yield_strength), trace);
  }
  return model;
}

class BarDesigner
{
public:
  BarDesigner(const Job &job, Series &series)
    : plan(job.design.value()),
      catalogue(plan.catalogue.value()),
      series(series),
      input(with_materials_of_panels(job)),
      bare(read_job(input).model)
  {
  }

  Design run()
  {
    series.log("design: the first steel");
    Wants wants = first_wants();
    Trial trial = trial_of(wants);
    for (unsigned int number = 1;; ++number)
    {
      const std::optional<Checks> checks = checks_of_numbered(trial, number, all_rounds);
      if (!checks)
        return stopped(trial);
      const Check *worst = worst_of(*checks);
      if (worst == nullptr)
        return lightened(wants, trial, *checks, number);
      const bool is_hopeless =
        shortages_in(*checks).empty() || (worst->shortages.empty() && worst->utilisation > Shortage::most_in_concrete);
      Trial next = trial;
      // What is asked may still fit the same bars. It is then asked again, and more urgently.
      for (unsigned int urgency = number; urgency < most_bar_trials && !is_hopeless && next.text() == trial.text();
           ++urgency)
      {
        wants = mended(wants, trial.job.model, TrackFinder(bare), shortages_in(*checks), urgency);
        choose_bars(wants.nets, bare, catalogue, plan.largest_ratio);
        next = trial_of(wants);
      }
      if (next.text() == trial.text())
        return outcome(trial, Status::no_design, obstacle_of(trial.job.model, *worst).text(bare.analysis.shown_units));
      trial = std::move(next);
    }
  }

private:
  struct Trial
  {
    Section input;
    Job job;
    BarSchedule schedule;
    AddedSteel steel;

    std::string text() const { return to_text(input); }
  };

  double trimming() const { return 2 * area_of_bar(trimming_diameter); }

  Nets least_nets() const
  {
    Nets nets = nets_for(bare, plan.layers);
    for (Net &net : nets)
      net.least_area = plan.least_ratio * bare.zones[bare.panels[net.panel].zone].thickness;
    choose_bars(nets, bare, catalogue, plan.largest_ratio);
    return nets;
  }

  AddedSteel steel_for(const Nets &nets, const Tracks &tracks) const
  {
    return {nets, bars_for(tracks, TrackFinder(with_nets(bare, nets, catalogue)), catalogue)};
  }

  Wants first_wants() const
  {
    Section own = input;
    Wants wants = {
      least_nets(), TrackFinder(bare).along_edges(trimming()), {}, static_cast<Index>(own.children_of("Bar").size())};
    for (Index source = 0; source < wants.first_added_source; ++source)
      if (plan.bars.count(boost::to_lower_copy(own.children_of("Bar")[source]->name())) > 0)
        wants.bars.push_back({source, 0, catalogue.diameters.back().value});
    const Model netted = read_job(with_steel(input, bare, {wants.nets, {}, {}}, {}, catalogue)).model;
    return sized(wants, netted, catalogue, plan.largest_ratio,
                 clock.limited(std::nullopt, &series.interrupt, series.team));
  }

  Trial trial_of(const Wants &wants) const { return trial_of(wants, steel_for(wants.nets, wants.tracks)); }

  Trial trial_of(Wants wants, const AddedSteel &steel) const
  {
    wants.nets = steel.nets;
    const Section designed = with_steel(input, bare, wants, steel.rows, catalogue);
    const Job job = read_job(designed);
    return {designed, job, schedule_of(job.model, catalogue.stock_length), steel};
  }

  /// Logs its mass, and the worst check that fails.
  std::optional<Checks> checks_of_numbered(const Trial &trial, const unsigned int number,
                                           const std::vector<CheckRound> &rounds)
  {
    series.log(
      fmt::format("design, trial {} of at most {}: {:.0f} kg of steel", number, last_trial, mass_of(trial.schedule)));
    std::optional<Checks> checks = checks_until_one_fails(trial.job, rounds);
    if (const Check *worst = checks ? worst_of(*checks) : nullptr)
      series.log(say("design, trial {}: {}{}: {}", number, worst->name,
                     worst->place ? " near " + bare.place_of(*worst->place - bare.origin) : "", worst->reason)
                   .text(bare.analysis.shown_units));
    return checks;
  }

  /// Takes steel out of a trial that has passed. Only the last of the lighter ones get the dearest checks.
  Design lightened(const Wants &wants, const Trial &first, const Checks &its_checks, const unsigned int its_number)
  {
    Savings savings(first.steel, steel_for(least_nets(), TrackFinder(bare).along_edges(trimming())), bare, catalogue,
                    plan.largest_ratio);
    std::vector<Trial> lighter;
    unsigned int number = its_number;
    last_trial = its_number + plan.n_saving_trials + most_confirming_trials;
    series.log("design: it passes, and further trials take steel out");
    while (number < its_number + plan.n_saving_trials && savings.advance())
    {
      Trial trial = trial_of(wants, savings.steel());
      const std::optional<Checks> checks = checks_of_numbered(trial, ++number, cheap_rounds);
      if (!checks)
        return stopped(first);
      worst_of(*checks) == nullptr ? lighter.push_back(std::move(trial)) : savings.retreat();
    }
    for (std::size_t n_kept = lighter.size(); n_kept > lighter.size() / 4; n_kept /= 2)
    {
      const std::optional<Checks> checks = checks_of_numbered(lighter[n_kept - 1], ++number, all_rounds);
      if (!checks)
        return stopped(first);
      if (worst_of(*checks) == nullptr && verdict_of(*checks) <= verdict_of(its_checks))
        return passing(lighter[n_kept - 1], *checks);
    }
    return passing(first, its_checks);
  }

  std::optional<Checks> checks_until_one_fails(const Job &job, const std::vector<CheckRound> &rounds)
  {
    Checks all;
    for (const CheckRound round : rounds)
    {
      std::optional<Checks> checks = checks_of_trial(job, round, series);
      if (!checks || worst_of(*checks) != nullptr)
        return checks;
      // Those of a quick round leave ductility open.
      std::copy_if(checks->begin(), checks->end(), std::back_inserter(all),
                   [round](const Check &check) { return round != CheckRound::quick || check.name != "ductility"; });
    }
    return all;
  }

  /// Of those that fail or lack steel; one that no steel helps comes first. Null if there is none.
  static const Check *worst_of(const Checks &checks)
  {
    const auto badness = [](const Check &check)
    {
      return std::pair(check.shortages.empty() && check.utilisation > Shortage::most_in_concrete,
                       check.utilisation.value_or(0));
    };
    const Check *worst = nullptr;
    for (const Check &check : checks)
      if ((check.result == Verdict::fails || !check.shortages.empty()) &&
          (worst == nullptr || badness(check) > badness(*worst)))
        worst = &check;
    return worst;
  }

  static std::vector<Shortage> shortages_in(const Checks &checks)
  {
    std::vector<Shortage> all;
    for (const Check &check : checks)
      all.insert(all.end(), check.shortages.begin(), check.shortages.end());
    return all;
  }

  Design stopped(const Trial &trial) const
  {
    return outcome(trial, Status::gap_not_reached, "The design was stopped; '--resume' goes on with it.");
  }

  Design outcome(const Trial &trial, const Status status, const std::string &message) const
  {
    Model coarse = bare;
    coarse.analysis.mesh_size.reset();
    const Mesh mesh = first_mesh(coarse);
    Delivery delivery = {trial.schedule};
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      delivery.concrete += mesh.area_of(c) * mesh.zone_of(c).thickness;
    return {status, message, {}, {}, trial.input, mass_of(trial.schedule) / density_of_steel, {}, 0, delivery};
  }

  Design passing(const Trial &trial, const Checks &checks) const
  {
    const Model &model = trial.job.model;
    Design design =
      outcome(trial, Status::converged,
              verdict_of(checks) == Verdict::passes ? "The design passes all checks."
                                                    : "The design fails no check, but some are not established.");
    series.log("design: the proof of the least steel, and the elastic design");
    std::vector<Stage> stages = stages_to_carry(model);
    stages.resize(std::min(stages.size(), most_mechanisms_of_proof));
    design.least_volume = least_volume_of_steel(with_least_steel(model, catalogue), stages, clock);
    design.n_mechanisms = static_cast<unsigned int>(stages.size());
    design.delivery.value().elastic_mass = elastic_mass_of(model, catalogue, trimming(), plan.largest_ratio);
    return design;
  }

  const DesignPlan &plan;
  const Catalogue &catalogue;
  Series &series;
  /// For the work that each rank does by itself.
  const Budget clock{std::nullopt, &series.interrupt};
  /// As far as is known.
  unsigned int last_trial = most_bar_trials + plan.n_saving_trials + most_confirming_trials;
  /// Without the design's steel.
  const Section input;
  const Model bare;
};
}

Design find_bar_design(const Job &job, Series &series) { return BarDesigner(job, series).run(); }
}
