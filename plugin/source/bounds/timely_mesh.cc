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
    mesh = first_mesh(model, [&] { return limit && clock.seconds() > std::max(*limit, least_seconds); }, team, audience);
  }
  catch (const OutOfTime &)
  {
    mesh.reset();
  }
  if (team.any(!mesh))
    throw OutOfTime();
  return *mesh;
}
}
