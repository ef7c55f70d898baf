#include <traglast/bounds/copies.h>

#include <boost/container_hash/hash.hpp>

namespace Traglast
{
namespace
{
/// A hash of the numbers of each entity.
class Digests
{
public:
  explicit Digests(const Mesh &mesh) : mesh(mesh)
  {
    for (const Entity::Kind kind : kinds)
      hashes[kind].resize(mesh.n_here(kind));
  }

  void add(const Entity &entity, const double number)
  {
    boost::hash_combine(hashes[entity.kind][entity.index], number);
  }

  bool agree() const
  {
    // A prime whose small multiples are exact as doubles.
    constexpr std::size_t modulus = 35184372088777;
    bool differ = false;
    for (const Entity::Kind kind : kinds)
    {
      std::vector<double> own;
      std::vector<double> of_owners;
      for (Index i = 0; i < mesh.n_here(kind); ++i)
      {
        own.push_back(static_cast<double>(1 + hashes[kind][i] % modulus));
        of_owners.push_back(mesh.is_own({kind, i}) ? own.back() : 0);
      }
      const bool is_of_mesh = kind <= Entity::vertex;
      is_of_mesh ? overlap_of(mesh, kind).add_up(of_owners) : mesh.team().add_up(of_owners);
      for (Index i = 0; i < own.size(); ++i)
        differ = differ || (own[i] != of_owners[i] && (!is_of_mesh || mesh.patch()->standings[kind][i].is_complete));
    }
    return !mesh.team().any(differ);
  }

private:
  static constexpr std::array<Entity::Kind, 5> kinds = {Entity::cell, Entity::edge, Entity::vertex, Entity::joint,
                                                        Entity::plate};

  const Mesh &mesh;
  std::array<std::vector<std::size_t>, kinds.size()> hashes;
};
}

bool copies_agree(const Mesh &mesh)
{
  if (mesh.patch() == nullptr)
    return true;
  Digests digests(mesh);
  for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
    for (unsigned int i = 0; i < 3; ++i)
      digests.add({Entity::vertex, v}, mesh.vertices()[v][i]);
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    digests.add({Entity::cell, c}, mesh.cells()[c].zone);
    for (unsigned int i = 0; i < 3; ++i)
    {
      digests.add({Entity::cell, c}, mesh.number_of({Entity::vertex, mesh.cells()[c].vertices[i]}));
      digests.add({Entity::cell, c}, mesh.number_of({Entity::edge, mesh.edge_of(c, i)}));
      digests.add({Entity::cell, c}, mesh.cells()[c].curves[i]);
    }
  }
  return digests.agree();
}

bool copies_agree(const StressField &field)
{
  if (field.mesh.patch() == nullptr)
    return true;
  Digests digests(field.mesh);
  visit_stresses(field, [&digests](const ListItem &item, const double number) { digests.add(item.entity, number); });
  const double load_factor = field.mesh.team().broadcast_value(field.load_factor);
  return !field.mesh.team().any(load_factor != field.load_factor) && digests.agree();
}

bool copies_agree(const Mechanism &mechanism)
{
  if (mechanism.mesh.patch() == nullptr)
    return true;
  Digests digests(mechanism.mesh);
  visit_velocities(mechanism,
                   [&digests](const ListItem &item, const double number) { digests.add(item.entity, number); });
  return digests.agree();
}
}
