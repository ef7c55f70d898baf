#include <traglast/bounds/failure.h>
#include <traglast/output/files.h>
#include <traglast/output/vtu.h>

namespace Traglast
{
VtuFile mechanism_vtu(const UpperBound &bound)
{
  const Mechanism &mechanism = bound.mechanism;
  const Mesh &mesh = mechanism.mesh;
  VtuFile file(VtuFile::CellType::quadratic_triangle, mesh);
  file.field_data.add("load_factor", bound.load_factor());
  file.field_data.add("total_dissipation", bound.certificate.dissipation);
  file.field_data.add("work_of_held_load", bound.certificate.held_work);
  file.field_data.add("work_of_growing_load", bound.certificate.growing_work);
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    if (!file.begin_cell({Entity::cell, c}))
      continue;
    const Zone &zone = mesh.zone_of(c);
    const std::array<PlaneVector, 6> &velocities = mechanism.cell_velocities[c];
    const auto add_point = [&](const unsigned int i, const unsigned int j, const PlaneVector &velocity)
    {
      const Strain rate = (mechanism.strain_rate(c, i) + mechanism.strain_rate(c, j)) / 2.0;
      file.add_point((mesh.position(c, i) + mesh.position(c, j)) / 2.0);
      file.point_data.add("velocity", mesh.frame_of(c).in_space(velocity));
      file.point_data.add("strain_rate", rate);
      file.point_data.add("dissipation", zone.thickness * zone.membrane.dissipation(rate));
      file.point_data.add("yield_regime", static_cast<int>(regime_of(mechanism, c, rate)));
    };
    for (unsigned int i = 0; i < 3; ++i)
      add_point(i, i, velocities[i]);
    for (unsigned int i = 0; i < 3; ++i)
      add_point(i, next(i),
                bernstein_value<PlaneVector>({velocities[i], velocities[3 + previous(i)], velocities[next(i)]}, 0.5));
    file.cell_data.add("panel", zone.panel);
    file.cell_data.add("cell_dissipation", bound.certificate.in_cells[c]);
  }
  return file;
}

VtuFile cracks_vtu(const UpperBound &bound)
{
  const Mesh &mesh = bound.mechanism.mesh;
  VtuFile file(VtuFile::CellType::quadratic_line, mesh);
  file.field_data.add("load_factor", bound.load_factor());
  for (const Crack &crack : cracks_of(bound))
  {
    if (!file.begin_cell({Entity::edge, crack.edge}))
      continue;
    const Segment segment = mesh.segment_of(crack.edge);
    for (const std::size_t k : {0, 2, 1})
    {
      file.add_point(segment.start + static_cast<double>(k) / 2 * (segment.end - segment.start));
      file.point_data.add("opening", crack.opening[k]);
      file.point_data.add("slip", crack.slip[k]);
    }
    file.cell_data.add("collapse_crack", crack.kind == JumpKind::collapse_crack ? 1 : 0);
    file.cell_data.add("dissipation", crack.dissipation);
  }
  return file;
}
}
