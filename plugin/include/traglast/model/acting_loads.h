#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// A force and a moment on a rigid body.
struct PointLoad
{
  SpaceVector point;
  SpaceVector force;
  SpaceVector moment;
};

/// All that acts on a model, with the factors of one combination.
struct ActingLoads
{
  /// For each load, on each piece of its line; none if a rigid body carries it.
  std::vector<std::vector<Traction>> on_lines;
  /// For each load, on its plate or its diaphragm; zero if it has none.
  std::vector<PointLoad> on_bodies;
  /// For each zone, its weight per area.
  std::vector<SpaceVector> on_zones;
  /// The summed forces of the tendons before the concrete shortens. No factor scales them.
  double prestress = 0;
};

ActingLoads loads_under(const Model &model, const LoadCombination &combination);

/// The same for what is no force.
struct Imposed
{
  std::vector<FreeStrain> in_panels;
  /// For each support.
  std::vector<SpaceVector> settlements;
};

Imposed imposed_under(const Model &model, const LoadCombination &combination);
}
