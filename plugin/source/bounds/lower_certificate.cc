#include <traglast/bounds/copies.h>
#include <traglast/bounds/lower_certificate.h>
#include <traglast/bounds/mesh_check.h>
#include <traglast/mesh/subspace.h>

namespace Traglast
{
namespace
{
/// The reactions along the holds that cancel as much of a force as they can. What is left stays in `force`.
/// Of holds that depend on each other, the first takes all.
template <int dim>
std::vector<double> react(const std::vector<Hold<dim>> &holds, dealii::Tensor<1, dim> &force)
{
  Subspace<dim> span;
  std::vector<std::size_t> independent;
  for (std::size_t h = 0; h < holds.size(); ++h)
    if (span.add(holds[h].direction))
      independent.push_back(h);
  std::vector<double> reactions(holds.size(), 0);
  for (std::size_t k = independent.size(); k-- > 0;)
  {
    const dealii::Tensor<1, dim> &direction = holds[independent[k]].direction;
    reactions[independent[k]] = -(force * span.axes()[k]) / (direction * span.axes()[k]);
    force += reactions[independent[k]] * direction;
  }
  return reactions;
}

/// Sums the forces on every free body. Each rank settles its own cells, edges, vertices and joints, and the leader the
/// plates.
class Balance
{
public:
  explicit Balance(const StressField &field)
    : field(field),
      mesh(field.mesh),
      layout(mesh.layout()),
      model(layout.model),
      acting(loads_under(model, field.loading.at(field.load_factor))),
      on_edges(mesh.n_edges()),
      on_joints(layout.joints.size()),
      on_plates(layout.plates.size()),
      reactions(model.supports.size()),
      bends(layout.joints.size(), 0)
  {
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      add_cell(c);
    for (const BarForce &bar : field.bar_forces)
      add_bar(bar);
    for (const auto &[place, step] : steps_in_bars)
      note({Entity::vertex, place[2]}, std::abs(step));
    for (const StripStress &strip : field.strip_stresses)
      add_strip(strip);
    for (const auto &[place, forces] : on_strips)
      note({Entity::edge, place.first}, forces[0].norm() + forces[1].norm());
    for (const ContactTraction &traction : field.contact_tractions)
      add_contact(traction);
    const Team &team = mesh.team();
    team.add_up(on_joints);
    for (JointIndex j = 0; j < layout.joints.size(); ++j)
      if (mesh.is_own({Entity::joint, j}))
        settle_joint(j);
    team.add_up(bends);
    for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
      if (mesh.is_own_edge(e))
        settle_edge(e);
    team.add_up(on_plates);
    for (PlateIndex p = 0; p < layout.plates.size() && team.is_leader(); ++p)
      settle_plate(p);
    team.add_up(reactions);
    residual = team.sum(residual);
    load = team.sum(load);
    for (const PointLoad &given : acting.on_bodies)
      load += given.force.norm() + given.moment.norm() / model.size();
  }

  double relative_residual() const { return residual == 0 ? 0 : residual / load; }
  const std::vector<Reaction> &support_reactions() const { return reactions; }

private:
  void note(const Entity &body, const double unbalanced) { residual += mesh.is_own(body) ? unbalanced : 0; }

  void add_cell(const CellIndex c)
  {
    const Zone &zone = mesh.zone_of(c);
    const Frame &frame = mesh.frame_of(c);
    std::array<Stress, 3> membrane_forces;
    for (unsigned int i = 0; i < 3; ++i)
      membrane_forces[i] = zone.thickness * zone.membrane.total_stress(field.stresses[c][i]);

    PlaneVector net = mesh.area_of(c) * frame.in_plane(acting.on_zones[mesh.cells()[c].zone]);
    load += mesh.is_own(c) ? net.norm() : 0;
    for (unsigned int side = 0; side < 3; ++side)
      for (unsigned int end = 0; end < 2; ++end)
      {
        const PlaneVector traction = membrane_forces[mesh.corners_of({c, side})[end]] * mesh.normal_of(c, side) / 2.0;
        net += traction;
        on_edges[mesh.edge_of(c, side)][end] -= frame.in_space(traction);
        const EdgeIndex e = mesh.edge_of(c, side);
        if (const std::optional<Index> face = mesh.face_of({c, side}))
          add_face(e, mesh.curve_of(e).faces[*face], frame.in_space(traction));
        for (Index s = 0; s < mesh.curve_of(e).strips.size() && mesh.side_of_strips(e).cell == c; ++s)
          on_strips[{e, s}][end] -= frame.in_space(traction);
      }
    note({Entity::cell, c}, net.norm());
  }

