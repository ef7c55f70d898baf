#include <traglast/mesh/locator.h>
#include <traglast/strain_field/stored_zones.h>
#include <traglast/strain_field/strength_levels.h>

namespace Traglast
{
namespace
{
/// For each cell, that of the stored cell which holds its centre; `no_index` if none does.
std::vector<ZoneIndex> stored_zones_at(const Mesh &mesh, const Triangles &stored)
{
  constexpr double rounding = 1e-9;
  const auto area_of = [](const SpaceVector &a, const SpaceVector &b, const SpaceVector &c)
  { return cross(b - a, c - a).norm() / 2; };
  const Locator locator(mesh);
  std::vector<ZoneIndex> zones(mesh.n_cells(), no_index);
  for (const Cell &cell : stored.cells)
  {
    const SpaceVector &a = stored.vertices[cell.vertices[0]];
    const SpaceVector &b = stored.vertices[cell.vertices[1]];
    const SpaceVector &c = stored.vertices[cell.vertices[2]];
    SpaceVector low;
    SpaceVector high;
    for (unsigned int i = 0; i < 3; ++i)
      std::tie(low[i], high[i]) = std::minmax({a[i], b[i], c[i]});
    for (const CellIndex near : locator.cells_in_box(low, high))
      if (const SpaceVector centre = mesh.centre_of(near);
          area_of(centre, b, c) + area_of(a, centre, c) + area_of(a, b, centre) <= (1 + rounding) * area_of(a, b, c))
        zones[near] = cell.zone;
  }
  return zones;
}
}

std::optional<StrengthField> with_stored_zones(const Model &model, StrengthField field, const Triangles &stored)
{
  // Of the strength, in the mean over the area. It is a quarter of the step between two fine levels.
  constexpr double notable_change = 0.01;
  const Mesh &mesh = field.mesh;
  const std::vector<ZoneIndex> zones = stored_zones_at(mesh, stored);
  std::map<ZoneIndex, std::map<ZoneIndex, double>> common_areas;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    common_areas[zones[c]][mesh.cells()[c].zone] += mesh.area_of(c);

  Model zoned = model;
  double change = 0;
  for (const auto &[number, areas] : common_areas)
  {
    if (number > zoned.zones.size())
      return std::nullopt;
    const auto is_smaller = [](const auto &a, const auto &b) { return a.second < b.second; };
    if (number == zoned.zones.size())
      zoned.zones.push_back(mesh.model().zones[std::max_element(areas.begin(), areas.end(), is_smaller)->first]);
    const Zone &taken = zoned.zones[number];
    for (const auto &[own_number, area] : areas)
    {
      const Zone &own = mesh.model().zones[own_number];
      if (own.panel != taken.panel || own.material != taken.material || own.thickness != taken.thickness)
        return std::nullopt;
      change += area * std::abs(std::log(taken.strength_factor / own.strength_factor));
    }
  }
  if (change > notable_change * model.area())
    return std::nullopt;
  std::vector<Cell> cells;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    cells.push_back({mesh.cells()[c].vertices, zones[c]});
  field.mesh = with_zones(zoned, mesh, cells);
  field.start.bracket = {};
  return field;
}
}
