#pragma once

#include <traglast/strut_and_tie/truss_programme.h>
#include <traglast/truss_finder/truss_sketch.h>

namespace Traglast::Truss
{
/// Adds the moves of a sketch's nodes to a programme. They keep nodes on their bearings and bars and within the
/// concrete, and ties in their directions. All arguments must outlive it.
class NodeFreedom
{
public:
  /// A node moves no farther than the reach times the depth.
  NodeFreedom(Programme &programme, const Site &site, const TrussSketch &sketch, const TrussLimits &limits,
              double reach);

  const NodeMoves &all_moves() const { return moves; }
  /// Whether a member stays on its bars. The others lose them.
  bool keeps_bars(const LinkNumber link) const { return is_pinned[link]; }
  /// After a solve that gave these forces.
  Framework moved(const FrameworkForces &found) const;

private:
  /// Whether the member would lose its bars beside its axis.
  bool needs_its_line(LinkNumber l) const;
  bool is_on_pad(const SpaceVector &place) const;
  /// Along which a node may move by itself.
  Path directions_of(NodeNumber node, const std::vector<LinkNumber> &links) const;
  /// Twins move as one, along their fold.
  void free_nodes();
  /// Bounds a sum of the moves of nodes along directions, unless no step can reach the bounds. The range is in mm.
  void limit_moves(const std::vector<std::pair<NodeNumber, SpaceVector>> &terms, const Programme::Range &range);
  void keep_from(NodeNumber node, const SpaceVector &point);
  void keep_inside(NodeNumber node);
  void keep_shape(LinkNumber l);
  /// A point beyond an end of a band has no limit. It stays at least a margin beyond it, if the band would meet it.
  void keep_beyond(LinkNumber l, const SpaceVector &point, std::optional<NodeNumber> mover, double half_width,
                   double margin);
  void keep_clear(LinkNumber l);
  /// A limit shows only the edges that lie beside a member already.
  void take_back_blocking_moves(Framework &moved, const FrameworkForces &found) const;

  Programme &programme;
  const Site &site;
  const ConcreteBody &body;
  const TrussSketch &sketch;
  const Framework &framework;
  const TrussLimits &limits;
  const double reach;
  const std::vector<NodeNumber> first_twins = site.sheets.first_twins_among(framework.nodes);
  std::vector<bool> is_pinned;
  NodeMoves moves;
};
}
