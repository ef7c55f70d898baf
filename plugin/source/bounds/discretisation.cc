#include <traglast/bounds/discretisation.h>
#include <traglast/mesh/subspace.h>

#include <set>

namespace Traglast
{
namespace
{
std::vector<std::pair<LinePoint, PlaneVector>> contact_points_of(const ContactLaw &law, const EdgeIndex edge,
                                                                 const BarIndex bar)
{
  std::vector<std::pair<LinePoint, PlaneVector>> points;
  const auto add = [&](const LinePoint::Kind kind, const double strength, const double shear, const double pressure)
  {
    if (strength > 0)
      points.push_back(
        {{kind, edge, bar, strength, {}, law.sinking.value_or(elastic_slip)}, plane_vector(shear, pressure)});
  };
  add(LinePoint::Kind::bond, law.hold, 1, 0);
  add(LinePoint::Kind::bond, law.hold, 0, 1);
  for (const double shear : std::set<double>{-law.friction, law.friction})
    add(LinePoint::Kind::pressure, law.friction > 0 ? law.pressure / 2 : law.pressure, shear, 1);
  return points;
}
}

void add_terms(LineTerms &sum, const double factor, const LineTerms &terms)
{
  for (const LineTerm &term : terms)
    sum.push_back({term.node, factor * term.direction, term.edge});
}

Discretisation::Discretisation(Mesh given) : mesh(std::move(given)), nodes_of_edge(mesh.n_edges())
{
  for (PlateIndex p = 0; p < mesh.layout().plates.size(); ++p)
  {
    first_unknown_of_plate.push_back(static_cast<Conic::Index>(homes.size()));
    homes.insert(homes.end(), mesh.layout().plates[p].free_motions.size(), {Entity::plate, p});
  }
}

const Overlap &Discretisation::shared_unknowns() const
{
  return overlap ? *overlap : overlap.emplace(overlap_of(mesh, homes));
}

NodeIndex Discretisation::add_node(const Fastening &fastening, const SpaceVector &position,
                                   const std::vector<SpaceVector> &free_directions, const Entity &home)
{
  const std::size_t first_mode = modes.size();
  for (const PlateIndex p : {fastening.plate, fastening.diaphragm})
    if (p != no_index)
    {
      const Plate &plate = mesh.layout().plates[p];
      Conic::Index unknown = first_unknown_of_plate[p];
      for (const Screw &motion : plate.free_motions)
        modes.push_back({unknown++, {plate.velocity_at(motion, position), plate.spin_of(motion)}});
    }
  if (fastening.plate == no_index)
    for (const SpaceVector &direction : free_directions)
    {
      modes.push_back({static_cast<Conic::Index>(homes.size()), {direction, {}}});
      homes.push_back(home);
    }
  if (fastening.plate != no_index || fastening.diaphragm != no_index || !fastening.holds.empty())
    fastened_nodes.push_back({static_cast<NodeIndex>(nodes.size()), position, fastening});
  nodes.push_back({first_mode, modes.size() - first_mode});
  return static_cast<NodeIndex>(nodes.size() - 1);
}

NodeIndex Discretisation::add_edge_node(const EdgeIndex index, const double share)
{
  const Edge &edge = mesh.edges()[index];
  if (edge.curve == no_index)
    return add_plane_node(edge.sides.front().cell, {Entity::edge, index});
  const Curve &curve = mesh.layout().curves[edge.curve];
  const Segment segment = mesh.segment_of(index);
  const NodeIndex node = add_node(curve.fastening, segment.start + share * (segment.end - segment.start),
                                  curve.free_velocities, {Entity::edge, index});
  if (curve.fastening.plate != no_index || curve.fastening.diaphragm != no_index)
  {
    nodes[node].plate_edge = index;
    nodes[node].share = share;
  }
  return node;
}

NodeIndex Discretisation::add_vertex_node(const VertexIndex vertex, const Fastening &fastening,
                                          const std::vector<SpaceVector> &felt)
{
  return add_node(fastening, mesh.vertices()[vertex], fastening.free_velocities(felt), {Entity::vertex, vertex});
}

void Discretisation::add_jump_at(const Side &side, const std::vector<NodeIndex> &jumps)
{
  EdgeNodes behind = nodes_beside(side);
  for (std::size_t k = 0; k < behind.size(); ++k)
  {
    const NodeIndex node = std::exchange(behind[k].node, static_cast<NodeIndex>(nodes.size()));
    std::vector<NodeMode> all(modes_of(node).begin(), modes_of(node).end());
    for (const NodeMode &mode : modes_of(jumps[k]))
      all.push_back({mode.unknown, {-mode.motion.velocity, {}}});
    nodes.push_back({modes.size(), all.size(), nodes[node].plate_edge, nodes[node].share});
    modes.insert(modes.end(), all.begin(), all.end());
  }
  nodes_behind_jumps[{side.cell, side.number}] = behind;
}

const EdgeNodes &Discretisation::nodes_beside(const Side &side) const
{
  return nodes_behind_jumps.count({side.cell, side.number}) > 0 ? nodes_behind_jumps.at({side.cell, side.number})
                                                                : nodes_of_edge[mesh.edge_of(side.cell, side.number)];
}

void Discretisation::add_joints()
{
  for (const Joint &joint : mesh.layout().joints)
    joint_nodes.push_back(add_node(joint.fastening, joint.position, joint.free_velocities,
                                   {Entity::joint, static_cast<JointIndex>(joint_nodes.size())}));
  bend_terms.resize(joint_nodes.size());
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const SpreadOnCurve &spread : mesh.curve_of(e).spreads)
      for (const EdgeNode &on_edge : nodes_of_edge[e])
        bend_terms[spread.joint].push_back({on_edge.node, on_edge.weight * spread.density, e});
}

