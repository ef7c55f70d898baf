#include <traglast/bounds/vertex_moves.h>

#include <algorithm>

namespace Traglast
{
namespace
{
/// Derivatives with respect to the freedoms of the vertices, for a given motion of a node.
class Derivatives
{
public:
  Derivatives(const Discretisation &discretisation, const Assembly &assembly,
              const std::vector<VertexFreedom> &freedoms)
    : discretisation(discretisation), mesh(discretisation.mesh), assembly(assembly), freedoms(freedoms)
  {
  }

  /// Calls `take(vertex, freedom, change of strain)`.
  template <typename Receiver>
  void of_strain(const StressPoint &point, const StrainTerm &term, const Motion &motion, const Receiver &take) const
  {
    const Cell &cell = mesh.cells()[point.cell];
    const Frame &frame = mesh.frame_of(point.cell);
    const PlaneVector velocity = term.weight * frame.in_plane(motion.velocity);
    for (const auto &[corner, sign] : {std::pair(previous(term.side), 1.0), std::pair(next(term.side), -1.0)})
    {
      const VertexIndex v = cell.vertices[corner];
      for (std::size_t k = 0; k < freedoms[v].size(); ++k)
        take(v, k, assembly.strain(cell.zone, point.kind, sign * frame.to_the_right_of(freedoms[v][k]), velocity));
    }
    of_velocity(term.node, motion,
                [&](const VertexIndex v, const std::size_t k, const SpaceVector &change)
                {
                  take(v, k,
                       assembly.strain(cell.zone, point.kind, term.weight * mesh.normal_of(point.cell, term.side),
                                       frame.in_plane(change)));
                });
  }

  /// Calls `take(vertex, freedom, change of work)` for a share of a line load, which changes by `rise` from the first
  /// end of its edge to the second.
  template <typename Receiver>
  void of_line_load(const LoadShare &share, const SpaceVector &load, const SpaceVector &rise, const Motion &motion,
                    const Receiver &take) const
  {
    const Segment segment = mesh.segment_of(share.edge_or_cell);
    for (unsigned int end = 0; end < 2; ++end)
    {
      const VertexIndex v = mesh.edges()[share.edge_or_cell].vertices[end];
      const SpaceVector change = end == 0 ? (1 - share.place) * rise - load : share.place * rise + load;
      for (std::size_t k = 0; k < freedoms[v].size(); ++k)
        take(v, k, share.weight * (segment.tangent() * freedoms[v][k]) * (change * motion.velocity));
    }
    of_velocity(share.node, motion,
                [&](const VertexIndex v, const std::size_t k, const SpaceVector &change)
                { take(v, k, share.weight * segment.length() * (load * change)); });
  }

  /// The same for what a term gives to the rate of a line point.
  template <typename Receiver>
  void of_line_term(const LinePoint &point, const LineTerm &term, const Motion &motion, const Receiver &take) const
  {
    if (term.edge != no_index)
      of_line_load({term.node, term.edge, point.strength / assembly.force}, term.direction, {}, motion, take);
  }

  /// The same for a share of self-weight.
  template <typename Receiver>
  void of_weight(const LoadShare &share, const SpaceVector &load, const Motion &motion, const Receiver &take) const
  {
    const CellIndex c = share.edge_or_cell;
    for (unsigned int i = 0; i < 3; ++i)
    {
      const VertexIndex v = mesh.cells()[c].vertices[i];
      for (std::size_t k = 0; k < freedoms[v].size(); ++k)
        take(v, k,
             -0.5 * share.weight * (mesh.normal_of(c, i) * mesh.frame_of(c).in_plane(freedoms[v][k])) *
               (load * motion.velocity));
    }
  }

