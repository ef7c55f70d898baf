#include <traglast/mesh/layout.h>
#include <traglast/mesh/subspace.h>

namespace Traglast
{
Screw Plate::action(const SpaceVector &point, const SpaceVector &force, const SpaceVector &moment) const
{
  const SpaceVector turning = (cross(point - centre, force) + moment) / radius;
  Screw screw;
  for (unsigned int i = 0; i < 3; ++i)
  {
    screw[i] = force[i];
    screw[3 + i] = turning[i];
  }
  return screw;
}

SupportIndex Plate::support() const
{
  for (const Hold<6> &hold : holds)
    if (hold.support != no_index)
      return hold.support;
  return no_index;
}

Screw Plate::load_of(const ActingLoads &acting) const
{
  Screw sum;
  for (const LoadIndex l : loads)
    sum += action(acting.on_bodies[l].point, acting.on_bodies[l].force, acting.on_bodies[l].moment);
  return sum;
}

SpaceVector Plate::force_of(const Screw &action) const { return space_vector(action[0], action[1], action[2]); }

SpaceVector Plate::moment_of(const Screw &action) const
{
  return space_vector(action[3], action[4], action[5]) * radius;
}

SpaceVector Plate::spin_of(const Screw &motion) const { return space_vector(motion[3], motion[4], motion[5]) / radius; }

SpaceVector Plate::velocity_at(const Screw &motion, const SpaceVector &point) const
{
  return space_vector(motion[0], motion[1], motion[2]) + cross(spin_of(motion), point - centre);
}

bool Fastening::grips(const SpaceVector &direction) const
{
  return plate != no_index || free_velocities({direction}).empty();
}

std::vector<SpaceVector> Fastening::free_velocities(const std::vector<SpaceVector> &felt) const
{
  Subspace<3> span;
  for (const Hold<3> &hold : holds)
    span.add(hold.direction);
  return span.extend(felt);
}
}