std::vector<ContactPiece> Discretisation::lay_contacts(const bool for_each_node)
{
  const Layout &layout = mesh.layout();
  std::vector<ContactPiece> pieces;
  std::map<Index, std::size_t> last_piece;
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (Index number = 0; number < mesh.curve_of(e).touches.size(); ++number)
      for (const auto &[node, share, weight] : nodes_of_edge[e])
      {
        const ContactOnCurve &touch = mesh.curve_of(e).touches[number];
        const Contact &contact = layout.contacts[touch.contact];
        const Segment segment = mesh.segment_of(e);
        const bool starts_edge = share == nodes_of_edge[e].front().share;
        if (last_piece.count(touch.contact) == 0 || (!contact.is_even && (for_each_node || starts_edge)))
        {
          last_piece[touch.contact] = pieces.size();
          pieces.push_back({contact_points_of(layout.law_of(contact), e, layout.bar_of(contact)), {}, 0, share});
        }
        ContactPiece &piece = pieces[last_piece[touch.contact]];
        piece.length += weight * segment.length();
        if (starts_edge)
          piece.places.emplace_back(e, number);
        const NodeIndex on_plate =
          add_node({contact.plate, {}}, segment.start + share * (segment.end - segment.start), {}, {Entity::edge, e});
        nodes[on_plate].plate_edge = e;
        nodes[on_plate].share = share;
        for (auto &[point, traction] : piece.points)
        {
          const SpaceVector direction = weight * (traction[0] * touch.tangent + traction[1] * touch.normal);
          point.length = piece.length;
          point.terms.insert(point.terms.end(), {{on_plate, direction, e}, {node, -direction, e}});
        }
      }
  return pieces;
}

std::vector<LinePoint> Discretisation::lay_springs()
{
  const Layout &layout = mesh.layout();
  std::vector<LinePoint> points;
  for (PlateIndex p = 0; p < layout.plates.size(); ++p)
    for (const auto &[support, direction, strength, stretch] : layout.plates[p].springs)
    {
      const Path &line = layout.model.supports[support].line;
      const NodeIndex node = add_node({p, {}}, centroid_of(line), {}, {Entity::plate, p});
      fastened_nodes.pop_back();
      for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
        if (const CurveIndex c = mesh.edges()[e].curve;
            c != no_index &&
            std::count(layout.on_curves[c].supports.begin(), layout.on_curves[c].supports.end(), support) > 0)
          points.push_back({LinePoint::Kind::bond,
                            e,
                            no_index,
                            strength / length_of(line),
                            {{node, direction, e}},
                            stretch.value_or(elastic_slip),
                            mesh.segment_of(e).length()});
    }
  return points;
}

