#include <traglast/library/stored_path.h>

#include <deal.II/distributed/cell_data_transfer.templates.h>

namespace Traglast
{
namespace
{
constexpr double format_of_stored_path = 1;
/// The format, whether there is a held load, the growing size, and the number of steps.
constexpr std::size_t numbers_of_head = 4;
constexpr std::size_t numbers_of_step = 6;

/// For each active cell. The first number is the count of those that are the path's own, before the cell's history.
using CellNumbers = std::vector<std::vector<double>>;
using CellTransfer = dealii::parallel::distributed::CellDataTransfer<2, 2, CellNumbers>;

struct Attachment
{
  CellNumbers numbers;
  CellTransfer transfer;
};

std::vector<double> packed_steps(const StoredPath &path)
{
  std::vector<double> numbers = {format_of_stored_path, path.has_held_load ? 1.0 : 0.0, path.growing_size,
                                 static_cast<double>(path.steps.size())};
  for (const PathStep &step : path.steps)
    numbers.insert(numbers.end(), {static_cast<double>(step.stage), step.stage_factor, step.load_factor,
                                   step.displacement, step.stage_displacement, step.residual});
  return numbers;
}
}

std::vector<double> StoredPath::packed() const
{
  std::vector<double> numbers = packed_steps(*this);
  for (const CellHistory &cell : histories.all())
    cell.append_to(numbers);
  return numbers;
}

StoredPath StoredPath::unpacked(const std::vector<double> &numbers)
{
  if (numbers.size() < numbers_of_head || numbers[0] != format_of_stored_path ||
      !(numbers[3] >= 0 && numbers[3] * numbers_of_step + numbers_of_head <= static_cast<double>(numbers.size())))
    throw std::runtime_error("the stored load path is damaged, or is that of a later release");
  StoredPath path{std::vector<PathStep>(static_cast<std::size_t>(numbers[3])), numbers[1] != 0, numbers[2], {}};
  std::vector<double>::const_iterator next = numbers.begin() + numbers_of_head;
  for (PathStep &step : path.steps)
  {
    step = {{next[0] != 0 && path.has_held_load ? 1U : 0U, next[1], next[2]}, next[3], next[4], {}, next[5]};
    next += numbers_of_step;
  }
  path.histories = CellHistories(std::vector<double>(next, numbers.end()));
  return path;
}

std::shared_ptr<const void> StoredPath::attach_to(
  const dealii::parallel::distributed::Triangulation<2> &triangulation) const
{
  const std::shared_ptr<Attachment> attachment(
    new Attachment{CellNumbers(triangulation.n_active_cells()), CellTransfer(triangulation, true)});
  // The first cell of each rank has the steps too.
  std::vector<double> own = packed_steps(*this);
  std::map<std::pair<double, double>, const CellHistory *> by_start;
  for (const CellHistory &history : histories.all())
    by_start[{history.span.coarse_cell, history.span.start}] = &history;
  for (const dealii::Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
    if (cell->is_locally_owned())
    {
      const CellSpan span(cell->id());
      const CellHistory *history = by_start[{span.coarse_cell, span.start}];
      if (history == nullptr || !(history->span == span))
        throw std::logic_error("the triangulation is not that of the last reinit");
      std::vector<double> &numbers = attachment->numbers[cell->active_cell_index()] = {static_cast<double>(own.size())};
      numbers.insert(numbers.end(), own.begin(), own.end());
      own.clear();
      history->append_to(numbers);
    }
  attachment->transfer.prepare_for_serialization(attachment->numbers);
  return attachment;
}

StoredPath StoredPath::detached_from(const dealii::parallel::distributed::Triangulation<2> &triangulation)
{
  CellNumbers of_cells(triangulation.n_active_cells());
  CellTransfer(triangulation, true).deserialize(of_cells);
  std::vector<double> own;
  std::vector<double> histories;
  for (const std::vector<double> &numbers : of_cells)
    if (!numbers.empty())
    {
      const std::vector<double>::const_iterator middle =
        numbers.begin() + 1 +
        static_cast<std::ptrdiff_t>(std::clamp(numbers.front(), 0.0, static_cast<double>(numbers.size() - 1)));
      if (own.empty())
        own.assign(numbers.begin() + 1, middle);
      histories.insert(histories.end(), middle, numbers.end());
    }
  const Team team(triangulation.get_communicator());
  const Rank sender = team.rank_of_largest(static_cast<double>(own.size()));
  StoredPath path = unpacked(team.broadcast(std::move(own), sender));
  path.histories = CellHistories(histories);
  return path;
}
}
