#include <traglast/load_path/cracking.h>
#include <traglast/load_path/shared_state.h>
#include <traglast/mesh/whole.h>

namespace Traglast
{
namespace
{
/// The cracks stand once a solve adds less than this share to the cracked area. What then still cracks lies at their
/// tips, and carries next to nothing.
constexpr double settled_growth = 0.01;
/// About by this factor the growth falls from one solve to the next.
constexpr double slowing_of_growth = 2;
/// They must also turn by less than this, in the mean of their opening. Their spacing then changes by less than 1 %.
constexpr double settled_turn = radians(0.7);
/// A crack that runs on takes a solve for each few cells. After so many, all concrete in tension is taken as cracked.
constexpr unsigned int most_cracking_solves = 30;

Strain mean_strain_of(const PointValues &strains, const CellIndex cell)
{
  const std::size_t first = 3 * static_cast<std::size_t>(cell);
  return (strains.in_cells[first] + strains.in_cells[first + 1] + strains.in_cells[first + 2]) / 3.0;
}

/// The elastic stress over the cracking strength, at each point.
std::vector<Strain> relative_strains(const Specimen &specimen, const Increment &increment)
{
  std::vector<Strain> strains = increment.strains.in_cells;
  for (std::size_t p = 0; p < strains.size(); ++p)
  {
    const CellIndex c = specimen.elements.membrane_points[p].cell;
    const CrackedMembrane &cracked = specimen.chords->of_cell(c);
    strains[p] *=
      cracked.cracking_strength > 0 ? cracked.membrane.concrete->elastic_modulus() / cracked.cracking_strength : 0;
    if (increment.cracks[c])
      strains[p] /= std::max(MohrCircle(strains[p]).major(), 1.0);
  }
  return strains;
}

std::vector<double> shares_at_discs(const Specimen &specimen, const std::vector<Strain> &relative)
{
  std::vector<double> shares;
  shares.reserve(specimen.gauge.discs.size());
  for (const Gauge::Disc &disc : specimen.gauge.discs)
    shares.push_back(MohrCircle(disc.fit_of(relative)).major());
  return shares;
}

struct Spreading
{
  Cracks cracks;
  bool stands = false;
  bool may_stand_next = false;
};

/// A cell cracks if the gauge at one of its corners says so, and it is itself at its strength.
Spreading spread(const Specimen &specimen, const Increment &increment)
{
  const Mesh &mesh = specimen.elements.mesh;
  const std::vector<Strain> strains = relative_strains(specimen, increment);
  const std::vector<double> shares = shares_at_discs(specimen, strains);
  Spreading next{increment.cracks};
  double area = 0;
  double new_area = 0;
  double opening = 0;
  double turn = 0;
  for (const CellIndex c : each_cell(mesh))
  {
    const CrackState &before = increment.cracks[c];
    const Strain mean = mean_strain_of(increment.strains, c);
    const MohrCircle circle(mean);
    if (before)
    {
      next.cracks[c] = cracks_after(specimen.chords->of_cell(c), mean, before);
      const double weight = mesh.area_of(c) * std::max(circle.major(), 0.0);
      area += mesh.area_of(c);
      opening += weight;
      if (mesh.zone_of(c).membrane.layers.size() > 1)
        turn += weight * std::abs(std::sin(circle.major_angle() - *before));
      continue;
    }
    bool is_read = false;
    bool is_stressed = false;
    for (unsigned int i = 0; i < 3; ++i)
    {
      is_read = is_read || shares[specimen.gauge.discs_of_cell[c][i]] > 1;
      is_stressed = is_stressed || MohrCircle(strains[3 * c + i]).major() > 1;
    }
    if (is_read && is_stressed)
    {
      next.cracks[c] = circle.major_angle();
      new_area += mesh.area_of(c);
    }
  }
  fill_halo_of_cracks(mesh, next.cracks);
  for (double *total : {&area, &new_area, &opening, &turn})
    *total = sum_over(mesh, *total);
  next.stands = new_area <= settled_growth * area && turn <= settled_turn * opening;
  next.may_stand_next = new_area <= slowing_of_growth * settled_growth * area;
  return next;
}
}

std::vector<double> cracking_shares(const Specimen &specimen, const Increment &increment)
{
  return shares_at_discs(specimen, relative_strains(specimen, increment));
}

Cracks cracks_everywhere(const DisplacementElements &elements, const PointValues &strains)
{
  Cracks cracks;
  for (CellIndex c = 0; c < elements.mesh.n_cells(); ++c)
    cracks.emplace_back(MohrCircle(mean_strain_of(strains, c)).major_angle());
  fill_halo_of_cracks(elements.mesh, cracks);
  return cracks;
}

std::optional<Increment> solve_while_cracking(const Specimen &specimen, IncrementSolver &solver, PathState from,
                                              const Control &control, const Precision precision)
{
  bool may_be_last = false;
  for (unsigned int n_solves = 1; specimen.chords; ++n_solves)
  {
    // Whether anything cracks at all is worth the digits.
    const bool is_whole = !is_any_cracked(specimen.elements.mesh.team(), from.cracks);
    std::optional<Increment> trial = solver.solve(from, control,
                                                  is_whole      ? Precision::full
                                                  : may_be_last ? precision
                                                                : Precision::rough);
    if (!trial)
      return std::nullopt;
    Spreading next = spread(specimen, *trial);
    from.cracks =
      n_solves < most_cracking_solves ? std::move(next.cracks) : cracks_everywhere(specimen.elements, trial->strains);
    if (next.stands && (is_whole || may_be_last))
      return trial;
    may_be_last = next.may_stand_next;
    if (next.stands || n_solves == most_cracking_solves)
      break;
  }
  return solver.solve(from, control, precision);
}
}
