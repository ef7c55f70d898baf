#pragma once

#include <traglast/truss_finder/truss_sketch.h>

namespace Traglast::Truss
{
/// The struts of a sketch, as far as they are in the way of another between the same nodes.
class StandingStruts
{
public:
  StandingStruts(const Site &site, const TrussSketch &sketch);

  /// As how many members a link counts: one, and more for each stronger strut that it crosses or overlaps.
  double count_of(const Link &link, double force) const;

private:
  struct Strut
  {
    Link link;
    double force;
    Segment axis;
    SpaceVector tangent;
    Strip strip;
  };

  bool overlap_from_node(const Link &link, const Link &other, double room) const;

  Path nodes;
  double reach;
  double width_of_force;
  /// The strongest first.
  std::vector<Strut> struts;
};
}
