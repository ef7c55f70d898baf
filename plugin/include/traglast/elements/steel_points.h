#pragma once

#include <traglast/bounds/discretisation.h>

namespace Traglast
{
/// A Gauss point of a bar, or a point of its bond, of a contact, a joint or a spring, which may have no bar. There the
/// strain is the slip, and the stress is that of the bond.
struct SteelPoint
{
  EdgeIndex edge;
  BarIndex bar;
  SpaceVector place;
  double length;
  Steel steel;
  /// The bar's area or its perimeter; one if the stress is a force per length.
  double section;
  bool is_bond;
  LineTerms strain;
  /// Among the histories of a checkpoint.
  ListItem item = {};
  /// Beyond a fixed line: so much more of the bar has this point's strain, and pulls it out of the support.
  double length_in_support = 0;
  /// If it is a layer that is pulled out of the face of a joint: its zone and its number.
  std::optional<std::pair<ZoneIndex, std::size_t>> pulled_layer = {};
};

/// A face of a joint between pours on one edge, with its own node for each of the edge's.
struct PartedFace
{
  EdgeIndex edge;
  JointFace face;
  std::array<NodeIndex, 3> nodes;
};

/// For each edge with strips, the node that is the jump across each.
using StripJumps = std::map<EdgeIndex, std::vector<NodeIndex>>;

struct LaidSteel
{
  std::vector<SteelPoint> points;
  /// For each of the unknowns that the bars have of their own, which come last: the first edge that needs it.
  std::vector<EdgeIndex> edges_of_slides;
};

/// Lays the bars on quadratic displacements, whose first nodes are the vertices. `from_end` is the share of an edge's
/// length between a Gauss point and its vertex.
///
/// A bar with perfect bond moves with the concrete. It gets a displacement of its own only where the concrete's node
/// would weld it to another bar or to a plate.
LaidSteel lay_steel(Discretisation &elements, const StripJumps &jumps, const std::vector<PartedFace> &faces,
                    double from_end);
}