  /// Calls `visit(node, is_own, differentiate)` for each share of a load that is not zero. `differentiate(motion,
  /// take)` is as above.
  template <typename Visitor>
  void for_each_load(const double load_factor, const Visitor &visit) const
  {
    for (const LoadShare &share : discretisation.line_load_shares)
    {
      const CurveIndex curve = mesh.edges()[share.edge_or_cell].curve;
      const Segment edge = mesh.segment_of(share.edge_or_cell);
      const Traction &held = assembly.held.on_curves[curve];
      const SpaceVector rise = ((edge.end - edge.start) * held.line.tangent()) *
                               (held.slope + load_factor * assembly.growing.on_curves[curve].slope);
      if (const SpaceVector load =
            assembly.held.line_load_of(mesh, share) + load_factor * assembly.growing.line_load_of(mesh, share);
          load.norm_square() + rise.norm_square() > 0)
        visit(share.node, mesh.is_own_edge(share.edge_or_cell),
              [&](const Motion &motion, const auto &take) { of_line_load(share, load, rise, motion, take); });
    }
    for (const LoadShare &share : discretisation.weight_shares)
    {
      const ZoneIndex zone = mesh.cells()[share.edge_or_cell].zone;
      if (const SpaceVector load = assembly.held.on_zones[zone] + load_factor * assembly.growing.on_zones[zone];
          load.norm_square() > 0)
        visit(share.node, mesh.is_own(share.edge_or_cell),
              [&](const Motion &motion, const auto &take) { of_weight(share, load, motion, take); });
    }
  }

private:
  /// A node that slides along a spinning plate changes its velocity.
  template <typename Receiver>
  void of_velocity(const NodeIndex index, const Motion &motion, const Receiver &take) const
  {
    const Node &node = discretisation.nodes[index];
    if (node.plate_edge != no_index)
      for (unsigned int end = 0; end < 2; ++end)
      {
        const VertexIndex v = mesh.edges()[node.plate_edge].vertices[end];
        for (std::size_t k = 0; k < freedoms[v].size(); ++k)
          take(v, k, (end == 0 ? 1 - node.share : node.share) * cross(motion.spin, freedoms[v][k]));
      }
  }

