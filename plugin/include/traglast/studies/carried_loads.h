#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// The cases whose loads have plates, and act.
std::set<LoadCase> cases_with_plates(const Model &model, const Loading &loading);

/// The loads that a structure is proved to carry. They are a convex set that holds zero: safe fields, each scaled by a
/// share, add up to a safe field if the shares add up to at most one.
class CarriedLoads
{
public:
  /// The model must outlive it.
  explicit CarriedLoads(const Model &model) : model(model) {}

  /// That a loading is carried up to a load factor, from zero on.
  void add(const Loading &loading, double factor);

  /// A lower bound on the collapse factor of another loading; zero if nothing follows, also for its held loads. A field
  /// counts only for loads under which all its plates are there.
  double lower_bound_of(const Loading &loading) const;

private:
  /// A safe field carries the `loads` times the `factor`.
  struct SafeField
  {
    LoadCombination loads;
    double factor;
    std::set<LoadCase> plates;
  };

  double largest_factor(const Loading &loading) const;

  const Model &model;
  std::vector<SafeField> fields;
};
}
