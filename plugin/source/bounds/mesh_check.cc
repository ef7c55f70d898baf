#include <traglast/bounds/copies.h>
#include <traglast/bounds/mesh_check.h>

#include <algorithm>

namespace Traglast
{
namespace
{
/// Adds the lengths of the own edges to their curves.
bool is_sound_here(const Mesh &mesh, std::vector<double> &covered)
{
  const Layout &layout = mesh.layout();
  const double tolerance = layout.model.tolerance();
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    if (!(mesh.area_of(c) > 0) || std::abs(mesh.frame_of(c).height_of(mesh.centre_of(c))) > 10 * tolerance)
      return false;
  for (VertexIndex v = 0; v < layout.corners.size(); ++v)
    if (mesh.vertices()[v] != layout.corners[v].position)
      return false;

  std::vector<ZoneIndex> zones;
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
  {
    if (!mesh.is_own_edge(e))
      continue;
    const Edge &edge = mesh.edges()[e];
    zones.clear();
    for (const Side &side : edge.sides)
      zones.push_back(mesh.cells()[side.cell].zone);
    std::sort(zones.begin(), zones.end());
    if (edge.curve == no_index)
    {
      if (zones.size() != 2 || zones[0] != zones[1] ||
          mesh.normal_of(edge.sides[0].cell, edge.sides[0].number) *
              mesh.normal_of(edge.sides[1].cell, edge.sides[1].number) >=
            0)
        return false;
      continue;
    }
    const Curve &curve = layout.curves[edge.curve];
    const Segment segment = mesh.segment_of(e);
    if (zones != curve.zones || curve.segment.distance_to(segment.start) > tolerance ||
        curve.segment.distance_to(segment.end) > tolerance)
      return false;
    covered[edge.curve] += segment.length();
  }
  return true;
}
}

bool tiles_its_layout(const Mesh &mesh)
{
  const Layout &layout = mesh.layout();
  std::vector<double> covered(layout.curves.size(), 0);
  if (mesh.team().any(!is_sound_here(mesh, covered)))
    return false;
  mesh.team().add_up(covered);
  for (CurveIndex c = 0; c < layout.curves.size(); ++c)
    if (std::abs(covered[c] - layout.curves[c].segment.length()) > layout.model.tolerance())
      return false;
  return copies_agree(mesh);
}
}
