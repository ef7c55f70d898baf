#include <traglast/library/drawn_cells.h>
#include <traglast/library/internals.h>
#include <traglast/model/load_cases.h>
#include <traglast/output/files.h>
#include <traglast/wall.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
void add_section(Structure &structure, const dealii::types::material_id id, const Wall &wall)
{
  const std::string name = fmt::format("material id {}", id);
  if (wall.sections.count(id) == 0 || !wall.sections.at(id).membrane.concrete)
    throw InputError({"Traglast::Wall", 0}, name + " has no section with concrete");
  const auto &[membrane, thickness, unit_weight] = wall.sections.at(id);
  structure.add("Material " + name, {{"Unit weight", fmt::format("{} N/mm3", unit_weight)}});
  Internals::edit(structure).children.back().concrete = membrane.concrete;
  for (const SteelLayer &layer : membrane.layers)
    structure.add(fmt::format("Material {}/Reinforcement {}", name, &layer - membrane.layers.data()),
                  {{"Angle", fmt::format("{} rad", layer.angle)},
                   {"Ratio", fmt::format("{} mm2/mm2", layer.ratio)},
                   {"Yield strength", layer.steel.yield_strength},
                   {"Compression", layer.steel.takes_compression},
                   {"Elastic modulus", layer.steel.elastic_modulus}});
  structure.add("Panel " + name, {{"Thickness", fmt::format("{} mm", thickness)}, {"Material", name}});
}

void add_bar(Structure &structure, const std::size_t number, const WallBar &bar)
{
  structure.add(fmt::format("Bar {}", number), {{"Path", bar.path},
                                                {"Area", fmt::format("{} mm2", bar.area)},
                                                {"Yield strength", bar.steel.yield_strength},
                                                {"Compression", bar.steel.takes_compression},
                                                {"Elastic modulus", bar.steel.elastic_modulus},
                                                {"Prestress", bar.prestress}});
}
}

Structure structure_of(const dealii::Triangulation<2> &triangulation, const Wall &wall)
{
  // A file's count ends there.
  constexpr std::size_t most_cells = 1000000000;
  Structure structure;
  structure.add("Analysis", {{"Target gap", fmt::format("{} %", 100 * wall.target_gap)},
                             {"Maximum cells", std::clamp<std::size_t>(wall.maximum_cells, 1, most_cells)}});
  if (triangulation.n_levels() == 0)
    throw InputError({"Traglast::Wall", 0}, "the triangulation has no cells");
  const DrawnCells cells = drawn_cells_of(triangulation);
  for (const dealii::types::material_id id : cells.material_ids)
    add_section(structure, id, wall);
  for (std::size_t b = 0; b < wall.bars.size(); ++b)
    add_bar(structure, b, wall.bars[b]);

  std::size_t n_parts = 0;
  const auto add = [&](const std::string &kind, const dealii::types::boundary_id id,
                       std::vector<std::pair<std::string, Structure::Value>> parameters)
  {
    parameters.emplace_back("From", fmt::format("boundary id {}", id));
    structure.add(fmt::format("{} {} on boundary id {}", kind, ++n_parts, id), parameters);
  };
  const char *contact = wall.has_bonded_plates ? "bonded" : "";
  const std::array<const char *, 5> types = {"pin", "roller", "fixed", "symmetry", "shear"};
  for (const auto &[id, type] : wall.supports)
    add("Support", id, {{"Type", types.at(static_cast<std::size_t>(type))}, {"Contact", contact}});
  // A file must have a load, but a wall need not.
  for (const auto &[id, load] :
       wall.loads.empty() ? decltype(wall.loads){{*cells.boundary_ids.begin(), {}}} : wall.loads)
  {
    const std::string load_case = (load.is_dead ? LoadCase::dead() : LoadCase::live()).name();
    const bool has_plate = load.force.norm() != 0 || load.moment != 0;
    if (has_plate)
      add("Load", id, {{"Case", load_case}, {"Force", load.force}, {"Moment", load.moment}, {"Contact", contact}});
    if (!has_plate || load.line_load.norm() != 0)
      add("Load", id, {{"Case", load_case}, {"Line load", load.line_load}});
  }
  take_sketch(structure, cells.sketch);
  return structure;
}

CollapseBounds collapse_bounds(const dealii::Triangulation<2> &triangulation, const Wall &wall)
{
  AnalysisOptions options;
  options.communicator = holders_of(triangulation);
  const Result result = analyse(structure_of(triangulation, wall).set("Analysis/Methods", "bounds"), options);
  // It claims no folder, since each rank of a program may write the same files.
  if (const JobResults &results = *Internals::content_in(result).job;
      !wall.output_directory.empty() && Internals::content_in(result).is_leader)
  {
    ResultFolder folder(wall.output_directory);
    write_fields(folder, results.collapse->bracket(), results.given_load);
    write_proof(folder, results.collapse->bracket(), results.given_load, false);
    folder.write("model.json", model_json(results.proved_mesh()));
    folder.remove_stale();
    folder.write("summary.json", result.summary());
  }
  return {result.status(), result.message(), result.lower_bound().value_or(0),
          result.upper_bound().value_or(std::numeric_limits<double>::infinity())};
}
}
