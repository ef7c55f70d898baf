#include <traglast/mesh/whole.h>

namespace Traglast
{
namespace
{
std::vector<Index> own_entities(const Mesh &mesh, const Entity::Kind kind)
{
  std::vector<Index> own;
  own.reserve(mesh.n_here(kind));
  for (Index i = 0; i < mesh.n_here(kind); ++i)
    if (mesh.is_own({kind, i}))
      own.push_back(i);
  return own;
}
}

std::vector<CellIndex> each_cell(const Mesh &mesh) { return own_entities(mesh, Entity::cell); }

std::vector<EdgeIndex> each_edge(const Mesh &mesh) { return own_entities(mesh, Entity::edge); }

std::set<std::string> collected_over(const Mesh &mesh, const std::set<std::string> &names)
{
  const std::vector<std::string> all = mesh.team().gather({names.begin(), names.end()}, Audience::everyone);
  return {all.begin(), all.end()};
}
}
