#include <traglast/load_path/resolution.h>
#include <traglast/mesh/dealing.h>
#include <traglast/mesh/refinement.h>
#include <traglast/mesh/whole.h>

namespace Traglast
{
namespace
{
/// A coarse mesh misses the reading at a corner by up to so much.
constexpr double share_of_hot_spot = 0.7;
/// Readings of one kind that are nearly as large everywhere come from a smooth field, which needs few cells.
constexpr std::size_t most_hot_spots = 4;
/// Over the gauge length: the longest side at a spot, and by how much sides may grow with the distance from it.
constexpr double side_at_spot = 0.4;
constexpr double growth_of_sides = 0.7;
/// Where tractions jump by less than this share, a finer mesh would read the same.
constexpr double smooth_jump = 0.02;

/// The membrane force at a corner of a cell.
Stress force_at(const DisplacementElements &elements, const Increment &increment, const CellIndex cell,
                const unsigned int corner)
{
  Stress sum;
  for (unsigned int q = 0; q < 3; ++q)
    sum +=
      ((q == corner ? 1 : 0) - elements.inset / 6) / (1 - elements.inset / 2) * increment.in_cells[3 * cell + q].stress;
  return elements.mesh.zone_of(cell).thickness * sum;
}

/// For each cell, the energy of the tractions on its plain edges and free boundaries.
struct TractionEnergies
{
  /// Of what does not balance.
  CellValues unbalanced;
  CellValues whole;

  /// Of the cells that pass a test.
  bool is_smooth(const Mesh &mesh, const std::function<bool(CellIndex)> &counts) const
  {
    double excess = 0;
    for (const CellIndex c : each_cell(mesh))
      excess += counts(c) ? unbalanced[c] - smooth_jump * smooth_jump * whole[c] : 0;
    return sum_over(mesh, excess) <= 0;
  }
};

TractionEnergies traction_energies(const DisplacementElements &elements, const Increment &increment)
{
  const Mesh &mesh = elements.mesh;
  TractionEnergies energies = {CellValues(mesh.n_cells(), 0), CellValues(mesh.n_cells(), 0)};
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
  {
    const Curve &curve = mesh.curve_of(e);
    if (!curve.bars.empty() || !curve.line_loads.empty() || !curve.touches.empty() || !curve.faces.empty() ||
        !curve.fastening.holds.empty() || curve.fastening.plate != no_index)
      continue;
    std::array<SpaceVector, 2> sums;
    for (const Side &side : mesh.edges()[e].sides)
      for (unsigned int end = 0; end < 2; ++end)
      {
        const Stress force = force_at(elements, increment, side.cell, mesh.corners_of(side)[end]);
        const PlaneVector normal = mesh.normal_of(side.cell, side.number);
        sums[end] += mesh.frame_of(side.cell).in_space(force * normal);
        energies.whole[side.cell] += force * force * normal.norm_square() / mesh.zone_of(side.cell).thickness;
      }
    for (const Side &side : mesh.edges()[e].sides)
      energies.unbalanced[side.cell] +=
        (sums[0].norm_square() + sums[1].norm_square()) / mesh.zone_of(side.cell).thickness;
  }
  return energies;
}

/// Nothing if the spots are resolved already.
std::optional<Mesh> resolved_at(const Mesh &mesh, const std::vector<Reading> &spots, const double gauge_length,
                                const std::size_t most_cells)
{
  std::optional<Mesh> finer;
  while (true)
  {
    const Mesh &present = finer ? *finer : mesh;
    std::vector<EdgeIndex> too_long;
    for (EdgeIndex e = 0; e < present.n_edges(); ++e)
      if (const Segment edge = present.segment_of(e); std::any_of(
            spots.begin(), spots.end(),
            [&](const Reading &spot)
            { return edge.length() > side_at_spot * gauge_length + growth_of_sides * edge.distance_to(spot.place); }))
        too_long.push_back(e);
    if (too_long.empty())
      return finer;
    Mesh next = halved(present, too_long);
    if (next.n_cells() > most_cells)
      return finer;
    finer = std::move(next);
  }
}
}

std::vector<Reading> hot_spots_among(const Mesh &mesh, const std::vector<Reading> &readings, const double gauge_length)
{
  std::vector<Reading> spots;
  while (spots.size() < most_hot_spots)
  {
    Reading best;
    for (const Reading &reading : readings)
      if (reading.value > best.value &&
          std::none_of(spots.begin(), spots.end(),
                       [&](const Reading &spot) { return (spot.place - reading.place).norm() < gauge_length; }))
        best = reading;
    const Largest<Reading> found = Largest<Reading>{best.value, best}.over(mesh);
    best = found.item;
    if (best.value <= (spots.empty() ? 0 : share_of_hot_spot * spots.front().value))
      break;
    spots.push_back({best.value, best.place, found.is_here ? best.cell : no_index});
  }
  return spots;
}

std::optional<Mesh> resolved(const Specimen &specimen, const Increment &increment, const std::vector<Reading> &spots,
                             const double share, const std::size_t most_cells)
{
  const Mesh &mesh = specimen.elements.mesh;
  const double length = specimen.gauge.length;
  const TractionEnergies energies = traction_energies(specimen.elements, increment);
  std::vector<Reading> rough_spots;
  std::copy_if(
    spots.begin(), spots.end(), std::back_inserter(rough_spots),
    [&](const Reading &spot)
    {
      return !energies.is_smooth(
        mesh, [&](const CellIndex c) { return c == spot.cell || (mesh.centre_of(c) - spot.place).norm() < length; });
    });
  const std::optional<Mesh> finer =
    energies.is_smooth(mesh, [](CellIndex) { return true; })
      ? std::nullopt
      : refined(mesh, energies.unbalanced, {/*fan_share=*/0, share, /*all_sides=*/true}, most_cells);
  const std::optional<Mesh> finest = changed_by_leader(
    finer.value_or(mesh), [&](const Mesh &whole) { return resolved_at(whole, rough_spots, length, most_cells); });
  return finest ? finest : finer;
}
}
