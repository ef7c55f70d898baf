#include <traglast/mesh/loads_in_space.h>
#include <traglast/mesh/subspace.h>

#include <fmt/format.h>

#include <algorithm>

namespace Traglast
{
namespace
{
constexpr double rounding = 1e-3;
constexpr double exactly_nothing = 1e-12;

template <int dim>
dealii::Tensor<1, dim> untaken(const std::vector<Hold<dim>> &holds, const std::vector<dealii::Tensor<1, dim>> &felt,
                               const dealii::Tensor<1, dim> &action)
{
  Subspace<dim> span;
  for (const Hold<dim> &hold : holds)
    span.add(hold.direction);
  span.extend(felt);
  return span.remainder(action);
}

/// The part of a line load that nothing at the curve can take.
SpaceVector untaken(const Layout &layout, const Curve &curve, const SpaceVector &load)
{
  SpaceVector worst =
    curve.fastening.plate == no_index ? untaken(curve.fastening.holds, curve.free_velocities, load) : SpaceVector();
  for (const PlateIndex p : {curve.fastening.plate, curve.fastening.diaphragm})
    for (const SpaceVector &end : {curve.segment.start, curve.segment.end})
      if (p != no_index)
      {
        const Plate &plate = layout.plates[p];
        const Screw rest = untaken(plate.holds, plate.free_motions, plate.action(end, load));
        if (rest.norm() > worst.norm())
          worst = rest.norm() > rounding * load.norm() ? rest.norm() * unit(load) : plate.force_of(rest);
      }
  return worst;
}

bool is_fold(const Model &model, const Curve &curve)
{
  const auto normal_of = [&model](const ZoneIndex zone) { return model.panels[model.zones[zone].panel].frame.normal; };
  return std::any_of(curve.zones.begin(), curve.zones.end(),
                     [&](const ZoneIndex zone)
                     { return cross(normal_of(zone), normal_of(curve.zones.front())).norm() > rounding; });
}

/// Whether the load is left whole, but for rounding.
bool trim(Load &load, const Plate &plate, const std::vector<Hold<6>> &holds)
{
  const Screw action = plate.action(load.point_of_action(), load.force(), load.moment());
  const Screw rest = untaken(holds, plate.free_motions, action);
  if (rest.norm() > exactly_nothing * action.norm())
  {
    load.add(-plate.force_of(rest),
             -plate.moment_of(rest) - cross(plate.centre - load.point_of_action(), plate.force_of(rest)));
  }
  return rest.norm() <= rounding * action.norm();
}

/// For a curve and a load case, in N along the panel's normal.
using CurveWeights = std::map<std::pair<CurveIndex, LoadCase>, double>;

CurveWeights tributary_weights(const Mesh &mesh, const PanelIndex panel, const std::vector<CurveIndex> &bearers)
{
  // The samples are the centres of n x n equal parts of a cell.
  constexpr unsigned int n = 8;
  const std::vector<Curve> &curves = mesh.layout().curves;
  CurveWeights weights;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (unsigned int i = 0; i < n && mesh.zone_of(c).panel == panel; ++i)
      for (unsigned int k = 0; k < 2 * (n - i) - 1; ++k)
      {
        const unsigned int j = k / 2;
        const double offset = k % 2 == 0 ? 1.0 / 3 : 2.0 / 3;
        const SpaceVector point = mesh.position(c, 0) + (i + offset) / n * (mesh.position(c, 1) - mesh.position(c, 0)) +
                                  (j + offset) / n * (mesh.position(c, 2) - mesh.position(c, 0));
        const CurveIndex nearest =
          *std::min_element(bearers.begin(), bearers.end(),
                            [&](const CurveIndex a, const CurveIndex b)
                            { return curves[a].segment.distance_to(point) < curves[b].segment.distance_to(point); });
        weights[{nearest, mesh.model().weight_case_of(mesh.zone_of(c))}] +=
          mesh.area_of(c) / (n * n) * (mesh.model().weight_of(mesh.zone_of(c)) * mesh.frame_of(c).normal);
      }
  return weights;
}
}

void refuse_loads_across_panels(Layout &layout)
{
  std::vector<Load> &loads = layout.model.loads;
  std::vector<bool> is_taken(loads.size(), true);
  for (const Curve &curve : layout.curves)
    for (const LoadIndex l : curve.line_loads)
    {
      const Traction traction = traction_on(curve.segment, loads[l].tractions());
      for (const SpaceVector &end : {traction.at_start, traction.at(curve.segment.end)})
        is_taken[l] = is_taken[l] && untaken(layout, curve, end).norm() <= rounding * end.norm();
      if (is_taken[l] && loads[l].is_even())
        loads[l].add(-length_of(loads[l].line) * untaken(layout, curve, traction.at_start));
    }
  for (const Plate &plate : layout.plates)
    for (const LoadIndex l : plate.loads)
    {
      // A load on a diaphragm has no other plate to take what acts across it.
      std::vector<Hold<6>> holds;
      std::copy_if(plate.holds.begin(), plate.holds.end(), std::back_inserter(holds),
                   [&](const Hold<6> &hold) { return hold.support != no_index || !loads[l].diaphragm(); });
      is_taken[l] = trim(loads[l], plate, holds) && is_taken[l];
    }

  Faults faults;
  for (LoadIndex l = 0; l < loads.size(); ++l)
    if (!is_taken[l])
      faults.add(loads[l].location, fmt::format("'Load {}' acts across the plane of what it lies on, and a membrane "
                                                "carries no such load; apply it in the plane, or on a fold",
                                                loads[l].name));
  faults.refuse_if_any();
}

void pass_weight_to_edges(Layout &layout, const Mesh &mesh)
{
  Model &model = layout.model;
  for (PanelIndex p = 0; p < model.panels.size(); ++p)
  {
    const Panel &panel = model.panels[p];
    const SpaceVector &normal = panel.frame.normal;
    if (std::abs(normal[2]) < exactly_nothing ||
        std::none_of(model.zones.begin(), model.zones.end(),
                     [&](const Zone &zone) { return zone.panel == p && model.weight_of(zone).norm() > 0; }))
      continue;
    std::vector<CurveIndex> bearers;
    for (CurveIndex c = 0; c < layout.curves.size(); ++c)
      if (const Curve &curve = layout.curves[c];
          std::any_of(curve.zones.begin(), curve.zones.end(),
                      [&](const ZoneIndex z) { return model.zones[z].panel == p; }) &&
          untaken(layout, curve, normal).norm() < 1e-9)
        bearers.push_back(c);
    if (bearers.empty() && std::abs(normal[2]) > rounding)
      throw InputError(
        panel.location,
        fmt::format(
          "the weight of 'Panel {}' acts across its plane, and no fold or support takes it; in space gravity is -z",
          panel.name));
    if (!panel.is_slab && std::abs(normal[2]) > rounding &&
        std::none_of(bearers.begin(), bearers.end(),
                     [&](const CurveIndex c) { return is_fold(model, layout.curves[c]); }))
      throw InputError(panel.location,
                       fmt::format("the weight of 'Panel {}' acts across its plane, since in space gravity is -z, and "
                                   "only its bending could carry it. Draw a wall upright, or with points x,y; for a "
                                   "slab whose bending you check yourself, set 'Slab = true'",
                                   panel.name));
    for (const auto &[bearer, weight] : bearers.empty() ? CurveWeights() : tributary_weights(mesh, p, bearers))
    {
      const auto &[c, load_case] = bearer;
      const Segment &segment = layout.curves[c].segment;
      layout.curves[c].line_loads.push_back(static_cast<LoadIndex>(model.loads.size()));
      model.loads.push_back({"",
                             {},
                             {segment.start, segment.end},
                             LineLoad{weight / segment.length() * normal, /*is_self_weight=*/true},
                             load_case});
    }
  }
}
}
