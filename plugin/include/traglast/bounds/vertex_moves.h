#pragma once

#include <traglast/bounds/assembly.h>
#include <traglast/conic/solver.h>
#include <traglast/mesh/movement.h>

// The strains of a discretisation are linear in the positions of the vertices, so their derivatives are exact.
// Both classes add the moves of the vertices to a programme, linearised about a solution.

namespace Traglast
{
/// For the lower bound: each vertex is a further point, whose "stresses" are its moves within a trust region.
class StressMoves
{
public:
  /// A move is at most `reach` times a freedom, and a whole one costs `cost / 2` of lambda. Only the leading points of
  /// the solution are read.
  StressMoves(const Discretisation &discretisation, const Assembly &assembly, const Conic::Solution &solution,
              std::vector<VertexFreedom> of_vertices, double reach, double cost, Conic::Programme &programme);

  std::vector<SpaceVector> moves(const Conic::Solution &solution) const;

private:
  std::vector<VertexFreedom> freedoms;
  std::size_t first_point;
};

/// For the upper bound: each move is a further velocity, held by a spring.
class VelocityMoves
{
public:
  /// The springs of vertex v have the stiffness `stiffnesses[v]`. Only the leading unknowns of the solution are read.
  VelocityMoves(const Discretisation &discretisation, const Assembly &assembly, const Conic::Solution &solution,
                const std::vector<double> &stiffnesses, Conic::Programme &programme);

  std::vector<SpaceVector> moves(const Conic::Solution &solution) const;

private:
  std::vector<VertexFreedom> freedoms;
  std::vector<Conic::Index> first_unknown;
};
}
