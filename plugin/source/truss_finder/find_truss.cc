#include <traglast/parallel/threads.h>
#include <traglast/truss_finder/find_truss.h>
#include <traglast/truss_finder/layout.h>
#include <traglast/truss_finder/polish.h>

#include <fmt/format.h>

#include <utility>

namespace Traglast::Truss
{
namespace
{
/// Loads at levels that are so many mm apart are on different storeys.
constexpr double least_storey = 2000;
/// Which ground structure leads to the best truss cannot be told before. Two are tried at a time, in this order.
constexpr std::array<Recipe, 14> recipes = {{{1.6, 1.6},
                                             {1, 1, Recipe::Detail::split_plates},
                                             {2.2, 2.2, Recipe::Detail::main_bars},
                                             {3, 3, Recipe::Detail::main_bars},
                                             {0.7, 0.7},
                                             {1.25, 2.5},
                                             {2, 3},
                                             {0.85, 1.7, Recipe::Detail::split_plates},
                                             {0.5, 1},
                                             {2.6, 2.6},
                                             {1.4, 3.5, Recipe::Detail::split_plates},
                                             {1.8, 2, Recipe::Detail::split_plates},
                                             {1.1, 3},
                                             {0.6, 2.5}}};
/// After each turn, and at the end, two more are laid around the best truss. Their spacings spread evenly over a range.
constexpr std::size_t grounds_in_turn = 4;
constexpr std::size_t n_grounds_around_best = 8;
constexpr std::array<double, 2> spacings_around_best = {0.8, 3};
/// Unless the user limits the members, the search starts again with so many times more if the first few ground
/// structures give a poor truss, and one of them comes near the limit.
constexpr std::size_t growth_of_members = 2;
constexpr double near_limit_of_members = 0.7;
/// Over the members allowed. With more nodes, or more members in a layout, the polishing cannot get down to those.
constexpr double most_nodes_of_fine_ground = 2.5;
constexpr double most_nodes_of_any_ground = 5;
constexpr double most_members_of_layout = 2;
/// About twenty storeys with doors. The time grows with the square of the nodes.
constexpr std::size_t most_nodes_unasked = 600;
constexpr double coarse_spacing = 1.5;
/// The search ends with a truss that carries a share of what would be enough. That falls with the work, of which a
/// ground structure or a truss of 100 nodes takes one unit. Work is counted, not timed, so that runs repeat.
constexpr double first_good_share = 0.92;
constexpr double last_good_share = 0.75;
constexpr double fall_with_work = 0.03;
constexpr double most_work = 35;
/// A truss is polished again if it has this share of the best merit, and if its last polishing gained so much.
constexpr double promising_share = 0.8;
constexpr double notable_gain = 1.005;
constexpr unsigned int n_last_polishings = 2;
/// Of the nodes in the user's coordinates, in mm. A truss that is a mechanism needs such digits to balance.
constexpr double digits_of_nodes = 1e3;

/// With rounded nodes and widths, and with names that run from left to right.
DrawnTruss drawing_of(const Sheets &sheets, const Framework &framework)
{
  const Model &model = sheets.structure;
  const auto rounded = [&](const SpaceVector &node)
  {
    SpaceVector point = sheets.in_space(node);
    for (unsigned int i = 0; i < (model.in_space ? 3U : 2U); ++i)
      point[i] = std::round((point[i] + model.origin[i]) * digits_of_nodes) / digits_of_nodes - model.origin[i];
    return point;
  };
  const auto place_of = [](const SpaceVector &point) { return std::tuple(point[0], point[1], point[2]); };
  DrawnTruss truss{"Found truss", {}};
  for (const Link &link : framework.links)
  {
    Segment axis = {rounded(framework.nodes[link.ends[0]]), rounded(framework.nodes[link.ends[1]])};
    if (place_of(axis.end) < place_of(axis.start))
      std::swap(axis.start, axis.end);
    truss.members.push_back(
      {"", axis, link.is_strut, link.width > 1 ? std::optional(std::ceil(link.width.value_or(0))) : std::nullopt});
  }
  std::sort(truss.members.begin(), truss.members.end(),
            [&](const TrussMember &a, const TrussMember &b)
            {
              return std::tuple(!a.is_strut, place_of(a.axis.start), place_of(a.axis.end)) <
                     std::tuple(!b.is_strut, place_of(b.axis.start), place_of(b.axis.end));
            });
  std::array<unsigned int, 2> counts = {};
  for (TrussMember &member : truss.members)
    member.name = fmt::format("{}{}", member.is_strut ? 'S' : 'T', ++counts[member.is_strut ? 0 : 1]);
  return truss;
}

double work_on(const Path &nodes) { return std::pow(static_cast<double>(nodes.size()) / 100, 1.5); }

/// Multiples of the golden ratio fill a range without repeats or gaps.
Recipe recipe_around(const Site &site, const Framework &best, const std::size_t number)
{
  const double share = std::fmod(static_cast<double>(number + 1) * (std::sqrt(5.0) - 1) / 2, 1.0);
  return {spacings_around_best[0] * std::pow(spacings_around_best[1] / spacings_around_best[0], share), 0,
          number % 2 == 0 ? Recipe::Detail::all_bars : Recipe::Detail::main_bars, directions_in(site, best)};
}

struct Candidate
{
  TrussSketch sketch;
  FoundTruss found;
  std::size_t n_members = 0;
  /// What it carries, and less if it has too many members. Zero if it fails its check.
  double merit = 0;
  bool is_fit = false;
  bool may_improve = false;
};

class TrussSearch
{
public:
  TrussSearch(const Site &site, const Wishes &wishes)
    : site(site),
      wishes(wishes),
      brief{site, site.model.stages.back().loading, most_members_of(site.sheets.structure),
            wishes.enough.value_or(far_away), wishes.cancelled}
  {
  }

