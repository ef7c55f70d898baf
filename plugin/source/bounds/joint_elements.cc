#include <traglast/bounds/joint_elements.h>

namespace Traglast
{
std::vector<FacePiece> lay_joint_faces(Discretisation &elements)
{
  const Mesh &mesh = elements.mesh;
  const Model &model = mesh.model();
  std::vector<FacePiece> pieces;
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (Index number = 0; number < mesh.curve_of(e).faces.size(); ++number)
    {
      const JointFace &face = mesh.curve_of(e).faces[number];
      FacePiece &piece = pieces.emplace_back(FacePiece{e, number, {}});
      for (const EdgeNode &on_edge : elements.nodes_of_edge[e])
      {
        const NodeIndex jump = piece.jumps.emplace_back(
          elements.add_plane_node(model.panels[model.zones[face.zone].panel].frame, {Entity::edge, e}));
        for (const JointAction &action : actions_on(face, model))
          elements.line_points.push_back({action.is_reversible ? LinePoint::Kind::bond : LinePoint::Kind::pressure,
                                          e,
                                          no_index,
                                          action.strength,
                                          {{jump, on_edge.weight * action.direction, e}},
                                          action.slip.value_or(elastic_slip),
                                          on_edge.weight * mesh.segment_of(e).length()});
      }
      for (const Side &side : mesh.edges()[e].sides)
        if (mesh.face_of(side) == number)
          elements.add_jump_at(side, piece.jumps);
    }
  return pieces;
}
}
