#pragma once

#include <traglast/bounds/discretisation.h>

namespace Traglast
{
/// The bars as both bounds have them. Each runs from joint to joint through the nodes of its edges, and shares no
/// joint with another unless they are coupled.
class BarElements
{
public:
  /// A bar on one edge.
  struct Piece
  {
    EdgeIndex edge;
    /// Its position among the bars of the edge's curve.
    Index slot;
    /// Its line points follow each other from the edge's first vertex, and are one more than the edge has nodes.
    std::size_t first_point;
    /// For each node of the edge, if the bar has a bond strength.
    std::vector<NodeIndex> slips;
  };

  /// A strip between the bars of one edge.
  struct StripPiece
  {
    EdgeIndex edge;
    /// Its position among the strips of the edge's curve.
    Index number;
    /// For each node of the edge: the jump across it, away from its cell.
    std::vector<NodeIndex> jumps;
  };

  /// Adds the joints, the line points of the bars and of their bond, and the jumps of the strips.
  /// The discretisation must have the nodes of its edges.
  void lay(Discretisation &elements);

  std::vector<Piece> pieces;
  std::vector<StripPiece> strips;

private:
  void add_strips(Discretisation &elements, EdgeIndex edge);
  LineTerms terms_at_vertex(Discretisation &elements, const BarOnCurve &bar, VertexIndex vertex);
  void add_piece(Discretisation &elements, EdgeIndex edge, Index slot);

  /// For a bar, one of its pieces and a vertex that it passes.
  std::map<std::array<Index, 3>, NodeIndex> passing_nodes;
};
}
