#pragma once

#include <traglast/bounds/fields.h>

namespace Traglast
{
/// The dissipation of a mechanism, and then the work on it of each case of its model that has loads or weight.
std::vector<double> works_of(Mechanism mechanism);

/// Work is linear in the loads, so the mechanism of one combination bounds the others from above.
class KnownMechanisms
{
public:
  /// The model must outlive it.
  explicit KnownMechanisms(const Model &model);

  /// With the loading for which it was found. Empty `works` add nothing.
  void add(const Loading &loading, const std::vector<double> &works);

  /// Nothing if the growing loads drive none. A mechanism counts only if it has all plates of the loading.
  std::optional<double> upper_bound_of(const Loading &loading) const;

private:
  struct Known
  {
    std::vector<double> works;
    std::set<LoadCase> plates;
  };

  const Model &model;
  const std::set<LoadCase> cases;
  std::vector<Known> mechanisms;
};
}
