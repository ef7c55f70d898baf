#include <traglast/output/csv.h>
#include <traglast/output/files.h>
#include <traglast/output/result_folder.h>
#include <traglast/output/stress_files.h>

#include <fmt/format.h>

#include <set>

namespace Traglast
{
namespace
{
/// The means over the cell's Gauss points.
void add_cell(DataArrays &data, const Mesh &mesh, const CellIndex cell, const Increment &increment)
{
  const Zone &zone = mesh.zone_of(cell);
  const std::size_t n_layers = zone.membrane.layers.size();
  MembraneStress stress{{}, std::vector<double>(n_layers, 0)};
  Strain strain;
  Strain cracks;
  Strain crushed;
  std::vector<double> plastic_strains(n_layers, 0);
  for (unsigned int p = 3 * cell; p < 3 * cell + 3; ++p)
  {
    const MembraneResponse &response = increment.in_cells[p];
    stress.concrete += response.parts.concrete / 3.0;
    strain += increment.strains.in_cells[p] / 3.0;
    cracks += response.crack_strain / 3.0;
    crushed += response.history.concrete_plastic_strain / 3.0;
    for (std::size_t l = 0; l < n_layers; ++l)
    {
      stress.steel[l] += response.parts.steel[l] / 3;
      plastic_strains[l] += response.history.steel_plastic_strains[l] / 3;
    }
  }
  std::vector<double> steel_strains;
  for (const SteelLayer &layer : zone.membrane.layers)
    steel_strains.push_back(dyad(layer.angle) * strain);

  const MohrCircle opening(cracks);
  add_stresses(data, mesh.model(), zone, stress);
  data.add("strain", strain);
  data.add("crack_strain", opening.major());
  data.add("crack_direction", opening.major() > 1e-9
                                ? mesh.frame_of(cell).in_space(
                                    plane_vector(std::cos(opening.minor_angle()), std::sin(opening.minor_angle())))
                                : SpaceVector());
  data.add("crushing_strain", std::max(0.0, -MohrCircle(crushed).minor()));
  add_layer_values(data, mesh.model(), zone, "steel_strain", steel_strains);
  add_layer_values(data, mesh.model(), zone, "steel_plastic_strain", plastic_strains);
}
}

std::string frame_name(const std::size_t step) { return fmt::format("load_path/step_{:04}", step); }

VtuFile frame_vtu(const PathStep &step, const DisplacementElements &elements, const Increment &increment)
{
  const Mesh &mesh = elements.mesh;
  VtuFile file(VtuFile::CellType::triangle, mesh);
  file.point_data.is_rounded = file.cell_data.is_rounded = true;
  file.field_data.add("load_factor", step.load_factor);

  // A cell shows the most strained bar on its sides.
  CellValues bar_strains(mesh.n_cells(), 0);
  CellValues bar_stresses(mesh.n_cells(), 0);
  for (std::size_t p = 0; p < elements.steel_points.size(); ++p)
    for (const Side &side : mesh.edges()[elements.steel_points[p].edge].sides)
      if (!elements.steel_points[p].is_bond &&
          std::abs(increment.strains.in_bars[p]) > std::abs(bar_strains[side.cell]))
      {
        bar_strains[side.cell] = increment.strains.in_bars[p];
        bar_stresses[side.cell] = increment.in_bars[p].stress;
      }
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    if (!file.begin_cell({Entity::cell, c}))
      continue;
    for (const VertexIndex v : mesh.cells()[c].vertices)
    {
      file.add_point(mesh.vertices()[v]);
      file.point_data.add("displacement", elements.displacement(v, increment.unknowns));
    }
    add_cell(file.cell_data, mesh, c, increment);
    file.cell_data.add("bar_strain", bar_strains[c]);
    file.cell_data.add("bar_stress", bar_stresses[c]);
  }
  return file;
}

std::string load_path_csv(const Model &model, const PathRecord &path)
{
  const LoadCombination all_cases = model.stages.back().loading.at(1);

  std::string text = "step,load_factor,displacement,stage,stage_factor,residual,iterations";
  for (const auto &[load_case, factor] : all_cases.factors)
    text += "," + csv_text("factor_" + load_case.name());
  for (std::size_t i = 0; i < path.steps.size(); ++i)
  {
    const PathStep &step = path.steps[i];
    const Stage &stage = model.stages[step.stage];
    text += fmt::format("\n{},{:.10g},{:.10g},{},{:.10g},{:.1e},{}", i, step.load_factor + 0.0, step.displacement,
                        csv_text(stage.name), step.stage_factor, step.residual, step.iterations);
    for (const auto &[load_case, factor] : all_cases.factors)
      text += fmt::format(",{:.10g}", stage.loading.at(step.stage_factor).factor_of(load_case));
  }
  return text + "\n";
}

std::string load_path_pvd(const PathRecord &path, const ResultFolder &folder)
{
  std::string text = fmt::format(
    "<?xml version=\"1.0\"?>\n<!-- {} -->\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n", signature);
  for (std::size_t step = 0; step < path.steps.size(); ++step)
    if (const std::optional<std::string> file = file_of_field(folder, frame_name(step)))
      text += fmt::format("<DataSet timestep=\"{}\" part=\"0\" file=\"{}\"/>\n", step, *file);
  return text + "</Collection>\n</VTKFile>\n";
}
}
