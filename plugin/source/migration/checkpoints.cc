#include <traglast/bounds/gathering.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/migration/checkpoints.h>
#include <traglast/migration/releases.h>

namespace Traglast
{
namespace
{
/// Format 1 has a velocity for each vertex in place of the joints', and each bar's slips against those too.
bool fill_from_first_format(const Json &numbers, Mechanism &mechanism)
{
  const Mesh &mesh = mechanism.mesh;
  Mechanism first = mechanism;
  first.joint_velocities.resize(mesh.n_vertices());
  first.bar_slips.clear();
  first.strip_jumps.clear();
  std::map<std::pair<EdgeIndex, Index>, std::array<double, 5>> slips;
  const auto visit = [&](const auto &read)
  {
    visit_velocities(first, read);
    for (const auto &[place, unused] : mechanism.bar_slips)
      for (double &slip : slips[place])
        read({}, slip);
  };
  if (!fill_from(numbers, visit))
    return false;
  mechanism.cell_velocities = first.cell_velocities;
  mechanism.edge_velocities = first.edge_velocities;
  mechanism.plate_motions = first.plate_motions;
  for (JointIndex j = 0; j < mechanism.joint_velocities.size(); ++j)
    mechanism.joint_velocities[j] = first.joint_velocities[mesh.layout().joints[j].corner];
  for (const auto &[place, five] : slips)
  {
    mechanism.bar_slips[place] = {five[1], five[2], five[3]};
    const BarOnCurve &bar = mesh.curve_of(place.first).bars[place.second];
    for (unsigned int end = 0; end < 2; ++end)
      if (const JointIndex j = mesh.joint_at(bar, mesh.edges()[place.first].vertices[end]); j != no_index)
        mechanism.joint_velocities[j] += five[4 * end] * bar.tangent;
  }
  return true;
}

void upgrade_mechanism(Json &content, const Mesh &first_mesh)
{
  Json &upper = content.at("upper");
  const std::vector<Stage> &stages = first_mesh.model().stages;
  const std::size_t number = content.at("stage");
  require_fit(number < stages.size());
  const std::optional<Mesh> mesh =
    upper.is_null() ? std::nullopt : mesh_from(upper.at("mesh"), with_plates_of({stages[number]}, first_mesh));
  if (!mesh)
    return;
  Mechanism mechanism = empty_mechanism(*mesh, stages[number].loading);
  if (fill_from_first_format(upper.at("velocities"), mechanism))
    upper["velocities"] = numbers_of(mechanism).values;
  else
    upper = nullptr;
}

void upgrade_path(Json &content, const bool keeps_meaning)
{
  Json &path = content.at("path");
  // The first release had no cracking, and other unknowns.
  path["first_cracking"] = path.value("first_cracking", Json());
  for (Json &step : path.at("steps"))
    if (Json &measures = step.at(3); measures.size() < std::tuple_size_v<decltype(PathStep::measures)>)
      measures.push_back(0);
  content["is_to_be_solved_again"] = !keeps_meaning || content.value("elements", 1) != 2;
}
}

bool adopt_input(Json &content, const Job &job)
{
  const Section input = essentials_of(job.input);
  const std::string today = as_valid_utf8(identity_of(input));
  if (content.at("input") == as_valid_utf8(identity_in(Release::second, input)))
    content["input"] = today;
  return content.at("input") == today;
}

void upgrade_checkpoint(Json &content, const int format, const Job &job, const Mesh &settled_mesh)
{
  if (!adopt_input(content, job))
    return;
  if (content.contains("path"))
    upgrade_path(content, keeps_second_results(job.input, job.model));
  else if (format == 1)
    upgrade_mechanism(content, settled_mesh);
}
}
