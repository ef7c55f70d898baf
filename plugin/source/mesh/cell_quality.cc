#include <traglast/mesh/cell_quality.h>
#include <traglast/mesh/flips.h>
#include <traglast/mesh/refinement.h>

namespace Traglast
{
namespace
{
// The widest angles at corners.

/// Where tractions jump, the stresses turn in a fan. Without tensile strength it needs more cells.
constexpr double in_fans = radians(60);
constexpr double in_fans_without_tension = radians(50);
/// Three cells on each side of a line. With two, a corner of a free boundary has no stress, and no strut starts where
/// bars cross in concrete without tensile strength.
constexpr double in_threes = radians(85);

/// Whether the tractions on a curve are only those of bond, bends and hooks. Stirrups have hooks by the hundred, of
/// which few matter, so their fans are left to the refinement.
bool has_only_bars(const Layout &layout, const Curve &curve)
{
  const auto is_of_hook = [&layout](const ContactOnCurve &touch)
  {
    const JointIndex joint = layout.contacts[touch.contact].joint;
    return joint != no_index && layout.joints[joint].anchor_plate.value().hook_share > 0;
  };
  return curve.zones.size() == 2 && curve.zones[0] == curve.zones[1] && curve.fastening.plate == no_index &&
         curve.fastening.holds.empty() && curve.line_loads.empty() && curve.faces.empty() &&
         std::all_of(curve.touches.begin(), curve.touches.end(), is_of_hook);
}

double widest_angle_at(const Layout &layout, const Corner &corner, const Curve &curve, const bool lacks_tension)
{
  if (has_only_bars(layout, curve))
    return lacks_tension ? in_threes : radians(180);
  if (corner.is_sharp)
    return lacks_tension ? in_fans_without_tension : in_fans;
  return curve.zones.size() == 1 ? in_threes : radians(180);
}

/// `needs_aligned_edges` for each zone.
class AlignedZones
{
public:
  explicit AlignedZones(const Model &model)
  {
    for (const Zone &zone : model.zones)
      needs.push_back(needs_aligned_edges(zone.membrane));
  }

  bool hold(const Mesh &mesh, const EdgeIndex edge) const
  {
    return needs[mesh.cells()[mesh.edges()[edge].sides.front().cell].zone];
  }

private:
  std::vector<bool> needs;
};

bool is_on(const std::vector<Segment> &guides, const Segment &edge)
{
  constexpr double rounding = 1e-5;
  return !guides.empty() && distance_to(guides, (edge.start + edge.end) / 2.0) < rounding * edge.length();
}
}

bool needs_aligned_edges(const Membrane &membrane)
{
  // Of the compressive strength. Minimum steel gives less, and the usual nets of walls more.
  constexpr double little_tension = 0.05;
  constexpr unsigned int n_directions = 12;
  for (unsigned int i = 0; i < n_directions; ++i)
    if (membrane.dissipation(dyad(radians(180.0 * i / n_directions))) < little_tension * membrane.concrete->strength())
      return true;
  return membrane.lacks_tensile_strength() || !membrane.concrete->crushes();
}

std::vector<double> widest_angles(const Mesh &mesh)
{
  const Layout &layout = mesh.layout();
  const AlignedZones aligned(mesh.model());
  std::vector<double> widest(layout.corners.size(), radians(180));
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const VertexIndex v : mesh.edges()[e].vertices)
      if (mesh.edges()[e].curve != no_index && mesh.is_corner(v))
        widest[v] =
          std::min(widest[v], widest_angle_at(layout, layout.corners[v], mesh.curve_of(e), aligned.hold(mesh, e)));
  return widest;
}

Mesh without_blunt_cells(Mesh mesh, const std::vector<Segment> &guides)
{
  constexpr double blunt = radians(120);
  // A pass carries a vertex across one more of the lines that run side by side.
  constexpr unsigned int most_passes = 6;
  const FlipRule is_no_guide = [&guides](const Mesh &own, const EdgeIndex edge, double, double)
  { return !is_on(guides, own.segment_of(edge)); };
  mesh = flipped(mesh, is_no_guide);
  for (unsigned int pass = 0; pass < most_passes; ++pass)
  {
    std::vector<Side> sides;
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      for (unsigned int i = 0; i < 3; ++i)
        if (mesh.angle_at(c, i) > blunt &&
            (mesh.cells()[c].curves[i] != no_index || is_on(guides, mesh.segment_of(mesh.edge_of(c, i)))))
          sides.push_back({c, i});
    if (sides.empty())
      break;
    mesh = flipped(cut_at_feet(mesh, sides), is_no_guide);
  }
  return mesh;
}

Mesh without_flat_cells(const Mesh &mesh)
{
  // Of both angles that face an edge. Delaunay's 180 degrees would undo what the moves have aligned.
  constexpr double flat_pair = radians(225);
  constexpr double all_but_gone = radians(170);
  const AlignedZones aligned(mesh.model());
  return flipped(
    mesh,
    [&aligned](const Mesh &own, const EdgeIndex edge, const double larger, const double smaller)
    { return larger + smaller > flat_pair && (larger > all_but_gone || !aligned.hold(own, edge)); },
    widest_angles(mesh));
}
}
