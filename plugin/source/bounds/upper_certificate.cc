#include <traglast/bounds/copies.h>
#include <traglast/bounds/mesh_check.h>
#include <traglast/bounds/upper_certificate.h>

// Dissipation is convex. So over a piece on which the strain rate is linear, its integral is at most the mean of the
// corner values, and over a piece of a quadratic jump at most the mean at the Bernstein coefficients. Small pieces keep
// the excess small.

namespace Traglast
{
namespace
{
constexpr unsigned int n_pieces = 4;

/// The polar form of a quadratic: its Bernstein coefficients between a and b are those at (a, a), (a, b) and (b, b).
PlaneVector blossom(const std::array<PlaneVector, 3> &c, const double a, const double b)
{
  return (1 - a) * (1 - b) * c[0] + (a * (1 - b) + b * (1 - a)) * c[1] + a * b * c[2];
}

void add_up_parts(const Team &team, std::vector<PartDissipation> &parts)
{
  if (team.is_alone())
    return;
  std::vector<double> peaks(parts.size());
  std::transform(parts.begin(), parts.end(), peaks.begin(), [](const PartDissipation &part) { return part.peak; });
  team.take_largest(peaks);
  std::vector<double> last_with_peak(parts.size());
  for (std::size_t k = 0; k < parts.size(); ++k)
    last_with_peak[k] = parts[k].peak == peaks[k] ? team.rank() : 0;
  team.take_largest(last_with_peak);
  for (std::size_t k = 0; k < parts.size(); ++k)
    if (last_with_peak[k] != team.rank())
      parts[k] = {parts[k].total, 0, {}};
  team.add_up(parts);
}

class Integrator
{
public:
  explicit Integrator(const Mechanism &mechanism)
    : mechanism(mechanism),
      mesh(mechanism.mesh),
      layout(mesh.layout()),
      model(layout.model),
      held(loads_under(model, mechanism.loading.held)),
      growing(loads_under(model, mechanism.loading.growing)),
      means_of_bends(layout.joints.size(), 0),
      under_pads(layout.contacts.size())
  {
    result.in_cells.resize(mesh.n_cells());
    result.in_jumps.resize(mesh.n_edges());
    result.in_bars.resize(mesh.n_edges());
    result.by_concrete.resize(model.materials.size());
    result.by_bar.resize(model.bars.size());
    result.by_bond.resize(model.bars.size());
    result.by_anchor.resize(model.bars.size());
    result.by_support.resize(model.supports.size());
    result.by_joint.resize(model.concrete_joints.size());
    for (const Material &material : model.materials)
      result.by_layer.emplace_back(material.reinforcement.size());
    for (const Zone &zone : model.zones)
      lacks_tension.push_back(zone.membrane.lacks_tensile_strength());
  }

  UpperCertificate integrate()
  {
    const Team &team = mesh.team();
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      if (mesh.is_own(c))
        add_cell(c);
    for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
      mesh.is_own_edge(e) ? add_edge(e) : note_passing_speeds(e);
    team.add_up(means_of_bends);
    team.add_up(under_pads);
    if (team.is_leader())
      add_layout();
    add_up_ranks();
    result.support_violation = team.max(result.support_violation) / mechanism.largest_speed();
    result.mesh_is_sound = tiles_its_layout(mesh) && copies_agree(mechanism);
    return std::move(result);
  }

private:
  void add_edge(const EdgeIndex e)
  {
    for (const Side &side : mesh.edges()[e].sides)
      add_jumps(e, side);
    if (mesh.edges()[e].curve != no_index)
      add_curve(e, mesh.curve_of(e));
  }

  /// Of another rank's edge.
  void note_passing_speeds(const EdgeIndex e)
  {
    for (Index slot = 0; slot < mesh.curve_of(e).bars.size(); ++slot)
      for (std::size_t end = 0; end < 2; ++end)
        speed_at(mesh.curve_of(e).bars[slot], mesh.edges()[e].vertices[end], speeds_of(e, slot)[2 * end]);
  }

  void add_layout()
  {
    for (JointIndex j = 0; j < layout.joints.size(); ++j)
    {
      const Joint &joint = layout.joints[j];
      check(joint.fastening, joint.position, mechanism.joint_velocities[j]);
      if (joint.bend)
        forbid(mechanism.joint_velocities[j] * joint.bend->direction - means_of_bends[j]);
    }
    for (PlateIndex p = 0; p < layout.plates.size(); ++p)
      add_plate(layout.plates[p], mechanism.plate_motions[p]);
    for (Index contact = 0; contact < layout.contacts.size(); ++contact)
      if (layout.contacts[contact].is_even)
        result.dissipation += work_of_pressure(layout.contacts[contact].law, under_pads[contact]);
  }

