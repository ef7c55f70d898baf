#include <traglast/bounds/bar_elements.h>

namespace Traglast
{
void BarElements::lay(Discretisation &elements)
{
  elements.add_joints();
  for (EdgeIndex e = 0; e < elements.mesh.n_edges(); ++e)
  {
    add_strips(elements, e);
    for (Index slot = 0; slot < elements.mesh.curve_of(e).bars.size(); ++slot)
      add_piece(elements, e, slot);
  }
}

void BarElements::add_strips(Discretisation &elements, const EdgeIndex edge)
{
  const std::size_t n_strips = elements.mesh.curve_of(edge).strips.size();
  if (n_strips == 0)
    return;
  const Side side = elements.mesh.side_of_strips(edge);
  for (Index number = 0; number < n_strips; ++number)
    strips.push_back({edge, number, {}});
  const std::size_t first = strips.size() - n_strips;
  for (std::size_t k = 0; k < elements.nodes_of_edge[edge].size(); ++k)
    for (std::size_t s = first; s < strips.size(); ++s)
      strips[s].jumps.push_back(elements.add_plane_node(side.cell, {Entity::edge, edge}));
  for (std::size_t s = first; s < strips.size(); ++s)
    elements.add_jump_at(side, strips[s].jumps);
}

LineTerms BarElements::terms_at_vertex(Discretisation &elements, const BarOnCurve &bar, const VertexIndex vertex)
{
  if (const JointIndex joint = elements.mesh.joint_at(bar, vertex); joint != no_index)
    return elements.terms_of_joint(joint, bar.tangent);
  const std::array<Index, 3> place = {bar.bar, bar.piece, vertex};
  if (passing_nodes.count(place) == 0)
    passing_nodes[place] = elements.add_slide(bar.tangent, {Entity::vertex, vertex});
  return {{passing_nodes[place], bar.tangent}};
}

void BarElements::add_piece(Discretisation &elements, const EdgeIndex edge, const Index slot)
{
  const Mesh &mesh = elements.mesh;
  const Curve &curve = mesh.curve_of(edge);
  const BarOnCurve &on_curve = curve.bars[slot];
  const Bar &bar = mesh.model().bars[on_curve.bar];
  const EdgeNodes &on_edge = elements.nodes_of_edge[edge];
  Piece &piece = pieces.emplace_back(Piece{edge, slot, elements.line_points.size(), {}});

  // The bar's own velocities along its direction, from the edge's first vertex to its second.
  std::vector<LineTerms> chain = {terms_at_vertex(elements, on_curve, mesh.edges()[edge].vertices[0])};
  for (std::size_t k = 0; k < on_edge.size(); ++k)
  {
    LineTerms &terms = chain.emplace_back(LineTerms{{on_edge[k].node, on_curve.tangent}});
    for (std::size_t s = 0; s < curve.strips.size(); ++s)
      if (curve.strips[s].has(slot))
        terms.push_back({strips[strips.size() - curve.strips.size() + s].jumps[k], -on_curve.tangent});
    if (bar.bond_strength)
      terms.push_back(
        {piece.slips.emplace_back(elements.add_slide(on_curve.tangent, {Entity::edge, edge})), on_curve.tangent});
  }
  chain.push_back(terms_at_vertex(elements, on_curve, mesh.edges()[edge].vertices[1]));

  const double sense = mesh.sense_of(edge, on_curve);
  for (std::size_t k = 1; k < chain.size(); ++k)
  {
    LinePoint &point =
      elements.line_points.emplace_back(LinePoint{LinePoint::Kind::bar, edge, on_curve.bar, bar.yield_force(), {}});
    add_terms(point.terms, sense, chain[k]);
    add_terms(point.terms, -sense, chain[k - 1]);
  }
  const double bond = mesh.layout().bond_of(on_curve);
  for (std::size_t k = 0; k < on_edge.size() && bond > 0; ++k)
    elements.line_points.push_back({LinePoint::Kind::bond,
                                    edge,
                                    on_curve.bar,
                                    bond,
                                    {{piece.slips[k], on_edge[k].weight * on_curve.tangent, edge}},
                                    elastic_slip,
                                    on_edge[k].weight * mesh.segment_of(edge).length()});
}
}
