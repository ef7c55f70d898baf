#include <traglast/bounds/joint_elements.h>
#include <traglast/bounds/stress_elements.h>

// A linear traction t does the work L/2 (t0 . v(1/3) + t1 . v(2/3)) on a linear velocity v. So with nodes at
// the third points of an edge, each node's equation is the balance at one end, and a plate feels the right moment.

namespace Traglast
{
StressElements::StressElements(const Mesh &given) : Discretisation(given)
{
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const double share : {1.0 / 3, 2.0 / 3})
    {
      nodes_of_edge[e].push_back({add_edge_node(e, share), share, 0.5});
      if (mesh.edges()[e].curve != no_index)
        line_load_shares.push_back({nodes_of_edge[e].back().node, e, 0.5, std::round(share)});
    }
  bars.lay(*this);
  lay_joint_faces(*this);
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    const NodeIndex inside = add_cell_node(c);
    weight_shares.push_back({inside, c, 1});
    for (unsigned int i = 0; i < 3; ++i)
    {
      StressPoint point{c, StressPoint::Kind::in_cell, {{inside, i, 0.5}}};
      for (const unsigned int side : {next(i), previous(i)})
        point.terms.push_back({nodes_beside({c, side})[mesh.corners_of({c, side})[0] == i ? 0 : 1].node, side, 0.5});
      stress_points.push_back(point);
    }
  }
  for (const BarElements::StripPiece &strip : bars.strips)
  {
    const Side side = mesh.side_of_strips(strip.edge);
    for (const NodeIndex jump : strip.jumps)
      stress_points.push_back({side.cell, StressPoint::Kind::jump, {{jump, side.number, 0.5}}});
  }
  for (const LinePoint &point : lay_springs())
    line_points.push_back(point);
  first_contact = line_points.size();
  contacts = lay_contacts(false);
  for (const ContactPiece &piece : contacts)
    for (const auto &[point, traction] : piece.points)
      line_points.push_back(point);

  // The stiffness of a weaker bar would drown in the solver's regularisation, and its force never come to balance.
  const double least_force = 1e-6 * reference_force(mesh.model());
  for (LinePoint &point : line_points)
    if (point.bar != no_index && mesh.model().bars[point.bar].yield_force() < least_force)
      point.strength = 0;
  if (!mesh.team().is_alone())
    shared_points = overlap_of(mesh, homes_of_points());
}

std::vector<Entity> StressElements::homes_of_points() const
{
  std::vector<Entity> of_points;
  for (const StressPoint &point : stress_points)
    of_points.push_back(point.kind == StressPoint::Kind::in_cell
                          ? Entity{Entity::cell, point.cell}
                          : Entity{Entity::edge, mesh.edge_of(point.cell, point.terms.front().side)});
  for (std::size_t p = 0; p < first_contact; ++p)
    of_points.push_back({Entity::edge, line_points[p].edge});
  for (const ContactPiece &piece : contacts)
  {
    const auto [edge, number] = piece.places.front();
    const Index contact = mesh.curve_of(edge).touches[number].contact;
    of_points.insert(
      of_points.end(), piece.points.size(),
      mesh.layout().contacts[contact].is_even ? Entity{Entity::contact, contact} : Entity{Entity::edge, edge});
  }
  return of_points;
}

StressField StressElements::field(const Assembly &assembly, const Conic::Solution &solution,
                                  const double tension_allowance) const
{
  StressField field = empty_field(mesh, assembly.loading);
  field.load_factor = solution.load_factor * assembly.load_factor_scale();
  field.tension_allowance = tension_allowance;
  const std::size_t n_in_cells = 3 * field.stresses.size();
  for (std::size_t p = 0; p < stress_points.size(); ++p)
    (p < n_in_cells ? field.stresses[p / 3][p % 3]
                    : field.strip_stresses[(p - n_in_cells) / 2].stresses[(p - n_in_cells) % 2]) =
      assembly.stress(mesh.cells()[stress_points[p].cell].zone, solution.cores[p],
                      solution.layer_values.data() + solution.first_layer[p]);

  const auto force_at = [&](const std::size_t p)
  { return line_points[p].strength * solution.stresses[stress_points.size() + p][0]; };
  for (std::size_t b = 0; b < bars.pieces.size(); ++b)
    for (std::size_t k = 0; k < 3; ++k)
      field.bar_forces[b].coefficients[k] = force_at(bars.pieces[b].first_point + k);
  std::size_t p = first_contact;
  std::map<std::pair<EdgeIndex, Index>, PlaneVector> tractions;
  for (const ContactPiece &piece : contacts)
    for (const auto &[point, traction] : piece.points)
    {
      for (const std::pair<EdgeIndex, Index> &place : piece.places)
        tractions[place] += force_at(p) * traction;
      ++p;
    }
  for (ContactTraction &traction : field.contact_tractions)
  {
    traction.shear = tractions[{traction.edge, traction.number}][0];
    traction.pressure = tractions[{traction.edge, traction.number}][1];
  }
  return field;
}

CellValues StressElements::mismatch(const Conic::Vector &unknowns) const
{
  CellValues result(mesh.n_cells(), 0);
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    std::array<PlaneVector, 3> disagreement;
    for (unsigned int side = 0; side < 3; ++side)
    {
      const EdgeNodes &ends = nodes_beside({c, side});
      const std::array<unsigned int, 2> corners = mesh.corners_of({c, side});
      for (unsigned int end = 0; end < 2; ++end)
      {
        const SpaceVector velocity =
          2.0 * motion_of(ends[end].node, unknowns).velocity - motion_of(ends[1 - end].node, unknowns).velocity;
        disagreement[corners[end]] += (corners[end] == next(side) ? 1.0 : -1.0) * mesh.frame_of(c).in_plane(velocity);
      }
    }
    result[c] = (disagreement[0].norm() + disagreement[1].norm() + disagreement[2].norm()) *
                std::sqrt(mesh.area_of(c)) * mesh.zone_of(c).thickness;
  }
  return result;
}
}