  /// The sums of a joint's actions fill a polygon, whose sides run along those. What the force on half an edge has
  /// beyond any side is out of balance.
  void add_face(const EdgeIndex e, const JointFace &face, const SpaceVector &force)
  {
    const std::vector<JointAction> actions = actions_on(face, model);
    const SpaceVector &normal = model.panels[model.zones[face.zone].panel].frame.normal;
    std::vector<SpaceVector> sides = {face.outwards, -face.outwards};
    for (const JointAction &action : actions)
      sides.insert(sides.end(), {unit(cross(normal, action.direction)), unit(cross(action.direction, normal))});
    double worst = 0;
    for (const SpaceVector &side : sides)
    {
      double most = 0;
      for (const JointAction &action : actions)
        most +=
          action.strength * std::max(side * action.direction, action.is_reversible ? -(side * action.direction) : 0);
      worst = std::max(worst, side * force - most * mesh.segment_of(e).length() / 2);
    }
    note({Entity::edge, e}, worst);
  }

  /// The slope of the force is the bond that the bar exerts on its edge. What exceeds its bond is out of balance.
  void add_bar(const BarForce &bar)
  {
    const Curve &curve = mesh.curve_of(bar.edge);
    const BarOnCurve &on_curve = curve.bars[bar.slot];
    const Bar &own = model.bars[on_curve.bar];
    const double sense = mesh.sense_of(bar.edge, on_curve);
    const std::array<double, 3> &force = bar.coefficients;
    for (unsigned int end = 0; end < 2; ++end)
    {
      const double pull = sense * (end == 0 ? force[0] : -force[2]);
      const VertexIndex vertex = mesh.edges()[bar.edge].vertices[end];
      if (const JointIndex joint = mesh.joint_at(on_curve, vertex); joint != no_index)
        on_joints[joint] += (mesh.is_own_edge(bar.edge) ? pull : 0) * on_curve.tangent;
      else
        steps_in_bars[{on_curve.bar, on_curve.piece, vertex}] += pull;

      const double bond = sense * (force[end + 1] - force[end]);
      on_edges[bar.edge][end] += bond * on_curve.tangent;
      for (Index s = 0; s < curve.strips.size(); ++s)
        if (curve.strips[s].has(bar.slot))
          on_strips[{bar.edge, s}][end] += bond * on_curve.tangent;
      if (own.bond_strength)
        note({Entity::edge, bar.edge},
             std::max(std::abs(bond) - layout.bond_of(on_curve) * mesh.segment_of(bar.edge).length() / 2, 0.0));
    }
  }

  void add_strip(const StripStress &strip)
  {
    const auto [cell, side] = mesh.side_of_strips(strip.edge);
    const Zone &zone = mesh.zone_of(cell);
    for (unsigned int end = 0; end < 2; ++end)
      on_strips[{strip.edge, strip.number}][end] += mesh.frame_of(cell).in_space(
        zone.thickness * zone.membrane.total_stress(strip.stresses[end]) * mesh.normal_of(cell, side) / 2.0);
  }

