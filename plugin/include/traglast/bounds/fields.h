#pragma once

#include <traglast/mesh/sharing.h>

namespace Traglast
{
/// The force of a bar along one edge, in N: a quadratic with these Bernstein coefficients, from the edge's first
/// vertex.
struct BarForce
{
  EdgeIndex edge;
  /// Its position among the bars of the edge's curve.
  Index slot;
  std::array<double, 3> coefficients;
};

/// The stress in a strip between bars, at the two vertices of one edge.
struct StripStress
{
  EdgeIndex edge;
  /// Its position among the strips of the edge's curve.
  Index number;
  std::array<MembraneStress, 2> stresses;
};

/// What a contact does to the concrete, evenly along one edge, in N/mm.
struct ContactTraction
{
  EdgeIndex edge;
  /// Its position among the touches of the edge's curve.
  Index number;
  /// Along the touch's tangent and its normal.
  double shear;
  double pressure;
};

/// Stresses that are linear in each cell, and bar forces, meant to carry a load.
struct StressField
{
  Mesh mesh;
  Loading loading;
  double load_factor = 0;
  /// The tension that concrete may take where the membrane has no tensile strength, over its compressive strength.
  double tension_allowance = 0;
  /// At the corners of each cell.
  std::vector<std::array<MembraneStress, 3>> stresses;
  std::vector<BarForce> bar_forces;
  /// For each strip of each edge.
  std::vector<StripStress> strip_stresses = {};
  std::vector<ContactTraction> contact_tractions = {};

  /// Of concrete, layers, bars and contacts; the load stays.
  void scale_stresses(double factor);
};

/// Velocities that are quadratic in each cell and may jump on every edge. All are Bernstein coefficients.
struct Mechanism
{
  Mesh mesh;
  Loading loading;
  /// At the corners of each cell, then at its sides, in the panel's frame.
  std::vector<std::array<PlaneVector, 6>> cell_velocities;
  /// An edge moves with the bars, supports and loads on it. Its velocity may differ from that of each cell beside it.
  std::vector<std::array<SpaceVector, 3>> edge_velocities;
  /// For each joint of the layout.
  std::vector<SpaceVector> joint_velocities;
  std::vector<Screw> plate_motions;
  /// For each edge and slot of a bar with a bond strength: how fast it slips in its own direction.
  std::map<std::pair<EdgeIndex, Index>, std::array<double, 3>> bar_slips;
  /// For each edge and each of its strips: the part of the jump at the strips' side that lies across this one.
  std::map<std::pair<EdgeIndex, Index>, std::array<PlaneVector, 3>> strip_jumps;
  /// For each edge and each face of a joint on it: the part of the jump at that side that lies in the joint.
  std::map<std::pair<EdgeIndex, Index>, std::array<SpaceVector, 3>> face_jumps = {};

  /// At a corner of a cell. It is linear between the corners.
  Strain strain_rate(CellIndex cell, unsigned int corner) const;
  /// The velocity of the edge less that of the cell, along the edge, in the cell's frame.
  std::array<PlaneVector, 3> jump(const Side &side) const;
  /// Over all ranks.
  double largest_speed() const;
  void scale(double factor);
};

/// Of the shape that a mesh gives them, with all numbers zero.
StressField empty_field(const Mesh &mesh, const Loading &loading);
Mechanism empty_mechanism(const Mesh &mesh, const Loading &loading);

/// Each calls `visit(item, number)` for each number of a field, which may be const, in the order of a checkpoint.
template <typename Field, typename Visitor>
void visit_stresses(Field &field, const Visitor &visit)
{
  const auto visit_parts = [&visit](const ListItem &item, auto &all_parts)
  {
    for (auto &parts : all_parts)
    {
      for (unsigned int i = 0; i < 3; ++i)
        visit(item, parts.concrete.access_raw_entry(i));
      for (auto &stress : parts.steel)
        visit(item, stress);
    }
  };
  for (CellIndex c = 0; c < field.stresses.size(); ++c)
    visit_parts({0, {Entity::cell, c}}, field.stresses[c]);
  for (auto &bar : field.bar_forces)
    for (auto &coefficient : bar.coefficients)
      visit(ListItem{1, {Entity::edge, bar.edge}}, coefficient);
  for (auto &strip : field.strip_stresses)
    visit_parts({2, {Entity::edge, strip.edge}}, strip.stresses);
  for (auto &traction : field.contact_tractions)
    for (auto *part : {&traction.shear, &traction.pressure})
      visit(ListItem{3, {Entity::edge, traction.edge}}, *part);
}

template <typename Field, typename Visitor>
void visit_velocities(Field &mechanism, const Visitor &visit)
{
  const auto visit_tensor = [&visit](const ListItem &item, auto &tensor)
  {
    for (unsigned int i = 0; i < tensor.dimension; ++i)
      visit(item, tensor[i]);
  };
  for (CellIndex c = 0; c < mechanism.cell_velocities.size(); ++c)
    for (auto &velocity : mechanism.cell_velocities[c])
      visit_tensor({0, {Entity::cell, c}}, velocity);
  for (EdgeIndex e = 0; e < mechanism.edge_velocities.size(); ++e)
    for (auto &velocity : mechanism.edge_velocities[e])
      visit_tensor({1, {Entity::edge, e}}, velocity);
  for (JointIndex j = 0; j < mechanism.joint_velocities.size(); ++j)
    visit_tensor({2, {Entity::joint, j}}, mechanism.joint_velocities[j]);
  for (PlateIndex p = 0; p < mechanism.plate_motions.size(); ++p)
    visit_tensor({3, {Entity::plate, p}}, mechanism.plate_motions[p]);
  for (auto &[place, slips] : mechanism.bar_slips)
    for (auto &slip : slips)
      visit(ListItem{4, {Entity::edge, place.first}}, slip);
  for (auto &[place, jumps] : mechanism.strip_jumps)
    for (auto &across : jumps)
      visit_tensor({5, {Entity::edge, place.first}}, across);
  for (auto &[place, jumps] : mechanism.face_jumps)
    for (auto &across : jumps)
      visit_tensor({6, {Entity::edge, place.first}}, across);
}

/// A quadratic with Bernstein coefficients at s between 0 and 1.
template <typename Value>
Value bernstein_value(const std::array<Value, 3> &c, const double s)
{
  return (1 - s) * (1 - s) * c[0] + 2 * s * (1 - s) * c[1] + s * s * c[2];
}
}