  const Discretisation &discretisation;
  const Mesh &mesh;
  const Assembly &assembly;
  const std::vector<VertexFreedom> &freedoms;
};
}

StressMoves::StressMoves(const Discretisation &discretisation, const Assembly &assembly,
                         const Conic::Solution &solution, std::vector<VertexFreedom> of_vertices, const double reach,
                         const double cost, Conic::Programme &programme)
  : freedoms(std::move(of_vertices)), first_point(programme.n_points())
{
  for (VertexFreedom &of_vertex : freedoms)
    for (SpaceVector &freedom : of_vertex)
      freedom *= reach;

  std::vector<std::vector<Conic::Column>> columns(freedoms.size());
  const Mesh &mesh = discretisation.mesh;
  const auto add = [&](const VertexIndex v, const std::size_t k, const Conic::Index unknown, const double force)
  {
    if (!mesh.is_own({Entity::vertex, v}))
      return;
    std::vector<Conic::Column> &own = columns[v];
    if (own.empty() || own.back().unknown != unknown)
      own.push_back({unknown, {}});
    own.back().strain[k] += force;
  };
  const Derivatives derivatives(discretisation, assembly, freedoms);
  for (std::size_t p = 0; p < discretisation.stress_points.size(); ++p)
    for (const StrainTerm &term : discretisation.stress_points[p].terms)
      for (const NodeMode &mode : discretisation.modes_of(term.node))
        derivatives.of_strain(discretisation.stress_points[p], term, mode.motion,
                              [&](const VertexIndex v, const std::size_t k, const Conic::Triple &strain)
                              { add(v, k, mode.unknown, Conic::dot(strain, solution.stresses[p])); });
  for (std::size_t p = 0; p < discretisation.line_points.size(); ++p)
  {
    const double stress = solution.stresses[discretisation.stress_points.size() + p][0];
    for (const LineTerm &term : discretisation.line_points[p].terms)
      for (const NodeMode &mode : discretisation.modes_of(term.node))
        derivatives.of_line_term(discretisation.line_points[p], term, mode.motion,
                                 [&](const VertexIndex v, const std::size_t k, const double rate)
                                 { add(v, k, mode.unknown, rate * stress); });
  }
  derivatives.for_each_load(solution.load_factor,
                            [&](const NodeIndex node, bool /*is_own*/, const auto &differentiate)
                            {
                              for (const NodeMode &mode : discretisation.modes_of(node))
                                differentiate(mode.motion, [&](const VertexIndex v, const std::size_t k,
                                                               const double work) { add(v, k, mode.unknown, -work); });
                            });

  programme.sets.push_back({{}, {{{1, 0, 0}, -1, 1, cost}, {{0, 1, 0}, -1, 1, cost}}, {}});
  for (VertexIndex v = 0; v < columns.size(); ++v)
    programme.add_point(static_cast<Conic::Index>(programme.sets.size() - 1), columns[v],
                        mesh.is_own({Entity::vertex, v}));
  if (cost > 0)
    programme.volumes.assign(programme.n_points(), 1);
}

std::vector<SpaceVector> StressMoves::moves(const Conic::Solution &solution) const
{
  std::vector<SpaceVector> result(freedoms.size());
  for (VertexIndex v = 0; v < freedoms.size(); ++v)
    for (std::size_t k = 0; k < freedoms[v].size(); ++k)
      result[v] += solution.stresses[first_point + v][k] * freedoms[v][k];
  return result;
}

VelocityMoves::VelocityMoves(const Discretisation &discretisation, const Assembly &assembly,
                             const Conic::Solution &solution, const std::vector<double> &stiffnesses,
                             Conic::Programme &programme)
  : freedoms(freedoms_of(discretisation.mesh))
{
  const Conic::Programme plain = programme;
  const Mesh &mesh = discretisation.mesh;
  std::vector<Entity> homes = discretisation.homes_of_unknowns();
  programme.unknown_springs.assign(plain.n_unknowns(), 0);
  for (VertexIndex v = 0; v < freedoms.size(); ++v)
  {
    first_unknown.push_back(static_cast<Conic::Index>(programme.unknown_springs.size()));
    programme.unknown_springs.insert(programme.unknown_springs.end(), freedoms[v].size(),
                                     mesh.is_own({Entity::vertex, v}) ? stiffnesses[v] : 0);
    homes.insert(homes.end(), freedoms[v].size(), {Entity::vertex, v});
  }
  programme.shared_unknowns = overlap_of(mesh, homes);
  programme.held_load.resize(programme.unknown_springs.size(), 0);
  programme.growing_load.resize(programme.unknown_springs.size(), 0);

  const Derivatives derivatives(discretisation, assembly, freedoms);
  programme.set_of_point.clear();
  programme.own_points.clear();
  programme.columns.clear();
  programme.first_column = {0};
  std::vector<Conic::Column> columns;
  for (std::size_t p = 0; p < plain.n_points(); ++p)
  {
    columns.assign(plain.columns.data() + plain.first_column[p], plain.columns.data() + plain.first_column[p + 1]);
    const bool is_own = plain.is_own(static_cast<Conic::Index>(p));
    if (is_own && p < discretisation.stress_points.size())
      for (const StrainTerm &term : discretisation.stress_points[p].terms)
        derivatives.of_strain(discretisation.stress_points[p], term,
                              discretisation.motion_of(term.node, solution.velocities),
                              [&](const VertexIndex v, const std::size_t k, const Conic::Triple &strain) {
                                columns.push_back({first_unknown[v] + static_cast<Conic::Index>(k), strain});
                              });
    if (is_own && p >= discretisation.stress_points.size())
    {
      const LinePoint &point = discretisation.line_points[p - discretisation.stress_points.size()];
      for (const LineTerm &term : point.terms)
        derivatives.of_line_term(point, term, discretisation.motion_of(term.node, solution.velocities),
                                 [&](const VertexIndex v, const std::size_t k, const double rate) {
                                   columns.push_back({first_unknown[v] + static_cast<Conic::Index>(k), {rate, 0, 0}});
                                 });
    }
    programme.add_point(plain.set_of_point[p], columns, is_own);
  }
  derivatives.for_each_load(solution.load_factor,
                            [&](const NodeIndex node, const bool is_own, const auto &differentiate)
                            {
                              if (is_own)
                                differentiate(discretisation.motion_of(node, solution.velocities),
                                              [&](const VertexIndex v, const std::size_t k, const double work)
                                              { programme.held_load[first_unknown[v] + k] += work; });
                            });
}

std::vector<SpaceVector> VelocityMoves::moves(const Conic::Solution &solution) const
{
  constexpr double farthest = 0.5;
  std::vector<SpaceVector> result(freedoms.size());
  for (VertexIndex v = 0; v < freedoms.size(); ++v)
    for (std::size_t k = 0; k < freedoms[v].size(); ++k)
      result[v] += std::clamp(solution.velocities[first_unknown[v] + k], -farthest, farthest) * freedoms[v][k];
  return result;
}
}