  FoundTruss run()
  {
    const std::vector<GroundStructure> grounds = ground_structures();
    if (!site.model.analysis.most_truss_members && grounds.front().nodes.size() > most_nodes_unasked)
      return {
        {},
        {{{},
          Kind::lower,
          "the structure has so many parts that the search would take minutes; give 'Truss members' to ask for it"}}};
    const std::size_t n_first = std::min(grounds.size(), grounds_in_turn);
    search(grounds, 0, n_first);
    if (needs_more_members())
    {
      allow_more_members();
      const std::vector<GroundStructure> finer = ground_structures();
      search(finer, 0, finer.size());
    }
    else
      search(grounds, n_first, grounds.size());
    while (n_around_best < n_grounds_around_best && !is_done() && candidates.front().is_fit)
      start_around_best();
    for (unsigned int round = 0; round < n_last_polishings; ++round)
      polish_again();
    for (const Candidate &candidate : candidates)
      if (candidate.is_fit)
        return candidate.found;
    for (const Candidate &candidate : candidates)
      if (candidate.n_members > brief.most_members)
        return {{}, {{{}, Kind::lower, lack_of_members(candidate.n_members)}}};
    return {{}, {{{}, Kind::lower, candidates.front().found.checked.strength.remark}}};
  }

private:
  void search(const std::vector<GroundStructure> &grounds, const std::size_t first, const std::size_t end)
  {
    for (std::size_t k = first; k < end && (candidates.empty() || !is_done()); k += 2)
    {
      start_from({&grounds[k], k + 1 < end ? &grounds[k + 1] : nullptr});
      if ((k + 2) % grounds_in_turn == 0 && !is_done() && candidates.front().is_fit)
        start_around_best();
    }
  }

  bool needs_more_members() const
  {
    const auto suffices = [&](const Candidate &candidate)
    { return candidate.is_fit && (!wishes.enough || candidate.merit > last_good_share * brief.enough); };
    return !site.model.analysis.most_truss_members && !wishes.cancelled() &&
           std::none_of(candidates.begin(), candidates.end(), suffices) &&
           std::any_of(candidates.begin(), candidates.end(),
                       [&](const Candidate &candidate)
                       { return size_of(candidate.n_members) > near_limit_of_members; });
  }

  void allow_more_members()
  {
    brief.most_members *= growth_of_members;
    for (Candidate &candidate : candidates)
      if (candidate.merit > 0)
        candidate = judged(candidate.sketch);
    rank_candidates();
  }

