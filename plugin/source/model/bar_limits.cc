#include <traglast/model/bar_limits.h>
#include <traglast/model/edges.h>

namespace Traglast
{
BarLimits::BarLimits(const Model &model, const CrushingFlow &crushing_flow) : model(model)
{
  // In N/mm: more than any concrete takes, and finite so that a length of zero gives nothing.
  constexpr double ample_flow = 1e30;
  // Concrete takes at most fc under a plate, and fc / 2 in shear on either side of a bar.
  const auto flow_at = [&](const SpaceVector &point) { return crushing_flow ? crushing_flow(point) : ample_flow; };
  for (const Bar &bar : model.bars)
  {
    Anchorage &anchorage =
      anchorages.emplace_back(Anchorage{std::min(flow_at(bar.end(0)), flow_at(bar.end(1))), length_of(bar.path), {}});
    auto &[in_tension, in_compression] = anchorage.held;
    for (unsigned int end = 0; end < 2; ++end)
    {
      const bool is_held = bar.is_loop() || holds_bar_end(model, bar.end(end));
      in_compression[end] = is_held ? bar.yield_force() : flow_at(bar.end(end)) * bar.ends[end].plate_width;
      in_tension[end] = std::max(in_compression[end], bar.ends[end].share * bar.yield_force());
    }
  }
  // Each pass goes at least one bar farther along a chain.
  std::size_t n_passes = 1;
  while (pass_on_through_couplers() && n_passes < model.bars.size())
    ++n_passes;
}

bool BarLimits::pass_on_through_couplers()
{
  bool has_gained = false;
  for (BarIndex b = 0; b < model.bars.size(); ++b)
    for (const BarIndex other : model.bars[b].coupled_to)
      for (const auto &[end, other_end] : model.meeting_ends(b, other))
        for (const auto &[held, at, by, far_end] :
             {std::tuple(b, end, other, 1 - other_end), std::tuple(other, other_end, b, 1 - end)})
          for (std::size_t sense = 0; sense < 2; ++sense)
          {
            const double force = std::min(model.bars[by].yield_force(), anchorages[by].held[sense][far_end] +
                                                                          bond_between(by, 0, anchorages[by].length));
            double &own = anchorages[held].held[sense][at];
            has_gained = has_gained || force > own;
            own = std::max(own, force);
          }
  return has_gained;
}

double BarLimits::bond_between(const BarIndex bar, const double from, const double to) const
{
  const double by_concrete = anchorages[bar].flow * std::max(to - from, 0.0);
  const Bar &own = model.bars[bar];
  return own.bond_strength ? std::min(own.bond_between(from, to), by_concrete) : by_concrete;
}

double BarLimits::largest_force(const BarIndex bar, const double from, const double to, const BarSense sense) const
{
  const std::array<double, 2> &held = anchorages[bar].held[static_cast<std::size_t>(sense)];
  return std::min({model.bars[bar].yield_force(), held[0] + bond_between(bar, 0, from),
                   held[1] + bond_between(bar, to, anchorages[bar].length)});
}

double BarLimits::anchorage_length(const BarIndex bar, const unsigned int end) const
{
  const Bar &own = model.bars[bar];
  const double rest = own.yield_force() - anchorages[bar].held[static_cast<std::size_t>(BarSense::tension)][end];
  const double bond = own.bond_strength ? std::min(own.bond(), anchorages[bar].flow) : anchorages[bar].flow;
  return rest > 0 && bond > 0 ? rest / bond : 0;
}
}
