#include <traglast/mesh/movement.h>
#include <traglast/mesh/sharing.h>

namespace Traglast
{
namespace
{
double longest_side_of(const Mesh &mesh, const CellIndex cell)
{
  double square = 0;
  for (unsigned int i = 0; i < 3; ++i)
    square = std::max(square, (mesh.position(cell, next(i)) - mesh.position(cell, i)).norm_square());
  return std::sqrt(square);
}

/// The least height over the longest side.
double plumpness_of(const Mesh &mesh, const CellIndex cell)
{
  return 2 * mesh.area_of(cell) / std::pow(longest_side_of(mesh, cell), 2);
}
}

std::vector<VertexFreedom> freedoms_of(const Mesh &mesh)
{
  // Inside a panel, the directions are those in which the cells around the vertex are thinnest and thickest.
  std::vector<dealii::SymmetricTensor<2, 2>> thinness(mesh.n_vertices());
  std::vector<CellIndex> cell_at(mesh.n_vertices());
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
    {
      const PlaneVector gradient = mesh.gradient_of(c, i);
      thinness[mesh.cells()[c].vertices[i]] += symmetric_product(gradient, gradient);
      cell_at[mesh.cells()[c].vertices[i]] = c;
    }

  std::vector<VertexFreedom> freedoms(mesh.n_vertices());
  for (const Edge &edge : mesh.edges())
    for (const VertexIndex v : edge.vertices)
      if (edge.curve != no_index && !mesh.is_corner(v))
        freedoms[v] = {mesh.layout().curves[edge.curve].segment.tangent()};
  for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
    if (freedoms[v].empty() && !mesh.is_corner(v))
    {
      const Frame &frame = mesh.frame_of(cell_at[v]);
      const double angle = MohrCircle(thinness[v]).major_angle();
      const SpaceVector across = frame.direction_at(angle);
      freedoms[v] = {across, cross(frame.normal, across)};
    }

  std::vector<std::array<double, 2>> squeeze(mesh.n_vertices(), {0, 0});
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
    {
      const SpaceVector gradient = mesh.frame_of(c).in_space(mesh.gradient_of(c, i));
      for (const VertexIndex v : mesh.cells()[c].vertices)
        for (std::size_t k = 0; k < freedoms[v].size(); ++k)
          squeeze[v][k] = std::max(squeeze[v][k], std::abs(gradient * freedoms[v][k]));
    }
  for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
    for (std::size_t k = 0; k < freedoms[v].size(); ++k)
      freedoms[v][k] /= squeeze[v][k];
  return freedoms;
}

Mesh move_vertices(const Mesh &mesh, std::vector<SpaceVector> moves, const double sliver)
{
  constexpr double least_area_left = 0.3;
  constexpr unsigned int passes_before_halt = 12;
  fill_halo(mesh, Entity::vertex, moves);
  for (unsigned int pass = 0;; ++pass)
  {
    std::vector<SpaceVector> vertices = mesh.vertices();
    for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
      vertices[v] += moves[v];
    Mesh moved = mesh.with_vertices(std::move(vertices));

    std::vector<double> n_complaints(mesh.n_vertices(), 0);
    bool is_sound = true;
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      if (moved.area_of(c) < least_area_left * mesh.area_of(c) ||
          (plumpness_of(moved, c) < sliver && plumpness_of(moved, c) < 0.9 * plumpness_of(mesh, c)))
      {
        is_sound = false;
        for (const VertexIndex v : mesh.cells()[c].vertices)
          ++n_complaints[v];
      }
    if (!mesh.team().any(!is_sound))
      return moved;
    overlap_of(mesh, Entity::vertex).add_up(n_complaints);
    for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
      if (n_complaints[v] > 0)
        moves[v] *= pass < passes_before_halt ? 0.7 : 0.0;
  }
}
}
