#pragma once

#include <traglast/bounds/fields.h>

#include <functional>

namespace Traglast
{
/// A load that nothing but the tension allowance would carry.
struct UncarriedLoad
{
  /// Such as `'Load lifting eye'`.
  std::string description;
  /// On which it works, and which dissipate next to nothing.
  std::vector<Mechanism> mechanisms;
};

/// Beside large loads, a small one hides in the allowance, and neither bound sees what it does. So each growing load
/// that is small at `load_factor` grows by itself, while the others are held, and the first that has no strength is
/// returned.
std::optional<UncarriedLoad> find_uncarried_load(const Mesh &mesh, const Loading &loading, double load_factor,
                                                 const std::function<bool()> &cancelled);

/// The description of the only one of several growing loads that does work on a mechanism; or else empty.
std::string load_that_drives(const Mechanism &mechanism);
}
