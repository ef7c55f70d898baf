#pragma once

#include <traglast/load_path/events.h>

namespace Traglast
{
/// What imposed strains and settlements do to steel at its cracks, where the elements' spread cracks do not show it.
struct Restraint
{
  /// Between ends that are held, cracks form one by one, and few of them take all the stretch. This is the stress in
  /// those; zero if it is no more than that of the elements.
  double stress = 0;
  /// In mm: what steel that is too light to open another crack adds to one by yielding.
  double yielding = 0;
  /// Where it is held along its side, the loads alone give it this stress beyond any prestress, and the restraint adds
  /// this mean strain (EN 1992-3, M.3). Both are zero elsewhere.
  double stress_of_loads = 0;
  double strain = 0;
};

/// A solved state of service.
struct SolvedState
{
  const Specimen &specimen;
  const Increment &increment;
  Reactions reactions;
};

/// For each of the `steel_readings`. The `free` state has the same mesh, loads and cracks, but nothing imposed.
std::vector<Restraint> restraints_of(const SolvedState &state, const SolvedState &free);

/// One step from untouched steel to the strain of a reading.
SteelResponse response_of(const SteelReading &steel);
/// Zero if it is not known.
double diameter_of(const SteelReading &steel, const Specimen &specimen);
}
