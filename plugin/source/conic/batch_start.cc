#include <traglast/conic/point_batch.h>

// Where the iterate of a PointBatch starts: cold, or near an earlier one.

namespace Traglast::Conic
{
void PointBatch::start_block(const std::size_t block, const Lanes &barrier)
{
  blocks[block].core = {set.centre[0], set.centre[1], set.centre[2]};
  ConeState *cone = cones.data() + block * set.cones.size();
  for (const Cone &shape : set.cones)
  {
    for (std::size_t i = 0; i < shape.size(); ++i)
      cone->slack[i] = shape[i].offset + dot(shape[i].gradient, set.centre);
    cone->multiplier = LorentzCone<largest_cone_dimension>::quotient({barrier, 0.0, 0.0, 0.0}, cone->slack);
    ++cone;
  }
  for (std::size_t k = 0, l = block * set.layers.size(); k < set.layers.size(); ++k, ++l)
  {
    // With a price, the value starts so low that its multiplier can pay it.
    const Lanes without_price = set.layers[k].start * ranges[l].width;
    layers[l].limits[0].slack = without_price / (1.0 + without_price * set.layers[k].price / barrier);
    layers[l].limits[1].slack = ranges[l].width - layers[l].limits[0].slack;
    for (Limit &limit : layers[l].limits)
      limit.multiplier = barrier / limit.slack;
  }
}

void PointBatch::start(const double barrier)
{
  for (std::size_t b = 0; b < blocks.size(); ++b)
    start_block(b, barrier);
}

std::optional<Triple> PointBatch::resumed_core(const BatchIterate &earlier, const std::size_t position,
                                               const double cold_share) const
{
  if (earlier.set.cones.size() != set.cones.size() || earlier.set.layers.size() != set.layers.size())
    return std::nullopt;
  Triple core = set.centre;
  for (std::size_t j = 0; j < 3; ++j)
    core[j] +=
      (1 - cold_share) * (earlier.cores[position / n_lanes][j].values[position % n_lanes] - earlier.set.centre[j]);
  for (const Cone &cone : set.cones)
  {
    const auto value_of = [&](const std::size_t row) { return cone[row].offset + dot(cone[row].gradient, core); };
    if (!(value_of(0) > std::sqrt(value_of(1) * value_of(1) + value_of(2) * value_of(2) + value_of(3) * value_of(3))))
      return std::nullopt;
  }
  return core;
}

void PointBatch::resume_point(const std::size_t own_position, const Triple &core, const BatchIterate &earlier,
                              const std::size_t position, const double cold_share)
{
  const std::size_t block = own_position / n_lanes;
  const std::size_t lane = own_position % n_lanes;
  const auto blend = [&](Lanes &cold, const Lanes &before, const double factor)
  {
    const double warm = factor * before.values[position % n_lanes];
    cold.values[lane] = warm + cold_share * (cold.values[lane] - warm);
  };
  for (std::size_t j = 0; j < 3; ++j)
    blocks[block].core[j].values[lane] = core[j];
  for (std::size_t k = 0, n = set.cones.size(); k < n; ++k)
    for (std::size_t i = 0; i < largest_cone_dimension; ++i)
    {
      ConeState &cone = cones[block * n + k];
      cone.slack[i].values[lane] = set.cones[k][i].offset + dot(set.cones[k][i].gradient, core);
      blend(cone.multiplier[i], earlier.cone_multipliers[position / n_lanes * n + k][i], 1);
    }
  for (std::size_t k = 0, n = set.layers.size(); k < n; ++k)
  {
    const std::size_t first = 2 * (position / n_lanes * n + k);
    const double stretch = ranges[block * n + k].width.values[lane] /
                           (earlier.limit_slacks[first] + earlier.limit_slacks[first + 1]).values[position % n_lanes];
    for (std::size_t side = 0; side < 2; ++side)
    {
      Limit &limit = layers[block * n + k].limits[side];
      blend(limit.slack, earlier.limit_slacks[first + side], stretch);
      blend(limit.multiplier, earlier.limit_multipliers[first + side], set.layers[k].price > 0 ? 1 / stretch : 1);
    }
  }
}

void PointBatch::resume(const Iterate &earlier, const std::function<bool(Index)> &is_fit, const double cold_share,
                        const double cold_barrier, const double barrier)
{
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    std::array<std::optional<Triple>, n_lanes> cores;
    std::array<Iterate::Place, n_lanes> places;
    Lanes barriers;
    for (std::size_t lane = 0; lane < n_lanes; ++lane)
    {
      if (const Index point = blocks[b].points[lane];
          static_cast<std::size_t>(point) < earlier.places.size() && is_fit(point))
      {
        places[lane] = earlier.places[point];
        cores[lane] = resumed_core(earlier.batches[places[lane].batch], places[lane].position, cold_share);
      }
      barriers.values[lane] = cores[lane] ? cold_barrier : barrier;
    }
    start_block(b, barriers);
    for (std::size_t lane = 0; lane < n_lanes; ++lane)
      if (const std::optional<Triple> &core = cores[lane])
        resume_point(b * n_lanes + lane, *core, earlier.batches[places[lane].batch], places[lane].position, cold_share);
  }
}

void PointBatch::keep_in(Iterate &iterate) const
{
  for (std::size_t i = 0; i < n_points; ++i)
    iterate.places[blocks[i / n_lanes].points[i % n_lanes]] = {static_cast<Index>(iterate.batches.size()),
                                                               static_cast<Index>(i)};
  BatchIterate &kept = iterate.batches.emplace_back(BatchIterate{set, {}, {}, {}, {}});
  kept.cores.reserve(blocks.size());
  kept.cone_multipliers.reserve(cones.size());
  kept.limit_slacks.reserve(2 * layers.size());
  kept.limit_multipliers.reserve(2 * layers.size());
  for (const Block &block : blocks)
    kept.cores.push_back(block.core);
  for (const ConeState &cone : cones)
    kept.cone_multipliers.push_back(cone.multiplier);
  for (const LayerState &layer : layers)
    for (const Limit &limit : layer.limits)
    {
      kept.limit_slacks.push_back(limit.slack);
      kept.limit_multipliers.push_back(limit.multiplier);
    }
}
}
