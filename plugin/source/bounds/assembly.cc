#include <traglast/bounds/assembly.h>

#include <algorithm>

namespace Traglast
{
double reference_force(const Model &model)
{
  double weakest = std::numeric_limits<double>::infinity();
  for (const Zone &zone : model.zones)
    weakest = std::min(weakest, zone.membrane.concrete->strength() * zone.thickness);
  return weakest * std::sqrt(model.area());
}

Conic::Vector load_vector(const Discretisation &discretisation, const ScaledLoads &loads)
{
  const Mesh &mesh = discretisation.mesh;
  Conic::Vector vector(discretisation.n_unknowns(), 0);
  const auto add = [&](const NodeIndex node, const SpaceVector &force)
  {
    for (const NodeMode &mode : discretisation.modes_of(node))
      vector[mode.unknown] += force * mode.motion.velocity;
  };
  for (const LoadShare &share : discretisation.line_load_shares)
    if (mesh.is_own_edge(share.edge_or_cell))
      add(share.node, share.weight * mesh.segment_of(share.edge_or_cell).length() * loads.line_load_of(mesh, share));
  // Weight across a panel is among the line loads, and a node on a fold would feel it again.
  for (const LoadShare &share : discretisation.weight_shares)
  {
    const CellIndex c = share.edge_or_cell;
    const Frame &frame = mesh.frame_of(c);
    if (mesh.is_own(c))
      add(share.node,
          share.weight * mesh.area_of(c) * frame.in_space(frame.in_plane(loads.on_zones[mesh.cells()[c].zone])));
  }
  for (PlateIndex p = 0; p < discretisation.first_unknown_of_plate.size() && mesh.team().is_leader(); ++p)
  {
    Conic::Index unknown = discretisation.first_unknown_of_plate[p];
    for (const Screw &motion : mesh.layout().plates[p].free_motions)
      vector[unknown++] += loads.on_plates[p] * motion;
  }
  return vector;
}

ScaledLoads::ScaledLoads(const Layout &layout, const LoadCombination &combination, const double force)
{
  const ActingLoads acting = loads_under(layout.model, combination);
  for (const Curve &curve : layout.curves)
  {
    Traction &sum = on_curves.emplace_back(Traction{curve.segment});
    for (const LoadIndex l : curve.line_loads)
    {
      const Traction own = traction_on(curve.segment, acting.on_lines[l]);
      sum.at_start += own.at_start / force;
      sum.slope += own.slope / force;
    }
  }
  for (const SpaceVector &weight : acting.on_zones)
    on_zones.push_back(weight / force);
  for (const Plate &plate : layout.plates)
    on_plates.push_back(plate.load_of(acting) / force);
  prestress = acting.prestress / force;
}

SpaceVector ScaledLoads::line_load_of(const Mesh &mesh, const LoadShare &share) const
{
  const Segment edge = mesh.segment_of(share.edge_or_cell);
  return on_curves[mesh.edges()[share.edge_or_cell].curve].at(edge.start + share.place * (edge.end - edge.start));
}

Assembly::Assembly(const Layout &layout, const Loading &loading)
  : loading(loading),
    force(reference_force(layout.model)),
    growing_size(std::max(layout.model.magnitude_of(loading.growing), 1e-200)),
    held(layout, loading.held, force),
    growing(layout, loading.growing, growing_size),
    model(layout.model)
{
  for (const Zone &zone : model.zones)
    zone_scales.push_back(zone.membrane.concrete->strength() * zone.thickness / force);
}

bool Assembly::needs_allowance() const
{
  return std::any_of(model.zones.begin(), model.zones.end(),
                     [](const Zone &zone) { return zone.membrane.lacks_tensile_strength(); });
}

Conic::Index Assembly::set_of(const LinePoint::Kind kind, const BarIndex bar) const
{
  const std::size_t after_zones =
    kind == LinePoint::Kind::bar ? bar : model.bars.size() + (kind == LinePoint::Kind::bond ? 0 : 1);
  return static_cast<Conic::Index>(model.zones.size() + after_zones);
}

Conic::Triple Assembly::strain(const ZoneIndex zone, const StressPoint::Kind kind, const PlaneVector &normal,
                               const PlaneVector &velocity) const
{
  const PlaneVector g = zone_scales[zone] * normal;
  if (kind == StressPoint::Kind::slip)
    return {g[0] * velocity[1] - g[1] * velocity[0], 0, 0};
  return {g[0] * velocity[0] + g[1] * velocity[1], g[0] * velocity[0] - g[1] * velocity[1],
          g[0] * velocity[1] + g[1] * velocity[0]};
}

MembraneStress Assembly::stress(const ZoneIndex zone, const Conic::Triple &core, const double *layer_values) const
{
  const Membrane &membrane = model.zones[zone].membrane;
  const double strength = membrane.concrete->strength();
  MembraneStress parts{strength * plane_tensor(core[0] + core[1], core[0] - core[1], core[2]), {}};
  for (const SteelLayer &layer : membrane.layers)
    parts.steel.push_back(layer.ratio > 0 ? strength * *layer_values++ / layer.ratio : 0);
  return parts;
}

Conic::Programme Assembly::programme(const Discretisation &discretisation, const double tension_allowance) const
{
  const Mesh &mesh = discretisation.mesh;
  Conic::Programme programme;
  programme.shared_unknowns = discretisation.shared_unknowns();
  programme.shared_points = discretisation.shared_points;
  programme.linear_solver = model.analysis.linear_solver;
  for (const Zone &zone : model.zones)
    programme.sets.push_back(admissible_set(zone.membrane, tension_allowance));
  for (const Bar &bar : model.bars)
    programme.sets.push_back(admissible_set(bar.steel));
  programme.sets.push_back({{}, {{{1, 0, 0}, -1, 1}}, {}});
  programme.sets.push_back(admissible_pressures());
  constexpr double barring = 100;
  programme.sets.push_back({{}, {{{1, 0, 0}, -barring, barring}}, {}});

  std::vector<Conic::Column> columns;
  for (const StressPoint &point : discretisation.stress_points)
  {
    const ZoneIndex zone = mesh.cells()[point.cell].zone;
    const Conic::Index set =
      static_cast<Conic::Index>(point.kind == StressPoint::Kind::slip ? programme.sets.size() - 1 : zone);
    const bool is_own = mesh.is_own(point.cell);
    const Frame &frame = mesh.frame_of(point.cell);
    columns.clear();
    for (std::size_t t = 0; t < point.terms.size() && is_own; ++t)
    {
      const StrainTerm &term = point.terms[t];
      const PlaneVector normal = term.weight * mesh.normal_of(point.cell, term.side);
      for (const NodeMode &mode : discretisation.modes_of(term.node))
        columns.push_back({mode.unknown, strain(zone, point.kind, normal, frame.in_plane(mode.motion.velocity))});
    }
    programme.add_point(set, columns, is_own);
  }
  for (const LinePoint &point : discretisation.line_points)
  {
    columns.clear();
    discretisation.add_columns(point.terms, point.strength / force, columns);
    programme.add_point(set_of(point.kind, point.bar), columns, mesh.is_own_edge(point.edge));
  }
  programme.held_load = load_vector(discretisation, held);
  programme.growing_load = load_vector(discretisation, growing);
  return programme;
}
}
