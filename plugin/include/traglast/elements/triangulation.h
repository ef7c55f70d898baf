#pragma once

#include <traglast/mesh/mesh.h>

#include <deal.II/grid/tria.h>
#include <deal.II/grid/tria_description.h>

namespace Traglast
{
/// Cell c of the triangulation is cell c of the mesh, and each panel is a piece of its own. `place` gives the
/// coordinates of a cell's point.
template <int spacedim, typename Placing>
void fill_triangulation(dealii::Triangulation<2, spacedim> &triangulation, const Mesh &mesh, const Placing &place)
{
  std::map<std::pair<PanelIndex, VertexIndex>, unsigned int> numbers;
  std::vector<dealii::Point<spacedim>> vertices;
  std::vector<dealii::CellData<2>> cells(mesh.n_cells(), dealii::CellData<2>(3));
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
    {
      const auto [entry, is_new] =
        numbers.emplace(std::pair(mesh.zone_of(c).panel, mesh.cells()[c].vertices[i]), vertices.size());
      if (is_new)
        vertices.emplace_back(place(c, mesh.position(c, i)));
      cells[c].vertices[i] = entry->second;
    }
  triangulation.create_triangulation(vertices, cells, {});
}

/// The node of deal.II's quadratic shape function k of a cell, among the vertices and then the middles of the edges.
/// Its line k runs from vertex k to the next, and so faces the previous one.
inline Index quadratic_node(const Mesh &mesh, const CellIndex cell, const unsigned int k)
{
  return k < 3 ? mesh.cells()[cell].vertices[k] : mesh.n_vertices() + mesh.edge_of(cell, previous(k - 3));
}
}