  void add_contact(const ContactTraction &traction)
  {
    const ContactOnCurve &touch = mesh.curve_of(traction.edge).touches[traction.number];
    const Segment segment = mesh.segment_of(traction.edge);
    const SpaceVector force = segment.length() * (traction.shear * touch.tangent + traction.pressure * touch.normal);
    for (SpaceVector &on_end : on_edges[traction.edge])
      on_end += force / 2.0;
    const Contact &contact = layout.contacts[touch.contact];
    if (mesh.is_own_edge(traction.edge))
      settle({contact.plate, {}}, (segment.start + segment.end) / 2.0, -force);
    if (contact.is_even)
      note(
        {Entity::edge, traction.edge},
        (force - segment.length() * under_pads.emplace(touch.contact, force / segment.length()).first->second).norm());
  }

  /// A bend takes the force along its direction. What its spreads do not give back is out of balance.
  void settle_joint(const JointIndex j)
  {
    const Joint &joint = layout.joints[j];
    if (!joint.bend)
      return settle(joint.fastening, joint.position, on_joints[j]);
    bends[j] = on_joints[j] * joint.bend->direction;
    SpaceVector rest = on_joints[j];
    SpaceVector couple;
    for (const auto &[segment, density] : joint.bend->spreads)
    {
      rest -= bends[j] * segment.length() * density;
      couple -= bends[j] * segment.length() * cross((segment.start + segment.end) / 2.0 - joint.position, density);
    }
    settle(joint.fastening, joint.position, rest);
    if (joint.bend->mirror)
      add_reaction(*joint.bend->mirror, joint.position, {}, -couple);
    else
      residual += couple.norm() / model.size();
  }

  void settle_edge(const EdgeIndex e)
  {
    const Curve &curve = mesh.curve_of(e);
    const Segment segment = mesh.segment_of(e);
    for (unsigned int end = 0; end < 2; ++end)
    {
      SpaceVector force = on_edges[e][end];
      for (const SpreadOnCurve &spread : curve.spreads)
        force += bends[spread.joint] * segment.length() / 2 * spread.density;
      for (const LoadIndex l : curve.line_loads)
      {
        const SpaceVector part =
          segment.length() / 2 * traction_on(segment, acting.on_lines[l]).at(end == 0 ? segment.start : segment.end);
        force += part;
        load += part.norm();
      }
      // A linear line load is two triangles, each with its resultant a third from its thick end.
      settle(curve.fastening, segment.start + (1 + end) / 3.0 * (segment.end - segment.start), force);
    }
  }

  void settle(const Fastening &fastening, const SpaceVector &point, SpaceVector force)
  {
    if (fastening.diaphragm != no_index)
      on_plates[fastening.diaphragm] += layout.plates[fastening.diaphragm].action(point, force);
    if (fastening.plate != no_index)
    {
      on_plates[fastening.plate] += layout.plates[fastening.plate].action(point, force);
      return;
    }
    const std::vector<double> sizes = react(fastening.holds, force);
    for (std::size_t h = 0; h < sizes.size(); ++h)
      add_reaction(fastening.holds[h].support, point, sizes[h] * fastening.holds[h].direction, {});
    residual += force.norm();
  }

  void settle_plate(const PlateIndex p)
  {
    const Plate &plate = layout.plates[p];
    Screw net = on_plates[p] + plate.load_of(acting);
    std::vector<Hold<6>> holds = plate.holds;
    for (const SupportSpring &spring : plate.springs)
      holds.push_back(
        {spring.support, plate.action(centroid_of(model.supports[spring.support].line), spring.direction)});
    const std::vector<double> sizes = react(holds, net);
    for (std::size_t s = 0; s < plate.springs.size(); ++s)
      residual += std::max(std::abs(sizes[plate.holds.size() + s]) - plate.springs[s].strength, 0.0);
    for (std::size_t h = 0; h < sizes.size(); ++h)
    {
      const Screw reaction = sizes[h] * holds[h].direction;
      add_reaction(holds[h].support, plate.centre, plate.force_of(reaction), plate.moment_of(reaction));
    }
    residual += net.norm();
  }

