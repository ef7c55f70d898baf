#include <traglast/bounds/admissible_sets.h>
#include <traglast/increments/body.h>

#include <map>

namespace Traglast
{
PointValues Body::strain_rates(const Conic::Vector &velocities) const
{
  const Conic::Vector all = strains.times(velocities);
  PointValues rates{{}, {all.end() - static_cast<std::ptrdiff_t>(steel_points.size()), all.end()}};
  for (std::size_t p = 0; p < membrane_points.size(); ++p)
    rates.in_cells.push_back(plane_tensor(all[3 * p], all[3 * p + 1], all[3 * p + 2] / 2));
  return rates;
}

PointValues Body::strains_at(const Conic::Vector &unknowns) const
{
  PointValues sums = strain_rates(unknowns);
  for (std::size_t p = 0; p < imposed_strains.in_cells.size(); ++p)
    sums.in_cells[p] += imposed_strains.in_cells[p];
  for (std::size_t p = 0; p < imposed_strains.in_bars.size(); ++p)
    sums.in_bars[p] += imposed_strains.in_bars[p];
  return sums;
}

Conic::Vector Body::internal_forces(const PointValues &stresses) const
{
  Conic::Vector forces;
  for (std::size_t p = 0; p < membrane_points.size(); ++p)
  {
    const MembranePoint &point = membrane_points[p];
    const Stress force = (point.is_own ? point.thickness * point.area : 0) * stresses.in_cells[p];
    forces.insert(forces.end(), {force[0][0], force[1][1], force[0][1]});
  }
  for (std::size_t p = 0; p < steel_points.size(); ++p)
    forces.push_back(steel_points[p].is_own ? steel_points[p].section * steel_points[p].length * stresses.in_bars[p]
                                            : 0);
  return strains.transpose_times(forces);
}

PointValues Body::stresses_of(const Conic::PointField &scaled) const
{
  PointValues stresses;
  for (std::size_t p = 0; p < membrane_points.size(); ++p)
    stresses.in_cells.push_back(membrane_of(p).concrete->strength() *
                                plane_tensor(scaled[p][0] + scaled[p][1], scaled[p][0] - scaled[p][1], scaled[p][2]));
  for (std::size_t p = 0; p < steel_points.size(); ++p)
    stresses.in_bars.push_back(steel_points[p].steel.yield_strength * scaled[membrane_points.size() + p][0]);
  return stresses;
}

double Body::scale_of(const MembranePoint &point) const
{
  return membranes[point.membrane].concrete->strength() * point.thickness / reference_force * point.area;
}

double Body::scale_of(const SteelPoint &point) const
{
  return point.section * point.steel.yield_strength / reference_force * point.length;
}

Conic::Programme Body::programme(const double tension_allowance) const
{
  Conic::Programme programme;
  programme.shared_unknowns = shared_unknowns;
  programme.linear_solver = linear_solver;
  for (const Membrane &membrane : membranes)
    programme.sets.push_back(admissible_set(membrane, tension_allowance));

  std::size_t n_rows = 0;
  std::vector<Conic::Column> columns;
  const auto add_next_row = [&](const Conic::Triple &unit)
  {
    const StrainOperator::Row row = strains.row(n_rows++);
    for (int k = 0; k < row.size; ++k)
      columns.push_back(
        {row.unknowns[k], {row.factors[k] * unit[0], row.factors[k] * unit[1], row.factors[k] * unit[2]}});
  };
  for (const MembranePoint &point : membrane_points)
  {
    const double scale = scale_of(point);
    columns.clear();
    add_next_row({scale, scale, 0});
    add_next_row({scale, -scale, 0});
    add_next_row({0, 0, scale});
    programme.add_point(static_cast<Conic::Index>(point.membrane), columns, point.is_own);
  }
  std::map<std::pair<SteelPoint::Kind, unsigned int>, Conic::Index> sets_of_steel;
  for (const SteelPoint &point : steel_points)
  {
    const auto [set, is_new] =
      sets_of_steel.try_emplace({point.kind, point.kind == SteelPoint::Kind::bar ? point.bar : 0},
                                static_cast<Conic::Index>(programme.sets.size()));
    if (is_new)
      programme.sets.push_back(point.kind == SteelPoint::Kind::pressure ? admissible_pressures()
                                                                        : admissible_set(point.steel));
    columns.clear();
    add_next_row({scale_of(point), 0, 0});
    programme.add_point(set->second, columns, point.is_own);
  }
  return programme;
}
}
