#include <traglast/bounds/stress_elements.h>

// A linear traction t does the work L/2 (t0 . v(1/3) + t1 . v(2/3)) on a linear velocity v. So with nodes at
// the third points of an edge, each node's equation is the balance at one end, and a plate feels the right moment.

namespace Traglast
{
StressElements::StressElements(const Mesh &given) : Discretisation(given), nodes_of_edge(given.n_edges())
{
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
  {
    nodes_of_edge[e] = {add_edge_node(e, 1.0 / 3), add_edge_node(e, 2.0 / 3)};
    if (mesh.edges()[e].curve != no_index)
      for (const NodeIndex node : nodes_of_edge[e])
        line_load_shares.push_back({node, e, 0.5});
  }
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    const NodeIndex inside = add_cell_node(c);
    weight_shares.push_back({inside, c, 1});
    for (unsigned int i = 0; i < 3; ++i)
    {
      StressPoint point{c, StressPoint::Kind::in_cell, {{inside, i, 0.5}}};
      for (const unsigned int side : {next(i), previous(i)})
        point.terms.push_back(
          {nodes_of_edge[mesh.edge_of(c, side)][mesh.corners_of({c, side})[0] == i ? 0 : 1], side, 0.5});
      stress_points.push_back(point);
    }
  }
  add_bars(nodes_of_edge);
}

StressField StressElements::field(const Assembly &assembly, const Conic::Solution &solution,
                                  const double tension_allowance) const
{
  StressField field{mesh, assembly.loading, solution.load_factor * assembly.load_factor_scale(), tension_allowance, {},
                    {}};
  field.stresses.resize(mesh.n_cells());
  for (std::size_t p = 0; p < stress_points.size(); ++p)
    field.stresses[p / 3][p % 3] = assembly.stress(mesh.cells()[p / 3].zone, solution.cores[p],
                                                   solution.layer_values.data() + solution.first_layer[p]);
  for (std::size_t b = 0; b < bar_points.size(); b += 3)
  {
    BarForce &bar = field.bar_forces.emplace_back(BarForce{bar_points[b].edge, bar_points[b].slot, {}});
    for (std::size_t k = 0; k < 3; ++k)
      bar.coefficients[k] =
        mesh.model().bars[bar_of(bar_points[b]).bar].yield_force() * solution.stresses[stress_points.size() + b + k][0];
  }
  return field;
}

CellValues StressElements::mismatch(const Conic::Vector &unknowns) const
{
  CellValues result(mesh.n_cells(), 0);
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    std::array<PlaneVector, 3> disagreement;
    for (unsigned int side = 0; side < 3; ++side)
    {
      const std::vector<NodeIndex> &ends = nodes_of_edge[mesh.edge_of(c, side)];
      const std::array<unsigned int, 2> corners = mesh.corners_of({c, side});
      for (unsigned int end = 0; end < 2; ++end)
      {
        const SpaceVector velocity =
          2.0 * motion_of(ends[end], unknowns).velocity - motion_of(ends[1 - end], unknowns).velocity;
        disagreement[corners[end]] += (corners[end] == next(side) ? 1.0 : -1.0) * mesh.frame_of(c).in_plane(velocity);
      }
    }
    result[c] = (disagreement[0].norm() + disagreement[1].norm() + disagreement[2].norm()) *
                std::sqrt(mesh.area_of(c)) * mesh.zone_of(c).thickness;
  }
  return result;
}
}
