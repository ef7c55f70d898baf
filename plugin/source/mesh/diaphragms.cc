#include <traglast/mesh/fastenings.h>
#include <traglast/mesh/subspace.h>

#include <algorithm>
#include <set>

namespace Traglast
{
namespace
{
constexpr double no_component = 1e-9;

class DiaphragmBuilder
{
public:
  DiaphragmBuilder(Layout &layout, const RigidLine &line)
    : layout(layout),
      diaphragm(layout.model.diaphragms[line.owner]),
      normal(line.normal),
      index(static_cast<PlateIndex>(layout.plates.size()))
  {
    Subspace<3> span;
    span.add(normal);
    in_plane = span.extend({space_vector(1, 0, 0), space_vector(0, 1, 0), space_vector(0, 0, 1)});
    plate.centre = centroid_of(diaphragm.line);
    for (const SpaceVector &point : diaphragm.line)
      plate.radius = std::max(plate.radius, (point - plate.centre).norm());
    plate.holds.push_back({no_index, plate.action(plate.centre, normal)});
    for (const SpaceVector &axis : in_plane)
      plate.holds.push_back({no_index, plate.action(plate.centre, {}, plate.radius * axis)});
    for (LoadIndex l = 0; l < layout.model.loads.size(); ++l)
      if (layout.model.loads[l].diaphragm() == line.owner)
        plate.loads.push_back(l);
  }

  void build(const std::vector<CurveIndex> &curves, const std::vector<CurveContacts> &contacts)
  {
    if (curves.empty())
      refuse("does not lie on the concrete; check its points");
    std::set<PlateIndex> riders;
    for (const CurveIndex c : curves)
    {
      take_curve(layout.curves[c]);
      if (layout.curves[c].fastening.plate != no_index)
        riders.insert(layout.curves[c].fastening.plate);
    }
    for (const PlateIndex p : riders)
      take_plate(p);
    for (const CurveIndex c : curves)
      for (const Index corner : contacts[c].corners)
        take_corner(layout.corners[corner].fastening, riders);
    layout.plates.push_back(plate);
  }

private:
  [[noreturn]] void refuse(const std::string &cause) const
  {
    throw InputError(diaphragm.location, "'Diaphragm " + diaphragm.name + "' " + cause);
  }

  SpaceVector flattened(const SpaceVector &vector) const { return vector - (vector * normal) * normal; }

  /// Leaves the holds their parts across the plane, and returns those in it.
  template <int dim, typename Projection>
  std::vector<Hold<dim>> split(std::vector<Hold<dim>> &holds, const Projection &part_in_plane) const
  {
    Subspace<dim> span;
    for (const Hold<dim> &hold : holds)
      span.add(hold.direction);
    std::vector<Hold<dim>> taken;
    for (Hold<dim> &hold : holds)
    {
      taken.push_back({hold.support, part_in_plane(hold.direction)});
      if (span.remainder(taken.back().direction).norm() > no_component)
        refuse("meets 'Support " + layout.model.supports[hold.support].name +
               "', which holds it at a slant; move one of them");
      hold.direction -= taken.back().direction;
    }
    return taken;
  }

  void attach(Fastening &fastening) const
  {
    fastening.diaphragm = index;
    for (const SpaceVector &axis : in_plane)
      fastening.holds.push_back({no_index, axis});
  }

  void take_curve(Curve &curve)
  {
    if (curve.fastening.diaphragm != no_index)
      refuse("shares a line with another diaphragm; let them only touch");
    for (const Hold<3> &hold :
         split(curve.fastening.holds, [this](const SpaceVector &direction) { return flattened(direction); }))
      for (const SpaceVector &end : {curve.segment.start, curve.segment.end})
        plate.holds.push_back({hold.support, plate.action(end, hold.direction)});
    attach(curve.fastening);
  }

  void take_plate(const PlateIndex p)
  {
    for (const Curve &curve : layout.curves)
      if (curve.fastening.plate == p && curve.fastening.diaphragm != index)
        refuse("shares a line with a rigid plate that reaches beyond it; lengthen the diaphragm, or shorten the plate");
    Plate &rider = layout.plates[p];
    const auto part_in_plane = [&](const Screw &action) {
      return rider.action(rider.centre, flattened(rider.force_of(action)), (rider.moment_of(action) * normal) * normal);
    };
    for (const Hold<6> &hold : split(rider.holds, part_in_plane))
      plate.holds.push_back(
        {hold.support, plate.action(rider.centre, rider.force_of(hold.direction), rider.moment_of(hold.direction))});
    plate.loads.insert(plate.loads.end(), rider.loads.begin(), rider.loads.end());
  }

  /// What only touches the diaphragm at a point keeps that point.
  void take_corner(Fastening &fastening, const std::set<PlateIndex> &riders) const
  {
    const bool is_held_in_plane =
      std::any_of(fastening.holds.begin(), fastening.holds.end(),
                  [this](const Hold<3> &hold) { return flattened(hold.direction).norm() > no_component; });
    if (!is_held_in_plane && (fastening.plate == no_index || riders.count(fastening.plate) > 0))
      attach(fastening);
  }

  Layout &layout;
  const Diaphragm &diaphragm;
  SpaceVector normal;
  PlateIndex index;
  std::vector<SpaceVector> in_plane;
  Plate plate;
};
}

void add_diaphragm(Layout &layout, const RigidLine &line, const std::vector<CurveIndex> &curves,
                   const std::vector<CurveContacts> &contacts)
{
  DiaphragmBuilder(layout, line).build(curves, contacts);
}
}
