#pragma once

#include <traglast/bounds/assembly.h>
#include <traglast/elements/steel_points.h>
#include <traglast/increments/body.h>

namespace Traglast
{
/// A Gauss point of a cell. Those of cell c are numbered from 3 c. After them, each strip between bars has one for each
/// edge: its jump is a strain of this point, and is taken out of the strains of the cells beside it.
struct MembranePoint
{
  CellIndex cell;
  SpaceVector place;
  double area;
};

/// The mesh of a load path, with its rule of integration.
struct PathMesh
{
  Mesh mesh;
  /// One for Gauss points. Zero puts the points at the corners, which makes the plateau an upper bound.
  double inset = 1;
};

/// With patches whose halo holds all that the gauge reads around their own cells. A mesh with joints between pours
/// stays with the leader, since a halo cannot tell which of its cells a joint parts.
Mesh balanced_for_path(const Mesh &mesh);

/// Continuous quadratic displacements on a deal.II DoFHandler, in which each panel is a flat piece of its own.
/// Its degrees of freedom are tied to the unknowns that folds, plates and supports leave.
class DisplacementElements : public Discretisation
{
public:
  /// The strains and settlements of `imposing` are there from the start. Strains count from those that the concrete
  /// has without stress.
  explicit DisplacementElements(const PathMesh &path_mesh, const LoadCombination &imposing = {});
  DisplacementElements(const DisplacementElements &) = delete;
  DisplacementElements &operator=(const DisplacementElements &) = delete;

  BodyLoads loads_of(const Loading &loading) const;
  /// Brings the body up to the strengths of the mesh's model.
  void renew_strengths();
  /// The vertices come first, then the middles of the edges.
  SpaceVector displacement(NodeIndex node, const Conic::Vector &unknowns) const;
  /// That balance some stresses and loads. All ranks come here, and get the same.
  Reactions reactions_under(const PointValues &stresses, const LoadCombination &loads) const;
  /// Of all steel in a cell, while its concrete is free of stress.
  double steel_prestrain_in(CellIndex cell) const;
  /// The same as a stress, for a steel point of a bar with its own prestress.
  double prestress_at(const SteelPoint &point) const;

  /// Where the unknowns and the membrane points stand among those of one process.
  std::vector<ListItem> items_of_unknowns() const;
  std::vector<ListItem> items_of_membrane_points() const;

  const double inset;
  const Imposed imposed;
  const bool is_imposed_on;
  std::vector<MembranePoint> membrane_points;
  std::vector<SteelPoint> steel_points;
  std::vector<PartedFace> faces;
  /// It has the same points.
  Body body;

private:
  void add_nodes();
  NodeIndex middle_of(const EdgeIndex edge) const { return mesh.n_vertices() + edge; }
  void part_at_joints();
  NodeIndex part_fan(const Side &face, VertexIndex vertex);
  NodeIndex node_of(CellIndex cell, unsigned int shape_function) const;
  void add_loaded_nodes();
  void add_strips();
  /// The same for any motions of these nodes.
  std::vector<LinearForm> strains_of_cells(const Discretisation &motions) const;
  void add_strains_of_strips(const Discretisation &motions, std::vector<LinearForm> &strains) const;
  StrainOperator strains_under(const Discretisation &motions) const;
  void add_membrane_points();
  void impose();
  void make_body();

  /// For a cell and one of the vertices or middles around it: its own node there, on its side of a joint.
  std::map<std::pair<CellIndex, NodeIndex>, NodeIndex> parted_nodes;
  /// The first of their unknowns, and the end.
  std::array<std::size_t, 2> parted_unknowns = {};
  /// For each node; empty if no support settles.
  std::vector<SpaceVector> settled_nodes;
  StripJumps jumps;
  std::vector<EdgeIndex> edges_of_slides;
};
}
