#include <traglast/mesh/joint_faces.h>

namespace Traglast
{
std::vector<JointFace> faces_on(const Mesh &mesh, const EdgeIndex edge, const Index joint, const Index piece)
{
  std::map<PanelIndex, unsigned int> n_sides;
  for (const Side &side : mesh.edges()[edge].sides)
    ++n_sides[mesh.zone_of(side.cell).panel];
  const bool has_ending_panel =
    std::any_of(n_sides.begin(), n_sides.end(),
                [](const std::pair<const PanelIndex, unsigned int> &own) { return own.second == 1; });
  const SpaceVector tangent = mesh.model().concrete_joints[joint].pieces[piece].line.tangent();
  // In an order that no mesh changes.
  std::map<std::pair<PanelIndex, bool>, JointFace> sorted;
  for (const auto &[cell, number] : mesh.edges()[edge].sides)
    if (const PanelIndex panel = mesh.zone_of(cell).panel; n_sides[panel] == 1 || !has_ending_panel)
    {
      const SpaceVector left = cross(mesh.frame_of(cell).normal, tangent);
      const bool is_left = mesh.frame_of(cell).in_plane(left) * mesh.normal_of(cell, number) > 0;
      sorted[{panel, is_left}] = {joint, piece, mesh.cells()[cell].zone, is_left ? left : -left};
    }
  std::vector<JointFace> faces;
  faces.reserve(sorted.size());
  for (const auto &[place, face] : sorted)
    faces.push_back(face);
  return faces;
}

void settle_faces(Layout &layout)
{
  std::set<Index> used;
  for (CurveIndex c = 0; c < layout.curves.size(); ++c)
  {
    Curve &curve = layout.curves[c];
    if (curve.zones.size() == 1 && layout.on_curves[c].supports.empty() && layout.on_curves[c].rigid_lines.empty() &&
        layout.on_curves[c].diaphragms.empty() && curve.line_loads.empty())
      curve.faces.clear();
    for (const JointFace &face : curve.faces)
      used.insert(face.joint);
  }
  Faults faults;
  for (Index j = 0; j < layout.model.concrete_joints.size(); ++j)
    if (const ConcreteJoint &joint = layout.model.concrete_joints[j]; used.count(j) == 0)
      faults.add(joint.location,
                 "'Joint " + joint.name + "' joins nothing; lay it across a panel, between two, or along a support");
  faults.refuse_if_any();
}
}
