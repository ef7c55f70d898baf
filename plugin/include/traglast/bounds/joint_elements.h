#pragma once

#include <traglast/bounds/discretisation.h>

namespace Traglast
{
/// A face of a joint on one edge.
struct FacePiece
{
  EdgeIndex edge;
  /// Its position among the faces of the edge's curve.
  Index number;
  /// For each node of the edge: its velocity less that of the face.
  std::vector<NodeIndex> jumps;
};

/// The joints between pours as both bounds have them: adds a jump at each face, and a line point for each action on it.
std::vector<FacePiece> lay_joint_faces(Discretisation &elements);
}