  /// Over the members allowed.
  double size_of(const std::size_t count) const
  {
    return static_cast<double>(count) / static_cast<double>(std::max(brief.most_members, members_of_a_span));
  }

  /// Those that are not too fine, or else the one with the fewest nodes.
  std::vector<GroundStructure> ground_structures() const
  {
    std::vector<GroundStructure> grounds;
    std::optional<GroundStructure> smallest;
    const bool is_skew = has_skew_steel(site);
    std::vector<Recipe> all;
    for (const Recipe &recipe : recipes)
    {
      all.push_back(recipe);
      if (is_skew)
        all.emplace_back(recipe).ties = TieDirections::outline;
    }
    for (const Recipe &recipe : all)
    {
      // A fine spacing need not be laid if a coarse one is too fine already.
      if (smallest && recipe.spacing < coarse_spacing && size_of(smallest->nodes.size()) > most_nodes_of_fine_ground)
        continue;
      const GroundStructure ground = ground_structure(site, recipe);
      if (!smallest || ground.nodes.size() < smallest->nodes.size())
        smallest = ground;
      if ((site.model.analysis.most_truss_members || ground.nodes.size() <= most_nodes_unasked) &&
          size_of(ground.nodes.size()) <=
            (recipe.spacing > coarse_spacing ? most_nodes_of_any_ground : most_nodes_of_fine_ground) &&
          std::none_of(grounds.begin(), grounds.end(),
                       [&](const GroundStructure &other) { return other.nodes == ground.nodes; }))
        grounds.push_back(ground);
      if (wishes.cancelled())
        break;
    }
    if (grounds.empty() && smallest)
      grounds.push_back(*smallest);
    return grounds;
  }

  bool is_good() const
  {
    const double share = std::max(first_good_share - fall_with_work * work, last_good_share);
    return wishes.cancelled() ||
           (candidates.front().is_fit && candidates.front().found.checked.strength.value > share * brief.enough);
  }

  bool is_tired() const { return work > most_work; }
  bool is_done() const { return is_good() || is_tired(); }

  void start_from(const std::array<const GroundStructure *, 2> &grounds)
  {
    add_two([&](const std::size_t half)
            { return grounds[half] != nullptr ? std::optional(choose_members(brief, *grounds[half])) : std::nullopt; });
    for (const GroundStructure *ground : grounds)
      work += ground != nullptr ? work_on(ground->nodes) : 0;
    polish_again();
  }

  void start_around_best()
  {
    std::array<GroundStructure, 2> grounds;
    std::array<const GroundStructure *, 2> fitting = {};
    for (std::size_t half = 0; half < 2; ++half)
    {
      const Framework &best = candidates.front().sketch.framework;
      grounds[half] = ground_structure(site, recipe_around(site, best, n_around_best++), best);
      fitting[half] = size_of(grounds[half].nodes.size()) <= most_nodes_of_any_ground ? &grounds[half] : nullptr;
    }
    start_from(fitting);
  }

  static std::string lack_of_members(const std::size_t count)
  {
    return fmt::format("it needs {} members; raise 'Truss members'", count);
  }

  Candidate judged(TrussSketch sketch) const
  {
    Candidate candidate{std::move(sketch), {}};
    FoundTruss &found = candidate.found;
    found.truss = drawing_of(site.sheets, candidate.sketch.framework);
    found.checked = check_truss(site, found.truss, site.model.stages);
    const double factor = found.checked.strength.value.value_or(0);
    const std::size_t count = candidate.n_members = found.checked.forces.size();
    if (factor > wishes.upper_bound.value_or(far_away))
    {
      found.checked = {{{}, Kind::lower, "the mechanism refutes what the checks of its nodes and anchorages allow"}};
      return candidate;
    }
    const double excess = std::max(static_cast<double>(count) / static_cast<double>(brief.most_members), 1.0);
    candidate.merit = std::min(factor, brief.enough) / excess;
    candidate.is_fit = factor > 0 && count <= brief.most_members;
    candidate.may_improve = true;
    return candidate;
  }

