#include <traglast/model/bar.h>

#include <algorithm>
#include <set>

namespace Traglast
{
Ductility Ductility::of_class(const std::size_t position)
{
  const std::array<Ductility, 3> classes = {
    {{"A", {1.05, 0.025}, false}, {"B", {1.08, 0.05}, false}, {"C", {1.15, 0.075}, false}}};
  return classes.at(position);
}

std::string name_of(const BarSurface surface)
{
  const std::array<std::string, 3> names = {"ribbed", "plain", "strand"};
  return names.at(static_cast<std::size_t>(surface));
}

double Bar::bond_factor_at(const double distance) const
{
  double factor = 1;
  for (const BondStretch &stretch : bond_stretches)
    factor *= distance > stretch.from && distance < stretch.to ? stretch.factor : 1;
  return factor;
}

double Bar::bond_between(const double from, const double to) const
{
  std::set<double> steps = {from, std::max(from, to)};
  for (const BondStretch &stretch : bond_stretches)
    for (const double step : {stretch.from, stretch.to})
      if (step > from && step < to)
        steps.insert(step);
  double force = 0;
  double before = from;
  for (const double step : steps)
  {
    force += bond() * bond_factor_at((before + step) / 2) * (step - before);
    before = step;
  }
  return force;
}

std::vector<Segment> Bar::lines_of_stretches() const
{
  std::vector<Segment> lines;
  double before = 0;
  for (const Segment &piece : segments_of(path))
  {
    for (const BondStretch &stretch : bond_stretches)
      if (const double from = std::max(stretch.from - before, 0.0), to = std::min(stretch.to - before, piece.length());
          to > from)
        lines.push_back({piece.start + from * piece.tangent(), piece.start + to * piece.tangent()});
    before += piece.length();
  }
  return lines;
}

bool Bar::names_as_coupled(const BarIndex other) const
{
  return std::find(coupled_to.begin(), coupled_to.end(), other) != coupled_to.end();
}

void Bar::apply(const PartialFactors &factors)
{
  steel.yield_strength /= factors.steel;
  if (bond_strength)
    *bond_strength /= factors.concrete;
}
}
