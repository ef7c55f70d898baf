#include <traglast/bounds/compliances.h>
#include <traglast/elements/steel_points.h>
#include <traglast/mesh/subspace.h>

#include <set>

namespace Traglast
{
namespace
{
Steel bond_of_strength(const double strength, const bool both_ways = true, const double slip = elastic_slip)
{
  return {strength, both_ways, strength / slip};
}

class SteelLayout
{
public:
  SteelLayout(Discretisation &elements, const StripJumps &jumps, const std::vector<PartedFace> &faces)
    : elements(elements), mesh(elements.mesh), jumps(jumps), faces(faces)
  {
    elements.add_joints();
    find_own_vertices();
    const std::size_t first_slide = elements.n_unknowns();
    for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    {
      for (Index slot = 0; slot < mesh.curve_of(e).bars.size(); ++slot)
        add_displacements(e, slot);
      edges_of_slides.resize(elements.n_unknowns() - first_slide, e);
    }
  }

  /// The order of the points is that of their histories in a checkpoint.
  LaidSteel lay(const double from_end)
  {
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      for (unsigned int side = 0; side < 3; ++side)
        if (const EdgeIndex e = mesh.edge_of(c, side); mesh.edges()[e].sides.front().cell == c)
          for (const double share : {from_end, 1 - from_end})
            for (Index slot = 0; slot < mesh.curve_of(e).bars.size(); ++slot)
              add_gauss_point(e, slot, mesh.corners_of({c, side})[0] == next(side) ? share : 1 - share);
    for (const auto &[place, along] : displacements)
      add_bond(place.first, place.second);
    for (const ContactPiece &piece : elements.lay_contacts(true))
      add_contact(piece);
    for (const PartedFace &face : faces)
      add_face(face);
    for (const LinePoint &spring : elements.lay_springs())
    {
      points.push_back({spring.edge,
                        no_index,
                        place_on(spring.edge, 0.5),
                        spring.length,
                        bond_of_strength(spring.strength, true, spring.slip),
                        1,
                        true,
                        {},
                        {4, {Entity::edge, spring.edge}}});
      add_terms(points.back().strain, 1 / spring.length, spring.terms);
    }
    return {std::move(points), std::move(edges_of_slides)};
  }

private:
  /// A bar, one of its pieces, and a vertex.
  using Place = std::array<Index, 3>;

  /// Whether an edge runs up to a joint between pours, at its first vertex for the node 0 or its second for the node 2.
  bool is_parted_at(const EdgeIndex e, const std::size_t k) const
  {
    return k != 1 && elements.nodes_of_edge[e][k].node != mesh.edges()[e].vertices[k / 2];
  }

  bool slips_along(const EdgeIndex e, const BarOnCurve &bar) const
  {
    return mesh.model().bars[bar.bar].bond_strength || jumps.count(e) > 0 || is_parted_at(e, 0) || is_parted_at(e, 2);
  }

  bool needs_own_displacement(const EdgeIndex e, const BarOnCurve &bar, const VertexIndex vertex) const
  {
    if (const JointIndex j = mesh.joint_at(bar, vertex); j != no_index)
      if (const Joint &joint = mesh.layout().joints[j]; joint.is_anchored() || joint.legs.size() > 1)
        return true;
    if (slips_along(e, bar))
      return true;
    if (!mesh.is_corner(vertex) || mesh.curve_of(e).fastening.grips(bar.tangent))
      return false;
    const Fastening &fastening = mesh.layout().corners[vertex].fastening;
    return fastening.plate != no_index ||
           std::any_of(fastening.holds.begin(), fastening.holds.end(),
                       [&bar](const Hold<3> &hold) { return std::abs(hold.direction * bar.tangent) > 1e-9; });
  }

