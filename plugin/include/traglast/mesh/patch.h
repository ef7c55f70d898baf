#pragma once

#include <traglast/mesh/layout.h>
#include <traglast/parallel/overlap.h>

namespace Traglast
{
/// What a number belongs to. The first three kinds are of a mesh, and the others of its layout.
struct Entity
{
  enum Kind : unsigned int
  {
    cell,
    edge,
    vertex,
    joint,
    plate,
    contact
  };
  static constexpr std::size_t n_kinds_of_mesh = 3;

  Kind kind;
  Index index;
};

/// Where the part of a mesh that one rank has stands in the whole. The part keeps the order of the whole.
///
/// Besides its own cells it has a halo: all cells at their vertices, and all at the edges of a bend or a pad that they
/// touch. So nothing is missing around an own cell, edge or vertex.
struct MeshPatch
{
  struct Standing
  {
    /// In the whole mesh.
    Index number = 0;
    /// Among the entities that several ranks have; `no_index` if this one alone does.
    Index shared_number = no_index;
    Rank owner = 0;
    /// False for an edge that lacks a side here.
    bool is_complete = true;
  };

  /// For each kind of entity.
  std::array<std::vector<Standing>, Entity::n_kinds_of_mesh> standings;
  std::array<Overlap, Entity::n_kinds_of_mesh> overlaps = {};
  Index n_shared = 0;
  /// Cells within this distance of an own one have all around them too.
  double reach = 0;
};
}
