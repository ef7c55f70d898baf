#include <traglast/bounds/gathering.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/output/checkpoint.h>
#include <traglast/output/checkpoint_file.h>

#include <algorithm>

// A field is stored as one list of numbers. The mesh says how many there are.

namespace Traglast
{
namespace
{
/// Format 1 had no strips and no anchor tractions, and one joint of bars at each vertex.
constexpr int bounds_format = 2;

Json json_of(const LowerBound &bound, CheckpointWriter &writer)
{
  const FieldNumbers numbers = numbers_of(bound.field);
  return {{"mesh", writer.mesh(bound.field.mesh)},
          {"load_factor", bound.load_factor()},
          {"tension_allowance", bound.field.tension_allowance},
          {"iterations", bound.iterations},
          {"stresses", writer.list(numbers.order.run_of(numbers.values))}};
}

Json json_of(const UpperBound &bound, CheckpointWriter &writer)
{
  const FieldNumbers numbers = numbers_of(bound.mechanism);
  return {{"mesh", writer.mesh(bound.mechanism.mesh)},
          {"iterations", bound.iterations},
          {"velocities", writer.list(numbers.order.run_of(numbers.values))}};
}

/// Fills a field from a list. False if the list is of another length.
template <typename Visit>
bool fill_from(const Json &numbers, const Visit &visit)
{
  std::size_t n_read = 0;
  visit([&](const ListItem &, double &number)
        { number = n_read++ < numbers.size() ? numbers.at(n_read - 1).get<double>() : 0; });
  return n_read == numbers.size();
}

std::optional<LowerBound> lower_from(const Json &json, const Mesh &first_mesh, const Loading &loading)
{
  const std::optional<Mesh> mesh = json.is_null() ? std::nullopt : mesh_from(json.at("mesh"), first_mesh);
  if (!mesh)
    return std::nullopt;
  StressField field = empty_field(*mesh, loading);
  field.load_factor = json.at("load_factor");
  field.tension_allowance = json.at("tension_allowance");
  if (!fill_from(json.at("stresses"), [&field](const auto &read) { visit_stresses(field, read); }))
    return std::nullopt;
  const LowerCertificate certificate = certify(field);
  if (!certificate.holds() || field.tension_allowance > LowerSearch::final_allowance)
    return std::nullopt;
  return LowerBound{field, certificate, json.at("iterations")};
}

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

std::optional<UpperBound> upper_from(const Json &json, const int format, const Mesh &first_mesh, const Loading &loading)
{
  const std::optional<Mesh> mesh = json.is_null() ? std::nullopt : mesh_from(json.at("mesh"), first_mesh);
  if (!mesh)
    return std::nullopt;
  Mechanism mechanism = empty_mechanism(*mesh, loading);
  const Json &numbers = json.at("velocities");
  if (!(format == 1 ? fill_from_first_format(numbers, mechanism)
                    : fill_from(numbers, [&mechanism](const auto &read) { visit_velocities(mechanism, read); })))
    return std::nullopt;
  const UpperCertificate certificate = certify(mechanism);
  return certificate.holds() ? std::optional(UpperBound{mechanism, certificate, json.at("iterations")}) : std::nullopt;
}
}

SharedText bounds_checkpoint_json(const Fingerprint &fingerprint, const Stage &stage, const Bracket &bracket)
{
  const SearchMeshes &meshes = bracket.meshes.value();
  const std::vector<Stage> &stages = meshes.lower.model().stages;
  CheckpointWriter writer(meshes.lower.team());
  return writer.sealed(bounds_format, fingerprint,
                       {{"stage", std::find_if(stages.begin(), stages.end(),
                                               [&stage](const Stage &own) { return own.name == stage.name; }) -
                                    stages.begin()},
                        {"lower_mesh", writer.mesh(meshes.lower)},
                        {"tension_allowance", meshes.tension_allowance},
                        {"upper_mesh", writer.mesh(meshes.upper)},
                        {"lower", bracket.lower ? json_of(*bracket.lower, writer) : Json()},
                        {"upper", bracket.upper ? json_of(*bracket.upper, writer) : Json()}});
}

Triangles cells_of_bounds_checkpoint(const Team &team, const std::filesystem::path &file,
                                     const Fingerprint &fingerprint)
{
  return read_triangles(team, file, bounds_format, fingerprint, "upper_mesh");
}

std::optional<StageBracket> read_bounds_checkpoint(const std::filesystem::path &file, const Fingerprint &fingerprint,
                                                   const Mesh &first_mesh)
{
  const Team &team = first_mesh.team();
  const std::vector<Stage> &stages = first_mesh.model().stages;
  std::size_t number = 0;
  Bracket bracket;
  unseal(team, file, bounds_format, fingerprint,
         [&](const Json &content, const int format)
         {
           number = content.at("stage");
           require_fit(number < stages.size());
           const Mesh own = with_plates_of({stages[number]}, first_mesh);
           const std::optional<Mesh> lower_mesh = mesh_from(content.at("lower_mesh"), own);
           const std::optional<Mesh> upper_mesh = mesh_from(content.at("upper_mesh"), own);
           if (!lower_mesh || !upper_mesh)
             return;
           bracket = {lower_from(content.at("lower"), own, stages[number].loading),
                      upper_from(content.at("upper"), format, own, stages[number].loading)};
           bracket.meshes = {*lower_mesh, content.at("tension_allowance"), *upper_mesh};
         });
  if (!team.any(bracket.meshes.has_value()))
    return std::nullopt;
  const Stage &stage = stages[team.broadcast_value(number)];
  return {{stage, shared_like(with_plates_of({stage}, first_mesh), bracket, stage.loading)}};
}
}
