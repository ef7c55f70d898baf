#pragma once

#include <traglast/parallel/team.h>

namespace Traglast
{
/// Those entries of a rank's array that other ranks have too. Trilinos moves their values between the ranks that have
/// them, and adds in a fixed order. All ranks of the team make the same calls.
class Overlap
{
public:
  struct Entry
  {
    std::size_t position;
    /// The same on all ranks that have the entry. Trilinos's directory takes room for each number up to the largest.
    long long key;

    bool operator==(const Entry &other) const { return position == other.position && key == other.key; }
  };

  /// Of a process that is alone.
  Overlap() = default;
  /// The positions rise, and no rank has a key twice.
  Overlap(Team team, std::vector<Entry> entries);

  const Team &team() const { return ranks; }
  const std::vector<Entry> &entries() const;

  /// Each entry gets the sum of its values on all ranks. A value is made of doubles.
  template <typename Value>
  void add_up(std::vector<Value> &values) const
  {
    add_up(reinterpret_cast<double *>(values.data()), Team::doubles_in<Value>);
  }
  /// The same, for values of `width` numbers each.
  void add_up(double *values, std::size_t width) const;
  /// For values that are not negative.
  void take_largest(std::vector<double> &values) const;
  /// Each entry gets the value of the rank on which `gives(position)` holds, or zero if there is none.
  template <typename Value, typename Test>
  void spread(std::vector<Value> &values, const Test &gives) const
  {
    for (const Entry &entry : entries())
      if (!gives(entry.position))
        values[entry.position] = Value();
    add_up(values);
  }
  /// The sum of the magnitudes of the added-up values, over the whole team. Each entry counts once.
  double size_of(const std::vector<double> &values) const;

private:
  struct Routes;

  Team ranks;
  std::shared_ptr<Routes> routes;
};
}