  /// Polishes what a source gives for 0 and for 1, each on a thread. It goes on later only with those that beat a
  /// merit.
  void add_two(const std::function<std::optional<TrussSketch>(std::size_t)> &source,
               const std::array<double, 2> &to_beat = {}, const std::array<Polishing, 2> &polishings = {})
  {
    std::array<std::optional<Candidate>, 2> made;
    const auto make = [&](const std::size_t half)
    {
      std::optional<TrussSketch> sketch;
      try
      {
        sketch = source(half);
        if (sketch && size_of(sketch->forces.size()) > most_members_of_layout)
          made[half] = Candidate{{}, {}, sketch->forces.size()};
        else if (sketch)
          made[half] = judged(polished(brief, *sketch, polishings[half]));
      }
      catch (const TrussFault &fault)
      {
        // The price that a user's low limit puts on the members can drive them all out.
        const bool is_cut_down = sketch && site.model.analysis.most_truss_members;
        made[half] = Candidate{{}, {{}, {{{}, Kind::lower, fault.what()}}}, is_cut_down ? sketch->forces.size() : 0};
      }
    };
    run_both(
      Team(), [&] { make(0); }, [&] { make(1); });
    for (std::size_t half = 0; half < 2; ++half)
      if (const std::optional<Candidate> &candidate = made[half])
        candidates.emplace_back(*candidate).may_improve &=
          to_beat[half] == 0 || candidate->merit > notable_gain * to_beat[half];
    rank_candidates();
  }

  void rank_candidates()
  {
    double most = 0;
    for (const Candidate &candidate : candidates)
      most = std::max(most, candidate.merit);
    const auto worth_of = [price = brief.price_of_member(most)](const Candidate &own)
    { return own.merit * std::exp(-price * static_cast<double>(own.sketch.forces.size())); };
    std::stable_sort(candidates.begin(), candidates.end(),
                     [&](const Candidate &a, const Candidate &b) { return worth_of(a) > worth_of(b); });
  }

  /// The two best that have not been yet.
  void polish_again()
  {
    std::vector<TrussSketch> sketches;
    std::array<double, 2> to_beat = {};
    std::array<Polishing, 2> polishings = {};
    for (Candidate &candidate : candidates)
      if (sketches.size() < 2 && !is_good() && (!is_tired() || !candidates.front().is_fit) &&
          (candidate.merit == 0 || candidate.merit > promising_share * candidates.front().merit) &&
          std::exchange(candidate.may_improve, false))
      {
        to_beat[sketches.size()] = candidate.merit;
        polishings[sketches.size()] = candidate.n_members > brief.most_members ? Polishing::anew : Polishing::further;
        sketches.push_back(candidate.sketch);
      }
    add_two([&](const std::size_t half)
            { return half < sketches.size() ? std::optional(sketches[half]) : std::nullopt; },
            to_beat, polishings);
    for (const TrussSketch &sketch : sketches)
      work += work_on(sketch.framework.nodes);
  }

  const Site &site;
  const Wishes &wishes;
  Brief brief;
  /// The best first.
  std::vector<Candidate> candidates;
  double work = 0;
  std::size_t n_around_best = 0;
};
}

std::size_t most_members_of(const Model &model)
{
  if (model.analysis.most_truss_members)
    return *model.analysis.most_truss_members;
  const auto count_apart = [](std::vector<double> places, const double distance)
  {
    std::sort(places.begin(), places.end());
    std::size_t count = 0;
    double last = -far_away;
    for (const double place : places)
      if (place >= last + distance)
      {
        ++count;
        last = place;
      }
    return count;
  };
  std::vector<double> levels;
  for (const Load &load : model.loads)
    levels.push_back(centroid_of(load.line) * model.up());
  std::vector<double> bearings;
  for (const Support &support : model.supports)
    bearings.push_back(centroid_of(support.line)[0]);
  if (model.in_space)
    return members_of_a_span * std::max(count_apart(levels, least_storey), std::size_t(1)) *
           ((model.panels.size() + 1) / 2);
  return members_of_a_span * std::max({count_apart(levels, least_storey),
                                       std::max<std::size_t>(count_apart(bearings, model.size() / 100), 2) - 1});
}

FoundTruss find_truss(const Site &site, const Wishes &wishes) { return TrussSearch(site, wishes).run(); }
}