  void add_up_ranks()
  {
    const Team &team = mesh.team();
    for (double *total : {&result.dissipation, &result.held_work, &result.growing_work, &result.opening_work,
                          &result.lifting_work, &result.ceiling_dissipation})
      *total = team.sum(*total);
    for (std::vector<PartDissipation> *parts : {&result.by_concrete, &result.by_bar, &result.by_bond, &result.by_anchor,
                                                &result.by_joint, &result.by_support})
      add_up_parts(team, *parts);
    for (std::vector<PartDissipation> &parts : result.by_layer)
      add_up_parts(team, parts);
  }

  double dissipate(const CellIndex cell, const Strain &rate, const double area)
  {
    const Zone &zone = mesh.zone_of(cell);
    const SpaceVector place = mesh.centre_of(cell);
    const double volume = area * zone.thickness;
    double total = volume * zone.membrane.concrete->dissipation(rate);
    result.by_concrete[zone.material].add(total, place);
    const MohrCircle circle(rate);
    if (lacks_tension[mesh.cells()[cell].zone])
      result.opening_work +=
        volume * zone.membrane.concrete->strength() * (std::max(circle.major(), 0.0) + std::max(circle.minor(), 0.0));
    if (!zone.membrane.concrete->crushes())
      result.ceiling_dissipation +=
        volume * zone.membrane.concrete->dissipation(std::min(circle.minor(), 0.0) * dyad(0));
    for (std::size_t l = 0; l < zone.membrane.layers.size(); ++l)
    {
      const SteelLayer &layer = zone.membrane.layers[l];
      const double own = volume * layer.ratio * layer.steel.dissipation(dyad(layer.angle) * rate);
      result.by_layer[zone.material][l].add(own, place);
      total += own;
    }
    result.dissipation += total;
    return total;
  }

  template <typename Work>
  void add_work(const Work &work_of)
  {
    result.held_work += work_of(held);
    result.growing_work += work_of(growing);
  }

  void forbid(const double velocity)
  {
    result.support_violation = std::max(result.support_violation, std::abs(velocity));
  }

  void check(const Fastening &fastening, const SpaceVector &point, SpaceVector velocity)
  {
    if (fastening.diaphragm != no_index)
      velocity -= layout.plates[fastening.diaphragm].velocity_at(mechanism.plate_motions[fastening.diaphragm], point);
    for (const Hold<3> &hold : fastening.holds)
      forbid(hold.direction * velocity);
    if (fastening.plate != no_index)
      forbid((velocity - layout.plates[fastening.plate].velocity_at(mechanism.plate_motions[fastening.plate], point))
               .norm());
  }

  void add_cell(const CellIndex c)
  {
    const std::array<Strain, 3> rates = {mechanism.strain_rate(c, 0), mechanism.strain_rate(c, 1),
                                         mechanism.strain_rate(c, 2)};
    const double area = mesh.area_of(c);
    // A point of the lattice is a corner of one, three or six small triangles.
    constexpr std::array<double, 3> triangles_at = {6, 3, 1};
    for (unsigned int i = 0; i <= n_pieces; ++i)
      for (unsigned int j = 0; i + j <= n_pieces; ++j)
      {
        const unsigned int k = n_pieces - i - j;
        const Strain rate = (1.0 * i * rates[0] + 1.0 * j * rates[1] + 1.0 * k * rates[2]) / (1.0 * n_pieces);
        result.in_cells[c] +=
          dissipate(c, rate, triangles_at[int(i == 0) + int(j == 0) + int(k == 0)] * area / (3 * n_pieces * n_pieces));
      }
    PlaneVector mean;
    for (const PlaneVector &coefficient : mechanism.cell_velocities[c])
      mean += coefficient / 6.0;
    add_work([&](const ActingLoads &loads)
             { return area * (mesh.frame_of(c).in_plane(loads.on_zones[mesh.cells()[c].zone]) * mean); });
  }

