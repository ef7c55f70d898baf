#include <traglast/analysis/truss_site.h>

namespace Traglast
{
TrussSite::TrussSite(const Model &model, const std::optional<StrengthField> &field)
{
  if (model.follows_strain() && (model.in_space || !field))
    return;
  if (!field)
  {
    site.emplace(model);
    return;
  }
  const Mesh &mesh = field->mesh;
  zoned = model;
  zoned->zones = mesh.model().zones;
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
  {
    const Edge &edge = mesh.edges()[e];
    if (const std::array<ZoneIndex, 2> zones = {mesh.cells()[edge.sides.front().cell].zone,
                                                mesh.cells()[edge.sides.back().cell].zone};
        zones[0] != zones[1])
      map.borders.push_back({mesh.segment_of(e), zones});
  }
  map.zone_at = [&mesh, &cells = locator.emplace(mesh)](const SpaceVector &point)
  { return mesh.cells()[cells.find(point).value().cell].zone; };
  site.emplace(*zoned, &map);
}
}
