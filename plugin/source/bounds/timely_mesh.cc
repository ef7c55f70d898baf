#include <traglast/bounds/timely_mesh.h>

namespace Traglast
{
Mesh first_mesh_in_time(const Model &model, const Budget &clock, const Team &team, const Audience audience)
{
  constexpr double least_seconds = 2;
  const std::optional<double> limit = model.analysis.time_limit;
  std::optional<Mesh> mesh;
  try
  {
    mesh = first_mesh(
      model, [&] { return limit && clock.seconds() > std::max(*limit, least_seconds); }, team, audience);
  }
  catch (const OutOfTime &)
  {
    mesh.reset();
  }
  // Before its first look at the clock, a solve on more cells would overrun the limit by far.
  constexpr Index most_cells_when_late = 50000;
  if (team.any(!mesh || (limit && clock.seconds() > *limit && mesh->n_cells() > most_cells_when_late)))
    throw OutOfTime();
  return *mesh;
}
}