  void add_jumps(const EdgeIndex e, const Side &side)
  {
    std::array<PlaneVector, 3> rest = mechanism.jump(side);
    for (Index s = 0; s < mesh.curve_of(e).strips.size() && mesh.side_of_strips(e).cell == side.cell; ++s)
    {
      const std::array<PlaneVector, 3> &across = mechanism.strip_jumps.at({e, s});
      add_jump(e, side, across);
      for (std::size_t k = 0; k < 3; ++k)
        rest[k] -= across[k];
    }
    if (const std::optional<Index> face = mesh.face_of(side))
      for (std::size_t k = 0; k < 3; ++k)
      {
        const SpaceVector &across = mechanism.face_jumps.at({e, *face})[k];
        add_face(e, mesh.curve_of(e).faces[*face], mesh.segment_of(e).length() / 3 * across);
        rest[k] -= mesh.frame_of(side.cell).in_plane(across);
      }
    add_jump(e, side, rest);
  }

  /// For a jump times its length.
  void add_face(const EdgeIndex e, const JointFace &face, const SpaceVector &jump)
  {
    const Zone &zone = model.zones[face.zone];
    result.lifting_work += zone.thickness * zone.membrane.concrete->strength() * jump.norm();
    for (const JointAction &action : actions_on(face, model))
      add_on_edge(
        e, result.by_joint[face.joint],
        action.strength * std::max(action.direction * jump, action.is_reversible ? -(action.direction * jump) : 0));
  }

  void add_jump(const EdgeIndex e, const Side &side, const std::array<PlaneVector, 3> &jump)
  {
    if (jump[0].norm_square() + jump[1].norm_square() + jump[2].norm_square() == 0)
      return;
    const PlaneVector normal = mesh.normal_of(side.cell, side.number);
    for (unsigned int piece = 0; piece < n_pieces; ++piece)
    {
      const double a = static_cast<double>(piece) / n_pieces;
      const double b = a + 1.0 / n_pieces;
      for (const PlaneVector &coefficient : {blossom(jump, a, a), blossom(jump, a, b), blossom(jump, b, b)})
        result.in_jumps[e] += dissipate(side.cell, symmetric_product(normal, coefficient), 1.0 / (3 * n_pieces));
    }
  }

  void add_curve(const EdgeIndex e, const Curve &curve)
  {
    const Segment segment = mesh.segment_of(e);
    const std::array<SpaceVector, 3> &velocities = mechanism.edge_velocities[e];
    for (unsigned int k = 0; k < 3; ++k)
      check(curve.fastening, segment.start + k / 2.0 * (segment.end - segment.start), velocities[k]);
    // The centroids of the three Bernstein polynomials lie at the quarter points.
    for (const LoadIndex l : curve.line_loads)
      for (unsigned int k = 0; k < 3; ++k)
        add_work(
          [&](const ActingLoads &loads)
          {
            const SpaceVector place = segment.start + (k + 1) / 4.0 * (segment.end - segment.start);
            return segment.length() / 3 * (traction_on(segment, loads.on_lines[l]).at(place) * velocities[k]);
          });
    for (const SpreadOnCurve &spread : curve.spreads)
      means_of_bends[spread.joint] +=
        segment.length() / 3 * (spread.density * (velocities[0] + velocities[1] + velocities[2]));
    for (const ContactOnCurve &touch : curve.touches)
      add_contact(e, touch);
    for (Index slot = 0; slot < curve.bars.size(); ++slot)
      add_bar(e, curve, slot);
  }

  void add_on_edge(const EdgeIndex e, PartDissipation &part, const double amount)
  {
    part.add(amount, (mesh.segment_of(e).start + mesh.segment_of(e).end) / 2.0);
    result.in_bars[e] += amount;
    result.dissipation += amount;
  }

  /// What the pressure of a contact does on a relative velocity along its tangent and its normal.
  static double work_of_pressure(const ContactLaw &law, const PlaneVector &relative)
  {
    const double dilating = law.friction * relative[0];
    return law.pressure / 2 * (std::max(relative[1] + dilating, 0.0) + std::max(relative[1] - dilating, 0.0));
  }

  void add_contact(const EdgeIndex e, const ContactOnCurve &touch)
  {
    const Segment segment = mesh.segment_of(e);
    const Contact &contact = layout.contacts[touch.contact];
    const ContactLaw law = layout.law_of(contact);
    const Zone &zone = mesh.zone_of(mesh.edges()[e].sides.front().cell);
    for (unsigned int k = 0; k < 3; ++k)
    {
      const SpaceVector difference =
        layout.plates[contact.plate].velocity_at(mechanism.plate_motions[contact.plate],
                                                 segment.start + k / 2.0 * (segment.end - segment.start)) -
        mechanism.edge_velocities[e][k];
      const PlaneVector relative =
        segment.length() / 3 * plane_vector(difference * touch.tangent, difference * touch.normal);
      if (contact.joint == no_index)
        result.lifting_work += zone.thickness * zone.membrane.concrete->strength() * relative.norm();
      if (contact.is_even)
        under_pads[touch.contact] += relative;
      else
        add_on_edge(e,
                    contact.support != no_index ? result.by_support[contact.support]
                    : contact.joint == no_index ? in_bearings
                                                : result.by_anchor[layout.bar_of(contact)],
                    law.hold * (std::abs(relative[0]) + std::abs(relative[1])) + work_of_pressure(law, relative));
    }
  }