  void find_own_vertices()
  {
    std::map<Place, SpaceVector> tangents;
    for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
      for (const BarOnCurve &bar : mesh.curve_of(e).bars)
        for (const VertexIndex v : mesh.edges()[e].vertices)
        {
          tangents[{bar.bar, bar.piece, v}] = bar.tangent;
          if (needs_own_displacement(e, bar, v))
            own_vertices.insert({bar.bar, bar.piece, v});
        }
    // Bars whose directions depend on each other could balance at a node without the concrete.
    std::map<VertexIndex, Subspace<3>> spans;
    std::set<VertexIndex> crowded;
    for (const auto &[place, tangent] : tangents)
      if (own_vertices.count(place) == 0 && !spans[place[2]].add(tangent))
        crowded.insert(place[2]);
    for (const auto &[place, tangent] : tangents)
      if (crowded.count(place[2]) > 0)
        own_vertices.insert(place);
  }

  LineTerms displacement_at(const BarOnCurve &bar, const VertexIndex vertex)
  {
    const Place place = {bar.bar, bar.piece, vertex};
    if (own_vertices.count(place) == 0)
      return {{vertex, bar.tangent}};
    if (const JointIndex joint = mesh.joint_at(bar, vertex); joint != no_index)
      return elements.terms_of_joint(joint, bar.tangent);
    if (passing_nodes.count(place) == 0)
      passing_nodes[place] = elements.add_slide(bar.tangent, {Entity::vertex, vertex});
    return {{passing_nodes[place], bar.tangent}};
  }

  void add_displacements(const EdgeIndex e, const Index slot)
  {
    const BarOnCurve &bar = mesh.curve_of(e).bars[slot];
    const NodeIndex middle =
      slips_along(e, bar) ? elements.add_slide(bar.tangent, {Entity::edge, e}) : elements.nodes_of_edge[e][1].node;
    displacements[{e, slot}] = {displacement_at(bar, mesh.edges()[e].vertices[0]),
                                {{middle, bar.tangent}},
                                displacement_at(bar, mesh.edges()[e].vertices[1])};
  }

  SpaceVector place_on(const EdgeIndex e, const double share) const
  {
    const Segment segment = mesh.segment_of(e);
    return segment.start + share * (segment.end - segment.start);
  }

  /// Whether a bar goes on into a fixed support at a vertex.
  bool is_cast_in(const BarOnCurve &bar, const VertexIndex vertex) const
  {
    const JointIndex joint = mesh.joint_at(bar, vertex);
    if (joint == no_index)
      return false;
    const std::vector<Hold<3>> &holds = mesh.layout().joints[joint].fastening.holds;
    return std::any_of(
      holds.begin(), holds.end(),
      [this](const Hold<3> &hold)
      { return hold.support != no_index && mesh.model().supports[hold.support].type == SupportType::fixed; });
  }

  /// Smeared steel cannot pull out of a support, and would take the slip of a bar beside it as a strain of its own.
  bool has_layer_along(const EdgeIndex e, const BarOnCurve &bar) const
  {
    for (const Side &side : mesh.edges()[e].sides)
      for (const SteelLayer &layer : mesh.zone_of(side.cell).membrane.layers)
        if (const PlaneVector along = mesh.frame_of(side.cell).in_plane(bar.tangent);
            layer.ratio * (along * dyad(layer.angle) * along) > 1e-9)
          return true;
    return false;
  }

  void add_gauss_point(const EdgeIndex e, const Index slot, const double share)
  {
    const BarOnCurve &on_curve = mesh.curve_of(e).bars[slot];
    const Bar &bar = mesh.model().bars[on_curve.bar];
    const double length = mesh.segment_of(e).length();
    SteelPoint &point =
      points.emplace_back(SteelPoint{e, on_curve.bar, place_on(e, share), length / 2, bar.steel, bar.area, false, {}});
    point.item = {0, {Entity::cell, mesh.edges()[e].sides.front().cell}};
    // Bond takes the yield force out of it evenly, so its mean strain in the support is half of that at the line.
    if (bar.bond() > 0 && bar.prestress == 0 && is_cast_in(on_curve, mesh.edges()[e].vertices[share < 0.5 ? 0 : 1]) &&
        !has_layer_along(e, on_curve))
      point.length_in_support = bar.yield_force() / bar.bond() / 2;
    const std::array<double, 3> slopes = {4 * share - 3, 4 - 8 * share, 4 * share - 1};
    for (std::size_t k = 0; k < 3; ++k)
      add_terms(point.strain, mesh.sense_of(e, on_curve) * slopes[k] / length, displacements.at({e, slot})[k]);
  }

