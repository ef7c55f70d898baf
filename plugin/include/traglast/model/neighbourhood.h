#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// How far it is from a bar, at right angles to it.
struct Room
{
  /// To where the concrete of its plane ends.
  double to_edge = 0;
  /// To the next bonded bar that runs within 30 degrees of it. Infinite if the edge comes first.
  double to_bar = 0;
  /// That bar.
  std::optional<BarIndex> neighbour = {};
};

/// What lies beside the bars of a model, which must outlive it.
class Neighbourhood
{
public:
  explicit Neighbourhood(const Model &model);

  /// From a point of a bar, along a unit direction in a panel's plane.
  Room room_beside(PanelIndex panel, const SpaceVector &point, const SpaceVector &direction) const;
  /// The area of the concrete that a line in a panel's plane cuts.
  double section_of(PanelIndex panel, const Segment &line) const;

private:
  /// A panel and those in its plane.
  struct Sheet
  {
    std::vector<const Panel *> panels;
    std::vector<Segment> edges;
    std::vector<std::pair<Segment, BarIndex>> bars;
  };

  const Panel *panel_at(const Sheet &sheet, const SpaceVector &point) const;

  const Model &model;
  const double tolerance;
  std::vector<Sheet> sheets;
};
}
