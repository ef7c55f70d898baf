#pragma once

#include <traglast/model/checks.h>
#include <traglast/service/service_readings.h>

namespace Traglast
{
/// Such as `crack width`.
std::string name_of(ServiceQuantity quantity);

struct ServiceResult
{
  ServiceState state;
  /// Nothing if no equilibrium was found.
  std::optional<ServiceReadings> readings = {};
  /// The time limit or the user ended it before its mesh was fine enough.
  bool is_stopped = false;
  /// By how much the last refinement changed the largest values.
  double last_change = 0;
  /// The same state on concrete that has cracked wherever it is stretched, if a limit or a cover asks for that and it
  /// has an equilibrium.
  std::optional<ServiceReadings> cracked = {};
  /// Of a state with limits: whether the bounds show that its loads are carried at all.
  Verdict strength = Verdict::not_established;
  /// Of the state that the readings are of; empty without those.
  Reactions reactions = {};

  /// What a limit is judged on: the crack width at the surface and the steel's stress, both on cracked concrete, and
  /// the other two as they are. Null if it has not been found.
  const ServiceReadings::Peak *judged_peak(ServiceQuantity quantity) const;
  /// Of a quantity that has one, in mm or MPa.
  double limit_of(ServiceQuantity quantity) const;

  /// One for each limit.
  Checks checks(const Model &model) const;
};

/// Puts the loads of a state on the uncracked structure, and lets it crack. Concrete has its cylinder strength and no
/// tension across its cracks, and nothing has a partial factor. The mesh is refined until the largest values settle.
ServiceResult analyse_service(const Mesh &first_mesh, const ServiceState &state, const Budget &budget);
}
