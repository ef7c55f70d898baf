#include <traglast/mesh/acting_plates.h>
#include <traglast/mesh/locator.h>
#include <traglast/migration/checkpoints.h>
#include <traglast/model/polygons.h>
#include <traglast/strain_field/strength_levels.h>

namespace Traglast
{
namespace
{
/// Of the strength, in the mean over the area: two steps between fine levels, as another mesh of the strains gives.
constexpr double notable_change_of_field = 0.08;

/// How stored cells lie on those of today's field.
struct Overlay
{
  /// For each stored zone, the area that it shares with each of today's.
  std::map<ZoneIndex, std::map<ZoneIndex, double>> common_areas;
  /// Today's cells with the stored zones if they follow the borders of those, since they are coarser. Else the stored.
  Triangles cells;
};

Overlay overlay_of(const Mesh &mesh, const Triangles &stored)
{
  const Locator locator(mesh);
  Overlay overlay;
  std::map<ZoneIndex, double> surplus;
  std::vector<Cell> rezoned = mesh.cells();
  for (const Cell &cell : stored.cells)
  {
    const Outline corners = {stored.vertices[cell.vertices[0]], stored.vertices[cell.vertices[1]],
                             stored.vertices[cell.vertices[2]]};
    const double area = area_vector(corners).norm();
    const std::optional<MeshPoint> host = locator.find((corners[0] + corners[1] + corners[2]) / 3.0);
    require_fit(host.has_value());
    overlay.common_areas[cell.zone][mesh.cells()[host->cell].zone] += area;
    surplus[cell.zone] += area;
    SpaceVector low;
    SpaceVector high;
    for (unsigned int i = 0; i < 3; ++i)
      std::tie(low[i], high[i]) = std::minmax({corners[0][i], corners[1][i], corners[2][i]});
    for (const CellIndex c : locator.cells_in_box(low, high))
      if (mesh.zone_of(c).panel == mesh.zone_of(host->cell).panel &&
          encloses(corners, mesh.frame_of(c), mesh.centre_of(c)))
        rezoned[c].zone = cell.zone;
  }
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    surplus[rezoned[c].zone] -= mesh.area_of(c);
  const double rounding = 1e-9 * mesh.model().area();
  const bool follows =
    std::all_of(surplus.begin(), surplus.end(),
                [rounding](const std::pair<const ZoneIndex, double> &own) { return std::abs(own.second) <= rounding; });
  overlay.cells = follows ? Triangles{mesh.vertices(), rezoned} : stored;
  return overlay;
}

/// Nothing if the stored zones are not numbered as a field numbers them, or lie in other concrete than today's.
std::optional<Model> with_stored_zones(Model model, const Model &today, const Overlay &overlay)
{
  const auto is_smaller = [](const std::pair<const ZoneIndex, double> &a, const std::pair<const ZoneIndex, double> &b)
  { return a.second < b.second; };
  for (const auto &[number, areas] : overlay.common_areas)
  {
    if (number > model.zones.size())
      return std::nullopt;
    if (number == model.zones.size())
      model.zones.push_back(today.zones[std::max_element(areas.begin(), areas.end(), is_smaller)->first]);
    const Zone &taken = model.zones[number];
    for (const auto &[own_number, area] : areas)
      if (const Zone &own = today.zones[own_number];
          own.panel != taken.panel || own.material != taken.material || own.thickness != taken.thickness)
        return std::nullopt;
  }
  return model;
}

/// For the zones from `first_zone` on.
void raise_to_stresses(Model &zoned, const std::size_t first_zone, const StressField &field)
{
  const Mesh &mesh = field.mesh;
  const auto raise = [&](const CellIndex c, const MembraneStress &stress)
  {
    const Zone &own = mesh.zone_of(c);
    const double needed =
      own.strength_factor * -MohrCircle(stress.concrete).minor() / own.membrane.concrete->strength();
    if (const ZoneIndex z = mesh.cells()[c].zone; z >= first_zone)
      zoned.zones[z].strength_factor = std::max(zoned.zones[z].strength_factor, std::min(needed, 1.0));
  };
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (const MembraneStress &stress : field.stresses[c])
      raise(c, stress);
  for (const StripStress &strip : field.strip_stresses)
    for (const MembraneStress &stress : strip.stresses)
      raise(mesh.side_of_strips(strip.edge).cell, stress);
  zoned.renew_membranes();
}

double mean_change(const Model &zoned, const Model &today, const Overlay &overlay)
{
  double change = 0;
  for (const auto &[number, areas] : overlay.common_areas)
    for (const auto &[own_number, area] : areas)
      change +=
        area * std::abs(std::log(zoned.zones[number].strength_factor / today.zones[own_number].strength_factor));
  return change / today.area();
}
}

void add_strength_field(Json &content, const Job &job, const Budget &budget)
{
  content["strength_field"] = nullptr;
  std::optional<StrengthField> field = find_strength_field(job.model, budget);
  if (!field)
    return;
  const Mesh today = field->mesh;
  const Overlay overlay =
    overlay_of(today, triangles_from(content.at(content.contains("path") ? "mesh" : "upper_mesh")));
  std::optional<Model> zoned = with_stored_zones(job.model, today.model(), overlay);
  if (!zoned)
    return;
  if (const std::size_t stage = content.value("stage", job.model.stages.size()); stage < job.model.stages.size())
    if (const std::optional<StressField> stresses = stress_field_from(
          content.at("lower"),
          with_plates_of({job.model.stages[stage]}, with_zones(*zoned, today.layout(), overlay.cells)),
          job.model.stages[stage].loading))
      raise_to_stresses(*zoned, job.model.zones.size(), *stresses);
  if (mean_change(*zoned, today.model(), overlay) > notable_change_of_field)
    return;
  field->mesh = with_zones(*zoned, today.layout(), overlay.cells);
  content["strength_field"] = json_of(*field, job.model);
}
}