  std::array<double, 3> slips_of(const EdgeIndex e, const Index slot) const
  {
    return model.bars[mesh.curve_of(e).bars[slot].bar].bond_strength ? mechanism.bar_slips.at({e, slot})
                                                                     : std::array<double, 3>();
  }

  std::array<double, 3> speeds_of(const EdgeIndex e, const Index slot) const
  {
    const Curve &curve = mesh.curve_of(e);
    const BarOnCurve &on_curve = curve.bars[slot];
    std::array<double, 3> speeds = slips_of(e, slot);
    for (std::size_t k = 0; k < 3; ++k)
    {
      speeds[k] += on_curve.tangent * mechanism.edge_velocities[e][k];
      for (Index s = 0; s < curve.strips.size(); ++s)
        if (curve.strips[s].has(slot))
          speeds[k] -=
            mesh.frame_of(mesh.side_of_strips(e).cell).in_plane(on_curve.tangent) * mechanism.strip_jumps.at({e, s})[k];
    }
    return speeds;
  }

  /// Where a bar passes a vertex, the first of its two edges gives the speed there, and the second has the jump.
  double speed_at(const BarOnCurve &on_curve, const VertexIndex vertex, const double own)
  {
    const JointIndex joint = mesh.joint_at(on_curve, vertex);
    return joint != no_index ? on_curve.tangent * mechanism.joint_velocities[joint]
                             : passing_speeds.insert({{on_curve.bar, on_curve.piece, vertex}, own}).first->second;
  }

  void add_bar(const EdgeIndex e, const Curve &curve, const Index slot)
  {
    const BarOnCurve &on_curve = curve.bars[slot];
    const Bar &bar = model.bars[on_curve.bar];
    const std::array<double, 3> slips = slips_of(e, slot);
    const std::array<double, 3> speeds = speeds_of(e, slot);
    const double sense = mesh.sense_of(e, on_curve);
    const auto stretch = [&](const double from, const double to)
    { add_on_edge(e, result.by_bar[on_curve.bar], bar.area * bar.steel.dissipation(sense * (to - from))); };
    stretch(speeds[0], speeds[1]);
    stretch(speeds[1], speeds[2]);
    stretch(speed_at(on_curve, mesh.edges()[e].vertices[0], speeds[0]), speeds[0]);
    stretch(speeds[2], speed_at(on_curve, mesh.edges()[e].vertices[1], speeds[2]));
    add_on_edge(e, result.by_bond[on_curve.bar],
                mesh.layout().bond_of(on_curve) * mesh.segment_of(e).length() / 3 *
                  (std::abs(slips[0]) + std::abs(slips[1]) + std::abs(slips[2])));
  }

  void add_plate(const Plate &plate, const Screw &motion)
  {
    for (const Hold<6> &hold : plate.holds)
      forbid(hold.direction * motion);
    for (const SupportSpring &spring : plate.springs)
    {
      const SpaceVector middle = centroid_of(model.supports[spring.support].line);
      const double amount = spring.strength * std::abs(spring.direction * plate.velocity_at(motion, middle));
      result.by_support[spring.support].add(amount, middle);
      result.dissipation += amount;
    }
    add_work([&](const ActingLoads &loads) { return plate.load_of(loads) * motion; });
  }

  const Mechanism &mechanism;
  const Mesh &mesh;
  const Layout &layout;
  const Model &model;
  const ActingLoads held;
  const ActingLoads growing;
  std::vector<bool> lacks_tension;
  std::vector<double> means_of_bends;
  /// For each contact, the integral of the relative velocity.
  std::vector<PlaneVector> under_pads;
  PartDissipation in_bearings;
  /// For a bar, one of its pieces and a vertex.
  std::map<std::array<Index, 3>, double> passing_speeds;
  UpperCertificate result;
};
}

void PartDissipation::add(const double amount, const SpaceVector &place)
{
  total += amount;
  if (amount > peak)
  {
    peak = amount;
    peak_place = place;
  }
}

UpperCertificate certify(const Mechanism &mechanism) { return Integrator(mechanism).integrate(); }
}
