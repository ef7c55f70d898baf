#pragma once

#include <traglast/bounds/compliances.h>
#include <traglast/conic/programme.h>
#include <traglast/mesh/sharing.h>

#include <boost/container/static_vector.hpp>
#include <boost/range/iterator_range.hpp>

namespace Traglast
{
using NodeIndex = Index;

/// How a node moves. On a plate it has a spin, by which its velocity changes with its position.
struct Motion
{
  SpaceVector velocity;
  SpaceVector spin;
};

/// The motion of a node for a unit value of an unknown.
struct NodeMode
{
  Conic::Index unknown;
  Motion motion;
};

/// A place that has a velocity, and so an equation of equilibrium for each of its modes.
struct Node
{
  std::size_t first_mode = 0;
  std::size_t n_modes = 0;
  /// On a plate: the edge on which it lies, and how far along.
  EdgeIndex plate_edge = no_index;
  double share = 0;
};

/// Adds `weight * sym(normal (x) velocity)` to the strain rate of a point, integrated over the area for which the point
/// stands. The normal is that of a side of the point's cell, times its length, and so linear in the positions of the
/// vertices.
struct StrainTerm
{
  NodeIndex node;
  unsigned int side;
  double weight;
};

/// A place where the membrane's yield condition is checked.
struct StressPoint
{
  enum class Kind
  {
    in_cell,
    jump,
    /// The part of a jump along its line. It is barred where concrete does not crush.
    slip
  };

  CellIndex cell;
  Kind kind;
  boost::container::static_vector<StrainTerm, 3> terms;
};

/// The velocity of a node along a direction. With an edge, it is multiplied by that edge's length.
struct LineTerm
{
  NodeIndex node;
  SpaceVector direction;
  EdgeIndex edge = no_index;
};

/// A velocity along one direction, as a sum.
using LineTerms = std::vector<LineTerm>;

/// sum += factor * terms
void add_terms(LineTerms &sum, double factor, const LineTerms &terms);

/// A place where one force has limits. Its terms are the rate on which that force works.
struct LinePoint
{
  enum class Kind
  {
    /// A piece of bar. Its rate is its stretch.
    bar,
    /// The bond of a bar, the hold of an anchor plate or the cohesion of a joint, with the same limit in both senses.
    bond,
    /// The pressure of a contact, or the pull of a layer through a joint, from zero to its limit.
    pressure
  };

  Kind kind;
  EdgeIndex edge;
  BarIndex bar;
  /// The limit of the force, in N, or in N/mm if the terms have the edge's length.
  double strength;
  LineTerms terms;
  /// Unless it is a bar's: how far it gives until it has its strength, and the length for which it stands.
  double slip = elastic_slip;
  double length = 0;
};

/// A node of an edge, with its place and its weight in integrals along the edge, both as shares of the length.
struct EdgeNode
{
  NodeIndex node;
  double share;
  double weight;
};

using EdgeNodes = std::vector<EdgeNode>;

/// A part of a contact on which its traction is one.
struct ContactPiece
{
  /// Each with the traction that a unit force of it gives, along the tangent and the normal.
  std::vector<std::pair<LinePoint, PlaneVector>> points;
  /// Its edges, each with the position of the contact among the touches of its curve.
  std::vector<std::pair<EdgeIndex, Index>> places;
  double length = 0;
  /// Of its first edge.
  double share = 0;
};

/// A node takes `weight` times all the line load of an edge, or all the self-weight of a cell.
struct LoadShare
{
  NodeIndex node;
  Index edge_or_cell;
  double weight;
  /// Where a line load that changes linearly has the value that the node takes, from 0 to 1 along the edge.
  double place = 0.5;
};

/// The virtual work of a mesh, in the form that both bounds have. On a team it is that of the rank's patch. Each
/// unknown has a home, by which the ranks know it.
class Discretisation
{
public:
  /// Numbers the unknowns of the plates.
  explicit Discretisation(Mesh mesh);

