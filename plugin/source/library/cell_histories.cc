#include <traglast/library/cell_histories.h>

#include <boost/range/iterator_range.hpp>

#include <utility>

namespace Traglast
{
namespace
{
const CellSpan &span_of(const CellSpan &span) { return span; }
const CellSpan &span_of(const CellHistory &cell) { return cell.span; }

struct LiesBefore
{
  template <typename First, typename Second>
  bool operator()(const First &first, const Second &second) const
  {
    return span_of(first).lies_before(span_of(second));
  }
};

template <typename Item>
boost::iterator_range<typename std::vector<Item>::const_iterator> overlapping(const std::vector<Item> &items,
                                                                              const CellSpan &span)
{
  return boost::make_iterator_range(std::equal_range(items.begin(), items.end(), span, LiesBefore()));
}

/// A rank of a distributed triangulation is left with about one for each of its coarse cells.
std::vector<CellSpan> runs_among(std::vector<CellSpan> spans)
{
  std::sort(spans.begin(), spans.end(), LiesBefore());
  std::vector<CellSpan> runs;
  for (const CellSpan &span : spans)
    if (!runs.empty() && runs.back().coarse_cell == span.coarse_cell && runs.back().end == span.start)
      runs.back().end = span.end;
    else
      runs.push_back(span);
  return runs;
}

std::vector<CellHistory> histories_in(const std::vector<double> &numbers)
{
  std::size_t position = 0;
  const auto next = [&]
  {
    if (position == numbers.size())
      throw std::runtime_error("the stored histories of the load path end early");
    return numbers[position++];
  };
  const auto next_count = [&] { return static_cast<std::size_t>(next()); };
  const auto next_place = [&] { return dealii::Point<2>{next(), next()}; };
  std::vector<CellHistory> cells;
  while (position < numbers.size())
  {
    CellHistory &cell = cells.emplace_back();
    for (double *value : {&cell.span.coarse_cell, &cell.span.start, &cell.span.end, &cell.diameter})
      *value = next();
    for (std::size_t n_left = next_count(); n_left > 0; --n_left)
    {
      MembraneHistory &history = cell.in_membrane.emplace_back(CellHistory::InMembrane{next_place(), {}}).history;
      for (unsigned int i = 0; i < 3; ++i)
        history.concrete_plastic_strain.access_raw_entry(i) = next();
      for (std::size_t n_layers = next_count(); n_layers > 0; --n_layers)
        history.steel_plastic_strains.push_back(next());
    }
    for (std::size_t n_left = next_count(); n_left > 0; --n_left)
      cell.in_bars.push_back({next_place(), next_count(), next()});
  }
  return cells;
}
}

CellSpan::CellSpan(const dealii::CellId &id) : coarse_cell(static_cast<double>(id.get_coarse_cell_id()))
{
  // A double holds so many digits of the base four.
  constexpr std::size_t most_levels = 26;
  if (id.get_child_indices().size() > most_levels)
    throw std::invalid_argument("a cell has been refined more than 26 times");
  double length = 1;
  for (const std::uint8_t child : id.get_child_indices())
    start += child * (length /= 4);
  end = start + length;
}

void CellHistory::append_to(std::vector<double> &numbers) const
{
  numbers.insert(numbers.end(),
                 {span.coarse_cell, span.start, span.end, diameter, static_cast<double>(in_membrane.size())});
  for (const auto &[place, history] : in_membrane)
  {
    const auto &[concrete, steel] = history;
    numbers.insert(numbers.end(), {place[0], place[1], concrete[0][0], concrete[1][1], concrete[0][1],
                                   static_cast<double>(steel.size())});
    numbers.insert(numbers.end(), steel.begin(), steel.end());
  }
  numbers.push_back(static_cast<double>(in_bars.size()));
  for (const auto &[place, bar, plastic_strain] : in_bars)
    numbers.insert(numbers.end(), {place[0], place[1], static_cast<double>(bar), plastic_strain});
}

CellHistories::CellHistories(std::vector<CellHistory> given) : cells(std::move(given))
{
  std::sort(cells.begin(), cells.end(), LiesBefore());
}

CellHistories::CellHistories(const std::vector<double> &numbers) : CellHistories(histories_in(numbers)) {}

CellHistories CellHistories::dealt_to(std::vector<CellSpan> spans, const Team &team) const
{
  Parcels<CellSpan> wishes = team.parcels<CellSpan>();
  std::fill(wishes.begin(), wishes.end(), runs_among(std::move(spans)));
  wishes = team.exchange(std::move(wishes));
  Parcels<double> outgoing = team.parcels<double>();
  for (std::size_t rank = 0; rank < wishes.size(); ++rank)
  {
    const CellHistory *last = nullptr;
    for (const CellSpan &run : wishes[rank])
      for (const CellHistory &cell : overlapping(cells, run))
        if (std::exchange(last, &cell) != &cell)
          cell.append_to(outgoing[rank]);
  }
  std::vector<double> numbers;
  for (const std::vector<double> &parcel : team.exchange(std::move(outgoing)))
    numbers.insert(numbers.end(), parcel.begin(), parcel.end());
  return CellHistories(numbers);
}

const MembraneHistory *CellHistories::nearest_in_membrane(const CellSpan &span, const dealii::Point<2> &place) const
{
  const MembraneHistory *nearest = nullptr;
  double least = std::numeric_limits<double>::infinity();
  for (const CellHistory &cell : overlapping(cells, span))
    for (const CellHistory::InMembrane &point : cell.in_membrane)
      if (const double distance = place.distance(point.place); distance < std::min(least, cell.diameter))
      {
        least = distance;
        nearest = &point.history;
      }
  return nearest;
}

std::optional<double> CellHistories::nearest_in_bar(const CellSpan &span, const std::size_t bar,
                                                    const dealii::Point<2> &place) const
{
  std::optional<double> nearest;
  double least = std::numeric_limits<double>::infinity();
  for (const CellHistory &cell : overlapping(cells, span))
    for (const CellHistory::InBar &point : cell.in_bars)
      if (point.bar == bar && place.distance(point.place) < least)
      {
        least = place.distance(point.place);
        nearest = point.plastic_strain;
      }
  return nearest;
}
}
