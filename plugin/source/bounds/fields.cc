#include <traglast/bounds/fields.h>
#include <traglast/mesh/whole.h>

namespace Traglast
{
void StressField::scale_stresses(const double factor)
{
  visit_stresses(*this, [factor](const ListItem &, double &number) { number *= factor; });
}

Strain Mechanism::strain_rate(const CellIndex cell, const unsigned int corner) const
{
  // The coefficient between the corner and the next one belongs to the side that faces the previous one.
  const std::array<PlaneVector, 6> &v = cell_velocities[cell];
  return 2.0 * (symmetric_product(mesh.gradient_of(cell, next(corner)), v[3 + previous(corner)] - v[corner]) +
                symmetric_product(mesh.gradient_of(cell, previous(corner)), v[3 + next(corner)] - v[corner]));
}

std::array<PlaneVector, 3> Mechanism::jump(const Side &side) const
{
  const std::array<unsigned int, 2> corners = mesh.corners_of(side);
  const std::array<PlaneVector, 6> &inside = cell_velocities[side.cell];
  const std::array<SpaceVector, 3> &outside = edge_velocities[mesh.edge_of(side.cell, side.number)];
  const Frame &frame = mesh.frame_of(side.cell);
  return {frame.in_plane(outside[0]) - inside[corners[0]], frame.in_plane(outside[1]) - inside[3 + side.number],
          frame.in_plane(outside[2]) - inside[corners[1]]};
}

double Mechanism::largest_speed() const
{
  double speed = 0;
  for (const CellIndex c : each_cell(mesh))
    for (unsigned int i = 0; i < 3; ++i)
      speed = std::max(speed, cell_velocities[c][i].norm());
  for (const EdgeIndex e : each_edge(mesh))
    speed = std::max({speed, edge_velocities[e][0].norm(), edge_velocities[e][2].norm()});
  return largest_over(mesh, speed);
}

void Mechanism::scale(const double factor)
{
  visit_velocities(*this, [factor](const ListItem &, double &number) { number *= factor; });
}

StressField empty_field(const Mesh &mesh, const Loading &loading)
{
  const auto no_stress = [&mesh](const CellIndex cell) {
    return MembraneStress{{}, std::vector<double>(mesh.zone_of(cell).membrane.layers.size())};
  };
  StressField field{mesh, loading, 0, 0, std::vector<std::array<MembraneStress, 3>>(mesh.n_cells()), {}};
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    field.stresses[c].fill(no_stress(c));
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
  {
    const Curve &curve = mesh.curve_of(e);
    for (Index slot = 0; slot < curve.bars.size(); ++slot)
      field.bar_forces.push_back({e, slot, {}});
    for (Index number = 0; number < curve.strips.size(); ++number)
      field.strip_stresses.emplace_back(StripStress{e, number, {}})
        .stresses.fill(no_stress(mesh.side_of_strips(e).cell));
    for (Index number = 0; number < curve.touches.size(); ++number)
      field.contact_tractions.push_back({e, number, 0, 0});
  }
  return field;
}

Mechanism empty_mechanism(const Mesh &mesh, const Loading &loading)
{
  Mechanism mechanism{mesh, loading, {}, {}, {}, {}, {}, {}};
  mechanism.cell_velocities.resize(mesh.n_cells());
  mechanism.edge_velocities.resize(mesh.n_edges());
  mechanism.joint_velocities.resize(mesh.layout().joints.size());
  mechanism.plate_motions.resize(mesh.layout().plates.size());
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
  {
    const Curve &curve = mesh.curve_of(e);
    for (Index slot = 0; slot < curve.bars.size(); ++slot)
      if (mesh.model().bars[curve.bars[slot].bar].bond_strength)
        mechanism.bar_slips[{e, slot}] = {};
    for (Index number = 0; number < curve.strips.size(); ++number)
      mechanism.strip_jumps[{e, number}] = {};
    for (Index number = 0; number < curve.faces.size(); ++number)
      mechanism.face_jumps[{e, number}] = {};
  }
  return mechanism;
}
}