  /// A node that moves freely in the plane of a cell.
  NodeIndex add_cell_node(const CellIndex cell) { return add_plane_node(cell, {Entity::cell, cell}); }
  NodeIndex add_plane_node(const CellIndex cell, const Entity &home)
  {
    return add_plane_node(mesh.frame_of(cell), home);
  }
  NodeIndex add_plane_node(const Frame &frame, const Entity &home)
  {
    return add_node({}, {}, {frame.x, frame.y}, home);
  }
  /// A node at a share of an edge's length, fastened as the edge is.
  NodeIndex add_edge_node(EdgeIndex edge, double share);
  /// A node at a vertex, free along the `felt` directions as far as its fastening lets it.
  NodeIndex add_vertex_node(VertexIndex vertex, const Fastening &fastening, const std::vector<SpaceVector> &felt);
  /// A node that moves along one direction only.
  NodeIndex add_slide(const SpaceVector &direction, const Entity &home) { return add_node({}, {}, {direction}, home); }
  /// Lets the cell of a side move by so much less than it did, at each node of the edge.
  void add_jump_at(const Side &side, const std::vector<NodeIndex> &jumps);
  /// Gives each joint of the layout its node, and each bend its mean over the nodes of its edges.
  void add_joints();
  /// The pieces of all contacts: one for each edge or for each of its nodes, but one for a whole pad. Their points are
  /// the caller's to add.
  std::vector<ContactPiece> lay_contacts(bool for_each_node);

  /// The springs of bearings that give, each shared among its edges by their lengths.
  std::vector<LinePoint> lay_springs();
  /// The same nodes, moved by nothing but the supports. Unknown `6 s + k` shifts support s along axis k, or for k from
  /// three on turns it about an axis through its middle. The springs do not feel that, and no plate has a load.
  Discretisation moved_by_supports() const;

  /// The nodes of an edge as a cell beside it meets them, which may be across strips and joints.
  const EdgeNodes &nodes_beside(const Side &side) const;
  boost::iterator_range<const NodeMode *> modes_of(NodeIndex node) const;
  Motion motion_of(NodeIndex node, const Conic::Vector &unknowns) const;
  double rate_of(const LineTerms &terms, const Conic::Vector &unknowns) const;
  /// The velocity of a joint along a direction.
  LineTerms terms_of_joint(JointIndex joint, const SpaceVector &direction) const;
  /// Appends what each unknown gives to a rate, times a factor, as the first strain of a point.
  void add_columns(const LineTerms &terms, double factor, std::vector<Conic::Column> &columns) const;
  std::size_t n_unknowns() const { return homes.size(); }
  const std::vector<Entity> &homes_of_unknowns() const { return homes; }
  /// Once all nodes are added. All ranks ask together.
  const Overlap &shared_unknowns() const;

  Mesh mesh;
  std::vector<Node> nodes;
  std::vector<StressPoint> stress_points;
  /// Those that move with the supports and loads of each edge.
  std::vector<EdgeNodes> nodes_of_edge;
  std::vector<LinePoint> line_points;
  std::vector<LoadShare> line_load_shares;
  std::vector<LoadShare> weight_shares;
  std::vector<Conic::Index> first_unknown_of_plate;
  /// Those that need their solution on the halo too.
  Overlap shared_points;

protected:
  NodeIndex add_node(const Fastening &fastening, const SpaceVector &position,
                     const std::vector<SpaceVector> &free_directions, const Entity &home);

private:
  struct FastenedNode
  {
    NodeIndex node;
    SpaceVector position;
    Fastening fastening;
  };
  std::vector<FastenedNode> fastened_nodes;
  /// For a cell and one of its sides.
  std::map<std::pair<CellIndex, unsigned int>, EdgeNodes> nodes_behind_jumps;
  std::vector<NodeMode> modes;
  std::vector<NodeIndex> joint_nodes;
  /// For each joint: the velocity along its bend's direction.
  std::vector<LineTerms> bend_terms;
  std::vector<Entity> homes;
  mutable std::optional<Overlap> overlap;
};
}
