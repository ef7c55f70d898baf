#include <traglast/bounds/stand_in.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/mesh/first_mesh.h>

namespace Traglast
{
std::optional<Mesh> stand_in_for(const Mesh &mesh, const Stage &stage, const Index least_cells)
{
  constexpr double growth_of_sides = 4;
  if (const Model &model = mesh.model(); mesh.n_all_cells() < least_cells || model.analysis.adapt ||
                                         !model.analysis.mesh_size || model.given_cells || model.follows_strain())
    return std::nullopt;
  Model model = mesh.model();
  model.analysis.mesh_size = growth_of_sides * model.analysis.mesh_size.value();
  return with_plates_of({stage}, first_mesh(
                                   model, [] { return false; }, mesh.team(), Audience::leader)
                                   .shared_by(mesh.team()));
}
}