Discretisation Discretisation::moved_by_supports() const
{
  const Layout &layout = mesh.layout();
  Discretisation moved = *this;
  moved.modes.clear();
  moved.nodes.assign(nodes.size(), {});
  moved.homes.assign(6 * layout.model.supports.size(), {});
  moved.first_unknown_of_plate.clear();
  for (const auto &[node, position, fastening] : fastened_nodes)
  {
    // What two supports hold, the first takes.
    std::map<SupportIndex, std::vector<SpaceVector>> held;
    Subspace<3> span;
    for (const Hold<3> &hold : fastening.holds)
      if (hold.support != no_index && span.add(hold.direction))
        held[hold.support].push_back(span.axes().back());
    for (const PlateIndex p : {fastening.plate, fastening.diaphragm})
      if (const SupportIndex support = p != no_index ? layout.plates[p].support() : no_index; support != no_index)
        for (const SpaceVector &axis :
             span.extend({space_vector(1, 0, 0), space_vector(0, 1, 0), space_vector(0, 0, 1)}))
          held[support].push_back(axis);
    moved.nodes[node].first_mode = moved.modes.size();
    for (const auto &[support, axes] : held)
      for (unsigned int k = 0; k < 6; ++k)
      {
        SpaceVector rigid;
        rigid[k % 3] = 1;
        rigid = k < 3 ? rigid : cross(rigid, position - centroid_of(layout.model.supports[support].line));
        NodeMode &mode = moved.modes.emplace_back(NodeMode{static_cast<Conic::Index>(6 * support + k), {}});
        for (const SpaceVector &axis : axes)
          mode.motion.velocity += (rigid * axis) * axis;
      }
    moved.nodes[node].n_modes = moved.modes.size() - moved.nodes[node].first_mode;
  }
  return moved;
}

boost::iterator_range<const NodeMode *> Discretisation::modes_of(const NodeIndex node) const
{
  const NodeMode *first = modes.data() + nodes[node].first_mode;
  return {first, first + nodes[node].n_modes};
}

Motion Discretisation::motion_of(const NodeIndex node, const Conic::Vector &unknowns) const
{
  Motion motion;
  for (const NodeMode &mode : modes_of(node))
  {
    motion.velocity += unknowns[mode.unknown] * mode.motion.velocity;
    motion.spin += unknowns[mode.unknown] * mode.motion.spin;
  }
  return motion;
}

double Discretisation::rate_of(const LineTerms &terms, const Conic::Vector &unknowns) const
{
  std::vector<Conic::Column> columns;
  add_columns(terms, 1, columns);
  double rate = 0;
  for (const Conic::Column &column : columns)
    rate += column.strain[0] * unknowns[column.unknown];
  return rate;
}

LineTerms Discretisation::terms_of_joint(const JointIndex joint, const SpaceVector &direction) const
{
  LineTerms terms = {{joint_nodes[joint], direction}};
  if (const std::optional<Bend> &bend = mesh.layout().joints[joint].bend)
    add_terms(terms, direction * bend->direction, bend_terms[joint]);
  return terms;
}

void Discretisation::add_columns(const LineTerms &terms, const double factor, std::vector<Conic::Column> &columns) const
{
  for (const LineTerm &term : terms)
  {
    const double scale = term.edge == no_index ? factor : factor * mesh.segment_of(term.edge).length();
    for (const NodeMode &mode : modes_of(term.node))
      columns.push_back({mode.unknown, {scale * (term.direction * mode.motion.velocity), 0, 0}});
  }
}
}
