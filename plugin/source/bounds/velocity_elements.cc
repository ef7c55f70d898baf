#include <traglast/bounds/velocity_elements.h>

namespace Traglast
{
namespace
{
constexpr double third = 1.0 / 3;
}

VelocityElements::VelocityElements(const Mesh &given) : Discretisation(given), nodes_of_cell(given.n_cells())
{
  // A corner stands for a third of the area A. The gradient there is 2 sum v (x) grad, with grad = -normal / (2 A).
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    std::array<NodeIndex, 6> &own = nodes_of_cell[c];
    for (NodeIndex &node : own)
    {
      node = add_cell_node(c);
      weight_shares.push_back({node, c, 1.0 / 6});
    }
    for (unsigned int i = 0; i < 3; ++i)
      stress_points.push_back(
        {c,
         StressPoint::Kind::in_cell,
         {{own[i], i, -third}, {own[3 + previous(i)], next(i), -third}, {own[3 + next(i)], previous(i), -third}}});
  }

  // Any other edge has the nodes of one cell beside it.
  const auto moves_alone = [this](const EdgeIndex e)
  { return mesh.edges()[e].curve != no_index && !mesh.curve_of(e).is_free_boundary(); };
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    if (moves_alone(e))
      for (const double share : {0.0, 0.5, 1.0})
      {
        nodes_of_edge[e].push_back({add_edge_node(e, share), share, third});
        // The centroids of the three Bernstein polynomials lie at the quarter points.
        line_load_shares.push_back({nodes_of_edge[e].back().node, e, third, 0.25 + share / 2});
      }
    else
      nodes_of_edge[e] = nodes_along(mesh.edges()[e].sides.front());
  bars.lay(*this);
  faces = lay_joint_faces(*this);

  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
  {
    const Edge &edge = mesh.edges()[e];
    for (std::size_t s = moves_alone(e) ? 0 : 1; s < edge.sides.size(); ++s)
    {
      const EdgeNodes &outside = nodes_beside(edge.sides[s]);
      add_jump(edge.sides[s], {outside[0].node, outside[1].node, outside[2].node}, nodes_along(edge.sides[s]));
    }
  }
  for (const LinePoint &point : lay_springs())
    line_points.push_back(point);
  for (const ContactPiece &piece : lay_contacts(true))
    for (const auto &[point, traction] : piece.points)
      line_points.push_back(point);
  for (const BarElements::StripPiece &strip : bars.strips)
    add_jump(mesh.side_of_strips(strip.edge), strip.jumps, {});
}

EdgeNodes VelocityElements::nodes_along(const Side &side) const
{
  const std::array<unsigned int, 2> corners = mesh.corners_of(side);
  const std::array<NodeIndex, 6> &own = nodes_of_cell[side.cell];
  return {{own[corners[0]], 0, third}, {own[3 + side.number], 0.5, third}, {own[corners[1]], 1, third}};
}

void VelocityElements::add_jump(const Side &side, const std::vector<NodeIndex> &outside, const EdgeNodes &inside)
{
  for (const StressPoint::Kind kind : {StressPoint::Kind::jump, StressPoint::Kind::slip})
    for (std::size_t k = 0;
         k < 3 && (kind == StressPoint::Kind::jump || !mesh.zone_of(side.cell).membrane.concrete->crushes()); ++k)
    {
      StressPoint &point = stress_points.emplace_back(StressPoint{side.cell, kind, {{outside[k], side.number, third}}});
      if (!inside.empty())
        point.terms.push_back({inside[k].node, side.number, -third});
    }
}

Mechanism VelocityElements::mechanism(const Loading &loading, const Conic::Vector &unknowns) const
{
  Mechanism mechanism{mesh, loading, {}, {}, {}, {}, {}, {}};
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    std::array<PlaneVector, 6> &velocities = mechanism.cell_velocities.emplace_back();
    for (std::size_t k = 0; k < 6; ++k)
      velocities[k] = mesh.frame_of(c).in_plane(motion_of(nodes_of_cell[c][k], unknowns).velocity);
  }
  const auto velocity_of = [&](const NodeIndex node) { return motion_of(node, unknowns).velocity; };
  for (const EdgeNodes &along : nodes_of_edge)
    mechanism.edge_velocities.push_back(
      {velocity_of(along[0].node), velocity_of(along[1].node), velocity_of(along[2].node)});
  for (JointIndex j = 0; j < mesh.layout().joints.size(); ++j)
  {
    SpaceVector &velocity = mechanism.joint_velocities.emplace_back();
    for (unsigned int i = 0; i < 3; ++i)
    {
      SpaceVector axis;
      axis[i] = 1;
      velocity[i] = mesh.is_own({Entity::joint, j}) ? rate_of(terms_of_joint(j, axis), unknowns) : 0;
    }
  }
  mesh.team().add_up(mechanism.joint_velocities);
  for (PlateIndex p = 0; p < first_unknown_of_plate.size(); ++p)
  {
    Screw &total = mechanism.plate_motions.emplace_back();
    Conic::Index unknown = first_unknown_of_plate[p];
    for (const Screw &motion : mesh.layout().plates[p].free_motions)
      total += unknowns[unknown++] * motion;
  }
  for (const BarElements::Piece &piece : bars.pieces)
    for (std::size_t k = 0; k < piece.slips.size(); ++k)
      mechanism.bar_slips[{piece.edge, piece.slot}][k] =
        velocity_of(piece.slips[k]) * mesh.curve_of(piece.edge).bars[piece.slot].tangent;
  for (const BarElements::StripPiece &strip : bars.strips)
    for (std::size_t k = 0; k < 3; ++k)
      mechanism.strip_jumps[{strip.edge, strip.number}][k] =
        mesh.frame_of(mesh.side_of_strips(strip.edge).cell).in_plane(velocity_of(strip.jumps[k]));
  for (const FacePiece &face : faces)
    for (std::size_t k = 0; k < 3; ++k)
      mechanism.face_jumps[{face.edge, face.number}][k] = velocity_of(face.jumps[k]);
  return mechanism;
}
}
