#pragma once

#include <traglast/load_path/service_readings.h>

namespace Traglast
{
enum class ServiceVerdict
{
  passed,
  failed,
  /// A value is missing that might exceed its limit.
  open
};

/// Such as `crack width`.
std::string name_of(ServiceQuantity quantity);
std::string name_of(ServiceVerdict verdict);

struct ServiceResult
{
  ServiceState state;
  /// Nothing if no equilibrium was found.
  std::optional<ServiceReadings> readings = {};
  /// The time limit or the user ended it before its mesh was fine enough.
  bool is_stopped = false;
  /// By how much the last refinement changed the largest values.
  double last_change = 0;

  /// Nothing without a limit.
  std::optional<ServiceVerdict> verdict_on(ServiceQuantity quantity) const;
  /// The worst over all limits.
  std::optional<ServiceVerdict> verdict() const;
};

/// Puts the loads of a state on the uncracked structure, and lets it crack. Concrete has its cylinder strength and no
/// tension across its cracks, and nothing has a partial factor. The mesh is refined until the largest values settle.
ServiceResult analyse_service(const Mesh &first_mesh, const ServiceState &state, const Budget &budget);
}
