#include <traglast/load_path/shared_state.h>

namespace Traglast
{
namespace
{
/// Whether the cell is cracked, and the angle.
using CrackNumbers = std::array<double, 2>;

std::vector<CrackNumbers> numbers_of_cracks(const Cracks &cracks)
{
  std::vector<CrackNumbers> numbers;
  for (const CrackState &normal : cracks)
    numbers.push_back({normal ? 1.0 : 0.0, normal.value_or(0)});
  return numbers;
}

Cracks cracks_from(const std::vector<CrackNumbers> &numbers)
{
  Cracks cracks;
  for (const auto &[is_cracked, angle] : numbers)
    cracks.push_back(is_cracked > 0 ? CrackState(angle) : CrackState());
  return cracks;
}

/// Each history as equally many numbers: three of the concrete, the count of the layers, and theirs.
class HistoryTable
{
public:
  HistoryTable(const Team &team, const std::vector<MembraneHistory> &histories)
  {
    for (const MembraneHistory &history : histories)
      width = std::max(width, head + history.steel_plastic_strains.size());
    width = static_cast<std::size_t>(team.max(static_cast<double>(width)));
    for (const auto &[concrete, steel] : histories)
    {
      const std::size_t end = numbers.size() + width;
      numbers.insert(numbers.end(),
                     {concrete[0][0], concrete[1][1], concrete[0][1], static_cast<double>(steel.size())});
      numbers.insert(numbers.end(), steel.begin(), steel.end());
      numbers.resize(end, 0);
    }
  }

  std::vector<MembraneHistory> histories() const
  {
    std::vector<MembraneHistory> all;
    for (const double *row = numbers.data(); row != numbers.data() + numbers.size(); row += width)
      all.push_back(
        {plane_tensor(row[0], row[1], row[2]), {row + head, row + head + static_cast<std::size_t>(row[3])}});
    return all;
  }

  static constexpr std::size_t head = 4;
  std::size_t width = head;
  std::vector<double> numbers;
};

std::vector<ListItem> items_of_steel(const DisplacementElements &elements)
{
  std::vector<ListItem> items;
  for (const SteelPoint &point : elements.steel_points)
    items.push_back(point.item);
  return items;
}

Overlap overlap_of_items(const Mesh &mesh, const std::vector<ListItem> &items)
{
  std::vector<Entity> homes(items.size());
  std::transform(items.begin(), items.end(), homes.begin(), [](const ListItem &item) { return item.entity; });
  return overlap_of(mesh, homes);
}
}

void fill_halo_of_cracks(const Mesh &mesh, Cracks &cracks)
{
  std::vector<CrackNumbers> numbers = numbers_of_cracks(cracks);
  fill_halo(mesh, Entity::cell, numbers);
  cracks = cracks_from(numbers);
}

PathState runs_of(const PathState &state, const DisplacementElements &elements)
{
  const Mesh &mesh = elements.mesh;
  HistoryTable table(mesh.team(), state.histories);
  table.numbers = SerialOrder(mesh, elements.items_of_membrane_points()).run_of(table.numbers, table.width);
  PathState runs{SerialOrder(mesh, elements.items_of_unknowns()).run_of(state.unknowns), table.histories(),
                 SerialOrder(mesh, items_of_steel(elements)).run_of(state.bar_plastic_strains)};
  if (mesh.team().any(!state.cracks.empty()))
    runs.cracks = SerialOrder(mesh, Entity::cell).run_of(state.cracks);
  return runs;
}

std::optional<PathState> scattered(const PathState &whole, const DisplacementElements &elements)
{
  const Mesh &mesh = elements.mesh;
  const Team &team = mesh.team();
  if (team.is_alone())
    return fits(whole, elements.body) ? std::optional(whole) : std::nullopt;
  const std::vector<ListItem> membrane_items = elements.items_of_membrane_points();
  const SerialOrder of_unknowns(mesh, elements.items_of_unknowns());
  const SerialOrder of_membrane(mesh, membrane_items);
  const SerialOrder of_steel(mesh, items_of_steel(elements));
  if (team.any(team.is_leader() &&
               (whole.unknowns.size() != of_unknowns.size() || whole.histories.size() != of_membrane.size() ||
                whole.bar_plastic_strains.size() != of_steel.size())))
    return std::nullopt;

  PathState state{of_unknowns.scatter(whole.unknowns), {}, of_steel.scatter(whole.bar_plastic_strains)};
  elements.shared_unknowns().add_up(state.unknowns);
  std::vector<Entity> edges_of_steel;
  for (const SteelPoint &point : elements.steel_points)
    edges_of_steel.push_back({Entity::edge, point.edge});
  overlap_of(mesh, edges_of_steel).add_up(state.bar_plastic_strains);
  HistoryTable table(team, whole.histories);
  table.numbers = of_membrane.scatter(table.numbers, table.width);
  overlap_of_items(mesh, membrane_items).add_up(table.numbers.data(), table.width);
  state.histories = table.histories();
  // A strip on an edge that lacks a side here may lie in other concrete than it does on its own rank.
  for (std::size_t p = 0; p < state.histories.size(); ++p)
    if (!mesh.is_own(membrane_items[p].entity))
      state.histories[p].steel_plastic_strains.resize(
        mesh.zone_of(elements.membrane_points[p].cell).membrane.layers.size());
  if (team.any(!whole.cracks.empty()))
  {
    state.cracks = SerialOrder(mesh, Entity::cell).scatter(whole.cracks);
    fill_halo_of_cracks(mesh, state.cracks);
  }
  return team.any(!fits(state, elements.body)) ? std::nullopt : std::optional(state);
}
}
