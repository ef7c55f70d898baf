#include <traglast/detailing/savings.h>
#include <traglast/detailing/schedule.h>

namespace Traglast
{
namespace
{
/// A step leaves no more than this share of an area. Smaller steps would use up the trials.
constexpr double share_after_step = 0.86;
/// A step at an end cuts this share of the length, or else so many mm, in multiples of that.
constexpr double share_of_cut = 0.2;
constexpr double unit_of_cut = 250;
/// In diameters: the anchorages of a shorter bar would meet.
constexpr double shortest_row = 70;
/// In mm2. A row with no more is taken out at once, or not at all.
constexpr double lightest_row = 250;
/// Of the mass. Less is not worth a trial, nor a further mark in the schedule.
constexpr double least_saving = 0.008;

/// The heaviest row of no thicker bars that is lighter by a step; without bars if there is none.
BarRow lighter_row(const BarRow &row, const Catalogue &catalogue)
{
  const unsigned int multiple = row.is_closed[0] || row.is_closed[1] ? 2 : 1;
  BarRow best = row;
  best.count = 0;
  for (const Size &size : catalogue.diameters)
    for (unsigned int count = 2; count <= row.count && size.value <= row.diameter.value && row.area() > lightest_row;
         count += multiple)
      if (const BarRow other = {row.axis, size, count, row.is_closed};
          other.area() <= share_after_step * row.area() && other.area() > best.area())
        best = other;
  return best;
}

/// The stretch of a row, from its start, that another one on its line shares. Its length is negative if there is none.
Extent shared_stretch(const BarRow &row, const BarRow &other, const double reach)
{
  const SpaceVector along = row.axis.tangent();
  if (cross(other.axis.start - row.axis.start, along).norm() > reach ||
      cross(other.axis.end - row.axis.start, along).norm() > reach)
    return {0, -1};
  const Extent own = extent_of({other.axis.start - row.axis.start, other.axis.end - row.axis.start}, along);
  return {std::max(own.from, 0.0), std::min(own.to, row.axis.length())};
}

BarRow shortened_by(BarRow row, const std::array<double, 2> &cuts)
{
  const SpaceVector along = row.axis.tangent();
  row.axis = {row.axis.start + cuts[0] * along, row.axis.end - cuts[1] * along};
  return row;
}
}

Savings::Savings(AddedSteel given, const AddedSteel &least, const Model &model, const Catalogue &catalogue,
                 const double largest_ratio)
  : model(model), catalogue(catalogue), passing(std::move(given))
{
  for (std::size_t n = 0; n < passing.nets.size(); ++n)
  {
    Nets &chain = lighter_nets.emplace_back(Nets{passing.nets[n]});
    Nets nets = least.nets;
    for (double area = passing.nets[n].area(); area > least.nets[n].area();)
    {
      nets[n].least_area = area *= share_after_step;
      choose_bars(nets, model, catalogue, largest_ratio);
      if (nets[n].area() < chain.back().area())
        chain.push_back(nets[n]);
    }
    savings.push_back({Saving::Of::net, n, static_cast<unsigned int>(chain.size() - 1)});
  }
  for (std::size_t r = 0; r < passing.rows.size(); ++r)
    add_savings_of_row(r, least.rows);
}

void Savings::add_savings_of_row(const std::size_t number, const BarRows &least)
{
  const BarRow &row = passing.rows[number];
  const double length = row.axis.length();
  double least_area = 0;
  std::array<double, 2> spare = {length, length};
  for (const BarRow &kept : least)
    if (const Extent shared = shared_stretch(row, kept, model.snapping_reach()); shared.length() > 0)
    {
      least_area = std::max(least_area, kept.area());
      spare = {std::min(spare[0], shared.from), std::min(spare[1], length - shared.to)};
    }

  Choices own = {{row}, unit_of_cut * std::max(std::round(share_of_cut * length / unit_of_cut), 1.0), {}};
  while (own.sections.back().count > 0 && lighter_row(own.sections.back(), catalogue).area() >= least_area)
    own.sections.push_back(lighter_row(own.sections.back(), catalogue));
  savings.push_back({Saving::Of::section, number, static_cast<unsigned int>(own.sections.size() - 1)});

  const std::vector<const Panel *> panels =
    model.panels_along((row.axis.start + row.axis.end) / 2.0, row.axis.tangent());
  const Reach reach = TrackFinder(model).reach_of(static_cast<PanelIndex>(panels.at(0) - model.panels.data()),
                                                  (row.axis.start + row.axis.end) / 2.0, row.axis.tangent());
  for (unsigned int end = 0; end < 2; ++end)
  {
    const SpaceVector &point = end == 0 ? row.axis.start : row.axis.end;
    const bool is_at_edge =
      std::abs(point * row.axis.tangent() - (end == 0 ? reach.extent.from : reach.extent.to)) < unit_of_cut / 2;
    const bool is_lapped = std::any_of(
      passing.rows.begin(), passing.rows.end(),
      [&](const BarRow &other) { return &other != &row && other.axis.distance_to(point) < model.snapping_reach(); });
    // Bars at the edge of the concrete may be anchored behind a bearing there.
    own.is_staggered[end] = is_at_edge || spare[end] < own.cut;
    if (is_lapped || row.is_closed[end] || (is_at_edge && reach.is_held[end]) ||
        (own.is_staggered[end] && row.count < 4))
      continue;
    const double most =
      std::min(own.is_staggered[end] ? length : spare[end], length - shortest_row * row.diameter.value);
    savings.push_back({end == 0 ? Saving::Of::start : Saving::Of::end, number,
                       static_cast<unsigned int>(std::max(most, 0.0) / own.cut)});
  }
  choices.push_back(own);
}

AddedSteel Savings::steel() const
{
  AddedSteel steel = {passing.nets, {}};
  BarRows sections = passing.rows;
  std::vector<std::array<double, 2>> cuts(sections.size());
  for (const Saving &saving : savings)
    if (saving.of == Saving::Of::net)
      steel.nets[saving.number] = lighter_nets[saving.number][saving.n_steps];
    else if (saving.of == Saving::Of::section)
      sections[saving.number] = choices[saving.number].sections[saving.n_steps];
    else
      cuts[saving.number][saving.of == Saving::Of::start ? 0 : 1] = saving.n_steps * choices[saving.number].cut;

  for (std::size_t r = 0; r < sections.size(); ++r)
  {
    const auto [at_start, at_end] = choices[r].is_staggered;
    BarRow longer = shortened_by(sections[r], {at_start ? 0 : cuts[r][0], at_end ? 0 : cuts[r][1]});
    BarRow shorter = shortened_by(sections[r], cuts[r]);
    const bool is_open = !longer.is_closed[0] && !longer.is_closed[1];
    shorter.count = shorter.axis.length() < longer.axis.length() && longer.count >= 4 && is_open ? longer.count / 2 : 0;
    longer.count -= shorter.count;
    for (const BarRow &row : {longer, shorter})
      if (row.count > 0 && (row.axis.end - row.axis.start) * sections[r].axis.tangent() >=
                             std::min(shortest_row * row.diameter.value, sections[r].axis.length() - 1))
        steel.rows.push_back(row);
  }
  return steel;
}

double Savings::mass() const
{
  const auto [nets, rows] = steel();
  Model designed = with_nets(model, nets, catalogue);
  for (const BarRow &row : rows)
    designed.bars.push_back(bar_of(row, model, catalogue));
  return mass_of(schedule_of(designed, catalogue.stock_length));
}

bool Savings::advance()
{
  const double enough = (1 - least_saving) * mass();
  double least = enough;
  for (std::size_t s = 0; s < savings.size(); ++s)
    if (savings[s].n_steps < savings[s].most_steps)
    {
      ++savings[s].n_steps;
      if (const double own = mass(); own < least)
        std::tie(least, last_advanced) = std::tuple(own, s);
      --savings[s].n_steps;
    }
  if (least < enough)
    ++savings[last_advanced].n_steps;
  return least < enough;
}

void Savings::retreat() { savings[last_advanced].most_steps = --savings[last_advanced].n_steps; }
}