  void add_reaction(const SupportIndex s, const SpaceVector &point, const SpaceVector &force, const SpaceVector &moment)
  {
    if (s == no_index)
      return;
    reactions[s].force += force;
    reactions[s].moment += moment + cross(point - centroid_of(model.supports[s].line), force);
  }

  const StressField &field;
  const Mesh &mesh;
  const Layout &layout;
  const Model &model;
  const ActingLoads acting;
  /// The force per length at each end, times half the length.
  std::vector<std::array<SpaceVector, 2>> on_edges;
  /// The same on what lies between each strip of an edge and its cell.
  std::map<std::pair<EdgeIndex, Index>, std::array<SpaceVector, 2>> on_strips;
  /// For a bar, one of its pieces and a vertex that it passes.
  std::map<std::array<Index, 3>, double> steps_in_bars;
  /// The traction on the first edge of each.
  std::map<Index, SpaceVector> under_pads;
  std::vector<SpaceVector> on_joints;
  std::vector<Screw> on_plates;
  std::vector<Reaction> reactions;
  std::vector<double> bends;
  double residual = 0;
  double load = 0;
};

/// The yield conditions are convex, so it is enough to check corners and Bernstein coefficients.
double yield_excess_of(const StressField &field)
{
  const Mesh &mesh = field.mesh;
  const Model &model = mesh.model();
  double worst = 0;
  const auto note = [&worst](const double excess)
  { worst = std::isnan(excess) ? std::numeric_limits<double>::infinity() : std::max(worst, excess); };
  std::vector<std::vector<YieldCone>> cones;
  std::vector<double> allowances;
  for (const Zone &zone : model.zones)
  {
    cones.push_back(zone.membrane.concrete->cones());
    allowances.push_back(zone.membrane.lacks_tensile_strength() ? field.tension_allowance : 0);
  }
  const auto check = [&](const CellIndex cell, const MembraneStress &stress)
  {
    const ZoneIndex z = mesh.cells()[cell].zone;
    const Membrane &membrane = model.zones[z].membrane;
    for (const YieldCone &cone : cones[z])
      note(cone.excess(stress.concrete) / membrane.concrete->strength() -
           (cone.excess(Stress()) >= 0 ? allowances[z] : 0));
    for (std::size_t l = 0; l < membrane.layers.size(); ++l)
      note(membrane.layers[l].steel.excess(stress.steel[l]));
  };
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (const MembraneStress &stress : field.stresses[c])
      if (mesh.is_own(c))
        check(c, stress);
  for (const StripStress &strip : field.strip_stresses)
    for (const MembraneStress &stress : strip.stresses)
      if (mesh.is_own_edge(strip.edge))
        check(mesh.side_of_strips(strip.edge).cell, stress);
  for (const BarForce &force : field.bar_forces)
  {
    const Bar &bar = model.bars[mesh.curve_of(force.edge).bars[force.slot].bar];
    for (const double coefficient : force.coefficients)
      note(bar.steel.excess(coefficient / bar.area));
  }
  for (const ContactTraction &traction : field.contact_tractions)
  {
    const ContactLaw law =
      mesh.layout().law_of(mesh.layout().contacts[mesh.curve_of(traction.edge).touches[traction.number].contact]);
    // The shear that the hold leaves needs pressure, and uses up as much of the limit.
    const double rubbing = std::max(std::abs(traction.shear) - law.hold, 0.0);
    const double least = law.friction > 0 ? rubbing / law.friction : 0;
    const double scale = law.hold > 0 ? law.hold : law.pressure;
    note(law.friction > 0 ? 0 : rubbing / scale);
    note((least - law.hold - traction.pressure) / scale);
    note((traction.pressure + least) / (law.hold + law.pressure) - 1);
  }
  return mesh.team().max(worst);
}
}

LowerCertificate certify(const StressField &field)
{
  const Balance balance(field);
  return {tiles_its_layout(field.mesh) && copies_agree(field), balance.relative_residual(), yield_excess_of(field),
          balance.support_reactions()};
}
}
