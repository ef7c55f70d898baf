#pragma once

#include <traglast/model/model.h>
#include <traglast/strut_and_tie/strip.h>

namespace Traglast::Truss
{
/// For each zone, the force that a band carries on a unit of its width.
using Flows = std::vector<double>;

struct Border
{
  Segment line;
  std::array<ZoneIndex, 2> zones;
};

/// Zones of a model that its panels do not draw, as a field of strength has them.
struct ZoneMap
{
  /// Of a point in the concrete.
  std::function<ZoneIndex(const SpaceVector &)> zone_at;
  std::vector<Border> borders;
};

/// The concrete of a planar model, as struts and bands of smeared steel meet it. The model and the map must
/// outlive it.
class ConcreteBody
{
public:
  ConcreteBody(const Model &model, double reach, const ZoneMap *map);

  /// Points closer than this are one node.
  double reach() const { return node_reach; }
  /// Twice the area over the perimeter: about the depth of a beam.
  double depth() const { return typical_depth; }
  /// The concrete lies to their left.
  const std::vector<Segment> &edges() const { return edge_pieces; }
  const Path &reentrant_corners() const { return corners; }
  /// The straight pieces of supports, of loads, and of bars that lie on an edge.
  const std::vector<Segment> &bearings() const { return bearing_pieces; }
  /// Null outside the concrete.
  const Zone *zone_at(const SpaceVector &point) const;
  bool holds(const Segment &axis) const;
  /// The parts of the endless line through a segment that lie in the concrete or on its edge.
  std::vector<Segment> pieces_of(const Segment &line) const;
  /// From a point to the nearest edge along a line through it, either way.
  double room_at(const SpaceVector &point, const SpaceVector &direction) const;
  /// Half the width of the widest band about the axis that lies in the concrete. A band may run out through a bearing
  /// on which it ends.
  double clearance(const Segment &axis) const;

  struct Band
  {
    double flow = 0;
    double width = 0;

    double force() const { return flow * width; }
  };
  /// The strongest up to a width. All of it has the flow of its weakest zone.
  Band band_of(const Segment &axis, double widest, const Flows &flows) const;
  /// The edges and the borders of weaker zones beside a band, and the edges within a margin beyond its ends.
  std::vector<Segment> obstacles_of(const Segment &axis, double margin, double flow, const Flows &flows) const;

  const Flows &crushing_flows() const { return crushing; }

  /// A point that stands for a part of a zone.
  struct WeightSample
  {
    SpaceVector point;
    double area;
    const Zone *zone;
  };

  /// Empty if nothing has weight.
  const std::vector<WeightSample> &weights() const { return weight_samples; }

  const Model &model;

private:
  void find_edges_and_borders();
  void add_bearing(const Segment &piece);
  void sample_weight();
  ZoneIndex number_of(const Zone &zone) const { return static_cast<ZoneIndex>(&zone - model.zones.data()); }
  /// The bearings on which the axis ends.
  std::vector<Segment> outlets_of(const Segment &axis) const;
  bool lies_on(const std::vector<Segment> &lines, const Segment &edge) const;

  const ZoneMap *map;
  double tolerance;
  double node_reach;
  double typical_depth = 0;
  Flows crushing;
  std::vector<Segment> edge_pieces;
  Path corners;
  std::vector<Border> borders;
  std::vector<Segment> bearing_pieces;
  std::vector<WeightSample> weight_samples;
};
}