  /// No perfect bond gives more than the concrete on all sides of its edge can.
  double most_bond_of(const EdgeIndex e) const
  {
    double flow = 0;
    for (const Side &side : mesh.edges()[e].sides)
      flow += mesh.zone_of(side.cell).thickness * mesh.zone_of(side.cell).membrane.concrete->strength();
    return flow;
  }

  void add_bond(const EdgeIndex e, const Index slot)
  {
    const Curve &curve = mesh.curve_of(e);
    const BarOnCurve &on_curve = curve.bars[slot];
    const Bar &bar = mesh.model().bars[on_curve.bar];
    if (!slips_along(e, on_curve) || bar.is_unbonded() || on_curve.bond_factor == 0)
      return;
    for (std::size_t k = 0; k < 3; ++k)
    {
      const auto &[node, share, weight] = elements.nodes_of_edge[e][k];
      if (const JointIndex joint = k == 1 ? no_index : mesh.joint_at(on_curve, mesh.edges()[e].vertices[k / 2]);
          joint != no_index && mesh.layout().joints[joint].is_anchored())
        continue;
      // Bond must not tie the faces of a joint together. A bar with perfect bond stretches over the whole edge there.
      if (is_parted_at(e, k) || (k == 1 && !bar.bond_strength && (is_parted_at(e, 0) || is_parted_at(e, 2))))
        continue;
      SteelPoint &point = points.emplace_back(
        SteelPoint{e, on_curve.bar, place_on(e, share), weight * mesh.segment_of(e).length(),
                   bond_of_strength(on_curve.bond_factor * bar.bond_strength.value_or(most_bond_of(e))),
                   bar.bond_strength ? bar.perimeter() : 1, true, displacements.at({e, slot})[k]});
      point.item = {1, {Entity::edge, e}};
      point.strain.push_back({node, -on_curve.tangent});
      for (std::size_t s = 0; s < curve.strips.size(); ++s)
        if (curve.strips[s].has(slot))
          point.strain.push_back({jumps.at(e)[s], on_curve.tangent});
    }
  }

  void add_contact(const ContactPiece &piece)
  {
    for (const auto &[point, traction] : piece.points)
    {
      points.push_back({point.edge,
                        point.bar,
                        place_on(point.edge, piece.share),
                        piece.length,
                        bond_of_strength(point.strength, point.kind == LinePoint::Kind::bond, point.slip),
                        1,
                        true,
                        {},
                        {2, {Entity::edge, point.edge}}});
      add_terms(points.back().strain, 1 / piece.length, point.terms);
    }
  }

  void add_face(const PartedFace &parted)
  {
    const EdgeIndex e = parted.edge;
    for (std::size_t k = 0; k < 3; ++k)
      for (const JointAction &action : actions_on(parted.face, mesh.model()))
      {
        const auto &[node, share, weight] = elements.nodes_of_edge[e][k];
        points.push_back({e,
                          no_index,
                          place_on(e, share),
                          weight * mesh.segment_of(e).length(),
                          bond_of_strength(action.strength, action.is_reversible, action.slip.value_or(elastic_slip)),
                          1,
                          true,
                          {{node, action.direction}, {parted.nodes[k], -action.direction}},
                          {3, {Entity::edge, e}}});
        if (action.layer)
          points.back().pulled_layer = {parted.face.zone, *action.layer};
      }
  }

  Discretisation &elements;
  const Mesh &mesh;
  const StripJumps &jumps;
  const std::vector<PartedFace> &faces;
  std::set<Place> own_vertices;
  std::map<Place, NodeIndex> passing_nodes;
  /// Of each edge and slot, along the bar: at the first vertex, the middle and the second vertex.
  std::map<std::pair<EdgeIndex, Index>, std::array<LineTerms, 3>> displacements;
  std::vector<SteelPoint> points;
  std::vector<EdgeIndex> edges_of_slides;
};
}

LaidSteel lay_steel(Discretisation &elements, const StripJumps &jumps, const std::vector<PartedFace> &faces,
                    const double from_end)
{
  return SteelLayout(elements, jumps, faces).lay(from_end);
}
}
