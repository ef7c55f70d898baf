#pragma once

#include <traglast/mesh/locator.h>

namespace Traglast
{
/// A place in a zone, which may lie in the cells of any rank.
struct Visit
{
  SpaceVector place;
  ZoneIndex zone;
};

/// Takes each rank's visitors to the ranks in whose cells they lie. All ranks make the same calls.
class Visits
{
public:
  Visits(const Mesh &mesh, const std::vector<Visit> &visitors);

  /// Where the visitors of all ranks lie in the own cells.
  const std::vector<MeshPoint> &hosts() const { return points; }

  /// From a value for each own visitor, one for each of the hosts.
  template <typename Value>
  std::vector<Value> deliver(const std::vector<Value> &of_visitors) const
  {
    Parcels<Value> outgoing = team.parcels<Value>();
    for (Rank host = 0; host < team.size(); ++host)
      for (const std::size_t visitor : sent[host])
        outgoing[host].push_back(of_visitors[visitor]);
    std::vector<Value> of_hosts;
    for (const std::vector<Value> &parcel : team.exchange(std::move(outgoing)))
      of_hosts.insert(of_hosts.end(), parcel.begin(), parcel.end());
    return of_hosts;
  }

  /// The way back. A visitor that lies in no cell gets nothing.
  template <typename Value>
  std::vector<std::optional<Value>> answer(const std::vector<Value> &of_hosts) const
  {
    Parcels<Value> outgoing = team.parcels<Value>();
    for (Rank guest = 0; guest < team.size(); ++guest)
      outgoing[guest].assign(of_hosts.data() + first_point[guest], of_hosts.data() + first_point[guest + 1]);
    const Parcels<Value> incoming = team.exchange(std::move(outgoing));
    std::vector<std::optional<Value>> answers(n_visitors);
    for (Rank host = 0; host < team.size(); ++host)
      for (std::size_t k = 0; k < sent[host].size(); ++k)
        answers[sent[host][k]] = incoming[host][k];
    return answers;
  }

private:
  Team team;
  std::size_t n_visitors;
  /// For each rank, the own visitors that it hosts, and where its visitors start among the points.
  Parcels<std::size_t> sent;
  std::vector<std::size_t> first_point = {0};
  std::vector<MeshPoint> points;
};

/// Shares out an amount for each cell of one mesh among the cells of another mesh of the same layout and team.
CellValues transfer(const CellValues &amounts, const Mesh &from, const Mesh &to);
}
