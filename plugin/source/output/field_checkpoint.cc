#include <traglast/output/checkpoint.h>
#include <traglast/strain_field/strength_levels.h>

namespace Traglast
{
namespace
{
/// The strongest of the model's own zones that differs from another in nothing but its concrete's strength.
ZoneIndex origin_of(const Zone &zone, const Model &model)
{
  ZoneIndex found = no_index;
  for (ZoneIndex z = 0; z < model.zones.size(); ++z)
    if (const Zone &own = model.zones[z];
        own.panel == zone.panel && own.material == zone.material && own.thickness == zone.thickness &&
        own.layer_shares == zone.layer_shares &&
        (found == no_index || own.strength_factor > model.zones[found].strength_factor))
      found = z;
  return found;
}

StrengthField field_from(const Json &json, const Model &model, const Layout &drawn)
{
  Model zoned = model;
  for (const Json &zone : json.at("zones"))
  {
    const ZoneIndex origin = zone.at(0);
    const double factor = zone.at(1);
    require_fit(origin < model.zones.size() && factor > 0 && factor <= model.zones[origin].strength_factor);
    zoned.zones.emplace_back(model.zones[origin]).strength_factor = factor;
  }
  zoned.renew_membranes();
  const Triangles triangles = triangles_from(json);
  for (const Cell &cell : triangles.cells)
    require_fit(cell.zone < zoned.zones.size());
  return {with_zones(zoned, drawn, triangles), json.at("averaging_length"), json.at("is_cut_short"),
          json.at("is_uniform")};
}
}

Json json_of(const StrengthField &field, const Model &model)
{
  Json json = {{"averaging_length", field.averaging_length},
               {"is_cut_short", field.is_cut_short},
               {"is_uniform", field.is_uniform},
               {"zones", Json::array()}};
  const std::vector<Zone> &zones = field.mesh.model().zones;
  for (std::size_t z = model.zones.size(); z < zones.size(); ++z)
    json["zones"].push_back({origin_of(zones[z], model), zones[z].strength_factor});
  for (const SpaceVector &vertex : field.mesh.vertices())
    json["vertices"].push_back(json_of_vector(vertex));
  for (const Cell &cell : field.mesh.cells())
    json["cells"].push_back({cell.vertices, cell.zone, cell.curves});
  return json;
}

std::optional<StrengthField> read_strength_field(const Team &team, const std::filesystem::path &file,
                                                 const Fingerprint &fingerprint, const Model &model,
                                                 const Layout &drawn)
{
  Json json;
  // The leader builds it first, so that all ranks refuse a damaged one together.
  unseal(team, file, fingerprint,
         [&](const Json &content)
         {
           json = content.at("strength_field");
           if (!json.is_null())
             field_from(json, model, drawn);
         });
  json = Json::parse(team.broadcast(json.dump()));
  return json.is_null() ? std::nullopt : std::optional(field_from(json, model, drawn));
}
}
