#include <traglast/parallel/overlap.h>

#include <Epetra_Export.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Epetra_MultiVector.h>
#include <Epetra_Util.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>

namespace Traglast
{
namespace
{
Epetra_Map map_of_keys(const Team &team, const std::vector<Overlap::Entry> &entries)
{
  // Epetra finds homes only for keys of 32 bits.
  std::vector<int> keys;
  keys.reserve(entries.size());
  for (const Overlap::Entry &entry : entries)
  {
    if (entry.key >= std::numeric_limits<int>::max())
      throw std::runtime_error("the ranks share too many values for Trilinos's integers; use fewer cells or ranks");
    keys.push_back(static_cast<int>(entry.key));
  }
  return {-1, static_cast<int>(keys.size()), keys.data(), 0, Epetra_MpiComm(team.communicator())};
}
}

/// They are found at the first use, since many overlaps have none.
struct Overlap::Routes
{
  /// Each key has a home on one of the ranks that have it.
  struct WaysHome
  {
    explicit WaysHome(const Epetra_Map &known)
      : known(known), homes(Epetra_Util::Create_OneToOne_Map(known)), ways(known, homes)
    {
    }

    Epetra_Map known;
    Epetra_Map homes;
    Epetra_Export ways;
  };

  /// False if no rank has any entry.
  bool exist(const Team &team)
  {
    if (!std::exchange(are_sought, true) && team.any(!entries.empty()))
      found.emplace(map_of_keys(team, entries));
    return found.has_value();
  }

  Epetra_MultiVector combined(const double *values, const std::size_t width, const Epetra_CombineMode mode) const
  {
    Epetra_MultiVector own(found->known, static_cast<int>(width), false);
    for (std::size_t k = 0; k < width; ++k)
      for (std::size_t i = 0; i < entries.size(); ++i)
        own[static_cast<int>(k)][i] = values[entries[i].position * width + k];
    Epetra_MultiVector at_home(found->homes, static_cast<int>(width));
    at_home.Export(own, found->ways, mode);
    return at_home;
  }

  void combine(double *values, const std::size_t width, const Epetra_CombineMode mode) const
  {
    Epetra_MultiVector own(found->known, static_cast<int>(width), false);
    own.Import(combined(values, width, mode), found->ways, Insert);
    for (std::size_t k = 0; k < width; ++k)
      for (std::size_t i = 0; i < entries.size(); ++i)
        values[entries[i].position * width + k] = own[static_cast<int>(k)][i];
  }

  std::vector<Entry> entries;
  bool are_sought = false;
  std::optional<WaysHome> found = {};
};

Overlap::Overlap(Team team, std::vector<Entry> entries) : ranks(std::move(team))
{
  if (!ranks.is_alone())
    routes = std::make_shared<Routes>(Routes{std::move(entries)});
}

const std::vector<Overlap::Entry> &Overlap::entries() const
{
  static const std::vector<Entry> none;
  return routes ? routes->entries : none;
}

void Overlap::add_up(double *values, const std::size_t width) const
{
  if (routes && width > 0 && routes->exist(ranks))
    routes->combine(values, width, Add);
}

void Overlap::take_largest(std::vector<double> &values) const
{
  if (routes && routes->exist(ranks))
    routes->combine(values.data(), 1, AbsMax);
}

double Overlap::size_of(const std::vector<double> &values) const
{
  const auto size_of_run = [](const double *first, const double *end)
  { return std::transform_reduce(first, end, 0.0, std::plus<>(), [](const double x) { return std::abs(x); }); };
  double size = 0;
  const double *first = values.data();
  for (const Entry &entry : entries())
  {
    size += size_of_run(first, values.data() + entry.position);
    first = values.data() + entry.position + 1;
  }
  size += size_of_run(first, values.data() + values.size());
  if (routes && routes->exist(ranks))
  {
    const Epetra_MultiVector sums = routes->combined(values.data(), 1, Add);
    size += size_of_run(sums[0], sums[0] + sums.MyLength());
  }
  return ranks.sum(size);
}
}
